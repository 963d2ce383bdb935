/** Converts between a column's values and a workbook's cells. */

import { hasSource } from '../../../dom/lookups/source.ts';
import { decimalsOfResult } from '../../../formula/results.ts';
import { ratioText, toRatio } from '../../../formula/ratio.ts';
import { clockOf } from '../../../values/date-formats.ts';
import { decimalsOf, toDecimal, trimZeros } from '../../../values/decimal.ts';
import { isChecked, textOfType } from '../../../values/field-value.ts';
import { isDate, readStamp, weekOf } from '../../../values/iso-date.ts';
import { valueTypeOf } from '../../../values/named-types.ts';
import { guarded } from '../../../values/table-text.ts';
import { instantOf, knownZone, writeInstant } from '../../../values/time-zone.ts';
import { readValue } from '../../../values/value-type.ts';
import { type Cell, cellTime, type DateCell, type NumberCell, textOfCell } from '../../../workbook/cells.ts';
import { FIRST_DAY, NUMBER_DIGITS } from '../../../workbook/formats.ts';
import { displayIn, type Displays } from '../../rows/columns/column-text.ts';
import { type CompiledColumn, valueIn } from '../../rows/columns/columns.ts';
import type { Content } from '../cells/write-cells.ts';

const TEXT_FORMAT = 49;
/** The built-in ones follow the locale of whoever opens the file. */
const DATE_FORMATS: Record<string, string | number | undefined> = {
  date: 14,
  datetime: 22,
  time: 20,
  month: 'mmm yyyy',
};

export const kindOf = (column: CompiledColumn) =>
  hasSource(column) ? undefined : valueTypeOf(column.type)?.kind;

/** Returns a function that gives a row's cell. A time with an offset is the one on the clocks of `timeZone`. */
export function cellWriterOf(
  column: CompiledColumn,
  displays: Displays,
  timeZone: string,
): (data: unknown) => Cell {
  const { type: name } = column;
  const type = kindOf(column) && valueTypeOf(name);
  const zone = knownZone(column.timeZone) ?? knownZone(timeZone);
  const isLookup = hasSource(column) || !!column.displayField;
  return (data) => {
    const value = valueIn(data, column) ?? '';
    if (name === 'boolean') return value === '' ? undefined : isChecked(value);
    const text = textOfType(name, value);
    const display = isLookup && displayIn(data, column, displays);
    const read = !display && type && text ? readValue(type, text) : undefined;
    if (!read) return display || text || undefined;
    return type?.kind === 'number' ? cellOfDecimal(read) : cellOfDate(name, read, zone);
  };
}

/** A spreadsheet would round a longer number, so that stays text. */
export function cellOfDecimal(decimal: string): Cell {
  const value = trimZeros(decimal, 0);
  const isExact =
    value.length <= NUMBER_DIGITS || value.replace(/\D/g, '').replace(/^0+/, '').length <= NUMBER_DIGITS;
  return isExact ? { kind: 'number', value } : decimal;
}

function cellOfDate(type: string, value: string, timeZone: string | undefined): Cell {
  if (type === 'time') return { kind: 'date', value: cellTime(value) };
  const { date, time } =
    type === 'datetime'
      ? clockOf(value, timeZone)
      : { date: type === 'month' ? `${value}-01` : value, time: '00:00' };
  if (!isDate(date) || date < FIRST_DAY) return type === 'datetime' ? `${date} ${cellTime(time)}` : value;
  return { kind: 'date', value: cellTime(time) === '00:00' ? date : `${date}T${cellTime(time)}` };
}

/** The number format that shows a value as the grid does. `label` goes before it. */
export function formatOf(column: CompiledColumn, locale: string, label = ''): string | number {
  const { currency, decimals, noGrouping, prefix, suffix, type } = column;
  const quoted = (text = '') => (text ? `"${text.replace(/["\p{C}]/gu, '').slice(0, 40)}"` : '');
  if (type === 'boolean') return 0;
  if (kindOf(column) !== 'number') return (kindOf(column) && DATE_FORMATS[type]) ?? TEXT_FORMAT;
  const isMoney = type === 'currency' && !!currency && /^[a-z]{3}$/i.test(currency);
  const places =
    type === 'percent'
      ? (decimals ?? 2)
      : decimalsOfResult({ type, decimals, currency: isMoney ? currency : undefined });
  const digits =
    places === undefined
      ? 'General'
      : `${noGrouping ? '0' : '#,##0'}${places > 0 ? '.' : ''}${'0'.repeat(Math.min(places, 30))}`;
  const [before, after] = isMoney
    ? new Intl.NumberFormat(locale, { style: 'currency', currency, numberingSystem: 'latn' })
        .format(1)
        .split(/\d[\d.,]*/)
    : [prefix && `${prefix} `, suffix && ` ${suffix}`];
  return quoted(label + (before ?? '')) + digits + (type === 'percent' ? '%' : '') + quoted(after);
}

/** What a file's cell puts into the column. `timeZone` is given if the column's values are instants. */
export function contentOf(cell: Cell, column: CompiledColumn, timeZone: string | undefined): Content {
  if (typeof cell !== 'object') return guarded(textOfCell(cell));
  if (cell.kind === 'error') return { value: cell.value, fault: { error: 'notValid' } };
  const kind = kindOf(column);
  if (kind === cell.kind) {
    return cell.kind === 'number' ? numberIn(cell, column) : dateIn(cell, column, timeZone);
  }
  const text = textOfCell(cell).replace('T', ' ');
  if (kind) return { value: text, fault: { error: kind === 'number' ? 'notNumber' : 'notValid' } };
  // The spreadsheet has dropped the last digits of such a code.
  const isRounded = cell.kind === 'number' && /^-?\d{16}/.test(text);
  return isRounded
    ? { value: text, fault: { error: 'tooManyDigits', values: { count: NUMBER_DIGITS } } }
    : guarded(text);
}

function numberIn(cell: NumberCell, column: CompiledColumn): Content {
  const shift = cell.isPercent && column.type !== 'percent' && column.suffix?.trim() === '%' ? 2 : 0;
  const value = trimZeros(toDecimal(cell.value, shift) ?? cell.value, 0);
  const allowed = decimalsOfResult(column) ?? Infinity;
  if (decimalsOf(value) <= allowed) return { value };
  // A price that a formula has raised by 5% is taken as the spreadsheet shows it.
  const ratio = cell.decimals === allowed + shift ? toRatio(value) : undefined;
  if (ratio) return { value: ratioText(ratio, allowed) ?? value };
  const count = allowed - (column.type === 'percent' ? 2 : 0);
  return { value, fault: { error: count > 0 ? 'tooManyDecimals' : 'notInteger', values: { count } } };
}

function dateIn(
  { showsTime, value }: DateCell,
  { type }: CompiledColumn,
  timeZone: string | undefined,
): Content {
  const stamp = readStamp(value);
  const refused = { value: value.replace('T', ' '), fault: { error: 'notValid' } };
  if (type === 'time') return stamp ? refused : { value };
  if (!stamp) return refused;
  if (type === 'datetime') {
    const whole = { date: stamp.date, time: stamp.time ?? '00:00' };
    return timeZone ? writeInstant(instantOf(whole, timeZone), 'Z') : `${whole.date}T${whole.time}`;
  }
  // A time that the cell shows would be lost.
  if (stamp.time && showsTime) return refused;
  return {
    value: type === 'month' ? stamp.date.slice(0, 7) : type === 'week' ? weekOf(stamp.date) : stamp.date,
  };
}
