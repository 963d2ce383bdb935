import { fromFieldValue, isMany, type FieldValue } from './field-value.ts';
import { readStamp } from './iso-date.ts';
import { exactNumber } from './number.ts';
import { normalizePath } from './path.ts';
import { textBoxTypes } from './registry.ts';
import { instantOf, knownZone, writeInstant } from './time-zone.ts';
import { isDateType } from './date-formats.ts';

/** What a column or a model says about the type of a field's data. */
export interface DataField {
  field: string;
  type: string;
  nullable?: boolean;
  dataType?: 'bigint' | 'date';
  timeZone?: string;
  utc?: boolean;
  items?: unknown;
  itemsUrl?: string;
  /** For a nested list: the fields of its rows. */
  columns?: readonly DataField[];
}

/** Converts a control's value to data. `sample` is a stored value of the same field, whose type is kept. */
export function toData(column: DataField | undefined, value: FieldValue, sample: unknown): unknown {
  if (column && isMany(value)) {
    const [first] = Array.isArray(sample) ? (sample as unknown[]) : [];
    return value.map((each) => (typeof each === 'string' ? toData(column, each, first) : each));
  }
  if (!column || typeof value !== 'string') return fromFieldValue(value, sample);
  const isNumber = textBoxTypes.get(column.type)?.kind === 'number';
  const isNullable =
    column.nullable ||
    isNumber ||
    column.type === 'file' ||
    isDateType(column.type) ||
    !!(column.items ?? column.itemsUrl);
  if (value === '' && isNullable) return null;
  if (column.dataType) sample = column.dataType === 'date' ? new Date(0) : 0n;
  if (isNumber && (sample ?? undefined) === undefined) return exactNumber(value) ?? value;

  // If stored values have an offset, the server would read a time without one in its own zone.
  const stamp = column.type === 'datetime' ? readStamp(value) : undefined;
  const stored = sample instanceof Date ? 'Z' : typeof sample === 'string' && readStamp(sample)?.offset;
  const offset = column.utc ? 'Z' : stored;
  if (!stamp || !offset || (stamp.offset && (!column.utc || stamp.offset === 'Z'))) {
    return fromFieldValue(value, sample);
  }
  const timeZone = knownZone(column.timeZone);
  return fromFieldValue(writeInstant(instantOf(stamp, timeZone), offset, timeZone), sample);
}

export function fieldNamed<Field extends { field: string }>(
  fields: readonly Field[],
  name: string,
): Field | undefined {
  return fields.find(({ field }) => normalizePath(field) === name);
}
