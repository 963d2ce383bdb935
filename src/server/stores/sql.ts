import { type Expression, type Kysely, type QueryExecutorProvider, sql, TableNode } from 'kysely';
import type { Data } from '../../values/path.ts';
import { ChildTables } from './sql-children.ts';
import { dialectOf, type Sql } from './sql-dialects.ts';
import { violationOf } from './sql-errors.ts';
import { completeRequest, earlierRows, pruneRequests } from './sql-requests.ts';
import { Selector } from './sql-select.ts';
import type { Target } from './sql-writer.ts';
import { pick, type Store, type Table, Violation } from './store.ts';

const MAX_ATTEMPTS = 5;

export interface SqlStoreOptions {
  /** What to read in place of the table: the name of a view, or a select that joins display texts to it. */
  read?: string | Expression<unknown>;
  /** The lists that are stored in another table, by field. Any other list or group is stored as JSON in a column. */
  lists?: Readonly<Record<string, { table: string; foreignKey: string; read?: SqlStoreOptions['read'] }>>;
}

/** The rows of a table in SQLite or PostgreSQL. The database filters, sorts, groups and pages them. */
export function sqlStore<Database>(
  db: Kysely<Database>,
  name: string,
  { read, lists = {} }: SqlStoreOptions = {},
): Store {
  const dialect = dialectOf(db);
  const target = targetOf(db, name, read);
  const children = Object.entries(lists).map(([field, { table, foreignKey, read: source }]) => ({
    field,
    foreignKey,
    target: targetOf(db, table, source),
  }));
  const requests = tableIn(db, 'mv_requests');
  const refusing = (table: Table) => (error: unknown) => {
    throw violationOf(error, table) ?? error;
  };

  return {
    query(table, query, counts = true) {
      const run = async (executor: QueryExecutorProvider) => {
        const tables = new ChildTables(executor, dialect, table, children);
        const selector = new Selector(dialect, tables.parent, target.source);
        const [rows, total] = await Promise.all([
          selector.rows(executor, query),
          counts ? selector.count(executor, query) : 0,
        ]).catch(refusing(table));
        return { rows: query.group ? rows : await tables.attach(rows), total };
      };
      // A row and its lists are read by separate statements, which must see the same moment.
      const needsSnapshot = children.length > 0 && !query.group && !db.isTransaction;
      return needsSnapshot ? db.transaction().setIsolationLevel('repeatable read').execute(run) : run(db);
    },

    async write(table, work, once) {
      if (once) await pruneRequests(db, requests);
      const transact = async (transaction: QueryExecutorProvider) => {
        await dialect.begin?.(target.table).execute(transaction);
        const writer = new ChildTables(transaction, dialect, table, children).writerOf(target);
        const earlier = once && (await earlierRows(transaction, requests, once, writer));
        if (earlier) return earlier;
        const rows = await work(writer);
        const keyOf = (row: Data) => pick(row, table.key);
        if (once) await completeRequest(transaction, requests, once, rows.map(keyOf));
        return rows;
      };
      // Rows are locked in order, but unique values and foreign keys can still deadlock.
      for (let attempt = 1; ; attempt++) {
        try {
          // A deferred constraint fails only on commit.
          return await db.transaction().execute(transact).catch(refusing(table));
        } catch (error) {
          if (!(error instanceof Violation && error.kind === 'deadlock') || attempt === MAX_ATTEMPTS) {
            throw error;
          }
        }
      }
    },
  };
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
  const [node] =
    (db as unknown as Kysely<Record<string, object>>).selectFrom(name).toOperationNode().from?.froms ?? [];
  const schema = node && TableNode.is(node) ? node.table.schema?.name : undefined;
  return schema && !name.includes('.') ? sql.id(schema, name) : sql.table(name);
}
