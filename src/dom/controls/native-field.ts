import {
  type FieldValue,
  holdsFiles,
  isMany,
  isChecked,
  sameValue,
  toText,
} from '../../values/field-value.ts';
import { type Control, currentTexts, isFile, isHidden, isRadio, isToggle } from './control.ts';
import { valueWritten, writtenTexts } from './editors.ts';
import type { Controls, FieldControls } from './field.ts';

const NOT_TEXT = new Set(['checkbox', 'radio', 'file']);

/** A field whose controls both show and post it. */
export class NativeField implements FieldControls {
  readonly controls: Controls;
  readonly hasHiddenInput: boolean;
  initial: FieldValue;
  readonly isMany: boolean;
  /** The control, where the field is a single text box. Most are, and hydration reads thousands of them. */
  readonly #textBox: HTMLInputElement | undefined;
  /** The hidden input that has the name of a file input. It holds the stored file, and is the value while none is chosen. */
  readonly #storedFile: Control | undefined;
  #written: FieldValue = null;

  constructor(controls: Controls, namedAsMany: boolean) {
    const shown = controls.length > 1 ? controls.filter((control) => !isHidden(control)) : controls;
    this.controls = shown.length > 0 ? (shown as typeof controls) : controls;
    this.hasHiddenInput = this.controls.length < controls.length;
    const first = this.controls[0];
    this.#storedFile = isFile(first) ? controls.find(isHidden) : undefined;
    const isInput = first instanceof HTMLInputElement;
    this.isMany =
      namedAsMany ||
      (this.controls.length > 1 && !isRadio(first)) ||
      (!isInput && (first instanceof HTMLSelectElement ? first.multiple : Array.isArray(first.value)));
    this.#textBox = isInput && !this.isMany && !NOT_TEXT.has(first.type) ? first : undefined;
    const text = this.#textBox?.value;
    this.initial =
      text !== undefined && text === this.#textBox?.defaultValue ? text : this.#read(defaultTexts);
  }

  get disabled(): boolean {
    return this.controls.every((control) => control.matches(':disabled'));
  }

  get posts(): boolean {
    return (
      (this.hasHiddenInput || this.controls.some((control) => currentTexts(control).length > 0)) &&
      !this.disabled
    );
  }

  read(): FieldValue {
    return this.#textBox?.value ?? this.#read(currentTexts);
  }

  write(value: FieldValue): void {
    if (!sameValue(value, this.read())) this.#write(value, false);
  }

  load(value: FieldValue): void {
    this.#write(value, true);
    this.initial = this.read();
  }

  #read(textsOf: (control: Control) => string[]): FieldValue {
    const [first] = this.controls;
    if (isFile(first)) {
      const stored = this.#storedFile;
      const isDefault = textsOf === defaultTexts;
      const chosen = isDefault
        ? []
        : this.controls.flatMap(({ files }) => [...((files as FileList | null) ?? [])]);
      if (!stored || chosen.length > 0) return chosen;
      return (isDefault ? stored.dataset.mvStored : undefined) ?? toText(stored.value);
    }
    if (this.isMany) {
      const texts = this.controls.flatMap(textsOf);
      // Choices have no order of their own, so the same ones keep the order that they came in.
      const given =
        isToggle(first) || first instanceof HTMLSelectElement ? [this.#written, this.initial] : [];
      return given.find((value) => hasSameTexts(value, texts)) ?? texts;
    }
    if (isRadio(first)) return this.controls.flatMap(textsOf).at(-1) ?? null;
    return isToggle(first) ? textsOf(first).length > 0 : (textsOf(first)[0] ?? null);
  }

  #write(value: FieldValue, asDefault: boolean): void {
    this.#written = value;
    const texts = isMany(value) ? value.map(toText) : [toText(value)];
    const stored = this.#storedFile;
    if (stored && asDefault) stored.dataset.mvStored = toText(value);
    // A list of files, even an empty one, does not remove the stored file.
    if (stored) stored.value = isMany(value) ? (stored.dataset.mvStored ?? stored.value) : toText(value);
    for (const [index, control] of this.controls.entries()) {
      if (isFile(control)) {
        const chosen = new DataTransfer();
        if (index === 0 && holdsFiles(value)) for (const file of value) chosen.items.add(file);
        control.files = chosen.files;
      } else if (isToggle(control)) {
        const alone = !this.isMany && !isRadio(control);
        const checked =
          value !== null && ((alone && isChecked(value)) || texts.includes(toText(control.value)));
        if (asDefault) control.toggleAttribute('checked', checked);
        control.checked = checked;
      } else if (control instanceof HTMLSelectElement) {
        choose(control, control.multiple && value === null ? [] : texts, asDefault);
      } else if (Array.isArray(control.value)) {
        control.value = value === null ? [] : texts;
      } else {
        enter(control, texts[index] ?? '', asDefault);
      }
      valueWritten(control);
    }
  }
}

function hasSameTexts(value: FieldValue, texts: readonly string[]): boolean {
  const own = new Set<unknown>(isMany(value) ? value : []);
  return own.size > 0 && own.size === texts.length && texts.every((text) => own.has(text));
}

/** The texts of the markup's own value: the user may have typed before the script ran. */
function defaultTexts(control: Control): string[] {
  if (control instanceof HTMLSelectElement) {
    if (!control.multiple && control.options[control.selectedIndex]?.defaultSelected) return [control.value];
  } else if (control instanceof HTMLInputElement || control instanceof HTMLTextAreaElement) {
    if (isToggle(control)) return control.hasAttribute('checked') ? [control.value] : [];
    if (control.value === control.defaultValue) return [control.value];
  } else {
    return currentTexts(control);
  }
  // The browser sanitizes a default value differently for each type. Resetting a copy of the control shows the result.
  const form = document.createElement('form');
  const copy = form.appendChild(control.cloneNode(true) as Control);
  copy.removeAttribute('form');
  copy.removeAttribute('name');
  copy.removeAttribute('id');
  form.reset();
  return currentTexts(copy);
}

function choose(select: HTMLSelectElement, texts: string[], asDefault: boolean): void {
  const offered = new Set(Array.from(select.options, (option) => option.value));
  // A stored key that is no longer among the choices must still go back as it came.
  for (const text of texts.filter((each) => !offered.has(each))) {
    // Else a reset would choose the added option, for being the first.
    if (!asDefault && !select.multiple && !select.querySelector('[selected]')) {
      select.querySelector('option:enabled')?.toggleAttribute('selected', true);
    }
    select.add(new Option(text, text), select.multiple ? null : 0);
  }
  writtenTexts.set(select, texts);
  for (const option of select.options) {
    const selected = texts.includes(option.value);
    if (asDefault && option.defaultSelected !== selected) option.defaultSelected = selected;
    if (selected || select.multiple) option.selected = selected;
  }
}

function enter(control: Control, text: string, asDefault: boolean): void {
  if (asDefault && control instanceof HTMLTextAreaElement) control.defaultValue = text;
  else if (asDefault) control.setAttribute('value', text);
  control.value = text;
  // A typed input blanks or rounds what it cannot show, such as a date with a time. A text input keeps it.
  if (asDefault && control instanceof HTMLInputElement && text !== '' && control.value !== text) {
    control.type = 'text';
    control.value = text;
  }
}
