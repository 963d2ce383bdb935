/** Puts a draft and the form as it is now into the terms of the three-way merge. */

import { toFieldValue, type FieldValue } from '../../values/field-value.ts';
import { ownValue, type Data } from '../../values/path.ts';
import { merge, type Difference, type MergedRow, type Side } from '../merge.ts';
import { RowState } from '../row-state.ts';
import type { RowStore } from '../row-store.ts';
import type { ListVersion, Version } from '../version.ts';
import {
  comparable,
  comparableTo,
  currentRows,
  opened,
  storedValue,
  type FormReader,
} from './form-reader.ts';
import {
  isAdded,
  isListChanged,
  listNamed,
  listsOf,
  readOrder,
  type DraftList,
  type DraftRow,
} from './format.ts';

/** What a row's data in the merge stands for: an entry of the draft, a row of the form, or both. */
export interface Origin {
  entry?: DraftRow;
  row?: RowState;
  /** Its list. The form's own fields have none, and nor has a row inside one that is not in the form. */
  store?: RowStore;
}

const ORIGIN = Symbol();

export function originOf(data: unknown): Origin {
  return (data as { [ORIGIN]?: Origin } | undefined)?.[ORIGIN] ?? {};
}

/** In the merge's data each field has a prefix, so that none is taken for a path or for the row's id. */
const toName = (field: string) => `=${field}`;
export const fromName = (name: string) => name.slice(1);

/** One row's entries: in the draft, and then in each attempt. It has none where it was unchanged. */
type Entries = readonly (DraftRow | undefined)[];

/** One row on each side. */
interface Sides {
  base: Data;
  /** The user's version, and then each attempt's. */
  versions: (Version & { edited: string[]; lists: Map<string, ListVersion> })[];
  theirs: Data | undefined;
}

/** A list that no form has. */
const RESCUED = toName('\0');

const listOf = (rows: readonly Version[]): ListVersion => ({
  keyFields: ['id'],
  orderField: undefined,
  rows,
});

const UNCHANGED = { row: new RowState(), values: new Map(), edited: [], lists: new Map() };

/** Returns a function that merges the draft, with any choices. `sent` are the attempts that the server may have stored. */
export function mergerOf(
  form: FormReader,
  draft: DraftRow,
  sent: readonly DraftRow[],
): (choose?: (difference: Difference) => Side) => MergedRow {
  const { base, theirs, versions } = sidesOf(form, [draft, ...sent], form.root);
  const [mine, ...attempts] = versions as Version[] as [Version, ...Version[]];
  const rescued = rescuedRows(form, draft, form.root, versions.length);
  if (theirs && rescued.length > 0) {
    base[RESCUED] = rescued.map((row) => row.base);
    theirs[RESCUED] = rescued.flatMap((row) => row.theirs ?? []);
    for (const [index, { edited, lists }] of versions.entries()) {
      edited.push(RESCUED);
      lists.set(RESCUED, listOf(rescued.flatMap((row) => row.versions[index] ?? [])));
    }
  }
  return (choose) => merge(mine, [{ data: base }, ...attempts], theirs, { choose, mergesEveryList: true });
}

