import { someOf } from '../../../dom/attributes.ts';
import { asFailure, type Failure } from '../../../dom/http/failure.ts';
import { ListedRows } from '../../../query/listed-rows.ts';
import type { Order } from '../../../query/order.ts';
import { offsetOf } from '../../../query/query.ts';
import { findRows, runQuery } from '../../../query/run.ts';
import { finish } from '../../../query/work.ts';
import type { Update } from '../../../store/change.ts';
import { rowsOf } from '../../../store/data.ts';
import { displaysFor, type Displays } from '../../rows/columns/column-text.ts';
import { OPERATIONS } from '../../rows/settings.ts';
import { inSlices } from '../slices.ts';
import type { Listing } from './listing.ts';
import { nestsRows, type Outline } from './outline-slot.ts';
import { BLOCK, RemoteBlocks } from './remote-blocks.ts';
import { fetchPage } from './request-page.ts';
import { fetchAll } from './server-rows.ts';
import type { FindOptions } from '../grid-host.ts';

/** A query on more rows than this is run in slices. */
const LONG = 150_000;

/** Runs a grid's query, in the page or on the server, and holds the result. Only the newest run counts. */
export class QueryRunner {
  readonly listed: ListedRows;
  /** The query must be run again. */
  isStale = true;
  /** The next result is that of another query, and is shown from its top. */
  isNewQuery = false;
  /** How many rows, or groups, the server has found. */
  serverTotal = 0;
  /** The server has more rows than that, and does not say how many. */
  hasMore = false;
  /** The page of groups, while the query groups. */
  groups: readonly unknown[] | undefined;
  displays: Displays = new Map();
  blocks: RemoteBlocks | undefined;
  failure: Failure | undefined;
  /** How far long work has come, from 0 to 1. */
  progress: number | undefined;
  /** Rows have come from the server, and the page has yet to be told. */
  hasArrived = false;
  /** Set once its code has loaded. */
  outliner: Outline | undefined;
  onProgress: ((done: number) => void) | undefined;

  readonly #listing: Listing;
  #allGroups: readonly unknown[] = [];
  /** The store's generation that the result is for. */
  #generation = -1;
  #loading: AbortController | undefined;
  /** Sorts ahead of the scrolling. */
  #preparing: AbortController | undefined;
  /** Display texts that have just arrived. */
  #awaited: Displays | undefined;

  constructor(listing: Listing) {
    this.#listing = listing;
    this.listed = new ListedRows(listing.list.store);
  }

  get outline(): Outline | undefined {
    return this.outliner?.isActive ? this.outliner : undefined;
  }

  get isLoading(): boolean {
    return !!this.#loading;
  }

  /** The number of rows, or groups, that the query finds on all pages. An open row counts once it is saved. */
  get total(): number {
    const { isRemote, list } = this.#listing;
    if (this.outline) return this.outline.total;
    if (isRemote && list.store.isPage) return this.serverTotal;
    return this.groups
      ? this.#allGroups.length
      : this.listed.total - (list.mode === 'immediate' ? list.store.added.size : 0);
  }

  clear(): void {
    this.endLoad();
    this.#preparing?.abort();
    this.blocks?.stop();
    this.blocks = this.failure = this.groups = this.progress = undefined;
    this.hasMore = false;
    this.isStale = true;
  }

  showProgress(done: number | undefined): void {
    const startsOrEnds = (done === undefined) !== (this.progress === undefined);
    this.progress = done;
    if (startsOrEnds) this.#listing.list.render();
    if (done !== undefined) this.onProgress?.(done);
  }

  /** Before each rendering: runs the query if the result is out of date. */
  update(): void {
    const { current, isRemote, list, loadsOnScroll } = this.#listing;
    const { generation, isPage } = list.store;
    const isReloaded = generation !== this.#generation;
    this.#generation = generation;
    if (this.outline) {
      this.outline.update(isReloaded);
      return;
    }
    if (!this.outliner && nestsRows(list, current)) {
      // The rows would be shown flat for a moment.
      this.listed.show(undefined, 0, 0);
      this.beginLoad();
      return;
    }
    if (isRemote) {
      const pages = loadsOnScroll || !isPage;
      if (isReloaded) {
        this.listed.show(undefined, pages ? offsetOf(current) : 0, pages ? current.pageSize : undefined);
      }
      if (this.isStale) void this.#fetch();
      return;
    }
    if (isReloaded) this.listed.show(undefined, 0, list.hasEveryRow ? Infinity : 0);
    const isPastEnd = !this.isLoading && !this.groups && this.listed.length === 0 && this.listed.total > 0;
    if (this.isStale || isReloaded || isPastEnd) this.#runLocally();
  }

