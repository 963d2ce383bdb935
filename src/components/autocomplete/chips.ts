/** `<mv-autocomplete multiple>`. A real, unseen `<select multiple>` posts the keys, and a nameless input searches. */

import { setAttribute } from '../../dom/attributes.ts';
import { currentTexts } from '../../dom/controls/control.ts';
import { valueListeners, writtenTexts } from '../../dom/controls/editors.ts';
import { GENERATED } from '../../dom/controls/hidden-fields.ts';
import { preventRestore } from '../../dom/controls/revisit.ts';
import type { Item } from '../../dom/lookups/items.ts';
import { hasSource, takesQuery } from '../../dom/lookups/source.ts';
import { fireEdit, isLocked } from '../../dom/user-events.ts';
import { hideVisually } from '../../dom/visually-hidden.ts';
import { toText } from '../../values/field-value.ts';
import { postChoices } from '../inputs/lookups/post-choices.ts';
import { syncHiddenInput } from '../inputs/input-pair.ts';
import { Choice } from '../select/choice.ts';
import { choose, offer } from '../select/options.ts';
import type { Autocomplete } from './host.ts';
import { ChipList } from './chip-list.ts';
import { ChipSearch } from './chip-search.ts';
import { recallText, rememberText } from './known-texts.ts';

const DISPLAY = 'select[data-mv-display-value]';

export class Chips {
  readonly #host: Autocomplete;
  readonly #choice = new Choice();
  readonly #search: ChipSearch;
  readonly #list: ChipList;
  /** The items that have been seen here, by key. They know their texts and their data. */
  readonly #known = new Map<string, Item>();
  #select: HTMLSelectElement | undefined;
  #given: string | undefined;
  /** Whether the texts must be posted anew. Stored ones go back as they came, even if an item has been renamed. */
  #isChanged = false;

