import type { Collection } from '../../../store/collection.ts';
import { DataReader } from '../../../store/data.ts';
import { type FieldValue, isBlank, sameValue } from '../../../values/field-value.ts';
import { findPath, getPath, withPath } from '../../../values/path.ts';
import type { DomRow } from '../rendered-row.ts';
import { readAll } from '../follow.ts';
import { domRowsOf } from '../registry.ts';
import { isFile } from '../../../dom/controls/control.ts';
import { typedValue } from '../columns/typed-value.ts';
import type { Typing } from './subject.ts';

/** A form's values at one moment, as the data to save. */
export interface Draft {
  /** The stored row with the form's values over it. */
  readonly data: unknown;
  /** Just those values. */
  readonly changed: unknown;
  readonly shown: ReadonlyMap<string, FieldValue>;
}

/** What nobody touched goes back as it came. A form that was not filled from `stored` gives all its fields. */
export function draftOf(typing: Typing, form: DomRow, stored: unknown): Draft {
  readAll(form.home);
  return { ...dataOf(typing, form, stored), shown: new Map(form.row.values) };
}

function dataOf(typing: Typing, form: DomRow, stored: unknown): Omit<Draft, 'shown'> {
  const { row } = form;
  const columns = new Map(typing.columns.map((column) => [column.field, column]));
  let data: unknown = stored ?? row.source ?? (form.fields.has('') ? undefined : {});
  let changed: unknown = {};
  const put = (path: string, value: unknown) => {
    data = withPath(data, path, value);
    changed = withPath(changed, path, value);
  };

  for (const [name, field] of form.fields) {
    const value = row.values.get(name) ?? null;
    const isFilled = row.source !== undefined && (stored !== undefined || getPath(data, name) !== undefined);
    const isBlankKey = typing.keyFields.includes(name) && isBlank(value);
    if (isFilled && !row.edited.has(name)) continue;
    if (field.disabled || field.controls.some(isFile) || isBlankKey) continue;
    const path = findPath(data, name);
    put(path, typedValue(columns.get(name), value, getPath(data, path) ?? typing.sampleOf?.(path)));
  }
  for (const [name, nested] of row.collections) {
    const isUntouched = !nested.dirty && stored !== undefined && row.source !== undefined;
    if (!isUntouched) put(findPath(data, name), rowsOf(nested, columns.get(name)?.columns));
  }
  for (const [path, value] of typing.implied?.(data) ?? []) put(path, value);
  return { data: typing.finish?.(data) ?? data, changed };
}

/** Without columns, an edited value takes the type of its neighbours. */
function rowsOf(list: Collection, columns: Typing['columns'] | undefined): unknown[] {
  if (!columns) return new DataReader(list).rows();
  return domRowsOf(list.rows).map((each) => {
    const stored = list.wasLoaded(each.row) ? each.row.source : undefined;
    return dataOf({ columns, keyFields: list.keyFields }, each, stored).data;
  });
}

/** The fields that the user has edited since the draft was taken. */
export function editedSince({ shown }: Draft, form: DomRow): string[] {
  readAll(form.home);
  return [...form.row.values].flatMap(([name, value]) => (sameValue(value, shown.get(name)) ? [] : name));
}
