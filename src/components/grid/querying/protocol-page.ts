import { linkFrom } from '../../../dom/http/link.ts';
import type { Query } from '../../../query/query.ts';
import type { Protocol } from '../../../server-adapters/protocols/protocol.ts';
import { type Asking, getPage, type ServedPage } from './get-page.ts';
import { QueryFailure } from './query-failure.ts';

/** Requests a page as the protocol spells it, in as many parts as the server sends it in. */
export async function getByProtocol(
  { fields, list }: Asking,
  protocol: Protocol,
  query: Query,
  signal: AbortSignal,
): Promise<ServedPage> {
  let url = new URL(list.host.src ?? '', document.baseURI);
  try {
    protocol.writeQuery(query, url.searchParams, fields.forProtocol);
  } catch (error) {
    console.warn(`<mv-grid>: the protocol ${list.host.protocol ?? ''} has refused a query. ${String(error)}`);
    throw new QueryFailure('queryUnsupported');
  }
  // Not every service reads `+` as a space, or `%24` as `$`.
  const encode = (text: string) => encodeURIComponent(text).replaceAll('%24', '$');
  url.search = Array.from(url.searchParams, (pair) => pair.map(encode).join('=')).join('&');

  const page = await getPage(list, url, signal, protocol);
  for (let { rest } = page; rest && page.rows.length < (query.pageSize ?? 0);) {
    url = linkFrom(url, rest);
    const more = await getPage(list, url, signal, protocol);
    page.rows = [...page.rows, ...more.rows];
    rest = more.rows.length > 0 ? more.rest : undefined;
  }
  return page;
}
