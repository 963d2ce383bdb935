import type { InputElement } from './input-element.ts';
import { afterClick } from './after-click.ts';
import { describe, showPart } from '../../dom/controls/parts.ts';

/**
 * The control is invalid from the first wrong key, so that the form cannot be submitted. The message is only shown once
 * the user leaves the field or submits the form.
 */
export class Validation {
  readonly #host: Pick<InputElement, 'control' | 'refresh'> & HTMLElement;
  #message = '';
  #isTyping = false;
  /** Tabbing through an empty field does not show an error. */
  #isTouched = false;
  #isShown = false;

  constructor(host: Pick<InputElement, 'control' | 'refresh'> & HTMLElement) {
    this.#host = host;
    const onInput = () => {
      this.#isTouched = true;
      this.#isTyping = host.matches(':focus-within');
    };
    const reveal = () => {
      this.#isShown = true;
      host.refresh();
    };
    // A collection receives `input` first, and reading the value validates it. So typing starts at `beforeinput`.
    host.addEventListener('beforeinput', () => (this.#isTyping = true), { capture: true });
    host.addEventListener('input', onInput, { capture: true });
    host.addEventListener('invalid', reveal, { capture: true });
    host.addEventListener('focusout', ({ relatedTarget }) => {
      if (!host.contains(relatedTarget as Node | null)) afterClick(() => this.finish());
    });
  }

  /** Validates the current text, and shows any error. */
  finish(): void {
    this.#isTyping = false;
    this.#host.refresh();
  }

  reset(): void {
    this.#isTyping = this.#isTouched = this.#isShown = false;
  }

  set(message: string, isBlank: boolean): void {
    const host = this.#host;
    const { control } = host;
    // The page may have set a message of its own.
    if (message || this.#message) control.setCustomValidity(message);
    this.#message = message;

    // This includes the browser's messages, such as for `pattern`. A disabled control has none.
    const text = control.willValidate ? control.validationMessage : '';
    this.#isShown = !!text && (this.#isShown || (!this.#isTyping && (this.#isTouched || !isBlank)));
    const wasShown = !!host.querySelector(':scope > [data-mv-part=message]');
    const part = showPart(host, 'message', this.#isShown && text);
    describe(control, 'message', part);
    if (part) control.ariaInvalid = 'true';
    else if (wasShown) control.ariaInvalid = null;
  }
}
