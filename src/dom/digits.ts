/** Shows the library's own whole numbers, such as a page or a year, in the digits of the values around them. */

import { plainText } from '../values/text.ts';

export function inDigitsOf(locale: string, number: number): string {
  return number.toLocaleString(locale, { useGrouping: false });
}

/** A native number input shows the browser's digits, whatever the page's language. */
export function inputTypeFor(locale: string): 'number' | 'text' {
  return inDigitsOf(locale, 1) === '1' ? 'number' : 'text';
}

/** Reads digits of any script. A blank input gives 0. */
export function numberIn(control: { value: string }): number {
  return Number(plainText(control.value));
}
