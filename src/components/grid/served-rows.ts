/** Rows that the server has rendered for display: the first page, and the reply to a save. Each keeps its markup. */

import { isHidden, type Control } from '../../dom/controls/control.ts';
import { controlsOfField } from '../../dom/controls/field.ts';
import { parseHtml } from '../../dom/http/html.ts';
import { ROW } from '../../dom/markup.ts';
import { langOf } from '../../dom/messages/messages.ts';
import { rowMatcher } from '../../server-adapters/names.ts';
import { parseJson } from '../../values/json.ts';
import { valueTypeOf } from '../../values/named-types.ts';
import { exactNumber } from '../../values/number.ts';
import { findPath, isObject, normalizePath, withPath, type Data } from '../../values/path.ts';
import { chooseAdapter } from '../rows/choose-adapter.ts';
import { columnOfHeader, isInTable, type Column } from '../rows/columns/columns.ts';
import { findContainer } from '../rows/container.ts';
import type { RowHost } from '../rows/host.ts';
import { findRows, LEAD } from '../rows/markup.ts';
import type { RenderedRow } from '../rows/rendered-row.ts';
import { servedMarkup } from '../rows/templates/create-row.ts';
import { headerRowOf, tableOf } from './table.ts';

const DATA = 'data-mv-data';

const sketches = new WeakSet<object>();

/** Whether the data was only read off a row's markup. It may lack fields, and hold rounded values. */
export function isSketch(data: unknown): boolean {
  return isObject(data) && sketches.has(data);
}

/** The rows in a grid's markup that it has not rendered itself. */
export function servedElements(list: RowHost): HTMLElement[] {
  list.checkSettings();
  const container = findContainer(list);
  return container ? findRows(container, false).filter((row) => !row.hasAttribute(ROW)) : [];
}

export function servedRows(list: RowHost): Data[] {
  const columns = headerColumns(list);
  return servedElements(list).map((element) => {
    const written = writtenData(list, element);
    const data = written ?? readOff(list, element, columns);
    if (!written) sketches.add(data);
    // Markup that was written for editing every row is rendered again for display.
    const edits = element.querySelector(':is(input, select, textarea)[name]:not([type=hidden])');
    if (!edits || !columns.some(Boolean)) servedMarkup.set(data, element);
    return data;
  });
}

/** `known` are the values that were sent, which are better than any read off the cells. */
export function rowInHtml(list: RowHost, html: string, known: Data): Data | undefined {
  const [root, other] = parseHtml(html).children;
  if (!(root instanceof HTMLElement) || other || !looksLikeRow(list, root)) return undefined;
  const element = document.importNode(root, true);
  const isUnknown = ([field]: [string, unknown]) => (known[findPath(known, field)] ?? '') === '';
  const data = writtenData(list, element) ?? {
    ...known,
    ...Object.fromEntries(Object.entries(readOff(list, element, headerColumns(list))).filter(isUnknown)),
  };
  servedMarkup.set(data, element);
  return data;
}

/** An error page can come with a success status too. */
function looksLikeRow({ container, rows }: RowHost, root: Element): boolean {
  if (container?.matches('table, tbody')) return root.matches('tr, tbody');
  const marks = `[${DATA}], [data-mv-field], [data-mv-action], input[name]`;
  const isLike = ({ element }: RenderedRow) =>
    element.localName === root.localName &&
    [...root.classList].some((name) => element.classList.contains(name));
  return root.matches(`li, ${marks}`) || !!root.querySelector(marks) || rows.some(isLike);
}

function headerColumns({ host }: RowHost): (Column | undefined)[] {
  return cellsOf(headerRowOf(tableOf(host)))
    .map(columnOfHeader)
    .filter(isInTable);
}

function cellsOf(row: Element | undefined): HTMLElement[] {
  return row instanceof HTMLTableRowElement ? [...row.cells].filter((cell) => !cell.hasAttribute(LEAD)) : [];
}

function writtenData({ report }: RowHost, element: Element): Data | undefined {
  const text = element.getAttribute(DATA);
  if (!text) return undefined;
  try {
    const data = parseJson(text);
    if (isObject(data)) return data;
  } catch {
    // This is reported below, like any other value that is not an object.
  }
  report(`${DATA} must hold the row as a JSON object, such as {"id":7,"name":"Tea"}.`);
  return undefined;
}

function readOff(list: RowHost, element: HTMLElement, columns: readonly (Column | undefined)[]): Data {
  const values = new Map<string, unknown>();
  const locale = langOf(list.host);
  const cells = cellsOf(element);
  for (const [index, column] of columns.entries()) {
    const cell = cells[index];
    if (column && cell) values.set(column.field, valueOf(cell, column.type, locale));
  }
  for (const shown of element.querySelectorAll<HTMLElement>('[data-mv-field]')) {
    const { mvField = '', mvType = columns.find((column) => column?.field === mvField)?.type } =
      shown.dataset;
    values.set(mvField, valueOf(shown, mvType, locale));
  }

  const match = rowMatcher(chooseAdapter(list) ?? list.adapter, list.settings.name);
  const groups = new Map<string, [Control, ...Control[]]>();
  for (const control of element.querySelectorAll<HTMLInputElement>(':is(input, select, textarea)[name]')) {
    const field = normalizePath(match(control.name)?.field ?? control.name);
    groups.set(field, [control, ...(groups.get(field) ?? [])]);
  }
  for (const [field, controls] of groups) {
    const column = columns.find((each) => each?.field === field);
    // A cell that holds a hidden key shows its display text.
    if (column?.displayField && isHidden(controls[0])) values.set(column.displayField, values.get(field));
    values.set(field, controlsOfField(controls, false).read());
  }
  return [...values].reduce<unknown>((data, [field, value]) => withPath(data, field, value), {}) as Data;
}

function valueOf({ textContent }: Element, name = '', locale: string): unknown {
  const text = textContent.trim();
  const type = valueTypeOf(name);
  if (!type?.kind) return text;
  const value = text && type.parse(text, { locale });
  if (typeof value !== 'string') return text;
  return (type.kind === 'number' ? exactNumber(value) : undefined) ?? (value || null);
}
