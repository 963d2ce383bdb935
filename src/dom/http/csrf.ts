/** Reads the CSRF token from wherever the back end puts it in a page. */

import type { CsrfSource, ServerAdapter } from '../../server-adapters/adapter.ts';
import { parseHtml } from './html.ts';
import type { Requester } from './request.ts';
import { fetchUrl } from './fetch.ts';

const holdersOf = (scope: ParentNode, { in: place, name }: Pick<CsrfSource, 'in' | 'name'>) =>
  place === 'cookie'
    ? []
    : [...scope.querySelectorAll(`${place === 'meta' ? 'meta' : 'input'}[name="${CSS.escape(name)}"]`)];

const attributeOf = (source: CsrfSource) => (source.in === 'meta' ? 'content' : 'value');

/** Returns true if the field belongs to the back end's framework, and is not part of a record. */
export function isFrameworkField({ csrf = [] }: ServerAdapter, name: string): boolean {
  return /^(_method|_token|authenticity_token)$/.test(name) || csrf.some((source) => source.name === name);
}

export function csrfHeader({ adapter }: Requester): [name: string, token: string] | undefined {
  for (const source of adapter.csrf ?? []) {
    const token =
      source.in === 'cookie'
        ? cookie(source.name)
        : holdersOf(document, source)[0]?.getAttribute(attributeOf(source));
    if (!token) continue;
    const [meta] = source.headerMeta ? holdersOf(document, { in: 'meta', name: source.headerMeta }) : [];
    return [meta?.getAttribute('content') || source.header, token];
  }
  return undefined;
}

/** A new login invalidates the page's tokens, so this fetches the page again and copies the new ones. */
export async function renewCsrf({ adapter, report }: Requester, signal: AbortSignal): Promise<void> {
  const [first] = (adapter.csrf ?? []).filter((source) =>
    source.in === 'cookie' ? cookie(source.name) : holdersOf(document, source).length > 0,
  );
  if (!first || first.in === 'cookie') return;
  const response = await fetchUrl(location.href, { signal, redirect: 'manual', cache: 'no-store' });
  if (!response.ok) return;
  const text = await response.text();
  try {
    const token = holdersOf(parseHtml(text), first)[0]?.getAttribute(attributeOf(first));
    if (token) {
      for (const holder of holdersOf(document, first)) holder.setAttribute(attributeOf(first), token);
    }
  } catch {
    report('It cannot read a new CSRF token. Add mv-controls to the trusted-types of the page.');
  }
}

function cookie(name: string): string | undefined {
  const pair = document.cookie.split('; ').find((each) => each.startsWith(`${name}=`));
  try {
    return pair && decodeURIComponent(pair.slice(name.length + 1));
  } catch {
    return undefined;
  }
}
