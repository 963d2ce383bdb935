import { html, nothing } from 'lit';
import { say } from '../../../dom/messages/grid-messages.ts';
import { tell } from '../../../dom/messages/sheet-messages.ts';
import {
  decimalMarkOf,
  isDayFirst,
  MAX_FILE_MEGABYTES,
  NUMERIC_DATE,
  readCsv,
} from '../../../values/csv-file.ts';
import { toText } from '../../../values/field-value.ts';
import { valueTypeOf } from '../../../values/named-types.ts';
import { formatValue } from '../../../values/value-type.ts';
import { Modal } from '../../dialog/modal.ts';
import type { CompiledColumn } from '../../rows/columns/columns.ts';
import { formatOfColumn } from '../row-check.ts';
import type { CellEntry, LocaleOf } from '../cells/cell-text.ts';
import { Sheet } from '../cells/sheet.ts';
import { applyPlan, plan, type Plan } from '../cells/write-cells.ts';
import type { GridHost } from '../grid-host.ts';

const PREVIEW_ROWS = 5;

type Reading = (Plan & { columns: CompiledColumn[]; ignored: string[] }) | string;

/** Asks for a file, shows how it is read, and adds its rows. */
export function openImport(list: GridHost): void {
  const { host: grid } = list;
  let reading: Reading | undefined;
  let latest: File | undefined;
  const modal: Modal = new Modal(grid, {
    heading: () => say(grid, 'import'),
    content: () =>
      html`<label>
          ${tell(grid, 'chooseFile')}
          <input type="file" accept=".csv,.tsv,.txt,text/csv" required @change=${onFile} />
        </label>
        <div role="status" data-mv-part="preview">${status()}</div>`,
    submitLabel: 'import',
    submit() {
      if (typeof reading !== 'object') return;
      const first = new Sheet(list).height;
      modal.close();
      applyPlan(list, reading);
      grid.scrollToRow(first);
    },
  });
  const onFile = async ({ target }: { target: HTMLInputElement }) => {
    const file = (latest = target.files?.[0]);
    reading = undefined;
    modal.draw();
    const read = file && (await readFile(list, file));
    if (file === latest) reading = read;
    modal.draw();
  };
  const status = () => {
    if (typeof reading === 'string') return html`<p data-mv-part="alert">${reading}</p>`;
    return reading ? preview(list, reading) : latest ? say(grid, 'loading') : nothing;
  };
  modal.show();
}

async function readFile(list: GridHost, file: File): Promise<Reading> {
  const { host: grid, table } = list;
  if (file.size > MAX_FILE_MEGABYTES * 1e6) return tell(grid, 'fileTooLarge', { count: MAX_FILE_MEGABYTES });
  const columns = table
    .columnsOf(list.rowTypes.find(undefined)?.name)
    .filter(({ readonly, hidden, detailOnly }) => !(readonly || hidden || detailOnly));
  const csv = readCsv(
    new Uint8Array(await file.arrayBuffer()),
    columns.map(({ label, field }) => [label, field]),
  );
  if ('error' in csv) return tell(grid, csv.error, csv.values);
  if (csv.rows.length === 0) return tell(grid, 'emptyFile');

  const textsOf = (kind: string) =>
    columns.flatMap((column, place) =>
      valueTypeOf(column.type)?.kind === kind ? csv.rows.map((row) => row[place] ?? '') : [],
    );
  const [mark, dayFirst] = [decimalMarkOf(textsOf('number'), csv.delimiter), isDayFirst(textsOf('date'))];
  const localeOf: LocaleOf = (column, text) => {
    if (valueTypeOf(column.type)?.kind === 'number') return mark && (mark === ',' ? 'de' : 'en');
    return dayFirst === undefined || !NUMERIC_DATE.test(text) ? undefined : dayFirst ? 'en-GB' : 'en-US';
  };
  const { height } = new Sheet(list);
  const lines = csv.rows.map((row, index) => ({
    position: height + index,
    cells: () => columns.map((column, place) => [column, row[place]] as const),
  }));
  const planned = await plan(list, lines, localeOf);
  return typeof planned === 'string' ? planned : { ...planned, columns, ignored: csv.ignored };
}

/** Previews the first rows, followed by the first of the later rows that have errors. */
function preview(
  list: GridHost,
  { changes, columns: all, ignored, refused }: Exclude<Reading, string>,
): unknown {
  const grid = list.host;
  const invalid = changes
    .slice(PREVIEW_ROWS)
    .filter(({ entries }) => [...entries.values()].some(({ error }) => error));
  const shown = [...changes.slice(0, PREVIEW_ROWS), ...invalid.slice(0, PREVIEW_ROWS)];
  const columns = all.filter((column) => shown.some(({ entries }) => entries.has(column)));
  const cell = (column: CompiledColumn, { value = '', display, error }: Partial<CellEntry> = {}) => {
    const type = !error && valueTypeOf(column.type);
    const text =
      typeof value === 'boolean' ? list.translate(value ? 'yes' : 'no') : toText(display) || toText(value);
    return html`<td>
      ${type && !display ? formatValue(type, text, formatOfColumn(column, list)) : text}${error ? html`<span data-mv-error>${error.message}</span>` : nothing}
    </td>`;
  };
  const summary = [
    tell(grid, 'importRows', { count: changes.length }),
    refused > 0 ? tell(grid, 'refusedCells', { count: refused }) : '',
    ignored.length > 0 ? tell(grid, 'ignoredColumns', { columns: ignored.join(', ') }) : '',
  ];
  return html`<p>${summary.join(' ')}</p>
    <div tabindex="0">
      <table>
        <thead>
          <tr>
            ${columns.map(({ label }) => html`<th scope="col">${label}</th>`)}
          </tr>
        </thead>
        <tbody>
          ${shown.map(
            ({ entries }) =>
              html`<tr>
                ${columns.map((column) => cell(column, entries.get(column)))}
              </tr>`,
          )}
        </tbody>
      </table>
    </div>`;
}
