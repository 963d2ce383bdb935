import { css } from '@lit/reactive-element';
import { property } from '../../dom/property.ts';
import { oneOf, setAttribute } from '../../dom/attributes.ts';
import { isHidden, isRadio } from '../../dom/controls/control.ts';
import { inputTags, valueListeners } from '../../dom/controls/editors.ts';
import { inputMessages } from '../../dom/messages/input-messages.ts';
import { translate } from '../../dom/messages/messages.ts';
import { adoptStyles } from '../../dom/styles.ts';
import { consume, isLocked, keyOf } from '../../dom/user-events.ts';
import { labelTextOf } from '../inputs/labels.ts';
import { afterClick } from '../inputs/after-click.ts';
import { findPart, partOf } from '../../dom/controls/parts.ts';
import { onScriptWrite } from '../inputs/script-writes.ts';
import { TagElement } from '../inputs/tag-element.ts';
import { controlsIn, rememberValues, textIn } from './content.ts';

const DISPLAY = 'display';

/** The editor stays in the form while it is hidden, so it is always posted and validated. */
const styles = css`
  mv-edit-display > [data-mv-part='display'][hidden],
  mv-edit-display:has(> [data-mv-part='display']:not([hidden])) > :not([data-mv-part='display']) {
    display: none !important;
  }
`;

/**
 * Shows the value of the input inside it as text, and turns into that input on demand.
 *
 * @tag mv-edit-display
 */
export class MvEditDisplay extends TagElement {
  /** What the pointer must do to start editing. By default `click`. Enter always does. */
  @property({ attribute: 'edit-on' }) editOn?: 'click' | 'dblclick';
  /** The text for an empty value. */
  @property({ attribute: 'null-text' }) nullText?: string;

  /** Restores the values from before the edit. It is set while the editor is shown. */
  #restore: (() => void) | undefined;

  constructor() {
    super();
    valueListeners.add(onWritten);
    for (const type of ['input', 'change']) this.addEventListener(type, () => this.requestUpdate());
    for (const type of ['click', 'dblclick'] as const) {
      this.addEventListener(type, (event) => this.#onClick(event));
    }
    this.addEventListener('keydown', (event) => this.#onKey(event));
    // This must be synchronous: the browser is about to focus the control, and cannot while it is hidden.
    this.addEventListener('invalid', () => this.#open(), { capture: true });
    this.addEventListener('focusout', ({ relatedTarget }) => {
      if (this.contains(relatedTarget as Node | null)) return;
      // Hiding the button blurs it, a moment before the editor has the focus.
      const close = () => this.matches(':focus-within') || !document.hasFocus() || this.#finish();
      queueMicrotask(() => afterClick(close));
    });
  }

  /** Whether the editor is shown. It stays while its value is invalid. */
  get editing(): boolean {
    return !!this.#restore;
  }

  set editing(editing: boolean) {
    if (editing) this.#edit();
    else this.#finish();
  }

  /** @internal */
  reset(): void {
    this.#restore = undefined;
    // The tags inside may be reset after this one, so they are reset here first.
    for (const child of this.querySelectorAll<TagElement>('*')) if (inputTags.has(child)) child.reset();
    this.refresh();
  }

  /** @internal */
  protected sync(): void {
    for (const element of this.querySelectorAll('*')) inputTags.get(element)?.prepare(this.context);
    const controls = this.#controls;
    for (const control of controls) onScriptWrite(control, this, () => this.requestUpdate());
    adoptStyles(this, styles);
    oneOf('edit-on', this.editOn, ['click', 'dblclick'], this.report);

    const say = (key: string, values?: Record<string, string>) =>
      translate(this.context, inputMessages, key, values);
    const [first] = controls;
    const value = textIn(this, this.context);
    const text = value || (this.nullText ?? say('noValue'));
    const isFixed = controls.every(isLocked);
    const display = partOf(this, DISPLAY, 'button');
    if (display.textContent !== text) display.textContent = text;
    const label = this.ariaLabel ?? (first && !isRadio(first) ? labelTextOf(first) : '');
    setAttribute(
      display,
      'aria-label',
      !isFixed && say('editValue', { label, value: text }).replace(' :', ':'),
    );
    setAttribute(display, 'aria-disabled', isFixed && 'true');
    setAttribute(display, 'aria-describedby', first?.getAttribute('aria-describedby') ?? false);
    display.toggleAttribute('data-mv-blank', !value);
    display.toggleAttribute('hidden', this.editing || !first);
  }

  get #controls() {
    return controlsIn(this).filter((control) => !isHidden(control));
  }

  #open(): void {
    this.prepare();
    this.#restore ??= rememberValues(this);
    this.refresh();
  }

  #edit(): void {
    this.prepare();
    const controls = this.#controls.filter((control) => !isLocked(control));
    const control = controls.find((each) => isRadio(each) && each.checked) ?? controls[0];
    if (!control) return;
    this.#open();
    control.focus();
    if (control instanceof HTMLInputElement) control.select();
  }

  /** Closes the editor if the value is valid. Returns true if it did. */
  #finish(): boolean {
    const isValid = !this.querySelector(':is(input, select, textarea):invalid');
    if (isValid) this.#restore = undefined;
    this.refresh();
    return isValid;
  }

  #onClick({ type, target, detail }: MouseEvent): void {
    if (this.editing) return;
    // A click from a key or a screen reader has a `detail` of 0. A label clicks the hidden control.
    const isAsked =
      target !== findPart(this, DISPLAY) ||
      detail === 0 ||
      type === (this.editOn === 'dblclick' ? 'dblclick' : 'click');
    if (isAsked && target !== this) this.#edit();
  }

  #onKey(event: KeyboardEvent): void {
    const key = keyOf(event);
    const isEnter = key === 'Enter' && !(event.target as Element).matches('textarea, button, a');
    if (!this.editing || !(isEnter || key === 'Escape')) return;
    consume(event);
    if (key === 'Escape') {
      this.#restore?.();
      this.#restore = undefined;
    }
    if (this.#finish() || key === 'Escape') findPart(this, DISPLAY)?.focus();
    else this.querySelector<HTMLInputElement>(':is(input, select, textarea):invalid')?.reportValidity();
  }
}

function onWritten(control: Element): void {
  control.closest('mv-edit-display')?.requestUpdate();
}

declare global {
  interface HTMLElementTagNameMap {
    'mv-edit-display': MvEditDisplay;
  }
}
