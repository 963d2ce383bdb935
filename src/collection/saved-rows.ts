import { sameData } from '../values/path.ts';
import type { Changes } from './data.ts';

/** Data that is saved row by row and has no server to go to. It keeps what has changed since it was given. */
export class SavedRows {
  rows: readonly unknown[];
  /** The given row that each saved one has come from. An inserted one has none. */
  readonly #origins = new Map<unknown, { origin: unknown } | undefined>();
  readonly #deleted: unknown[] = [];

  constructor(rows: readonly unknown[]) {
    this.rows = rows;
  }

  get changes(): Changes {
    const saved = this.rows.filter((row) => this.#origins.has(row));
    return {
      inserted: saved.filter((row) => !this.#origins.get(row)),
      updated: saved.filter((row) => this.#origins.get(row)),
      deleted: [...this.#deleted],
    };
  }

  get dirty(): boolean {
    return this.#origins.size > 0 || this.#deleted.length > 0;
  }

  insert(row: unknown, index: number): void {
    this.rows = this.rows.toSpliced(index, 0, row);
    this.#origins.set(row, undefined);
  }

  update(index: number, row: unknown): void {
    const from = this.#take(this.rows[index]);
    this.rows = this.rows.with(index, row);
    if (!from || !sameData(from.origin, row)) this.#origins.set(row, from);
  }

  delete(index: number): void {
    const from = this.#take(this.rows[index]);
    this.rows = this.rows.toSpliced(index, 1);
    if (from) this.#deleted.push(from.origin);
  }

  #take(row: unknown): { origin: unknown } | undefined {
    const from = this.#origins.has(row) ? this.#origins.get(row) : { origin: row };
    this.#origins.delete(row);
    return from;
  }
}
