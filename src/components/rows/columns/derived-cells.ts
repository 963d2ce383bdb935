import { bindAttribute } from '../../../dom/binding.ts';
import { dataOf } from '../../../store/data.ts';
import { fillUrl } from '../../../values/fill-url.ts';
import type { Hooks, RowHost } from '../host.ts';
import type { RenderedRow } from '../rendered-row.ts';
import { formattedText } from '../templates/formatted-text.ts';
import { COMPUTED, LINK } from './cells.ts';
import { valueIn, type Columns } from './columns.ts';
import { startFormulas } from '../await-formulas.ts';

/** Fills in a row's computed values and links, and updates them when the row is edited. */
export function derivedCells(list: RowHost, table: Columns): Hooks {
  const bindRow = ({ parts, state }: RenderedRow) => {
    let data: unknown;
    for (const column of table.columnsOf(state.type)) {
      const { field, formula, link } = column;
      // Formulas show their own results.
      const compute = !formula && column.compute;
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
  };

  return {
    bindRow,
    columnsOf: (rowType) => table.columnsOf(rowType),
    loaded() {
      if (list.formulas || !table.allColumns.some(({ formula }) => formula)) return;
      void list.notices.attempt('features', () => startFormulas(list));
    },
    languageChanged(rows) {
      for (const row of rows) bindRow(row);
    },
    rowEdited: bindRow,
  };
}
