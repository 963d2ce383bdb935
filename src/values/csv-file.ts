/** Reads a CSV file in any common encoding and delimiter, and maps it to the requested columns. */

import { readTable, type Table } from './table-text.ts';
import { fold } from './text.ts';
import type { Fault } from './value-type.ts';

export const MAX_FILE_MEGABYTES = 20;
export const NUMERIC_DATE = /^\s*(\d\d?)[./-](\d\d?)[./-]\d/;
const DELIMITERS = [',', ';', '\t', '|'];
/** The header must be within this many rows of the top. */
const MAX_TITLE_ROWS = 20;
/** A longer cell is no number that can be read, so it says nothing about the others. */
const MAX_NUMBER_LENGTH = 1000;

export interface CsvFile {
  /** Each row has one text per requested column, or undefined if the file lacks that column. */
  rows: (string | undefined)[][];
  /** The headers that name no column. */
  ignored: string[];
  delimiter: string;
}

/** Each column is given by the names that its header may have. */
export function readCsv(bytes: Uint8Array, columns: readonly (readonly string[])[]): CsvFile | Fault {
  const decoded = decode(bytes);
  if (decoded.includes('\0') || decoded.startsWith('PK\x03\x04')) return { error: 'notCsv' };
  // Excel's way to name the delimiter.
  const [hint = '', named] = /^sep=(.)\r?\n/i.exec(decoded) ?? [];
  const text = decoded.slice(hint.length);
  const places = new Map<string, number>();
  for (const [place, names] of columns.entries()) {
    for (const name of names) if (!places.has(nameOf(name))) places.set(nameOf(name), place);
  }
  places.delete('');
  const header = findHeader(text, named ? [named] : DELIMITERS, places);
  if (!header) return { error: 'noHeader', values: { columns: columns.map(([label]) => label).join(', ') } };

  const { delimiter, index } = header;
  const { rows, brokenAt } = readTable(text, delimiter);
  const rowNumber = (at: number) => ({ row: at + 1 + Number(!!hint) });
  if (brokenAt !== undefined) return { error: 'brokenQuotes', values: rowNumber(brokenAt) };
  const names = rows[index] ?? [];
  const targets = names.map((name) => places.get(nameOf(name)));
  const twice = names.find((_, at) => targets[at] !== undefined && targets.indexOf(targets[at]) < at);
  if (twice !== undefined) return { error: 'columnTwice', values: { label: twice } };
  // A long row would shift cells into the wrong columns, for example after an unquoted decimal comma.
  const long = rows.findIndex((row, at) => at > index && row.slice(names.length).some(isFilled));
  if (long >= 0) return { error: 'longRow', values: rowNumber(long) };

  // Handwritten files often have a space after the delimiter: `Name, Code`.
  const isSpaced = names.length > 1 && names.slice(1).every((name) => name.startsWith(' '));
  const textAt = (row: string[], at: number) =>
    (isSpaced && at > 0 ? row[at]?.replace(/^ /, '') : row[at]) ?? '';
  const sources = columns.map((_, place) => targets.indexOf(place));
  return {
    delimiter,
    ignored: names.filter((name, at) => targets[at] === undefined && isFilled(name)),
    rows: rows
      .slice(index + 1)
      .filter((row) => row.some(isFilled))
      .map((row) => sources.map((at) => (at < 0 ? undefined : textAt(row, at)))),
  };
}

/**
 * Infers a file's decimal mark, for ambiguous numbers such as `1,500`. It looks at the other numbers first, and then at
 * the delimiter: programs that write decimal commas separate by semicolons.
 */
export function decimalMarkOf(numbers: readonly string[], delimiter: string): ',' | '.' | undefined {
  const marks = new Set(
    numbers.flatMap((text) => {
      const short = text.length > MAX_NUMBER_LENGTH ? '' : text;
      const [, before = '', mark, after = ''] = /(?<![\d.,])([\d.,]*)([.,])(\d+)\D*$/.exec(short) ?? [];
      if (!mark) return [];
      if (before.includes(mark)) return mark === ',' ? '.' : ',';
      return after.length !== 3 || /[.,]|^0?$|\d{4}/.test(before) ? (mark as ',' | '.') : [];
    }),
  );
  if (marks.size > 0) return marks.size === 1 ? [...marks][0] : undefined;
  return delimiter === ',' ? '.' : undefined;
}

/** Infers from a file's other dates whether `3/4/2026` has the day first. Returns undefined if that is unclear. */
export function isDayFirst(dates: readonly string[]): boolean | undefined {
  const pairs = dates.map((text) => NUMERIC_DATE.exec(text)?.slice(1).map(Number) ?? []);
  const [dayFirst, monthFirst] = [0, 1].map((place) => pairs.some((pair) => (pair[place] ?? 0) > 12));
  return dayFirst === monthFirst ? undefined : dayFirst;
}

const isFilled = (text: string) => text.trim() !== '';

/** `Unit price`, `unit_price` and `UnitPrice` are one name. */
const nameOf = (text: string) => fold(text).replace(/[\s_\-.*:]/g, '');

function findHeader(text: string, delimiters: readonly string[], places: ReadonlyMap<string, number>) {
  let best: { delimiter: string; index: number; score: number } | undefined;
  for (const delimiter of delimiters) {
    const rows: Table = readTable(text.slice(0, 1e6), delimiter, MAX_TITLE_ROWS).rows;
    for (const [index, row] of rows.entries()) {
      const score = new Set(row.flatMap((name) => places.get(nameOf(name)) ?? [])).size;
      if (score > (best?.score ?? 0)) best = { delimiter, index, score };
    }
  }
  return best;
}

function decode(bytes: Uint8Array): string {
  const [first, second] = bytes;
  // Without a byte-order mark, UTF-16 is recognized by the zero byte in a leading Latin letter.
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) {
    return new TextDecoder('utf-16le').decode(bytes);
  }
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) {
    return new TextDecoder('utf-16be').decode(bytes);
  }
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}
