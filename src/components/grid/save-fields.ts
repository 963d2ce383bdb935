/** Saves some fields of rows that are not open for editing: after a move, or for all the selected rows. */

import { asFailure, Failure } from '../../dom/http/failure.ts';
import type { RowState } from '../../store/row-state.ts';
import { sameIn } from '../../store/version.ts';
import { identityOf } from '../../values/key.ts';
import { findPath, sameData, withPath } from '../../values/path.ts';
import { isCustom, valueIn } from '../rows/columns/columns.ts';
import { rememberFocus } from '../rows/focus.ts';
import { renderedRows } from '../rows/registry.ts';
import { RowSaveEvent } from '../rows/saving/events.ts';
import type { Endpoint } from '../rows/saving/save-target.ts';
import type { GridHost } from './grid-host.ts';
import { identityAt } from './row-identity.ts';

export type Saved = readonly [before: unknown, after: unknown];
type Values = ReadonlyMap<string, unknown>;

/** Puts the values into `onto`, under the letter case that `row` has. */
export function withValues(row: unknown, values: Values, onto = row): unknown {
  return [...values].reduce((data, [field, value]) => withPath(data, findPath(row, field), value), onto);
}

export function typeOfData({ rowTypes }: GridHost, row: unknown): string | undefined {
  return rowTypes.find(rowTypes.choiceFor(row))?.name;
}

/**
 * Resolves to the row as it is now stored. Someone else's change to its other fields is no conflict.
 * `complete` adds the values that follow from the version that is written over.
 */
export async function saveFields(
  endpoint: Endpoint,
  row: unknown,
  values: Values,
  complete: (stored: unknown) => Values = () => values,
): Promise<unknown> {
  const send = (stored: unknown) =>
    endpoint.update(stored, {
      data: withValues(stored, complete(stored)),
      changed: withValues(stored, complete(stored), {}),
      files: [],
    });
  try {
    return await send(row);
  } catch (error) {
    const failure = asFailure(error);
    const mayBeStale = failure.kind === 'changed' || failure.status === 409 || failure.status === 428;
    if (!mayBeStale || failure.reply.errors.length > 0) throw failure;
    const fresh = await endpoint.read(row);
    const wanted = withValues(row, values);
    const isFree = (field: string) => sameIn(field, row, fresh) || sameIn(field, wanted, fresh);
    if (![...values.keys()].every(isFree)) throw new Failure('changed', undefined, failure.body);
    return send(fresh);
  }
}

/** Shows the saved versions in those of the rows that are loaded, and tells the page of each. */
export function storeSaved(list: GridHost, pairs: readonly Saved[]): void {
  const { host, rowEditor, store, table } = list;
  const saved = new Map(pairs.map(([before, after]) => [identityOf(store.keyFields, before), after]));
  const kept: [RowState, unknown][] = [];
  const others: [RowState, unknown][] = [];
  for (const id of saved.size > 0 ? store.order.toArray() : []) {
    const data = saved.get(identityAt(store, id));
    if (data === undefined || store.states.get(id)?.origin !== undefined) continue;
    const state = store.get(id);
    const row = renderedRows.get(state);
    const edit = row && rowEditor?.editOf(row);
    // Rendering a row again would take it from under the pointer.
    const looksSame =
      !!row?.madeFrom?.generated &&
      !(host.rowClass ?? host.rowLink ?? host.rowOperations) &&
      table.allColumns.every(
        (column) =>
          !isCustom(column) &&
          !(column.cellClass ?? column.display) &&
          sameData(valueIn(state.source, column), valueIn(data, column)),
      );
    if (edit) edit.takeVersion(data);
    else (looksSame ? kept : others).push([state, data]);
  }
  const refocus = rememberFocus(list);
  for (const rows of [kept, others]) {
    const changes = rows.map(
      ([row, data]) => ({ op: 'stored', row, data, keep: row.changedFields }) as const,
    );
    list.apply(changes, 'save', { fromControls: rows === kept });
  }
  refocus();
  for (const [before, after] of pairs) {
    host.dispatchEvent(new RowSaveEvent('mv-row-save', after, before, typeOfData(list, before)));
  }
}
