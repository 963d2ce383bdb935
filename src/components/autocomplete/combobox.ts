import type { ReactiveController } from '@lit/reactive-element';
import type { Item } from '../../dom/lookups/items.ts';
import type { Loader } from '../inputs/lookups/loader.ts';
import { takesQuery } from '../../dom/lookups/source.ts';
import { fireEdit, isLocked, keyOf, pressEnter } from '../../dom/user-events.ts';
import type { MvAutocomplete } from './autocomplete.ts';
import { Listbox } from './listbox.ts';
import { matching, namedBy } from './matching.ts';
import type { Pair } from './pair.ts';

const MIN_LENGTH = 1;
const DEBOUNCE = 200;
const MAX_RESULTS = 20;

const orDefault = (given: number | undefined, fallback: number) =>
  typeof given === 'number' && given >= 0 ? given : fallback;

/** Handles typing and keys in an autocomplete: when it searches, and what it suggests. */
export class Combobox implements ReactiveController {
  readonly #host: MvAutocomplete;
  readonly #pair: Pair;
  readonly #loader: Loader;
  readonly #listbox: Listbox;
  #isOpen = false;
  /** The current search. It stays after closing, because the reply may still match the typed text. */
  #query: string | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  /** Enter was pressed while waiting for the reply that may supply the key. */
  #hasPendingEnter = false;

  constructor(host: MvAutocomplete, pair: Pair, loader: Loader) {
    this.#host = host;
    this.#pair = pair;
    this.#loader = loader;
    this.#listbox = new Listbox(host, (item) => this.#pick(item));
    host.addController(this);
    const listen = <Type extends 'input' | 'keydown' | 'click' | 'focusin' | 'focusout'>(
      type: Type,
      listener: (event: HTMLElementEventMap[Type]) => void,
    ) =>
      host.addEventListener(type, (event) => event.target === pair.shown && listener(event), {
        capture: true,
      });
    listen('input', () => this.#onInput());
    listen('keydown', (event) => this.#onKey(event));
    listen('click', () => orDefault(host.minLength, MIN_LENGTH) === 0 && !this.#isOpen && this.#browse());
    listen('focusin', () => host.refresh());
    listen('focusout', () => this.close());
  }

  hostDisconnected(): void {
    this.#isOpen = false;
  }

  /** Returns true while a pending reply may still match the typed text to an item. */
  get isUndecided(): boolean {
    const { isTyped, item } = this.#pair;
    return (
      isTyped && !item && !!this.#query && (this.#timer !== undefined || this.#loader.status === 'loading')
    );
  }

  /** Replays a deferred Enter, unless the user still has to choose an item. */
  replied(): void {
    const { control, freeText } = this.#host;
    const replaysEnter = this.#hasPendingEnter && (!!this.#pair.item || freeText);
    this.#hasPendingEnter = false;
    if (replaysEnter) pressEnter(control);
  }

  close(): void {
    this.#isOpen = this.#hasPendingEnter = false;
    this.#host.refresh();
  }

  /** Loads the current search, and selects the item whose name is the typed text, if there is exactly one. */
  search(): void {
    const pair = this.#pair;
    const loader = this.#loader;
    const isDue = this.#query !== undefined && this.#timer === undefined;
    if (isDue && (this.#isOpen || pair.isTyped)) loader.load(this.#query ?? '');
    if (pair.isTyped && pair.text) pair.item ??= namedBy(loader.items, pair.text);
    // The text takes the item's spelling once the user has left the input.
    if (pair.isTyped && pair.item && !pair.shown.matches(':focus')) pair.choose(pair.item);
  }

  show(): void {
    const host = this.#host;
    const query = this.#query;
    const { items, status } = this.#loader;
    if (!this.#isOpen || query === undefined || !host.isConnected || isLocked(host.control)) {
      this.#listbox.show(undefined);
    } else if (this.#timer !== undefined || status === 'loading') {
      // The last results stay until the next come, so that the list does not flicker.
      this.#listbox.show({ items: this.#listbox.items, query, status: 'loading' });
    } else {
      const found = takesQuery(host) ? items : matching(items, query);
      const shown = found.slice(0, orDefault(host.maxResults, MAX_RESULTS));
      this.#listbox.show({ items: shown, query, status: status === 'failed' ? status : 'loaded' });
    }
  }

  #onInput(): void {
    const host = this.#host;
    this.#hasPendingEnter = false;
    host.refresh();
    // A pick also fires `input`, and must not start a search.
    if (this.#pair.isTyped) this.#startSearch(host.control.value.trim(), orDefault(host.debounce, DEBOUNCE));
    host.notifyChange();
  }

  /** A local list opens unfiltered, because filtering by the current choice would suggest only that item. */
  #browse(): void {
    const { item, text } = this.#pair;
    const isLocal = !takesQuery(this.#host);
    const showsAll = (isLocal || this.#host.minLength === 0) && (item || !text);
    this.#startSearch(showsAll ? '' : text.trim(), 0, isLocal);
  }

  #startSearch(query: string, delay: number, anyLength = false): void {
    const host = this.#host;
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#query = anyLength || query.length >= orDefault(host.minLength, MIN_LENGTH) ? query : undefined;
    this.#isOpen = host.control.matches(':focus');
    this.#listbox.active = -1;
    if (takesQuery(host) || this.#loader.status === 'failed') this.#loader.cancel();
    if (takesQuery(host) && delay > 0 && this.#query !== undefined) {
      this.#timer = setTimeout(() => {
        this.#timer = undefined;
        host.refresh();
      }, delay);
    }
    host.refresh();
  }

  #onKey(event: KeyboardEvent): void {
    const key = keyOf(event);
    const listbox = this.#listbox;
    const { isOpen } = listbox;
    const active = listbox.items[listbox.active];
    const step = { ArrowDown: 1, ArrowUp: -1, 'Alt+ArrowDown': 0 }[key];
    const hasFailed = isOpen && this.#loader.status === 'failed';
    if (isLocked(this.#host.control)) return;

    if (hasFailed && ((key === 'Enter' && !this.#host.freeText) || step === 1)) this.#host.reload();
    else if (step !== undefined) {
      if (!isOpen) this.#browse();
      listbox.move(step);
    } else if (active && (key === 'Enter' || key === 'Tab')) this.#pick(active);
    else if (isOpen && key === 'Escape') this.close();
    else if (key === 'Enter' && this.isUndecided) {
      this.#startSearch(this.#query ?? '', 0);
      this.#hasPendingEnter = true;
    } else {
      // The form is submitted, with the name spelled as the item's.
      if (key === 'Enter' && this.#pair.isTyped && this.#pair.item) this.#pick(this.#pair.item);
      else if (key === 'Enter') this.close();
      return;
    }
    if (key !== 'Tab') event.preventDefault();
  }

  #pick(item: Item): void {
    clearTimeout(this.#timer);
    this.#timer = this.#query = undefined;
    this.#pair.choose(item);
    this.close();
    fireEdit(this.#host.control);
    this.#host.judge();
  }
}
