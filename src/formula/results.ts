/** Converts between a formula's values and the fields that hold them. */

import { toText } from '../values/field-value.ts';
import { minorDigits } from '../values/number-types.ts';
import { compareValues } from './operations.ts';
import type { Datum } from './scope.ts';

export interface ResultType {
  type?: string | undefined;
  decimals?: number | undefined;
  currency?: string | undefined;
}

/** A result is rounded to the decimals that its field shows, so that a total is the sum of what the user sees. */
export function decimalsOfResult({ type, decimals, currency }: ResultType): number | undefined {
  if (type === 'integer' || type === 'unsigned') return 0;
  if (type === 'currency') return decimals ?? (currency ? minorDigits(currency) : 2);
  return type === 'percent' && decimals !== undefined ? decimals + 2 : decimals;
}

export function toDatum(data: unknown): Exclude<Datum, undefined> {
  return typeof data === 'boolean' ? data : toText(data) || null;
}

/** `2.50` is the same as `2.5`. */
export function sameDatum(a: Datum, b: Datum): boolean {
  return a === b || (typeof a === 'string' && typeof b === 'string' && compareValues(a, b) === 0);
}
