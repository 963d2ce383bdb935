/** The markup of the cells that a grid renders itself. */

import { serverLocaleOf } from '../../../dom/controls/server-settings.ts';
import { element } from '../../../dom/element.ts';
import { hasSource } from '../../../dom/lookups/source.ts';
import { copyOf } from '../../../dom/template-content.ts';
import { textBoxTypes } from '../../../values/registry.ts';
import type { RowHost } from '../host.ts';
import { hasField, headerAttributes, isCustom, type CompiledColumn } from './columns.ts';
import { editor } from './editors.ts';
import { isDateType } from '../../../values/date-formats.ts';

/** On an element that shows the display text of the key in that field. */
export const LOOKUP = 'data-mv-lookup';
/** On an element that shows the value of that computed column. */
export const COMPUTED = 'data-mv-computed';
/** On an element that the column's `format`, `render` or `actions` fills. */
export const CUSTOM = 'data-mv-custom';
/** On a link that goes where that column's `link` says. */
export const LINK = 'data-mv-link-of';

/** Creates a header cell. It carries the column's definition, so that a copy of the page can still add rows. */
export function headerCell(column: CompiledColumn): HTMLElement {
  // A column of buttons need not have a label, and then has no header.
  const isHeader = !!column.label || hasField(column);
  return element(
    isHeader ? 'th' : 'td',
    { scope: isHeader && 'col', class: column.class, ...headerAttributes(column) },
    column.label,
  );
}

export function bodyCell(column: CompiledColumn, editable: boolean, list: RowHost): HTMLElement {
  const edits = editable && !column.readonly;
  const custom =
    !edits && !column.display && isCustom(column) ? [element('span', { [CUSTOM]: column.field })] : undefined;
  const content = cellContent(column, edits, list, custom);
  if (
    !edits &&
    !column.displayOnly &&
    isTyped(column) &&
    list.mode === 'batch' &&
    serverLocaleOf(list.outermost.host)
  ) {
    content.push(hiddenTag(column));
  }
  return element(
    'td',
    { 'data-mv-type': hasSource(column) ? 'text' : column.type, colspan: column.span, class: column.class },
    ...content,
  );
}

export function isTyped({ type }: CompiledColumn): boolean {
  return isDateType(type) || !!textBoxTypes.get(type)?.kind;
}

/** Creates a hidden input tag, which can post a number or a date in the server's own locale. */
export function hiddenTag({ field, type }: CompiledColumn): HTMLElement {
  const input = element('input', { name: field, readonly: true });
  return element(isDateType(type) ? 'mv-date-input' : 'mv-text-box', { type, hidden: true }, input);
}

export function cellContent(
  column: CompiledColumn,
  edits: boolean,
  { adapter }: RowHost,
  own?: Node[],
): Node[] {
  const template = edits ? column.edit : column.display;
  if (edits) return template ? copyOf(template) : editor(column, adapter);
  if (column.type === 'file' && !template && !own && typeof column.link !== 'function') {
    return [element('mv-file-input', { 'data-mv-attr-value': column.field, href: column.link })];
  }
  const shown = template ? copyOf(template) : (own ?? [display(column)]);
  return column.link ? [element('a', { [LINK]: column.field }, ...shown)] : shown;
}

export function display(column: CompiledColumn): HTMLElement {
  const { field, displayField, formula, type, decimals, currency, noGrouping } = column;
  if (displayField) return element('span', { 'data-mv-field': displayField });
  if (hasSource(column)) return element('span', { [LOOKUP]: field });
  return element('span', {
    [column.compute && !formula ? COMPUTED : 'data-mv-field']: field,
    'data-mv-formula': formula,
    'data-mv-prefix': column.prefix,
    'data-mv-suffix': column.suffix,
    'data-mv-type': type,
    'data-mv-decimals': decimals,
    'data-mv-currency': currency,
    'data-mv-no-grouping': noGrouping,
    'data-mv-time-zone': column.timeZone,
  });
}
