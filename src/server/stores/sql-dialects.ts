/** The differences between the databases. Their errors are in sql-errors.ts. */

import { type QueryExecutorProvider, type RawBuilder, sql } from 'kysely';
import type { FieldKind, Sort } from '../../query/query.ts';
import { mysql } from './sql-mysql.ts';
import type { StoreTable } from './store.ts';
import { globOf, regexOf, type TextMatch } from './text-patterns.ts';

export type Sql = RawBuilder<unknown>;

export interface Dialect {
  name: 'sqlite' | 'postgres' | 'mysql';
  /** Starts a statement on `table`. */
  verb(verb: 'select' | 'insert' | 'update' | 'delete', table: StoreTable): Sql;
  /**
   * Wraps a selected column, so that neither the driver nor a plug-in converts its value. It gives a float, or text
   * after an `=`, which no plug-in takes for JSON or a date. `fromExact` removes that.
   */
  exact(column: Sql, kind: FieldKind): Sql;
  /** Removes the zeros that the database adds to the seconds of a selected time. */
  trimTime?(text: string): string;
  /** Wraps a column for equality tests and grouping. */
  compared(column: Sql, kind: FieldKind): Sql;
  /** Wraps a column for sorting. */
  ordered(column: Sql, kind: FieldKind): Sql;
  /** The words that sort nulls before all values. */
  nulls(direction: Sort['direction']): string;
  extreme(op: 'min' | 'max', column: Sql, kind: FieldKind): Sql;
  /** A total to sort by. */
  total(op: 'sum' | 'avg', column: Sql): Sql;
  /** An aggregate that gives the count and then decimals, separated by spaces, whose sum is exactly that of the column. An `f` marks a float. */
  summands(column: Sql): Sql;
  parameter(value: unknown, kind: FieldKind): Sql;
  /** A date or a time, as it is written or compared. */
  time(text: string): Sql;
  json(text: string): Sql;
  matches(column: Sql, op: TextMatch, text: string, ignoresAccents?: boolean): Sql;
  /** Starts a transaction that will read before it writes. */
  begin?(table: Sql): Sql;
  /** That of a transaction that writes, if the default does not do. */
  isolation?: 'read committed';
  locksRows: boolean;
  /** The columns of `mv_requests`. */
  requestColumns: Sql;
  /** Ends an insert that does nothing if its key is taken. */
  unlessPresent: Sql;
  /** What an insert has in place of its columns and values, if it has none. */
  emptyRow: Sql;
  returning(columns: Sql): Sql;
  /** What follows `delete`. It calls the table `t`. */
  deleteFrom(table: Sql): Sql;
}

export function fromExact<Value>(value: Value): Value {
  return typeof value === 'string' ? (value.slice(1) as Value) : value;
}

/** What SQLite and PostgreSQL have in common. */
const standard = {
  verb: (verb) => sql.raw(verb),
  nulls: (direction) => (direction === 'asc' ? ' nulls first' : ' nulls last'),
  requestColumns: sql`id text primary key, digest text not null, keys text, since bigint not null`,
  unlessPresent: sql`on conflict do nothing`,
  emptyRow: sql`default values`,
  returning: (columns) => sql`returning ${columns}`,
  deleteFrom: (table) => sql`from ${table} as t`,
} satisfies Partial<Dialect>;

