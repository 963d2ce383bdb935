import type { GridHost } from '../grid-host.ts';

/** The page's own forms that drive the grid's query. */
export function filterForms({ host }: GridHost): HTMLFormElement[] {
  const root = host.getRootNode() as ParentNode;
  return host.id
    ? [...root.querySelectorAll<HTMLFormElement>(`form[data-mv-filter-for="${CSS.escape(host.id)}"]`)]
    : [];
}

/** Whether the grid has a filter row or a filter form. The code for those loads on first use. */
export function hasFilters(list: GridHost): boolean {
  return !!list.host.filterRow || filterForms(list).length > 0;
}
