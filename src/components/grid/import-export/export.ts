/** Exports the rows, for a script or for the user. */

import { html } from 'lit';
import { LoadError, load } from '../../../dom/lazy/load.ts';
import { say } from '../../../dom/messages/screen-messages.ts';
import { tell } from '../../../dom/messages/sheet-messages.ts';
import { FileError } from '../../../workbook/cells.ts';
import { Modal } from '../../dialog/modal.ts';
import type { ExportOptions, FileFormat, GridHost } from '../grid-host.ts';
import { writeCsv } from './export-csv.ts';
import { exportedOf } from './grid-rows.ts';
import { Task } from './task.ts';

/** Work that is over sooner shows no dialog. */
const DIALOG_DELAY = 300;

const exporting = new WeakSet<GridHost>();

async function write(list: GridHost, format: FileFormat, task: Task, selected?: boolean): Promise<Blob> {
  const onlySelected = selected ?? (format === 'xlsx' && list.selection.count > 0);
  const writer = format === 'csv' ? writeCsv : await load(() => import('./export-xlsx.ts'), 'writeXlsx');
  const exported = await exportedOf(list, task.until(list.store.isPage ? 0.8 : 0.05), onlySelected);
  return writer(list, exported, task.until(1));
}

export async function toFile(list: GridHost, format: FileFormat, options: ExportOptions = {}): Promise<Blob> {
  const { selected, signal = new AbortController().signal } = options;
  list.source?.showProgress(0);
  try {
    return await write(list, format, new Task(signal, (done) => list.source?.showProgress(done)), selected);
  } catch (error) {
    throw error instanceof FileError ? new RangeError(explain(list, error), { cause: error }) : error;
  } finally {
    list.source?.showProgress();
  }
}

export async function download(list: GridHost, format: FileFormat): Promise<void> {
  const { host: grid } = list;
  if (exporting.has(list)) return;
  exporting.add(list);
  const stop = new AbortController();
  const bar = document.createElement('progress');
  const modal = new Modal(grid, {
    heading: () => say(grid, format === 'csv' ? 'export' : 'exportXlsx'),
    content: () => html`<label data-mv-part="bulk">${bar} ${say(grid, 'loading')}</label>`,
    closeLabel: () => say(grid, 'stop'),
    closed: () => stop.abort(),
  });
  const timer = setTimeout(() => modal.show(), DIALOG_DELAY);
  try {
    const file = await write(list, format, new Task(stop.signal, (done) => (bar.value = done)));
    const href = URL.createObjectURL(file);
    const name = `${grid.caption ?? grid.name ?? 'rows'}.${format}`;
    Object.assign(document.createElement('a'), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  } catch (error) {
    if (error instanceof LoadError) throw error;
    if (!stop.signal.aborted) list.notices.alert(explain(list, error));
  } finally {
    clearTimeout(timer);
    modal.close();
    exporting.delete(list);
  }
}

function explain({ host }: GridHost, error: unknown): string {
  const cause = error instanceof FileError ? ` ${tell(host, error.fault.error, error.fault.values)}` : '';
  return tell(host, 'exportFailed') + cause;
}
