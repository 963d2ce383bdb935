/**
 * ASP.NET's jQuery unobtrusive validation reads its rules once, by name, and validates the visible text. This module
 * registers added and renamed fields with it, and makes it validate an input tag's value.
 */

import { editors } from '../dom/controls/editors.ts';
import { afterClick } from '../components/inputs/after-click.ts';
import { describe, idOf } from '../dom/controls/parts.ts';

type Mark = (this: Validator, control: HTMLElement, errorClass: string, validClass: string) => void;
type ByName = Record<string, object | undefined>;
type Filter = string | ((index: number, element: HTMLElement) => boolean);

interface Validator {
  settings: { rules: ByName; messages: ByName; ignore: Filter; highlight: Mark; unhighlight: Mark };
  errorList: { element: HTMLElement }[];
  element(control: Element): void;
  form(): void;
}

/** The parts of jQuery and its two plug-ins that this module uses. */
export interface JQueryWithValidation {
  (element: Element): {
    data(key: string): unknown;
    is(filter: Filter): boolean;
    on(type: string, listener: () => void): unknown;
  };
  validator: { unobtrusive: { parseElement(control: Element): void } };
}

const INPUT_TAGS = 'mv-text-box, mv-date-input, mv-autocomplete';
const HAS_RULES = '[data-val=true]';

const shownOf = (control: Element) =>
  control.matches('[type=hidden]')
    ? control.closest(INPUT_TAGS)?.querySelector<HTMLElement>('input:not([type=hidden])')
    : undefined;

let isFollowing = false;

/** `dist/mv-controls.js` calls this itself, if the page has the plug-ins. */
export function followJqueryValidation($: JQueryWithValidation): void {
  if (isFollowing) return;
  isFollowing = true;
  const prepared = new WeakSet<Validator>();

  const register = (ruled: Element) => {
    const control = moveRulesToPosted(ruled);
    const { form, name } = control;
    if (!form?.contains(control) || !name) return;
    $.validator.unobtrusive.parseElement(control);
    const validator = $(form).data('validator') as Validator;
    const { options } = $(form).data('unobtrusiveValidation') as { options: Validator['settings'] };
    if (!prepared.has(validator)) prepare($, form, validator);
    prepared.add(validator);
    const editor = editors.get(control);
    const normalizer = editor && (() => editor.read());
    validator.settings.rules[name] = { ...options.rules[name], ...(normalizer && { normalizer }) };
    validator.settings.messages[name] = options.messages[name];
  };

  new MutationObserver((records) => {
    const changed = new Set<Element>();
    for (const { type, target, addedNodes, oldValue } of records) {
      // The name may pass to a field that has no rules, in a row of another type.
      if (oldValue) clearRules($, target as HTMLInputElement, oldValue);
      for (const node of type === 'attributes' ? [target] : addedNodes) {
        if (node instanceof Element) changed.add(node).add(node.closest(INPUT_TAGS) ?? node);
      }
    }
    for (const element of changed) {
      for (const control of element.matches(HAS_RULES) ? [element] : element.querySelectorAll(HAS_RULES)) {
        register(control);
      }
    }
  }).observe(document, {
    subtree: true,
    childList: true,
    attributeFilter: ['name'],
    attributeOldValue: true,
  });
  for (const control of document.querySelectorAll(HAS_RULES)) register(control);
}

function clearRules($: JQueryWithValidation, { form }: HTMLInputElement, name: string): void {
  const validator = form && ($(form).data('validator') as Validator | undefined);
  if (validator) validator.settings.rules[name] = {};
}

/** A typed input has moved its name to a hidden input, and the plug-in finds rules by name. */
function moveRulesToPosted(control: Element): HTMLInputElement {
  const posted = control.closest(INPUT_TAGS)?.querySelector<HTMLInputElement>('[data-mv-part=value]');
  if (!posted) return control as HTMLInputElement;
  // The plug-in derives its message's id from this, or else from a name that will change.
  idOf(posted, 'value');
  for (const attribute of control === posted ? [] : [...control.attributes]) {
    if (/^data-val(-|$)/.test(attribute.name)) {
      posted.setAttributeNode(control.removeAttributeNode(attribute));
    }
  }
  return posted;
}

function prepare($: JQueryWithValidation, form: HTMLFormElement, validator: Validator): void {
  const { settings } = validator;
  const { ignore, highlight, unhighlight } = settings;
  // The tag shows its own message for text that cannot be parsed.
  settings.ignore = (_, control) =>
    !control.matches('[name]:not([data-mv-unread]), [contenteditable]') ||
    $(shownOf(control) ?? control).is(ignore);
  const onShown = (mark: Mark, isInvalid: boolean): Mark =>
    function (control, ...classes) {
      const shown = shownOf(control);
      mark.call(this, shown ?? control, ...classes);
      if (!shown) return;
      const message = form.querySelector<HTMLElement>(
        `[data-valmsg-for="${CSS.escape((control as HTMLInputElement).name)}"]`,
      );
      describe(shown, 'rule', (isInvalid && message) || undefined);
      shown.ariaInvalid = String(isInvalid);
    };
  settings.highlight = onShown(highlight, true);
  settings.unhighlight = onShown(unhighlight, false);

  form.addEventListener('change', ({ target }) => {
    const posted = (target as Element).closest(INPUT_TAGS)?.querySelector(`[type=hidden][name]${HAS_RULES}`);
    if (posted && !$(posted).is(settings.ignore)) afterClick(() => validator.element(posted));
  });
  $(form).on('invalid-form', () => {
    const [first] = validator.errorList;
    if (first) setTimeout(() => shownOf(first.element)?.focus());
  });
  // The plug-in turns off the browser's validation, which the tags rely on.
  form.addEventListener(
    'submit',
    (event) => {
      if (event.submitter?.matches('[formnovalidate], .cancel')) return;
      const invalid = form.querySelector<HTMLInputElement>(
        `:is(${INPUT_TAGS}, mv-select) :invalid, :is(mv-grid, mv-sortable-list):invalid`,
      );
      if (!invalid) return;
      event.preventDefault();
      event.stopImmediatePropagation();
      validator.form();
      invalid.reportValidity();
    },
    { capture: true },
  );
}
