/** The cells of a workbook or a CSV file, and the limits of such files. */

import type { Fault } from '../values/value-type.ts';

/** An export keeps to these too, so that whatever is exported can be imported. */
export const FILE_LIMITS = {
  csvMegabytes: 20,
  megabytes: 100,
  unpackedMegabytes: 500,
  rows: 200_000,
  columns: 1000,
  cells: 5_000_000,
  /** Excel's own limit. */
  textLength: 32_767,
};

export interface NumberCell {
  readonly kind: 'number';
  /** A canonical decimal. */
  readonly value: string;
  /** The decimals of the value that the cell shows, if its format fixes them. */
  readonly decimals?: number | undefined;
  /** The least number of digits that it shows, as in a postcode. */
  readonly digits?: number | undefined;
  readonly isPercent?: boolean | undefined;
  /** Its formula adds up cells of its own column. */
  readonly isTotal?: boolean | undefined;
}

export interface DateCell {
  readonly kind: 'date';
  /** An ISO date, a time, or both, in no time zone. Midnight and zero seconds are left out. */
  readonly value: string;
  readonly showsTime?: boolean | undefined;
}

/** An error such as `#N/A`, or a formula that was saved without its value. */
interface ErrorCell {
  readonly kind: 'error';
  readonly value: string;
}

export type Cell = string | boolean | NumberCell | DateCell | ErrorCell | undefined;

/** A row's index is its number less one. An empty row may be a hole. */
export type Rows = readonly (readonly Cell[] | undefined)[];

/** A file cannot be read or written. Its `fault` names the cause. */
export class FileError extends Error {
  readonly fault: Fault;

  constructor(error: string, values?: Fault['values']) {
    super(error);
    this.fault = values ? { error, values } : { error };
  }
}

export function textOfCell(cell: Cell): string {
  if (typeof cell !== 'object') return cell === undefined ? '' : String(cell);
  return cell.kind === 'number' && cell.digits
    ? cell.value.replace(/\d+/, (whole) => whole.padStart(cell.digits ?? 0, '0'))
    : cell.value;
}

/** A time as a `DateCell` has it: without fractions of a second, and without zero seconds. */
export const cellTime = (time: string) => time.slice(0, 8).replace(/(?<=:\d\d):00$/, '');

export const isFilled = (cell: Cell) => (typeof cell === 'string' ? cell.trim() !== '' : cell !== undefined);

/** 0 gives `A`, and 26 gives `AA`. */
export function columnLetters(index: number): string {
  return (
    (index >= 26 ? columnLetters(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26))
  );
}

/** Gives the row's and the column's index for a reference such as `B3`. */
export function readReference(reference: string): [row: number, column: number] {
  let [at, column] = [0, 0];
  for (; reference.charCodeAt(at) >= 65; at++) column = column * 26 + (reference.charCodeAt(at) & 31);
  return [Number(reference.slice(at)) - 1, column - 1];
}
