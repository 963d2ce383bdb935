import { isTicked, sameOrBlank, sameValue, type FieldValue } from '../values/field-value.ts';
import { keyText } from '../values/key-text.ts';
import { findValue, readerOfPath, sameData } from '../values/path.ts';
import { fieldNamed, toData, type DataField } from '../values/to-data.ts';
import {
  discarding,
  Update,
  type ApplyOptions,
  type Change,
  type ChangeCause,
  type Inverse,
} from './change.ts';
import { History, type Direction } from './history.ts';
import { keylessIn, locateRows } from './locate.ts';
import { RowState, type RowId } from './row-state.ts';
import { Sequence } from './sequence.ts';

export interface LoadOptions {
  /** Rows that stay, with their unsaved work. A stored one takes the place of the data that has its key. */
  held?: readonly RowState[];
  /** Rows that show their data already, by its index. Their edits become the stored values. */
  reused?: ReadonlyMap<number, RowState>;
  /** Stored rows that a rejected post deleted, and that `data` may lack. */
  deleted?: readonly RowState[];
  /** Counts a row without its key as new. */
  keylessAreNew?: boolean;
  /** Keeps the undo history, and finds its rows again by their keys. */
  keepsHistory?: boolean;
}

type UpdateOf = (store: RowStore) => Update;

/**
 * The rows of a grid, list or form: what is stored, and what the user has changed.
 * Every change goes through `apply`. A row has a `RowState` only while it is rendered or once it has been changed.
 */
export class RowStore {
  /** The row that this list is nested in. */
  parent: RowState | undefined;
  keyFields: readonly string[] = [];
  /** Each row is a single value, not an object. */
  plain = false;
  /** Only changed rows are posted, so as few rows as possible should change. */
  changesOnly = false;
  /** The rows are only a page of those on the server. The data may have holes for rows that are yet to come. */
  isPage = false;
  /** Stored rows without a position count from 1, as Django's do. */
  impliesPositions = false;
  /** The fields of a row type, which decide the data types of edited values. */
  columnsOf: (rowType: string | undefined) => readonly DataField[] = () => [];
  /** Counts loads and resets, after which a query must be run again. */
  generation = 0;
  /** Counts every change of the order. */
  version = 0;

  #orderField: string | undefined;
  #data: readonly unknown[] = [];
  #order = new Sequence(0);
  /** What `reset` goes back to. */
  #initial = new Sequence(0);
  /** The rows that the server has, in its order. */
  #stored = new Sequence(0);
  #nextId = 0;
  #states = new Map<RowId, RowState>();
  /** The ids of rows that have left, and may come back. */
  #formerIds = new WeakMap<RowState, RowId>();
  readonly #changed = new Set<RowState>();
  readonly #added = new Set<RowState>();
  readonly #removed = new Set<RowState>();
  readonly #invalid = new Set<RowState>();
  readonly #samples = new Map<string, unknown>();
  readonly #listeners = new Set<(update: Update) => void>();
  readonly #history = new History();
  #rearranged: [version: number, answer: boolean] | undefined;

  /** The field that holds each row's position. A plain value has no room for one. */
  get orderField(): string | undefined {
    return this.plain ? undefined : this.#orderField;
  }

  set orderField(field: string | undefined) {
    this.#orderField = field;
  }

  /** The data that was loaded. The row with the id `n` was made from its item `n`. */
  get data(): readonly unknown[] {
    return this.#data;
  }

  /** The ids of the current rows. */
  get order(): Pick<Sequence, 'length' | 'isNatural' | 'at' | 'indexOf' | 'toArray'> {
    return this.#order;
  }

  get length(): number {
    return this.#order.length;
  }

  get storedCount(): number {
    return this.#stored.length;
  }

  /** All current rows. This and the next two take time in proportion to the data. */
  get rows(): RowState[] {
    return this.#order.toArray().map((id) => this.peek(id));
  }

  get initialRows(): RowState[] {
    return this.#initial.toArray().map((id) => this.peek(id));
  }

  get storedRows(): RowState[] {
    return this.#stored.toArray().map((id) => this.peek(id));
  }

  /** The rows that have a state, by id. Some of them may have been deleted. */
  get states(): ReadonlyMap<RowId, RowState> {
    return this.#states;
  }

  /** The current rows that the server does not have. */
  get added(): ReadonlySet<RowState> {
    return this.#added;
  }

  /** The current rows that have an error which stops a submit. */
  get invalid(): ReadonlySet<RowState> {
    return this.#invalid;
  }

  /** The current rows that are new or changed, in order. */
  get touched(): RowState[] {
    return this.#sorted(this.#order, [...this.#changed, ...this.#added]);
  }

