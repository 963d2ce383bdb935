import { load } from '../../../dom/lazy/load.ts';
import type { GridFeature } from '../grid-host.ts';
import { whenWanted } from '../lazy-feature.ts';
import { customSettingOf } from '../missing-features.ts';

/** A column's `format`, `render`, `actions` and `cellClass`, and the grid's `row-class` and `row-link`. */
export const customCells: GridFeature = {
  name: 'customCells',
  start: whenWanted(
    'customCells',
    (list) => !!customSettingOf(list),
    () => load(() => import('./customizing.ts'), 'customizing'),
  ),
};
