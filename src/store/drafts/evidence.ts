/** Tells from the record alone whether the server has stored a submit. A server stores all of a post, or nothing. */

import { ownValue } from '../../values/path.ts';
import type { RowState } from '../row-state.ts';
import type { RowStore } from '../row-store.ts';
import {
  comparable,
  comparableTo,
  currentRows,
  opened,
  shownValue,
  storedIds,
  storedValue,
  type FormReader,
} from './form-reader.ts';
import {
  hasChanges,
  isListChanged,
  listsOf,
  readOrder,
  type Attempt,
  type DraftList,
  type DraftRow,
} from './format.ts';

/** How many of an attempt's changes the record has, still lacks, or has in some third way. */
export interface Evidence {
  found: number;
  missing: number;
  unclear: number;
  /** How many of those found are new rows, which hardly appear by chance. */
  foundRows: number;
  /** Whether one of those has been given a key, which only a save does. */
  hasNewKeys: boolean;
}

/** Compares the changes with the stored record or, with `shown`, with the form as the user sees it. */
export function evidenceOf(form: FormReader, changes: DraftRow, against: 'stored' | 'shown'): Evidence {
  const evidence: Evidence = { found: 0, missing: 0, unclear: 0, foundRows: 0, hasNewKeys: false };
  const valueOf = against === 'stored' ? storedValue : shownValue;
  const weigh = (mine: string, base: string, theirs: string) => {
    if (mine !== base) evidence[theirs === mine ? 'found' : theirs === base ? 'missing' : 'unclear']++;
  };

  function weighRow(entry: DraftRow, current: RowState): void {
    const row = opened(form, current, [entry]);
    for (const [field, value] of Object.entries(entry.edits)) {
      const theirs = valueOf(form, row, field);
      if (theirs === undefined) continue;
      weigh(comparable(value), comparableTo(value, ownValue(entry.base, field)), comparableTo(value, theirs));
    }
    for (const [name, list] of listsOf(entry)) {
      const store = row.lists.get(name);
      if (store && isListChanged(list)) weighList(list, store);
    }
  }

  function weighList(list: DraftList, store: RowStore): void {
    const rows =
      against === 'shown'
        ? currentRows(form, store)
        : new Map(Array.from(storedIds(form, store), ([id, key]) => [key, store.peek(id)]));
    const known = new Set(list.stored ?? list.rows.map(({ id }) => id));
    const unknown = new Set([...rows].flatMap(([id, row]) => (known.has(id) ? [] : row)));
    for (const entry of list.rows.filter(({ state }) => state !== 'arrived')) {
      const row = entry.state === 'new' ? undefined : rows.get(entry.id);
      if (entry.state === 'deleted' || entry.movedTo) evidence[row ? 'missing' : 'found']++;
      else if (row) weighRow(entry, row);
      else if (entry.state === 'new' || Object.keys(entry.edits).length > 0) weighAdded(entry, unknown);
      else if (hasChanges(entry)) evidence.unclear++;
    }
    const order = readOrder(list) ?? [];
    const ordered = new Set(order);
    const shared = (ids: Iterable<string>) =>
      [...ids].filter((id) => known.has(id) && ordered.has(id) && rows.has(id)).join();
    weigh(shared(order), shared(known), shared(rows.keys()));
  }

  /** An edited row is looked for too, since its key may have been edited, or be its values. */
  function weighAdded(entry: DraftRow, unknown: Set<RowState>): void {
    const values = Object.entries(entry.edits).filter(([, value]) => comparable(value));
    const sharedWith = (row: RowState) =>
      values.filter(([field, value]) => comparableTo(value, valueOf(form, row, field)) === comparable(value))
        .length;
    const isNew = entry.state === 'new';
    let isAlike = false;
    for (const row of unknown) {
      const shared = sharedWith(row);
      isAlike ||= shared > 0 && 2 * shared >= values.length;
      if (shared < values.length) continue;
      unknown.delete(row);
      evidence.found++;
      if (isNew && shared > 0) evidence.foundRows++;
      evidence.hasNewKeys ||= isNew && !entry.key && !!row.storedIn?.keyFields.length;
      return;
    }
    // A server may skip a blank row.
    if (values.length > 0 || !isNew) evidence[isAlike || !isNew ? 'unclear' : 'missing']++;
  }

  weighRow(changes, form.root);
  return evidence;
}

/**
 * Whether the attempt was stored. A redirect counts as a save unless the record contradicts it. Without one the record
 * must prove it, because someone else may have made one of the same changes.
 */
export function wasStored({ outcome }: Attempt, { found, foundRows, missing, unclear }: Evidence): boolean {
  if (outcome === 'accepted') return found > 0 || missing === 0;
  return missing === 0 && found > 0 && (unclear === 0 || (foundRows > 0 && !outcome));
}
