import { readClipboard, writeTable } from '../../../values/table-text.ts';
import { announce } from '../../rows/editing/operations.ts';
import { tell } from '../../../dom/messages/sheet-messages.ts';
import { type Displays, displaysFor } from '../../rows/columns/column-text.ts';
import type { SettledColumn } from '../../rows/columns/columns.ts';
import type { GridParts } from '../parts.ts';
import { writerOf } from '../cells/cell-text.ts';
import { carryOut, type Content, type Line, plan, writerFor } from '../cells/write-cells.ts';
import type { Selection } from './selection.ts';
import type { Sheet } from '../cells/sheet.ts';

const MAX_COPIED_CELLS = 1_000_000;
const MAX_PASTED_CHARACTERS = 20_000_000;

/** What is done to the selected cells as a whole. */
export class Clipboard {
  readonly #parts: GridParts;
  readonly #sheet: Sheet;
  readonly #selection: Selection;
  #displays: Displays = new Map();

  constructor(parts: GridParts, sheet: Sheet, selection: Selection) {
    this.#parts = parts;
    this.#sheet = sheet;
    this.#selection = selection;
  }

  /** A copy cannot wait for a connection's items. */
  async prepare(): Promise<void> {
    this.#displays = await displaysFor(this.#parts.table.allColumns, this.#parts.dom);
  }

  /** Returns whether it did. */
  copy(target: DataTransfer): boolean {
    const { dom, grid, tracks } = this.#parts;
    const { rows } = this.#selection;
    const columns = this.#selection.columns.filter((column) => !tracks.shown[column]?.isButtons);
    const count = rows.length * columns.length;
    const data = count > MAX_COPIED_CELLS ? undefined : this.#dataOf(rows);
    if (!data || data.includes(undefined)) {
      dom.notices.alert(
        data ? tell(grid, 'notLoaded') : tell(grid, 'tooManyToCopy', { count: MAX_COPIED_CELLS }),
      );
      return false;
    }
    const writers = new Map<SettledColumn, (data: unknown) => string>();
    const textOf = (column: SettledColumn | undefined, row: unknown) => {
      if (column && !writers.has(column)) writers.set(column, writerOf(column, this.#displays, dom));
      return (column && writers.get(column)?.(row)) ?? '';
    };
    const table = data.map((row) => {
      const own = this.#sheet.columnsFor(row);
      return columns.map((column) => textOf(own[column], row));
    });
    target.setData('text/plain', writeTable(table, '\t').slice(0, count === 1 ? -2 : undefined));
    announce(dom, tell(grid, 'copied', { count }));
    return true;
  }

  /** From the selection's first cell. One row or one cell fills all that is selected. */
  async paste(text: string): Promise<void> {
    const { dom, grid } = this.#parts;
    const { rows, columns } = this.#selection;
    const [[top = this.#sheet.height], [left = 0]] = [rows, columns];
    if (text.length > MAX_PASTED_CHARACTERS) {
      dom.notices.alert(tell(grid, 'tooManyAtOnce', { count: writerFor(this.#parts).limit }));
      return;
    }
    const table = readClipboard(text);
    const [first = []] = table;
    const repeated = table.length === 1 && first.length === 1 ? columns.map(() => first[0] ?? '') : first;
    const lineOf = (position: number, texts: readonly string[]): Line => ({
      position,
      cells: (own) => texts.map((each, offset) => [own[left + offset], each]),
    });
    const fills = table.length === 1 && rows.length > 0;
    const lines = fills
      ? rows.map((position) => lineOf(position, repeated))
      : table.map((texts, at) => lineOf(top + at, texts));
    await carryOut(this.#parts, await plan(this.#parts, lines));
  }

  /** The first selected row's values go into the others. In a single row, those of the row above do. */
  fillDown(): Promise<void> {
    const { rows } = this.#selection;
    const [first = 0] = rows;
    const [from] = rows.length > 1 || first > 0 ? this.#dataOf([rows.length > 1 ? first : first - 1]) : [];
    return this.#fill(from === undefined ? [] : rows.slice(Number(rows.length > 1)), { from });
  }

  clear(): Promise<void> {
    return this.#fill(this.#selection.rows, '');
  }

  async #fill(rows: readonly number[], content: Content): Promise<void> {
    const { columns } = this.#selection;
    const cells: Line['cells'] = (own) =>
      columns.flatMap((column) => (own[column] ? [[own[column], content] as const] : []));
    await carryOut(
      this.#parts,
      await plan(
        this.#parts,
        rows.map((position) => ({ position, cells })),
      ),
    );
  }

  #dataOf(rows: readonly number[]): unknown[] {
    const [first = 0] = rows;
    const all = this.#sheet.data(first, (rows.at(-1) ?? -1) + 1);
    return rows.map((position) => all[position - first]);
  }
}
