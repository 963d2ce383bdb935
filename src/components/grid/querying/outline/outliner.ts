import { someOf } from '../../../../dom/attributes.ts';
import { asFailure } from '../../../../dom/http/failure.ts';
import { offsetOf } from '../../../../query/query.ts';
import { queryText } from '../../../../query/url.ts';
import type { Update } from '../../../../store/change.ts';
import type { RowId } from '../../../../store/row-state.ts';
import { displaysFor } from '../../../rows/columns/column-text.ts';
import { renderedRows } from '../../../rows/registry.ts';
import { OPERATIONS } from '../../../rows/settings.ts';
import type { Listing } from '../listing.ts';
import type { Outline } from '../outline-slot.ts';
import { fetchPage } from '../request-page.ts';
import { reportUnknownField } from '../unknown-field.ts';
import { localShape } from './local-shape.ts';
import { OutlineRows } from './outline-rows.ts';
import { RemoteOutline } from './remote-outline.ts';
import { groupedColumns } from './settings.ts';
import { emptyShape, Openness } from './shape.ts';

/** Runs the query of a tree, or of groups that hold their rows, in the page or on the server. */
export class Outliner implements Omit<Outline, 'extraAt'> {
  readonly listed = new OutlineRows();
  total = 0;
  matching: number | undefined;
  readonly #listing: Listing;
  /** A filtered tree starts with every match in view, and the user's own choices come back after it. */
  readonly #openness = this.listed.openness;
  #filter = '';
  #remote: RemoteOutline | undefined;
  /** The rows have changed, though the query has not. */
  #isOutdated = false;
  /** New rows that have no place yet. */
  readonly #loose = new Set<RowId>();
  /** The rows that the user has added or changed since the query was run. */
  readonly #kept = new Set<RowId>();
  /** A row that the user has just saved, and so must stay in view wherever it now belongs. */
  #arrived: RowId | undefined;

  constructor(listing: Listing) {
    this.#listing = listing;
  }

  get isActive(): boolean {
    const listing = this.#listing;
    return listing.isStarted && (!!listing.grid.parentField || groupedColumns(listing).length > 0);
  }

  stop(): void {
    this.#remote?.stop();
    this.#remote = undefined;
  }

  expandAll(isOpen: boolean): void {
    this.listed.openness.setAll(isOpen);
    this.listed.flatten();
    this.#listing.list.render();
  }

