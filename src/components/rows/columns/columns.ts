/** A grid's columns, whether given, written on its header cells, or taken from its rows. */

import { numberOrNone, oneOf } from '../../../dom/attributes.ts';
import { hasSource, type Source } from '../../../dom/lookups/source.ts';
import type { Report } from '../../../dom/report.ts';
import { byId } from '../../../dom/tree.ts';
import type { FieldSettings } from '../../../model/definition.ts';
import { labelOf } from '../../../model/fields.ts';
import { AGGREGATES } from '../../../query/query.ts';
import { isFieldData, toText } from '../../../values/field-value.ts';
import { readStamp } from '../../../values/iso-date.ts';
import { fromJson } from '../../../values/json.ts';
import { isDefaultKey } from '../../../values/key.ts';
import { withoutNoise } from '../../../values/number.ts';
import { getPath, isObject, plainData, readerOfPath } from '../../../values/path.ts';
import { textBoxTypes } from '../../../values/registry.ts';
import type { RowHost } from '../host.ts';
import { editorNames } from './editors.ts';
import { dateFormats } from '../../../values/date-formats.ts';

/** A column with `items` or an `itemsUrl` is a lookup: its field holds a key, which it shows by a display text. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- So that a plain `Column` fits a grid of any rows.
export interface Column<T = any> extends FieldSettings, Pick<Source, 'items'> {
  /** A template, or its id, for a cell that only shows. */
  display?: HTMLTemplateElement | string;
  /** A template, or its id, for a cell that edits. */
  edit?: HTMLTemplateElement | string;
  /** In a row type's own columns: how many of the grid's columns this one covers. */
  span?: number;
  /** Makes the value a link: a URL with `{field}` placeholders, or a function of the row. */
  link?: string | ((row: T) => string | undefined);
  /** Gives the value from the row's others. It is shown, and never saved. */
  compute?: (row: T) => unknown;
  /** Gives the text of a cell that only shows. Sorting, filtering and export use the value. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- The column knows its value's type.
  format?: (value: any, row: T) => string;
  /** Gives a node or a Lit template for a cell that only shows. A string is text. */
  render?: (row: T, options: RenderOptions) => unknown;
  /** In the filter row, `checklist` offers the column's values. A lookup always has that. */
  filter?: 'checklist';
  cellClass?: (row: T) => string | undefined;
  /** The app's own buttons for the row. */
  actions?: readonly RowAction<T>[];
}

export interface RenderOptions {
  /** It is aborted when the content is taken away, or is about to be rendered again. */
  signal: AbortSignal;
  /** What the last call has returned for this row, if that is still shown. It can be updated, and returned again. */
  previous?: unknown;
}

/** A column without a field. It only shows its `display`, `render` or `actions`. */
export type ButtonColumn<T> = Omit<Column<T>, 'field'> & { field?: undefined };

export interface RowAction<T> {
  label: string;
  /** The row is busy until a promise settles. An error is shown below the row, with a retry. */
  run(row: T): unknown;
  /** By default every row has the button. */
  when?(row: T): unknown;
}

export interface CompiledColumn extends Column {
  label: string;
  type: string;
  display?: HTMLTemplateElement;
  edit?: HTMLTemplateElement;
  /** For a list in a form: the columns of its rows. */
  columns?: readonly CompiledColumn[];
}

/** The columns that a list's rows are rendered from. */
export interface Columns {
  /** One column for each header cell, or undefined if the cell names no field. */
  readonly columns: readonly (CompiledColumn | undefined)[];
  /** The columns of the header and of every row type, whether or not the table shows them. */
  readonly allColumns: readonly CompiledColumn[];
  columnsOf(rowType: string | undefined): readonly CompiledColumn[];
}

