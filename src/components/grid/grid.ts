import type { PropertyValues } from 'lit';
import { property } from 'lit/decorators.js';
import { numberOrNone, oneOf, words } from '../../dom/attributes.ts';
import { say } from '../../dom/messages/grid-messages.ts';
import type { ModelSource } from '../../model/model.ts';
import type { Query } from '../../query/query.ts';
import type { Changes } from '../../store/data.ts';
import { fromJson } from '../../values/json.ts';
import type { Column } from '../rows/columns/columns.ts';
import { Connections } from '../rows/columns/connections.ts';
import { DerivedCells } from '../rows/columns/derived-cells.ts';
import { Dragging } from '../rows/dragging/dragging.ts';
import { readAll } from '../rows/follow.ts';
import { CollectionElement } from '../rows/list-element.ts';
import { ModelLoader } from '../rows/models/model-loader.ts';
import type { DomRow } from '../rows/rendered-row.ts';
import { Details } from './details/details.ts';
import { CellLabels } from './editing/cell-labels.ts';
import { CellMarks } from './editing/cell-marks.ts';
import { Deleting } from './editing/deleting.ts';
import { InlineEditing } from './editing/inline.ts';
import { Extras } from './extras.ts';
import type { GridLayout } from './layout.ts';
import type { GridParts } from './parts.ts';
import { Groups } from './querying/groups.ts';
import { Listing } from './querying/listing.ts';
import { LoadState } from './querying/load-state.ts';
import { Pager } from './querying/pager.ts';
import { QueryBar } from './querying/query-bar.ts';
import type { LoadRows } from './querying/remote-rows.ts';
import { ListingSetup } from './querying/setup.ts';
import { SortHeaders } from './querying/sort-headers.ts';
import { Redraw } from './redraw.ts';
import { RowButtons } from './row-buttons.ts';
import { RowNotes } from './row-notes.ts';
import { RowOperations } from './row-operations.ts';
import type { GridModel } from './schema/grid-model.ts';
import { BatchRows } from './scrolling/batch-rows.ts';
import { Viewport } from './scrolling/viewport.ts';
import { Table, type GridRowType } from './table.ts';
import { Toolbars } from './toolbars.ts';
import { Tracks } from './tracks.ts';

/**
 * A table of rows. With `mode="batch"` every row is editable and the surrounding form submits them. With
 * `mode="immediate"` rows are opened and saved one by one. It takes over the server's table, or draws its own from
 * `columns` and from `rows` or `src`.
 *
 * @tag mv-grid
 *
 * @fires {RowSaveEvent} mv-before-row-save - An open row or a detail dialog is about to be saved. Cancelable.
 * @fires {RowSaveEvent} mv-row-save - It was saved.
 * @fires {QueryEvent} mv-query - The user has changed the query.
 * @fires {LayoutEvent} mv-layout - The user has resized, moved, hidden or pinned a column.
 * @fires {DefinitionErrorEvent} mv-definition-error - The model has a fault.
 * @fires {RequestEvent} mv-request - A request is about to be sent. Its headers can be changed.
 * @fires {RequestErrorEvent} mv-request-error - A request has failed.
 *
 * @attr {number} total - Beside a first page in the markup: the number of rows on all pages.
 */
