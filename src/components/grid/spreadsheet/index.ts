import { load } from '../../../dom/lazy/load.ts';
import type { GridFeature } from '../grid-host.ts';
import { whenWanted } from '../lazy-feature.ts';

/** The `spreadsheet` attribute: moving between cells, selecting, copying and pasting. */
export const spreadsheet: GridFeature = {
  name: 'spreadsheet',
  start: whenWanted(
    'spreadsheet',
    ({ host }) => host.spreadsheet,
    async () => {
      const spreadsheetEditing = await load(() => import('./spreadsheet.ts'), 'spreadsheetEditing');
      return (list, signal) => [spreadsheetEditing(list, signal)];
    },
  ),
};
