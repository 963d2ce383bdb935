/** Turns a merged draft into changes of the form's stores. */

import { sameValue, type FieldValue } from '../../values/field-value.ts';
import { ownValue } from '../../values/path.ts';
import type { Change } from '../change.ts';
import { longestRun } from '../longest-run.ts';
import type { MergedRow } from '../merge.ts';
import { RowState, type CellError } from '../row-state.ts';
import type { RowStore } from '../row-store.ts';
import { addedIds, comparable, comparableTo, shownValue, type FormReader } from './form-reader.ts';
import { isListChanged, listNamed, listsOf, type DraftList, type DraftRow } from './format.ts';
import { fromName, originOf, vacantRows } from './merge-draft.ts';

export interface FormWriter extends FormReader {
  /** Makes a row that is in no store yet, with the entry's `base`. Returns nothing if the list takes no such row. */
  createRow(store: RowStore, entry: DraftRow): RowState | undefined;
  mayEdit(row: RowState, field: string): boolean;
  mayDelete(row: RowState): boolean;
}

/** A change that the form has no place for any more. It is a field's, a row's, or that of the list `field`. */
export interface Misfit {
  entry: DraftRow;
  field?: string;
  store?: RowStore;
}

export interface Restoration {
  /** These come first. The indexes of the others count on them. */
  removals: Change<RowState>[];
  changes: Change<RowState>[];
  /** What the lookups are to show. */
  texts: { row: RowState; field: string; value: unknown; text: string }[];
  misfits: Misfit[];
}

/** A row of the result: one that was merged, or an entry that becomes a new row with all that it holds. */
interface Wanted {
  merged?: MergedRow;
  entry?: DraftRow;
  row?: RowState;
}

/** A trial renders no new rows. It only tells whether there is anything to restore. */
export function restorationOf(form: FormWriter, root: MergedRow, isTrial = false): Restoration {
  const result: Restoration = { removals: [], changes: [], texts: [], misfits: [] };
  const { changes, misfits, removals, texts } = result;
  const moves = movesIn(wantedOf(root));

  function set(row: RowState, entry: DraftRow | undefined, field: string, value: FieldValue): void {
    const text = entry?.texts && (ownValue(entry.texts, field) as string | undefined);
    const error = entry?.errors && (ownValue(entry.errors, field) as CellError | undefined);
    // `2.5` does for `2.50`, unless that is all that the user has changed.
    const isRespelled = !!value && comparable(value) === comparable(entry && ownValue(entry.base, field));
    const hasValue = isRespelled
      ? sameValue(value, row.value(field))
      : comparable(value) === comparableTo(value, shownValue(form, row, field));
    const hasText = !!value || !text || text === form.lookupText(row, field);
    if ((hasValue && hasText) || form.omits(row, field)) return;
    if (form.mayEdit(row, field)) {
      changes.push({ op: 'set', row, field, value, error });
      if (text) texts.push({ row, field, value, text });
    } else if (entry) misfits.push({ entry, field, store: row.owner as RowStore | undefined });
  }

  function fill(wanted: Wanted, row: RowState): void {
    const { entry, merged } = wanted;
    if (merged?.theirs === undefined) {
      for (const [field, value] of Object.entries(entry?.edits ?? {})) set(row, entry, field, value);
      for (const [field, text] of Object.entries(entry?.texts ?? {})) {
        if (!Object.hasOwn(entry?.edits ?? {}, field)) {
          texts.push({ row, field, value: entry?.base[field], text });
        }
      }
    }
    for (const [name, value] of (merged?.theirs !== undefined && merged.mine?.values) || []) {
      const field = fromName(name);
      if (merged?.kept.includes(name)) set(row, entry, field, value);
      // The browser has put back the value that the user has now decided against.
      else if (row.edits.has(field) && comparable(row.value(field)) === comparable(value)) {
        set(row, undefined, field, row.storedValue(field));
      }
    }
    for (const [field, rows] of listsIn(wanted)) {
      const store = row.lists.get(field);
      if (store) arrange(store, rows, listNamed(entry, field), merged?.theirs === undefined);
    }
    for (const [field, list] of listsOf(entry)) {
      if (entry && !row.lists.has(field) && isListChanged(list)) misfits.push({ entry, field });
    }
  }

  function arrange(
    store: RowStore,
    given: readonly Wanted[],
    list: DraftList | undefined,
    isNew: boolean,
  ): void {
    const current = store.rows;
    const vacant = isNew ? new Set(current) : vacantRows(store, list);
    const rowFor = (entry: DraftRow) => {
      const free = [...vacant].find(({ type }) => type === entry.type);
      const isFree = entry.state === 'new' && free && fits(free, entry);
      const row = isFree ? free : isTrial ? new RowState() : form.createRow(store, entry);
      if (!row) misfits.push({ entry, store });
      else if (entry.state === 'new') addedIds.set(row, entry.id);
      if (row) vacant.delete(row);
      return row;
    };
    const fits = (row: RowState, { base }: DraftRow) =>
      Object.entries(base).every(
        ([field, value]) => comparable(shownValue(form, row, field)) === comparable(value),
      );
    const placed = given.flatMap((each) => {
      if (moves.has(each.entry?.movedTo)) return [];
      const wanted = each.entry?.state === 'arrived' ? moves.get(each.entry.id) : each;
      const row = wanted && (wanted.row ?? (wanted.entry && rowFor(wanted.entry)));
      return wanted && row ? [{ wanted, row }] : [];
    });

    // A row that only the store's data holds is another object each time that it is read.
    const idOf = (row: RowState) => (row.owner === store ? row.id : row);
    const leaving = new Set(
      given.flatMap(({ entry, row }) => (row && moves.has(entry?.movedTo) ? idOf(row) : [])),
    );
    const indexes = new Map(placed.map(({ row }, index) => [idOf(row), index]));
    for (const row of current.filter(({ id }) => !indexes.has(id) && !leaving.has(id))) {
      const isSpare = vacant.has(row) && row.spare;
      if (!isSpare && (vacant.has(row) || form.mayDelete(row))) continue;
      const entry = isSpare ? undefined : { id: '', base: Object.fromEntries(row.original), edits: {} };
      if (entry) misfits.push({ entry, store });
      indexes.set(row.id, placed.push({ wanted: {}, row }) - 1);
    }
    const ids = current.map(idOf);
    const staying = longestRun(
      ids.filter((id) => indexes.has(id)),
      indexes,
    );
    for (const { id } of current) if (!staying.has(id)) removals.push({ op: 'delete', row: store.get(id) });
    for (const [index, { row }] of placed.entries()) {
      if (staying.has(idOf(row))) continue;
      changes.push({ op: 'insert', row: row.owner?.get(row.id) ?? row, index, into: store });
    }
    for (const { row, wanted } of placed) {
      if (wanted.entry || wanted.merged?.kept.length || wanted.merged?.lists.size) fill(wanted, row);
    }
  }

  fill(wantedOf(root), form.root);
  return result;
}

