import { load } from '../../../dom/lazy/load.ts';
import type { GridFeature } from '../grid-host.ts';
import { onAction } from '../lazy-feature.ts';

/** The `import` and `export` buttons, and `toCsv()`. */
export const csv: GridFeature = {
  name: 'csv',
  start(list, signal) {
    list.toCsv = async () => (await load(() => import('./export.ts'), 'toCsv'))(list);
    signal.addEventListener('abort', () => (list.toCsv = undefined));
    return [
      onAction('export', list, async () => (await load(() => import('./export.ts'), 'download'))(list)),
      onAction('import', list, async () => (await load(() => import('./import.ts'), 'openImport'))(list)),
    ];
  },
};
