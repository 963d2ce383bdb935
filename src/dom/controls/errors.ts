import { setAttribute, words } from '../attributes.ts';
import { nextSerial } from '../ids.ts';
import { contentOf } from '../markup.ts';
import { isHidden, shownControl, type Control } from './control.ts';
import { inputTags } from './editors.ts';
import { GENERATED } from './hidden-fields.ts';
import { listTags } from './list-tags.ts';
import { SWITCHED_OFF } from './switch-off.ts';

export const ERROR = 'data-mv-error';

/** Messages by posted name (`Lines[1].Name`) or by `readPost` path (`Lines.1.Name`). */
export type FieldErrors = Readonly<Record<string, string | readonly string[]>>;

export function parseErrors(errors: unknown): unknown {
  try {
    return typeof errors === 'string' ? JSON.parse(errors) : errors;
  } catch {
    return null;
  }
}

export function showError(
  { element }: { element: Element },
  controls: readonly Control[],
  text: string,
): Element {
  const message = Object.assign(document.createElement('span'), {
    id: `mv-error-${nextSerial()}`,
    textContent: text,
  });
  message.setAttribute(ERROR, '');
  message.setAttribute(GENERATED, '');
  const shown = controls.filter((control) => !isHidden(control));
  const last = shown.at(-1);
  const tag = last?.parentElement && inputTags.has(last.parentElement) ? last.parentElement : last;
  const beside =
    last?.closest('[data-mv-part=radios]') ??
    last?.closest('label, mv-edit-display') ??
    labelAfter(last) ??
    tag;
  // Inside a label it would become part of the field's name.
  if (beside && beside !== element && element.contains(beside)) beside.after(message);
  else contentOf(element).append(message);
  for (const control of shown) {
    // A list is a group, which cannot be invalid to a screen reader.
    if (!listTags.has(control)) control.setAttribute('aria-invalid', 'true');
    control.setAttribute(
      'aria-describedby',
      [...words(control.getAttribute('aria-describedby')), message.id].join(' '),
    );
  }
  return message;
}

/** A checkbox's label follows it, perhaps after its hidden input, and must stay beside it. */
function labelAfter(control: Control | undefined): Element | undefined {
  let next = control?.type === 'checkbox' ? control.nextElementSibling : null;
  if (next?.matches('[type=hidden]')) next = next.nextElementSibling;
  return next instanceof HTMLLabelElement && next.control === control ? next : undefined;
}

export function dismissAt(control: Element, scope: Element): void {
  for (const id of words(control.getAttribute('aria-describedby'))) {
    const message = scope.querySelector(`#${CSS.escape(id)}[${ERROR}]`);
    if (message) dismiss(message, scope);
  }
}

export function dismissErrors(scope: Element): void {
  for (const message of scope.querySelectorAll(`[${ERROR}][${GENERATED}]`)) dismiss(message, scope);
}

export function dismiss(message: Element, scope: Element): void {
  for (const control of scope.querySelectorAll(`[aria-describedby~="${CSS.escape(message.id)}"]`)) {
    const others = words(control.getAttribute('aria-describedby')).filter((id) => id !== message.id);
    setAttribute(control, 'aria-describedby', others.join(' ') || undefined);
    control.removeAttribute('aria-invalid');
  }
  message.remove();
}

/** Returns the visible controls. For a field that is in several views, those are the ones in the selected view. */
export function shownFor(controls: readonly Control[]): Control[] {
  return controls
    .filter((control) => !control.hasAttribute(SWITCHED_OFF))
    .map(shownControl)
    .filter((control) => !isHidden(control) && !control.matches('mv-text-box[hidden] > *'));
}
