import type { QueryExecutorProvider } from 'kysely';
import type { Condition, Scalar } from '../../query/query.ts';
import { keyText } from '../../values/key-text.ts';
import { type Data, sameData } from '../../values/path.ts';
import type { Dialect } from './sql-dialects.ts';
import { Selector } from './sql-select.ts';
import { SqlWriter, type Target } from './sql-writer.ts';
import { pick, type RowsTable, type Table, Violation, type Writer } from './store.ts';

/** SQLite refuses an expression of 1,000 terms. */
const PARENTS_PER_QUERY = 200;

interface Link {
  field: string;
  foreignKey: string;
  target: Target;
}

interface Child extends Link {
  rows: RowsTable;
  /** The foreign key is part of this table's key, so that no write reaches another parent's row. */
  table: Table;
}

/** Reads and writes a row's nested lists that are stored in other tables. */
export class ChildTables {
  /** The parent table, without its list fields. */
  readonly parent: Table;
  readonly #db: QueryExecutorProvider;
  readonly #dialect: Dialect;
  readonly #key: string;
  readonly #children: readonly Child[];

  constructor(db: QueryExecutorProvider, dialect: Dialect, whole: Table, links: readonly Link[]) {
    const [key = '', other] = whole.key;
    this.#db = db;
    this.#dialect = dialect;
    this.#key = key;
    this.#children = links.map((link) => {
      const [rows, own] = [whole.rowsOf?.(link.field), whole.fields.get(key)];
      if (!rows || !own || other) {
        throw new TypeError(
          `lists needs "${link.field}" to be a list of objects, in rows with a key of one field.`,
        );
      }
      const fields = new Map([...rows.fields, [link.foreignKey, own]]);
      return { ...link, rows, table: { key: [link.foreignKey, ...rows.key], fields } };
    });
    const fields = [...whole.fields].filter(([field]) => !links.some((link) => link.field === field));
    this.parent = { key: whole.key, fields: new Map(fields) };
  }

  /** Loads the lists of each row, sorted by their keys. */
  async attach(parents: Data[]): Promise<Data[]> {
    for (const { field, foreignKey, rows, table, target } of this.#children) {
      const selector = new Selector(this.#dialect, table, target.source);
      const sort = rows.key.map((part) => ({ field: part, direction: 'asc' as const }));
      const lists = new Map(parents.map((row) => [keyText([row[this.#key]]), (row[field] = [] as Data[])]));
      for (let start = 0; start < parents.length; start += PARENTS_PER_QUERY) {
        const or = parents
          .slice(start, start + PARENTS_PER_QUERY)
          .map((row): Condition => ({ field: foreignKey, op: 'eq', value: row[this.#key] as Scalar }));
        for (const row of await selector.rows(this.#db, { filter: [{ or }], sort })) {
          lists.get(keyText([row[foreignKey]]))?.push(pick(row, rows.fields.keys()));
        }
      }
    }
    return parents;
  }

  writerOf(target: Target): Writer {
    const writer = new SqlWriter(this.#db, this.#dialect, target, this.parent);
    const own = (values: Data) =>
      pick(
        values,
        Object.keys(values).filter((field) => this.parent.fields.has(field)),
      );
    return {
      has: (field, value) => writer.has(field, value),
      matches: (key, filter) => writer.matches(key, filter),
      reserve: (key) => writer.reserve(key),
      lock: async (key) => {
        const row = await writer.lock(key);
        if (!row) return undefined;
        // Another handler may write these rows without locking their parent.
        for (const { foreignKey, table, target: own } of this.#children) {
          await new SqlWriter(this.#db, this.#dialect, own, table).reserve({ [foreignKey]: row[this.#key] });
        }
        return (await this.attach([row]))[0];
      },
      insert: async (values) => this.#save(await writer.insert(own(values)), values),
      update: async (key, values) => {
        const changes = own(values);
        const row = await (Object.keys(changes).length > 0 ? writer.update(key, changes) : writer.find(key));
        return this.#save(row ?? key, values);
      },
      delete: async (key) => {
        await this.#save({ ...key }, Object.fromEntries(this.#children.map(({ field }) => [field, []])));
        await writer.delete(key);
      },
    };
  }

  /** Writes the lists that `values` contains. Returns `parent` with all its lists loaded. */
  async #save(parent: Data, values: Data): Promise<Data> {
    const given = this.#children.filter(({ field }) => Object.hasOwn(values, field));
    if (given.length > 0) await this.attach([parent]);
    for (const child of given) await this.#write(child, parent, (values[child.field] ?? []) as Data[]);
    await this.attach([parent]);
    return parent;
  }

  async #write(
    { field, foreignKey, rows, table, target }: Child,
    parent: Data,
    list: readonly Data[],
  ): Promise<void> {
    const writer = new SqlWriter(this.#db, this.#dialect, target, table);
    const owner = { [foreignKey]: parent[this.#key] };
    const idOf = (row: Data) => keyText(rows.key.map((part) => row[part]));
    const keyOf = (row: Data) => ({ ...pick(row, rows.key), ...owner });
    const stored = new Map((parent[field] as Data[]).map((row) => [idOf(row), row]));
    const kept = new Set(list.map(idOf));
    for (const [id, row] of stored) if (!kept.has(id)) await writer.delete(keyOf(row));

    const written = rows.writable.filter(
      (name) => name !== foreignKey && !(rows.generatesKey && rows.key.includes(name)),
    );
    for (const [index, row] of list.entries()) {
      const before = stored.get(idOf(row));
      stored.delete(idOf(row));
      const isChanged = (name: string) =>
        before ? !sameData(row[name] ?? null, before[name]) : row[name] !== undefined;
      const values = pick(row, written.filter(isChanged));
      try {
        if (!before) await writer.insert({ ...values, ...owner });
        else if (Object.keys(values).length > 0) await writer.update(keyOf(before), values);
      } catch (error) {
        if (!(error instanceof Violation)) throw error;
        throw new Violation(
          error.kind,
          error.fields.filter((name) => name !== foreignKey),
          [field, index],
        );
      }
    }
  }
}