  constructor(host: Autocomplete) {
    this.#host = host;
    this.#search = new ChipSearch(host, (items) => this.#add(items));
    this.#list = new ChipList(host, (index) => this.#remove(index));
    valueListeners.add(onWritten);
    // A label, and the browser's own validation, focus the select.
    host.addEventListener('focusin', ({ target }) => target === this.#select && host.input.focus());
  }

  get items(): readonly Item[] {
    return this.#choice.chosen;
  }

  unchosen(found: readonly Item[]): Item[] {
    const keys = new Set(this.items.map(({ value }) => value));
    return found.filter(({ value }) => !keys.has(value));
  }

  /** Chooses `given`, or else the items with these `keys`. */
  write(given: readonly Item[] | undefined, keys?: unknown): void {
    const items =
      given ??
      [keys]
        .flat()
        .map(toText)
        .filter(Boolean)
        .map((value) => ({ value, display: '' }));
    for (const item of items) if (item.display) this.#known.set(item.value, item);
    this.#choice.chosen = [...new Map(items.map((item) => [item.value, item])).values()];
    this.#isChanged = true;
  }

  reset(): void {
    this.#host.refresh();
    this.#choice.chosen = this.#choice.defaults;
    this.#search.clear();
  }

  /** Picks up what the page, a list or the browser has done to the select. */
  read(select: HTMLSelectElement): void {
    const host = this.#host;
    if (select !== this.#select) this.#takeOver(select);
    // The tag has given a new select the options of its `value`, and a list may have replaced them since.
    const isNew = select.hasAttribute(GENERATED) && host.defaultValue !== this.#given;
    this.#choice.read(select, false, isNew ? (host.defaultValue ?? '') : undefined);
    this.#given = host.defaultValue;

    const keys = writtenTexts.get(select);
    const display = host.querySelector<HTMLSelectElement>(DISPLAY);
    const texts = display && (writtenTexts.get(display) ?? currentTexts(display));
    writtenTexts.delete(select);
    if (!keys) return;
    // A list has written its row's value, whose order the options do not have.
    const items = keys.filter(Boolean).map((value) => ({ value, display: '' }));
    if (items.length === this.items.length) this.#choice.chosen = items;
    for (const [index, text] of texts?.length === keys.length ? texts.entries() : []) {
      const value = keys[index] ?? '';
      this.#known.set(value, { ...this.#known.get(value), value, display: text });
    }
  }

  /** Makes the select, the post and the chips show the choice. Returns the key of the error, if there is one. */
  show(select: HTMLSelectElement): string | undefined {
    const host = this.#host;
    const choice = this.#choice;
    this.#search.search();
    choice.chosen = this.#labelled(choice.chosen);
    const { chosen, defaults } = choice;
    const others = this.unchosen(defaults);
    offer(select, { blank: undefined, items: [...chosen, ...others], note: undefined }, defaults);
    choose(select, chosen);
    choice.settle(select);
    postChoices(host, select, chosen.length === 0);
    this.#postTexts(select);
    this.#list.show(chosen);
    return this.#search.error;
  }

  /** The user works in the input, so it gets the state and the name that the page has given the select. */
  showInput(select: HTMLSelectElement): void {
    const { input, placeholder } = this.#host;
    hideVisually(select);
    setAttribute(select, 'aria-hidden', 'true');
    setAttribute(select, 'tabindex', '-1');
    setAttribute(input, 'aria-required', select.required && 'true');
    if (placeholder !== undefined) setAttribute(input, 'placeholder', this.items.length === 0 && placeholder);
    setAttribute(input, 'form', select.getAttribute('form') ?? false);
    input.toggleAttribute('disabled', select.disabled);
    if (!input.hasAttribute('data-mv-locked')) {
      input.toggleAttribute('readonly', select.hasAttribute('readonly'));
    }
    this.#list.describe(select);
    this.#search.show();
  }

  #takeOver(select: HTMLSelectElement): void {
    const host = this.#host;
    this.#select = select;
    this.#given = host.defaultValue;
    // A browser would restore the choice by the options' places.
    setAttribute(select, 'autocomplete', 'off');
    preventRestore(host.input);
    const options = [...select.options].map(({ value, label }) => ({ value, display: label }));
    for (const item of options) if (item.display !== item.value) this.#known.set(item.value, item);
    // A framework's helper may have rendered all the choices, as for any select.
    const isWhole = !select.hasAttribute('data-mv-choice') && select.querySelector('option:not([selected])');
    if (isWhole && !hasSource(host)) host.items = options.filter(({ value }) => value);
  }

  #labelled(chosen: readonly Item[]): Item[] {
    const host = this.#host;
    const { loader } = host;
    const isSearched = takesQuery(host);
    const lacksText = ({ value, display }: Item) =>
      !this.#known.has(value) && (!display || display === value);
    if (!isSearched && chosen.some(lacksText) && (host.isConnected || host.items)) loader.load('');
    return chosen.map((item) => {
      const { value } = item;
      const found = lacksText(item)
        ? (loader.items.find((each) => each.value === value) ?? recallText(host, value))
        : (this.#known.get(value) ?? item);
      if (!found) return { value, display: value };
      this.#known.set(value, found);
      if (isSearched) rememberText(host, found);
      return found;
    });
  }

  /** A second select, marked `data-mv-display-value`, posts the texts in the order of the keys. */
  #postTexts(select: HTMLSelectElement): void {
    const display = this.#host.querySelector<HTMLSelectElement>(DISPLAY);
    const isChanged = this.#isChanged;
    this.#isChanged = false;
    if (!display) return;
    syncHiddenInput(display, select);
    const texts = isChanged ? this.items.map((item) => item.display) : writtenTexts.get(display);
    writtenTexts.delete(display);
    if (!texts) return;
    // Two items may have one text, so each gets an option of its own.
    const defaults = [...display.options].filter(({ defaultSelected }) => defaultSelected);
    const options = texts.filter(Boolean).map((text) => {
      const at = defaults.findIndex(({ value }) => value === text);
      return (at < 0 ? undefined : defaults.splice(at, 1)[0]) ?? new Option(text, text);
    });
    display.replaceChildren(...options, ...defaults);
    for (const option of display.options) option.selected = option.index < options.length;
  }

  #add(items: readonly Item[]): void {
    const added = this.unchosen(items);
    if (added.length > 0) this.#edit([...this.items, ...added], 'itemAdded', added);
    else this.#host.refresh();
  }

  #remove(index: number): void {
    this.#edit(this.items.toSpliced(index, 1), 'itemRemoved', this.items.slice(index, index + 1));
  }

  #edit(items: readonly Item[], message: 'itemAdded' | 'itemRemoved', changed: readonly Item[]): void {
    const host = this.#host;
    if (isLocked(host.input)) return;
    this.write(items);
    host.refresh();
    this.#list.announce(message, changed);
    fireEdit(host.control);
    host.changed();
    host.judge();
  }
}

function onWritten(control: Element): void {
  if (control instanceof HTMLSelectElement) control.closest('mv-autocomplete')?.requestUpdate();
}
