/** The elements marked `data-mv-select`, inside a view list or pointing at it with `data-mv-for`. */

import { setAttribute } from '../../dom/attributes.ts';
import { report } from '../../dom/report.ts';
import { byId } from '../../dom/tree.ts';
import type { MvViewList } from './view-list.ts';

const SELECTOR = '[data-mv-select]';
const OUTSIDE = `${SELECTOR}[data-mv-for]`;
const FIELD = 'select, [type=checkbox], [type=radio]';

const roots = new WeakSet<Node>();

function listOf(selector: Element): MvViewList | undefined {
  const id = selector.getAttribute('data-mv-for');
  const start = id ? byId(selector, id) : selector;
  const list = start?.closest('mv-view-list');
  return list?.matches(':defined') && (!id || list === start) ? list : undefined;
}

export function selectorsOf(list: MvViewList): HTMLElement[] {
  const inside = list.querySelectorAll<HTMLElement>(`${SELECTOR}:not([data-mv-for])`);
  const root = list.getRootNode() as ParentNode;
  const outside = list.id
    ? root.querySelectorAll<HTMLElement>(`${SELECTOR}[data-mv-for="${CSS.escape(list.id)}"]`)
    : [];
  return [...[...inside].filter((selector) => selector.closest('mv-view-list') === list), ...outside];
}

/** Returns the view that a selector selects. If it names none, its value is used. */
function viewOf(selector: HTMLElement): string {
  return selector.dataset.mvSelect || (selector.matches(FIELD) ? (selector as HTMLInputElement).value : '');
}

/** Returns the view that the selectors in the markup choose by default, if any. */
export function defaultViewOf(selectors: readonly HTMLElement[]): string | undefined {
  const checked = selectors.find((selector) => selector.matches('input[checked]'));
  const select = selectors.find((selector) => selector instanceof HTMLSelectElement);
  const option = select?.querySelector<HTMLOptionElement>('[selected]') ?? select?.options[0];
  return checked ? viewOf(checked) : option?.value;
}

/** The view that the user has chosen before the script ran. */
export function editedViewOf(selectors: readonly HTMLElement[]): string | undefined {
  const checked = selectors.find((selector) => selector.matches('input:checked:not([checked])'));
  const select = selectors.find(
    (selector) =>
      selector instanceof HTMLSelectElement &&
      defaultViewOf([selector]) !== (selector.value || defaultViewOf([selector])),
  );
  const edited = checked ?? select;
  return edited && viewOf(edited);
}

/** Makes the initial view the selector's default too. Otherwise a collection would treat it as an edit. */
export function showDefault(selector: HTMLElement, view: string): void {
  if (selector instanceof HTMLSelectElement) {
    for (const option of selector.options) option.toggleAttribute('selected', option.value === view);
  } else if (selector.matches(FIELD)) selector.toggleAttribute('checked', viewOf(selector) === view);
}

export function showSelection(
  selector: HTMLElement,
  view: string,
  classes: readonly string[],
  isTab: boolean,
): void {
  // Without a type it is a submit button, and Enter in a field would press it.
  if (selector.matches('button:not([type])')) selector.setAttribute('type', 'button');
  if (selector instanceof HTMLSelectElement) {
    if (selector.value !== view) selector.value = view;
    return;
  }
  const isSelected = viewOf(selector) === view;
  for (const name of classes) selector.classList.toggle(name, isSelected);
  if (isTab) return;
  if (selector.matches(FIELD)) (selector as HTMLInputElement).checked = isSelected;
  else if (selector.matches('button, input, [role=button]')) {
    setAttribute(selector, 'aria-pressed', String(isSelected));
  } else setAttribute(selector, 'aria-current', isSelected && 'true');
}

/** All view lists in a page share one set of listeners, which retains none of them. */
export function listenForSelectors(list: MvViewList): void {
  const root = list.getRootNode();
  // The capture phase updates the posted value before the page's own listeners run.
  for (const type of ['input', 'change']) root.addEventListener(type, onEdit, { capture: true });
  root.addEventListener('click', onClick);
  if (!list.id || roots.has(root)) return;
  roots.add(root);
  new MutationObserver(onNodesAdded).observe(root, { subtree: true, childList: true });
}

function select(selector: HTMLElement, view: string): void {
  const list = listOf(selector);
  const id = selector.dataset.mvFor;
  if (list) list.selectByUser(view);
  else if (id) report(selector, `data-mv-for names "${id}", but no view list has that id. Give one that id.`);
}

function onEdit({ target }: Event): void {
  if (!(target instanceof HTMLElement) || !target.matches(`${SELECTOR}:is(${FIELD})`)) return;
  if (target instanceof HTMLSelectElement) select(target, target.value);
  // If the `input` handler has restored the checked state, the `change` event is stale.
  else if (target.matches(':checked')) select(target, viewOf(target));
  else if (listOf(target)?.value === viewOf(target)) select(target, '');
}

function onClick(event: Event): void {
  const selector = event.target instanceof Element ? event.target.closest<HTMLElement>(SELECTOR) : null;
  if (!selector || selector.matches(FIELD) || event.defaultPrevented) return;
  event.preventDefault();
  select(selector, viewOf(selector));
}

function onNodesAdded(records: MutationRecord[]): void {
  for (const node of records.flatMap(({ addedNodes }) => [...addedNodes])) {
    if (!(node instanceof Element)) continue;
    for (const selector of node.matches(OUTSIDE) ? [node] : node.querySelectorAll(OUTSIDE)) {
      listOf(selector)?.requestUpdate();
    }
  }
}
