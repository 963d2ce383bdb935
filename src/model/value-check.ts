/** Whether one value, which is not blank, fits its field. */

import { checkConstraints, readConstraints } from '../values/constraints.ts';
import { decimalsOf, trimZeros } from '../values/decimal.ts';
import { isFieldData, textOfType, toText } from '../values/field-value.ts';
import { keyPathsOf } from '../values/item-key.ts';
import { valueTypeOf } from '../values/named-types.ts';
import { firstValue, isObject } from '../values/path.ts';
import { type Fault, readValue } from '../values/value-type.ts';
import type { FieldDefinition } from './definition.ts';

type Field = Omit<FieldDefinition, 'field'>;

export function faultOfValue(field: Field, value: unknown, locale: string): Fault | undefined {
  if (Array.isArray(value) || !isFieldData(value)) return { error: 'notValid' };
  if (field.type === 'boolean') return typeof value === 'boolean' ? undefined : { error: 'notValid' };
  const text = textOfType(field.type, value);
  if (field.items && !field.items.some((item) => keyOfItem(item, field) === text)) return { error: 'choose' };
  return faultOfType(field, text, locale) ?? faultOfText(field, text);
}

function keyOfItem(item: unknown, { itemsValueProperty }: Field): string {
  return toText(isObject(item) ? firstValue(item, keyPathsOf(itemsValueProperty)) : item);
}

function faultOfType(field: Field, text: string, locale: string): Fault | undefined {
  const type = valueTypeOf(field.type);
  const format = { locale, currency: field.currency, timeZone: field.timeZone };
  if (type?.verbatim) {
    const parsed = type.parse(text, format);
    return typeof parsed === 'string' ? undefined : parsed;
  }
  if (!type) return undefined;
  const value = readValue(type, text);
  if (!value) return { error: type.kind === 'number' ? 'notNumber' : 'notValid' };

  if (type.kind === 'number') {
    const count = field.type === 'integer' || field.type === 'unsigned' ? 0 : field.decimals;
    // A percentage is stored as its fraction.
    const allowed = count === undefined ? Infinity : count + (field.type === 'percent' ? 2 : 0);
    if (decimalsOf(trimZeros(value, 0)) > allowed) {
      return count ? { error: 'tooManyDecimals', values: { count } } : { error: 'notInteger' };
    }
    if (field.type === 'unsigned' && value.startsWith('-')) return { error: 'negative' };
  }
  return checkConstraints(type, value, readConstraints(type, field), format);
}

/** Lengths are in code points, as databases and JSON Schema count them. */
function faultOfText(
  { minLength = 0, maxLength = Infinity, pattern }: Field,
  text: string,
): Fault | undefined {
  const { length } = text.replace(/[\ud800-\udbff]./gs, '.');
  if (length < minLength) return { error: 'tooShort', values: { count: minLength } };
  if (length > maxLength) return { error: 'tooLong', values: { count: maxLength } };
  return pattern === undefined || new RegExp(pattern, 'u').test(text) ? undefined : { error: 'mismatch' };
}
