import type { RowList } from '../../../../store/row-list.ts';
import type { RowId } from '../../../../store/row-state.ts';
import { emptyShape, Openness, type Entry, type Shape } from './shape.ts';

/** Where a listed entry stands among its siblings. */
export interface Place {
  entry: Entry;
  /** The top level is 1. */
  level: number;
  /** Among its siblings, from 1. */
  rank: number;
  siblings: number;
}

/** The entries of a shape that the user can see: one page of its roots, and all that the open branches hold. */
export class OutlineRows implements RowList {
  readonly isQueried = true;
  shape = emptyShape;
  openness = new Openness();
  #roots: readonly Entry[] = [];
  /** Rows that are listed around the outline: new ones, and open ones that it does not show. */
  #first: readonly RowId[] = [];
  #pinned: readonly RowId[] = [];
  #last: RowId[] = [];
  #entries: Entry[] = [];
  /** For each entry: its level, its rank and the number of its siblings. */
  #places: number[] = [];

  get length(): number {
    return this.#pinned.length + this.#entries.length;
  }

  show(
    shape: Shape,
    roots: readonly Entry[],
    first: readonly RowId[] = [],
    last: readonly RowId[] = [],
  ): void {
    [this.shape, this.#roots, this.#first, this.#last] = [shape, roots, first, [...last]];
    this.flatten();
  }

  /** Lists the entries again, after a branch has been opened or closed. It uses no recursion, since a tree may be deep. */
  flatten(): void {
    const { openness, shape } = this;
    const entries: Entry[] = [];
    const places: number[] = [];
    const levels = [
      { siblings: [...this.#first, ...this.#roots, ...this.#last] as readonly Entry[], done: 0 },
    ];
    for (let level = levels.at(-1); level; level = levels.at(-1)) {
      const entry = level.siblings[level.done++];
      if (entry === undefined) {
        levels.pop();
        continue;
      }
      entries.push(entry);
      places.push(levels.length, level.done, level.siblings.length);
      if (shape.isBranch(entry) && openness.isOpen(() => shape.keyOf(entry))) {
        levels.push({ siblings: shape.childrenOf(entry), done: 0 });
      }
    }
    [this.#entries, this.#places] = [entries, places];
    this.pin(this.#pinned);
  }

  placeAt(position: number): Place | undefined {
    const index = position - this.#pinned.length;
    const entry = index < 0 ? this.#pinned[position] : this.#entries[index];
    const [level = 1, rank = 1, siblings = 1] = index < 0 ? [] : this.#places.slice(3 * index, 3 * index + 3);
    return entry === undefined ? undefined : { entry, level, rank, siblings };
  }

  /** Undefined for an entry that cannot be opened. */
  isOpen(entry: Entry): boolean | undefined {
    return this.shape.isBranch(entry) ? this.openness.isOpen(() => this.shape.keyOf(entry)) : undefined;
  }

  setOpen(entry: Entry, isOpen: boolean): void {
    this.openness.set(this.shape.keyOf(entry), isOpen);
    this.flatten();
  }

  at(position: number): RowId | undefined {
    const index = position - this.#pinned.length;
    const entry = index < 0 ? this.#pinned[position] : this.#entries[index];
    return typeof entry === 'number' ? entry : undefined;
  }

  positionOf(id: RowId): number {
    const index = this.#entries.indexOf(id);
    return index < 0 ? this.#pinned.indexOf(id) : this.#pinned.length + index;
  }

  pin(ids: readonly RowId[]): void {
    this.#pinned = ids.filter((id) => !this.#entries.includes(id));
  }

  include(id: RowId): number {
    if (this.positionOf(id) >= 0) return this.positionOf(id);
    const path = this.shape.pathTo(id);
    if (path && this.#roots.includes(path[0] ?? id)) {
      for (const entry of path) this.openness.set(this.shape.keyOf(entry), true);
    } else this.#last.push(id);
    this.flatten();
    return this.positionOf(id);
  }

  all(inOrder: boolean): readonly RowId[] {
    const { shape } = this;
    const found = shape.found();
    const outside = [...this.#first, ...this.#last].filter((id) => !shape.pathTo(id));
    if (!inOrder) return outside.length > 0 ? [...found, ...outside] : found;
    const whole = new OutlineRows();
    const isFound = new Set(found);
    whole.openness.setAll(true);
    whole.show(shape, shape.roots);
    return [...whole.#entries.filter((entry) => isFound.has(entry as RowId)), ...outside] as RowId[];
  }
}
