import { html, nothing } from 'lit';
import { element } from '../../../dom/element.ts';
import { hasSource } from '../../../dom/lookups/source.ts';
import { say } from '../../../dom/messages/screen-messages.ts';
import { toText, type FieldValue } from '../../../values/field-value.ts';
import { normalizePath } from '../../../values/path.ts';
import { Modal } from '../../dialog/modal.ts';
import type { CompiledColumn } from '../../rows/columns/columns.ts';
import { editor } from '../../rows/columns/editors.ts';
import { loadTags } from '../../rows/columns/load-tags.ts';
import { serve } from '../../rows/columns/lookups.ts';
import type { GridHost } from '../grid-host.ts';
import { textError } from '../row-check.ts';

export interface GivenValue {
  column: CompiledColumn;
  /** By field: the column's own and, for a lookup, that of its display text. */
  values: Map<string, FieldValue>;
}

/** Asks which fields to change in all the selected rows, and to what. Resolves to undefined if the user cancels. */
export async function askForValues(list: GridHost, count: number): Promise<GivenValue[] | undefined> {
  const { host } = list;
  const lines = columnsOf(list).map((column) => lineFor(list, column));
  const root = element(
    'div',
    { 'data-mv-part': 'bulk-fields' },
    ...lines.flatMap(({ label, holder }) => [label, holder]),
  );
  await loadTags(root);

  return new Promise((resolve) => {
    let isEmpty = false;
    const chosen = () => lines.filter(({ box }) => box.checked);
    const modal: Modal = new Modal(host, {
      heading: () => say(host, 'editSelected'),
      content: () =>
        html`<p>${say(host, 'selectedCount', { count })}</p>
          ${root}
          ${isEmpty ? html`<p data-mv-part="alert" role="alert">${say(host, 'chooseField')}</p>` : nothing}`,
      submitLabel: 'apply',
      hasUnsaved: () => chosen().length > 0,
      submit() {
        isEmpty = chosen().length === 0;
        const form = new FormData(modal.form);
        const given = chosen().map(({ column }) => ({ column, values: valuesIn(form, column) }));
        if (isEmpty) modal.show();
        else if (chosen().every(({ holder }, index) => reportValidity(list, holder, given[index]))) {
          resolve(given);
          modal.close();
        }
      },
      closed: () => resolve(undefined),
    });
    // Only the fields that are to change are validated.
    modal.form.noValidate = true;
    modal.show();
  });
}

/** One value cannot be right for several rows in a key, a unique field, or a lookup that depends on another. */
function columnsOf({ settings, store, table }: GridHost): CompiledColumn[] {
  const all = table.allColumns;
  const isOwn = (column: CompiledColumn) =>
    ![...store.keyFields, settings.typeField].includes(normalizePath(column.field)) &&
    !('unique' in column && column.unique) &&
    !column.dependsOn &&
    !all.some(({ dependsOn }) => dependsOn === column.field);
  const editable = all.filter((column) => !column.readonly && !column.hidden && isOwn(column));
  return editable.filter((column) => editable.find(({ field }) => field === column.field) === column);
}

function lineFor({ adapter, host }: GridHost, column: CompiledColumn) {
  const box = element('input', {
    type: 'checkbox',
    'aria-label': say(host, 'changeField', { label: column.label }),
  });
  const own = { ...column, default: undefined, minField: undefined, maxField: undefined };
  // A checkbox is read as checked or not, so it needs no hidden input.
  const holder = element('div', {}, ...editor(own, { ...adapter, checkbox: undefined }));
  const tag = holder.querySelector('mv-select, mv-autocomplete');
  tag?.removeAttribute('lazy');
  if (tag && hasSource(column)) serve(Object.assign(tag, { freeText: !!column.freeText }), column);
  for (const type of ['input', 'change']) holder.addEventListener(type, () => (box.checked = true));
  return { box, column, holder, label: element('label', {}, box, column.label) };
}

function valuesIn(
  form: FormData,
  { displayField, field, multiple, type }: CompiledColumn,
): GivenValue['values'] {
  const texts = [...form.getAll(field), ...form.getAll(`${field}[]`)].map(toText);
  const value = multiple ? texts.filter(Boolean) : type === 'boolean' ? texts.length > 0 : (texts[0] ?? '');
  const values = new Map<string, FieldValue>([[normalizePath(field), value]]);
  if (displayField && multiple) {
    values.set(normalizePath(displayField), form.getAll(displayField).map(toText));
  } else if (displayField && form.has(displayField)) {
    values.set(normalizePath(displayField), toText(form.get(displayField)));
  }
  return values;
}

function reportValidity(list: GridHost, holder: HTMLElement, given: GivenValue | undefined): boolean {
  const [value = ''] = given?.values.values() ?? [];
  // An input tag sets the validity of its own input.
  holder
    .querySelector<HTMLInputElement>(':scope > :is(input, textarea)')
    ?.setCustomValidity(textError(list, given?.column, value) ?? '');
  return [...holder.querySelectorAll<HTMLInputElement>(':invalid')].every((control) =>
    control.reportValidity(),
  );
}
