/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging -- The interface only adds overloads. */

import { columnDialog } from './column-dialog/index.ts';
import { csv } from './import-export/index.ts';
import { customCells } from './custom-cells/index.ts';
import { detailRows } from './detail-rows/index.ts';
import { details } from './details/index.ts';
import { dragging } from './dragging/index.ts';
import { editing } from './editing/index.ts';
import { GridElement } from './grid-element.ts';
import type { RowEvents } from './grid-events.ts';
import { querying } from './querying/index.ts';
import { schema } from './schema/index.ts';
import { scrolling } from './scrolling/index.ts';
import { selection } from './selection/index.ts';
import { spreadsheet } from './spreadsheet/index.ts';
import { totals } from './totals/index.ts';

export const allFeatures = [
  editing,
  querying,
  scrolling,
  spreadsheet,
  details,
  dragging,
  csv,
  totals,
  columnDialog,
  schema,
  customCells,
  selection,
  detailRows,
];

/**
 * A table of rows. With `mode="batch"` every row is editable and the surrounding form submits them. With
 * `mode="immediate"` rows are opened and saved one by one. It takes over the server's table, or renders its own from
 * `columns` and from `rows` or `src`.
 *
 * @tag mv-grid
 *
 * @fires {RowSaveEvent} mv-before-row-save - An open row or a detail dialog is about to be saved. Cancelable.
 * @fires {RowSaveEvent} mv-row-save - It was saved.
 * @fires {QueryEvent} mv-query - The user has changed the query.
 * @fires {LoadEvent} mv-load - Rows have come from the server, and are shown.
 * @fires {RowClickEvent} mv-row-click - A row was clicked, outside its controls. Cancelable.
 * @fires {SelectionEvent} mv-selection-change - The selection has changed, other than by `selectedKeys`.
 * @fires {ExpandEvent} mv-expand - A row's details have been rendered.
 * @fires {LayoutEvent} mv-layout - The user has resized, moved, hidden or pinned a column.
 * @fires {DefinitionErrorEvent} mv-definition-error - The model has an error.
 * @fires {RequestEvent} mv-request - A request is about to be sent. Its headers can be changed.
 * @fires {RequestErrorEvent} mv-request-error - A request has failed.
 *
 * @attr {number} total - Beside a first page in the markup: the number of rows on all pages.
 */
export class MvGrid<T = unknown> extends GridElement<T> {
  constructor() {
    super();
    this.list.addFeatures(allFeatures);
  }
}

/** Types the events by the grid's rows. */
export interface MvGrid<T = unknown> {
  addEventListener<Type extends keyof RowEvents<T>>(
    type: Type,
    listener: (this: MvGrid<T>, event: RowEvents<T>[Type]) => unknown,
    options?: boolean | AddEventListenerOptions,
  ): void;
  addEventListener<Type extends keyof HTMLElementEventMap>(
    type: Type,
    listener: (this: HTMLElement, event: HTMLElementEventMap[Type]) => unknown,
    options?: boolean | AddEventListenerOptions,
  ): void;
  addEventListener(
    type: string,
    listener: EventListenerOrEventListenerObject,
    options?: boolean | AddEventListenerOptions,
  ): void;
  removeEventListener<Type extends keyof RowEvents<T>>(
    type: Type,
    listener: (this: MvGrid<T>, event: RowEvents<T>[Type]) => unknown,
    options?: boolean | EventListenerOptions,
  ): void;
  removeEventListener<Type extends keyof HTMLElementEventMap>(
    type: Type,
    listener: (this: HTMLElement, event: HTMLElementEventMap[Type]) => unknown,
    options?: boolean | EventListenerOptions,
  ): void;
  removeEventListener(
    type: string,
    listener: EventListenerOrEventListenerObject,
    options?: boolean | EventListenerOptions,
  ): void;
}

declare global {
  interface HTMLElementTagNameMap {
    'mv-grid': MvGrid;
  }
}
