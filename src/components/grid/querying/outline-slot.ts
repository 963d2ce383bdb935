import { words } from '../../../dom/attributes.ts';
import type { Query } from '../../../query/query.ts';
import type { Update } from '../../../store/change.ts';
import type { RowList } from '../../../store/row-list.ts';
import type { RowId } from '../../../store/row-state.ts';
import type { GridHost } from '../grid-host.ts';

/** Whether the grid is a tree, or has groups that hold their rows. The code for that loads on first use. */
export function hasOutline({ host, report }: GridHost): boolean {
  const isWanted = typeof host.groupRows === 'string' || !!host.parentField;
  if (isWanted && host.spreadsheet) {
    report('A spreadsheet has no group-rows and no parent-field. Remove one of them.');
  }
  return isWanted && !host.spreadsheet;
}

/** Whether the query lists rows under others. With an empty `group-rows`, that is only once the user groups them. */
export function nestsRows(list: GridHost, { group }: Query): boolean {
  const { groupRows, parentField } = list.host;
  return hasOutline(list) && (!!parentField || (group ?? words(groupRows)).length > 0);
}

/** Runs the query in place of the `QueryRunner`, and lists the rows under their groups or parents. */
export interface Outline {
  /** False while there is nothing to group by. */
  readonly isActive: boolean;
  readonly listed: RowList & { pin(ids: readonly RowId[]): void };
  /** The number of groups or rows at the top level, on all pages. */
  readonly total: number;
  /** The number of rows that the query finds, where that is known. */
  readonly matching: number | undefined;
  update(isReloaded: boolean): void;
  follow(update: Update): void;
  expandAll(open: boolean): void;
  extraAt(position: number): HTMLElement | undefined;
}
