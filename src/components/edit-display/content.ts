/** Reads and restores the controls that an edit display wraps, whether native or the library's. */

import { isMany, sameValue, toText } from '../../values/field-value.ts';
import { listMessages } from '../../dom/messages/list-messages.ts';
import { translate } from '../../dom/messages/messages.ts';
import { type Control, holdsValue, isHidden, isToggle } from '../../dom/controls/control.ts';
import { COMPANION, editors, inputTags } from '../../dom/controls/editors.ts';
import { nameOf } from '../../dom/controls/field-name.ts';
import { type Controls, controlsOfField } from '../../dom/controls/field.ts';
import { labelTextOf } from '../inputs/labels.ts';
import { fireEdit } from '../../dom/user-events.ts';

export function controlsIn(host: Element): Control[] {
  return [...host.querySelectorAll('*')].filter(
    (element): element is Control =>
      holdsValue(element) &&
      !element.closest(`[${COMPANION}], [data-mv-part=marker], [data-mv-part=checkboxes]`),
  );
}

export function textIn(host: Element, context: Element): string {
  const controls = controlsIn(host).filter((control) => !isHidden(control));
  const isAlone = controls.length === 1;
  const textOf = (control: Control) => {
    const tag = control.parentElement;
    if (tag && inputTags.has(tag) && 'displayValue' in tag) return toText(tag.displayValue);
    if (control instanceof HTMLSelectElement) {
      return toText(Array.from(control.selectedOptions, ({ label }) => label));
    }
    if (control.type === 'password') return control.value ? '••••••••' : '';
    if (control.type === 'file') return toText([...(control.files as FileList)]);
    if (!isToggle(control)) return toText(control.value);
    if (isAlone && control.type !== 'radio') {
      return translate(context, listMessages, control.checked ? 'yes' : 'no');
    }
    return control.checked ? labelTextOf(control) || toText(control.value) : '';
  };
  return controls.map(textOf).filter(Boolean).join(', ');
}

/** Returns a function that restores the current values, and fires the events that a user's edit would. */
export function rememberValues(host: Element): () => void {
  const controls = controlsIn(host);
  // A text box's visible input is written through its hidden input.
  const visibleInputs = new Set(controls.map((control) => editors.get(control)?.shown));
  const groups = new Map<unknown, Controls>();
  for (const control of controls.filter((each) => nameOf(each) !== null || !visibleInputs.has(each))) {
    const name = nameOf(control) ?? control;
    groups.set(name, [...(groups.get(name) ?? []), control] as unknown as Controls);
  }
  const saved = [...groups.values()]
    .map((group) => controlsOfField(group, false))
    .map((field) => [field, field.read()] as const);

  return () => {
    const edited = saved.filter(([field, value]) => !sameValue(field.read(), value));
    // A script can clear a file input, but cannot put files back.
    for (const [field, value] of edited) {
      if (!isMany(value) || !(value[0] instanceof File)) field.write(value);
    }
    for (const [field] of edited) fireEdit(field.controls[0]);
  };
}
