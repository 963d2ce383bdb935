import type { GridFeature } from '../grid-host.ts';
import { whenWanted } from '../lazy-feature.ts';

/** A column's `total`, in the table's footer. */
export const totals: GridFeature = {
  name: 'totals',
  start: whenWanted(
    ({ store, table }) => !store.isPage && table.columns.some((column) => column?.total),
    async () => {
      const { totalsFooter } = await import('./footer.ts');
      return (list, signal) => [totalsFooter(list, signal)];
    },
  ),
};