function sidesOf(
  form: FormReader,
  entries: Entries,
  current: RowState | undefined,
  store?: RowStore,
  id?: string,
): Sides {
  const known = entries.filter((entry) => entry !== undefined);
  const row = current && opened(form, current, known);
  const base: Data = { id };
  const theirs: Data | undefined = row && { id, [ORIGIN]: { row, store } };
  const identity = new RowState();
  const dataOf = (entry: DraftRow | undefined): Data => ({ id, [ORIGIN]: { entry, row, store } });
  const versions = entries.map((entry) => ({
    row: identity,
    data: dataOf(entry),
    values: new Map<string, FieldValue>(),
    edited: [] as string[],
    lists: new Map<string, ListVersion>(),
  }));

  for (const [field, sample] of editsIn(known)) {
    const name = toName(field);
    const stored = known.find((entry) => Object.hasOwn(entry.base, field))?.base[field];
    base[name] = comparableTo(sample, stored);
    if (theirs && row) theirs[name] = theirValue(form, row, field, sample);
    for (const [index, version] of versions.entries()) {
      const entry = entries[index];
      const edit = entry && (ownValue(entry.edits, field) as FieldValue | undefined);
      const value = edit === undefined ? toFieldValue(stored) : edit;
      version.values.set(name, value);
      version.data[name] = comparableTo(sample, value);
      if (edit !== undefined) version.edited.push(name);
    }
  }

  const changedLists = known.flatMap(listsOf).flatMap(([name, list]) => (isListChanged(list) ? name : []));
  for (const field of new Set(changedLists)) {
    const nested = row?.lists.get(field);
    if (row && !nested) continue;
    const name = toName(field);
    const lists = entries.map((entry) => listNamed(entry, field));
    const list = listSidesOf(form, lists, nested);
    base[name] = list.base;
    if (theirs) theirs[name] = list.theirs;
    for (const [index, version] of versions.entries()) {
      const [rows = [], own] = [list.versions[index], lists[index]];
      version.lists.set(name, listOf(rows));
      if (own && isListChanged(own)) version.edited.push(name);
    }
  }

  // The merge compares all of a deleted row's base with their row, so the base says only whether they differ.
  const [mine] = entries;
  const isDeleted = mine?.state === 'deleted' && !!row;
  return {
    base: isDeleted ? { id, hasChanged: isChanged(form, mine, row) || undefined } : base,
    versions,
    theirs,
  };
}

function listSidesOf(
  form: FormReader,
  lists: readonly (DraftList | undefined)[],
  store: RowStore | undefined,
) {
  const byId = lists.map((list) => new Map(list?.rows.map((row) => [row.id, row])));
  const all = lists.flatMap((list) => list?.rows ?? []);
  const added = all.filter(isAdded);
  const current = store ? currentRows(form, store) : new Map<string, RowState>();
  const vacant = store && vacantRows(store, lists[0]);
  for (const [id, row] of current) if (vacant?.has(row)) current.delete(id);
  const listed = lists.find((list) => list?.stored)?.stored ?? current.keys();
  const mentioned = all.filter((row) => !isAdded(row)).map(({ id }) => id);
  // A rejected post may have been rendered without its deleted rows, whose place is then as they have it.
  const known = new Set(listed);
  const unlisted = mentioned.filter((id) => !known.has(id));
  const stored = new Set([...withRows([...known], unlisted, [...current.keys()]), ...unlisted]);

  const sides = new Map<string, Sides>();
  const sideOf = (id: string): Sides => {
    let own = sides.get(id);
    if (own) return own;
    const entries = byId.map((rows) => rows.get(id));
    const row = stored.has(id) ? current.get(id) : undefined;
    if (entries.some(Boolean)) own = sidesOf(form, entries, row, store, stored.has(id) ? id : undefined);
    else {
      const data = { id, [ORIGIN]: { row, store } };
      const version = { ...UNCHANGED, data };
      own = { base: data, theirs: data, versions: lists.map(() => version) };
    }
    sides.set(id, own);
    return own;
  };
  const orderOf = (list: DraftList | undefined, index: number) => {
    const order = (list && readOrder(list)) ?? [...stored];
    // A row that has moved to another list is merged where it is stored.
    const leaving = list?.rows.flatMap(({ id, movedTo }) => (movedTo ? id : [])) ?? [];
    const ids = list?.order ? withRows(order, leaving, [...stored]) : order;
    return ids.filter((id) => byId[index]?.get(id)?.state !== 'deleted');
  };
  return {
    base: Array.from(stored, (id) => sideOf(id).base),
    versions: lists.map((list, index) =>
      orderOf(list, index).flatMap((id) => sideOf(id).versions[index] ?? []),
    ),
    theirs: Array.from(current, ([id, row]) =>
      stored.has(id) ? sideOf(id).theirs : theirNewRow(form, row, id, added),
    ),
  };
}

