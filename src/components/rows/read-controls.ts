import { EXTRA } from './markup.ts';
import { ChangeEvent } from '../../dom/change-event.ts';
import type { FieldControls } from '../../dom/controls/field.ts';
import { ROW } from '../../dom/markup.ts';
import { ownWrites } from '../../dom/own-writes.ts';
import type { ApplyOptions, Change } from '../../store/change.ts';
import type { CellError } from '../../store/row-state.ts';
import { sameOrBlank, type FieldValue } from '../../values/field-value.ts';
import { errorOfControl, hideCellError } from './cell-errors.ts';
import type { RowHost } from './host.ts';
import { nearestList, nearestRow, ownRow, renderedRows } from './registry.ts';
import type { RenderedRow } from './rendered-row.ts';

/** Reports to the store what a row's controls hold. */

/** Identifies the user's current visit to a field. Everything typed during one visit is one undo step. */
let visit = {};
/** Whether a user event is being handled. Changes that scripts make in response belong to the same undo step. */
let isUsersTurn = false;

export function beginVisit(): void {
  visit = {};
}

export function beginUsersTurn(): void {
  if (!isUsersTurn) setTimeout(() => (isUsersTurn = false));
  isUsersTurn = true;
}

/** How the user's typing in `row` is recorded. An open row is saved as a whole, and so is one step. */
export function typingOptions(row: RenderedRow): ApplyOptions {
  return { undoable: recordsEdits(row.list), group: row.isOpen ? row : visit };
}

export function recordsEdits({ host, parent }: RowHost): boolean {
  return !!host.recordsEdits || (!!parent && recordsEdits(parent.list));
}

/** The changes that would make the store agree with the row's controls. */
function differencesOf(row: RenderedRow): Extract<Change, { op: 'set' | 'error' }>[] {
  const { list, state } = row;
  const changes: Extract<Change, { op: 'set' | 'error' }>[] = [];
  for (const [field, controls] of row.fields) {
    if (field === list.store.orderField) continue;
    const value = controls.read();
    if (!sameOrBlank(value, state.value(field))) {
      hideCellError(row, field);
      const isEdit = !sameOrBlank(value, state.storedValue(field));
      changes.push({
        op: 'set',
        row: state,
        field,
        value,
        error: isEdit ? errorOf(row, field, controls, value) : undefined,
      });
    } else if (
      state.errors.size > 0 &&
      state.errors.has(field) &&
      !state.errors.get(field)?.isAdvice &&
      !errorOfControl(controls)
    ) {
      changes.push({ op: 'error', row: state, field });
    }
  }
  return changes;
}

function errorOf(
  row: RenderedRow,
  field: string,
  controls: FieldControls,
  value: FieldValue,
): CellError | undefined {
  const own = errorOfControl(controls);
  if (own || controls.disabled) return own;
  const message = row.list.hooks.map((hooks) => hooks.checkTyped?.(row, field, value)).find(Boolean);
  return message ? { message } : undefined;
}

/** Copies the controls' values into a row that is not in a store yet, such as text typed before the script ran. */
export function absorb(row: RenderedRow): void {
  const { list, state } = row;
  for (const [field, controls] of row.fields) {
    const value = controls.read();
    if (field !== list.store.orderField && !sameOrBlank(value, state.storedValue(field))) {
      state.edits.set(field, value);
    }
  }
}

/** Reads one row, and fires `mv-change` if a value has changed. Returns whether the store has changed. */
export function readRow(row: RenderedRow): boolean {
  const changes = renderedRows.get(row.state) === row && row.state.owner ? differencesOf(row) : [];
  if (changes.length === 0) return false;
  row.isKept = true;
  const [update] = row.list.apply(changes, 'edit', {
    ...(isUsersTurn && typingOptions(row)),
    fromControls: true,
  });
  if (update?.edited.size) row.list.host.dispatchEvent(new ChangeEvent('edit'));
  return !!update;
}

/** Reads the values that a script has set without firing an event. Returns whether there were any. */
export function readAll(list: RowHost): boolean {
  const rows = list.rows.filter((row) => row.state.owner && renderedRows.get(row.state) === row);
  // Inner lists come first, because the outer list's post depends on theirs.
  const inner = rows.flatMap(({ parts }) => [...parts.nested.keys()].filter(readAll));
  const changes = rows.flatMap(differencesOf);
  const updates = changes.length > 0 ? list.apply(changes, 'edit', { fromControls: true }) : [];
  return updates.length + inner.length > 0;
}

/** Updates the marks and the post of `row`, and of the rows that hold it. */
export function refreshRow(row: RenderedRow | undefined): void {
  for (let current = row; current?.state.owner; current = current.list.parent) {
    const { list } = current;
    if (list.post?.update(current)) for (const hooks of list.hooks) hooks.rowStateChanged?.(current);
    else list.render();
  }
}

/** Reads a row again after another script has changed its markup. */
export function rescan(row: RenderedRow): void {
  if (!row.state.owner || renderedRows.get(row.state) !== row) return;
  row.wake();
  ownWrites(() => {
    row.scan();
    row.list.notify((hooks) => hooks.bindRow?.(row));
  });
  if (!readRow(row)) ownWrites(() => refreshRow(row));
}

/** Follows what other scripts have done to the markup of any list. */
export function followMutations(records: MutationRecord[]): void {
  const lists = new Set<RowHost>();
  const rows = new Set<RenderedRow>();
  for (const { type, target, attributeName, addedNodes, removedNodes } of records) {
    const list = nearestList(target);
    const isTextOnly =
      type === 'childList' && ![...addedNodes, ...removedNodes].some((node) => node instanceof Element);
    if (!list || isTextOnly) continue;
    // What a detail row holds is not the list's markup.
    if (list.host.contains((target as Partial<Element>).closest?.(`[${EXTRA}]`) ?? null)) continue;
    const row =
      attributeName === ROW
        ? undefined
        : (ownRow(list, target) ?? (list.ownsFields ? undefined : nearestRow(target)));
    if (row) rows.add(row);
    else if (type === 'childList' || attributeName === ROW) lists.add(list);
  }
  // Outer lists come first, because reading one again also reads everything in it.
  for (const list of [...lists].sort((a, b) => a.depth - b.depth)) list.host.resync();
  for (const row of rows) rescan(row);
}
