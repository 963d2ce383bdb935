/** The date and time value types, in the Gregorian calendar. Time zones only affect values with an offset. */

import { dateFormatter, LONG_MONTH, NUMERIC_DATE, orderOf, weekName } from './date-words.ts';
import { DAY, isDate, isTime, mondayOf, readStamp, type Stamp, toUtc, weekOf } from './iso-date.ts';
import {
  numericOrder,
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

const NO_SUCH_DATE: Fault = { error: 'noSuchDate' };
const NO_SUCH_TIME: Fault = { error: 'noSuchTime' };

function show(locale: string, options: Intl.DateTimeFormatOptions, date: string, time?: string): string {
  const parts = dateFormatter(locale, options).formatToParts(toUtc(date, time));
  // The year 26 must not look like 2026.
  const zeros = /^0*/.exec(date)?.[0] ?? '';
  return parts
    .map(({ type, value }) => (type === 'year' ? zeros + value : value))
    .join('')
    .replace(/\s/g, ' ');
}

function showDate(date: string, locale: string): string {
  return orderOf(locale, NUMERIC_DATE) === numericOrder(locale) ? show(locale, NUMERIC_DATE, date) : date;
}

/** Fractions of a second are not shown. */
function showTime(time: string, locale: string): string {
  return show(locale, { timeStyle: Number(time.slice(6, 8)) ? 'medium' : 'short' }, '2000-01-01', time);
}

const inServerLocale = (date: string, serverLocale: string) => plainText(showDate(date, serverLocale));
const byText = (a: string, b: string) => Number(a > b) - Number(a < b);

/** Returns an error with an example, whose day cannot be mistaken for its month. */
function expected(type: ValueType, error: string, value: string, format: Format): Fault {
  return { error, values: { example: type.format?.(value, format) ?? value } };
}

interface Plain {
  error: string;
  example: string;
  format: (value: string, format: Format) => string;
  fromTokens: (tokens: Token[], locale: string) => string | undefined;
  exists: (value: string) => boolean;
  /** Servers often hold a date or a time as a full timestamp. */
  fromStamp: (stamp: Stamp) => string | undefined;
}

function plainType({ error, example, format, fromTokens, exists, fromStamp }: Plain): ValueType {
  const fromIso = (text: string) => {
    const stamp = readStamp(text);
    return stamp ? fromStamp(stamp) : exists(text) ? text : undefined;
  };
  const type: ValueType = {
    kind: 'date',
    format,
    compare: byText,
    parse(text, settings) {
      const value = fromTokens(tokenize(text, settings.locale) ?? [], settings.locale);
      if (!value) return expected(type, error, example, settings);
      return exists(value) ? value : error === 'notTime' ? NO_SUCH_TIME : NO_SUCH_DATE;
    },
    read(stored, serverLocale) {
      const value = fromIso(stored.trim());
      if (value !== undefined || !serverLocale) return value;
      const whole = datetime.read?.(stored, serverLocale);
      const local = whole ? fromIso(whole) : type.parse(stored, { locale: serverLocale });
      return typeof local === 'string' ? local : undefined;
    },
  };
  return type;
}

/** Returns a value's date and time in `timeZone`. A value without an offset is not converted. */
export function clockOf(value: string, timeZone: string | undefined): { date: string; time: string } {
  const stamp = readStamp(value) ?? { date: value };
  return stamp.offset
    ? clockAt(instantOf(stamp), timeZone)
    : { date: stamp.date, time: stamp.time ?? '00:00' };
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

const datetime: ValueType = {
  kind: 'date',

  format(value, { locale, timeZone }) {
    const { date, time } = clockOf(value, timeZone);
    return isDate(date) ? `${showDate(date, locale)} ${showTime(time, locale)}` : value;
  },

  compare(a, b, { timeZone }) {
    const [first = 0, second = 0] = [a, b].map((value) =>
      instantOf(readStamp(value) ?? { date: value }, timeZone),
    );
    return first - second;
  },

  parse(text, format) {
    const iso = readStamp(plainText(text));
    const [date, time] = iso ? [iso.date, iso.time] : parseDayAndTime(text, format.locale);
    if (!date || !time) return expected(datetime, 'notDateTime', '2026-12-31T14:30', format);
    if (!isDate(date)) return NO_SUCH_DATE;
    return isTime(time) ? toValue({ date, time, offset: iso?.offset }, format) : NO_SUCH_TIME;
  },

  read(stored, serverLocale) {
    const stamp =
      readStamp(stored) ??
      (serverLocale ? readStamp(parseDayAndTime(stored, serverLocale).join('T')) : undefined);
    return stamp && `${stamp.date}T${stamp.time ?? '00:00'}${stamp.offset ?? ''}`;
  },

  upTo: (stored) => (isDate(stored) ? `${stored}T23:59:59.999` : stored),

  write(value, serverLocale) {
    const stamp = readStamp(value);
    return !stamp || stamp.offset ? value : `${inServerLocale(stamp.date, serverLocale)} ${stamp.time ?? ''}`;
  },
};

export const dateTypes = {
  date: {
    ...plainType({
      error: 'notDate',
      example: '2026-12-31',
      format: (value, { locale }) => showDate(value, locale),
      fromTokens: parseDay,
      exists: isDate,
      fromStamp: ({ date }) => date,
    }),
    write: inServerLocale,
  },
  time: {
    ...plainType({
      error: 'notTime',
      example: '14:30',
      format: (value, { locale }) => showTime(value, locale),
      fromTokens: parseTime,
      exists: isTime,
      fromStamp: ({ time }) => time,
    }),
    compare: (a, b) => toUtc('2000-01-01', a) - toUtc('2000-01-01', b),
  },
  datetime,
  month: plainType({
    error: 'notMonth',
    example: '2026-12',
    format: (value, { locale }) => show(locale, LONG_MONTH, `${value}-01`),
    fromTokens: parseMonth,
    exists: (value) => isDate(`${value}-01`),
    fromStamp: ({ date }) => date.slice(0, 7),
  }),
  week: plainType({
    error: 'notWeek',
    example: '2026-W52',
    format: (value, { locale }) => `${weekName(locale)} ${Number(value.slice(6))}, ${value.slice(0, 4)}`,
    fromTokens: parseWeek,
    exists: (value) => !!mondayOf(value),
    fromStamp: ({ date }) => weekOf(date),
  }),
} satisfies Record<string, ValueType>;

export type DateTypeName = keyof typeof dateTypes;

export function isDateType(name: string | undefined): name is DateTypeName {
  return Object.hasOwn(dateTypes, name ?? '');
}

/** Returns the day that a value falls on or begins with. A time has none. */
export function dayOf(name: DateTypeName, value: string, timeZone?: string): string | undefined {
  if (name === 'time' || !value) return undefined;
  return name === 'week' ? mondayOf(value) : name === 'month' ? `${value}-01` : clockOf(value, timeZone).date;
}
