import { ownWrites } from '../../dom/own-writes.ts';
import type { Change } from '../../store/change.ts';
import type { RowState } from '../../store/row-state.ts';
import { keyText } from '../../values/key-text.ts';
import { identityOf, keyIn } from '../../values/key.ts';
import { findValue } from '../../values/path.ts';
import { renderedRows } from '../rows/registry.ts';
import { canAdd } from '../rows/rules.ts';
import { RowSaveEvent } from '../rows/saving/events.ts';
import type { Endpoint, SaveTarget } from '../rows/saving/save-target.ts';
import type { GridHost } from './grid-host.ts';
import { settingOf } from './row-type-settings.ts';
import { isSketch, rowInHtml } from './served-rows.ts';
import { endpointAt } from '../rows/saving/load-saving.ts';
import { formerSources } from './row-source.ts';

/** Where a grid's rows are saved, for open rows and detail dialogs alike. */

/** A row, or the type of one that is yet to be added. Its `origin` takes the place of the grid's `src`. */
type RowKind = Partial<Pick<RowState, 'type' | 'origin'>>;

/** Returns undefined if rows are saved only in the page. */
export function endpointOf(list: GridHost, row: RowKind): Endpoint | undefined {
  const { type, origin } = row;
  const given = settingOf(list, type, 'src');
  const isOfType = given !== list.host.src;
  const { dataSource } = list.host;
  // A batch posts its rows, unless the source can save a detail dialog.
  const own = dataSource && (list.mode === 'batch' ? dataSource.update && dataSource : dataSource);
  const source = isOfType ? given : (formerSources.get(row) ?? origin ?? own ?? given);
  if (!source) return undefined;
  return endpointAt(list, source, {
    isOfType,
    isSketch,
    readHtml: (html, known) => rowInHtml(list, html, known),
    isListed: (row) => (origin === undefined ? list.source?.isListed(row) : undefined),
  });
}

export function saveTargetOf(list: GridHost, row: RowKind): SaveTarget {
  const { edits, store, table } = list;
  const { type: rowType } = row;
  return {
    list,
    edits,
    endpoint: endpointOf(list, row),
    // In a batch, a dialog's file waits for the post in its cell.
    keepsFiles: (path) =>
      list.mode === 'immediate' ||
      table
        .columnsOf(rowType)
        .some((each) => each.field === path && each.type === 'file' && !each.detailOnly),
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

/** A new row that the server has stored must post its key from now on. */
export function addKeyFields({ hasEveryRow, store }: GridHost, state: RowState): void {
  const row = renderedRows.get(state);
  if (!row || !hasEveryRow || row.isStored) return;
  const missing = store.keyFields.filter((field) => !row.fields.has(field));
  ownWrites(() => row.addHidden(missing.map((field) => [field, ''])));
}

/** The changes that record a save. */
export function storing(list: GridHost, row: RowState, data: unknown, keep?: readonly string[]): Change[] {
  return [...erasingTwins(list, row, data), { op: 'stored', row, data, keep }];
}

/**
 * The reply to a retried add may come after a reload has brought the same row. If the user is editing that twin, it
 * stays until it is closed.
 */
export function erasingTwins({ rowEditor, rows, store }: GridHost, row: RowState, data: unknown): Change[] {
  const isListed = (row.storedIn === store && !row.isStray) || row.origin !== undefined;
  const key = isListed ? undefined : keyIn(store.keyFields, data);
  return rows.flatMap((other) => {
    const { state } = other;
    if (!key || state === row || state.storedIn !== store) return [];
    if (identityOf(store.keyFields, state.source) !== keyText(key)) return [];
    if (!rowEditor?.editOf(other)) return erasing(state);
    state.isStray = true;
    return [];
  });
}

/** The changes that record that the server has deleted a row. */
export function erasing(row: RowState): Change[] {
  return [
    { op: 'delete', row },
    { op: 'forget', row },
  ];
}
