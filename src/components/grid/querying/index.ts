import { allRowsOf } from '../../../store/row-list.ts';
import type { GridFeature } from '../grid-host.ts';
import { groupColumns, groupTable } from './groups.ts';
import { hiddenRows } from './hidden-rows.ts';
import { Listing } from './listing.ts';
import { loadState } from './load-state.ts';
import { load } from '../../../dom/lazy/load.ts';
import { whenWanted } from '../lazy-feature.ts';
import { hasFilters } from './filter-slot.ts';
import { hasOutline } from './outline-slot.ts';
import { pager } from './pager.ts';
import { queryBar } from './query-bar.ts';
import { isListed } from './server-rows.ts';
import { sortHeaders } from './sort-headers.ts';
import { listsRows } from '../row-source.ts';

/** Sorting, filtering, search, grouping and paging, on data in the page or through `src`, `dataSource` or `loadRows`. */
export const querying: GridFeature = {
  name: 'querying',
  start(list, signal) {
    const listing = new Listing(list, signal);
    const { runner, state } = listing;
    list.listed = runner.listed;
    list.source = {
      get query() {
        return state.current;
      },
      set query(query) {
        state.set(query);
      },
      get total() {
        return listing.isStarted ? runner.total : undefined;
      },
      get matching() {
        if (runner.outline) return runner.outline.matching;
        return listing.isStarted && !runner.hasMore && !runner.groups && !runner.isLoading && !runner.failure
          ? runner.total
          : undefined;
      },
      get isPaged() {
        const { pageSize = Infinity } = listing.current;
        return listing.isStarted && !runner.outline && runner.total > pageSize;
      },
      totals: async (aggregates, own) =>
        (await load(() => import('./server-totals.ts'), 'serverTotals'))(listing, aggregates, own),
      expandAll: (open) => runner.outline?.expandAll(open),
      extraAt: (position) => runner.outline?.extraAt(position),
      reload: (discard) => listing.reload(discard),
      async findAll(options) {
        const rows = await runner.findAll(options);
        return rows && { rows, columns: (options?.query ?? listing.current).group && groupColumns(listing) };
      },
      isListed: (row) => (listsRows(list.host) ? isListed(listing, row) : undefined),
      showProgress: (done) => runner.showProgress(done),
    };
    signal.addEventListener('abort', () =>
      Object.assign(list, { listed: allRowsOf(list.store), source: undefined }),
    );
    return [
      listing,
      queryBar(listing),
      pager(listing),
      hiddenRows(list, signal),
      sortHeaders(listing, signal),
      groupTable(listing),
      loadState(listing),
      ...whenWanted('outline', hasOutline, async () => {
        const startOutline = await load(() => import('./outline/index.ts'), 'startOutline');
        return (_, teardown) => startOutline(listing, teardown);
      })(list, signal),
      ...whenWanted('filters', hasFilters, async () => {
        const startFilters = await load(() => import('./filters/index.ts'), 'startFilters');
        return (_, teardown) => startFilters(listing, teardown);
      })(list, signal),
    ];
  },
};
