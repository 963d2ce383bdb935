import { setAttribute } from '../../dom/attributes.ts';
import type { Item } from '../../dom/lookups/items.ts';
import { type Editor, editors, valueWritten } from '../../dom/controls/editors.ts';
import { nameOf, setName } from '../../dom/controls/field-name.ts';
import { GENERATED } from '../../dom/controls/hidden-fields.ts';
import { findPart, hiddenPart } from '../../dom/controls/parts.ts';
import { preventRestore } from '../../dom/controls/revisit.ts';
import { syncHiddenInput, visibleInputOf } from '../inputs/input-pair.ts';
import { onScriptWrite } from '../inputs/script-writes.ts';
import type { Autocomplete } from './host.ts';

/** Stores the default key and the typed text, which a cloned page would lose: a hidden input has no default. */
const STATE = 'data-mv-choice';
export const NONE: Item = { value: '', display: '' };

/** Keeps the key and its display text consistent. Editing the text clears the key. */
export class Pair implements Editor {
  shown!: HTMLInputElement;
  hidden!: HTMLInputElement;
  /** The item that the text stands for. */
  item: Item | undefined;
  text = '';
  /** The key came without its text. */
  isUnlabelled = false;
  /** The text was typed, and not given with a key. */
  isTyped = false;

  readonly #host: Autocomplete;
  #default = NONE;
  /** The last chosen item. Retyping its text selects it again. */
  #last = NONE;
  #posted = '';

  constructor(host: Autocomplete) {
    this.#host = host;
  }

  get initial(): string {
    return this.#default.value;
  }

  get hasKeyField(): boolean {
    return nameOf(this.hidden) !== null;
  }

  read(): string {
    if (this.shown.value !== this.text) this.#host.refresh();
    return this.hidden.value;
  }

  /** The key is picked up in the next update, because the caller may write the text next. */
  write(key: string, asDefault: boolean): void {
    if (asDefault) this.#default = { value: key, display: this.shown.defaultValue };
    this.hidden.value = key;
    this.#host.requestUpdate();
  }

  choose(item: Item): void {
    this.isUnlabelled = !!item.value && !item.display;
    this.isTyped = false;
    this.item = item.value ? (this.#last = item) : undefined;
    // A named input would post a text that nobody has typed.
    this.#show(this.isUnlabelled && nameOf(this.shown) === null ? item.value : item.display);
  }

  /** Sets the display text that was looked up for the key. */
  label(item: Item): void {
    const isStoredBlank =
      item.value === this.initial && !this.#default.display && nameOf(this.shown) !== null;
    if (!isStoredBlank) this.choose(item);
    this.item = item;
    this.isUnlabelled = false;
  }

  reset(): void {
    this.choose(this.#default);
    this.post();
  }

  /** Finds the inputs, and picks up changes by the user or by scripts. */
  adopt(): void {
    const host = this.#host;
    const input = visibleInputOf(host, host.defaultDisplay);
    const own = host.querySelector<HTMLInputElement>(':scope [type=hidden]:not([data-mv-part])');
    if (own) findPart(host, 'value')?.remove();
    const hidden = own ?? hiddenPart(host, 'value');
    // A browser would restore only one of the two. This also turns off its own suggestions.
    for (const each of [input, hidden]) preventRestore(each);
    if (input !== this.shown || hidden !== this.hidden || !hidden.hasAttribute(STATE)) {
      this.#takeOver(input, hidden, !own);
    }
    if (input.defaultValue !== this.#default.display) {
      this.#default = { value: hidden.value, display: input.defaultValue };
    }

    const known = [this.#last, this.#default];
    if (hidden.value !== this.#posted) {
      // Text that is new, or that had no key until now, belongs to this key.
      const isGiven = input.value !== this.text || (this.isTyped && !this.item && !input.matches(':focus'));
      const display = isGiven ? input.value : known.find(({ value }) => value === hidden.value)?.display;
      this.choose({ value: hidden.value, display: display ?? '' });
    } else if (input.value !== this.text) {
      this.text = input.value;
      this.item = known.find(({ value, display }) => value && display && display === input.value);
      this.isTyped = true;
      this.isUnlabelled = false;
    }
  }

  post(): void {
    const { hidden, shown, text } = this;
    // If the visible input has no name, free text is posted in the hidden one.
    const posted = this.item?.value ?? (this.#host.freeText && nameOf(shown) === null ? text : '');
    const hasChanged = posted !== this.#posted;
    setAttribute(hidden, 'value', (this.#posted = posted));
    const isDefault = posted === this.initial && text === shown.defaultValue;
    setAttribute(hidden, STATE, isDefault ? '' : JSON.stringify([text, this.initial]));
    syncHiddenInput(hidden, shown);
    if (hasChanged) valueWritten(shown);
  }

  #takeOver(input: HTMLInputElement, hidden: HTMLInputElement, isOwn: boolean): void {
    const host = this.#host;
    this.shown = host.control = host.input = input;
    this.hidden = hidden;
    editors.set(hidden, this);
    // The update is deferred, because a script that sets the text may set the key next.
    onScriptWrite(input, this, () => input.value === this.text || host.requestUpdate());
    if (input.hasAttribute(GENERATED) && host.displayName && nameOf(input) === null) {
      setName(input, host.displayName, true);
    }
    if (isOwn && !hidden.hasAttribute(STATE)) {
      // Without a key field, the stored text is its own key.
      const hasKey = nameOf(host) !== null || input.hasAttribute(GENERATED);
      hidden.value = hasKey ? (host.defaultValue ?? '') : input.defaultValue;
    }

    const [copied, initial = hidden.value] = JSON.parse(hidden.getAttribute(STATE) || '[]') as (
      string | undefined
    )[];
    const typed = copied === undefined && input.value !== input.defaultValue ? input.value : undefined;
    this.#default = { value: initial, display: input.defaultValue };
    this.#posted = hidden.value;
    this.choose({ value: hidden.value, display: copied ?? input.defaultValue });
    // The user has typed before the script ran.
    if (typed !== undefined) input.value = typed;
  }

  #show(text: string): void {
    this.text = text;
    if (this.shown.value === text) return;
    this.shown.value = text;
    // An input drops line breaks.
    this.text = this.shown.value;
    valueWritten(this.shown);
  }
}
