/** Making rows from a row type and data. */

import { isHidden } from '../../../dom/controls/control.ts';
import { showError } from '../../../dom/controls/errors.ts';
import { serverLocaleOf } from '../../../dom/controls/server-settings.ts';
import { nextSerial } from '../../../dom/ids.ts';
import { ROW } from '../../../dom/markup.ts';
import type { Entry } from '../../../server-adapters/adapter.ts';
import { toEntries, withInvariantMarkers } from '../../../server-adapters/entries.ts';
import { fieldOfList } from '../../../server-adapters/names.ts';
import { originalData } from '../../../store/data.ts';
import { Row } from '../../../store/row.ts';
import { withoutAnnotations } from '../../../values/annotations.ts';
import { isFieldData, toFieldValue } from '../../../values/field-value.ts';
import { numberTypes } from '../../../values/number-types.ts';
import { getPath, isObject, normalizePath, withPath } from '../../../values/path.ts';
import { errorsIn } from '../editing/server-errors.ts';
import type { DomCollection } from '../list-controller.ts';
import { DomRow } from '../rendered-row.ts';
import { giveIds } from './ids.ts';
import type { RowType } from './row-types.ts';

export const NO_ROW_TYPE =
  'It has nothing to make a row from. Give it a <template>, columns, or a renderRow that returns an element.';

/** The markup that a server has rendered for a row's data. */
export const renderedRows = new WeakMap<object, HTMLElement>();

export function isRendered(data: unknown): boolean {
  return isObject(data) && renderedRows.has(data);
}

/** A row that is not yet in the collection. Where `stored` data has no value it shows none, not the template's default. */
export function createRow(
  dom: DomCollection,
  source: unknown,
  type: RowType | undefined,
  choice: string | number | undefined,
  { stored = false, isEditor = !stored }: { stored?: boolean; isEditor?: boolean } = {},
): DomRow | undefined {
  const { host, rowTypes } = dom;
  const layout = layoutOf(type, isEditor);
  const served = isEditor || !isObject(source) ? undefined : renderedRows.get(source);
  const rendered =
    served ??
    (host.savesRows && isEditor && layout
      ? undefined
      : host.renderRow?.(source, type?.name ?? (typeof choice === 'string' ? choice : undefined)));
  const element = rendered ?? (layout && document.importNode(layout.root, true));
  if (!(element instanceof HTMLElement)) {
    dom.report(NO_ROW_TYPE);
    return undefined;
  }

  const keepsNames =
    !dom.ownsFields && !!host.form && !!element.querySelector(':is(input, select, textarea)[name]');
  if (keepsNames) {
    dom.report('It has no name, so the names in its template are posted as written. Give it a name.');
  }
  const domRow = new DomRow(dom, element, new Row(source), !keepsNames && !served);
  domRow.madeFrom = rendered ? undefined : layout;
  domRow.isEditor = host.savesRows && isEditor;
  domRow.serial = nextSerial();
  // What the grid draws by itself has no ids.
  if (!served && !domRow.madeFrom?.isReusable) giveIds(domRow);
  element.setAttribute(ROW, String(domRow.serial));
  if (served) domRow.scan();
  else fill(domRow, source, stored);
  if (host.editable && !dom.window) {
    domRow.addHidden([...unshownEntries(domRow, source), ...decimalMarkers(domRow)]);
  }
  rowTypes.assign(domRow, rowTypes.find(choice) && type, choice);
  return domRow;
}

export function layoutOf(type: RowType | undefined, isEditor: boolean): RowType | undefined {
  return (isEditor ? undefined : type?.display) ?? type;
}

