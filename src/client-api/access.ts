/** Resolves an element or an id to the field that it belongs to. */

import { type Control, holdsValue, isHidden, isToggle } from '../dom/controls/control.ts';
import { inputTags } from '../dom/controls/editors.ts';
import { nameOf } from '../dom/controls/field-name.ts';
import { type Controls, controlsOfField } from '../dom/controls/field.ts';
import type { TypedElement } from '../components/inputs/typed-element.ts';
import { fireEdit, isLocked } from '../dom/user-events.ts';
import type { MvViewList } from '../components/view-list/view-list.ts';
import { type FieldValue, sameValue, toText } from '../values/field-value.ts';
import { describe, elementOf, type Target } from './ids.ts';

const INPUTS = 'mv-text-box, mv-date-input, mv-select, mv-autocomplete';

export interface Access {
  /** The elements whose `change` events concern the field. */
  sources: readonly Element[];
  /** The control that the user edits. */
  control: Element;
  /** A text box or a date input. */
  typed: TypedElement | undefined;
  read(): FieldValue;
  /** Fires `input` and `change` if the value is new, as the user's own edit would. */
  write(value: FieldValue): void;
}

export function accessOf(target: Target): Access {
  const given = elementOf(target);
  const element =
    given.closest('mv-edit-display') && !given.closest(INPUTS) && !holdsValue(given) ? innerOf(given) : given;
  const tag = element.closest(INPUTS) ?? viewListOf(element);
  if (tag && inputTags.has(tag)) return accessToTag(tag as TypedElement | MvViewList);

  const control = tag?.querySelector('input, select') ?? element;
  if (!holdsValue(control)) throw new Error(`${describe(given)} is no input.`);
  const controls = groupOf(control);
  const field = controlsOfField(controls, false);
  return {
    sources: controls,
    control,
    typed: undefined,
    read: () => field.read(),
    write(value) {
      const before = field.read();
      field.write(value);
      if (!sameValue(before, field.read())) {
        fireEdit(field.controls.find(({ checked }) => checked) ?? field.controls[0]);
      }
    },
  };
}

function innerOf(element: Element): Element {
  return (
    element
      .closest('mv-edit-display')
      ?.querySelector(`${INPUTS}, input:not([type=hidden]), select, textarea`) ?? element
  );
}

function viewListOf(element: Element): Element | undefined {
  const list = element.matches('[data-mv-part=value]') ? element.parentElement : element;
  return list?.localName === 'mv-view-list' ? list : undefined;
}

/** Radios and checkboxes that share a name are one field. */
function groupOf(control: Control): Controls {
  const name = nameOf(control);
  if (name === null || !(isToggle(control) || isHidden(control))) return [control];
  const scope = control.closest('[data-mv-row], form') ?? (control.getRootNode() as ParentNode);
  return [...scope.querySelectorAll(control.localName)].filter(
    (other) => nameOf(other) === name,
  ) as unknown as Controls;
}

function accessToTag(tag: TypedElement | MvViewList): Access {
  tag.prepare();
  const control = 'control' in tag ? tag.control : tag;
  return {
    sources: [tag],
    control,
    typed: 'typed' in tag ? tag : undefined,
    read: () => tag.value,
    write(value) {
      const before = tag.value;
      // The user cannot correct a locked field, so the rules of typing do not apply to it.
      if ('typed' in tag && tag.typed.type.kind === 'number' && !isLocked(control)) tag.enter(toText(value));
      else tag.value = value as string;
      if (sameValue(before, tag.value)) return;
      if ('control' in tag) fireEdit(control);
      else tag.changed();
    },
  };
}
