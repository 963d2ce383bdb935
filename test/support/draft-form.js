// A form for tests of drafts that need no page: real stores, loaded from a record, which a server can save.
import { capture } from '../../src/store/drafts/capture.ts';
import { mergerOf } from '../../src/store/drafts/merge-draft.ts';
import { restorationOf, stepsOf } from '../../src/store/drafts/restore.ts';
import { RowState } from '../../src/store/row-state.ts';
import { RowStore } from '../../src/store/row-store.ts';

let lastKey = 1000;

/** A row as markup gives it. An array is a nested list, whose rows have an `id` unless the list is `keyless`. */
export function rowOf(data) {
  const row = new RowState();
  for (const [field, value] of Object.entries(data)) {
    if (!Array.isArray(value)) row.original.set(field, value);
    else {
      const store = Object.assign(new RowStore(), {
        parent: row,
        keyFields: field === 'keyless' ? [] : ['id'],
      });
      const rows = value.map(rowOf);
      store.loadRows(
        rows,
        rows.filter((each) => each.original.get('id') !== ''),
      );
      row.lists.set(field, store);
    }
  }
  return row;
}

/** `blank` is what the template of a new row holds. */
export function formOf(record, blank) {
  const root = rowOf(record);
  const store = new RowStore();
  store.loadRows([root], [root]);
  for (const list of root.lists.values()) list.parent = undefined;
  return {
    root,
    store,
    unmatched: new Map(),
    isSingle: () => false,
    omits: (_, field) => field === 'password',
    isHidden: (_, field) => field === 'id',
    lookupText: () => undefined,
    open() {},
    createRow: (_, { base }) => rowOf({ ...blank, ...base, ...('id' in blank && { id: '' }) }),
    mayEdit: (row, field) => row.original.has(field),
    mayDelete: () => true,
  };
}

/** What the form shows. */
export function shown(row) {
  const values = row.fields.map((field) => [field, row.value(field)]);
  return Object.fromEntries([
    ...values,
    ...[...row.lists].map(([name, { rows }]) => [name, rows.map(shown)]),
  ]);
}

/** The record after a server has stored the form, and given the new rows their keys. */
export function saved({ root }) {
  return JSON.parse(JSON.stringify(shown(root)), (name, value) =>
    name === 'id' && !value ? String(++lastKey) : value,
  );
}

/** The form's changes, as they come back from storage. */
export const draftOf = (form, rejected) => JSON.parse(JSON.stringify(capture(form, rejected).changes));

/** Restores the draft. `choose` is asked about each difference in which the user has a part. */
export function restore(form, draft, { sent = [], choose = () => 'mine' } = {}) {
  const merged = mergerOf(
    form,
    draft,
    sent,
  )((difference) => (difference.isEdited ? choose(difference) : 'theirs'));
  const restoration = restorationOf(form, merged);
  for (const step of stepsOf(restoration)) form.store.apply(step, 'edit', { undoable: true });
  return restoration;
}
