import { focusedElement } from '../../dom/tree.ts';
import type { RowState } from '../../store/row-state.ts';
import type { RowHost } from './host.ts';
import { placeRows } from './placement.ts';
import { ownRow, renderedRows, renderListeners } from './registry.ts';
import type { RenderedRow } from './rendered-row.ts';
import { layoutOf } from './row-type.ts';
import { completeRow, isServed, refill, renderState } from './templates/create-row.ts';

/** Gives an element to each row that the view picks, and takes it from the others. */
export class RowElements {
  rows: readonly RenderedRow[] = [];
  shown: readonly RenderedRow[] = [];
  readonly offscreen = new Set<RenderedRow>();
  readonly #list: RowHost;

  constructor(list: RowHost) {
    this.#list = list;
  }

  pick(): void {
    const list = this.#list;
    const { store, view } = list;
    const picked = view.pick().map(([id, position]) => [store.get(id), position] as const);
    const staying = new Set(picked.map(([state]) => renderedRows.get(state)));
    const leaving = new Set(this.rows.filter((row) => !staying.has(row) && row.list === list));
    const spare = new Set(view.isVirtual ? [...leaving].filter(isRecyclable) : []);
    const rows: RenderedRow[] = [];
    for (const [state, position] of picked) {
      const row = renderedRows.get(state) ?? this.#recycle(spare, state) ?? renderState(list, state);
      if (!row) continue;
      leaving.delete(row);
      // Its buttons and texts may have changed while it was outside the page.
      if (this.offscreen.delete(row)) row.isBound = false;
      // It may come from a virtual grid, whose names it still has.
      if (!row.isComplete && list.mode === 'batch' && list.hasEveryRow) completeRow(row);
      row.list = list;
      row.position = position;
      rows.push(row);
    }
    for (const row of leaving) this.#remove(row);
    for (const row of this.offscreen) if (row.state.owner !== store) this.offscreen.delete(row);
    this.rows = rows;
    const isInOrder = rows.every(({ position }, index) => position === index) || view.isVirtual;
    this.shown = isInOrder
      ? rows
      : rows.filter(({ position }) => position >= 0).sort((a, b) => a.position - b.position);
    for (const row of rows) {
      if (row.isBound) continue;
      row.isBound = true;
      list.notify((hooks) => hooks.bindRow?.(row));
    }
  }

  place(): void {
    const { container } = this.#list;
    const { rows, shown } = this;
    if (!container) return;
    const elementsOf = (some: readonly RenderedRow[]) => some.map(({ element }) => element);
    if (shown !== rows && rows.some(({ element }) => element.parentNode !== container)) {
      placeRows(container, elementsOf(rows));
    }
    // Chromium scrolls to a focused element that is moved, which would take back the user's scrolling.
    const focused = this.#list.view.isVirtual ? ownRow(this.#list, focusedElement(container)) : undefined;
    placeRows(container, elementsOf(shown), focused?.element);
  }

  discard(row: RenderedRow): void {
    if (renderedRows.get(row.state) === row) renderedRows.delete(row.state);
    this.offscreen.delete(row);
    this.#list.openRows.delete(row);
  }

  /** Gives `state` the element of a row that has left the viewport, which is much faster than making one. */
  #recycle(spare: Set<RenderedRow>, state: RowState): RenderedRow | undefined {
    // An `onRowReady` callback may have changed a row in any way, and expects to be called for each new one.
    if (spare.size === 0 || renderListeners.size > 0 || !state.source || isServed(state.source)) {
      return undefined;
    }
    const { rowTypes } = this.#list;
    const choice = rowTypes.choiceFor(state.source);
    const type = rowTypes.find(choice);
    const layout = layoutOf(type, false);
    for (const row of layout?.isReusable ? spare : []) {
      const isAlike = row.madeFrom === layout || layout?.root.isEqualNode(row.madeFrom?.root ?? null);
      if (!isAlike || row.state.type !== type?.name) continue;
      spare.delete(row);
      this.#release(row);
      row.madeFrom = layout;
      refill(row, state);
      rowTypes.assign(row, type, choice);
      return row;
    }
    return undefined;
  }

  #remove(row: RenderedRow): void {
    const { container, hasEveryRow, mode } = this.#list;
    const { element, state } = row;
    row.position = -1;
    if (renderedRows.get(element) === row) {
      if (element.parentNode === container) element.remove();
      // A script has put it elsewhere in the page.
      else if (element.isConnected) row.wake();
      row.park();
    }
    // An undo brings back the same element, and what was typed stays in the controls that it was typed in.
    const isKept = hasEveryRow || (mode === 'batch' && row.isKept);
    if (!isKept) this.#release(row);
    else if (renderedRows.get(state) === row) this.offscreen.add(row);
  }

  #release(row: RenderedRow): void {
    if (renderedRows.get(row.state) !== row) return;
    this.discard(row);
    this.#list.store.release(row.state);
  }
}

function isRecyclable({ element, isKept, isOpen, madeFrom, state }: RenderedRow): boolean {
  if (isKept || isOpen || !madeFrom?.isReusable || state.errors.size > 0) return false;
  return !element.matches('[aria-busy], :has([aria-invalid])') && !element.contains(focusedElement(element));
}
