/** The calendar's arithmetic. Days are ISO strings, and are calculated in UTC, where no day is ever skipped. */

import { UTCDateMini } from '@date-fns/utc/date/mini';
import { addDays } from 'date-fns/addDays';
import { addMonths } from 'date-fns/addMonths';
import { startOfWeek } from 'date-fns/startOfWeek';
import type { Day } from 'date-fns';
import { fromUtc, pad, toUtc } from '../../values/iso-date.ts';

export type Unit = 'day' | 'week' | 'month';

const FIRST = toUtc('0001-01-01');
const LAST = toUtc('9999-12-31');
const MONTHS_PER_ROW = 3;

const dateOf = (day: string) => new UTCDateMini(toUtc(day));
const dayOf = (date: Date) => fromUtc(Math.min(Math.max(date.getTime(), FIRST), LAST)).date;
const table = <Cell>(rows: number, columns: number, cell: (index: number) => Cell) =>
  Array.from({ length: rows }, (_, row) =>
    Array.from({ length: columns }, (_, column) => cell(row * columns + column)),
  );

const plusDays = (day: string, count: number) => dayOf(addDays(dateOf(day), count));
export const plusMonths = (day: string, count: number) => dayOf(addMonths(dateOf(day), count));

/** ISO weeks always start on Monday. Monday is also the fallback in a browser without week info. */
export function firstWeekday(locale: string, unit: Unit): Day {
  interface WeekInfo {
    firstDay: number;
  }
  const known = new Intl.Locale(locale) as { getWeekInfo?: () => WeekInfo; weekInfo?: WeekInfo };
  const firstDay = unit === 'week' ? 1 : ((known.getWeekInfo?.() ?? known.weekInfo)?.firstDay ?? 1);
  return (firstDay % 7) as Day;
}

/** The first day of the unit that `day` lies in. */
export function startOf(unit: Unit, day: string, weekStartsOn: Day = 1): string {
  if (unit === 'week') return dayOf(startOfWeek(dateOf(day), { weekStartsOn }));
  return unit === 'month' ? `${day.slice(0, 7)}-01` : day;
}

/** Returns the calendar page that contains `day`. It always has six weeks, so that the buttons do not move. */
export function pageOf(unit: Unit, day: string, weekStartsOn: Day): string[][] {
  if (unit === 'month') return table(4, MONTHS_PER_ROW, (index) => `${day.slice(0, 4)}-${pad(index + 1)}-01`);
  const first = startOf('week', startOf('month', day), weekStartsOn);
  return table(6, 7, (index) => plusDays(first, index));
}

/** Returns the day that a key moves the focus to. `forward` is -1 in a right-to-left page. */
export function move(
  unit: Unit,
  day: string,
  key: string,
  weekStartsOn: Day,
  forward: number,
): string | undefined {
  const byMonth = unit === 'month';
  const columns = byMonth ? MONTHS_PER_ROW : 7;
  const column =
    pageOf(unit, day, weekStartsOn)
      .flat()
      .indexOf(startOf(byMonth ? unit : 'day', day)) % columns;
  const cells = {
    ArrowLeft: -forward,
    ArrowRight: forward,
    ArrowUp: -columns,
    ArrowDown: columns,
    Home: -column,
    End: columns - 1 - column,
  }[key];
  if (cells !== undefined) return byMonth ? plusMonths(day, cells) : plusDays(day, cells);
  const page = byMonth ? 12 : 1;
  const months = { PageUp: -page, PageDown: page, 'Shift+PageUp': -12, 'Shift+PageDown': 12 }[key];
  return months === undefined ? undefined : plusMonths(day, months);
}
