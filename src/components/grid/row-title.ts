import { originalData } from '../../store/data.ts';
import type { RowState } from '../../store/row-state.ts';
import { toText } from '../../values/field-value.ts';
import { keyIn } from '../../values/key.ts';
import { getPath } from '../../values/path.ts';
import type { GridHost } from './grid-host.ts';

/** What the user would call a row, rendered or not: its first two values, or else its key. */
export function titleOf({ store, table }: GridHost, data: unknown): string {
  const values: string[] = [];
  for (const column of table.columns.length > 0 ? table.columns : table.allColumns) {
    const isKey = !column?.displayField && !!(column?.items ?? column?.itemsUrl);
    const text = column && !isKey && toText(getPath(data, column.displayField ?? column.field));
    if (text && values.push(text) === 2) break;
  }
  return (values.length > 0 ? values : (keyIn(store.keyFields, data) ?? [])).join(', ');
}

export function titleOfState(list: GridHost, state: RowState): string {
  return titleOf(list, originalData(state));
}
