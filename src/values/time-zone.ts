/** Converts between instants and local times. The default time zone is the user's. */

import { DAY, fromUtc, MINUTE, pad, type Stamp, toUtc } from './iso-date.ts';
import { memo } from './memo.ts';

const offsetFormatter = memo(
  (timeZone: string) => new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' }),
);

/** Returns in milliseconds the offset at the end of `text`: `+01:00`, a historical `+00:53:28`, or none. */
function readOffset(text: string): number {
  const [, sign, hours = 0, minutes = 0, seconds = 0] = /([+−-])(\d\d):(\d\d)(?::(\d\d))?$/.exec(text) ?? [];
  return (sign === '+' ? 1000 : -1000) * ((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds));
}

export function offsetAt(instant: number, timeZone: string | undefined): number {
  if (timeZone) return readOffset(offsetFormatter(timeZone).format(instant));
  // A cached formatter would keep the old zone after the user's zone changes, so this uses `Date`.
  const local = new Date(instant);
  const clock = new Date(0);
  clock.setUTCFullYear(local.getFullYear(), local.getMonth(), local.getDate());
  return (
    clock.setUTCHours(local.getHours(), local.getMinutes(), local.getSeconds(), local.getMilliseconds()) -
    instant
  );
}

/** Returns the local date and time of an instant. */
export function clockAt(instant: number, timeZone?: string) {
  return fromUtc(instant + offsetAt(instant, timeZone));
}

/** Returns the instants with this local time: none if daylight saving skips it, and two if it repeats it. */
export function instantsOf({ date, time }: Stamp, timeZone?: string): number[] {
  const clock = toUtc(date, time);
  const offsets = new Set([offsetAt(clock - DAY, timeZone), offsetAt(clock + DAY, timeZone)]);
  return [...offsets]
    .filter((offset) => offsetAt(clock - offset, timeZone) === offset)
    .map((offset) => clock - offset);
}

export function instantOf(stamp: Stamp, timeZone?: string): number {
  const clock = toUtc(stamp.date, stamp.time);
  if (stamp.offset) return clock - readOffset(stamp.offset);
  return instantsOf(stamp, timeZone)[0] ?? clock - offsetAt(clock - DAY, timeZone);
}

/** Formats an instant in RFC 3339, with the given offset or else the zone's. */
export function writeInstant(instant: number, offset: string | undefined, timeZone?: string): string {
  const minutes = offsetAt(instant, timeZone) / MINUTE;
  const size = Math.abs(minutes);
  const zones = Number.isInteger(size)
    ? `${minutes < 0 ? '-' : '+'}${pad(Math.floor(size / 60))}:${pad(size % 60)}`
    : 'Z';
  const { date, time } = fromUtc(instant + readOffset(offset ?? zones));
  return `${date}T${time.padEnd(8, ':00')}${offset ?? zones}`;
}

export function isTimeZone(name: string): boolean {
  try {
    return !!offsetFormatter(name);
  } catch {
    return false;
  }
}

/** Returns undefined for an invalid zone. The input reports that error itself. */
export function knownZone(name: string | undefined): string | undefined {
  return name && isTimeZone(name) ? name : undefined;
}
