/** `data-mv-field`, `data-mv-if` and `data-mv-attr-…`: a row's values, shown by property path. Nothing is evaluated. */

import { fromFieldValue, isBlank, toText } from '../../values/field-value.ts';
import { getPath, normalizePath } from '../../values/path.ts';
import { setAttribute } from '../collection/attributes.ts';
import type { DomRow } from '../collection/dom-row.ts';
import type { Feature } from '../collection/feature.ts';
import { CONTROLS } from '../collection/markup.ts';
import { holdsValue } from '../fields/field.ts';

const ATTRIBUTE = 'data-mv-attr-';
const BINDING = /^data-mv-(field$|if$|attr-)/;
/** On the controls that `data-mv-if` has disabled, to tell them from those that the author has. */
const SWITCHED_OFF = 'data-mv-off';
const NEVER_BOUND = /^(on.*|srcdoc|name|style|data-mv-.*)$/;
const URL_ATTRIBUTES = /^(href|xlink:href|src|action|formaction|data|poster|ping|to|from|values)$/;

export class Bindings implements Feature {
  readonly #bound = new WeakSet<Element>();

  rowScanned(row: DomRow): void {
    const unbound = row.parts.marked.filter((element) => !this.#bound.has(element));
    for (const element of unbound) this.#bound.add(element);
    // What the server rendered is left as it is until the field is edited: it may be better formatted.
    bind(row, unbound, row.fromTemplate ? undefined : []);
  }

  rowEdited(row: DomRow, fields: readonly string[]): void {
    bind(row, row.parts.marked, fields);
  }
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
    for (const name of element.getAttributeNames().filter((attribute) => BINDING.test(attribute))) {
      const value = element.getAttribute(name) ?? '';
      const path = normalizePath(value.replace(/^!/, ''));
      if (name === 'data-mv-if' && (!fields || row.values.has(path))) {
        const data = valueOf(path);
        toggle(element, (Array.isArray(data) ? !isBlank(data) : !!data) !== value.startsWith('!'));
      } else if (fields && !fields.includes(path)) {
        continue;
      } else if (name === 'data-mv-field' && !holdsValue(element)) {
        showText(element, textOf(domRow, element, path, valueOf(path)));
      } else if (name.startsWith(ATTRIBUTE)) {
        bindAttribute(domRow, element, name.slice(ATTRIBUTE.length), valueOf(path));
      }
    }
  }
}

/** A cell or a row's root may also hold the row's hidden inputs and buttons, which must stay. */
function showText(element: Element, text: string): void {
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
  const labels = new Map(JSON.parse(element.dataset.mvLabels ?? '[]') as [string, string][]);
  if (labels.size > 0) return labels.get(toText(value)) ?? toText(value);
  return typeof value === 'boolean' ? home.translate(value ? 'yes' : 'no') : toText(value);
}

/** What is hidden is also disabled, so that it is neither validated nor posted. */
function toggle(element: HTMLElement, shown: boolean): void {
  element.hidden = !shown;
  for (const control of [element, ...element.querySelectorAll(CONTROLS)].filter(holdsValue)) {
    const off = control.closest('[data-mv-if][hidden]') !== null;
    if (off ? control.hasAttribute('disabled') : !control.hasAttribute(SWITCHED_OFF)) continue;
    control.toggleAttribute('disabled', off);
    control.toggleAttribute(SWITCHED_OFF, off);
  }
}

function bindAttribute({ home }: DomRow, element: Element, name: string, value: unknown): void {
  if (NEVER_BOUND.test(name) || element.matches('script, style')) {
    home.report(
      `${ATTRIBUTE}${name} on <${element.localName}> is never bound. Set it from an mv-row-add listener instead.`,
    );
    return;
  }
  const text = value === true ? '' : toText(value);
  const isScript = URL_ATTRIBUTES.test(name) && runsScript(text, element);
  if (name.startsWith('aria-') && typeof value === 'boolean') setAttribute(element, name, String(value));
  else {
    setAttribute(
      element,
      name,
      value !== false && value !== null && value !== undefined && !isScript && text,
    );
  }
}

function runsScript(url: string, element: Element): boolean {
  // The URL parser skips white space and control characters, so this must too.
  const scheme = /^(javascript|vbscript|data):/i.exec(url.replace(/[\0- ]/g, ''))?.[1]?.toLowerCase();
  return scheme !== undefined && !(scheme === 'data' && element.localName === 'img');
}
