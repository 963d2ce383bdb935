import type { PropertyValues } from 'lit';
import { property } from 'lit/decorators.js';
import { numberOrNone, oneOf, words } from '../../dom/attributes.ts';
import { say } from '../../dom/messages/grid-messages.ts';
import type { ModelSource } from '../../model/model.ts';
import type { Query } from '../../query/query.ts';
import { dataOf, savedChanges, savedRows, type Changes } from '../../store/data.ts';
import { parentOf } from '../../dom/tree.ts';
import { detailOwners, renderedRows } from '../rows/registry.ts';
import { fromJson } from '../../values/json.ts';
import type { ButtonColumn, Column, RenderOptions } from '../rows/columns/columns.ts';
import type { Mode } from '../rows/host.ts';
import { ListElement } from '../rows/list-element.ts';
import type { GridAttributes, GridRowType, LoadRows } from './grid-attributes.ts';
import { GridController } from './grid-controller.ts';
import type { GridFeature, SelectedQuery } from './grid-host.ts';
import type { GridLayout } from './layout.ts';
import { missingFeature, reportMissingFeatures } from './missing-features.ts';
import { loadProtocol } from '../../dom/http/load-protocol.ts';
import { listsRows } from './row-source.ts';
import type { DataSource } from '../rows/data-source.ts';
import type { ExportOptions, FileFormat } from './grid-host.ts';
import { expandTemplateOf } from './lead-cells.ts';

/** The features that `defineGrid` has been given. Every grid in the page gets them. */
export const definedFeatures = new Set<GridFeature>();

/** `<mv-grid>` with only the features in `definedFeatures`. `MvGrid` has them all. */
export class GridElement<T = unknown> extends ListElement<T> {
  /** With `batch` the form saves all rows, and with `immediate` each is saved by itself. Without a mode it only displays. */
  @property() mode?: 'batch' | 'immediate';
  /** The grid's title, which also names it for screen readers. */
  @property() caption?: string;
  /** Lets rows be dragged by a handle. */
  @property({ type: Boolean, attribute: 'row-dragging' }) rowDragging = false;
  /** Buttons to add to each row: any of `edit`, `duplicate`, `delete`, `show-detail`, `edit-detail`, `move-up` and `move-down`. */
  @property({ attribute: 'row-buttons' }) rowButtons?: string;
  /** Buttons to put above the rows: any of `add`, `add-detail`, `undo`, `redo`, `save`, `edit-selected`, `delete-selected`, `columns`, `import`, `export` and `export-xlsx`. */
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
  @property({ attribute: false }) columns?: readonly (Column<T> | ButtonColumn<T>)[];
  /** Row types with their own columns, operations, endpoint and detail form, by name. */
  @property({ attribute: false }) rowTypes?: Readonly<Record<string, GridRowType<T>>>;
  /** What the user may do to a row: any of `edit`, `delete` and `move`. It can only narrow `operations`. */
  @property({ attribute: false }) rowOperations?: (row: T) => string | undefined;
  /** The URL that lists the rows, and under which they are saved. */
  @property() src?: string;
  /** How `src` takes its queries: `odata`, `drf`, `laravel`, `spring`, `ransack`, or a registered protocol. */
  @property() protocol?: string;
  /** With `PATCH`, an update sends only the changed fields. By default the protocol's, else `PUT`. */
  @property({ attribute: 'update-method' }) updateMethod?: 'PUT' | 'PATCH';
  /** Functions that list, read, create, update and delete the rows, in place of `src`. */
  @property({ attribute: false }) dataSource?: DataSource<T>;
  /** Gives the rows for a query, in place of `src`. */
  @property({ attribute: false }) loadRows?: LoadRows<T>;
  /** The milliseconds after which a request counts as failed. By default 30,000. */
  @property({ converter: numberOrNone }) timeout?: number;
  /** Where the markup of a detail dialog comes from, with `{field}` placeholders. */
  @property({ attribute: 'detail-url' }) detailUrl?: string;
  /** What the user is offered: any of `sort`, `filter`, `search` and `group`. */
  @property() queries?: string;
  /** The number of clauses in the sort dialog. By default 3. */
  @property({ converter: numberOrNone, attribute: 'sort-clauses' }) sortClauses?: number;
  /** The number of rows on a page. By default 50 from a server, and otherwise all. */
  @property({ converter: numberOrNone, attribute: 'page-size' }) pageSize?: number;
  /** The page sizes that the user can choose from. By default `10 25 50 100`. */
  @property({ attribute: 'page-sizes' }) pageSizes?: string;
  /** Keeps the query in the page's URL. A value is put before the parameters' names, to tell several grids apart. */
  @property({ attribute: 'url-query' }) urlQuery?: string;
  /** Cells are moved between, selected, copied and pasted as in a spreadsheet, and columns can be arranged. */
  @property({ type: Boolean }) spreadsheet = false;
  /** Puts a filter below each header, and shows the active filters as chips. */
  @property({ type: Boolean, attribute: 'filter-row' }) filterRow = false;
  /** A search in the page for `dusseldorf` also finds Düsseldorf. It does not affect a server's search. */
  @property({ type: Boolean, attribute: 'ignore-accents' }) ignoreAccents = false;
  /** With `numbers`, the pager lists page numbers. With `url-query` these are links. */
  @property() pager?: 'numbers';
  /** Adds a column of checkboxes, with which one row or several can be selected. */
  @property() selection?: 'single' | 'multiple';
  /** The name under which the surrounding form posts the selected keys. */
  @property({ attribute: 'selection-name' }) selectionName?: string;
  /** How a selection of all that a server finds is posted. By default `keys`. With `query`, the server finds the rows. */
  @property({ attribute: 'selection-post' }) selectionPost?: 'keys' | 'query';
  /** Makes each row open a link: a URL with `{field}` placeholders, or a function of the row. */
  @property({ attribute: 'row-link' }) rowLink?: string | ((row: T) => string | undefined);
  /** A row's classes: a function of the row, or words such as `status-{status}` and `late:isLate`. */
  @property({ attribute: 'row-class' }) rowClass?: string | ((row: T) => string | undefined);
  /** Where the markup below an expanded row comes from, with `{field}` placeholders. */
  @property({ attribute: 'expand-url' }) expandUrl?: string;
  /** Gives the content below an expanded row, as a column's `render` does for a cell. */
  @property({ attribute: false }) renderDetail?: (row: T, options: RenderOptions) => unknown;
  /** Groups hold their rows, and open and close. A value names the fields to group by while the query has none. */
  @property({ attribute: 'group-rows' }) groupRows?: string;
  /** Makes the rows a tree. This field holds the key of a row's parent. */
  @property({ attribute: 'parent-field' }) parentField?: string;
  /** In a server's tree, the field that tells whether a row has children. Without it, every row can be opened. */
  @property({ attribute: 'has-children-field' }) hasChildrenField?: string;