  /** The rows that the server must delete, in its order. Editing a key deletes the row that had it. */
  get deleted(): RowState[] {
    const rekeyed = [...this.#changed].filter((row) => row.storedIn === this && !this.isStored(row));
    return this.isParentStored ? this.inStoredOrder([...this.#removed, ...rekeyed]) : [];
  }

  /** Whether rows were added, deleted or moved, and not put back. */
  get rearranged(): boolean {
    if (this.#rearranged?.[0] !== this.version) this.#rearranged = [this.version, this.#isRearranged()];
    return this.#rearranged[1];
  }

  get dirty(): boolean {
    return this.#changed.size > 0 || this.rearranged;
  }

  /** Nested lists share the history of the outermost one. */
  get history(): History {
    return this.parent?.owner?.history ?? this.#history.current;
  }

  get isParentStored(): boolean {
    return !this.parent || (this.parent.owner?.isStored(this.parent) ?? false);
  }

  /** The row's state, which stays the same object until it is released. */
  get(id: RowId): RowState {
    const row = this.peek(id);
    this.#states.set(id, row);
    return row;
  }

  /** The row's state, for reading only. The store does not keep one that it makes for this. */
  peek(id: RowId): RowState {
    const known = this.#states.get(id);
    if (known) return known;
    return Object.assign(new RowState(this.#data[id] ?? null), { id, owner: this, storedIn: this });
  }

  /** Frees the state of a row that was only looked at. */
  release(row: RowState): void {
    if (row.owner !== this || row.isPinned || row.changed || row.id >= this.#data.length) return;
    this.#states.delete(row.id);
    row.owner = undefined;
  }

  /** False for a row that a server has yet to send. */
  has(id: RowId): boolean {
    return !this.isPage || id in this.#data || this.#states.has(id);
  }

  indexOf(row: RowState): number {
    return row.owner === this ? this.#order.indexOf(row.id) : -1;
  }

  /** Whether the server has this row, in this list and under this key. The rows nested in a new row are new. */
  isStored(row: RowState): boolean {
    const isRekeyed = row.edits.size > 0 && this.keyFields.some((field) => row.edits.has(field));
    return row.owner === this && row.storedIn === this && !isRekeyed && this.isParentStored;
  }

  /** Whether this list is nested in `row`, at any depth. */
  isInside(row: RowState): boolean {
    return this.parent === row || (this.parent?.owner?.isInside(row) ?? false);
  }

  inStoredOrder(rows: readonly RowState[]): RowState[] {
    return this.#sorted(this.#stored, rows);
  }

  /** A stored value of `field`, which tells the type of its data. */
  sampleOf(field: string): unknown {
    if (!this.#samples.has(field)) {
      const read = readerOfPath(field);
      const hasValue = (data: unknown) => (read(data) ?? null) !== null;
      const holder =
        this.#data.find(hasValue) ??
        [...this.#states.values()].find(({ source }) => hasValue(source))?.source;
      this.#samples.set(field, read(holder));
    }
    return this.#samples.get(field);
  }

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
    this.history.travel(direction, (changes) => {
      const result = this.#perform(changes, direction, { undoable: true });
      [updates] = result;
      return result[1];
    });
    return RowStore.#publish(updates);
  }

  /** Starts over with rows that were read from markup. `stored` lacks the new rows, and includes the deleted ones. */
  loadRows(rows: readonly RowState[], stored: readonly RowState[], initial = rows): void {
    this.#restart([], false);
    const ids = new Map([...new Set([...rows, ...stored, ...initial])].map((row) => [row, this.#adopt(row)]));
    const sequenceOf = (some: readonly RowState[]) => new Sequence(some.map((row) => ids.get(row) ?? -1));
    for (const row of rows) Object.assign(row, { owner: this, id: ids.get(row) });
    for (const row of stored) row.storedIn = this;
    [this.#order, this.#stored, this.#initial] = [sequenceOf(rows), sequenceOf(stored), sequenceOf(initial)];
    this.#trackAll();
  }

  /** Starts over with `data` as the stored rows. It does no work per row, unless it must look for keys. */
  load(data: readonly unknown[], options: LoadOptions = {}): void {
    const { held = [], reused = [], deleted = [], keepsHistory = false } = options;
    const remembered = keepsHistory ? [...this.history.rows].filter((row) => row.storedIn === this) : [];
    const heldStored = held.filter((row) => row.storedIn === this);
    const hidden = new Set(heldStored.filter((row) => row.owner !== this));
    const newRows = held
      .filter((row) => this.#added.has(row))
      .map((row) => [row, this.#placeOfNew(row)] as const);
    const found = locateRows(data, this.keyFields, [...remembered, ...heldStored, ...deleted]);
    this.#restart(data, keepsHistory);

    const keep = (row: RowState, id?: RowId) => {
      Object.assign(row, {
        id: this.#adopt(row, id),
        storedIn: this,
        owner: hidden.has(row) ? undefined : this,
      });
      return row.id;
    };
    for (const [id, row] of reused) {
      for (const [field, value] of row.edits) row.original.set(field, value);
      row.edits.clear();
      row.source = data[keep(row, id)] ?? null;
    }
    for (const row of remembered.filter((each) => !heldStored.includes(each))) {
      const id = found.get(row);
      if (id === undefined) Object.assign(row, { storedIn: this, isAbsent: true });
      else row.rebase(data[keep(row, id)], []);
    }
    const strays = heldStored.map((row) => keep(row, found.get(row))).filter((id) => id >= data.length);
    for (const id of strays.toReversed()) {
      for (const sequence of [this.#order, this.#stored, this.#initial]) sequence.insert(0, id);
    }
    for (const row of hidden) this.#order.remove(row.id);
    for (const row of deleted.filter((each) => !found.has(each))) {
      hidden.add(row);
      this.#stored.insert(this.#stored.length, keep(row));
    }
    if (options.keylessAreNew) this.#unstore(keylessIn(data, this.keyFields));
    for (const [row, index] of newRows) {
      Object.assign(row, { id: this.#adopt(row), owner: this });
      this.#order.insert(Math.min(index, this.length), row.id);
    }
    this.#trackAll();
  }

  /** Updates the bookkeeping for one row, at a cost that does not depend on the number of rows. */
  track(row: RowState): void {
    const isHere = row.owner === this;
    toggle(this.#changed, row, isHere && row.changed);
    toggle(this.#added, row, isHere && row.storedIn !== this);
    toggle(this.#removed, row, !isHere && row.storedIn === this && !row.isAbsent);
    toggle(this.#invalid, row, isHere && !!row.blockingError);
  }

  static #publish(updates: Update[]): Update[] {
    for (const { store } of updates) store.#trackParents();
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
    const rows = changes.map((change) => (change.op === 'reset' ? undefined : this.#resolve(change)));
    const inverse: Inverse[] = [];
    for (const [index, change] of changes.entries()) {
      const row = rows[index];
      if (change.op === 'reset' || !row) {
        this.#reset(updateOf);
        continue;
      }
      if (row.isAbsent && row.storedIn) row.storedIn.#recall(row, updateOf);
      const { owner } = row;
      row.isPinned = true;
      if (change.op === 'stored') (owner ?? this).#store(row, change.data, change.keep ?? [], updateOf);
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

  #resolve(change: Exclude<Change, { op: 'reset' }>): RowState {
    const { row } = change;
    if (row instanceof RowState) {
      if (change.op !== 'insert' || !(change.into ?? this).isInside(row)) return row;
      throw new RangeError('A row cannot be moved into itself.');
    }
    if (typeof row === 'object' && 'data' in row) return new RowState(row.data);
    const hasKey = (id: RowId) =>
      typeof row === 'object' && keyText(this.peek(id).key(this.keyFields)) === keyText(row.key);
    const id = typeof row === 'number' ? row : this.#stored.toArray().find(hasKey);
    if (id !== undefined && (this.#states.has(id) || id in this.#data)) return this.get(id);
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
      return given !== undefined && !row.original.has(field) && value === isTicked(given);
    }
    if (given === undefined || typeof value !== 'string' || value === '') return false;
    return sameData(toData(fieldNamed(this.columnsOf(row.type), field), value, given), given);
  }

  #insert(
    row: RowState,
    { index, position }: { index: number; position?: number },
    updateOf: UpdateOf,
  ): Inverse {
    Object.assign(row, { id: this.#adopt(row, this.#formerIds.get(row)), owner: this });
    this.#order.insert(Math.max(Math.min(index, this.length), 0), row.id);
    this.version++;
    this.track(row);
    updateOf(this).inserted.set(row, position);
    return { op: 'delete', row };
  }

  #delete(row: RowState, updateOf: UpdateOf): Inverse {
    const index = this.#order.remove(row.id);
    const update = updateOf(this);
    this.#formerIds.set(row, row.id);
    row.owner = undefined;
    this.version++;
    this.track(row);
    if (!update.inserted.delete(row)) update.removed.add(row);
    return { op: 'insert', row, index, into: this };
  }

  #store(row: RowState, data: unknown, keep: readonly string[], updateOf: UpdateOf): void {
    const update = updateOf(this);
    row.rebase(data, keep);
    if (row.storedIn !== this) {
      const id = this.#adopt(row, this.idOf(row));
      const following = this.#order.toArray().slice(this.#order.indexOf(id) + 1);
      const successor = following.find((each) => this.peek(each).storedIn === this) ?? -1;
      for (const sequence of [this.#stored, this.#initial].filter((each) => each.indexOf(id) < 0)) {
        const index = sequence.indexOf(successor);
        sequence.insert(index < 0 ? sequence.length : index, id);
      }
      row.storedIn = this;
      update.storedDelta++;
      this.version++;
    }
    for (const [field, sample] of this.#samples) if (sample === undefined) this.#samples.delete(field);
    this.track(row);
    update.stored.set(row, keep);
  }

  #forget(row: RowState, data: unknown, updateOf: UpdateOf): void {
    if (row.storedIn !== this) return;
    for (const sequence of [this.#stored, this.#initial]) sequence.remove(this.idOf(row) ?? -1);
    row.storedIn = undefined;
    for (const field of data === undefined ? [] : this.keyFields) {
      if (findValue(data, field) === undefined) row.original.delete(field);
    }
    row.source = data ?? row.source;
    this.version++;
    this.track(row);
    updateOf(this).storedDelta--;
  }

  /** Lists a row from another page on top, because a step is about to change it. */
  #recall(row: RowState, updateOf: UpdateOf): void {
    this.#insert(row, { index: 0, position: 0 }, updateOf);
    this.#stored.insert(0, row.id);
  }

  #reset(updateOf: UpdateOf): void {
    const update = updateOf(this);
    const initial = this.#initial.isNatural ? undefined : new Set(this.#initial.toArray());
    for (const [id, row] of this.#states) {
      const belongs = initial?.has(id) ?? id < this.#initial.length;
      if (belongs && row.owner && row.owner !== this) row.owner.#delete(row, updateOf);
      if (belongs) Object.assign(row, { id, owner: this });
      else if (row.owner === this) this.#formerIds.set(Object.assign(row, { owner: undefined }), id);
      for (const change of belongs ? discarding(row) : []) {
        if (change.op === 'set') this.#set(row, change, updateOf);
      }
      this.track(row);
    }
    this.#order = this.#initial.copy();
    this.history.clear();
    this.generation++;
    this.version++;
    update.isReset = true;
  }

  #restart(data: readonly unknown[], keepsHistory: boolean): void {
    // A nested list is also loaded when its row is added, which must not clear the outer list's history.
    if (!keepsHistory && (this.length > 0 || !this.parent)) this.history.clear();
    for (const row of this.#states.values()) {
      if (row.owner === this) row.owner = undefined;
      if (row.storedIn === this) row.storedIn = undefined;
    }
    for (const rows of [this.#changed, this.#added, this.#removed, this.#invalid]) rows.clear();
    for (const [field, sample] of this.#samples) {
      if (!this.isPage || sample === undefined) this.#samples.delete(field);
    }
    this.#data = data;
    this.#nextId = data.length;
    this.#states = new Map();
    this.#formerIds = new WeakMap();
    this.#order = new Sequence(data.length);
    this.#stored = this.#order.copy();
    this.#initial = this.#order.copy();
    this.generation++;
    this.version++;
  }

  #adopt(row: RowState, id = this.#nextId++): RowId {
    this.#states.set(id, row);
    this.#formerIds.set(row, id);
    row.isAbsent = false;
    return id;
  }

  #unstore(ids: readonly RowId[]): void {
    if (ids.length === 0) return;
    for (const id of ids) Object.assign(this.get(id), { storedIn: undefined, isPinned: true });
    const unstored = new Set(ids);
    this.#stored = new Sequence(this.#stored.toArray().filter((id) => !unstored.has(id)));
  }

  /** The id that the row has in this store, or had last. */
  idOf(row: RowState): RowId | undefined {
    return row.owner === this ? row.id : this.#formerIds.get(row);
  }

  /** A new row at the end stays at the end when another page is loaded. */
  #placeOfNew(row: RowState): number {
    const index = this.indexOf(row);
    const following = this.#order.toArray().slice(index, index + this.#added.size + 1);
    return index > 0 && following.every((id) => this.#added.has(this.peek(id))) ? Infinity : index;
  }

  #sorted(sequence: Sequence, rows: readonly RowState[]): RowState[] {
    const byId = new Map(rows.map((row) => [this.idOf(row) ?? -1, row]));
    return sequence.sorted(new Set(byId.keys())).flatMap((id) => byId.get(id) ?? []);
  }

  #isRearranged(): boolean {
    if (this.#order.isNatural && this.#stored.isNatural) return false;
    const spare = new Set([...this.#added].flatMap(({ id, spare: isSpare }) => (isSpare ? id : [])));
    if (this.length - spare.size !== this.storedCount) return true;
    const used = this.#order.toArray().filter((id) => !spare.has(id));
    return used.some((id, index) => id !== this.#stored.at(index));
  }

  #trackAll(): void {
    for (const row of this.#states.values()) this.track(row);
    this.#trackParents();
  }

  #trackParents(): void {
    for (let row = this.parent; row?.owner; row = row.owner.parent) row.owner.track(row);
  }
}

function toggle<Item>(set: Set<Item>, item: Item, isIn: boolean): void {
  if (isIn) set.add(item);
  else set.delete(item);
}
