import { words } from '../../../../dom/attributes.ts';
import type { Query, Sort } from '../../../../query/query.ts';
import type { CompiledColumn } from '../../../rows/columns/columns.ts';
import type { Listing } from '../listing.ts';

/** The columns that the rows are grouped by, the outermost first. A tree has none. */
export function groupedColumns({ fields, grid, list, state }: Listing): CompiledColumn[] {
  if (grid.parentField && state.holdsRows) {
    list.report('A tree cannot be grouped. Remove parent-field or group-rows.');
  }
  const names = grid.parentField ? [] : (state.current.group ?? words(grid.groupRows));
  return names.map((field) => fields.column(field) ?? { field, label: field, type: 'text' });
}

/** The columns whose cells show a subtotal: those with a `total`, and those that the query has an aggregate for. */
export function totalledColumns({ fields, state }: Listing): CompiledColumn[] {
  return fields.columns.flatMap((column) => {
    const asked = (state.current.aggregate ?? []).filter(({ field }) => field === column.field);
    const ops = new Set([column.total ?? [], asked.map(({ op }) => op)].flat());
    return Array.from(ops, (total) => ({ ...column, total }));
  });
}

/** Groups are in ascending order, unless the rows are sorted the other way by their field. */
export function directionOf({ sort }: Query, field: string): Sort['direction'] {
  return sort?.find((clause) => clause.field === field)?.direction ?? 'asc';
}
