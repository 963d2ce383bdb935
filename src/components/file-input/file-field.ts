/** What `<mv-file-input>` does. The inputs in it hold all its state, so a list reads and writes them like any others. */

import { setAttribute } from '../../dom/attributes.ts';
import { ChangeEvent } from '../../dom/change-event.ts';
import { valueListeners } from '../../dom/controls/editors.ts';
import { nameOf } from '../../dom/controls/field-name.ts';
import { rowAround } from '../../dom/controls/row-around.ts';
import { fileMessages } from '../../dom/messages/file-texts.ts';
import { langOf, translate } from '../../dom/messages/messages.ts';
import { fireEdit, isLocked } from '../../dom/user-events.ts';
import { faultMessages } from '../../values/fault-messages.ts';
import { ACCEPT_SYNTAX, acceptedTypes, faultOfFile } from '../../values/file-rules.ts';
import { Validation } from '../inputs/validation.ts';
import { acceptDrops } from './dropping.ts';
import type { MvFileInput } from './file-input.ts';
import { type Line, FileLines } from './file-lines.ts';
import { pickerOf, storedInputOf } from './inputs.ts';
import { followForms } from './posting.ts';
import { storedFileOf } from './stored-file.ts';
import { offerProgress } from './upload.ts';

const messages = { ...faultMessages, ...fileMessages };
const fields = new WeakMap<EventTarget, FileField>();

/** It is heard at the root, so that a list finds the new file already validated. */
function onEdit(event: Event): void {
  const tag = event.target instanceof HTMLInputElement && event.target.closest('mv-file-input');
  if (tag) fields.get(tag)?.edited(event);
}

function onWritten(control: Element): void {
  control.closest('mv-file-input')?.requestUpdate();
}

export class FileField {
  readonly #host: MvFileInput;
  readonly #lines: FileLines;
  #validation: Validation | undefined;
  /** The files as they were last seen. */
  #files: File[] = [];
  #notice = '';

