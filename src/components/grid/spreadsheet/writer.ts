import { dismissErrors } from '../../../dom/controls/errors.ts';
import { toText, type FieldValue } from '../../../values/field-value.ts';
import { normalizePath } from '../../../values/path.ts';
import type { SettledColumn } from '../../rows/columns/columns.ts';
import type { DomRow } from '../../rows/rendered-row.ts';
import { showNote, type CellNotes } from '../cell-notes.ts';
import type { Entry } from '../cells/cell-text.ts';

export interface RowChange {
  /** None for a row to add. */
  position: number | undefined;
  /** The row's data before the change. */
  data: unknown;
  entries: Map<SettledColumn, Entry>;
}

/** Puts values into a grid's rows, in the way of its mode. */
export interface Writer {
  /** The most rows that one change may have. */
  readonly limit: number;
  /** It is one step to undo. */
  write(changes: readonly RowChange[]): void | Promise<void>;
  /** Begins an edit by hand. Returns a function that ends it, by keeping it as a step or by taking it back. */
  begin(row: DomRow): (keeps: boolean) => void;
}

export function valuesOf(entries: RowChange['entries']): Map<string, FieldValue> {
  const values = new Map<string, FieldValue>();
  for (const [{ field, displayField }, { value, display }] of entries) {
    values.set(normalizePath(field), value);
    if (displayField && display !== undefined) values.set(normalizePath(displayField), display);
  }
  return values;
}

export function notesOf(entries: RowChange['entries']): CellNotes {
  return new Map(
    [...entries].flatMap(([{ field }, { note }]) => (note ? [[normalizePath(field), note] as const] : [])),
  );
}

/** Into a row's controls. */
export function enter(
  row: DomRow,
  values: ReadonlyMap<string, FieldValue>,
  notes: CellNotes = new Map(),
): void {
  for (const [name, value] of values) {
    const field = row.fields.get(name);
    const control = field?.controls[0] as Partial<HTMLSelectElement> | undefined;
    const cell = field?.controls[0].closest('td');
    if (cell) dismissErrors(cell);
    control?.setCustomValidity?.('');
    // A select of the author's own takes an option by its text too.
    const options = [...(control?.options ?? [])];
    const named = options.some((option) => option.value === value)
      ? undefined
      : options.find(({ text }) => text === toText(value));
    field?.write(named?.value ?? value);
  }
  for (const [name, note] of notes) showNote(row, name, note);
}
