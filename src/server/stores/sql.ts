import {
  type Expression,
  type Kysely,
  type QueryExecutorProvider,
  sql,
  TableNode,
  type Transaction,
} from 'kysely';
import { checkSettings, warnOfSettings } from '../settings.ts';
import { dialectOf, type Sql } from './sql-dialects.ts';
import { violationOf } from './sql-errors.ts';
import { junctionRelation } from './sql-junctions.ts';
import { listRelation } from './sql-lists.ts';
import { RelatedTables, type Relation } from './sql-related.ts';
import { pruneRequests, requestLogOf } from './sql-requests.ts';
import { Selector } from './sql-select.ts';
import type { Target } from './sql-writer.ts';
import { type Store, type StoreTable, Violation } from './store.ts';

const MAX_ATTEMPTS = 5;

export interface SqlStoreOptions {
  /** What to read in place of the table: the name of a view, or a select that joins display texts to it. */
  read?: string | Expression<unknown>;
  /** The lists that are stored in another table, by field. Any other list or group is stored as JSON in a column. */
  lists?: Readonly<
    Record<string, { table: string; foreignKey: string; read?: SqlStoreOptions['read']; softDelete?: string }>
  >;
  /** The `multiple` fields that are stored in a junction table. Its `foreignKey` names the row, and its `itemKey` the choice. */
  junctions?: Readonly<
    Record<string, { table: string; foreignKey: string; itemKey: string; read?: SqlStoreOptions['read'] }>
  >;
}

/** The rows of a table in SQLite, PostgreSQL, MySQL or MariaDB. The database filters, sorts, groups and pages them. */
export function sqlStore<Database>(
  db: Kysely<Database>,
  name: string,
  options: SqlStoreOptions = {},
): Store<Transaction<Database>> {
  warnOfSettings('sqlStore', options, ['read', 'lists', 'junctions']);
  const dialect = dialectOf(db);
  const target = targetOf(db, name, options.read);
  const relations = relationsOf(db, options);
  const requests = tableIn(db, 'mv_requests');
  const refusing = (table: StoreTable) => (error: unknown) => {
    throw violationOf(error, table) ?? error;
  };

  return {
    query(table, query, counts = true) {
      const run = async (executor: QueryExecutorProvider) => {
        const tables = new RelatedTables(executor, dialect, table, relations);
        const selector = new Selector(dialect, tables.parent, target.source);
        const [rows, total] = await Promise.all([
          selector.rows(executor, query),
          counts ? selector.count(executor, query) : 0,
        ]).catch(refusing(table));
        return { rows: query.group ? rows : await tables.attach(rows), total };
      };
      // A row and its lists are read by separate statements, which must see the same moment.
      const needsSnapshot = relations.length > 0 && !query.group && !db.isTransaction;
      return needsSnapshot ? db.transaction().setIsolationLevel('repeatable read').execute(run) : run(db);
    },

    async write(table, work, usesRequests) {
      if (usesRequests) await pruneRequests(db, dialect, requests);
      const transact = async (transaction: Transaction<Database>) => {
        await dialect.begin?.(target.table).execute(transaction);
        return work({
          ...new RelatedTables(transaction, dialect, table, relations).writerOf(target),
          transaction,
          requests: requestLogOf(transaction, dialect, requests),
        });
      };
      const { isolation } = dialect;
      const builder = isolation ? db.transaction().setIsolationLevel(isolation) : db.transaction();
      // Rows are locked in order, but unique values and foreign keys can still deadlock.
      for (let attempt = 1; ; attempt++) {
        try {
          // A deferred constraint fails only on commit.
          return await builder.execute(transact).catch(refusing(table));
        } catch (error) {
          if (!(error instanceof Violation && error.kind === 'deadlock') || attempt === MAX_ATTEMPTS) {
            throw error;
          }
        }
      }
    },
  };
}

function relationsOf<Database>(
  db: Kysely<Database>,
  { lists = {}, junctions = {} }: SqlStoreOptions,
): Relation[] {
  return [
    ...Object.entries(lists).map(([field, list]) => {
      warnOfSettings(`lists.${field}`, list, ['table', 'foreignKey', 'read', 'softDelete']);
      return listRelation({ ...list, field, target: targetOf(db, list.table, list.read) });
    }),
    ...Object.entries(junctions).map(([field, junction]) => {
      checkSettings(`junctions.${field}`, junction, ['table', 'foreignKey', 'itemKey', 'read']);
      const { table, foreignKey, itemKey, read } = junction;
      if (!table || !foreignKey || !itemKey || foreignKey === itemKey) {
        throw new TypeError(
          `junctions.${field} needs a table, and two of its columns as foreignKey and itemKey.`,
        );
      }
      if (Object.hasOwn(lists, field)) throw new TypeError(`"${field}" is in both lists and junctions.`);
      return junctionRelation({ field, foreignKey, itemKey, target: targetOf(db, table, read) });
    }),
  ];
}

function targetOf<Database>(
  db: Kysely<Database>,
  name: string,
  read: SqlStoreOptions['read'] = name,
): Target {
  return {
    name,
    table: tableIn(db, name),
    source: typeof read === 'string' ? tableIn(db, read) : sql`${read}`,
  };
}

/** Kysely applies `withSchema` to the queries that it builds, and not to raw SQL. */
export function tableIn<Database>(db: Kysely<Database>, name: string): Sql {
  const { schema } = placeOf(db, name);
  return schema && !name.includes('.') ? sql.id(schema, name) : sql.table(name);
}

/** Returns a table's schema and name as the database has them, after `withSchema` and the plug-ins. */
export function placeOf<Database>(db: Kysely<Database>, name: string): { schema?: string; table: string } {
  const [node] =
    (db as unknown as Kysely<Record<string, object>>).selectFrom(name).toOperationNode().from?.froms ?? [];
  return node && TableNode.is(node)
    ? { schema: node.table.schema?.name, table: node.table.identifier.name }
    : { table: name };
}
