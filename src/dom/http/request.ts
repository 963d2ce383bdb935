/** Sends an element's requests. Every kind of error is thrown as a `Failure`. */

import type { ServerAdapter } from '../../server-adapters/adapter.ts';
import { parseJson, writeJson } from '../../values/json.ts';
import type { Report } from '../report.ts';
import { csrfHeader, renewCsrf } from './csrf.ts';
import { RequestEvent, kindOfStatus, wantsRetry } from './events.ts';
import { Failure } from './failure.ts';
import { isWholePage } from './html.ts';
import { fetchUrl } from './fetch.ts';

const TIMEOUT = 30_000;

export interface RequestOptions {
  method?: string;
  /** Sent as JSON, unless it is a `FormData`. */
  body?: unknown;
  headers?: Record<string, string | undefined>;
  signal?: AbortSignal;
  /** Returns the reply as `bytes`. */
  isRaw?: boolean;
}

export interface Reply {
  json?: unknown;
  /** This is only set for a reply from the page's own origin. */
  html?: string;
  bytes?: Uint8Array;
  headers: Headers;
}

/** An element that sends requests. */
export interface Requester {
  readonly host: HTMLElement & { readonly timeout?: number };
  readonly adapter: ServerAdapter;
  readonly report: Report;
}

/** The elements whose last write may have failed because of a CSRF token from an earlier login. */
const staleTokenHosts = new WeakSet<Element>();

export function request(from: Requester, url: URL, options: RequestOptions = {}): Promise<Reply> {
  return attempt(from, url, options, (signal) => send(from, url, options, signal));
}

/** Runs `work` with a timeout. On failure it fires `mv-request-error`, and retries if a listener asks for that. */
export async function attempt<Result>(
  from: Requester,
  url: URL,
  { method = 'GET', signal }: RequestOptions,
  work: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const { host } = from;
  for (let round = 1; ; round++) {
    const timer = AbortSignal.timeout(Math.ceil(host.timeout && host.timeout > 0 ? host.timeout : TIMEOUT));
    const either = signal ? AbortSignal.any([signal, timer]) : timer;
    try {
      const isOwnWrite = method !== 'GET' && url.origin === location.origin;
      if (isOwnWrite && staleTokenHosts.delete(host)) await renewCsrf(from, either);
      return await work(either);
    } catch (error) {
      if (signal?.aborted) throw error;
      const failure = error instanceof Failure ? error : new Failure(timer.aborted ? 'timedOut' : 'offline');
      // ASP.NET, Django and Rails refuse a stale token with a 400, a 403 and a 422, none of which names a field.
      if (failure.kind === 'signedOut' || (failure.kind === 'refused' && failure.isPassing)) {
        staleTokenHosts.add(host);
      }
      if (!(await wantsRetry(host, method, url, failure, round))) throw failure;
    }
  }
}

async function send(from: Requester, url: URL, options: RequestOptions, signal: AbortSignal): Promise<Reply> {
  const { method = 'GET', body } = options;
  const isOwn = url.origin === location.origin;
  const writes = method !== 'GET';
  const isJson = body !== undefined && !(body instanceof FormData);

  const given = {
    accept: 'application/json, text/html;q=0.5',
    'content-type': isJson ? 'application/json' : undefined,
    // ASP.NET and Laravel then answer 401, where they would redirect.
    'x-requested-with': isOwn ? 'XMLHttpRequest' : undefined,
    ...options.headers,
  };
  const headers = new Headers(Object.entries(given).filter((entry): entry is [string, string] => !!entry[1]));
  const csrf = isOwn && writes ? csrfHeader(from) : undefined;
  if (csrf) headers.set(...csrf);
  from.host.dispatchEvent(new RequestEvent(method, url.href, headers));

  const response = await fetchUrl(url, {
    method,
    headers,
    signal,
    body: isJson ? writeJson(body) : body,
    cache: 'no-cache',
    // A redirected write would leak the token to the new URL, and a login page would look like a success.
    redirect: writes ? 'manual' : 'follow',
  });
  if (response.type === 'opaqueredirect') throw new Failure('signedOut');
  if (options.isRaw && response.ok && !isHtml(response)) {
    return { bytes: new Uint8Array(await response.arrayBuffer()), headers: response.headers };
  }
  return readReply(from, response, await response.text());
}

export function readReply({ report }: Requester, response: Response, text: string): Reply {
  const { headers, ok, status } = response;
  const json = isHtml(response) ? undefined : jsonIn(text);
  if (!ok) throw new Failure(kindOfStatus(status), status, json);
  if (json !== undefined || !text.trim()) return { json, headers };
  if (isHtml(response) && isWholePage(text)) throw new Failure('signedOut');
  if (isHtml(response) && new URL(response.url, location.href).origin === location.origin) {
    return { html: text, headers };
  }
  report(`The reply of ${response.url} must be JSON, or HTML from the page's own origin.`);
  throw new Failure('serverFailed', status);
}

export function isHtml({ headers }: Response): boolean {
  return /^text\/html/i.test(headers.get('content-type') ?? '');
}

export function jsonIn(text: string): unknown {
  try {
    return parseJson(text);
  } catch {
    return undefined;
  }
}
