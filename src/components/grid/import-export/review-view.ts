/** Shows what an import would change. */

import { html, nothing } from 'lit';
import { inDigitsOf } from '../../../dom/digits.ts';
import { langOf } from '../../../dom/messages/messages.ts';
import { tell } from '../../../dom/messages/sheet-messages.ts';
import { toText } from '../../../values/field-value.ts';
import { valueTypeOf } from '../../../values/named-types.ts';
import { withPath } from '../../../values/path.ts';
import { formatValue } from '../../../values/value-type.ts';
import { isFilled, textOfCell } from '../../../workbook/cells.ts';
import { KEY_HEADER } from '../../../workbook/export-record.ts';
import { textOf } from '../../rows/columns/column-text.ts';
import { type CompiledColumn, valueIn } from '../../rows/columns/columns.ts';
import type { CellEntry } from '../cells/cell-text.ts';
import type { GridHost } from '../grid-host.ts';
import { formatOfColumn } from '../row-check.ts';
import type { ImportFile } from './import-file.ts';
import { keyPlaces } from './matching.ts';
import { type Choices, type Review, type ReviewedRow, rowsToDelete } from './review.ts';

const hasErrors = ({ entries }: ReviewedRow) => [...(entries?.values() ?? [])].some(({ error }) => error);

/** The sets of rows that the user can look at, by the key of their name. */
const VIEWS = {
  rowsAffected: ({ flag, status }) => status !== 'unchanged' || !!flag,
  rowsFlagged: ({ flag }) => !!flag,
  rowsInvalid: hasErrors,
  rowsNew: ({ status }) => status === 'new',
  rowsChanged: ({ status }) => status === 'changed',
  rowsUnchanged: ({ status }) => status === 'unchanged',
  rowsMissing: ({ status }) => status === 'missing',
} satisfies Record<string, (row: ReviewedRow) => boolean>;

export type View = keyof typeof VIEWS;
export type Views = Record<View, readonly ReviewedRow[]>;

const STATUS = {
  new: 'rowsNew',
  changed: 'rowsChanged',
  unchanged: 'rowsUnchanged',
  missing: 'rowsMissing',
  skipped: 'rowSkipped',
};
const FLAGS = {
  stale: 'rowStale',
  gone: 'rowGone',
  ambiguous: 'rowAmbiguous',
  total: 'rowTotal',
  locked: 'rowLocked',
};

export function viewsOf({ rows }: Review): Views {
  const views = Object.fromEntries(
    Object.entries(VIEWS).map(([name, test]) => [name, rows.filter(test)]),
  ) as unknown as Views;
  // In a long list, the rows that need a look come first.
  const urgent = new Set(rows.length > PAGE ? [...views.rowsFlagged, ...views.rowsInvalid] : []);
  return { ...views, rowsAffected: [...urgent, ...views.rowsAffected.filter((row) => !urgent.has(row))] };
}

/** How many rows are shown at a time. */
export const PAGE = 50;

export function summaryOf(
  list: GridHost,
  file: ImportFile,
  review: Review,
  views: Views,
  choices: Choices,
): string {
  const { host, store } = list;
  const { matchBy, plan } = review;
  const used = matchBy === 'key' ? (keyPlaces(file, store.keyFields) ?? []) : matchBy;
  const ignored = file.headers.filter((name, at) => {
    const place = file.settings.mapping?.[at];
    const isUsed = place !== undefined && (!file.columns[place]?.readonly || used.includes(place));
    return !isUsed && isFilled(name) && name !== KEY_HEADER;
  });
  const deleted = rowsToDelete(review, choices).length;
  const counts = {
    importRows: views.rowsNew.length,
    importChanged: views.rowsChanged.length,
    importDeleted: deleted,
    importUnchanged: views.rowsUnchanged.length,
    importMissing: views.rowsMissing.length - deleted,
    importFlagged: views.rowsFlagged.length,
    refusedCells: plan.refused,
    skippedCells: plan.skipped,
  };
  const texts = Object.entries(counts).flatMap(([key, count]) =>
    count > 0 ? tell(host, key, { count }) : [],
  );
  if (plan.changes.length + deleted === 0) texts.unshift(tell(host, 'importNothing'));
  if (ignored.length > 0) texts.push(tell(host, 'ignoredColumns', { columns: ignored.join(', ') }));
  return texts.join(' ');
}

export function reviewTable(
  list: GridHost,
  file: ImportFile,
  review: Review,
  rows: readonly ReviewedRow[],
): unknown {
  const { host } = list;
  if (rows.length === 0) return nothing;
  const hasStatus = review.rows.some(({ flag, status }) => status !== 'new' || flag);
  const isWritten = ({ field }: CompiledColumn) => rows.some(({ entries }) => entryIn(entries, field));
  const columns = [...file.columns.entries()].filter(
    ([place, column]) => isWritten(column) || (hasStatus && file.settings.mapping?.includes(place)),
  );

  const shown = (column: CompiledColumn, { display, error, value }: CellEntry) => {
    const type = !error && valueTypeOf(column.type);
    if (typeof value === 'boolean') return list.translate(value ? 'yes' : 'no');
    return (
      toText(display) ||
      (type ? formatValue(type, toText(value), formatOfColumn(column, list)) : toText(value))
    );
  };
  const cell = ({ clashes, entries, line, row }: ReviewedRow, [place, column]: [number, CompiledColumn]) => {
    const entry = entryIn(entries, column.field);
    const data = column.compute && row ? withPath({}, column.field, valueIn(row.data, column)) : row?.data;
    const old = row && textOf(column, data, review.displays, list);
    const error = entry?.error ? html`<span data-mv-error>${entry.error.message}</span>` : nothing;
    const given = textOfCell(line?.cells[place]);
    if (!entry) {
      const clash = clashes?.includes(place)
        ? html`<small>${tell(host, 'inFile', { value: given })}</small>`
        : nothing;
      return html`<td>${old ?? (entries ? '' : given)}${clash}</td>`;
    }
    if (!row) return html`<td>${shown(column, entry)}${error}</td>`;
    return html`<td><del>${old}</del> → <ins>${shown(column, entry)}</ins>${error}</td>`;
  };
  const status = ({ flag, line, status: own }: ReviewedRow) =>
    html`<td>${line ? inDigitsOf(langOf(host), line.number) : ''}</td>
      <th scope="row">
        ${tell(host, STATUS[own])}${flag ? html`<small>${tell(host, FLAGS[flag])}</small>` : nothing}
      </th>`;
  const heading = (text: string) => html`<th scope="col">${text}</th>`;
  return html`<div tabindex="0" role="group" aria-label=${tell(host, 'review')}>
    <table>
      <thead>
        <tr>
          ${hasStatus ? ['fileRow', 'rowStatus'].map((key) => heading(tell(host, key))) : nothing}
          ${columns.map(([, { label }]) => heading(label))}
        </tr>
      </thead>
      <tbody>
        ${rows.map(
          (row) =>
            html`<tr data-mv-status=${row.status}>
              ${hasStatus ? status(row) : nothing}${columns.map((column) => cell(row, column))}
            </tr>`,
        )}
      </tbody>
    </table>
  </div>`;
}

/** A row's type may have a column of its own for the field. */
function entryIn(entries: ReviewedRow['entries'], field: string): CellEntry | undefined {
  for (const [column, entry] of entries ?? []) if (column.field === field) return entry;
  return undefined;
}
