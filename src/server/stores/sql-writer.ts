import { type QueryExecutorProvider, type QueryResult, sql } from 'kysely';
import type { Condition, Filter, Scalar } from '../../query/query.ts';
import { writeJson } from '../../values/json.ts';
import type { Data } from '../../values/path.ts';
import type { Dialect, Sql } from './sql-dialects.ts';
import { danglingFields, violationOf } from './sql-errors.ts';
import { fromSql, Selector } from './sql-select.ts';
import { exampleTime, speltLike } from './sqlite-times.ts';
import { ambiguousKey, pick, type StoreTable, Violation, type StoreWriter } from './store.ts';

export interface Target {
  name: string;
  table: Sql;
  /** The table, view or subquery that rows are read from. */
  source: Sql;
}

export type RowWrites = Omit<StoreWriter, 'transaction' | 'requests'>;

/** Writes the rows of one table, inside a transaction. */
export class SqlWriter implements RowWrites {
  readonly #db: QueryExecutorProvider;
  readonly #dialect: Dialect;
  readonly #target: Target;
  readonly #table: StoreTable;
  readonly #selector: Selector;

  constructor(db: QueryExecutorProvider, dialect: Dialect, target: Target, table: StoreTable) {
    this.#db = db;
    this.#dialect = dialect;
    this.#target = target;
    this.#table = table;
    this.#selector = new Selector(dialect, table, target.source);
  }

