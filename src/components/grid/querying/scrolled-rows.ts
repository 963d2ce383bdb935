import type { Order } from '../../../query/order.ts';
import { offsetOf, type Query, type QueryResult } from '../../../query/query.ts';
import type { DomRow } from '../../rows/rendered-row.ts';
import { identityOf } from '../../rows/keys.ts';
import type { GridParts } from '../parts.ts';
import { asFailure } from '../../../dom/http/failure.ts';
import { RemoteBlocks } from './remote-blocks.ts';
import { fetchPage } from './remote-rows.ts';
import { inSlices } from '../slices.ts';

/** The rows that can be scrolled through, by position: those of the query's page, from the page's data or from a server. */
export class ScrolledRows {
  blocks: RemoteBlocks | undefined;
  /** The next result is that of another query, and is shown from its top. */
  isNewQuery = false;
  readonly #parts: GridParts;
  /** Sorts ahead of the scrolling. */
  #preparing: AbortController | undefined;

  constructor(parts: GridParts) {
    this.#parts = parts;
  }

  /** The number of rows that the query finds on all pages. None unless the grid scrolls through rows just now. */
  get total(): number | undefined {
    const { dom, listing } = this.#parts;
    return dom.window && !listing.result.groups ? (this.blocks?.length ?? listing.local.found) : undefined;
  }

  /** The same on this page. */
  get found(): number {
    const { pageSize = Infinity } = this.#parts.listing.query;
    return Math.max(Math.min((this.total ?? 0) - this.#offset, pageSize), 0);
  }

  /** The number of rows, whatever the query. */
  get length(): number {
    return this.blocks?.length ?? this.#parts.listing.local.length;
  }

  get #offset(): number {
    return offsetOf(this.#parts.listing.query);
  }

  /** With `undefined` for each row that a server has yet to send. */
  peek(start: number, end: number): unknown[] {
    const [from, to] = [this.#offset + start, this.#offset + Math.min(end, this.found)];
    return this.blocks?.peek(from, to) ?? this.#parts.listing.local.slice(from, to);
  }

  /** The same for the rows in view, which a server is then asked for. */
  view(start: number, end: number): unknown[] {
    const rows = this.blocks?.slice(this.#offset + start, this.#offset + end) ?? this.peek(start, end);
    this.#parts.listing.page = rows.filter((row) => row !== undefined);
    return rows;
  }

  /** The row's index in the data. */
  indexAt(position: number): number {
    return this.#parts.listing.local.indexAt(this.#offset + position);
  }

  reveal(position: number, arrive?: () => void): DomRow | undefined {
    return this.#parts.viewport.reveal(Math.min(Math.max(position, 0), this.found - 1), arrive);
  }

  /** The same for the row at `index` in the data, on whichever page it is and even if the query has left it out. */
  revealIndex(index: number, arrive?: () => void): DomRow | undefined {
    const { local, query, state } = this.#parts.listing;
    if (index < 0 || index >= this.length) return undefined;
    if (this.blocks) return this.reveal(index);
    const position = local.list(index);
    const page = Math.floor(position / (query.pageSize ?? Infinity)) + 1;
    if (page !== (query.page ?? 1)) state.correctPage(page);
    return this.reveal(position - this.#offset, arrive);
  }

  /** Takes the result of a query on the page's data. */
  takeOrder(order: Order | undefined): void {
    this.#arrive();
    this.#parts.listing.local.order = order;
    const { signal } = (this.#preparing = new AbortController());
    // After the rows in view have been painted.
    if (order) setTimeout(() => void inSlices(order.prepare(), signal), 200);
  }

  /** Takes a server's first rows for `query`. */
  takeFirst(first: QueryResult, query: Query): void {
    const { dom, listing, viewport } = this.#parts;
    const fetch = async (page: number, pageSize: number, signal: AbortSignal) => {
      const { rows, total = rows.length } = await fetchPage(
        dom,
        { ...query, page, pageSize },
        listing.fields,
        signal,
      );
      return { rows, total };
    };
    this.#arrive();
    this.blocks = new RemoteBlocks(first, fetch, (error) => {
      if (error) listing.result.failure = asFailure(error);
      viewport.redraw();
    });
  }

  /** As `Listing.stored`, for a server's rows. */
  stored(before: unknown, after: unknown, successor: unknown): void {
    const { blocks } = this;
    const { dom } = this.#parts;
    if (!blocks) return;
    const find = (data: unknown) => blocks.indexOf((row) => identityOf(dom, row) === identityOf(dom, data));
    const [at, next] = [find(before ?? after), successor === undefined ? -1 : find(successor)];
    const news = after === undefined ? [] : [after];
    if (at >= 0) blocks.splice(at, 1, news);
    else if (before === undefined) blocks.splice(next < 0 ? blocks.length : next, 0, news);
  }

  clear(): void {
    this.#preparing?.abort();
    this.blocks?.stop();
    this.blocks = undefined;
  }

  #arrive(): void {
    this.clear();
    if (this.isNewQuery) this.#parts.viewport.restart();
    this.isNewQuery = false;
  }
}
