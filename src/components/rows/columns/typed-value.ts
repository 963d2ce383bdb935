import { type FieldValue, fromFieldValue, isMany } from '../../../values/field-value.ts';
import { readStamp } from '../../../values/iso-date.ts';
import { exactNumber } from '../../../values/number.ts';
import { textBoxTypes } from '../../../values/registry.ts';
import { instantOf, knownZone, writeInstant } from '../../../values/time-zone.ts';
import { isDateType } from '../../../values/date-types.ts';
import { hasSource } from '../../../dom/lookups/source.ts';
import type { SettledColumn } from './columns.ts';

/** A control's value as JSON should have it. `sample` is a stored value of the same field, if there is any. */
export function typedValue(column: SettledColumn | undefined, value: FieldValue, sample: unknown): unknown {
  if (column && isMany(value)) {
    const [first] = Array.isArray(sample) ? (sample as unknown[]) : [];
    return value.map((each) => (typeof each === 'string' ? typedValue(column, each, first) : each));
  }
  if (!column || typeof value !== 'string') return fromFieldValue(value, sample);
  const isNumber = textBoxTypes.get(column.type)?.kind === 'number';
  const isNullable = column.nullable || isNumber || isDateType(column.type) || hasSource(column);
  if (value === '' && isNullable) return null;
  if (column.dataType) sample = column.dataType === 'date' ? new Date(0) : 0n;
  if (isNumber && (sample ?? undefined) === undefined) return exactNumber(value) ?? value;

  // Among instants, a clock reading would be taken for one in the server's zone.
  const stamp = column.type === 'datetime' ? readStamp(value) : undefined;
  const offset = sample instanceof Date ? 'Z' : typeof sample === 'string' && readStamp(sample)?.offset;
  if (!stamp || stamp.offset || !offset) return fromFieldValue(value, sample);
  const timeZone = knownZone(column.timeZone);
  return fromFieldValue(writeInstant(instantOf(stamp, timeZone), offset, timeZone), sample);
}
