import { inStrides } from '../../../query/work.ts';
import { guarded, writeTable } from '../../../values/table-text.ts';
import { langOf } from '../../../dom/messages/messages.ts';
import { tell } from '../../../dom/messages/sheet-messages.ts';
import { displaysFor } from '../../rows/columns/column-text.ts';
import type { GridParts } from '../parts.ts';
import { foundRows } from '../querying/found-rows.ts';
import { groupColumns } from '../querying/groups.ts';
import { inSlices } from '../slices.ts';
import { writerOf } from '../cells/cell-text.ts';

/** The columns as they are shown, of all the rows that the query finds. */
export async function toCsv(parts: GridParts): Promise<Blob> {
  const { dom, grid, listing, table, tracks } = parts;
  const shown = tracks.all.length > 0 ? tracks.shown.map(({ index }) => table.columns[index]) : table.columns;
  const columns = listing.query.group ? groupColumns(parts) : shown.filter((column) => column !== undefined);
  // Excel expects semicolons wherever the comma is the decimal mark, and takes a file for UTF-8 only by its mark.
  const delimiter = (1.5).toLocaleString(langOf(grid)).includes(',') ? ';' : ',';
  const pieces = ['\ufeff', writeTable([columns.map(({ label }) => guarded(label))], delimiter)];
  listing.result.showProgress(0);
  try {
    const [rows, displays] = await Promise.all([foundRows(parts), displaysFor(columns, dom)]);
    const writers = columns.map((column) => writerOf(column, displays, dom));
    const write = (start: number, end: number) =>
      pieces.push(
        writeTable(
          rows.slice(start, end).map((row) => writers.map((writer) => writer(row))),
          delimiter,
        ),
      );
    await inSlices(
      inStrides(rows.length, write, [0, 1], 256),
      new AbortController().signal,
      listing.result.onProgress,
    );
  } finally {
    listing.result.showProgress(undefined);
  }
  return new Blob(pieces, { type: 'text/csv;charset=utf-8' });
}

export async function download(parts: GridParts): Promise<void> {
  const { dom, grid } = parts;
  try {
    const href = URL.createObjectURL(await toCsv(parts));
    Object.assign(document.createElement('a'), {
      href,
      download: `${grid.caption ?? grid.name ?? 'rows'}.csv`,
    }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  } catch {
    dom.notices.alert(tell(grid, 'exportFailed'));
  }
}
