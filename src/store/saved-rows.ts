import { sameData } from '../values/path.ts';
import type { Changes } from './data.ts';

/** The given row that a row has come from. An inserted one has none. */
export type Origin = { origin: unknown } | undefined;

/** Rows as data, and what has changed since they were given. It does no work for a row that stays as it is. */
export class SavedRows {
  readonly given: readonly unknown[];
  #rows: unknown[];
  /** Others hold the array, so it is copied before it is changed. */
  #isShared = true;
  readonly #origins = new Map<unknown, Origin>();
  readonly #deleted: unknown[] = [];

  constructor(rows: readonly unknown[]) {
    this.given = this.#rows = rows as unknown[];
  }

  get rows(): readonly unknown[] {
    this.#isShared = true;
    return this.#rows;
  }

  get length(): number {
    return this.#rows.length;
  }

  get changes(): Changes {
    const saved = this.#origins.size > 0 ? this.#rows.filter((row) => this.#origins.has(row)) : [];
    return {
      inserted: saved.filter((row) => !this.#origins.get(row)),
      updated: saved.filter((row) => this.#origins.get(row)),
      deleted: [...this.#deleted],
    };
  }

  get dirty(): boolean {
    return this.#origins.size > 0 || this.#deleted.length > 0;
  }

  /** The rows that are new or changed, in no order. */
  get touched(): ReadonlyMap<unknown, Origin> {
    return this.#origins;
  }

  at(index: number): unknown {
    return this.#rows[index];
  }

  indexOf(row: unknown): number {
    return this.#rows.indexOf(row);
  }

  originOf(row: unknown): Origin {
    return this.#origins.has(row) ? this.#origins.get(row) : { origin: row };
  }

  /** With `from`, a deleted row comes back. */
  insert(row: unknown, index: number, from?: Origin): void {
    this.#own().splice(index, 0, row);
    if (from) this.#deleted.splice(this.#deleted.lastIndexOf(from.origin), 1);
    this.#track(row, from);
  }

  update(index: number, row: unknown): void {
    const from = this.#take(index);
    this.#own()[index] = row;
    this.#track(row, from);
  }

  delete(index: number): void {
    const from = this.#take(index);
    this.#own().splice(index, 1);
    if (from) this.#deleted.push(from.origin);
  }

  #own(): unknown[] {
    if (this.#isShared) this.#rows = [...this.#rows];
    this.#isShared = false;
    return this.#rows;
  }

  #track(row: unknown, from: Origin): void {
    if (!from || !sameData(from.origin, row)) this.#origins.set(row, from);
  }

  #take(index: number): Origin {
    const from = this.originOf(this.#rows[index]);
    this.#origins.delete(this.#rows[index]);
    return from;
  }
}
