import type { DomCollection } from '../rows/list-controller.ts';
import type { MvGrid } from './grid.ts';

/** For a grid's own settings. Another host has none of them. */
export function gridOf({ host }: DomCollection): MvGrid {
  return host as unknown as MvGrid;
}
