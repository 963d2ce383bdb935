/** From a node or a model object to the controller that owns it. */

import type { Collection } from '../../collection/collection.ts';
import type { Row } from '../../collection/row.ts';
import type { DomCollection } from './dom-collection.ts';
import type { DomRow } from './dom-row.ts';

export const domCollections = new WeakMap<EventTarget | Collection, DomCollection>();
export const domRows = new WeakMap<EventTarget | Row, DomRow>();
/** The collections that are in a page now. */
export const connected = new Set<DomCollection>();

/** Called whenever a collection has shown its rows. */
export const renderListeners = new Set<(dom: DomCollection) => void>();

export function domRowsOf(rows: readonly Row[]): DomRow[] {
  return rows.map((row) => domRows.get(row)).filter((domRow) => domRow !== undefined);
}

/**
 * A form looks for each property among its fields' names first. To do so it indexes them all, anew after each one that
 * is added, which makes starting thousands of inputs quadratic.
 */
export function parentOf(element: Element): Element | null {
  return Reflect.get(Node.prototype, 'parentElement', element);
}

function nearest<Found>(
  start: EventTarget | null,
  find: (element: Element) => Found | undefined,
): Found | undefined {
  for (let element = start instanceof Element ? start : null; element; element = parentOf(element)) {
    const found = find(element);
    if (found) return found;
  }
  return undefined;
}

export const nearestCollection = (start: EventTarget | null) =>
  nearest(start, (element) => domCollections.get(element));
export const nearestRow = (start: EventTarget | null) => nearest(start, (element) => domRows.get(element));

/** The row of `dom` that holds `start`, unless a nested collection lies between them. */
export function ownRow(dom: DomCollection, start: EventTarget | null): DomRow | undefined {
  const row = nearestRow(start);
  return row?.home === dom && nearestCollection(start) === dom ? row : undefined;
}

export function byId(near: Node, id: string): HTMLElement | null {
  const root = near.getRootNode();
  return (root instanceof ShadowRoot ? root : document).getElementById(id);
}

export function focusedElement(near: Node): Element | null {
  return (near.getRootNode() as Partial<DocumentOrShadowRoot>).activeElement ?? null;
}
