/** Reads a field as an operand. Rows and page forms share this. */

import type { FieldControls } from '../../../dom/controls/field.ts';
import { SWITCHED_OFF } from '../../../dom/controls/switch-off.ts';
import { toDatum } from '../../../formula/results.ts';
import type { Datum } from '../../../formula/scope.ts';
import { toDecimal } from '../../../values/decimal.ts';
import { numberTypes } from '../../../values/number-types.ts';
import { readValue } from '../../../values/value-type.ts';
import { inLocale, plainLocaleOf } from '../../inputs/plain-numbers.ts';
import type { RowHost } from '../host.ts';

/** A field that a condition or a view has switched off is not posted, and so counts as blank. */
export function isSwitchedOff(field: FieldControls | undefined): boolean {
  return !!field?.controls.some((control) => control.hasAttribute(SWITCHED_OFF)) && field.disabled;
}

/** A native number input reads as blank while its text is no number. */
export function hasBadInput(field: FieldControls | undefined): boolean {
  const control = field?.controls[0];
  return control instanceof HTMLInputElement && control.type === 'number' && control.validity.badInput;
}

/** The locale of the numbers in a field. A list on data keeps them canonical, and converts them as it posts. */
export function localeOf(
  field: FieldControls | undefined,
  near: Element,
  list?: RowHost,
): string | undefined {
  return list?.data ? undefined : plainLocaleOf(field?.controls[0], near);
}

export function fromControl(value: unknown, locale: string | undefined): Datum {
  const datum = toDatum(value);
  // A code such as `007` stays as it is.
  const mayDiffer = locale && typeof datum === 'string' && /\D/.test(datum);
  return (mayDiffer && readValue(numberTypes.decimal, datum, locale)) || datum;
}

export function toControl(value: Datum, locale: string | undefined): string | boolean {
  return typeof value === 'string' && toDecimal(value) ? inLocale(value, locale) : (value ?? '');
}

/** ASP.NET names a field `Price` in a form and `price` in JSON, so a name also matches in another letter case. */
export function findName(path: string, ...names: { has(name: string): boolean; keys(): Iterable<string> }[]) {
  if (names.some((some) => some.has(path))) return path;
  const wanted = path.toLowerCase();
  for (const some of names) for (const name of some.keys()) if (name.toLowerCase() === wanted) return name;
  return undefined;
}
