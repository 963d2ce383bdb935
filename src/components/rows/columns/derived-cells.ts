import { bindAttribute } from '../../../dom/binding.ts';
import { dataOf } from '../../../store/data.ts';
import { fillUrl } from '../../../values/fill-url.ts';
import type { Hooks } from '../host.ts';
import type { RenderedRow } from '../rendered-row.ts';
import { formattedText } from '../templates/formatted-text.ts';
import { COMPUTED, LINK } from './cells.ts';
import { valueIn, type Columns } from './columns.ts';

/** Fills in a row's computed values and links, and updates them when the row is edited. */
export function derivedCells(table: Columns): Hooks {
  const bindRow = ({ list, parts, state }: RenderedRow) => {
    let data: unknown;
    for (const column of table.columnsOf(state.type)) {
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
  };

  return {
    bindRow,
    languageChanged(rows) {
      for (const row of rows) bindRow(row);
    },
    rowEdited: bindRow,
  };
}
