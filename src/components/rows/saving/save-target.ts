import type { GridMessage } from '../../../dom/messages/grid-messages.ts';
import type { Version } from '../../../store/version.ts';
import type { CompiledColumn } from '../columns/columns.ts';
import type { RowHost } from '../host.ts';
import type { ChosenFiles } from '../data-source.ts';

export interface Write {
  /** The stored row with the form's values over it. It holds no files. */
  readonly data: unknown;
  /** Only the form's values. */
  readonly changed: unknown;
  readonly files: readonly ChosenFiles[];
  /** The version of the row that the write stands for. */
  readonly version?: Version;
}

/**
 * Reads, creates, updates and deletes the rows of one type. A method resolves only if the server is known to have done
 * it, and then gives the row as it is now stored.
 */
export interface Endpoint {
  read(row: unknown): Promise<unknown>;
  create(write: Write, id: string): Promise<unknown>;
  update(stored: unknown, write: Write): Promise<unknown>;
  delete(row: unknown): Promise<void>;
}

/** The type information that converts the values of controls into data. */
export interface Typing {
  /** The list that the data is saved to. */
  readonly list?: RowHost;
  readonly columns: readonly CompiledColumn[];
  readonly keyFields: readonly string[];
  /** A stored value that tells the type of the data at `path`. */
  readonly sampleOf?: (path: string) => unknown;
  /** Values that no control holds, by path. */
  implied?(data: unknown): [path: string, value: unknown][];
  /** Adjusts the complete record after all its fields have been read. */
  finish?(data: unknown): unknown;
}

/** What an `Edit` saves: a grid's row of some type, or a form's record. */
export interface SaveTarget extends Typing {
  readonly list: RowHost;
  readonly endpoint: Endpoint | undefined;
  /** Whether the page takes the files at `path` where there is no endpoint. */
  readonly keepsFiles?: (path: string) => boolean;
  /** The edits that are under way. */
  readonly edits: Set<{ readonly dirty: boolean }>;
  readonly mayAdd: boolean;
  readonly addFailed: GridMessage;
  eventOf(isBefore: boolean, data: unknown, previous: unknown): Event;
  /** Called when the page may be showing older data than the server has. */
  reload(): void;
}
