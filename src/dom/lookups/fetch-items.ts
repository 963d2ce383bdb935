/** Requests a lookup's items. */

import { parseJson } from '../../values/json.ts';
import { isObject } from '../../values/path.ts';
import { kindOfStatus, RequestEvent, wantsRetry } from '../http/events.ts';
import { fetchUrl } from '../http/fetch.ts';
import { load } from '../lazy/load.ts';

/** The user narrows a search by typing on, so its first page is enough. */
export async function fetchItems(
  host: Element,
  source: string,
  isSearch: boolean,
  signal: AbortSignal,
): Promise<unknown> {
  const url = new URL(source, document.baseURI);
  const get = async (page: URL) => parseJson(await fetchText(host, page, signal));
  const reply = await get(url);
  if (!isObject(reply)) throw new TypeError('The items must be an array.');
  const mayHaveMore = !isSearch && !Array.isArray(reply) && Object.keys(reply).length > 1;
  return mayHaveMore ? (await load(() => import('./all-pages.ts'), 'allPages'))(url, reply, get) : reply;
}

async function fetchText(host: Element, url: URL, signal: AbortSignal): Promise<string> {
  for (let round = 1; ; round++) {
    const headers = new Headers({ accept: 'application/json' });
    host.dispatchEvent(new RequestEvent('GET', url.href, headers));
    let status: number | undefined;
    try {
      const response = await fetchUrl(url.href, { signal, headers });
      if (response.ok) return await response.text();
      throw new Error(`The server answered with the status ${(status = response.status)}.`);
    } catch (error) {
      // The cache aborts a request that nobody waits for, and gives an error of its own for one that takes too long.
      if (signal.aborted && signal.reason instanceof DOMException) throw error;
      const kind = signal.aborted ? 'timedOut' : status ? kindOfStatus(status) : 'offline';
      if (!(await wantsRetry(host, 'GET', url, { kind, status }, round)) || signal.aborted) throw error;
    }
  }
}
