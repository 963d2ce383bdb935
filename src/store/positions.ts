import { toText } from '../values/field-value.ts';
import { exactNumber } from '../values/number.ts';
import type { Collection } from './collection.ts';
import type { Row } from './row.ts';

/**
 * The value of the order field for each row shown. Until the rows are rearranged they keep the values that they
 * came with. Then they count up from 1, or from 0 if the stored ones do.
 */
export function positionsOf(collection: Collection): Map<Row, string> {
  const { rows, orderField } = collection;
  if (!orderField) return new Map();
  const rendered = new Set(collection.initial);
  // What an added row has is only its template's default.
  const loadedText = (row: Row) =>
    rendered.has(row) || collection.wasLoaded(row) ? toText(row.original.get(orderField)) : '';
  const first = collection.loaded.some((row) => loadedText(row) === '0') ? 0 : 1;
  if (!collection.rearranged && !rows.some((row) => row.spare && row.changed)) {
    return new Map(rows.map((row, index) => [row, loadedText(row) || String(first + index)]));
  }

  // Counting up would change every row below a deleted one. Dealing out the values in use changes none.
  const valuesOf = (some: readonly Row[]) =>
    collection.changesOnly ? distinctIntegers(some.map(loadedText)) : [];
  // The new rows of a form that was rendered again have theirs already.
  const all = valuesOf(rows);
  const inUse = all.length > 0 ? all : valuesOf(rows.filter((row) => collection.isStored(row)));
  const next = (inUse.at(-1) ?? first - 1) + 1;
  return new Map(rows.map((row, index) => [row, String(inUse[index] ?? next + index - inUse.length)]));
}

/** Whether a stored row must be saved because its place has changed. */
export function isMoved(collection: Collection, row: Row, positions: ReadonlyMap<Row, string>): boolean {
  const { orderField, rearranged } = collection;
  if (orderField === undefined) return false;
  const loaded = toText(row.original.get(orderField));
  return loaded === '' ? rearranged : loaded !== positions.get(row);
}

/** `rows` in the order of their order field's text. Those without a position come last. */
export function byPosition<Item>(rows: readonly Item[], textOf: (row: Item) => string): Item[] {
  return rows
    .map((row) => ({ row, position: exactNumber(textOf(row)) ?? Number.MAX_VALUE }))
    .sort((a, b) => a.position - b.position)
    .map(({ row }) => row);
}

/** In ascending order, or none at all unless every text is a different integer. */
function distinctIntegers(texts: string[]): number[] {
  const numbers = new Set(texts.filter((text) => /^-?\d{1,15}$/.test(text)).map(Number));
  return numbers.size === texts.length ? [...numbers].sort((a, b) => a - b) : [];
}
