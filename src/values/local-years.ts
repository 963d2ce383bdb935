/** Dates are shown in the Gregorian calendar, but people type the year of the calendar that they live by. */

import { memo } from './memo.ts';
import { plainText } from './text.ts';

interface Era {
  /** The years, as typed, that are near the present in that calendar, and far from it in the Gregorian. */
  from: number;
  to: number;
  /** How far its years are ahead, if its months and days are the Gregorian ones. */
  ahead?: number;
}

const ERAS: Record<string, Era | undefined> = {
  buddhist: { from: 2400, to: 2699, ahead: 543 },
  persian: { from: 1250, to: 1549 },
  islamic: { from: 1250, to: 1549 },
};

/** Returns undefined for a locale that counts its years as the Gregorian calendar does. */
export const eraOf = memo(
  (locale: string) => ERAS[new Intl.DateTimeFormat(locale).resolvedOptions().calendar.replace(/-.*/, '')],
);

/** Whether the year that an ISO value starts with would be taken for one of the locale's own calendar. */
export function hasLocalYear(value: string, locale: string): boolean {
  const [era, year] = [eraOf(locale), Number(value.slice(0, 4))];
  return !!era && year >= era.from && year <= era.to;
}

/** Converts a value that was read from `text`. Returns undefined if its year is unclear, or more than that would change. */
export function toGregorian(value: string | undefined, text: string, locale: string): string | undefined {
  const era = eraOf(locale);
  const year = /^\d{4}/.exec(value ?? '')?.[0];
  // The canonical form means the same in every locale.
  if (!value || !era || !year || text.trim().startsWith(value)) return value;
  // A year of two digits could be of either calendar.
  if (!plainText(text).includes(year)) return undefined;
  if (!hasLocalYear(value, locale)) return value;
  return era.ahead === undefined ? undefined : String(Number(year) - era.ahead) + value.slice(4);
}
