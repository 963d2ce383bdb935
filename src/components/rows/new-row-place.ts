import type { RowHost } from './host.ts';
import type { RenderedRow } from './rendered-row.ts';

/** Where a new row goes: in the store, and among the rows listed. */
export interface Place {
  index: number;
  position?: number;
}

export function placeAfter({ position, storeIndex }: RenderedRow): Place {
  return { index: storeIndex + 1, position: position + 1 };
}

/** Returns the place before the listed row at `position`. */
export function placeAt({ listed, store }: RowHost, position: number): Place {
  const id = listed.at(position);
  return id === undefined ? { index: store.length } : { index: store.order.indexOf(id), position };
}
