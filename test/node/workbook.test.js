import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as fc from 'fast-check';
import { strToU8, zipSync } from 'fflate';
import { finish } from '../../src/query/work.ts';
import { readBody } from '../../src/workbook/body.ts';
import { FILE_LIMITS, textOfCell } from '../../src/workbook/cells.ts';
import { readRecord, spellingOf, writeRecord } from '../../src/workbook/export-record.ts';
import { checkContainer, isWorkbook } from '../../src/workbook/file-kind.ts';
import { findHeader, guessMapping } from '../../src/workbook/header.ts';
import { readWorkbook } from '../../src/workbook/read-workbook.ts';
import { writeWorkbook } from '../../src/workbook/write-workbook.ts';
import { formula, styled, workbookOf } from '../support/workbooks.js';

const rowsIn = (bytes) => finish(finish(readWorkbook(bytes))[0].read());
const cellsOf = (row, options) => rowsIn(workbookOf([{ rows: [row] }], options))[0];
const textsOf = (...given) => Array.from(cellsOf(...given), textOfCell);
const refuses = (work, error, values) =>
  assert.throws(work, { fault: values ? { error, values } : { error } });

function written(rows, formats) {
  const book = {
    name: 'List',
    columns: formats.map((format) => ({ format, width: 10 })),
    ...{ pinnedColumns: 0, levels: 0, length: rows.length, filtered: rows.length },
    rowAt: (index) => ({ cells: rows[index] }),
    notes: () => undefined,
  };
  return Buffer.concat(finish(writeWorkbook(book)));
}

test('any cells are read as they were written', () => {
  const text = fc.oneof(
    fc.string({ unit: 'binary', minLength: 1 }),
    fc.constantFrom('007', '=1+1', ' a ', '_x0041_', 'a\r\nb', '\0', '\ud83d', '<&">'),
  );
  const number = fc
    .tuple(fc.integer({ min: -99_999_999, max: 99_999_999 }), fc.integer({ min: 0, max: 6 }))
    .map(([digits, places]) => ({ kind: 'number', value: String(Number(`${digits}e-${places}`)) }));
  const date = fc
    .date({ min: new Date('1900-03-01'), max: new Date('9999-12-31'), noInvalidDate: true })
    .map((each) => ({
      kind: 'date',
      value: each
        .toISOString()
        .slice(0, 19)
        .replace(/:00$/, '')
        .replace('T00:00', (all, at, whole) => (whole.length > 16 ? all : '')),
    }));
  const rows = fc.array(fc.tuple(text, number, date, fc.boolean()), { minLength: 1 });
  const spelled = (table) =>
    table.map((row) => row.map((cell) => (typeof cell === 'string' ? cell : spellingOf(cell))));
  const property = fc.property(rows, (own) =>
    assert.deepEqual(spelled(rowsIn(written(own, [49, 0, 22, 0]))), spelled(own)),
  );
  fc.assert(property, { seed: 19, numRuns: 200 });
});

test('dates are read in both date systems, by built-in and custom formats', () => {
  const formats = [14, 'dd\\.mm\\.yyyy\\ hh:mm', 20, '[$-411]ge.m.d', '0 "days"', '[Red]0.00'];
  const row = [
    styled(1, 46110),
    styled(2, 46110.104166666664),
    styled(3, 0.75),
    styled(4, 59),
    styled(5, 3),
    styled(6, 2),
  ];
  assert.deepEqual(textsOf(row, { formats }), [
    '2026-03-29',
    '2026-03-29T02:30',
    '18:00',
    '1900-02-28',
    '3',
    '2',
  ]);
  assert.deepEqual(textsOf([styled(1, 44648), styled(1, 0)], { formats, is1904: true }), [
    '2026-03-29',
    '1904-01-01',
  ]);
  assert.deepEqual(textsOf([{ xml: 't="d" s="1"><v>2026-03-29T00:00:00</v>' }], { formats }), ['2026-03-29']);
});

test('a number is what the spreadsheet shows of it', () => {
  const row = [styled(0, '0.30000000000000004'), styled(0, '1.5E-3'), styled(0, '1E+21'), styled(1, 1067)];
  assert.deepEqual(textsOf(row, { formats: ['00000'] }), ['0.3', '0.0015', `1${'0'.repeat(21)}`, '01067']);
});

test('a formula gives its cached value, and one without a value or with an error gives an error', () => {
  const row = [
    formula('1+1', 2),
    { xml: 't="str"><f>"a"</f><v>a</v>' },
    formula('A1*2'),
    { xml: 't="e"><v>#N/A</v>' },
  ];
  const [number, text, ...errors] = cellsOf(row);
  assert.deepEqual([number.value, text], ['2', 'a']);
  assert.deepEqual(errors, [
    { kind: 'error', value: '=A1*2' },
    { kind: 'error', value: '#N/A' },
  ]);
});

test('a shared text is joined from its runs, without its pronunciation', () => {
  const texts =
    '<si><r><t xml:space="preserve">a </t></r><r><t>b&#x1F600;_x000D_</t></r></si><si><t>東京</t><rPh><t>トウキョウ</t></rPh></si>';
  assert.deepEqual(
    textsOf(
      [0, 1].map((at) => ({ xml: `t="s"><v>${at}</v>` })),
      { texts },
    ),
    ['a b😀\r', '東京'],
  );
});

