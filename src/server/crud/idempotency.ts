/** Identifies a request by its `Idempotency-Key`, so that a retry of it writes nothing. */

import { conditionsOf } from '../../query/query.ts';
import type { Idempotent } from '../stores/store.ts';
import type { Access } from './access.ts';
import { digestOf } from './digest.ts';
import { Problem } from './problem.ts';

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

async function sha256(text: string): Promise<string> {
  const bytes = new Uint8Array(await crypto.subtle.digest('SHA-256', new TextEncoder().encode(text)));
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
}
