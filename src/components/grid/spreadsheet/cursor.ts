import { isWriting, ownWrites } from '../../../dom/own-writes.ts';
import { focusedElement, focusFirst } from '../../../dom/tree.ts';
import { snapshotOf, type Change } from '../../../store/change.ts';
import { publish } from '../../rows/editing/operations.ts';
import { typingOptions } from '../../rows/read-controls.ts';
import { nearestList, ownRow } from '../../rows/registry.ts';
import type { RenderedRow } from '../../rows/rendered-row.ts';
import type { Address, Sheet } from '../cells/sheet.ts';
import type { GridHost } from '../grid-host.ts';
import type { Selection } from './selection.ts';

/** The chips of an autocomplete are reached from its input. */
export const FOCUSABLE =
  ':is(a[href], button, input:not([type=hidden]), select, textarea, [tabindex]:not(td, th)):not(mv-autocomplete :is(select, button))';

/** The active cell, and the edit in it. */
export class Cursor {
  readonly #list: GridHost;
  readonly #sheet: Sheet;
  readonly #selection: Selection;
  /** The cell that is being edited, with the changes that would revert it. */
  #editing: { cell: Element; row: RenderedRow; undo: Change[] } | undefined;
  #focused: WeakRef<Element> | undefined;
  #isMoving = false;
  #isInOtherWindow = false;
  /** The cell to focus once the server has sent its row. Until then the focus is on another cell. */
  #awaited: Address | undefined;

  constructor(list: GridHost, sheet: Sheet, selection: Selection, signal: AbortSignal) {
    this.#list = list;
    this.#sheet = sheet;
    this.#selection = selection;
    list.host.addEventListener('focusin', ({ target }) => this.#onFocus(target as Element), { signal });
    // The viewport has just gone back to the row that has the focus.
    list.host.addEventListener('keydown', () => this.#awaited && list.view.reveal(this.#awaited.row), {
      capture: true,
      signal,
    });
    list.host.addEventListener('focusout', (event) => this.#onBlur(event), { signal });
  }

  /** The cell of this grid that holds `node`. */
  cellAround(node: EventTarget | null): HTMLTableCellElement | undefined {
    const list = this.#list;
    if (!(node instanceof Element) || nearestList(node) !== list) return undefined;
    const row = ownRow(list, node)?.element ?? list.table.headerRow;
    return row instanceof HTMLTableRowElement
      ? [...row.cells].find((cell) => cell.contains(node))
      : undefined;
  }

  addressOf(cell: HTMLTableCellElement): Address {
    const row = ownRow(this.#list, cell);
    return { row: row?.position ?? -1, column: this.#sheet.columnOf(cell) };
  }

  /** With `isExtending`, the active cell stays and the selection reaches to there. */
  move({ row, column }: Address, isExtending = false): void {
    const list = this.#list;
    const { rowEditor, table, view } = list;
    const [sheet, selection] = [this.#sheet, this.#selection];
    const within = (value: number, least: number, size: number) => Math.max(Math.min(value, size - 1), least);
    const to = {
      row: within(row, isExtending ? 0 : -1, sheet.height),
      column: within(column, 0, sheet.width),
    };
    const left = ownRow(list, focusedElement(list.host));
    this.#editing = undefined;
    selection.select(isExtending && selection.active.row >= 0 ? selection.active : to, to);
    const shown = to.row < 0 ? undefined : view.reveal(to.row);
    this.#awaited = to.row < 0 || shown ? undefined : to;
    this.#focus(sheet.cellOf(to.row < 0 ? table.headerRow : shown?.element, to.column));
    // Leaving a row saves it, as leaving a cell does in a spreadsheet.
    if (left && left !== shown) void rowEditor?.editOf(left)?.save();
  }

  /** Puts the focus in the cell's control. Returns whether there is one. */
  edit(cell: HTMLTableCellElement, replaces: boolean): boolean {
    if (this.#awaited) return false;
    const list = this.#list;
    const { column } = this.addressOf(cell);
    const row = ownRow(list, cell);
    const isField = row && this.#sheet.columnsFor(row.state)[column]?.readonly === false;
    const editor = list.mode === 'immediate' && isField && !row.isOpen ? list.rowEditor?.open(row) : row;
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
    const row = ownRow(this.#list, cell);
    const address = this.addressOf(cell);
    const editing = this.#editing;
    this.#editing = undefined;
    if (editing) publish(this.#list.apply(editing.undo, 'edit', typingOptions(editing.row)));
    const edit = row && this.#list.rowEditor?.editOf(row);
    if (edit && !edit.dirty) edit.cancel();
    if (address.row >= 0) this.move(address);
    else this.#focus(cell);
  }

  /** Marks the selection, and leaves one stop for Tab. */
  mark(): void {
    const list = this.#list;
    const { active } = this.#selection;
    const row = list.shown.find(({ position }) => position === active.row);
    const stop = this.#sheet.cellOf(
      row?.element ?? list.table.headerRow,
      Math.min(active.column, this.#sheet.width - 1),
    );
    ownWrites(() => {
      this.#selection.mark();
      for (const cell of list.host.querySelectorAll<HTMLElement>(':is(td, th)[tabindex="0"]')) {
        if (cell !== stop && this.cellAround(cell)) cell.tabIndex = -1;
      }
      if (stop) stop.tabIndex = 0;
    });
    if (this.#awaited) queueMicrotask(() => this.#arrive());
  }

  #arrive(): void {
    const { row, column = 0 } = this.#awaited ?? {};
    const shown = this.#list.shown.find(({ position }) => position === row);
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
    const row = ownRow(this.#list, target);
    // The focus comes back when the user returns from another tab, and when a row is moved without `moveBefore`.
    const isAgain = this.#focused?.deref() === target && (isWriting() || this.#isInOtherWindow);
    this.#focused = new WeakRef(target);
    if (!cell || this.#isMoving || isAgain) return;
    this.#awaited = undefined;
    const address = this.addressOf(cell);
    const { active, corner, isScattered, isShown } = this.#selection;
    const isAt = (other: Address) => isShown && other.row === address.row && other.column === address.column;
    // A click on a header sorts, and the selection outlasts that.
    if (row && address.row >= 0 && (isScattered ? !isWriting() : !isAt(active) && !isAt(corner))) {
      this.#selection.select(address);
    }
    this.mark();
    if (row && target !== cell && this.#editing?.cell !== cell) this.#begin(row, cell);
  }

  #onBlur({ relatedTarget, target }: FocusEvent): void {
    // An element stays the active one while its window is in the background.
    this.#isInOtherWindow = focusedElement(this.#list.host) === target;
    const staysInCell = this.#editing?.cell.contains(relatedTarget as Node | null);
    if (!isWriting() && !this.#isInOtherWindow && !staysInCell) this.#editing = undefined;
  }

  #begin(row: RenderedRow, cell: Element): void {
    const holdsField = [...row.fields.values()].some(({ controls }) => cell.contains(controls[0]));
    const fields = [...row.fields.keys()].filter((field) => field !== this.#list.store.orderField);
    this.#editing = holdsField ? { cell, row, undo: snapshotOf(row.state, fields) } : undefined;
  }
}
