/** Reads a field as an operand. Rows and page forms share this. */

import { isHidden } from '../../../dom/controls/control.ts';
import type { FieldControls } from '../../../dom/controls/field.ts';
import { serverLocaleOf } from '../../../dom/controls/server-settings.ts';
import { SWITCHED_OFF } from '../../../dom/controls/switch-off.ts';
import { toDatum } from '../../../formula/results.ts';
import type { Datum } from '../../../formula/scope.ts';
import { toDecimal } from '../../../values/decimal.ts';
import { numberTypes } from '../../../values/number-types.ts';
import { readValue } from '../../../values/value-type.ts';

/** A field that a condition or a view has switched off is not posted, and so counts as blank. */
export function isSwitchedOff(field: FieldControls | undefined): boolean {
  return !!field?.controls.some((control) => control.hasAttribute(SWITCHED_OFF)) && field.disabled;
}

/** A native number input reads as blank while its text is no number. */
export function hasBadInput(field: FieldControls | undefined): boolean {
  const control = field?.controls[0];
  return control instanceof HTMLInputElement && control.type === 'number' && control.validity.badInput;
}

/** A plain hidden input holds a number as the server writes it. So does the one that a row adds where it has none. */
function localeOf(field: FieldControls | undefined, near: Element): string | undefined {
  return !field || isHidden(field.controls[0]) ? serverLocaleOf(near) : undefined;
}

export function fromControl(value: unknown, field: FieldControls | undefined, near: Element): Datum {
  const datum = toDatum(value);
  const locale = typeof datum === 'string' && field && localeOf(field, near);
  return (locale && readValue(numberTypes.decimal, datum, locale)) || datum;
}

export function toControl(value: Datum, field: FieldControls | undefined, near: Element): string | boolean {
  const locale = typeof value === 'string' && toDecimal(value) && localeOf(field, near);
  return (locale ? numberTypes.decimal.write?.(value, locale) : value) ?? '';
}

/** ASP.NET names a field `Price` in a form and `price` in JSON, so a name also matches in another letter case. */
export function findName(path: string, ...names: { has(name: string): boolean; keys(): Iterable<string> }[]) {
  if (names.some((some) => some.has(path))) return path;
  const wanted = path.toLowerCase();
  for (const some of names) for (const name of some.keys()) if (name.toLowerCase() === wanted) return name;
  return undefined;
}
