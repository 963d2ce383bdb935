/** Identifies a request by its `Idempotency-Key`, and answers a retry of it without writing. */

import { conditionsOf, type Filter } from '../../query/query.ts';
import type { Data } from '../../values/path.ts';
import { pick, type StoreWriter } from '../stores/store.ts';
import type { Access } from './access.ts';
import { digestOf } from './digest.ts';
import { Problem } from './problem.ts';
import type { Resource } from './resource.ts';

/** A request that must run only once, however often it is sent. */
interface Idempotent {
  id: string;
  /** A hash of the request's content. */
  digest: string;
  /** A repeat returns only the rows that pass this filter. */
  scope: readonly Filter[];
  /** The id under which an earlier release would have stored the request, if that differs. */
  unscopedId?: string;
}

/** `content` is all that must be the same in a retry. Each scope has keys of its own. */
export async function idempotencyOf(
  headers: Headers,
  path: string,
  content: string | undefined,
  access: Access,
): Promise<Idempotent | undefined> {
  const key = headers.get('idempotency-key');
  if (key && key.length > 255) throw new Problem(400, 'An Idempotency-Key has at most 255 characters.');
  if (!key || content === undefined) return undefined;
  const once = { id: `${path} ${key}`, digest: digestOf(content), scope: access.read.scope };
  // A bound, such as the present time, may differ between a request and its retry.
  const conditions = access
    .permits(['read', 'create', 'update', 'delete'])
    .flatMap(({ scope }) => conditionsOf(scope))
    .filter(({ op }) => !['lt', 'le', 'gt', 'ge'].includes(op))
    .map(({ field, op, value }) => JSON.stringify([field, op, value]));
  if (conditions.length === 0) return once;
  // A path starts with a slash and a hash does not, so no key can name another scope's request.
  return {
    ...once,
    id: `${await sha256([...new Set(conditions)].sort().join())} ${once.id}`,
    unscopedId: once.id,
  };
}

/** Runs `work`, unless the request has run before. It then returns those rows as they are now, if they still exist. */
export async function runOnce(
  { id, unscopedId, digest, scope }: Idempotent,
  writer: StoreWriter,
  resource: Resource,
  work: () => Promise<Data[]>,
): Promise<(Data | undefined)[]> {
  const { requests } = writer;
  /** Gives null for a row that exists outside the scope. */
  const rowsOf = async (keys: string) => {
    const rows = [];
    for (const key of JSON.parse(keys) as Data[]) {
      const row = await writer.lock(key);
      const isOutside = row && scope.length > 0 && !(await writer.matches(key, scope));
      rows.push(isOutside ? null : resource.unlessDeleted(row));
    }
    return rows;
  };

  // A record without a scope does not say who sent it, so its rows decide.
  const unscoped = unscopedId === undefined ? undefined : await requests.find?.(unscopedId);
  const written = unscoped?.digest === digest && unscoped.keys ? await rowsOf(unscoped.keys) : [];
  if (written.length > 0 && written.every((row) => row !== null)) return written;

  const earlier = await requests.claim(id, digest);
  if (earlier.digest !== digest) throw new Problem(422, 'This Idempotency-Key was used for another request.');
  if (earlier.keys) return (await rowsOf(earlier.keys)).map((row) => row ?? undefined);
  const rows = await work();
  await requests.complete(id, JSON.stringify(rows.map((row) => pick(row, resource.key))));
  return rows;
}

async function sha256(text: string): Promise<string> {
  const bytes = new Uint8Array(await crypto.subtle.digest('SHA-256', new TextEncoder().encode(text)));
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
}
