import type { PropertyValues } from 'lit';
import { property } from 'lit/decorators.js';
import { CollectionElement } from '../collection/collection-element.ts';
import { oneOf } from '../collection/settings.ts';
import { Dragging } from '../dragging/dragging.ts';
import { CellLabels } from './cell-labels.ts';
import { CellMarks } from './cell-marks.ts';
import type { Column } from './columns.ts';
import { Connections } from './connections.ts';
import { Redraw } from './redraw.ts';
import { RowButtons } from './row-buttons.ts';
import { type GridRowType, Table } from './table.ts';
import { Toolbars } from './toolbars.ts';

/**
 * A table of rows. With `mode="batch"` every row is editable and the surrounding form submits them. It takes over the
 * server's table, or draws its own from `columns` and `rows`.
 *
 * @tag mv-grid
 */
export class MvGrid<T = unknown> extends CollectionElement<T> {
  /** With `batch`, the rows are edited here and saved by the form. Without a mode the grid only displays. */
  @property() mode?: 'batch';
  /** The grid's title, which also names it for screen readers. */
  @property() caption?: string;
  /** Lets rows be dragged by a handle. */
  @property({ type: Boolean, attribute: 'row-dragging' }) rowDragging = false;
  /** Buttons to add to each row: any of `move-up`, `move-down` and `delete`. A drawn table has `delete`. */
  @property({ attribute: 'row-buttons' }) rowButtons?: string;
  /** Buttons to put above the rows: any of `add`, `undo` and `redo`. */
  @property({ attribute: 'header-buttons' }) headerButtons?: string;
  /** The same below the rows. A drawn table has all three here, unless it has `header-buttons`. */
  @property({ attribute: 'footer-buttons' }) footerButtons?: string;
  /** By default those of the header cells, else those of the rows. */
  @property({ attribute: false }) columns?: readonly Column[];
  /** Row types with their own columns and operations, by name. */
  @property({ attribute: false }) rowTypes?: Readonly<Record<string, GridRowType>>;

  constructor() {
    super();
    const { dom } = this;
    const grid = this as MvGrid;
    const table = new Table(dom, grid);
    // First, so that the other features find the table and its buttons, and the empty state goes above the footer.
    dom.features.unshift(table, new RowButtons(dom, grid, table), new Toolbars(dom, grid, table));
    dom.features.push(
      new Redraw(dom, table),
      new Connections(dom, table),
      new CellLabels(table),
      new CellMarks(),
      new Dragging(dom, () => this.rowDragging),
    );
  }

  /** @internal */
  get editable(): boolean {
    return this.mode === 'batch';
  }

  protected override willUpdate(changed: PropertyValues): void {
    oneOf('mode', this.mode, ['batch'], this.dom.report);
    if (!this.mode && (this.rowDragging || this.rowButtons || this.headerButtons || this.footerButtons)) {
      this.dom.report('Without a mode it only displays, so it has no buttons. Add mode="batch".');
    }
    super.willUpdate(changed);
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'mv-grid': MvGrid;
  }
}