  /** @internal */
  declare protected readonly list: GridController;
  /** Rows that were set and are not loaded yet. That waits for the update, because properties may be set in any order. */
  #givenRows: readonly unknown[] | undefined;
  /** A query that was set before the grid had the feature for it. */
  #earlyQuery: Query | undefined;

  constructor() {
    super(GridController);
    this.list.addFeatures(definedFeatures);
  }

  /** The filter, search, order, grouping and page. As an attribute, their JSON. */
  @property({ converter: fromJson, hasChanged: () => false })
  get query(): Query {
    return this.list.source?.query ?? this.#earlyQuery ?? {};
  }

  set query(query: Query | undefined) {
    const given = (typeof query === 'string' ? fromJson(query) : query) as Query;
    if (this.list.source) this.list.source.query = given;
    else this.#earlyQuery = given;
  }

  /** The columns' order, widths and visibility, to be saved and given back. */
  @property({ attribute: false, hasChanged: () => false })
  get layout(): GridLayout {
    return this.list.tracks.layout;
  }

  set layout(layout: GridLayout | undefined) {
    this.list.tracks.layout = layout;
  }

  /** The number of rows, or groups, that the query finds on all pages. */
  get total(): number {
    this.flush();
    return this.list.source?.total ?? this.rows.length;
  }

  set total(total: number) {
    this.setAttribute('total', String(total));
  }

  /** What must be saved. In an immediate grid without `src`: what the user has saved since `rows` was set. */
  override get changes(): Changes<T> {
    return super.changes;
  }

