import type { Control } from '../../dom/controls/control.ts';
import { inputTags } from '../../dom/controls/editors.ts';
import { dismiss, showError, shownFor } from '../../dom/controls/errors.ts';
import type { FieldControls } from '../../dom/controls/field.ts';
import { ownWrites } from '../../dom/own-writes.ts';
import type { CellError } from '../../store/row-state.ts';
import { afterClick } from '../inputs/after-click.ts';
import type { RenderedRow } from './rendered-row.ts';

/** Shows the errors that the store holds at the controls of a rendered row. */

type Input = Partial<HTMLInputElement> & Control;

/** For each row, by field: the function that takes the error away again. */
const shown = new WeakMap<RenderedRow, Map<string, () => void>>();

/** The error that a field's control reports by itself. */
export function errorOfControl({ controls }: FieldControls): CellError | undefined {
  const { validity, validationMessage = '', value, willValidate } = controls[0] as Input;
  return willValidate && !validity?.valid ? { message: validationMessage, text: value } : undefined;
}

export function hideCellError(row: RenderedRow, field: string): void {
  shown.get(row)?.get(field)?.();
  shown.get(row)?.delete(field);
}

/** While the user `isTyping`, a control becomes invalid at once, but its message waits until the field is left. */
export function showCellErrors(row: RenderedRow, fields: Iterable<string>, isTyping = false): void {
  for (const field of fields) {
    hideCellError(row, field);
    const error = row.state.errors.get(field);
    const hide = error && show(row, row.fields.get(field)?.controls ?? [], error, isTyping);
    if (hide) shown.set(row, (shown.get(row) ?? new Map<string, () => void>()).set(field, hide));
  }
}

function show(
  row: RenderedRow,
  controls: readonly Control[],
  error: CellError,
  isTyping: boolean,
): (() => void) | undefined {
  const { message, text, isAdvice } = error;
  const control = controls[0] as Input | undefined;
  if (!isAdvice && (!control || (isTyping && !control.validity?.valid))) return undefined;
  const tag = isAdvice
    ? undefined
    : control?.closest<Element & { judge?(): void }>(
        'mv-text-box, mv-date-input, mv-select, mv-autocomplete',
      );
  // Its validity must be that of the value which has just been written.
  if (tag) inputTags.get(tag)?.prepare();
  if (control && text !== undefined && tag?.matches('mv-text-box, mv-date-input') && control.value !== text) {
    control.value = text;
  }
  const isCustom = !isAdvice && control?.validity?.valid;
  if (isCustom) control.setCustomValidity?.(message);

  const waiting = new AbortController();
  let note: Element | undefined;
  const showMessage = () => {
    // An input tag shows by itself why its control is invalid.
    if (tag?.judge) tag.judge();
    else note = ownWrites(() => showError(row, shownFor(controls), message));
  };
  if (isTyping) {
    control?.addEventListener('focusout', () => afterClick(() => waiting.signal.aborted || showMessage()), {
      once: true,
      signal: waiting.signal,
    });
  } else showMessage();
  return () => {
    waiting.abort();
    if (note) ownWrites(() => dismiss(note as Element, row.element));
    if (!isCustom || control.validationMessage !== message) return;
    control.setCustomValidity?.('');
    if (tag) inputTags.get(tag)?.forgetEdits?.();
  };
}
