/** Exact decimals, as canonical strings: `-1234.50`. They never pass through a float. */

/** The most digits that `Intl` formats exactly, on either side of the decimal mark. */
export const MAX_DIGITS = 100;

/** Parses a numeric literal such as `1.5e3`, and multiplies it by ten to the `shift`. Trailing zeros stay. */
export function toDecimal(text: string, shift = 0): string | undefined {
  const [, sign, whole = '', fraction = '', exponent = 0] =
    /^([+-]?)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,3}))?$/i.exec(text) ?? [];
  const digits = whole + fraction;
  if (!digits) return undefined;
  const point = whole.length + Number(exponent) + shift;
  const padded = point < 0 ? '0'.repeat(-point) + digits : digits.padEnd(point, '0');
  const before = padded.slice(0, Math.max(point, 0)).replace(/^0+/, '') || '0';
  const after = padded.slice(Math.max(point, 0));
  if (before.length > MAX_DIGITS || after.length > MAX_DIGITS) return undefined;
  return (sign === '-' && /[1-9]/.test(digits) ? '-' : '') + before + (after && `.${after}`);
}

export function decimalsOf(value: string): number {
  return value.split('.')[1]?.length ?? 0;
}

/** Drops the trailing zeros that lie past the first `decimals`. */
export function trimZeros(value: string, decimals: number): string {
  const [whole = '', fraction = ''] = value.split('.');
  const kept = fraction.slice(0, decimals) + fraction.slice(decimals).replace(/0+$/, '');
  return kept ? `${whole}.${kept}` : whole;
}

/** Scales the values to integers with a common unit. Also returns a function that scales one back. */
function inUnits<Values extends string[]>(...values: Values) {
  const decimals = Math.max(...values.map(decimalsOf));
  const units = values.map((value) =>
    BigInt(value.replace('.', '') + '0'.repeat(decimals - decimalsOf(value))),
  );
  return [
    units as { [Index in keyof Values]: bigint },
    (sum: bigint) => toDecimal(String(sum), -decimals),
  ] as const;
}

export function compareDecimals(a: string, b: string): number {
  const [[first, second]] = inUnits(a, b);
  return Number(first > second) - Number(first < second);
}

/** Whether `value` is `base` plus a whole number of steps. */
export function isOnStep(value: string, base: string, step: string): boolean {
  const [[at, from, size]] = inUnits(value, base, step);
  return (at - from) % size === 0n;
}

/** The nearest value above or below `value` that is `base` plus a whole number of steps. */
export function nextStep(value: string, base: string, step: string, direction: 1 | -1): string {
  const [[at, from, size], toValue] = inUnits(value, base, step);
  const past = (((at - from) % size) + size) % size;
  return toValue(direction > 0 ? at - past + size : at - (past || size)) ?? value;
}

/** A running sum that loses no digit. */
export class DecimalSum {
  #units = 0n;
  #decimals = 0;

  add(value: string): void {
    const decimals = decimalsOf(value);
    if (decimals > this.#decimals) this.#units *= 10n ** BigInt(decimals - this.#decimals);
    this.#decimals = Math.max(this.#decimals, decimals);
    this.#units += BigInt(value.replace('.', '') + '0'.repeat(this.#decimals - decimals));
  }

  /** Returns the sum. With `count` it returns the average, truncated after 20 more decimal places. */
  value(count?: number): string | undefined {
    if (!count) return toDecimal(String(this.#units), -this.#decimals);
    return toDecimal(String((this.#units * 10n ** 20n) / BigInt(count)), -this.#decimals - 20);
  }
}
