import type { Query } from '../../../query/query.ts';
import type { Page } from '../../../server-adapters/protocols/protocol.ts';

/** What a grid has learnt from the replies of its `src`. */
export class ServerFacts {
  /** The most rows that the server sends on a page, once it has sent fewer than were asked for. */
  maxSize = Infinity;
  /** Whether it sends that many whatever is asked for. */
  isFixed = false;
  /** The most rows that a reply has held. */
  largest = 0;
  /** Whether the last page without a total had no rows. */
  wasEmpty = false;
  /** Whether the server takes a long query only in the protocol's plainer spelling. */
  hasRefused = false;
  /** The totals that came with the last page. */
  totals: Page['totals'];
  /** The server has been asked for totals, and has not given any. */
  lacksTotals = false;
  /** The last query and its rows. The same rows for another query show that the server has ignored it. */
  last: { query: Query; rows: readonly unknown[]; total: number | undefined } | undefined;

  note(query: Query, page: Page): Page {
    this.largest = Math.max(this.largest, page.rows.length);
    this.last = { query, rows: page.rows, total: page.total };
    return page;
  }

  /** The page size that the server will really use. */
  sizeFor(wanted: number): number {
    return this.isFixed ? this.maxSize : Math.min(wanted, this.maxSize);
  }
}
