import { type Kysely, sql } from 'kysely';
import type { FieldDefinition, FormDefinition } from '../../model/definition.ts';
import { fieldsOf, joinPath, kindOfType, labelOf, mapFields } from '../../model/fields.ts';
import { type CrudHandler, crudHandler } from '../crud/handler.ts';
import type { CrudOptions } from '../crud/options.ts';
import { dialectOf } from '../stores/sql-dialects.ts';
import { sqlStore, type SqlStoreOptions, tableIn } from '../stores/sql.ts';
import { type CatalogColumn, columnsOf } from './catalog.ts';
import { definitionOfTable } from './read-table.ts';
import { type Borrowed, verdictWith } from './related-grants.ts';

/** A lookup whose table has more rows at startup becomes an autocomplete instead of a select. */
const MAX_LISTED = 100;

type Asked<Context> = Parameters<CrudOptions<Context>['authorize']>[0];

export interface TablesOptions<Context = unknown> extends Pick<
  CrudOptions,
  'maxPageSize' | 'maxBodySize' | 'messages' | 'locale' | 'onError'
> {
  /** The base path of the tables: `/api` gives `/api/products`. */
  path: string;
  /** The tables to serve. No other table is served, joined or named. */
  tables: readonly string[];
  /** The child tables of each table. They must be in `tables`, and are saved with their parent row as a list. */
  lists?: Readonly<Record<string, readonly string[]>>;
  authorize: (asked: Asked<Context> & { table: string }) => ReturnType<CrudOptions['authorize']>;
  /** Adjusts a table's definition, for example to relabel, restrict or omit fields. */
  adjust?: (definition: FormDefinition, table: string) => FormDefinition;
}

interface Table {
  name: string;
  columns: readonly CatalogColumn[];
  definition: FormDefinition;
  /** The column that names a row. */
  display: string | undefined;
}

interface LookupTable extends Table {
  read: SqlStoreOptions['read'];
  /** The display fields of its lookups. */
  texts: readonly Borrowed[];
}

/** Returns a `crudHandler` for each named table. A foreign key to another of these tables becomes a lookup. */
export async function tableHandlers<Database, Context = unknown>(
  db: Kysely<Database>,
  options: TablesOptions<Context>,
): Promise<CrudHandler<Context>[]> {
  const {
    tables: names,
    authorize,
    adjust,
    lists = {},
    ...shared
  } = options as Partial<TablesOptions<Context>>;
  if (!Array.isArray(names) || !authorize || typeof shared.path !== 'string') {
    throw new TypeError('tableHandlers needs a path, the names of the tables, and authorize.');
  }
  const pathOf = (name: string) => `${options.path.replace(/\/$/, '')}/${encodeURIComponent(name)}`;
  const tables: Table[] = [];
  for (const name of options.tables) {
    const columns = await columnsOf(db, name);
    const read = definitionOfTable(name, columns, dialectOf(db).name === 'postgres');
    const definition = adjust?.(read, name) ?? read;
    tables.push({ name, columns, definition, display: displayOf(definition) });
  }

  const byName = new Map<string, LookupTable>();
  for (const table of tables) byName.set(table.name, await addLookups(db, table, tables, pathOf));
  const unknown = Object.entries(lists)
    .flat(2)
    .find((name) => !byName.has(name));
  if (unknown !== undefined) throw new TypeError(`lists names "${unknown}", which is not in tables.`);

  return [...byName.values()].map((table) => {
    const { name, definition, display, read, texts } = table;
    const children = (lists[name] ?? [])
      .flatMap((child) => byName.get(child) ?? [])
      .map((child) => asList(child, table));
    const borrowed = [...texts, ...children.flatMap((child) => child.borrowed)];
    return crudHandler<Context>({
      ...shared,
      path: pathOf(name),
      store: sqlStore(db, name, {
        read,
        lists: Object.fromEntries(children.map(({ list, rows }) => [list.field, rows])),
      }),
      schema: { ...definition, fields: [...definition.fields, ...children.map(({ list }) => list)] },
      display,
      authorize: (asked) =>
        verdictWith(borrowed, name, asked.operation, (each) => authorize({ ...asked, table: each })),
    });
  });
}

