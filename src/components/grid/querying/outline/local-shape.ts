import type { Order } from '../../../../query/order.ts';
import type { Query } from '../../../../query/query.ts';
import { findRows } from '../../../../query/run.ts';
import { finish } from '../../../../query/work.ts';
import { dataOf, rowsOf } from '../../../../store/data.ts';
import type { RowId } from '../../../../store/row-state.ts';
import { findPath } from '../../../../values/path.ts';
import type { CompiledColumn } from '../../../rows/columns/columns.ts';
import type { Listing } from '../listing.ts';
import { groupsOf } from './local-groups.ts';
import { treeOf } from './local-tree.ts';
import { directionOf } from './settings.ts';
import type { Shape } from './shape.ts';

interface Options {
  /** What to group by. Without any column, the rows make a tree. */
  columns: readonly CompiledColumn[];
  /** Rows that are left out, because they are listed apart. */
  loose: ReadonlySet<RowId>;
  /** Rows that stay although the filter no longer finds them. */
  kept: ReadonlySet<RowId>;
  report: (message: string) => void;
}

const inOrder = (order: Order) => Array.from({ length: order.length }, (_, position) => order.at(position));

/** Runs the query on the rows in the page. */
export function localShape(listing: Listing, { columns, kept, loose, report }: Options): Shape {
  const { current, fields, list, runner } = listing;
  const { store } = list;
  const [allRows, allIds] = [rowsOf(store), store.order.toArray()];
  const rows = loose.size > 0 ? allRows.filter((_, index) => !loose.has(allIds[index] ?? -1)) : allRows;
  const ids = loose.size > 0 ? allIds.filter((id) => !loose.has(id)) : allIds;
  const readers = fields.fields(runner.displays);
  const run = (some: readonly unknown[], query: Query) => finish(findRows(some, query, readers));
  const { filter = [], sort } = fields.translateLocally(current);

  let matches = filter.length > 0 ? run(rows, { filter }).indexes : undefined;
  if (matches && kept.size > 0) {
    matches = [
      ...new Set([...matches, ...[...kept].map((id) => ids.indexOf(id)).filter((index) => index >= 0)]),
    ].sort((a, b) => a - b);
  }
  if (columns.length === 0) {
    const parentField = findPath(rows.at(-1), list.host.parentField ?? '');
    const order = sort ? inOrder(run(rows, { sort })) : rows.keys();
    return treeOf({ rows, ids, keyField: store.keyFields[0] ?? '', parentField, order, matches, report });
  }
  const sortOf = ({ field }: CompiledColumn) =>
    fields.translate({ sort: [{ field, direction: directionOf(current, field) }] });
  return groupsOf(list, {
    rows,
    ids,
    columns,
    matches,
    sort: (some, column) =>
      column || sort ? inOrder(run(some, column ? sortOf(column) : { sort })) : [...some.keys()],
    currentOf(index) {
      const state = list.mode === 'batch' ? store.states.get(ids[index] ?? -1) : undefined;
      return state ? dataOf(state) : rows[index];
    },
  });
}
