/** A grid's columns, whether given, written on its header cells, or taken from its rows. */

import { isDefaultKey } from '../../collection/collection.ts';
import { isFieldData, toText } from '../../values/field-value.ts';
import { getPath, isObject, splitPath } from '../../values/path.ts';
import { oneOf, type Report } from '../collection/settings.ts';

const COLUMN_TYPES = [
  'text',
  'multiline',
  'integer',
  'decimal',
  'boolean',
  'date',
  'email',
  'url',
  'tel',
] as const;
export type ColumnType = (typeof COLUMN_TYPES)[number];

export interface Column {
  /** A property path, such as `price` or `address.city`. */
  field: string;
  /** By default made from the field: `unitPrice` gives "Unit price". */
  label?: string;
  /** By default taken from the values. */
  type?: ColumnType;
  /** The choices of a select. */
  options?: readonly (string | { value: string | number; label: string })[];
  required?: boolean;
  /** Shown as text, and posted as it is. */
  readonly?: boolean;
  /** In a row type's own columns: how many of the grid's columns this one covers. */
  span?: number;
}

export type SettledColumn = Column & { label: string; type: ColumnType };

/** Fills in what each column leaves out, and drops those that are not columns at all. */
export function settleColumns(columns: unknown, rows: readonly unknown[], report: Report): SettledColumn[] {
  const valid = Array.isArray(columns)
    ? columns.filter((column): column is Column => isObject(column) && typeof column.field === 'string')
    : [];
  if (!Array.isArray(columns) || valid.length < columns.length) {
    report("columns must be an array of objects with a field, such as [{ field: 'name' }].");
  }
  return valid.map((column) => {
    const type = oneOf('A column type', column.type, COLUMN_TYPES, report);
    const hasOptions = column.options === undefined || Array.isArray(column.options);
    if (!hasOptions) {
      report(
        `The options of the column "${column.field}" must be an array of strings or of { value, label }.`,
      );
    }
    const values = type && type !== 'text' ? [] : rows.map((row) => getPath(row, column.field));
    const inferred = typeOf(values);
    // A text input would drop the line breaks.
    return {
      ...column,
      options: hasOptions ? column.options : undefined,
      label: column.label ?? labelOf(column.field),
      type: inferred === 'multiline' ? inferred : (type ?? inferred),
    };
  });
}

/** One column for each property that fits in a field. A key is shown but not edited. */
export function columnsOfRows(
  rows: readonly unknown[],
  keyFields: readonly string[],
  hidden: readonly unknown[],
): Column[] {
  const fields = new Map<string, boolean>();
  for (const row of rows) {
    const properties = isObject(row) && !isFieldData(row) ? Object.entries(row) : [['', row] as const];
    for (const [field, value] of properties) {
      fields.set(field, (fields.get(field) ?? true) && isFieldData(value) && !Array.isArray(value));
    }
  }
  const isKey = (field: string) => (keyFields.length > 0 ? keyFields.includes(field) : isDefaultKey(field));
  return [...fields]
    .filter(([field, fits]) => fits && !hidden.includes(field))
    .map(([field]) => ({ field, readonly: isKey(field) }));
}

export function columnOfHeader(cell: HTMLElement): Column | undefined {
  const { mvField, mvType, mvRequired, mvReadonly } = cell.dataset;
  if (mvField === undefined) return undefined;
  const type = mvType as ColumnType | undefined;
  return {
    field: mvField,
    label: cell.textContent.trim(),
    type,
    required: mvRequired !== undefined,
    readonly: mvReadonly !== undefined,
  };
}

function typeOf(values: readonly unknown[]): ColumnType {
  const present = values.filter((value) => value !== null && value !== undefined);
  const all = (test: (value: unknown) => boolean) => present.length > 0 && present.every(test);
  if (all((value) => typeof value === 'boolean')) return 'boolean';
  // Whole numbers so far do not make a column of integers: the next price may have cents.
  if (all((value) => typeof value === 'number')) return 'decimal';
  if (all((value) => value instanceof Date && !toText(value).includes('T'))) return 'date';
  return present.some((value) => typeof value === 'string' && /[\r\n]/.test(value)) ? 'multiline' : 'text';
}

function labelOf(field: string): string {
  const words = splitPath(field)
    .join(' ')
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .replace(/[_-]+/g, ' ')
    .toLowerCase();
  return words.charAt(0).toUpperCase() + words.slice(1);
}
