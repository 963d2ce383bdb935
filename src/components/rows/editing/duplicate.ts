/** The action `duplicate`: a new row below this one, with its values and its nested rows, but none of their keys. */

import { isHidden, shownControl } from '../../../dom/controls/control.ts';
import type { Part } from '../../../model/definition.ts';
import { keyFieldsOf, leavesOf } from '../../../model/fields.ts';
import { snapshotOf } from '../../../store/change.ts';
import { dataOf, without } from '../../../store/data.ts';
import type { RowState } from '../../../store/row-state.ts';
import { withoutAnnotations } from '../../../values/annotations.ts';
import { holdsFiles, toText } from '../../../values/field-value.ts';
import { isDefaultKey } from '../../../values/key.ts';
import { findPath, getPath, isRecord, withPath } from '../../../values/path.ts';
import { focusRow } from '../focus.ts';
import type { RowHost } from '../host.ts';
import { placeAfter } from '../new-row-place.ts';
import { readAll } from '../read-controls.ts';
import { renderedRows, rowHosts } from '../registry.ts';
import type { RenderedRow } from '../rendered-row.ts';
import { whyNoRoom } from '../rules.ts';
import { addRow } from './operations.ts';

/** `stored` is the whole row, where the list has only the part that it shows. */
export function duplicate(row: RenderedRow, stored?: unknown): void {
  const { list, state } = row;
  if (state.owner !== list.store) return;
  readAll(list);
  const data = stored ?? dataOf(state);
  const copy = addRow(list, copyOf(data, state, list), state.type, placeAfter(row));
  const reason = copy ? undefined : whyNoRoom(list);
  if (reason) list.announce(reason);
  if (!copy) return;
  copyEntries(state, copy.state);
  focusRow(copy);
}

function copyOf(data: unknown, state: RowState, list: RowHost): unknown {
  if (!isRecord(data)) return data;
  const { hooks, mode, store } = list;
  const columns = hooks.flatMap((each) => each.columnsOf?.(state.type) ?? []);
  // A stored file belongs to its row, and a server that saves row by row fills in what is read-only.
  const notCopied = columns.filter(
    ({ field, readonly, type }) =>
      type === 'file' || (mode === 'immediate' && readonly && field !== store.typeField),
  );
  const dropped = [
    ...store.keyFields,
    ...(store.orderField ? [store.orderField] : []),
    ...notCopied.map(({ field }) => field),
    ...state.fields.filter((field) =>
      renderedRows.get(state)?.fields.get(field)?.controls[0].closest('mv-file-input'),
    ),
    ...state.fields.filter((field) => isEntry(state, field) || isParentKey(state, field)),
  ];
  const parts = hooks.find((each) => each.modelParts)?.modelParts?.();
  let copy = withoutKeys(data, dropped, parts);
  for (const [field, nested] of state.lists) {
    const [own, path] = [rowHosts.get(nested), findPath(copy, field)];
    const rows = nested.rows.filter(({ changed, spare }) => changed || !spare);
    if (own) {
      copy = withPath(
        copy,
        path,
        rows.map((each) => copyOf(dataOf(each), each, own)),
      );
    }
  }
  return copy;
}

/** Also removes the keys in the lists that no element shows. Those are `id`, unless a model names others. */
function withoutKeys(data: object, fields: readonly string[], parts: readonly Part[] = []): unknown {
  let copy = fields.reduce<unknown>(
    (all, field) => without(all, findPath(all, field)),
    withoutAnnotations(data),
  );
  const leaves = leavesOf(parts);
  for (const path of new Set([...Object.keys(copy as object), ...leaves.map(({ field }) => field)])) {
    const rows = getPath(copy, path);
    if (!Array.isArray(rows) || !rows.some(isRecord)) continue;
    const list = leaves.find(({ field }) => field === path);
    const keysOf = (row: object) => [
      ...(list ? keyFieldsOf(list) : []),
      ...Object.keys(row).filter(isDefaultKey),
    ];
    const copies = rows.map((row: unknown) =>
      isRecord(row) ? withoutKeys(row, keysOf(row), list?.fields) : row,
    );
    copy = withPath(copy, path, copies);
  }
  return copy;
}

/** A nested row's hidden reference to the row that holds it, as Django and ASP.NET render one. */
function isParentKey(state: RowState, field: string): boolean {
  const { owner } = state;
  const row = renderedRows.get(state);
  const [control] = row?.fields.get(field)?.controls ?? [];
  const [key, more] = owner?.parent?.key(owner.parent.owner?.keyFields ?? []) ?? [];
  if (!key || more || !control || !isHidden(shownControl(control))) return false;
  const isInTemplate = row?.list.rowTypes.hiddenDefault(field) !== undefined;
  return isInTemplate && !!owner?.storedRows.every((each) => toText(each.storedValue(field)) === key);
}

/** Data cannot carry a chosen file, nor the fact that a text is invalid. */
function isEntry(state: RowState, field: string): boolean {
  return holdsFiles(state.value(field)) || (state.errors.has(field) && !state.errors.get(field)?.isAdvice);
}

function copyEntries(from: RowState, to: RowState): void {
  const list = renderedRows.get(to)?.list;
  const fields = from.fields.filter(
    (field) => isEntry(from, field) && !list?.store.keyFields.includes(field),
  );
  const changes = snapshotOf(from, fields).map((change) => ({ ...change, row: to }));
  if (changes.length > 0) list?.apply(changes, 'edit');
  for (const [field, nested] of from.lists) {
    const copies = to.lists.get(field)?.rows ?? [];
    const rows = nested.rows.filter(({ changed, spare }) => changed || !spare);
    for (const [index, copy] of copies.entries()) if (rows[index]) copyEntries(rows[index], copy);
  }
}
