// The same columns and rows as a spreadsheet in each of four modes, and how to reach its cells.
import { expect } from 'chai';
import Papa from 'papaparse';
import { startServer, textOf } from './crud.js';
import { part, rowsOf, settle, show, until } from './page.js';
import { frame } from './scrolling.js';
import { serverTable } from './server-table.js';
import { press } from './user.js';

export const SERVED = 'a server-rendered batch';
export const PLAIN = 'a batch on data';
export const VIRTUAL = 'a virtual batch';
export const IMMEDIATE = 'an immediate grid';
export const batchModes = [SERVED, PLAIN, VIRTUAL];
export const allModes = [...batchModes, IMMEDIATE];

export const isNumber = ({ type }) => /^(integer|unsigned|decimal|currency|percent)$/.test(type);

/** How `rows` gives a cleared cell. */
export function blankOf({ type = 'text', nullable, items }) {
  if (type === 'boolean') return false;
  return /^(text|multiline|email|url|tel)$/.test(type) && !nullable && !items ? '' : null;
}

function storedType(column) {
  if (column.items) return `${typeof column.items[0].value}?`;
  if (column.type === 'boolean') return 'boolean';
  return `${isNumber(column) ? 'number' : 'string'}${blankOf(column) === null ? '?' : ''}`;
}

async function startTable(columns, rows, key, delay) {
  const server = startServer('table');
  const types = Object.fromEntries(columns.map((column) => [column.field, storedType(column)]));
  await server.define({ rows, types, key: key.length > 1 ? key : undefined });
  await server.fail({ POST: { delay }, PUT: { delay }, DELETE: { delay } });
  return server;
}

/** An immediate grid gets a `server`, whose replies to writes are `delay` milliseconds late. */
export async function showMode(mode, { columns: given, rows, key = ['id'], attributes = '', delay = 20 }) {
  const columns = given.map((column) => ({ label: column.field, ...column }));
  const server = mode === IMMEDIATE ? await startTable(columns, rows, key, delay) : undefined;
  const source = server ? `mode="immediate" src="${server.src}" page-size="100"` : 'mode="batch" name="L"';
  const { form, list: grid } = await show(
    `<mv-grid spreadsheet ${source} ${attributes} key-field="${key.join(' ')}" max-fields="99999"
      row-buttons="delete" header-buttons="" footer-buttons="add"
      style="display: block; ${mode === VIRTUAL ? 'height: 260px' : ''}"
      >${mode === SERVED ? serverTable(columns, rows) : ''}</mv-grid><button>Save</button>`,
    { prepare: (list) => mode !== SERVED && Object.assign(list, { columns }, !server && { rows }) },
  );
  await until(() => grid.querySelector('[role=grid] [data-mv-row] td[tabindex]'));
  await until(() => !grid.querySelector(':is(mv-text-box, mv-date-input, mv-select):not(:defined)'));
  return { form, grid, server };
}

/** The rendered rows, by their position among the rows that are listed. */
export function renderedRows(grid) {
  const rows = rowsOf(grid).filter((row) => !row.hidden);
  return new Map(rows.map((row, index) => [row.ariaRowIndex ? row.ariaRowIndex - 2 : index, row]));
}

export async function reachRow(grid, position) {
  if (!renderedRows(grid).has(position)) {
    grid.scrollToRow(position);
    await frame();
  }
  await until(() => renderedRows(grid).has(position));
  return renderedRows(grid).get(position);
}

/** Selects `height` by `width` cells, from the cell at `row` and `column`. */
export async function select(grid, row, column, height = 1, width = 1) {
  const cell = (await reachRow(grid, row)).cells[column];
  // Focus on a corner of the selection would keep that selection, so it goes by way of the cell of buttons.
  cell.parentElement.lastElementChild.focus({ preventScroll: true });
  cell.focus();
  await until(() => document.activeElement === cell);
  await press(...Array(height - 1).fill('Shift+ArrowDown'), ...Array(width - 1).fill('Shift+ArrowRight'));
}

export const isInvalid = (cell) => !!cell.querySelector(':invalid, [aria-invalid=true]');

export const totalsOf = (grid) => [...(part(grid, 'totals')?.cells ?? [])].map(textOf).filter(Boolean);

/** The export's rows as arrays of texts, without the header. */
export async function exportOf(grid) {
  const text = await (await grid.toCsv()).text();
  return Papa.parse(text.replace(/\r\n$/, ''), { delimiter: ',', newline: '\r\n' }).data.slice(1);
}

/** Waits until `read` gives `expected`. If it never does, the failure shows what it gave last. */
export async function eventually(read, expected) {
  for (const end = performance.now() + 5000; ; await settle(10)) {
    const actual = await read();
    try {
      return void expect(actual).to.eql(expected);
    } catch (error) {
      if (performance.now() > end) throw error;
    }
  }
}
