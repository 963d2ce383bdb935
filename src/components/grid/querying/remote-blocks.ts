import type { QueryResult } from '../../../query/query.ts';

/** The rows that one request asks for. */
export const BLOCK = 100;
/** Past this many blocks, those out of view are forgotten. */
const MAX_BLOCKS = 200;
/** Milliseconds for which the view must rest on rows before they are asked for. */
const REST = 60;

type Fetch = (page: number, pageSize: number, signal: AbortSignal) => Promise<QueryResult>;

/** A server's rows, fetched as they are scrolled to. */
export class RemoteBlocks {
  /** Sparse. */
  #rows: unknown[] = [];
  readonly #asked = new Set<number>();
  readonly #size: number;
  readonly #fetch: Fetch;
  readonly #done: (error?: unknown) => void;
  #requests = new AbortController();
  #waiting: ReturnType<typeof setTimeout> | undefined;
  /** A row was added or deleted, so the server's pages no longer line up with these rows. */
  #isShifted = false;

  constructor(first: QueryResult, fetch: Fetch, done: (error?: unknown) => void) {
    // A server may have a smaller page of its own.
    this.#size = first.rows.length || BLOCK;
    this.#fetch = fetch;
    this.#done = done;
    this.#put(0, first);
  }

  get length(): number {
    return this.#rows.length;
  }

  /** With `undefined` for each row that has yet to come. */
  peek(start: number, end: number): unknown[] {
    return Array.from(this.#rows.slice(start, end));
  }

  /** The same for the rows in view, which it then asks for. */
  slice(start: number, end: number): unknown[] {
    const rows = this.peek(start, end);
    clearTimeout(this.#waiting);
    this.#waiting = setTimeout(() => this.#ask(start, end), rows.includes(undefined) ? REST : 0);
    return rows;
  }

  indexOf(test: (row: unknown) => boolean): number {
    return Number(Object.entries(this.#rows).find(([, row]) => test(row))?.[0] ?? -1);
  }

  splice(index: number, count: number, rows: readonly unknown[]): void {
    this.#rows.splice(index, count, ...rows);
    this.#isShifted ||= count !== rows.length;
  }

  stop(): void {
    clearTimeout(this.#waiting);
    this.#requests.abort();
  }

  #ask(start: number, end: number): void {
    const isMissing = this.peek(start, end).includes(undefined);
    if (isMissing && (this.#isShifted || this.#asked.size > MAX_BLOCKS)) this.#forget();
    // Ahead of the view too, unless that would mix pages from before and after a shift.
    const ahead = this.#isShifted ? 0 : this.#size / 2;
    const last = Math.min(end + ahead, this.length) - 1;
    for (
      let block = Math.floor(Math.max(start - ahead, 0) / this.#size);
      block * this.#size <= last;
      block++
    ) {
      if (this.#asked.has(block) || this.#isShifted) continue;
      const { signal } = this.#requests;
      this.#asked.add(block);
      this.#fetch(block + 1, this.#size, signal).then(
        (page) => {
          if (signal.aborted) return;
          if (this.#isShifted) this.#asked.delete(block);
          else this.#put(block, page);
          this.#done();
        },
        (error: unknown) => signal.aborted || this.#done(error),
      );
    }
  }

  #forget(): void {
    this.#requests.abort();
    this.#requests = new AbortController();
    this.#rows = new Array<unknown>(this.length);
    this.#asked.clear();
    this.#isShifted = false;
  }

  #put(block: number, { rows, total }: QueryResult): void {
    this.#asked.add(block);
    for (const [offset, row] of rows.entries()) this.#rows[block * this.#size + offset] = row;
    this.#rows.length = total;
  }
}
