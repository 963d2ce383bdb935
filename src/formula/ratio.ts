/** Exact fractions. A formula computes in these, so nothing is rounded before its result. */

import { decimalsOf, toDecimal, trimZeros } from '../values/decimal.ts';

/** The denominator is positive. */
export type Ratio = readonly [numerator: bigint, denominator: bigint];

export const ZERO: Ratio = [0n, 1n];

/** A JSON number holds this many digits exactly. */
const SIGNIFICANT_DIGITS = 15;

const power = (exponent: number) => 10n ** BigInt(exponent);
const magnitude = (whole: bigint) => (whole < 0n ? -whole : whole);

/** Returns undefined unless `text` is a number in canonical form, such as `-1234.5`. */
export function toRatio(text: string): Ratio | undefined {
  const decimal = toDecimal(text.trim());
  return decimal === undefined ? undefined : [BigInt(decimal.replace('.', '')), power(decimalsOf(decimal))];
}

export const negate = ([a, b]: Ratio): Ratio => [-a, b];
export const add = ([a, b]: Ratio, [c, d]: Ratio): Ratio => (b === d ? [a + c, b] : [a * d + c * b, b * d]);
export const multiply = ([a, b]: Ratio, [c, d]: Ratio): Ratio => [a * c, b * d];

export function divide([a, b]: Ratio, [c, d]: Ratio): Ratio | undefined {
  return c === 0n ? undefined : [c < 0n ? -a * d : a * d, b * magnitude(c)];
}

export function compareRatios([a, b]: Ratio, [c, d]: Ratio): number {
  return Number(a * d > c * b) - Number(a * d < c * b);
}

/** Rounds a half away from zero. Negative `decimals` round to tens, hundreds and so on. */
export function round([a, b]: Ratio, decimals: number): Ratio {
  const [scale, unit] = [power(Math.max(decimals, 0)), power(Math.max(-decimals, 0))];
  const units = (2n * magnitude(a) * scale + b * unit) / (2n * b * unit);
  return [(a < 0n ? -units : units) * unit, scale];
}

/**
 * Writes a decimal, or returns undefined if it would be too long. Without `decimals` it is exact where that is
 * possible, and a fraction such as a third has 15 significant digits.
 */
export function ratioText(ratio: Ratio, decimals?: number): string | undefined {
  if (decimals !== undefined) return toDecimal(String(round(ratio, decimals)[0]), -decimals);
  const [a, b] = ratio;
  // The denominator has fewer factors of two or five than it has bits.
  const enough = Math.min(b.toString(2).length - 1, 100);
  const long = ratioText(ratio, enough);
  if ((a * power(enough)) % b === 0n) return long && trimZeros(long, 0);
  const whole = magnitude(a) / b;
  const wholeDigits = whole > 0n ? String(whole).length : 1 - String(b / magnitude(a)).length;
  const text = ratioText(ratio, Math.min(Math.max(SIGNIFICANT_DIGITS - wholeDigits, 0), 100));
  return text && trimZeros(text, 0);
}
