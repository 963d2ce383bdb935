import { HOLDER } from '../../../dom/controls/hidden-fields.ts';
import type { Feature } from '../host.ts';
import { placeAt } from '../new-row-place.ts';
import { Post } from '../posting/post.ts';
import { rowCount } from '../posting/row-count.ts';
import { isKnownRow } from '../registry.ts';
import { deleteFlag } from './delete-flag.ts';
import { hydrate } from './hydrate.ts';
import { rowOfKey, takeLooseFields } from './loose-fields.ts';
import { misfitOf } from './misfit.ts';
import { addRow, deleteRow, moveRows, reset, stepHistory } from './operations.ts';
import { reconcile } from './reconcile.ts';
import { recordEditing } from './record-editing.ts';
import { rowMarks } from './row-marks.ts';
import { ServerErrors } from './server-errors.ts';
import { wakingRows } from './sleeping-rows.ts';

/** Editing in place: it takes over the server's markup, follows typing, adds, deletes and moves rows, and posts them. */
export const listEditing: Feature = (list, signal) => {
  const serverErrors = new ServerErrors(list);
  list.post = new Post(list);
  list.editor = {
    misfitOf: (elements) => misfitOf(list, elements),
    readMarkup(elements, isSameContainer) {
      const isReplaced =
        list.rows.length > 0
          ? elements.length > 0 && !elements.some((element) => isKnownRow(list, element))
          : list.store.storedCount === 0;
      if (isSameContainer && list.post?.isIntact && !isReplaced) reconcile(list, elements);
      else hydrate(list, elements);
    },
    takeDeleted(elements) {
      // A server that renders a rejected post lists the deleted rows. Any in our own holder come from a copy of the
      // page.
      const isServers =
        list.store.length + list.store.storedCount === 0 && !list.host.querySelector(`:scope > ${HOLDER}`);
      const { deletedKeys } =
        list.mode === 'batch' || list.store.generation === 0
          ? takeLooseFields(list, elements)
          : { deletedKeys: [] };
      return isServers ? deletedKeys.map((posted) => rowOfKey(list, posted)) : [];
    },
    add(data, rowType, index) {
      const place =
        index === undefined
          ? undefined
          : list.mode === 'batch'
            ? { index }
            : placeAt(list, Math.max(index, 0));
      return addRow(list, data, rowType, place);
    },
    delete: deleteRow,
    move: (row, index) => moveRows([row], list, index),
    stepHistory: (direction) => stepHistory(list, direction).length > 0,
    reset: () => reset(list),
    showErrors: (errors) => serverErrors.set(errors),
  };
  signal.addEventListener('abort', () => {
    list.post?.clear();
    list.editor = list.post = undefined;
  });

  return [
    ...recordEditing(list, signal),
    ...rowCount(list, signal),
    ...wakingRows(list, signal),
    deleteFlag(),
    rowMarks(list),
    serverErrors,
  ];
};
