import type { Query, QueryResult } from '../../../query/query.ts';
import type { DomCollection } from '../../rows/list-controller.ts';
import { gridOf } from '../grid-of.ts';
import { listRows, type Page, pageOf } from './request-page.ts';
import type { QueryFields } from './query-fields.ts';

/** Gives the page for `query`, or an array of all the rows for the grid to query. */
export type LoadRows<T = unknown> = (
  query: Query,
  options: { signal: AbortSignal },
) => QueryResult<T> | readonly T[] | Promise<QueryResult<T> | readonly T[]>;

/** A page from the grid's function or from its URL. */
export async function fetchPage(
  dom: DomCollection,
  query: Query,
  fields: QueryFields,
  signal: AbortSignal,
): Promise<Page> {
  const { loadRows, protocol, src = '' } = gridOf(dom);
  const asked = fields.translate(query);
  if (loadRows) return pageOf(dom, await loadRows(asked, { signal }));
  // Without rows, the key is still a guess.
  const key = dom.collection.loaded.length > 0 ? dom.collection.keyFields : dom.settings.keyFields;
  const odata = protocol === 'odata' ? { kindOf: fields.kindOf, searched: fields.searched, key } : undefined;
  return listRows(dom, src, asked, odata, signal);
}
