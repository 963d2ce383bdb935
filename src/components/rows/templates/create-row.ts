/** Creates rows from a row type and data. */

import { isFile, isHidden } from '../../../dom/controls/control.ts';
import { serverLocaleOf } from '../../../dom/controls/server-settings.ts';
import { nextSerial } from '../../../dom/ids.ts';
import { ROW } from '../../../dom/markup.ts';
import type { Entry } from '../../../server-adapters/adapter.ts';
import { toEntries, withInvariantMarkers } from '../../../server-adapters/entries.ts';
import { fieldOfList } from '../../../server-adapters/names.ts';
import { originalData } from '../../../store/data.ts';
import { RowState } from '../../../store/row-state.ts';
import { withoutAnnotations } from '../../../values/annotations.ts';
import { isFieldData, toFieldValue } from '../../../values/field-value.ts';
import { numberTypes } from '../../../values/number-types.ts';
import { findValue, getPath, isObject, normalizePath, withPath } from '../../../values/path.ts';
import { showCellErrors } from '../cell-errors.ts';
import type { RowHost } from '../host.ts';
import { renderedRows } from '../registry.ts';
import { RenderedRow } from '../rendered-row.ts';
import { layoutOf, ROW_TYPE, type RowType } from '../row-type.ts';
import { giveIds } from './ids.ts';

export const NO_ROW_TYPE =
  'It has nothing to make a row from. Give it a <template>, columns, or a renderRow that returns an element.';

/** The markup that a server has rendered for a row's data. */
export const servedMarkup = new WeakMap<object, HTMLElement>();

export function isServed(data: unknown): boolean {
  return isObject(data) && servedMarkup.has(data);
}

/** Renders a row of the store. One of an unknown type is still the user's data, so it gets the first type. */
export function renderState(list: RowHost, state: RowState, isOpen = false): RenderedRow | undefined {
  const { rowTypes } = list;
  const { source } = state;
  const written = isObject(source) ? servedMarkup.get(source)?.getAttribute(ROW_TYPE) : undefined;
  const choice = written ?? rowTypes.choiceFor(source) ?? state.type;
  const type = rowTypes.require(choice);
  const row = createRow(list, state, type ?? rowTypes.all[0], type ? choice : choice?.toString(), {
    isWhole: source !== undefined,
    isOpen,
  });
  if (row) showEdits(row);
  return row;
}

/** Renders a row that is not in the store yet. Where `data` has no value, it keeps the template's. */
export function renderNew(
  list: RowHost,
  data: unknown,
  choice: string | number | undefined,
): RenderedRow | undefined {
  const row = createRow(list, new RowState(data), list.rowTypes.find(choice), choice, {
    isWhole: false,
    isOpen: true,
  });
  if (row) row.isKept = true;
  return row;
}

function createRow(
  list: RowHost,
  state: RowState,
  type: RowType | undefined,
  choice: string | number | undefined,
  { isWhole, isOpen }: { isWhole: boolean; isOpen: boolean },
): RenderedRow | undefined {
  const { host, mode, rowTypes } = list;
  const { source } = state;
  const layout = layoutOf(type, isOpen);
  const served = isOpen || !isObject(source) ? undefined : servedMarkup.get(source);
  const isEditor = mode === 'immediate' && isOpen;
  const custom =
    served ??
    (isEditor && layout
      ? undefined
      : host.renderRow?.(source, type?.name ?? (typeof choice === 'string' ? choice : undefined)));
  const element = custom ?? (layout && document.importNode(layout.root, true));
  if (!(element instanceof HTMLElement)) {
    list.report(NO_ROW_TYPE);
    return undefined;
  }
  const keepsNames =
    !list.ownsFields && !!host.form && !!element.querySelector(':is(input, select, textarea)[name]');
  if (keepsNames) {
    list.report('It has no name, so the names in its template are posted as written. Give it a name.');
  }
  const row = new RenderedRow(list, element, state, !keepsNames && !served);
  row.madeFrom = custom ? undefined : layout;
  row.isOpen = isEditor;
  row.serial = nextSerial();
  // Generated cells have no ids.
  if (!served && !row.madeFrom?.isReusable) giveIds(row);
  element.setAttribute(ROW, String(row.serial));
  row.scan();
  if (!served) loadValues(row, (path) => getPath(source, path), isWhole);
  if (mode === 'batch' && list.hasEveryRow) completeRow(row);
  rowTypes.assign(row, rowTypes.find(choice) && type, choice);
  return row;
}

