import type { GridFeature } from '../grid-host.ts';
import { whenWanted } from '../lazy-feature.ts';

/** The `spreadsheet` attribute: moving between cells, selecting, copying and pasting. */
export const spreadsheet: GridFeature = {
  name: 'spreadsheet',
  start: whenWanted(
    ({ host }) => host.spreadsheet,
    async () => {
      const { Spreadsheet } = await import('./spreadsheet.ts');
      return (list, signal) => [new Spreadsheet(list, signal)];
    },
  ),
};
