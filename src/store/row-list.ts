import type { RowId } from './row-state.ts';
import type { RowStore } from './row-store.ts';

/** The rows that the user can reach, in the order shown: all of a store's, or one page of a query's result. */
export interface RowList {
  readonly length: number;
  /** Whether a query decides the order. Rows cannot be moved then. */
  readonly isQueried: boolean;
  /** Returns undefined for a row that is no data, such as a group. */
  at(position: number): RowId | undefined;
  /** Returns -1 for a row that is not listed. */
  positionOf(id: RowId): number;
  /** Lists a row even if the query has left it out, and returns its position. */
  include(id: RowId): number;
  /** The rows of all pages. Without `inOrder`, their order is unspecified and nothing is sorted. */
  all(inOrder: boolean): readonly RowId[];
}

export function allRowsOf(store: RowStore): RowList {
  const positionOf = (id: RowId) => store.order.indexOf(id);
  return {
    get length() {
      return store.length;
    },
    isQueried: false,
    at: (position) => store.order.at(position),
    positionOf,
    include: positionOf,
    all: () => store.order.toArray(),
  };
}
