import type { RowId } from '../../../../store/row-state.ts';
import type { CompiledColumn } from '../../../rows/columns/columns.ts';

export interface Group {
  readonly kind: 'group';
  /** The same for the same group after any query. */
  readonly key: string;
  readonly column: CompiledColumn;
  /** A row that has the group's value. */
  readonly sample: unknown;
  readonly count: number | undefined;
  /** The text of a column's total over the group's rows. */
  totalOf(column: CompiledColumn): string;
}

/** Stands for rows or groups that a server has yet to send. */
export interface More {
  readonly kind: 'more';
  readonly key: string;
  readonly isLoading: boolean;
  /** Whether nothing of its branch has been loaded. */
  readonly isFirst: boolean;
  /** Why the last attempt has failed. */
  readonly error: string;
  load(): void;
}

export type Entry = RowId | Group | More;

/** The rows of a query, under their groups or their parents. */
export interface Shape {
  readonly roots: readonly Entry[];
  /** Whether the entry can be opened. This is asked of every listed entry, so it must be cheap. */
  isBranch(entry: Entry): boolean;
  childrenOf(entry: Entry): readonly Entry[];
  /** What the entry's being open is remembered by. */
  keyOf(entry: Entry): unknown;
  /** The branches that hold the row, the outermost first. Undefined if it is not in the shape. */
  pathTo(id: RowId): Entry[] | undefined;
  /** The rows that the query finds. */
  found(): readonly RowId[];
}

export const emptyShape: Shape = {
  roots: [],
  isBranch: () => false,
  childrenOf: () => [],
  keyOf: (entry) => entry,
  pathTo: () => undefined,
  found: () => [],
};

/** Which branches are open. */
export class Openness {
  #isAllOpen: boolean;
  readonly #toggled = new Set<unknown>();

  constructor(isAllOpen = false) {
    this.#isAllOpen = isAllOpen;
  }

  /** `keyOf` is called only if some branch differs from the rest. */
  isOpen(keyOf: () => unknown): boolean {
    return this.#isAllOpen !== (this.#toggled.size > 0 && this.#toggled.has(keyOf()));
  }

  /** Whether the user has opened just this branch. */
  isChosen(key: unknown): boolean {
    return !this.#isAllOpen && this.#toggled.has(key);
  }

  set(key: unknown, isOpen: boolean): void {
    if (isOpen === this.#isAllOpen) this.#toggled.delete(key);
    else this.#toggled.add(key);
  }

  setAll(isOpen: boolean): void {
    this.#isAllOpen = isOpen;
    this.#toggled.clear();
  }
}
