import { shownControl } from '../../dom/controls/control.ts';
import { dismissAt } from '../../dom/controls/errors.ts';
import type { Update } from '../../store/change.ts';
import { showCellErrors } from './cell-errors.ts';
import type { RowHost } from './host.ts';
import { detectKeys, firstRows } from './keys.ts';
import { refreshRow } from './read-controls.ts';
import { connected, renderedRows } from './registry.ts';
import { showStored } from './templates/create-row.ts';

/** Makes the page and the post follow a change in the store. */
export function showUpdate(list: RowHost, update: Update): void {
  const { edited, options, store, stored, validated } = update;
  for (const state of [...update.rows, ...stored.keys()]) renderedRows.get(state)?.wake();
  // A nested list's changes live in its element.
  for (let row = list.parent; row; row = row.list.parent) row.isKept = true;
  for (const [state, kept] of options.fromControls ? [] : stored) {
    const row = renderedRows.get(state);
    if (row && list.mode !== 'batch' && !row.isOpen) list.discard(row);
    else if (row) {
      showStored(row, kept);
      const fields = [...new Set([...row.fields.keys(), ...Object.keys(state.source ?? {})])];
      list.notify((hooks) => hooks.rowEdited?.(row, fields));
    }
  }
  const states = new Set([...edited.keys(), ...validated.keys()]);
  for (const state of states) {
    const row = renderedRows.get(state);
    // In immediate mode a closed row shows its saved values. The saver opens it when it reaches that row.
    if (!row || (list.mode === 'immediate' && !row.isOpen)) continue;
    const fields = edited.get(state) ?? [];
    if (!options.fromControls) row.showValues(fields);
    for (const field of fields) {
      for (const control of row.fields.get(field)?.controls ?? []) {
        dismissAt(shownControl(control), row.element);
      }
    }
    if (fields.length > 0) list.notify((hooks) => hooks.rowEdited?.(row, fields));
    showCellErrors(row, [...fields, ...(validated.get(state) ?? [])], options.fromControls);
  }
  // The first row of an empty list may be the first to show what kind of rows these are.
  if (update.isStructural && store.data.length === 0 && store.storedCount <= update.storedDelta) {
    detectKeys(list, firstRows(store), store.storedCount > 0);
  }
  list.notify((hooks) => hooks.update?.(update));

  const [only, other] = states;
  const row = only && !other && !update.isStructural ? renderedRows.get(only) : undefined;
  if (row?.element.parentNode) refreshRow(row);
  else {
    list.render();
    refreshRow(list.parent);
  }
  for (const each of options.undoable || update.isStructural ? connected : []) {
    if (each.store.history === store.history) each.notify((hooks) => hooks.historyChanged?.());
  }
}
