/** A form's data as its model wants it. */

import { getPath, isObject, withPath } from '../values/path.ts';
import { type FieldDefinition, type Part } from './definition.ts';
import { fieldsOf, isEmpty, variantIn } from './fields.ts';

/** Without the fields of the variants that are not chosen, and without the blanks that the model has no value for. */
export function tidy(parts: readonly Part[], data: unknown): unknown {
  if (!isObject(data)) return data;
  const chosen = fieldsOf(parts, (field) => [variantIn(data, field) ?? []].flat());
  const isChosen = new Set(chosen.map(({ field }) => field));
  const strays = fieldsOf(parts).filter(
    ({ field }) => !isChosen.has(field) && (data[field] ?? null) !== null,
  );
  const changes = [
    ...strays.map(({ field }) => [field, undefined] as const),
    ...chosen.map((field) => [field.field, tidyValue(field, getPath(data, field.field))] as const),
  ];
  const tidied = changes.reduce<unknown>(
    (all, [field, value]) => (value === data[field] ? all : withPath(all, field, value)),
    data,
  );
  return tidied === data
    ? data
    : Object.fromEntries(Object.entries(tidied ?? {}).filter(([, value]) => value !== undefined));
}

function tidyValue(field: FieldDefinition, value: unknown): unknown {
  const { fields, nullable, optional, required, type } = field;
  if (type === 'group') {
    return optional && isEmpty(value) ? (nullable ? null : undefined) : tidy(fields ?? [], value);
  }
  if (fields && Array.isArray(value)) {
    const rows = value.map((row) => tidy(fields, row));
    return rows.every((row, index) => row === value[index]) ? value : rows;
  }
  const isBlank = value === null || (value === '' && !required && field.default !== '');
  return isBlank && nullable === false ? undefined : value;
}
