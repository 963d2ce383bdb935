import { sql } from 'kysely';

const PARTS = ['order_lines', 'order_instructions', 'order_handlings'];

/** Makes the database raise an order's version on any change to it or its parts, whichever screen or program saves. */
export async function trackOrderVersions(db, isPostgres) {
  const when = 'when (new.version = old.version)';
  await createTriggers(db, isPostgres, [{ table: 'orders', event: 'update', when, ids: 'new.id' }]);
  await trackPartVersions(db, isPostgres, PARTS);
}

/** The same for `tables`, whose rows belong to an order. */
export function trackPartVersions(db, isPostgres, tables) {
  const triggers = tables.flatMap((table) => [
    { table, event: 'insert', ids: 'new.order_id' },
    { table, event: 'update', ids: 'old.order_id, new.order_id' },
    { table, event: 'delete', ids: 'old.order_id' },
  ]);
  return createTriggers(db, isPostgres, triggers);
}

async function createTriggers(db, isPostgres, triggers) {
  const raise = (ids) => `update orders set version = version + 1 where id in (${ids})`;
  for (const { table, event, when = '', ids } of triggers) {
    const name = `${table}_${event}_version`;
    const trigger = `create trigger ${name} after ${event} on ${table} for each row ${when}`;
    const statements = isPostgres
      ? [
          `create function ${name}() returns trigger language plpgsql as $$ begin ${raise(ids)}; return null; end $$`,
          `${trigger} execute function ${name}()`,
        ]
      : [`${trigger} begin ${raise(ids)}; end`];
    for (const statement of statements) await sql.raw(statement).execute(db);
  }
}
