/**
 * What an exported workbook remembers, so that an import can tell the user's changes from those that the server has
 * had since. A hidden column has each row's key. A hidden sheet has a header, and each key with a hash of each cell.
 */

import { isObject } from '../values/path.ts';
import { type Cell, FILE_LIMITS, type Rows } from './cells.ts';

export const RECORD_SHEET = 'mv-controls';
/** The header of the hidden column. */
export const KEY_HEADER = 'mv-key';
/** In the hidden column of a group's row, or of the totals. */
export const NOT_DATA = '-';
const VERSION = 1;
const HASH_LENGTH = 7;

interface RecordHeader {
  readonly keyFields: readonly string[];
  /** Each column's field and header, in the order of the hashes. */
  readonly columns: readonly (readonly [field: string, label: string])[];
  /** The zone of the times that have none of their own. */
  readonly timeZone: string;
}

export interface ExportRecord extends RecordHeader {
  /** By the text in the hidden column. */
  readonly hashes: ReadonlyMap<string, string>;
  /** For the rows that had unsaved changes: the hashes of their stored cells. A new row has an empty text. */
  readonly stored: ReadonlyMap<string, string>;
}

/** A cell that a spreadsheet has only saved again keeps its spelling, whatever its format. */
export function spellingOf(cell: Cell): string {
  if (typeof cell === 'string') return cell.includes('\r') ? cell.replace(/\r\n?/g, '\n') : cell;
  return typeof cell === 'object' ? `\0${cell.kind} ${cell.value}` : cell === undefined ? '' : `\0${cell}`;
}

/** FNV-1a, of 32 bits. */
export function hashOf(cell: Cell): string {
  const text = spellingOf(cell);
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return (hash >>> 0).toString(36).padStart(HASH_LENGTH, '0');
}

export function hashAt(hashes: string, column: number): string {
  return hashes.slice(column * HASH_LENGTH, (column + 1) * HASH_LENGTH);
}

/** Returns JSON, cut into texts that each fit a cell. It is ASCII without spaces, which no program trims or converts. */
export function writeRecord({ hashes, stored, ...header }: ExportRecord): string[] {
  const json = JSON.stringify({
    version: VERSION,
    ...header,
    hashes: [...hashes],
    stored: [...stored],
  }).replace(/[^!-~]/g, (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, '0')}`);
  const size = FILE_LIMITS.textLength - 767;
  return Array.from({ length: Math.ceil(json.length / size) }, (_, at) =>
    json.slice(at * size, (at + 1) * size),
  );
}

/** Returns undefined for a record that is damaged, or of a later version. */
export function readRecord(rows: Rows): ExportRecord | undefined {
  const areTexts = (list: unknown): list is string[] =>
    Array.isArray(list) && list.every((each) => typeof each === 'string');
  const arePairs = (list: unknown): list is [string, string][] =>
    Array.isArray(list) && list.every((pair) => areTexts(pair) && pair.length === 2);
  try {
    const given: unknown = JSON.parse(rows.map((row) => row?.[0] as string).join(''));
    const { version, keyFields, columns, timeZone, hashes, stored = [] } = isObject(given) ? given : {};
    const isValid = version === VERSION && areTexts(keyFields) && arePairs(columns) && arePairs(hashes);
    if (!isValid || !arePairs(stored)) return undefined;
    return {
      keyFields,
      columns,
      timeZone: String(timeZone),
      hashes: new Map(hashes),
      stored: new Map(stored),
    };
  } catch {
    return undefined;
  }
}
