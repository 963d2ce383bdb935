import { byPosition } from '../../../store/positions.ts';
import { Row } from '../../../store/row.ts';
import type { PostedRow } from '../../../server-adapters/read-list.ts';
import { toText } from '../../../values/field-value.ts';
import { normalizePath } from '../../../values/path.ts';
import type { DomCollection } from '../list-controller.ts';
import type { DomRow } from '../rendered-row.ts';
import { checkKeys, implyPositions, keyText, settleKeys } from '../keys.ts';
import { takeLooseFields } from './loose-fields.ts';
import { isMarkedDeleted, mayBeStored, settleStored, takeOver } from './adopt-row.ts';

/** Reads the whole list from the markup, forgetting whatever was known. */
export function hydrate(dom: DomCollection, elements: readonly HTMLElement[]): void {
  const { adapter, collection } = dom;
  const markers = takeLooseFields(dom, elements);
  const rows = elements.map((element) => takeOver(dom, element));
  settleKeys(dom, modelsOf(rows), elements.some(mayBeStored));
  const stored = new Set(rows.filter((row) => settleStored(row, markers)));

  // A deleted row may be rendered, or only be listed by its key, or both.
  const keyOf = keyText(dom);
  const listed = [...markers.flagged, ...markers.deletedKeys].map((posted) => ({
    row: rowOfKey(dom, posted),
    serial: markers.storedCount === undefined ? -1 : posted.index,
  }));
  const isKeyed = listed.length > 0 && collection.keyFields.length > 0;
  const listedKeys = new Set(isKeyed ? listed.map(({ row }) => keyOf(row)) : []);
  const renderedKeys = new Set(isKeyed ? modelsOf([...stored]).map(keyOf) : []);
  const isDeleted = (row: DomRow) =>
    isMarkedDeleted(row) || (isKeyed && stored.has(row) && listedKeys.has(keyOf(row.row)));
  const deleted = new Set(rows.filter(isDeleted));
  for (const { element } of deleted) element.remove();

  // A copy of the page shows the rows as they were moved. Their serial numbers tell the server's order.
  const loaded = [...stored, ...listed.filter(({ row }) => !renderedKeys.has(keyOf(row)))];
  loaded.sort((a, b) => a.serial - b.serial);
  implyPositions(dom, modelsOf(loaded));

  // Where a deleted row stays in the post, the server renders the rows again by index and not as they were ordered.
  const shown = rows.filter((row) => !deleted.has(row));
  collection.load(modelsOf(adapter.deleteFlag ? inPostedOrder(dom, shown) : shown), modelsOf(loaded));
  checkKeys(dom);
}

function modelsOf(rows: readonly { row: Row }[]): Row[] {
  return rows.map(({ row }) => row);
}

export function rowOfKey({ collection }: DomCollection, { entries }: PostedRow<string>): Row {
  const row = new Row();
  for (const field of collection.keyFields) {
    row.addField(field, entries.find(([name]) => name === '' || normalizePath(name) === field)?.[1] ?? '');
  }
  return row;
}

function inPostedOrder({ collection: { orderField } }: DomCollection, rows: DomRow[]): DomRow[] {
  if (orderField === undefined) return rows;
  return byPosition(rows, ({ fields }) => toText(fields.get(orderField)?.read()));
}
