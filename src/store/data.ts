import { fromFieldValue } from '../values/field-value.ts';
import { findPath, getPath, isObject, plainData, sameData, splitPath, withPath } from '../values/path.ts';
import { fieldNamed, toData, type DataField } from '../values/to-data.ts';
import { Positions } from './positions.ts';
import type { RowId, RowState } from './row-state.ts';
import type { RowStore } from './row-store.ts';

/** Reads a store as plain data. An untouched value is the very one that came in. */

/** What must be saved. Inserted and updated rows are as shown; deleted rows are as they were loaded. */
export interface Changes<T = unknown> {
  inserted: T[];
  updated: T[];
  deleted: T[];
}

export interface DataOptions {
  /** The version that the edits are put over, if not the row's own. `stored.data` is undefined for a new row. */
  stored?: { data: unknown };
  /** Overrides the store's columns. */
  columns?: readonly DataField[];
  /** Overrides the store's samples. */
  sampleOf?: (path: string) => unknown;
  /** `skip` leaves a field or a list as it came. `drop` does so in a stored row, and leaves it out of a new one. */
  omits?: (row: RowState, field: string) => 'skip' | 'drop' | undefined;
  /** Is told each value that was put into the data. */
  onValue?: (path: string, value: unknown) => void;
  /** The row's index, where the caller knows it. */
  index?: number;
}

/** A row's data with its edits, each in the type of its column or of the stored values. */
export function dataOf(row: RowState, options: DataOptions = {}): unknown {
  const { owner, source } = row;
  const { columns = owner?.columnsOf(row.type) ?? [], omits, index } = options;
  const stored = options.stored ? options.stored.data : owner?.isStored(row) ? source : undefined;
  const isLoaded = stored !== undefined && source !== undefined;
  let data = stored ?? source ?? (row.original.has('') ? source : {});
  const copies = new Set();
  const put = (path: string, value: unknown) => {
    data = withPath(data, path, value, copies);
    options.onValue?.(path, value);
  };
  const sampleOf = (path: string) =>
    getPath(data, path) ?? (options.sampleOf ? options.sampleOf(path) : owner?.sampleOf(path));
  const isOmitted = (field: string, path: string) => {
    const omission = omits?.(row, field);
    if (omission === 'drop' && stored === undefined) data = without(data, path);
    return !!omission;
  };

  for (const field of row.fields) {
    const path = findPath(data, field);
    const isGiven = isLoaded || (source !== undefined && getPath(data, path) !== undefined);
    if ((isLoaded && !row.edits.has(field)) || isOmitted(field, path) || (isGiven && !row.edits.has(field))) {
      continue;
    }
    put(path, toData(fieldNamed(columns, field), row.value(field), sampleOf(path)));
  }
  for (const [field, list] of row.lists) {
    const path = findPath(data, field);
    if ((isLoaded && !list.dirty) || isOmitted(field, path)) continue;
    put(path, rowsOf(list, { omits, columns: fieldNamed(columns, field)?.columns }));
  }
  if (owner?.orderField) {
    const positions = Positions.of(owner);
    const position = isLoaded && !positions.isMoved(row, index) ? undefined : positions.at(row, index);
    if (position !== undefined) {
      put(owner.orderField, fromFieldValue(position, owner.sampleOf(owner.orderField)));
    }
  }
  return stored === undefined ? withTypeFirst(data, owner?.typeField) : data;
}

/** System.Text.Json finds the type of an object only in its first property. */
export function withTypeFirst(data: unknown, typeField: string | undefined): unknown {
  const names = typeField && isObject(data) ? Object.keys(data) : [];
  const name = names.length > 0 ? findPath(data, typeField ?? '') : '';
  return names.indexOf(name) > 0 ? { [name]: undefined, ...plainData(data as object) } : data;
}

export function without(data: unknown, path: string): unknown {
  if (getPath(data, path) === undefined) return data;
  const steps = splitPath(path);
  const [name, parent] = [steps.pop(), steps.join('.')];
  return withPath(
    data,
    parent,
    Object.fromEntries(Object.entries(getPath(data, parent) ?? {}).filter(([key]) => key !== name)),
  );
}

/** All current rows. For an untouched store it is the loaded array itself. */
export function rowsOf(store: RowStore, options: DataOptions = {}): readonly unknown[] {
  const isDense = !store.isParentStored || Positions.of(store).renumbers;
  const read = (id: RowId, index: number) =>
    isDense || store.states.has(id) ? dataOf(store.peek(id), { ...options, index }) : store.data[id];
  if (isDense || !store.order.isNatural) return store.order.toArray().map(read);
  let rows: unknown[] | undefined;
  for (const id of store.states.keys()) {
    const data = id < store.length ? read(id, id) : store.data[id];
    if (data !== store.data[id]) (rows ??= store.data.slice())[id] = data;
  }
  return rows ?? store.data;
}

/** The current rows that the server lacks or has otherwise, with their indexes where those were needed. */
export function pendingRows(store: RowStore): Map<RowState, number | undefined> {
  const positions = Positions.of(store);
  const isPending = (row: RowState, index?: number) =>
    store.isStored(row) ? row.changed || positions.isMoved(row, index) : !row.spare || row.changed;
  const candidates =
    positions.renumbers || !store.isParentStored
      ? store.rows.map((row, index) => [row, index] as const)
      : store.touched.map((row) => [row, undefined] as const);
  return new Map<RowState, number | undefined>(candidates.filter(([row, index]) => isPending(row, index)));
}

export function changesOf(store: RowStore): Changes {
  const changes: Changes = { inserted: [], updated: [], deleted: store.deleted.map(originalData) };
  for (const [row, index] of pendingRows(store)) {
    changes[store.isStored(row) ? 'updated' : 'inserted'].push(dataOf(row, { index }));
  }
  return changes;
}

/** A row as it was loaded. */
export function originalData(row: RowState): unknown {
  if (row.source !== undefined) return row.source;
  let data: unknown = {};
  for (const [field, value] of row.original) data = withPath(data, field, value);
  for (const [field, list] of row.lists) data = withPath(data, field, list.storedRows.map(originalData));
  return data;
}

/** Where rows are saved one by one: the current rows as they were last saved. */
export function savedRows(store: RowStore): unknown[] {
  return store.order.toArray().flatMap((id) => {
    const row = store.states.get(id);
    if (!row) return store.has(id) ? [store.data[id]] : [];
    return row.storedIn === store && !row.isStray ? [row.source] : [];
  });
}

/** Where rows are saved one by one: how the saved rows differ from the loaded data. */
export function savedChanges(store: RowStore): Changes {
  const changes: Changes = { inserted: [], updated: [], deleted: [] };
  const rows = store.inStoredOrder(
    [...store.states.values()].filter((row) => row.storedIn === store && !row.isStray),
  );
  for (const { id, source } of rows) {
    if (id >= store.data.length) changes.inserted.push(source);
    else if (!sameData(source, store.data[id] ?? null)) changes.updated.push(source);
  }
  for (const [id, { storedIn }] of store.states) {
    if (id < store.data.length && storedIn !== store) changes.deleted.push(store.data[id]);
  }
  return changes;
}
