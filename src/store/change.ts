import type { FieldValue } from '../values/field-value.ts';
import type { CellError, RowId, RowState } from './row-state.ts';
import type { RowStore } from './row-store.ts';

/** What can be done to a store, and what its listeners are told. */

export type ChangeCause = 'edit' | 'add' | 'delete' | 'move' | 'undo' | 'redo' | 'reset' | 'save';

/** A row, by its state, its id or its stored key. A change that uses the key is plain JSON. */
type RowRef = RowState | RowId | { key: readonly string[] };

export type Change<Ref = RowRef> =
  /** Sets a field's value, and replaces its error. */
  | { op: 'set'; row: Ref; field: string; value: FieldValue; error?: CellError }
  | { op: 'error'; row: Ref; field: string; error?: CellError }
  /**
   * Puts a row at `index`, taking it from wherever it is. `into` is by default the store that is asked.
   * `position` is where a sorted or filtered list should show it.
   */
  | { op: 'insert'; row: Ref | { data: unknown }; index: number; into?: RowStore; position?: number }
  | { op: 'delete'; row: Ref }
  /**
   * The server now has `data` for the row, and has the row at `index` if that is given.
   * The `keep` fields and lists keep their edits.
   */
  | { op: 'stored'; row: Ref; data: unknown; keep?: readonly string[]; index?: number }
  /** The server no longer has the row. If it is saved again, it is a new row with `data`. */
  | { op: 'forget'; row: Ref; data?: unknown }
  /** Stops listing a stray row, without deleting it. */
  | { op: 'drop'; row: Ref }
  /** The server now has its rows in their current order. No row may be waiting to be added or deleted. */
  | { op: 'ordered' }
  /** Goes back to the rows, order and values that were loaded. */
  | { op: 'reset' };

/** The changes that the undo history holds. */
export type Inverse = Extract<Change<RowState>, { op: 'set' | 'insert' | 'delete' }> & { row: RowState };

export interface ApplyOptions {
  /** Records the changes as one undo step. */
  undoable?: boolean;
  /** Consecutive changes with the same group become one undo step. */
  group?: object;
  /** For an undo or a redo: the group that its step had. */
  replays?: object;
  /** The rows show these values already, as when they were read from their controls. */
  fromControls?: boolean;
}

/** What one `apply`, undo or redo did to one store. */
export class Update {
  readonly store: RowStore;
  readonly cause: ChangeCause;
  readonly options: ApplyOptions;
  /** The fields whose value has changed, by row. */
  readonly edited = new Map<RowState, string[]>();
  /** The fields whose error has changed, by row. */
  readonly validated = new Map<RowState, string[]>();
  /** Each with the position that was asked for. A row that moved within the store is also in `removed`. */
  readonly inserted = new Map<RowState, number | undefined>();
  readonly removed = new Set<RowState>();
  /** Each with the fields that kept their edits. */
  readonly stored = new Map<RowState, readonly string[]>();
  /** By how much the number of rows in the loaded source has changed. */
  storedDelta = 0;
  isReset = false;

  constructor(store: RowStore, cause: ChangeCause, options: ApplyOptions) {
    this.store = store;
    this.cause = cause;
    this.options = options;
  }

  /** Whether it did more than change values and errors. */
  get isStructural(): boolean {
    return (
      this.isReset || this.storedDelta !== 0 || this.inserted.size + this.removed.size + this.stored.size > 0
    );
  }

  /** The rows that were edited, inserted or removed. */
  get rows(): RowState[] {
    return [
      ...new Set([...this.inserted.keys(), ...this.edited.keys(), ...this.validated.keys(), ...this.removed]),
    ];
  }

  note(kind: 'edited' | 'validated', row: RowState, field: string): void {
    const fields = this[kind].get(row);
    if (!fields) this[kind].set(row, [field]);
    else if (!fields.includes(field)) fields.push(field);
  }
}

/** The changes that put `rows` at `index` among the remaining rows of `into`. */
export function moving(rows: readonly RowState[], into: RowStore, index: number): Change[] {
  return [
    ...rows.flatMap((row): Change[] => (row.owner ? [{ op: 'delete', row }] : [])),
    ...rows.map((row, offset): Change => ({ op: 'insert', row, index: index + offset, into })),
  ];
}

/** The changes that would give `fields` the values and errors that they have now. */
export function snapshotOf(row: RowState, fields: Iterable<string>): Extract<Change, { op: 'set' }>[] {
  return Array.from(fields, (field) => ({
    op: 'set',
    row,
    field,
    value: row.value(field),
    error: row.errors.get(field),
  }));
}

/** The changes that discard a row's edits and errors. */
export function discarding(row: RowState): Change[] {
  const fields = new Set([...row.edits.keys(), ...row.errors.keys()]);
  return Array.from(fields, (field) => ({ op: 'set', row, field, value: row.storedValue(field) }));
}