/** The column settings that a header cell can have, each as a `data-mv-…` attribute. */
export const TEXTS = [
  ...([
    'field',
    'type',
    'min',
    'max',
    'step',
    'decimals',
    'currency',
    'minField',
    'maxField',
    'timeZone',
    'width',
    'total',
    'filter',
  ] as const),
  ...(['displayField', 'dependsOn', 'editor', 'dataType', 'itemsUrl', 'urlToken', 'datasetName'] as const),
  ...(['itemsValueProperty', 'itemsDisplayProperty', 'itemsParentProperty', 'link', 'queries'] as const),
  ...(['formula', 'placeholder', 'prefix', 'suffix', 'class'] as const),
  ...(['fill', 'createDialog', 'accept', 'maxSize'] as const),
];
export const FLAGS = [
  'required',
  'readonly',
  'noGrouping',
  'withOffset',
  'detailOnly',
  'queryDisplay',
  'pinned',
  'multiple',
  'freeText',
  'displayOnly',
] as const;

/** A column without a field gets this and its place as a name. */
const NO_FIELD = '\u00a7';
const MAX_WRITTEN_ITEMS = 100;

export const attributeOf = (setting: string) => `data-mv-${setting.replace(/[A-Z]/g, '-$&').toLowerCase()}`;

/** Fills in each column's defaults, and drops the entries that are not valid columns. */
export function compileColumns(
  columns: unknown,
  rows: readonly unknown[],
  list: RowHost,
  complete = (column: Column) => column,
): CompiledColumn[] {
  const { host, report } = list;
  const named = (column: unknown, index: number) =>
    isObject(column) && column.field === undefined && (column.display ?? column.render ?? column.actions)
      ? { ...column, field: NO_FIELD + String(index) }
      : column;
  const valid = Array.isArray(columns)
    ? columns
        .map(named)
        .filter((column): column is Column => isObject(column) && typeof column.field === 'string')
    : [];
  if (!Array.isArray(columns) || valid.length < columns.length) {
    report("columns must be an array of objects with a field, such as [{ field: 'name' }].");
  }
  const types = ['multiline', 'boolean', 'file', ...textBoxTypes.keys(), ...Object.keys(dateFormats)];
  const withFormula = (column: Column): Column => {
    const { field, formula, type = 'decimal' } = column;
    const compute = (row: unknown) => {
      const stored = column.displayOnly ? undefined : getPath(row, field);
      return stored === undefined ? list.formulas?.valueIn(row, field) : stored;
    };
    return formula ? { ...column, type, compute } : column;
  };
  return valid
    .map(complete)
    .map(withFormula)
    .map((column) => {
      const type =
        oneOf('A column type', column.type, types, report) ?? (hasSource(column) ? 'text' : undefined);
      const values =
        type && type !== 'text'
          ? []
          : rows.map(column.compute ? (row) => valueIn(row, column) : readerOfPath(column.field));
      const inferred = typeOf(values);
      if ((column.prefix ?? column.suffix) && (hasSource(column) || !textBoxTypes.has(type ?? inferred))) {
        report(`prefix and suffix need a text or a number, and ${column.field} is neither.`);
      }
      return {
        ...column,
        ...(!hasField(column) && { queries: '', compute: () => '' }),
        label: hasField(column) ? labelOf(column) : (column.label ?? ''),
        readonly: column.readonly || !!column.compute || !hasField(column),
        // A text input would drop the line breaks.
        type: inferred === 'multiline' ? inferred : (type ?? inferred),
        noGrouping: column.noGrouping ?? (!type && inferred === 'decimal'),
        editor: oneOf('A column editor', column.editor, editorNames(), report),
        filter: oneOf('A column filter', column.filter, ['checklist'] as const, report),
        total: oneOf('A column total', column.total, AGGREGATES, report),
        display: templateOf(column.display, host, report),
        edit: templateOf(column.edit, host, report),
      };
    });
}

export function hasField({ field }: Column): boolean {
  return !field.startsWith(NO_FIELD);
}

/** Whether a script gives the content of the column's cells. */
export function isCustom({ actions, format, render }: Column): boolean {
  return !!(actions ?? format ?? render);
}

/** Whether only the page knows the column's values, so that a server can neither query nor store them. */
export function isComputed({ compute, displayOnly, formula }: Column): boolean {
  return !!compute && (!formula || !!displayOnly);
}

export function valueIn(row: unknown, { compute, field }: Column): unknown {
  if (!compute) return getPath(row, field);
  const value = compute(row);
  return typeof value === 'number' ? withoutNoise(value) : value;
}

