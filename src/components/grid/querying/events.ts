import type { Query } from '../../../query/query.ts';

/** The user has changed the query, in the grid or by going Back. */
export class QueryEvent extends Event {
  readonly query: Query;

  constructor(query: Query) {
    super('mv-query', { bubbles: true, composed: true });
    this.query = query;
  }
}

/** Rows have come from the server for a query, and are shown. */
export class LoadEvent extends Event {
  readonly query: Query;
  /** As the grid's `total`. */
  readonly total: number;

  constructor(query: Query, total: number) {
    super('mv-load', { bubbles: true, composed: true });
    this.query = query;
    this.total = total;
  }
}

declare global {
  interface GlobalEventHandlersEventMap {
    'mv-query': QueryEvent;
    'mv-load': LoadEvent;
  }
}
