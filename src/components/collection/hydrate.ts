/** Taking over the rows that a server, a framework or an earlier life of the page has rendered. */

import { sameRows } from '../../collection/collection.ts';
import { Row } from '../../collection/row.ts';
import { isIndex } from '../../server-adapters/names.ts';
import type { PostedList, PostedRow } from '../../server-adapters/read-list.ts';
import { isBlank, isTicked, toFieldValue, toText } from '../../values/field-value.ts';
import { exactNumber } from '../../values/number.ts';
import { isObject, normalizePath } from '../../values/path.ts';
import { isHidden } from '../fields/field.ts';
import { nextSerial, reserveSerial } from '../templates/ids.ts';
import type { DomCollection } from './dom-collection.ts';
import { DomRow } from './dom-row.ts';
import { checkKeys, implyPositions, keyText, settleKeys } from './keys.ts';
import { domRows } from './lookup.ts';
import { takeLooseFields } from './loose-fields.ts';
import { ROW } from './markup.ts';
import { oneOf } from './settings.ts';

export const STATE = 'data-mv-state';
export const ORIGINAL = 'data-mv-original';

type State = 'new' | 'changed' | 'deleted' | 'stored';

/** Reads the whole list from the markup, forgetting whatever was known. */
export function hydrate(dom: DomCollection, elements: readonly HTMLElement[]): void {
  const { adapter, collection } = dom;
  const markers = takeLooseFields(dom, elements);
  const rows = elements.map((element) => takeOver(dom, element));
  settleKeys(
    dom,
    rows.map(({ row }) => row),
    elements.some(mayBeStored),
  );

  const states = new Map(rows.map((row) => [row, stateOf(row, markers)]));
  const shown = rows.filter((row) => states.get(row) !== 'deleted');
  for (const row of rows) if (states.get(row) === 'deleted') row.element.remove();

  // A copy of the page shows the rows as they were moved. Their serial numbers tell the server's order.
  const stored = rows.filter(
    (row) => states.get(row) !== 'new' && !(states.get(row) === 'deleted' && isUnsaved(row, markers)),
  );
  const keys = new Set(stored.map(({ row }) => keyText(dom)(row)));
  const gone = [...markers.flagged, ...markers.deletedKeys]
    .map((posted) => ({
      row: deletedRow(dom, posted),
      serial: markers.storedCount === undefined ? -1 : posted.index,
    }))
    .filter(({ row }) => collection.keyFields.length === 0 || !keys.has(keyText(dom)(row)));
  const loaded = [...stored, ...gone].sort((a, b) => a.serial - b.serial).map(({ row }) => row);

  implyPositions(dom, loaded);

  // Where a deleted row stays in the post, the server renders the rows again by index and not as they were ordered.
  const ordered = adapter.deleteFlag ? inPostedOrder(dom, shown) : shown;
  collection.load(
    ordered.map(({ row }) => row),
    loaded,
  );
  checkKeys(dom);
}

/** Follows the rows that someone else has put in, taken out or reordered. */
export function reconcile(dom: DomCollection, elements: readonly HTMLElement[]): void {
  const { collection } = dom;
  const known = (element: HTMLElement) => {
    const row = domRows.get(element);
    return row?.row.owner === collection && element.hasAttribute(ROW) ? row : undefined;
  };
  const strangers = elements.filter((element) => !known(element));
  const markers = strangers.length > 0 ? takeLooseFields(dom, elements) : undefined;
  const arrivals = strangers.map((element) => takeOver(dom, element));
  const rows = elements.flatMap((element) => domRows.get(element)?.row ?? []);
  settleKeys(
    dom,
    [...collection.loaded, ...rows],
    collection.loaded.length > 0 || strangers.some(mayBeStored),
  );
  if (sameRows(rows, collection.rows)) return;

  const stored = arrivals.filter((row) => stateOf(row, markers) !== 'new').map(({ row }) => row);
  // A row that vanishes is forgotten, not deleted: swapping in another page of rows must not delete this one.
  const present = new Set(rows);
  const vanished = new Set(
    collection.rows.filter((row) => !present.has(row) && !dom.deleteRequests.has(row)),
  );
  // One that was deleted is back if a row with its key arrives.
  const arrivedKeys = new Set(stored.map(keyText(dom)));
  for (const row of collection.deleted)
    if (collection.keyFields.length > 0 && arrivedKeys.has(keyText(dom)(row))) vanished.add(row);
  const kept = (list: readonly Row[]) => list.filter((row) => !vanished.has(row));
  const loaded = new Set([...kept(collection.loaded), ...stored]);
  const initial = new Set([...kept(collection.initial), ...arrivals.map(({ row }) => row)]);
  const asShown =
    arrivals.length > 0 && !collection.rearranged && [...loaded].every((row) => present.has(row));
  const inOrder = (set: Set<Row>) => (asShown ? rows.filter((row) => set.has(row)) : [...set]);
  collection.load(rows, inOrder(loaded), inOrder(initial));
  checkKeys(dom);
}

