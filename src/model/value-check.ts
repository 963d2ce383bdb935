/** The one check of a value against its field, for cells, forms and the server. */

import { checkConstraints, readConstraints } from '../values/constraints.ts';
import { decimalsOf, trimZeros } from '../values/decimal.ts';
import { isFieldData, isChecked, textOfType, toText } from '../values/field-value.ts';
import { keyPathsOf } from '../values/item-key.ts';
import { valueTypeOf } from '../values/named-types.ts';
import { memo } from '../values/memo.ts';
import { firstValue, isObject } from '../values/path.ts';
import { readValue, type Fault, type Format } from '../values/value-type.ts';
import type { FieldDefinition, FieldSettings } from './definition.ts';
import { regexOf } from './pattern.ts';

type Field = Omit<FieldDefinition, 'field'>;

const compiled = memo(regexOf);

/**
 * Checks a cell's value, which may be blank. A lookup's key is not checked, since its items may be on a server.
 * A stored value may have more digits than one could type, so only an entered one is held to `step` and `decimals`.
 */
export function faultOfCell(
  column: FieldSettings,
  data: unknown,
  format: Format,
  isEntered: boolean,
): Fault | undefined {
  const isBlank = column.type === 'boolean' ? !isChecked(data) : toText(data) === '';
  if (isBlank) return column.required ? { error: missingIn(column) } : undefined;
  if (column.required && isEntered && isSpaces(column, data)) return { error: 'required' };
  if (column.type === 'boolean' || Array.isArray(data)) return undefined;
  const text = textOfType(column.type, data);
  return faultOfType(column, text, format, isEntered) ?? faultOfText(column, text);
}

/** The message for a required field that has no value. */
export function missingIn({ type }: Pick<Field, 'type'>): string {
  return type === 'boolean' ? 'mustCheck' : 'required';
}

/** A text of only spaces does not fill in a required field, unless it is a password or one of the field's items. */
export function isSpaces({ editor, items, itemsUrl }: Field, value: unknown): boolean {
  return typeof value === 'string' && value.trim() === '' && editor !== 'password' && !(items ?? itemsUrl);
}

/** Checks a value that is not blank. */
export function faultOfValue(field: Field, value: unknown, locale: string): Fault | undefined {
  // A batch holds a chosen file as a list of one.
  if (field.type === 'file' && [value].flat()[0] instanceof File) return undefined;
  if (Array.isArray(value) || !isFieldData(value)) return { error: 'notValid' };
  if (field.type === 'boolean') return typeof value === 'boolean' ? undefined : { error: 'notValid' };
  const text = textOfType(field.type, value);
  if (field.items && !field.freeText && !isAmong(field.items, text, field)) return { error: 'choose' };
  const format = { locale, currency: field.currency, timeZone: field.timeZone };
  return faultOfType(field, text, format) ?? faultOfText(field, text);
}

/** Where each key was last found in its items. A request may hold thousands of keys from thousands of items. */
const places = new WeakMap<readonly unknown[], Map<string, number>>();

function isAmong(items: readonly unknown[], key: string, field: Field): boolean {
  const known = places.get(items) ?? new Map<string, number>();
  const place = known.get(key);
  if (place !== undefined && place < items.length && keyOfItem(items[place], field) === key) return true;
  const found = items.findIndex((item) => keyOfItem(item, field) === key);
  if (found >= 0) places.set(items, known.set(key, found));
  return found >= 0;
}

function keyOfItem(item: unknown, { itemsValueProperty }: Field): string {
  return toText(isObject(item) ? firstValue(item, keyPathsOf(itemsValueProperty)) : item);
}

function faultOfType(field: Field, text: string, format: Format, isExact = true): Fault | undefined {
  const type = valueTypeOf(field.type);
  if (type?.verbatim && isExact) {
    const parsed = type.parse(text, format);
    return typeof parsed === 'string' ? undefined : parsed;
  }
  if (!type) return undefined;
  const value = readValue(type, text);
  if (!value) return { error: type.kind === 'number' ? 'notNumber' : 'notValid' };

  if (type.kind === 'number' && isExact) {
    const count = field.type === 'integer' || field.type === 'unsigned' ? 0 : field.decimals;
    // A percentage is stored as its fraction.
    const allowed = count === undefined ? Infinity : count + (field.type === 'percent' ? 2 : 0);
    if (decimalsOf(trimZeros(value, 0)) > allowed) {
      return count ? { error: 'tooManyDecimals', values: { count } } : { error: 'notInteger' };
    }
    if (field.type === 'unsigned' && value.startsWith('-')) return { error: 'negative' };
  }
  return checkConstraints(
    type,
    value,
    readConstraints(type, isExact ? field : { ...field, step: undefined }),
    format,
  );
}

/** Lengths are in code points, as databases and JSON Schema count them. */
export function faultOfText(
  { minLength = 0, maxLength = Infinity, pattern }: Field,
  text: string,
): Fault | undefined {
  const { length } = text.replace(/[\ud800-\udbff]./gs, '.');
  if (length < minLength) return { error: 'tooShort', values: { count: minLength } };
  if (length > maxLength) return { error: 'tooLong', values: { count: maxLength } };
  return pattern === undefined || compiled(pattern)?.test(text) !== false ? undefined : { error: 'mismatch' };
}
