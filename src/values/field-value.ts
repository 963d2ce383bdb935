import { readStamp } from './iso-date.ts';
import { exactNumber } from './number.ts';
import { isObject } from './path.ts';

/** What a field's controls hold: text, a checkbox's state, several choices, files, or no choice at all. */
export type FieldValue = string | boolean | null | readonly string[] | readonly File[];

export function isMany(value: FieldValue | undefined): value is readonly string[] | readonly File[] {
  return Array.isArray(value);
}

export function sameValue(a: FieldValue | undefined, b: FieldValue | undefined): boolean {
  if (!isMany(a) || !isMany(b)) return a === b;
  return a.length === b.length && a.every((item, index) => item === b[index]);
}

export function isBlank(value: FieldValue | undefined): boolean {
  return isMany(value) ? value.length === 0 : !value;
}

/** Like `sameValue`, but all blank values are equal: a control cannot tell `null` from an empty text. */
export function sameOrBlank(a: FieldValue | undefined, b: FieldValue | undefined): boolean {
  return sameValue(a, b) || (isBlank(a) && isBlank(b));
}

/** Whether `value` is one of the spellings that back ends use for a checked checkbox. */
export function isChecked(value: unknown): boolean {
  return value === true || value === 1 || (typeof value === 'string' && /^(true|on|1|yes)$/i.test(value));
}

/** Whether `data` fits in one field, as opposed to holding fields or rows of its own. */
export function isFieldData(data: unknown): boolean {
  const isScalar = (item: unknown) => !isObject(item) || item instanceof Date || item instanceof File;
  return Array.isArray(data) ? data.every(isScalar) : isScalar(data);
}

/** The canonical text of a value, as it is shown and posted. */
export function toText(data: unknown): string {
  if (typeof data === 'string') return data;
  if (typeof data === 'number' || typeof data === 'bigint' || typeof data === 'boolean') return String(data);
  if (Array.isArray(data)) return data.map(toText).join(', ');
  if (data instanceof File) return data.name;
  if (data instanceof Date && !Number.isNaN(data.getTime())) {
    return data.toISOString().replace('T00:00:00.000Z', '');
  }
  return '';
}

/** A `Date` at midnight in UTC is a plain day, except to the type that shows instants. */
export function textOfType(type: string | undefined, data: unknown): string {
  const text = toText(data);
  return text && type === 'datetime' && data instanceof Date ? data.toISOString() : text;
}

export function toFieldValue(data: unknown): FieldValue {
  if (data === undefined || data === null) return null;
  if (typeof data === 'boolean') return data;
  return Array.isArray(data) ? data.map(toText) : toText(data);
}

/** An edited value in the JavaScript type of `sample`. Text that the type cannot hold exactly stays text. */
export function fromFieldValue(value: FieldValue, sample: unknown): unknown {
  if (isMany(value)) {
    const item: unknown = Array.isArray(sample) ? sample[0] : undefined;
    return value.map((each) => (typeof each === 'string' ? fromFieldValue(each, item) : each));
  }
  if (value === '' && typeof sample === 'string' && readStamp(sample)) return null;
  if (typeof value !== 'string' || typeof sample === 'string' || sample === undefined) return value;
  if (value === '') return null;
  if (typeof sample === 'number') return exactNumber(value) ?? value;
  if (typeof sample === 'bigint' && /^-?\d+$/.test(value)) return BigInt(value);
  if (typeof sample === 'boolean' && /^(true|false)$/i.test(value)) return isChecked(value);
  const stamp = sample instanceof Date ? readStamp(value) : undefined;
  if (stamp && (stamp.offset || !stamp.time) && !/\.\d{4}/.test(value)) return new Date(value);
  return value;
}

export function holdsFiles(value: FieldValue): value is readonly File[] {
  return isMany(value) && value[0] instanceof File;
}