  constructor(host: MvFileInput) {
    this.#host = host;
    this.#lines = new FileLines(host);
    fields.set(host, this);
    valueListeners.add(onWritten);
    acceptDrops(host, (files) => this.#drop(files));
    host.addEventListener('click', (event) => {
      const picker = pickerOf(host);
      if (picker && event.target === picker && isLocked(picker)) event.preventDefault();
    });
    host.addEventListener('change', () => rowAround(host) ?? host.dispatchEvent(new ChangeEvent('edit')));
  }

  sync(): void {
    const host = this.#host;
    const picker = pickerOf(host);
    const stored = storedInputOf(host);
    this.#files = [...(picker?.files ?? [])];
    // A hidden input has no default of its own.
    if (stored) stored.dataset.mvStored ??= stored.value;
    const original = stored?.dataset.mvStored ?? host.value ?? '';
    const current = this.#removeBox?.checked ? '' : (stored?.value ?? original);
    const canEdit = !!picker && !picker.disabled;
    const file = storedFileOf(host, current || original);
    const undo = { label: 'keepFile', run: () => this.#setRemoved(false) } as const;
    const remove = { label: 'removeItem', run: () => this.#setRemoved(true) } as const;
    const storedLine: Line = {
      ...file,
      isRemoved: !current,
      action: canEdit && (stored ?? this.#removeBox) ? (current ? remove : undo) : undefined,
    };
    const chosenLines = this.#files.map((each) => ({
      name: each.name,
      file: each,
      action: canEdit ? ({ label: 'removeItem', run: () => this.#unchoose(each) } as const) : undefined,
    }));
    const showsStored = !!(current || original) && (chosenLines.length === 0 || !!picker?.multiple);
    this.#lines.show(picker, [...(showsStored ? [storedLine] : []), ...chosenLines], this.#notice);
    if (!picker) return;

    // Where the two share a name, only one of them may post.
    if (stored && nameOf(stored) === nameOf(picker)) {
      stored.toggleAttribute('disabled', this.#files.length > 0 || picker.disabled);
      setAttribute(stored, 'form', picker.getAttribute('form') ?? false);
    }
    if (this.#files.length > 0) offerProgress(host);
    this.#validate(picker, !!current);
    if (!host.isConnected) return;
    followForms(host.getRootNode());
    for (const type of ['input', 'change']) {
      host.getRootNode().addEventListener(type, onEdit, { capture: true });
    }
  }

  reset(): void {
    const stored = storedInputOf(this.#host);
    if (stored) stored.value = stored.dataset.mvStored ?? stored.value;
    this.#notice = '';
    this.#validation?.reset();
    this.#host.refresh();
  }

  edited(event: Event): void {
    const picker = pickerOf(this.#host);
    if (!picker) return;
    // Chromium empties the input when its dialog is cancelled.
    if (event.target === picker && event.isTrusted && picker.files?.length === 0) {
      setFiles(picker, this.#files);
    }
    this.#notice = '';
    // Django refuses a new file together with the wish to clear the field.
    const box = this.#removeBox;
    if (box && event.target === picker && picker.files?.length) box.checked = false;
    this.#host.refresh();
    if (event.type === 'change') queueMicrotask(() => this.#validation?.finish());
  }

  /** Some back ends remove a file by a checkbox, such as Django's `photo-clear`. */
  get #removeBox(): HTMLInputElement | null {
    return this.#host.querySelector('input[type=checkbox]');
  }

  #validate(picker: HTMLInputElement, hasStored: boolean): void {
    const host = this.#host;
    // The input's own `required` would not count the stored file.
    if (picker.required) host.toggleAttribute('required', true);
    picker.removeAttribute('required');
    const { accept } = picker;
    const maxSize = (host.maxSize ?? '') === '' ? undefined : Number(host.maxSize);
    if (!acceptedTypes(accept)) host.report(`accept cannot be "${accept}". It takes ${ACCEPT_SYNTAX}.`);
    if (!((maxSize ?? 0) >= 0)) {
      host.report(`max-size cannot be "${host.maxSize ?? ''}". It takes a number of bytes.`);
    }

    const locale = langOf(host.context);
    const isBlank = this.#files.length === 0;
    const fault =
      this.#files.map((file) => faultOfFile(file, { accept, maxSize }, locale)).find(Boolean) ??
      (host.required && isBlank && !hasStored ? { error: 'required', values: {} } : undefined);
    Object.assign(host, { control: picker });
    this.#validation ??= new Validation(host as MvFileInput & { control: HTMLInputElement });
    this.#validation.set(fault ? translate(host.context, messages, fault.error, fault.values) : '', isBlank);
  }

  #drop(files: File[]): void {
    const picker = pickerOf(this.#host);
    if (!picker) return;
    if (files.length > 1 && !picker.multiple) {
      this.#notice = translate(this.#host, messages, 'oneFile');
      this.#host.refresh();
    } else this.#enter(picker, () => setFiles(picker, picker.multiple ? [...this.#files, ...files] : files));
  }

  #unchoose(file: File): void {
    const picker = pickerOf(this.#host);
    if (picker) {
      this.#enter(picker, () =>
        setFiles(
          picker,
          this.#files.filter((each) => each !== file),
        ),
      );
    }
  }

  #setRemoved(isRemoved: boolean): void {
    const [box, stored] = [this.#removeBox, storedInputOf(this.#host)];
    const control = box ?? stored;
    if (!control) return;
    this.#enter(control, () => {
      if (box) box.checked = isRemoved;
      if (stored) stored.value = isRemoved ? '' : (stored.dataset.mvStored ?? '');
    });
  }

  /** The button that was pressed may go, so the focus moves first. */
  #enter(control: HTMLInputElement, write: () => void): void {
    const picker = pickerOf(this.#host);
    if (!picker || isLocked(picker)) return;
    picker.focus();
    write();
    fireEdit(control);
  }
}

function setFiles(picker: HTMLInputElement, files: readonly File[]): void {
  const chosen = new DataTransfer();
  for (const file of files) chosen.items.add(file);
  picker.files = chosen.files;
}

export const startFileField = (host: MvFileInput) => new FileField(host);
