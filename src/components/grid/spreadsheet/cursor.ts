import { isWriting, ownWrites } from '../../../dom/own-writes.ts';
import { focusedElement, focusFirst } from '../../../dom/tree.ts';
import { nearestCollection, ownRow } from '../../rows/registry.ts';
import type { DomRow } from '../../rows/rendered-row.ts';
import type { Address, Sheet } from '../cells/sheet.ts';
import { writerFor } from '../cells/write-cells.ts';
import type { GridParts } from '../parts.ts';
import type { Selection } from './selection.ts';

export const FOCUSABLE =
  'a[href], button, input:not([type=hidden]), select, textarea, [tabindex]:not(td, th)';

/** The active cell, and the edit in it. */
export class Cursor {
  readonly #parts: GridParts;
  readonly #sheet: Sheet;
  readonly #selection: Selection;
  #editing: { cell: Element; end: (keeps: boolean) => void } | undefined;
  #focused: WeakRef<Element> | undefined;
  #isMoving = false;
  /** Where the focus is to go once a server has sent that row. Until then it is on a cell that is not meant. */
  #awaited: Address | undefined;

  constructor(parts: GridParts, sheet: Sheet, selection: Selection) {
    this.#parts = parts;
    this.#sheet = sheet;
    this.#selection = selection;
    parts.grid.addEventListener('focusin', ({ target }) => this.#onFocus(target as Element));
    // The viewport has just gone back to the row that has the focus.
    parts.grid.addEventListener('keydown', () => this.#awaited && sheet.reveal(this.#awaited.row), true);
    parts.grid.addEventListener('focusout', ({ relatedTarget }) => {
      if (!isWriting() && !this.#editing?.cell.contains(relatedTarget as Node | null)) this.#end(true);
    });
  }

  /** The cell of this grid that holds `node`. */
  cellAround(node: EventTarget | null): HTMLTableCellElement | undefined {
    const { dom, grid, table } = this.#parts;
    if (!grid.spreadsheet || !(node instanceof Element) || nearestCollection(node) !== dom) return undefined;
    const row = ownRow(dom, node)?.element ?? table.headerRow;
    return row instanceof HTMLTableRowElement
      ? [...row.cells].find((cell) => cell.contains(node))
      : undefined;
  }

  addressOf(cell: HTMLTableCellElement): Address {
    const row = ownRow(this.#parts.dom, cell);
    return { row: row ? this.#sheet.positionOf(row) : -1, column: this.#sheet.columnOf(cell) };
  }

  /** With `isExtending`, the active cell stays and the selection reaches to there. */
  move({ row, column }: Address, isExtending = false): void {
    const { dom, editing, table } = this.#parts;
    const [sheet, selection] = [this.#sheet, this.#selection];
    const within = (value: number, least: number, size: number) => Math.max(Math.min(value, size - 1), least);
    const to = {
      row: within(row, isExtending ? 0 : -1, sheet.height),
      column: within(column, 0, sheet.width),
    };
    const left = ownRow(dom, focusedElement(dom.host));
    this.#end(true);
    selection.select(isExtending && selection.active.row >= 0 ? selection.active : to, to);
    const shown = to.row < 0 ? undefined : sheet.reveal(to.row);
    this.#awaited = to.row < 0 || shown ? undefined : to;
    this.#focus(sheet.cellOf(to.row < 0 ? table.headerRow : shown?.element, to.column));
    // Leaving a row saves it, as leaving a cell does in a spreadsheet.
    if (left && left !== shown) void editing.editOf(left)?.save();
  }

  /** Puts the focus in the cell's control. Returns whether there is one. */
  edit(cell: HTMLTableCellElement, replaces: boolean): boolean {
    if (this.#awaited) return false;
    const { dom, editing, grid } = this.#parts;
    const { column } = this.addressOf(cell);
    const row = ownRow(dom, cell);
    const isField = row && this.#sheet.columnsFor(row.row.source)[column]?.readonly === false;
    const editor = grid.savesRows && isField && !row.isEditor ? editing.open(row) : row;
    const target = editor && editor !== row ? this.#sheet.cellOf(editor.element, column) : cell;
    const controls = [...(target?.querySelectorAll(FOCUSABLE) ?? [])];
    if (
      !focusFirst(
        replaces ? controls.filter((control) => control.matches('input, select, textarea')) : controls,
      )
    ) {
      return false;
    }
    const control = target?.querySelector<HTMLInputElement>(':focus');
    if (typeof control?.selectionStart === 'number') {
      control.setSelectionRange(replaces ? 0 : control.value.length, control.value.length);
    }
    return true;
  }

  /** Takes back what was typed in the cell. */
  cancel(cell: HTMLTableCellElement): void {
    const row = ownRow(this.#parts.dom, cell);
    const address = this.addressOf(cell);
    this.#end(false);
    const edit = row && this.#parts.editing.editOf(row);
    if (edit && !edit.dirty) edit.cancel();
    if (address.row >= 0) this.move(address);
    else this.#focus(cell);
  }

  /** Marks the selection, and leaves one stop for Tab. */
  mark(): void {
    const { dom, table } = this.#parts;
    const { active } = this.#selection;
    const drawn = this.#sheet.drawn.find(([, position]) => position === active.row)?.[0];
    const stop = this.#sheet.cellOf(
      drawn?.element ?? table.headerRow,
      Math.min(active.column, this.#sheet.width - 1),
    );
    ownWrites(() => {
      this.#selection.mark();
      for (const cell of dom.host.querySelectorAll<HTMLElement>(':is(td, th)[tabindex="0"]')) {
        if (cell !== stop && this.cellAround(cell)) cell.tabIndex = -1;
      }
      if (stop) stop.tabIndex = 0;
    });
    if (this.#awaited) queueMicrotask(() => this.#arrive());
  }

  #arrive(): void {
    const { row, column = 0 } = this.#awaited ?? {};
    const [shown] = this.#sheet.drawn.find(([, position]) => position === row) ?? [];
    if (!shown) return;
    this.#awaited = undefined;
    if (this.cellAround(focusedElement(shown.element))) {
      this.#focus(this.#sheet.cellOf(shown.element, column));
    }
  }

  #focus(cell: HTMLElement | undefined): void {
    this.#isMoving = true;
    cell?.focus({ preventScroll: true });
    this.#isMoving = false;
    cell?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
    this.mark();
  }

  #onFocus(target: Element): void {
    const cell = this.cellAround(target);
    const row = ownRow(this.#parts.dom, target);
    // A browser without `moveBefore` drops the focus of a row that moves, and is given it back.
    const isAgain = this.#focused?.deref() === target && isWriting();
    this.#focused = new WeakRef(target);
    if (!cell || this.#isMoving || isAgain) return;
    this.#awaited = undefined;
    const address = this.addressOf(cell);
    const { active, corner, isShown } = this.#selection;
    const isAt = (other: Address) => isShown && other.row === address.row && other.column === address.column;
    // A click on a header sorts, and the selection outlasts that.
    if (row && address.row >= 0 && !isAt(active) && !isAt(corner)) this.#selection.select(address);
    this.mark();
    if (row && target !== cell && this.#editing?.cell !== cell) this.#begin(row, cell);
  }

  #begin(row: DomRow, cell: Element): void {
    const holdsField = [...row.fields.values()].some(({ controls }) => cell.contains(controls[0]));
    this.#end(true);
    if (holdsField) this.#editing = { cell, end: writerFor(this.#parts).begin(row) };
  }

  #end(keeps: boolean): void {
    const editing = this.#editing;
    this.#editing = undefined;
    editing?.end(keeps);
  }
}
