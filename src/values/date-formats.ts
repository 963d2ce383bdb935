/** Shows stored dates and times. It is apart from parsing what users type, which a list of rows does not need. */

import { dateFormatter, LONG_MONTH, NUMERIC_DATE, numericOrder, orderOf, weekName } from './date-order.ts';
import { isDate, isTime, mondayOf, readStamp, type Stamp, toUtc, weekOf } from './iso-date.ts';
import { hasLocalYear } from './local-years.ts';
import { clockAt, instantOf } from './time-zone.ts';
import type { Format } from './value-type.ts';

interface DateFormat {
  /** Reads a value in ISO 8601. */
  read: (stored: string) => string | undefined;
  format: (value: string, format: Format) => string;
}

export interface PlainFormat extends DateFormat {
  exists: (value: string) => boolean;
}

function show(locale: string, options: Intl.DateTimeFormatOptions, date: string, time?: string): string {
  const parts = dateFormatter(locale, options).formatToParts(toUtc(date, time));
  // The year 26 must not look like 2026.
  const zeros = /^0*/.exec(date)?.[0] ?? '';
  return parts
    .map(({ type, value }) => (type === 'year' ? zeros + value : value))
    .join('')
    .replace(/\s/g, ' ');
}

export function showDate(date: string, locale: string): string {
  const isClear = orderOf(locale, NUMERIC_DATE) === numericOrder(locale) && !hasLocalYear(date, locale);
  return isClear ? show(locale, NUMERIC_DATE, date) : date;
}

/** Fractions of a second are not shown. */
function showTime(time: string, locale: string): string {
  return show(locale, { timeStyle: Number(time.slice(6, 8)) ? 'medium' : 'short' }, '2000-01-01', time);
}

/** Returns a value's date and time in `timeZone`. A value without an offset is not converted. */
export function clockOf(value: string, timeZone: string | undefined): { date: string; time: string } {
  const stamp = readStamp(value) ?? { date: value };
  return stamp.offset
    ? clockAt(instantOf(stamp), timeZone)
    : { date: stamp.date, time: stamp.time ?? '00:00' };
}

/** Servers often hold a date or a time as a full timestamp, which `fromStamp` converts. */
function plain(
  exists: PlainFormat['exists'],
  fromStamp: (stamp: Stamp) => string | undefined,
  format: (value: string, locale: string) => string,
): PlainFormat {
  return {
    exists,
    format: (value, { locale }) => format(value, locale),
    read(stored) {
      const [stamp, text] = [readStamp(stored), stored.trim()];
      return stamp ? fromStamp(stamp) : exists(text) ? text : undefined;
    },
  };
}

const datetime: DateFormat = {
  read(stored) {
    const stamp = readStamp(stored);
    return stamp && `${stamp.date}T${stamp.time ?? '00:00'}${stamp.offset ?? ''}`;
  },
  format(value, { locale, timeZone }) {
    const { date, time } = clockOf(value, timeZone);
    return isDate(date) ? `${showDate(date, locale)} ${showTime(time, locale)}` : value;
  },
};

export const dateFormats = {
  date: plain(isDate, ({ date }) => date, showDate),
  time: plain(isTime, ({ time }) => time, showTime),
  datetime,
  month: plain(
    (value) => isDate(`${value}-01`),
    ({ date }) => date.slice(0, 7),
    (value, locale) => (hasLocalYear(value, locale) ? value : show(locale, LONG_MONTH, `${value}-01`)),
  ),
  week: plain(
    (value) => !!mondayOf(value),
    ({ date }) => weekOf(date),
    (value, locale) =>
      hasLocalYear(value, locale)
        ? value
        : `${weekName(locale)} ${Number(value.slice(6))}, ${value.slice(0, 4)}`,
  ),
};

export type DateTypeName = keyof typeof dateFormats;

export function isDateType(name: string | undefined): name is DateTypeName {
  return Object.hasOwn(dateFormats, name ?? '');
}
