/** The chips of a multiple autocomplete. They are no stops for the Tab key: the arrow keys lead to them from the input. */

import { css } from '@lit/reactive-element';
import { setAttribute, words } from '../../dom/attributes.ts';
import { createPart, describe, findPart, partOf } from '../../dom/controls/parts.ts';
import { ignoreRepeatedClicks } from '../../dom/double-click.ts';
import type { Item } from '../../dom/lookups/items.ts';
import { lookupMessages } from '../../dom/messages/lookup-texts.ts';
import { translate } from '../../dom/messages/messages.ts';
import { adoptStyles } from '../../dom/styles.ts';
import { consume, isLocked, keyOf } from '../../dom/user-events.ts';
import { hideVisually } from '../../dom/visually-hidden.ts';
import type { Autocomplete } from './host.ts';

const styles = css`
  @layer mv-controls {
    mv-autocomplete:has(> [data-mv-part='chips']):not([hidden], #_) {
      position: relative;
      display: inline-flex;
      flex-wrap: wrap;
      align-items: center;
      gap: 0.25em;

      > input {
        flex: 1 1 8em;
        width: 8em;
        min-width: 0;
      }

      > :is([data-mv-part='message'], [data-mv-error], .field-validation-error) {
        flex-basis: 100%;
      }

      > [data-mv-part='chips'] {
        display: contents;
      }

      [data-mv-part='chip'] {
        display: inline-flex;
        align-items: center;
        max-width: 100%;
        min-height: 1.5rem;
        padding-inline-start: 0.6em;
        border: 1px solid transparent;
        border-radius: var(--mv-radius, 0.375rem);
        background: color-mix(in srgb, var(--mv-accent, Highlight) 14%, transparent);
        overflow-wrap: anywhere;

        &:has([hidden]) {
          padding-inline-end: 0.6em;
        }

        > button {
          flex: none;
          width: 1.5rem;
          height: 1.5rem;
          padding: 0;
          border: 0;
          border-radius: inherit;
          background: none;
          color: inherit;
          font: inherit;
          cursor: pointer;

          &::before {
            content: '×';
          }

          &:hover {
            background: color-mix(in srgb, currentColor 12%, transparent);
          }
        }
      }
    }

    /* These rows have one line. */
    [data-mv-tracks] mv-autocomplete:has(> [data-mv-part='chips']):not([hidden], #_) {
      flex-wrap: nowrap;
      overflow-x: auto;
      scrollbar-width: none;

      [data-mv-part='chip'] {
        flex: none;
      }

      > input {
        min-width: 4em;
      }
    }
  }
`;

export class ChipList {
  readonly #host: Autocomplete;
  readonly #remove: (index: number) => void;

