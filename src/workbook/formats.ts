/** What a cell's number format says about its number: whether it is a date, a percentage or a code. */

import { toDecimal, trimZeros } from '../values/decimal.ts';
import { DAY, fromUtc, toUtc } from '../values/iso-date.ts';
import type { Cell } from './cells.ts';

/** The digits that a spreadsheet keeps of a number. */
export const NUMBER_DIGITS = 15;
/** Excel takes 1900 for a leap year, so its day numbers are right only from March on. */
export const FIRST_DAY = '1900-03-01';
const EPOCH = toUtc('1899-12-30');
const DAYS_TO_1904 = 1462;
const LAST_SERIAL = 2_958_465;

export interface NumberFormat {
  readonly showsDate?: boolean;
  readonly showsTime?: boolean;
  readonly isPercent?: boolean;
  readonly decimals?: number | undefined;
  readonly digits?: number | undefined;
}

/** The formats that a workbook need not spell out. Those from 27 on are East Asian and Thai. */
export function builtInFormat(id: number): string {
  const within = (...ranges: [number, number][]) => ranges.some(([first, last]) => id >= first && id <= last);
  if (within([18, 21], [32, 35], [45, 47], [55, 56], [75, 76], [78, 80])) return 'h:mm';
  if (within([14, 17], [27, 36], [50, 58], [71, 74], [81, 81])) return 'yy';
  if (within([2, 2], [4, 4], [7, 8], [39, 40], [43, 44])) return '0.00';
  if (within([1, 1], [3, 3], [5, 6], [37, 38], [41, 42])) return '0';
  return { 9: '0%', 10: '0.00%', 22: 'yy h:mm', 77: 'yy h:mm' }[id] ?? 'General';
}

export function readFormat(code: string): NumberFormat {
  // Quoted and escaped text, padding, colours and locales say nothing about the number.
  const [own = ''] = code.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general/gi, '').split(';');
  const showsTime = /[hs]/i.test(own);
  const showsDate = /[dy]/i.test(own) || (!showsTime && /m/i.test(own));
  if (showsDate || showsTime) return { showsDate, showsTime };
  const isPercent = own.includes('%');
  const fraction = /^[^.e/]*[0#](?:\.(0+))?[^.0#?e/,]*$/i.exec(own);
  const decimals = fraction ? (fraction[1]?.length ?? 0) + (isPercent ? 2 : 0) : undefined;
  return { isPercent, decimals, digits: /^00+$/.test(own) ? own.length : undefined };
}

/** Reads a stored number. It drops the digits past the fifteenth, which are noise that no spreadsheet shows. */
export function cellOfNumber(stored: string, format: NumberFormat, is1904: boolean, isTotal?: boolean): Cell {
  const number = Number(stored);
  const { showsDate, showsTime, decimals, digits, isPercent } = format;
  if (showsTime && !showsDate && number >= 0 && number < 1) {
    return { kind: 'date', value: fromUtc(Math.round(number * 86_400) * 1000).time, showsTime };
  }
  const serial = is1904 ? number + DAYS_TO_1904 : number < 60 ? number + 1 : number;
  if (showsDate && number >= Number(!is1904) && serial < LAST_SERIAL + 1) {
    const { date, time } = fromUtc(EPOCH + Math.round(serial * 86_400) * 1000);
    return { kind: 'date', value: time === '00:00' ? date : `${date}T${time}`, showsTime };
  }
  const isPlain = stored.length <= NUMBER_DIGITS && /^-?(0|[1-9]\d*)(\.\d*[1-9])?$/.test(stored);
  const exact = isPlain ? stored : toDecimal(number.toPrecision(NUMBER_DIGITS));
  if (exact === undefined) return { kind: 'error', value: stored };
  return {
    kind: 'number',
    value: isPlain ? exact : trimZeros(exact, 0),
    decimals,
    digits,
    isPercent,
    isTotal,
  };
}

/** The inverse, for the value of a date cell. */
export function serialOf(value: string): number {
  if (value.charAt(2) === ':') return toUtc('1970-01-01', value) / DAY;
  const [date = '', time] = value.split('T');
  return (toUtc(date, time) - EPOCH) / DAY;
}
