/** Add, delete, move, undo, redo and reset. Each asks the rules, then the page, and only then changes anything. */

import { ChangeEvent, type ChangeCause } from '../../../dom/change-event.ts';
import { catchUp, ownWrites } from '../../../dom/own-writes.ts';
import { focusedElement, focusFirst } from '../../../dom/tree.ts';
import type { Step } from '../../../store/history.ts';
import { RowEvent, RowMoveEvent } from '../events.ts';
import { focusNear } from '../focus.ts';
import { settle } from '../follow.ts';
import { settleKeys } from '../keys.ts';
import type { DomCollection } from '../list-controller.ts';
import { connected, domCollections, domRowsOf } from '../registry.ts';
import type { DomRow } from '../rendered-row.ts';
import { canAdd, canDelete, canMove, isDisabled } from '../rules.ts';
import { createRow } from '../templates/create-row.ts';

export function addRow(
  dom: DomCollection,
  data: unknown,
  rowType?: string | number,
  index?: number,
): DomRow | undefined {
  const { collection, host, rowTypes } = dom;
  const choice = rowType ?? rowTypes.choiceFor(data);
  const type = rowTypes.require(choice);
  if ((!type && rowTypes.all.length > 0) || !canAdd(dom, type)) return undefined;

  const keeper = dom.window?.keeper;
  const at = clamp(index ?? Infinity, keeper ? dom.length : collection.rows.length);
  const domRow = ownWrites(() => createRow(dom, data, type, choice));
  if (!domRow) return undefined;
  const { element, row } = domRow;
  if (!host.dispatchEvent(new RowEvent('mv-before-row-add', element, at, row.type))) return undefined;

  domRow.read();
  if (keeper) keeper.add(domRow, at);
  else {
    collection.insert(row, at);
    ownWrites(() => dom.notify((feature) => feature.rowScanned?.(domRow)));
  }
  show([dom], 'add', new RowEvent('mv-row-add', element, at, row.type));
  announce(dom, dom.translate('added', { position: at + 1, total: dom.length }));
  return domRow;
}

export function deleteRow(domRow: DomRow): boolean {
  const { element, home, row } = domRow;
  const keeper = home.window?.keeper;
  const position = keeper ? keeper.indexOf(domRow) : domRow.position;
  if (position < 0 || !canDelete(domRow)) return false;
  if (!home.host.dispatchEvent(new RowEvent('mv-before-row-delete', element, position, row.type))) {
    home.deleteRequests.add(row);
    followPage(domRow);
    return false;
  }
  if (keeper) keeper.delete(domRow);
  else home.collection.remove(row);
  show([home], 'delete', new RowEvent('mv-row-delete', element, position, row.type));
  announce(home, home.translate('deleted'));
  return true;
}

/** Moves `rows`, all of one collection, so that the first of them is at `index` in `to`. */
export function moveRows(rows: readonly DomRow[], to: DomCollection, index: number): boolean {
  const from = rows[0]?.home;
  if (!from || !canMove(rows, to)) return false;
  const at = clamp(index, to.collection.rows.length - (from === to ? rows.length : 0));
  const fromIndexes = rows.map(({ position }) => position);
  if (from === to && fromIndexes.every((position, offset) => position === at + offset)) return false;

  const move = { elements: rows.map(({ element }) => element), from: from.host, fromIndexes, index: at };
  if (!to.host.dispatchEvent(new RowMoveEvent('mv-before-row-move', move))) {
    if (rows[0]) followPage(rows[0]);
    return false;
  }
  const step = to.collection.move(
    rows.map(({ row }) => row),
    at,
  );
  if (!step) return false;
  show(collectionsOf(step), 'move', new RowMoveEvent('mv-row-move', move));

  const values = { count: rows.length, position: at + 1, total: to.collection.rows.length };
  announce(to, to.translate(from === to ? 'moved' : 'transferred', { ...values, list: labelOf(to) }));
  return true;
}

