import type { Update } from '../store/change.ts';
import type { RowList } from '../store/row-list.ts';
import type { RowId } from '../store/row-state.ts';
import type { RowStore } from '../store/row-store.ts';
import type { Order } from './order.ts';

/** One page of a query's result on a store. A row keeps its position while it is edited. */
export class ListedRows implements RowList {
  readonly #store: RowStore;
  /** Undefined while the rows are in the store's order. */
  #order: Order | undefined;
  #offset = 0;
  #size = Infinity;
  /** Rows that are listed around the page, though the query has left them out or put them on another. */
  #before: RowId[] = [];
  #after: RowId[] = [];
  /** Rows that were added since the query was run. The page grows by them. */
  readonly #added = new Set<RowId>();
  /** Where deleted rows were, for an undo. */
  readonly #removedAt = new Map<RowId, number>();

  constructor(store: RowStore) {
    this.#store = store;
  }

  /** The number of rows that the query finds on all pages. */
  get total(): number {
    return this.#order?.length ?? this.#store.length;
  }

  get length(): number {
    return this.#before.length + this.#pageLength + this.#after.length;
  }

  get isQueried(): boolean {
    return !!this.#order;
  }

  get #pageLength(): number {
    return Math.max(Math.min(this.total - this.#offset, this.#size + this.#added.size), 0);
  }

  /** Takes a query's result, whose indexes are those of the store's current order. */
  show(order: Order | undefined, offset = 0, size = Infinity): void {
    const ids = this.#store.order;
    if (!ids.isNatural) order?.relabel((index) => ids.at(index) ?? -1);
    [this.#order, this.#offset, this.#size, this.#before, this.#after] = [order, offset, size, [], []];
    this.#added.clear();
    this.#removedAt.clear();
  }

  at(position: number): RowId | undefined {
    const inPage = position - this.#before.length;
    if (inPage < 0) return this.#before[position];
    if (inPage >= this.#pageLength) return this.#after[inPage - this.#pageLength];
    return (this.#order ?? this.#store.order).at(this.#offset + inPage);
  }

  positionOf(id: RowId): number {
    if (this.#before.includes(id)) return this.#before.indexOf(id);
    if (this.#after.includes(id)) return this.length - this.#after.length + this.#after.indexOf(id);
    const inPage = (this.#order?.positionOf(id) ?? this.#store.order.indexOf(id)) - this.#offset;
    return inPage >= 0 && inPage < this.#pageLength ? this.#before.length + inPage : -1;
  }

  /** Lists those of `ids` on top that would not be listed otherwise, in place of the earlier ones. */
  pin(ids: readonly RowId[]): void {
    this.#before = [];
    this.#before = ids.filter((id) => this.positionOf(id) < 0);
  }

  include(id: RowId): number {
    if (this.positionOf(id) < 0) this.#after.push(id);
    return this.positionOf(id);
  }

  all(inOrder: boolean): readonly RowId[] {
    const order = this.#order;
    if (!order) return this.#store.order.toArray();
    const found = inOrder
      ? Array.from({ length: order.length }, (_, position) => order.at(position))
      : order.indexes;
    const leftOut = (ids: RowId[]) => ids.filter((id) => order.positionOf(id) < 0);
    return leftOut(this.#before).concat(found, leftOut(this.#after));
  }

  /** Follows the rows that were added and deleted. A move changes nothing, since the query decides the order. */
  follow({ inserted, removed }: Update): void {
    const left = new Set(
      [...removed].flatMap((row) => (inserted.has(row) ? [] : (this.#store.idOf(row) ?? []))),
    );
    const arrived = [...inserted].filter(([row]) => !removed.has(row));
    const order = this.#order;
    this.#before = this.#before.filter((id) => !left.has(id));
    this.#after = this.#after.filter((id) => !left.has(id));
    if (!order) return;
    if (left.size > 0) {
      for (const id of left) this.#added.delete(id);
      // Finding a position takes a pass over the rows, so the rows of an undone paste come back at the end.
      if (left.size === 1) for (const id of left) this.#removedAt.set(id, order.positionOf(id));
      order.remove(left);
    }
    const [first] = arrived;
    if (!first) return;
    const [{ id }, position] = first;
    const [start, end] = [this.#offset, this.#offset + this.#pageLength];
    const asked = position === undefined ? this.#removedAt.get(id) : start + position - this.#before.length;
    const ids = arrived.map(([row]) => row.id);
    const isBack = position === undefined && asked !== undefined && asked >= 0 && asked < start + this.#size;
    order.insert(Math.min(Math.max(asked === -1 ? end : (asked ?? end), start), end, order.length), ids);
    if (!isBack) for (const each of ids) this.#added.add(each);
  }
}
