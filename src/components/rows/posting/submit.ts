/** Reads the controls once more before a form is submitted, to catch values that a script has set without an event. */

import { currentTexts, holdsValue, isFile, type Control } from '../../../dom/controls/control.ts';
import { nameOf, NO_FORM } from '../../../dom/controls/field-name.ts';
import { matchEncoding } from '../../../dom/controls/form-encoding.ts';
import { ignoreRepeatedClicks } from '../../../dom/double-click.ts';
import { catchUp } from '../../../dom/own-writes.ts';
import type { Feature, RowHost } from '../host.ts';
import { readAll } from '../read-controls.ts';
import { connected } from '../registry.ts';
import { checkFieldLimit } from './field-limit.ts';
import { refuseGet } from './file-encoding.ts';
import { inheritForm } from './named-form.ts';
import { awaitsFormulas, startFormulas } from '../await-formulas.ts';

export const submitting: Feature = (list) => [
  {
    prepare: () => inheritForm(list),
    loaded() {
      if (list.parent) return;
      // Capturing at the root runs ahead of htmx, Turbo and the page's own listeners. These listeners retain no list.
      const root = list.host.getRootNode();
      root.addEventListener('submit', onSubmit, { capture: true });
      root.addEventListener('formdata', onFormData, { capture: true });
      root.addEventListener('change', onChange, { capture: true });
    },
  },
];

function listsOf(form: EventTarget | null): RowHost[] {
  catchUp();
  return [...connected].filter(({ container, host }) => container && host.form === form);
}

function onSubmit(event: Event): void {
  const { target: form, submitter } = event as SubmitEvent;
  const lists = listsOf(form);
  const [first] = lists;
  if (!(form instanceof HTMLFormElement) || !first) return;
  ignoreRepeatedClicks();
  if (awaitsFormulas(first, form)) {
    stop(event);
    void first.notices.attempt('button', () =>
      startFormulas(first).then(() => form.requestSubmit(submitter)),
    );
    return;
  }
  for (const list of lists) {
    list.notices.clear();
    if (!list.parent) readAll(list);
  }
  const validates = !form.noValidate && !submitter?.hasAttribute('formnovalidate');
  const reportValidity = () =>
    lists.every(reportWithheldRadios) &&
    lists.every(({ hooks }) => hooks.every((each) => each.reportValidity?.() ?? true));
  const posting = lists.find(postsWithForm);
  // The limits depend on the encoding.
  const hasFiles = posting && matchEncoding(form, submitter);
  if ((validates && !reportValidity()) || !checkFieldLimit(lists, form, submitter)) {
    stop(event);
    return;
  }
  if (hasFiles) refuseGet(event as SubmitEvent, posting.outermost);
}

function stop(event: Event): void {
  event.preventDefault();
  event.stopImmediatePropagation();
}

const postsWithForm = ({ mode }: RowHost) => mode === 'batch';

/** `form.submit()` fires no submit event, so the encoding also follows the choice of a file. */
function onChange({ target }: Event): void {
  const form = target instanceof HTMLInputElement && isFile(target) && target.form;
  if (form && listsOf(form).some(postsWithForm)) matchEncoding(form);
}

/** A radio that is left out of the post is outside the form, whose own validation then misses it. */
function reportWithheldRadios({ host, parent }: RowHost): boolean {
  return (
    !!parent || (host.querySelector<HTMLInputElement>(`[form=${NO_FORM}]:invalid`)?.reportValidity() ?? true)
  );
}

/** `form.submit()` and `new FormData(form)` fire no submit event, and have read the form by the time of this one. */
function onFormData(event: Event): void {
  const { formData, target } = event as FormDataEvent;
  const lists = listsOf(target);
  for (const list of lists) list.notify((hooks) => hooks.appendTo?.(formData));
  // In the other lists the controls are posted directly, so the form data is already correct.
  const derived = lists.filter(
    ({ adapter, hasEveryRow, store }) => hasEveryRow && (adapter.json || store.changesOnly),
  );
  for (const list of new Set(derived.map(({ outermost }) => outermost))) {
    const stale = new Set(postedControls(list.host).map(nameOf));
    if (!readAll(list)) continue;
    const isStale = ([name, value]: [string, FormDataEntryValue]) =>
      name === list.adapter.invariantMarker ? typeof value === 'string' && stale.has(value) : stale.has(name);
    for (const name of new Set([...formData].filter(isStale).map(([name]) => name))) {
      const others = formData.getAll(name).filter((value) => !isStale([name, value]));
      formData.delete(name);
      for (const value of others) formData.append(name, value);
    }
    appendControls(formData, list.host);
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
