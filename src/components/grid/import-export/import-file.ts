/** A file that is being imported, and how it is read. The user can correct each guess. */

import { load } from '../../../dom/lazy/load.ts';
import type { Work } from '../../../query/work.ts';
import { type FileRow, readBody } from '../../../workbook/body.ts';
import { FileError, type Rows, textOfCell } from '../../../workbook/cells.ts';
import { decode, detectEncoding, guessDelimiter, readCsv } from '../../../workbook/csv-file.ts';
import { type ExportRecord, KEY_HEADER, readRecord, RECORD_SHEET } from '../../../workbook/export-record.ts';
import { checkContainer, HEAD_BYTES, isWorkbook } from '../../../workbook/file-kind.ts';
import { findHeader, guessMapping, MAX_TITLE_ROWS, type Names } from '../../../workbook/header.ts';
import {
  type DateOrder,
  type DecimalMark,
  decimalMarkOf,
  isAmbiguousDate,
  isAmbiguousNumber,
  isDayFirst,
} from '../../../workbook/notation.ts';
import type { Worksheet } from '../../../workbook/read-workbook.ts';
import type { CompiledColumn } from '../../rows/columns/columns.ts';
import type { Task } from './task.ts';
import { kindOf } from './workbook-cells.ts';

/** Each follows from those before it. One that is undefined is guessed or, where the file does not settle it, asked. */
export interface FileSettings {
  sheet?: number | undefined;
  encoding?: string | undefined;
  delimiter?: string | undefined;
  /** The index of the header's row. */
  header?: number | undefined;
  /** For each of the file's columns, the index of the grid's. */
  mapping?: readonly (number | undefined)[] | undefined;
  decimalMark?: DecimalMark | undefined;
  dateOrder?: DateOrder | undefined;
}

const IN_ORDER = ['sheet', 'encoding', 'delimiter', 'header', 'mapping'] as const;

export class ImportFile {
  readonly file: File;
  readonly columns: readonly CompiledColumn[];
  readonly settings: FileSettings = {};
  bytes: Uint8Array | undefined;
  /** The visible sheets of a workbook. */
  sheets: Worksheet[] | undefined;
  rows: Rows | undefined;
  body: FileRow[] | undefined;
  /** Texts that could be read in two ways. */
  ambiguous: { number?: string | undefined; date?: string | undefined } = {};
  /** Whether it has numbers or dates as text. */
  hasTexts = { number: false, date: false };
  #record: ExportRecord | undefined;

  constructor(file: File, columns: readonly CompiledColumn[]) {
    this.file = file;
    this.columns = columns;
  }

  /** What the export remembers, if this is its sheet. */
  get record(): ExportRecord | undefined {
    return this.hasKeys ? this.#record : undefined;
  }

  /** Whether it has an export's hidden column. */
  get hasKeys(): boolean {
    return this.headers.includes(KEY_HEADER);
  }

  get headers(): string[] {
    return Array.from(this.rows?.[this.settings.header ?? -1] ?? [], textOfCell);
  }

  /** The setting that the user must choose before the file can be read. */
  get question(): 'encoding' | 'decimalMark' | 'dateOrder' | undefined {
    const { dateOrder, decimalMark, encoding } = this.settings;
    if (this.bytes && !this.sheets && !encoding) return 'encoding';
    if (this.ambiguous.number && !decimalMark) return 'decimalMark';
    return this.ambiguous.date && !dateOrder ? 'dateOrder' : undefined;
  }

  change<Name extends keyof FileSettings>(name: Name, value: FileSettings[Name]): void {
    const at = (IN_ORDER as readonly string[]).indexOf(name);
    for (const later of at < 0 ? [] : IN_ORDER.slice(at + 1)) this.settings[later] = undefined;
    if (at >= 0) this.body = undefined;
    if (at >= 0 && at < IN_ORDER.indexOf('header')) {
      this.rows = this.settings.decimalMark = this.settings.dateOrder = undefined;
    }
    this.settings[name] = value;
  }

