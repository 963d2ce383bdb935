import { ownWrites } from '../../../dom/own-writes.ts';
import type { Change } from '../../../store/change.ts';
import type { MergedRow } from '../../../store/merge.ts';
import { RowState } from '../../../store/row-state.ts';
import { listIn } from '../../../store/version.ts';
import { holdsFiles } from '../../../values/field-value.ts';
import { withPath } from '../../../values/path.ts';
import type { RowHost } from '../host.ts';
import { renderedRows, rowHosts } from '../registry.ts';

const TYPED = ':not([type=hidden], [readonly]), [data-mv-locked], mv-autocomplete > *';

/**
 * Makes the server's version the stored one, and leaves the user's side of a merge on top of it as edits.
 * Rows keep their elements, so that typing can go on.
 */
export function showMerged(list: RowHost, { kept, lists, mine, theirs }: MergedRow, index?: number): void {
  if (!mine) return;
  const { row } = mine;
  // The server has these files, or the user has chosen the server's.
  const emptied = [...mine.values].flatMap(([field, value]): Change[] =>
    holdsFiles(value) && !kept.includes(field)
      ? [{ op: 'set', row, field, value: row.storedValue(field) }]
      : [],
  );
  list.apply(
    [...emptied, { op: 'stored', row, data: theirs, keep: [...kept, ...lists.keys()], index }],
    'save',
  );
  for (const [field, rows] of lists) {
    const nested = rowHosts.get(row.lists.get(field) ?? list.store);
    if (nested) showList(nested, rows, listIn(theirs, field));
  }
}

function showList(list: RowHost, merged: readonly MergedRow[], theirs: readonly unknown[]): void {
  const { store } = list;
  const unstored = [...store.deleted, ...store.rows].filter(
    (row) => !merged.some(({ mine, theirs: data }) => mine?.row === row && data !== undefined),
  );
  forgetRows(list, unstored, store.keyFields);

  // Equal values in a list without keys are taken in turn.
  const unplaced = new Set(merged);
  const rows = new Map(merged.map((each) => [each, each.mine?.row]));
  for (const [index, data] of theirs.entries()) {
    const own = [...unplaced].find((each) => each.theirs === data);
    if (own) unplaced.delete(own);
    if (own?.mine) showMerged(list, own, index);
    else {
      const row = new RowState(data);
      if (own) rows.set(own, row);
      const insert: Change = { op: 'insert', row, index: Infinity };
      list.apply([insert, { op: 'stored', row, data, index }], 'save');
    }
  }

  const wanted = [...rows.values()].filter((row) => row !== undefined);
  const gone = store.rows.filter((row) => !wanted.includes(row));
  list.apply(
    gone.map((row) => ({ op: 'delete', row })),
    'save',
  );
  for (const [index, row] of wanted.entries()) {
    if (store.order.at(index) !== row.id) list.apply([{ op: 'insert', row, index }], 'save');
  }
}

/** Makes new rows of those that the server no longer has. They lose the keys that it gave them, and keep typed ones. */
export function forgetRows(list: RowHost, rows: readonly RowState[], keyFields: readonly string[]): void {
  const givenFields = (row: RowState) =>
    keyFields.filter((field) => !renderedRows.get(row)?.fields.get(field)?.controls[0].matches(TYPED));
  const withoutKey = (row: RowState) =>
    row.source &&
    givenFields(row).reduce<unknown>((data, field) => withPath(data, field, undefined), row.source);
  const stored = rows.filter(({ storedIn }) => storedIn);
  list.apply(
    stored.map((row) => ({ op: 'forget', row, data: withoutKey(row) })),
    'save',
  );
  // A control that still held the key would bring it back as an edit.
  ownWrites(() => stored.forEach((row) => renderedRows.get(row)?.showValues(givenFields(row))));
}
