import type { Query } from '../../../query/query.ts';
import { runQuery } from '../../../query/run.ts';
import { displaysFor } from '../../rows/columns/column-text.ts';
import type { GridParts } from '../parts.ts';
import { BLOCK } from './remote-blocks.ts';
import { fetchPage } from './remote-rows.ts';

/** The rows, or groups, that the query finds on all its pages, with their edits. `parts` take the place of the query's. */
export async function foundRows(
  { dom, grid, listing }: GridParts,
  parts: Query = {},
): Promise<readonly unknown[]> {
  const { fields } = listing;
  const query = { ...listing.query, page: undefined, pageSize: undefined, ...parts };
  if (!dom.isPartial) {
    const displays = await displaysFor(fields.lookedUpIn(query), dom);
    return runQuery(grid.rows, fields.translateLocally(query), fields.fields(displays)).rows;
  }
  const all: unknown[] = [];
  const { signal } = new AbortController();
  for (let page = 1; ; page++) {
    const { rows, total = 0 } = await fetchPage(dom, { ...query, page, pageSize: BLOCK }, fields, signal);
    all.push(...rows);
    if (rows.length === 0 || all.length >= total) return all;
    listing.result.onProgress?.(all.length / total);
  }
}
