import { isObject } from '../../values/path.ts';

/** The columns' order, widths and visibility, as the user has arranged them. It is plain JSON. */
export interface GridLayout {
  version: 1;
  columns: ColumnLayout[];
}

export interface ColumnLayout {
  field: string;
  /** In pixels. */
  width?: number;
  hidden?: boolean;
  pinned?: boolean;
}

export const MIN_WIDTH = 40;
export const MAX_WIDTH = 2000;

/** The user has resized, moved, hidden or pinned a column. */
export class LayoutEvent extends Event {
  readonly layout: GridLayout;

  constructor(layout: GridLayout) {
    super('mv-layout', { bubbles: true, composed: true });
    this.layout = layout;
  }
}

export function isLayout(value: unknown): value is GridLayout {
  const isColumn = (column: unknown) =>
    isObject(column) && typeof column.field === 'string' && Number.isFinite(column.width ?? 0);
  return (
    isObject(value) && value.version === 1 && Array.isArray(value.columns) && value.columns.every(isColumn)
  );
}

/**
 * Arranges `own` according to `saved`, with the pinned columns first. A saved layout survives changes to the grid: a
 * new column follows the one before it, and a removed one is skipped.
 */
export function arranged<Column extends ColumnLayout>(
  own: readonly Column[],
  saved: GridLayout | undefined,
): Column[] {
  const known = new Map(saved?.columns.map((column, rank) => [column.field, { column, rank }]));
  let rank = -1;
  const ranked = own.map((column) => {
    const found = known.get(column.field);
    const { width = column.width, hidden, pinned } = found?.column ?? column;
    const within = width && Math.min(Math.max(width, MIN_WIDTH), MAX_WIDTH);
    return { column: { ...column, width: within, hidden, pinned }, rank: (rank = found?.rank ?? rank) };
  });
  ranked.sort((a, b) => Number(!a.column.pinned) - Number(!b.column.pinned) || a.rank - b.rank);
  return ranked.map(({ column }) => column);
}

declare global {
  interface GlobalEventHandlersEventMap {
    'mv-layout': LayoutEvent;
  }
}
