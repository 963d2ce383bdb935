import { ChangeEvent } from '../../../dom/change-event.ts';
import { say } from '../../../dom/messages/screen-messages.ts';
import { ownWrites } from '../../../dom/own-writes.ts';
import { faultOfCell } from '../../../model/value-check.ts';
import type { Change } from '../../../store/change.ts';
import type { RowState } from '../../../store/row-state.ts';
import { toText, type FieldValue } from '../../../values/field-value.ts';
import { findValue, normalizePath } from '../../../values/path.ts';
import { fieldNamed, toData } from '../../../values/to-data.ts';
import { ask } from '../../dialog/ask.ts';
import { publish } from '../../rows/editing/operations.ts';
import { RowEvent } from '../../rows/events.ts';
import { currentState } from '../../rows/keys.ts';
import { renderedRows } from '../../rows/registry.ts';
import { whyTooFew } from '../../rows/rules.ts';
import { RowSaveEvent } from '../../rows/saving/events.ts';
import { renderState } from '../../rows/templates/create-row.ts';
import type { GridHost } from '../grid-host.ts';
import { formatOfColumn, messageOf } from '../row-check.ts';
import { saveFields, storeSaved, withValues, type Saved } from '../save-fields.ts';
import { endpointOf, erasing } from '../saving.ts';
import { askForValues } from './bulk-dialog.ts';
import { checkCount, runJob, type Bulk, type Target } from './bulk-run.ts';
import { awaitsFormulas, startFormulas } from '../../rows/await-formulas.ts';

async function deleteSelected(bulk: Bulk): Promise<void> {
  const { list, selected } = bulk;
  const { host, notices, store } = list;
  const isBatch = list.mode === 'batch';
  const tooFew = !store.isPage && whyTooFew(list, selected.count);
  if (tooFew) notices.alert(tooFew);
  if (tooFew || !checkCount(bulk)) return;
  const count = say(host, 'selectedCount', { count: selected.count });
  if (
    (!isBatch || host.confirmDelete) &&
    !(await ask(host, () => say(host, 'confirmDeleteSelected'), count))
  ) {
    return;
  }

  const deleted: [Target, RowEvent][] = [];
  await runJob(bulk, {
    heading: say(host, 'deleteSelected'),
    operation: 'delete',
    failed: 'deleteFailed',
    async each(target) {
      const { data, state } = target;
      const [element, position] = elementOf(list, target);
      const eventOf = (type: 'mv-before-row-delete' | 'mv-row-delete') =>
        new RowEvent(type, element, position, state.type);
      if (!host.dispatchEvent(eventOf('mv-before-row-delete'))) return say(host, 'rowNotAllowed');
      if (!isBatch) await endpointOf(list, state)?.delete(data);
      deleted.push([target, eventOf('mv-row-delete')]);
      return undefined;
    },
    flush() {
      if (deleted.length === 0) return;
      if (isBatch) {
        publish(
          list.apply(
            deleted.map(([{ state }]) => ({ op: 'delete', row: state })),
            'delete',
            { undoable: true },
          ),
        );
      } else {
        list.apply(
          deleted.flatMap(([{ state }]) => [currentState(list, state) ?? []].flat().flatMap(erasing)),
          'delete',
        );
        host.dispatchEvent(new ChangeEvent('delete'));
        if (store.isPage) list.source?.reload();
      }
      for (const [, event] of deleted) host.dispatchEvent(event);
      if (isBatch && !host.confirmDelete) notices.offerUndo(list.translate('deleted'));
    },
  });
}

/** The row events carry an element, so a row that has none is rendered for them, outside the page. */
function elementOf(list: GridHost, { state }: Target): [element: HTMLElement, position: number] {
  const known = renderedRows.get(state);
  const row = known ?? ownWrites(() => renderState(list, state));
  if (row && !known) list.discard(row);
  return [row?.element ?? list.host, row?.position ?? -1];
}

async function editSelected(bulk: Bulk): Promise<void> {
  const { list } = bulk;
  const { host, store, table } = list;
  const given = checkCount(bulk) && (await askForValues(list, bulk.selected.count));
  if (!given) return;
  if (awaitsFormulas(list, host)) await startFormulas(list);

  const changes: Change[] = [];
  const saved: Saved[] = [];
  await runJob(bulk, {
    heading: say(host, 'editSelected'),
    operation: 'edit',
    failed: 'updateFailed',
    async each({ data, state }) {
      const columns = table.columnsOf(state.type);
      const columnOf = (field: string) => fieldNamed(columns, normalizePath(field));
      if (given.some(({ column }) => columnOf(column.field)?.readonly ?? true)) {
        return say(host, 'rowNotAllowed');
      }
      const fields = given.flatMap(({ values }) => [...values]);
      const error = rangeError(list, state, new Map(fields));
      if (error) return error;
      if (list.mode === 'batch') {
        for (const [field, value] of fields) changes.push({ op: 'set', row: state, field, value });
        return undefined;
      }
      const values = new Map(
        fields.map(([field, value]) => [
          field,
          toData(columnOf(field), value, findValue(data, field) ?? store.sampleOf(field)),
        ]),
      );
      const complete = (row: unknown) => list.formulas?.withResults(row, values) ?? values;
      const wanted = withValues(data, complete(data));
      if (!host.dispatchEvent(new RowSaveEvent('mv-before-row-save', wanted, data, state.type))) {
        return say(host, 'rowNotAllowed');
      }
      const endpoint = endpointOf(list, state);
      saved.push([data, endpoint ? await saveFields(endpoint, data, values, complete) : wanted]);
      return undefined;
    },
    flush() {
      publish(list.apply(changes, 'edit', { undoable: true }));
      if (saved.length === 0) return;
      storeSaved(list, saved);
      bulk.selected.takeSaved(saved);
      host.dispatchEvent(new ChangeEvent('save'));
    },
  });
}

/** `minField` and `maxField` compare two values of one row, so the dialog cannot check them. */
function rangeError(list: GridHost, state: RowState, given: Map<string, FieldValue>): string | undefined {
  const valueOf = (field?: string) =>
    (field && toText(given.get(normalizePath(field)) ?? state.value(normalizePath(field)))) || undefined;
  for (const column of list.table.columnsOf(state.type)) {
    const { field, label, maxField, minField } = column;
    const value = valueOf(field);
    const isChanged = [field, minField, maxField].some((name) => name && given.has(normalizePath(name)));
    if (!value || !isChanged || !(minField ?? maxField)) continue;
    const bounded = { ...column, min: valueOf(minField), max: valueOf(maxField) };
    const fault = faultOfCell(bounded, value, formatOfColumn(column, list), false);
    if (fault) return `${label}: ${messageOf(list, fault)}`;
  }
  return undefined;
}

export const bulkActions = { 'delete-selected': deleteSelected, 'edit-selected': editSelected };
