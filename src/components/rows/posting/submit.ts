/** The last look at a form before it is read, for values that a script has set without firing an event. */

import { isDisabled } from '../rules.ts';
import type { DomCollection } from '../list-controller.ts';
import type { Feature } from '../feature.ts';
import { readAll } from '../follow.ts';
import { connected } from '../registry.ts';
import { catchUp } from '../../../dom/own-writes.ts';
import { nameOf, NO_FORM } from '../../../dom/controls/field-name.ts';
import { type Control, currentTexts, holdsValue, isFile } from '../../../dom/controls/control.ts';
import { checkFieldLimit } from './field-limit.ts';

export class Submitting implements Feature {
  readonly #dom: DomCollection;

  constructor(dom: DomCollection) {
    this.#dom = dom;
  }

  loaded(): void {
    if (this.#dom.parent) return;
    // Captured at the root, ahead of htmx, Turbo and the page's own listeners. The listeners hold no collection.
    const root = this.#dom.host.getRootNode();
    root.addEventListener('submit', onSubmit, { capture: true });
    root.addEventListener('formdata', onFormData, { capture: true });
    addEventListener('pageshow', onPageShow);
  }
}

function listsOf(form: EventTarget | null): DomCollection[] {
  catchUp();
  return [...connected].filter(({ container, host }) => container && host.form === form);
}

function onSubmit(event: Event): void {
  const { target: form, submitter } = event as SubmitEvent;
  const lists = listsOf(form);
  if (!(form instanceof HTMLFormElement) || lists.length === 0) return;
  for (const dom of lists) {
    dom.notices.clear();
    if (!dom.parent) readAll(dom);
  }
  const validates = !form.noValidate && !submitter?.hasAttribute('formnovalidate');
  if (
    (validates && !(lists.every(reportWithheldRadios) && lists.every(reportUndrawn))) ||
    !checkFieldLimit(lists, form, submitter)
  ) {
    event.preventDefault();
    event.stopImmediatePropagation();
  }
}

function reportUndrawn({ window }: DomCollection): boolean {
  return window?.keeper?.reportValidity() ?? true;
}

/** A radio that is left out of the post is outside the form, whose own validation then misses it. */
function reportWithheldRadios({ host, parent }: DomCollection): boolean {
  return (
    !!parent || (host.querySelector<HTMLInputElement>(`[form=${NO_FORM}]:invalid`)?.reportValidity() ?? true)
  );
}

/** `form.submit()` and `new FormData(form)` fire no submit event, and have read the form by the time of this one. */
function onFormData(event: Event): void {
  const { formData, target } = event as FormDataEvent;
  const lists = listsOf(target);
  for (const dom of lists) {
    if (!dom.window?.keeper || !dom.settings.name || isDisabled(dom)) continue;
    readAll(dom);
    dom.window.keeper.post(formData);
  }
  // Otherwise the controls are the post, and what was read is right already.
  const derived = lists.filter(
    ({ adapter, collection, window }) => !window && (adapter.json || collection.changesOnly),
  );
  for (const dom of new Set(derived.map(({ outermost }) => outermost))) {
    const stale = new Set(postedControls(dom.host).map(nameOf));
    if (!readAll(dom)) continue;
    const isStale = ([name, value]: [string, FormDataEntryValue]) =>
      name === dom.adapter.invariantMarker ? typeof value === 'string' && stale.has(value) : stale.has(name);
    for (const name of new Set([...formData].filter(isStale).map(([name]) => name))) {
      const others = formData.getAll(name).filter((value) => !isStale([name, value]));
      formData.delete(name);
      for (const value of others) formData.append(name, value);
    }
    appendControls(formData, dom.host);
  }
}

export function appendControls(formData: FormData, scope: Element): void {
  for (const control of postedControls(scope)) {
    const values = isFile(control) ? (control.files as FileList) : currentTexts(control);
    for (const value of values) formData.append(nameOf(control) ?? '', value);
  }
}

function postedControls(scope: Element): Control[] {
  const named = [...scope.querySelectorAll('[name]:not([data-mv-name], :disabled)')];
  return named.filter(holdsValue);
}

/** Browsers restore what was typed when the user comes back, some of them without an event. */
function onPageShow({ persisted }: PageTransitionEvent): void {
  const [navigation] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  if (!persisted && navigation?.type === 'navigate') return;
  setTimeout(() => {
    for (const dom of connected) if (dom.container && !dom.parent) readAll(dom);
  });
}