function wantedOf(merged: MergedRow): Wanted {
  return { merged, entry: originOf(merged.mine?.data).entry, row: originOf(merged.theirs).row };
}

function listsIn({ entry, merged }: Wanted): [field: string, rows: Wanted[]][] {
  return merged?.theirs === undefined
    ? listsOf(entry).map(([field, { rows }]) => [
        field,
        rows.filter(({ movedTo, state }) => state !== 'deleted' && !movedTo).map((each) => ({ entry: each })),
      ])
    : Array.from(merged.lists, ([name, rows]) => [fromName(name), rows.map(wantedOf)]);
}

/** The rows that move to another list, by the id of their new place. One whose new place is gone stays where it is. */
function movesIn(root: Wanted): Map<string | undefined, Wanted> {
  const rowsIn = (row: Wanted) => listsIn(row).flatMap(([, rows]) => rows);
  const leaving = new Map<string, Wanted>();
  const collect = (row: Wanted) => {
    if (row.entry?.movedTo) leaving.set(row.entry.movedTo, row);
    rowsIn(row).forEach(collect);
  };
  collect(root);
  const moves = new Map<string | undefined, Wanted>();
  const follow = (row: Wanted) => {
    for (const inner of rowsIn(row)) {
      const moved = inner.entry?.state === 'arrived' ? leaving.get(inner.entry.id) : undefined;
      if (moved) moves.set(inner.entry?.id, moved);
      if (!inner.entry?.movedTo) follow(moved ?? inner);
    }
  };
  if (leaving.size > 0) follow(root);
  return moves;
}

/** The calls of `apply` that make the changes. It is one, unless a row moves into a row that was nested in it. */
export function stepsOf({ changes, removals }: Restoration): Change[][] {
  const isInverted = changes.some(
    (change) => change.op === 'insert' && change.row instanceof RowState && change.into?.isInside(change.row),
  );
  return isInverted ? [removals, changes] : [[...removals, ...changes]];
}
