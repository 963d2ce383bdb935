import { oneOf } from '../../dom/attributes.ts';
import { catchUp } from '../../dom/own-writes.ts';
import { report } from '../../dom/report.ts';
import { byId } from '../../dom/tree.ts';
import type { RowState } from '../../store/row-state.ts';
import { ACTIONS, type Action } from './action-names.ts';
import type { Feature, RowHost } from './host.ts';
import { startPageFeatures } from './page-features.ts';
import { nearestList, nearestRow, ownRow, renderedRows, rowHosts } from './registry.ts';

/** The row that last had focus in each list. A toolbar's row buttons act on it. */
const activeRows = new WeakMap<RowHost, RowState>();
/** The actions that a user repeats by clicking quickly. */
const REPEATED = /^(add|move-up|move-down|undo|redo)$/;
let lastAction: Action | undefined;

/** Hands each click on a `data-mv-action` button to the first feature that takes it. */
export const actions: Feature = (list, signal) => {
  const { host } = list;
  const onClick = (event: Event) => {
    const button = buttonOf(event);
    if (button && !button.dataset.mvFor && nearestList(event.target) === list) act(list, button, event);
  };
  const onFocus = ({ target }: Event) => {
    const state = ownRow(list, target)?.state;
    if (state) activeRows.set(list, state);
  };
  host.addEventListener('click', onClick, { signal });
  host.addEventListener('focusin', onFocus, { signal });
  return [
    {
      loaded() {
        if (list.parent) return;
        const root = host.getRootNode() as Document;
        const places = [root, ...list.rowTypes.templates.map(({ content }) => content)];
        void list.notices.attempt('features', () => startPageFeatures(root, places));
        // One listener serves every list in a page, and retains none of them.
        root.addEventListener('click', onOutsideClick);
        list.notices.prepare();
      },
    },
  ];
};

function buttonOf(event: Event): HTMLElement | undefined {
  return event
    .composedPath()
    .find((node): node is HTMLElement => node instanceof HTMLElement && !!node.dataset.mvAction);
}

function onOutsideClick(event: Event): void {
  const button = buttonOf(event);
  const id = button?.dataset.mvFor;
  if (!button || !id || button.getRootNode() !== event.currentTarget) return;
  const list = rowHosts.get(byId(button, id) ?? button);
  if (list) act(list, button, event);
  else report(button, `data-mv-for names "${id}", but no grid or list has that id. Give one that id.`);
}

function act(list: RowHost, button: HTMLElement, event: Event): void {
  if (!list.container || event.defaultPrevented) return;
  event.preventDefault();
  catchUp();
  const action = oneOf('data-mv-action', button.dataset.mvAction, ACTIONS, list.report);
  // The first click of a double click may have put another button, or another row's, under the pointer.
  if ((event as MouseEvent).detail > 1 && (action !== lastAction || !REPEATED.test(action ?? ''))) return;
  lastAction = action;
  const around = nearestRow(button);
  const active = activeRows.get(list);
  const row =
    around?.list === list ? around : active?.owner === list.store ? renderedRows.get(active) : undefined;
  if (action) list.hooks.some((hooks) => hooks.act?.(action, row, button));
}
