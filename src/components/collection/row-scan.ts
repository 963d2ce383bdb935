/** One walk over a row's markup, sorting out what the library must look after. */

import { splitCompanion } from '../../server-adapters/names.ts';
import { normalizePath } from '../../values/path.ts';
import { FieldName, nameOf } from '../fields/field-name.ts';
import { type Control, holdsValue } from '../fields/field.ts';
import { GENERATED } from '../fields/hidden-fields.ts';
import type { DomCollection } from './dom-collection.ts';
import { domCollections } from './lookup.ts';

/** Attributes of other elements that hold a field's name. */
const NAME_REFERENCES = new Set(['data-valmsg-for']);
const NAMED_WITHOUT_VALUE = new Set(['button', 'input', 'output', 'fieldset']);

export interface RowParts {
  names: FieldName[];
  /** By field. `many` says that the name ends in `[]`. */
  groups: Map<string, { controls: [Control, ...Control[]]; many: boolean }>;
  /** With each one's name relative to the row. */
  nested: Map<DomCollection, string>;
  /** The elements that have a `data-mv-…` attribute. */
  marked: HTMLElement[];
  /** The tags of named custom elements that are not defined yet. */
  pending: Set<string>;
  /** The index in the names, as the server wrote it. */
  index: string | undefined;
  /** Whether a control is named for some other part of the form. */
  hasForeign: boolean;
}

/** With `relative`, the row came from a template, so a name that is not a full one is relative to the row. */
export function scanRow(dom: DomCollection, root: HTMLElement, relative: boolean): RowParts {
  const { adapter } = dom;
  const { obsolete } = adapter.markers(dom.localName);
  const dropped: Element[] = [];
  const parts: RowParts = {
    names: [],
    groups: new Map(),
    nested: new Map(),
    marked: [],
    pending: new Set(),
    index: undefined,
    hasForeign: false,
  };

  const bind = (
    element: HTMLElement,
    attribute: string,
    written: string,
    mayBeRelative = relative || element.hasAttribute(GENERATED),
  ) => {
    const [prefix, name] = splitCompanion(adapter, written);
    const found = dom.locate(name);
    const field = found?.field ?? (mayBeRelative ? dom.relativeInTemplate(name) : undefined);
    if (field === undefined) return undefined;
    parts.index ??= found?.index;
    const fieldName = new FieldName(element, attribute, prefix, field);
    parts.names.push(fieldName);
    return fieldName;
  };

  const addControl = (control: Control, name: string) => {
    if (name === adapter.invariantMarker)
      return void bind(control, 'value', control.getAttribute('value') ?? '');
    if (obsolete && name.endsWith(obsolete) && dom.localize(name) === obsolete)
      return void dropped.push(control);
    const bound = bind(control, 'name', name);
    if (!bound) parts.hasForeign = true;
    if (!bound || bound.prefix) return;
    const field = normalizePath(bound.relative);
    const group = parts.groups.get(field);
    if (group) group.controls.push(control);
    else parts.groups.set(field, { controls: [control], many: bound.relative.endsWith('[]') });
  };

  const addNamed = (element: HTMLElement, name: string) => {
    if (holdsValue(element)) {
      addControl(element, name);
    } else if (NAMED_WITHOUT_VALUE.has(element.localName)) {
      bind(element, 'name', name);
    } else if (!element.matches(':defined')) {
      // Until it is defined, only a full name tells a control from, say, an icon.
      parts.pending.add(element.localName);
      bind(element, 'name', name, false);
    }
  };

  const visit = (element: HTMLElement, own: boolean) => {
    const nested = domCollections.get(element);
    if (nested?.ownsFields) {
      const { name } = nested.host;
      if (name && dom.ownsFields) parts.nested.set(nested, dom.relativeOf(name));
      return;
    }
    if (element.hasAttributes()) {
      let marked = false;
      for (const attribute of element.getAttributeNames()) {
        if (NAME_REFERENCES.has(attribute)) bind(element, attribute, element.getAttribute(attribute) ?? '');
        marked ||= attribute.startsWith('data-mv-') && attribute !== 'data-mv-name';
      }
      if (marked && own) parts.marked.push(element);
      const name =
        nameOf(element) ?? (relative && holdsValue(element) ? element.getAttribute('data-mv-field') : null);
      if (name !== null && !nested) addNamed(element, name);
    }
    if (element.localName === 'select' || element.localName === 'template') return;
    // The fields inside a collection that has no name are this row's. Its buttons are its own.
    for (let child = element.firstElementChild; child; child = child.nextElementSibling) {
      visit(child as HTMLElement, own && !nested);
    }
  };

  visit(root, true);
  for (const element of dropped) element.remove();
  return parts;
}