/** The rows that were moved out of a row that either side has deleted. The merge does not look into a deleted row. */
function rescuedRows(
  form: FormReader,
  entry: DraftRow,
  row: RowState | undefined,
  count: number,
  isDeleted = false,
): Sides[] {
  const hasMoves = (each: DraftRow): boolean =>
    !!each.movedTo || listsOf(each).some(([, { rows }]) => rows.some(hasMoves));
  return listsOf(entry).flatMap(([name, { rows }]) => {
    const involved = rows.filter(hasMoves);
    const store = row && involved.length > 0 ? opened(form, row, [entry]).lists.get(name) : undefined;
    const current = store && currentRows(form, store);
    return involved.flatMap((inner) => {
      const own = current?.get(inner.id);
      const entries = Array<DraftRow>(count).fill(inner);
      return [
        ...(isDeleted && inner.movedTo ? [sidesOf(form, entries, own, store, inner.movedTo)] : []),
        ...rescuedRows(
          form,
          inner,
          own,
          count,
          !own || (!inner.movedTo && (isDeleted || inner.state === 'deleted')),
        ),
      ];
    });
  });
}

/** `order` with each of `rows` after the row that it follows in `stored`. */
function withRows(order: string[], rows: readonly string[], stored: readonly string[]): string[] {
  for (const [index, id] of rows.length > 0 ? stored.entries() : []) {
    if (!rows.includes(id)) continue;
    const previous = stored.slice(0, index).findLast((each) => order.includes(each));
    order.splice(previous === undefined ? 0 : order.indexOf(previous) + 1, 0, id);
  }
  return order;
}

/** A row that the draft does not know. It has the fields by which one of the `added` rows could be recognized in it. */
function theirNewRow(form: FormReader, current: RowState, id: string, added: readonly DraftRow[]): Data {
  const row = added.length > 0 ? opened(form, current, added) : current;
  const data: Data = { id, [ORIGIN]: { row, store: row.owner } };
  for (const [field, sample] of editsIn(added)) data[toName(field)] = theirValue(form, row, field, sample);
  for (const [field, store] of row.lists) {
    const inner = added.flatMap((entry) => listNamed(entry, field)?.rows ?? []);
    data[toName(field)] = Array.from(currentRows(form, store), ([key, each]) =>
      theirNewRow(form, each, key, inner),
    );
  }
  return data;
}

/** Each field that any of the entries has edited, with its first edit. */
function editsIn(entries: readonly DraftRow[]): Map<string, FieldValue> {
  return new Map(entries.toReversed().flatMap(({ edits }) => Object.entries(edits)));
}

/** What was typed since the page loaded counts as theirs, unless the browser has only restored the draft's own value. */
function theirValue(form: FormReader, row: RowState, field: string, mine: FieldValue): string {
  const edit = row.edits.get(field);
  const isOther = edit !== undefined && comparable(edit) !== comparable(mine);
  return comparableTo(mine, isOther ? edit : storedValue(form, row, field));
}

/**
 * The new rows that came with the page and are free for those of the draft: blank rows, and rows that show nothing but
 * the draft's own values, as in a copy of the page.
 */
export function vacantRows(store: RowStore, list: DraftList | undefined): Set<RowState> {
  const isInDraft = (row: RowState) =>
    list?.rows.some(({ edits }) =>
      [...row.edits].every(([field, value]) => comparable(ownValue(edits, field)) === comparable(value)),
    );
  const isVacant = (row: RowState) =>
    (row.spare && !row.changed) || (list?.order && (row.edits.size === 0 || isInDraft(row)));
  return new Set(
    store.added.size > 0 ? store.initialRows.filter((row) => store.added.has(row) && isVacant(row)) : [],
  );
}

/** Whether the row, with the rows nested in it, is no longer as `entry` found it. */
function isChanged(form: FormReader, entry: DraftRow, current: RowState): boolean {
  const row = opened(form, current, [entry]);
  const hasOtherValue = Object.entries(entry.base).some(([field, value]) => {
    const now = storedValue(form, row, field);
    return now !== undefined && comparableTo(value, now) !== comparable(value);
  });
  return (
    hasOtherValue ||
    listsOf(entry).some(([name, list]) => {
      const store = row.lists.get(name);
      const entries = new Map(list.rows.map((each) => [each.id, each]));
      // A row that they have deleted is deleted either way.
      return [...(store ? currentRows(form, store) : [])].some(([id, inner]) => {
        const own = entries.get(id);
        return own ? !own.movedTo && isChanged(form, own, inner) : !!inner.storedIn;
      });
    })
  );
}
