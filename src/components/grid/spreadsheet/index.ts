import type { GridFeature } from '../grid-host.ts';
import { whenWanted } from '../lazy-feature.ts';

/** The `spreadsheet` attribute: moving between cells, selecting, copying and pasting. */
export const spreadsheet: GridFeature = {
  name: 'spreadsheet',
  start: whenWanted(
    ({ host }) => host.spreadsheet,
    async () => {
      const { spreadsheetEditing } = await import('./spreadsheet.ts');
      return (list, signal) => [spreadsheetEditing(list, signal)];
    },
  ),
};
