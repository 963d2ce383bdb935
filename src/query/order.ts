/* eslint-disable @typescript-eslint/no-non-null-assertion -- Every index here is in range. */

import { finish, inStrides, type Work } from './work.ts';

/** A run of at most this many rows is sorted outright. */
const SHORT = 96;
/** Asking for a row in an unsorted run of this many costs less than a frame. */
const CHEAP = 4096;

/** Compares two of the rows that were found, by their numbers. It never returns 0 for two different ones. */
export type Compare = (a: number, b: number) => number;

/**
 * The rows that a query has found, as indexes into its data. They are sorted only where they are asked for: it is a
 * quicksort that stops at each run that nobody looks at, so the first rows of a million cost one comparison each.
 */
export class Order {
  /** The index in the data of each row found. */
  #found: Int32Array;
  /** For each position, the number of the row that is there for now. */
  #rows: Int32Array;
  /** 1 where that is final. All that lies before such a row belongs before it. */
  #placed: Uint8Array;
  readonly #compare: Compare;
  /** One that was paused. Until it is finished, no other may touch the rows. */
  #splitting: Work<void> | undefined;

  constructor(found: Int32Array, compare?: Compare) {
    this.#found = found;
    this.#rows = identity(found.length);
    this.#placed = new Uint8Array(found.length).fill(compare ? 0 : 1);
    this.#compare = compare ?? (() => 0);
  }

  get length(): number {
    return this.#rows.length;
  }

  /** The index in the data of the row at `position`. */
  at(position: number): number {
    if (this.#placed[position] === 0) finish(this.settle(position));
    return this.#found[this.#rows[position]!]!;
  }

  /** The position of the row at `index` in the data, or -1 if it was not found. */
  positionOf(index: number): number {
    if (this.#splitting) finish(this.#splitting);
    const row = this.#found.indexOf(index);
    for (;;) {
      const position = this.#rows.indexOf(row);
      if (position < 0 || this.#placed[position]) return position;
      this.at(position);
    }
  }

  *settle(position: number): Work<void> {
    while (this.#placed[position] === 0) yield this.#step(position);
  }

  /** Splits the long runs ahead of time, so that scrolling never waits. */
  *prepare(): Work<void> {
    for (let start = this.#placed.indexOf(0); start >= 0;) {
      const [, end] = this.#runAround(start);
      if (end - start > CHEAP) yield this.#step((start + end) >> 1);
      start = this.#placed.indexOf(0, end - start > CHEAP ? start : end);
    }
  }

  /** The indexes of all rows, in no particular order. */
  get indexes(): number[] {
    return Array.from(this.#rows, (row) => this.#found[row]!);
  }

  /** Replaces each index with another number, such as the row's id. */
  relabel(label: (index: number) => number): void {
    this.#found = this.#found.map(label);
  }

  /** Lists more rows at `position`, whatever they hold. */
  insert(position: number, indexes: readonly number[]): void {
    for (const near of [position - 1, position]) if (near >= 0 && near < this.length) this.at(near);
    if (this.#splitting) finish(this.#splitting);
    const { length } = this.#found;
    this.#rows = spliced(
      this.#rows,
      position,
      indexes.map((_, offset) => length + offset),
    );
    this.#placed = spliced(
      this.#placed,
      position,
      indexes.map(() => 1),
    );
    this.#found = spliced(this.#found, length, indexes);
  }

  remove(indexes: ReadonlySet<number>): void {
    if (this.#splitting) finish(this.#splitting);
    const found = (this.#found = this.#found.map((index) => (indexes.has(index) ? -1 : index)));
    const rows = this.#rows;
    this.#placed = this.#placed.filter((_, position) => found[rows[position]!]! >= 0);
    this.#rows = rows.filter((row) => found[row]! >= 0);
  }

  #step(position: number): number {
    const step = (this.#splitting ??= this.#split(position)).next();
    if (step.done) this.#splitting = undefined;
    return step.value ?? 1;
  }

  #runAround(position: number): [start: number, end: number] {
    const next = this.#placed.indexOf(1, position);
    return [this.#placed.lastIndexOf(1, position) + 1, next < 0 ? this.length : next];
  }

  *#split(position: number): Work<void> {
    const [rows, compare] = [this.#rows, this.#compare];
    const [start, end] = this.#runAround(position);
    if (end - start <= SHORT) {
      rows.subarray(start, end).sort(compare);
      this.#placed.fill(1, start, end);
      return;
    }
    const at = this.#pivotNear(position, start, end);
    const pivot = rows[at]!;
    rows[at] = rows[end - 1]!;
    let boundary = start;
    yield* inStrides(end - 1 - start, (from, to) => {
      for (let index = start + from; index < start + to; index++) {
        const row = rows[index]!;
        if (compare(row, pivot) > 0) continue;
        rows[index] = rows[boundary]!;
        rows[boundary++] = row;
      }
    });
    rows[end - 1] = rows[boundary]!;
    rows[boundary] = pivot;
    this.#placed[boundary] = 1;
  }

  /** Where a row is that belongs a little nearer to the middle than `position`, going by a random sample. */
  #pivotNear(position: number, start: number, end: number): number {
    const size = Math.ceil(Math.sqrt(end - start));
    const sample = Array.from({ length: size }, () => start + Math.floor(Math.random() * (end - start)));
    sample.sort((a, b) => this.#compare(this.#rows[a]!, this.#rows[b]!));
    const rank = Math.floor(((position - start) / (end - start)) * size);
    return sample[rank + (rank < size / 2 ? 3 : -3)]!;
  }
}

export function identity(length: number): Int32Array {
  const indexes = new Int32Array(length);
  for (let index = 0; index < length; index++) indexes[index] = index;
  return indexes;
}

function spliced<List extends Int32Array | Uint8Array>(
  list: List,
  at: number,
  items: readonly number[],
): List {
  const all = new (list.constructor as new (length: number) => List)(list.length + items.length);
  all.set(list.subarray(0, at));
  all.set(items, at);
  all.set(list.subarray(at), at + items.length);
  return all;
}
