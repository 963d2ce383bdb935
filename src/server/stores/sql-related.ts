/** Reads and writes a row together with those of its fields that are stored in other tables. */

import type { QueryExecutorProvider } from 'kysely';
import type { Filter, Scalar } from '../../query/query.ts';
import { keyText } from '../../values/key-text.ts';
import type { Data } from '../../values/path.ts';
import type { Dialect } from './sql-dialects.ts';
import { Selector } from './sql-select.ts';
import { type RowWrites, SqlWriter, type Target } from './sql-writer.ts';
import { pick, type StoreField, type StoreTable } from './store.ts';

/** SQLite refuses an expression of 1,000 terms. */
const VALUES_PER_STATEMENT = 200;

/** A field whose value is an array, with a row in another table for each entry. */
export interface Relation {
  field: string;
  foreignKey: string;
  target: Target;
  /** `parentKey` is the field that the foreign key refers to. */
  bind(parent: StoreTable, parentKey: StoreField): BoundRelation;
}

interface BoundRelation {
  /** The foreign key is the first part of this table's key, so that no write reaches another parent's row. */
  table: StoreTable;
  /** Leaves out the rows that are not entries. */
  filter: readonly Filter[];
  entryOf(row: Data): unknown;
  /** `owner` has the foreign key and its value. */
  write(
    writer: SqlWriter,
    owner: Data,
    stored: readonly unknown[],
    entries: readonly unknown[],
  ): Promise<void>;
  /** Runs before the parent is deleted. */
  clear(writer: SqlWriter, owner: Data, stored: readonly unknown[]): Promise<void>;
}

/** Splits values into portions that fit into one statement. */
export function inPortions<Value>(values: readonly Value[]): Value[][] {
  return Array.from({ length: Math.ceil(values.length / VALUES_PER_STATEMENT) }, (_, index) =>
    values.slice(index * VALUES_PER_STATEMENT, (index + 1) * VALUES_PER_STATEMENT),
  );
}

export function isAnyOf(field: string, values: readonly unknown[]): Filter {
  return { or: values.map((value) => ({ field, op: 'eq', value: value as Scalar })) };
}

export class RelatedTables {
  /** The parent table, without the fields that are stored elsewhere. */
  readonly parent: StoreTable;
  readonly #db: QueryExecutorProvider;
  readonly #dialect: Dialect;
  readonly #key: string;
  readonly #relations: readonly (Relation & BoundRelation)[];

  constructor(
    db: QueryExecutorProvider,
    dialect: Dialect,
    whole: StoreTable,
    relations: readonly Relation[],
  ) {
    const [key = '', other] = whole.key;
    this.#db = db;
    this.#dialect = dialect;
    this.#key = key;
    this.#relations = relations.map((relation) => {
      const parentKey = whole.fields.get(key);
      if (!parentKey || other) {
        throw new TypeError(
          `"${relation.field}" is kept in another table, so its row needs a key of one field.`,
        );
      }
      return { ...relation, ...relation.bind(whole, parentKey) };
    });
    const fields = [...whole.fields].filter(([name]) => !relations.some(({ field }) => field === name));
    this.parent = { key: whole.key, fields: new Map(fields) };
  }

  /** Loads the arrays of each row, sorted by their keys. */
  async attach(parents: Data[]): Promise<Data[]> {
    for (const relation of this.#relations) {
      const { field, foreignKey, table, target, filter } = relation;
      const selector = new Selector(this.#dialect, table, target.source);
      const sort = table.key.slice(1).map((part) => ({ field: part, direction: 'asc' as const }));
      const lists = new Map(
        parents.map((row) => [keyText([row[this.#key]]), (row[field] = [] as unknown[])]),
      );
      for (const keys of inPortions(parents.map((row) => row[this.#key]))) {
        for (const row of await selector.rows(this.#db, {
          filter: [isAnyOf(foreignKey, keys), ...filter],
          sort,
        })) {
          lists.get(keyText([row[foreignKey]]))?.push(relation.entryOf(row));
        }
      }
    }
    return parents;
  }

  writerOf(target: Target): RowWrites {
    const writer = this.#writerOf({ target, table: this.parent });
    const own = (values: Data) =>
      pick(
        values,
        Object.keys(values).filter((field) => this.parent.fields.has(field)),
      );
    return {
      has: (filter) => writer.has(filter),
      matches: (key, filter) => writer.matches(key, filter),
      reserve: (key) => writer.reserve(key),
      lock: async (key) => {
        const row = await writer.lock(key);
        if (!row) return undefined;
        // Another handler may write these rows without locking their parent.
        for (const relation of this.#relations) {
          await this.#writerOf(relation).reserve({ [relation.foreignKey]: row[this.#key] });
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
        const [parent = key] = await this.attach([{ ...key }]);
        for (const relation of this.#relations) {
          const owner = { [relation.foreignKey]: key[this.#key] };
          await relation.clear(this.#writerOf(relation), owner, parent[relation.field] as unknown[]);
        }
        await writer.delete(key);
      },
    };
  }

  #writerOf({ target, table }: { target: Target; table: StoreTable }): SqlWriter {
    return new SqlWriter(this.#db, this.#dialect, target, table);
  }

  /** Writes the arrays that `values` contains. Returns `parent` with all its arrays loaded. */
  async #save(parent: Data, values: Data): Promise<Data> {
    const given = this.#relations.filter(({ field }) => Object.hasOwn(values, field));
    if (given.length > 0) await this.attach([parent]);
    for (const relation of given) {
      const { field, foreignKey } = relation;
      const [stored, entries] = [parent[field] as unknown[], (values[field] ?? []) as unknown[]];
      await relation.write(this.#writerOf(relation), { [foreignKey]: parent[this.#key] }, stored, entries);
    }
    await this.attach([parent]);
    return parent;
  }
}
