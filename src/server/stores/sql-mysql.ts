/** The dialect of MySQL and MariaDB. Only MariaDB runs what is in a comment that starts with `M!`. */

import { sql } from 'kysely';
import type { Dialect, Sql } from './sql-dialects.ts';
import { regexOf } from './text-patterns.ts';

const MAX_DECIMALS = 30;

const unicode = (text: Sql) => sql`convert(${text} using utf8mb4)`;

export const mysql: Dialect = {
  name: 'mysql',
  // A `timestamp` is read and written in the connection's zone. Each database has its own way to set that for one statement.
  verb(verb, { fields }) {
    const hasInstants = [...fields.values()].some(({ isInstant }) => isInstant);
    return sql.raw(
      hasInstants
        ? `/*M! set statement time_zone = '+00:00' for */ ${verb} /*+ set_var(time_zone = '+00:00') */`
        : verb,
    );
  },
  // A `bit` would be read as a byte.
  exact: (column, kind) => sql`concat('=', ${unicode(kind === 'boolean' ? sql`${column} + 0` : column)})`,
  trimTime: (text) => text.replace(/(:\d\d)(?:\.0+|(\.\d*[1-9])0+)$/, '$1$2'),
  // The usual collations ignore case, accents and trailing spaces. A scope must not.
  compared: (column, kind) => (kind === 'text' ? sql`cast(${unicode(column)} as binary)` : column),
  ordered: (column) => column,
  nulls: () => '',
  extreme: (op, column) => sql`${sql.raw(op)}(${column})`,
  total: (op, column) => sql`${sql.raw(op)}(${column})`,
  // A float is added as the digits that it shows, unless it is too large for a decimal.
  summands(column) {
    const isHuge = sql`abs(${column} + 0e0) >= 1e35`;
    return sql`concat_ws(' ', count(${column}),
      sum(case when not ${isHuge} then cast(cast(${column} as char) as decimal(65, 30)) end),
      concat('f', sum(case when ${isHuge} then ${column} end)))`;
  },
  parameter(value, kind) {
    // MySQL would compare a long number that is given as text with the column as two floats.
    if (kind !== 'number' || typeof value !== 'string') return sql`${value}`;
    const decimals = Math.min(value.split('.')[1]?.length ?? 0, MAX_DECIMALS);
    return sql`cast(${value} as decimal(65, ${sql.lit(decimals)}))`;
  },
  // Neither database takes a `Z`.
  time: (text) => sql`${text.replace(/Z$/, '')}`,
  json: (text) => sql`${text}`,
  // `$` would also match before a last line break, and MySQL refuses an empty pattern.
  matches: (column, op, text, ignoresAccents) =>
    sql`${unicode(column)} collate utf8mb4_bin regexp ${`(?:${regexOf(op, text, '\\z', ignoresAccents)})`}`,
  locksRows: true,
  // By default a transaction would still read the version from before it waited for a lock.
  isolation: 'read committed',
  requestColumns: sql`id varbinary(3000) primary key, digest text not null, ${sql.id('keys')} longtext, since bigint not null`,
  // Unlike `insert ignore`, this takes an exclusive lock, and hides no other error.
  unlessPresent: sql`on duplicate key update id = id`,
  emptyRow: sql`() values ()`,
  returning: (columns) => sql`/*M!100500 returning ${columns} */`,
  // MariaDB takes an alias only in this form.
  deleteFrom: (table) => sql`t from ${table} as t`,
};
