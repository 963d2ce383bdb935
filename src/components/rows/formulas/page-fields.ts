/** Gives formulas the controls and the lists of a page's form, or those that are in no form. */

import { type Control, holdsValue } from '../../../dom/controls/control.ts';
import { COMPANION } from '../../../dom/controls/editors.ts';
import { type Controls, controlsOfField, type FieldControls } from '../../../dom/controls/field.ts';
import type { Fields, ListQuery, Result, Scope } from '../../../formula/scope.ts';
import type { Term } from '../../../formula/tally.ts';
import { DataFields } from '../../../model/data-fields.ts';
import { isMany, sameOrBlank } from '../../../values/field-value.ts';
import { splitPath } from '../../../values/path.ts';
import { errorOfControl } from '../cell-errors.ts';
import type { RowHost } from '../host.ts';
import { renderedRows, rowHosts } from '../registry.ts';
import { findName, fromControl, hasBadInput, isSwitchedOff, localeOf } from './operands.ts';
import { Pending, RESULT, type Target, targetOf } from './results.ts';

const LIST = 'mv-grid, mv-sortable-list, mv-form';

/** A form or, for what is in none, the document or the shadow root. */
export type Page = HTMLFormElement | Document | ShadowRoot;

export function pageOf(element: Element): Page {
  const { form } = element as { form?: unknown };
  return (
    (form instanceof HTMLFormElement ? form : element.closest('form')) ?? (element.getRootNode() as Page)
  );
}

/** `order[lines_attributes]` gives `order.lines`. */
const pathOf = (name: string) => splitPath(name.replace(/_attributes(?=$|[[\]])/g, '')).join('.');

export class PageFields implements Fields {
  readonly controls = new Map<string, FieldControls>();
  readonly targets: Target[] = [];
  /** The controls that a formula has read. */
  readonly operands = new Set<FieldControls>();
  readonly #lists = new Map<string, HTMLElement>();
  readonly #results = new Map<string, Target>();
  readonly #totalOf: (list: RowHost, query: ListQuery) => Term;
  /** The names that each path was found under. */
  readonly #names = new Map<string, string | undefined>();
  /** Whether each field was switched off when it was first read. */
  readonly #wasOff: WeakMap<Element, boolean>;

  constructor(page: Page, totalOf: (list: RowHost, query: ListQuery) => Term, previous?: PageFields) {
    this.#totalOf = totalOf;
    this.#wasOff = previous ? previous.#wasOff : new WeakMap();
    const groups = new Map<string, Control[]>();
    const results: HTMLElement[] = [];
    for (const element of elementsOf(page)) {
      const name = element.getAttribute('name');
      if (element.matches(LIST)) {
        if (name || element.id) this.#lists.set(pathOf(name || element.id), element);
      } else if (name && holdsValue(element) && !element.hasAttribute(COMPANION)) {
        groups.set(name, [...(groups.get(name) ?? []), element]);
      }
      if (element.matches(RESULT)) results.push(element);
    }
    for (const [name, controls] of groups) {
      const field = controlsOfField(controls as unknown as Controls, name.endsWith('[]'));
      // A hidden input has no default value apart from its current one.
      const known = previous?.controls.get(pathOf(name));
      if (known?.controls[0] === field.controls[0] && field.controls[0].type === 'hidden') {
        field.initial = known.initial;
      }
      this.controls.set(pathOf(name), field);
    }
    const nameOf = (element: Element) =>
      pathOf(element.getAttribute('data-mv-field') ?? element.getAttribute('name') ?? element.id) ||
      undefined;
    for (const element of results) {
      const target = targetOf(element, this.controls, nameOf);
      this.targets.push({ ...target, isField: target.isField && this.controls.has(target.field ?? '') });
      if (target.field !== undefined) this.#results.set(target.field, target);
    }
  }

