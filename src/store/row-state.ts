import { holdsFiles, sameOrBlank, toFieldValue, toText, type FieldValue } from '../values/field-value.ts';
import { findValue } from '../values/path.ts';
import type { RowSet } from './row-set.ts';
import type { RowStore } from './row-store.ts';

/** Identifies a row within one store, until the store is loaded again. */
export type RowId = number;

/** What is wrong with one field of a row. */
export interface CellError {
  message: string;
  /** The text that was typed or pasted, if the value does not reproduce it. */
  text?: string;
  /** A server's error is shown, but does not stop the next submit. */
  isAdvice?: boolean;
}

/** Everything that is known about one row. Once it is in a store, change it through `RowStore.apply`. */
export class RowState {
  id: RowId = -1;
  /** The store that lists the row. Undefined while the row is deleted. */
  owner: RowSet | undefined;
  /** The store whose server has the row. Undefined for a new row. */
  storedIn: RowSet | undefined;
  type: string | undefined;
  /** The data that the row was made from. Undefined for a row read from markup. Never mutated. */
  source: unknown;
  /** The server says that the row differs from the stored one, without saying how. */
  presumedChanged = false;
  /** A blank row that the server offers, as Django's `extra` does. It is no change until it is edited. */
  spare = false;
  /** Something refers to this object, so the store must not release it. */
  isPinned = false;
  /** The row is on another page than the loaded one. Only the undo history still refers to it. */
  isAbsent = false;
  /** The loaded data lacks this stored row. It is listed only for its unsaved work. */
  isStray = false;
  /** Where the row is saved, if that is not the source of the loaded data. Its key means another row there. */
  origin: string | undefined;
  /** The fields that formulas compute. They follow from the others, so a merge leaves them out. */
  results: { has(field: string): boolean } | undefined;

  /** The unedited values of the fields that have controls, as those controls read them. */
  readonly original = new Map<string, FieldValue>();
  /** The values that differ from the stored ones. */
  readonly edits = new Map<string, FieldValue>();
  readonly errors = new Map<string, CellError>();
  /** The lists nested in this row, by field. */
  readonly lists = new Map<string, RowStore>();

  constructor(source?: unknown) {
    this.source = source;
  }

  get changed(): boolean {
    if (this.presumedChanged || this.edits.size > 0) return true;
    for (const list of this.lists.values()) if (list.dirty) return true;
    return false;
  }

  /** The fields that have a control or an edit. */
  get fields(): string[] {
    const fields = [...this.original.keys()];
    for (const field of this.edits.keys()) if (!this.original.has(field)) fields.push(field);
    return fields;
  }

  /** The edited fields, and the nested lists that have changed. */
  get changedFields(): string[] {
    return [...this.edits.keys(), ...[...this.lists].flatMap(([field, { dirty }]) => (dirty ? field : []))];
  }

  /** The first error that stops a submit. */
  get blockingError(): [field: string, error: CellError] | undefined {
    for (const entry of this.errors) if (!entry[1].isAdvice) return entry;
    return undefined;
  }

  value(field: string): FieldValue {
    const edit = this.edits.get(field);
    return edit === undefined ? this.storedValue(field) : edit;
  }

  storedValue(field: string): FieldValue {
    const original = this.original.get(field);
    return original === undefined ? toFieldValue(findValue(this.source, field)) : original;
  }

  /** The stored key, one text per key field. */
  key(keyFields: readonly string[]): string[] {
    return keyFields.map((field) => toText(this.storedValue(field)));
  }

  /** Makes `data` the stored version. Edits stay only in the `kept` fields, and in those that `data` lacks. */
  rebase(data: unknown, kept: readonly string[]): void {
    const values = kept.flatMap((field) =>
      this.lists.has(field) ? [] : [[field, this.value(field)] as const],
    );
    this.source = data;
    for (const field of this.fields) {
      const value = findValue(data, field);
      if (value === undefined || holdsFiles(this.value(field))) continue;
      this.original.set(field, toFieldValue(value));
      this.edits.delete(field);
      if (!kept.includes(field)) this.errors.delete(field);
    }
    for (const [field, value] of values) {
      if (!sameOrBlank(value, this.storedValue(field))) this.edits.set(field, value);
    }
  }
}
