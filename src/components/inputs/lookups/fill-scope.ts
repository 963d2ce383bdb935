/** The fields that a lookup can fill: those of its row, through the store, or else the controls of its form. */

import { ChangeEvent } from '../../../dom/change-event.ts';
import { type Control, isHidden, shownControl } from '../../../dom/controls/control.ts';
import { inputTags } from '../../../dom/controls/editors.ts';
import { type Controls, controlsOfField } from '../../../dom/controls/field.ts';
import { rowAround, type TagRow } from '../../../dom/controls/row-around.ts';
import { fireEdit } from '../../../dom/user-events.ts';
import type { ApplyOptions, Change } from '../../../store/change.ts';
import { type FieldValue, isChecked, sameOrBlank, toText } from '../../../values/field-value.ts';
import { findValue, normalizePath, splitPath } from '../../../values/path.ts';
import { findField } from '../dependency.ts';
import { plainLocaleOf } from '../plain-numbers.ts';
import type { ConnectionElement } from './connection-element.ts';

type Tag = ConnectionElement<string | string[]>;

interface Target {
  field: string;
  /** What the user sees of it. A field that is only displayed has none. */
  controls: readonly Control[];
  stored: FieldValue;
  /** The locale in which it holds a number, if that is not canonical. */
  locale: string | undefined;
}

export interface FillScope {
  /** The lookup's key in the stored row. */
  storedKey?: string;
  /** How an edit would be recorded now. */
  step?: ApplyOptions;
  find(name: string): Target | undefined;
  write(values: readonly (readonly [Target, FieldValue])[], step: ApplyOptions | undefined): void;
}

export function scopeOf(tag: Tag): FillScope {
  const around = rowAround(tag);
  const own = [...(around?.row.fields ?? [])].filter(([, { controls }]) => tag.contains(controls[0]));
  const [key] = own.find(([, field]) => toText(field.read()) === tag.value) ?? own[0] ?? [];
  return around && key !== undefined ? rowScope(tag, around, key) : formScope(tag);
}

function rowScope(tag: Tag, { list, row, step }: TagRow, key: string): FillScope {
  const { element, fields, state } = row;
  const exists = (field: string) =>
    fields.has(field) ||
    findValue(state.source, field) !== undefined ||
    !!tag.columns?.some((column) => normalizePath(column.field) === field) ||
    !!element.querySelector(`[data-mv-field="${CSS.escape(field)}"]`);
  const set = (field: string, value: FieldValue): Change => ({ op: 'set', row: state, field, value });
  return {
    storedKey: toText(state.storedValue(key)),
    step,
    find(name) {
      // `billing.customer` fills `billing.city` before a `city` further out.
      const steps = splitPath(key);
      const field = steps
        .map((_, count) => [...steps.slice(0, count), normalizePath(name)].join('.'))
        .findLast(exists);
      if (field === undefined) return undefined;
      const controls = (fields.get(field)?.controls ?? []).map(shownControl);
      const locale = list.data ? undefined : plainLocaleOf(controls[0], tag);
      return { field, controls, stored: state.storedValue(field), locale };
    },
    write(values, earlier) {
      const choice = [...fields]
        .filter(([, { controls }]) => tag.contains(controls[0]))
        .filter(([field, controls]) => !sameOrBlank(controls.read(), state.value(field)))
        .map(([field, controls]) => set(field, controls.read()));
      const filled = values.map(([{ field }, value]) => set(field, inKindOf(state.value(field), value)));
      const [update] = list.apply([...choice, ...filled], 'edit', earlier ?? step);
      // The controls validate what they have been given, and formulas must not use what they refuse.
      const errors = values.flatMap(([{ field, controls }]): Change[] => {
        const [control] = controls as readonly HTMLInputElement[];
        inputTags.get(control?.parentElement ?? tag)?.prepare();
        if (!control?.willValidate || control.validity.valid || !state.edits.has(field)) return [];
        return [{ op: 'error', row: state, field, error: { message: control.validationMessage } }];
      });
      if (errors.length > 0) list.apply(errors, 'edit', earlier ?? step);
      if (update?.edited.size) list.host.dispatchEvent(new ChangeEvent('edit'));
    },
  };
}

/** A hidden input has no default, so its value is noted before it is first filled. */
const rendered = new WeakMap<Control, FieldValue>();

function formScope(tag: Tag): FillScope {
  const fieldOf = (name: string) => {
    const controls = findField(tag, name);
    return controls.length > 0 ? controlsOfField(controls as unknown as Controls, false) : undefined;
  };
  return {
    find(name) {
      const field = fieldOf(name);
      if (!field) return undefined;
      const [first] = field.controls;
      if (isHidden(first) && !rendered.has(first)) rendered.set(first, field.initial);
      const stored = rendered.get(first) ?? field.initial;
      const controls = field.controls.map(shownControl);
      return { field: name, controls, stored, locale: plainLocaleOf(controls[0], first) };
    },
    write(values) {
      const edited = values.flatMap(([{ field: name }, value]) => {
        const field = fieldOf(name);
        if (!field) return [];
        const before = field.read();
        field.write(inKindOf(before, value));
        inputTags.get(field.controls[0].parentElement ?? tag)?.prepare();
        const control = field.controls.find(({ checked }) => checked) ?? field.controls[0];
        return sameOrBlank(before, field.read()) ? [] : control;
      });
      for (const control of edited) fireEdit(control);
    },
  };
}

/** A checkbox holds a boolean, and every other control a text. */
function inKindOf(current: FieldValue, value: FieldValue): FieldValue {
  if (typeof current === 'boolean') return isChecked(value);
  return typeof value === 'boolean' && current !== null ? String(value) : value;
}
