/** Sees to it that a form posts a chosen file, and that an empty file input is not mistaken for a removed file. */

import { nameOf } from '../../dom/controls/field-name.ts';
import { matchEncoding } from '../../dom/controls/form-encoding.ts';
import { pickerOf, storedInputOf } from './inputs.ts';

export function followForms(root: Node): void {
  root.addEventListener('formdata', onFormData, { capture: true });
  for (const type of ['change', 'submit']) root.addEventListener(type, onChange, { capture: true });
}

function pickersOf(root: EventTarget | null, form: unknown): [Element, HTMLInputElement][] {
  return [...(root as ParentNode).querySelectorAll('mv-file-input')].flatMap((tag) => {
    const picker = pickerOf(tag);
    return picker && picker.form === form && picker.name && !picker.matches(':disabled')
      ? [[tag, picker]]
      : [];
  });
}

/** Without a file, the input posts a blank under the name of the hidden one, and most servers keep only the last value. */
function onFormData(event: Event): void {
  const { currentTarget, formData, target } = event as FormDataEvent;
  for (const [tag, picker] of pickersOf(currentTarget, target)) {
    const stored = storedInputOf(tag);
    // Several tags may share a name that ends in `[]`, and must all keep their entries.
    const isAlone = formData.getAll(picker.name).length <= 2;
    if (isAlone && stored && nameOf(stored) === picker.name && !picker.files?.length) {
      formData.set(picker.name, stored.value);
    }
  }
}

/** `form.submit()` fires no submit event, so the encoding also follows the choice of a file. */
function onChange(event: Event): void {
  const { currentTarget, submitter, target } = event as SubmitEvent;
  const form = target instanceof HTMLInputElement && target.type === 'file' ? target.form : target;
  if (form instanceof HTMLFormElement && pickersOf(currentTarget, form).length > 0) {
    matchEncoding(form, submitter);
  }
}
