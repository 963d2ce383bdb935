/** Records each idempotent request in the transaction that runs it, so that every server instance knows it. */

import { type QueryExecutorProvider, sql } from 'kysely';
import type { Data } from '../../values/path.ts';
import type { Sql } from './sql-dialects.ts';
import { type Idempotent, REQUEST_TTL, Violation } from './store.ts';

const PRUNE_INTERVAL = 3_600_000;

const prunedAt = new WeakMap<object, number>();

/** Deletes old requests, and creates the table if needed. Do not call it in a transaction, which an error would abort. */
export async function pruneRequests(db: QueryExecutorProvider, table: Sql): Promise<void> {
  if (Date.now() - (prunedAt.get(db) ?? 0) < PRUNE_INTERVAL) return;
  const prune = () => sql`delete from ${table} where since < ${Date.now() - REQUEST_TTL}`.execute(db);
  await prune().catch(async () => {
    const create = sql`create table if not exists ${table} (id text primary key, digest text not null, keys text, since bigint not null)`;
    // Another instance may be creating it at the same time.
    await create.execute(db).catch((error: unknown) => prune().catch(() => Promise.reject(error as Error)));
  });
  prunedAt.set(db, Date.now());
}

/** Claims the request, or returns the keys that an earlier run wrote. It waits for a duplicate that is in progress. */
export async function claimRequest(
  db: QueryExecutorProvider,
  table: Sql,
  { id, digest }: Idempotent,
): Promise<Data[] | undefined> {
  await sql`insert into ${table} (id, digest, since) values (${id}, ${digest}, ${Date.now()}) on conflict do nothing`.execute(
    db,
  );
  const { rows } = await sql<{
    digest: string;
    keys: string | null;
  }>`select digest, keys from ${table} where id = ${id}`.execute(db);
  const [earlier] = rows;
  if (earlier?.digest !== digest) throw new Violation('reusedRequest');
  return earlier.keys === null ? undefined : (JSON.parse(earlier.keys) as Data[]);
}

export async function completeRequest(
  db: QueryExecutorProvider,
  table: Sql,
  { id }: Idempotent,
  keys: Data[],
): Promise<void> {
  await sql`update ${table} set keys = ${JSON.stringify(keys)} where id = ${id}`.execute(db);
}
