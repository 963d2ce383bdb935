// Compares all that a grid shows, gives and posts with the model.
import {
  exportOf,
  IMMEDIATE,
  isInvalid,
  isNumber,
  renderedRows,
  SERVED,
  totalsOf,
  VIRTUAL,
} from '../modes.js';
import { settle } from '../page.js';
import { textIn } from '../sheet.js';
import { isInvalidValue, isRefused } from './model.js';
import { exportedText, shownText } from './texts.js';

/** Stands for a refused text, which has no settled form outside its cell. */
const REFUSED = '(refused)';

/** One spelling for each instant and each fraction. A time without an offset is no instant, and stays as it is. */
function withOneSpelling(value) {
  if (typeof value === 'string' && /^\d+\.\d+$/.test(value)) return String(Number(value));
  const isInstant = /^\d{4}-\d\d-\d\d[T ][\d:.]+(Z|[+-]\d\d:\d\d)$/.test(value);
  return isInstant ? new Date(value.replace(' ', 'T')).toISOString() : value;
}

function cellsOf({ grid, mode, model }) {
  const rendered = renderedRows(grid);
  const [actual, expected] = [{}, {}];
  const describe = (text, invalid, changed) =>
    `${text}${invalid ? ' (invalid)' : ''}${changed ? ' (changed)' : ''}`;
  for (const [position, element] of rendered) {
    const row = model.listed[position];
    const hasMarks = mode !== IMMEDIATE && !!row?.given;
    [actual[position], expected[position]] = [{}, row && {}];
    for (const [index, column] of model.columns.entries()) {
      const cell = element.cells[index];
      const text = cell.querySelector('textarea')?.value ?? textIn(cell);
      actual[position][column.field] = describe(
        column.type === 'boolean' ? ({ true: 'Yes', false: 'No' }[text] ?? text) : text,
        isInvalid(cell),
        hasMarks && cell.hasAttribute('data-mv-changed'),
      );
      if (!row) continue;
      const value = model.valuesOf(row)[column.field];
      expected[position][column.field] = describe(
        shownText(column, value),
        isInvalidValue(column, value),
        hasMarks && model.isChanged(row, column),
      );
    }
  }
  // The count includes the header.
  const table = grid.querySelector('table');
  const count = mode === VIRTUAL && table.ariaRowCount ? table.ariaRowCount - 1 : rendered.size;
  return [
    { ...actual, count, any: rendered.size > 0 },
    { ...expected, count: model.listed.length, any: true },
  ];
}

/** Evens out what the rules leave open: markup gives texts, and a new row may spell a blank in any way. */
function comparable({ mode, model }, data, row) {
  const entries = Object.entries(data).flatMap(([field, value]) => {
    const column = model.columns.find((each) => each.field === field);
    const isAsGiven = mode !== SERVED && !!row?.given && !!column && !model.isChanged(row, column);
    if (field.startsWith('@')) return [];
    if (row && isRefused(model.valuesOf(row)?.[field])) return [[field, REFUSED]];
    if (isAsGiven && mode !== IMMEDIATE) return [[field, value]];
    if ((mode === SERVED || !row?.given) && !value && value !== 0) return [];
    if (column?.type === 'boolean') {
      return [[field, mode === SERVED || typeof value === 'number' ? !!value : value]];
    }
    return [[field, withOneSpelling(mode === SERVED ? String(value) : value)]];
  });
  return Object.fromEntries(entries);
}

function dataOf(run, actual, rows) {
  return [
    actual.map((data, index) => comparable(run, data, rows[index])),
    rows.map((row) => comparable(run, run.model.dataOf(row), row)),
  ];
}

function deletedOf(run) {
  const { grid, mode, model } = run;
  const keyOf = (data) => model.table.key.map((field) => data[field]).join();
  const byKey = (all) =>
    all.map((data) => [keyOf(data), mode === SERVED ? comparable(run, data) : data]).sort();
  return [byKey(grid.changes.deleted), byKey(model.deleted.map(({ given }) => given))];
}

function expectedTotals({ columns, listed }, valuesOf) {
  return columns
    .filter(({ total }) => total)
    .map(({ field, decimals = 0 }) => {
      const values = listed.map((row) => valuesOf(row)[field]);
      if (values.some(isRefused)) return 'Sum: a cell is invalid';
      const sum = values.reduce((total, value) => total + Math.round(value * 100), 0) / 100;
      return `Sum: ${sum.toLocaleString('en', { minimumFractionDigits: decimals })}`;
    });
}

function expectedPost(model) {
  const { key, post } = model.table;
  const rows = model.rows.filter((row) => post === 'all' || model.isPending(row));
  const entries = { LPost: [post], LCount: [String(rows.length)] };
  for (const [index, row] of rows.entries()) {
    for (const [field, value] of Object.entries(model.dataOf(row))) {
      const text = field === 'paid' ? String(!!value) : withOneSpelling(String(value ?? ''));
      entries[`L[${index}].${field}`] = [isRefused(value) ? REFUSED : text];
    }
  }
  const isNewWithKey = (row) => !row.given && key.every((field) => model.valuesOf(row)[field]);
  const inserted = [...rows.keys()].filter((index) => isNewWithKey(rows[index]));
  if (inserted.length > 0) entries.LInserted = [inserted.join()];
  const deleted = model.deleted.map(({ given }) => key.map((field) => given[field]).join('/'));
  if (deleted.length > 0) entries.LDeleted = deleted.sort();
  return entries;
}

