import { load } from '../../../dom/lazy/load.ts';
import type { GridFeature } from '../grid-host.ts';
import { onAction } from '../lazy-feature.ts';

/** The `columns` button, whose dialog moves, resizes, hides and pins columns. */
export const columnDialog: GridFeature = {
  name: 'columnDialog',
  start: (list) => [
    onAction('columns', list, async () => (await load(() => import('./dialog.ts'), 'openColumns'))(list)),
  ],
};
