/** Records each idempotent request in the transaction that runs it, so that every server instance knows it. */

import { type QueryExecutorProvider, sql } from 'kysely';
import type { Data } from '../../values/path.ts';
import type { Sql } from './sql-dialects.ts';
import { type Idempotent, REQUEST_TTL, Violation, type Writer } from './store.ts';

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

/** Returns the rows of an earlier run as they are now, or else claims the request. It waits for a run in progress. */
export async function earlierRows(
  db: QueryExecutorProvider,
  table: Sql,
  { id, unscopedId, digest, scope }: Idempotent,
  writer: Writer,
): Promise<(Data | undefined)[] | undefined> {
  /** Gives null for a row that exists outside the scope. */
  const rowsOf = async (keys: string) => {
    const rows = [];
    for (const key of JSON.parse(keys) as Data[]) {
      const row = await writer.lock(key);
      rows.push(row && (scope.length === 0 || (await writer.matches(key, scope)) ? row : null));
    }
    return rows;
  };

  // A record without a scope does not say who sent it, so its rows decide.
  const unscoped = unscopedId === undefined ? undefined : await findRequest(db, table, unscopedId);
  const written = unscoped?.digest === digest && unscoped.keys ? await rowsOf(unscoped.keys) : [];
  if (written.length > 0 && written.every((row) => row !== null)) return written;

  await sql`insert into ${table} (id, digest, since) values (${id}, ${digest}, ${Date.now()}) on conflict do nothing`.execute(
    db,
  );
  const earlier = await findRequest(db, table, id);
  if (earlier?.digest !== digest) throw new Violation('reusedRequest');
  return earlier.keys === null ? undefined : (await rowsOf(earlier.keys)).map((row) => row ?? undefined);
}

async function findRequest(db: QueryExecutorProvider, table: Sql, id: string) {
  const statement = sql<{
    digest: string;
    keys: string | null;
  }>`select digest, keys from ${table} where id = ${id}`;
  return (await statement.execute(db)).rows[0];
}

export async function completeRequest(
  db: QueryExecutorProvider,
  table: Sql,
  { id }: Idempotent,
  keys: Data[],
): Promise<void> {
  await sql`update ${table} set keys = ${JSON.stringify(keys)} where id = ${id}`.execute(db);
}
