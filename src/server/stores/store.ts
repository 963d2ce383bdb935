/** The interface between `crudHandler` and the storage of its rows. */

import type { FieldKind, Filter, Query, QueryResult, Scalar } from '../../query/query.ts';
import { type Data, ownValue } from '../../values/path.ts';

/** How long a store remembers a request, so that a retry of it writes nothing. */
export const REQUEST_TTL = 7 * 24 * 3_600_000;

export interface Field {
  kind: FieldKind;
  isNullable: boolean;
  /** The schema requires a time zone. A column without one stores the time in UTC. */
  isInstant?: boolean;
  /** A group or a list. It is read and written whole, and takes part in no query. */
  isNested?: boolean;
}

/** The rows as the handler has declared them. A store reads these fields and no others. */
export interface Table {
  key: readonly string[];
  fields: ReadonlyMap<string, Field>;
  /** Returns the row table of a field that is a list of objects. */
  rowsOf?(field: string): RowsTable | undefined;
}

export interface RowsTable extends Table {
  writable: readonly string[];
  /** Whether the store gives a new row its key. */
  generatesKey: boolean;
}

export interface Writer {
  /** Returns the row, and locks it until the transaction ends. */
  lock(key: Data): Promise<Data | undefined>;
  /** Only locks the row, in a store that has row locks. Returns false if no row can have that key. */
  reserve?(key: Data): Promise<boolean>;
  /** Whether the row passes `filter`, exactly as it would in a query. */
  matches(key: Data, filter: readonly Filter[]): Promise<boolean>;
  /** Whether any row has that value. */
  has(field: string, value: Scalar): Promise<boolean>;
  /** `insert` and `update` return the row as it is now stored. */
  insert(values: Data): Promise<Data>;
  update(key: Data, values: Data): Promise<Data>;
  delete(key: Data): Promise<void>;
}

/** A request that must run only once, however often it is sent. */
export interface Idempotent {
  id: string;
  /** A hash of the request's content. */
  digest: string;
  /** A repeat returns only the rows that pass this filter. */
  scope: readonly Filter[];
  /** The id under which an earlier release would have stored the request, if that differs. */
  unscopedId?: string;
}

export type Work = (writer: Writer) => Promise<Data[]>;

/** Made by `memoryStore` or `sqlStore`. */
export interface Store {
  /** @internal The query's fields are declared, its values are of their kind, and its order has no ties. */
  query(table: Table, query: Query, counts?: boolean): Promise<QueryResult<Data>>;
  /** @internal Runs `work` in a transaction. A repeated request returns its rows as they are now, if they exist. */
  write(table: Table, work: Work, once?: Idempotent): Promise<(Data | undefined)[]>;
}

/** A constraint violation. It names the fields, and carries nothing else from the database's error. */
export class Violation extends Error {
  readonly kind:
    | 'duplicate'
    | 'required'
    | 'unknownReference'
    | 'referenced'
    | 'notAllowed'
    | 'reusedRequest'
    | 'deadlock';
  readonly fields: readonly string[];
  /** The list, and the row in it, that the fields belong to. */
  readonly within: readonly [list?: string, index?: number];

  constructor(kind: Violation['kind'], fields: readonly string[] = [], within: Violation['within'] = []) {
    super(kind);
    this.kind = kind;
    this.fields = fields;
    this.within = within;
  }
}

/** A write with an ambiguous key could reach rows outside the user's scope. */
export function ambiguousKey({ key }: Table): TypeError {
  return new TypeError(
    `Several rows have the same ${key.join(' and ')}. key must name all fields of the table's key.`,
  );
}

export function pick(row: Data, fields: Iterable<string>): Data {
  return Object.fromEntries(Array.from(fields, (field) => [field, ownValue(row, field) ?? null]));
}
