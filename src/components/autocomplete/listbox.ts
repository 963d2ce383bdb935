import { setAttribute } from '../../dom/attributes.ts';
import { ignoreRepeatedClicks } from '../../dom/double-click.ts';
import type { Item } from '../../dom/lookups/items.ts';
import { hideVisually } from '../../dom/visually-hidden.ts';
import { createPart, findPart, idOf, partOf, showPart } from '../../dom/controls/parts.ts';
import { adoptStyles } from '../../dom/styles.ts';
import { Popup } from '../../dom/popups/popup.ts';
import type { Autocomplete } from './host.ts';
import { optionContent } from './option.ts';
import { listStyles } from './styles.ts';

export interface Suggestions {
  items: readonly Item[];
  query: string;
  status: 'loading' | 'loaded' | 'failed';
}

/** Wraps an option's index around. Past either end comes the text, whose index is -1. */
export function wrapIndex(index: number, { length }: readonly Item[]): number {
  const places = length + 1;
  return ((((index + 1) % places) + places) % places) - 1;
}

/** The popup of an autocomplete, and the ARIA attributes that tie its input to it. */
export class Listbox {
  items: readonly Item[] = [];
  /** The index of the option that Enter would pick. */
  active = -1;

  readonly #host: Autocomplete;
  readonly #popup: Popup;
  #query = '';

  constructor(host: Autocomplete, pick: (item: Item) => void) {
    this.#host = host;
    this.#popup = new Popup(host);
    // Focus stays in the input.
    host.addEventListener('mousedown', (event) => this.#contains(event.target) && event.preventDefault());
    host.addEventListener('click', ({ target }) => {
      if (!this.#contains(target)) return;
      const item = this.items[this.#options.findIndex((option) => option.contains(target))];
      ignoreRepeatedClicks();
      if (item) pick(item);
      else if (target.closest('[data-mv-part=retry]')) host.reload();
    });
  }

  get isOpen(): boolean {
    return !!this.#popup.element;
  }

  get #list(): Element | null | undefined {
    return this.#popup.element?.firstElementChild;
  }

  get #options(): Element[] {
    return [...(this.#list?.children ?? [])];
  }

  /** Shows the suggestions, or closes the popup if they are undefined. */
  show(suggestions: Suggestions | undefined): void {
    const host = this.#host;
    const { input: control } = host;
    this.#popup.tidy();
    if (suggestions) this.#render(suggestions);
    else {
      this.#popup.close();
      this.items = [];
      this.active = -1;
    }
    const list = this.items.length > 0 && this.#list;
    setAttribute(control, 'role', 'combobox');
    setAttribute(control, 'aria-autocomplete', 'list');
    setAttribute(control, 'aria-expanded', String(!!list));
    setAttribute(control, 'aria-controls', !!list && idOf(list, 'listbox'));
    this.#markActive();
    this.#announce(suggestions);
  }

  move(by: number): void {
    this.active = wrapIndex(this.active + by, this.items);
    this.#markActive()?.scrollIntoView({ block: 'nearest' });
  }

  #contains(target: EventTarget | null): target is Element {
    return !!this.#popup.element?.contains(target as Node | null);
  }

  #render({ items, query, status }: Suggestions): void {
    const host = this.#host;
    const isNew = !this.isOpen;
    const popup = this.#popup.open(host.input);
    adoptStyles(host, listStyles);
    const list = partOf(popup, 'listbox', 'div');
    // A list that scrolls would be a stop for the Tab key.
    Object.assign(list, {
      role: 'listbox',
      ariaLabel: host.say('suggestions'),
      hidden: items.length === 0,
      tabIndex: -1,
    });

    const isSame =
      items.length === this.items.length && items.every((item, index) => item === this.items[index]);
    if (isNew || !isSame || query !== this.#query) {
      const template = host.querySelector('template');
      const option = (item: Item) => {
        const element = Object.assign(createPart('option', 'div'), { role: 'option' });
        element.append(...optionContent(item, query, item.run ? null : template, host.report));
        return element;
      };
      list.replaceChildren(...items.map(option));
      this.items = items;
      this.#query = query;
      this.active = -1;
    }

    const text = items.length > 0 ? '' : this.#describe({ items, query, status });
    const state = findPart(popup, 'state');
    if (state?.firstChild?.textContent === text) return;
    state?.remove();
    if (!text) return;
    const retry = Object.assign(createPart('retry', 'button'), {
      textContent: host.say('retry'),
      tabIndex: -1,
    });
    partOf(popup, 'state', 'div').append(text, ...(status === 'failed' ? [retry] : []));
  }

  #describe({ items: { length }, status }: Suggestions): string {
    const key = { loading: 'loading', failed: 'itemsFailed', loaded: length > 0 ? 'results' : 'noResults' }[
      status
    ];
    return this.#host.say(key, { count: length });
  }

  #markActive(): Element | undefined {
    const options = this.#options;
    const active = options[this.active];
    for (const option of options) setAttribute(option, 'aria-selected', String(option === active));
    setAttribute(this.#host.input, 'aria-activedescendant', !!active && idOf(active, 'option'));
    return active;
  }

  /** A live region must be in the page before its first message, so it is added on focus. */
  #announce(suggestions: Suggestions | undefined): void {
    const host = this.#host;
    const text = suggestions ? this.#describe(suggestions) : ' ';
    const status = showPart(host, 'status', host.input.matches(':focus') && text);
    if (!status || status.role) return;
    status.role = 'status';
    hideVisually(status);
  }
}
