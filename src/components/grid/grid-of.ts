import type { DomCollection } from '../collection/dom-collection.ts';
import type { MvGrid } from './grid.ts';

/** For code that only a grid calls. */
export function gridOf({ host }: DomCollection): MvGrid {
  return host as unknown as MvGrid;
}
