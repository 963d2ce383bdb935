/** Finds the controller that owns a node, a store or a row's state. */

import { ROW } from '../../dom/markup.ts';
import { nearest } from '../../dom/tree.ts';
import type { RowState } from '../../store/row-state.ts';
import type { RowStore } from '../../store/row-store.ts';
import type { RowHost } from './host.ts';
import type { RenderedRow } from './rendered-row.ts';

export const rowHosts = new WeakMap<EventTarget | RowStore, RowHost>();
export const renderedRows = new WeakMap<EventTarget | RowState, RenderedRow>();
/** The row that each detail row stands below. */
export const detailOwners = new WeakMap<Element, RowState>();
/** The lists that are in a page now. */
export const connected = new Set<RowHost>();

/** Called whenever a list has shown its rows. */
export const renderListeners = new Set<(list: RowHost) => void>();

export const nearestList = (start: EventTarget | null) => nearest(start, (element) => rowHosts.get(element));
export const nearestRow = (start: EventTarget | null) =>
  nearest(start, (element) => renderedRows.get(element));

/** Returns the row of `list` that contains `start`, unless a nested list lies between them. */
export function ownRow(list: RowHost, start: EventTarget | null): RenderedRow | undefined {
  const row = nearestRow(start);
  return row?.list === list && nearestList(start) === list ? row : undefined;
}

/** A morph keeps a row's element but removes its row attribute. The row then counts as unknown. */
export function isKnownRow({ store }: RowHost, element: Element): boolean {
  return element.hasAttribute(ROW) && renderedRows.get(element)?.state.owner === store;
}
