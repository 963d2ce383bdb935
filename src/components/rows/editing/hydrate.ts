import { byPosition } from '../../../store/positions.ts';
import type { RowState } from '../../../store/row-state.ts';
import { toText } from '../../../values/field-value.ts';
import type { RowHost } from '../host.ts';
import { detectKeys, keyOfRow } from '../keys.ts';
import { forgetServerRows, protectHiddenInputs } from '../posting/restored-values.ts';
import type { RenderedRow } from '../rendered-row.ts';
import { detectStored, isMarkedDeleted, mayBeStored } from './adopt-row.ts';
import { rowOfKey, takeLooseFields } from './loose-fields.ts';
import { takeOverLazily } from './sleeping-rows.ts';

/** Reads the whole list from the markup, and discards the previous state. */
export function hydrate(list: RowHost, elements: readonly HTMLElement[]): void {
  const { adapter, store } = list;
  const markers = takeLooseFields(list, elements);
  forgetServerRows(list);
  const rows = takeOverLazily(list, elements);
  detectKeys(list, statesOf(rows), elements.some(mayBeStored));
  protectHiddenInputs(list, rows);
  const stored = new Set(rows.filter((row) => detectStored(row, markers)));

  // A deleted row may be rendered, or only be listed by its key, or both.
  const keyOf = ({ state }: { state: RowState }) => keyOfRow(list, state);
  const listed = [...markers.flagged, ...markers.deletedKeys].map((posted) => ({
    state: rowOfKey(list, posted),
    serial: markers.storedCount === undefined ? -1 : posted.index,
  }));
  const isKeyed = listed.length > 0 && store.keyFields.length > 0;
  const listedKeys = new Set(isKeyed ? listed.map(keyOf) : []);
  const renderedKeys = new Set(isKeyed ? [...stored].map(keyOf) : []);
  const isDeleted = (row: RenderedRow) =>
    isMarkedDeleted(row) || (isKeyed && stored.has(row) && listedKeys.has(keyOf(row)));
  const deleted = new Set(rows.filter(isDeleted));
  for (const { element } of deleted) element.remove();

  // A copy of the page shows the rows as they were moved. Their serial numbers tell the server's order.
  const loaded = [...stored, ...listed.filter((row) => !renderedKeys.has(keyOf(row)))];
  loaded.sort((a, b) => a.serial - b.serial);
  // Django's `ORDER` counts the stored rows from 1, whether or not the page renders it.
  const { orderField } = store;
  for (const [index, { state }] of orderField && store.impliesPositions ? loaded.entries() : []) {
    if (orderField && !state.original.has(orderField)) state.original.set(orderField, String(index + 1));
  }

  // Rails, Django and Symfony render a rejected post's rows in their stored order, and not as they were posted.
  const shown = rows.filter((row) => !deleted.has(row));
  const isByIndex = (adapter.deleteFlag ?? adapter.firstNewIndex) && orderField !== undefined;
  const ordered = isByIndex
    ? byPosition(shown, ({ fields }) => toText(fields.get(orderField)?.read()))
    : shown;
  store.loadRows(statesOf(ordered), statesOf(loaded));
}

function statesOf(rows: readonly { state: RowState }[]): RowState[] {
  return rows.map(({ state }) => state);
}
