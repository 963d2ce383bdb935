import { Failure } from '../../../dom/http/failure.ts';
import { loadProtocol } from '../../../dom/http/load-protocol.ts';
import type { Aggregate } from '../../../query/query.ts';
import { aggregatesText } from '../../../query/url.ts';
import { getPage } from './get-page.ts';
import type { Listing } from './listing.ts';
import { getByProtocol } from './protocol-page.ts';
import { addQuery } from './request-page.ts';

/** The totals over all pages: those that came with the rows, or else from a request of their own. */
export async function serverTotals(
  listing: Listing,
  aggregate: readonly Aggregate[],
  signal: AbortSignal,
): Promise<unknown> {
  const { fields, grid, list, runner, server } = listing;
  if (runner.isLoading || runner.failure) return undefined;
  if (server.totals ?? grid.dataSource ?? grid.loadRows ?? server.lacksTotals) return server.totals;
  const { filter, search } = fields.translate(listing.current);
  const protocol = await loadProtocol(grid.protocol, list.report);
  try {
    if (protocol) {
      const page =
        protocol.hasTotals && (await getByProtocol(listing, protocol, { filter, search, aggregate }, signal));
      return page ? (page.rows[0] ?? {}) : undefined;
    }
    const url = new URL(grid.src ?? '', document.baseURI);
    addQuery(url, { filter, search, pageSize: 1 }, list.report);
    url.searchParams.set('totals', aggregatesText(aggregate));
    const { totals } = await getPage(list, url, signal);
    server.lacksTotals = !totals;
    return totals;
  } catch (error) {
    if (!(error instanceof Failure) || (error.status !== 400 && error.status !== 501)) throw error;
    console.warn(`<mv-grid>: the server gives no totals over all pages. ${error.reply.summary}`);
    server.lacksTotals = true;
    return undefined;
  }
}
