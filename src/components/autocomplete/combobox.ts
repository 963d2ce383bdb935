import type { ReactiveController } from '@lit/reactive-element';
import type { Item } from '../../dom/lookups/items.ts';
import type { Loader } from '../inputs/lookups/loader.ts';
import { takesQuery } from '../../dom/lookups/source.ts';
import { consume, fireEdit, isLocked, keyOf, pressEnter } from '../../dom/user-events.ts';
import type { Autocomplete } from './host.ts';
import { Listbox, wrapIndex } from './listbox.ts';
import { matching, namedBy } from './matching.ts';

const MIN_LENGTH = 1;
const DEBOUNCE = 200;
const MAX_RESULTS = 20;

/** The input that is typed in, and what becomes of a picked item. */
export interface Entry {
  readonly shown: HTMLInputElement;
  readonly text: string;
  readonly isTyped: boolean;
  item: Item | undefined;
  choose(item: Item): void;
}

const orDefault = (given: number | undefined, fallback: number) =>
  typeof given === 'number' && given >= 0 ? given : fallback;

/** Handles typing and keys in an autocomplete: when it searches, and what it suggests. */
export class Combobox implements ReactiveController {
  readonly #host: Autocomplete;
  readonly #pair: Entry;
  readonly #loader: Loader;
  readonly #listbox: Listbox;
  #isOpen = false;
  /** The current search. It stays after closing, because the reply may still match the typed text. */
  #query: string | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  /** How far the arrow keys have moved, while the options that they move in are still loading. */
  #heldSteps = 0;
  /** How often Enter has been pressed while waiting. Tab counts too, since it chooses an option as well. */
  #heldEnters = 0;

  constructor(host: Autocomplete, pair: Entry, loader: Loader) {
    this.#host = host;
    this.#pair = pair;
    this.#loader = loader;
    this.#listbox = new Listbox(host, this.#pick);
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
    listen('focusout', () => this.#onLeave());
  }

  hostDisconnected(): void {
    this.#isOpen = false;
  }

  /** Returns true while a pending reply may still tell which item the user has typed or chosen. */
  get isUndecided(): boolean {
    const { isTyped, item } = this.#pair;
    const lacksItem = isTyped && item?.data === undefined && !!this.#query;
    return this.#isSearching && (lacksItem || this.#heldSteps !== 0);
  }

  /** Whether the arrow keys have reached an option, or will once the reply is there. */
  get hasActive(): boolean {
    return this.#listbox.active >= 0 || this.#heldSteps !== 0;
  }

  /** Acts on the keys that have waited for the reply. Enter goes on to the form, unless the user still has to choose. */
  replied(): void {
    const host = this.#host;
    const [steps, enters, found] = [this.#heldSteps, this.#heldEnters, this.#found];
    const reached = found[wrapIndex(steps - 1, found)];
    this.#dropHeldKeys();
    if (reached && enters > 0) this.#pick(reached);
    else this.#listbox.move(steps);
    if (enters > (reached ? 1 : 0) && !reached?.run && (this.#pair.item ?? host.freeText)) {
      pressEnter(host.input);
    }
  }

  close(): void {
    this.#dropHeldKeys();
    this.#isOpen = false;
    this.#host.refresh();
  }

  /** Ends the search. */
  stop(): void {
    clearTimeout(this.#timer);
    this.#timer = this.#query = undefined;
    this.close();
  }

  /** Loads the current search, and selects the item whose name is the typed text, if there is exactly one. */
  search(): void {
    const pair = this.#pair;
    const loader = this.#loader;
    const { isTyped, item, text } = pair;
    const isDue = this.#query !== undefined && this.#timer === undefined;
    if (isDue && (this.#isOpen || isTyped)) loader.load(this.#query ?? '');
    if (!isTyped) return;
    if (!item && text) pair.item = namedBy(loader.items, text);
    else if (item && item.data === undefined) {
      pair.item = { ...item, data: loader.items.find(({ value }) => value === item.value)?.data };
    }
    // The text takes the item's spelling once the user has left the input.
    if (pair.item && !pair.shown.matches(':focus') && !this.isUndecided) pair.choose(pair.item);
  }

  show(): void {
    const host = this.#host;
    const query = this.#query;
    if (!this.#isOpen || query === undefined || !host.isConnected || isLocked(host.input)) {
      this.#listbox.show(undefined);
    } else if (this.#isSearching) {
      // The last results stay until the next come, so that the list does not flicker.
      this.#listbox.show({ items: this.#listbox.items, query, status: 'loading' });
    } else {
      const status = this.#loader.status === 'failed' ? 'failed' : 'loaded';
      this.#listbox.show({ items: this.#found, query, status });
    }
  }

  get #isSearching(): boolean {
    return this.#query !== undefined && (this.#timer !== undefined || this.#loader.status === 'loading');
  }

  get #found(): Item[] {
    const host = this.#host;
    const { items } = this.#loader;
    const found = takesQuery(host) ? items : matching(items, this.#query ?? '');
    const limit = orDefault(host.maxResults, MAX_RESULTS);
    return host.extras.part?.offer(found, limit, this.#query ?? '', this.#pick) ?? found.slice(0, limit);
  }

  #dropHeldKeys(): void {
    this.#heldSteps = this.#heldEnters = 0;
  }

  /** Searches now, without waiting for a pause in the typing. */
  #hurry(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#host.refresh();
  }

  /** An option that was chosen while it was loading stays chosen. A further Enter would come at the wrong time. */
  #onLeave(): void {
    if (this.#heldSteps !== 0 && this.#heldEnters > 0) this.#heldEnters = 1;
    else this.#dropHeldKeys();
    this.#isOpen = false;
    this.#hurry();
  }

  #onInput(): void {
    const host = this.#host;
    this.#dropHeldKeys();
    host.refresh();
    // A pick also fires `input`, and must not start a search.
    if (this.#pair.isTyped) this.#startSearch(host.input.value.trim(), orDefault(host.debounce, DEBOUNCE));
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
    this.#isOpen = host.input.matches(':focus');
    this.#listbox.active = -1;
    if (takesQuery(host) || this.#loader.status === 'failed') this.#loader.cancel();
    if (takesQuery(host) && delay > 0 && this.#query !== undefined) {
      this.#timer = setTimeout(() => this.#hurry(), delay);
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
    const { isTyped, item } = this.#pair;
    if (isLocked(this.#host.input)) return;

    if (hasFailed && ((key === 'Enter' && !this.#host.freeText && !item) || step === 1)) this.#host.reload();
    else if (step !== undefined) {
      if (!isOpen) this.#browse();
      // The options on screen are those of an earlier search.
      if (this.#isSearching) this.#heldSteps += step;
      else listbox.move(step);
      this.#hurry();
    } else if (active && (key === 'Enter' || key === 'Tab')) this.#pick(active);
    else if (isOpen && key === 'Escape') this.close();
    else if (this.isUndecided && (key === 'Enter' || key === 'Tab')) {
      this.#heldEnters++;
      this.#hurry();
    } else {
      // The form is submitted, with the name spelled as the item's.
      if (key === 'Enter' && isTyped && item) this.#pick(item);
      else if (key === 'Enter') this.close();
      return;
    }
    if (key !== 'Tab') consume(event);
  }

  readonly #pick = (item: Item): void => {
    const host = this.#host;
    if (item.run) item.run();
    else this.#pair.choose(item);
    this.stop();
    if (!item.run && !host.multiple) fireEdit(host.input);
    host.judge();
  };
}
