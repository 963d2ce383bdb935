/** One field of a form: its label, its control or its text, and its help. */

import { element } from '../../dom/element.ts';
import { nextSerial } from '../../dom/ids.ts';
import { cellContent, hiddenTag, isTyped } from '../rows/columns/cells.ts';
import { type CompiledColumn, isComputed } from '../rows/columns/columns.ts';
import type { RowHost } from '../rows/host.ts';

const CONTROL = 'input:not([type=hidden], [type=radio]), select, textarea';

export function renderField(column: CompiledColumn, record: RowHost): HTMLElement {
  const content = cellContent(column, !column.readonly, record);
  if (!column.readonly) return labelled(column, content);
  return element(
    'dl',
    { 'data-mv-part': 'field' },
    element('dt', {}, column.label),
    element('dd', {}, ...content, ...helpOf(column.help)),
  );
}

export function labelled({ help, label, type }: CompiledColumn, content: readonly Node[]): HTMLElement {
  const field = element('div', { 'data-mv-part': 'field' }, ...content);
  const group = field.querySelector('[role=radiogroup]');
  const control = group
    ? undefined
    : (field.querySelector(CONTROL) ?? field.querySelector('[name]:not(input)'));
  if (control) {
    control.id ||= `mv-field-${nextSerial()}`;
    control.removeAttribute('aria-label');
  }
  const caption = element(control ? 'label' : 'span', { for: control?.id, 'data-mv-part': 'label' }, label);
  if (type === 'boolean' && control?.matches('[type=checkbox]')) control.after(caption);
  else if (label) field.prepend(caption);
  field.append(...helpOf(help, control ?? group));
  return field;
}

export function helpOf(text: string | undefined, described?: Element | null): HTMLElement[] {
  if (!text) return [];
  const help = element('small', { 'data-mv-part': 'help', id: `mv-help-${nextSerial()}` }, text);
  const known = described?.getAttribute('aria-describedby');
  described?.setAttribute('aria-describedby', known ? `${known} ${help.id}` : help.id);
  return [help];
}

/** Creates the hidden inputs that post a value that the user cannot edit. */
export function hiddenFields(column: CompiledColumn): HTMLElement[] {
  if (isComputed(column) || column.multiple) return [];
  const isPlain = !isTyped(column) || column.type === 'integer';
  const field = isPlain ? element('input', { type: 'hidden', name: column.field }) : hiddenTag(column);
  if (column.formula) field.dataset.mvFormula = column.formula;
  return [field];
}
