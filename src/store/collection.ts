import type { FieldValue } from '../values/field-value.ts';
import { History, type Step } from './history.ts';
import type { Row } from './row.ts';

/**
 * Rows in order, beside the rows as stored. Everything else follows from comparing the two: a row that is only
 * shown is new, and one that is only stored is deleted. So undo and reset just put an earlier array back.
 */
export class Collection {
  /** The data for a value that has no stored neighbour to take its type from, where its column says. */
  typeValue?: (row: Row, field: string, value: FieldValue) => unknown;
  /** The row that this collection is nested in. */
  parent: Row | undefined;
  keyFields: readonly string[] = [];
  /** Each row is a single value, not an object. */
  plain = false;
  /** Only changed rows are posted, so as few rows as possible should change. */
  changesOnly = false;

  #orderField: string | undefined;
  #rows: readonly Row[] = [];
  #initial: readonly Row[] = [];
  #loaded = new Set<Row>();
  #changed = new Set<Row>();
  #rearranged = false;
  readonly #history = new History();

  /** The field that holds each row's position. A plain value has no room for one. */
  get orderField(): string | undefined {
    return this.plain ? undefined : this.#orderField;
  }

  set orderField(field: string | undefined) {
    this.#orderField = field;
  }

  /** The rows shown, in order. */
  get rows(): readonly Row[] {
    return this.#rows;
  }

  /** The rows that `reset` shows. */
  get initial(): readonly Row[] {
    return this.#initial;
  }

  /** The rows that the server holds, in its order. */
  get loaded(): readonly Row[] {
    return [...this.#loaded];
  }

  get deleted(): Row[] {
    return this.#parentIsStored() ? this.loaded.filter((row) => !this.isStored(row)) : [];
  }

  /** Whether rows were added, deleted or moved, and not put back. */
  get rearranged(): boolean {
    return this.#rearranged;
  }

  get dirty(): boolean {
    return this.#rearranged || this.#changed.size > 0;
  }

  /** Nested collections share the history of the outermost one. */
  get history(): History {
    return this.parent?.owner?.history ?? this.#history.current;
  }

  /**
   * Whether the server holds this shown row, here and under this key. A row that came from another collection, or
   * whose key was edited, is new, and so is everything nested in it.
   */
  isStored(row: Row): boolean {
    const keyEdited = row.edited.size > 0 && this.keyFields.some((field) => row.edited.has(field));
    return row.owner === this && this.#loaded.has(row) && !keyEdited && this.#parentIsStored();
  }

  wasLoaded(row: Row): boolean {
    return this.#loaded.has(row);
  }

  /** Starts afresh. `loaded` lacks the new rows among `rows`, and has the deleted ones besides. */
  load(rows: readonly Row[], loaded: readonly Row[], initial = rows): void {
    this.#initial = initial;
    this.#loaded = new Set(loaded);
    // A nested collection is also loaded when its row is added, which must not cost the outer one its past.
    if (this.#rows.length > 0 || !this.parent) this.history.clear();
    this.arrange(rows);
  }

  insert(row: Row, index = this.#rows.length): Step {
    return this.history.perform([row], [[this, this.#rows.toSpliced(index, 0, row)]]);
  }

  remove(row: Row): Step {
    return this.history.perform([row], [[this, this.#rows.filter((other) => other !== row)]]);
  }

  /** Puts `rows`, from this collection or another, at `index` among the remaining rows. Nothing if they are there. */
  move(rows: readonly Row[], index: number): Step | undefined {
    if (rows.some((row) => this.isInside(row))) throw new RangeError('A row cannot be moved into itself.');
    const moving = new Set(rows);
    const rest = (collection: Collection) => collection.rows.filter((row) => !moving.has(row));
    const after = rest(this).toSpliced(index, 0, ...rows);
    if (sameRows(after, this.#rows)) return undefined;
    const sources = new Set(rows.flatMap(({ owner }) => (owner && owner !== this ? [owner] : [])));
    return this.history.perform(rows, [
      ...[...sources].map((source) => [source, rest(source)] as const),
      [this, after],
    ]);
  }

  isInside(row: Row): boolean {
    return this.parent === row || (this.parent?.owner?.isInside(row) ?? false);
  }

  /** Shows the initial rows again. Their values are the caller's to restore. */
  reset(): void {
    this.history.clear();
    for (const row of this.#initial) {
      if (row.owner !== this) row.owner?.arrange(row.owner.rows.filter((other) => other !== row));
    }
    this.arrange(this.#initial);
  }

  /** Sets the rows shown without recording a step. */
  arrange(rows: readonly Row[]): void {
    for (const row of this.#rows) if (row.owner === this) row.owner = undefined;
    for (const row of rows) row.owner = this;
    this.#rows = rows;
    this.#changed = new Set(rows.filter((row) => row.changed));
    const used = rows.filter((row) => !row.spare);
    this.#rearranged = !sameRows(used, this.loaded);
    this.parent?.owner?.track(this.parent);
  }

  /** Keeps `dirty` right after an edit, at a cost that does not depend on the number of rows. */
  track(row: Row): void {
    if (row.changed) this.#changed.add(row);
    else this.#changed.delete(row);
    this.parent?.owner?.track(this.parent);
  }

  #parentIsStored(): boolean {
    return !this.parent || (this.parent.owner?.isStored(this.parent) ?? false);
  }
}

export function sameRows(a: readonly unknown[], b: readonly unknown[]): boolean {
  return a.length === b.length && a.every((row, index) => row === b[index]);
}
