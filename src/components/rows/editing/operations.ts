import { ChangeEvent } from '../../../dom/change-event.ts';
import { catchUp, ownWrites } from '../../../dom/own-writes.ts';
import { focusedElement, focusFirst } from '../../../dom/tree.ts';
import { moving, type Update } from '../../../store/change.ts';
import type { Direction } from '../../../store/history.ts';
import type { RowState } from '../../../store/row-state.ts';
import { RowEvent, RowMoveEvent } from '../events.ts';
import { focusNear } from '../focus.ts';
import type { RowHost } from '../host.ts';
import type { Place } from '../new-row-place.ts';
import { absorb, readAll, typingOptions } from '../read-controls.ts';
import { rowHosts } from '../registry.ts';
import type { RenderedRow } from '../rendered-row.ts';
import { revealRow } from '../reveal-row.ts';
import { canAdd, canDelete, canMove, isDisabled } from '../rules.ts';
import { renderNew } from '../templates/create-row.ts';

/** Add, delete, move, undo, redo and reset. The first three check the rules and ask the page before they change the store. */

/** Lists in which the page has cancelled a move or a delete. If their rows then change, it renders them itself. */
export const pageOwned = new WeakMap<RowHost, 'maybe' | 'yes'>();
/** Rows whose delete was cancelled, perhaps by a framework that will remove them itself. */
export const deleteRequests = new WeakSet<RowState>();

export function addRow(
  list: RowHost,
  data: unknown,
  rowType?: string | number,
  place?: Place,
): RenderedRow | undefined {
  const { host, listed, rowTypes, store } = list;
  const choice = rowType ?? rowTypes.choiceFor(data);
  const type = rowTypes.require(choice);
  if ((!type && rowTypes.all.length > 0) || !canAdd(list, type)) return undefined;
  const index = clamp(place?.index ?? Infinity, store.length);
  const row = ownWrites(() => renderNew(list, data, choice));
  if (!row) return undefined;
  const { element, state } = row;
  const at = row.isOpen ? (place?.position ?? listed.length) : index;
  if (!host.dispatchEvent(new RowEvent('mv-before-row-add', element, at, state.type))) return undefined;
  absorb(row);
  if (row.isOpen) list.openRows.add(row);
  const options = row.isOpen ? typingOptions(row) : { undoable: true };
  const updates = list.apply(
    [{ op: 'insert', row: state, index, position: place?.position }],
    'add',
    options,
  );
  revealRow(list, state);
  publish(updates, new RowEvent('mv-row-add', element, at, state.type));
  list.announce(
    list.translate('added', { position: at + 1, total: row.isOpen ? listed.length : store.length }),
  );
  return row;
}

export function deleteRow(row: RenderedRow): boolean {
  const { element, list, state, storeIndex } = row;
  if (storeIndex < 0 || !canDelete(row)) return false;
  if (!list.host.dispatchEvent(new RowEvent('mv-before-row-delete', element, storeIndex, state.type))) {
    deleteRequests.add(state);
    followPage(row);
    return false;
  }
  const updates = list.apply([{ op: 'delete', row: state }], 'delete', { undoable: true });
  publish(updates, new RowEvent('mv-row-delete', element, storeIndex, state.type));
  list.announce(list.translate('deleted'));
  return true;
}

/** Moves `rows`, which are all of one list, so that the first of them is at `index` in `to`. */
export function moveRows(rows: readonly RenderedRow[], to: RowHost, index: number): boolean {
  const [first] = rows;
  if (!first || !canMove(rows, to)) return false;
  const from = first.list;
  const at = clamp(index, to.store.length - (from === to ? rows.length : 0));
  const fromIndexes = rows.map(({ storeIndex }) => storeIndex);
  if (from === to && fromIndexes.every((each, offset) => each === at + offset)) return false;
  const move = { elements: rows.map(({ element }) => element), from: from.host, fromIndexes, index: at };
  if (!to.host.dispatchEvent(new RowMoveEvent('mv-before-row-move', move))) {
    followPage(first);
    return false;
  }
  const states = rows.map(({ state }) => state);
  for (const row of rows) row.isKept = true;
  const updates = to.apply(moving(states, to.store, at), 'move', { undoable: true });
  revealRow(to, states[0]);
  publish(updates, new RowMoveEvent('mv-row-move', move));
  const values = { count: rows.length, position: at + 1, total: to.store.length };
  to.announce(to.translate(from === to ? 'moved' : 'transferred', { ...values, list: labelOf(to) }));
  return true;
}