  /** Whether anything differs from the stored rows, in an open row or dialog too. */
  override get dirty(): boolean {
    const { edits, mode, store } = this.list;
    if ((mode === 'batch' && super.dirty) || [...edits].some((edit) => edit.dirty)) return true;
    if (mode !== 'immediate') return false;
    const isSaving = store.deleted.length > 0 || store.touched.some(({ changed }) => changed);
    return isSaving || Object.values(this.readChanges()).some((rows: unknown[]) => rows.length > 0);
  }

  /**
   * The columns and row types, from the model where there is one.
   *
   * @internal
   */
  get given(): GridAttributes['given'] {
    return this.list.schema?.current ?? (this as GridElement);
  }

  /** @internal */
  get implied(): GridAttributes['implied'] {
    return this.list.schema?.current ?? this.list.described;
  }

  /** @internal */
  get rowMode(): Mode {
    return asMode(this.mode);
  }

  /** @internal */
  override get recordsEdits(): boolean {
    return this.undoEdits || this.spreadsheet;
  }

  /** Asks `src`, `dataSource` or `loadRows` again. Unsaved edits stay, unless `discard` says that a batch has been saved. */
  reload({ discard = false } = {}): void {
    this.list.source?.reload(discard);
  }

  /** Saves all the changes of a batch in one request, to `src` or `dataSource`. Resolves to whether they are saved. */
  async save(): Promise<boolean> {
    this.flush();
    if (this.mode !== 'batch') throw new TypeError('save() needs mode="batch".');
    if (!this.list.saveBatch) throw new TypeError(missingFeature('save()', 'editing'));
    return this.list.saveBatch();
  }

  /** The selected rows or, in a spreadsheet without `selection`, those that have selected cells. */
  get selectedRows(): T[] {
    return (this.list.selection.rows ?? this.list.selectedRows?.() ?? []) as T[];
  }

  /** The keys of the selected rows, on all pages. A composite key is an array. */
  @property({ attribute: 'selected-keys', converter: fromJson, hasChanged: () => false })
  get selectedKeys(): readonly unknown[] {
    return this.list.selection.keys;
  }

  set selectedKeys(keys: readonly unknown[] | undefined) {
    if (Array.isArray(keys ?? [])) this.list.selection.keys = keys ?? [];
    else this.list.report('selectedKeys must be an array of keys.');
  }

  /** Defined while all the rows that a server finds are selected. `selectedKeys` then has only the loaded ones. */
  get selectedQuery(): SelectedQuery | undefined {
    return this.list.selection.all;
  }

  /** The data of the row that holds `element`, with its edits. */
  dataOf(element: Element): T | undefined {
    this.readControls();
    for (let node: Element | null = element; node && node !== this; node = parentOf(node)) {
      const state = detailOwners.get(node) ?? renderedRows.get(node)?.state;
      if (state?.owner === this.list.store) return dataOf(state) as T;
    }
    return undefined;
  }

  /** Opens every group, or every branch of a tree. */
  expandAll(): void {
    this.flush();
    this.list.source?.expandAll(true);
  }

  collapseAll(): void {
    this.flush();
    this.list.source?.expandAll(false);
  }

  /** The rows that the query finds on all pages, as a CSV file of the columns shown. */
  async toCsv(): Promise<Blob> {
    return this.#toFile('csv', 'toCsv()');
  }

  /** The selected rows, or else those that the query finds on all pages, as an Excel workbook of the columns shown. */
  async toXlsx(options?: ExportOptions): Promise<Blob> {
    return this.#toFile('xlsx', 'toXlsx()', options);
  }

  /** Brings the row at `position`, among those that the query finds, into view. Returns its element if it is there yet. */
  scrollToRow(position: number): HTMLElement | undefined {
    this.flush();
    const element = this.list.view.reveal(position)?.element;
    element?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
    return element;
  }

  /** @internal */
  protected override readRows(): readonly unknown[] {
    this.flush();
    const { mode, startup, store } = this.list;
    const isSaved = mode === 'immediate' || (store.isPage && mode !== 'batch');
    return this.#givenRows ?? (isSaved && !startup.data ? savedRows(store) : super.readRows());
  }

  /** @internal */
  protected override readChanges(): Changes {
    const { mode, store } = this.list;
    if (mode !== 'immediate') return super.readChanges();
    return (this.src ?? this.dataSource) ? { inserted: [], updated: [], deleted: [] } : savedChanges(store);
  }

