/** Adapts a definition to a stored record, so that a valid value which no control could have made does not block a save. */

import { getPath, isRecord } from '../values/path.ts';
import { type FieldDefinition, isSection, type Part, type StoredKind } from './definition.ts';
import { variantIn } from './fields.ts';
import { faultOfValue } from './value-check.ts';

type Field = Omit<FieldDefinition, 'field'>;

/** Applies each field's `keeps` to its values in `records`: one record, or the rows of a list. */
export function fitTo(parts: readonly Part[], records: readonly unknown[]): Part[] {
  const own = records.filter(isRecord);
  if (own.length === 0) return [...parts];
  return parts.flatMap((part): Part | [] => {
    if (isSection(part)) return { ...part, fields: fitTo(part.fields, own) };
    const values = own.map((record) => getPath(record, part.field));
    const field = fitField(part, values);
    if (!field?.variants) return field ? { ...field, field: part.field } : [];
    const variants = field.variants.map((variant) => {
      const chosen = own.filter((record) => variantIn(record, part) === variant);
      return { ...variant, fields: fitTo(variant.fields, chosen) };
    });
    return { ...field, field: part.field, variants };
  });
}

/** Returns undefined if the field must be left out. */
function fitField(field: Field, values: readonly unknown[]): Field | undefined {
  const { keeps = [], fields, item, nullable } = field;
  const isKept = (kind: StoredKind, test: (value: unknown) => boolean) =>
    keeps.includes(kind) && values.some(test);
  const isAbsent = isKept('absent', (value) => value === undefined || value === null);
  const isEmpty = isKept('empty', (value) => isEmptyValue(value) || (value === null && !!nullable));
  if (field.variants && isAbsent) return undefined;

  const filled = values.filter((value) => value !== undefined && value !== null);
  const odd = filled.filter((value) => keeps.includes(storedKindOf(value)) && !fits(field, value));
  if (odd.length > 0) {
    const { label, help, cols, readonly, hidden, visibleTo, editableBy, showIf, enableIf } = field;
    const isText = filled.every((value) => typeof value === 'string');
    return isText
      ? { label, help, cols, readonly, hidden, visibleTo, editableBy, showIf, enableIf, nullable }
      : undefined;
  }

  const fitted = { ...field };
  if (isAbsent || isEmpty) delete fitted.required;
  if (isEmpty) delete fitted.requireIf;
  if (fields) fitted.fields = fitTo(fields, field.type === 'list' ? values.flat() : values);
  if (!item) return fitted;
  fitted.item = fitField(item, filled.flat());
  return fitted.item && fitted;
}

export function storedKindOf(value: unknown): StoredKind {
  return Array.isArray(value) ? 'array' : (typeof value as StoredKind);
}

function isEmptyValue(value: unknown): boolean {
  return Array.isArray(value) ? value.length === 0 : typeof value === 'string' && value.trim() === '';
}

function fits(field: Field, value: unknown): boolean {
  const { type, multiple, fields } = field;
  if (type === 'group') return isRecord(value);
  if (type !== 'list' && !multiple) return value === '' || !faultOfValue(field, value, 'en');
  if (!Array.isArray(value)) return false;
  const choice = { ...field, min: undefined, max: undefined };
  return value.every((row) => (multiple ? !faultOfValue(choice, row, 'en') : !fields || isRecord(row)));
}
