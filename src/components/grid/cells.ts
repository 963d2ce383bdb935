/** The markup of the cells that a grid draws itself. */

import type { ServerAdapter } from '../../server-adapters/adapter.ts';
import { hiddenInput } from '../fields/hidden-fields.ts';
import type { ColumnType, SettledColumn } from './columns.ts';

const INPUT_ATTRIBUTES: Partial<Record<ColumnType, Record<string, string>>> = {
  integer: { type: 'number', step: '1' },
  decimal: { type: 'number', step: 'any' },
  boolean: { type: 'checkbox' },
  date: { type: 'date' },
  email: { type: 'email' },
  url: { type: 'url' },
  tel: { type: 'tel' },
};

type Attributes = Record<string, string | boolean | undefined>;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes,
  ...children: (Node | string)[]
) {
  const created = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined && value !== false) created.setAttribute(name, value === true ? '' : value);
  }
  created.append(...children);
  return created;
}

/** It carries the column's definition, so that a copy of the page can still add rows. */
export function headerCell({ field, label, type, required, readonly }: SettledColumn): HTMLElement {
  const definition = {
    'data-mv-field': field,
    'data-mv-type': type,
    'data-mv-required': required,
    'data-mv-readonly': readonly,
  };
  return element('th', { scope: 'col', ...definition }, label);
}

export function bodyCell(column: SettledColumn, editable: boolean, adapter: ServerAdapter): HTMLElement {
  const { field, type, span, options } = column;
  const cell = element('td', {
    'data-mv-type': options ? undefined : type,
    colspan: span === undefined ? undefined : String(span),
  });
  if (editable && !column.readonly) {
    cell.append(...editor(column, adapter));
  } else {
    const labels = options && JSON.stringify(choicesOf(column));
    cell.append(element('span', { 'data-mv-field': field, 'data-mv-labels': labels }));
  }
  return cell;
}

function editor(column: SettledColumn, { checkbox }: ServerAdapter): HTMLElement[] {
  const { field, label, options, required, type } = column;
  const common = { name: field, 'aria-label': label || undefined, required };
  if (options) {
    const choices = [['', ''], ...choicesOf(column)];
    return [
      element('select', common, ...choices.map(([value, text = '']) => element('option', { value }, text))),
    ];
  }
  if (type === 'multiline') return [element('textarea', common)];
  const input = element('input', { ...common, ...INPUT_ATTRIBUTES[type] });
  if (type !== 'boolean') return [input];

  input.value = checkbox?.value ?? 'true';
  const twin = checkbox?.twin;
  if (!twin) return [input];
  const hidden = hiddenInput([(twin.prefix ?? '') + field, twin.value]);
  return twin.first ? [hidden, input] : [input, hidden];
}

function choicesOf({ options = [] }: SettledColumn): string[][] {
  return options.map((option) =>
    typeof option === 'string' ? [option, option] : [String(option.value), option.label],
  );
}
