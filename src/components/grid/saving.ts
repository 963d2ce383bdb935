import type { Change } from '../../store/change.ts';
import type { RowState } from '../../store/row-state.ts';
import { keyText } from '../../values/key-text.ts';
import { identityOf, keyIn } from '../../values/key.ts';
import { findValue } from '../../values/path.ts';
import { canAdd } from '../rows/rules.ts';
import { Endpoint } from '../rows/saving/endpoint.ts';
import { RowSaveEvent } from '../rows/saving/events.ts';
import type { SaveTarget } from '../rows/saving/save-target.ts';
import type { GridHost } from './grid-host.ts';
import { settingOf } from './row-type-settings.ts';
import { rowInHtml } from './served-rows.ts';

/** Where a grid's rows are saved, for open rows and detail dialogs alike. */

/** Returns undefined if rows are saved only in the page. A row's `origin` takes the place of the grid's `src`. */
export function endpointOf(
  list: GridHost,
  rowType: string | undefined,
  origin?: string,
): Endpoint | undefined {
  const given = settingOf(list, rowType, 'src');
  const isOfType = given !== list.host.src;
  const src = isOfType ? given : (origin ?? given);
  if (!src) return undefined;
  return new Endpoint(list, src, {
    isOfType,
    readHtml: (html, known, etag) => rowInHtml(list, html, known, etag),
  });
}

export function saveTargetOf(list: GridHost, rowType: string | undefined, origin?: string): SaveTarget {
  const { edits, store, table } = list;
  return {
    list,
    edits,
    endpoint: endpointOf(list, rowType, origin),
    addFailed: 'addFailed',
    get columns() {
      return table.columnsOf(rowType);
    },
    get keyFields() {
      return store.keyFields;
    },
    get mayAdd() {
      return canAdd(list, list.rowTypes.find(rowType));
    },
    sampleOf: (path) => store.sampleOf(path),
    implied(data) {
      const { typeField } = list.settings;
      return typeField && rowType && !findValue(data, typeField) ? [[typeField, rowType]] : [];
    },
    eventOf: (isBefore, data, previous) =>
      new RowSaveEvent(isBefore ? 'mv-before-row-save' : 'mv-row-save', data, previous, rowType),
    reload: () => list.source?.reload(),
  };
}

/** The changes that record a save. The reply to a retried add may come after a reload has brought the same row. */
export function storing(
  { rows, store }: GridHost,
  row: RowState,
  data: unknown,
  keep?: readonly string[],
): Change[] {
  const key = row.storedIn === store || row.origin !== undefined ? undefined : keyIn(store.keyFields, data);
  const duplicates = rows.filter(
    ({ state }) =>
      key &&
      state !== row &&
      state.storedIn === store &&
      identityOf(store.keyFields, state.source) === keyText(key),
  );
  return [...duplicates.flatMap(({ state }) => erasing(state)), { op: 'stored', row, data, keep }];
}

/** The changes that record that the server has deleted a row. */
export function erasing(row: RowState): Change[] {
  return [
    { op: 'delete', row },
    { op: 'forget', row },
  ];
}
