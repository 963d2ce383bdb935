/** Walks a row's markup once, and collects its controls, nested lists, bindings and buttons. */

import { holdsValue, type Control } from '../../dom/controls/control.ts';
import { COMPANION, inputTags } from '../../dom/controls/editors.ts';
import { FieldName, MESSAGE_FOR, nameOf, WITHHELD } from '../../dom/controls/field-name.ts';
import { GENERATED } from '../../dom/controls/hidden-fields.ts';
import { splitCompanion } from '../../server-adapters/names.ts';
import { normalizePath } from '../../values/path.ts';
import type { RowHost } from './host.ts';
import { rowHosts } from './registry.ts';

const NAMED_WITHOUT_VALUE = new Set(['button', 'input', 'output', 'fieldset']);

export interface RowParts {
  names: FieldName[];
  /** In place of `names`, for a row that was matched to a pattern. Most such rows are never renamed. */
  asRendered: { rowName: string; names(): FieldName[] } | undefined;
  /** The first element that is named for the row. */
  first: Element | undefined;
  /** By field. `many` says that the name ends in `[]`. */
  groups: Map<string, { controls: [Control, ...Control[]]; many: boolean }>;
  /** The nested lists, each with its name relative to the row. */
  nested: Map<RowHost, string>;
  /** The elements that have a `data-mv-…` attribute. */
  bindable: HTMLElement[];
  /** The buttons of actions, and the handles. */
  buttons: HTMLElement[];
  /** The tags of named custom elements that are not defined yet. */
  pending: Set<string>;
  /** The index in the names, as the server wrote it. */
  index: string | undefined;
  /** Whether a control is named for some other part of the form. */
  hasForeign: boolean;
}

export function emptyParts(): RowParts {
  return {
    names: [],
    asRendered: undefined,
    first: undefined,
    groups: new Map(),
    nested: new Map(),
    bindable: [],
    buttons: [],
    pending: new Set(),
    index: undefined,
    hasForeign: false,
  };
}

/** The parts of a generated row that only displays. */
export function displayParts(root: HTMLElement): RowParts {
  const all = [...root.querySelectorAll<HTMLElement>('*')];
  return { ...emptyParts(), bindable: all, buttons: all.filter(({ localName }) => localName === 'button') };
}

interface ScannedRow {
  list: RowHost;
  element: HTMLElement;
  /** A name that is not a full one is then relative to the row. */
  fromTemplate: boolean;

  isAsleep: boolean;
}

export function scanRow({ list, element: root, fromTemplate: relative, isAsleep }: ScannedRow): RowParts {
  const { adapter } = list;
  const obsolete = adapter.markers(list.localName).obsolete?.toLowerCase();
  const dropped: Element[] = [];
  const parts = emptyParts();

  const bind = (element: HTMLElement, attribute: string, written: string, mustBeFull = false) => {
    const [prefix, name] = splitCompanion(adapter, written);
    const found = list.locate(name);
    if (!found && (mustBeFull || !(relative || element.hasAttribute(GENERATED)))) return undefined;
    parts.index ??= found?.index;
    if (attribute === 'name') parts.first ??= element;
    const field = found?.field ?? list.relativeInTemplate(name);
    const fieldName = new FieldName(element, attribute, written, prefix, field);
    parts.names.push(fieldName);
    return fieldName;
  };

  const addControl = (control: Control, name: string) => {
    const bound = bind(control, 'name', name);
    if (!bound) parts.hasForeign = true;
    if (!bound || bound.prefix || (control.type === 'hidden' && control.hasAttribute(COMPANION))) return;
    const field = normalizePath(bound.relative);
    const group = parts.groups.get(field);
    if (group) group.controls.push(control);
    else parts.groups.set(field, { controls: [control], many: bound.relative.endsWith('[]') });
  };

  const addNamed = (element: HTMLElement, name: string) => {
    if (name === adapter.invariantMarker) {
      // An input tag keeps its marker equal to its name. Renaming only the marker would never end.
      const isForeign =
        element.hasAttribute('data-mv-part') && parts.names.at(-1)?.element.parentNode !== element.parentNode;
      if (!isForeign) bind(element, 'value', element.getAttribute('value') ?? '');
    } else if (
      obsolete &&
      name.toLowerCase().endsWith(obsolete) &&
      list.localize(name).toLowerCase() === obsolete
    ) {
      dropped.push(element);
    } else if (holdsValue(element)) {
      addControl(element, name);
    } else if (NAMED_WITHOUT_VALUE.has(element.localName) || inputTags.has(element)) {
      bind(element, 'name', name);
    } else if (!element.matches(':defined')) {
      // Until the element is defined, only a full name distinguishes a control from, for example, an icon.
      parts.pending.add(element.localName);
      bind(element, 'name', name, true);
    }
  };

  const visit = (element: HTMLElement, own: boolean) => {
    // A form's one row may be the form itself.
    const nested = element === root ? undefined : rowHosts.get(element);
    if (nested?.ownsFields) {
      const { name } = nested.host;
      if (name && list.ownsFields) parts.nested.set(nested, list.relativeOf(name));
      return;
    }
    const tag = inputTags.get(element);
    if (relative) nameByField(element, !!tag);
    if (tag?.isAsleep && !isAsleep) {
      tag.isAsleep = false;
      tag.requestUpdate();
    }
    tag?.prepare(list.outermost.host);
    if (element.hasAttributes()) {
      let [marked, isButton] = [false, false];
      let name: string | null = null;
      for (const attribute of element.getAttributeNames()) {
        if (attribute === WITHHELD) name = element.getAttribute(attribute);
        else if (attribute === 'name') name ??= element.getAttribute(attribute);
        else if (attribute === MESSAGE_FOR) bind(element, attribute, element.getAttribute(attribute) ?? '');
        else marked ||= attribute.startsWith('data-mv-');
        isButton ||= attribute === 'data-mv-action' || attribute === 'data-mv-handle';
      }
      if (marked && own) parts.bindable.push(element);
      if (isButton && own) parts.buttons.push(element);
      if (name !== null && !nested) addNamed(element, name);
    }
    // The fields inside a list that has no name are this row's. Its buttons are its own.
    const first = element.firstElementChild;
    if (!first || element.localName === 'select' || element.localName === 'template') return;
    for (let child: Element | null = first; child; child = child.nextElementSibling) {
      visit(child as HTMLElement, own && !nested);
    }
  };

  visit(root, true);
  for (const element of dropped) element.remove();
  return parts;
}

/** In a template, `data-mv-field` names a control that has no name. An input tag may move that name, so it comes first. */
function nameByField(element: Element, isTag: boolean): void {
  for (const control of isTag ? [element, ...element.children] : [element]) {
    const field = control.getAttribute('data-mv-field');
    if (field === null || nameOf(control) !== null || !(holdsValue(control) || inputTags.has(control))) {
      continue;
    }
    control.setAttribute('name', field);
    if (isTag) control.removeAttribute('data-mv-field');
  }
}
