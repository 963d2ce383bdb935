/** The text input of a multiple autocomplete. What is typed or pasted there becomes chips, or stays and is invalid. */

import type { Item } from '../../dom/lookups/items.ts';
import { describeFailure } from '../../dom/lookups/items.ts';
import { hasSource, itemsOf, takesQuery } from '../../dom/lookups/source.ts';
import { lookupMessages } from '../../dom/messages/lookup-texts.ts';
import { translate } from '../../dom/messages/messages.ts';
import { byId } from '../../dom/tree.ts';
import { afterClick } from '../inputs/after-click.ts';
import { consume, isLocked, keyOf } from '../../dom/user-events.ts';
import type { Autocomplete } from './host.ts';
import { Combobox, type Entry } from './combobox.ts';
import { namedBy } from './matching.ts';

const SEPARATOR = /[,;\t\r\n，、；،]/;
/** Each pasted name costs a request, where the source is searched. */
const MAX_PASTED = 200;
const PARALLEL_SEARCHES = 4;

export class ChipSearch implements Entry {
  /** The combobox sets this when the text is an item's whole name. */
  item: Item | undefined;
  readonly #host: Autocomplete;
  readonly #add: (items: readonly Item[]) => void;
  readonly #combobox: Combobox;
  /** The texts that are being looked up. */
  #lookingUp = 0;
  /** One list is added after the other, in whatever order their replies come. */
  #queue: Promise<unknown> = Promise.resolve();
  #isTooMany = false;
  /** Counts the resets, after which a reply is no longer wanted. */
  #generation = 0;

