import { Failure } from '../../../dom/http/failure.ts';
import { linkFrom } from '../../../dom/http/link.ts';
import { conditionsOf, isTextMatch, type Query } from '../../../query/query.ts';
import type { Protocol } from '../../../server-adapters/protocols/protocol.ts';
import { readStamp } from '../../../values/iso-date.ts';
import { describe, fieldsAt, noteReply } from '../../rows/description.ts';
import { describedColumns } from './described-columns.ts';
import { type Asking, getPage, type ServedPage } from './get-page.ts';
import { QueryFailure } from './query-failure.ts';

/** Requests a page as the protocol spells it, in as many parts as the server sends it in. */
export async function getByProtocol(
  asking: Asking,
  protocol: Protocol,
  query: Query,
  signal: AbortSignal,
): Promise<ServedPage> {
  const { list } = asking;
  let [url, page] = await getFirstPart(asking, protocol, query, signal);
  for (let { rest } = page; rest && page.rows.length < (query.pageSize ?? 0);) {
    url = linkFrom(url, rest);
    const more = await getPage(list, url, signal, protocol);
    page = { ...page, rows: [...page.rows, ...more.rows] };
    rest = more.rows.length > 0 ? more.rest : undefined;
  }
  return page;
}

/** A reply or a refusal can show that the query should have been spelled otherwise. It is then sent again. */
async function getFirstPart(
  asking: Asking,
  protocol: Protocol,
  query: Query,
  signal: AbortSignal,
): Promise<[URL, ServedPage]> {
  const { list, server } = asking;
  const src = new URL(list.host.src ?? '', document.baseURI);
  const spell = (wasRefused = server.hasRefused) => urlOf(asking, protocol, src, query, wasRefused);
  const get = async (url: URL): Promise<[URL, ServedPage]> => [
    url,
    await getPage(list, url, signal, protocol),
  ];
  const learn = async () => {
    const description = await describe(list, protocol, src);
    if (description && server === asking.server) list.described ??= describedColumns(description, src);
  };

  const first = spell();
  try {
    const [, page] = await get(first);
    if (!query.group && !query.aggregate) noteReply(protocol, src, page.reply);
    if (needsDescription(asking, query)) await learn();
    if (spell().href === first.href) return [first, page];
  } catch (error) {
    if (!isRefusal(error) || !protocol.findMetadata) throw error;
    await learn();
    if (spell().href === first.href) return getPlainly(error);
  }
  return get(spell()).catch(getPlainly);

  async function getPlainly(error: unknown): Promise<[URL, ServedPage]> {
    if (!isRefusal(error) || spell(true).href === spell().href) throw error;
    const result = await get(spell(true));
    server.hasRefused = true;
    return result;
  }
}

function isRefusal(error: unknown): boolean {
  return error instanceof Failure && (error.status === 400 || error.status === 501);
}

/** A description may be large. A grid that has been given its columns and its key waits for it only to compare text. */
function needsDescription({ list: { host, settings, table } }: Asking, { filter = [] }: Query): boolean {
  const hasColumns = !!host.given.columns || (!table.isGenerated && table.allColumns.length > 0);
  const comparesText = conditionsOf(filter).some(
    ({ op, value }) => !isTextMatch(op) && typeof value === 'string',
  );
  return !hasColumns || settings.keyFields.length === 0 || comparesText;
}

function urlOf(
  { fields, list }: Asking,
  protocol: Protocol,
  src: URL,
  query: Query,
  wasRefused: boolean,
): URL {
  const url = new URL(src);
  const { key, kindOf, numbers, searched } = fields.forProtocol;
  // The grid has no columns until it has shown its first page.
  const described = fields.columns.length > 0 ? undefined : list.described?.columnsOf([]);
  // A column without a type counts as text until there are rows, but a bookmarked query may give it a range of dates.
  const isUnseenDate = (field: string) =>
    list.store.storedCount === 0 &&
    kindOf(field) === 'text' &&
    conditionsOf(query.filter ?? []).some(
      (each) => each.field === field && /^[lg][te]$/.test(each.op) && readStamp(String(each.value)),
    );
  try {
    protocol.writeQuery(query, url.searchParams, {
      kindOf: (field) => (isUnseenDate(field) ? 'date' : kindOf(field)),
      numbers,
      wasRefused,
      typeOf: fieldsAt(list, src).typeOf,
      searched: described?.filter(({ type }) => type === 'text').map(({ field }) => field) ?? searched,
      key: list.described && !list.host.keyField && !list.schema?.current ? list.described.key : key,
    });
  } catch (error) {
    console.warn(`<mv-grid>: the protocol ${list.host.protocol ?? ''} has refused a query. ${String(error)}`);
    throw new QueryFailure('queryUnsupported');
  }
  // Not every service reads `+` as a space, or `%24` as `$`.
  const encode = (text: string) => encodeURIComponent(text).replaceAll('%24', '$');
  url.search = Array.from(url.searchParams, (pair) => pair.map(encode).join('=')).join('&');
  return url;
}
