import { setAttribute } from '../../../dom/attributes.ts';
import type { Address, Sheet } from '../cells/sheet.ts';
import type { GridHost } from '../grid-host.ts';

/** The selected cells: a rectangle from the active cell to a corner or, after a query, the same rows wherever they are now. */
export class Selection {
  active: Address = { row: 0, column: 0 };
  corner: Address = this.active;
  /** Whether there is a selection. A grid that never had the focus has none. */
  isShown = false;
  readonly #list: GridHost;
  readonly #sheet: Sheet;
  #kept: Set<unknown> | undefined;
  #keptActive: unknown;

  constructor(list: GridHost, sheet: Sheet) {
    this.#list = list;
    this.#sheet = sheet;
  }

  /** Whether a query has moved the selected rows, so that the two corners no longer describe them. */
  get isScattered(): boolean {
    return !!this.#kept;
  }

  get columns(): number[] {
    const [first, last] = this.#span('column', this.#sheet.width);
    return Array.from({ length: last - first + 1 }, (_, offset) => first + offset);
  }

  /** The positions, in order. */
  get rows(): number[] {
    const { height } = this.#sheet;
    const kept = this.#kept;
    if (kept) {
      return this.#handles(0, height).flatMap((handle, position) => (kept.has(handle) ? position : []));
    }
    const [first, last] = this.#span('row', height);
    return this.isShown && first >= 0
      ? Array.from({ length: last - first + 1 }, (_, offset) => first + offset)
      : [];
  }

  select(active: Address, corner = active): void {
    [this.active, this.corner, this.isShown, this.#kept] = [active, corner, true, undefined];
  }

  /** The rows are about to change places. */
  keep(): void {
    if (this.#kept ?? (!this.isShown || this.active.row < 0)) return;
    const [first, last] = this.#span('row', this.#sheet.height);
    this.#kept = new Set(this.#handles(first, last + 1));
    this.#keptActive = this.#sheet.handleAt(this.active.row);
  }

  /** Before the active cell is used: finds its row again, if that is still listed. */
  find(): void {
    if (!this.#kept || this.#keptActive === undefined) return;
    const row = Math.max(this.#handles(0, this.#sheet.height).indexOf(this.#keptActive), 0);
    this.active = { ...this.active, row };
    this.corner = { ...this.corner, row };
    this.#keptActive = undefined;
  }

  mark(): void {
    const sheet = this.#sheet;
    const [first, last] = this.#span('row', sheet.height);
    const { columns } = this;
    for (const { element, position } of this.#list.rows) {
      const isIn = this.#kept
        ? position >= 0 && this.#kept.has(sheet.handleAt(position))
        : this.isShown && position >= Math.max(first, 0) && position <= last;
      const cells = new Set<Element | undefined>(
        isIn ? columns.map((column) => sheet.cellOf(element, column)) : [],
      );
      for (const cell of element.querySelectorAll(':scope > [aria-selected]')) {
        if (!cells.has(cell)) cell.removeAttribute('aria-selected');
      }
      for (const cell of cells) if (cell) setAttribute(cell, 'aria-selected', 'true');
    }
  }

  #handles(start: number, end: number): unknown[] {
    return Array.from({ length: end - start }, (_, offset) => this.#sheet.handleAt(start + offset));
  }

  #span(axis: keyof Address, size: number): [first: number, last: number] {
    const ends = [this.active[axis], this.corner[axis]].map((end) => Math.min(end, size - 1));
    return [Math.min(...ends), Math.max(...ends)];
  }
}
