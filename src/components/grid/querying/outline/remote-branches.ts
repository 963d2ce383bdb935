/** The requests for a server's groups and trees. Each branch is loaded when it is opened, a block at a time. */

import type { Aggregate, Condition, Filter, Query, Scalar } from '../../../../query/query.ts';
import { nameOfAggregate } from '../../../../query/query.ts';
import type { Page } from '../../../../server-adapters/protocols/protocol.ts';
import { toText } from '../../../../values/field-value.ts';
import { findValue } from '../../../../values/path.ts';
import type { CompiledColumn } from '../../../rows/columns/columns.ts';
import { aggregateOf } from '../../total-of.ts';
import type { Listing } from '../listing.ts';
import { BLOCK } from '../remote-blocks.ts';
import { fetchPage } from '../request-page.ts';
import { directionOf, totalledColumns } from './settings.ts';

/** The most levels of ancestors that are loaded for the matches of a filter. */
const MAX_DEPTH = 100;
/** The most keys in one filter. */
const KEYS_AT_ONCE = 20;

export interface Branch {
  readonly key: string;
  /** What its rows have in common. */
  readonly conditions: readonly Condition[];
  /** Defined if it holds groups, and not rows. */
  readonly column: CompiledColumn | undefined;
  /** The rows or groups that have been loaded. */
  items: unknown[];
  pages: number;
  total: number;
  hasMore: boolean;
  isLoading: boolean;
  error: string;
}

export function newBranch(key: string, conditions: readonly Condition[], column?: CompiledColumn): Branch {
  return {
    key,
    conditions,
    column,
    items: [],
    pages: 0,
    total: 0,
    hasMore: true,
    isLoading: false,
    error: '',
  };
}

export function equals(field: string, value: unknown): Condition {
  return { field, op: 'eq', value: (value ?? null) as Scalar };
}

/** Loads the branch's next block or, with `paging`, that page of it. */
export async function loadBlock(
  listing: Listing,
  branch: Branch,
  signal: AbortSignal,
  paging?: Query,
): Promise<Page> {
  const { column, conditions } = branch;
  const { filter = [], search, sort } = listing.current;
  const { page = 1, pageSize = BLOCK } = paging ?? { page: branch.pages + 1 };
  const totals = totalledColumns(listing).flatMap((each) => aggregateOf(each) ?? []);
  const aggregate = new Map(
    [{ op: 'count' } as Aggregate, ...totals].map((each) => [nameOfAggregate(each), each]),
  );
  const all = [...filter, ...conditions];
  const query: Query = {
    ...(all.length > 0 && { filter: all }),
    ...(search && { search }),
    ...(column
      ? {
          group: [column.field],
          aggregate: [...aggregate.values()],
          sort: [{ field: column.field, direction: directionOf(listing.current, column.field) }],
        }
      : sort && { sort }),
    page,
    pageSize,
  };
  const found = await fetchPage(listing, query, signal);
  if (signal.aborted) return found;
  branch.items = [...branch.items, ...found.rows];
  branch.pages++;
  branch.total = found.total ?? 0;
  branch.hasMore = !paging && found.rows.length > 0 && branch.items.length < branch.total;
  return found;
}

/** Loads the ancestors of `rows` that are not among them. */
export async function loadAncestors(
  listing: Listing,
  rows: readonly unknown[],
  signal: AbortSignal,
): Promise<unknown[]> {
  const { grid, list } = listing;
  const { parentField = '' } = grid;
  const [keyField = 'id'] =
    list.settings.keyFields.length > 0 ? list.settings.keyFields : list.store.keyFields;
  const known = new Set(['', ...rows.map((row) => toText(findValue(row, keyField)))]);
  const size = listing.canRun({ filter: [{ or: [equals(keyField, 1), equals(keyField, 2)] }] })
    ? KEYS_AT_ONCE
    : 1;
  const ancestors: unknown[] = [];
  for (let [level, depth] = [rows, 0]; level.length > 0 && depth < MAX_DEPTH; depth++) {
    const keys = level
      .map((row) => findValue(row, parentField))
      .filter((key) => !known.has(toText(key)) && known.add(toText(key)));
    const filters = Array.from({ length: Math.ceil(keys.length / size) }, (_, index): Filter => ({
      or: keys.slice(index * size, (index + 1) * size).map((key) => equals(keyField, key)),
    }));
    const pages = await Promise.all(
      filters.map((filter) => fetchPage(listing, { filter: [filter], page: 1, pageSize: BLOCK }, signal)),
    );
    level = pages.flatMap((page) => page.rows);
    ancestors.push(...level);
  }
  return ancestors;
}
