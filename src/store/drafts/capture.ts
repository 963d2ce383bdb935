/** Writes a form's unsaved changes down. Unless rows were added or moved, only the changed rows cost anything. */

import { holdsFiles, type FieldValue } from '../../values/field-value.ts';
import { ownValue } from '../../values/path.ts';
import type { RowState } from '../row-state.ts';
import type { RowStore } from '../row-store.ts';
import {
  addedId,
  comparable,
  comparableTo,
  fieldsOf,
  keyOf,
  storedIds,
  storedValue,
  type FormReader,
} from './form-reader.ts';
import {
  hasChanges,
  isAdded,
  isListChanged,
  listNamed,
  writeOrder,
  type Draft,
  type DraftList,
  type DraftRow,
} from './format.ts';

/** `changes` has only the edited fields. The others have all, so that a deleted row can be compared or added again. */
type Extent = 'changes' | 'whole' | 'new';

/**
 * `rejected` holds the changes of a post that the server has refused and rendered again. The form takes those values for
 * stored ones, and only `rejected` still knows what they were made from.
 */
export function capture(form: FormReader, rejected?: DraftRow): Pick<Draft, 'changes' | 'files'> {
  const files: string[] = [];
  const typedIn = new Set<RowState>();
  for (const start of form.unmatched.keys()) {
    for (let row: RowState | undefined = start; row; row = row.owner?.parent) typedIn.add(row);
  }
  const outermost = new Set<unknown>(form.root.lists.values());
  /** Whether the row's entry is in the list that it was stored in, wherever the row is now. */
  const isTraceable = ({ storedIn }: RowState): boolean =>
    outermost.has(storedIn) || (!!storedIn?.parent && isTraceable(storedIn.parent));

  function captureRow(row: RowState, id: string, extent: Extent, earlier?: DraftRow): DraftRow {
    const entry: DraftRow = { id, type: row.type, base: {}, edits: {} };
    const unmatched = form.unmatched.get(row) ?? [];
    const changed = new Set([...row.edits.keys(), ...unmatched, ...Object.keys(earlier?.edits ?? {})]);
    const fields = extent === 'changes' ? [...changed] : fieldsOf(form, row);
    for (const field of fields.filter((each) => each !== '__proto__' && !form.omits(row, each))) {
      const value: FieldValue = row.value(field);
      if (holdsFiles(value)) {
        if (row.owner) files.push(...value.map(({ name }) => name));
        continue;
      }
      const stored = storedValue(form, row, field);
      const wasRejected = !!earlier && Object.hasOwn(earlier.edits, field);
      const base = (wasRejected ? ownValue(earlier.base, field) : stored) ?? null;
      const isEdit =
        unmatched.includes(field) ||
        (extent === 'new'
          ? row.edits.has(field) || !form.isHidden(row, field)
          : wasRejected
            ? comparable(value) !== comparableTo(value, base)
            : row.edits.has(field));
      if (isEdit) entry.edits[field] = value;
      if (!isEdit || extent !== 'new') entry.base[field] = base;
      const [text, error] = [form.lookupText(row, field), row.errors.get(field)];
      if (text) (entry.texts ??= {})[field] = text;
      if (isEdit && error && !error.isAdvice) (entry.errors ??= {})[field] = error;
    }
    for (const [name, store] of row.lists) {
      const list = captureList(store, extent, listNamed(earlier, name));
      if (extent !== 'changes' || isListChanged(list)) (entry.lists ??= {})[name] = list;
    }
    return entry;
  }

  function captureAdded(store: RowStore, row: RowState): DraftRow {
    const [id, key] = [addedId(row), keyOf(form, store, row)];
    return row.storedIn !== store && isTraceable(row)
      ? { id, state: 'arrived', key, base: {}, edits: {} }
      : { ...captureRow(row, id, 'new'), state: 'new', key };
  }

  function captureList(store: RowStore, extent: Extent, earlier?: DraftList): DraftList {
    const isUsed = (row: RowState) => !row.spare || row.changed || typedIn.has(row);
    if (extent === 'new') {
      const rows = store.rows.filter(isUsed).map((row) => captureAdded(store, row));
      return { rows, stored: [], order: rows.map(({ id }) => id) };
    }
    const isKeyless = store.keyFields.length === 0 && !form.isSingle(store);
    const ids =
      isKeyless && (store.dirty || earlier || extent === 'whole') ? storedIds(form, store) : undefined;
    const idOf = (row: RowState) => ids?.get(store.idOf(row) ?? -1) ?? keyOf(form, store, row) ?? '';
    const before = new Map(earlier?.rows.filter((row) => !isAdded(row)).map((row) => [row.id, row]));
    const wereStored = new Set(earlier?.stored);
    const addedKeys = new Set(earlier?.rows.map(({ key }) => key));
    // The rows that a rejected post has added look stored if they have a key, or if no row has one.
    const isStored = (row: RowState) =>
      row.storedIn === store &&
      (!earlier?.stored || wereStored.has(idOf(row)) || !(isKeyless || addedKeys.has(idOf(row))));
    const isChanged = (row: RowState) =>
      row.changed || typedIn.has(row) || !isStored(row) || before.has(idOf(row));

    const own = [...typedIn].filter(({ owner }) => owner === store);
    const candidates = extent === 'whole' || earlier ? store.rows : [...new Set([...store.touched, ...own])];
    const inner = form.isSingle(store) ? 'changes' : 'whole';
    const rows = candidates
      .filter((row) => isUsed(row) && (extent === 'whole' || isChanged(row)))
      .map((row) =>
        isStored(row) ? captureRow(row, idOf(row), inner, before.get(idOf(row))) : captureAdded(store, row),
      );
    for (const row of store.states.values()) {
      if (row.owner === store || row.isAbsent || !isStored(row)) continue;
      const entry = captureRow(row, idOf(row), 'whole', before.get(idOf(row)));
      const hasArrived = isTraceable(row) && isInForm(row);
      // A rejected post's deleted row may be listed by its key alone.
      const whole = !hasArrived && before.get(entry.id)?.state === 'deleted' ? before.get(entry.id) : entry;
      rows.push(hasArrived ? { ...entry, movedTo: addedId(row) } : { ...entry, ...whole, state: 'deleted' });
    }
    const listed = new Set(rows.map(({ id }) => id));
    for (const [id, row] of before) {
      if (!listed.has(id) && (isKeyless || row.state || row.movedTo)) {
        rows.push({ ...row, state: 'deleted', movedTo: undefined });
      }
    }

    const list: DraftList = { rows: rows.filter((row) => extent === 'whole' || isKept(row)) };
    if (!store.rearranged && !earlier?.stored && !(isKeyless && store.dirty) && !rows.some(isAdded)) {
      return list;
    }
    const all = storedIds(form, store);
    const order = store.order.toArray().flatMap((id) => {
      const row = store.states.get(id);
      return !row || isStored(row) ? (all.get(id) ?? []) : isUsed(row) ? addedId(row) : [];
    });
    // Rows that someone else has added before the post was rejected stay theirs.
    const stored = earlier?.stored ?? [...all.values()];
    const known = new Set([...stored, ...rows.map(({ id }) => id)]);
    const gone = new Set(
      rows.flatMap(({ id, movedTo, state }) => (movedTo || state === 'deleted' ? id : [])),
    );
    const left = stored.filter((id) => !gone.has(id));
    const onlyLost = !isKeyless && order.length === left.length && order.every((id, at) => id === left[at]);
    return onlyLost
      ? list
      : {
          ...list,
          stored,
          order: writeOrder(
            order.filter((id) => known.has(id)),
            stored,
          ),
        };
  }

  function isInForm({ owner }: RowState): boolean {
    return outermost.has(owner) || (!!owner?.parent && isInForm(owner.parent));
  }

  return { changes: captureRow(form.root, '', 'changes', rejected), files };
}

function isKept(row: DraftRow): boolean {
  return !!(row.state ?? row.movedTo) || hasChanges(row);
}
