/** `data-mv-field`, `data-mv-if` and `data-mv-attr-…`: a row's values, shown by property path. Nothing is evaluated. */

import { fromFieldValue } from '../../../values/field-value.ts';
import { getPath, normalizePath } from '../../../values/path.ts';
import type { DomRow } from '../rendered-row.ts';
import type { Feature } from '../feature.ts';
import { CONTROLS, FAR } from '../markup.ts';
import { holdsValue } from '../../../dom/controls/control.ts';
import { switchControls } from '../../../dom/controls/switch-off.ts';
import { ATTRIBUTE, bindAttribute, bindingsOf, isTruthy } from '../../../dom/binding.ts';
import { formattedText } from './formatted-text.ts';

export class RowBindings implements Feature {
  /** The data that each element was bound to. */
  readonly #bound = new WeakMap<Element, unknown>();

  rowScanned(row: DomRow): void {
    const { source } = row.row;
    const unbound = row.home.window
      ? nearIn(row).filter((element) => this.#bound.get(element) !== source || !this.#bound.has(element))
      : row.parts.marked.filter((element) => !this.#bound.has(element));
    for (const element of unbound) this.#bound.set(element, source);
    // What the server rendered is left as it is until the field is edited: it may be better formatted.
    bind(row, unbound, row.fromTemplate ? undefined : []);
  }

  languageChanged(rows: readonly DomRow[]): void {
    for (const row of rows) bind(row, row.parts.marked, row.fromTemplate ? undefined : [...row.row.edited]);
  }

  rowEdited(row: DomRow, fields: readonly string[]): void {
    bind(row, row.parts.marked, fields);
  }
}

/** The marked elements, but for those in cells that are not laid out. */
function nearIn({ parts }: DomRow): HTMLElement[] {
  let far: Element | undefined;
  // They are in the order of the markup, so a cell comes before what it holds.
  return parts.marked.filter((element) => {
    if (far?.contains(element)) return false;
    far = element.hasAttribute(FAR) ? element : undefined;
    return !far;
  });
}

/** Applies the bindings of `fields`, or all of them. */
function bind(domRow: DomRow, elements: readonly HTMLElement[], fields?: readonly string[]): void {
  const { row } = domRow;
  const valueOf = (path: string) => {
    const [given, shown] = [getPath(row.source, path), row.values.get(path)];
    return shown !== undefined && (row.edited.has(path) || given === undefined)
      ? fromFieldValue(shown, given)
      : given;
  };

  for (const element of elements) {
    for (const { name, isNegated, ...binding } of bindingsOf(element)) {
      const path = normalizePath(binding.path);
      if (name === 'data-mv-if' && (!fields || row.values.has(path))) {
        element.hidden = isTruthy(valueOf(path)) === isNegated;
        switchControls(element);
      } else if (fields && !fields.includes(path)) {
        continue;
      } else if (name === 'data-mv-field' && !holdsValue(element)) {
        showText(element, textOf(domRow, element, path, valueOf(path)));
      } else if (name.startsWith(ATTRIBUTE)) {
        bindAttribute(element, name.slice(ATTRIBUTE.length), valueOf(path), domRow.home.report);
      }
    }
  }
}

/** A cell or a row's root may also hold the row's hidden inputs and buttons, which must stay. */
function showText(element: Element, text: string): void {
  const { firstChild } = element;
  if (firstChild instanceof Text && !firstChild.nextSibling) {
    firstChild.data = text;
    return;
  }
  if (element.querySelector(`:is(${CONTROLS}):not([type=hidden], button)`)) return;
  for (const node of [...element.childNodes]) {
    if (!(node instanceof Element && node.matches('input, button, [data-mv-buttons], [data-mv-error]'))) {
      node.remove();
    }
  }
  element.prepend(text);
}

function textOf({ fields, home }: DomRow, element: HTMLElement, path: string, value: unknown): string {
  const [control] = fields.get(path)?.controls ?? [];
  if (control instanceof HTMLSelectElement) {
    return Array.from(control.selectedOptions, ({ label }) => label).join(', ');
  }
  return formattedText(element, value, home);
}
