import { textOfType } from '../../values/field-value.ts';
import { readValue } from '../../values/value-type.ts';
import { setAttribute } from '../../dom/attributes.ts';
import { type Editor, editors, valueWritten } from '../../dom/controls/editors.ts';
import { nameOf, setName, WITHHELD } from '../../dom/controls/field-name.ts';
import { GENERATED } from '../../dom/controls/hidden-fields.ts';
import { findPart, hiddenPart } from '../../dom/controls/parts.ts';
import { preventRestore } from '../../dom/controls/revisit.ts';
import { syncHiddenInput, visibleInputOf } from './input-pair.ts';
import { adapterOf, writeMarker } from './posting.ts';
import { onScriptWrite } from './script-writes.ts';
import type { TypedElement } from './typed-element.ts';
import { type Notation, type Reading, readPosted, readTyped, toPosted } from './typed-text.ts';

/** Marks a hidden input that holds unparsable text, so that a clone does not treat the text as a value. */
const UNREAD = 'data-mv-unread';
/** These input types have their own notation, and would reject the locale's. */
const NATIVE_TYPES = /^(number|date|time|datetime-local|month|week)$/;
/** Marks an input that the server rendered with such a type. The server reads its value in canonical form. */
const NATIVE = 'data-mv-native';

/**
 * Keeps the author's input showing the locale's text, and gives its name to a hidden input that posts the value. The
 * input's `value` attribute stays as the server wrote it, and is the default.
 */
export class TypedField implements Editor {
  shown!: HTMLInputElement;
  reading!: Reading;

  readonly #host: TypedElement;
  #notation!: Notation;
  /** This is undefined for a verbatim type, whose visible input is posted. */
  #hidden: HTMLInputElement | undefined;
  /** The text that `reading` was parsed from. */
  #text = '';
  /** The value to post. It is undefined when the value comes from typed text. */
  #given: string | undefined;
  /** The last value from the server or a script. Retyping its text restores it, including what the text omits. */
  #loaded = '';
  #default = '';
  #isTyping = false;
  /** The locale that the text was typed in. The text might mean something else in another locale. */
  #typedIn: string | undefined;

  constructor(host: TypedElement) {
    this.#host = host;
  }

  get initial(): string {
    return this.#canonical(readPosted(this.#default, this.#notation));
  }

  get isUntouched(): boolean {
    return this.#given !== undefined;
  }

  get wasNative(): boolean {
    return this.shown.hasAttribute(NATIVE);
  }

  /** The `loaded` of a `Format`. */
  get loaded(): string {
    return this.#loaded;
  }

