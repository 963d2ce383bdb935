import { normalizePath } from '../../values/path.ts';
import { columnOfHeader } from '../rows/columns/columns.ts';
import type { Hooks, RowHost } from '../rows/host.ts';
import { layoutOf } from '../rows/row-type.ts';
import { rerenderRow } from '../rows/templates/create-row.ts';
import { headerRowOf, type Table } from './table.ts';

/** Keeps each row's cells under the right headers, when the columns change or the row comes from another grid. */
export function columnSync(list: RowHost, table: Table): Hooks {
  return {
    placed() {
      const { rows, rowTypes } = list;
      for (const row of rows) {
        const own = row.madeFrom?.generated ? (rowTypes.find(row.state.type) ?? rowTypes.all[0]) : undefined;
        const type = layoutOf(own, row.isOpen);
        if (!type || type === row.madeFrom) continue;
        const isSame = type.root.isEqualNode(row.madeFrom?.root ?? null);
        row.madeFrom = type;
        if (!isSame) rerenderRow(row, type);
      }
    },
    /** Hand-written cells cannot be rendered again, so they may only move to a grid with the same headers. */
    accepts({ element, madeFrom }) {
      const fieldsOf = (header: HTMLTableRowElement | undefined) =>
        [...(header?.cells ?? [])]
          .flatMap((cell) => columnOfHeader(cell)?.field ?? [])
          .map(normalizePath)
          .join();
      const theirs = fieldsOf(headerRowOf(element.closest('table')));
      const ours = fieldsOf(table.headerRow);
      return !!madeFrom?.generated || !theirs || !ours || theirs === ours;
    },
  };
}
