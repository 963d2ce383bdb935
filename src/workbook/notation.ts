/** Infers how a file writes the numbers and dates that it has as text. */

export type DecimalMark = ',' | '.';
export type DateOrder = 'dmy' | 'mdy' | 'ymd';

export const NUMERIC_DATE = /^\s*(\d\d?)[./-](\d\d?)[./-]\d/;
/** A longer cell is no number that can be read, so it says nothing about the others. */
const MAX_NUMBER_LENGTH = 1000;

export const decimalMarkIn = (locale: string): DecimalMark =>
  (1.5).toLocaleString(locale).includes(',') ? ',' : '.';

/** Gives the mark that a number shows to be the decimal one. With `either`, its one mark could be that or a grouping. */
function markIn(text: string): DecimalMark | 'either' | undefined {
  const short = text.length > MAX_NUMBER_LENGTH ? '' : text;
  const [, before = '', mark, after = ''] = /(?<![\d.,])([\d.,]*)([.,])(\d+)\D*$/.exec(short) ?? [];
  if (!mark) return undefined;
  if (before.includes(mark)) return mark === ',' ? '.' : ',';
  return after.length !== 3 || /[.,]|^0?$|\d{4}/.test(before) ? (mark as DecimalMark) : 'either';
}

export const isAmbiguousNumber = (text: string) => markIn(text) === 'either';

/**
 * Infers a file's decimal mark, for ambiguous numbers such as `1,500`. It looks at the other numbers first, and then at
 * the delimiter: programs that write decimal commas separate by semicolons.
 */
export function decimalMarkOf(numbers: readonly string[], delimiter?: string): DecimalMark | undefined {
  const found = new Set(numbers.map(markIn));
  const [mark, other] = (['.', ','] as const).filter((each) => found.has(each));
  if (mark) return other ? undefined : mark;
  return delimiter === ',' ? '.' : undefined;
}

/** Infers from a file's other dates whether `3/4/2026` has the day first. Returns undefined if that is unclear. */
export function isDayFirst(dates: readonly string[]): boolean | undefined {
  const pairs = dates.map((text) => NUMERIC_DATE.exec(text)?.slice(1).map(Number) ?? []);
  const [dayFirst, monthFirst] = [0, 1].map((place) => pairs.some((pair) => (pair[place] ?? 0) > 12));
  // No region writes the month first with dots.
  if (!monthFirst && dates.some((text) => /^\s*\d\d?\.\d\d?\.\d{4}/.test(text))) return true;
  return dayFirst === monthFirst ? undefined : dayFirst;
}

export function isAmbiguousDate(text: string): boolean {
  const [first = 0, second = 0] = NUMERIC_DATE.exec(text)?.slice(1).map(Number) ?? [];
  return first !== second && first <= 12 && second <= 12;
}
