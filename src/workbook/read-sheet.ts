/** Reads the cells of one worksheet. */

import { readStamp } from '../values/iso-date.ts';
import { type Cell, cellTime, columnLetters, FILE_LIMITS, FileError, readReference } from './cells.ts';
import { cellOfNumber, type NumberFormat } from './formats.ts';
import { type Attributes, type Reader, unescapeText } from './xml.ts';
import { damaged } from './zip.ts';

const LAST_ROW = 1_048_575;

/** What the sheets of a workbook share. */
export interface Shared {
  readonly texts: readonly string[];
  /** By a cell's style. */
  readonly formats: readonly NumberFormat[];
  readonly is1904: boolean;
}

/** Collects the text of a string, without the pronunciation that Japanese workbooks keep beside it. */
export class TextRuns {
  #text = '';
  #isInText = false;
  #isInPhonetic = false;

  toggle(name: string, isOpen: boolean): void {
    if (name === 't') this.#isInText = isOpen;
    else if (name === 'rPh') this.#isInPhonetic = isOpen;
  }

  add(text: string): void {
    if (this.#isInText && !this.#isInPhonetic) this.#text += text;
  }

  take(): string {
    const text = unescapeText(this.#text);
    this.#text = '';
    return text;
  }
}

export class SheetReader implements Reader {
  readonly rows: Cell[][] = [];
  isDone = false;
  readonly #shared: Shared;
  readonly #wanted: number;
  readonly #runs = new TextRuns();
  #row = -1;
  #column = -1;
  #filledRows = 0;
  #cells = 0;
  #cell: Attributes = {};
  #inside: string | undefined;
  #value: string | undefined;
  #formula: string | undefined;
  /** The shared formulas that are totals. Only the first cell of one has its text. */
  readonly #totals = new Set<string | undefined>();
  #sharedFormula: string | undefined;

  /** It stops after `wanted` rows that have cells. */
  constructor(shared: Shared, wanted = Infinity) {
    this.#shared = shared;
    this.#wanted = wanted;
  }

  open(name: string, attributes: () => Attributes): void {
    if (name === 'c') {
      const { r } = (this.#cell = attributes());
      this.#column = r ? readReference(r)[1] : this.#column + 1;
      this.#value = this.#formula = this.#sharedFormula = undefined;
    } else if (name === 'v') [this.#inside, this.#value] = [name, ''];
    else if (name === 'f') [this.#inside, this.#formula, this.#sharedFormula] = [name, '', attributes().si];
    else if (name === 'row') {
      this.#row = Number(attributes().r ?? this.#row + 2) - 1;
      this.#column = -1;
      if (!Number.isInteger(this.#row) || this.#row < 0 || this.#row > LAST_ROW) throw damaged();
    } else if (name === 'mergeCell') this.#fillDown(attributes().ref ?? '');
    else this.#runs.toggle(name, true);
  }

  text(text: string): void {
    if (this.#inside === 'v') this.#value = (this.#value ?? '') + text;
    else if (this.#inside === 'f') this.#formula = (this.#formula ?? '') + text;
    else this.#runs.add(text);
  }

  close(name: string): void {
    this.#inside = undefined;
    if (name === 'c') this.#put(this.#row, this.#column, this.#read());
    else if (name === 'row') this.isDone ||= this.#filledRows >= this.#wanted;
    else this.#runs.toggle(name, false);
  }

  #read(): Cell {
    const { formats, is1904, texts } = this.#shared;
    const { s = 0, t = 'n' } = this.#cell;
    const [inline, value, formula] = [this.#runs.take(), this.#value, this.#formula];
    if (t === 'inlineStr') return inline || value;
    if (t === 'str' && value !== undefined) return unescapeText(value);
    if (!value?.trim()) return formula === undefined ? undefined : { kind: 'error', value: `=${formula}` };
    if (t === 'b') return value === '1' || value === 'true';
    if (t === 'e') return { kind: 'error', value };
    if (t === 's') {
      const text = texts[Number(value)];
      if (text === undefined) throw damaged();
      return text;
    }
    const format = formats[Number(s)] ?? {};
    if (t !== 'd') {
      return cellOfNumber(value, format, is1904, formula === undefined ? undefined : this.#isTotal(formula));
    }
    const { date, time = '' } = readStamp(value) ?? { date: '', time: value };
    const clock = cellTime(time);
    const parts = [format.showsTime && !format.showsDate ? '' : date, date && clock === '00:00' ? '' : clock];
    return { kind: 'date', value: parts.filter(Boolean).join('T'), showsTime: format.showsTime };
  }

  #isTotal(formula: string): boolean {
    const own = `\\$?${columnLetters(this.#column)}\\$?\\d+`;
    const isTotal = new RegExp(`^(SUM\\(${own}:${own}\\)$|SUBTOTAL\\()`, 'i').test(formula);
    if (isTotal && this.#sharedFormula) this.#totals.add(this.#sharedFormula);
    return isTotal || this.#totals.has(this.#sharedFormula);
  }

  #put(row: number, column: number, cell: Cell): void {
    if (cell === undefined || cell === '') return;
    const { cells, columns, rows } = FILE_LIMITS;
    if (!(row >= 0 && column >= 0)) throw damaged();
    if (column >= columns) throw new FileError('tooManyColumns', { count: columns });
    if (!this.rows[row] && ++this.#filledRows > rows) throw new FileError('tooManyFileRows', { count: rows });
    const own = (this.rows[row] ??= []);
    // The empty cells before it take room too.
    this.#cells += Math.max(column + 1 - own.length, 1);
    if (this.#cells > cells) throw new FileError('tooManyCells', { count: cells });
    own[column] = cell;
  }

  /** A cell that is merged over several rows stands for each of them. */
  #fillDown(range: string): void {
    const [[top, column] = [0, 0], [bottom] = [0]] = range.split(':').map(readReference);
    const cell = this.rows[top]?.[column];
    for (let row = top + 1; cell !== undefined && row <= bottom && row < this.rows.length; row++) {
      if (++this.#cells > FILE_LIMITS.cells) {
        throw new FileError('tooManyCells', { count: FILE_LIMITS.cells });
      }
      // A row with nothing else is only the lower half of the one above.
      if (this.rows[row]) this.#put(row, column, cell);
    }
  }
}
