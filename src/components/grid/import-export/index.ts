import { load } from '../../../dom/lazy/load.ts';
import type { GridFeature } from '../grid-host.ts';
import { onAction } from '../lazy-feature.ts';

/** Import and export, of CSV and Excel files: the buttons, dropping a file, `toCsv()` and `toXlsx()`. */
export const csv: GridFeature = {
  name: 'csv',
  start(list, signal) {
    const { host } = list;
    const download = (format: 'csv' | 'xlsx') => async () =>
      (await load(() => import('./export.ts'), 'download'))(list, format);
    const openImport = async (files?: FileList) =>
      (await load(() => import('./import-dialog.ts'), 'openImport'))(list, files);
    list.toFile = async (...given) => (await load(() => import('./export.ts'), 'toFile'))(list, ...given);
    signal.addEventListener('abort', () => (list.toFile = undefined));

    const onDrag = (event: DragEvent) => {
      const { dataTransfer, defaultPrevented, target, type } = event;
      // A file input in a cell takes its own files.
      const isWanted =
        !defaultPrevented &&
        !!dataTransfer?.types.includes('Files') &&
        !(target as Element).matches('[type=file]') &&
        !!host.querySelector('[data-mv-action=import]:not([aria-disabled])');
      host.toggleAttribute('data-mv-drop-zone', isWanted && type === 'dragover');
      if (!isWanted || !dataTransfer) return;
      event.preventDefault();
      const { files } = dataTransfer;
      if (type === 'drop') void list.notices.attempt('button', () => openImport(files));
    };
    for (const type of ['dragover', 'dragleave', 'drop'] as const) {
      host.addEventListener(type, onDrag, { signal });
    }
    return [
      onAction('export', list, download('csv')),
      onAction('export-xlsx', list, download('xlsx')),
      onAction('import', list, openImport),
    ];
  },
};
