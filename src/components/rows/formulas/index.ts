/** `data-mv-formula`, and the `formula` of a column or a field. This tells the lists and pages when to compute. */

import { valueListeners } from '../../../dom/controls/editors.ts';
import { languageListeners, watchLanguage } from '../../../dom/messages/messages.ts';
import { reportAfterLoad } from '../../../dom/report.ts';
import { postNumbers } from '../../inputs/plain-numbers.ts';
import { connected, nearestList, renderListeners } from '../registry.ts';
import { sheetOf, sheetOfPage } from './list-sheet.ts';
import { pageOf } from './page-fields.ts';
import { isOverwritten, RESULT } from './results.ts';
import { rowAround } from './row-formulas.ts';
import { flush } from './schedule.ts';

const roots = new Set<WeakRef<ParentNode & Node>>();
const started = new WeakSet<Node>();

export function startFormulas(root: Node): void {
  renderListeners.add(sheetOf);
  valueListeners.add(touch);
  languageListeners.add(touchAll);
  if (!started.has(root)) follow(root as Document);
  for (const list of connected) sheetOf(list);
  touchResults(root as Document);
  flush();
}

function follow(root: ParentNode & Node): void {
  started.add(root);
  postNumbers(root);
  roots.add(new WeakRef(root));
  const onEdit = ({ target }: Event) => {
    if (target instanceof Element) touch(target);
    flush();
  };
  for (const type of ['input', 'change', 'mv-change']) {
    // Capturing runs ahead of the page's own listeners. A custom element may have its value only later.
    for (const capture of [true, false]) root.addEventListener(type, onEdit, { capture });
  }
  // The event comes before the reset, and before a browser restores the values after Back.
  const later = () => setTimeout(touchAll);
  root.addEventListener('reset', later, { capture: true });
  addEventListener('pageshow', later);
  addEventListener('DOMContentLoaded', () => {
    for (const list of connected) sheetOf(list).loaded();
    touchAll();
  });
  void customElements.whenDefined('mv-text-box').then(later);
  new MutationObserver(followMarkup).observe(root, {
    subtree: true,
    childList: true,
    characterData: true,
    attributeFilter: ['data-mv-formula', 'disabled', 'name'],
  });
}

/** A list follows its own rows. This adds what it cannot see, such as text that a number input cannot read. */
function touch(element: Element): void {
  const row = rowAround(element);
  if (!row?.list.ownsFields) sheetOfPage(pageOf(element)).touch();
  else if (element.matches('[type=number]')) sheetOf(row.list).touch(row.state);
}

function touchAll(): void {
  for (const reference of roots) {
    const root = reference.deref();
    if (root) touchResults(root);
    else roots.delete(reference);
  }
  for (const list of connected) if (!list.parent) sheetOfPage(pageOf(list.host)).touch();
}

function touchResults(root: ParentNode): void {
  for (const element of root.querySelectorAll(`${RESULT}:not([data-mv-row] *, mv-form *)`)) {
    watchLanguage(element);
    sheetOfPage(pageOf(element)).touch(true);
    const list = nearestList(element);
    if (!list || list.mode) continue;
    const problem = 'A formula in its markup needs mode="batch", or rows from data.';
    reportAfterLoad(list.host, () => !list.container && !!element.closest('tbody') && problem);
  }
}

function followMarkup(records: MutationRecord[]): void {
  const targets = new Set<Element>();
  for (const { target, type, addedNodes, removedNodes } of records) {
    const element = target instanceof Element ? target : target.parentElement;
    const elements = [...addedNodes, ...removedNodes].filter((node) => node instanceof Element);
    const list = nearestList(element);
    // A morph may have put the server's text back.
    if (element && isOverwritten(element)) targets.add(element);
    if (!element || list?.container === element || (list && rowAround(element))) continue;
    if (type === 'attributes' || elements.length > 0) targets.add(element);
    for (const node of elements) if (node.isConnected) touchResults(node);
  }
  for (const element of targets) {
    const row = rowAround(element);
    if (row) sheetOf(row.list).bindRow(row);
    else sheetOfPage(pageOf(element)).touch(true);
  }
}
