/** Compares a file's cells with the grid's, and with what an export has recorded of them. */

import { langOf } from '../../../dom/messages/messages.ts';
import { valueTypeOf } from '../../../values/named-types.ts';
import { unguarded } from '../../../values/table-text.ts';
import { toDecimal, trimZeros } from '../../../values/decimal.ts';
import type { FileRow } from '../../../workbook/body.ts';
import { type Cell, textOfCell } from '../../../workbook/cells.ts';
import { hashAt, hashOf, spellingOf } from '../../../workbook/export-record.ts';
import { decimalMarkIn, NUMERIC_DATE } from '../../../workbook/notation.ts';
import type { Displays } from '../../rows/columns/column-text.ts';
import type { CompiledColumn } from '../../rows/columns/columns.ts';
import { type LocaleOf, writerOf } from '../cells/cell-text.ts';
import type { GridHost } from '../grid-host.ts';
import type { GridRow } from './grid-rows.ts';
import type { ImportFile } from './import-file.ts';
import { cellWriterOf, kindOf } from './workbook-cells.ts';

const LOCALES = { ',': 'de', '.': 'en', dmy: 'en-GB', mdy: 'en-US', ymd: 'en-CA' };

/** Places are indexes of the file's `columns`. */
export class Comparer {
  /** The places that the file has. */
  readonly places: readonly number[];
  /** The zone whose clocks the file's times are on. */
  readonly timeZone: string;
  readonly #file: ImportFile;
  readonly #locale: string;
  readonly #cellWriters: ((data: unknown) => Cell)[];
  readonly #textWriters: (((data: unknown) => string) | undefined)[];
  /** For each place, its index among the recorded columns, or -1. */
  readonly #recorded: number[];

  constructor(list: GridHost, file: ImportFile, displays: Displays) {
    const { columns, record, settings, sheets } = file;
    this.#file = file;
    this.#locale = langOf(list.host);
    this.places = [...columns.keys()].filter((place) => settings.mapping?.includes(place));
    this.timeZone = record?.timeZone ?? new Intl.DateTimeFormat().resolvedOptions().timeZone;
    this.#cellWriters = columns.map((column) => cellWriterOf(column, displays, this.timeZone));
    const ownMark = decimalMarkIn(this.#locale);
    const isOwnNotation = (column: CompiledColumn) =>
      kindOf(column) !== 'number' || (settings.decimalMark ?? ownMark) === ownMark;
    this.#textWriters = columns.map((column) =>
      !sheets && isOwnNotation(column) ? writerOf(column, displays, list) : undefined,
    );
    this.#recorded = columns.map(({ field }) => record?.columns.findIndex(([own]) => own === field) ?? -1);
  }

  readonly localeOf: LocaleOf = (column, text) => {
    const { dateOrder, decimalMark } = this.#file.settings;
    if (kindOf(column) === 'number') return decimalMark && LOCALES[decimalMark];
    return dateOrder && NUMERIC_DATE.test(text) ? LOCALES[dateOrder] : undefined;
  };

  cellOf(data: unknown, place: number): Cell {
    return this.#cellWriters[place]?.(data);
  }

  /** What an export would record of the row now. */
  hashesOf(data: unknown): string {
    return (this.#file.record?.columns ?? [])
      .map((_, at) => hashOf(this.cellOf(data, this.#recorded.indexOf(at))))
      .join('');
  }

  /**
   * The hashes of a row's cells when it was exported. A cell that was unsaved then, and has its stored value again,
   * counts as it was stored. So the file brings back the change, and it is not taken for another user's.
   */
  baseOf(id: string | undefined, row: GridRow | undefined): string | undefined {
    const { record } = this.#file;
    if (!record || id === undefined) return undefined;
    const [exported, stored] = [record.hashes.get(id), record.stored.get(id)];
    if (!row) return stored === '' || id.startsWith('#') ? undefined : exported;
    if (!stored || exported === undefined) return exported;
    const now = this.hashesOf(row.data);
    return record.columns
      .map((_, at) => hashAt(hashAt(now, at) === hashAt(stored, at) ? stored : exported, at))
      .join('');
  }

  /** A cell's value, in a spelling that is the same in the file and in the grid. */
  matchText(cell: Cell, place: number): string {
    const column = this.#file.columns[place];
    const text = unguarded(textOfCell(cell)).trim();
    const type =
      column && typeof cell === 'string' && text && kindOf(column) ? valueTypeOf(column.type) : undefined;
    const value = type?.parse(text, { locale: (column && this.localeOf(column, text)) ?? this.#locale });
    if (typeof value !== 'string') return text.toLowerCase();
    return type?.kind === 'number' ? trimZeros(toDecimal(value) ?? value, 0) : value.toLowerCase();
  }

  /** The places whose cells differ from the exported ones. Without a `base`, that may be any. */
  editedPlaces({ cells }: FileRow, base: string | undefined): number[] {
    return this.places.filter((place) => !this.#isAsExported(cells[place], place, base));
  }

  /** Whether the file's cell is the one that an export would write for `data`. */
  agrees(cell: Cell, data: unknown, place: number): boolean {
    const own = this.#textWriters[place];
    if (own) return own(data).replace(/\r\n?/g, '\n') === cell;
    return spellingOf(cell) === spellingOf(this.cellOf(data, place));
  }

  /** The places that someone has changed since the export. The user's own unsaved edits do not count. */
  stalePlaces({ data, stored }: GridRow, base: string | undefined): number[] {
    if (base === undefined) return [];
    const differs = (row: unknown, place: number) =>
      !this.#isAsExported(this.cellOf(row, place), place, base);
    return [...this.#recorded.keys()].filter(
      (place) =>
        (this.#recorded[place] ?? -1) >= 0 &&
        differs(data, place) &&
        stored !== undefined &&
        (stored === data || differs(stored, place)),
    );
  }

  #isAsExported(cell: Cell, place: number, base: string | undefined): boolean {
    const at = this.#recorded[place] ?? -1;
    return base !== undefined && at >= 0 && hashAt(base, at) === hashOf(cell);
  }
}
