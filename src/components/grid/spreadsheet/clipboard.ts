import { tell } from '../../../dom/messages/sheet-messages.ts';
import { dataOf } from '../../../store/data.ts';
import { readClipboard, writeTable } from '../../../values/table-text.ts';
import { displaysFor, type Displays } from '../../rows/columns/column-text.ts';
import type { CompiledColumn } from '../../rows/columns/columns.ts';
import { writerOf } from '../cells/cell-text.ts';
import type { Sheet } from '../cells/sheet.ts';
import { applyPlan, plan, rowLimit, type Content, type Line } from '../cells/write-cells.ts';
import type { GridHost } from '../grid-host.ts';
import type { Selection } from './selection.ts';
import { tableIn } from './html-table.ts';

const MAX_COPIED_CELLS = 1_000_000;
const MAX_PASTED_CHARACTERS = 20_000_000;

/** Copies, pastes, fills and clears the selected cells. */
export class Clipboard {
  readonly #list: GridHost;
  readonly #sheet: Sheet;
  readonly #selection: Selection;
  #displays: Displays = new Map();

  constructor(list: GridHost, sheet: Sheet, selection: Selection) {
    this.#list = list;
    this.#sheet = sheet;
    this.#selection = selection;
  }

  /** Loads the lookups' items in advance, because a copy event cannot wait for them. */
  async prepare(): Promise<void> {
    const list = this.#list;
    const { allColumns } = list.table;
    const rows = allColumns.some(({ dependsOn }) => dependsOn)
      ? list.rows.map(({ state }) => dataOf(state))
      : [];
    const loaded = await displaysFor(allColumns, list, rows);
    this.#displays = new Map([...this.#displays, ...loaded]);
  }

  /** Returns whether the cells were copied. */
  copy(target: DataTransfer): boolean {
    const list = this.#list;
    const { host: grid, tracks } = list;
    const { rows } = this.#selection;
    const columns = this.#selection.columns.filter((column) => !tracks.shown[column]?.isButtons);
    const count = rows.length * columns.length;
    const data = count > MAX_COPIED_CELLS ? undefined : rows.map((position) => this.#sheet.stateAt(position));
    if (!data || data.includes(undefined)) {
      list.notices.alert(
        data ? tell(grid, 'notLoaded') : tell(grid, 'tooManyToCopy', { count: MAX_COPIED_CELLS }),
      );
      return false;
    }
    // Local items need no waiting, so they also serve rows that were never rendered.
    const { allColumns } = list.table;
    const local = allColumns.filter(({ dependsOn, items }) => dependsOn && Array.isArray(items));
    const sources = local.length > 0 ? data.map((state) => state && dataOf(state)) : [];
    const more = displaysFor(local, list, sources);
    const displays = new Map([...this.#displays, ...(more instanceof Promise ? [] : more)]);
    const writers = new Map<CompiledColumn, (data: unknown) => string>();
    const textOf = (column: CompiledColumn | undefined, row: unknown) => {
      if (column && !writers.has(column)) writers.set(column, writerOf(column, displays, list));
      return (column && writers.get(column)?.(row)) ?? '';
    };
    const table = data.map((state) => {
      const [own, row] = [this.#sheet.columnsFor(state), state && dataOf(state)];
      return columns.map((column) => textOf(own[column], row));
    });
    // One blank cell is an empty line, as in a spreadsheet. An empty text would leave the clipboard as it was.
    const text = writeTable(table, '\t');
    target.setData('text/plain', count > 1 ? text : table[0]?.[0] ? text.slice(0, -2) : '\r\n');
    list.announce(tell(grid, 'copied', { count }));
    return true;
  }

  /** Pastes from the selection's first cell. A single row or cell is repeated to fill the selection. */
  async paste(text: string, html = ''): Promise<void> {
    const list = this.#list;
    const { rows, columns } = this.#selection;
    const [[top = 0], [left = 0]] = [rows, columns];
    // From a header, the rows would be added far out of sight.
    if (rows.length === 0 && this.#sheet.height > 0) {
      list.notices.alert(tell(list.host, 'selectCell'));
      return;
    }
    if (text.length > MAX_PASTED_CHARACTERS) {
      list.notices.alert(tell(list.host, 'tooManyAtOnce', { count: rowLimit(list) }));
      return;
    }
    const table = /^\r?\n$/.test(text)
      ? [['']]
      : ((text.includes('"') ? tableIn(html) : undefined) ?? readClipboard(text));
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
    applyPlan(this.#list, await plan(this.#list, lines));
  }

  /** Copies the first selected row's values into the others. If only one row is selected, it copies from the row above. */
  fillDown(): Promise<void> {
    const { rows } = this.#selection;
    const [first = 0] = rows;
    const from =
      rows.length > 1 || first > 0 ? this.#sheet.stateAt(rows.length > 1 ? first : first - 1) : undefined;
    return this.#fill(from ? rows.slice(Number(rows.length > 1)) : [], from);
  }

  clear(): Promise<void> {
    return this.#fill(this.#selection.rows, '');
  }

  async #fill(rows: readonly number[], content: Content): Promise<void> {
    const { columns } = this.#selection;
    const cells: Line['cells'] = (own) =>
      columns.flatMap((column) => (own[column] ? [[own[column], content] as const] : []));
    const lines = rows.map((position) => ({ position, cells }));
    applyPlan(this.#list, await plan(this.#list, lines));
  }
}
