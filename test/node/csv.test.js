import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as fc from 'fast-check';
import { DecimalSum } from '../../src/values/decimal.ts';
import { guarded, readClipboard, unguarded, writeTable } from '../../src/values/table-text.ts';
import { detectEncoding } from '../../src/workbook/csv-file.ts';
import { decimalMarkOf, isDayFirst } from '../../src/workbook/notation.ts';
import { readCsvFile } from '../support/csv.js';

const columns = [
  ['Name', 'name'],
  ['Unit price', 'price'],
];
const read = (text, encoding) => readCsvFile(Buffer.from(text, encoding), columns);
const CLEAN = 'Name,Unit price\nCrème,2\n007,3\n';
const ROWS = [
  ['Crème', '2'],
  ['007', '3'],
];

test('a file gives the same rows however it was saved', () => {
  const files = {
    clean: [CLEAN],
    'a byte-order mark': [`\ufeff${CLEAN}`],
    'UTF-16 with tabs': [`\ufeff${CLEAN.replaceAll(',', '\t')}`, 'utf16le'],
    'UTF-16 with no mark': [CLEAN, 'utf16le'],
    'Windows-1252': [CLEAN.replaceAll('\n', '\r\n'), 'latin1'],
    'a hint and semicolons': [`sep=;\n${CLEAN.replaceAll(',', ';')}`],
    'a title, empty rows and mixed line breaks': [
      'Prices, by name\r\n,\nName,Unit price\r\n\nCrème,2\r,\n007,3',
    ],
    'spaces after the commas': [CLEAN.replaceAll(',', ', ')],
    'other headers in another order': ['PRICE, name ,\n2,Crème,\n3,"007",\n'],
  };
  for (const [name, file] of Object.entries(files)) assert.deepEqual(read(...file).rows, ROWS, name);
});

test('a file that could be misread names the cause', () => {
  assert.deepEqual(read('Name,Price\nTea,2,5\n'), { error: 'longRow', values: { row: 2 } });
  assert.deepEqual(read('Name,Price\nTea,2\n"Jam,3\nOil,4\n'), { error: 'brokenQuotes', values: { row: 3 } });
  assert.deepEqual(read('Price,Unit price\n1,2\n'), {
    error: 'columnTwice',
    values: { label: 'Unit price' },
  });
  assert.deepEqual(read('Tea,2\n'), { error: 'noHeader', values: { columns: 'Name, Unit price' } });
  assert.deepEqual(read('PK\x03\x04\x14\0'), { error: 'notCsv' });
});

test('a file’s decimal mark follows from its numbers', () => {
  const cases = [
    [['1,500', '2,5'], ',', ','],
    [['1.500', '1.234,50 €'], ';', ','],
    [['1.500', '1.000.000'], ';', ','],
    [['1,500', '0.125'], ';', '.'],
    [['1,500'], ',', '.'],
    [['1,500'], ';', undefined],
    [['2,5', '2.5'], ';', undefined],
  ];
  for (const [numbers, delimiter, mark] of cases) {
    assert.equal(decimalMarkOf(numbers, delimiter), mark, numbers.join(' '));
  }
});

test('so does its order of day and month', () => {
  const files = [
    ['3/4/2026', '29.03.2026'],
    ['3/4/26', '3/29/26'],
    ['3/4/2026', '2026-03-29'],
    ['29/3/26', '3/29/26'],
  ];
  assert.deepEqual(files.map(isDayFirst), [true, false, undefined, undefined]);
});

test('an encoding is taken only where the file settles it', () => {
  const bytes = (hex) => Buffer.from(hex, 'hex');
  // 名前 and 寿司, in Shift_JIS.
  const japanese = bytes('96bc914f0a8ef58e690a');
  assert.deepEqual(readCsvFile(japanese, [['名前']]).rows, [['寿司']]);
  // Łódź in Windows-1250 is £ódŸ in Windows-1252.
  const polish = Buffer.concat([Buffer.from('Name\n'), bytes('a3f3649f')]);
  assert.equal(detectEncoding(polish, columns), undefined);
  assert.deepEqual(readCsvFile(polish, [['Name']], 'windows-1250').rows, [['Łódź']]);
});

test('a row of totals is flagged, and a company called Total is not', () => {
  const totals = (text) =>
    read(`Name,Price,Town\nTea,2,\nJam,3.5,\n${text}`).body.map(({ isTotal }) => isTotal);
  for (const text of ['Total,5.5,', 'SUMME:,9,', ',5.50,']) {
    assert.deepEqual(totals(text), [false, false, true], text);
  }
  for (const text of ['Total,5.5,Paris', 'Oil,5.5,', ',6,']) {
    assert.deepEqual(totals(text), [false, false, false], text);
  }
});

test('a cell is quoted if another delimiter would make a formula of its end', () => {
  assert.equal(writeTable([['a;=1+1', 'a;b']], ','), '"a;=1+1",a;b\r\n');
  assert.equal(writeTable([['a,@b', 'a,b']], ';'), '"a,@b";a,b\r\n');
});

test('a stray quote on the clipboard spoils no other cell', () => {
  assert.deepEqual(readClipboard('"Big" box\t"a\nb"\nTea\tc\n'), [
    ['"Big" box', 'a\nb'],
    ['Tea', 'c'],
  ]);
});

test('the clipboard’s last line break is no row, and a stray quote is text', () => {
  assert.deepEqual(readClipboard('a\t"b\r\nc"\r\n'), [['a', 'b\nc']]);
  assert.deepEqual(readClipboard('a\n\nb\n'), [['a'], [''], ['b']]);
  assert.deepEqual(readClipboard('"Big" box\t5" disk\n'), [['"Big" box', '5" disk']]);
});

test('any table is pasted as it was copied, and no cell begins a formula', () => {
  const text = fc.string({ unit: fc.constantFrom(...'a =+-@\'"\t\n,;é'), maxLength: 5 });
  const table = fc
    .integer({ min: 2, max: 4 })
    .chain((width) => fc.array(fc.array(text, { minLength: width, maxLength: width }), { minLength: 1 }));
  const property = fc.property(table, (rows) => {
    const pasted = readClipboard(
      writeTable(
        rows.map((row) => row.map(guarded)),
        '\t',
      ),
    );
    assert.ok(pasted.flat().every((cell) => !/^\s*[=+\-@]/.test(cell)));
    assert.deepEqual(
      pasted.map((row) => row.map(unguarded)),
      rows,
    );
  });
  fc.assert(property, { seed: 6, numRuns: 500 });
});

test('a sum loses no digit', () => {
  const sum = new DecimalSum();
  for (const value of ['9007199254740993', '0.1', '-0.125', '0.2']) sum.add(value);
  assert.equal(sum.value(), '9007199254740993.175');
});
