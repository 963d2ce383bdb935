/** `data-mv-field`, `data-mv-if` and `data-mv-attr-…`: a row's values, shown by property path. Nothing is evaluated. */

import { ATTRIBUTE, bindAttribute, bindingsOf, isTruthy } from '../../../dom/binding.ts';
import { holdsValue } from '../../../dom/controls/control.ts';
import { switchControls } from '../../../dom/controls/switch-off.ts';
import type { RowState } from '../../../store/row-state.ts';
import { fromFieldValue } from '../../../values/field-value.ts';
import { getPath, normalizePath } from '../../../values/path.ts';
import type { Hooks } from '../host.ts';
import { CONTROLS, FAR } from '../markup.ts';
import type { RenderedRow } from '../rendered-row.ts';
import { formattedText } from './formatted-text.ts';

export function rowBindings(): Hooks {
  /** The row that each element was bound to. A virtual grid gives elements to other rows. */
  const bound = new WeakMap<Element, RowState>();

  return {
    bindRow(row) {
      const unbound = nearIn(row).filter((element) => bound.get(element) !== row.state);
      for (const element of unbound) bound.set(element, row.state);
      // What the server rendered is left as it is until the field is edited: it may be better formatted.
      bind(row, unbound, row.fromTemplate ? undefined : []);
    },
    languageChanged(rows) {
      for (const row of rows) {
        bind(row, row.parts.bindable, row.fromTemplate ? undefined : [...row.state.edits.keys()]);
      }
    },
    rowEdited(row, fields) {
      bind(row, row.parts.bindable, fields);
    },
  };
}

/** Returns the bindable elements, except those in cells that are not laid out. */
function nearIn({ parts }: RenderedRow): HTMLElement[] {
  let far: Element | undefined;
  // They are in the order of the markup, so a cell comes before what it holds.
  return parts.bindable.filter((element) => {
    if (far?.contains(element)) return false;
    far = element.hasAttribute(FAR) ? element : undefined;
    return !far;
  });
}

/** Applies the bindings of `fields`, or all of them. */
function bind(row: RenderedRow, elements: readonly HTMLElement[], fields?: readonly string[]): void {
  const { state } = row;
  const valueOf = (path: string) => {
    const given = getPath(state.source, path);
    if (given !== undefined && !state.edits.has(path)) return given;
    return state.edits.has(path) || state.original.has(path)
      ? fromFieldValue(state.value(path), given)
      : given;
  };

  for (const element of elements) {
    for (const { name, isNegated, ...binding } of bindingsOf(element)) {
      const path = normalizePath(binding.path);
      if (name === 'data-mv-if' && (!fields || row.fields.has(path) || fields.includes(path))) {
        element.hidden = isTruthy(valueOf(path)) === isNegated;
        switchControls(element);
      } else if (fields && !fields.includes(path)) {
        continue;
      } else if (name === 'data-mv-field' && !holdsValue(element)) {
        showText(element, textOf(row, element, path, valueOf(path)));
      } else if (name.startsWith(ATTRIBUTE)) {
        bindAttribute(element, name.slice(ATTRIBUTE.length), valueOf(path), row.list.report);
      }
    }
  }
}

/** A cell or a row's root may also hold the row's hidden inputs and buttons, which must stay. */
export function showText(element: Element, text: string): void {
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

function textOf({ fields, list }: RenderedRow, element: HTMLElement, path: string, value: unknown): string {
  const [control] = fields.get(path)?.controls ?? [];
  if (control instanceof HTMLSelectElement) {
    return Array.from(control.selectedOptions, ({ label }) => label).join(', ');
  }
  return formattedText(element, value, list);
}
