/** What is wrong with a cell, kept beside its row's data so that it outlasts the row's nodes. */

import { showError } from '../../dom/controls/errors.ts';
import type { DomRow } from '../rows/rendered-row.ts';

export interface CellNote {
  message: string;
  /** What was typed or pasted, where the data does not give that back. */
  text?: string;
  /** The server's error does not stop the next submit. */
  isAdvice?: boolean;
}

/** By field. */
export type CellNotes = ReadonlyMap<string, CellNote>;

type Input = HTMLInputElement;

export function readNotes({ fields }: DomRow): Map<string, CellNote> {
  const notes = new Map<string, CellNote>();
  for (const [name, { controls }] of fields) {
    const { validity, validationMessage, value, willValidate } = controls[0] as Partial<Input>;
    if (willValidate && !validity?.valid) notes.set(name, { message: validationMessage ?? '', text: value });
  }
  return notes;
}

export function showNote(row: DomRow, field: string, { message, text, isAdvice }: CellNote): void {
  const control = row.fields.get(field)?.controls[0] as Input | undefined;
  const tag = control?.closest<Element & { judge?(): void }>(
    'mv-text-box, mv-date-input, mv-select, mv-autocomplete',
  );
  const isTyped = tag?.matches('mv-text-box, mv-date-input');
  if (isTyped && control && text !== undefined && control.value !== text) control.value = text;
  if (control?.validity.valid && !isAdvice) {
    control.setCustomValidity(message);
    control.addEventListener('input', () => control.setCustomValidity(''), { once: true, capture: true });
  }
  // An input tag shows by itself why its control is invalid.
  if (tag?.judge && !isAdvice) tag.judge();
  else showError(row, control ? [control] : [], message);
}
