import { css } from '@lit/reactive-element';
import { Chrome, removeCopiedChrome } from '../../../dom/chrome.ts';
import { element } from '../../../dom/element.ts';
import { loadAlert } from '../../../dom/lazy/load-alert.ts';
import { draftMessages } from '../../../dom/messages/draft-texts.ts';
import { gridMessages } from '../../../dom/messages/grid-texts.ts';
import { translate, type Placeholders } from '../../../dom/messages/messages.ts';
import { adoptStyles } from '../../../dom/styles.ts';
import { focusedElement } from '../../../dom/tree.ts';

export const ACTIONS = '[data-mv-action=restore-draft], [data-mv-action=discard-draft]';

const messages = { ...gridMessages, ...draftMessages };
export type Sentence = [key: keyof typeof messages, values?: () => Placeholders];

/** Without a notice the element takes no place in the form's layout. */
const styles = css`
  @layer mv-controls {
    mv-chrome[data-mv-drafts]:not(#none) {
      display: contents;
    }

    [data-mv-drafts] > [data-mv-part='draft'] {
      display: flex;
      flex-wrap: wrap;
      align-items: center;
      gap: 0.5em;
      grid-column: 1 / -1;
      margin-block-end: 0.75em;
      padding: 0.5em 0.8em;
      border-inline-start: 3px solid var(--mv-accent, AccentColor);
      border-radius: var(--mv-radius, 4px);
      background: color-mix(in srgb, currentColor 7%, transparent);
      outline: none;

      > [role='status'] {
        flex: 1 1 14em;
      }

      &:not([tabindex]) {
        position: absolute;
        margin: 0;
        padding: 0;
        border: 0;
      }

      @media print {
        display: none;
      }
    }
  }
`;

export interface NoticeContent {
  sentences: readonly Sentence[];
  /** Whether there is a draft to restore or discard. */
  isOffer: boolean;
  /** Given if code that the restoring needs could not be loaded. */
  retry?: () => unknown;
}

/** Tells the user about drafts, at the top of the form. */
export class Notice {
  /** A live region must be in the page before its first message. */
  readonly status = element('span', { role: 'status' });
  readonly #form: HTMLElement;
  readonly #chrome: Chrome;
  readonly #box = element('div', { 'data-mv-part': 'draft' }, this.status);
  readonly #buttons = (['restore', 'discard'] as const).map(
    (action) =>
      [`${action}Draft`, element('button', { type: 'button', 'data-mv-action': `${action}-draft` })] as const,
  );
  #alert: HTMLElement | undefined;

  constructor(form: HTMLElement) {
    this.#form = form;
    this.#chrome = new Chrome(form, (chrome) => form.prepend(chrome));
    removeCopiedChrome(form);
    adoptStyles(form, styles);
    this.show({ sentences: [], isOffer: false });
  }

  /** False once a morph or a swap has replaced the form's content. */
  get isInPlace(): boolean {
    return this.#form.contains(this.status);
  }

  show({ isOffer, retry, sentences }: NoticeContent): void {
    const [form, box, { status }] = [this.#form, this.#box, this];
    const own = this.#ownButtons;
    const hadFocus = [box, ...own].some((each) => each.contains(focusedElement(form)));
    this.#chrome.update(true, (chrome) => {
      chrome.toggleAttribute('data-mv-drafts', true);
      if (box.parentNode !== chrome) chrome.replaceChildren(box);
      // An `<mv-form>` puts its fields first when it renders them.
      if (sentences.length > 0 && chrome.previousElementSibling) form.prepend(chrome);
    });
    const text = sentences.map(([key, values]) => translate(status, messages, key, values?.())).join(' ');
    if (status.textContent !== text) status.textContent = text;
    if (text || hadFocus) box.tabIndex = -1;
    if (hadFocus && !isOffer) this.#focusAfter(text);
    if (!text) box.removeAttribute('tabindex');

    for (const button of own) button.hidden = !isOffer;
    for (const [label, button] of this.#buttons) {
      button.textContent = translate(status, messages, label);
      const isWanted = isOffer && !own.some(({ dataset }) => dataset.mvAction === button.dataset.mvAction);
      if (!isWanted) button.remove();
      else if (!button.isConnected) box.append(button);
    }
    this.#alert?.remove();
    if (retry) box.append((this.#alert = loadAlert(status, retry)));
  }

  /** Scrolls to the notice, and has a screen reader read it. */
  focus(): void {
    this.#box.focus();
  }

  remove(): void {
    this.#chrome.update(false, Boolean);
  }

  /** The page's own buttons, in the form or naming it. */
  get #ownButtons(): HTMLElement[] {
    const form = this.#form;
    const root = form.getRootNode() as ParentNode;
    return [...root.querySelectorAll<HTMLElement>(ACTIONS)].filter(
      (button) => formOfButton(button) === form && !this.#box.contains(button),
    );
  }

  /** The pressed button is about to go. */
  #focusAfter(text: string): void {
    const first = this.#form.querySelector<HTMLElement>(
      ':is(input:not([type=hidden]), select, textarea):enabled',
    );
    (text ? this.#box : first)?.focus({ preventScroll: true });
  }
}

export function formOfButton(button: HTMLElement): Element | null {
  const id = button.dataset.mvFor;
  return id
    ? (button.getRootNode() as Document).getElementById(id)
    : button.closest('[data-mv-draft]:not([data-mv-draft=off])');
}