  async find(key: Data): Promise<Data | undefined> {
    const [row, other] = await this.#selector.rows(this.#db, { filter: this.#filter(key), pageSize: 2 });
    if (other) throw ambiguousKey(this.#table);
    return row;
  }

  async lock(key: Data): Promise<Data | undefined> {
    return (await this.reserve(key)) ? this.find(key) : undefined;
  }

  /** Locks the rows that have the values of `key`, which may be only a part of the table's key. */
  async reserve(key: Data): Promise<boolean> {
    if (!this.#dialect.locksRows) return true;
    try {
      await sql`${this.#verb('select')} 1 from ${this.#target.table} as t where ${this.#where(key)} for update`.execute(
        this.#db,
      );
      return true;
    } catch (error) {
      // No row can have a malformed key, such as text in a uuid column.
      const violation = violationOf(error, this.#table);
      if (violation && violation.kind !== 'deadlock') return false;
      throw violation ?? error;
    }
  }

  async matches(key: Data, filter: readonly Filter[]): Promise<boolean> {
    return (await this.#selector.count(this.#db, { filter: [...this.#filter(key), ...filter] })) > 0;
  }

  async has(filter: readonly Filter[]): Promise<boolean> {
    return (await this.#selector.rows(this.#db, { filter, pageSize: 1 })).length > 0;
  }

  async insert(values: Data): Promise<Data> {
    const key = [...this.#table.fields].filter(([name]) => this.#table.key.includes(name));
    const returned = key.map(
      ([name, { kind }], index) => sql`${this.#dialect.exact(sql.id(name), kind)} as ${sql.id(`c${index}`)}`,
    );
    const statement = sql`${await this.#insertion([values])} ${this.#dialect.returning(sql.join(returned))}`;
    const { rows, insertId } = await this.#runOnOne(statement, values);
    const [row] = rows as Data[];
    return this.#written(
      row
        ? Object.fromEntries(key.map(([name, field], index) => [name, fromSql(row[`c${index}`], field)]))
        : await this.#keyInMysql(values, insertId !== undefined),
    );
  }

  /** Inserts rows that have the same fields, in one statement. */
  async insertAll(rows: readonly Data[]): Promise<void> {
    await this.#run(await this.#insertion(rows), {});
  }

  async update(key: Data, values: Data): Promise<Data> {
    const settings = [];
    for (const field of Object.keys(values)) {
      settings.push(sql`${sql.id(field)} = ${await this.#value(values, field)}`);
    }
    await this.#runOnOne(
      sql`${this.#verb('update')} ${this.#target.table} as t set ${sql.join(settings)} where ${this.#where(key)}`,
      values,
    );
    return this.#written(key);
  }

  async delete(key: Data): Promise<void> {
    await this.#runOnOne(this.#deletion(key, []));
  }

  /** Deletes the rows that have a part of a key, and pass `filter`. */
  async deleteAll(key: Data, filter: readonly Filter[]): Promise<void> {
    await this.#run(this.#deletion(key, filter));
  }

  #deletion(key: Data, filter: readonly Filter[]): Sql {
    return sql`${this.#verb('delete')} ${this.#dialect.deleteFrom(this.#target.table)} where ${this.#where(key, filter)}`;
  }

  async #insertion(rows: readonly Data[]): Promise<Sql> {
    const fields = Object.keys(rows[0] ?? {});
    const tuples = [];
    for (const row of rows) {
      const values = [];
      for (const field of fields) values.push(await this.#value(row, field));
      tuples.push(sql`(${sql.join(values)})`);
    }
    const content =
      fields.length > 0
        ? sql`(${sql.join(fields.map((field) => sql.id(field)))}) values ${sql.join(tuples)}`
        : this.#dialect.emptyRow;
    return sql`${this.#verb('insert')} into ${this.#target.table} ${content}`;
  }

  /** MySQL returns no inserted row. It tells only the value of an `auto_increment` column. */
  async #keyInMysql(values: Data, hasCounter: boolean): Promise<Data> {
    const key = pick(values, this.#table.key);
    const [name, other] = this.#table.key.filter((field) => key[field] === null);
    if (name === undefined) return key;
    const field = this.#table.fields.get(name);
    if (other !== undefined || !hasCounter || field?.kind !== 'number') {
      throw new TypeError(
        `MySQL does not tell the "${name}" that it has generated. Make it auto_increment, or return it from beforeWrite.`,
      );
    }
    // The driver may have rounded its own copy.
    const { rows } =
      await sql<Data>`select ${this.#dialect.exact(sql`last_insert_id()`, 'number')} as id`.execute(this.#db);
    return { ...key, [name]: fromSql(rows[0]?.id, field) };
  }

  async #written(key: Data): Promise<Data> {
    const row = await this.find(key);
    // The view or subquery does not include the written row.
    if (!row) throw new Violation('notAllowed');
    return row;
  }

  async #runOnOne(statement: Sql, values?: Data): Promise<QueryResult<unknown>> {
    const result = await this.#run(statement, values);
    // The view or subquery may hide other rows with the same key.
    if ((result.numAffectedRows ?? 0n) > 1n) throw ambiguousKey(this.#table);
    return result;
  }

  /** A delete has no `values`. */
  async #run(statement: Sql, values?: Data): Promise<QueryResult<unknown>> {
    try {
      return await statement.execute(this.#db);
    } catch (error) {
      const violation = violationOf(error, this.#table);
      if (violation?.kind !== 'unknownReference') throw violation ?? error;
      if (!values) throw new Violation('referenced');
      if (this.#dialect.name !== 'sqlite') throw violation;
      throw new Violation(violation.kind, await danglingFields(this.#db, this.#target.name, values));
    }
  }

  async #value(values: Data, name: string): Promise<Sql> {
    const value = values[name] instanceof Date ? values[name].toISOString() : values[name];
    const { kind, isInstant, isNested } = this.#table.fields.get(name) ?? {};
    if (isNested && value !== null) return this.#dialect.json(writeJson(value));
    if (typeof value === 'string' && (kind === 'date' || kind === 'datetime')) {
      const hasSpellings = kind === 'datetime' && this.#dialect.name === 'sqlite';
      const example = hasSpellings ? await exampleTime(this.#db, this.#target, name) : '';
      return this.#dialect.time(speltLike(example, value, isInstant));
    }
    // A number is not cast, which would round 2.5 into an integer column.
    return this.#dialect.parameter(value, 'text');
  }

  #verb(verb: Parameters<Dialect['verb']>[0]): Sql {
    return this.#dialect.verb(verb, this.#table);
  }

  #filter(key: Data): Condition[] {
    return Object.entries(key).map(([field, value]) => ({ field, op: 'eq', value: value as Scalar }));
  }

  #where(key: Data, filter: readonly Filter[] = []): Sql {
    return this.#selector.where({ and: [...this.#filter(key), ...filter] });
  }
}
