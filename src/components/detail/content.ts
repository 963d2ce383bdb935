/** What a detail dialog holds: markup from a URL, a template, or fields made from the columns. */

import type { DomCollection } from '../collection/dom-collection.ts';
import { contentOf, copyOf, element } from '../grid/cells.ts';
import type { SettledColumn } from '../grid/columns.ts';
import { fillUrl } from '../grid/derived-cells.ts';
import type { GridParts } from '../grid/parts.ts';
import { detailTemplateOf } from '../grid/row-type-settings.ts';
import { Failure } from '../requests/failure.ts';
import { parseHtml } from '../requests/html.ts';
import { request } from '../requests/request.ts';
import { nextSerial } from '../templates/ids.ts';
import type { DetailRequest } from './details.ts';

export function ownContent({ dom, table }: GridParts, { mode, rowType }: DetailRequest): HTMLElement {
  const template = detailTemplateOf(dom, rowType);
  if (template) return element('div', {}, ...copyOf(template).map((node) => document.importNode(node, true)));
  const columns = table
    .columnsOf(rowType)
    .filter(({ hidden, readonly, compute }) => !hidden && !(mode === 'add' && readonly && !compute));
  if (mode !== 'show') {
    return element('div', { 'data-mv-part': 'fields' }, ...columns.map((column) => formField(column, dom)));
  }
  const entry = (column: SettledColumn) =>
    element('div', {}, element('dt', {}, column.label), element('dd', {}, ...contentOf(column, false, dom)));
  return element('dl', { 'data-mv-part': 'fields' }, ...columns.map(entry));
}

function formField(column: SettledColumn, dom: DomCollection): HTMLElement {
  const value = element('div', {}, ...contentOf(column, !column.readonly, dom));
  const control = value.querySelector('input:not([type=hidden], [type=radio]), select, textarea');
  if (!control) return element('div', {}, element('span', {}, column.label), value);
  control.id ||= `mv-field-${nextSerial()}`;
  control.removeAttribute('aria-label');
  return element('div', {}, element('label', { for: control.id }, column.label), value);
}

/** The server's own form for the row, with its values. */
export async function servedContent(
  dom: DomCollection,
  pattern: string,
  mode: DetailRequest['mode'],
  data: unknown,
): Promise<HTMLElement> {
  const url = new URL(fillUrl(pattern, data, 'new') ?? '', document.baseURI);
  url.searchParams.set('mode', mode);
  const { html } = await request(dom, url, { headers: { accept: 'text/html' } });
  if (html === undefined) {
    dom.report('detail-url must answer with a fragment of HTML.');
    throw new Failure('serverFailed');
  }
  const content = element('div', {}, document.importNode(parseHtml(html), true));
  // The dialog is the form, and sends the token in a header.
  for (const form of content.querySelectorAll('form')) form.replaceWith(...form.childNodes);
  const dropped = [
    '_method',
    ...(dom.adapter.csrf ?? []).map(({ name }) => name),
    'authenticity_token',
    '_token',
  ];
  for (const input of content.querySelectorAll('input')) if (dropped.includes(input.name)) input.remove();
  return content;
}
