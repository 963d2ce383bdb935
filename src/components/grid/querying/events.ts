import type { Query } from '../../../query/query.ts';

/** The user has changed the query, in the grid or by going Back. */
export class QueryEvent extends Event {
  readonly query: Query;

  constructor(query: Query) {
    super('mv-query', { bubbles: true, composed: true });
    this.query = query;
  }
}

declare global {
  interface GlobalEventHandlersEventMap {
    'mv-query': QueryEvent;
  }
}
