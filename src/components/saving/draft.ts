import { DataReader } from '../../collection/data.ts';
import { type FieldValue, isBlank, sameValue } from '../../values/field-value.ts';
import { findPath, getPath, withPath } from '../../values/path.ts';
import type { DomRow } from '../collection/dom-row.ts';
import { readAll } from '../collection/follow.ts';
import { isFile } from '../fields/control.ts';
import type { GridParts } from '../grid/parts.ts';
import { typedValue } from '../grid/typed-value.ts';

/** A form's values at one moment, as the data to save. */
export interface Draft {
  /** The stored row with the form's values over it. */
  readonly data: unknown;
  /** Just those values. */
  readonly changed: unknown;
  readonly shown: ReadonlyMap<string, FieldValue>;
}

/** What nobody touched goes back as it came. A form that was not filled from `stored` gives all its fields. */
export function draftOf(
  { dom, table }: GridParts,
  form: DomRow,
  stored: unknown,
  rowType: string | undefined,
): Draft {
  readAll(form.home);
  const { row } = form;
  let data: unknown = stored ?? row.source ?? {};
  let changed: unknown = {};
  const put = (path: string, value: unknown) => {
    data = withPath(data, path, value);
    changed = withPath(changed, path, value);
  };

  for (const [name, field] of form.fields) {
    const value = row.values.get(name) ?? null;
    const isFilled = row.source !== undefined && (stored !== undefined || getPath(data, name) !== undefined);
    const isBlankKey = dom.collection.keyFields.includes(name) && isBlank(value);
    if (field.disabled || field.controls.some(isFile) || isBlankKey) continue;
    if (isFilled && !row.edited.has(name)) continue;
    const path = findPath(data, name);
    const column = table.columnsOf(rowType).find((each) => each.field === name);
    put(path, typedValue(column, value, getPath(data, path) ?? table.sampleOf(path)));
  }
  for (const [name, nested] of row.collections) {
    const isUntouched = !nested.dirty && stored !== undefined && row.source !== undefined;
    if (!isUntouched) put(findPath(data, name), new DataReader(nested).rows());
  }
  const { typeField } = dom.settings;
  if (typeField && rowType && !getPath(data, findPath(data, typeField))) put(typeField, rowType);
  return { data, changed, shown: new Map(row.values) };
}

/** The fields that the user has edited since the draft was taken. */
export function editedSince({ shown }: Draft, form: DomRow): string[] {
  readAll(form.home);
  return [...form.row.values].flatMap(([name, value]) => (sameValue(value, shown.get(name)) ? [] : name));
}
