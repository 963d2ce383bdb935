/** The differences between SQLite and PostgreSQL. Their errors are in sql-errors.ts. */

import { type QueryExecutorProvider, type RawBuilder, sql } from 'kysely';
import type { FieldKind, TEXT_MATCHES } from '../../query/query.ts';

export type Sql = RawBuilder<unknown>;

export interface Dialect {
  name: 'sqlite' | 'postgres';
  /** Wraps a selected column, so that the driver does not convert its value. */
  exact(column: Sql): Sql;
  /** Wraps a column for equality tests and grouping. */
  compared(column: Sql, kind: FieldKind): Sql;
  /** Wraps a column for sorting. */
  ordered(column: Sql, kind: FieldKind): Sql;
  extreme(op: 'min' | 'max', column: Sql, kind: FieldKind): Sql;
  /** A total to sort by. */
  total(op: 'sum' | 'avg', column: Sql): Sql;
  /** An aggregate that gives decimals, separated by spaces, whose sum is exactly that of the column. An `f` marks a float. */
  summands(column: Sql): Sql;
  parameter(value: unknown, kind: FieldKind): Sql;
  matches(column: Sql, op: (typeof TEXT_MATCHES)[number], text: string): Sql;
  /** Starts a transaction that will read before it writes. */
  begin?(table: Sql): Sql;
  lock?(table: Sql, where: Sql): Sql;
}

/**
 * Each letter becomes the set of its cases: `[äÄ]`. SQLite's `like` and `lower` know only ASCII, and PostgreSQL's depend
 * on the database's locale. `escape` is for characters that have no case.
 */
function inAnyCase(text: string, escape: (character: string) => string): string {
  return text.replace(/./gsu, (character) => {
    const [lower, upper] = [character.toLowerCase(), character.toUpperCase()];
    const same = new RegExp(`^\\u{${(character.codePointAt(0) ?? 0).toString(16)}}$`, 'iu');
    const cases = new Set([character, lower, upper, 'σ', 'ς', 'ẞ'].filter((each) => same.test(each)));
    return cases.size > 1 ? `[${[...cases].join('')}]` : escape(character);
  });
}

const sqlite: Dialect = {
  name: 'sqlite',
  exact: (column) => column,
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
    return sql`sum(${units} / 1000000) || ' ' || sum(${units} % 1000000) || 'e-6'
      || coalesce(' ' || group_concat(${others}, ' '), '')`;
  },
  parameter: (value, kind) =>
    sqlite.compared(sql`${typeof value === 'boolean' ? Number(value) : value}`, kind),
  matches(column, op, text) {
    const pattern = inAnyCase(text, (character) => character.replace(/[*?[]/, '[$&]'));
    return sql`${column} glob ${(op === 'startsWith' ? '' : '*') + pattern + (op === 'endsWith' ? '' : '*')}`;
  },
  // A transaction that has read cannot wait for another process to finish writing. One that starts by writing can.
  begin: (table) => sql`delete from ${table} where 0`,
};

const postgres: Dialect = {
  name: 'postgres',
  // The driver would read a date as midnight in the server's zone, and drop the microseconds of a time.
  exact: (column) => sql`to_jsonb(${column}) #>> '{}'`,
  compared: (column) => column,
  ordered: (column) => column,
  // A uuid has no minimum.
  extreme: (op, column, kind) => sql`${sql.raw(op)}(${column}${sql.raw(kind === 'text' ? '::text' : '')})`,
  total: (op, column) => sql`${sql.raw(op)}(${column})`,
  // A float is added as the digits that it shows.
  summands: (column) => sql`sum(${column}::text::numeric)::text`,
  parameter(value, kind) {
    if (kind !== 'number' || value === null) return sql`${value}`;
    // Without a cast, comparing an integer column with 2.5 is an error. With `numeric` alone, its index is not used.
    return Number.isSafeInteger(value) ? sql`${value}::bigint` : sql`${value}::numeric`;
  },
  matches(column, op, text) {
    const pattern = inAnyCase(text, (character) => character.replace(/[$()*+.?[\\\]^{|}]/, '\\$&'));
    return sql`${column}::text ~ ${(op === 'startsWith' ? '^' : '') + pattern + (op === 'endsWith' ? '$' : '')}`;
  },
  lock: (table, where) => sql`select 1 from ${table} as t where ${where} for update`,
};

/** Detects the dialect by how it quotes names and parameters, which works with any driver. */
export function dialectOf(db: QueryExecutorProvider): Dialect {
  const dialect = { '"a" ?': sqlite, '"a" $1': postgres }[sql`${sql.id('a')} ${1}`.compile(db).sql];
  if (!dialect) throw new TypeError('sqlStore works on SQLite and PostgreSQL.');
  return dialect;
}
