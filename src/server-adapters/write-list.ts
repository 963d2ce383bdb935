/** What a list posts: which rows, under which indexes, between which markers. */

import { originalData, pendingRows } from '../store/data.ts';
import type { RowState } from '../store/row-state.ts';
import type { RowStore } from '../store/row-store.ts';
import type { Entry, ServerAdapter } from './adapter.ts';
import { toEntries, withInvariantMarkers } from './entries.ts';
import { joinName, manyName, nameOfRow } from './names.ts';

export interface Selection {
  post: 'all' | 'changes';
  /** The shown rows that are posted, in order. */
  rows: readonly RowState[];
  deleted: readonly RowState[];
  /** The stored rows that the post speaks of, in the server's order. */
  stored: readonly RowState[];
}

export interface ListLayout {
  /** The index of each shown row that is posted. */
  indexes: Map<RowState, number>;
  before: Entry[];
  after: Entry[];
}

/** `posts` can leave out rows that have nothing to post. */
export function selectRows(store: RowStore, posts: (row: RowState) => boolean = () => true): Selection {
  const { changesOnly, deleted } = store;
  const rows = (changesOnly ? [...pendingRows(store).keys()] : store.rows).filter(posts);
  const stored = store.inStoredOrder([...deleted, ...rows.filter((row) => store.isStored(row))]);
  return { post: changesOnly ? 'changes' : 'all', rows, deleted, stored };
}

/** The indexes of the new rows that a server would take for stored ones, because they have a key. */
export function keyedInserts(store: RowStore, rows: readonly RowState[]): number[] {
  const { keyFields } = store;
  const looksStored = (row: RowState) => keyFields.length > 0 && keyFields.every((field) => row.value(field));
  return rows.flatMap((row, index) => (!store.isStored(row) && looksStored(row) ? [index] : []));
}

export function writeList(
  adapter: ServerAdapter,
  name: string,
  store: RowStore,
  selection: Selection,
  withOriginal: boolean,
): ListLayout {
  const { rows, deleted, stored, post } = selection;
  const { plain, keyFields } = store;
  const markers = adapter.markers(name);
  const original = withOriginal && markers.original ? writeOriginal(adapter, markers.original, stored) : [];
  // A plain value is nothing but its place, so it is renumbered even where rows are not.
  const indexes =
    adapter.firstNewIndex === undefined || plain
      ? new Map(rows.map((row, index) => [row, index]))
      : stableIndexes(store, rows, adapter.firstNewIndex);
  if (adapter.marksOnlyChanges && post === 'all') return { indexes, before: [], after: original };

  if (plain && adapter.repeatedValues) {
    const emptied = rows.length === 0 && adapter.repeatedValues === 'blank';
    return { indexes, before: emptied ? [[manyName(adapter, name), '']] : [], after: original };
  }

  const keyEntries = (rowName: string, row: RowState) =>
    row.key(keyFields).map((text, part): Entry => [joinName(adapter, rowName, keyFields[part] ?? ''), text]);
  const after: Entry[] = [];
  let count = rows.length;

  if (adapter.deleteFlag) {
    const [flag, value] = adapter.deleteFlag;
    const storedIndexes = new Map(markers.storedCount ? stored.map((row, index) => [row, index]) : []);
    count = storedIndexes.size;
    for (const row of rows) {
      indexes.set(row, (store.isStored(row) ? storedIndexes.get(row) : undefined) ?? count++);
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

  const inserted = keyedInserts(store, rows)
    .map((position) =>
      adapter.firstNewIndex === undefined ? position : indexes.get(rows[position] as RowState),
    )
    .join();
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

/** Each row keeps the index that the server rendered it with, or that it has in the loaded data. */
function stableIndexes(store: RowStore, rows: readonly RowState[], firstNew: number): Map<RowState, number> {
  const ownIndex = (row: RowState) => {
    const id = store.idOf(row) ?? Infinity;
    return id < store.data.length ? id : store.renderedIndexes.get(row);
  };
  let next = store.initialRows.reduce((free, row) => Math.max(free, (ownIndex(row) ?? 0) + 1), firstNew);
  const taken = new Set<number>();
  return new Map(
    rows.map((row) => {
      const own = ownIndex(row);
      const index = own === undefined || taken.has(own) ? next++ : own;
      taken.add(index);
      return [row, index];
    }),
  );
}

function writeOriginal(adapter: ServerAdapter, name: string, stored: readonly RowState[]): Entry[] {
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
