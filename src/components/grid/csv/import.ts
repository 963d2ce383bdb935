import { html, nothing } from 'lit';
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
import { say } from '../../../dom/messages/grid-messages.ts';
import { tell } from '../../../dom/messages/sheet-messages.ts';
import { formatOfColumn } from '../../rows/columns/cell-check.ts';
import type { SettledColumn } from '../../rows/columns/columns.ts';
import type { GridParts } from '../parts.ts';
import type { Entry, LocaleOf } from '../cells/cell-text.ts';
import { carryOut, type Plan, plan } from '../cells/write-cells.ts';
import { Sheet } from '../cells/sheet.ts';

const PREVIEW_ROWS = 5;

type Reading = (Plan & { columns: SettledColumn[]; ignored: string[] }) | string;

/** Asks for a file, shows how it is read, and adds its rows. */
export function openImport(parts: GridParts): void {
  const { grid } = parts;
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
      const first = new Sheet(parts).height;
      modal.close();
      void carryOut(parts, reading).then(() => grid.scrollToRow(first));
    },
  });
  const onFile = async ({ target }: { target: HTMLInputElement }) => {
    const file = (latest = target.files?.[0]);
    reading = undefined;
    modal.draw();
    const read = file && (await readFile(parts, file));
    if (file === latest) reading = read;
    modal.draw();
  };
  const status = () => {
    if (typeof reading === 'string') return html`<p data-mv-part="alert">${reading}</p>`;
    return reading ? preview(parts, reading) : latest ? say(grid, 'loading') : nothing;
  };
  modal.show();
}

async function readFile(parts: GridParts, file: File): Promise<Reading> {
  const { grid, table } = parts;
  if (file.size > MAX_FILE_MEGABYTES * 1e6) return tell(grid, 'fileTooLarge', { count: MAX_FILE_MEGABYTES });
  const columns = table
    .columnsOf(parts.dom.rowTypes.find(undefined)?.name)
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
  const { height } = new Sheet(parts);
  const lines = csv.rows.map((row, index) => ({
    position: height + index,
    cells: () => columns.map((column, place) => [column, row[place]] as const),
  }));
  const planned = await plan(parts, lines, localeOf);
  return typeof planned === 'string' ? planned : { ...planned, columns, ignored: csv.ignored };
}

/** The first rows, as they will be, and after them the first that need correcting. */
function preview(
  { dom, grid }: GridParts,
  { changes, columns: all, ignored, refused }: Exclude<Reading, string>,
): unknown {
  const faulty = changes
    .slice(PREVIEW_ROWS)
    .filter(({ entries }) => [...entries.values()].some(({ note }) => note));
  const shown = [...changes.slice(0, PREVIEW_ROWS), ...faulty.slice(0, PREVIEW_ROWS)];
  const columns = all.filter((column) => shown.some(({ entries }) => entries.has(column)));
  const cell = (column: SettledColumn, { value = '', display, note }: Partial<Entry> = {}) => {
    const type = !note && valueTypeOf(column.type);
    const text = typeof value === 'boolean' ? dom.translate(value ? 'yes' : 'no') : display || toText(value);
    return html`<td>
      ${type && !display ? formatValue(type, text, formatOfColumn(column, dom)) : text}${note ? html`<span data-mv-error>${note.message}</span>` : nothing}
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
