/** Taking over one row that a server, a framework or an earlier life of the page has rendered. */

import { oneOf } from '../../../dom/attributes.ts';
import { isHidden } from '../../../dom/controls/control.ts';
import { nextSerial, reserveSerial } from '../../../dom/ids.ts';
import { ROW } from '../../../dom/markup.ts';
import { isIndex } from '../../../server-adapters/names.ts';
import type { PostedList } from '../../../server-adapters/read-list.ts';
import { Row } from '../../../store/row.ts';
import { isBlank, isTicked, toFieldValue } from '../../../values/field-value.ts';
import { isObject, normalizePath } from '../../../values/path.ts';
import type { DomCollection } from '../list-controller.ts';
import { domRows } from '../registry.ts';
import { DomRow } from '../rendered-row.ts';
import { misnamedRows } from './misfit.ts';

export const STATE = 'data-mv-state';
export const ORIGINAL = 'data-mv-original';

type Markers = PostedList<string> | undefined;

/** A morph keeps a row's element but takes its stamp, and with that all that was known of it. */
export function isKnownRow({ collection }: DomCollection, element: Element): boolean {
  return element.hasAttribute(ROW) && domRows.get(element)?.row.owner === collection;
}

export function mayBeStored(element: Element): boolean {
  return element.getAttribute(STATE) !== 'new';
}

export function takeOver(dom: DomCollection, element: HTMLElement): DomRow {
  const domRow = new DomRow(dom, element, new Row(), false);
  const { row } = domRow;
  const stamp = element.getAttribute(ROW) ?? '';
  domRow.scan();

  const { index = '', hasForeign, names } = domRow.parts;
  domRow.index = isIndex(index) ? Number(index) : undefined;
  domRow.serial = isIndex(stamp) ? Number(stamp) : (domRow.index ?? nextSerial());
  reserveSerial(domRow.serial);
  element.setAttribute(ROW, String(domRow.serial));
  if (hasForeign && names.length === 0 && dom.settings.name) dom.report(misnamedRows(dom));

  const original = originalIn(dom, element);
  for (const [field, value] of Object.entries(original ?? {})) {
    if (row.values.has(normalizePath(field))) row.addField(normalizePath(field), toFieldValue(value));
  }
  row.presumedChanged = !original && element.getAttribute(STATE) === 'changed';
  dom.rowTypes.identify(domRow);
  domRow.read();
  return domRow;
}

/** Whether the server holds the row. One that it does not, and that is blank, is marked as spare. */
export function settleStored(domRow: DomRow, markers: Markers): boolean {
  const { element, fields, home, row } = domRow;
  if (!mayBeStored(element)) return false;
  if (!looksNew(domRow, markers)) return true;

  const { orderField } = home.collection;
  const isUnordered = !!home.adapter.orderField && !!orderField && row.original.get(orderField) === '';
  row.spare =
    isUnordered ||
    [...fields.values()].every(({ controls, initial }) => isHidden(controls[0]) || isBlank(initial));
  return false;
}

export function isMarkedDeleted({ element, home, row }: DomRow): boolean {
  const state = oneOf(STATE, element.getAttribute(STATE), ['new', 'changed', 'deleted'], home.report);
  const [flag] = home.adapter.deleteFlag ?? [];
  return state === 'deleted' || (flag !== undefined && isTicked(row.values.get(flag)));
}

function looksNew({ home, index, row }: DomRow, markers: Markers): boolean {
  if (index !== undefined && markers?.storedCount !== undefined) return index >= Number(markers.storedCount);
  if (index !== undefined && markers?.inserted.has(index)) return true;
  const { keyFields } = home.collection;
  const key = row.key(keyFields);
  // A server renders a new row again with the key that the template gave it, such as ASP.NET's 0. Only the whole
  // key counts: the template of a composite one holds the parent's part, which stored rows share.
  const isTemplates = keyFields.every((field, part) => key[part] === home.rowTypes.hiddenDefault(field));
  return key.length > 0 && (key.includes('') || isTemplates);
}

function originalIn(dom: DomCollection, element: Element): Record<string, unknown> | undefined {
  const text = element.getAttribute(ORIGINAL);
  if (!text) return undefined;
  try {
    const original: unknown = JSON.parse(text);
    if (isObject(original)) return original;
  } catch {
    // Reported below, like any other value that is not an object.
  }
  dom.report(`${ORIGINAL} must hold a JSON object of stored values, such as {"Quantity":"12"}.`);
  return undefined;
}