/** The values by name, so that the order of the entries does not matter. */
function postOf({ form, model }) {
  const expected = expectedPost(model);
  const data = new FormData(form);
  const entries = {};
  for (const name of new Set(data.keys())) {
    const values = data.getAll(name).map((value) => withOneSpelling(value.replaceAll('\r\n', '\n')));
    const column = model.columns.find(({ field }) => name.endsWith(`].${field}`));
    if (name === '__Invariant' || name.startsWith('LDeleted[')) continue;
    // The checkbox's hidden input follows it. A blank is read as false.
    if (column?.type === 'boolean') entries[name] = [String(/^(true|1|on)$/.test(values[0]))];
    else if (expected[name]?.[0] === REFUSED) entries[name] = values.map(() => REFUSED);
    else if (
      column &&
      isNumber(column) &&
      /\./.test(values[0]) &&
      !data.getAll('__Invariant').includes(name)
    ) {
      entries[name] = [...values, 'without its __Invariant marker'];
    } else entries[name] = values.sort();
  }
  for (let index = 0; data.has(`LDeleted[${index}].order`); index++) {
    const key = model.table.key.map((field) => data.get(`LDeleted[${index}].${field}`));
    (entries.LDeleted ??= []).push(key.join('/'));
  }
  entries.LDeleted?.sort();
  return [entries, expected];
}

async function exportedOf({ grid, mode, model }) {
  const actual = await exportOf(grid);
  // An immediate grid has only a page of the rows, so it asks the server for those of its export.
  const rows = mode === IMMEDIATE ? model.found() : model.listed;
  const lineOf = (texts, row) =>
    model.columns.map((column, index) => {
      if (row && isRefused(model.valuesOf(row)[column.field])) return REFUSED;
      // A checkbox that was given as null may be exported as a blank.
      const isNull = column.type === 'boolean' && row?.given?.[column.field] === null;
      return isNull && texts[index] === '' ? 'No' : withOneSpelling(texts[index]);
    });
  const textsOf = (row) =>
    model.columns.map((column) => exportedText(column, model.valuesOf(row)[column.field]));
  return [
    actual.map((texts, index) => lineOf(texts, rows[index])),
    rows.map((row) => lineOf(textsOf(row), row)),
  ];
}

/** Each check gives what the grid has, and what it should have. */
function checksOf(run) {
  const { form, grid, mode, model, server } = run;
  const pending = model.rows.filter((row) => model.isPending(row));
  const common = {
    cells: () => cellsOf(run),
    validity: () => [!form.matches(':invalid'), model.isValid],
  };
  if (mode !== IMMEDIATE) {
    const untouched = model.rows.filter((row) => mode !== SERVED && !model.isPending(row));
    const isCopy = (rows, row) => rows[model.rows.indexOf(row)] !== row.given;
    return {
      ...common,
      dirty: () => [grid.dirty, model.dirty],
      rows: () => dataOf(run, grid.rows, model.rows),
      'untouched rows that are copies': () => [untouched.filter(isCopy.bind(null, grid.rows)).length, 0],
      'changes.inserted': () =>
        dataOf(
          run,
          grid.changes.inserted,
          pending.filter((row) => !row.given),
        ),
      'changes.updated': () =>
        dataOf(
          run,
          grid.changes.updated,
          pending.filter((row) => row.given),
        ),
      'changes.deleted': () => deletedOf(run),
      post: () => postOf(run),
      totals: () => [totalsOf(grid), expectedTotals(model, (row) => model.valuesOf(row))],
      export: () => exportedOf(run),
    };
  }
  const saving = {
    ...common,
    'open rows': () => [
      grid.querySelectorAll('[data-mv-open]').length,
      model.rows.filter((row) => !model.isValidRow(row)).length,
    ],
    dirty: () => [grid.dirty, !model.isValid],
  };
  if (!model.isValid) {
    // An invalid row stays open, and the database keeps what it had for that row.
    const saved = model.rows.flatMap((row) =>
      model.isValidRow(row) ? model.dataOf(row) : (run.saved.get(row) ?? []),
    );
    const plain = (rows) => rows.map((data) => comparable(run, data));
    return { ...saving, database: async () => [plain(await server.rows()), plain(saved)] };
  }
  run.saved = new Map(model.rows.map((row) => [row, model.dataOf(row)]));
  return {
    ...saving,
    rows: () => dataOf(run, grid.rows, model.listed),
    changes: () => [grid.changes, { inserted: [], updated: [], deleted: [] }],
    // The server totals the rows that the query finds, on all pages.
    totals: () => [
      totalsOf(grid),
      expectedTotals({ columns: model.columns, listed: model.found() }, (row) => model.valuesOf(row)),
    ],
    database: async () => dataOf(run, await server.rows(), model.rows),
    export: () => exportedOf(run),
  };
}

function differences(actual, expected, path) {
  if (![actual, expected].every((each) => typeof each === 'object' && each !== null)) {
    const [has, wanted] = [actual, expected].map((each) => JSON.stringify(each));
    return has === wanted ? [] : [`${path} is ${has}, and should be ${wanted}`];
  }
  const names = new Set([...Object.keys(actual), ...Object.keys(expected)]);
  return [...names].flatMap((name) => differences(actual[name], expected[name], `${path}/${name}`));
}

/** Waits for the grid to agree with the model. If it never does, throws an error that lists the differences. */
export async function compare(run) {
  const end = performance.now() + 5000;
  const found = [];
  for (const [name, check] of Object.entries(checksOf(run))) {
    const read = async () => differences(...(await check()), name);
    let lines = await read();
    for (; lines.length > 0 && performance.now() < end; lines = await read()) await settle(10);
    found.push(...lines.slice(0, 4), ...(lines.length > 4 ? [`${name}: ${lines.length - 4} more`] : []));
  }
  if (found.length > 0) throw new Error(found.join('\n'));
}
