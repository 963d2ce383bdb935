import { isFile } from '../../../dom/controls/control.ts';
import { ownWrites } from '../../../dom/own-writes.ts';
import { fieldOfList } from '../../../server-adapters/names.ts';
import { moving, type Change } from '../../../store/change.ts';
import { originalData } from '../../../store/data.ts';
import { isChecked, toFieldValue } from '../../../values/field-value.ts';
import { keyText } from '../../../values/key-text.ts';
import { findValue, isObject, sameData, withPath } from '../../../values/path.ts';
import type { RowHost } from '../host.ts';
import { readAll } from '../read-controls.ts';
import { renderedRows } from '../registry.ts';
import type { RenderedRow } from '../rendered-row.ts';
import { renderNew } from '../templates/create-row.ts';

/** Puts `data` into a row as if the user had entered it. What it lacks stays as it is, and a list gets exactly its rows. */
export function showEdits(row: RenderedRow, data: unknown): void {
  const { fields, list, parts, state } = row;
  const changes = [...fields].flatMap(([field, { controls }]): Change[] => {
    const value = findValue(data, field);
    const isShown = !state.edits.has(field) && sameData(value, findValue(state.source, field));
    if (value === undefined || isShown || controls.some(isFile) || field === list.store.orderField) return [];
    // A server sends a rejected post back as texts.
    const isCheckbox = typeof state.value(field) === 'boolean';
    return [
      {
        op: 'set',
        row: state,
        field,
        value: isCheckbox ? isChecked(value) || value === controls[0].value : toFieldValue(value),
      },
    ];
  });
  list.apply(changes, 'edit');
  for (const [nested, name] of parts.nested) {
    const rows = findValue(data, fieldOfList(list.adapter, name));
    if (Array.isArray(rows) && nested.container) showRows(nested, rows);
  }
  readAll(list);
}

/** Rows are told apart by their type, and by their key or else their index. */
function showRows(list: RowHost, given: readonly unknown[]): void {
  const { settings, store } = list;
  const { keyFields } = store;
  const idOf = (data: unknown, index: number) =>
    keyText([
      settings.typeField && findValue(data, settings.typeField),
      ...(keyFields.length > 0 ? keyFields.map((field) => findValue(data, field)) : [index]),
    ]);
  const known = new Map(
    store.initialRows.map((state, index) => [idOf(originalData(state), index), renderedRows.get(state)]),
  );
  const rows = given.flatMap((data, index) => {
    const row = known.get(idOf(data, index)) ?? ownWrites(() => newRow(list, data));
    known.delete(idOf(data, index));
    return row ? [[row, data] as const] : [];
  });
  const states = rows.map(([{ state }]) => state);
  const left = store.rows.filter((state) => !states.includes(state));
  list.apply([...left.map((row): Change => ({ op: 'delete', row })), ...moving(states, store, 0)], 'edit');
  for (const [row, data] of rows) showEdits(row, data);
}

/** The row's values are read from its controls, which gives them their types. */
function newRow(list: RowHost, data: unknown): RenderedRow | undefined {
  const choice = list.rowTypes.choiceFor(data);
  const withoutLists = isObject(data)
    ? Object.fromEntries(Object.entries(data).filter(([, value]) => !Array.isArray(value)))
    : undefined;
  list.rowTypes.require(choice);
  const row = renderNew(list, withoutLists, choice);
  if (row) {
    row.state.source &&= [...row.fields.keys()].reduce<unknown>(
      (rest, name) => withPath(rest, name, undefined),
      row.state.source,
    );
  }
  return row;
}
