import { isChecked, sameOrBlank, sameValue, type FieldValue } from '../values/field-value.ts';
import { keyText } from '../values/key-text.ts';
import { findValue, sameData } from '../values/path.ts';
import { fieldNamed, toData } from '../values/to-data.ts';
import {
  discarding,
  Update,
  type ApplyOptions,
  type Change,
  type ChangeCause,
  type Inverse,
} from './change.ts';
import type { Direction } from './history.ts';
import { RowSet } from './row-set.ts';
import { RowState, type RowId } from './row-state.ts';

type UpdateOf = (store: RowStore) => Update;

/** The rows of a grid, list or form. Every change goes through `apply`, which records it and tells the listeners. */
export class RowStore extends RowSet {
  readonly #listeners = new Set<(update: Update) => void>();

  subscribe(listener: (update: Update) => void): () => void {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }

  /** Makes the changes, and then notifies each store that they affected once. */
  apply(changes: readonly Change[], cause: ChangeCause, options: ApplyOptions = {}): Update[] {
    if (options.undoable) this.history.prepare(options.group);
    const [updates, inverse] = this.#perform(changes, cause, options);
    if (options.undoable && inverse.length > 0) {
      for (const { store } of updates) this.history.join(store.history);
      this.history.record(inverse, options.group);
    }
    return RowStore.#publish(updates);
  }

  /** Undoes or redoes one step. Returns no updates if there is none. */
  travel(direction: Direction): Update[] {
    let updates: Update[] = [];
    this.history.travel(direction, (changes, replays) => {
      const result = this.#perform(changes, direction, { undoable: true, replays });
      [updates] = result;
      return result[1];
    });
    return RowStore.#publish(updates);
  }

  static #publish(updates: Update[]): Update[] {
    for (const { store } of updates) store.trackParents();
    // The store that receives a row comes first, so that its element is moved and never removed.
    for (const update of updates.toReversed()) {
      for (const listener of [...update.store.#listeners]) listener(update);
    }
    return updates;
  }

  #perform(changes: readonly Change[], cause: ChangeCause, options: ApplyOptions): [Update[], Inverse[]] {
    const updates = new Map<RowStore, Update>();
    const updateOf: UpdateOf = (store) => {
      const update = updates.get(store) ?? new Update(store, cause, options);
      updates.set(store, update);
      return update;
    };
    // All rows are found first, so that a bad change leaves the store as it was.
    const rows = changes.map((change) => ('row' in change ? this.#resolve(change) : undefined));
    // A row that came later would shift the indexes that the inverse has recorded. They keep their order on top.
    for (const row of rows.toReversed()) {
      if (row?.isAbsent && row.storedIn instanceof RowStore) row.storedIn.#recall(row, updateOf);
    }
    const inverse: Inverse[] = [];
    for (const [index, change] of changes.entries()) {
      const row = rows[index];
      if (!('row' in change) || !row) {
        if (change.op === 'reset') this.#reset(updateOf);
        else this.#storeOrder();
        continue;
      }
      const owner = row.owner instanceof RowStore ? row.owner : undefined;
      row.isPinned = true;
      if (change.op === 'stored') (owner ?? this).#store(row, change, updateOf);
      else if (change.op === 'drop') this.#drop(row, updateOf);
      else if (change.op === 'forget') this.#forget(row, change.data, updateOf);
      else if (change.op === 'set' || change.op === 'error') {
        const before = owner && owner.#set(row, change, updateOf);
        if (before) inverse.push(before);
      } else {
        if (owner) inverse.push(owner.#delete(row, updateOf));
        if (change.op === 'insert') inverse.push((change.into ?? this).#insert(row, change, updateOf));
      }
    }
    return [[...updates.values()], inverse.reverse()];
  }

  #resolve(change: Extract<Change, { row: unknown }>): RowState {
    const { row } = change;
    if (row instanceof RowState) {
      if (change.op !== 'insert' || !(change.into ?? this).isInside(row)) return row;
      throw new RangeError('A row cannot be moved into itself.');
    }
    if (typeof row === 'object' && 'data' in row) return new RowState(row.data);
    const hasKey = (id: RowId) =>
      typeof row === 'object' && keyText(this.peek(id).key(this.keyFields)) === keyText(row.key);
    const id = typeof row === 'number' ? row : this.storedIds.toArray().find(hasKey);
    if (id !== undefined && (this.statesById.has(id) || id in this.data)) return this.get(id);
    throw new RangeError(`There is no row ${JSON.stringify(row)}.`);
  }

  #set(
    row: RowState,
    change: Extract<Change, { op: 'set' | 'error' }>,
    updateOf: UpdateOf,
  ): Inverse | undefined {
    const { field, error } = change;
    const before = { op: 'set', row, field, value: row.value(field), error: row.errors.get(field) } as const;
    if (change.op === 'set' && this.#isAsStored(row, field, change.value)) row.edits.delete(field);
    else if (change.op === 'set') row.edits.set(field, change.value);
    if (error) row.errors.set(field, error);
    else row.errors.delete(field);
    const [isEdited, isValidated] = [
      !sameValue(before.value, row.value(field)),
      !sameData(before.error, error),
    ];
    if (isEdited) updateOf(this).note('edited', row, field);
    if (isValidated) updateOf(this).note('validated', row, field);
    this.track(row);
    return isEdited || isValidated ? before : undefined;
  }

  /** `2.50` is as stored where the data has `2.5`, and `true` where it has `1`. */
  #isAsStored(row: RowState, field: string, value: FieldValue): boolean {
    if (sameOrBlank(value, row.storedValue(field))) return true;
    const given = findValue(row.source, field) ?? undefined;
    if (typeof value === 'boolean') {
      return given !== undefined && !row.original.has(field) && value === isChecked(given);
    }
    if (given === undefined || typeof value !== 'string' || value === '') return false;
    return sameData(toData(fieldNamed(this.columnsOf(row.type), field), value, given), given);
  }

  #insert(
    row: RowState,
    { index, position }: { index: number; position?: number },
    updateOf: UpdateOf,
  ): Inverse {
    Object.assign(row, { id: this.adopt(row, this.formerIds.get(row)), owner: this });
    this.currentIds.insert(Math.max(Math.min(index, this.length), 0), row.id);
    this.version++;
    this.track(row);
    updateOf(this).inserted.set(row, position);
    return { op: 'delete', row };
  }

  #delete(row: RowState, updateOf: UpdateOf): Inverse {
    const index = this.currentIds.remove(row.id);
    const update = updateOf(this);
    this.formerIds.set(row, row.id);
    row.owner = undefined;
    this.version++;
    this.track(row);
    if (!update.inserted.delete(row)) update.removed.add(row);
    return { op: 'insert', row, index, into: this };
  }

