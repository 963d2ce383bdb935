/** A column's rules, for values that have no input to judge them. */

import { checkConstraints } from '../../values/constraints.ts';
import { dateTypes, isDateType } from '../../values/date-types.ts';
import { textOfType, toText } from '../../values/field-value.ts';
import { textBoxTypes } from '../../values/registry.ts';
import { isTimeZone } from '../../values/time-zone.ts';
import { type Fault, type Format, readValue, type ValueType } from '../../values/value-type.ts';
import type { DomCollection } from '../collection/dom-collection.ts';
import { langOf } from '../feedback/messages.ts';
import { numberFormat } from '../fields/number-format.ts';
import type { SettledColumn } from './columns.ts';

export function typeOfColumn({ type }: SettledColumn): ValueType | undefined {
  return isDateType(type) ? dateTypes[type] : textBoxTypes.get(type);
}

export function formatOfColumn(column: SettledColumn, { host, report }: DomCollection): Format {
  const { withOffset } = column;
  // The column's inputs report a wrong one.
  const timeZone = column.timeZone && isTimeZone(column.timeZone) ? column.timeZone : undefined;
  return { locale: langOf(host), timeZone, withOffset, ...numberFormat(column, report) };
}

/** As in an input, only a value that was entered must be on a step. */
export function checkCell(
  column: SettledColumn,
  data: unknown,
  format: Format,
  isEntered = false,
): Fault | undefined {
  const text = textOfType(column.type, data);
  if (column.type === 'boolean') return column.required && !data ? { error: 'required' } : undefined;
  if (text === '') return column.required ? { error: 'required' } : undefined;
  const type = typeOfColumn(column);
  const value = type && readValue(type, text);
  if (!type || value === undefined) return type && { error: 'notValid' };
  const bound = (given: unknown) => readValue(type, toText(given)) || undefined;
  const step = isEntered ? bound(column.step) : undefined;
  return checkConstraints(type, value, { min: bound(column.min), max: bound(column.max), step }, format);
}
