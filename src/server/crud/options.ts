import type { ZodType } from 'zod';
import type { ModelSource } from '../../model/model.ts';
import type { Filter } from '../../query/query.ts';
import type { Data } from '../../values/path.ts';
import type { Store } from '../stores/store.ts';
import type { CrudMessages } from './problem.ts';

/** `read` covers lists, single rows and suggestions. */
export type CrudOperation = 'read' | 'create' | 'update' | 'delete';

/** Allows an operation, within limits. */
export interface Grant {
  /** A row must match this filter before and after the operation. A new row gets the values of the `eq` conditions. */
  scope?: readonly Filter[];
  /** Fields that the user cannot write. With a definition, these and `hidden` may be paths, such as `lines.cost`. */
  readonly?: readonly string[];
  /** Fields that, for this user, do not exist. */
  hidden?: readonly string[];
  /** The user's roles, for the `visibleTo` and `editableBy` of a definition. By default none. */
  roles?: readonly string[];
}

/** `true` or a grant allows. A `Response`, such as a 401, is sent as it is. Anything else refuses. */
export type Verdict = boolean | Grant | Response | undefined;

export interface Caller<Context = unknown> {
  request: Request;
  /** The handler's second argument. Under `nodeHandler` that is Node's request. */
  context: Context;
}

/** The write of one row. Its data is frozen, and includes the fields that are hidden from the user. */
export interface Write<Context = unknown, Transaction = unknown> extends Caller<Context> {
  operation: 'create' | 'update' | 'delete';
  /** The validated values to write: all for a new row, the changed ones for an update, and none for a delete. */
  values: Readonly<Data>;
  /** The row before the write. A new row has none. */
  stored: Readonly<Data> | undefined;
  /** The store's transaction. That of `sqlStore` is Kysely's. */
  transaction: Transaction;
}

/** A file that was sent for a `file` field. Its type and size have been checked, and its row is valid. */
export interface Upload<Context = unknown, Transaction = unknown> extends Pick<
  Write<Context, Transaction>,
  'context' | 'request' | 'stored' | 'transaction'
> {
  /** Its name has no folder, but is otherwise the client's choice. */
  file: File;
  /** The field's path, such as `photo` or `lines.1.photo`. */
  field: string;
}

/** They run inside the transaction, once for each row or file, and may throw a `Refusal`. */
export interface Hooks<Context = unknown, Transaction = unknown> {
  /** Stores a file, and returns the text that its field is to hold, such as the file's URL. It runs before `beforeWrite`. */
  saveFile?: (upload: Upload<Context, Transaction>) => string | Promise<string>;
  /** May return values to write, in place of or beside those of the user. They are not validated again. */
  beforeWrite?: (write: Write<Context, Transaction>) => unknown;
  /** `row` is the row as it was written or, after a delete, as it last was. */
  afterWrite?: (write: Write<Context, Transaction> & { row: Readonly<Data> }) => unknown;
}

/** The names of the fields that record who wrote a row, and when. Each is optional, and no client can write them. */
export interface Stamps<Context = unknown> {
  createdAt?: string;
  createdBy?: string;
  updatedAt?: string;
  updatedBy?: string;
  /** Returns what `createdBy` and `updatedBy` store: a name, a key, or null for nobody. */
  user?: (caller: Caller<Context>) => string | number | null | Promise<string | number | null>;
  /** The field with the name that a conflict shows. By default the `displayField` of `updatedBy`, or else that field. */
  userName?: string;
}

export interface CrudOptions<Context = unknown, Transaction = unknown> {
  /** The path of the list, such as `/api/products`. */
  path: string;
  store: Store<Transaction>;
  /** The fields: a zod object, a discriminated union of them, a JSON Schema, or a definition. */
  schema: ModelSource;
  /** The fields that can only be read, such as a generated key or a joined text. */
  readonly?: Readonly<Record<string, ZodType>>;
  /** By default the definition's key, else `id`. An undeclared key is a generated integer. */
  key?: string | readonly string[];
  /** The field that names a row in suggestions. */
  display?: string;
  /** The fields that a search looks in. By default the key, and all that hold text or a number other than a foreign key. */
  search?: readonly string[];
  /** A search for `dusseldorf` also finds Düsseldorf. */
  ignoreAccents?: boolean;
  /** `context` is the handler's second argument. Under `nodeHandler` that is Node's request. */
  authorize: (asked: {
    operation: CrudOperation;
    request: Request;
    context: Context;
  }) => Verdict | Promise<Verdict>;
  hooks?: Hooks<Context, Transaction>;
  stamps?: Stamps<Context>;
  /** The name of a nullable time field. A delete sets it, and a row that has it no longer exists for any client. */
  softDelete?: string;
  /** By default 1,000 rows. */
  maxPageSize?: number;
  /** By default 4 MiB. */
  maxBodySize?: number;
  /** The most bytes of a request that carries files. It is held in memory. By default 16 MiB. */
  maxUploadSize?: number;
  /** Your own texts, or a translation such as the default export of `mv-controls/locales/de`. */
  messages?: Partial<CrudMessages>;
  /** Formats the numbers and dates in the messages. By default `en`. */
  locale?: string;
  /** Is called for each error that causes a 500. By default `console.error`. */
  onError?: (error: unknown, request: Request) => void;
}
