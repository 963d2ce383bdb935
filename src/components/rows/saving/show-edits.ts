import { fieldOfList } from '../../../server-adapters/names.ts';
import { toFieldValue, toText } from '../../../values/field-value.ts';
import { findValue, isObject, sameData, withPath } from '../../../values/path.ts';
import type { DomCollection } from '../list-controller.ts';
import type { DomRow } from '../rendered-row.ts';
import { readAll, settle } from '../follow.ts';
import { settleKeys } from '../keys.ts';
import { domRowsOf } from '../registry.ts';
import { ownWrites } from '../../../dom/own-writes.ts';
import { isFile } from '../../../dom/controls/control.ts';
import { createRow } from '../templates/create-row.ts';

/** Puts `data` into a row as if the user had entered it. What it lacks stays as it is, and a list becomes just its rows. */
export function showEdits(row: DomRow, data: unknown): void {
  ownWrites(() => write(row, data));
  readAll(row.home);
}

function write({ fields, home, parts, row }: DomRow, data: unknown): void {
  for (const [name, field] of fields) {
    const value = findValue(data, name);
    const isShown = !row.edited.has(name) && sameData(value, findValue(row.source, name));
    if (value !== undefined && !isShown && !field.controls.some(isFile)) field.write(toFieldValue(value));
  }
  for (const [list, name] of parts.nested) {
    const rows = findValue(data, fieldOfList(home.adapter, name));
    if (Array.isArray(rows) && list.container) writeRows(list, rows);
  }
}

/** Rows are told apart by their type, and by their key or else their place. */
function writeRows(list: DomCollection, given: readonly unknown[]): void {
  const { collection, settings } = list;
  const key = collection.keyFields.map((field) => (data: unknown) => toText(findValue(data, field)));
  const idOf = (data: unknown, index: number) =>
    JSON.stringify([
      settings.typeField && toText(findValue(data, settings.typeField)),
      key.length > 0 ? key.map((of) => of(data)) : index,
    ]);
  const stored = new Map(
    domRowsOf(collection.initial).map((each, index) => [
      idOf(each.row.source ?? Object.fromEntries(each.row.original), index),
      each,
    ]),
  );
  const rows = given.flatMap((data, index) => {
    const row = stored.get(idOf(data, index)) ?? newRow(list, data);
    stored.delete(idOf(data, index));
    return row ? [[row, data] as const] : [];
  });
  collection.arrange(rows.map(([{ row }]) => row));
  list.place();
  for (const [row, data] of rows) {
    list.notify((feature) => feature.rowScanned?.(row));
    write(row, data);
  }
  if (collection.loaded.length === 0) settleKeys(list, collection.rows, false);
  list.render();
  settle(list.parent);
}

/** Its controls give its values, and so their types. A server sends a rejected post back as texts. */
function newRow(list: DomCollection, data: unknown): DomRow | undefined {
  const choice = list.rowTypes.choiceFor(data);
  const withoutLists = isObject(data)
    ? Object.fromEntries(Object.entries(data).filter(([, value]) => !Array.isArray(value)))
    : undefined;
  const made = createRow(list, withoutLists, list.rowTypes.require(choice), choice);
  if (!made) return undefined;
  made.read();
  made.row.source &&= [...made.fields.keys()].reduce<unknown>(
    (rest, name) => withPath(rest, name, undefined),
    made.row.source,
  );
  return made;
}