export class MvGrid<T = unknown> extends CollectionElement<T> {
  /** With `batch` the form saves all rows, and with `immediate` each is saved by itself. Without a mode it only displays. */
  @property() mode?: 'batch' | 'immediate';
  /** The grid's title, which also names it for screen readers. */
  @property() caption?: string;
  /** Lets rows be dragged by a handle. */
  @property({ type: Boolean, attribute: 'row-dragging' }) rowDragging = false;
  /** Buttons to add to each row: any of `edit`, `delete`, `show-detail`, `edit-detail`, `move-up` and `move-down`. */
  @property({ attribute: 'row-buttons' }) rowButtons?: string;
  /** Buttons to put above the rows: any of `add`, `add-detail`, `undo`, `redo`, `columns`, `import` and `export`. */
  @property({ attribute: 'header-buttons' }) headerButtons?: string;
  /** The same below the rows. */
  @property({ attribute: 'footer-buttons' }) footerButtons?: string;
  /** A zod schema, a JSON Schema or a definition, which gives the columns and the detail dialog. */
  @property() schema?: ModelSource;
  /** Where a JSON Schema or a definition is loaded from. */
  @property({ attribute: 'schema-url' }) schemaUrl?: string;
  /** The user's roles, separated by spaces, for the `visibleTo` and `editableBy` of the model. */
  @property() roles?: string;
  /** By default those of the model, else of the header cells, else of the rows. Beside a model they choose and override. */
  @property({ attribute: false }) columns?: readonly Column<T>[];
  /** Row types with their own columns, operations, endpoint and detail form, by name. */
  @property({ attribute: false }) rowTypes?: Readonly<Record<string, GridRowType<T>>>;
  /** What the user may do to a row: any of `edit`, `delete` and `move`. It can only narrow `operations`. */
  @property({ attribute: false }) rowOperations?: (row: T) => string | undefined;
  /** The URL that lists the rows, and under which they are saved. */
  @property() src?: string;
  /** With `odata`, `src` is an OData v4 entity set. */
  @property() protocol?: 'odata';
  /** Gives the rows for a query, in place of `src`. */
  @property({ attribute: false }) loadRows?: LoadRows<T>;
  /** The milliseconds after which a request counts as failed. By default 30,000. */
  @property({ converter: numberOrNone }) timeout?: number;
  /** Where the markup of a detail dialog comes from, with `{field}` placeholders. */
  @property({ attribute: 'detail-url' }) detailUrl?: string;
  /** What the user is offered: any of `sort`, `filter`, `search` and `group`. */
  @property() queries?: string;
  /** The number of clauses in the sort window. By default 3. */
  @property({ converter: numberOrNone, attribute: 'sort-clauses' }) sortClauses?: number;
  /** The number of rows on a page. By default 50 from a server, and otherwise all. */
  @property({ converter: numberOrNone, attribute: 'page-size' }) pageSize?: number;
  /** The page sizes that the user can choose from. By default `10 25 50 100`. */
  @property({ attribute: 'page-sizes' }) pageSizes?: string;
  /** Keeps the query in the page's URL. A value is put before the parameters' names, to tell several grids apart. */
  @property({ attribute: 'url-query' }) urlQuery?: string;
  /** Cells are moved between, selected, copied and pasted as in a spreadsheet, and columns can be arranged. */
  @property({ type: Boolean }) spreadsheet = false;

  /** @internal */
  readonly model: ModelLoader<GridModel>;
  readonly #parts: GridParts;
  readonly #setup: ListingSetup;

  constructor() {
    super();
    const { dom } = this;
    const grid = this as unknown as MvGrid;
    this.model = new ModelLoader(dom, this, async () => {
      const { GridModel } = await import('./schema/grid-model.ts');
      return (model) => new GridModel(model, grid);
    });
    const check = (row: DomRow) => this.model.current?.check(row);
    const table = new Table(dom, grid);
    const parts = { dom, grid, table, notes: new RowNotes(dom), edits: new Set() } as GridParts;
    const [listing, batch] = [new Listing(parts, this.startup), new BatchRows(parts)];
    Object.assign(parts, { listing, batch, viewport: new Viewport(parts, batch), tracks: new Tracks(parts) });
    this.#parts = parts;
    this.#setup = new ListingSetup(parts);
    Object.assign(parts, { deleting: new Deleting(parts), editing: new InlineEditing(parts) });
    // First, so that the other features find the table and its buttons, and the empty state goes above the footer.
    dom.features.unshift(
      table,
      listing,
      new RowOperations(),
      new RowButtons(dom, grid, table),
      parts.tracks,
      new Toolbars(dom, grid, table, [new QueryBar(parts), new Pager(parts)]),
    );
    dom.features.push(
      new Redraw(dom, table),
      new Connections(dom, table),
      new DerivedCells(table),
      { rowScanned: check, rowEdited: check },
      new CellLabels(table),
      new CellMarks(),
      new Dragging(dom, () => this.rowDragging),
      listing.view,
      new SortHeaders(parts),
      new Groups(parts),
      new LoadState(parts),
      parts.editing,
      parts.deleting,
      new Extras(parts),
      new Details(parts),
      parts.notes,
      batch,
      // Last, since it measures what the others have drawn.
      parts.viewport,
    );
  }

  /** The filter, search, order, grouping and page. As an attribute, their JSON. */
  @property({ converter: fromJson, hasChanged: () => false })
  get query(): Query {
    return this.#parts.listing.state.current;
  }

  set query(query: Query | undefined) {
    this.#parts.listing.state.set(typeof query === 'string' ? fromJson(query) : query);
  }

  /** The columns' order, widths and visibility, to be saved and given back. */
  @property({ attribute: false, hasChanged: () => false })
  get layout(): GridLayout {
    return this.#parts.tracks.layout;
  }

  set layout(layout: GridLayout | undefined) {
    this.#parts.tracks.layout = layout;
  }

