import { sameOrBlank, toText, type FieldValue } from '../values/field-value.ts';
import { findValue, isObject, sameData } from '../values/path.ts';
import type { RowState } from './row-state.ts';

/** A row as the user had it at one moment, with the rows of its nested lists. */
export interface Version {
  /** The same row is the same object in every version, also while it has no key. */
  readonly row: RowState;
  readonly data: unknown;
  /** What the row's fields held. */
  readonly values: ReadonlyMap<string, FieldValue>;
  /** The fields and lists that differed from the stored row. */
  readonly edited: readonly string[];
  readonly lists: ReadonlyMap<string, ListVersion>;
}

export interface ListVersion {
  readonly keyFields: readonly string[];
  readonly orderField: string | undefined;
  readonly rows: readonly Version[];
}

/** Records `row` as it is now. `data` is what it would be saved as. */
export function versionOf(row: RowState, data: unknown): Version {
  const isEntered = (field: string) => !row.results?.has(field);
  const fields = row.fields.filter((field) => field !== row.owner?.orderField && isEntered(field));
  const lists = Array.from(row.lists, ([field, { keyFields, orderField, rows }]) => {
    const items = listIn(data, field);
    const versions = rows.map((each, index) => versionOf(each, items[index]));
    return [field, { keyFields, orderField, rows: versions }] as const;
  });
  return {
    row,
    data,
    values: new Map(fields.map((field) => [field, row.value(field)])),
    edited: row.changedFields.filter(isEntered),
    lists: new Map(lists),
  };
}

/** Whether the user has changed a field or a list of `now` since `earlier`. */
export function isEditedSince(earlier: Version, now: Version, field: string): boolean {
  const [before, after] = [earlier.lists.get(field)?.rows, now.lists.get(field)?.rows];
  if (before && after) {
    return before.length !== after.length || !after.every((each, index) => isSame(before[index], each));
  }
  return earlier.values.has(field)
    ? !sameOrBlank(earlier.values.get(field), now.values.get(field))
    : now.edited.includes(field);
}

/** Whether `now` is the same row as `earlier`, and the user has changed nothing in between. */
export function isSame(earlier: Version | undefined, now: Version): boolean {
  return (
    earlier?.row === now.row &&
    ![...now.values.keys(), ...now.lists.keys()].some((field) => isEditedSince(earlier, now, field))
  );
}

/** Where a server returns `2.5` for `"2.5"`, or null for an empty text, nothing has changed. */
export function sameIn(field: string, ...rows: [unknown, unknown]): boolean {
  const [a, b] = rows.map((row) => findValue(row, field));
  const hasText = (value: unknown) => !isObject(value) || value instanceof Date;
  return sameData(a, b) || (hasText(a) && hasText(b) && toText(a) === toText(b));
}

export function listIn(data: unknown, field: string): readonly unknown[] {
  const items = findValue(data, field);
  return Array.isArray(items) ? items : [];
}
