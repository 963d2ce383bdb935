import type { PropertyValues } from '@lit/reactive-element';
import { someOf } from '../../../dom/attributes.ts';
import { say } from '../../../dom/messages/grid-messages.ts';
import { focusedElement } from '../../../dom/tree.ts';
import type { Query } from '../../../query/query.ts';
import { queryText } from '../../../query/url.ts';
import type { Update } from '../../../store/change.ts';
import type { Hooks } from '../../rows/host.ts';
import { ownRow } from '../../rows/registry.ts';
import { rowsToSave } from '../../rows/templates/load-data.ts';
import type { GridAttributes } from '../grid-attributes.ts';
import type { GridHost } from '../grid-host.ts';
import { servedElements, servedRows } from '../served-rows.ts';
import { LoadEvent } from './events.ts';
import { hasFilters } from './filter-slot.ts';
import { hasOutline, nestsRows } from './outline-slot.ts';
import { QUERIES, QueryFields, type QueryKind } from './query-fields.ts';
import { QueryRunner } from './query-runner.ts';
import { QueryState } from './query-state.ts';
import { formerSources, listsRows } from '../row-source.ts';
import { protocols } from '../../../server-adapters/protocols/registry.ts';
import { ServerFacts } from './server-facts.ts';
import type { DataSource } from '../../rows/data-source.ts';

const REMOTE_PAGE_SIZE = 50;
/** What a protocol is asked in order to learn what it can do. Filters are tried one by one. */
const SAMPLES: Partial<Record<QueryKind, Query>> = {
  sort: { sort: [{ field: 'a', direction: 'asc' }] },
  search: { search: 'a' },
  group: { group: ['a'] },
};

function without(query: Query, ...parts: (keyof Query)[]): Query {
  return Object.fromEntries(Object.entries(query).filter(([part]) => !parts.includes(part as keyof Query)));
}

/** Decides where a grid's rows come from, and when its query is run. */
export class Listing implements Hooks {
  readonly list: GridHost;
  readonly grid: GridAttributes;

  readonly state: QueryState;
  readonly runner: QueryRunner;
  isStarted = false;
  /** Whether the server runs the query. */
  isRemote = false;
  /** Whether the server's rows are fetched as they are scrolled to, and not in pages. */
  loadsOnScroll = false;
  /** What is known of the server behind `src`. */
  server = new ServerFacts();

  #shownSort: string | undefined;
  #isAnnounced = true;
  #generation = 0;

  constructor(list: GridHost, signal: AbortSignal) {
    this.list = list;
    this.grid = list.host;

    this.runner = new QueryRunner(this);
    this.state = new QueryState(list, () => {
      this.#isAnnounced = !this.isStarted;
      this.runner.isNewQuery = true;
      list.notify((hooks) => hooks.beforeQuery?.());
      this.refresh();
    });
    this.grid.addController(this.state);
    signal.addEventListener('abort', () => {
      this.runner.clear();
      this.state.hostDisconnected();
      this.grid.removeController(this.state);
    });
  }

  get fields(): QueryFields {
    return new QueryFields(this.list, !this.isRemote);
  }

  /** The query, with the page size that applies. */
  get current(): Query {
    const { holdsRows } = this.state;
    // The outline does the grouping then.
    const current = holdsRows ? without(this.state.current, 'group', 'aggregate') : this.state.current;
    const given = Number.isInteger(this.grid.pageSize) ? Math.max(this.grid.pageSize ?? 0, 0) : 0;
    const pageSize =
      current.pageSize ?? (given || (this.isRemote && !this.loadsOnScroll ? REMOTE_PAGE_SIZE : undefined));
    return pageSize ? { ...current, pageSize: this.server.sizeFor(pageSize) } : current;
  }

