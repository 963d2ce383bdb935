/** The ids of what is in a row. They are given on first demand, since most pages never ask, and hydration must be quick. */

import { connected, nearestRow } from '../components/rows/registry.ts';
import type { RenderedRow } from '../components/rows/rendered-row.ts';
import { idOfName, prefixOf } from '../components/rows/templates/ids.ts';
import { NAMED, nameOf } from '../dom/controls/field-name.ts';
import { freeId } from '../dom/ids.ts';
import { catchUp } from '../dom/own-writes.ts';
import { splitPath } from '../values/path.ts';

/** An element, or its id. */
export type Target = string | Node;

const CONTAINER = 'Container';
/** A batch grid shows and edits a row in one element, and a tree's node is a row. */
const CONTAINERS = new Set([CONTAINER, 'SubContainer', 'Display_Container', 'Edit_Container']);

const stepsOf = (name: string) => splitPath(name).join('_');

/**
 * The id of a field, or of an element marked `data-mv-id`, in the row that holds `node`. With no name it is the row's
 * prefix, and `prefix + '_' + name` is the id, unless the element came with another.
 */
export function prefixedId(node: Target, name = ''): string {
  const element = elementOf(node);
  startCollections();
  const row = nearestRow(element);
  if (!row) throw new Error(`${describe(element)} is not in a row of a grid or list.`);
  const elements = identify(row);
  if (!name) return prefixOf(row);
  const found = elements.get(stepsOf(name)) ?? (CONTAINERS.has(name) ? row.element : undefined);
  return found?.id ?? `${prefixOf(row)}_${stepsOf(name)}`;
}

/** Gives an id to every named element in the row, and returns those elements by name. */
export function identify(row: RenderedRow): Map<string, Element> {
  row.wake();
  const { element: root, fields, parts } = row;
  const marked = (attribute: string) =>
    parts.bindable.flatMap((element) =>
      element.hasAttribute(attribute) ? [[element.getAttribute(attribute) ?? '', element] as const] : [],
    );
  // The last of a name wins.
  const named: (readonly [string, Element])[] = [
    [CONTAINER, root],
    ...marked('data-mv-field'),
    ...Array.from(parts.nested, ([nested, name]) => [name, nested.host] as const),
    ...Array.from(fields, ([name, { controls }]) => [name, controls[0]] as const),
    ...marked('data-mv-id'),
  ];
  const elements = new Map(named.map(([name, element]) => [stepsOf(name), element]));
  for (const [name, element] of elements) element.id ||= freeId(element, `${prefixOf(row)}_${name}`);
  return elements;
}

export function elementOf(target: Target): Element {
  const given: unknown = target;
  const element =
    typeof given === 'string' ? withId(given) : given instanceof Text ? given.parentElement : given;
  if (element instanceof Element) return element;
  throw typeof given === 'string'
    ? new Error(`There is no element with the id "${given}".`)
    : new TypeError(`Expected an element or its id, but got ${String(given)}.`);
}

export function describe({ id, localName }: Element): string {
  return id ? `<${localName} id="${id}">` : `<${localName}>`;
}

/** A script may ask in the same task in which it has inserted the markup. */
export function startCollections(): void {
  for (const { host } of connected) if (host.isUpdatePending) host.flush();
  catchUp();
}

function withId(id: string): Element | null | undefined {
  const found = document.getElementById(id);
  if (found || !id) return found;
  startCollections();
  for (const row of [...connected].flatMap(({ rows }) => rows)) {
    const start = `${prefixOf(row)}_`;
    const element = id.startsWith(start) && identify(row).get(id.slice(start.length));
    if (element) return element;
  }
  // This does not apply in a row, whose names change: the id of a deleted row's field would pass to the next row's.
  const isNamed = (element: Element) => {
    const name = nameOf(element) ?? '';
    return (idOfName(name) === id || stepsOf(name) === id) && !nearestRow(element);
  };
  return document.getElementById(id) ?? [...document.querySelectorAll(NAMED)].find(isNamed);
}
