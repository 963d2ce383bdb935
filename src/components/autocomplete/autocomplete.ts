import { property } from '../../dom/property.ts';
import { toText } from '../../values/field-value.ts';
import { numberOrNone, setAttribute, words } from '../../dom/attributes.ts';
import { controlOf } from '../../dom/controls/parts.ts';
import { reportAfterLoad } from '../../dom/report.ts';
import { extrasSlot } from './extras-slot.ts';
import { type Item, readItems } from '../../dom/lookups/items.ts';
import { Extension } from '../inputs/extension.ts';
import { labelTextOf } from '../inputs/labels.ts';
import { visibleInputOf } from '../inputs/input-pair.ts';
import type { Extras, startExtras } from './extras.ts';
import type { Autocomplete } from './host.ts';
import { ConnectionElement } from '../inputs/lookups/connection-element.ts';
import { Loader } from '../inputs/lookups/loader.ts';
import { takesQuery } from '../../dom/lookups/source.ts';
import { fireEdit } from '../../dom/user-events.ts';
import { Combobox } from './combobox.ts';
import { recallText, rememberText } from './known-texts.ts';
import { NONE, Pair } from './pair.ts';

const offered = new Promise<void>((resolve) => (extrasSlot.onOffer = resolve));

const loadExtras = (): Promise<typeof startExtras> => extrasSlot.load?.() ?? offered.then(loadExtras);
const missingExtras = () =>
  !extrasSlot.load &&
  "multiple, fill and create-dialog need another import: 'mv-controls/define/autocomplete-extras'.";

/**
 * A text input that suggests items, and posts the key of the one chosen. A `<template>` inside it renders the options.
 *
 * @tag mv-autocomplete
 */
export class MvAutocomplete<Value extends string | string[] = string> extends ConnectionElement<Value> {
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
  /** Allows several choices, which are shown as chips, and makes `value` an array. Set it before the tag is first shown. */
  @property({ type: Boolean }) multiple = false;
  /** The id of an `<mv-dialog>` that creates an item. It is offered for text that names none. */
  @property({ attribute: 'create-dialog' }) createDialog?: string;

