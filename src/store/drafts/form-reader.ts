/** Reads a form for its draft. A form is one row, whose lists are the stores of its grids and `<mv-form>`s. */

import { isChecked, toText } from '../../values/field-value.ts';
import { keyText } from '../../values/key-text.ts';
import { findPath, findValue, isObject, isRecord, plainData } from '../../values/path.ts';
import type { RowState } from '../row-state.ts';
import type { RowStore } from '../row-store.ts';
import type { DraftRow } from './format.ts';

/** What only the page knows about a form. */
export interface FormReader {
  readonly root: RowState;
  /** Whether the store is that of an `<mv-form>`, whose one row nobody adds or deletes. */
  isSingle(store: RowStore): boolean;
  /** Whether the field must stay out of a draft: a secret, a version, a position or a formula's result. */
  omits(row: RowState, field: string): boolean;
  isHidden(row: RowState, field: string): boolean;
  /** What a lookup shows for its key. */
  lookupText(row: RowState, field: string): string | undefined;
  /** The lookups whose typed text names no item. Their value may be as blank as it was. */
  readonly unmatched: ReadonlyMap<RowState, readonly string[]>;
  /** Renders a row of a virtual grid, which has no nested stores until then. */
  open(row: RowState): void;
}

/** A value as a server may give it back: trimmed, with other line ends, `2.5` for `2.50`, and choices in any order. */
export function comparable(value: unknown): string {
  if (Array.isArray(value)) return value.map(comparable).sort().join('\0');
  if (isRecord(value)) return JSON.stringify(value);
  if (typeof value === 'boolean') return value ? '1' : '';
  const text = toText(value).replace(/\r\n?/g, '\n').trim();
  return /^-?\d+\.\d+$/.test(text) ? text.replace(/\.?0*$/, '') : text;
}

/** The same for a value of the field that holds `sample`. Data has many spellings for a checkbox. */
export function comparableTo(sample: unknown, value: unknown): string {
  return comparable(typeof sample === 'boolean' ? isChecked(value) : value);
}

/** The data comes first, so that the answer does not depend on whether the row is rendered. */
export function storedValue(form: FormReader, row: RowState, field: string): unknown {
  const given = findValue(row.source, field);
  return given === undefined ? row.original.get(field) : toJson(form, row, field, given);
}

export function shownValue(form: FormReader, row: RowState, field: string): unknown {
  return row.edits.has(field) ? row.edits.get(field) : storedValue(form, row, field);
}

/** The fields that a draft may hold, with those of the row's data that no control shows. */
export function fieldsOf(form: FormReader, row: RowState): string[] {
  const { fields, lists, source } = row;
  const shown = new Set([...fields, ...lists.keys()].map((field) => findPath(source, field)));
  const pathsIn = (data: unknown, path: string): string[] =>
    shown.has(path)
      ? []
      : isRecord(data)
        ? Object.entries(plainData(data)).flatMap(([name, value]) =>
            path.split('.').length < MAX_DEPTH ? pathsIn(value, path ? `${path}.${name}` : name) : [],
          )
        : [path];
  const unshown = (source ?? null) === null ? [] : pathsIn(source, '');
  return [...fields, ...unshown].filter((field) => !form.omits(row, field));
}

/** Data may refer back to its parent. */
const MAX_DEPTH = 4;

function toJson(form: FormReader, row: RowState, path: string, data: unknown, depth = 0): unknown {
  if (Array.isArray(data)) return data.map((item) => toJson(form, row, path, item, depth + 1));
  if (!isRecord(data)) return isObject(data) || typeof data === 'bigint' ? toText(data) : data;
  const entries = depth > 2 * MAX_DEPTH ? [] : Object.entries(plainData(data));
  return Object.fromEntries(
    entries
      .filter(([name]) => !form.omits(row, `${path}.${name}`))
      .map(([name, value]) => [name, toJson(form, row, `${path}.${name}`, value, depth + 1)]),
  );
}

/** Undefined if the row has no key, or a part of it is blank. */
export function keyOf(form: FormReader, store: RowStore, row: RowState): string | undefined {
  const key = row.key(store.keyFields);
  return form.isSingle(store) ? 'record' : key.length > 0 && !key.includes('') ? keyText(key) : undefined;
}

const knownIds = new WeakMap<RowStore, [signature: string, ids: Map<number, string>]>();

/** The id in a draft of each stored row, by its id in the store and in the stored order. */
export function storedIds(form: FormReader, store: RowStore): ReadonlyMap<number, string> {
  const signature = [store.version, ...store.keyFields].join();
  const known = knownIds.get(store);
  if (known?.[0] === signature) return known[1];
  const counts = new Map<string, number>();
  const ids = new Map<number, string>();
  const valuesOf = (row: RowState) =>
    fieldsOf(form, row).flatMap((field) => {
      const value = comparable(storedValue(form, row, field));
      return value ? `${field}=${value}` : [];
    });
  for (const row of store.storedRows) {
    const id = keyOf(form, store, row) ?? keyText(valuesOf(row).sort());
    const count = counts.get(id) ?? 0;
    counts.set(id, count + 1);
    // A row that was moved to another list has that list's id.
    ids.set(row.owner === store ? row.id : (store.idOf(row) ?? -1), count > 0 ? `${id}${count}` : id);
  }
  if (store.keyFields.length > 0) knownIds.set(store, [signature, ids]);
  return ids;
}

/** The ids that new and moved rows have in drafts. They tell which rows of two attempts are the same. */
export const addedIds = new WeakMap<RowState, string>();

export function randomId(): string {
  return Math.random().toString(36).slice(2);
}

export function addedId(row: RowState): string {
  const id = addedIds.get(row) ?? randomId();
  addedIds.set(row, id);
  return id;
}

/** The current rows by their ids in a draft. */
export function currentRows(form: FormReader, store: RowStore): Map<string, RowState> {
  const ids = storedIds(form, store);
  return new Map(store.rows.map((row) => [(row.storedIn === store && ids.get(row.id)) || addedId(row), row]));
}

/** The state that the store keeps for a row, rendered if its entries in drafts need that. */
export function opened(form: FormReader, row: RowState, entries: readonly DraftRow[]): RowState {
  const kept = row === form.root ? row : (row.owner?.get(row.id) ?? row);
  if (entries.some(({ lists, texts }) => lists ?? texts)) form.open(kept);
  return kept;
}
