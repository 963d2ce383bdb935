/** Hydrates one row that was rendered by a server or a framework, or restored with the page. */

import { oneOf } from '../../../dom/attributes.ts';
import { isHidden } from '../../../dom/controls/control.ts';
import { nextSerial, reserveSerial } from '../../../dom/ids.ts';
import { ROW } from '../../../dom/markup.ts';
import { isIndex } from '../../../server-adapters/names.ts';
import type { PostedList } from '../../../server-adapters/read-list.ts';
import { RowState } from '../../../store/row-state.ts';
import { isBlank, isChecked, toFieldValue } from '../../../values/field-value.ts';
import { isObject, normalizePath } from '../../../values/path.ts';
import type { RowHost } from '../host.ts';
import { ORIGINAL, STATE } from '../markup.ts';
import { checkRestored } from '../posting/restored-values.ts';
import { absorb } from '../read-controls.ts';
import { RenderedRow } from '../rendered-row.ts';
import { misnamedRows } from './misfit.ts';
import type { RowParts } from '../row-scan.ts';

type Markers = PostedList<string> | undefined;

export function mayBeStored(element: Element): boolean {
  return element.getAttribute(STATE) !== 'new';
}

/** A row whose parts have been `matched` to a pattern sleeps, unless it has been edited. */
export function takeOver(list: RowHost, element: HTMLElement, matched?: RowParts): RenderedRow {
  const row = new RenderedRow(list, element, new RowState(), false);
  const { state } = row;
  const stamp = element.getAttribute(ROW) ?? '';
  row.isAsleep = !!matched;
  row.scan(matched);

  const { index = '', hasForeign, names } = row.parts;
  row.index = isIndex(index) ? Number(index) : undefined;
  row.serial = isIndex(stamp) ? Number(stamp) : (row.index ?? nextSerial());
  reserveSerial(row.serial);
  // In a copy of the page, a row that was left out of the post has its index only in its stamp.
  if (list.adapter.firstNewIndex && [index, stamp].some(isIndex)) {
    list.store.renderedIndexes.set(state, row.index ?? row.serial);
  }
  element.setAttribute(ROW, String(row.serial));
  if (hasForeign && names.length === 0 && list.settings.name) list.report(misnamedRows(list));

  const original = originalIn(list, element);
  for (const [field, value] of Object.entries(original ?? {})) {
    if (row.fields.has(normalizePath(field))) state.original.set(normalizePath(field), toFieldValue(value));
  }
  state.presumedChanged = !original && element.getAttribute(STATE) === 'changed';
  checkRestored(row);
  absorb(row);
  list.rowTypes.identify(row);
  if (row.isAsleep && (state.edits.size > 0 || element.hasAttribute(STATE))) {
    row.isAsleep = false;
    row.scan();
  }
  row.isKept = row.isComplete = true;
  return row;
}

/** Returns whether the server has stored the row. A blank row that it has not stored is marked as spare. */
export function detectStored(row: RenderedRow, markers: Markers): boolean {
  const { element, fields, list, state } = row;
  if (!mayBeStored(element)) return false;
  if (!looksNew(row, markers)) return true;

  const { orderField } = list.store;
  const isUnordered = !!list.adapter.orderField && !!orderField && state.original.get(orderField) === '';
  state.spare =
    isUnordered ||
    [...fields.values()].every(({ controls, initial }) => isHidden(controls[0]) || isBlank(initial));
  return false;
}

export function isMarkedDeleted({ element, list, state }: RenderedRow): boolean {
  const mark = oneOf(STATE, element.getAttribute(STATE), ['new', 'changed', 'deleted'], list.report);
  const [flag] = list.adapter.deleteFlag ?? [];
  return mark === 'deleted' || (flag !== undefined && isChecked(state.value(flag)));
}

function looksNew({ list, index, state }: RenderedRow, markers: Markers): boolean {
  if (index !== undefined && markers?.storedCount !== undefined) return index >= Number(markers.storedCount);
  if (index !== undefined && markers?.inserted.has(index)) return true;
  const { keyFields } = list.store;
  const key = state.key(keyFields);
  // A server renders a new row again with the key that the template gave it, such as ASP.NET's 0. Only the whole
  // key counts: the template of a composite one holds the parent's part, which stored rows share.
  const isTemplates = keyFields.every((field, part) => key[part] === list.rowTypes.hiddenDefault(field));
  return key.length > 0 && (key.includes('') || isTemplates);
}

function originalIn(list: RowHost, element: Element): Record<string, unknown> | undefined {
  const text = element.getAttribute(ORIGINAL);
  if (!text) return undefined;
  try {
    const original: unknown = JSON.parse(text);
    if (isObject(original)) return original;
  } catch {
    // This is reported below, like any other value that is not an object.
  }
  list.report(`${ORIGINAL} must hold a JSON object of stored values, such as {"Quantity":"12"}.`);
  return undefined;
}
