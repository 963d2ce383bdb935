/** Questions about the server's rows that leave the grid's own rows as they are. */

import { Failure } from '../../../dom/http/failure.ts';
import type { Query } from '../../../query/query.ts';
import { identityOf } from '../../../values/key.ts';
import type { Listing } from './listing.ts';
import { BLOCK } from './remote-blocks.ts';
import { fetchPage } from './request-page.ts';
import type { Page } from '../../../server-adapters/protocols/protocol.ts';
import type { FindOptions } from '../grid-host.ts';

/** How often all pages are read before rows that keep changing count as a failure. */
const MAX_PASSES = 3;

export function fetchFor(
  listing: Listing,
  query: Query,
  signal = new AbortController().signal,
): Promise<Page> {
  return fetchPage(listing, query, signal);
}

export async function isListed(listing: Listing, row: unknown): Promise<boolean> {
  const { current, list, loadsOnScroll } = listing;
  const { data, keyFields } = list.store;
  const identity = identityOf(keyFields, row);
  const isSame = (other: unknown) => identityOf(keyFields, other) === identity;
  const page = Math.floor(Math.max(data.findIndex(isSame), 0) / listing.server.sizeFor(BLOCK)) + 1;
  const { rows } = await fetchFor(listing, loadsOnScroll ? { ...current, page, pageSize: BLOCK } : current);
  return rows.some(isSame);
}

/** Reads what the query finds on all pages. A row that is added or deleted meanwhile shifts them, so it starts again. */
export async function fetchAll(listing: Listing, options: FindOptions): Promise<unknown[]> {
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    const rows = await fetchUnshifted(listing, options);
    if (rows) return rows;
  }
  throw new Failure('changed');
}

async function fetchUnshifted(
  listing: Listing,
  { onProgress, query: current = listing.current, signal }: FindOptions,
): Promise<unknown[] | undefined> {
  const { list } = listing;
  const keyFields = current.group ?? list.store.keyFields;
  const found = new Map<unknown, unknown>();
  let expected: number | undefined;
  for (let page = 1, count = 0; ; page++) {
    const {
      hasMore,
      rows,
      total = rows.length,
    } = await fetchFor(listing, { ...current, page, pageSize: BLOCK }, signal);
    signal?.throwIfAborted();
    for (const row of rows) found.set(identityOf(keyFields, row), row);
    count += rows.length;
    if (!hasMore) expected ??= total;
    if ((!hasMore && total !== expected) || found.size < count || (rows.length === 0 && count < total)) {
      return undefined;
    }
    if (count >= total) return [...found.values()];
    onProgress?.(count / total);
  }
}
