/** Words a draft's rows, fields and values as the form shows them. */

import { isToggle, shownControl, type Control } from '../../../dom/controls/control.ts';
import type { FieldControls } from '../../../dom/controls/field.ts';
import { NativeField } from '../../../dom/controls/native-field.ts';
import { formMessages } from '../../../dom/messages/form-messages.ts';
import { say } from '../../../dom/messages/grid-messages.ts';
import { translate } from '../../../dom/messages/messages.ts';
import { fieldsOf, shownValue } from '../../../store/drafts/form-reader.ts';
import type { DraftRow } from '../../../store/drafts/format.ts';
import type { Misfit } from '../../../store/drafts/restore.ts';
import type { RowState } from '../../../store/row-state.ts';
import type { RowStore } from '../../../store/row-store.ts';
import { isChecked, toText } from '../../../values/field-value.ts';
import { ownValue, splitPath } from '../../../values/path.ts';
import { element } from '../../../dom/element.ts';
import { renderedRows, rowHosts } from '../registry.ts';
import { formattedText } from '../templates/formatted-text.ts';
import type { PageForm } from './page-form.ts';

/** A row's values, in a draft or in the form. `store` is its list, which the form's own fields lack. */
export interface Described {
  store?: RowStore;
  entry?: DraftRow;
  row?: RowState;
}

const lastStep = (name: string) => splitPath(name).at(-1) ?? name;

/** The field's controls in the row itself or, if that is not in the page, in one like it. */
function controlsOf(form: PageForm, { row, store }: Described, field: string): readonly Control[] {
  const list = store && rowHosts.get(store);
  const sample = list ? list.rows.find(({ fields }) => fields.has(field))?.state : form.root;
  const own = (row && form.fieldOf(row, field)) ?? (sample && form.fieldOf(sample, field));
  return own?.controls ?? [];
}

function labelText(control: Control | undefined): string {
  const label = (control as HTMLInputElement | undefined)?.labels?.[0]?.cloneNode(true) as
    Element | undefined;
  for (const inner of label?.querySelectorAll('select, textarea, button, [data-mv-part], [aria-hidden]') ??
    []) {
    inner.remove();
  }
  return (label?.textContent ?? control?.ariaLabel ?? '').replace(/\s+/g, ' ').trim();
}

const legendAround = (inner: Element | undefined) =>
  inner?.closest('fieldset')?.querySelector(':scope > legend')?.textContent.trim();

export function fieldLabel(form: PageForm, of: Described, field: string): string {
  const [control, other] = controlsOf(form, of, field);
  const isGroup = !!other && isToggle(other);
  const column = form.columnOf(of.store, of.entry?.type ?? of.row?.type, field);
  const own = isGroup ? legendAround(control) : labelText(control && shownControl(control));
  return [column?.label, own].find(Boolean) ?? lastStep(field);
}

function listLabel(store: RowStore): string {
  const { container, host, localName = '' } = rowHosts.get(store) ?? {};
  const caption = host?.getAttribute('caption') ?? container?.closest('table')?.caption?.textContent;
  const isOwnTable = !!host?.contains(container?.closest('table') ?? null);
  const legend = host?.parentElement?.localName === 'fieldset' && legendAround(host);
  const labels = [host?.ariaLabel, container?.ariaLabel, isOwnTable && caption, legend];
  return labels.find((each): each is string => !!each) ?? lastStep(localName).replace(/_attributes$/, '');
}

/** `Lines, row 2`, with the lists and rows around it. */
export function placeLabel(form: PageForm, store: RowStore | undefined, index?: number): string[] {
  if (!store || store === form.plain.store || form.isSingle(store)) return [];
  const outer = store.parent?.owner as RowStore | undefined;
  const around = placeLabel(form, outer, store.parent && outer?.indexOf(store.parent));
  const list = listLabel(store);
  const position = (index ?? 0) + 1;
  return [
    ...around,
    index === undefined ? list : translate(form.element, formMessages, 'inRow', { list, position }),
  ];
}

