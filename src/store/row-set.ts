import { holdsFiles } from '../values/field-value.ts';
import { readerOfPath } from '../values/path.ts';
import type { DataField } from '../values/to-data.ts';
import { History } from './history.ts';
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

/**
 * What a store holds: its rows as loaded, as stored and as they are now. `RowStore` adds the ways to change them.
 * A row has a `RowState` only while it is rendered, or once it has been changed.
 */
export abstract class RowSet {
  /** The row that this list is nested in. */
  parent: RowState | undefined;
  keyFields: readonly string[] = [];
  /** The field that holds a row's type. */
  typeField: string | undefined;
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
  /** The index in the names of each row that was read from markup. */
  readonly renderedIndexes = new WeakMap<RowState, number>();
  /** Counts loads and resets, after which a query must be run again. */
  generation = 0;
  /** Counts every change of the order. */
  version = 0;

  #orderField: string | undefined;
  #data: readonly unknown[] = [];
  protected currentIds = new Sequence(0);
  /** What `reset` goes back to. */
  protected initialIds = new Sequence(0);
  /** The rows that the server has, in its order. */
  protected storedIds = new Sequence(0);
  #nextId = 0;
  protected statesById = new Map<RowId, RowState>();
  /** The ids of rows that have left, and may come back. */
  protected formerIds = new WeakMap<RowState, RowId>();
  readonly #changed = new Set<RowState>();
  readonly #added = new Set<RowState>();
  readonly #removed = new Set<RowState>();
  readonly #invalid = new Set<RowState>();
  protected readonly samples = new Map<string, unknown>();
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
    return this.currentIds;
  }

  get length(): number {
    return this.currentIds.length;
  }

  get storedCount(): number {
    return this.storedIds.length;
  }

  /** All current rows. This and the next two take time in proportion to the data. */
  get rows(): RowState[] {
    return this.currentIds.toArray().map((id) => this.peek(id));
  }

  get initialRows(): RowState[] {
    return this.initialIds.toArray().map((id) => this.peek(id));
  }

  get storedRows(): RowState[] {
    return this.storedIds.toArray().map((id) => this.peek(id));
  }

  /** The rows that have a state, by id. Some of them may have been deleted. */
  get states(): ReadonlyMap<RowId, RowState> {
    return this.statesById;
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
    return this.#sorted(this.currentIds, [...this.#changed, ...this.#added]);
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
    this.statesById.set(id, row);
    return row;
  }

  /** The row's state, for reading only. The store does not keep one that it makes for this. */
  peek(id: RowId): RowState {
    const known = this.statesById.get(id);
    if (known) return known;
    return Object.assign(new RowState(this.#data[id] ?? null), { id, owner: this, storedIn: this });
  }

  /** Frees the state of a row that was only looked at. */
  release(row: RowState): void {
    if (row.owner !== this || row.isPinned || row.changed || row.id >= this.#data.length) return;
    this.statesById.delete(row.id);
    row.owner = undefined;
  }

  /** False for a row that a server has yet to send. */
  has(id: RowId): boolean {
    return !this.isPage || id in this.#data || this.statesById.has(id);
  }

  indexOf(row: RowState): number {
    return row.owner === this ? this.currentIds.indexOf(row.id) : -1;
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
    return this.#sorted(this.storedIds, rows);
  }

  /** A stored value of `field`, which tells the type of its data. */
  sampleOf(field: string): unknown {
    if (!this.samples.has(field)) {
      const read = readerOfPath(field);
      const hasValue = (data: unknown) => (read(data) ?? null) !== null;
      const holder =
        this.#data.find(hasValue) ??
        [...this.statesById.values()].find(({ source }) => hasValue(source))?.source;
      this.samples.set(field, read(holder));
    }
    return this.samples.get(field);
  }

  /** Starts over with rows that were read from markup. `stored` lacks the new rows, and includes the deleted ones. */
  loadRows(rows: readonly RowState[], stored: readonly RowState[], initial = rows): void {
    this.#restart([], false);
    const ids = new Map([...new Set([...rows, ...stored, ...initial])].map((row) => [row, this.adopt(row)]));
    const sequenceOf = (some: readonly RowState[]) => new Sequence(some.map((row) => ids.get(row) ?? -1));
    for (const row of rows) Object.assign(row, { owner: this, id: ids.get(row) });
    for (const row of stored) row.storedIn = this;
    [this.currentIds, this.storedIds, this.initialIds] = [
      sequenceOf(rows),
      sequenceOf(stored),
      sequenceOf(initial),
    ];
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
    const found = locateRows(
      data,
      this.keyFields,
      [...remembered, ...heldStored, ...deleted].filter((row) => row.origin === undefined),
    );
    this.#restart(data, keepsHistory);

    const keep = (row: RowState, id?: RowId) => {
      Object.assign(row, {
        id: this.adopt(row, id),
        storedIn: this,
        owner: hidden.has(row) ? undefined : this,
      });
      return row.id;
    };
    for (const [id, row] of reused) {
      for (const [field, value] of row.edits) {
        // A chosen file is still to be sent.
        if (!holdsFiles(value) && row.edits.delete(field)) row.original.set(field, value);
      }
      row.source = data[keep(row, id)] ?? null;
    }
    for (const row of remembered.filter((each) => !heldStored.includes(each))) {
      const id = found.get(row);
      if (id !== undefined) row.rebase(data[keep(row, id)], []);
      else if (this.isPage) Object.assign(row, { storedIn: this, isAbsent: true });
    }
    for (const row of heldStored.toReversed()) {
      row.isStray = keep(row, found.get(row)) >= data.length;
      for (const sequence of row.isStray ? [this.currentIds, this.storedIds] : []) sequence.insert(0, row.id);
    }
    for (const row of hidden) this.currentIds.remove(row.id);
    for (const row of deleted.filter((each) => !found.has(each))) {
      hidden.add(row);
      this.storedIds.insert(this.storedIds.length, keep(row));
    }
    if (options.keylessAreNew) this.#unstore(keylessIn(data, this.keyFields));
    for (const [row, index] of newRows) {
      Object.assign(row, { id: this.adopt(row), owner: this });
      this.currentIds.insert(Math.min(index, this.length), row.id);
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

  #restart(data: readonly unknown[], keepsHistory: boolean): void {
    // A nested list is also loaded when its row is added, which must not clear the outer list's history.
    if (!keepsHistory && (this.length > 0 || !this.parent)) this.history.clear();
    for (const row of this.statesById.values()) {
      if (row.owner === this) row.owner = undefined;
      if (row.storedIn === this) row.storedIn = undefined;
    }
    for (const rows of [this.#changed, this.#added, this.#removed, this.#invalid]) rows.clear();
    for (const [field, sample] of this.samples) {
      if (!this.isPage || sample === undefined) this.samples.delete(field);
    }
    this.#data = data;
    this.#nextId = data.length;
    this.statesById = new Map();
    this.formerIds = new WeakMap();
    this.currentIds = new Sequence(data.length);
    this.storedIds = this.currentIds.copy();
    this.initialIds = this.currentIds.copy();
    this.generation++;
    this.version++;
  }

  protected adopt(row: RowState, id = this.#nextId++): RowId {
    this.statesById.set(id, row);
    this.formerIds.set(row, id);
    row.isAbsent = false;
    return id;
  }

  #unstore(ids: readonly RowId[]): void {
    if (ids.length === 0) return;
    for (const id of ids) Object.assign(this.get(id), { storedIn: undefined, isPinned: true });
    const unstored = new Set(ids);
    this.storedIds = new Sequence(this.storedIds.toArray().filter((id) => !unstored.has(id)));
  }

  /** The id that the row has in this store, or had last. */
  idOf(row: RowState): RowId | undefined {
    return row.owner === this ? row.id : this.formerIds.get(row);
  }

  /** A new row at the end stays at the end when another page is loaded. */
  #placeOfNew(row: RowState): number {
    const index = this.indexOf(row);
    const following = this.currentIds.toArray().slice(index, index + this.#added.size + 1);
    return index > 0 && following.every((id) => this.#added.has(this.peek(id))) ? Infinity : index;
  }

  #sorted(sequence: Sequence, rows: readonly RowState[]): RowState[] {
    const byId = new Map(rows.map((row) => [this.idOf(row) ?? -1, row]));
    return sequence.sorted(new Set(byId.keys())).flatMap((id) => byId.get(id) ?? []);
  }

  #isRearranged(): boolean {
    if (this.currentIds.isNatural && this.storedIds.isNatural) return false;
    const spare = new Set([...this.#added].flatMap(({ id, spare: isSpare }) => (isSpare ? id : [])));
    if (this.length - spare.size !== this.storedCount) return true;
    const used = this.currentIds.toArray().filter((id) => !spare.has(id));
    return used.some((id, index) => id !== this.storedIds.at(index));
  }

  #trackAll(): void {
    for (const row of this.statesById.values()) this.track(row);
    this.trackParents();
  }

  protected trackParents(): void {
    for (let row = this.parent; row?.owner; row = row.owner.parent) row.owner.track(row);
  }
}

function toggle<Item>(set: Set<Item>, item: Item, isIn: boolean): void {
  if (isIn) set.add(item);
  else set.delete(item);
}
