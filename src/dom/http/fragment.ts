import { adapters, DEFAULT_ADAPTER, findAdapter } from '../../server-adapters/registry.ts';
import { report } from '../report.ts';
import { serverNameOf } from '../controls/server-settings.ts';
import { Failure } from './failure.ts';
import { parseHtml } from './html.ts';
import { request, type Requester } from './request.ts';

/** Builds a `Requester` for an element that is not a collection. */
export function requesterOf(host: Requester['host']): Requester {
  const name = serverNameOf(host) ?? '';
  return {
    host,
    adapter: findAdapter(name) ?? adapters[DEFAULT_ADAPTER],
    report: (message) => report(host, message),
  };
}

/** Loads HTML from the page's own origin, and removes its scripts. */
export async function loadFragment(from: Requester, url: string | URL): Promise<DocumentFragment> {
  const address = new URL(url, document.baseURI);
  const { html } = await request(from, address, { headers: { accept: 'text/html' } });
  if (html !== undefined) return document.importNode(parseHtml(html), true);
  from.report(`${address.pathname} must answer with a fragment of HTML.`);
  throw new Failure('serverFailed');
}
