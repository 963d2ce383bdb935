import { readPage } from '../../server-adapters/protocols/read-page.ts';
import { firstValue, getPath, sameData } from '../../values/path.ts';
import { linkFrom } from '../http/link.ts';

const MAX_PAGES = 200;
const LINKS = ['next', 'next_page_url', 'links.next', '@odata.nextLink'];

/** The items of a paginated list whose `first` page came from `source`. It goes by links, or else by page numbers. */
export async function allPages(
  source: URL,
  first: unknown,
  get: (url: URL) => Promise<unknown>,
): Promise<unknown[]> {
  const items: unknown[] = [];
  const some = (why: string) => {
    console.warn(`Only ${items.length} items of ${source.href} are offered, because ${why}.`);
    return items;
  };
  let [url, reply] = [source, first];
  for (let page = 1; page <= MAX_PAGES; page++) {
    const { hasMore, rows, total = 0 } = readPage(reply);
    if (!rows) throw new TypeError('The items must be an array.');
    for (const row of rows) items.push(row);

    const link = firstValue(reply, LINKS);
    const lacksItems =
      link === undefined && (hasMore ?? (items.length < total || getPath(reply, 'last') === false));
    if (rows.length === 0 || !(lacksItems || link)) return items;
    if (link && !(typeof link === 'string' && /^(https?:|[/?])/.test(link))) {
      return some('its next page has no URL');
    }
    url = linkFrom(url, typeof link === 'string' ? link : '');
    // Spring counts its pages from 0.
    if (lacksItems) url.searchParams.set('page', String(getPath(reply, 'content') ? page : page + 1));
    const next = await get(url);
    if (sameData(next, reply)) return some('it sends the same page again');
    reply = next;
  }
  return some(`it has more than ${MAX_PAGES} pages`);
}
