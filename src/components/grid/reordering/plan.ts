import { Failure } from '../../../dom/http/failure.ts';
import { distinctIntegers } from '../../../store/positions.ts';
import { toText } from '../../../values/field-value.ts';
import { identityOf } from '../../../values/key.ts';
import { findValue } from '../../../values/path.ts';
import type { GridHost } from '../grid-host.ts';

export type Step = readonly [row: unknown, position: number];

/**
 * The rows that need another position number, so that they stand in the order of `rows`. An undefined row is one that
 * the server has yet to send. The existing numbers are reused, so only the rows between the two places change.
 */
export async function planOrder(list: GridHost, field: string, rows: readonly unknown[]): Promise<Step[]> {
  const positionOf = (row: unknown) => toText(findValue(row, field));
  const stepsTo = (all: readonly unknown[], positions: readonly number[]) =>
    all.flatMap((row, index): Step[] => {
      const position = positions[index] ?? index + 1;
      return String(position) === positionOf(row) ? [] : [[row, position]];
    });

  const loaded = rows.filter((row) => row !== undefined);
  const inUse = distinctIntegers(loaded.map(positionOf));
  if (inUse.length > 0) {
    const steps = stepsTo(loaded, inUse);
    const between = rows.slice(rows.indexOf(steps[0]?.[0]), rows.indexOf(steps.at(-1)?.[0]));
    if (!between.includes(undefined)) return steps;
  }
  if (!list.store.isPage) return stepsTo(loaded, []);
  const all = await withOtherPages(list, rows);
  return stepsTo(all, distinctIntegers(all.map(positionOf)));
}

/** Returns all the server's rows, with those that the grid has in the order of `rows`. */
async function withOtherPages({ source, store }: GridHost, rows: readonly unknown[]): Promise<unknown[]> {
  const idOf = (row: unknown) => identityOf(store.keyFields, row);
  const served = (await source?.findAll())?.rows ?? [];
  const loaded = new Set(rows.filter((row) => row !== undefined).map(idOf));
  const others = served.filter((row) => !loaded.has(idOf(row)));
  if (served.length - others.length !== loaded.size) throw new Failure('changed');
  // With virtual scrolling, each gap stands for one of the other rows.
  if (rows.includes(undefined)) {
    const next = others.values();
    return [...rows.map((row) => row ?? next.next().value), ...next].filter((row) => row !== undefined);
  }
  const start = served.findIndex((row) => loaded.has(idOf(row)));
  return [...others.slice(0, start), ...rows, ...others.slice(start)];
}

/** Whether the rows that have a position are listed by it. */
export function isListedByPosition(rows: readonly unknown[], field: string): boolean {
  const positions = rows.flatMap((row) => toText(findValue(row, field)) || []).map(Number);
  return positions.every((position, index) => position >= (positions[index - 1] ?? -Infinity));
}
