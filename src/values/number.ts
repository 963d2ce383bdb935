const CANONICAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
/** Longer than any float written out in full. */
const MAX_LENGTH = 400;

const significantDigits = (text: string) => text.replace(/e.*|\D/gi, '').replace(/^0+|0+$/g, '');

/** Parses canonical `text`. Returns undefined if it is not a number, or if a float would lose digits of it. */
export function exactNumber(text: string): number | undefined {
  if (text.length > MAX_LENGTH || !CANONICAL.test(text)) return undefined;
  const number = Number(text);
  return significantDigits(String(number)) === significantDigits(text) ? number : undefined;
}

/** Rounds away the noise that float arithmetic leaves in the last digits. */
export function withoutNoise(number: number): number {
  return Number.isInteger(number) ? number : Number(number.toPrecision(15));
}
