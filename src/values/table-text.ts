/** Tables as text: what spreadsheets put on the clipboard, and CSV. */

import Papa from 'papaparse';

/** Matches what a spreadsheet would run as a formula, after any apostrophes that escape it. */
const FORMULA = /^'*[\s]*[=+\-@＝＋－＠]/;

export type Table = string[][];

/** Escapes text that a spreadsheet would run as a formula. */
export const guarded = (text: string) => (FORMULA.test(text) ? `'${text}` : text);

export const unguarded = (text: string) =>
  text.startsWith("'") && FORMULA.test(text) ? text.slice(1) : text;

export function writeTable(rows: readonly (readonly string[])[], delimiter: string): string {
  return `${Papa.unparse(rows as Table, { delimiter, newline: '\r\n' })}\r\n`;
}

/** `brokenAt` is the first row, from 0, whose quotes do not close. */
export function readTable(text: string, delimiter: string, preview = 0): { rows: Table; brokenAt?: number } {
  // Concatenated files can mix kinds of line break. A final line break does not start a new row.
  const lines = text.replace(/\r\n?/g, '\n').replace(/\n$/, '');
  const { data, errors } = Papa.parse<string[]>(lines, { delimiter, newline: '\n', preview });
  return { rows: lines === '' ? [['']] : data, brokenAt: errors.find(({ type }) => type === 'Quotes')?.row };
}

/** Google Sheets and LibreOffice leave a cell such as `"Big" box` unquoted, and so does any other program. */
export function readClipboard(text: string): Table {
  const { rows, brokenAt } = readTable(text, '\t');
  if (brokenAt === undefined) return rows;
  return text
    .replace(/\r?\n$/, '')
    .split(/\r\n?|\n/)
    .map((line) => line.split('\t'));
}
