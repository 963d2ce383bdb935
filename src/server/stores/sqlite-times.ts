/** SQLite keeps a time as text, which other programs compare as text. So a time is written as its column spells them. */

import { type QueryExecutorProvider, sql } from 'kysely';
import { toText } from '../../values/field-value.ts';
import type { Target } from './sql-writer.ts';

const TIME = /^(\d{4}-\d\d-\d\d)([T ])(\d\d:\d\d)(:\d\d)?(?:\.(\d+))?( ?(?:Z|[+-]\d\d:\d\d))?$/;

const examples = new WeakMap<Target, Map<string, string>>();

/** Returns a time that the column holds or, in an empty column, that its default would give. */
export async function exampleTime(db: QueryExecutorProvider, target: Target, field: string): Promise<string> {
  const known = examples.get(target) ?? new Map<string, string>();
  examples.set(target, known);
  if (!known.has(field)) {
    const column = sql.id('t', field);
    const { rows } = await sql<{ found: unknown }>`
      select ${column} as found from ${target.table} as t where ${column} glob '[0-9]*:*' limit 1`.execute(
      db,
    );
    if (rows[0]) known.set(field, toText(rows[0].found));
  }
  return known.get(field) ?? defaultTime(db, target, field);
}

async function defaultTime(db: QueryExecutorProvider, { name }: Target, field: string): Promise<string> {
  // A plug-in may change the names of tables and columns.
  const stored = (given: string) => sql`${sql.id(given)}`.compile(db).sql.slice(1, -1).replaceAll('""', '"');
  const { rows } = await sql`select 1 from pragma_table_info(${stored(name)})
    where name = ${stored(field)} collate nocase
      and (dflt_value like 'current_timestamp' or dflt_value like 'datetime(%')`.execute(db);
  return rows.length > 0 ? '2000-01-01 00:00:00' : '';
}

/** Returns `time`, which is in UTC or has no zone, with the separator, the decimals and the zone of `example`. No digit is lost. */
export function speltLike(example: string, time: string, isInstant = false): string {
  const [, , separator, , , decimals = '', theirZone = ''] = TIME.exec(example) ?? [];
  const [, day, , minutes = '', seconds = ':00', digits = '', zone = ''] = TIME.exec(time) ?? [];
  if (!separator || !day) return time;
  const fraction = digits.replace(/0+$/, '').padEnd(decimals.length, '0');
  const utc = theirZone.replace(/[+-].*/, '+00:00');
  return `${day}${separator}${minutes}${seconds}${fraction && `.${fraction}`}${isInstant ? utc : zone}`;
}
