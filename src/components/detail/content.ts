/** What a detail dialog holds: a form with markup from a URL or a template, or with fields drawn from the columns. */

import type { Part } from '../../model/definition.ts';
import { fillUrl } from '../../values/fill-url.ts';
import type { DomCollection } from '../collection/dom-collection.ts';
import { define } from '../define.ts';
import { element } from '../element.ts';
import { serverLocaleOf, serverNameOf } from '../fields/server-settings.ts';
import { Blueprint } from '../form/blueprint.ts';
import { MvForm } from '../form/form.ts';
import { columnsOf } from '../form/own-columns.ts';
import { Connections } from '../columns/connections.ts';
import { DerivedCells } from '../columns/derived-cells.ts';
import type { GridParts } from '../grid/parts.ts';
import { detailTemplateOf } from '../grid/row-type-settings.ts';
import { isFrameworkField } from '../requests/csrf.ts';
import { Endpoint } from '../requests/endpoint.ts';
import { loadFragment } from '../requests/fragment.ts';
import { copyOf } from '../templates/content.ts';
import type { DetailRequest } from './details.ts';

/** Without `markup` it draws its fields. */
export function detailForm(
  { dom, grid, table }: GridParts,
  { mode, rowType }: DetailRequest,
  markup: HTMLElement | undefined,
): MvForm {
  define('mv-form', MvForm);
  const form = element('mv-form', {
    mode,
    roles: grid.roles,
    server: serverNameOf(grid),
    'server-locale': serverLocaleOf(grid),
  });
  const { content, dom: record } = form.parts;
  const columns = table.columnsOf(rowType);
  const modelled = grid.model.current;
  content.isDetail = true;
  record.requester = dom;
  if (markup) {
    const all = columnsOf(() => columns);
    content.given = { markup, columns, features: [new Connections(record, all), new DerivedCells(all)] };
  }
  // A batch row has nowhere to keep a list until the form is posted.
  const layout =
    modelled?.layout(!grid.editable || !!Endpoint.of(dom, rowType)) ?? (columns as readonly Part[]);
  if (modelled ?? !markup) form.model.current = new Blueprint(modelled?.model, layout);
  // To the page, the change is the grid's, once it is saved.
  form.addEventListener('mv-change', (event) => event.stopPropagation());
  return form;
}

export function writtenContent(dom: DomCollection, rowType: string | undefined): HTMLElement | undefined {
  const template = detailTemplateOf(dom, rowType);
  return template && element('div', {}, ...copyOf(template).map((node) => document.importNode(node, true)));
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
  const content = element('div', {}, await loadFragment(dom, url));
  // The dialog is the form, and sends the token in a header.
  for (const form of content.querySelectorAll('form')) form.replaceWith(...form.childNodes);
  for (const input of content.querySelectorAll('input')) {
    if (isFrameworkField(dom.adapter, input.name)) input.remove();
  }
  return content;
}
