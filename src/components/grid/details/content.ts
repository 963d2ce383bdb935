/** What a detail dialog holds: a form with markup from a URL or a template, or with fields drawn from the columns. */

import type { Part } from '../../../model/definition.ts';
import { fillUrl } from '../../../values/fill-url.ts';
import type { DomCollection } from '../../rows/list-controller.ts';
import { define } from '../../../dom/define.ts';
import { element } from '../../../dom/element.ts';
import { serverLocaleOf, serverNameOf } from '../../../dom/controls/server-settings.ts';
import { Blueprint } from '../../form/blueprint.ts';
import { MvForm } from '../../form/form.ts';
import { columnsOf } from '../../form/own-columns.ts';
import { Connections } from '../../rows/columns/connections.ts';
import { DerivedCells } from '../../rows/columns/derived-cells.ts';
import type { GridParts } from '../parts.ts';
import { detailTemplateOf } from '../row-type-settings.ts';
import { isFrameworkField } from '../../../dom/http/csrf.ts';
import { Endpoint } from '../../rows/saving/endpoint.ts';
import { loadFragment } from '../../../dom/http/fragment.ts';
import { copyOf } from '../../../dom/template-content.ts';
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
