import { property } from '../../dom/property.ts';
import { toText } from '../../values/field-value.ts';
import { numberOrNone } from '../../dom/attributes.ts';
import { ConnectionElement } from '../inputs/lookups/connection-element.ts';
import { Loader } from '../inputs/lookups/loader.ts';
import { takesQuery } from '../../dom/lookups/source.ts';
import { fireEdit } from '../../dom/user-events.ts';
import { Combobox } from './combobox.ts';
import { recallText, rememberText } from './known-texts.ts';
import { Pair } from './pair.ts';

/**
 * A text input that suggests items, and posts the key of the one chosen. A `<template>` inside it draws the options.
 *
 * @tag mv-autocomplete
 */
export class MvAutocomplete extends ConnectionElement {
  /** How many characters must be typed before it searches. By default 1. With 0, a click opens the list. */
  @property({ converter: numberOrNone, attribute: 'min-length' }) minLength?: number;
  /** The milliseconds without a key after which it asks a URL or a function. By default 200. */
  @property({ converter: numberOrNone }) debounce?: number;
  /** The most options shown. By default 20. */
  @property({ converter: numberOrNone, attribute: 'max-results' }) maxResults?: number;
  /** Accepts text that names no item. */
  @property({ type: Boolean, attribute: 'free-text' }) freeText = false;
  /** A hint that shows while the input is empty. */
  @property() placeholder?: string;
  /** The name under which the text is posted, where the tag makes its own input. */
  @property({ attribute: 'display-name' }) displayName?: string;
  /** The text of the `value` attribute's key, where the tag makes its own input. */
  @property({ attribute: 'display-value' }) defaultDisplay?: string;

  /** @internal */
  protected readonly loader = new Loader(this, () => this.#onReply());
  readonly #pair = new Pair(this);
  readonly #combobox = new Combobox(this, this.#pair, this.loader);
  #notified = '';
  #display: string | undefined;
  /** The last `change` event came before the data of the item. */
  #wasChangeEarly = false;

  constructor() {
    super();
    this.addEventListener('change', () => (this.#wasChangeEarly = this.#combobox.isUndecided), true);
  }

  get displayValue(): string {
    this.prepare();
    const { item, text } = this.#pair;
    return text || item?.display || (item?.value ?? '');
  }

  /** The data of the chosen item. A key that came with the page has none until its text is typed again. */
  get selectedItem(): unknown {
    this.prepare();
    return this.#pair.item?.data;
  }

  /** @internal */
  get control(): HTMLInputElement {
    return this.#pair.shown;
  }

  /** @internal */
  reset(): void {
    this.#pair.reset();
    this.validation.reset();
    this.#combobox.close();
  }

  /**
   * Fires `mv-change`, unless it has already been fired for this key and text.
   *
   * @internal
   */
  notifyChange(): void {
    if (this.#notified !== (this.#notified = this.#state)) this.changed();
  }

  /**
   * Without a field for the key, the text is the value.
   *
   * @internal
   */
  protected read(): string {
    const pair = this.#pair;
    const key = pair.read();
    return pair.hasKeyField || pair.item ? key : this.freeText ? pair.text : '';
  }

  /** @internal */
  protected write(value: unknown): void {
    const key = toText(value);
    if (key === this.read()) return;
    this.#pair.write(key, false);
    this.#pair.adopt();
  }

  /** @internal */
  protected sync(): void {
    const pair = this.#pair;
    pair.adopt();
    this.nameControl(pair.hidden);
    if (!this.hasUpdated) pair.post();
    this.writePending();
    // A framework gives a new key and its text one after the other.
    const display = this.#display === this.defaultDisplay ? undefined : (this.#display = this.defaultDisplay);
    if (display && pair.isUnlabelled && pair.item) pair.label({ value: pair.item.value, display });
    if (pair.isUnlabelled) this.#lookUp();
    this.#combobox.search();

    const { item, text } = pair;
    const { isUndecided } = this.#combobox;
    if (item?.display && takesQuery(this)) rememberText(this, item);
    this.forward({ placeholder: !text && item ? item.display || item.value : this.placeholder });
    pair.post();
    this.pendingChoice.update(isUndecided);
    const hasText = !!text.trim();
    // Free text that is posted before the reply arrives would be mistaken for a new item.
    const error = !item && (isUndecided ? 'loading' : hasText && !this.freeText && 'choose');
    this.validate(error ? { error } : undefined, { missing: 'choose', hasText });
    this.#combobox.show();
    if (!pair.isTyped && !pair.shown.matches(':focus')) this.#notified = this.#state;
  }

  get #state(): string {
    return `${this.#pair.item?.value ?? ''}\0${this.#pair.text}`;
  }

  /** Looks up the display text of a key. */
  #lookUp(): void {
    const key = this.#pair.item?.value ?? '';
    const isSearched = takesQuery(this);
    if (!isSearched && (this.isConnected || this.items)) this.loader.load('');
    const item = isSearched ? recallText(this, key) : this.loader.items.find(({ value }) => value === key);
    if (item) this.#pair.label(item);
  }

  /** A reply may supply the item for a name that was typed in full, or for the keys that were pressed meanwhile. */
  #onReply(): void {
    const pair = this.#pair;
    const { isTyped, item } = pair;
    this.pendingChoice.announce(() => {
      this.refresh();
      if (isTyped && item?.data === undefined && pair.item?.data !== undefined) {
        if (!item || this.#wasChangeEarly) fireEdit(pair.hidden);
        this.changed();
      }
      this.#wasChangeEarly = false;
      this.#combobox.replied();
    });
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'mv-autocomplete': MvAutocomplete;
  }
}
