import { toText } from '../../values/field-value.ts';

/** A native control, or another library's form-associated element that follows their conventions. */
export type Control = HTMLElement & { value?: unknown; checked?: unknown; type?: unknown; files?: unknown };

const NATIVE = new Set(['input', 'select', 'textarea']);
const BUTTONS = new Set<unknown>(['submit', 'image', 'button', 'reset']);

export function holdsValue(element: Element): element is Control {
  const isControl =
    NATIVE.has(element.localName) || (element.constructor as { formAssociated?: boolean }).formAssociated;
  return isControl === true && !BUTTONS.has((element as Control).type);
}

export const isHidden = (control: Control) => control.type === 'hidden';
export const isRadio = (control: Control) => control.type === 'radio';
export const isFile = (control: Control) => control.type === 'file';

export function isToggle(control: Control): boolean {
  if (control instanceof HTMLInputElement) return control.type === 'checkbox' || control.type === 'radio';
  return typeof control.checked === 'boolean';
}

/** The texts that a control contributes to a post. */
export function currentTexts(control: Control): string[] {
  if (control instanceof HTMLSelectElement) {
    return Array.from(control.selectedOptions, (option) => option.value);
  }
  if (isToggle(control)) return control.checked ? [toText(control.value ?? 'on')] : [];
  return Array.isArray(control.value) ? control.value.map(toText) : [toText(control.value)];
}

/** An autocomplete posts its key by a hidden input, and the user sees another. */
export function shownControl(control: Control): Control {
  return control.closest('mv-autocomplete')?.querySelector<Control>('input:not([type=hidden])') ?? control;
}
