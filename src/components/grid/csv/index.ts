import type { GridFeature } from '../grid-host.ts';
import { onAction } from '../lazy-feature.ts';

/** The `import` and `export` buttons, and `toCsv()`. */
export const csv: GridFeature = {
  name: 'csv',
  start(list, signal) {
    list.toCsv = async () => (await import('./export.ts')).toCsv(list);
    signal.addEventListener('abort', () => (list.toCsv = undefined));
    return [
      onAction('export', list, async () => (await import('./export.ts')).download(list)),
      onAction('import', list, async () => (await import('./import.ts')).openImport(list)),
    ];
  },
};