  /** @internal */
  readonly extras: Extension<Autocomplete & { pair: Pair }, Extras> = new Extension(
    this as unknown as Autocomplete & { pair: Pair },
    loadExtras,
  );
  /** @internal */
  readonly loader = new Loader(this, this.extras, () => this.#onReply());
  /** @internal */
  readonly pair: Pair = new Pair(this as unknown as Autocomplete);
  /** @internal */
  combobox: Combobox = new Combobox(this as unknown as Autocomplete, this.pair, this.loader);
  /**
   * The control that is labelled and validated. With `multiple`, that is the select which posts the keys.
   *
   * @internal
   */
  control!: HTMLInputElement | HTMLSelectElement;
  /**
   * The control that the user types in.
   *
   * @internal
   */
  input!: HTMLInputElement;
  #notified = '\0';
  #display: string | undefined;
  /** The last `change` event came before the data of the item. */
  #wasChangeEarly = false;

  constructor() {
    super();
    this.addEventListener('change', () => (this.#wasChangeEarly = this.combobox.isUndecided), true);
  }

  get displayValue(): string {
    this.prepare();
    const { item, text } = this.pair;
    if (this.multiple) return toText(this.#items.map(({ display }) => display));
    return text || item?.display || (item?.value ?? '');
  }

  /**
   * The data of the chosen item, or with `multiple` an array of them. A key that came with the page has none until its
   * text is typed again. Setting it chooses that item, and neither fires an event nor fills other fields.
   */
  get selectedItem(): unknown {
    this.prepare();
    return this.multiple ? this.#items.map(({ data }) => data) : this.pair.item?.data;
  }

  set selectedItem(data: unknown) {
    // The properties that name an item's key and text may be set after this one.
    this.value = (() => readItems([data ?? []].flat(), this)) as never;
  }

  /** @internal */
  reset(): void {
    if (this.multiple) this.extras.part?.chips.reset();
    else this.pair.reset();
    this.validation.reset();
    this.combobox.close();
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
  protected read(): Value {
    const pair = this.pair;
    if (this.multiple) return this.#items.map(({ value }) => value) as Value;
    const key = pair.read();
    return (pair.hasKeyField || pair.item ? key : this.freeText ? pair.text : '') as Value;
  }

  /** @internal */
  protected write(value: unknown): void {
    const items = typeof value === 'function' ? (value as () => Item[])() : undefined;
    const key = toText(value);
    if (this.multiple) this.extras.part?.chips.write(items, value);
    else if (items) this.pair.choose(items[0] ?? NONE);
    else if (key !== this.read()) {
      this.pair.write(key, false);
      this.pair.adopt();
    }
  }

  /** @internal */
  protected sync(): void {
    const extras = this.multiple || this.fill || this.createDialog ? this.extras.need() : undefined;
    if (this.extras.pending && !extrasSlot.load) reportAfterLoad(this, missingExtras);
    if (this.multiple) this.#syncMultiple(extras);
    else this.#syncSingle();
    extras?.fill.sync();
  }

  /** The select posts the keys, and a list can read and write them, before the chips have loaded. */
  #syncMultiple(extras: Extras | undefined): void {
    const select = (this.control = controlOf(this, 'select', ':not([data-mv-display-value])', (made) => {
      made.multiple = true;
      made.append(...words(this.defaultValue).map((key) => new Option(key, key, true, true)));
    }));
    this.forward({ multiple: '' });
    this.input = visibleInputOf(this, '');
    const chips = extras?.chips;
    if (!chips) {
      // The name may yet get the ending that the back end expects.
      this.nameControl(select);
      this.validation.set(this.say('loading'), true);
      this.#labelInput(select);
      return;
    }
    chips.read(select);
    this.writePending();
    const error = chips.show(select);
    this.validate(error ? { error } : undefined, { missing: 'choose' });
    this.#labelInput(select);
    chips.showInput(select);
  }

  /** A label belongs to the select, but the user types in the input. */
  #labelInput(select: HTMLSelectElement): void {
    const { input } = this;
    const labelledBy = select.getAttribute('aria-labelledby');
    if (labelledBy) setAttribute(input, 'aria-labelledby', labelledBy);
    if (!input.labels?.length) {
      setAttribute(input, 'aria-label', labelTextOf(select) || input.ariaLabel || false);
    }
  }

  get #items(): readonly Item[] {
    return (
      this.extras.part?.chips.items ??
      Array.from((this.control as HTMLSelectElement).selectedOptions, ({ value, label }) => ({
        value,
        display: label,
      }))
    );
  }

  #syncSingle(): void {
    const pair = this.pair;
    pair.adopt();
    this.nameControl(pair.hidden);
    if (!this.hasUpdated) pair.post();
    this.writePending();
    // A framework gives a new key and its text one after the other.
    const display = this.#display === this.defaultDisplay ? undefined : (this.#display = this.defaultDisplay);
    if (display && pair.isUnlabelled && pair.item) pair.label({ value: pair.item.value, display });
    if (pair.isUnlabelled) this.#lookUp();
    this.combobox.search();

    const { item, text } = pair;
    const { isUndecided } = this.combobox;
    if (item?.display && takesQuery(this)) rememberText(this, item);
    this.forward({ placeholder: !text && item ? item.display || item.value : this.placeholder });
    pair.post();
    this.pendingChoice.update(isUndecided);
    const hasText = !!text.trim();
    // Free text that is posted before the reply arrives would be mistaken for a new item.
    const error = !item && (isUndecided ? 'loading' : hasText && !this.freeText && 'choose');
    this.validate(error ? { error } : undefined, { missing: 'choose', hasText });
    this.combobox.show();
    if (!pair.isTyped && !pair.shown.matches(':focus')) this.#notified = this.#state;
  }

  get #state(): string {
    return `${this.pair.item?.value ?? ''}\0${this.pair.text}`;
  }

  /** Looks up the display text of a key. */
  #lookUp(): void {
    const key = this.pair.item?.value ?? '';
    const isSearched = takesQuery(this);
    if (!isSearched && (this.isConnected || this.items)) this.loader.load('');
    const item = isSearched ? recallText(this, key) : this.loader.items.find(({ value }) => value === key);
    if (item) this.pair.label(item);
  }

  /** A reply may supply the item for a name that was typed in full, or for the keys that were pressed meanwhile. */
  #onReply(): void {
    const pair = this.pair;
    const { isTyped, item } = pair;
    this.pendingChoice.announce(() => {
      this.refresh();
      if (isTyped && item?.data === undefined && pair.item?.data !== undefined) {
        if (!item || this.#wasChangeEarly) fireEdit(pair.hidden);
        this.changed();
      }
      this.#wasChangeEarly = false;
      this.combobox.replied();
    });
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'mv-autocomplete': MvAutocomplete;
  }
}
