import { words } from '../../../dom/attributes.ts';
import { isHidden } from '../../../dom/controls/control.ts';
import { isLocked } from '../../../dom/user-events.ts';
import { DataReader } from '../../../store/data.ts';
import { isObject, normalizePath } from '../../../values/path.ts';
import { isInTable, type SettledColumn } from '../../rows/columns/columns.ts';
import { identityOf } from '../../rows/keys.ts';
import type { DomRow } from '../../rows/rendered-row.ts';
import { isAdded, isDisabled } from '../../rows/rules.ts';
import type { GridParts } from '../parts.ts';

/** A cell. Rows count as they are listed, with -1 for the header, and columns as they are shown. */
export interface Address {
  row: number;
  column: number;
}

/** A grid as rows and columns, whether or not they are drawn. */
export class Sheet {
  readonly #parts: GridParts;
  #known: { rows: unknown; view: unknown; listed: DomRow[] } | undefined;

  constructor(parts: GridParts) {
    this.#parts = parts;
  }

  /** A paste asks for them at each cell. */
  get #listed(): DomRow[] {
    const { dom } = this.#parts;
    const [{ rows }, { view }] = [dom.collection, dom];
    if (this.#known?.rows !== rows || this.#known.view !== view) {
      this.#known = { rows, view, listed: dom.listed };
    }
    return this.#known.listed;
  }

  get height(): number {
    const { dom, listing } = this.#parts;
    return dom.window ? listing.scrolled.found : this.#listed.length;
  }

  get width(): number {
    return this.#parts.tracks.shown.length;
  }

  /** With each one's position. */
  get drawn(): [DomRow, number][] {
    const { window } = this.#parts.dom;
    return this.#listed.map((row, index) => [row, window ? window.positionOf(row) : index]);
  }

  positionOf(row: DomRow): number {
    const { dom } = this.#parts;
    return dom.window ? dom.window.positionOf(row) : this.#listed.indexOf(row);
  }

  reveal(position: number): DomRow | undefined {
    const { dom, listing } = this.#parts;
    return dom.window ? listing.scrolled.reveal(position) : this.#listed[position];
  }

  /** The rows' data with their edits, and `undefined` for those that a server has yet to send. */
  data(start: number, end: number): unknown[] {
    const { dom, listing } = this.#parts;
    if (dom.window) return listing.scrolled.peek(start, end);
    const reader = new DataReader(dom.collection);
    return this.#listed.slice(start, end).map(({ row }) => reader.current(row));
  }

  /** What is the same for a row wherever it is listed. */
  handles(start: number, end: number): unknown[] {
    const { dom, grid, listing } = this.#parts;
    if (grid.editable && !dom.window) return this.#listed.slice(start, end);
    if (!dom.window || dom.isPartial) return this.data(start, end).map((data) => identityOf(dom, data));
    return Array.from({ length: Math.max(Math.min(end, this.height) - start, 0) }, (_, at) =>
      listing.scrolled.indexAt(start + at),
    );
  }

  /** The cell of `row` that covers the column. */
  cellOf(row: Element | undefined, column: number): HTMLTableCellElement | undefined {
    let left = this.#parts.tracks.shown[column]?.index ?? -1;
    const cells = row instanceof HTMLTableRowElement && left >= 0 ? [...row.cells] : [];
    return cells.find(({ colSpan, hidden }) => !hidden && (left -= colSpan) < 0);
  }

  columnOf(cell: HTMLTableCellElement): number {
    const cells = [...(cell.parentElement as HTMLTableRowElement).cells].slice(0, cell.cellIndex);
    const index = cells.reduce((sum, { colSpan, hidden }) => sum + (hidden ? 0 : colSpan), 0);
    return this.#parts.tracks.shown.findIndex((track) => track.index === index);
  }

  /** What each column is in a row of that data. A row type may have others than the header's. */
  columnsFor(data: unknown): (SettledColumn | undefined)[] {
    const { dom, table, tracks } = this.#parts;
    const type = dom.rowTypes.typeOf(data)?.name;
    const own = table.columnsOf(type);
    const inMarkup =
      own === table.columnsOf(undefined)
        ? table.columns
        : own
            .filter(isInTable)
            .flatMap((column) => [column, ...Array<undefined>((column.span ?? 1) - 1).fill(undefined)]);
    return tracks.shown.map(({ index }) => inMarkup[index]);
  }

  /** Whether the author's markup has no control for the column in that row, or one that cannot be changed. */
  isLocked(position: number, { field }: SettledColumn): boolean {
    const { dom, grid } = this.#parts;
    const row = grid.editable && !dom.window ? this.#listed[position] : undefined;
    const control = row?.fields.get(normalizePath(field))?.controls[0];
    return !!row && (!control || isHidden(control) || isLocked(control));
  }

  /** Whether the user may edit the row at `position`, which has `data`. */
  mayEdit(position: number, data: unknown): boolean {
    const { batch, dom, grid } = this.#parts;
    const drawn = dom.window ? undefined : this.#listed[position];
    if (isDisabled(dom)) return false;
    if (drawn) return drawn.allows('edit') || isAdded(drawn);
    if (grid.editable && batch.isNew(data)) return true;
    const texts = [isObject(data) ? data['@operations'] : undefined, grid.rowOperations?.(data)];
    const lists = [dom.settings.operations, dom.rowTypes.typeOf(data)?.operations];
    return [...lists, ...texts.map((text) => (typeof text === 'string' ? words(text) : undefined))].every(
      (operations) => operations?.includes('edit') ?? true,
    );
  }
}
