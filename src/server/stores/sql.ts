import { type Expression, type Kysely, type QueryExecutorProvider, sql, TableNode } from 'kysely';
import type { Condition, Scalar } from '../../query/query.ts';
import type { Data } from '../../values/path.ts';
import { type Dialect, dialectOf, type Sql } from './sql-dialects.ts';
import { danglingFields, violationOf } from './sql-errors.ts';
import { claimRequest, settleRequest, tidyRequests } from './sql-requests.ts';
import { Selector } from './sql-select.ts';
import { ambiguousKey, pick, type Store, type Table, Violation, type Writer } from './store.ts';

export interface SqlStoreOptions {
  /** What to read in place of the table: the name of a view, or a select that joins display texts to it. */
  read?: string | Expression<unknown>;
}

/** The rows of a table in SQLite or PostgreSQL. The database filters, sorts, groups and pages them. */
export function sqlStore<Database>(
  db: Kysely<Database>,
  name: string,
  { read = name }: SqlStoreOptions = {},
): Store {
  const dialect = dialectOf(db);
  const source = typeof read === 'string' ? tableIn(db, read) : sql`${read}`;
  const target = { name, table: tableIn(db, name) };
  const requests = tableIn(db, 'mv_requests');
  const refusing = (table: Table) => (error: unknown) => {
    throw violationOf(error, table) ?? error;
  };

  return {
    async query(table, query, counts = true) {
      const selector = new Selector(dialect, table, source);
      const [rows, total] = await Promise.all([
        selector.rows(db, query),
        counts ? selector.count(db, query) : 0,
      ]).catch(refusing(table));
      return { rows, total };
    },

    async write(table, work, once) {
      if (once) await tidyRequests(db, requests);
      const transact = async (transaction: QueryExecutorProvider) => {
        await dialect.begin?.(target.table).execute(transaction);
        const writer = new SqlWriter(
          transaction,
          dialect,
          target,
          table,
          new Selector(dialect, table, source),
        );
        const earlier = once && (await claimRequest(transaction, requests, once));
        if (earlier) {
          const rows = [];
          for (const key of earlier) rows.push(await writer.find(key));
          return rows;
        }
        const rows = await work(writer);
        if (once) {
          await settleRequest(
            transaction,
            requests,
            once,
            rows.map((row) => pick(row, table.key)),
          );
        }
        return rows;
      };
      // A deferred constraint fails only on commit.
      return db.transaction().execute(transact).catch(refusing(table));
    },
  };
}

/** Kysely applies `withSchema` to the queries that it builds, and not to raw SQL. */
function tableIn<Database>(db: Kysely<Database>, name: string): Sql {
  const [node] =
    (db as unknown as Kysely<Record<string, object>>).selectFrom(name).toOperationNode().from?.froms ?? [];
  const schema = node && TableNode.is(node) ? node.table.schema?.name : undefined;
  return schema && !name.includes('.') ? sql.id(schema, name) : sql.table(name);
}

interface Target {
  name: string;
  table: Sql;
}

class SqlWriter implements Writer {
  readonly #db: QueryExecutorProvider;
  readonly #dialect: Dialect;
  readonly #target: Target;
  readonly #table: Table;
  readonly #selector: Selector;

  constructor(db: QueryExecutorProvider, dialect: Dialect, target: Target, table: Table, selector: Selector) {
    this.#db = db;
    this.#dialect = dialect;
    this.#target = target;
    this.#table = table;
    this.#selector = selector;
  }

  async find(key: Data): Promise<Data | undefined> {
    const [row, other] = await this.#selector.rows(this.#db, { filter: this.#filter(key), pageSize: 2 });
    if (other) throw ambiguousKey(this.#table);
    return row;
  }

  async lock(key: Data): Promise<Data | undefined> {
    try {
      await this.#dialect.lock?.(this.#target.table, this.#where(key)).execute(this.#db);
    } catch (error) {
      // Such as a text that is no uuid, which no row has.
      if (violationOf(error, this.#table)) return undefined;
      throw error;
    }
    return this.find(key);
  }

  async insert(values: Data): Promise<Data> {
    const { key } = this.#table;
    const fields = Object.keys(values);
    const content =
      fields.length > 0
        ? sql`(${sql.join(fields.map((field) => sql.id(field)))}) values (${sql.join(fields.map((field) => this.#value(values, field)))})`
        : sql`default values`;
    const returned = key.map(
      (field, index) => sql`${this.#dialect.exact(sql.id(field))} as ${sql.id(`c${index}`)}`,
    );
    const [row] = await this.#run(
      sql`insert into ${this.#target.table} ${content} returning ${sql.join(returned)}`,
      values,
    );
    return this.#written(
      Object.fromEntries(key.map((field, index) => [field, keyPart(row?.[`c${index}`], this.#table, field)])),
    );
  }

  async update(key: Data, values: Data): Promise<Data> {
    const settings = Object.keys(values).map(
      (field) => sql`${sql.id(field)} = ${this.#value(values, field)}`,
    );
    await this.#run(
      sql`update ${this.#target.table} as t set ${sql.join(settings)} where ${this.#where(key)}`,
      values,
    );
    return this.#written(key);
  }

  async delete(key: Data): Promise<void> {
    await this.#run(sql`delete from ${this.#target.table} as t where ${this.#where(key)}`);
  }

  async #written(key: Data): Promise<Data> {
    const row = await this.find(key);
    // The view or the select leaves it out.
    if (!row) throw new Violation('notAllowed');
    return row;
  }

  async #run(statement: Sql, values?: Data): Promise<Data[]> {
    try {
      const { rows, numAffectedRows = 0n } = await statement.execute(this.#db);
      // What is read may hide the others.
      if (numAffectedRows > 1n) throw ambiguousKey(this.#table);
      return rows as Data[];
    } catch (error) {
      const violation = violationOf(error, this.#table);
      if (violation?.kind !== 'unknownReference') throw violation ?? error;
      if (!values) throw new Violation('referenced');
      if (this.#dialect.name !== 'sqlite') throw violation;
      throw new Violation(violation.kind, await danglingFields(this.#db, this.#target.name, values));
    }
  }

  /** A number is not cast, which would round 2.5 into an integer column. */
  #value(values: Data, field: string): Sql {
    return this.#dialect.parameter(values[field], 'text');
  }

  #filter(key: Data): Condition[] {
    return this.#table.key.map((field) => ({ field, op: 'eq', value: key[field] as Scalar }));
  }

  #where(key: Data): Sql {
    return this.#selector.where({ and: this.#filter(key) });
  }
}

function keyPart(value: unknown, { fields }: Table, field: string): unknown {
  return fields.get(field)?.kind === 'number' && Number.isSafeInteger(Number(value)) ? Number(value) : value;
}
