import { bindAttribute } from '../../../dom/binding.ts';
import { dataOf } from '../../../store/data.ts';
import { fillUrl } from '../../../values/fill-url.ts';
import type { Hooks } from '../host.ts';
import type { RenderedRow } from '../rendered-row.ts';
import { formattedText } from '../templates/formatted-text.ts';
import { COMPUTED, LINK } from './cells.ts';
import { valueIn, type Columns } from './columns.ts';

/** Fills in the computed values and the links of a row, and keeps them in step with its edits. */
export class DerivedCells implements Hooks {
  readonly #table: Columns;

  constructor(table: Columns) {
    this.#table = table;
  }

  bindRow({ list, parts, state }: RenderedRow): void {
    let data: unknown;
    for (const column of this.#table.columnsOf(state.type)) {
      const { compute, field, link } = column;
      if (!compute && !link) continue;
      data ??= state.changed || state.source === undefined ? dataOf(state) : state.source;
      for (const element of parts.bindable) {
        if (compute && element.getAttribute(COMPUTED) === field) {
          const value = valueIn(data, column);
          // A new row lacks the numbers to compute with.
          element.textContent = Number.isNaN(value) ? '' : formattedText(element, value, list, true);
        }
        if (link && element.getAttribute(LINK) === field) {
          const url = typeof link === 'string' ? fillUrl(link, data) : link(data);
          bindAttribute(element, 'href', url || undefined, list.report);
        }
      }
    }
  }

  languageChanged(rows: readonly RenderedRow[]): void {
    for (const row of rows) this.bindRow(row);
  }

  rowEdited(row: RenderedRow): void {
    this.bindRow(row);
  }
}
