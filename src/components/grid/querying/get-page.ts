import { Failure } from '../../../dom/http/failure.ts';
import { request } from '../../../dom/http/request.ts';
import type { Page, Protocol } from '../../../server-adapters/protocols/protocol.ts';
import { readPage } from '../../../server-adapters/protocols/read-page.ts';
import type { GridHost } from '../grid-host.ts';
import type { QueryFields } from './query-fields.ts';
import type { ServerFacts } from './server-facts.ts';

/** The grid that asks for a page. */
export interface Asking {
  readonly list: GridHost;
  readonly fields: QueryFields;
  readonly server: ServerFacts;
}

/** A page, with the reply that it came in. */
export type ServedPage = Page & { reply: unknown };

export async function getPage(
  list: GridHost,
  url: URL,
  signal: AbortSignal,
  protocol?: Protocol,
): Promise<ServedPage> {
  const { headers, json: reply } = await request(list, url, {
    signal,
    headers: { accept: 'application/json' },
  });
  const own = Object.entries<unknown>(protocol?.readPage?.(reply, headers) ?? {}).filter(
    ([, value]) => value !== undefined,
  );
  return { ...pageOf(list, { ...readPage(reply), ...Object.fromEntries(own) }, reply), reply };
}

export function pageOf({ report }: GridHost, page: Partial<Page>, reply: unknown): Page {
  const { hasMore, rows, total } = page;
  if (rows && (Array.isArray(reply) || (total ?? hasMore) !== undefined)) return { ...page, rows };
  report('Its rows must come as an array of them all, or as { rows, total } for a page.');
  throw new Failure('serverFailed');
}
