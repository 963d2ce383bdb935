import { langOf } from '../../../dom/messages/messages.ts';
import { tell } from '../../../dom/messages/sheet-messages.ts';
import { inStrides } from '../../../query/work.ts';
import { guarded, writeTable } from '../../../values/table-text.ts';
import { displaysFor } from '../../rows/columns/column-text.ts';
import { hasField } from '../../rows/columns/columns.ts';
import { readAll } from '../../rows/read-controls.ts';
import { writerOf } from '../cells/cell-text.ts';
import { listedData } from '../cells/sheet.ts';
import type { GridHost } from '../grid-host.ts';
import { inSlices } from '../slices.ts';

/** Exports the shown columns of all the rows that the query finds. */
export async function toCsv(list: GridHost): Promise<Blob> {
  const { host: grid, source, table, tracks } = list;
  const shown = tracks.all.length > 0 ? tracks.shown.map(({ index }) => table.columns[index]) : table.columns;
  // Excel expects semicolons where the comma is the decimal mark, and recognizes UTF-8 only by its byte order mark.
  const delimiter = (1.5).toLocaleString(langOf(grid)).includes(',') ? ';' : ',';
  const pieces = ['\ufeff'];
  source?.showProgress(0);
  try {
    const found = await source?.findAll();
    const columns = found?.columns ?? shown.filter((column) => column !== undefined).filter(hasField);
    readAll(list);
    const rows = found?.rows ?? listedData(list, true);
    const displays = await displaysFor(columns, list, rows);
    pieces.push(writeTable([columns.map(({ label }) => guarded(label))], delimiter));
    const writers = columns.map((column) => writerOf(column, displays, list));
    const write = (start: number, end: number) =>
      pieces.push(
        writeTable(
          rows.slice(start, end).map((row) => writers.map((writer) => writer(row))),
          delimiter,
        ),
      );
    await inSlices(inStrides(rows.length, write, [0, 1], 256), new AbortController().signal, (done) =>
      source?.showProgress(done),
    );
  } finally {
    source?.showProgress();
  }
  return new Blob(pieces, { type: 'text/csv;charset=utf-8' });
}

export async function download(list: GridHost): Promise<void> {
  const { host: grid } = list;
  try {
    const href = URL.createObjectURL(await toCsv(list));
    Object.assign(document.createElement('a'), {
      href,
      download: `${grid.caption ?? grid.name ?? 'rows'}.csv`,
    }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  } catch {
    list.notices.alert(tell(grid, 'exportFailed'));
  }
}