/** Gives a row the content of another row type. */
export function rerenderRow(row: RenderedRow, type: RowType): void {
  const { element, list, state } = row;
  const data = originalData(state);
  element.replaceChildren(...document.importNode(type.root, true).childNodes);
  giveIds(row);
  // The store keeps the edits of fields that no longer have a control.
  row.fields.clear();
  row.scan();
  loadValues(row, (path) => getPath(data, path), row.isStored);
  // Even while the grid only displays, the hidden inputs hold the values of a row from markup.
  row.isComplete = false;
  if (list.hasEveryRow) completeRow(row, data);
  list.rowTypes.assign(row, type, state.type);
  showEdits(row);
  list.notify((hooks) => hooks.bindRow?.(row));
}

/** Makes a row's element show another row. */
export function refill(row: RenderedRow, state: RowState): void {
  row.state = state;
  row.isBound = false;
  renderedRows.set(state, row);
  loadValues(row, (path) => getPath(state.source, path) ?? null, true);
  showEdits(row);
}

/** Shows the version that the server now has, in all but the `kept` fields and lists. */
export function showStored(row: RenderedRow, kept: readonly string[]): void {
  const { fields, state } = row;
  const files = [...fields].flatMap(([name, { controls, hasHiddenInput }]) =>
    isFile(controls[0]) && !hasHiddenInput ? name : [],
  );
  // The store has the name of the server's file, and the control reads as empty.
  for (const name of files) state.original.set(name, []);
  // Writing into the control that the user is typing in would move the caret.
  const isInUse = (name: string) => fields.get(name)?.controls[0].matches(':focus');
  const done = kept.filter((name) => state.lists.has(name) || isInUse(name));
  loadValues(row, (path) => findValue(state.source, path), false, new Set([...files, ...done]));
  for (const name of done) {
    const field = fields.get(name);
    if (field) field.initial = state.storedValue(name);
  }
  row.showValues([...state.edits.keys()]);
  showCellErrors(row, [...fields.keys(), ...state.errors.keys()]);
}

function showEdits(row: RenderedRow): void {
  const { edits, errors } = row.state;
  if (edits.size > 0) row.showValues([...edits.keys()]);
  if (errors.size > 0) showCellErrors(row, errors.keys());
}

/** Puts data into a row's fields and nested lists, except those that are `done`. If the data `isWhole`, what it lacks is blank. */
export function loadValues(
  row: RenderedRow,
  valueOf: (path: string) => unknown,
  isWhole: boolean,
  done?: ReadonlySet<string>,
): void {
  const { list, state } = row;
  const { adapter } = list;
  row.shownData = isObject(state.source) ? { ...state.source } : undefined;
  for (const [name, field] of row.fields) {
    if (done?.has(name)) continue;
    // A checkbox without a value posts `on`, which ASP.NET cannot read as a boolean.
    const [control, other] = field.controls;
    if (!other && adapter.checkbox && control.matches('[type=checkbox]:not([value])')) {
      control.value = adapter.checkbox.value;
    }
    const value = valueOf(name);
    if (value === undefined && (!isWhole || isHidden(field.controls[0]))) continue;
    field.load(toFieldValue(value), value);
    state.original.set(name, field.initial);
  }
  for (const [nested, name] of row.parts.nested) {
    const path = fieldOfList(adapter, name);
    if (done?.has(path)) continue;
    const rows = valueOf(path);
    if (Array.isArray(rows) || isWhole) nested.sync(Array.isArray(rows) ? rows : []);
  }
}

/** Returns the values that no control shows. They must be posted too, or saving the row would erase them. */
function unshownEntries(
  { fields, list: { adapter, outermost }, state }: RenderedRow,
  source: unknown,
): Entry[] {
  if (fields.has('')) return [];
  const shown = [...fields.keys(), ...state.lists.keys()];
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

/** Native inputs post `2.5` and `2026-03-29` in any locale, and a server with another culture has to be told so. */
function invariantMarkers({ list: { adapter }, parts: { names } }: RenderedRow): Entry[] {
  const { invariantMarker } = adapter;
  const marked = new Set(
    names.filter(({ attribute }) => attribute === 'value').map(({ relative }) => normalizePath(relative)),
  );
  return names
    .filter(
      ({ element, relative }) =>
        element.matches('[type=number][step]:not([step="1"]), [type=date], [type=month]') &&
        !marked.has(normalizePath(relative)),
    )
    .flatMap(({ relative }) => (invariantMarker ? [[invariantMarker, relative] as const] : []));
}

/** Adds the hidden inputs with which a row's controls post all of it. */
export function completeRow(row: RenderedRow, data = row.state.source): void {
  if (row.isComplete) return;
  row.isComplete = true;
  row.addHidden([...unshownEntries(row, data), ...invariantMarkers(row)]);
  row.showValues([...row.state.edits.keys()]);
}
