import { langOf } from '../../../../dom/messages/messages.ts';
import { say } from '../../../../dom/messages/query-messages.ts';
import type { Condition } from '../../../../query/query.ts';
import { toText } from '../../../../values/field-value.ts';
import { knownZone } from '../../../../values/time-zone.ts';
import { toData } from '../../../../values/to-data.ts';
import type { CompiledColumn } from '../../../rows/columns/columns.ts';
import type { Listing } from '../listing.ts';

export const RANGE = ['ge', 'le', 'lt'] as const;

export interface Preset {
  label: string;
  conditions: Condition[];
}

const dayOf = (year: number, month: number, day: number) =>
  new Date(Date.UTC(year, month - 1, day)).toISOString().slice(0, 10);

/** The conditions for the days from `first` to `last`. A time of day runs up to the start of the day after. */
function between({ list }: Listing, column: CompiledColumn, first?: string, last?: string): Condition[] {
  const { field, type } = column;
  const start = (day: string) => toText(toData(column, `${day}T00:00`, list.store.sampleOf(field)));
  const [year = 0, month = 0, day = 0] = last?.split('-').map(Number) ?? [];
  const from: Condition[] = first
    ? [{ field, op: 'ge', value: type === 'datetime' ? start(first) : first }]
    : [];
  if (!last) return from;
  return [
    ...from,
    type === 'datetime'
      ? { field, op: 'lt', value: start(dayOf(year, month, day + 1)) }
      : { field, op: 'le', value: last },
  ];
}

/** They become fixed dates, so that a link shows everyone the same rows. */
export function presetsFor(listing: Listing, column: CompiledColumn): Preset[] {
  const { grid } = listing;
  const today = new Intl.DateTimeFormat('en-CA', { timeZone: knownZone(column.timeZone) }).formatToParts();
  const [year = 0, month = 0, day = 0] = ['year', 'month', 'day'].map((name) =>
    Number(today.find(({ type }) => type === name)?.value),
  );
  const relative = new Intl.RelativeTimeFormat(langOf(grid), { numeric: 'auto' });
  const named = (offset: number, unit: 'day' | 'month' | 'year') =>
    relative.format(offset, unit).replace(/^./, (letter) => letter.toLocaleUpperCase(langOf(grid)));
  const ranges = [
    [named(0, 'day'), dayOf(year, month, day), dayOf(year, month, day)],
    ...[7, 30].map((count) => [
      say(grid, 'lastDays', { count }),
      dayOf(year, month, day - count + 1),
      dayOf(year, month, day),
    ]),
    ...[0, -1].map((offset) => [
      named(offset, 'month'),
      dayOf(year, month + offset, 1),
      dayOf(year, month + offset + 1, 0),
    ]),
    ...[0, -1].map((offset) => [
      named(offset, 'year'),
      dayOf(year + offset, 1, 1),
      dayOf(year + offset, 12, 31),
    ]),
  ];
  return ranges.map(([label = '', first, last]) => ({
    label,
    conditions: between(listing, column, first, last),
  }));
}