/** A framework that cancels a move or a delete makes it itself a moment later, and drops focus in doing so. */
function followPage(row: DomRow): void {
  const { element, home, position } = row;
  const focused = focusedElement(element);
  if (home.owner === 'library') home.owner = 'unknown';
  if (!home.container || !element.contains(focused)) return;
  const observer = new MutationObserver(() => {
    observer.disconnect();
    catchUp();
    if (row.position === position) return;
    if (document.activeElement === document.body && !focusFirst([focused])) focusNear(home, position);
    const values = { count: 1, position: row.position + 1, total: home.rows.length };
    announce(home, home.translate(element.isConnected ? 'moved' : 'deleted', values));
  });
  observer.observe(home.container, { childList: true });
  setTimeout(() => observer.disconnect(), 1000);
}

/** Returns the rows that the step concerned, or nothing if there was no step. */
export function travel(dom: DomCollection, direction: 'undo' | 'redo'): DomRow[] | undefined {
  const step = isDisabled(dom) ? undefined : dom.history[direction]();
  if (!step) return undefined;
  show(step.arrangements.length > 0 ? collectionsOf(step) : [dom], direction);
  announce(dom, dom.translate(direction === 'undo' ? 'undone' : 'redone'));
  return domRowsOf(step.rows);
}

/** Restores the rows, their order and their values, at every depth. */
export function reset(outermost: DomCollection): void {
  const keeper = outermost.window?.keeper;
  if (keeper) {
    keeper.reset();
    outermost.host.flush();
    show([outermost], 'reset');
    return;
  }
  const touched = new Set<DomCollection>();
  const restore = (dom: DomCollection) => {
    // A framework would not know of rows that were put back.
    if (dom.owner === 'page') return;
    const strays = dom.rows.filter(({ origin }) => origin.outermost.host.form !== outermost.host.form);
    const rows = domRowsOf(dom.collection.initial);
    for (const { home } of rows) touched.add(home);
    dom.collection.reset();
    // A row from a list outside this form goes back to that list, which no reset will reach.
    for (const { origin, row } of strays) {
      if (row.owner || !origin.collection.initial.includes(row)) continue;
      origin.collection.arrange([...origin.collection.rows, row]);
      touched.add(origin);
    }
    // Outer rows must be in place before the rows inside them, which may have held them.
    touched.delete(dom);
    touched.add(dom);
    for (const row of rows) {
      row.home = dom;
      row.restore();
      const edited = row.read();
      dom.notify((feature) => feature.rowEdited?.(row, edited));
      for (const nested of row.parts.nested.keys()) restore(nested);
    }
  };
  ownWrites(() => restore(outermost));
  show([...touched], 'reset');
}

function collectionsOf({ arrangements }: Step): DomCollection[] {
  return arrangements.flatMap(({ collection }) => domCollections.get(collection) ?? []);
}

/** Makes the page and the post follow the collections, then tells the page. `event` goes to the last of them. */
export function show(collections: readonly DomCollection[], cause: ChangeCause, event?: Event): void {
  ownWrites(() => {
    for (const dom of collections) if (dom.window?.keeper) dom.window.redraw();
    for (const dom of collections) dom.place();
    for (const dom of collections) {
      // The first row of an empty list may be the first to show what kind of rows these are.
      if (dom.collection.loaded.length === 0) settleKeys(dom, dom.collection.rows, false);
      dom.outermost.notices.clear();
      dom.render();
      settle(dom.parent);
    }
    const histories = new Set(collections.map(({ history }) => history));
    for (const dom of connected) {
      if (histories.has(dom.history)) dom.notify((feature) => feature.historyChanged?.());
    }
  });
  if (event) collections.at(-1)?.host.dispatchEvent(event);
  const outermost = cause === 'reset' ? new Set(collections.map((dom) => dom.outermost)) : collections;
  for (const { host } of outermost) host.dispatchEvent(new ChangeEvent(cause));
}

export function announce(dom: DomCollection, text: string): void {
  dom.outermost.notices.announce(text);
}

function labelOf(dom: DomCollection): string {
  return dom.host.ariaLabel ?? dom.container?.ariaLabel ?? dom.translate('anotherList');
}

function clamp(index: number, max: number): number {
  return Math.max(0, Math.min(Math.trunc(index) || 0, max));
}
