/** Makes sure that a reply is the page that was asked for, and learns the page size that the server really uses. */

import { Failure } from '../../../dom/http/failure.ts';
import { ignoredPart } from '../../../query/ignored.ts';
import { offsetOf, type Query } from '../../../query/query.ts';
import { likelyProtocol } from '../../../server-adapters/protocols/likely.ts';
import type { Page, Protocol } from '../../../server-adapters/protocols/protocol.ts';
import { firstValue } from '../../../values/path.ts';
import type { Asking, ServedPage } from './get-page.ts';
import { QueryFailure } from './query-failure.ts';
import { getByProtocol } from './protocol-page.ts';
import { hasSource } from '../../../dom/lookups/source.ts';

type Get = (query: Query) => Promise<ServedPage>;

/** How to ask: by a protocol, or in the grid's own way, whose first request is under way already. */
type Way = { protocol: Protocol; signal: AbortSignal } | { first: Promise<ServedPage>; get: Get };

export async function checkPage(asking: Asking, wanted: Query, way: Way): Promise<Page> {
  const { list, server } = asking;
  const protocol = 'protocol' in way ? list.host.protocol : undefined;
  const get: Get = 'get' in way ? way.get : (each) => getByProtocol(asking, way.protocol, each, way.signal);
  const first = 'first' in way ? way.first : get(wanted);
  let query = wanted;
  let page = await first.catch((error: unknown) => pastTheEnd(error, query, get, protocol));

  if ((page.total ?? page.hasMore) === undefined) {
    if (!protocol) return page;
    // The API has no paginator, but has run the rest of the query.
    const start = offsetOf(query);
    page = {
      ...page,
      rows: page.rows.slice(start, start + (query.pageSize ?? Infinity)),
      total: page.rows.length,
    };
  } else if (query.pageSize) {
    const size = await realSize(asking, query, page, get);
    if (size !== query.pageSize) {
      [server.maxSize, server.isFixed] = [size, size > query.pageSize];
      query = { ...query, pageSize: size };
      // An offset was counted in pages of the other size.
      if (offsetOf(query) > 0) {
        page = await get(query).catch((error: unknown) => pastTheEnd(error, query, get, protocol));
      }
    }
  }

  const likely = likelyProtocol(page.reply);
  const isShifted = !protocol && likely === 'spring' && (await countsFromZero(query, page, get));
  const { fields } = asking;
  // A server may sort a lookup by its text.
  const kindOf = (field: string) =>
    hasSource(fields.column(field) ?? {}) ? undefined : fields.kindOf(field);
  const part = isShifted
    ? 'page'
    : ignoredPart({ query, ...page }, server.last, { kindOf, key: list.store.keyFields });
  if (part) {
    const advice =
      likely && likely !== protocol
        ? `Its reply suggests protocol="${likely}".`
        : 'Enable that on the server, or do not offer it: see queries.';
    list.report(`The server has ignored the query's ${part}. ${advice}`);
    throw new QueryFailure('queryIgnored');
  }
  return server.note(query, page);
}

/** Spring counts its pages from 0 unless it is told otherwise, and then sends the page after the one that was asked for. */
async function countsFromZero(query: Query, page: ServedPage, get: Get): Promise<boolean> {
  const numberOf = ({ reply }: ServedPage) => firstValue(reply, ['number', 'page.number']);
  return (
    !!query.page && numberOf(page) === query.page && numberOf(await get({ ...query, page: undefined })) === 0
  );
}

/** Django REST framework answers 404 for a page past the last. The first page tells the total. */
async function pastTheEnd(
  error: unknown,
  query: Query,
  get: Get,
  protocol: string | undefined,
): Promise<ServedPage> {
  if (!protocol || !(error instanceof Failure && error.status === 404) || offsetOf(query) === 0) throw error;
  const first = await get({ ...query, page: 1 });
  return { ...first, rows: [], pageSize: first.hasMore ? first.rows.length : query.pageSize };
}

/** The size of the server's full pages, if that is not the one that was asked for. */
async function realSize({ list, server }: Asking, query: Query, page: Page, get: Get): Promise<number> {
  const { pageSize: asked = 0 } = query;
  const { hasMore, pageSize, rows, total } = page;
  if (pageSize) return pageSize;
  if (rows.length === asked) return asked;
  const offset = offsetOf(query);
  const isLast = total === undefined ? !hasMore : rows.length === Math.max(total - offset, 0);
  // By chance, a capped page may be as long as the last one would be.
  const mayBeCapped =
    offset > 0 && !!list.host.protocol && rows.length >= server.largest && asked > server.largest;
  if (rows.length < asked && isLast && !mayBeCapped) return asked;

  const first = offset > 0 ? await get({ ...query, page: 1 }) : page;
  const size = first.rows.length;
  if (size === asked || size < Math.min(Math.max(server.largest, 1), asked)) return asked;
  if (size < asked && (size === first.total || first.hasMore === false)) return asked;
  // A server that drops or pins some rows sends yet another number when it is asked for that many.
  const isSteady = (await get({ ...query, page: 1, pageSize: size })).rows.length === size;
  if (!isSteady || size > asked) return isSteady ? size : asked;
  // A total may be an estimate, above the rows that there are.
  const second = await get({ ...query, page: 2, pageSize: size }).catch((error: unknown) =>
    pastTheEnd(error, { ...query, page: 2 }, get, list.host.protocol),
  );
  return second.rows.length > 0 ? size : asked;
}