const sqlite: Dialect = {
  ...standard,
  name: 'sqlite',
  // A driver would round an integer of 64 bits, or refuse it.
  exact: (column) =>
    sql`case when typeof(${column}) in ('text', 'integer') then '=' || ${column} else ${column} end`,
  // SQLite stores a time as text, and one instant has many spellings.
  compared: (column, kind) => (kind === 'datetime' ? sql`julianday(${column})` : column),
  // By default every capital comes before `a`.
  ordered: (column, kind) =>
    kind === 'text' ? sql`${column} collate nocase` : sqlite.compared(column, kind),
  extreme(op, column, kind) {
    const ordered = sqlite.ordered(column, kind);
    // The stored text is appended to the sortable number, so that it comes back unchanged.
    return kind === 'datetime'
      ? sql`substr(${sql.raw(op)}(printf('%017.9f', ${ordered}) || ${column}), 18)`
      : sql`${sql.raw(op)}(${ordered})`;
  },
  // A sum of integers could overflow.
  total: (op, column) => sql`${sql.raw(op)}(${column} * 1.0)`,
  // SQLite has no decimals. Most values are added as whole millionths, and the rest are listed with all their digits.
  summands(column) {
    const isShort = sql`typeof(${column}) in ('integer', 'real') and abs(${column} * 1.0) < 1e9
      and round(${column} * 1e6) / 1e6 = ${column}`;
    const units = sql`case when ${isShort} then cast(round(${column} * 1e6) as integer) else 0 end`;
    const others = sql`case when ${column} is null or ${isShort} then null
      when typeof(${column}) = 'real' then 'f' || quote(${column}) else ${column} end`;
    return sql`count(${column}) || ' ' || sum(${units} / 1000000) || ' ' || sum(${units} % 1000000) || 'e-6'
      || coalesce(' ' || group_concat(${others}, ' '), '')`;
  },
  parameter(value, kind) {
    // A float this large may be another integer than the one that its digits show.
    const isLong = typeof value === 'number' && Math.abs(value) >= 2 ** 53 && Math.abs(value) < 2 ** 63;
    const given = isLong ? BigInt(String(value)) : typeof value === 'boolean' ? Number(value) : value;
    return sqlite.compared(sql`${given}`, kind);
  },
  time: (text) => sql`${text}`,
  json: (text) => sql`${text}`,
  matches: (column, op, text, ignoresAccents) => sql`${column} glob ${globOf(op, text, ignoresAccents)}`,
  locksRows: false,
  // A transaction that has read cannot wait for another process to finish writing. One that starts by writing can.
  begin: (table) => sql`delete from ${table} where 0`,
};

const postgres: Dialect = {
  ...standard,
  name: 'postgres',
  // The driver would read a date as midnight in the server's zone, and drop the microseconds of a time.
  exact: (column) => sql`'=' || (to_jsonb(${column}) #>> '{}')`,
  compared: (column) => column,
  ordered: (column) => column,
  // A uuid has no minimum.
  extreme: (op, column, kind) => sql`${sql.raw(op)}(${column}${sql.raw(kind === 'text' ? '::text' : '')})`,
  total: (op, column) => sql`${sql.raw(op)}(${column})`,
  // A float is added as the digits that it shows.
  summands: (column) => sql`count(${column}) || ' ' || sum(${column}::text::numeric)::text`,
  parameter(value, kind) {
    if (kind !== 'number' || value === null) return sql`${value}`;
    // Without a cast, comparing an integer column with 2.5 is an error. With `numeric` alone, its index is not used.
    return Number.isSafeInteger(value) ? sql`${value}::bigint` : sql`${value}::numeric`;
  },
  // postgres.js passes a parameter for a time through `Date`, which shifts it by the server's zone and drops its
  // microseconds. No cast suits every column, and a literal takes the column's type. Only these characters get into one.
  time: (text) => (/^[\d:.TZ+ -]+$/.test(text) ? sql.lit(text) : sql`${text}`),
  // postgres.js would encode a parameter of the type json once more.
  json: (text) => sql`${text}::text::json`,
  matches: (column, op, text, ignoresAccents) =>
    sql`${column}::text ~ ${regexOf(op, text, '$', ignoresAccents)}`,
  locksRows: true,
};

/** Detects the dialect by how it quotes names and parameters, which works with any driver. */
export function dialectOf(db: QueryExecutorProvider): Dialect {
  const dialects = { '"a" ?': sqlite, '"a" $1': postgres, '`a` ?': mysql } as Partial<
    Record<string, Dialect>
  >;
  const dialect = dialects[sql`${sql.id('a')} ${1}`.compile(db).sql];
  if (!dialect) {
    throw new TypeError(
      'sqlStore works on SQLite, PostgreSQL, MySQL and MariaDB. Another database needs a custom store.',
    );
  }
  return dialect;
}