test('the data is found under a title, with merged cells, empty rows and totals', () => {
  const sheet = {
    rows: [
      ['Prices of 2026'],
      [],
      ['Kind', 'NAME', undefined, 'Unit price (EUR)'],
      ['Drinks', 'Tea', undefined, 2],
      [undefined, 'Beer', undefined, 3],
      [],
      [undefined, 'Salt'],
      ['All of them', undefined, undefined, formula('SUM(D4:D7)', 5)],
    ],
    merged: ['A1:D1', 'A4:A5'],
  };
  const [rows, names] = [rowsIn(workbookOf([sheet])), [['Name'], ['Kind'], ['Unit price']]];
  const header = findHeader(rows, names).index;
  const body = finish(
    readBody(rows, { header, mapping: guessMapping(rows[header], names), labels: names.flat() }),
  );
  assert.deepEqual(
    body.map(({ cells, isTotal, number }) => [number, ...cells.map(textOfCell), isTotal]),
    [
      [4, 'Tea', 'Drinks', '2', false],
      [5, 'Beer', 'Drinks', '3', false],
      [7, 'Salt', '', '', false],
      [8, '', 'All of them', '5', true],
    ],
  );
});

test('a file that cannot be read names the cause', () => {
  const container = (name) =>
    Buffer.concat([Buffer.from('d0cf11e0a1b11ae1', 'hex'), Buffer.from(name, 'utf16le')]);
  assert.equal(isWorkbook(container('Workbook'), 512), true);
  refuses(() => checkContainer(container('Workbook')), 'oldWorkbook');
  refuses(() => checkContainer(container('EncryptedPackage')), 'encryptedFile');
  refuses(() => isWorkbook(Buffer.from('<html><table>'), 13), 'oldWorkbook');
  refuses(() => rowsIn(zipSync({ 'content.xml': strToU8('<a/>') })), 'notWorkbook');
  const whole = workbookOf([{ rows: Array.from({ length: 300 }, (_, at) => [`Row ${at * 7919}`]) }]);
  refuses(() => rowsIn(whole.subarray(0, -30)), 'damagedFile');
  const inSheet = Buffer.from(whole).indexOf('xl/s0.xml') + 400;
  refuses(() => rowsIn(whole.with(inSheet, whole[inSheet] ^ 1)), 'damagedFile');
  refuses(
    () => rowsIn(workbookOf([{ rows: [] }], { parts: { 'xl/s0.xml': '<worksheet><sheetData><row>' } })),
    'damagedFile',
  );
});

test('a file past a limit is refused, also if it understates its size', () => {
  const bytes = Buffer.from(workbookOf([{ rows: [['a'.repeat(5000)]] }]));
  refuses(() => isWorkbook(bytes, 100_000_001), 'fileTooLarge', { count: 100 });
  const sizeAt = bytes.lastIndexOf('xl/s0.xml') - 22;
  bytes.writeUint32LE(600e6, sizeAt);
  refuses(() => rowsIn(bytes), 'unpackedTooLarge', { count: 500 });
  bytes.writeUint32LE(100, sizeAt);
  refuses(() => rowsIn(bytes), 'damagedFile');

  const sheetOf = (xml) =>
    workbookOf([{ rows: [] }], { parts: { 'xl/s0.xml': `<worksheet>${xml}</worksheet>` } });
  const row = (attributes = '') => `<row><c ${attributes}><v>1</v></c></row>`;
  refuses(() => rowsIn(sheetOf(row().repeat(FILE_LIMITS.rows + 1))), 'tooManyFileRows', { count: 200_000 });
  refuses(() => rowsIn(sheetOf(row('r="XFD1"'))), 'tooManyColumns', { count: 1000 });
  refuses(() => rowsIn(sheetOf(row('r="ALL1"').repeat(5001))), 'tooManyCells', { count: 5_000_000 });
});

test('nothing is written that could not be read', () => {
  refuses(() => written(Array(FILE_LIMITS.rows + 1), [0]), 'tooManyFileRows', { count: 200_000 });
  refuses(() => written([[]], Array(1001).fill(0)), 'tooManyColumns', { count: 1000 });
  refuses(() => written([['a'.repeat(32_768)]], [49]), 'textTooLong', { count: 32_767 });
});

test('an export’s record of version 1 is read, and one of a later version is not', () => {
  const text =
    '{"version":1,"keyFields":["id"],"columns":[["name","Nom\\u0020\\u00e9"]],"timeZone":"UTC","hashes":[["7","0abcdef"]],"stored":[["7",""]]}';
  const record = {
    keyFields: ['id'],
    columns: [['name', 'Nom é']],
    timeZone: 'UTC',
    hashes: new Map([['7', '0abcdef']]),
    stored: new Map([['7', '']]),
  };
  assert.deepEqual(readRecord([[text.slice(0, 40)], [text.slice(40)]]), record);
  assert.deepEqual(writeRecord(record), [text]);
  assert.equal(readRecord([[text.replace(':1,', ':2,')]]), undefined);
  assert.equal(readRecord([[text.slice(1)]]), undefined);
});
