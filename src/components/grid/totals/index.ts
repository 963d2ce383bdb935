import { load } from '../../../dom/lazy/load.ts';
import type { GridFeature } from '../grid-host.ts';
import { whenWanted } from '../lazy-feature.ts';

/** A column's `total`, in the table's footer. */
export const totals: GridFeature = {
  name: 'totals',
  start: whenWanted(
    'totals',
    ({ table }) => table.columns.some((column) => column?.total),
    async () => {
      const totalsFooter = await load(() => import('./footer.ts'), 'totalsFooter');
      return (list, signal) => [totalsFooter(list, signal)];
    },
  ),
};
