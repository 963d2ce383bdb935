import { say } from '../../../dom/messages/grid-messages.ts';
import { langOf } from '../../../dom/messages/messages.ts';
import type { Work } from '../../../query/work.ts';
import { keyText } from '../../../values/key-text.ts';
import { keyIn } from '../../../values/key.ts';
import { withPath } from '../../../values/path.ts';
import { type Cell, columnLetters, FILE_LIMITS, FileError, textOfCell } from '../../../workbook/cells.ts';
import { hashOf, KEY_HEADER, NOT_DATA, RECORD_SHEET, writeRecord } from '../../../workbook/export-record.ts';
import { XLSX_TYPE } from '../../../workbook/package-parts.ts';
import { type SheetColumn, type SheetRow, writeWorkbook } from '../../../workbook/write-workbook.ts';
import { displaysFor, type Displays, textOf } from '../../rows/columns/column-text.ts';
import { type CompiledColumn, valueIn } from '../../rows/columns/columns.ts';
import type { GridHost } from '../grid-host.ts';
import { valueOfTotal } from '../total-of.ts';
import type { Exported } from './grid-rows.ts';
import { groupingOf, outlineOf, type SheetLine, type SummaryLine } from './sheet-outline.ts';
import type { Task } from './task.ts';
import { cellOfDecimal, cellWriterOf, formatOf, kindOf } from './workbook-cells.ts';

/** The first argument of Excel's `SUBTOTAL`, which skips other subtotals and the rows that a filter hides. */
const FUNCTIONS = { average: 1, count: 3, max: 4, min: 5, sum: 9 };
const SAMPLES = 200;
const PIXELS_PER_CHARACTER = 7;

export async function writeXlsx(list: GridHost, exported: Exported, task: Task): Promise<Blob> {
  const { columns, rows } = exported;
  if (rows.length >= FILE_LIMITS.rows) throw new FileError('tooManyFileRows', { count: FILE_LIMITS.rows });
  const displays = await task.wait(displaysFor([...columns, ...groupingOf(list)], list, rows));
  return new Blob(await task.run(new SheetWriter(list, exported, displays).write()), { type: XLSX_TYPE });
}

class SheetWriter {
  readonly #list: GridHost;
  readonly #exported: Exported;
  readonly #displays: Displays;
  readonly #timeZone = new Intl.DateTimeFormat().resolvedOptions().timeZone;
  readonly #writers: ((data: unknown) => Cell)[];
  readonly #hashes = new Map<string, string>();
  readonly #stored = new Map<string, string>();

  constructor(list: GridHost, exported: Exported, displays: Displays) {
    this.#list = list;
    this.#exported = exported;
    this.#displays = displays;
    this.#writers = exported.columns.map((column) => cellWriterOf(column, displays, this.#timeZone));
  }

