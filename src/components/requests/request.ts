/** One request of a grid. Every way in which it can go wrong ends as a `Failure`. */

import { parseJson, writeJson } from '../../values/json.ts';
import type { DomCollection } from '../collection/dom-collection.ts';
import { gridOf } from '../grid/grid-of.ts';
import { csrfHeader, renewCsrf } from './csrf.ts';
import { RequestErrorEvent, RequestEvent } from './events.ts';
import { Failure, type FailureKind } from './failure.ts';
import { isWholePage } from './html.ts';

const TIMEOUT = 30;
/** 419 is Laravel's word for an expired session. */
const KINDS: Record<number, FailureKind | undefined> = {
  401: 'signedOut',
  404: 'gone',
  408: 'timedOut',
  410: 'gone',
  412: 'changed',
  419: 'signedOut',
};

export interface Ask {
  method?: string;
  body?: unknown;
  headers?: Record<string, string | undefined>;
  signal?: AbortSignal;
}

export interface Reply {
  json?: unknown;
  /** Only ever from the page's own origin. */
  html?: string;
  headers: Headers;
}

/** The grids whose last write may have failed for a CSRF token of an earlier login. */
const doubtful = new WeakSet<DomCollection>();

export async function request(dom: DomCollection, url: URL, ask: Ask = {}): Promise<Reply> {
  const { method = 'GET', signal } = ask;
  const { timeout } = gridOf(dom);
  const clock = AbortSignal.timeout(Math.ceil(1000 * (timeout && timeout > 0 ? timeout : TIMEOUT)));
  try {
    return await send(dom, url, ask, signal ? AbortSignal.any([signal, clock]) : clock);
  } catch (error) {
    if (signal?.aborted) throw error;
    const failure = error instanceof Failure ? error : new Failure(clock.aborted ? 'timedOut' : 'offline');
    // ASP.NET, Django and Rails refuse a stale token with a 400, a 403 and a 422, none of which names a field.
    if (failure.kind === 'signedOut' || (failure.kind === 'refused' && failure.isPassing)) doubtful.add(dom);
    dom.host.dispatchEvent(new RequestErrorEvent(method, url.href, failure));
    throw failure;
  }
}

async function send(dom: DomCollection, url: URL, ask: Ask, signal: AbortSignal): Promise<Reply> {
  const { method = 'GET', body } = ask;
  const isOwn = url.origin === location.origin;
  const writes = method !== 'GET';
  if (isOwn && writes && doubtful.delete(dom)) await renewCsrf(dom, signal);

  const given = {
    accept: 'application/json, text/html;q=0.5',
    'content-type': body === undefined ? undefined : 'application/json',
    // ASP.NET and Laravel then answer 401, where they would redirect.
    'x-requested-with': isOwn ? 'XMLHttpRequest' : undefined,
    ...ask.headers,
  };
  const headers = new Headers(Object.entries(given).filter((entry): entry is [string, string] => !!entry[1]));
  const csrf = isOwn && writes ? csrfHeader(dom) : undefined;
  if (csrf) headers.set(...csrf);
  dom.host.dispatchEvent(new RequestEvent(method, url.href, headers));

  const response = await fetch(url, {
    method,
    headers,
    signal,
    body: body === undefined ? undefined : writeJson(body),
    cache: 'no-cache',
    // Followed, a write would carry the token to wherever it is sent, and a login page would pass for success.
    redirect: writes ? 'manual' : 'follow',
  });
  if (response.type === 'opaqueredirect') throw new Failure('signedOut');
  return read(dom, response, await response.text());
}

function read({ report }: DomCollection, response: Response, text: string): Reply {
  const { headers, ok, status } = response;
  const isHtml = /^text\/html/i.test(headers.get('content-type') ?? '');
  const json = isHtml ? undefined : jsonIn(text);
  if (!ok) throw new Failure(KINDS[status] ?? (status >= 500 ? 'serverFailed' : 'refused'), status, json);
  if (json !== undefined || !text.trim()) return { json, headers };
  if (isHtml && isWholePage(text)) throw new Failure('signedOut');
  if (isHtml && new URL(response.url).origin === location.origin) return { html: text, headers };
  report(`The reply of ${response.url} must be JSON, or HTML from the page's own origin.`);
  throw new Failure('serverFailed', status);
}

function jsonIn(text: string): unknown {
  try {
    return parseJson(text);
  } catch {
    return undefined;
  }
}
