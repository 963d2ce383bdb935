/** Converts between canonical values and `Date`s. A value without an offset is in the user's time zone. */

import { dayOf } from '../values/date-types.ts';
import { readStamp, weekOf } from '../values/iso-date.ts';
import { clockAt, instantOf, writeInstant } from '../values/time-zone.ts';
import type { Format } from '../values/value-type.ts';
import { type DateTypeName } from '../values/date-formats.ts';

/** A time gets today's date. A month or a week becomes its first day. */
export function toDate(name: DateTypeName, value: string, timeZone?: string): Date {
  const date = dayOf(name, value) ?? clockAt(Date.now()).date;
  const stamp = name === 'datetime' ? readStamp(value) : undefined;
  return new Date(
    stamp ? instantOf(stamp, timeZone) : instantOf({ date, time: name === 'time' ? value : undefined }),
  );
}

export function fromDate(
  name: DateTypeName,
  given: Date,
  { timeZone, withOffset, loaded = '' }: Partial<Format>,
): string {
  const instant = given.getTime();
  if (Number.isNaN(instant)) throw new RangeError('The date is invalid.');
  const offset = readStamp(loaded)?.offset;
  if (name === 'datetime' && (offset || withOffset)) return writeInstant(instant, offset, timeZone);
  const { date, time } = clockAt(instant, name === 'datetime' ? timeZone : undefined);
  return { date, time, datetime: `${date}T${time}`, month: date.slice(0, 7), week: weekOf(date) }[name];
}