function mayBeStored(element: Element): boolean {
  return element.getAttribute(STATE) !== 'new';
}

function takeOver(dom: DomCollection, element: HTMLElement): DomRow {
  const domRow = new DomRow(dom, element, new Row(), false);
  const { row } = domRow;
  const stamp = element.getAttribute(ROW) ?? '';
  domRow.scan();

  const { index = '', hasForeign, names } = domRow.parts;
  domRow.index = isIndex(index) ? Number(index) : undefined;
  domRow.serial = isIndex(stamp) ? Number(stamp) : (domRow.index ?? nextSerial());
  reserveSerial(domRow.serial);
  element.setAttribute(ROW, String(domRow.serial));
  if (hasForeign && names.length === 0 && dom.settings.name) {
    dom.report(
      `The fields of its rows are not named for it: expected ${dom.exampleName()}. ` +
        'Correct name, or set server to the back end that rendered them.',
    );
  }

  const original = originalIn(dom, element);
  for (const [field, value] of Object.entries(original ?? {})) {
    if (row.values.has(normalizePath(field))) row.addField(normalizePath(field), toFieldValue(value));
  }
  row.presumedChanged = !original && element.getAttribute(STATE) === 'changed';
  dom.rowTypes.identify(domRow);
  domRow.read();
  return domRow;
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

function stateOf(domRow: DomRow, markers: PostedList<string> | undefined): State {
  const { element, home, row } = domRow;
  const written = oneOf(STATE, element.getAttribute(STATE), ['new', 'changed', 'deleted'], home.report);
  const [flag] = home.adapter.deleteFlag ?? [];
  const key = keyText(home);
  const isListed = () => markers?.deletedKeys.some((posted) => key(deletedRow(home, posted)) === key(row));
  if (flag !== undefined && isTicked(row.values.get(flag))) return 'deleted';
  if (written) return written;
  if (!isUnsaved(domRow, markers)) return isListed() ? 'deleted' : 'stored';

  const { orderField } = home.collection;
  const isUnordered = !!home.adapter.orderField && !!orderField && row.original.get(orderField) === '';
  const fields = [...domRow.fields.values()];
  row.spare =
    isUnordered || fields.every(({ controls, initial }) => isHidden(controls[0]) || isBlank(initial));
  return 'new';
}

function isUnsaved({ home, index, row }: DomRow, markers: PostedList<string> | undefined): boolean {
  if (index !== undefined && markers?.storedCount !== undefined) return index >= Number(markers.storedCount);
  if (index !== undefined && markers?.inserted.has(index)) return true;
  // A server that renders a new row again gives it the key that the template gave it, such as ASP.NET's 0.
  const { keyFields } = home.collection;
  return row
    .key(keyFields)
    .some((text, part) => text === '' || text === home.rowTypes.hiddenDefault(keyFields[part] ?? ''));
}

/** A deleted row of which only the key is left. */
function deletedRow({ collection }: DomCollection, { entries }: PostedRow<string>): Row {
  const row = new Row();
  for (const field of collection.keyFields) {
    row.addField(field, entries.find(([name]) => name === '' || normalizePath(name) === field)?.[1] ?? '');
  }
  return row;
}

function inPostedOrder({ collection: { orderField } }: DomCollection, rows: DomRow[]): DomRow[] {
  if (orderField === undefined) return rows;
  const position = ({ fields }: DomRow) =>
    exactNumber(toText(fields.get(orderField)?.read())) ?? Number.MAX_VALUE;
  return rows.toSorted((a, b) => position(a) - position(b));
}
