/** The requests that have been carried out. They are noted in the transaction that carries them out, so every instance knows them. */

import { type QueryExecutorProvider, sql } from 'kysely';
import type { Data } from '../../values/path.ts';
import type { Sql } from './sql-dialects.ts';
import { type Once, REQUEST_MEMORY, Violation } from './store.ts';

const TIDY_INTERVAL = 3_600_000;

const tidied = new WeakMap<object, number>();

/** Forgets old requests, and makes the table if there is none. Not for use in a transaction, which an error would end. */
export async function tidyRequests(db: QueryExecutorProvider, table: Sql): Promise<void> {
  if (Date.now() - (tidied.get(db) ?? 0) < TIDY_INTERVAL) return;
  const forget = () => sql`delete from ${table} where since < ${Date.now() - REQUEST_MEMORY}`.execute(db);
  await forget().catch(async () => {
    const create = sql`create table if not exists ${table} (id text primary key, digest text not null, keys text, since bigint not null)`;
    // Another instance may be making it too.
    await create.execute(db).catch((error: unknown) => forget().catch(() => Promise.reject(error as Error)));
  });
  tidied.set(db, Date.now());
}

/** Claims the request, or gives the keys of the rows that it has written. It waits for a twin that is under way. */
export async function claimRequest(
  db: QueryExecutorProvider,
  table: Sql,
  { id, digest }: Once,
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

export async function settleRequest(
  db: QueryExecutorProvider,
  table: Sql,
  { id }: Once,
  keys: Data[],
): Promise<void> {
  await sql`update ${table} set keys = ${JSON.stringify(keys)} where id = ${id}`.execute(db);
}
