/** Requests a page of rows from the grid's data source, which `loadRows` and `src` stand for too. */

import { loadProtocol } from '../../../dom/http/load-protocol.ts';
import { load } from '../../../dom/lazy/load.ts';
import type { Report } from '../../../dom/report.ts';
import { offsetOf, type Query } from '../../../query/query.ts';
import { readQuery, writeQuery } from '../../../query/url.ts';
import type { Page } from '../../../server-adapters/protocols/protocol.ts';
import { readPage } from '../../../server-adapters/protocols/read-page.ts';
import { type Asking, getPage, pageOf } from './get-page.ts';

/**
 * `total` is undefined if these are all the rows, and the query must still be run on them. Where the server only says
 * that it has more, `total` counts one row past the page.
 */
export async function fetchPage(asking: Asking, wanted: Query, signal: AbortSignal): Promise<Page> {
  const { fields, list, server } = asking;
  const { dataSource, loadRows } = list.host;
  const query = fields.translate(wanted);
  const source = dataSource ?? (loadRows && { list: loadRows });
  const reply = source?.list && (await source.list(query, { signal }));
  const page = source?.list ? pageOf(list, readPage(reply), reply) : await listAtUrl(asking, query, signal);
  if (page.total !== undefined || page.hasMore === undefined) return { ...page, hasMore: false };
  const offset = offsetOf({ ...query, pageSize: query.pageSize && server.sizeFor(query.pageSize) });
  // From an empty page the grid goes one back. If that is empty too, the end may be anywhere, so it goes to the first.
  const isLost = server.wasEmpty && page.rows.length === 0;
  server.wasEmpty = page.rows.length === 0;
  return { ...page, total: isLost ? 0 : offset + page.rows.length + Number(page.hasMore) };
}

async function listAtUrl(asking: Asking, wanted: Query, signal: AbortSignal): Promise<Page> {
  const { list, server } = asking;
  const { protocol: name } = list.host;
  const { filter, group, page = 1, pageSize, search, sort } = wanted;
  const query = pageSize ? { ...wanted, pageSize: server.sizeFor(pageSize) } : wanted;
  const loadCheck = () => load(() => import('./check-page.ts'), 'checkPage');
  const [protocol] = name ? await Promise.all([loadProtocol(name, list.report), loadCheck()]) : [];
  if (protocol) return (await loadCheck())(asking, query, { protocol, signal });

  const get = async (each: Query) => {
    const url = new URL(list.host.src ?? '', document.baseURI);
    addQuery(url, each, list.report);
    return getPage(list, url, signal);
  };
  const first = get(query);
  // A plain first page that is as long as it should be needs no check, and so does not wait for that code.
  if (page === 1 && !(filter ?? group ?? search ?? sort)) {
    const found = await first;
    const { rows, total = Infinity } = found;
    if (
      (found.total ?? found.hasMore) === undefined ||
      rows.length === Math.min(total, query.pageSize ?? total)
    ) {
      return server.note(query, found);
    }
  }
  // The check reads the outcome, also if the request has failed meanwhile.
  first.catch(Boolean);
  return (await loadCheck())(asking, query, { first, get });
}

/** A filter or a search in `src` itself always applies, and a sort in it is the default. */
export function addQuery({ searchParams }: URL, query: Query, report: Report): void {
  const fixed = readQuery(searchParams);
  const lost = (['group', 'aggregate', 'page', 'pageSize'] as const).find((part) => fixed[part]);
  if (lost) report(`The parameter ${lost} in src is replaced by the query's. Give yours another name.`);
  const filter = [...(fixed.filter ?? []), ...(query.filter ?? [])];
  const search = [fixed.search, query.search].filter(Boolean).join(' ');
  writeQuery({ sort: query.group ? undefined : fixed.sort, ...query, filter, search }, searchParams);
}
