import { css, type CSSResultGroup, html, nothing, type PropertyValues } from 'lit';
import { property } from 'lit/decorators.js';
import { CollectionElement } from '../collection/collection-element.ts';
import { oneOf } from '../collection/settings.ts';
import { styles } from '../collection/styles.ts';
import { Dragging } from '../dragging/dragging.ts';
import { CellLabels } from './cell-labels.ts';
import { CellMarks } from './cell-marks.ts';
import type { Column } from './columns.ts';
import { RowButtons } from './row-buttons.ts';
import { type GridRowType, Table } from './table.ts';
import { Toolbar } from './toolbar.ts';

/**
 * A table of rows. With `mode="batch"` every row is editable and the surrounding form submits them. It takes over the
 * server's table, or draws its own from `columns` and `rows`.
 *
 * @tag mv-grid
 * @slot - A `<table>` or any other container of rows, and a `<template>` for each row type.
 * @slot header - The author's own content for the toolbar above the rows.
 * @slot footer - The author's own content for the toolbar below the rows.
 *
 * @csspart header - The toolbar above the rows.
 * @csspart footer - The toolbar below the rows.
 * @csspart caption - The caption, in the header.
 * @csspart disabled - Each toolbar button that can do nothing just now.
 */
export class MvGrid<T = unknown> extends CollectionElement<T> {
  /** @internal */
  static override styles: CSSResultGroup = [
    styles,
    css`
      [part='header'],
      [part='footer'] {
        display: flex;
        flex-wrap: wrap;
        align-items: center;
        gap: 0.5em;
      }
      [part='header'] > *,
      slot[name='header']::slotted(*) {
        margin-block-end: 0.625em;
      }
      [part='footer'] > *,
      slot[name='footer']::slotted(*) {
        margin-block-start: 0.625em;
      }
      [part='caption'] {
        flex: 1;
        font-weight: 600;
      }
    `,
  ];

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

  readonly #toolbar: Toolbar;

  constructor() {
    super();
    const { dom } = this;
    const grid = this as MvGrid;
    const table = new Table(dom, grid);
    this.#toolbar = new Toolbar(dom, grid, table);
    // First, so that the other features find the table and its buttons.
    dom.features.unshift(table, new RowButtons(dom, grid, table));
    dom.features.push(
      new CellLabels(table),
      new CellMarks(),
      new Dragging(dom, () => this.rowDragging),
      this.#toolbar,
    );
  }

  /** @internal */
  get editable(): boolean {
    return this.mode === 'batch';
  }

  protected override willUpdate(changed: PropertyValues): void {
    oneOf('mode', this.mode, ['batch'], this.dom.report);
    super.willUpdate(changed);
  }

  protected override render(): unknown {
    return html`
      <div part="header">
        ${this.caption ? html`<span part="caption">${this.caption}</span>` : nothing}
        <slot name="header"></slot>${this.#toolbar.render('header')}
      </div>
      ${super.render()}
    `;
  }

  /** @internal */
  protected override renderFooter(): unknown {
    return html`<div part="footer">${this.#toolbar.render('footer')}<slot name="footer"></slot></div>`;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'mv-grid': MvGrid;
  }
}
