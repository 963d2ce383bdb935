import type { Query } from '../../query/query.ts';
import type { Page } from '../../server-adapters/protocols/protocol.ts';
import type { Changes } from '../../store/data.ts';

type Answer<Result> = Result | Promise<Result>;

export interface ChosenFiles {
  /** Where they belong in the record's data, such as `lines.0.photo`. */
  readonly path: string;
  readonly files: readonly File[];
  /** Whether the control takes several files. */
  readonly isMany: boolean;
}

interface OfRow<T> {
  /** The value of the key field, or an array of those of several. */
  key: unknown;
  /** The row as it was last read or saved. */
  previous: T;
}

interface Values<T> {
  /** The whole row, without its files. */
  data: T;
  /** Only the fields that differ. */
  changes: Partial<T>;
  files: readonly ChosenFiles[];
}

/**
 * Where a grid or a form reads and writes its rows. A method that is left out is an operation that is not offered.
 * A write gives the row as it is now stored, or nothing if that is what was sent. To refuse, throw a `DataSourceError`.
 */
export interface DataSource<T = unknown> {
  /** Gives the page for `query`, or an array of all the rows for the grid to query. */
  list?(
    query: Query,
    options: { signal: AbortSignal },
  ): Answer<Pick<Page<T>, 'rows' | 'total' | 'hasMore' | 'totals'> | readonly T[]>;
  get?(request: OfRow<T>): Answer<T>;
  /** A create whose outcome is unknown is tried again with the same `idempotencyKey`. */
  create?(request: Values<T> & { idempotencyKey: string }): Answer<unknown>;
  update?(request: OfRow<T> & Values<T>): Answer<unknown>;
  delete?(request: OfRow<T>): Answer<unknown>;
  /**
   * Saves all the changes of a batch grid, or none. Gives `{ inserted, updated }` with the rows as they are now stored.
   * An error names its place, such as `updated.0.price`.
   */
  batch?(request: Changes<T> & { idempotencyKey: string }): Answer<unknown>;
}

const METHODS = { add: 'create', edit: 'update', delete: 'delete' } as const;

export function offers(source: DataSource | undefined, operation: keyof typeof METHODS): boolean {
  return !source || source[METHODS[operation]] !== undefined;
}

/** Returns what is wrong with a value that was given as a data source. */
export function errorInSource(source: unknown): string | undefined {
  if (source === undefined) return undefined;
  const given = Object(source) as Record<string, unknown>;
  const names = ['list', 'get', 'batch', ...Object.values(METHODS)].filter(
    (name) => given[name] !== undefined,
  );
  const isRight = names.length > 0 && names.every((name) => typeof given[name] === 'function');
  return isRight
    ? undefined
    : 'dataSource must be an object with any of the functions list, get, create, update, delete and batch.';
}
