/** The markup of the cells that a grid draws itself. */

import type { ServerAdapter } from '../../server-adapters/adapter.ts';
import { isDateType } from '../../values/date-types.ts';
import { textBoxTypes } from '../../values/registry.ts';
import type { DomCollection } from '../collection/dom-collection.ts';
import { hasSource, takesQuery } from '../connections/source.ts';
import { hiddenInput } from '../fields/hidden-fields.ts';
import { serverLocaleOf } from '../templates/create-row.ts';
import { headerAttributes, type SettledColumn } from './columns.ts';

/** On an element that shows the display text of the key in that field. */
export const LOOKUP = 'data-mv-lookup';
/** On an element that shows the value of that computed column. */
export const COMPUTED = 'data-mv-computed';
/** On a link that goes where that column's `link` says. */
export const LINK = 'data-mv-link-of';

type Attributes = Record<string, string | number | boolean | undefined>;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes,
  ...children: (Node | string)[]
) {
  const created = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined && value !== false) {
      created.setAttribute(name, value === true ? '' : String(value));
    }
  }
  created.append(...children);
  return created;
}

/** It carries the column's definition, so that a copy of the page can still add rows. */
export function headerCell(column: SettledColumn): HTMLElement {
  return element('th', { scope: 'col', ...headerAttributes(column) }, column.label);
}

export function bodyCell(column: SettledColumn, editable: boolean, dom: DomCollection): HTMLElement {
  const edits = editable && !column.readonly;
  const content = contentOf(column, edits, dom);
  // Only an input tag can write the value as such a server reads it.
  const isTyped = isDateType(column.type) || textBoxTypes.get(column.type)?.kind;
  if (!edits && isTyped && dom.host.editable && serverLocaleOf(dom.outermost.host)) {
    const input = element('input', { name: column.field, readonly: true });
    content.push(
      element(
        isDateType(column.type) ? 'mv-date-input' : 'mv-text-box',
        { type: column.type, hidden: true },
        input,
      ),
    );
  }
  return element('td', { 'data-mv-type': column.type, colspan: column.span }, ...content);
}

export function contentOf(column: SettledColumn, edits: boolean, { adapter }: DomCollection): Node[] {
  const template = edits ? column.edit : column.display;
  if (edits) return template ? copyOf(template) : editor(column, adapter);
  const shown = template ? copyOf(template) : [display(column)];
  return column.link ? [element('a', { [LINK]: column.field }, ...shown)] : shown;
}

export function copyOf(template: HTMLTemplateElement): Node[] {
  // React and Vue leave `content` empty and give the template children.
  const { childNodes } = template.content.hasChildNodes() ? template.content : template;
  return Array.from(childNodes, (node) => node.cloneNode(true));
}

export function display(column: SettledColumn): HTMLElement {
  const { field, displayField, type, decimals, currency, noGrouping } = column;
  if (displayField) return element('span', { 'data-mv-field': displayField });
  if (hasSource(column)) return element('span', { [LOOKUP]: field });
  return element('span', {
    [column.compute ? COMPUTED : 'data-mv-field']: field,
    'data-mv-type': type,
    'data-mv-decimals': decimals,
    'data-mv-currency': currency,
    'data-mv-no-grouping': noGrouping,
    'data-mv-time-zone': column.timeZone,
  });
}

export function editor(column: SettledColumn, { checkbox }: ServerAdapter): HTMLElement[] {
  const { field, label, required, type, min, max, step, decimals, currency, noGrouping } = column;
  if (hasSource(column)) return [connectionEditor(column, [field, ''], [column.displayField, ''])];
  const common = { name: field, 'aria-label': label || undefined, required };
  if (type === 'multiline') return [element('textarea', common)];
  const input = element('input', common);
  const dates = { 'min-field': column.minField, 'max-field': column.maxField, 'time-zone': column.timeZone };
  if (isDateType(type)) {
    return [element('mv-date-input', { type, min, max, ...dates, 'with-offset': column.withOffset }, input)];
  }
  if (type !== 'text' && textBoxTypes.has(type)) {
    return [
      element('mv-text-box', { type, min, max, step, decimals, currency, 'no-grouping': noGrouping }, input),
    ];
  }
  if (type !== 'boolean') return [input];

  input.type = 'checkbox';
  input.value = checkbox?.value ?? 'true';
  const twin = checkbox?.twin;
  if (!twin) return [input];
  const hidden = hiddenInput([(twin.prefix ?? '') + field, twin.value]);
  return twin.first ? [hidden, input] : [input, hidden];
}

/** Whether the column's URL takes typed text, and so cannot give all its items. */
export function isSearched(column: SettledColumn): boolean {
  return typeof column.items !== 'function' && takesQuery(column) && !column.dependsOn;
}

/** It has no source yet: a function cannot be written in markup. */
export function connectionEditor(
  column: SettledColumn,
  [name, key]: [string, string],
  [displayName, text]: [string | undefined, string],
): HTMLElement {
  const { label, required } = column;
  const common = { 'aria-label': label || undefined, required };
  if (column.editor ? column.editor === 'autocomplete' : isSearched(column)) {
    const hidden = element('input', { type: 'hidden', name, value: key });
    return element(
      'mv-autocomplete',
      {},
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
  return element('mv-select', { lazy: true }, select, ...(displayName ? [hidden] : []));
}
