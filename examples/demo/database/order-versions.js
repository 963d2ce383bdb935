import { sql } from 'kysely';

const PARTS = ['order_lines', 'order_instructions', 'order_handlings'];

/** Makes the database raise an order's version on any change to it or its parts, whichever screen or program saves. */
export async function trackOrderVersions(db, isPostgres) {
  const raise = (ids) => `update orders set version = version + 1 where id in (${ids})`;
  const triggers = [
    { table: 'orders', event: 'update', when: 'when (new.version = old.version)', ids: 'new.id' },
    ...PARTS.flatMap((table) => [
      { table, event: 'insert', ids: 'new.order_id' },
      { table, event: 'update', ids: 'old.order_id, new.order_id' },
      { table, event: 'delete', ids: 'old.order_id' },
    ]),
  ];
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
