import { type QueryExecutorProvider, sql } from 'kysely';
import type { Condition, Filter, Scalar } from '../../query/query.ts';
import { writeJson } from '../../values/json.ts';
import type { Data } from '../../values/path.ts';
import type { Dialect, Sql } from './sql-dialects.ts';
import { danglingFields, violationOf } from './sql-errors.ts';
import { Selector } from './sql-select.ts';
import { ambiguousKey, type Table, Violation, type Writer } from './store.ts';

export interface Target {
  name: string;
  table: Sql;
  /** The table, view or subquery that rows are read from. */
  source: Sql;
}

/** Writes the rows of one table, inside a transaction. */
export class SqlWriter implements Writer {
  readonly #db: QueryExecutorProvider;
  readonly #dialect: Dialect;
  readonly #target: Target;
  readonly #table: Table;
  readonly #selector: Selector;

  constructor(db: QueryExecutorProvider, dialect: Dialect, target: Target, table: Table) {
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
    const filter = this.#filter(key).filter(({ field }) => Object.hasOwn(key, field));
    try {
      await this.#dialect.lock?.(this.#target.table, this.#selector.where({ and: filter })).execute(this.#db);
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

  async has(field: string, value: Scalar): Promise<boolean> {
    const rows = await this.#selector.rows(this.#db, { filter: [{ field, op: 'eq', value }], pageSize: 1 });
    return rows.length > 0;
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
    // The view or subquery does not include the written row.
    if (!row) throw new Violation('notAllowed');
    return row;
  }

  async #run(statement: Sql, values?: Data): Promise<Data[]> {
    try {
      const { rows, numAffectedRows = 0n } = await statement.execute(this.#db);
      // The view or subquery may hide other rows with the same key.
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
    const value = values[field] instanceof Date ? values[field].toISOString() : values[field];
    const isJson = value !== null && this.#table.fields.get(field)?.isNested;
    return this.#dialect.parameter(isJson ? writeJson(value) : value, 'text');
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
