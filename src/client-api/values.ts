/** Reads and writes a field's value in its JavaScript type. */

import { dateTypes } from '../values/date-types.ts';
import { toDecimal } from '../values/decimal.ts';
import { type FieldValue, sameValue, toFieldValue } from '../values/field-value.ts';
import { exactNumber, withoutNoise } from '../values/number.ts';
import { readValue } from '../values/value-type.ts';
import { numberTypes } from '../values/number-types.ts';
import { type Access, accessOf } from './access.ts';
import { fromDate, toDate } from './dates.ts';
import type { Target } from './ids.ts';
import { type DateTypeName, isDateType } from '../values/date-formats.ts';

export type Value = string | number | boolean | Date | readonly string[] | readonly File[] | null;

export function dateTypeOf({ typed, control }: Access): DateTypeName | undefined {
  const name = typed
    ? typed.localName === 'mv-date-input'
      ? typed.type || 'date'
      : ''
    : control.getAttribute('type')?.replace('-local', '');
  return isDateType(name) ? name : undefined;
}

function valueOf(access: Access): Value | undefined {
  const { typed, control } = access;
  const dateType = dateTypeOf(access);
  const native = dateType
    ? dateTypes[dateType]
    : control.matches('[type=number], [type=range]') && numberTypes.decimal;
  const type = typed?.typed.type ?? native;
  const raw = access.read();
  if (!type || !type.kind || typeof raw !== 'string') return raw;

  const value = typed ? typed.typed.value : readValue(type, raw);
  if (!value) return value === '' ? null : undefined;
  if (!dateType) return exactNumber(value) ?? value;
  return dateType.startsWith('date') ? toDate(dateType, value, typed?.typed.format.timeZone) : value;
}

/**
 * A number, a `Date`, a boolean, an array or a string, as befits the input. An empty number or date is `null`, and one
 * that cannot be read is `undefined`. A number that a float cannot hold exactly stays a string.
 */
export function getValue(target: Target): Value | undefined {
  return valueOf(accessOf(target));
}

/** Takes what `getValue` gives, or a canonical string. If the value is new, it fires the events that typing would. */
export function setValue(target: Target, value: Value | bigint | readonly number[] | undefined): void {
  const access = accessOf(target);
  if (typeof value === 'number' && !Number.isFinite(value)) {
    throw new RangeError(`${value} cannot be the value of a field.`);
  }
  if (value instanceof Date) {
    access.write(fromDate(dateTypeOf(access) ?? 'date', value, access.typed?.typed.format ?? {}));
  } else access.write(typeof value === 'number' ? decimalOf(value) : toFieldValue(value));
}

/** Formats a number without an exponent, and without float noise such as 1.1 * 3 = 3.3000000000000003. */
function decimalOf(number: number): string {
  const text = String(withoutNoise(number));
  return toDecimal(text) ?? text;
}

/** Calls `handler` after each completed change of the value. Returns a function that removes the handler. */
export function onChange(
  target: Target,
  handler: (value: Value | undefined, event: Event) => void,
): () => void {
  const access = accessOf(target);
  return listen(access, (event) => handler(valueOf(access), event));
}

export function listen(access: Access, listener: (event: Event) => void): () => void {
  const { sources, control } = access;
  // The fields in a view list's views are not its own.
  const isViewList = control.localName === 'mv-view-list';
  const type = isViewList ? 'mv-change' : 'change';
  let hasInput = true;
  let notified: FieldValue | undefined;
  const stop = new AbortController();
  const own = (event: Event) => {
    if (isViewList ? event.target !== control : !hasInput && sameValue(notified, access.read())) return;
    [hasInput, notified] = [false, access.read()];
    listener(event);
  };
  for (const source of sources) {
    // After an arrow key or a pick has fired `change`, the browser fires it again on blur.
    source.addEventListener('input', () => (hasInput = true), { signal: stop.signal });
    source.addEventListener(type, own, { signal: stop.signal });
  }
  return () => stop.abort();
}
