import { type Kysely, sql, type Transaction } from 'kysely';
import type { FieldDefinition, FormDefinition } from '../../model/definition.ts';
import { fieldsOf, joinPath, kindOfType, labelOf, mapFields } from '../../model/fields.ts';
import { type CrudHandler, crudHandler, SHARED_OPTIONS } from '../crud/handler.ts';
import { checkHooks } from '../crud/hooks.ts';
import type { CrudOptions, Hooks, Stamps } from '../crud/options.ts';
import { warnOfSettings } from '../settings.ts';
import { dialectOf, type Sql } from '../stores/sql-dialects.ts';
import { sqlStore, type SqlStoreOptions, tableIn } from '../stores/sql.ts';
import { columnsOf } from './catalog.ts';
import { type Reference, refuseDeletedReferences } from './deleted-references.ts';
import { type Junction, junctionOf } from './junction-fields.ts';
import { definitionOfTable } from './read-table.ts';
import { type Borrowed, verdictWith } from './related-grants.ts';
import { checkStampColumns, stampsIn, withStamps } from './stamp-columns.ts';
import { fieldNameOf, isParent, type Table } from './table.ts';

/** A lookup whose table has more rows at startup becomes an autocomplete instead of a select. */
const MAX_LISTED = 100;
const OPTIONS = [
  'path',
  'tables',
  'lists',
  'junctions',
  'authorize',
  'adjust',
  'hooks',
  'stamps',
  'softDelete',
];

type Asked<Context> = Parameters<CrudOptions<Context>['authorize']>[0];

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- Options that name no database fit every database.
export interface TablesOptions<Context = unknown, Database = any> extends Pick<
  CrudOptions,
  (typeof SHARED_OPTIONS)[number]
> {
  /** The base path of the tables: `/api` gives `/api/products`. */
  path: string;
  /** The tables to serve. No other table is served, joined or named. */
  tables: readonly string[];
  /** The child tables of each table. They must be in `tables`, and are saved with their parent row as a list. */
  lists?: Readonly<Record<string, readonly string[]>>;
  /** The junction tables of each table. Each becomes a `multiple` field of its name, which chooses among one of `tables`. */
  junctions?: Readonly<Record<string, readonly string[]>>;
  authorize: (asked: Asked<Context> & { table: string }) => ReturnType<CrudOptions['authorize']>;
  /** Adjusts a table's definition, for example to relabel, restrict or omit fields. */
  adjust?: (definition: FormDefinition, table: string) => FormDefinition;
  /** The hooks of each table. Those of a list's table do not run when its rows are saved with their parent. */
  hooks?: Readonly<Record<string, Hooks<Context, Transaction<Database>>>>;
  /** Applies to each table that has these columns. */
  stamps?: Stamps<Context>;
  /** Applies to each table that has this column. The rows of the others are deleted for good. */
  softDelete?: string;
}

interface AdjustedTable extends Table {
  /** The column that names a row. */
  display: string | undefined;
  junctions: readonly Junction[];
}

interface LookupTable extends AdjustedTable {
  read: SqlStoreOptions['read'];
  /** The display fields of its lookups. */
  texts: readonly Borrowed[];
}

