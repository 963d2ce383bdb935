/** Groups posted entries into the rows and markers of one list. This is the inverse of `writeList`. */

import { isChecked, toText } from '../values/field-value.ts';
import type { Entry, ServerAdapter } from './adapter.ts';
import { isIndex, rowMatcher } from './names.ts';

export interface PostedRow<Value> {
  index: number;
  /** Named relative to the row. A plain value, or a key that is not composite, has the empty name. */
  entries: Entry<Value>[];
}

export interface PostedList<Value> {
  post?: string;
  count?: string;
  storedCount?: string;
  inserted: Set<number>;
  /** In order of index. */
  rows: PostedRow<Value>[];
  /** The rows that carry the adapter's delete flag. */
  flagged: PostedRow<Value>[];
  deletedKeys: PostedRow<Value>[];
  original: PostedRow<Value>[];
}

export function readList<Value>(
  adapter: ServerAdapter,
  name: string,
  entries: readonly Entry<Value>[],
): PostedList<Value> {
  const markers = adapter.markers(name);
  const marker = (markerName: string | undefined) => {
    const entry = entries.findLast(([entryName]) => entryName === markerName);
    return entry && toText(entry[1]);
  };
  const isFlagged = (row: PostedRow<Value>) =>
    row.entries.some(([field, value]) => field === adapter.deleteFlag?.[0] && isChecked(value));
  const rows = groupRows(adapter, name, entries);
  // Without markers, only its index tells a new row that has a key from a stored one.
  const inserted =
    adapter.marksOnlyChanges && marker(markers.post) === undefined
      ? rows.map(({ index }) => index).filter((index) => index >= (adapter.firstNewIndex ?? Infinity))
      : marker(markers.inserted)?.split(',').filter(isIndex).map(Number);
  return {
    post: marker(markers.post),
    count: marker(markers.count),
    storedCount: marker(markers.storedCount),
    inserted: new Set(inserted),
    rows: rows.filter((row) => !isFlagged(row)),
    flagged: rows.filter(isFlagged),
    deletedKeys: groupRows(adapter, markers.deleted, entries),
    original: groupRows(adapter, markers.original, entries),
  };
}

/** An index only sorts its row and never sizes an array, so a huge one costs no more than a small one. */
function groupRows<Value>(
  adapter: ServerAdapter,
  list: string | undefined,
  entries: readonly Entry<Value>[],
) {
  if (list === undefined) return [];
  const match = rowMatcher(adapter, list);
  const indexed = new Map<number, PostedRow<Value>>();
  const repeated: PostedRow<Value>[] = [];
  for (const [name, value] of entries) {
    const found = match(name);
    if (found?.index === '' && found.field === '') {
      repeated.push({ index: repeated.length, entries: [['', value]] });
    }
    if (!found || !isIndex(found.index)) continue;
    const index = Number(found.index);
    const row = indexed.get(index) ?? { index, entries: [] };
    indexed.set(index, row);
    row.entries.push([found.field, value]);
  }
  return [...indexed.values()].sort((a, b) => a.index - b.index).concat(repeated);
}
