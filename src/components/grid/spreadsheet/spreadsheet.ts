import type { ReactiveController } from 'lit';
import { setAttribute } from '../../../dom/attributes.ts';
import { element } from '../../../dom/element.ts';
import { tell } from '../../../dom/messages/sheet-messages.ts';
import { adoptStyles } from '../../../dom/styles.ts';
import { focusedElement } from '../../../dom/tree.ts';
import type { Feature } from '../../rows/feature.ts';
import type { DomRow } from '../../rows/rendered-row.ts';
import { Sheet } from '../cells/sheet.ts';
import { savingWriterOf } from '../cells/write-cells.ts';
import type { GridParts } from '../parts.ts';
import { Clipboard } from './clipboard.ts';
import { Cursor, FOCUSABLE } from './cursor.ts';
import { followHeaders } from './header-dragging.ts';
import { Keys } from './keys.ts';
import { followPointer } from './pointer.ts';
import { Selection } from './selection.ts';
import { styles } from './styles.ts';

const CLIPBOARD_EVENTS = ['copy', 'cut', 'paste', 'beforecopy', 'beforecut', 'beforepaste'];

/** Makes a grid's table an ARIA grid, with the habits of a spreadsheet. */
export class Spreadsheet implements Feature, ReactiveController {
  readonly #parts: GridParts;
  readonly #selection: Selection;
  readonly #cursor: Cursor;
  readonly #clipboard: Clipboard;

  constructor(parts: GridParts) {
    const { dom, grid, listing } = parts;
    const sheet = new Sheet(parts);
    const selection = (this.#selection = new Selection(sheet));
    const cursor = (this.#cursor = new Cursor(parts, sheet, selection));
    const clipboard = (this.#clipboard = new Clipboard(parts, sheet, selection));
    this.#parts = parts;
    new Keys(parts, { sheet, selection, cursor, clipboard });
    followPointer(parts, cursor, selection);
    followHeaders(parts);
    listing.beforeQuery = () => selection.keep();
    parts.selectedRows = () => selection.rows.flatMap((position) => sheet.data(position, position + 1));
    grid.addEventListener('focusin', () => void clipboard.prepare());
    for (const type of ['mv-row-add', 'mv-row-delete']) {
      grid.addEventListener(
        type,
        ({ target }) => target === dom.host && selection.isShown && selection.select(selection.active),
      );
    }
    grid.addController(this);
  }

  /** Browsers differ in where they fire these while no text has the focus. */
  hostConnected(): void {
    for (const type of CLIPBOARD_EVENTS) document.addEventListener(type, this.#onClipboard);
  }

  hostDisconnected(): void {
    for (const type of CLIPBOARD_EVENTS) document.removeEventListener(type, this.#onClipboard);
  }

  loaded(): void {
    const { dom, grid } = this.#parts;
    adoptStyles(grid, styles);
    dom.ownHistory = grid.savesRows ? savingWriterOf(this.#parts).history : undefined;
  }

  rowScanned({ element: row }: DomRow): void {
    if (this.#parts.grid.spreadsheet) takeOutOfTabOrder(row);
  }

  rendered(): void {
    const { dom, grid, table, tracks } = this.#parts;
    const owner = dom.container?.closest('table');
    if (!owner || !(grid.spreadsheet || owner.role === 'grid')) return;
    const isOn = grid.spreadsheet;
    setAttribute(owner, 'role', isOn && 'grid');
    setAttribute(owner, 'aria-multiselectable', isOn && 'true');
    setAttribute(owner, 'aria-readonly', isOn && !grid.mode && 'true');
    setAttribute(owner, 'aria-description', isOn && tell(grid, 'sheetHint'));
    if (!isOn) {
      for (const each of owner.querySelectorAll('[tabindex]:is(td, th), [data-mv-stop]')) {
        each.removeAttribute('tabindex');
      }
      for (const each of owner.querySelectorAll('[aria-selected]:is(td, th)')) {
        each.removeAttribute('aria-selected');
      }
      return;
    }
    for (const cell of table.headerRow?.querySelectorAll(
      '[data-mv-field]:not(:has([data-mv-part=resize]))',
    ) ?? []) {
      cell.append(element('span', { 'data-mv-part': 'resize' }));
    }
    if (table.headerRow) takeOutOfTabOrder(table.headerRow);
    if (tracks.all.length > 0) this.#cursor.mark();
  }

  readonly #onClipboard = (event: Event) => {
    const { grid } = this.#parts;
    const { clipboardData, type } = event as ClipboardEvent;
    const focused = focusedElement(grid);
    const cell = this.#cursor.cellAround(focused);
    const text = clipboardData?.getData('text/plain') ?? '';
    // While a cell is edited, only a block of cells is the grid's to paste.
    const isBlock = type === 'paste' && /\t|\n./s.test(text) && !focused?.matches('textarea');
    if (!cell || (focused !== cell && !isBlock) || (cell.closest('thead') && type !== 'paste')) return;
    // That is also how Safari is told to offer the command.
    event.preventDefault();
    if (!clipboardData || type.startsWith('before')) return;
    if (focused !== cell) this.#cursor.move(this.#cursor.addressOf(cell));
    if (cell.closest('thead')) {
      this.#selection.select({ row: -1, column: this.#cursor.addressOf(cell).column });
    }
    if (type === 'paste' && grid.mode && text) void this.#clipboard.paste(text);
    else if (type !== 'paste' && this.#clipboard.copy(clipboardData) && type === 'cut') {
      void this.#clipboard.clear();
    }
  };
}

/** The grid is one stop, and its keys reach the rest. */
function takeOutOfTabOrder(row: Element): void {
  for (const cell of row.querySelectorAll<HTMLElement>(':scope > :is(td, th):not([tabindex])')) {
    cell.tabIndex = -1;
  }
  for (const control of row.querySelectorAll<HTMLElement>(`:is(${FOCUSABLE}):not([data-mv-stop])`)) {
    if (control.closest('mv-grid, mv-sortable-list') !== row.closest('mv-grid')) continue;
    control.tabIndex = -1;
    control.dataset.mvStop = '';
  }
}