export function isInTable(column: Column | undefined): boolean {
  return !column?.hidden && !column?.detailOnly;
}

export function templateOf(
  given: Column['edit'],
  near: Element,
  report: Report,
): HTMLTemplateElement | undefined {
  const found = typeof given === 'string' ? byId(near, given) : given;
  if (found instanceof HTMLTemplateElement) return found;
  if (given) report(`display, edit and detail must each be a <template> or the id of one.`);
  return undefined;
}

/** Infers one column for each property that holds a single value. Key columns are read-only. */
export function columnsOfRows(
  rows: readonly unknown[],
  keyFields: readonly string[],
  hidden: readonly unknown[],
): Column[] {
  const fields = new Map<string, boolean>();
  for (const row of rows) {
    const properties =
      isObject(row) && !isFieldData(row) ? Object.entries(plainData(row)) : [['', row] as const];
    for (const [field, value] of properties) {
      fields.set(field, (fields.get(field) ?? true) && isFieldData(value) && !Array.isArray(value));
    }
  }
  const isKey = (field: string) => (keyFields.length > 0 ? keyFields.includes(field) : isDefaultKey(field));
  return [...fields]
    .filter(([field, fits]) => fits && !hidden.includes(field) && !field.includes('@'))
    .map(([field]) => ({ field, readonly: isKey(field) }));
}

export function columnOfHeader(cell: HTMLElement): Column | undefined {
  const { mvDecimals = null, mvItems = null } = cell.dataset;
  const template = (use: string) =>
    cell.querySelector<HTMLTemplateElement>(`template[data-mv-${use}]`) ?? undefined;
  const { cellIndex = 0 } = cell as Partial<HTMLTableCellElement>;
  const field = cell.getAttribute('data-mv-field') ?? (template('display') && NO_FIELD + String(cellIndex));
  if (field === undefined) return undefined;
  return {
    ...(Object.fromEntries(
      TEXTS.map((name) => [name, cell.getAttribute(attributeOf(name)) ?? undefined]),
    ) as unknown as Column),
    ...Object.fromEntries(FLAGS.map((name) => [name, cell.hasAttribute(attributeOf(name)) || undefined])),
    field,
    label: cell.textContent.trim(),
    hidden: !!cell.hidden && !cell.hasAttribute('data-mv-detail-only'),
    decimals: numberOrNone(mvDecimals),
    width: numberOrNone(cell.getAttribute('data-mv-width')),
    items: fromJson(mvItems) as Column['items'],
    display: template('display'),
    edit: template('edit'),
  };
}

/** The inverse of `columnOfHeader`. A long list of items is left out. */
export function headerAttributes(column: Column): Record<string, string | number | boolean | undefined> {
  const items =
    Array.isArray(column.items) && column.items.length <= MAX_WRITTEN_ITEMS && JSON.stringify(column.items);
  return {
    ...Object.fromEntries([...TEXTS, ...FLAGS].map((name) => [attributeOf(name), column[name]])),
    'data-mv-link': typeof column.link === 'string' && column.link,
    'data-mv-items': items,
  };
}

function typeOf(values: readonly unknown[]): string {
  const present = values.filter((value) => value !== null && value !== undefined);
  const all = (test: (value: unknown) => boolean) => present.length > 0 && present.every(test);
  if (all((value) => typeof value === 'boolean')) return 'boolean';
  // Whole numbers so far do not make a column of integers: the next price may have cents.
  if (all((value) => typeof value === 'number')) return 'decimal';
  if (all((value) => value instanceof Date)) {
    return all((value) => !toText(value).includes('T')) ? 'date' : 'datetime';
  }
  const isStamp = (value: unknown, hasTime: boolean) => {
    const stamp = typeof value === 'string' && readStamp(value);
    return !!stamp && !!stamp.time === hasTime;
  };
  if (all((value) => isStamp(value, false))) return 'date';
  if (all((value) => isStamp(value, true))) return 'datetime';
  return /[\r\n]/.test(present.filter((value) => typeof value === 'string').join('')) ? 'multiline' : 'text';
}
