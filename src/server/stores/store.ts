/** The interface between `crudHandler` and the storage of its rows. docs/custom-stores.md explains it. */

import type { FieldKind, Filter, Query, QueryResult } from '../../query/query.ts';
import { type Data, ownValue } from '../../values/path.ts';

/** How long a store remembers a request, so that a retry of it writes nothing. */
export const REQUEST_TTL = 7 * 24 * 3_600_000;

export interface StoreField {
  kind: FieldKind;
  isNullable: boolean;
  /** The schema requires a time zone. A column without one stores the time in UTC. */
  isInstant?: boolean;
  /** A group or a list. It is read and written whole, and takes part in no query. */
  isNested?: boolean;
  /** For a list of plain values, such as a `multiple` field, what each of them is. */
  item?: StoreField;
}

/** The rows as the handler has declared them. A store reads these fields and no others. */
export interface StoreTable {
  key: readonly string[];
  fields: ReadonlyMap<string, StoreField>;
  /** Describes the rows of a field that is a list of objects. */
  rowsOf?(field: string): StoreList | undefined;
}

export interface StoreList extends StoreTable {
  writable: readonly string[];
  /** The read-only fields that the handler fills in. They are written too. */
  stamped?: readonly string[];
  /** Whether the store gives a new row its key. */
  generatesKey: boolean;
}

/** Reads and writes rows inside one transaction. A `key` is an object with the key's fields, such as `{ id: 7 }`. */
export interface StoreWriter<Transaction = unknown> {
  /** What the hooks get, to write other tables. */
  transaction: Transaction;
  requests: RequestLog;
  /** Returns the row, and locks it until the transaction ends. */
  lock(key: Data): Promise<Data | undefined>;
  /** Only locks the row, in a store that has row locks. Returns false if no row can have that key. */
  reserve?(key: Data): Promise<boolean>;
  /** Whether the row passes `filter`, exactly as it would in a query. */
  matches(key: Data, filter: readonly Filter[]): Promise<boolean>;
  /** Whether any row passes `filter`. */
  has(filter: readonly Filter[]): Promise<boolean>;
  /** Returns the row as it is now stored, with its generated key and its defaults. */
  insert(values: Data): Promise<Data>;
  /** Writes only the fields that `values` has. Returns the whole row as it is now stored. */
  update(key: Data, values: Data): Promise<Data>;
  delete(key: Data): Promise<void>;
}

/** Records the requests that have an `Idempotency-Key`. Its writes are part of the transaction. */
export interface RequestLog {
  /** Adds a record unless `id` has one, and returns the record. It waits for a transaction that has claimed `id`. */
  claim(id: string, digest: string): Promise<RequestRecord>;
  complete(id: string, keys: string): Promise<void>;
  /** @internal Only a store that may hold the records of an earlier release needs this. */
  find?(id: string): Promise<RequestRecord | undefined>;
}

export interface RequestRecord {
  /** A hash of the request's content. */
  digest: string;
  /** The keys of the rows that it wrote, as JSON. It is null until the request is complete. */
  keys: string | null;
}

/** Where a `crudHandler` keeps its rows: `memoryStore`, `sqlStore`, or your own. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- A plain `Store` can take the place of any other.
export interface Store<Transaction = any> {
  /**
   * The query's fields are declared, its values are of their kind, its order has no ties, and it has no `in`. An empty
   * `group` asks for one row with the aggregates of all rows. Without `counts`, `total` is not read.
   */
  query(table: StoreTable, query: Query, counts: boolean): Promise<QueryResult<Data>>;
  /** Runs `work` in a transaction, and rolls it back if `work` throws. `usesRequests` says that it will claim a request. */
  write<Result>(
    table: StoreTable,
    work: (writer: StoreWriter<Transaction>) => Promise<Result>,
    usesRequests: boolean,
  ): Promise<Result>;
}

export type ViolationKind =
  'duplicate' | 'required' | 'unknownReference' | 'referenced' | 'notAllowed' | 'deadlock';

/** A store throws this for a write that the database refuses. It carries nothing of the database's error. */
export class Violation extends Error {
  readonly kind: ViolationKind;
  readonly fields: readonly string[];
  /** The list, and the row in it, that the fields belong to. */
  readonly within: readonly [list?: string, index?: number];

  constructor(kind: ViolationKind, fields: readonly string[] = [], within: Violation['within'] = []) {
    super(kind);
    this.kind = kind;
    this.fields = fields;
    this.within = within;
  }
}

/** A write with an ambiguous key could reach rows outside the user's scope. */
export function ambiguousKey({ key }: StoreTable): TypeError {
  return new TypeError(
    `Several rows have the same ${key.join(' and ')}. key must name all fields of the table's key.`,
  );
}

export function pick(row: Data, fields: Iterable<string>): Data {
  return Object.fromEntries(Array.from(fields, (field) => [field, ownValue(row, field) ?? null]));
}