  /** @internal */
  protected override takeRows(rows: readonly unknown[]): void {
    this.#givenRows = rows;
    this.requestUpdate();
  }

  /** Rows rendered before the model is there would have the wrong columns. */
  protected override shouldUpdate(changed: PropertyValues): boolean {
    const { list } = this;
    super.shouldUpdate(changed);
    if (list.addFeatures(definedFeatures)) this.#startLateFeatures();
    const { schema } = list;
    schema?.update(changed);
    const isHeld = !this.hasUpdated && !!schema?.isGiven && !schema.current;
    if (changed.has('model')) {
      const failure = schema?.failure;
      const mayPass = failure?.isUncertain || !!failure?.status;
      list.notices.alert(
        failure?.describe(this, 'rowsFailed') ?? '',
        mayPass ? () => schema?.load() : undefined,
      );
    }
    // Without the editing feature a batch posts nothing, which a server could take for an empty list.
    const cannotPost = this.mode === 'batch' && !!this.name && !list.editor;
    const reason = cannotPost || (isHeld && schema.failure) ? 'rowsFailed' : isHeld && 'loading';
    if (reason || !this.hasUpdated) this.block(reason ? say(this, reason) : '');
    return !isHeld;
  }

  protected override async getUpdateComplete(): Promise<boolean> {
    const isDone = await super.getUpdateComplete();
    return this.list.schema?.pending?.then(() => this.getUpdateComplete()) ?? isDone;
  }

  protected override willUpdate(changed: PropertyValues): void {
    const { report } = this.list;
    oneOf('pager', this.pager, ['numbers'], report);
    oneOf('selection', this.selection, ['single', 'multiple'], report);
    oneOf('selection-post', this.selectionPost, ['keys', 'query'], report);
    oneOf('mode', this.mode, ['batch', 'immediate'], report);
    // What is offered depends on it. If it fails to load, the request that needs it says so.
    if (changed.has('protocol')) {
      loadProtocol(this.protocol, report).then(() => this.list.requestRender(), Boolean);
    }
    if (this.dataSource && (this.src ?? this.loadRows)) {
      report('Set only one of dataSource and src or loadRows.');
    }
    if (this.renderDetail && (this.expandUrl ?? expandTemplateOf(this))) {
      report('Set only one of renderDetail, expand-url and <template data-mv-expand>.');
    }
    const buttons = [this.rowButtons, this.headerButtons, this.footerButtons].flatMap(words);
    if (
      !this.mode &&
      (this.rowDragging || buttons.some((button) => !/^(show-detail|columns|export(-xlsx)?)$/.test(button)))
    ) {
      report('Without a mode it only displays, so it has no buttons. Add mode="batch" or mode="immediate".');
    }
    this.#takeRows(changed);
    super.willUpdate(changed);
    reportMissingFeatures(this.list, !!this.#earlyQuery);
  }

  #takeRows(changed: PropertyValues): void {
    const { list } = this;
    const rows = this.#givenRows;
    this.#givenRows = undefined;
    if (changed.has('mode') && this.hasUpdated) list.changeMode(asMode(changed.get('mode')));
    if (rows) {
      changed.set('rows', undefined);
      list.take(rows);
    } else if (this.mode === 'immediate' && !list.isLoaded && !listsRows(this)) {
      if (document.readyState !== 'loading') list.takeMarkup();
      else document.addEventListener('readystatechange', () => this.requestUpdate(), { once: true });
    }
  }

  /** A later call of `defineGrid` has added features to a grid that may have rendered already. */
  #startLateFeatures(): void {
    const { list } = this;
    this.block('');
    list.schema?.load();
    if (this.#earlyQuery && list.source) {
      [list.source.query, this.#earlyQuery] = [this.#earlyQuery, undefined];
    }
    if (list.data && !list.store.isPage && !list.store.dirty) this.#givenRows ??= list.data;
    if (this.#givenRows) for (const row of list.rows) list.discard(row);
    list.requestSync();
  }

  #toFile(format: FileFormat, method: string, options?: ExportOptions): Promise<Blob> {
    this.flush();
    if (!this.list.toFile) throw new TypeError(missingFeature(method, 'csv'));
    return this.list.toFile(format, options);
  }
}

function asMode(mode: unknown): Mode {
  return mode === 'batch' || mode === 'immediate' ? mode : undefined;
}