  constructor(host: Autocomplete, remove: (index: number) => void) {
    this.#host = host;
    this.#remove = remove;
    host.addEventListener('keydown', (event) => this.#onKey(event), { capture: true });
    host.addEventListener('click', (event) => {
      const index = this.#buttons.indexOf(event.target as HTMLButtonElement);
      if (index < 0) return;
      // Inside a label the click would go on to a control, and the next chip now stands under the pointer.
      event.preventDefault();
      ignoreRepeatedClicks();
      this.#removeAt(index, event.detail === 0 ? index : Infinity);
    });
  }

  get #buttons(): HTMLButtonElement[] {
    return [...(findPart(this.#host, 'chips')?.querySelectorAll('button') ?? [])];
  }

  show(items: readonly Item[]): void {
    const host = this.#host;
    const { input } = host;
    const list = partOf(host, 'chips', 'span');
    adoptStyles(host, styles);
    // The select stays first, since a label around the tag belongs to its first control.
    if (host.control.compareDocumentPosition(input) & Node.DOCUMENT_POSITION_PRECEDING) {
      host.control.after(input);
    }
    if (list.nextElementSibling !== input) input.before(list);
    setAttribute(list, 'role', items.length > 0 && 'list');
    setAttribute(list, 'aria-label', items.length > 0 && this.#say('chosenItems'));
    const chips = [...list.children];
    const isFixed = host.control.matches('[disabled], [readonly]') || input.hasAttribute('data-mv-locked');
    for (const [index, { display }] of items.entries()) {
      const chip = chips[index] ?? list.appendChild(newChip());
      const [text, button] = chip.children as unknown as [HTMLElement, HTMLButtonElement];
      if (text.textContent !== display) text.textContent = display;
      setAttribute(button, 'aria-label', this.#say('removeItem', display));
      button.toggleAttribute('hidden', isFixed);
    }
    for (const surplus of chips.slice(items.length)) surplus.remove();

    const summary = partOf(host, 'summary', 'span');
    const text = items.length > 0 ? `${this.#say('chosenItems')}: ${textOf(items)}` : '';
    summary.toggleAttribute('hidden', true);
    if (summary.textContent !== text) summary.textContent = text;
  }

  /** A screen reader reads the choice, the help and the error when the input gets the focus. */
  describe(select: HTMLSelectElement): void {
    const host = this.#host;
    const { input } = host;
    const described = (control: Element) => words(control.getAttribute('aria-describedby'));
    const isOwn = (id: string) => !id.startsWith('mv-message-');
    const ids = new Set([...described(input).filter(isOwn), ...described(select)]);
    setAttribute(input, 'aria-describedby', [...ids].join(' ') || false);
    describe(input, 'summary', findPart(host, 'summary'));
    // A server's error marks the input itself.
    const hasServerError = [...ids].some((id) => id.startsWith('mv-error-'));
    if (!hasServerError) setAttribute(input, 'aria-invalid', select.ariaInvalid ?? false);

    // A live region must be in the page before its first message.
    if (!host.matches(':focus-within') || findPart(host, 'news')) return;
    const news = partOf(host, 'news', 'span');
    news.role = 'status';
    hideVisually(news);
  }

  announce(message: 'itemAdded' | 'itemRemoved', items: readonly Item[]): void {
    findPart(this.#host, 'news')?.replaceChildren(this.#say(message, textOf(items)));
  }

  #say(key: keyof typeof lookupMessages, text = ''): string {
    return translate(this.#host.context, lookupMessages, key, { text });
  }

  #onKey(event: KeyboardEvent): void {
    const { input } = this.#host;
    const buttons = this.#buttons;
    const isInInput = event.target === input;
    const at = isInInput ? buttons.length : buttons.indexOf(event.target as HTMLButtonElement);
    if (at < 0 || isLocked(input) || (isInInput && input.selectionEnd !== 0) || event.shiftKey) return;
    const key = keyOf(event);
    const [back, on] = input.matches(':dir(rtl)') ? ['ArrowRight', 'ArrowLeft'] : ['ArrowLeft', 'ArrowRight'];

    // Backspace first moves to the last chip, so that one too many does not remove it.
    if (at > 0 && (key === back || (key === 'Backspace' && isInInput))) this.#focus(at - 1);
    else if (isInInput) return;
    else if (key === on) this.#focus(at + 1);
    else if (key === 'Home' || key === 'End') this.#focus(key === 'Home' ? 0 : Infinity);
    else if (key === 'Delete' || key === 'Enter' || key === ' ') this.#removeAt(at, at);
    else if (key === 'Backspace') {
      if (!event.repeat) this.#removeAt(at, at === buttons.length - 1 ? Infinity : Math.max(at - 1, 0));
    } else {
      // A letter goes into the input.
      if (/^\S$/u.test(key)) input.focus();
      return;
    }
    consume(event);
  }

  #removeAt(index: number, next: number): void {
    // The focus must not be in a chip that goes, or it would leave the field.
    this.#host.input.focus();
    this.#remove(index);
    this.#focus(next);
  }

  #focus(index: number): void {
    (this.#buttons[index] ?? this.#host.input).focus();
  }
}

const textOf = (items: readonly Item[]) => items.map(({ display }) => display).join(', ');

function newChip(): HTMLElement {
  const chip = Object.assign(createPart('chip', 'span'), { role: 'listitem' });
  chip.append(
    document.createElement('span'),
    Object.assign(createPart('remove', 'button'), { tabIndex: -1 }),
  );
  return chip;
}