  /** The kinds of query that the user is offered. */
  get queries(): readonly QueryKind[] {
    const { grid, list } = this;
    const local = list.table.isGenerated ? (['sort'] as const) : [];
    const listed = someOf('queries', grid.queries, QUERIES, list.report);
    const wanted = listed ?? (list.mode === 'batch' ? [] : listsRows(grid) ? QUERIES : local);
    return wanted.filter((kind) => {
      if (kind === 'group' && grid.parentField) return false;
      const isPossible = this.canRun(SAMPLES[kind] ?? {});
      if (!isPossible && listed) {
        list.report(`The protocol ${grid.protocol ?? ''} has no ${kind}. Take it out of queries.`);
      }
      return isPossible;
    });
  }

  /** False if the protocol says that its server cannot run the query. */
  canRun(query: Query): boolean {
    const protocol = this.isRemote && !this.grid.dataSource && protocols.get(this.grid.protocol ?? '');
    try {
      if (protocol) {
        protocol.writeQuery(query, new URLSearchParams(), { ...this.fields.forProtocol, searched: ['a'] });
      }
      return true;
    } catch {
      return false;
    }
  }

  /** The properties may be set in any order, so nothing is done before the update. */
  propertiesChanged(changed: PropertyValues): void {
    // A framework may pass a new function on every render.
    const hasNewSource =
      changed.has('src') ||
      changed.has('protocol') ||
      changed.has('dataSource') ||
      (changed.has('loadRows') && !changed.get('loadRows'));
    if (hasNewSource) this.#changeSource(changed);
    if (changed.has('rows')) {
      this.list.isFetched = false;
      this.useLocalRows();
    } else if (!this.isStarted) this.#start();
    else if (hasNewSource) this.reload(true);
    else if (changed.has('mode') && this.loadsOnScroll) this.reload();
    const isReshaped = ['pageSize', 'groupRows', 'parentField'].some((name) => changed.has(name));
    if (this.isStarted && isReshaped && this.grid.hasUpdated) this.refresh();
  }

  /** The grid has all the rows, and so runs the query itself. */
  useLocalRows(): void {
    if (!this.isStarted) this.state.start();
    this.#use(false);
  }

  /** Asks the server again. With `discard`, unsaved changes to stored rows are not kept. */
  reload(discard = false): void {
    const { grid, list } = this;
    if (!listsRows(grid) || !this.isStarted) return;
    this.#use(true);
    if (discard) {
      list.store.load([], { held: rowsToSave(list) });
      list.table.forgetRows();
      list.takePage([], this.loadsOnScroll);
    } else list.requestSync();
  }

  /** Runs the query again. */
  refresh(): void {
    this.runner.isStale = true;
    this.list.requestRender();
  }

  query(): void {
    const { list, runner } = this;
    const { generation } = list.store;
    if (this.isStarted) runner.update();
    const listed = (list.listed = runner.outline?.listed ?? runner.listed);
    listed.pin([...list.openRows].flatMap(({ state }) => (state.owner ? state.id : [])));
    // An app that passes each edit back as new data must not make the row vanish while it is typed in.
    const typedIn = generation === this.#generation ? undefined : ownRow(list, focusedElement(this.grid));
    if (typedIn?.isKept && typedIn.state.owner === list.store) listed.include(typedIn.state.id);
    this.#generation = generation;
  }

  update(update: Update): void {
    this.runner.follow(update);
  }

  resultsChanged(): void {
    const { listed, table } = this.list;
    if (!this.isRemote && listed.isQueried && table.allColumns.some(({ formula }) => formula)) this.refresh();
  }

  inView(start: number, end: number): void {
    this.runner.blocks?.load(start, end);
  }

  placed(): void {
    const { grid, list, runner } = this;
    const { filter, search } = this.state.current;
    const isSilent = runner.failure ?? runner.groups?.length;
    const text = runner.isLoading ? 'loading' : (filter ?? search) && 'noMatches';
    list.emptyText = isSilent ? false : text ? say(grid, text) : undefined;
    if (runner.hasArrived && !runner.isStale && !runner.isLoading) {
      runner.hasArrived = false;
      // A listener may change the grid, which it must not do in the middle of a rendering.
      queueMicrotask(() => grid.dispatchEvent(new LoadEvent(this.state.current, runner.total)));
    }
    if (!runner.isLoading && !runner.failure) this.#announce();
  }