  update(isReloaded: boolean): void {
    const { grid, isRemote, list, runner } = this.#listing;
    const { keyFields, length } = list.store;
    if (grid.parentField && length > 0 && keyFields.length !== 1) {
      list.report('parent-field needs rows with a key of one field. Set key-field.');
    }
    if (isReloaded || runner.isStale) for (const ids of [this.#loose, this.#kept]) ids.clear();
    if (runner.isStale) this.#startQuery();
    if (isRemote) {
      if (isReloaded || this.#isOutdated) this.#showRemote();
      if (runner.isStale) void this.#fetch();
    } else if (runner.isStale || isReloaded) {
      this.stop();
      if (isReloaded) this.listed.show(emptyShape, []);
      if (runner.hasDisplays()) this.#runLocally(true);
    } else if (this.#isOutdated) this.#runLocally(false);
    this.#isOutdated = false;
  }

  follow({ cause, edited, inserted, isStructural, removed, stored, storedDelta }: Update): void {
    const { grid, isRemote, list, runner } = this.#listing;
    for (const row of [...edited.keys(), ...inserted.keys(), ...stored.keys()]) this.#kept.add(row.id);
    for (const row of inserted.keys()) {
      const hasParent = !!grid.parentField && !!row.value(grid.parentField) && list.mode === 'batch';
      if (!row.storedIn && !hasParent && !removed.has(row)) this.#loose.add(row.id);
    }
    for (const row of stored.keys()) {
      if (this.#loose.delete(row.id) || renderedRows.get(row)?.isOpen) this.#arrived = row.id;
    }
    this.#isOutdated ||= isStructural;
    // The server's counts and subtotals have changed, and a row may belong elsewhere now.
    runner.isStale ||= isRemote && (storedDelta !== 0 || (stored.size > 0 && cause === 'save'));
  }

  #startQuery(): void {
    const { current, grid, runner } = this.#listing;
    const filter = grid.parentField ? queryText({ filter: current.filter, search: current.search }) : '';
    if (filter !== this.#filter) this.listed.openness = filter ? new Openness(true) : this.#openness;
    this.#filter = filter;
    runner.groups = undefined;
    runner.blocks?.stop();
  }

  #runLocally(isNewResult: boolean): void {
    const listing = this.#listing;
    const { grid, list, runner } = listing;
    const loose = [...this.#loose].filter((id) => list.store.states.get(id)?.owner);
    // A parent that the user has deleted is no error in the data.
    const report = isNewResult && list.store.deleted.length === 0 ? list.report : () => undefined;
    const columns = groupedColumns(listing);
    if (isNewResult) {
      if (grid.parentField) reportUnknownField(listing, 'parent-field', grid.parentField);
      for (const { field } of columns) reportUnknownField(listing, 'group-rows', field);
    }
    const shape = localShape(listing, {
      columns,
      kept: this.#kept,
      loose: this.#loose,
      report,
    });
    runner.endLoad();
    runner.hasMore = false;
    runner.correctPage((this.total = shape.roots.length));
    this.matching = shape.found().length;
    const { current } = listing;
    const roots = current.pageSize
      ? shape.roots.slice(offsetOf(current), offsetOf(current) + current.pageSize)
      : shape.roots;
    // An immediate grid adds its rows on top, and a batch at the end.
    this.listed.show(shape, roots, ...(list.mode === 'batch' ? [[], loose] : [loose]));
    if (this.#arrived !== undefined && list.store.states.get(this.#arrived)?.owner) {
      this.listed.include(this.#arrived);
    }
    this.#arrived = undefined;
    if (isNewResult) runner.arrive();
  }

  #showRemote(): void {
    const { store } = this.#listing.list;
    const [shape, loose] = this.#remote?.shape() ?? [emptyShape, store.touched.map(({ id }) => id)];
    this.listed.show(shape, shape.roots, loose);
  }

  async #fetch(): Promise<void> {
    const listing = this.#listing;
    const { list, loadsOnScroll, runner } = listing;
    const columns = groupedColumns(listing);
    const remote = new RemoteOutline(listing, columns);
    const signal = runner.beginLoad();
    const stop = () => remote.stop();
    signal.addEventListener('abort', stop);
    runner.isStale = false;
    runner.failure = undefined;
    try {
      const [first, displays, matching] = await Promise.all([
        remote.load(this.listed.openness, runner.isNewQuery ? undefined : this.#remote),
        displaysFor(columns, list),
        this.#count(signal),
      ]);
      if (signal.aborted) return;
      signal.removeEventListener('abort', stop);
      runner.endLoad();
      runner.hasArrived = true;
      // The totals of a tree's reply would cover only its top level.
      listing.server.totals = columns.length > 0 ? first.totals : undefined;
      list.allowed = someOf('@operations', first.operations, OPERATIONS, list.report);
      if (first.total === undefined) {
        listing.useLocalRows();
        list.take(first.rows);
        return;
      }
      this.stop();
      [this.#remote, this.total, this.matching] = [remote, remote.top.total, matching];
      Object.assign(runner, { displays, hasMore: !!first.hasMore });
      runner.arrive();
      runner.isStale ||= runner.correctPage(this.total);
      list.takePage(remote.rows, loadsOnScroll);
    } catch (error) {
      if (signal.aborted) return;
      this.stop();
      runner.clear();
      [runner.isStale, runner.failure, this.total] = [false, asFailure(error), 0];
      list.takePage([], loadsOnScroll);
    }
  }

  /** Only "select all that match" needs to know how many rows all the branches hold. */
  async #count(signal: AbortSignal): Promise<number | undefined> {
    const listing = this.#listing;
    const { filter, search } = listing.current;
    if (listing.grid.selection !== 'multiple') return undefined;
    const { hasMore, total } = await fetchPage(listing, { filter, search, page: 1, pageSize: 1 }, signal);
    return hasMore ? undefined : total;
  }
}
