import { nameOf } from '../../dom/controls/field-name.ts';

export const pickerOf = (tag: Element) => tag.querySelector<HTMLInputElement>('input[type=file]');

/** The hidden input that holds the stored file. One that stands for an unchecked checkbox is no such input. */
export function storedInputOf(tag: Element): HTMLInputElement | undefined {
  const box = tag.querySelector<HTMLInputElement>('input[type=checkbox]');
  const hidden = [...tag.querySelectorAll<HTMLInputElement>('input[type=hidden]')];
  return hidden.find((input) => !box || !nameOf(input)?.endsWith(nameOf(box) ?? ''));
}
