/** The date and time value types, in the Gregorian calendar. Time zones only affect values with an offset. */

import { DAY, isDate, isTime, mondayOf, readStamp, type Stamp, toUtc } from './iso-date.ts';
import { eraOf, toGregorian } from './local-years.ts';
import {
  parseDay,
  parseDayAndTime,
  parseMonth,
  parseTime,
  parseWeek,
  type Token,
  tokenize,
} from './parse-date.ts';
import { plainText } from './text.ts';
import { clockAt, instantOf, instantsOf, offsetAt, writeInstant } from './time-zone.ts';
import type { Fault, Format, ValueType } from './value-type.ts';
import { clockOf, dateFormats, type DateTypeName, type PlainFormat, showDate } from './date-formats.ts';

const NO_SUCH_DATE: Fault = { error: 'noSuchDate' };
const NO_SUCH_TIME: Fault = { error: 'noSuchTime' };

/** A server would take the year of `29/03/2026` for one of its locale's own calendar, so there it gets the canonical form. */
const inServerLocale = (date: string, serverLocale: string) =>
  eraOf(serverLocale) ? date : plainText(showDate(date, serverLocale));
const byText = (a: string, b: string) => Number(a > b) - Number(a < b);

/** Returns an error with an example, whose day cannot be mistaken for its month. */
function expected(type: ValueType, error: string, value: string, format: Format): Fault {
  return { error, values: { example: type.format?.(value, format) ?? value } };
}

interface Plain {
  error: string;
  example: string;
  fromTokens: (tokens: Token[], locale: string) => string | undefined;
}

function plainType(
  { exists, format, read: fromIso }: PlainFormat,
  { error, example, fromTokens }: Plain,
): ValueType {
  const type: ValueType = {
    kind: 'date',
    format,
    compare: byText,
    parse(text, settings) {
      const { locale } = settings;
      const value = toGregorian(fromTokens(tokenize(text, locale) ?? [], locale), text, locale);
      if (!value) return expected(type, error, example, settings);
      return exists(value) ? value : error === 'notTime' ? NO_SUCH_TIME : NO_SUCH_DATE;
    },
    read(stored, serverLocale) {
      const value = fromIso(stored);
      if (value !== undefined || !serverLocale) return value;
      const whole = datetime.read?.(stored, serverLocale);
      const local = whole ? fromIso(whole) : type.parse(stored, { locale: serverLocale });
      return typeof local === 'string' ? local : undefined;
    },
  };
  return type;
}

/** Converts a local date and time to a value. It has an offset if the loaded value had one, or with `withOffset`. */
function toValue(stamp: Stamp, { timeZone, withOffset, loaded = '' }: Format): string | Fault {
  const before = readStamp(loaded);
  const instants = stamp.offset ? [instantOf(stamp)] : instantsOf(stamp, timeZone);
  // In the hour that daylight saving repeats, an edit stays on the side that the loaded value was on.
  const was = before?.offset ? instantOf(before) : 0;
  const isBeside = (each: number) =>
    Math.abs(each - was) < DAY && offsetAt(each, timeZone) === offsetAt(was, timeZone);
  const instant = instants.find(isBeside) ?? instants[0];
  if (instant === undefined) return { error: 'skippedTime' };
  if (withOffset || before?.offset) return writeInstant(instant, before?.offset, timeZone);
  const { date, time } = stamp.offset ? clockAt(instant, timeZone) : stamp;
  return `${date}T${time ?? ''}`;
}

function dayAndTimeOf(text: string, locale: string): [date?: string, time?: string] {
  const [date, time] = parseDayAndTime(text, locale);
  return [toGregorian(date, text, locale), time];
}

const datetime: ValueType = {
  kind: 'date',
  format: dateFormats.datetime.format,

  compare(a, b, { timeZone }) {
    const [first = 0, second = 0] = [a, b].map((value) =>
      instantOf(readStamp(value) ?? { date: value }, timeZone),
    );
    return first - second;
  },

  parse(text, format) {
    const iso = readStamp(plainText(text));
    const [date, time] = iso ? [iso.date, iso.time] : dayAndTimeOf(text, format.locale);
    if (!date || !time) return expected(datetime, 'notDateTime', '2026-12-31T14:30', format);
    if (!isDate(date)) return NO_SUCH_DATE;
    return isTime(time) ? toValue({ date, time, offset: iso?.offset }, format) : NO_SUCH_TIME;
  },

  read(stored, serverLocale) {
    const { read } = dateFormats.datetime;
    return read(stored) ?? (serverLocale ? read(dayAndTimeOf(stored, serverLocale).join('T')) : undefined);
  },

  upTo: (stored) => (isDate(stored) ? `${stored}T23:59:59.999` : stored),

  write(value, serverLocale) {
    const stamp = readStamp(value);
    return !stamp || stamp.offset || eraOf(serverLocale)
      ? value
      : `${inServerLocale(stamp.date, serverLocale)} ${stamp.time ?? ''}`;
  },
};

export const dateTypes = {
  date: {
    ...plainType(dateFormats.date, { error: 'notDate', example: '2026-12-31', fromTokens: parseDay }),
    write: inServerLocale,
  },
  time: {
    ...plainType(dateFormats.time, { error: 'notTime', example: '14:30', fromTokens: parseTime }),
    compare: (a, b) => toUtc('2000-01-01', a) - toUtc('2000-01-01', b),
  },
  datetime,
  month: plainType(dateFormats.month, { error: 'notMonth', example: '2026-12', fromTokens: parseMonth }),
  week: plainType(dateFormats.week, { error: 'notWeek', example: '2026-W52', fromTokens: parseWeek }),
} satisfies Record<DateTypeName, ValueType>;

/** Returns the day that a value falls on or begins with. A time has none. */
export function dayOf(name: DateTypeName, value: string, timeZone?: string): string | undefined {
  if (name === 'time' || !value) return undefined;
  return name === 'week' ? mondayOf(value) : name === 'month' ? `${value}-01` : clockOf(value, timeZone).date;
}