  follow(update: Update): void {
    const { isRemote, list, loadsOnScroll } = this.#listing;
    const { removed, stored, storedDelta } = update;
    if (this.outline) {
      this.outline.follow(update);
      return;
    }
    this.listed.follow(update);
    this.serverTotal += storedDelta;
    if (storedDelta !== 0) this.blocks?.shift(storedDelta);
    // A reply that is under way may predate a save. After a delete, a row of the next page moves up.
    const lacksRow =
      isRemote &&
      storedDelta < 0 &&
      removed.size > 0 &&
      !loadsOnScroll &&
      this.serverTotal > list.store.length;
    const isSaved = (stored.size > 0 && update.cause === 'save') || storedDelta !== 0;
    // Totals that came with the rows can only come with them again.
    this.isStale ||=
      (isSaved && isRemote && !!this.#listing.server.totals) ||
      lacksRow ||
      (isSaved && (this.isLoading || !!this.groups)) ||
      (!isRemote && removed.size > 0 && !!this.groups);
  }

  /** What the query finds on all pages, if that is not the listed rows. */
  async findAll(options?: FindOptions): Promise<readonly unknown[] | undefined> {
    if (this.#listing.isRemote) return fetchAll(this.#listing, { onProgress: this.onProgress, ...options });
    while (this.#loading) {
      await new Promise((resolve) => this.#loading?.signal.addEventListener('abort', resolve));
    }
    return this.groups && this.#allGroups;
  }

  #runLocally(): void {
    const { current, fields, list } = this.#listing;
    const { store } = list;
    if (!this.hasDisplays()) return;
    const query = fields.translateLocally(current);
    const { filter = [], group, pageSize, sort } = query;
    const { version } = store;
    const data = filter.length > 0 || group || pageSize || sort ? rowsOf(store) : undefined;
    const accept = (order: Order | undefined) => {
      this.endLoad();
      const allGroups =
        data &&
        group &&
        runQuery(data, { ...query, page: undefined, pageSize: undefined }, fields.fields(this.displays)).rows;
      this.correctPage(allGroups?.length ?? order?.length ?? store.length);
      const offset = offsetOf(this.#listing.current);
      this.#allGroups = allGroups ?? [];
      this.groups = allGroups?.slice(offset, offset + (pageSize ?? Infinity));
      this.progress = undefined;
      this.listed.show(order, group ? 0 : offset, group ? 0 : pageSize);
      this.arrive();
      const { signal } = (this.#preparing = new AbortController());
      // After the rows in view have been painted.
      if (order && sort && !pageSize) setTimeout(() => void inSlices(order.prepare(), signal), 200);
    };
    const work = data && findRows(data, group ? { filter } : query, fields.fields(this.displays));
    if (!work || data.length <= LONG) {
      accept(work && finish(work));
      return;
    }
    this.progress = 0;
    void inSlices(work, this.beginLoad(), (done) => this.onProgress?.((this.progress = done))).then(
      (order) => {
        // Rows that were added or deleted meanwhile make the order void.
        if (store.version === version) accept(order);
        else this.isStale = true;
        list.render();
      },
    );
  }

  async #fetch(): Promise<void> {
    const listing = this.#listing;
    const { current, fields, list, loadsOnScroll } = listing;
    const scrolls = loadsOnScroll && !current.group;
    const query = scrolls ? { ...current, page: 1, pageSize: BLOCK } : current;
    const grouped = fields.columns.filter(({ field }) => query.group?.includes(field));
    const signal = this.beginLoad();
    this.isStale = false;
    this.failure = undefined;
    try {
      const [{ hasMore = false, operations, rows, total, totals }, displays] = await Promise.all([
        fetchPage(listing, query, signal),
        displaysFor(grouped, list),
      ]);
      if (signal.aborted) return;
      this.endLoad();
      this.hasArrived = true;
      listing.server.totals = totals;
      list.allowed = someOf('@operations', operations, OPERATIONS, list.report);
      if (total === undefined) {
        listing.useLocalRows();
        list.take(rows);
        return;
      }
      this.arrive();
      this.isStale ||= this.correctPage(total);
      this.serverTotal = total;
      this.hasMore = hasMore;
      this.displays = displays;
      this.groups = query.group && rows;
      if (scrolls) {
        this.blocks = new RemoteBlocks(
          list,
          { rows, total, hasMore },
          (page, pageSize, later) => fetchPage(listing, { ...query, page, pageSize }, later),
          (result) => this.#onBlock(result),
        );
      } else list.takePage(this.groups ? [] : rows, loadsOnScroll);
    } catch (error) {
      if (signal.aborted) return;
      this.clear();
      this.isStale = false;
      this.failure = asFailure(error);
      // The old rows would be mistaken for the result of the new query.
      list.takePage([], loadsOnScroll);
    }
  }

  #onBlock(result: number | Failure): void {
    if (typeof result === 'number') [this.serverTotal, this.hasMore] = [result, !!this.blocks?.hasMore];
    else this.failure = result;
    this.#listing.list.requestSync();
  }

  /** Call this when the rows of a query are about to be shown. */
  arrive(): void {
    const { list } = this.#listing;
    this.#preparing?.abort();
    this.blocks?.stop();
    this.blocks = undefined;
    if (this.isNewQuery) list.view.restart?.();
    this.isNewQuery = false;
    list.notify((hooks) => hooks.afterQuery?.());
  }

  /** Aborts the run before this one. */
  beginLoad(): AbortSignal {
    this.endLoad();
    return (this.#loading = new AbortController()).signal;
  }

  endLoad(): void {
    this.#loading?.abort();
    this.#loading = undefined;
  }

  /** Returns false while it waits for a lookup's items. */
  hasDisplays(): boolean {
    const listing = this.#listing;
    const displays =
      this.#awaited ?? displaysFor(listing.fields.lookedUpIn(listing.state.current), listing.list);
    this.#awaited = undefined;
    this.isStale = false;
    if (!(displays instanceof Promise)) {
      this.displays = displays;
      return true;
    }
    const signal = this.beginLoad();
    void displays.then((found) => {
      if (signal.aborted || this.isStale) return;
      this.#awaited = found;
      listing.refresh();
      listing.grid.flush();
    });
    return false;
  }

  /** Goes to the last page from one past it, and returns whether it did. */
  correctPage(total: number): boolean {
    const { current, state } = this.#listing;
    const { page = 1, pageSize = Infinity } = current;
    const last = Math.max(1, Math.ceil(total / pageSize));
    if (page > last) state.correctPage(last);
    return page > last;
  }
}
