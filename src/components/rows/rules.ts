/** The rules for which operations a list currently allows. */

import type { RowState } from '../../store/row-state.ts';
import type { RowHost } from './host.ts';
import type { RenderedRow } from './rendered-row.ts';
import type { RowType } from './row-type.ts';

export function isDisabled({ host }: RowHost): boolean {
  return host.matches(':disabled');
}

/** The reason, for the user, why `count` more rows do not fit. */
export function whyNoRoom(list: RowHost, count = 1): string | undefined {
  const { host, settings, store } = list;
  if (store.length + count > settings.max) {
    return list.translate('tooManyRows', { count: settings.max });
  }
  const isNew = (row: RowState) => !store.isStored(row);
  const newRows = host.singleInsert
    ? (store.isParentStored ? store.touched : store.rows).filter(isNew).length + count
    : 0;
  return newRows > 1 ? list.translate('singleInsert') : undefined;
}

/** The reason, for the user, why `count` rows cannot be removed. */
export function whyTooFew(list: RowHost, count = 1): string | undefined {
  const { min } = list.settings;
  return list.store.length - count < min ? list.translate('tooFewRows', { count: min }) : undefined;
}

export function canAdd(list: RowHost, type: RowType | undefined): boolean {
  const isAllowed = list.settings.operations.includes('add') && (type?.operations?.includes('add') ?? true);
  return isAllowed && !isDisabled(list) && !whyNoRoom(list);
}

export function canUndoOrRedo(list: RowHost, direction: 'undo' | 'redo'): boolean {
  return !isDisabled(list) && list.store.history.can(direction);
}

/** Whether the row was added here, as opposed to loaded or dragged in. */
export function isAdded({ list, origin, state }: RenderedRow): boolean {
  return !!list.mode && origin === list && state.storedIn !== list.store;
}

/** A new row can always be taken back, even where stored ones may not be deleted. */
export function isDeletable(row: RenderedRow): boolean {
  return row.allows('delete') || isAdded(row);
}

/** Whether a change of order would reach the server. */
export function postsOrder({ mode, savesOrder, store }: RowHost): boolean {
  if (mode === 'immediate') return !!savesOrder?.();
  return !store.changesOnly || store.orderField !== undefined;
}

export function isMovable(row: RenderedRow): boolean {
  return row.allows('move') && postsOrder(row.list) && !isDisabled(row.list) && !row.list.listed.isQueried;
}

/** `rows` all belong to one list. */
export function canMove(rows: readonly RenderedRow[], to: RowHost): boolean {
  const from = rows[0]?.list;
  if (!from || !rows.every(isMovable)) return false;
  if (from === to) return true;

  const { all, roots } = to.rowTypes;
  const tags = [...roots, ...to.rows.slice(0, 1).map(({ element }) => element)].map(
    ({ localName }) => localName,
  );
  const fits = (row: RenderedRow) =>
    !to.store.isInside(row.state) &&
    (row.state.type === undefined || all.length === 0 || !!to.rowTypes.find(row.state.type)) &&
    (tags.length === 0 || tags.includes(row.element.localName)) &&
    to.hooks.every((hooks) => hooks.accepts?.(row) ?? true);
  return (
    from.mode === 'batch' &&
    to.mode === 'batch' &&
    !!from.host.group &&
    from.host.group === to.host.group &&
    !!to.container &&
    to.settings.operations.includes('move') &&
    postsOrder(to) &&
    !to.listed.isQueried &&
    !isDisabled(to) &&
    (to.store.length === 0 || to.store.plain === from.store.plain) &&
    !whyNoRoom(to, rows.length) &&
    !whyTooFew(from, rows.length) &&
    rows.every(fits)
  );
}

export function canDelete(row: RenderedRow): boolean {
  return isDeletable(row) && !isDisabled(row.list) && !whyTooFew(row.list);
}

/** Like `postsOrder`, but reports a move that could not be posted. */
export function checkOrder(list: RowHost): boolean {
  if (!postsOrder(list) && list.mode === 'batch' && !list.store.isPage) {
    list.report('With post="changes" a move needs order-field. Set it, or leave move out of operations.');
  }
  return postsOrder(list);
}
