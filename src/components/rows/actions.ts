/** What `data-mv-action` buttons and the undo keys do. */

import { oneOf } from '../../dom/attributes.ts';
import { catchUp } from '../../dom/own-writes.ts';
import { report } from '../../dom/report.ts';
import { byId, focusedElement } from '../../dom/tree.ts';
import { confirmDelete } from './editing/confirm-delete.ts';
import { addRow, announce, deleteRow, moveRows, travel } from './editing/operations.ts';
import type { Feature } from './feature.ts';
import { focusNear, focusRow } from './focus.ts';
import type { DomCollection } from './list-controller.ts';
import { domCollections, nearestCollection, nearestRow, ownRow } from './registry.ts';
import type { DomRow } from './rendered-row.ts';
import { canDelete, lackOfRoom, lackOfRows, postsOrder } from './rules.ts';
import { ROW_TYPE } from './templates/row-types.ts';

export const ACTIONS = [
  ...(['add', 'delete', 'move-up', 'move-down', 'undo', 'redo'] as const),
  ...(['edit', 'save', 'cancel', 'show-detail', 'edit-detail', 'add-detail'] as const),
  ...(['columns', 'import', 'export'] as const),
];
export type Action = (typeof ACTIONS)[number];

const TEXT_ENTRY =
  'textarea, input:not([type=checkbox], [type=radio], [type=button], [type=file], [type=range], [type=color])';

/** The row that last had focus in each collection: the one that a toolbar's row buttons act on. */
const activeRows = new WeakMap<DomCollection, DomRow>();

let lastAction: Action | undefined;

export class Actions implements Feature {
  readonly #dom: DomCollection;

  constructor(dom: DomCollection) {
    this.#dom = dom;
    const { host } = dom;
    host.addEventListener('click', (event) => {
      const button = buttonOf(event);
      if (button && !button.dataset.mvFor && nearestCollection(event.target) === dom) act(dom, button, event);
    });
    host.addEventListener('focusin', ({ target }) => {
      const row = ownRow(dom, target);
      if (row) activeRows.set(dom, row);
    });
    host.addEventListener('keydown', (event) => this.#onKey(event));
  }

  loaded(): void {
    // One listener serves every collection in a page, and holds none of them.
    if (!this.#dom.parent) this.#dom.host.getRootNode().addEventListener('click', onOutsideClick);
  }

  #onKey(event: KeyboardEvent): void {
    const key = (event.ctrlKey || event.metaKey) && !event.altKey ? event.key.toLowerCase() : '';
    const [origin] = event.composedPath();
    // In a text box the keys undo typing, which is the browser's to do.
    const isTyping =
      origin instanceof HTMLElement && (origin.matches(TEXT_ENTRY) || origin.isContentEditable);
    // A spreadsheet's cell has keys of its own.
    const isCell = origin instanceof HTMLTableCellElement;
    if ((key !== 'z' && key !== 'y') || isTyping || isCell || event.defaultPrevented) return;
    if (undoOrRedo(this.#dom, key === 'y' || event.shiftKey ? 'redo' : 'undo')) event.preventDefault();
  }
}

function buttonOf(event: Event): HTMLElement | undefined {
  return event
    .composedPath()
    .find((node): node is HTMLElement => node instanceof HTMLElement && !!node.dataset.mvAction);
}

function onOutsideClick(event: Event): void {
  const button = buttonOf(event);
  const id = button?.dataset.mvFor;
  if (!button || !id || button.getRootNode() !== event.currentTarget) return;
  const dom = domCollections.get(byId(button, id) ?? button);
  if (dom) act(dom, button, event);
  else report(button, `data-mv-for names "${id}", but no grid or list has that id. Give one that id.`);
}

function act(dom: DomCollection, button: HTMLElement, event: Event): void {
  if (!dom.container || event.defaultPrevented) return;
  event.preventDefault();
  catchUp();
  const action = oneOf('data-mv-action', button.dataset.mvAction, ACTIONS, dom.report);
  // The first click of a double one may have put another button under the pointer.
  if ((event as MouseEvent).detail > 1 && action !== lastAction) return;
  lastAction = action;
  const around = nearestRow(button);
  const holder = around?.home === dom ? around : undefined;
  const active = activeRows.get(dom);
  const row = holder ?? (active?.row.owner === dom.collection ? active : undefined);

  if (!action || dom.features.some((feature) => feature.act?.(action, row, button))) return;
  if (action === 'add') {
    add(
      dom,
      button.getAttribute(ROW_TYPE) ?? undefined,
      holder && (dom.window?.keeper?.indexOf(holder) ?? holder.position) + 1,
    );
  } else if (action === 'undo' || action === 'redo') undoOrRedo(dom, action, button);
  else if (action === 'delete' && row) remove(row);
  else if (action.startsWith('move') && row && checkOrder(dom)) {
    moveRows([row], dom, row.position + (action === 'move-up' ? -1 : 1));
  }
}

/** Reports a move that could not be posted. */
export function checkOrder(dom: DomCollection): boolean {
  if (!postsOrder(dom) && !dom.isPartial) {
    dom.report('With post="changes" a move needs order-field. Set it, or leave move out of operations.');
  }
  return postsOrder(dom);
}

export function add(dom: DomCollection, rowType: string | undefined, index: number | undefined): void {
  const row = addRow(dom, undefined, rowType, index);
  if (row) focusRow(row);
  else explain(dom, lackOfRoom(dom));
}

export function remove(row: DomRow): void {
  if (row.home.host.confirmDelete && canDelete(row)) void confirmDelete(row, removeNow);
  else removeNow(row);
}

function removeNow(row: DomRow): void {
  const { home, place } = row;
  const hadFocus = row.element.contains(focusedElement(row.element));
  if (!deleteRow(row)) {
    explain(home, lackOfRows(home));
    return;
  }
  if (!home.host.confirmDelete) home.outermost.notices.offerUndo(home.translate('deleted'));
  if (hadFocus) focusNear(home, place);
}

function undoOrRedo(dom: DomCollection, direction: 'undo' | 'redo', button?: HTMLElement): boolean {
  const focused = focusedElement(dom.host);
  const place = nearestRow(focused)?.place ?? 0;
  const rows = travel(dom, direction);
  const [row] = rows ?? [];
  // A toolbar's button keeps focus, to be pressed again. The notice's has vanished.
  if (!row || button?.isConnected) return !!rows;
  if (row.row.owner && !row.element.contains(focused)) focusRow(row);
  else if (!focused?.isConnected || button) focusNear(row.home, place);
  return true;
}

function explain(dom: DomCollection, reason: string | undefined): void {
  if (reason) announce(dom, reason);
}
