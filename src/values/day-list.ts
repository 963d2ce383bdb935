import { isDate, weekdayOf } from './iso-date.ts';

const WEEKDAYS = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'];

/** Returns a test for one entry in a list of days: a weekday (`sat`), a date, or a range (`2026-12-24..2026-12-26`). */
export function dayTest(entry: string): ((date: string) => boolean) | undefined {
  const weekday = WEEKDAYS.indexOf(entry.toLowerCase());
  if (weekday >= 0) return (date) => weekdayOf(date) === weekday;
  const [first = '', last = first] = entry.split('..');
  return isDate(first) && isDate(last) ? (date) => date >= first && date <= last : undefined;
}
