/** Writes an `.xlsx` file: one sheet with a frozen header and filters, and one hidden sheet of texts. */

import { Zip, ZipDeflate } from 'fflate';
import { inStrides, type Work } from '../query/work.ts';
import { type Cell, columnLetters, FILE_LIMITS, FileError } from './cells.ts';
import { serialOf } from './formats.ts';
import { NAMESPACE, packageParts, Styles, XML } from './package-parts.ts';
import { escapeText, escapeXml } from './xml.ts';

/** Excel has no deeper groups. */
const MAX_LEVEL = 7;

export interface SheetColumn {
  /** A format's code, or the id of a built-in one, which follows the reader's locale. */
  readonly format: string | number;
  /** In characters. */
  readonly width: number;
  readonly wraps?: boolean;
  readonly isHidden?: boolean;
}

export interface SheetRow {
  readonly cells: readonly Cell[];
  /** How many groups it is inside. */
  readonly level?: number;
  readonly isBold?: boolean;
  /** By column: what a cell has instead of a plain value in the column's format. */
  readonly totals?: ReadonlyMap<number, { formula?: string | undefined; format: string | number }>;
}

export interface Workbook {
  readonly name: string;
  readonly isRightToLeft: boolean;
  readonly columns: readonly SheetColumn[];
  readonly pinnedColumns: number;
  /** The number of rows, of which the first is the header. */
  readonly length: number;
  /** How many of them the filters cover. */
  readonly filtered: number;
  readonly levels: number;
  /** It is asked for each row once, in order. */
  rowAt(index: number): SheetRow;
  /** The name and the rows of the hidden sheet. It is asked last. */
  notes(): [name: string, texts: string[]] | undefined;
}

/** Throws a `FileError` if the file would be too large to import. */
export function* writeWorkbook(book: Workbook): Work<Uint8Array<ArrayBuffer>[]> {
  const { columns, length } = book;
  const limits = FILE_LIMITS;
  if (length > limits.rows) throw new FileError('tooManyFileRows', { count: limits.rows });
  if (columns.length > limits.columns) throw new FileError('tooManyColumns', { count: limits.columns });
  if (length * columns.length > limits.cells) throw new FileError('tooManyCells', { count: limits.cells });

  const pieces: Uint8Array<ArrayBuffer>[] = [];
  let [size, unpacked] = [0, 0];
  const zip = new Zip((error, piece) => {
    if (error) throw error;
    pieces.push(piece);
    size += piece.length;
  });
  const start = (path: string) => {
    const part = new ZipDeflate(path, { level: 3 });
    zip.add(part);
    return (text: string, isLast = false) => {
      const bytes = new TextEncoder().encode(text);
      part.push(bytes, isLast);
      if ((unpacked += bytes.length) > limits.unpackedMegabytes * 1e6) {
        throw new FileError('unpackedTooLarge', { count: limits.unpackedMegabytes });
      }
      // The zip's directory follows.
      if (size + 10_000 > limits.megabytes * 1e6) {
        throw new FileError('fileTooLarge', { count: limits.megabytes });
      }
    };
  };

  const styles = new Styles();
  const letters = columns.map((_, index) => columnLetters(index));
  const plain = columns.map(({ format, wraps }) => styles.idOf(format, false, wraps));
  const rowXml = ({ cells, isBold, level = 0, totals }: SheetRow, index: number) => {
    let xml = `<row r="${index + 1}"${level > 0 ? ` outlineLevel="${Math.min(level, MAX_LEVEL)}"` : ''}>`;
    for (const [at, cell] of cells.entries()) {
      const total = totals?.get(at);
      const style = isBold ? styles.idOf(total?.format ?? columns[at]?.format ?? 0, true) : plain[at];
      if (cell !== undefined) {
        xml += cellXml(`r="${letters[at]}${index + 1}" s="${style}"`, cell, total?.formula);
      }
    }
    return `${xml}</row>`;
  };

  const range = `A1:${letters.at(-1) ?? 'A'}${Math.max(book.filtered, 1)}`;
  const write = start('xl/worksheets/sheet1.xml');
  write(sheetStart(book, plain));
  const writeRows = (first: number, end: number) =>
    write(
      Array.from({ length: end - first }, (_, at) => rowXml(book.rowAt(first + at), first + at)).join(''),
    );
  yield* inStrides(length, writeRows, [0, 0.9], Math.ceil(2000 / columns.length));
  write(`</sheetData><autoFilter ref="${range}"/>${IGNORED_ERRORS}</worksheet>`, true);

  const [notesName, notes = []] = book.notes() ?? [];
  const writeNotes = notesName === undefined ? undefined : start('xl/worksheets/sheet2.xml');
  writeNotes?.(`${XML}<worksheet xmlns="${NAMESPACE}"><sheetData>`);
  for (const [index, text] of notes.entries()) {
    writeNotes?.(`<row r="${index + 1}">${cellXml(`r="A${index + 1}"`, text)}</row>`);
    yield 0.9 + (0.1 * index) / notes.length;
  }
  writeNotes?.('</sheetData></worksheet>', true);
  for (const [path, xml] of packageParts(book.name, notesName, range, styles)) start(path)(xml, true);
  zip.end();
  return pieces;
}

/** Excel would offer to turn `007` into a number. */
const IGNORED_ERRORS =
  '<ignoredErrors><ignoredError sqref="A1:XFD1048576" numberStoredAsText="1"/></ignoredErrors>';

function sheetStart(
  { columns, isRightToLeft, levels, pinnedColumns }: Workbook,
  styles: readonly number[],
): string {
  const split =
    pinnedColumns > 0 ? `xSplit="${pinnedColumns}" activePane="bottomRight"` : 'activePane="bottomLeft"';
  // A column's style also serves the rows that the user adds.
  const cols = columns.map(
    ({ isHidden, width }, at) =>
      `<col min="${at + 1}" max="${at + 1}" width="${width}" style="${styles[at]}" customWidth="1"${isHidden ? ' hidden="1"' : ''}/>`,
  );
  return (
    `${XML}<worksheet xmlns="${NAMESPACE}"><sheetPr><outlinePr summaryBelow="0"/></sheetPr>` +
    `<sheetViews><sheetView workbookViewId="0" tabSelected="1" rightToLeft="${Number(isRightToLeft)}">` +
    `<pane ${split} ySplit="1" topLeftCell="${columnLetters(pinnedColumns)}2" state="frozen"/></sheetView></sheetViews>` +
    `<sheetFormatPr defaultRowHeight="15" outlineLevelRow="${Math.min(levels, MAX_LEVEL)}"/>` +
    `<cols>${cols.join('')}</cols><sheetData>`
  );
}

/** A text is an inline string, which is never read as a formula. */
function cellXml(attributes: string, cell: NonNullable<Cell>, formula?: string): string {
  if (typeof cell === 'boolean') return `<c ${attributes} t="b"><v>${Number(cell)}</v></c>`;
  if (typeof cell === 'string') {
    if (cell.length > FILE_LIMITS.textLength) {
      throw new FileError('textTooLong', { count: FILE_LIMITS.textLength });
    }
    const space = /\s/.test(cell) ? ' xml:space="preserve"' : '';
    return `<c ${attributes} t="inlineStr"><is><t${space}>${escapeText(cell)}</t></is></c>`;
  }
  const value = cell.kind === 'date' ? serialOf(cell.value) : cell.value;
  return `<c ${attributes}>${formula ? `<f>${escapeXml(formula)}</f>` : ''}<v>${value}</v></c>`;
}
