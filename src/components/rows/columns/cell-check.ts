/** A column's rules, for values that have no input to judge them. */

import { checkConstraints, readConstraints } from '../../../values/constraints.ts';
import { textOfType } from '../../../values/field-value.ts';
import { valueTypeOf } from '../../../values/named-types.ts';
import { knownZone } from '../../../values/time-zone.ts';
import { type Fault, type Format, readValue } from '../../../values/value-type.ts';
import type { DomCollection } from '../list-controller.ts';
import { langOf } from '../../../dom/messages/messages.ts';
import { numberFormat } from '../../../dom/controls/number-format.ts';
import type { SettledColumn } from './columns.ts';

export function formatOfColumn(column: SettledColumn, { host, report }: DomCollection): Format {
  const { withOffset } = column;
  const timeZone = knownZone(column.timeZone);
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
  const type = valueTypeOf(column.type);
  const value = type && readValue(type, text);
  if (!type || value === undefined) return type && { error: 'notValid' };
  const constraints = readConstraints(type, { ...column, step: isEntered ? column.step : undefined });
  return checkConstraints(type, value, constraints, format);
}
