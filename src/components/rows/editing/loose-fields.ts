/**
 * Handles a list's hidden inputs that are outside its rows. ASP.NET puts a checkbox's hidden input at the end of the
 * form, Rails puts a row's id after the row, and Django puts its counts before the table. The library also leaves some,
 * for a copy of the page to read.
 */

import { NAMED, nameOf } from '../../../dom/controls/field-name.ts';
import { HOLDER } from '../../../dom/controls/hidden-fields.ts';
import { contentOf } from '../../../dom/markup.ts';
import type { Entry } from '../../../server-adapters/adapter.ts';
import { isIndex, rowMatcher, splitCompanion } from '../../../server-adapters/names.ts';
import { readList, type PostedList, type PostedRow } from '../../../server-adapters/read-list.ts';
import { RowState } from '../../../store/row-state.ts';
import { normalizePath } from '../../../values/path.ts';
import type { RowHost } from '../host.ts';
import { rowHosts } from '../registry.ts';

/** Moves stray fields into their rows, and removes the list's markers from the form so that they can be rewritten. */
export function takeLooseFields(list: RowHost, rows: readonly HTMLElement[]): PostedList<string> {
  list.post?.clear();
  const { adapter, host, localName } = list;
  const { deleted, obsolete, original, ...single } = adapter.markers(localName);
  const markerNames = new Set<string | undefined>(Object.values(single));
  const markerLists = [deleted, original].flatMap((name) => (name ? [rowMatcher(adapter, name)] : []));
  const rowElements = new Set<Element>(rows);
  const entries: Entry[] = [];
  let rowsByIndex: Map<string | undefined, HTMLElement> | undefined;

  const scope = list.parent?.element ?? host.form ?? host;
  // The list may be outside its form.
  const scopes = Node.prototype.contains.call(scope, host) ? [scope] : [scope, host];
  for (const input of list.settings.name
    ? scopes.flatMap((each) => hiddenInputsOutside(each, rowElements, host))
    : []) {
    const name = list.localize(nameOf(input) ?? '');
    const [, fieldName] = splitCompanion(
      adapter,
      input.name === adapter.invariantMarker ? input.value : input.name,
    );
    const found = list.locate(fieldName);
    const isOurs = input.parentElement?.localName === HOLDER && input.parentElement.parentElement === host;

    if (name.toLowerCase() === obsolete?.toLowerCase()) {
      input.remove();
    } else if (isOurs || markerNames.has(name) || markerLists.some((match) => match(name))) {
      entries.push([name, input.value]);
      input.remove();
    } else if (found && list.settings.placeholders.includes(found.index)) {
      for (const root of list.rowTypes.roots) {
        partnerOf(root, fieldName)?.parentElement?.append(input.cloneNode());
      }
      input.remove();
    } else if (found?.field && (isIndex(found.index) || input.name.includes('['))) {
      rowsByIndex ??= new Map(rows.map((row) => [indexIn(list, row), row]));
      const row = rowsByIndex.get(found.index);
      if (row) {
        adopt(input, row, partnerOf(row, fieldName));
      } else if (adapter.deleteFlag) {
        entries.push([name, input.value]);
        input.remove();
      }
    } else if (name === `${localName}[]` && input.value === '' && adapter.repeatedValues === 'blank') {
      input.remove();
    }
  }
  for (const holder of host.querySelectorAll(`:scope > ${HOLDER}`)) holder.remove();
  return readList(adapter, localName, entries);
}

/** This never descends into a row, so that its cost does not grow with the list. */
function hiddenInputsOutside(scope: Element, rows: ReadonlySet<Element>, host: Element): HTMLInputElement[] {
  const found: HTMLInputElement[] = [];
  // The scope may be a form, for which `parentOf` gives the reason.
  for (
    let child = Reflect.get(Element.prototype, 'firstElementChild', scope);
    child;
    child = child.nextElementSibling
  ) {
    if (child instanceof HTMLInputElement && child.type === 'hidden') found.push(child);
    const isOtherList = child !== host && rowHosts.has(child) && !child.contains(host);
    if (rows.has(child) || isOtherList || child.localName === 'select') continue;
    for (const input of hiddenInputsOutside(child, rows, host)) found.push(input);
  }
  return found;
}

function indexIn(list: RowHost, row: Element): string | undefined {
  for (const control of row.querySelectorAll(NAMED)) {
    const found = list.locateControl(control);
    if (found) return found.index;
  }
  return undefined;
}

function partnerOf(row: Element, name: string): Element | undefined {
  return [...row.querySelectorAll('[name]')].findLast((control) => control.getAttribute('name') === name);
}

/** A checkbox's hidden input stays on the same side of it, but not right after it, where style sheets expect the label. */
function adopt(input: HTMLInputElement, row: Element, partner: Element | undefined): void {
  const precedes = partner && input.compareDocumentPosition(partner) === Node.DOCUMENT_POSITION_FOLLOWING;
  (partner?.parentElement ?? contentOf(row))[precedes ? 'prepend' : 'append'](input);
}

export function rowOfKey({ store }: RowHost, { entries }: PostedRow<string>): RowState {
  const row = new RowState();
  for (const field of store.keyFields) {
    row.original.set(
      field,
      entries.find(([name]) => name === '' || normalizePath(name) === field)?.[1] ?? '',
    );
  }
  return row;
}