/** Returns a `crudHandler` for each named table. A foreign key to another of these tables becomes a lookup. */
export async function tableHandlers<Database, Context = unknown>(
  db: Kysely<Database>,
  options: TablesOptions<Context, Database>,
): Promise<CrudHandler<Context>[]> {
  const {
    tables: names,
    authorize,
    path,
    lists = {},
    junctions = {},
    hooks = {},
  } = options as Partial<typeof options>;
  if (!Array.isArray(names) || !authorize || typeof path !== 'string') {
    throw new TypeError('tableHandlers needs a path, the names of the tables, and authorize.');
  }
  warnOfSettings('tableHandlers', options, [...OPTIONS, ...SHARED_OPTIONS]);
  const named = {
    lists: Object.entries(lists).flat(2),
    junctions: Object.keys(junctions),
    hooks: Object.keys(hooks),
  };
  for (const [option, given] of Object.entries(named)) {
    const unknown = given.find((name) => !names.includes(name));
    if (unknown !== undefined) throw new TypeError(`${option} names "${unknown}", which is not in tables.`);
  }
  const pathOf = (name: string) => `${path.replace(/\/$/, '')}/${encodeURIComponent(name)}`;
  const tables = await readTables(db, options as TablesOptions);

  const byName = new Map<string, LookupTable>();
  for (const table of tables) byName.set(table.name, await addLookups(db, table, tables, pathOf));

  return [...byName.values()].map((table) => {
    const { name, definition, display, read, texts, softDelete } = table;
    const childTables = (lists[name] ?? []).flatMap((child) => byName.get(child) ?? []);
    const children = childTables.map((child) => asList(child, table));
    const borrowed = [...texts, ...children.flatMap((child) => child.borrowed)];
    const references = [
      ...softReferencesOf(db, table, tables),
      ...childTables.flatMap((child) =>
        softReferencesOf(db, child, tables).map((each) => ({ ...each, list: fieldNameOf(child.name) })),
      ),
    ];
    return crudHandler<Context, Transaction<Database>>({
      ...Object.fromEntries(
        SHARED_OPTIONS.flatMap((option) => (option in options ? [[option, options[option]]] : [])),
      ),
      path: pathOf(name),
      store: sqlStore(db, name, {
        read,
        lists: Object.fromEntries(children.map(({ list, rows }) => [list.field, rows])),
        junctions: Object.fromEntries(table.junctions.map(({ field, link }) => [field.field, link])),
      }),
      hooks: guarded(Object.hasOwn(hooks, name) ? hooks[name] : undefined, references),
      stamps: stampsIn(options.stamps as Stamps | undefined, [table, ...childTables]),
      softDelete,
      schema: { ...definition, fields: [...definition.fields, ...children.map(({ list }) => list)] },
      display,
      authorize: (asked) =>
        verdictWith(borrowed, name, asked.operation, (each) => authorize({ ...asked, table: each })),
    });
  });
}

async function readTables<Database>(db: Kysely<Database>, options: TablesOptions): Promise<AdjustedTable[]> {
  const { adjust, junctions = {} } = options;
  const tables: Table[] = [];
  for (const name of options.tables) {
    const columns = await columnsOf(db, name);
    const definition = withStamps(definitionOfTable(name, columns, dialectOf(db).name), options);
    const mark = columns.find((column) => column.name === options.softDelete);
    if (mark && !(mark.isNullable && /time|char|text/i.test(mark.type))) {
      throw new TypeError(`For softDelete, "${mark.name}" of "${name}" must be a nullable time.`);
    }
    tables.push({ name, columns, definition, softDelete: mark?.name });
  }
  checkStampColumns(
    options,
    tables.flatMap(({ columns }) => columns.map(({ name }) => name)),
  );

  const adjusted = [];
  for (const table of tables) {
    const own = [];
    for (const name of junctions[table.name] ?? []) own.push(await junctionOf(db, name, table, tables));
    const read = {
      ...table.definition,
      fields: [...table.definition.fields, ...own.map(({ field }) => field)],
    };
    const definition = adjust?.(read, table.name) ?? read;
    const kept = own.filter(({ field }) =>
      fieldsOf(definition.fields).some((each) => each.field === field.field),
    );
    adjusted.push({ ...table, definition, display: displayOf(definition), junctions: kept });
  }
  return adjusted;
}

/** Returns the fields of `table` that refer to a table with soft deletes. */
function softReferencesOf<Database>(
  db: Kysely<Database>,
  table: AdjustedTable,
  tables: readonly Table[],
): Reference[] {
  return tables.flatMap((parent) => {
    const { name, softDelete, definition } = parent;
    const key = fieldsOf(definition.fields).find(({ field }) => field === definition.key?.[0]);
    if (!softDelete || !key) return [];
    const to = { table: tableIn(db, name), key: key.field, kind: kindOfType(key.type), softDelete };
    return [
      ...table.columns.flatMap((column) => (isParent(parent, column) ? { field: column.name, to } : [])),
      ...table.junctions.flatMap(({ field, items }) => (items === name ? { field: field.field, to } : [])),
    ];
  });
}