  /** Changes whenever a formula could find something else. */
  get signature(): string {
    return [...this.controls.keys(), ...this.#lists.keys(), ...this.#results.keys()].join();
  }

  has(path: string): boolean {
    return this.#find(path) !== undefined;
  }

  hasList(path: string): boolean {
    const name = this.#find(path) ?? '';
    return this.#lists.has(name) || !!this.controls.get(name)?.isMany;
  }

  read(path: string): Result {
    const field = this.controls.get(this.#find(path) ?? '');
    if (!field) return { value: null, isChanged: false };
    const [control] = field.controls;
    // Until its tag is defined, an input holds the server's text.
    if (control.parentElement?.matches('mv-text-box:not(:defined)')) throw new Pending();
    this.operands.add(field);
    const isOff = isSwitchedOff(field);
    if (!this.#wasOff.has(control)) this.#wasOff.set(control, isOff);
    const isSwitched = isOff !== this.#wasOff.get(control);
    if (isOff) return { value: null, isChanged: isSwitched };
    const value = field.read();
    const isEdited = !sameOrBlank(value, field.initial);
    if (hasBadInput(field) || (isEdited && errorOfControl(field))) {
      return { value: undefined, isChanged: true };
    }
    return { value: fromControl(value, localeOf(field, control)), isChanged: isEdited || isSwitched };
  }

  formulaOf(path: string): ReturnType<Fields['formulaOf']> {
    const name = this.#find(path) ?? '';
    const [formula, field] = [this.#results.get(name)?.formula, this.controls.get(name)];
    if (!formula || isSwitchedOff(field)) return undefined;
    return {
      ...formula,
      stored: (field && fromControl(field.initial, localeOf(field, field.controls[0]))) ?? undefined,
    };
  }

  total(path: string, query: ListQuery, owner: Scope): Term {
    const name = this.#find(path) ?? '';
    const field = this.controls.get(name);
    const element = this.#lists.get(name);
    if (field && !element) {
      this.operands.add(field);
      const [data, stored] = [field.read(), field.initial].map((value) => ({
        choices: isMany(value) ? value : [],
      }));
      return new DataFields({ data, stored }).total('choices', query, owner);
    }
    const list = element && rowHosts.get(element);
    if (!list) throw new Pending();
    return this.#totalOf(list, query);
  }

  /** A back end puts the model's name before each field, as in `order[freight]`. A formula may leave that out. */
  #find(path: string): string | undefined {
    if (this.#names.has(path)) return this.#names.get(path);
    const all = [this.#results, this.controls, this.#lists];
    const ending = `.${path.toLowerCase()}`;
    const [shortest, next] = [...new Set(all.flatMap((some) => [...some.keys()]))]
      .filter((name) => name.toLowerCase().replaceAll('-', '.').endsWith(ending))
      .sort((a, b) => splitPath(a).length - splitPath(b).length);
    const isClear = !next || splitPath(next).length > splitPath(shortest ?? '').length;
    const name = findName(path, ...all) ?? (isClear ? shortest : undefined);
    this.#names.set(path, name);
    return name;
  }
}

/** The elements of a page, without those in the rows of its lists. */
function elementsOf(page: Page): HTMLElement[] {
  const root = Node.prototype.getRootNode.call(page);
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_ELEMENT, (node) => {
    const parent = Reflect.get(Node.prototype, 'parentElement', node) as Element | null;
    return parent && isClosed(parent, node as Element) ? NodeFilter.FILTER_REJECT : NodeFilter.FILTER_ACCEPT;
  });
  const elements: HTMLElement[] = [];
  while (walker.nextNode()) {
    const element = walker.currentNode as HTMLElement;
    const isWanted = !(element instanceof HTMLFormElement) && element.matches(`[name], ${LIST}, ${RESULT}`);
    if (isWanted && pageOf(element) === page) elements.push(element);
  }
  return elements;
}

/** Whether `child` belongs to a list, or may yet. */
function isClosed(parent: Element, child: Element): boolean {
  if (parent instanceof HTMLFormElement) return false;
  if (parent.localName === 'mv-form') return true;
  if (renderedRows.get(child)?.list.ownsFields) return true;
  return parent.matches(LIST) && !rowHosts.get(parent)?.container;
}
