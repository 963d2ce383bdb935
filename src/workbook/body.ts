/** Takes the rows of data out of a sheet. */

import type { Work } from '../query/work.ts';
import { DecimalSum, toDecimal } from '../values/decimal.ts';
import { fold } from '../values/text.ts';
import { type Cell, FileError, isFilled, type Rows, textOfCell } from './cells.ts';
import { KEY_HEADER, NOT_DATA } from './export-record.ts';

/** What spreadsheets and their users call a row of totals, in the library's languages and in Dutch. */
const TOTAL =
  /^(grand |sub-?|gran |sous-)?(totals?|totale|totaal|sum|summe|gesamt(summe|ergebnis)?|zwischensumme|ergebnis|somme|suma|somma|soma)( general| geral| generale)?$|^(合計|総計|小計|合计|总计|小计|المجموع|الاجمالي)$/;

export interface FileRow {
  /** As the spreadsheet shows it. */
  readonly number: number;
  /** One for each of the grid's columns. */
  readonly cells: readonly Cell[];
  /** From the hidden column of an export. */
  readonly key: string | undefined;
  /** It looks like a row of totals. */
  readonly isTotal: boolean;
}

export interface Layout {
  readonly header: number;
  /** For each of the file's columns, the index of the grid's. */
  readonly mapping: readonly (number | undefined)[];
  /** Those of the grid's columns. */
  readonly labels: readonly string[];
  /** Its cells are told apart only by a delimiter. */
  readonly isCsv: boolean;
}

/** Skips the rows that are empty, that repeat the header, or that an export has marked as no data. Throws a `FileError`. */
export function* readBody(rows: Rows, { header, isCsv, labels, mapping }: Layout): Work<FileRow[]> {
  if (mapping.every((place) => place === undefined)) {
    throw new FileError('noHeader', { columns: labels.join(', ') });
  }
  const names = Array.from(rows[header] ?? [], textOfCell);
  const twice = names.find((_, at) => mapping[at] !== undefined && mapping.indexOf(mapping[at]) < at);
  if (twice !== undefined) throw new FileError('columnTwice', { label: twice });
  // Handwritten files often have a space after the delimiter: `Name, Code`.
  const isSpaced = isCsv && names.length > 1 && names.slice(1).every((name) => name.startsWith(' '));
  const sources = labels.map((_, place) => mapping.indexOf(place));
  const keyAt = names.indexOf(KEY_HEADER);
  const body: FileRow[] = [];
  for (let index = header + 1; index < rows.length; index++) {
    if (index % 1024 === 0) yield index / rows.length;
    const row = rows[index];
    if (!row) continue;
    // A long row would shift cells into the wrong columns, for example after an unquoted decimal comma.
    if (isCsv && row.slice(names.length).some(isFilled)) throw new FileError('longRow', { row: index + 1 });
    const key = textOfCell(row[keyAt]) || undefined;
    const cells = sources.map((at) => {
      const cell = at < 0 ? undefined : (row[at] ?? '');
      return isSpaced && at > 0 && typeof cell === 'string' ? cell.replace(/^ /, '') : cell;
    });
    const isHeader = names.length > 1 && names.every((name, at) => name === (row[at] ?? ''));
    if (key === NOT_DATA || isHeader || !cells.some(isFilled)) continue;
    body.push({ number: index + 1, cells, key, isTotal: !key && isLabelledTotal(row) });
  }
  const last = body.at(-1);
  if (last && !last.key && addsUp(body)) body[body.length - 1] = { ...last, isTotal: true };
  return body;
}

const isWord = (cell: Cell): cell is string => typeof cell === 'string' && /\p{L}\p{L}/u.test(cell);

/** A company may be called Total, so a row with other words is data. */
function isLabelledTotal(row: readonly Cell[]): boolean {
  if (row.some((cell) => typeof cell === 'object' && cell.kind === 'number' && cell.isTotal)) return true;
  const [word, other] = row.filter(isWord);
  return (
    !!word &&
    !other &&
    word.length < 30 &&
    TOTAL.test(
      fold(word)
        .replace(/[\s:]+$/, '')
        .trim(),
    )
  );
}

/** Whether the last row has no name where the first has one, and a number that is the sum of those above. */
function addsUp(body: readonly FileRow[]): boolean {
  const [first, last] = [body[0]?.cells ?? [], body.at(-1)?.cells ?? []];
  if (body.length < 3 || last.some(isWord) || !first.some(isWord)) return false;
  return last.some((cell, place) => {
    const total = toDecimal(textOfCell(cell).replace(',', '.'));
    if (!total || Number(total) === 0) return false;
    const sum = new DecimalSum();
    for (const { cells, isTotal } of body.slice(0, -1)) {
      if (!isTotal) sum.add(toDecimal(textOfCell(cells[place]).replace(',', '.')) ?? '0');
    }
    return Math.abs(Number(sum.value()) - Number(total)) < 0.005;
  });
}
