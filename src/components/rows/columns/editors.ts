/** The controls that edit a field, in a grid's cell and in a form alike. */

import type { FieldSettings } from '../../../model/definition.ts';
import type { ServerAdapter } from '../../../server-adapters/adapter.ts';
import { toText } from '../../../values/field-value.ts';
import { splitPath } from '../../../values/path.ts';
import { textBoxTypes } from '../../../values/registry.ts';
import { hasSource, itemsOf, takesQuery } from '../../../dom/lookups/source.ts';
import { element } from '../../../dom/element.ts';
import { hiddenInput } from '../../../dom/controls/hidden-fields.ts';
import type { CompiledColumn } from './columns.ts';
import { isDateType } from '../../../values/date-formats.ts';

/** The fields that an editor is for: those whose `editor` is that `name`, those of that `type`, or that `field`. */
export type EditorMatch = { name: string } | { type: string } | { field: string };
/** Gives markup in which a control has the name `field.field`. In a list it is copied for each row. */
export type EditorFunction = (field: Readonly<FieldSettings>) => HTMLElement;

const registered = new Map<string, EditorFunction>();

/** For the forms and grids that are rendered afterwards. A name beats a field, which beats a type. */
export function registerEditor(match: EditorMatch, render: EditorFunction): void {
  const [[by, text] = ['', ''], other] = Object.entries(match);
  if (other || !/^(name|type|field)$/.test(by) || typeof render !== 'function') {
    throw new TypeError('registerEditor takes { name }, { type } or { field }, and a function.');
  }
  registered.set(`${by} ${toText(text)}`, render);
}

export function editorNames(): string[] {
  const own = [...registered.keys()].flatMap((key) => /^name (.*)/.exec(key)?.[1] ?? []);
  return ['select', 'autocomplete', 'radios', 'checkboxes', 'password', 'cards', ...own];
}

export function registeredEditor(column: CompiledColumn): EditorFunction | undefined {
  const { editor: name, field, type } = column;
  const keys = name
    ? [`name ${name}`]
    : [`field ${field}`, `field ${splitPath(field).at(-1) ?? ''}`, hasSource(column) ? '' : `type ${type}`];
  return keys.map((key) => registered.get(key)).find(Boolean);
}

export function editor(column: CompiledColumn, { checkbox }: ServerAdapter): HTMLElement[] {
  const { field, label, required, type, min, max, step, decimals, currency, noGrouping } = column;
  const own = registeredEditor(column);
  if (own) return [own(column)];
  const value = toText(column.default);
  if (column.editor === 'radios' && Array.isArray(column.items)) return [radios(column, value)];
  if (hasSource(column)) return [lookupEditor(column, [field, value], [column.displayField, ''])];
  const { placeholder, prefix, suffix } = column;
  const common = { name: field, 'aria-label': label || undefined, required, placeholder };
  if (type === 'multiline') return [element('textarea', common, value)];
  if (type === 'file') {
    const { accept, link, maxSize } = column;
    // Until the tag has loaded, the empty file input posts too. Most servers keep the last value.
    const inputs = [
      { ...common, type, accept, required: false },
      { type: 'hidden', name: field },
    ];
    const settings = { required, 'max-size': maxSize, href: typeof link === 'string' && link };
    return [element('mv-file-input', settings, ...inputs.map((each) => element('input', each)))];
  }
  const input = element('input', { ...common, value: value || undefined });
  if (column.editor === 'password') return [Object.assign(input, { type: 'password' })];
  const dates = { 'min-field': column.minField, 'max-field': column.maxField, 'time-zone': column.timeZone };
  if (isDateType(type)) {
    return [element('mv-date-input', { type, min, max, ...dates, 'with-offset': column.withOffset }, input)];
  }
  if ((type !== 'text' || (prefix ?? suffix)) && textBoxTypes.has(type)) {
    return [
      element(
        'mv-text-box',
        { type, min, max, step, decimals, currency, prefix, suffix, 'no-grouping': noGrouping },
        input,
      ),
    ];
  }
  if (type !== 'boolean') return [input];

  input.type = 'checkbox';
  input.value = checkbox?.value ?? 'true';
  input.defaultChecked = column.default === true;
  const twin = checkbox?.twin;
  if (!twin) return [input];
  const hidden = hiddenInput([(twin.prefix ?? '') + field, twin.value]);
  return twin.first ? [hidden, input] : [input, hidden];
}

function radios(column: CompiledColumn, chosen: string): HTMLElement {
  const { field: name, label, required } = column;
  const items = itemsOf(column, '', document.documentElement);
  return element(
    'span',
    { role: 'radiogroup', 'aria-label': label, 'data-mv-part': 'radios' },
    ...(Array.isArray(items) ? items : []).map(({ value, display }) =>
      element(
        'label',
        {},
        element('input', { type: 'radio', name, value, required, checked: value === chosen }),
        display,
      ),
    ),
  );
}

/** Whether the column's URL takes typed text, and so cannot give all its items. */
export function isSearched(column: CompiledColumn): boolean {
  return typeof column.items !== 'function' && takesQuery(column) && !column.dependsOn;
}

/** Creates a lookup's editor. Its source is set later, because a function cannot be written in markup. */
export function lookupEditor(
  column: CompiledColumn,
  [name, key]: [string, string],
  [displayName, text]: [string | undefined, string],
): HTMLElement {
  const { editor: kind, label, multiple, placeholder, required } = column;
  const common = { 'aria-label': label || undefined, required };
  const isTyped = kind
    ? kind === 'autocomplete'
    : isSearched(column) || column.freeText || column.createDialog;
  if (multiple) {
    const select = element('select', { multiple, ...common });
    const texts = element('select', {
      multiple,
      name: displayName,
      hidden: true,
      'data-mv-display-value': true,
    });
    return isTyped
      ? element('mv-autocomplete', { name, multiple, placeholder }, select, ...(displayName ? [texts] : []))
      : element('mv-select', { name, multiple, placeholder, checkboxes: kind === 'checkboxes' }, select);
  }
  if (isTyped) {
    const hidden = element('input', { type: 'hidden', name, value: key });
    return element(
      'mv-autocomplete',
      { placeholder },
      hidden,
      element('input', { name: displayName, value: text, ...common }),
    );
  }
  const chosen = key ? [element('option', { value: key, selected: true }, text || key)] : [];
  const select = element('select', { name, ...common }, element('option', { value: '' }), ...chosen);
  const hidden = element('input', {
    type: 'hidden',
    name: displayName,
    value: text,
    'data-mv-display-value': true,
  });
  return element('mv-select', { lazy: true, placeholder }, select, ...(displayName ? [hidden] : []));
}
