/** Spells a record's lists for a back end that updates their rows by id, and keeps a row that is merely absent. */

import { listIn, type Version } from '../store/version.ts';
import { isFieldData, toText } from '../values/field-value.ts';
import { findPath, findValue, getPath, sameData, withPath } from '../values/path.ts';
import type { ServerAdapter } from './adapter.ts';

/** Rails knows a nested row by this field, whatever its primary key is called. */
const ID = 'id';
const idOf = (row: unknown) => toText(getPath(row, ID));

/**
 * Adds `lines_attributes` for each list of `version` that `data` changes, with a `_destroy` row for each of `stored` that is gone.
 * `lines` stays beside it, since only the server knows whether the list is an association or a JSON column.
 * `inPlace` is for a multipart body, whose names get their `_attributes` later.
 */
export function withNestedAttributes(
  adapter: ServerAdapter,
  data: unknown,
  stored: unknown,
  version: Version | undefined,
  inPlace: boolean,
): unknown {
  const { deleteFlag } = adapter;
  if (!adapter.listName || !deleteFlag) return data;
  let body = data;
  for (const [field, { rows: versions }] of version?.lists ?? []) {
    const given = findValue(data, field);
    const [rows, storedRows] = [listIn(data, field), listIn(stored, field)];
    const isPlain = (list: readonly unknown[]) => list.length > 0 && isFieldData(list);
    if (given === undefined || sameData(given, findValue(stored, field))) continue;
    if (isPlain(rows) || isPlain(storedRows)) continue;

    const unclaimed = new Map(storedRows.filter(idOf).map((row) => [idOf(row), row]));
    const kept = rows.map((row, index) => {
      const before = unclaimed.get(idOf(row));
      unclaimed.delete(idOf(row));
      // Rails raises on an id that is not in the association, as that of a copied or dragged row.
      const own = before || !idOf(row) ? row : withPath(row, ID, undefined);
      return withNestedAttributes(adapter, own, before, versions[index], inPlace);
    });
    const deleted = [...unclaimed.values()].map((row) => ({
      [ID]: getPath(row, ID),
      [deleteFlag[0]]: deleteFlag[1],
    }));
    const path = findPath(data, field);
    body = withPath(body, inPlace ? path : adapter.listName(path), [...kept, ...deleted]);
  }
  return body;
}

/** Whether `saved` has a nested row without an id, in a list that was sent as nested attributes. */
export function lacksNestedIds(
  adapter: ServerAdapter,
  saved: unknown,
  version: Version | undefined,
): boolean {
  return [...(adapter.listName && version ? version.lists : [])].some(([field, { rows }]) =>
    listIn(saved, field).some(
      (row, index) => !isFieldData(row) && (!idOf(row) || lacksNestedIds(adapter, row, rows[index])),
    ),
  );
}