  /** This may be called before our listeners have run, so it first catches up with the input's text. */
  read(): string {
    if (!this.#host.isAsleep && this.shown.value !== this.#text) this.#host.refresh();
    return this.#canonical(this.reading);
  }

  write(text: string, asDefault: boolean, data?: unknown): void {
    const notation = this.#notation;
    const whole = data instanceof Date ? textOfType(this.#host.type, data) : text;
    const value = notation.serverLocale && readValue(notation.type, whole);
    const posted = value ? toPosted(value, notation) : whole;
    if (asDefault) this.shown.defaultValue = this.#default = posted;
    this.#load(posted);
    this.#host.refresh();
  }

  /** Puts in text as if it had been typed and finished. */
  enter(text: string): void {
    this.shown.value = text;
    this.finish();
  }

  finish(): void {
    this.#host.refresh();
    this.#isTyping = false;
    this.#host.refresh();
  }

  reset(): void {
    this.#load(this.#default);
  }

  /** Finds the inputs, and picks up outside changes to them. */
  adopt(): void {
    const host = this.#host;
    const input = visibleInputOf(host, host.defaultValue);
    if (input.hasAttribute(GENERATED)) setAttribute(input, 'value', host.defaultValue ?? input.defaultValue);
    const isMorphed = this.#hidden && !host.contains(this.#hidden) && nameOf(input) !== null;
    if (input !== this.shown || isMorphed) {
      this.#takeOver(input);
    } else if (input.defaultValue !== this.#default) {
      if (this.#given === this.#default) this.#load(input.defaultValue);
      this.#default = input.defaultValue;
    } else if (this.#hidden && this.#hidden.value !== this.reading.posted) {
      this.#load(this.#hidden.value);
    }
    if (!NATIVE_TYPES.test(input.type)) return;
    input.setAttribute(NATIVE, input.type);
    input.type = 'text';
  }

  /** Synchronizes the parsed value, the visible text and the posted value. */
  update(notation: Notation): void {
    const input = this.shown;
    const before = this.reading as Reading | undefined;
    if (input.value !== this.#text) {
      this.#text = input.value;
      if (!this.#isTyping) this.#typedIn = undefined;
      this.#isTyping = true;
      this.#given = [this.#loaded, this.#default].find((posted) =>
        [false, true].some((hasFocus) => readPosted(posted, notation).text(hasFocus) === input.value),
      );
    }
    // Formatted text is not parsed again, because in another locale it would mean something else.
    const isFormatted = !this.#isTyping && before?.value !== undefined && this.#given === undefined;
    const posted = this.#given ?? (isFormatted ? toPosted(before.value ?? '', notation) : undefined);
    this.#notation = notation;
    if (!notation.type.verbatim) preventRestore(input);
    if (this.#isTyping) this.#typedIn ??= notation.format.locale;
    const format = { ...notation.format, locale: this.#typedIn ?? notation.format.locale };
    this.reading =
      posted === undefined ? readTyped(this.#text, { ...notation, format }) : readPosted(posted, notation);
    // In a sleeping row the server's text stays, since formatting and laying it out is most of the cost.
    if (!this.#isTyping && !(this.#host.isAsleep && posted === this.#text)) {
      this.#show(this.reading.text(input.matches(':focus') && !input.readOnly));
    }
    this.#post();
    if (before && before.posted !== this.reading.posted) valueWritten(input);
  }

  #canonical({ posted, value }: Reading): string {
    return this.#notation.serverLocale ? (value ?? posted) : posted;
  }

  #load(posted: string): void {
    this.#given = this.#loaded = posted;
    this.#text = this.shown.value;
    this.#isTyping = false;
    if (this.#hidden) this.#hidden.value = posted;
  }

  /** A script that reads the text must get it in the user's notation. */
  #wake(): void {
    const host = this.#host;
    if (!host.isAsleep || host.isSyncing) return;
    host.isAsleep = false;
    host.refresh();
  }

  #onScriptWrite(): void {
    const { value, defaultValue } = this.shown;
    if (value === this.#text) return;
    // A morph writes the server's markup into the input. Any other text counts as typed.
    if (value === defaultValue) {
      this.#load(value);
      this.#host.requestUpdate();
    } else this.#host.refresh();
  }

  #takeOver(input: HTMLInputElement): void {
    const found = findPart(this.#host, 'value') as HTMLInputElement | undefined;
    const isCopy = found && nameOf(input) === null && !(this.shown as HTMLInputElement | undefined);
    this.shown = input;
    this.#hidden = found;
    this.#default = input.defaultValue;
    onScriptWrite(
      input,
      this,
      () => this.#onScriptWrite(),
      () => this.#wake(),
    );

    if (isCopy && !found.hasAttribute(UNREAD)) this.#load(found.value);
    else if (isCopy) this.#takeTyped((input.value = found.value));
    // A native input blanks a default that it cannot show.
    else if (NATIVE_TYPES.test(input.type)) this.#load(isEdited(input) ? input.value : this.#default);
    else if (isEdited(input)) this.#takeTyped(input.value);
    else this.#load(this.#default);
    if (!isCopy || this.#given === undefined) this.#loaded = this.#default;
  }

  /** Keeps text that the user typed before the script ran. */
  #takeTyped(text: string): void {
    this.#given = undefined;
    this.#text = text;
    this.#isTyping = true;
    if (!this.shown.matches(':focus')) queueMicrotask(() => this.finish());
  }

  /** Sets the text. It keeps a select-all, and otherwise keeps the caret after the same digit. */
  #show(text: string): void {
    const input = this.shown;
    const { value, selectionStart, selectionEnd } = input;
    if (value === text) return;
    this.#text = text;
    input.value = text;
    // An input drops line breaks.
    this.#text = input.value;
    if (selectionStart === null || !input.matches(':focus')) return;
    if (selectionStart === 0 && selectionEnd === value.length) input.select();
    else if (!this.#notation.type.kind) input.setSelectionRange(selectionStart, selectionEnd);
    else {
      const digits = value.slice(0, selectionStart).replace(/\P{Nd}/gu, '').length;
      const caret = new RegExp(`^(\\P{Nd}*\\p{Nd}){${digits}}`, 'u').exec(text)?.[0].length ?? text.length;
      input.setSelectionRange(caret, caret);
    }
  }

  #post(): void {
    const host = this.#host;
    const input = this.shown;
    const { type, serverLocale } = this.#notation;
    const { posted, isExact, fault } = this.reading;
    if (type.verbatim) {
      if (this.#hidden) moveName(this.#hidden, input);
      this.#hidden?.remove();
      this.#hidden = undefined;
      host.nameControl(input);
      writeMarker(host, input, undefined, false);
      return;
    }

    if (this.#hidden && !host.contains(this.#hidden)) host.append(this.#hidden);
    const hidden = (this.#hidden ??= hiddenPart(host, 'value'));
    editors.set(hidden, this);
    preventRestore(hidden);
    if (nameOf(input) !== null) {
      moveName(input, hidden);
      hidden.toggleAttribute(GENERATED, input.hasAttribute(GENERATED));
    }
    host.nameControl(hidden);
    setAttribute(hidden, 'value', posted);
    hidden.toggleAttribute(UNREAD, !!fault && this.#given === undefined);
    syncHiddenInput(hidden, input);

    const isCanonical = !serverLocale || /^\d{4}-/.test(posted);
    const marker = type.kind && isCanonical ? adapterOf(host)?.invariantMarker : undefined;
    const name = nameOf(hidden);
    const isMarked =
      !marker ||
      name === null ||
      host.querySelector(`:is([name="${marker}"], [${WITHHELD}="${marker}"]):not([data-mv-part])`);
    writeMarker(host, hidden, isMarked ? undefined : [marker, name], isExact && /\D/.test(posted));
  }
}

function moveName(from: Element, to: Element): void {
  const name = nameOf(from);
  if (name !== null) setName(to, name, !from.hasAttribute(WITHHELD));
  from.removeAttribute('name');
  from.removeAttribute(WITHHELD);
}

/** A browser sanitizes a default value differently for each type, so this compares with a fresh input. */
function isEdited(input: HTMLInputElement): boolean {
  const { type, value, defaultValue } = input;
  return (
    value !== defaultValue &&
    value !== Object.assign(document.createElement('input'), { type, defaultValue }).value
  );
}
