// Reads a CSV file as the import does with its own guesses.
import { finish } from '../../src/query/work.ts';
import { readBody } from '../../src/workbook/body.ts';
import { FileError } from '../../src/workbook/cells.ts';
import { decode, detectEncoding, guessDelimiter, readCsv } from '../../src/workbook/csv-file.ts';
import { findHeader, guessMapping } from '../../src/workbook/header.ts';

/** `answer` is the encoding that the user chooses, if the file does not settle it. */
export function readCsvFile(bytes, columns, answer = 'windows-1252') {
  try {
    const text = decode(bytes, detectEncoding(bytes, columns) ?? answer) ?? '';
    const { delimiter } = guessDelimiter(text, columns);
    const rows = finish(readCsv(text, delimiter));
    const header = findHeader(rows, columns).index;
    const layout = {
      header,
      mapping: guessMapping(rows[header], columns),
      labels: columns.map(([label]) => label),
      isCsv: true,
    };
    const body = finish(readBody(rows, layout));
    return { delimiter, body, rows: body.map(({ cells }) => cells) };
  } catch (error) {
    if (error instanceof FileError) return error.fault;
    throw error;
  }
}
