/** From a node or a model object to the controller that owns it. */

import { nearest } from '../../dom/tree.ts';
import type { Collection } from '../../store/collection.ts';
import type { Row } from '../../store/row.ts';
import type { DomCollection } from './list-controller.ts';
import type { DomRow } from './rendered-row.ts';

export const domCollections = new WeakMap<EventTarget | Collection, DomCollection>();
export const domRows = new WeakMap<EventTarget | Row, DomRow>();
/** The collections that are in a page now. */
export const connected = new Set<DomCollection>();

/** Called whenever a collection has shown its rows. */
export const renderListeners = new Set<(dom: DomCollection) => void>();

export function domRowsOf(rows: readonly Row[]): DomRow[] {
  return rows.map((row) => domRows.get(row)).filter((domRow) => domRow !== undefined);
}

export const nearestCollection = (start: EventTarget | null) =>
  nearest(start, (element) => domCollections.get(element));
export const nearestRow = (start: EventTarget | null) => nearest(start, (element) => domRows.get(element));

/** The row of `dom` that holds `start`, unless a nested collection lies between them. */
export function ownRow(dom: DomCollection, start: EventTarget | null): DomRow | undefined {
  const row = nearestRow(start);
  return row?.home === dom && nearestCollection(start) === dom ? row : undefined;
}
