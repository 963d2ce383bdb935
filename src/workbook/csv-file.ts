/** Reads a CSV file in any common encoding and delimiter. */

import type { Work } from '../query/work.ts';
import { readTable } from '../values/table-text.ts';
import { FILE_LIMITS, FileError, type Rows } from './cells.ts';
import { findHeader, MAX_TITLE_ROWS, type Names } from './header.ts';

export const DELIMITERS = [',', ';', '\t', '|'];

/** Those in which Excel saves CSV in the world's regions, by their names on the web. */
export const ENCODINGS = [
  ...['utf-8', 'utf-16le', 'utf-16be', 'windows-1252', 'windows-1250', 'windows-1251', 'windows-1253'],
  ...['windows-1254', 'windows-1255', 'windows-1256', 'windows-1257', 'windows-1258', 'windows-874'],
  ...['shift_jis', 'gb18030', 'big5', 'euc-kr', 'macintosh'],
];

/** The characters that are parsed between two pauses. */
const PIECE = 200_000;

/** Returns undefined if the bytes are not valid in that encoding. */
export function decode(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** Returns undefined unless the file settles it: by being Unicode, or by a header that only one encoding can read. */
export function detectEncoding(bytes: Uint8Array, columns: Names): string | undefined {
  const [first, second] = bytes;
  // Without a byte-order mark, UTF-16 is recognized by the zero byte in a leading Latin letter.
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be';
  if (bytes.includes(0)) throw new FileError('notCsv');
  if (decode(bytes, 'utf-8') !== undefined) return 'utf-8';
  const head = bytes.subarray(0, 20_000);
  const scores = ENCODINGS.slice(3).map((encoding) => {
    const { score } = guessDelimiter(new TextDecoder(encoding).decode(head), columns);
    return [encoding, score] as const;
  });
  const best = Math.max(...scores.map(([, score]) => score));
  const [[winner] = [], ...others] = scores.filter(([, score]) => score === best);
  const text = winner && others.length < scores.length - 1 ? decode(bytes, winner) : undefined;
  const agrees = ([other]: (typeof others)[number]) => (decode(bytes, other) ?? text) === text;
  return text !== undefined && others.every(agrees) ? winner : undefined;
}

/** The first word with a letter outside ASCII, by which the user can recognize the right encoding. */
export function sampleIn(bytes: Uint8Array, encoding: string): string {
  const at = bytes.findIndex((byte) => byte > 127);
  const line = bytes.lastIndexOf(10, at) + 1;
  const text = at < 0 ? '' : new TextDecoder(encoding).decode(bytes.subarray(line, at + 200));
  return /\w{0,12}[^\0-~][^,;\t|"\r\n]{0,16}/.exec(text.replace('\ufeff', ''))?.[0] ?? '';
}

/** Excel's way to name the delimiter. */
const HINT = /^sep=(.)\r?\n/i;

/** The delimiter under which the header names the most columns, or else has the most cells. */
export function guessDelimiter(text: string, columns: Names): { delimiter: string; score: number } {
  const named = HINT.exec(text)?.[1];
  const guesses = (named ? [named] : DELIMITERS).map((delimiter) => {
    const { rows } = readTable(text.slice(0, 1e6), delimiter, 5 * MAX_TITLE_ROWS);
    const { index, score } = findHeader(rows, columns);
    return { delimiter, score, width: rows[index]?.length ?? 0 };
  });
  return guesses.sort((a, b) => b.score - a.score || b.width - a.width)[0] ?? { delimiter: ',', score: 0 };
}

/** Throws a `FileError`. */
export function* readCsv(text: string, delimiter: string): Work<Rows> {
  if (text.includes('\0')) throw new FileError('notCsv');
  const [hint = ''] = HINT.exec(text) ?? [];
  const rows: string[][] = hint ? [[]] : [];
  // Concatenated files can mix kinds of line break.
  const lines = text.slice(hint.length).replace(/\r\n?/g, '\n');
  let cells = 0;
  for (let [at, size] = [0, PIECE]; at < lines.length;) {
    const end = lines.indexOf('\n', at + size) + 1 || lines.length;
    const { rows: own, brokenAt } = readTable(lines.slice(at, end), delimiter);
    // The piece may end inside a quoted cell.
    if (brokenAt !== undefined && end < lines.length) size *= 4;
    else if (brokenAt !== undefined) throw new FileError('brokenQuotes', { row: rows.length + brokenAt + 1 });
    else {
      for (const row of own) {
        if (row.length > FILE_LIMITS.columns) {
          throw new FileError('tooManyColumns', { count: FILE_LIMITS.columns });
        }
        if ((cells += row.length) > FILE_LIMITS.cells) {
          throw new FileError('tooManyCells', { count: FILE_LIMITS.cells });
        }
        rows.push(row);
      }
      [at, size] = [end, PIECE];
    }
    if (rows.length > FILE_LIMITS.rows + 1) {
      throw new FileError('tooManyFileRows', { count: FILE_LIMITS.rows });
    }
    yield at / lines.length;
  }
  return rows;
}
