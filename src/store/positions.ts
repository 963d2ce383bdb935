import { toText } from '../values/field-value.ts';
import { exactNumber } from '../values/number.ts';
import type { RowSet } from './row-set.ts';
import type { RowState } from './row-state.ts';

const computed = new WeakMap<RowSet, { signature: string; spare: RowState[]; positions: Positions }>();

/**
 * The values of the order field. Until rows are rearranged they keep the values that they came with.
 * After that they count up from 1, or from 0 if the stored ones do.
 */
export class Positions {
  /** Whether a stored row may have another position than it has on the server. */
  readonly renumbers: boolean;
  readonly #store: RowSet;
  #numbering: { first: number; inUse: number[] } | undefined;

  /** The positions of the rows as they are now. */
  static of(store: RowSet): Positions {
    const signature = [store.version, store.orderField, store.changesOnly].join();
    const known = computed.get(store);
    const isCurrent = known?.signature === signature;
    const spare = isCurrent ? known.spare : [...store.added].filter((row) => row.spare);
    const renumbers = !!store.orderField && (store.rearranged || spare.some(({ changed }) => changed));
    if (isCurrent && known.positions.renumbers === renumbers) return known.positions;
    const positions = new Positions(store, renumbers);
    computed.set(store, { signature, spare, positions });
    return positions;
  }

  private constructor(store: RowSet, renumbers: boolean) {
    this.#store = store;
    this.renumbers = renumbers;
  }

  /** The position of `row`, which is at `index`. Undefined without an order field. */
  at(row: RowState, index?: number): string | undefined {
    const store = this.#store;
    if (!store.orderField || row.owner !== store) return undefined;
    const stored = this.renumbers ? '' : this.storedOf(row);
    if (stored) return stored;
    const { first, inUse } = (this.#numbering ??= this.#number());
    const at = index ?? store.indexOf(row);
    return String(inUse[at] ?? (inUse.at(-1) ?? first - 1) + 1 + at - inUse.length);
  }

  /** The position that the row came with. */
  storedOf(row: RowState): string {
    const { data, impliesPositions, orderField = '' } = this.#store;
    const id =
      impliesPositions && row.storedIn === this.#store ? (this.#store.idOf(row) ?? Infinity) : Infinity;
    return toText(row.storedValue(orderField)) || (id < data.length ? String(id + 1) : '');
  }

  /** Whether a stored row must be saved because its position has changed. */
  isMoved(row: RowState, index?: number): boolean {
    if (!this.renumbers) return false;
    const stored = this.storedOf(row);
    return stored === '' ? this.#store.rearranged : stored !== this.at(row, index);
  }

  #number(): { first: number; inUse: number[] } {
    const store = this.#store;
    const first = store.storedRows.some((row) => this.storedOf(row) === '0') ? 0 : 1;
    if (!this.renumbers || !store.changesOnly) return { first, inUse: [] };
    // Counting up would change every row below a deleted one. Reusing the existing numbers changes none.
    // The new rows of a form that the server rendered again have numbers. Other new rows have only their template's.
    const rendered = new Set(store.added.size > 0 ? store.initialRows : []);
    const { rows } = store;
    const textOf = (row: RowState) => (row.storedIn === store || rendered.has(row) ? this.storedOf(row) : '');
    const all = distinctIntegers(rows.map(textOf));
    return {
      first,
      inUse: all.length > 0 ? all : distinctIntegers(rows.filter((row) => store.isStored(row)).map(textOf)),
    };
  }
}

/** `rows` in the order of their order field's text. Those without a position come last. */
export function byPosition<Item>(rows: readonly Item[], textOf: (row: Item) => string): Item[] {
  return rows
    .map((row) => ({ row, position: exactNumber(textOf(row)) ?? Number.MAX_VALUE }))
    .sort((a, b) => a.position - b.position)
    .map(({ row }) => row);
}

/** The numbers in ascending order, or none at all unless every text is a different integer. */
export function distinctIntegers(texts: string[]): number[] {
  const numbers = new Set(texts.filter((text) => /^-?\d{1,15}$/.test(text)).map(Number));
  return numbers.size === texts.length ? [...numbers].sort((a, b) => a - b) : [];
}