  /** Few screen readers say that a header's `aria-sort` has changed, so a new sort is announced with the count. */
  #announce(): void {
    const { grid, list, runner } = this;
    const [sort] = this.state.current.sort ?? [];
    const isNewSort = this.#shownSort !== (this.#shownSort = sort && `${sort.direction} ${sort.field}`);
    if (this.#isAnnounced) return;
    this.#isAnnounced = true;
    const texts = runner.hasMore ? [] : [say(grid, 'found', { count: runner.total })];
    if (sort && isNewSort) {
      const label = list.table.allColumns.find(({ field }) => field === sort.field)?.label ?? sort.field;
      texts.unshift(say(grid, sort.direction === 'desc' ? 'sortedDescending' : 'sortedAscending', { label }));
    }
    if (texts.length > 0) list.announce(texts.join(' '));
  }

  /** Unsaved rows are still saved where they came from. */
  #changeSource(changed: PropertyValues): void {
    const { grid, list } = this;
    const pathOf = (src: unknown) => String(src).replace(/\?.*/, '');
    const src = (changed.has('src') ? changed.get('src') : grid.src) as string | undefined;
    const source = changed.get('dataSource') as DataSource | undefined;
    // Rows that the page has given stay, and are saved to the new source.
    const isOther = changed.has('dataSource') ? listsRows(grid) : pathOf(src) !== pathOf(grid.src);
    for (const row of isOther && this.isStarted && !changed.has('rows') ? rowsToSave(list) : []) {
      if (source && row.origin === undefined) formerSources.set(row, source);
      row.origin ??= src ?? '';
    }
    this.server = new ServerFacts();
    if (isOther || changed.has('protocol')) list.described = undefined;
  }

  /** Takes the rows in the markup, or asks for some. A grid that neither loads nor queries leaves its markup alone. */
  #start(): void {
    const { grid, list, runner, state } = this;
    const { pageSize, queries, urlQuery } = grid;
    const isAsked = Object.keys(state.current).length > 0 || typeof urlQuery === 'string';
    if (!(
      isAsked ||
      [listsRows(grid), pageSize, queries, list.isLoaded, hasOutline(list), hasFilters(list)].some(Boolean)
    )) {
      return;
    }
    if (document.readyState === 'loading') {
      document.addEventListener('readystatechange', () => grid.requestUpdate(), { once: true });
      return;
    }
    const isBatch = list.mode === 'batch';
    const total = grid.getAttribute('total');
    const isServed = servedElements(list).length > 0 || total === '0';
    state.start();
    if (list.isLoaded || !listsRows(grid) || (isServed && isBatch && !total)) {
      this.#use(false);
      if (!isBatch && !list.isLoaded) list.takeMarkup();
      list.requestSync();
      return;
    }
    this.#use(true);
    this.loadsOnScroll &&= !isServed;
    const rows = isServed && isBatch ? undefined : servedRows(list);
    if (rows) list.takePage(rows, this.loadsOnScroll);
    list.store.isPage = true;
    runner.serverTotal = Number(total) || (rows?.length ?? 0);
    runner.isStale =
      !isServed || nestsRows(list, state.current) || queryText(state.current) !== queryText(state.initial);
    list.requestSync();
  }

  #use(isRemote: boolean): void {
    const { grid, list } = this;
    this.runner.clear();
    this.isStarted = true;
    this.isRemote = isRemote;
    list.isFetched ||= isRemote;
    this.loadsOnScroll = isRemote && list.mode !== 'batch' && !grid.pageSize && !!list.viewport?.fits();
  }
}
