import { ownWrites } from '../../dom/own-writes.ts';
import type { RowId, RowState } from '../../store/row-state.ts';
import type { RowHost } from '../rows/host.ts';
import { renderedRows } from '../rows/registry.ts';
import type { RenderedRow } from '../rows/rendered-row.ts';
import { completeRow, renderState } from '../rows/templates/create-row.ts';

/** Whether the row's markup is the author's. Then only its controls know what it posts and whether it is valid. */
export function isAuthored({ host, rowTypes }: RowHost, state: RowState): boolean {
  return !!host.renderRow || !rowTypes.typeOf(state)?.generated || !!renderedRows.get(state)?.isComplete;
}

/** Calls `read` with the row's element. A row that has none is rendered for that, outside the page. */
export function withElement<Result>(
  list: RowHost,
  id: RowId,
  read: (row: RenderedRow) => Result,
): Result | undefined {
  const state = list.store.get(id);
  const known = renderedRows.get(state);
  const row = ownWrites(() => {
    const made = known ?? renderState(list, state);
    if (made) completeRow(made);
    if (made && !known) list.notify((hooks) => hooks.bindRow?.(made));
    return made;
  });
  const result = row && read(row);
  if (row && !known) {
    list.discard(row);
    list.store.release(state);
  }
  return result;
}