/** A framework that cancels a move or a delete makes it itself a moment later, and drops the focus in doing so. */
function followPage(row: RenderedRow): void {
  const { element, list, position } = row;
  const focused = focusedElement(element);
  if (!pageOwned.has(list)) pageOwned.set(list, 'maybe');
  if (!list.container || !element.contains(focused)) return;
  const observer = new MutationObserver(() => {
    observer.disconnect();
    catchUp();
    if (row.position === position) return;
    if (document.activeElement === document.body && !focusFirst([focused])) focusNear(list, position);
    const values = { count: 1, position: row.position + 1, total: list.store.length };
    list.announce(list.translate(element.isConnected ? 'moved' : 'deleted', values));
  });
  observer.observe(list.container, { childList: true });
  setTimeout(() => observer.disconnect(), 1000);
}

/** Undoes or redoes one step. Returns no updates if there is none. */
export function stepHistory(list: RowHost, direction: Direction): Update[] {
  const updates = isDisabled(list) ? [] : ownWrites(() => list.store.travel(direction));
  publish(updates);
  if (updates.length > 0) list.announce(list.translate(direction === 'undo' ? 'undone' : 'redone'));
  return updates;
}

/** Restores the rows, their order and their values, at every depth. */
export function reset(outermost: RowHost): void {
  const hosts = new Set<HTMLElement>();
  const restore = (list: RowHost) => {
    // A framework that renders the rows would not know about restored ones.
    if (pageOwned.get(list) === 'yes') return;
    const strays = list.rows.filter(({ origin }) => origin.outermost.host.form !== outermost.host.form);
    const updates = list.apply([{ op: 'reset' }], 'reset');
    // A row from a list outside this form goes back to that list, which no reset will reach.
    for (const { origin, state } of strays) {
      if (state.owner || !origin.store.initialRows.includes(state)) continue;
      updates.push(...origin.apply([{ op: 'insert', row: state, index: Infinity }], 'reset'));
    }
    for (const { store } of updates) hosts.add((rowHosts.get(store) ?? list).outermost.host);
    // A form that was rendered again after a rejected post goes back to the values that it was rendered with.
    for (const row of list.rows) row.restore();
    readAll(list);
    // Outer rows must be in place before the rows inside them, which may have held them.
    for (const row of list.rows) for (const nested of row.parts.nested.keys()) restore(nested);
  };
  ownWrites(() => restore(outermost));
  outermost.notices.clear();
  for (const host of hosts) host.dispatchEvent(new ChangeEvent('reset'));
}

/** Fires the events for a change that the user has made. `event` is fired on the list that was changed last. */
export function publish(updates: readonly Update[], event?: Event): void {
  const lists = updates.flatMap(({ store }) => rowHosts.get(store) ?? []);
  for (const { outermost } of lists) outermost.notices.clear();
  if (event) lists.at(-1)?.host.dispatchEvent(event);
  for (const [index, { cause }] of updates.entries()) {
    lists[index]?.host.dispatchEvent(new ChangeEvent(cause));
  }
}

function labelOf(list: RowHost): string {
  return list.host.ariaLabel ?? list.container?.ariaLabel ?? list.translate('anotherList');
}

function clamp(index: number, max: number): number {
  return Math.max(0, Math.min(Math.trunc(index) || 0, max));
}
