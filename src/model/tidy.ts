/** Cleans up a form's data to match its model. */

import { getPath, isObject, withPath } from '../values/path.ts';
import { type FieldDefinition, isSection, type Part } from './definition.ts';
import { fieldsOf, isEmpty, keyFieldsOf, variantIn } from './fields.ts';
import { statesOf } from './states.ts';

/**
 * Removes the fields of variants that are not chosen, and the blanks that the model does not allow. In an update those
 * blanks become `null`, because a server keeps the fields that are omitted.
 */
export function tidy(parts: readonly Part[], data: unknown, isUpdate: boolean): unknown {
  if (!isObject(data)) return data;
  const chosen = fieldsOf(parts, (field) => [variantIn(data, field) ?? []].flat());
  const isChosen = new Set(chosen.map(({ field }) => field));
  const unchosen = fieldsOf(parts).filter(
    ({ field }) => !isChosen.has(field) && (data[field] ?? null) !== null,
  );
  const changes = [
    ...unchosen.map(({ field }) => [field, undefined] as const),
    ...chosen.map((field) => [field.field, tidyValue(field, getPath(data, field.field), isUpdate)] as const),
  ];
  const tidied = changes.reduce<unknown>(
    (all, [field, value]) => (value === data[field] ? all : withPath(all, field, value)),
    data,
  );
  return tidied === data
    ? data
    : Object.fromEntries(Object.entries(tidied ?? {}).filter(([, value]) => value !== undefined));
}

function tidyValue(field: FieldDefinition, value: unknown, isUpdate: boolean): unknown {
  const { fields, nullable, optional, required, type } = field;
  if (type === 'group') {
    return optional && isEmpty(value)
      ? nullable || (isUpdate && value !== undefined)
        ? null
        : undefined
      : tidy(fields ?? [], value, isUpdate);
  }
  if (fields && Array.isArray(value)) {
    const isStored = (row: unknown) => keyFieldsOf(field).every((key) => !isEmpty(getPath(row, key)));
    const rows = value.map((row) => tidy(fields, row, isUpdate && isStored(row)));
    return rows.every((row, index) => row === value[index]) ? value : rows;
  }
  const isBlank = value === null || (value === '' && !required && field.default !== '');
  return isBlank && nullable === false ? (isUpdate ? null : undefined) : value;
}

/** Removes blank fields that a condition has hidden or disabled. They were not posted, so they were not cleared. */
export function withoutInactive(parts: readonly Part[], data: unknown): unknown {
  return statesOf(parts, data).reduce((all, { part, scope, isShown, isEnabled }) => {
    if (isSection(part)) return all;
    const value = getPath(scope.data, part.field);
    const put = (own: unknown) => {
      const others = Object.entries(getPath(all, scope.path) ?? {}).filter(
        ([name]) => own !== undefined || name !== part.field,
      );
      return withPath(
        all,
        scope.path,
        Object.fromEntries(own === undefined ? others : [...others, [part.field, own]]),
      );
    };
    if (!(isShown && isEnabled) && isEmpty(value)) {
      return getPath(all, scope.path) === undefined ? all : put(undefined);
    }
    const { fields } = part;
    return fields && Array.isArray(value) ? put(value.map((row) => withoutInactive(fields, row))) : all;
  }, data);
}
