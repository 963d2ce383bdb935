import { asFailure, type Failure } from '../../../dom/http/failure.ts';
import type { QueryResult } from '../../../query/query.ts';
import type { GridHost } from '../grid-host.ts';
import type { Page } from '../../../server-adapters/protocols/protocol.ts';

/** The number of rows that one request asks for. */
export const BLOCK = 100;
/** Past this many blocks, those out of view are forgotten. */
const MAX_BLOCKS = 200;
/** Milliseconds for which the view must rest on rows before they are asked for. */
const REST = 60;

type Fetch = (page: number, pageSize: number, signal: AbortSignal) => Promise<Page>;

/** Fetches a server's rows as they are scrolled to, and fills them into the store. */
export class RemoteBlocks {
  /** The server has more rows than the total so far, and does not say how many. */
  hasMore: boolean;
  readonly #list: GridHost;
  readonly #size: number;
  readonly #fetch: Fetch;
  /** Receives the new total, or the reason why a block could not be loaded. */
  readonly #done: (result: number | Failure) => void;
  readonly #asked = new Set<number>([0]);
  #total: number;
  #requests = new AbortController();
  #waiting: ReturnType<typeof setTimeout> | undefined;
  /** A row was added or deleted, so the server's pages no longer line up with these rows. */
  #isShifted = false;

  constructor(
    list: GridHost,
    first: Page & QueryResult,
    fetch: Fetch,
    done: (result: number | Failure) => void,
  ) {
    this.#list = list;
    // A server may have a smaller page size of its own.
    this.#size = first.rows.length || BLOCK;
    this.#fetch = fetch;
    this.#done = done;
    this.#total = first.total;
    this.hasMore = !!first.hasMore;
    this.#show([...first.rows]);
  }

  /** Asks for the rows at these positions, once the view rests. */
  load(start: number, end: number): void {
    const { listed, store } = this.#list;
    const ids = Array.from(
      { length: end - start },
      (_, offset) => listed.at(start + offset) ?? Infinity,
    ).filter((id) => id < store.data.length);
    const isMissing = ids.some((id) => !store.has(id));
    clearTimeout(this.#waiting);
    if (ids.length > 0) {
      this.#waiting = setTimeout(
        () => this.#ask(Math.min(...ids), Math.max(...ids) + 1, isMissing),
        isMissing ? REST : 0,
      );
    }
  }

  shift(by: number): void {
    this.#isShifted = true;
    this.#total += by;
  }

  stop(): void {
    clearTimeout(this.#waiting);
    this.#requests.abort();
  }

  #ask(start: number, end: number, isMissing: boolean): void {
    if (isMissing && (this.#isShifted || this.#asked.size > MAX_BLOCKS)) this.#forget();
    if (this.#isShifted) return;
    const ahead = this.#size / 2;
    const last = Math.min(end + ahead, this.#total) - 1;
    for (
      let block = Math.floor(Math.max(start - ahead, 0) / this.#size);
      block * this.#size <= last;
      block++
    ) {
      if (this.#asked.has(block)) continue;
      const { signal } = this.#requests;
      this.#asked.add(block);
      this.#fetch(block + 1, this.#size, signal).then(
        (page) => signal.aborted || this.#put(block, page),
        (error: unknown) => signal.aborted || this.#done(asFailure(error)),
      );
    }
  }

  #forget(): void {
    this.#requests.abort();
    this.#requests = new AbortController();
    this.#asked.clear();
    this.#isShifted = false;
    this.#show([]);
  }

  #put(block: number, { hasMore = false, rows, total = rows.length }: Page): void {
    // Pages from before and after a shift must not be mixed. The next rendering asks again.
    if (!this.#isShifted) {
      // An earlier block may still be waiting for the grid's update.
      this.#list.host.flush();
      const { data, states } = this.#list.store;
      const all = data.slice();
      for (const [id, { source }] of states) if (id < all.length) all[id] = source;
      for (const [offset, row] of rows.entries()) all[block * this.#size + offset] = row;
      // Without a count, an earlier block knows less about the end than a later one did.
      if (!hasMore || total > this.#total) [this.#total, this.hasMore] = [total, hasMore];
      this.#show(all);
    }
    this.#done(this.#total);
  }

  #show(rows: unknown[]): void {
    rows.length = this.#total;
    this.#list.takePage(rows, true);
  }
}
