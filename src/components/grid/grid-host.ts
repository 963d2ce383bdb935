import type { Part } from '../../model/definition.ts';
import type { Model } from '../../model/model.ts';
import type { Aggregate, Query } from '../../query/query.ts';
import type { Column, CompiledColumn } from '../rows/columns/columns.ts';
import type { Feature, RowView } from '../rows/host.ts';
import type { ModelLoader } from '../rows/models/model-loader.ts';
import type { RenderedRow } from '../rows/rendered-row.ts';
import type { Edit } from '../rows/saving/edit.ts';
import type { Operation } from '../rows/settings.ts';
import type { GridAttributes, GridRows } from './grid-attributes.ts';
import type { RowNotes } from './row-notes.ts';
import type { Table } from './table.ts';
import type { Tracks } from './tracks.ts';
import type { RowId } from '../../store/row-state.ts';

/** What a grid's features see. They never import one another: what one offers to others is declared here. */

export type FeatureName =
  | 'columnDialog'
  | 'csv'
  | 'customCells'
  | 'detailRows'
  | 'details'
  | 'dragging'
  | 'editing'
  | 'querying'
  | 'schema'
  | 'scrolling'
  | 'selection'
  | 'spreadsheet'
  | 'totals';

/** A part of `<mv-grid>` that a page can leave out. Pass it to `defineGrid`. */
export interface GridFeature {
  readonly name: FeatureName;
  /** @internal */
  readonly start: Feature<GridHost>;
}

/** These matter only where a server has the rows. */
export interface FindOptions {
  /** In place of the grid's own. */
  query?: Query;
  signal?: AbortSignal;
  onProgress?: (done: number) => void;
}

export type FileFormat = 'csv' | 'xlsx';

export interface ExportOptions {
  /** Whether only the selected rows are exported. By default they are in a workbook, if there are any. */
  selected?: boolean;
  /** Stops the export, which then rejects. */
  signal?: AbortSignal;
}

/** From `querying`. */
export interface RowSource {
  query: Query;
  /** The number of rows, or groups, that the query finds on all pages. Undefined until the grid queries. */
  readonly total: number | undefined;
  /** The number of rows that the query finds, where that is known. */
  readonly matching: number | undefined;
  /** Whether the listed rows are one of several pages. */
  readonly isPaged: boolean;
  reload(discard?: boolean): void;
  /** Asks the server for totals over all pages. Resolves to undefined if it has none. */
  totals(aggregates: readonly Aggregate[], signal: AbortSignal): Promise<unknown>;
  /** Opens or closes every group, or every branch of a tree. */
  expandAll(open: boolean): void;
  /** The element of a listed row that is no data, such as a group. */
  extraAt(position: number): HTMLElement | undefined;
  /** Waits for the query. Gives what it finds on all pages, unless that is just the listed rows. */
  findAll(
    options?: FindOptions,
  ): Promise<{ rows: readonly unknown[]; columns?: CompiledColumn[] } | undefined>;
  /** Asks the server whether it still lists the row where the grid shows it. Undefined if the grid loads no rows. */
  isListed(row: unknown): Promise<boolean> | undefined;
  /** Shows how far some long work has come, from 0 to 1. Without `done`, it has ended. */
  showProgress(done?: number): void;
}

/** From `selection`. */
export interface RowSelection {
  keys: readonly unknown[];
  readonly count: number;
  readonly rows?: unknown[];
  readonly all?: SelectedQuery;
  /** Whether a row is selected. One on another page has no id. */
  includes?(data: unknown, id: RowId | undefined): boolean;
}

/** All the rows that a server finds for a query. */
export interface SelectedQuery {
  /** Only its filter and its search. */
  query: Query;
  /** The keys of the rows that the user has taken out. */
  except: unknown[];
}

/** From `editing`, for immediate mode. */
export interface RowEditor {
  /** Returns the open row that takes the row's place, unless the row must first be read from the server. */
  open(row: RenderedRow): RenderedRow | undefined;
  editOf(row: RenderedRow): Edit | undefined;
}

/** From `schema`: what a model gives the grid. */
export interface GridModel {
  readonly model: Model;
  readonly keyField: string;
  readonly typeField: string | undefined;
  readonly columns: Column[];
  readonly rowTypes: GridAttributes['rowTypes'];
  /** Whether a row has lists, which no table can show. */
  readonly hasLists: boolean;
  /** What a new row of that type holds at first. */
  seedOf(rowType: string | undefined): object | undefined;
  /** The fields of a detail dialog. */
  layout(hasLists: boolean): Part[];
}

export interface GridHost extends GridRows {
  readonly table: Table;
  readonly tracks: Tracks;
  readonly notes: RowNotes;
  /** The edits that are under way, in a row or in a dialog. */
  readonly edits: Set<{ readonly dirty: boolean }>;
  readonly features: ReadonlySet<FeatureName>;
  /** Whether it has been given rows, or a page of them. */
  readonly isLoaded: boolean;
  /** What the server allows on these rows, if it has said. */
  allowed: readonly Operation[] | undefined;

  /** Features provide these. */
  source: RowSource | undefined;
  rowEditor: RowEditor | undefined;
  viewport: (RowView & { fits(): boolean }) | undefined;
  schema: ModelLoader<GridModel> | undefined;
  selectedRows: (() => unknown[]) | undefined;
  saveBatch: (() => Promise<boolean>) | undefined;
  selection: RowSelection;
  toFile: ((format: FileFormat, options?: ExportOptions) => Promise<Blob>) | undefined;

  /** Shows a complete set of rows, at the next update. */
  take(rows: readonly unknown[]): void;
  /** The same for the rows that the server has rendered for display. */
  takeMarkup(): void;
  /** Shows a page of a server's rows, at the next update. With `scrolls`, it has holes for the rows yet to come. */
  takePage(rows: readonly unknown[], scrolls: boolean): void;
  /** Asks for an update that reads the markup again. */
  requestSync(): void;
  /** Asks for an update that runs the query and renders. */
  requestRender(): void;
}