  #store(row: RowState, change: Extract<Change, { op: 'stored' }>, updateOf: UpdateOf): void {
    const { data, keep = [], index: storedIndex } = change;
    const update = updateOf(this);
    row.rebase(data, keep);
    if (row.storedIn !== this) {
      const id = this.adopt(row, this.idOf(row));
      const following = this.currentIds.toArray().slice(this.currentIds.indexOf(id) + 1);
      const successor = following.find((each) => this.peek(each).storedIn === this) ?? -1;
      for (const sequence of [this.storedIds, this.initialIds].filter((each) => each.indexOf(id) < 0)) {
        const index = sequence.indexOf(successor);
        sequence.insert(index < 0 ? sequence.length : index, id);
      }
      row.storedIn = this;
      if (row.origin === undefined) update.storedDelta++;
      this.version++;
    }
    if (storedIndex !== undefined) {
      for (const sequence of [this.storedIds, this.initialIds]) {
        sequence.remove(row.id);
        sequence.insert(storedIndex, row.id);
      }
      this.version++;
    }
    for (const [field, sample] of this.samples) if (sample === undefined) this.samples.delete(field);
    this.track(row);
    update.stored.set(row, keep);
  }

  #storeOrder(): void {
    this.storedIds = this.currentIds.copy();
    this.initialIds = this.currentIds.copy();
    this.version++;
  }

  #forget(row: RowState, data: unknown, updateOf: UpdateOf): void {
    if (row.storedIn !== this) return;
    for (const sequence of [this.storedIds, this.initialIds]) sequence.remove(this.idOf(row) ?? -1);
    row.storedIn = undefined;
    for (const field of data === undefined ? [] : this.keyFields) {
      if (findValue(data, field) === undefined) row.original.delete(field);
    }
    row.source = data ?? row.source;
    this.version++;
    this.track(row);
    const update = updateOf(this);
    if (row.origin === undefined) update.storedDelta--;
  }

  #drop(row: RowState, updateOf: UpdateOf): void {
    if (!row.isStray) return;
    if (row.owner === this) this.#delete(row, updateOf);
    this.storedIds.remove(this.idOf(row) ?? -1);
    this.statesById.delete(this.idOf(row) ?? -1);
    row.isStray = false;
    row.isAbsent = this.isPage && row.origin === undefined;
    row.storedIn = row.isAbsent ? this : undefined;
    this.track(row);
  }

  /** Lists a row from another page on top, because a step is about to change it. */
  #recall(row: RowState, updateOf: UpdateOf): void {
    this.#insert(row, { index: 0, position: 0 }, updateOf);
    this.storedIds.insert(0, row.id);
  }

  #reset(updateOf: UpdateOf): void {
    const update = updateOf(this);
    const initial = this.initialIds.isNatural ? undefined : new Set(this.initialIds.toArray());
    for (const [id, row] of this.statesById) {
      this.#drop(row, updateOf);
      const belongs = initial?.has(id) ?? id < this.initialIds.length;
      if (belongs && row.owner instanceof RowStore && row.owner !== this) row.owner.#delete(row, updateOf);
      if (belongs) Object.assign(row, { id, owner: this });
      else if (row.owner === this) this.formerIds.set(Object.assign(row, { owner: undefined }), id);
      for (const change of belongs ? discarding(row) : []) {
        if (change.op === 'set') this.#set(row, change, updateOf);
      }
      this.track(row);
    }
    this.currentIds = this.initialIds.copy();
    this.history.clear();
    this.generation++;
    this.version++;
    update.isReset = true;
  }
}
