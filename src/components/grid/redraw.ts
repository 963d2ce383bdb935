import { normalizePath } from '../../values/path.ts';
import type { DomCollection } from '../rows/list-controller.ts';
import type { DomRow } from '../rows/rendered-row.ts';
import type { Feature } from '../rows/feature.ts';
import { layoutOf, redrawRow } from '../rows/templates/create-row.ts';
import { columnOfHeader } from '../rows/columns/columns.ts';
import { headerRowOf, type Table } from './table.ts';

/** Keeps each row's cells under the right headers, when the columns change or the row comes from another grid. */
export class Redraw implements Feature {
  readonly #dom: DomCollection;
  readonly #table: Table;

  constructor(dom: DomCollection, table: Table) {
    this.#dom = dom;
    this.#table = table;
  }

  placed(): void {
    const { rows, rowTypes } = this.#dom;
    for (const row of rows) {
      const own = row.madeFrom?.generated ? (rowTypes.find(row.row.type) ?? rowTypes.all[0]) : undefined;
      const type = layoutOf(own, row.isEditor);
      if (!type || type === row.madeFrom) continue;
      const isSame = type.root.isEqualNode(row.madeFrom?.root ?? null);
      row.madeFrom = type;
      if (!isSame) redrawRow(row, type);
    }
  }

  /** The author's own cells cannot be drawn anew, so they may only go under the same headers. */
  accepts({ element, madeFrom }: DomRow): boolean {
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
