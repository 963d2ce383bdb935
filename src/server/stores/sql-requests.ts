/** Records each idempotent request in the transaction that runs it, so that every server instance knows it. */

import { type QueryExecutorProvider, sql } from 'kysely';
import { type Dialect, fromExact, type Sql } from './sql-dialects.ts';
import { REQUEST_TTL, type RequestLog, type RequestRecord } from './store.ts';

const PRUNE_INTERVAL = 3_600_000;

const prunedAt = new WeakMap<object, number>();

/** Deletes old requests, and creates the table if needed. Do not call it in a transaction, which an error would abort. */
export async function pruneRequests(db: QueryExecutorProvider, dialect: Dialect, table: Sql): Promise<void> {
  if (Date.now() - (prunedAt.get(db) ?? 0) < PRUNE_INTERVAL) return;
  const prune = () => sql`delete from ${table} where since < ${Date.now() - REQUEST_TTL}`.execute(db);
  await prune().catch(async () => {
    const create = sql`create table if not exists ${table} (${dialect.requestColumns})`;
    // Another instance may be creating it at the same time.
    await create.execute(db).catch((error: unknown) => prune().catch(() => Promise.reject(error as Error)));
  });
  prunedAt.set(db, Date.now());
}

export function requestLogOf(db: QueryExecutorProvider, dialect: Dialect, table: Sql): RequestLog {
  // MySQL reserves this word.
  const keysColumn = sql.id('keys');
  const find = async (id: string) => {
    const { rows } = await sql<RequestRecord>`
      select digest, ${dialect.exact(keysColumn, 'text')} as ${keysColumn} from ${table} where id = ${id}`.execute(
      db,
    );
    return rows[0] && { digest: rows[0].digest, keys: fromExact(rows[0].keys) };
  };
  return {
    find,
    async claim(id, digest) {
      await sql`insert into ${table} (id, digest, since) values (${id}, ${digest}, ${Date.now()})
        ${dialect.unlessPresent}`.execute(db);
      const record = await find(id);
      if (!record) throw new Error('The table mv_requests has not kept a request.');
      return record;
    },
    async complete(id, keys) {
      await sql`update ${table} set ${keysColumn} = ${keys} where id = ${id}`.execute(db);
    },
  };
}
