import type { DataSource } from '../rows/data-source.ts';
import type { GridAttributes } from './grid-attributes.ts';

/** The source of each row whose unsaved work has outlasted that source. */
export const formerSources = new WeakMap<object, DataSource>();

/** Whether the grid asks for its rows, and is not given them. */
export function listsRows({
  dataSource,
  loadRows,
  src,
}: Pick<GridAttributes, 'dataSource' | 'loadRows' | 'src'>): boolean {
  return dataSource ? !!dataSource.list : !!(src ?? loadRows);
}

/** What tells one source of rows from another. A URL's parameters do not. */
export function sourceOf({ dataSource, src = '' }: Pick<GridAttributes, 'dataSource' | 'src'>): unknown {
  return dataSource ?? src.replace(/\?.*/, '');
}
