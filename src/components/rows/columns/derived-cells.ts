import { DataReader } from '../../../store/data.ts';
import { fillUrl } from '../../../values/fill-url.ts';
import type { DomRow } from '../rendered-row.ts';
import type { Feature } from '../feature.ts';
import { bindAttribute } from '../../../dom/binding.ts';
import { formattedText } from '../templates/formatted-text.ts';
import { COMPUTED, LINK } from './cells.ts';
import { type Columns, valueIn } from './columns.ts';

/** Fills in the computed values and the links of a row, and keeps them in step with its edits. */
export class DerivedCells implements Feature {
  readonly #table: Columns;

  constructor(table: Columns) {
    this.#table = table;
  }

  rowScanned({ home, parts, row }: DomRow): void {
    let data: unknown;
    for (const column of this.#table.columnsOf(row.type)) {
      const { compute, field, link } = column;
      if (!compute && !link) continue;
      data ??=
        row.changed || row.source === undefined ? new DataReader(home.collection).current(row) : row.source;
      for (const element of parts.marked) {
        if (compute && element.getAttribute(COMPUTED) === field) {
          const value = valueIn(data, column);
          // A new row lacks the numbers to compute with.
          element.textContent = Number.isNaN(value) ? '' : formattedText(element, value, home, true);
        }
        if (link && element.getAttribute(LINK) === field) {
          const url = typeof link === 'string' ? fillUrl(link, data) : link(data);
          bindAttribute(element, 'href', url || undefined, home.report);
        }
      }
    }
  }

  languageChanged(rows: readonly DomRow[]): void {
    for (const row of rows) this.rowScanned(row);
  }

  rowEdited(row: DomRow): void {
    this.rowScanned(row);
  }
}
