import { load } from '../../../dom/lazy/load.ts';
import type { GridFeature } from '../grid-host.ts';
import { whenWanted } from '../lazy-feature.ts';
import { selectsRows } from '../lead-cells.ts';

/** The `selection` attribute: checkboxes, their post, and `edit-selected` and `delete-selected`. */
export const selection: GridFeature = {
  name: 'selection',
  start: whenWanted(
    'selection',
    ({ host }) => selectsRows(host),
    () => load(() => import('./selecting.ts'), 'selecting'),
  ),
};