  *write(): Work<BlobPart[]> {
    const { host, store, tracks } = this.#list;
    const { columns, isSummary, rows } = this.#exported;
    const lines: SheetLine[] = isSummary
      ? rows.map((data) => ({ data, level: 0 }))
      : yield* outlineOf(this.#list, rows);
    const summaries = new Map<number, SheetRow>();
    for (const [index, line] of lines.entries()) {
      if ('rows' in line) summaries.set(index + 1, yield* this.#summary(line, index + 3));
    }
    // An empty row keeps the totals out of the filters, and is inside their range, for rows that the user inserts.
    if (!isSummary && columns.some(({ total }) => total)) {
      const all = { column: undefined, rows, level: 0, span: lines.length + 1 };
      summaries.set(lines.length + 2, yield* this.#summary(all, 2));
    }
    const header = { cells: [...columns.map(({ label }) => label), KEY_HEADER], isBold: true };
    const record = {
      keyFields: store.keyFields,
      columns: columns.map(({ field, label }) => [field, label] as const),
      timeZone: this.#timeZone,
      hashes: this.#hashes,
      stored: this.#stored,
    };
    return yield* writeWorkbook({
      name: host.caption ?? host.name ?? '',
      isRightToLeft: host.matches(':dir(rtl)'),
      columns: [
        ...columns.map((column, at) => this.#column(column, at)),
        { format: 49, width: 12, isHidden: true },
      ],
      pinnedColumns: isSummary
        ? 0
        : tracks.shown.filter((track) => track.pinned && columns.some(({ field }) => field === track.field))
            .length,
      length: lines.length + (summaries.has(lines.length + 2) ? 3 : 1),
      filtered: lines.length + 1,
      levels: lines.reduce((deepest, { level }) => Math.max(deepest, level), 0),
      rowAt: (index) => {
        const line = lines[index - 1];
        if (line && 'data' in line) return { cells: this.#cells(line.data), level: line.level };
        return index === 0 ? header : (summaries.get(index) ?? { cells: [] });
      },
      notes: () => [RECORD_SHEET, writeRecord(record)],
    });
  }

  /** A row without a key is numbered, and is found again by its values. */
  #cells(data: unknown): Cell[] {
    const cells = this.#writers.map((write) => write(data));
    if (this.#exported.isSummary) return [...cells, NOT_DATA];
    const key = keyIn(this.#list.store.keyFields, data);
    const id = key && !this.#hashes.has(keyText(key)) ? keyText(key) : `#${this.#hashes.size}`;
    this.#hashes.set(id, cells.map(hashOf).join(''));
    if (this.#exported.unsaved?.has(data)) {
      const stored = this.#exported.unsaved.get(data);
      const hashes = stored === undefined ? '' : this.#writers.map((write) => hashOf(write(stored))).join('');
      if (hashes !== this.#hashes.get(id)) this.#stored.set(id, hashes);
    }
    return [...cells, id];
  }

  #column(column: CompiledColumn, at: number): SheetColumn {
    const { host, tracks } = this.#list;
    const samples = this.#exported.rows
      .slice(0, SAMPLES)
      .map((data) => textOfCell(this.#writers[at]?.(data)));
    const longest = Math.max(...samples.map(({ length }) => length), 0);
    // Symbols and separators widen a number, and the filter's button takes room in the header.
    const fitting = Math.max(
      longest + (kindOf(column) ? 7 : 2) + (column.total ? 10 : 0),
      column.label.length + 4,
      10,
    );
    const pixels = tracks.shown.find(({ field }) => field === column.field)?.width ?? column.width ?? 0;
    const width = Math.min(Math.max(fitting, Math.round(pixels / PIXELS_PER_CHARACTER)), 60);
    return { format: formatOf(column, langOf(host)), width, wraps: column.type === 'multiline' };
  }

  /** `first` is the number of the first row that it covers. */
  *#summary({ column: grouped, level, rows, span }: SummaryLine, first: number): Work<SheetRow> {
    const { host } = this.#list;
    const { columns } = this.#exported;
    const cells: Cell[] = [];
    const totals = new Map<number, { formula?: string; format: string | number }>();
    for (const [at, column] of columns.entries()) {
      const { total: op } = column;
      const value = op && (yield* valueOfTotal(this.#list, column, rows));
      if (!op || !value) continue;
      const label = say(host, 'labelled', { label: say(host, op), value: '' });
      const isNumber = op === 'count' || kindOf(column) === 'number';
      const shown =
        op === 'count'
          ? { field: '', label, type: 'integer' }
          : op === 'average' && column.type.endsWith('ger')
            ? { ...column, type: 'decimal', decimals: 2 }
            : column;
      const cell = isNumber
        ? cellOfDecimal(op === 'average' ? Number(value).toPrecision(15) : value)
        : undefined;
      cells[at] =
        typeof cell === 'object'
          ? cell
          : label +
            (
              cell ??
              textOf(
                { ...column, compute: undefined },
                withPath({}, column.field, value),
                this.#displays,
                this.#list,
              )
            ).toString();
      // A spreadsheet would leave out the numbers that are too long for it.
      const isWhole = op === 'count' || !rows.some((data) => typeof this.#writers[at]?.(data) === 'string');
      const range = `${columnLetters(at)}${first}:${columnLetters(at)}${first + span - 1}`;
      totals.set(at, {
        format: formatOf(shown, langOf(host), label),
        formula: isWhole ? `SUBTOTAL(${FUNCTIONS[op]},${range})` : undefined,
      });
    }
    if (grouped) {
      const sample = grouped.compute ? withPath({}, grouped.field, valueIn(rows[0], grouped)) : rows[0];
      const value = textOf(grouped, sample, this.#displays, this.#list) || say(host, 'blank');
      // A text in a counted column would be counted.
      const free = Math.max(
        columns.findIndex(({ total }) => !total),
        0,
      );
      cells[free] = `${say(host, 'labelled', { label: grouped.label, value })} (${rows.length})`;
      totals.delete(free);
    }
    cells[columns.length] = NOT_DATA;
    return { cells: [...cells], level, isBold: true, totals };
  }
}
