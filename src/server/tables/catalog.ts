/** Reads a table's columns from the database's catalog. */

import { type Kysely, sql } from 'kysely';
import type { Data } from '../../values/path.ts';
import { dialectOf, type Sql } from '../stores/sql-dialects.ts';
import { placeOf, tableIn } from '../stores/sql.ts';

export interface CatalogColumn {
  name: string;
  /** As it was declared, such as `numeric(9,2)`. */
  type: string;
  isNullable: boolean;
  /** The default value, as SQL. */
  fallback: string | null;
  /** The database generates its value. */
  isGenerated: boolean;
  /** The position in the primary key, from 1. It is 0 for other columns. */
  keyPlace: number;
  isUnique: boolean;
  /** The table that a single-column foreign key refers to. Without `parentColumn` it refers to that table's key. */
  parent: string | null;
  parentColumn: string | null;
  /** The labels of an enum, as a list of SQL strings. */
  labels: string | null;
}

const inSqlite = (name: string) => sql`
  with foreign_keys as (
    select "table", "from", "to" from pragma_foreign_key_list(${name}) group by id having count(*) = 1
  )
  select c.name, c.type, not c."notnull" and c.pk = 0 as "isNullable", c.dflt_value as fallback, c.pk as "keyPlace",
    c.hidden > 0 or (
      c.pk = 1 and not exists (select 1 from pragma_index_list(${name}) where origin = 'pk')
      and c.name not in (select "from" from foreign_keys)
    ) as "isGenerated",
    exists (
      select 1 from pragma_index_list(${name}) as i where i."unique" and not i.partial
        and (select group_concat(coalesce(name, '')) from pragma_index_info(i.name)) = c.name
    ) as "isUnique",
    (select "table" from foreign_keys where "from" = c.name) as parent,
    (select "to" from foreign_keys where "from" = c.name) as "parentColumn",
    null as labels
  from pragma_table_xinfo(${name}) as c order by c.cid`;

const inPostgres = (quoted: string) => sql`
  select a.attname as name, not a.attnotnull as "isNullable", pg_get_expr(d.adbin, d.adrelid) as fallback,
    case t.typtype when 'd' then format_type(t.typbasetype, t.typtypmod) else format_type(a.atttypid, a.atttypmod) end as type,
    a.attidentity <> '' or a.attgenerated <> '' as "isGenerated",
    coalesce((
      select array_position(conkey, a.attnum) from pg_constraint where conrelid = a.attrelid and contype = 'p'
    ), 0) as "keyPlace",
    exists (
      select 1 from pg_index
      where indrelid = a.attrelid and indisunique and indpred is null and indnkeyatts = 1 and indkey[0] = a.attnum
    ) as "isUnique",
    f.parent, f."parentColumn",
    (select string_agg('''' || replace(enumlabel, '''', '''''') || '''', ',' order by enumsortorder) from pg_enum where enumtypid = a.atttypid) as labels
  from pg_attribute as a
    join pg_type as t on t.oid = a.atttypid
    left join pg_attrdef as d on d.adrelid = a.attrelid and d.adnum = a.attnum
    left join lateral (
      select p.relname as parent, k.attname as "parentColumn"
      from pg_constraint as c
        join pg_class as p on p.oid = c.confrelid
        join pg_class as own on own.oid = c.conrelid and own.relnamespace = p.relnamespace
        join pg_attribute as k on k.attrelid = c.confrelid and k.attnum = c.confkey[1]
      where c.conrelid = a.attrelid and c.contype = 'f' and c.conkey = array[a.attnum] limit 1
    ) as f on true
  where a.attrelid = to_regclass(${quoted}) and a.attnum > 0 and not a.attisdropped order by a.attnum`;

/** Only MariaDB runs what is in a comment that starts with `M!`. Its JSON is text with a check, and its defaults are SQL already. */
function inMysql({ schema, table }: { schema?: string; table: string }): Sql {
  const database = schema === undefined ? sql`database()` : sql`${schema}`;
  const isOwn = sql`table_schema = ${database} and table_name = ${table}`;
  return sql`
    select c.column_name as name, c.is_nullable = 'YES' as \`isNullable\`,
      convert(case
        when false /*M! or exists (
          select 1 from information_schema.check_constraints as k
          where k.constraint_schema = c.table_schema and k.table_name = c.table_name
            and k.check_clause = concat('json_valid(\`', c.column_name, '\`)')
        ) */ then 'json'
        else c.column_type
      end using utf8mb4) as type,
      convert(case
        when c.extra like '%default_generated%' or c.data_type = 'bit' /*M! or true */ then c.column_default
        else concat('''', replace(c.column_default, '''', ''''''), '''')
      end using utf8mb4) as fallback,
      c.extra regexp 'auto_increment|(virtual|stored) generated' as \`isGenerated\`,
      coalesce((
        select seq_in_index from information_schema.statistics
        where ${isOwn} and index_name = 'PRIMARY' and column_name = c.column_name
      ), 0) as \`keyPlace\`,
      c.column_name in (
        select coalesce(max(column_name), '') from information_schema.statistics where ${isOwn} and non_unique = 0
        group by index_name having count(*) = 1
      ) as \`isUnique\`,
      f.parent, f.parent_column as \`parentColumn\`,
      case when c.data_type = 'enum' then convert(substring(c.column_type, 5) using utf8mb4) end as labels
    from information_schema.columns as c
      left join (
        select own, max(parent) as parent, max(parent_column) as parent_column from (
          select max(column_name) as own, max(referenced_table_name) as parent, max(referenced_column_name) as parent_column
          from information_schema.key_column_usage where ${isOwn} and referenced_table_schema = ${database}
          group by constraint_name having count(*) = 1
        ) as each_key group by own having count(distinct parent, parent_column) = 1
      ) as f on f.own = c.column_name
    where ${isOwn} order by c.ordinal_position`;
}

export async function columnsOf<Database>(db: Kysely<Database>, name: string): Promise<CatalogColumn[]> {
  const statement = {
    sqlite: () => inSqlite(name),
    postgres: () => inPostgres(tableIn(db, name).compile(db).sql),
    mysql: () => inMysql(placeOf(db, name)),
  }[dialectOf(db).name]();
  // A driver may be set to give integers as text or as `bigint`.
  const columns = ((await statement.execute(db)).rows as Data[]).map((column) => ({
    ...(column as unknown as CatalogColumn),
    keyPlace: Number(column.keyPlace),
    isNullable: !!Number(column.isNullable),
    isGenerated: !!Number(column.isGenerated),
    isUnique: !!Number(column.isUnique),
  }));
  if (columns.length === 0) throw new TypeError(`The database has no table "${name}".`);
  return columns;
}