export function valueText(form: PageForm, of: Described, field: string): string {
  const { entry, row, store } = of;
  const typed = entry && (ownValue(entry.errors ?? {}, field) as { text?: string } | undefined)?.text;
  const shown = entry ? ownValue(entry.texts ?? {}, field) : row && form.lookupText(row, field);
  const value = entry
    ? (ownValue(entry.edits, field) ?? ownValue(entry.base, field))
    : row && shownValue(form, row, field);
  const controls = controlsOf(form, of, field);
  const [control] = controls;
  if (shown) return toText(shown).replaceAll('\n', ', ');
  if (control && isToggle(control)) {
    if (controls.length === 1) return say(form.element, isChecked(value) ? 'yes' : 'no');
    const labelOf = (text: unknown) =>
      labelText(controls.find((each) => each.value === toText(text))) || toText(text);
    return [value].flat().map(labelOf).join(', ');
  }
  const tag = control?.closest<Element & Record<string, string | undefined>>('mv-text-box, mv-date-input');
  if (tag && typed) return typed;
  const column = form.columnOf(store, entry?.type ?? row?.type, field);
  const { currency, decimals, type = tag?.localName === 'mv-date-input' ? 'date' : '' } = tag ?? column ?? {};
  const lang = form.element.closest('[lang]')?.getAttribute('lang') ?? undefined;
  const format = { lang, 'data-mv-type': type, 'data-mv-currency': currency, 'data-mv-decimals': decimals };
  const list = {
    report: Boolean,
    outermost: { host: form.element },
    translate: (key: 'yes' | 'no') => say(form.element, key),
  };
  return formattedText(element('span', format), value, list);
}

/** The fields of a row that the user sees. A lookup's display field is left out, since its key shows that text. */
function shownFields(form: PageForm, of: Described): string[] {
  const { entry, row, store } = of;
  const all = entry ? Object.keys({ ...entry.base, ...entry.edits }) : row ? fieldsOf(form, row) : [];
  const isShown = (field: string) => {
    const [control] = controlsOf(form, of, field);
    const column = form.columnOf(store, entry?.type ?? row?.type, field);
    if (leaderOf(form, of, field) !== field) return false;
    if (control) return !control.matches('[type=hidden], [type=file]');
    return column ? !column.hidden : !!entry && Object.hasOwn(entry.edits, field);
  };
  return all.filter(isShown);
}

/** The lookup whose display text `field` holds, or else `field` itself. */
export function leaderOf(form: PageForm, of: Described, field: string): string {
  const { row, store } = of;
  const list = store && rowHosts.get(store);
  const { fields } = (row && renderedRows.get(row)) ?? list?.rows[0] ?? form.plain;
  const tag = fields.get(field)?.controls[0].closest('mv-autocomplete, mv-select');
  // An autocomplete's key and its text are both shown by its one visible input.
  const isKey = (own: FieldControls) =>
    !(own instanceof NativeField) || own.controls[0].localName === 'select';
  const [leader] = [...fields].find(([, own]) => tag?.contains(own.controls[0]) && isKey(own)) ?? [];
  return leader ?? field;
}

export function rowText(form: PageForm, of: Described): string {
  return shownFields(form, of)
    .map((field) => ({ label: fieldLabel(form, of, field), value: valueText(form, of, field) }))
    .flatMap((cell) => (cell.value ? say(form.element, 'labelled', cell) : []))
    .join(', ');
}

/** What a user would call the row: its first text, other than that of the field `except`. */
export function rowTitle(form: PageForm, of: Described, except?: string): string {
  const texts = shownFields(form, of).flatMap((field) =>
    field === except ? [] : valueText(form, of, field),
  );
  return texts.find((text) => /\p{L}/u.test(text)) ?? texts.find(Boolean) ?? '';
}

export function misfitText(form: PageForm, { entry, field, store }: Misfit): string {
  const of = { entry, store: store === form.plain.store ? undefined : store };
  if (field === undefined) return [...placeLabel(form, store), rowText(form, of)].join(', ');
  const value = valueText(form, of, field);
  const label = fieldLabel(form, of, field);
  return value ? say(form.element, 'labelled', { label, value }) : label;
}
