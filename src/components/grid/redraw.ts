import { normalizePath } from '../../values/path.ts';
import { columnOfHeader } from '../rows/columns/columns.ts';
import type { Hooks, RowHost } from '../rows/host.ts';
import type { RenderedRow } from '../rows/rendered-row.ts';
import { layoutOf } from '../rows/row-type.ts';
import { redrawRow } from '../rows/templates/create-row.ts';
import { headerRowOf, type Table } from './table.ts';

/** Keeps each row's cells under the right headers, when the columns change or the row comes from another grid. */
export class Redraw implements Hooks {
  readonly #list: RowHost;
  readonly #table: Table;

  constructor(list: RowHost, table: Table) {
    this.#list = list;
    this.#table = table;
  }

  placed(): void {
    const { rows, rowTypes } = this.#list;
    for (const row of rows) {
      const own = row.madeFrom?.generated ? (rowTypes.find(row.state.type) ?? rowTypes.all[0]) : undefined;
      const type = layoutOf(own, row.isOpen);
      if (!type || type === row.madeFrom) continue;
      const isSame = type.root.isEqualNode(row.madeFrom?.root ?? null);
      row.madeFrom = type;
      if (!isSame) redrawRow(row, type);
    }
  }

  /** The author's own cells cannot be drawn anew, so they may only go under the same headers. */
  accepts({ element, madeFrom }: RenderedRow): boolean {
    const fieldsOf = (header: HTMLTableRowElement | undefined) =>
      [...(header?.cells ?? [])]
        .flatMap((cell) => columnOfHeader(cell)?.field ?? [])
        .map(normalizePath)
        .join();
    const theirs = fieldsOf(headerRowOf(element.closest('table')));
    const ours = fieldsOf(this.#table.headerRow);
    return !!madeFrom?.generated || !theirs || !ours || theirs === ours;
  }
}
