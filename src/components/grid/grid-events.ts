import type { RowSaveEvent } from '../rows/saving/events.ts';
import type { RowClickEvent } from './row-clicks.ts';

/** The events of a grid, with the type of its rows. */
export type GridEvents<Row> = Omit<HTMLElementEventMap, keyof RowEvents<Row>> & RowEvents<Row>;

export interface RowEvents<Row> {
  'mv-before-row-save': RowSaveEvent<Row>;
  'mv-row-save': RowSaveEvent<Row>;
  'mv-row-click': RowClickEvent<Row>;
  'mv-expand': Event & { readonly element: HTMLElement; readonly data: Row };
}
