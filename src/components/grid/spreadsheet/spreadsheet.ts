import { setAttribute } from '../../../dom/attributes.ts';
import { element } from '../../../dom/element.ts';
import { tell } from '../../../dom/messages/sheet-messages.ts';
import { adoptStyles } from '../../../dom/styles.ts';
import { focusedElement } from '../../../dom/tree.ts';
import { dataOf } from '../../../store/data.ts';
import type { Hooks } from '../../rows/host.ts';
import { Sheet } from '../cells/sheet.ts';
import type { GridHost } from '../grid-host.ts';
import { Clipboard } from './clipboard.ts';
import { Cursor, FOCUSABLE } from './cursor.ts';
import { followHeaders } from './header-dragging.ts';
import { followKeys } from './keys.ts';
import { followPointer } from './pointer.ts';
import { Selection } from './selection.ts';
import { styles } from './styles.ts';

const CLIPBOARD_EVENTS = ['copy', 'cut', 'paste', 'beforecopy', 'beforecut', 'beforepaste'];

/** Makes a grid's table an ARIA grid, with spreadsheet editing. */
export function spreadsheetEditing(list: GridHost, signal: AbortSignal): Hooks {
  const { host, table, tracks } = list;
  const sheet = new Sheet(list);
  const selection = new Selection(list, sheet);
  const cursor = new Cursor(list, sheet, selection, signal);
  const clipboard = new Clipboard(list, sheet, selection);

  const onClipboard = (event: Event) => {
    const { clipboardData, type } = event as ClipboardEvent;
    const focused = focusedElement(host);
    const cell = cursor.cellAround(focused);
    const text = clipboardData?.getData('text/plain') ?? '';
    // While a cell is edited, only a block of cells is the grid's to paste.
    const isBlock = type === 'paste' && /\t|\n./s.test(text) && !focused?.matches('textarea');
    if (!cell || (focused !== cell && !isBlock) || (cell.closest('thead') && type !== 'paste')) return;
    // That is also how Safari is told to offer the command.
    event.preventDefault();
    if (!clipboardData || type.startsWith('before')) return;
    if (focused !== cell) cursor.move(cursor.addressOf(cell));
    if (cell.closest('thead')) {
      selection.select({ row: -1, column: cursor.addressOf(cell).column });
    }
    if (type === 'paste' && list.mode && text) void clipboard.paste(text, clipboardData.getData('text/html'));
    else if (type !== 'paste' && clipboard.copy(clipboardData) && type === 'cut') {
      void clipboard.clear();
    }
  };

  // Browsers differ in where they fire these while no text has the focus.
  const clipboardListener = {
    hostConnected() {
      for (const type of CLIPBOARD_EVENTS) document.addEventListener(type, onClipboard);
    },
    hostDisconnected() {
      for (const type of CLIPBOARD_EVENTS) document.removeEventListener(type, onClipboard);
    },
  };

  followKeys(list, { sheet, selection, cursor, clipboard }, signal);
  followPointer(list, cursor, selection, signal);
  followHeaders(list, signal);
  list.selectedRows = () =>
    selection.rows.flatMap((position) => sheet.stateAt(position) ?? []).map((state) => dataOf(state));
  host.addEventListener('focusin', () => void clipboard.prepare(), { signal });
  const collapse = ({ target }: Event) =>
    target === host && selection.isShown && selection.select(selection.active);
  for (const type of ['mv-row-add', 'mv-row-delete']) host.addEventListener(type, collapse, { signal });
  host.addController(clipboardListener);
  signal.addEventListener('abort', () => {
    clipboardListener.hostDisconnected();
    host.removeController(clipboardListener);
    list.selectedRows = undefined;
    describe(list, false);
  });
  return {
    beforeQuery: () => selection.keep(),
    loaded: () => adoptStyles(host, styles),
    bindRow: (row) => takeOutOfTabOrder(row.element),
    // The cursor and the selection reach any cell.
    placed: () => list.rows.forEach((row) => row.wake()),
    rendered() {
      describe(list, true);
      for (const cell of table.headerRow?.querySelectorAll(
        '[data-mv-field]:not(:has([data-mv-part=resize]))',
      ) ?? []) {
        cell.append(element('span', { 'data-mv-part': 'resize' }));
      }
      if (table.headerRow) takeOutOfTabOrder(table.headerRow);
      if (tracks.all.length > 0) cursor.mark();
    },
  };
}

/** Adds or removes the ARIA attributes of a grid. */
function describe({ container, host, mode }: GridHost, isOn: boolean): void {
  const table = container?.closest('table');
  if (!table) return;
  setAttribute(table, 'role', isOn && 'grid');
  setAttribute(table, 'aria-multiselectable', isOn && 'true');
  setAttribute(table, 'aria-readonly', isOn && !mode && 'true');
  setAttribute(table, 'aria-description', isOn && tell(host, 'sheetHint'));
  for (const each of isOn ? [] : table.querySelectorAll(':is(td, th), [data-mv-stop]')) {
    for (const name of ['tabindex', 'aria-selected', 'data-mv-stop']) each.removeAttribute(name);
  }
  for (const handle of isOn ? [] : table.querySelectorAll('[data-mv-part=resize]')) handle.remove();
}

/** The grid is a single tab stop, and the arrow keys reach the rest. */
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
