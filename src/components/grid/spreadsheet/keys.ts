import { tell } from '../../../dom/messages/sheet-messages.ts';
import { isWriting } from '../../../dom/own-writes.ts';
import { focusedElement, focusFirst } from '../../../dom/tree.ts';
import { consume, keyOf, shortcutOf } from '../../../dom/user-events.ts';
import type { Update } from '../../../store/change.ts';
import { stepHistory } from '../../rows/editing/operations.ts';
import { ownRow, renderedRows } from '../../rows/registry.ts';
import { revealRow } from '../../rows/reveal-row.ts';
import type { Address, Sheet } from '../cells/sheet.ts';
import type { GridHost } from '../grid-host.ts';
import type { Clipboard } from './clipboard.ts';
import { FOCUSABLE, type Cursor } from './cursor.ts';
import type { Selection } from './selection.ts';

interface Tools {
  sheet: Sheet;
  selection: Selection;
  cursor: Cursor;
  clipboard: Clipboard;
}

/** The keys of an ARIA grid, and those of a spreadsheet. */
export function followKeys(
  list: GridHost,
  { clipboard, cursor, selection, sheet }: Tools,
  signal: AbortSignal,
): void {
  /** After Escape, Tab leaves the grid. */
  let tabLeaves = false;
  /** The control whose edit began with a typed character. Arrow keys leave it, until F2 or a click asks for a caret. */
  let typedInto: Element | null = null;

  /** `inCell` and `onCell` return whether they have handled the key. */
  const inCell = (event: KeyboardEvent, cell: HTMLTableCellElement): boolean => {
    const target = event.target as Element;
    const key = keyOf(event);
    const address = cursor.addressOf(cell);
    const row = ownRow(list, cell);
    const step = event.shiftKey ? -1 : 1;
    const edit = row && list.rowEditor?.editOf(row);
    // A button or a link has no use for these.
    if (/^(Arrow|Page|Home|End)/.test(key) && target.matches('[data-mv-action], a[href]')) {
      return onCell(event, cell);
    }
    if (key === 'Escape') cursor.cancel(cell);
    else if (key === 'Tab') {
      const controls = [...cell.querySelectorAll(FOCUSABLE)].filter(
        (each) => !each.matches('[data-mv-part=calendar-button]'),
      );
      if (step < 0) controls.reverse();
      const rest = controls.slice(controls.indexOf(target) + 1);
      if (controls.includes(target) && focusFirst(rest)) return true;
      return tab(address, step);
    } else if (key === 'Enter' && target.matches('input, select, textarea')) {
      if (event.shiftKey && target.matches('textarea')) return false;
      cursor.move({ ...address, row: Math.max(address.row + step, 0) });
      if (edit && !edit.isSaving && row.element.matches(':focus-within')) void edit.save();
    } else return false;
    return true;
  };

  const onCell = (event: KeyboardEvent, cell: HTMLTableCellElement): boolean => {
    const { key, shiftKey, altKey } = event;
    const isCommand = (event.ctrlKey || event.metaKey) && !altKey;
    const shortcut = shortcutOf(event);
    const row = ownRow(list, cell);
    if (row) selection.find();
    else selection.select(cursor.addressOf(cell));
    const { active, corner } = selection;
    const last = { row: sheet.height - 1, column: sheet.width - 1 };
    const to = altKey ? undefined : targetOf(key, shiftKey ? corner : active, isCommand, last);

    if (to) cursor.move(to, shiftKey);
    else if (key === 'Tab') return tab(active, shiftKey ? -1 : 1);
    else if (key === 'Escape') {
      if (row) void list.rowEditor?.editOf(row)?.discard();
      cursor.move(active);
    } else if (shortcut === 'z' || shortcut === 'y') {
      goToChange(stepHistory(list, shortcut === 'y' || shiftKey ? 'redo' : 'undo').at(-1));
    } else if (shortcut === 'a') selection.select({ row: 0, column: 0 }, last);
    else if (isCommand && key === ' ') selection.select({ ...active, row: 0 }, { ...corner, row: last.row });
    else if (!row) return (key === 'Enter' || key === ' ') && press(cell, shiftKey);
    else if (shiftKey && key === ' ') {
      selection.select({ ...active, column: 0 }, { ...corner, column: last.column });
    } else if (shortcut === 'd') void clipboard.fillDown();
    else if (key === 'Delete' || key === 'Backspace') void clipboard.clear();
    else if (key === 'Enter' || key === 'F2') cursor.edit(cell, false);
    else if (!isCommand && (/^.$/u.test(key) || key === 'Process' || key === 'Dead')) {
      return typeInto(cell, key);
    } else return false;

    cursor.mark();
    const [rows, columns] = (['row', 'column'] as const).map(
      (axis) => Math.abs(selection.corner[axis] - selection.active[axis]) + 1,
    );
    if (rows && columns && rows * columns > 1 && (to ?? (shortcut === 'a' || key === ' '))) {
      list.announce(tell(list.host, 'selectedCells', { rows, columns }));
    }
    return true;
  };

  /** The character goes to whatever has the focus after this. */
  const typeInto = (cell: HTMLTableCellElement, key: string): boolean => {
    if (!cursor.edit(cell, true)) return key === ' ';
    const control = (typedInto = focusedElement(list.host));
    if (!(control instanceof HTMLInputElement) || control.type !== 'checkbox') return false;
    if (key === ' ') control.click();
    cursor.move(selection.active);
    return true;
  };

  /** Shows what an undo or a redo has changed. A selection that holds it stays. */
  const goToChange = (update: Update | undefined) => {
    const [state] = update?.store === list.store ? update.rows : [];
    const position = revealRow(list, state)?.position;
    if (!state || position === undefined) return;
    const fields = update?.edited.get(state) ?? [];
    const edited = sheet.columnsFor(state).findIndex((each) => each && fields.includes(each.field));
    const to = { row: position, column: edited < 0 ? selection.active.column : edited };
    const { active, corner } = selection;
    const isSelected = (['row', 'column'] as const).every(
      (axis) => (to[axis] - active[axis]) * (to[axis] - corner[axis]) <= 0,
    );
    if (!isSelected) cursor.move(to);
    else {
      sheet
        .cellOf(renderedRows.get(state)?.element, to.column)
        ?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
    }
  };

  const press = (cell: Element, shiftKey: boolean): boolean => {
    return !!cell
      .querySelector('button')
      ?.dispatchEvent(new MouseEvent('click', { bubbles: true, shiftKey }));
  };

  /** Past the last cell, the browser takes the focus out of the grid. */
  const tab = ({ row, column }: Address, step: number): boolean => {
    const { height, width } = sheet;
    const index = (row + 1) * width + column + step;
    if (index < 0 || index >= (height + 1) * width) return false;
    cursor.move({ row: Math.floor(index / width) - 1, column: index % width });
    return true;
  };

  const targetOf = (
    key: string,
    { row, column }: Address,
    isCommand: boolean,
    last: Address,
  ): Address | undefined => {
    const { host: grid } = list;
    const far = isCommand ? Infinity : 1;
    const onward = getComputedStyle(grid).direction === 'rtl' ? -far : far;
    const rowHeight = list.shown.at(-1)?.element.offsetHeight || 32;
    const page = Math.max(Math.floor(Math.min(grid.clientHeight, innerHeight) / rowHeight) - 3, 1);
    const targets: Record<string, Address | undefined> = {
      ArrowUp: { row: isCommand ? 0 : row - 1, column },
      ArrowDown: { row: row + far, column },
      ArrowLeft: { row, column: column - onward },
      ArrowRight: { row, column: column + onward },
      Home: { row: isCommand ? 0 : row, column: 0 },
      End: { row: isCommand ? last.row : row, column: last.column },
      PageUp: { row: Math.max(row - page, 0), column },
      PageDown: { row: row + page, column },
    };
    return targets[key];
  };

  // This runs after the control's own listener, which may need the key for its popup.
  const onKey = (event: KeyboardEvent) => {
    const cell = cursor.cellAround(event.target);
    if (!cell || event.defaultPrevented || /^(Shift|Control|Meta|Alt)$/.test(event.key)) return;
    const letsGo = tabLeaves;
    tabLeaves = event.key === 'Escape' && event.target === cell;
    if (event.key === 'Tab' && letsGo) return;
    if (event.target === cell ? onCell(event, cell) : inCell(event, cell)) {
      consume(event);
    }
  };
  // This runs before the control's own listener, which would step a number.
  const onEntryKey = (event: KeyboardEvent) => {
    const key = event.target === typedInto && !event.shiftKey ? keyOf(event) : '';
    const cell = cursor.cellAround(typedInto);
    if (key === 'F2') typedInto = null;
    if (!cell || !key.startsWith('Arrow') || typedInto?.matches('select, [role=combobox], [list]')) return;
    const last = { row: sheet.height - 1, column: sheet.width - 1 };
    const to = targetOf(key, cursor.addressOf(cell), false, last);
    consume(event);
    if (to) cursor.move({ ...to, row: Math.max(to.row, 0) });
  };
  list.host.addEventListener('keydown', onEntryKey, { capture: true, signal });
  list.host.addEventListener('keydown', onKey, { signal });
  for (const type of ['pointerdown', 'focusout']) {
    list.host.addEventListener(type, () => isWriting() || (typedInto = null), { signal });
  }
}