/** Turns each foreign key to one of `tables` into a lookup, and selects its display text too. */
async function addLookups<Database>(
  db: Kysely<Database>,
  table: Table,
  tables: readonly Table[],
  pathOf: (name: string) => string,
): Promise<LookupTable> {
  const { name, columns, definition } = table;
  const lookups = new Map<string, Partial<FieldDefinition>>();
  const selects = [];
  const texts: Borrowed[] = [];
  for (const column of columns) {
    const parent = tables.find((each) => isParent(each, column));
    const [key] = parent?.definition.key ?? [];
    if (!parent?.display || !key) continue;
    const from = tableIn(db, parent.name);
    const { rows } = await sql`select 1 from ${from} limit ${MAX_LISTED + 1}`.execute(db);
    const displayField = `${column.name}_display`;
    lookups.set(column.name, {
      label: labelOf({ field: column.name.replace(/(?<=.)(_id|Id|ID)$/, '') }),
      itemsUrl: `${pathOf(parent.name)}/$suggestions${rows.length > MAX_LISTED ? '?search=_zzz_' : ''}`,
      displayField,
    });
    texts.push({ path: displayField, table: parent.name, column: parent.display, isWritable: false });
    selects.push(sql`(select p.${sql.id(parent.display)} from ${from} as p
      where p.${sql.id(key)} = own.${sql.id(column.name)}) as ${sql.id(displayField)}`);
  }
  const read = sql`(select ${sql.join([sql`own.*`, ...selects])} from ${tableIn(db, name)} as own)`;
  const fields = mapFields(definition.fields, (field) => ({ ...lookups.get(field.field), ...field }));
  const shown = texts.filter(({ path }) =>
    fieldsOf(fields).some(({ displayField }) => displayField === path),
  );
  return {
    ...table,
    definition: { ...definition, fields },
    read: texts.length > 0 ? read : undefined,
    texts: shown,
  };
}

/** Describes a child table as a list field. Its rows omit the foreign key to the parent. */
function asList({ name, columns, definition, read, texts }: LookupTable, parent: Table) {
  const [column, other] = columns.filter((each) => isParent(parent, each));
  const key = definition.key?.filter((field) => field !== column?.name);
  if (!column || other || !key?.length) {
    throw new TypeError(`As a list, "${name}" needs one foreign key to "${parent.name}", and a key besides.`);
  }
  const fields = mapFields(definition.fields, (field) => (field.field === column.name ? undefined : field));
  const list: FieldDefinition = { field: name.split('.').at(-1) ?? name, type: 'list', key, fields };
  const columnsInList = fieldsOf(fields).map(({ field }) => ({
    path: field,
    table: name,
    column: field,
    isWritable: true,
  }));
  const borrowed = [...columnsInList, ...texts.filter(({ path }) => path !== `${column.name}_display`)].map(
    (each): Borrowed => ({ ...each, path: joinPath(list.field, each.path) }),
  );
  return { list, borrowed, rows: { table: name, foreignKey: column.name, read } };
}

/** SQLite keeps a name in the case in which it was written. */
function isParent(
  { name, definition: { key = [] } }: Table,
  { parent, parentColumn }: CatalogColumn,
): boolean {
  const isSame = (a = '', b = '') => a.toLowerCase() === b.toLowerCase();
  return (
    isSame(name.split('.').at(-1), parent ?? '') && key.length === 1 && isSame(parentColumn ?? key[0], key[0])
  );
}

/** Picks the display column. Lookups show it to readers of other tables, so it is never a restricted field. */
function displayOf({ fields }: FormDefinition): string | undefined {
  const texts = fieldsOf(fields).filter(({ type, visibleTo }) => kindOfType(type) === 'text' && !visibleTo);
  const named = (pattern: RegExp) => texts.find(({ field }) => pattern.test(field));
  return (
    named(/^(name|title|label)$/i) ??
    named(/(name|title|label)$/i) ??
    texts.find(({ unique }) => unique)
  )?.field;
}
