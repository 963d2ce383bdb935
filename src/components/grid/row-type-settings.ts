/** The settings that a row type can have, in `rowTypes` or on its templates. They default to the grid's. */

import { templateOf } from '../rows/columns/columns.ts';
import { ROW_TYPE } from '../rows/row-type.ts';
import type { GridHost } from './grid-host.ts';

const ATTRIBUTES = { src: 'data-mv-src', detailUrl: 'data-mv-detail-url' };

const typeOf = (list: GridHost, rowType = '') => list.host.given.rowTypes?.[rowType];

function templatesOf({ rowTypes }: GridHost, rowType: string | undefined): HTMLTemplateElement[] {
  return rowTypes.templates.filter((template) => template.getAttribute(ROW_TYPE) === (rowType ?? null));
}

export function settingOf(list: GridHost, rowType: string | undefined, name: keyof typeof ATTRIBUTES) {
  const written = templatesOf(list, rowType).map((template) => template.getAttribute(ATTRIBUTES[name]));
  return typeOf(list, rowType)?.[name] ?? written.find(Boolean) ?? list.host[name];
}

export function detailTemplateOf(
  list: GridHost,
  rowType: string | undefined,
): HTMLTemplateElement | undefined {
  return (
    templateOf(typeOf(list, rowType)?.detail, list.host, list.report) ??
    [...templatesOf(list, rowType), ...templatesOf(list, undefined)].find((template) =>
      template.hasAttribute('data-mv-detail'),
    )
  );
}

/** Whether a dialog would show more of a row than the table does. */
export function hasDetails(list: GridHost): boolean {
  return (
    list.table.allColumns.some(({ detailOnly }) => detailOnly) ||
    !!list.schema?.current?.hasLists ||
    [undefined, ...list.rowTypes.all.map(({ name }) => name)].some(
      (name) => settingOf(list, name, 'detailUrl') ?? detailTemplateOf(list, name),
    )
  );
}
