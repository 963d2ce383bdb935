import { someOf } from '../../../dom/attributes.ts';
import { say } from '../../../dom/messages/grid-messages.ts';
import { ListedRows } from '../../../query/listed-rows.ts';
import type { Query } from '../../../query/query.ts';
import { queryText } from '../../../query/url.ts';
import type { Changes } from '../../../store/data.ts';
import { isObject } from '../../../values/path.ts';
import { announce } from '../../rows/editing/operations.ts';
import type { Feature } from '../../rows/feature.ts';
import { identityOf } from '../../rows/keys.ts';
import type { DomCollection } from '../../rows/list-controller.ts';
import type { DomRow } from '../../rows/rendered-row.ts';
import type { Startup } from '../../rows/startup.ts';
import type { MvGrid } from '../grid.ts';
import type { GridParts } from '../parts.ts';
import { canScroll } from '../scrolling/can-scroll.ts';
import { servedElements, servedRows } from '../served-rows.ts';
import type { Table } from '../table.ts';
import { QUERIES, QueryFields, type QueryKind } from './query-fields.ts';
import { QueryState } from './query-state.ts';
import { Result } from './result.ts';
import { RowView } from './row-view.ts';
import { ScrolledRows } from './scrolled-rows.ts';

const REMOTE_PAGE_SIZE = 50;
const MAX_SAMPLES = 1000;

/**
 * Which rows a grid shows: the result of its query. That comes from a server (`remote`), from data in the page of which
 * only the result is drawn (`local`), or from rows that are all drawn because they are all posted (`drawn`).
 */
export class Listing implements Feature {
  readonly state: QueryState;
  readonly result: Result;
  readonly view: RowView;
  readonly scrolled: ScrolledRows;
  /** The data of the rows that are drawn. */
  page: readonly unknown[] = [];
  /** The rows are about to change places. */
  beforeQuery: (() => void) | undefined;
  local = new ListedRows([]);

  readonly #parts: GridParts;
  readonly #dom: DomCollection;
  readonly #grid: MvGrid;
  readonly #table: Table;
  readonly #startup: Startup;
  #source: 'remote' | 'local' | 'drawn' | undefined;
  /** The first rows. The columns that were taken from them must outlast a page that lacks some, and keep their order. */
  #first: readonly unknown[] = [];
  #isAnnounced = true;
  /** The drawn rows that the query has last been run on. */
  #judged: readonly unknown[] = [];

