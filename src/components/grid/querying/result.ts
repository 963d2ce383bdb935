import { someOf } from '../../../dom/attributes.ts';
import { asFailure, type Failure } from '../../../dom/http/failure.ts';
import { ownWrites } from '../../../dom/own-writes.ts';
import type { Order } from '../../../query/order.ts';
import type { QueryResult } from '../../../query/query.ts';
import { findRows, runQuery } from '../../../query/run.ts';
import { queryText } from '../../../query/url.ts';
import { finish } from '../../../query/work.ts';
import { displaysFor, type Displays } from '../../rows/columns/column-text.ts';
import { OPERATIONS } from '../../rows/settings.ts';
import type { GridParts } from '../parts.ts';
import { inSlices } from '../slices.ts';
import { BLOCK } from './remote-blocks.ts';
import { fetchPage } from './remote-rows.ts';

/** A query on more rows than this is run in slices. */
const LONG = 150_000;

/** Runs a grid's query, and holds what has come of it. Only the newest run counts. */
export class Result {
  /** The query must be run again. */
  isStale = true;
  total = 0;
  /** The rows found, while the query groups. */
  groups: readonly unknown[] | undefined;
  displays: Displays = new Map();
  failure: Failure | undefined;
  /** How far long work has come, from 0 to 1. */
  progress: number | undefined;
  onProgress: ((done: number) => void) | undefined;

  readonly #parts: GridParts;
  #loading: AbortController | undefined;
  /** Display texts that have just arrived. */
  #awaited: Displays | undefined;

  constructor(parts: GridParts) {
    this.#parts = parts;
  }

  get isLoading(): boolean {
    return !!this.#loading;
  }

  clear(): void {
    this.#loading?.abort();
    this.#loading = this.failure = this.groups = this.progress = undefined;
    this.isStale = true;
  }

  /** For work other than the query's. Without `done`, it has ended. */
  showProgress(done: number | undefined): void {
    const isNews = (done === undefined) !== (this.progress === undefined);
    this.progress = done;
    if (isNews) ownWrites(() => this.#parts.dom.render());
    if (done !== undefined) this.onProgress?.(done);
  }

  /** On rows in the page. `over` gets no function where there is nothing to run. */
  run(over: (query?: (rows: readonly unknown[]) => QueryResult) => QueryResult): QueryResult | undefined {
    const { listing } = this.#parts;
    if (!this.#begin()) return undefined;
    const { fields } = listing;
    const run = (rows: readonly unknown[]) =>
      runQuery(rows, fields.translateLocally(listing.query), fields.fields(this.displays));
    let result = over(queryText(listing.query) ? run : undefined);
    if (this.#leavesEmptyPage(result.total)) result = over(run);
    this.total = result.total;
    this.groups = listing.query.group && result.rows;
    return result;
  }

  /** Finds the rows without drawing them, and sorts only those that are asked for. */
  runScrolled(data: readonly unknown[]): void {
    const { listing } = this.#parts;
    const { fields, local, scrolled } = listing;
    scrolled.clear();
    if (!this.#begin()) return;
    const query = fields.translateLocally(listing.query);
    const { shifts } = local;
    const accept = (order: Order | undefined) => {
      this.#loading = this.progress = this.groups = undefined;
      scrolled.takeOrder(order);
      this.#leavesEmptyPage(local.found);
    };
    const work = (query.filter?.length || query.sort) && findRows(data, query, fields.fields(this.displays));
    if (!work || data.length <= LONG) {
      accept(work ? finish(work) : undefined);
      return;
    }
    this.progress = 0;
    void inSlices(work, this.#load(), (done) => this.onProgress?.((this.progress = done))).then((order) => {
      if (local.shifts !== shifts) this.isStale = true;
      else accept(order);
      listing.redraw();
    });
  }

  /** Asks the server, and gives `show` the rows to draw. */
  async fetch(show: (page: readonly unknown[]) => void): Promise<void> {
    const { dom, listing } = this.#parts;
    const { fields, scrolled } = listing;
    const scrolls = dom.window && !listing.query.group;
    const query = scrolls ? { ...listing.query, page: 1, pageSize: BLOCK } : listing.query;
    const grouped = fields.columns.filter(({ field }) => query.group?.includes(field));
    const signal = this.#load();
    this.isStale = false;
    this.failure = undefined;
    try {
      const [{ rows, total, operations }, displays] = await Promise.all([
        fetchPage(dom, query, fields, signal),
        displaysFor(grouped, dom),
      ]);
      if (signal.aborted) return;
      this.#loading = undefined;
      dom.allowed = someOf('@operations', operations, OPERATIONS, dom.report);
      if (total === undefined) {
        listing.take(rows);
        return;
      }
      if (scrolls) scrolled.takeFirst({ rows, total }, query);
      else scrolled.clear();
      this.isStale ||= this.#leavesEmptyPage(total);
      this.total = total;
      this.displays = displays;
      this.groups = query.group && rows;
      show(this.groups ? [] : rows);
    } catch (error) {
      if (signal.aborted) return;
      scrolled.clear();
      this.#loading = this.groups = undefined;
      this.failure = asFailure(error);
      // The old rows would pass for the answer to the new query.
      show([]);
    }
  }

  #load(): AbortSignal {
    this.#loading?.abort();
    return (this.#loading = new AbortController()).signal;
  }

  /** Returns false while it waits for a connection's items. */
  #begin(): boolean {
    const { dom, grid, listing } = this.#parts;
    const displays = this.#awaited ?? displaysFor(listing.fields.lookedUpIn(listing.query), dom);
    this.#loading?.abort();
    this.#loading = this.#awaited = undefined;
    this.isStale = false;
    if (!(displays instanceof Promise)) {
      this.displays = displays;
      return true;
    }
    const signal = this.#load();
    void displays.then((found) => {
      if (signal.aborted || this.isStale) return;
      this.#awaited = found;
      listing.refresh();
      grid.flush();
    });
    return false;
  }

  /** Goes to the last page from one past it, and returns whether it did. */
  #leavesEmptyPage(total: number): boolean {
    const { query, state } = this.#parts.listing;
    const { page = 1, pageSize = Infinity } = query;
    const last = Math.max(1, Math.ceil(total / pageSize));
    if (page > last) state.correctPage(last);
    return page > last;
  }
}
