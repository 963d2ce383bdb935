/** A form's unsaved changes as plain JSON. Browsers keep it across releases, so a change of meaning needs a new version. */

import type { FieldValue } from '../../values/field-value.ts';
import type { CellError } from '../row-state.ts';

export const DRAFT_VERSION = 1;

/** A row, or at the top the form's own fields. */
export interface DraftRow {
  /** A stored row's key or, in a list without keys, its stored values. A new row has a random id. */
  id: string;
  /** `arrived` only marks the place of a stored row from another list. That row's own entry has this id as `movedTo`. */
  state?: 'new' | 'deleted' | 'arrived';
  movedTo?: string;
  /** The key that a row has though it is not stored in this list. */
  key?: string;
  type?: string;
  /**
   * The stored values: of the edited fields and, in a row that someone else could delete, of all fields.
   * In a new row they are the values that the user does not see.
   */
  base: Record<string, unknown>;
  edits: Record<string, FieldValue>;
  /** What a lookup shows for its key. Several keys have a line each. */
  texts?: Record<string, string>;
  /** With the text as it was typed. */
  errors?: Record<string, CellError>;
  lists?: Record<string, DraftList>;
}

export interface DraftList {
  /** The changed rows or, inside a row that someone else could delete, all rows. */
  rows: DraftRow[];
  /** The ids of all stored rows. It and `order` are there if rows were added or moved, or have no keys. */
  stored?: string[];
  /** The current rows: the id of a new row, or a run of `stored`. */
  order?: (string | [start: number, count: number])[];
}

/** The changes that one submit has sent. Without an outcome, nobody knows whether the server has stored them. */
export interface Attempt {
  changes: DraftRow;
  outcome?: 'accepted' | 'refused';
}

export interface Draft {
  version: typeof DRAFT_VERSION;
  /** When it was last changed, and when it expires, in milliseconds since 1970. */
  time: number;
  expires: number;
  /** The form creates a record, so after a save it looks as it did before. */
  isNew: boolean;
  /** A hash of the record that the changes were made to, with its version field. */
  recordHash: number;
  /** A hash of its version fields alone. */
  versionHash: number;
  changes: DraftRow;
  /** The names of the chosen files, whose contents are never kept. */
  files: string[];
  /** The oldest comes first. */
  sent: Attempt[];
}

export function listsOf(row: DraftRow | undefined): [name: string, list: DraftList][] {
  return Object.entries(row?.lists ?? {});
}

export function listNamed(row: DraftRow | undefined, name: string): DraftList | undefined {
  return row?.lists && Object.hasOwn(row.lists, name) ? row.lists[name] : undefined;
}

export function isAdded({ state }: DraftRow): boolean {
  return state === 'new' || state === 'arrived';
}

export function hasChanges(row: DraftRow): boolean {
  return Object.keys(row.edits).length > 0 || listsOf(row).some(([, list]) => isListChanged(list));
}

export function isListChanged({ order, rows, stored = [] }: DraftList): boolean {
  const [first = [0, 0], second] = order ?? [[0, stored.length]];
  const isReordered = !!second || first[1] !== stored.length;
  return isReordered || rows.some((row) => !!(row.state ?? row.movedTo) || hasChanges(row));
}

export function writeOrder(ids: readonly string[], stored: readonly string[]): DraftList['order'] {
  const indexes = new Map(stored.map((id, index) => [id, index]));
  const order: DraftList['order'] = [];
  for (const id of ids) {
    const [index, last] = [indexes.get(id), order.at(-1)];
    if (Array.isArray(last) && last[0] + last[1] === index) last[1]++;
    else order.push(index === undefined ? id : [index, 1]);
  }
  return order;
}

export function readOrder({ order, stored = [] }: DraftList): string[] | undefined {
  return order?.flatMap((run) => (typeof run === 'string' ? run : stored.slice(run[0], run[0] + run[1])));
}
