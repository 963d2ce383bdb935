/** What a row type may say for itself, in `rowTypes` or on its templates, and otherwise takes from the grid. */

import type { DomCollection } from '../rows/list-controller.ts';
import { ROW_TYPE } from '../rows/templates/row-types.ts';
import { type Columns, templateOf } from '../rows/columns/columns.ts';
import { gridOf } from './grid-of.ts';

const ATTRIBUTES = { src: 'data-mv-src', detailUrl: 'data-mv-detail-url' };

const typeOf = (dom: DomCollection, rowType = '') => gridOf(dom).given.rowTypes?.[rowType];

function templatesOf({ rowTypes }: DomCollection, rowType: string | undefined): HTMLTemplateElement[] {
  return rowTypes.templates.filter((template) => template.getAttribute(ROW_TYPE) === (rowType ?? null));
}

export function settingOf(dom: DomCollection, rowType: string | undefined, name: keyof typeof ATTRIBUTES) {
  const written = templatesOf(dom, rowType).map((template) => template.getAttribute(ATTRIBUTES[name]));
  return typeOf(dom, rowType)?.[name] ?? written.find(Boolean) ?? gridOf(dom)[name];
}

export function detailTemplateOf(
  dom: DomCollection,
  rowType: string | undefined,
): HTMLTemplateElement | undefined {
  return (
    templateOf(typeOf(dom, rowType)?.detail, dom.host, dom.report) ??
    [...templatesOf(dom, rowType), ...templatesOf(dom, undefined)].find((template) =>
      template.hasAttribute('data-mv-detail'),
    )
  );
}

/** Whether a dialog would show more of a row than the table does. */
export function hasDetails(dom: DomCollection, { allColumns }: Columns): boolean {
  return (
    allColumns.some(({ detailOnly }) => detailOnly) ||
    !!gridOf(dom).model.current?.hasLists ||
    [undefined, ...dom.rowTypes.all.map(({ name }) => name)].some(
      (name) => settingOf(dom, name, 'detailUrl') ?? detailTemplateOf(dom, name),
    )
  );
}
