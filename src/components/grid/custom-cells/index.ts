import { load } from '../../../dom/lazy/load.ts';
import type { GridFeature } from '../grid-host.ts';
import { whenWanted } from '../lazy-feature.ts';
import { cellContents } from './contents.ts';
import { rowClasses } from './classes.ts';

const links = whenWanted(
  'rowLinks',
  ({ host }) => !!host.rowLink,
  () => load(() => import('./row-links.ts'), 'rowLinks'),
);

/** A column's `format`, `render`, `actions` and `cellClass`, and the grid's `row-class` and `row-link`. */
export const customCells: GridFeature = {
  name: 'customCells',
  start: (list, signal) => [cellContents(list, signal), rowClasses(list), ...links(list, signal)],
};
