import type { RowSelection, SelectedQuery } from '../grid-host.ts';

/** The selection has changed, by the user's doing or because selected rows are gone. */
export class SelectionEvent extends Event {
  /** The number of selected rows, on all pages. */
  readonly count: number;
  /** Defined if all the rows that a server finds are selected. */
  readonly selectedQuery: SelectedQuery | undefined;
  readonly #selection: RowSelection;

  constructor(selection: RowSelection) {
    super('mv-selection-change', { bubbles: true, composed: true });
    this.count = selection.count;
    this.selectedQuery = selection.all;
    this.#selection = selection;
  }

  /** As the grid's `selectedKeys`. They are listed only when this is read. */
  get keys(): readonly unknown[] {
    return this.#selection.keys;
  }
}

declare global {
  interface GlobalEventHandlersEventMap {
    'mv-selection-change': SelectionEvent;
  }
}