  constructor(host: Autocomplete, add: (items: readonly Item[]) => void) {
    this.#host = host;
    this.#add = add;
    const listen = <Type extends 'input' | 'change' | 'keydown' | 'paste' | 'focusout'>(
      type: Type,
      listener: (event: HTMLElementEventMap[Type]) => void,
      capture = true,
    ) => host.addEventListener(type, (event) => event.target === host.input && listener(event), { capture });
    listen('input', () => ([this.item, this.#isTooMany] = [undefined, false]));
    listen('keydown', (event) => this.#onKey(event));
    listen('paste', (event) => this.#onPaste(event));
    listen('focusout', () => this.#onLeave());
    // The page gets the select's events instead.
    for (const type of ['input', 'change'] as const) listen(type, (event) => event.stopPropagation(), false);
    this.#combobox = host.combobox = new Combobox(host, this, host.loader);
    // The user has typed before this code had loaded.
    if (this.isTyped) queueMicrotask(() => host.input.dispatchEvent(new Event('input')));
  }

  get shown(): HTMLInputElement {
    return this.#host.input;
  }

  get text(): string {
    return this.shown.value;
  }

  get isTyped(): boolean {
    return this.text.trim() !== '';
  }

  get error(): string | undefined {
    if (this.#isTooMany) return translate(this.#host, lookupMessages, 'pasteLimit', { count: MAX_PASTED });
    return this.#isWaiting ? 'loading' : this.isTyped ? 'choose' : undefined;
  }

  get #isWaiting(): boolean {
    return this.#lookingUp > 0 || this.#combobox.isUndecided;
  }

  /** The combobox calls this for a picked option. It may do so during an update, which cannot fire events. */
  choose(item: Item): void {
    this.shown.value = '';
    this.item = undefined;
    if (this.#host.isSyncing) queueMicrotask(() => this.#add([item]));
    else this.#add([item]);
  }

  clear(): void {
    this.#generation++;
    this.#isTooMany = false;
    this.shown.value = '';
    this.item = undefined;
  }

  search(): void {
    this.#combobox.search();
    this.#host.pendingChoice.update(this.#isWaiting);
  }

  show(): void {
    this.#combobox.show();
  }

  #onKey(event: KeyboardEvent): void {
    const key = keyOf(event);
    if (!this.isTyped || isLocked(this.shown) || this.#combobox.hasActive) return;
    // An item's name may have a comma in it, which must be possible to type.
    const ends = key === 'Enter' || (key === ',' && this.#host.freeText);
    if (!ends || (key === 'Enter' && this.#host.loader.status === 'failed' && !this.#host.freeText)) return;
    consume(event);
    event.stopImmediatePropagation();
    this.#commit([this.text]);
  }

  #onLeave(): void {
    // The user will come back to this text from another window, or from the dialog that creates its item.
    const isAway =
      !document.hasFocus() || !!byId(this.#host, this.#host.createDialog ?? '')?.matches('[open]');
    if (this.isTyped && !isAway && !this.#combobox.hasActive) this.#commit([this.text]);
  }

  #onPaste(event: ClipboardEvent): void {
    const pasted = event.clipboardData?.getData('text/plain') ?? '';
    const { selectionStart, selectionEnd, value } = this.shown;
    if (!SEPARATOR.test(pasted) || isLocked(this.shown)) return;
    consume(event);
    const whole = value.slice(0, selectionStart ?? 0) + pasted + value.slice(selectionEnd ?? 0);
    // A column of a spreadsheet has a name on each line, which may have commas in it.
    const names = whole.split(/[\t\r\n]/.test(whole.trim()) ? /[\t\r\n]/ : SEPARATOR);
    this.#commit(names, whole);
  }

  /** Turns names into chips. Those that name no item go back into the input. `whole` may be one name with a comma. */
  #commit(given: readonly string[], whole?: string): void {
    const host = this.#host;
    const names = [...new Set(given.map((name) => name.trim()).filter(Boolean))];
    this.#isTooMany = names.length > MAX_PASTED;
    this.item = undefined;
    if (this.#isTooMany) this.shown.value = names.join(', ');
    else {
      this.shown.value = '';
      this.#lookingUp++;
      const generation = this.#generation;
      const found = this.#lookUp(names, whole?.trim());
      // A new chip could move the button that is being clicked.
      const isClicked = new Promise<void>(afterClick);
      this.#queue = Promise.all([found, isClicked, this.#queue]).then(([results]) =>
        this.#finish(results, generation),
      );
    }
    this.#combobox.stop();
    if (this.#isTooMany) host.judge();
  }

  #finish(results: readonly (Item | string)[], generation: number): void {
    const host = this.#host;
    this.#lookingUp--;
    const own = generation === this.#generation ? results : [];
    const unknown = own.filter((result) => typeof result === 'string');
    if (unknown.length > 0) this.shown.value = [...unknown, this.text].filter(Boolean).join(', ');
    host.pendingChoice.announce(() => this.#add(own.filter((result) => typeof result !== 'string')));
    host.judge();
    // The suggestions help to correct it.
    if (unknown.length > 0 && this.shown.matches(':focus')) this.shown.dispatchEvent(new Event('input'));
  }

  /** Gives an item for each name, or else the name. */
  async #lookUp(names: readonly string[], whole: string | undefined): Promise<(Item | string)[]> {
    const host = this.#host;
    const find = async (name: string) =>
      hasSource(host)
        ? namedBy(await itemsOf(host, takesQuery(host) ? name : '', host.context), name)
        : undefined;
    const results: (Item | string)[] = [...names];
    const waiting = names.entries();
    const work = async () => {
      for (const [index, name] of waiting) {
        results[index] =
          (await find(name)) ?? (host.freeText ? { value: name, display: name, data: name } : name);
      }
    };
    try {
      const single = whole && names.length === 2 && !/[\t\r\n]/.test(whole) && (await find(whole));
      if (single) return [single];
      const ends = await Promise.allSettled(Array.from({ length: PARALLEL_SEARCHES }, work));
      for (const end of ends) if (end.status === 'rejected') throw end.reason;
    } catch (error) {
      // Without a reply it is not known whether a text is new, so it is not taken as free text.
      host.report(describeFailure(error));
    }
    return results;
  }
}
