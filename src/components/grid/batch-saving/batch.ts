import { type Change, discarding } from '../../../store/change.ts';
import { dataOf, originalData, pendingRows, type Changes } from '../../../store/data.ts';
import { merge } from '../../../store/merge.ts';
import type { RowState } from '../../../store/row-state.ts';
import { isSame, versionOf, type Version } from '../../../store/version.ts';
import { holdsFiles } from '../../../values/field-value.ts';
import { withPath } from '../../../values/path.ts';
import { readAll } from '../../rows/read-controls.ts';
import { omissionOf } from '../../rows/saving/draft.ts';
import { newId } from '../../rows/saving/sender.ts';
import { forgetRows, showMerged } from '../../rows/saving/show-merged.ts';
import type { GridHost } from '../grid-host.ts';
import { addKeyFields, saveTargetOf } from '../saving.ts';

/** A grid's changes at one moment. */
export interface Batch extends Record<keyof Changes, Version[]> {
  /** A batch whose outcome is unknown is sent again under the same id. */
  readonly id: string;
  /** The store's version, which tells whether rows have been added, deleted or moved since. */
  readonly version: number;
}

export function batchOf(list: GridHost): Batch {
  const { store } = list;
  readAll(list);
  const deleted = store.deleted.map((row) => versionOf(row, originalData(row)));
  const batch: Batch = { id: newId(), version: store.version, inserted: [], updated: [], deleted };
  for (const [row, index] of pendingRows(store)) {
    batch[store.isStored(row) ? 'updated' : 'inserted'].push(currentVersion(list, row, index));
  }
  return batch;
}

export function isEmpty({ deleted, inserted, updated }: Batch): boolean {
  return deleted.length + inserted.length + updated.length === 0;
}

export function currentVersion(list: GridHost, row: RowState, index?: number): Version {
  const omits = (each: RowState, field: string) => omissionOf(each, field, each.owner?.keyFields ?? []);
  let data = dataOf(row, { index, omits });
  for (const [path, value] of saveTargetOf(list, row).implied?.(data) ?? []) {
    data = withPath(data, path, value);
  }
  return versionOf(row, data);
}

/** Records that the server has stored the batch. What the user has changed meanwhile stays, for the next save. */
export function storeBatch(list: GridHost, batch: Batch, saved: ReadonlyMap<Version, unknown>): void {
  const { store } = list;
  readAll(list);
  const isInOrder = store.version === batch.version;
  const updated = new Set(batch.updated);
  const changes: Change[] = [];
  const merges = [];
  for (const [sent, data] of saved) {
    const { row } = sent;
    // Its edit was taken back, and then another page was loaded.
    if (updated.has(sent) && row.storedIn !== store) continue;
    addKeyFields(list, row);
    const now = row.owner ? currentVersion(list, row) : sent;
    // The server has the chosen files now.
    const sentFiles = discarding(row).filter(
      (change) => change.op === 'set' && holdsFiles(row.value(change.field)),
    );
    if (isSame(sent, now)) changes.push(...sentFiles, { op: 'stored', row, data });
    else merges.push(merge(now, [sent], data, { isReply: true }));
  }
  // A row whose key was edited is among the deleted and the inserted ones.
  const gone = batch.deleted.filter(({ row }) => !batch.inserted.some((each) => each.row === row));
  store.history.clear();
  forgetRows(
    list,
    gone.map(({ row }) => row),
    store.keyFields,
  );
  list.apply(changes, 'save');
  for (const merged of merges) showMerged(list, merged);
  if (isInOrder && store.added.size === 0) list.apply([{ op: 'ordered' }], 'save');
  list.render();
}