  /** Reads as far as the settings allow. Rejects with a `FileError`. */
  async read(task: Task): Promise<void> {
    const { settings } = this;
    if (!this.bytes) await this.#open(task.until(0.15));
    this.rows ??= await task.until(0.5).run(this.sheets ? this.#readSheet(this.sheets) : this.#readText());
    if (!this.rows || this.body) return;
    settings.header ??= findHeader(this.rows, this.#names).index;
    const mapping = (settings.mapping ??= guessMapping(this.rows[settings.header], this.#names));
    this.ambiguous = {};
    const layout = {
      header: settings.header,
      mapping,
      labels: this.columns.map(({ label }) => label),
      isCsv: !this.sheets,
    };
    const body = await task.until(0.55).run(readBody(this.rows, layout));
    await task.run(this.#readNotation(body));
    this.body = body;
  }

  /** The page's language may have changed since an export, which remembers its headers. */
  get #names(): Names {
    const exported = new Map(this.#record?.columns);
    return this.columns.map(({ field, label }) => [exported.get(field) ?? label, label, field]);
  }

  async #open(task: Task): Promise<void> {
    const { file } = this;
    const isPacked = isWorkbook(new Uint8Array(await file.slice(0, HEAD_BYTES).arrayBuffer()), file.size);
    const bytes = new Uint8Array(await task.wait(file.arrayBuffer()));
    if (isPacked) {
      checkContainer(bytes);
      const readWorkbook = await load(() => import('../../../workbook/read-workbook.ts'), 'readWorkbook');
      const all = await task.run(readWorkbook(bytes));
      const notes = all.find(({ name }) => name === RECORD_SHEET);
      this.#record = notes && readRecord(await task.run(notes.read()));
      this.sheets = all.filter((sheet) => !sheet.isHidden && sheet !== notes);
    } else this.settings.encoding = detectEncoding(bytes, this.#names);
    this.bytes = bytes;
  }

  *#readSheet(sheets: readonly Worksheet[]): Work<Rows> {
    if (this.settings.sheet === undefined) {
      const scores: number[] = [];
      for (const sheet of sheets.length > 1 ? sheets : []) {
        const top = yield* topOf(sheet);
        scores.push(top.length === 0 ? -1 : findHeader(top, this.#names).score);
      }
      this.settings.sheet = Math.max(scores.indexOf(Math.max(...scores)), 0);
    }
    return (yield* sheets[this.settings.sheet]?.read() ?? []) ?? [];
  }

  *#readText(): Work<Rows | undefined> {
    const { bytes, settings } = this;
    if (!bytes || !settings.encoding) return undefined;
    const text = decode(bytes, settings.encoding);
    if (text === undefined) throw new FileError('wrongEncoding');
    yield 0;
    return yield* readCsv(text, (settings.delimiter ??= guessDelimiter(text, this.#names).delimiter));
  }

  *#readNotation(body: readonly FileRow[]): Work<void> {
    const { settings } = this;
    const texts = { number: new Set<string>(), date: new Set<string>() };
    for (const [place, column] of this.columns.entries()) {
      const kind = column.type === 'time' || column.type === 'week' ? undefined : kindOf(column);
      if (!kind) continue;
      for (const { cells } of body) {
        const cell = cells[place];
        if (typeof cell === 'string' && cell.trim()) texts[kind].add(cell);
      }
      yield 1;
    }
    const [numbers, dates] = [[...texts.number], [...texts.date]];
    this.hasTexts = { number: numbers.length > 0, date: dates.length > 0 };
    settings.decimalMark ??= decimalMarkOf(numbers, settings.delimiter);
    yield 1;
    const dayFirst = isDayFirst(dates);
    if (dayFirst !== undefined) settings.dateOrder ??= dayFirst ? 'dmy' : 'mdy';
    yield 1;
    this.ambiguous = { number: numbers.find(isAmbiguousNumber), date: dates.find(isAmbiguousDate) };
  }
}

/** A sheet that is not chosen may be too wide, or damaged. */
function* topOf(sheet: Worksheet): Work<Rows> {
  try {
    return yield* sheet.read(MAX_TITLE_ROWS);
  } catch (error) {
    if (error instanceof FileError) return [];
    throw error;
  }
}
