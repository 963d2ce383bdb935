/** Requests a page of rows from the grid's `src` or `loadRows`. */

import { Failure } from '../../../dom/http/failure.ts';
import { request } from '../../../dom/http/request.ts';
import { LIST_PROPERTIES } from '../../../dom/lookups/items.ts';
import type { Report } from '../../../dom/report.ts';
import { odataOptions } from '../../../query/odata.ts';
import { wholeFilter, wholeSort, type FieldKind, type Query } from '../../../query/query.ts';
import { readQuery, writeQuery } from '../../../query/url.ts';
import { firstValue, isObject } from '../../../values/path.ts';
import type { RowHost } from '../../rows/host.ts';
import type { GridHost } from '../grid-host.ts';
import type { QueryFields } from './query-fields.ts';

const TOTALS = ['total', 'count', 'totalElements', 'meta.total', 'page.totalElements'];

export interface Page {
  rows: readonly unknown[];
  /** Undefined if these are all the rows, and the query must still be run on them. */
  total?: number;
  /** What may be done to them, where the server has said. */
  operations?: string;
}

/** The column information that an OData query needs. */
interface ODataFields {
  kindOf: (field: string) => FieldKind | undefined;
  searched: readonly string[];
  key: readonly string[];
}

async function listRows(
  list: RowHost,
  src: string,
  query: Query,
  odata: ODataFields | undefined,
  signal: AbortSignal,
): Promise<Page> {
  let url = new URL(src, document.baseURI);
  if (odata) addODataQuery(url, query, odata);
  else addQuery(url, query, list.report);

  const get = async () =>
    (await request(list, url, { signal, headers: { accept: 'application/json' } })).json;
  let reply = await get();
  const page = pageOf(list, reply);
  // A service with a smaller page size of its own gives the rest behind a link.
  while (odata && isObject(reply) && typeof reply['@odata.nextLink'] === 'string') {
    const next = new URL(reply['@odata.nextLink'], url);
    if (next.origin !== url.origin || page.rows.length >= (query.pageSize ?? 0)) break;
    url = next;
    const { rows } = pageOf(list, (reply = await get()));
    if (rows.length === 0) break;
    page.rows = [...page.rows, ...rows];
  }
  return page;
}

function pageOf({ report }: RowHost, reply: unknown): Page {
  if (Array.isArray(reply)) return { rows: reply };
  const rows = firstValue(reply, LIST_PROPERTIES);
  const total = isObject(reply) ? Number(reply['@odata.count'] ?? firstValue(reply, TOTALS)) : NaN;
  if (!isObject(reply) || !Array.isArray(rows) || !(total >= 0)) {
    report('Its rows must come as an array of them all, or as { rows, total } for a page.');
    throw new Failure('serverFailed');
  }
  const operations = reply['@operations'];
  return { rows, total, operations: typeof operations === 'string' ? operations : undefined };
}

/** A filter or a search in `src` itself always applies, and a sort in it is the default. */
function addQuery({ searchParams }: URL, query: Query, report: Report): void {
  const fixed = readQuery(searchParams);
  const lost = (['group', 'aggregate', 'page', 'pageSize'] as const).find((part) => fixed[part]);
  if (lost) report(`The parameter ${lost} in src is replaced by the query's. Give yours another name.`);
  const filter = [...(fixed.filter ?? []), ...(query.filter ?? [])];
  const search = [fixed.search, query.search].filter(Boolean).join(' ');
  writeQuery({ sort: query.group ? undefined : fixed.sort, ...query, filter, search }, searchParams);
}

function addODataQuery(url: URL, query: Query, { kindOf, searched, key }: ODataFields): void {
  const fixed = url.searchParams.get('$filter') ?? undefined;
  // Before the first rows, a grid without columns does not know which fields to search.
  const search =
    searched.length > 0 ? undefined : query.search?.match(/[^\s"\\]+/g)?.map((word) => `"${word}"`);
  const filter = search ? query.filter : wholeFilter(query, searched);
  const sort = query.sort || query.group ? wholeSort(query.sort, query.group ?? key) : undefined;
  const options = odataOptions({ ...query, filter, sort }, kindOf, fixed);
  if (search) options.push(['$search', search.join(' ')]);

  const replaced = ['$filter', ...options.map(([name]) => name)];
  const others = [...url.searchParams].filter(([name]) => !replaced.includes(name));
  // Not every service reads `+` as a space, or `%24` as `$`.
  const encode = (text: string) => encodeURIComponent(text).replaceAll('%24', '$');
  url.search = [...others, ...options].map((pair) => pair.map(encode).join('=')).join('&');
}

/** A page from the grid's function or from its URL. */
export async function fetchPage(
  list: GridHost,
  query: Query,
  fields: QueryFields,
  signal: AbortSignal,
): Promise<Page> {
  const { loadRows, protocol, src = '' } = list.host;
  const asked = fields.translate(query);
  if (loadRows) return pageOf(list, await loadRows(asked, { signal }));
  // Without rows, the key is still a guess.
  const key = list.store.storedCount > 0 ? list.store.keyFields : list.settings.keyFields;
  const odata = protocol === 'odata' ? { kindOf: fields.kindOf, searched: fields.searched, key } : undefined;
  return listRows(list, src, asked, odata, signal);
}
