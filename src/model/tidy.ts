/** Cleans up a form's data to match its model. */

import { keyText } from '../values/key-text.ts';
import { getPath, isObject, plainData, withPath } from '../values/path.ts';
import { type FieldDefinition, isSection, type Part } from './definition.ts';
import { fieldsOf, isEmpty, joinPath, keyFieldsOf, variantIn } from './fields.ts';
import { statesOf } from './states.ts';

/**
 * Removes the fields of variants that are not chosen, and the blanks that the model does not allow. In an update those
 * blanks become `null`, because a server keeps the fields that are omitted. What is as in `stored` stays so.
 */
export function tidy(parts: readonly Part[], data: unknown, isUpdate: boolean, stored?: unknown): unknown {
  if (!isObject(data)) return data;
  const chosenIn = (record: unknown) => fieldsOf(parts, (field) => [variantIn(record, field) ?? []].flat());
  const chosen = chosenIn(data);
  const [isChosen, wasChosen] = [chosen, chosenIn(stored)].map(
    (all) => new Set(all.map(({ field }) => field)),
  );
  const isAsStored = (field: string) => !wasChosen?.has(field) && data[field] === getPath(stored, field);
  const unchosen = fieldsOf(parts).filter(
    ({ field }) => !isChosen?.has(field) && (data[field] ?? null) !== null && !isAsStored(field),
  );
  const changes = [
    ...unchosen.map(({ field }) => [field, undefined] as const),
    ...chosen.map(
      (field) => [field.field, tidyValue(field, getPath(data, field.field), isUpdate, stored)] as const,
    ),
  ].filter(([field, value]) => value !== data[field]);
  if (changes.length === 0) return data;
  const tidied = { ...plainData(data), ...Object.fromEntries(changes) };
  return Object.fromEntries(Object.entries(tidied).filter(([, value]) => value !== undefined));
}

function tidyValue(field: FieldDefinition, value: unknown, isUpdate: boolean, record: unknown): unknown {
  const { fields, nullable, optional, required, type } = field;
  const stored = getPath(record, field.field);
  // A database gives null for a value that the model would leave out.
  const isAsStored = record !== undefined && value === stored && value !== null;
  const isCleared = type === 'group' ? isEmpty(value) : Array.isArray(value) && value.length === 0;
  if (optional && isCleared && !isAsStored) {
    return nullable || (isUpdate && value !== undefined) ? null : undefined;
  }
  if (type === 'group') return tidy(fields ?? [], value, isUpdate, stored);
  if (fields && Array.isArray(value)) {
    const isStored = (row: unknown) => keyFieldsOf(field).every((key) => !isEmpty(getPath(row, key)));
    const sourceOf = sourcesOf(value, Array.isArray(stored) ? stored : [], keyFieldsOf(field));
    const rows = value.map((row) => tidy(fields, row, isUpdate && isStored(row), sourceOf(row)));
    return rows.every((row, index) => row === value[index]) ? value : rows;
  }
  const isBlank = value === null || (value === '' && !required && field.default !== '' && !isAsStored);
  return isBlank && nullable === false ? (isUpdate ? null : undefined) : value;
}

/** Returns a function that gives each row's stored version. Edited rows without a key take theirs in order. */
function sourcesOf(rows: readonly unknown[], stored: readonly unknown[], key: readonly string[]) {
  const [current, known] = [new Set(rows), new Set(stored)];
  const edited = stored.filter((row) => !current.has(row)).reverse();
  const idOf = (row: unknown) => keyText(key.map((field) => getPath(row, field)));
  const byKey = new Map(edited.map((row) => [idOf(row), row]));
  return (row: unknown) => (known.has(row) ? row : key.length > 0 ? byKey.get(idOf(row)) : edited.pop());
}

/** Removes blank fields that a condition has hidden or disabled. They were not posted, so they were not cleared. */
export function withoutInactive(parts: readonly Part[], data: unknown): unknown {
  const copies = new Set();
  return statesOf(parts, data).reduce((all, { part, scope, isShown, isEnabled }) => {
    if (isSection(part) || !isObject(getPath(all, scope.path))) return all;
    const value = getPath(scope.data, part.field);
    const put = (own: unknown) => withPath(all, joinPath(scope.path, part.field), own, copies);
    if (!(isShown && isEnabled) && isEmpty(value)) {
      const copy = put(undefined);
      Reflect.deleteProperty(getPath(copy, scope.path) as object, part.field);
      return copy;
    }
    const { fields } = part;
    return fields && Array.isArray(value) ? put(value.map((row) => withoutInactive(fields, row))) : all;
  }, data);
}
