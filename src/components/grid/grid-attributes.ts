import type { ModelSource } from '../../model/model.ts';
import type { Query, QueryResult } from '../../query/query.ts';
import type { Description } from '../../server-adapters/protocols/protocol.ts';
import type { ButtonColumn, Column, RenderOptions } from '../rows/columns/columns.ts';
import type { HostElement, RowHost } from '../rows/host.ts';

/** A row type of a grid that renders its own rows. */
export interface GridRowType<T = never> {
  /** For its add button. By default its name. */
  label?: string;
  /** By default the grid's. */
  columns?: readonly Column<T>[];
  /** Any of `add`, `edit`, `delete` and `move`, separated by spaces. By default all that the grid allows. */
  operations?: string;
  /** Where its rows are created, updated and deleted. By default the grid's. */
  src?: string;
  /** A template, or its id, for its detail dialog. */
  detail?: HTMLTemplateElement | string;
  /** Where the markup of its detail dialog comes from. By default the grid's. */
  detailUrl?: string;
}

/** Gives the page for `query`, or an array of all the rows for the grid to query. */
export type LoadRows<T = unknown> = (
  query: Query,
  options: { signal: AbortSignal },
) => QueryResult<T> | readonly T[] | Promise<QueryResult<T> | readonly T[]>;

/** A grid's element, as its features see it. `GridElement` documents the properties. */
export interface GridAttributes extends HostElement {
  caption?: string;
  rowDragging: boolean;
  rowButtons?: string;
  headerButtons?: string;
  footerButtons?: string;
  schema?: ModelSource;
  schemaUrl?: string;
  roles?: string;
  columns?: readonly (Column | ButtonColumn<never>)[];
  rowTypes?: Readonly<Record<string, GridRowType<unknown>>>;
  rowOperations?(row: unknown): string | undefined;
  src?: string;
  loadRows?: LoadRows;
  detailUrl?: string;
  queries?: string;
  sortClauses?: number;
  pageSize?: number;
  pageSizes?: string;
  urlQuery?: string;
  spreadsheet: boolean;
  filterRow?: boolean;
  ignoreAccents?: boolean;
  pager?: string;
  selection?: string;
  selectionName?: string;
  selectionPost?: string;
  rowLink?: string | ((row: never) => string | undefined);
  rowClass?: string | ((row: never) => string | undefined);
  expandUrl?: string;
  renderDetail?: (row: never, options: RenderOptions) => unknown;
  groupRows?: string;
  parentField?: string;
  hasChildrenField?: string;
  /** The columns and row types, from the model if there is one. */
  readonly given: Pick<GridAttributes, 'columns' | 'rowTypes'>;
  scrollToRow(position: number): HTMLElement | undefined;
}

/** What the API behind `src` has said about its rows. */
export interface DescribedRows extends Pick<Description, 'key' | 'typeOf'> {
  readonly keyField: string;
  /** The columns of a grid that has been given none, from those that its rows suggest. */
  columnsOf(inferred: readonly Column[]): Column[];
  /** Gives a type to a column that has none. */
  readonly complete: (column: Column) => Column;
}

/** A host whose element is a grid. */
export interface GridRows extends RowHost {
  readonly host: GridAttributes;
  /** The `querying` feature sets this. */
  described: DescribedRows | undefined;
}
