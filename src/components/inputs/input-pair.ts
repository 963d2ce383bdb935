/** The input that the user sees, and the hidden one beside it. */

import { setAttribute } from '../../dom/attributes.ts';
import { controlOf } from '../../dom/controls/parts.ts';
import { SWITCHED_OFF } from '../../dom/controls/switch-off.ts';

/** Returns the tag's visible input. If the author wrote none, it creates one with this default text. */
export function visibleInputOf(host: HTMLElement, text: string | undefined): HTMLInputElement {
  return controlOf(host, 'input', ':not([type=hidden])', (made) => (made.defaultValue = text ?? ''));
}

/** Copies the control's `form` attribute and disabled state to a hidden input. */
export function syncHiddenInput(hidden: Element, control: Element, isPosted = true): void {
  setAttribute(hidden, 'form', control.getAttribute('form') ?? false);
  hidden.toggleAttribute('disabled', !isPosted || control.hasAttribute('disabled'));
  hidden.toggleAttribute(SWITCHED_OFF, isPosted && control.hasAttribute(SWITCHED_OFF));
}
