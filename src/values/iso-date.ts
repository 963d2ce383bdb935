/** Dates and times as ISO 8601 strings. Arithmetic is in UTC, where every day exists and has 24 hours. */

export const MINUTE = 60_000;
export const DAY = 1440 * MINUTE;

export interface Stamp {
  date: string;
  time?: string;
  /** `Z` or `+01:00`. */
  offset?: string;
}

export const pad = (number: number | string, length = 2) => String(number).padStart(length, '0');

/** Returns the timestamp of a date and time, read as UTC. */
export function toUtc(date: string, time = '00:00'): number {
  return Date.parse(`${date}T${time.slice(0, 12)}Z`);
}

/** This is the inverse of `toUtc`. It omits the seconds if they are zero. */
export function fromUtc(milliseconds: number): Required<Omit<Stamp, 'offset'>> {
  const [date = '', time = ''] = new Date(milliseconds).toISOString().split('T');
  return { date, time: time.replace(/(:00)?\.000Z|Z/, '') };
}

/** `Date` would roll 30 February over into March. */
export function isDate(date: string): boolean {
  const milliseconds = /^(?!0000)\d{4}-\d\d-\d\d$/.test(date) ? toUtc(date) : NaN;
  return new Date(milliseconds).getUTCDate() === Number(date.slice(8));
}

export function isTime(time: string): boolean {
  return /^([01]\d|2[0-3]):[0-5]\d(:[0-5]\d(\.\d{1,9})?)?$/.test(time);
}

/** Parses an ISO date as servers and databases write it, with or without a time and an offset. */
export function readStamp(text: string): Stamp | undefined {
  const [, date = '', time, utc, hours, minutes = '00'] =
    /^(\d{4}-\d\d-\d\d)(?:[T ]([\d:.]+) ?(?:(Z|UTC)|([+-](?:[01]\d|2[0-3]))(?::?([0-5]\d))?)?)?$/i.exec(
      text.trim(),
    ) ?? [];
  if (!isDate(date) || (time !== undefined && !isTime(time))) return undefined;
  return { date, time, offset: utc ? 'Z' : hours && `${hours}:${minutes}` };
}

/** Returns 0 for Monday. */
export function weekdayOf(date: string): number {
  return (new Date(toUtc(date)).getUTCDay() + 6) % 7;
}

/** An ISO week belongs to the year of its Thursday. */
export function weekOf(date: string): string {
  const thursday = toUtc(date) + (3 - weekdayOf(date)) * DAY;
  const year = fromUtc(thursday).date.slice(0, 4);
  return `${year}-W${pad(Math.floor((thursday - toUtc(`${year}-01-01`)) / DAY / 7) + 1)}`;
}

/** Returns undefined if the year has no such week. */
export function mondayOf(week: string): string | undefined {
  const [, year, number] = /^((?!0000)\d{4})-W(\d\d)$/.exec(week) ?? [];
  if (!year) return undefined;
  const inFirstWeek = `${year}-01-04`;
  const { date } = fromUtc(toUtc(inFirstWeek) + ((Number(number) - 1) * 7 - weekdayOf(inFirstWeek)) * DAY);
  return isDate(date) && weekOf(date) === week ? date : undefined;
}
