/** The rows that an export writes, and that an import compares with: on all pages, with their unsaved changes. */

import { inStrides } from '../../../query/work.ts';
import { dataOf, originalData } from '../../../store/data.ts';
import { type RowId, RowState } from '../../../store/row-state.ts';
import { identityOf } from '../../../values/key.ts';
import { type CompiledColumn, hasField } from '../../rows/columns/columns.ts';
import { awaitsFormulas, startFormulas } from '../../rows/await-formulas.ts';
import { readAll } from '../../rows/read-controls.ts';
import type { GridHost } from '../grid-host.ts';
import { identityAt } from '../row-identity.ts';
import type { Task } from './task.ts';
import { absentRow } from '../absent-row.ts';

export interface GridRow {
  /** As the user sees it. */
  readonly data: unknown;
  /** As the server has it now. Undefined for a new row. */
  readonly stored: unknown;
  /** Undefined for a row on another page. */
  readonly id: RowId | undefined;
}

/** `found` are the rows that the query finds, in its order. */
export async function rowsOf(list: GridHost, task: Task, scope: 'found' | 'all'): Promise<GridRow[]> {
  const { source, store } = list;
  if (awaitsFormulas(list, list.host)) await task.wait(startFormulas(list));
  const { filter, search, sort } = source?.query ?? {};
  const query =
    scope === 'all' ? {} : { ...(filter && { filter }), ...(search && { search }), ...(sort && { sort }) };
  const fetched = await task.wait(source?.findAll({ query, signal: task.signal, onProgress: task.report }));
  readAll(list);
  const rowAt = (id: RowId): GridRow => {
    const state = store.states.get(id);
    if (!state) return { data: store.data[id], stored: store.data[id], id };
    return { data: dataOf(state), stored: state.storedIn === store ? originalData(state) : undefined, id };
  };
  if (!store.isPage || !fetched) {
    const ids = scope === 'all' ? store.order.toArray() : list.listed.all(true);
    const rows: GridRow[] = [];
    await task.run(
      inStrides(ids.length, (start, end) => rows.push(...ids.slice(start, end).map(rowAt)), [0, 1], 1024),
    );
    return rows;
  }

  const loaded = store.order
    .toArray()
    .filter((id) => store.has(id) && store.states.get(id)?.origin === undefined);
  const ids = new Map(loaded.map((id) => [identityAt(store, id), id]));
  const deleted = new Set(store.deleted.map((state) => identityOf(store.keyFields, originalData(state))));
  const rows = fetched.rows.flatMap((stored): GridRow | [] => {
    const identity = identityOf(store.keyFields, stored);
    const id = ids.get(identity);
    const state = id === undefined ? undefined : store.states.get(id);
    if (deleted.has(identity)) return [];
    return { data: state?.changed ? dataOf(state, { stored: { data: stored } }) : stored, stored, id };
  });
  return [...rows, ...[...store.added].map(({ id }) => rowAt(id))];
}

export function stateOf({ store }: GridHost, { id, stored }: GridRow): RowState {
  return id === undefined ? absentRow(store, stored) : store.peek(id);
}

export interface Exported {
  readonly columns: readonly CompiledColumn[];
  readonly rows: readonly unknown[];
  /** What the server has for those of `rows` that may have unsaved changes. Undefined for a new row. */
  readonly unsaved?: ReadonlyMap<unknown, unknown>;
  /** The rows are the summaries of groups. */
  readonly isSummary: boolean;
}

/** The columns that are shown, and the selected rows or else all that the query finds. */
export async function exportedOf(list: GridHost, task: Task, onlySelected: boolean): Promise<Exported> {
  const { host, source, table, tracks } = list;
  const isSummary = !!source?.query.group && typeof host.groupRows !== 'string' && !onlySelected;
  const groups = isSummary ? await task.wait(source.findAll({ signal: task.signal })) : undefined;
  if (groups?.columns) return { columns: groups.columns, rows: groups.rows, isSummary };
  const shown = tracks.all.length > 0 ? tracks.shown.map(({ index }) => table.columns[index]) : table.columns;
  const columns = (shown.length > 0 ? shown : table.allColumns.filter(({ hidden }) => !hidden))
    .filter((column) => column !== undefined)
    .filter(hasField);
  const rows = await (onlySelected ? selectedRows(list, task) : rowsOf(list, task, 'found'));
  const unsaved = new Map(
    rows.filter(({ data, stored }) => data !== stored).map(({ data, stored }) => [data, stored]),
  );
  return { columns, rows: rows.map(({ data }) => data), unsaved, isSummary: false };
}

async function selectedRows(list: GridHost, task: Task): Promise<GridRow[]> {
  const { selection, store } = list;
  const found = (await rowsOf(list, task, 'found')).filter((row) =>
    selection.includes?.(row.stored ?? row.data, row.id),
  );
  if (selection.all || found.length >= selection.count) return found;
  // Rows that were selected under another filter are selected still.
  const identity = ({ data, id }: GridRow) => id ?? identityOf(store.keyFields, data);
  const known = new Set(found.map(identity));
  const others = (await rowsOf(list, task, 'all')).filter((row) => !known.has(identity(row)));
  return [...found, ...others.filter((row) => selection.includes?.(row.stored ?? row.data, row.id))];
}
