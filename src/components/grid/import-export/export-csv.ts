import { langOf } from '../../../dom/messages/messages.ts';
import { inStrides } from '../../../query/work.ts';
import { guarded, writeTable } from '../../../values/table-text.ts';
import { displaysFor } from '../../rows/columns/column-text.ts';
import { writerOf } from '../cells/cell-text.ts';
import type { GridHost } from '../grid-host.ts';
import type { Exported } from './grid-rows.ts';
import type { Task } from './task.ts';
import { decimalMarkIn } from '../../../workbook/notation.ts';

export async function writeCsv(list: GridHost, { columns, rows }: Exported, task: Task): Promise<Blob> {
  // Excel expects semicolons where the comma is the decimal mark, and recognizes UTF-8 only by its byte order mark.
  const delimiter = decimalMarkIn(langOf(list.host)) === ',' ? ';' : ',';
  const pieces = ['\ufeff', writeTable([columns.map(({ label }) => guarded(label))], delimiter)];
  const displays = await task.wait(displaysFor(columns, list, rows));
  const writers = columns.map((column) => writerOf(column, displays, list));
  const write = (start: number, end: number) =>
    pieces.push(
      writeTable(
        rows.slice(start, end).map((row) => writers.map((writer) => writer(row))),
        delimiter,
      ),
    );
  await task.run(inStrides(rows.length, write, [0, 1], 256));
  return new Blob(pieces, { type: 'text/csv;charset=utf-8' });
}
