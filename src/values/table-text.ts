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
  // A spreadsheet splits a file at its own delimiter, which would make a formula of the rest of `a;=1+1`.
  const quotes = (text: string) => delimiter !== '\t' && /[,;\t|]\s*["']*[=+\-@＝＋－＠]/.test(text);
  return `${Papa.unparse(rows as Table, { delimiter, newline: '\r\n', quotes })}\r\n`;
}

/** `brokenAt` is the first row, from 0, whose quotes do not close. */
export function readTable(text: string, delimiter: string, preview = 0): { rows: Table; brokenAt?: number } {
  // Concatenated files can mix kinds of line break. A final line break does not start a new row.
  const lines = text.replace(/\r\n?/g, '\n').replace(/\n$/, '');
  const { data, errors } = Papa.parse<string[]>(lines, { delimiter, newline: '\n', preview });
  return { rows: lines === '' ? [['']] : data, brokenAt: errors.find(({ type }) => type === 'Quotes')?.row };
}

const CELL_END = /[\t\n]/g;

/**
 * Google Sheets and LibreOffice leave a cell such as `"Big" box` unquoted, so each cell is looked at by itself. Text
 * alone cannot always tell a quoted cell from several rows, so the clipboard's HTML table comes first where it has one.
 */
export function readClipboard(text: string): Table {
  const lines = text.replace(/\r\n?/g, '\n').replace(/\n$/, '');
  const plain = lines.split('\n').map((line) => line.split('\t'));
  if (!lines.includes('"')) return plain;
  const rows: Table = [];
  let row: string[] = [];
  for (let at = 0; at <= lines.length; at++) {
    const closing = lines[at] === '"' ? closingQuote(lines, at) : -1;
    const isQuoted = closing > 0 && '\t\n'.includes(lines[closing + 1] ?? '\n');
    CELL_END.lastIndex = isQuoted ? closing : at;
    const end = CELL_END.exec(lines)?.index ?? lines.length;
    row.push(isQuoted ? lines.slice(at + 1, closing).replaceAll('""', '"') : lines.slice(at, end));
    if (lines[(at = end)] === '\t') continue;
    rows.push(row);
    row = [];
  }
  const isRectangle = (table: Table) => table.every(({ length }) => length === table[0]?.length);
  return isRectangle(rows) || !isRectangle(plain) ? rows : plain;
}

/** The first quote after `start` that is not doubled, or -1. */
function closingQuote(text: string, start: number): number {
  let at = text.indexOf('"', start + 1);
  while (at > 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at;
}