/** Gives a row the content of another row type, and keeps its edits and its errors. */
export function redrawRow(domRow: DomRow, type: RowType): void {
  const { element, home, row } = domRow;
  const edits = [...row.edited].map((field) => [field, row.values.get(field) ?? null] as const);
  const data = edits.reduce(
    (all, [field]) =>
      getPath(all, field) === undefined ? withPath(all, field, row.original.get(field)) : all,
    originalData(row),
  );
  const errors = errorsIn(domRow);
  element.replaceChildren(...document.importNode(type.root, true).childNodes);
  giveIds(domRow);
  fill(domRow, data, domRow.isStored);
  // Even where the grid only displays: the hidden inputs hold the edits until it is editable again.
  if (!home.window) domRow.addHidden([...unshownEntries(domRow, data), ...decimalMarkers(domRow)]);
  home.rowTypes.assign(domRow, type, row.type);
  for (const [field, value] of edits) domRow.fields.get(field)?.write(value);
  domRow.read();
  home.notify((feature) => feature.rowScanned?.(domRow));
  for (const [field, text] of errors) showError(domRow, domRow.fields.get(field)?.controls ?? [], text);
}

/** Makes a row show other stored data, in the nodes that it has. */
export function refill({ fields, row }: DomRow, source: unknown): void {
  row.source = source;
  for (const [name, field] of fields) {
    const value = getPath(source, name);
    field.load(toFieldValue(value), value);
    row.addField(name, field.initial);
  }
}

function fill(domRow: DomRow, source: unknown, stored: boolean): void {
  domRow.scan();
  loadValues(domRow, (path) => getPath(source, path), stored);
}

/** Puts data into a row's fields and nested lists, but for those that are `done`. */
export function loadValues(
  domRow: DomRow,
  valueOf: (path: string) => unknown,
  stored: boolean,
  done?: ReadonlySet<string>,
): void {
  const { home, row } = domRow;
  const { adapter } = home;
  for (const [name, field] of domRow.fields) {
    if (done?.has(name)) continue;
    // A checkbox without a value posts `on`, which ASP.NET cannot read as a boolean.
    const [control, other] = field.controls;
    if (!other && adapter.checkbox && control.matches('[type=checkbox]:not([value])')) {
      control.value = adapter.checkbox.value;
    }
    const value = valueOf(name);
    if (value === undefined && (!stored || isHidden(field.controls[0]))) continue;
    field.load(toFieldValue(value), value);
    row.addField(name, field.initial);
  }
  for (const [nested, name] of domRow.parts.nested) {
    const path = fieldOfList(adapter, name);
    if (done?.has(path)) continue;
    const rows = valueOf(path);
    if (Array.isArray(rows) || stored) nested.sync(Array.isArray(rows) ? rows : []);
  }
}

/** What the data holds and no control shows. It must be posted too, or saving the row would blank it. */
function unshownEntries({ home: { adapter, outermost }, row }: DomRow, source: unknown): Entry[] {
  if (row.values.has('')) return [];
  const shown = [...row.values.keys(), ...row.collections.keys()];
  const rest =
    isObject(source) && !isFieldData(source)
      ? shown.reduce<unknown>((data, field) => withPath(data, field, undefined), withoutAnnotations(source))
      : source;
  const entries = toEntries(adapter, '', rest, rest === source ? [] : [source]);
  const locale = serverLocaleOf(outermost.host);
  const inLocale = ([name, text]: Entry): Entry =>
    locale && typeof getPath(rest, name) === 'number'
      ? [name, numberTypes.decimal.write?.(text, locale) ?? text]
      : [name, text];
  return withInvariantMarkers(adapter, entries.map(inLocale));
}

/** A number input posts `2.5` in any locale, and a server with another culture has to be told so. */
function decimalMarkers({ home: { adapter }, parts: { names } }: DomRow): Entry[] {
  const { invariantMarker } = adapter;
  const marked = new Set(
    names.filter(({ attribute }) => attribute === 'value').map(({ relative }) => normalizePath(relative)),
  );
  return names
    .filter(
      ({ element, relative }) =>
        element.matches('[type=number][step]:not([step="1"])') && !marked.has(normalizePath(relative)),
    )
    .flatMap(({ relative }) => (invariantMarker ? [[invariantMarker, relative] as const] : []));
}
