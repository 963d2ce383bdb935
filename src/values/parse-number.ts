/** Parses a number as people type it. A separator that cannot be grouping is the decimal mark. Else the locale decides. */

import { MAX_DIGITS, toDecimal } from './decimal.ts';
import { plainText } from './text.ts';
import type { Fault } from './value-type.ts';

export interface NumberSymbols {
  decimal: string;
  group: string;
  /** Groups are of two digits, except the last: `1,23,456`. */
  groupsInPairs: boolean;
  /** The symbols that may appear beside the number, such as currency signs. */
  units: readonly (string | RegExp)[];
  /** Parentheses make the number negative. */
  accounting: boolean;
}

const NOT_A_NUMBER: Fault = { error: 'notNumber' };
const TOO_LONG: Fault = { error: 'tooManyDigits', values: { count: MAX_DIGITS } };
const MAX_LENGTH = 1000;
const UNIT = '¤';

export function parseNumber(text: string, symbols: NumberSymbols): string | Fault {
  if (text.length > MAX_LENGTH) return TOO_LONG;
  // In `12,-` the dash stands for no cents, and is no minus.
  const plain = plainText(text)
    .toLowerCase()
    .replace(/(?<=\d)[.,] ?--?(?![\d-])/, '');
  // Units are replaced first, because one may contain a dot: `kr.`
  const marked =
    symbols.units.map((unit) => plain.replace(unit, UNIT)).find((each) => each !== plain) ?? plain;
  const digits = /[\d.,٫](?:[\d.,٫' ]*[\d.,٫])?/.exec(marked)?.[0] ?? '';
  const frame = marked.replace(digits, '0').replace(UNIT, '').replaceAll(' ', '');
  const isNegative = frame === '-0' || frame === '0-' || (symbols.accounting && frame === '(0)');
  if (!/\d/.test(digits) || !(isNegative || frame === '0' || frame === '+0')) return NOT_A_NUMBER;

  const unsigned = withoutGroups(digits, symbols);
  if (typeof unsigned !== 'string') return unsigned;
  return toDecimal((isNegative ? '-' : '') + unsigned) ?? TOO_LONG;
}

function withoutGroups(digits: string, symbols: NumberSymbols): string | Fault {
  const [, whole = '', mark = '', fraction = ''] = /^(.*)([.,٫])(\d*)$/.exec(digits) ?? [];
  const asWhole = mark === '٫' ? undefined : ungrouped(digits, symbols);
  const before = mark && !whole.includes(mark) ? ungrouped(whole, symbols) : undefined;
  const asFraction = before === undefined ? undefined : `${before}.${fraction}`;
  if (asWhole === undefined || asFraction === undefined) return asWhole ?? asFraction ?? NOT_A_NUMBER;

  if (mark === symbols.decimal) return asFraction;
  if (mark === symbols.group) return asWhole;
  // The locale has no use for this mark, so `1.500` in French could be either.
  return {
    error: 'ambiguousNumber',
    values: { whole: asWhole, fraction: whole + symbols.decimal + fraction },
  };
}

/** Returns the digits of a whole number, if its group separators are all the same and correctly placed. */
function ungrouped(digits: string, { groupsInPairs }: NumberSymbols): string | undefined {
  const isWhole =
    /^(\d*|[1-9]\d{0,2}(\D)\d{3}(\2\d{3})*)$/.test(digits) ||
    (groupsInPairs && /^[1-9]\d?(\D)(\d\d\1)+\d{3}$/.test(digits));
  return isWhole && !digits.includes('٫') ? digits.replace(/\D/g, '') : undefined;
}