  constructor(parts: GridParts, startup: Startup) {
    const { dom, grid, table } = parts;
    this.#parts = parts;
    this.#dom = dom;
    this.#grid = grid;
    this.#table = table;
    this.#startup = startup;
    this.result = new Result(parts);
    this.view = new RowView(dom);
    this.scrolled = new ScrolledRows(parts);
    this.state = new QueryState(dom, grid, () => {
      this.#isAnnounced = !this.#source;
      this.scrolled.isNewQuery = true;
      this.beforeQuery?.();
      this.refresh();
    });
    table.samples = (data) => {
      if (this.#source === 'remote') return [...this.#first, ...data];
      return this.#source === 'local' && this.page !== data
        ? [...this.#first, ...data.slice(0, MAX_SAMPLES), ...this.page]
        : data;
    };
  }

  get isStarted(): boolean {
    return !!this.#source;
  }

  /** The number of rows, or groups, that the query finds on all pages. */
  get total(): number {
    return this.scrolled.total ?? this.result.total;
  }

  get fields(): QueryFields {
    return new QueryFields(this.#dom, this.#table, this.#source !== 'remote');
  }

  /** With the page size that holds. */
  get query(): Query {
    const { current } = this.state;
    const given = Number.isInteger(this.#grid.pageSize) ? Math.max(this.#grid.pageSize ?? 0, 0) : 0;
    const pageSize =
      current.pageSize ??
      (given || (this.#source === 'remote' && !this.#dom.window ? REMOTE_PAGE_SIZE : undefined));
    return pageSize ? { ...current, pageSize } : current;
  }

  /** What the user is offered. */
  get queries(): readonly QueryKind[] {
    const { editable, loadRows, queries, src } = this.#grid;
    const byDefault = editable
      ? []
      : (src ?? loadRows)
        ? QUERIES
        : this.#table.isDrawn
          ? (['sort'] as const)
          : [];
    return someOf('queries', queries, QUERIES, this.#dom.report) ?? byDefault;
  }

  /** The rows as saved, where the collection does not hold just those. */
  get rows(): readonly unknown[] | undefined {
    if (this.#source === 'local') return this.local.rows;
    return this.#source === 'remote' && !this.#grid.editable ? this.page : undefined;
  }

  get changes(): Changes | undefined {
    return this.rows && this.local.changes;
  }

  get dirty(): boolean {
    return this.local.dirty;
  }

  /** Takes the rows that are in the markup, or asks for some. */
  start(): void {
    const dom = this.#dom;
    const grid = this.#grid;
    const isRemote = !!(grid.src ?? grid.loadRows);
    const total = grid.getAttribute('total');
    this.state.start();
    const isServed = servedElements(dom).length > 0 || total === '0';
    if (!isRemote || (isServed && grid.editable && !total)) {
      if (grid.editable) this.#use('drawn');
      else this.take(servedRows(dom), !isServed);
      this.#startup.request();
      return;
    }
    this.#use('remote', !isServed && this.#loadsByScrolling);
    if (!isServed || !grid.editable) this.#show((this.#first = servedRows(dom)));
    this.result.total = Number(total) || this.page.length;
    this.result.isStale = !isServed || queryText(this.state.current) !== queryText(this.state.initial);
  }

  /** All the rows, from the page's script or from a server that leaves the querying to the grid. */
  take(rows: readonly unknown[], mayScroll = true): void {
    if (!this.#source) this.state.start();
    const scrolls = mayScroll && (rows.length === 0 || isObject(rows[0])) && canScroll(this.#parts);
    this.#use(this.#grid.editable && !scrolls ? 'drawn' : 'local', scrolls);
    if (this.#source === 'local') this.local = new ListedRows(rows);
    this.#parts.batch.history.clear();
    this.#first = rows.slice(0, 1);
    this.#startup.load(rows);
  }

  /** Asks the server again. With `discard`, unsaved changes to stored rows are not kept. */
  reload(discard = false): void {
    if (!(this.#grid.src ?? this.#grid.loadRows) || !this.#source) return;
    if (discard || this.#source !== 'remote') this.#first = [];
    if (discard) this.#dom.collection.load([], []);
    const { blocks } = this.scrolled;
    this.#use('remote', this.#loadsByScrolling);
    // The view stays where it is meanwhile.
    if (!discard && this.#dom.window) this.scrolled.blocks = blocks;
    this.#show(discard ? [] : this.page);
  }

  /** Runs the query again. */
  refresh(): void {
    this.result.isStale = true;
    if (this.#source === 'local') this.#startup.load(this.local.rows);
    else this.#startup.request();
  }

  /** The rows of a grid that becomes a batch must all be drawn. Afterwards they stay so, since they hold its edits. */
  modeChanged(): void {
    const { editable, savesRows } = this.#grid;
    if (this.#dom.window && this.#source === 'local' && (!editable || canScroll(this.#parts))) {
      this.#startup.load(this.local.rows);
    } else if (this.#dom.window && this.#source === 'remote') this.reload();
    else if (this.#source === 'local' && editable) this.take(this.local.rows);
    else if (this.#source === 'drawn' && savesRows) this.take(this.#grid.rows);
    else if (this.#source === 'remote') this.#show(this.page);
  }

  /** Draws the page again, as after a row has been opened or closed. */
  redraw(): void {
    this.#startup.load(this.#source === 'local' ? this.local.rows : this.page);
    this.#grid.flush();
  }

  /**
   * A row has been saved, added (no `before`) or deleted (no `after`). It stays in its place, even if the query would now
   * put it elsewhere. A new one goes before `successor`, or else last.
   */
  stored(before: unknown, after: unknown, successor?: unknown): void {
    const indexIn = (rows: readonly unknown[], data: unknown) => {
      if (data === undefined || rows.includes(data)) return rows.indexOf(data);
      const identity = identityOf(this.#dom, data);
      return rows.findIndex((row) => identityOf(this.#dom, row) === identity);
    };
    const placeIn = (rows: readonly unknown[]) =>
      (indexIn(rows, successor) + rows.length + 1) % (rows.length + 1);
    const news = after === undefined ? [] : [after];
    // The reply to a retried add may come after a reload has brought the row.
    const index = indexIn(this.page, before ?? after);
    if (index >= 0) this.page = this.page.toSpliced(index, 1, ...news);
    else this.page = this.page.toSpliced(before === undefined ? placeIn(this.page) : 0, 0, ...news);
    if (after === undefined) this.result.total--;
    else if (before === undefined && index < 0) this.result.total++;

    this.scrolled.stored(before, after, successor);
    if (this.#source === 'local') {
      const local = this.local;
      const at = indexIn(local.rows, before);
      if (at >= 0 && after === undefined) local.delete(at);
      else if (at >= 0) local.update(at, after);
      else if (after !== undefined) local.insert(after, placeIn(local.rows));
      if (this.#grid.src) this.local = Object.assign(new ListedRows(local.rows), { order: local.order });
    }
    // A reply that is under way may predate the save. After a delete, a row of the next page moves up.
    this.result.isStale ||=
      this.result.isLoading ||
      !!this.result.groups ||
      (after === undefined && !this.#dom.window && this.total > this.page.length);
  }

  select(data: readonly unknown[]): readonly unknown[] {
    if (this.#source !== 'local') return data;
    if (this.result.isStale && this.#dom.window && !this.query.group) this.result.runScrolled(data);
    else if (this.result.isStale) {
      const result = this.result.run((query) => (query ? query(data) : { rows: data, total: data.length }));
      if (result) this.page = this.result.groups ? [] : result.rows;
    }
    return this.page;
  }

  held(): DomRow[] {
    const { collection, host, isPartial, rows } = this.#dom;
    return isPartial && host.editable
      ? rows.filter(({ row }) => row.changed || !collection.isStored(row))
      : [];
  }

  loaded(): void {
    const dom = this.#dom;
    if (this.result.isStale && this.#source === 'remote') {
      void this.result.fetch((page) => {
        if (this.#first.length === 0) this.#first = page;
        this.#show(page);
      });
    }
    if (this.#source === 'drawn' && (this.result.isStale || dom.collection.rows !== this.#judged)) {
      this.result.run((query) => {
        if (query) return this.view.run(query);
        this.view.clear();
        return { rows: [], total: dom.collection.rows.length };
      });
    }
    // A morph has put the server's rows back.
    if (this.rows && dom.rows.some(({ row, isEditor }) => row.source === undefined && !isEditor)) {
      queueMicrotask(() => this.#restart());
    }
  }

  placed(): void {
    const dom = this.#dom;
    const { filter, search } = this.state.current;
    if (this.#source === 'drawn' && !dom.view) this.result.total = dom.collection.rows.length;
    if (this.#source === 'drawn' && !this.result.isLoading) this.#judged = dom.collection.rows;
    const isSilent = this.result.failure ?? this.result.groups?.length;
    const text = this.result.isLoading ? 'loading' : (filter ?? search) && 'noMatches';
    dom.emptyText = isSilent ? false : text ? say(this.#grid, text) : undefined;
    if (this.#isAnnounced || this.result.isLoading || this.result.failure) return;
    this.#isAnnounced = true;
    announce(dom, say(this.#grid, 'found', { count: this.total }));
  }

  #restart(): void {
    for (const { element, row } of this.#dom.rows) {
      if (row.source === undefined) element.removeAttribute('data-mv-row');
    }
    this.start();
  }

  get #loadsByScrolling(): boolean {
    return !this.#grid.editable && !this.#grid.pageSize && canScroll(this.#parts);
  }

  #use(source: 'remote' | 'local' | 'drawn', scrolls = false): void {
    this.scrolled.clear();
    this.result.clear();
    this.#dom.window = scrolls ? this.#parts.viewport : undefined;
    this.#source = source;
    this.local = new ListedRows([]);
    this.#dom.isPartial = source === 'remote';
    if (source !== 'drawn') this.view.clear();
  }

  #show(page: readonly unknown[]): void {
    this.#startup.load((this.page = page));
  }
}
