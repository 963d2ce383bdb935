/** What a collection posts: which rows, under which indexes, between which markers. */

import type { Collection } from '../store/collection.ts';
import { type DataReader, originalData } from '../store/data.ts';
import type { Row } from '../store/row.ts';
import type { Entry, ServerAdapter } from './adapter.ts';
import { toEntries, withInvariantMarkers } from './entries.ts';
import { joinName, manyName, nameOfRow } from './names.ts';

export interface Selection {
  post: 'all' | 'changes';
  /** The shown rows that are posted, in order. */
  rows: readonly Row[];
  deleted: readonly Row[];
  /** The stored rows that the post speaks of, in the server's order. */
  stored: readonly Row[];
}

export interface ListLayout {
  /** The index of each shown row that is posted. */
  indexes: Map<Row, number>;
  before: Entry[];
  after: Entry[];
}

export function selectRows(collection: Collection, reader: DataReader, shown = collection.rows): Selection {
  const { changesOnly, deleted } = collection;
  const rows = changesOnly ? shown.filter((row) => reader.isPending(row)) : shown;
  const mentioned = new Set([...deleted, ...rows.filter((row) => collection.isStored(row))]);
  const stored = collection.loaded.filter((row) => mentioned.has(row));
  return { post: changesOnly ? 'changes' : 'all', rows, deleted, stored };
}

/** The indexes of the new rows that a server would take for stored ones, because they have a key. */
export function keyedInserts(collection: Collection, rows: readonly Row[]): number[] {
  const { keyFields } = collection;
  const looksStored = (row: Row) => keyFields.length > 0 && keyFields.every((field) => row.values.get(field));
  return rows.flatMap((row, index) => (!collection.isStored(row) && looksStored(row) ? [index] : []));
}

export function writeList(
  adapter: ServerAdapter,
  name: string,
  collection: Collection,
  selection: Selection,
  withOriginal: boolean,
): ListLayout {
  const { rows, deleted, stored, post } = selection;
  const { plain, keyFields } = collection;
  const markers = adapter.markers(name);
  const original = withOriginal && markers.original ? writeOriginal(adapter, markers.original, stored) : [];
  const indexes = new Map(rows.map((row, index) => [row, index]));

  if (plain && adapter.repeatedValues) {
    const emptied = rows.length === 0 && adapter.repeatedValues === 'blank';
    return { indexes, before: emptied ? [[manyName(adapter, name), '']] : [], after: original };
  }

  const keyEntries = (rowName: string, row: Row) =>
    row.key(keyFields).map((text, part): Entry => [joinName(adapter, rowName, keyFields[part] ?? ''), text]);
  const after: Entry[] = [];
  let count = rows.length;

  if (adapter.deleteFlag) {
    const [flag, value] = adapter.deleteFlag;
    const storedIndexes = new Map(markers.storedCount ? stored.map((row, index) => [row, index]) : []);
    count = storedIndexes.size;
    for (const row of rows) {
      indexes.set(row, (collection.isStored(row) ? storedIndexes.get(row) : undefined) ?? count++);
    }
    for (const row of deleted) {
      const rowName = nameOfRow(adapter, name, String(storedIndexes.get(row) ?? count++), false);
      after.push(...keyEntries(rowName, row), [adapter.fieldName(rowName, flag), value]);
    }
  } else if (markers.deleted && keyFields.length > 0) {
    for (const [index, row] of deleted.entries()) {
      if (keyFields.length > 1) {
        after.push(...keyEntries(adapter.rowName(markers.deleted, String(index)), row));
      } else after.push([manyName(adapter, markers.deleted), row.key(keyFields).join()]);
    }
  }

  const inserted = keyedInserts(collection, rows).join();
  return {
    indexes,
    before: marker(markers.post, post),
    after: [
      ...after,
      ...(inserted ? marker(markers.inserted, inserted) : []),
      ...original,
      ...marker(markers.storedCount, stored.length),
      ...marker(markers.count, count),
    ],
  };
}

function writeOriginal(adapter: ServerAdapter, name: string, stored: readonly Row[]): Entry[] {
  const entries = stored.flatMap((row, index) =>
    toEntries(adapter, adapter.rowName(name, String(index)), originalData(row)),
  );
  // A formset cannot be bound without its counts.
  const { storedCount, count } = adapter.markers(name);
  const counts = storedCount ? [...marker(storedCount, 0), ...marker(count, stored.length)] : [];
  return [...withInvariantMarkers(adapter, entries), ...counts];
}

function marker(name: string | undefined, value: string | number): Entry[] {
  return name ? [[name, String(value)]] : [];
}
