import { type FieldValue, sameValue, toText } from '../values/field-value.ts';
import { getPath } from '../values/path.ts';
import type { Collection } from './collection.ts';

/** One row: its values now and as stored. A row is known by its identity, never by its position. */
export class Row {
  /** The collection that shows this row; none while it is deleted. */
  owner: Collection | undefined;
  type: string | undefined;
  /** The data that the row was made from, if it came from data and not from markup. Never mutated. */
  source: unknown;
  /** The row's data with its edits, where those are not kept field by field. */
  current: unknown;
  /** The server says that the row differs from the stored one, without saying how. */
  presumedChanged = false;
  /** A blank row that the server offered for filling in, as Django's `extra` does. It is no change until edited. */
  spare = false;

  readonly values = new Map<string, FieldValue>();
  readonly original = new Map<string, FieldValue>();
  /** The fields whose value differs from the original. */
  readonly edited = new Set<string>();
  /** The collections nested in this row, by field. */
  readonly collections = new Map<string, Collection>();

  constructor(source?: unknown) {
    this.source = source;
  }

  get changed(): boolean {
    if (this.presumedChanged || this.edited.size > 0) return true;
    for (const collection of this.collections.values()) if (collection.dirty) return true;
    return false;
  }

  /** The row's key as stored, one text per key field. */
  key(keyFields: readonly string[]): string[] {
    return keyFields.map((field) => toText(this.original.get(field) ?? getPath(this.source, field)));
  }

  addField(field: string, original: FieldValue): void {
    this.original.set(field, original);
    this.values.set(field, original);
    this.edited.delete(field);
  }

  removeField(field: string): void {
    this.original.delete(field);
    this.values.delete(field);
    this.edited.delete(field);
    this.owner?.track(this);
  }

  /** Returns whether `value` is news. */
  edit(field: string, value: FieldValue): boolean {
    if (sameValue(value, this.values.get(field))) return false;
    this.values.set(field, value);
    if (sameValue(value, this.original.get(field))) this.edited.delete(field);
    else this.edited.add(field);
    this.owner?.track(this);
    return true;
  }
}
