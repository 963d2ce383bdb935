/** What may be done to a collection just now. */

import type { DomCollection } from './list-controller.ts';
import type { DomRow } from './rendered-row.ts';
import type { RowType } from './templates/row-types.ts';

export function isDisabled({ host }: DomCollection): boolean {
  return host.matches(':disabled');
}

/** The reason, for the user, why `count` more rows do not fit. */
export function lackOfRoom(dom: DomCollection, count = 1): string | undefined {
  const { collection, host, settings } = dom;
  if (dom.length + count > settings.max) {
    return dom.translate('tooManyRows', { count: settings.max });
  }
  const newRows = host.singleInsert
    ? (dom.window?.keeper?.inserted ?? collection.rows.filter((row) => !collection.isStored(row)).length) +
      count
    : 0;
  return newRows > 1 ? dom.translate('singleInsert') : undefined;
}

/** The reason, for the user, why `count` rows cannot be spared. */
export function lackOfRows(dom: DomCollection, count = 1): string | undefined {
  const { min } = dom.settings;
  return dom.length - count < min ? dom.translate('tooFewRows', { count: min }) : undefined;
}

export function canAdd(dom: DomCollection, type: RowType | undefined): boolean {
  const isAllowed = dom.settings.operations.includes('add') && (type?.operations?.includes('add') ?? true);
  return isAllowed && !isDisabled(dom) && !lackOfRoom(dom);
}

export function canTravel(dom: DomCollection, direction: 'undo' | 'redo'): boolean {
  const { canUndo, canRedo } = dom.history;
  return !isDisabled(dom) && (direction === 'undo' ? canUndo : canRedo);
}

/** Whether the row was added here, as opposed to loaded or dragged in. */
export function isAdded({ home, origin, row }: DomRow): boolean {
  const { editable, savesRows } = home.host;
  if (home.window?.keeper) return home.window.keeper.isNew(row.source);
  return (editable || savesRows) && origin === home && !home.collection.wasLoaded(row);
}

/** A new row can always be taken back, even where stored ones may not be deleted. */
export function isDeletable(row: DomRow): boolean {
  return row.allows('delete') || isAdded(row);
}

/** Whether a change of order would reach the server. */
export function postsOrder({ collection }: DomCollection): boolean {
  return !collection.changesOnly || collection.orderField !== undefined;
}

export function isMovable(row: DomRow): boolean {
  return row.allows('move') && postsOrder(row.home) && !isDisabled(row.home) && !row.home.view;
}

/** `rows` all belong to one collection. */
export function canMove(rows: readonly DomRow[], to: DomCollection): boolean {
  const from = rows[0]?.home;
  if (!from || !rows.every(isMovable)) return false;
  if (from === to) return true;

  const { all, roots } = to.rowTypes;
  const tags = [...roots, ...to.rows.slice(0, 1).map(({ element }) => element)].map(
    ({ localName }) => localName,
  );
  const fits = (domRow: DomRow) =>
    !to.collection.isInside(domRow.row) &&
    (domRow.row.type === undefined || all.length === 0 || !!to.rowTypes.find(domRow.row.type)) &&
    (tags.length === 0 || tags.includes(domRow.element.localName)) &&
    to.features.every((feature) => feature.accepts?.(domRow) ?? true);
  return (
    !!from.host.group &&
    from.host.group === to.host.group &&
    !!to.container &&
    to.settings.operations.includes('move') &&
    postsOrder(to) &&
    !to.view &&
    !isDisabled(to) &&
    (to.collection.rows.length === 0 || to.collection.plain === from.collection.plain) &&
    !lackOfRoom(to, rows.length) &&
    !lackOfRows(from, rows.length) &&
    rows.every(fits)
  );
}

export function canDelete(row: DomRow): boolean {
  return isDeletable(row) && !isDisabled(row.home) && !lackOfRows(row.home);
}
