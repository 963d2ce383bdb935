/** Reads a table's columns from the database's catalog. */

import { type Kysely, sql } from 'kysely';
import { dialectOf, type Sql } from '../stores/sql-dialects.ts';
import { tableIn } from '../stores/sql.ts';

/** SQLite answers with numbers. */
type Truth = boolean | 0 | 1;

export interface CatalogColumn {
  name: string;
  /** As it was declared, such as `numeric(9,2)`. */
  type: string;
  isNullable: Truth;
  /** The default value, as SQL. */
  fallback: string | null;
  /** The database generates its value. */
  isGenerated: Truth;
  /** The position in the primary key, from 1. It is 0 for other columns. */
  keyPlace: number;
  isUnique: Truth;
  /** The table that a single-column foreign key refers to. Without `parentColumn` it refers to that table's key. */
  parent: string | null;
  parentColumn: string | null;
  /** The labels of an enum, as JSON. */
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
    (select json_agg(enumlabel order by enumsortorder)::text from pg_enum where enumtypid = a.atttypid) as labels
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

export async function columnsOf<Database>(db: Kysely<Database>, name: string): Promise<CatalogColumn[]> {
  const statement: Sql =
    dialectOf(db).name === 'sqlite' ? inSqlite(name) : inPostgres(tableIn(db, name).compile(db).sql);
  const columns = (await statement.execute(db)).rows as CatalogColumn[];
  if (columns.length === 0) throw new TypeError(`The database has no table "${name}".`);
  return columns;
}