  /** The number of rows, or groups, that the query finds on all pages. */
  get total(): number {
    this.flush();
    const { listing } = this.#parts;
    return listing.isStarted ? listing.total : this.rows.length;
  }

  set total(total: number) {
    this.setAttribute('total', String(total));
  }

  /** What must be saved. In an immediate grid without `src`: what the user has saved since `rows` was set. */
  override get changes(): Changes<T> {
    this.flush();
    if (this.dom.window) readAll(this.dom);
    return (this.#parts.listing.changes as Changes<T> | undefined) ?? super.changes;
  }

  /** Whether anything differs from the stored rows, in an open row or dialog too. */
  override get dirty(): boolean {
    const { edits, listing } = this.#parts;
    return (this.editable && super.dirty) || listing.dirty || [...edits].some((edit) => edit.dirty);
  }

  /**
   * The columns and row types, from the model where there is one.
   *
   * @internal
   */
  get given(): Pick<MvGrid, 'columns' | 'rowTypes'> {
    return this.model.current ?? (this as unknown as MvGrid);
  }

  /** @internal */
  get implied(): GridModel | undefined {
    return this.model.current;
  }

  /** @internal */
  get editable(): boolean {
    return this.mode === 'batch';
  }

  /** @internal */
  get savesRows(): boolean {
    return this.mode === 'immediate';
  }

  /** Asks `src` or `loadRows` again. Unsaved edits stay, unless `discard` says that a batch has been saved. */
  reload({ discard = false } = {}): void {
    this.#parts.listing.reload(discard);
  }

  /** In a spreadsheet, the rows that have selected cells. */
  get selectedRows(): T[] {
    return (this.#parts.selectedRows?.() ?? []) as T[];
  }

  /** The rows that the query finds on all pages, as a CSV file of the columns shown. */
  async toCsv(): Promise<Blob> {
    this.flush();
    return (await import('./csv/export.ts')).toCsv(this.#parts);
  }

  /** Brings the row at `position`, among those that the query finds, into view. Returns its element if it is there yet. */
  scrollToRow(position: number): HTMLElement | undefined {
    this.flush();
    const { dom, listing } = this.#parts;
    const element = (dom.window ? listing.scrolled.reveal(position) : dom.listed[position])?.element;
    element?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
    return element;
  }

  /** @internal */
  protected override rowAt(index: number): DomRow | undefined {
    const { dom, listing } = this.#parts;
    return dom.window ? listing.scrolled.revealIndex(index) : super.rowAt(index);
  }

  /** @internal */
  protected override readRows(): readonly T[] {
    this.flush();
    if (this.dom.window) readAll(this.dom);
    return ((this.#setup.rows ?? this.#parts.listing.rows) as readonly T[] | undefined) ?? super.readRows();
  }

  /** @internal */
  protected override takeRows(rows: readonly T[]): void {
    this.#setup.rows = rows;
    this.requestUpdate();
  }

  /** @internal */
  protected override removeRow(row: DomRow): boolean {
    return this.savesRows ? this.#parts.deleting.delete(row) : super.removeRow(row);
  }

  /** Rows drawn before the model is there would have the wrong columns. */
  protected override shouldUpdate(changed: PropertyValues): boolean {
    const { dom, model } = this;
    super.shouldUpdate(changed);
    model.update(changed);
    const isHeld = !this.hasUpdated && model.isGiven && !model.current;
    if (changed.has('model')) dom.notices.alert(model.failure?.describe(this, 'rowsFailed') ?? '');
    if (!this.hasUpdated) this.block(isHeld ? say(this, model.failure ? 'rowsFailed' : 'loading') : '');
    return !isHeld;
  }

  protected override async getUpdateComplete(): Promise<boolean> {
    const isDone = await super.getUpdateComplete();
    return this.model.pending?.then(() => this.getUpdateComplete()) ?? isDone;
  }

  protected override willUpdate(changed: PropertyValues): void {
    const { report } = this.dom;
    oneOf('mode', this.mode, ['batch', 'immediate'], report);
    oneOf('protocol', this.protocol, ['odata'], report);
    const buttons = [this.rowButtons, this.headerButtons, this.footerButtons].flatMap(words);
    if (
      !this.mode &&
      (this.rowDragging || buttons.some((button) => !/^(show-detail|columns|export)$/.test(button)))
    ) {
      report('Without a mode it only displays, so it has no buttons. Add mode="batch" or mode="immediate".');
    }
    this.#setup.update(changed);
    super.willUpdate(changed);
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'mv-grid': MvGrid;
  }
}