/** Adds the check of `references` to the app's hooks. */
function guarded<Context, Database>(
  hooks: Hooks<Context, Transaction<Database>> | undefined,
  references: readonly Reference[],
): typeof hooks {
  checkHooks(hooks);
  if (references.length === 0) return hooks;
  return {
    saveFile: hooks?.saveFile?.bind(hooks),
    afterWrite: (write) => hooks?.afterWrite?.(write),
    async beforeWrite(write) {
      await refuseDeletedReferences(references, write);
      return hooks?.beforeWrite?.(write);
    },
  };
}

/** Turns each foreign key to one of `tables` into a lookup, and selects its display text too. */
async function addLookups<Database>(
  db: Kysely<Database>,
  table: AdjustedTable,
  tables: readonly AdjustedTable[],
  pathOf: (name: string) => string,
): Promise<LookupTable> {
  const { name, columns, definition } = table;
  const lookups = new Map<string, Partial<FieldDefinition>>();
  const selects: Sql[] = [];
  const joins = [];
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
    const alias = `p${selects.length}`;
    const text = sql.id(alias, parent.display);
    const source = sql`${from} as ${sql.id(alias)}`;
    const isLinked = sql`${sql.id(alias, key)} = own.${sql.id(column.name)}`;
    // With a subquery, MySQL would copy the whole table for each page. With a join, SQLite would count slowly.
    const isJoined = dialectOf(db).name === 'mysql';
    if (isJoined) joins.push(sql`left join ${source} on ${isLinked}`);
    selects.push(
      sql`${isJoined ? text : sql`(select ${text} from ${source} where ${isLinked})`} as ${sql.id(displayField)}`,
    );
  }
  for (const { field, items } of table.junctions) {
    const hasTexts = tables.some((each) => each.name === items && each.display);
    if (hasTexts) lookups.set(field.field, { itemsUrl: `${pathOf(items)}/$suggestions` });
    else if (
      !fieldsOf(definition.fields).some((each) => each.field === field.field && (each.items ?? each.itemsUrl))
    ) {
      throw new TypeError(
        `"${field.field}" needs a name, title or label column in "${items}", or items from adjust.`,
      );
    }
  }
  const read = sql`(select ${sql.join([sql`own.*`, ...selects])} from ${tableIn(db, name)} as own
    ${sql.join([sql``, ...joins], sql` `)})`;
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

/** Describes a child table as a list field. Its rows omit the foreign key to the parent, and their junctions. */
function asList(
  { name, columns, definition, read, texts, junctions, softDelete }: LookupTable,
  parent: Table,
) {
  const [column, other] = columns.filter((each) => isParent(parent, each));
  const key = definition.key?.filter((field) => field !== column?.name);
  if (!column || other || !key?.length) {
    throw new TypeError(`As a list, "${name}" needs one foreign key to "${parent.name}", and a key besides.`);
  }
  const fields = mapFields(definition.fields, (field) =>
    field.field === column.name || junctions.some((each) => each.field.field === field.field)
      ? undefined
      : field,
  );
  const list: FieldDefinition = { field: fieldNameOf(name), type: 'list', key, fields };
  const columnsInList = fieldsOf(fields).map(({ field }) => ({
    path: field,
    table: name,
    column: field,
    isWritable: true,
  }));
  const borrowed = [...columnsInList, ...texts.filter(({ path }) => path !== `${column.name}_display`)].map(
    (each): Borrowed => ({ ...each, path: joinPath(list.field, each.path) }),
  );
  return { list, borrowed, rows: { table: name, foreignKey: column.name, read, softDelete } };
}

/** Picks the display column. Lookups show it to readers of other tables, so it is never a restricted field. */
function displayOf({ fields }: FormDefinition): string | undefined {
  const texts = fieldsOf(fields).filter(
    ({ type, visibleTo, multiple }) => kindOfType(type) === 'text' && !visibleTo && !multiple,
  );
  const named = (pattern: RegExp) => texts.find(({ field }) => pattern.test(field));
  return (
    named(/^(name|title|label)$/i) ??
    named(/(name|title|label)$/i) ??
    texts.find(({ unique }) => unique)
  )?.field;
}
