/** What a detail dialog holds: a form with markup from a URL or a template, or with fields rendered from the columns. */

import { serverLocaleOf, serverNameOf } from '../../../dom/controls/server-settings.ts';
import { define } from '../../../dom/define.ts';
import { element } from '../../../dom/element.ts';
import { isFrameworkField } from '../../../dom/http/csrf.ts';
import { Failure } from '../../../dom/http/failure.ts';
import { loadFragment } from '../../../dom/http/fragment.ts';
import { copyOf } from '../../../dom/template-content.ts';
import type { Part } from '../../../model/definition.ts';
import { fillUrl } from '../../../values/fill-url.ts';
import { fieldNamed } from '../../../values/to-data.ts';
import { Blueprint } from '../../form/blueprint.ts';
import { MvForm } from '../../form/form.ts';
import { columnsOf } from '../../form/own-columns.ts';
import { hasField } from '../../rows/columns/columns.ts';
import { derivedCells } from '../../rows/columns/derived-cells.ts';
import { lookups } from '../../rows/columns/lookups.ts';
import type { RowHost } from '../../rows/host.ts';
import { textError } from '../row-check.ts';
import type { GridHost } from '../grid-host.ts';
import { detailTemplateOf } from '../row-type-settings.ts';
import { endpointOf } from '../saving.ts';
import { kindOf, type DetailRequest } from './request.ts';

/** Creates the dialog's form. Without `markup`, the form renders its own fields. */
export function detailForm(list: GridHost, request: DetailRequest, markup: HTMLElement | undefined): MvForm {
  const { mode, rowType } = request;
  const { host: grid, table } = list;
  define('mv-form', MvForm);
  const form = element('mv-form', {
    mode,
    roles: grid.roles,
    server: serverNameOf(grid),
    'server-locale': serverLocaleOf(grid),
  });
  const { content, record } = form.parts;
  const columns = table.columnsOf(rowType).filter(hasField);
  const modelled = list.schema?.current;
  content.isDetail = true;
  record.requester = list;
  if (markup) {
    const all = columnsOf(() => columns);
    content.given = { markup, columns, features: [lookups(record, all), derivedCells(record, all)] };
  }
  // A batch row has nowhere to keep a list until the form is posted.
  const layout =
    modelled?.layout(list.mode !== 'batch' || !!endpointOf(list, kindOf(request))) ??
    (columns as readonly Part[]);
  if (modelled ?? !markup) form.model.current = new Blueprint(modelled?.model, layout);
  // A model checks these rules itself.
  if (!modelled) {
    record.use(() => [
      { checkTyped: (_, field, value) => textError(list, fieldNamed(columns, field), value) },
    ]);
  }
  // The page gets the change event from the grid, once the row is saved.
  form.addEventListener('mv-change', (event) => event.stopPropagation());
  return form;
}

export function writtenContent(list: GridHost, rowType: string | undefined): HTMLElement | undefined {
  const template = detailTemplateOf(list, rowType);
  return template && element('div', {}, ...copyOf(template).map((node) => document.importNode(node, true)));
}

/** The server's own form for the row, with its values. */
export async function servedContent(
  list: RowHost,
  pattern: string,
  mode: DetailRequest['mode'],
  data: unknown,
): Promise<HTMLElement> {
  const filled = fillUrl(pattern, data, 'new');
  if (filled === undefined) {
    list.report(
      'A value of . or .. cannot be a step in the path of detail-url. Put that field in the query.',
    );
    throw new Failure('refused');
  }
  const url = new URL(filled, document.baseURI);
  url.searchParams.set('mode', mode);
  const content = element('div', {}, await loadFragment(list, url));
  // The dialog is the form, and sends the token in a header.
  for (const form of content.querySelectorAll('form')) form.replaceWith(...form.childNodes);
  for (const input of content.querySelectorAll('input')) {
    if (isFrameworkField(list.adapter, input.name)) input.remove();
  }
  return content;
}
