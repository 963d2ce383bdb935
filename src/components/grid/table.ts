import { setAttribute } from '../collection/attributes.ts';
import type { DomCollection } from '../collection/dom-collection.ts';
import type { DomRow } from '../collection/dom-row.ts';
import type { Feature } from '../collection/feature.ts';
import { NEVER_ROWS } from '../collection/markup.ts';
import { OPERATIONS, someOf } from '../collection/settings.ts';
import { GENERATED } from '../fields/hidden-fields.ts';
import type { RowType } from '../templates/row-types.ts';
import { bodyCell, element, headerCell } from './cells.ts';
import {
  type Column,
  columnOfHeader,
  columnsOfRows,
  headerAttributes,
  type SettledColumn,
  settleColumns,
} from './columns.ts';
import type { MvGrid } from './grid.ts';
import { loadTags } from './load-tags.ts';

/** A row type of a grid that draws its own rows. */
export interface GridRowType {
  /** For its add button. By default its name. */
  label?: string;
  /** By default the grid's. */
  columns?: readonly Column[];
  /** Any of `add`, `edit`, `delete` and `move`, separated by spaces. By default all that the grid allows. */
  operations?: string;
}

/** A grid's table. It draws one where the author wrote none, and makes row types from the columns. */
export class Table implements Feature {
  /** The columns under the header cells, with a gap for each cell that names no field. */
  columns: (SettledColumn | undefined)[] = [];
  readonly #dom: DomCollection;
  readonly #grid: MvGrid;
  #table: HTMLTableElement | null = null;
  #rows: readonly unknown[] = [];
  #definition = '';
  #columnsByType = new Map<string | undefined, SettledColumn[]>();

  constructor(dom: DomCollection, grid: MvGrid) {
    this.#dom = dom;
    this.#grid = grid;
  }

  /** Whether the grid drew the table, and so has only the buttons that it makes itself. */
  get isDrawn(): boolean {
    return this.#table?.hasAttribute(GENERATED) ?? false;
  }

  get headerRow(): HTMLTableRowElement | undefined {
    return headerRowOf(this.#table);
  }

  /** Those of the header and of every row type. */
  get allColumns(): SettledColumn[] {
    return [...this.#columnsByType.values()].flat();
  }

  columnsOf({ row }: DomRow): SettledColumn[] {
    return this.#columnsByType.get(row.type) ?? this.#columnsByType.get(undefined) ?? [];
  }

  prepare(data: readonly unknown[] | undefined): void {
    const { settings } = this.#dom;
    const grid = this.#grid;
    this.#rows = data ?? [];
    this.#table = grid.querySelector<HTMLTableElement>(
      ':scope > table, :scope > :not([data-mv-header], [data-mv-footer]) > table',
    );
    const hasLayout = [...grid.children].some((child) => !child.matches(`${NEVER_ROWS}, button`));
    if (!hasLayout && (data ?? grid.columns)) this.#table = this.#draw();

    const table = this.#table;
    const written = () => [...(this.headerRow?.cells ?? [])].map(columnOfHeader);
    const draws =
      table && (this.isDrawn || !table.tHead) && (grid.columns ?? (data?.length ? data : undefined));
    if (draws) {
      const given =
        grid.columns ??
        columnsOfRows(this.#rows, settings.keyFields, [settings.typeField, settings.orderField]);
      this.columns = settleColumns(given, this.#rows, this.#dom);
    } else {
      const overrides: readonly Column[] = Array.isArray(grid.columns) ? grid.columns : [];
      this.columns = written().map((column) => {
        const given = overrides.find(({ field }) => field === column?.field);
        return column && settleColumns([{ ...column, ...given }], this.#rows, this.#dom)[0];
      });
    }

    this.#columnsByType = new Map([[undefined, this.columns.filter((column) => column !== undefined)]]);

    // A framework passes a new array of the same columns on every render.
    const definition = JSON.stringify(
      this.allColumns.map((column) => [column.label, headerAttributes(column)]),
    );
    if (draws && (definition !== this.#definition || !table.tHead)) {
      table
        .createTHead()
        .replaceChildren(
          element('tr', {}, ...this.columns.flatMap((column) => (column ? [headerCell(column)] : []))),
        );
    }
    this.#definition = definition;
  }

  rowTypes(): RowType[] {
    if (!this.#table || !this.columns.some(Boolean)) return [];
    const types = Object.entries(this.#grid.rowTypes ?? {});
    return types.length > 0
      ? types.map(([name, type]) => this.#rowType(name, type))
      : [this.#rowType(undefined, {})];
  }

  rowScanned({ madeFrom }: DomRow): void {
    if (madeFrom?.generated) loadTags(madeFrom.root);
  }

  rendered(): void {
    const table = this.#table;
    const { caption } = this.#grid;
    if (table && caption && !table.caption && !table.hasAttribute('aria-labelledby')) {
      setAttribute(table, 'aria-label', caption);
    }
  }

  /** Below the author's header, and above whatever else is there. */
  #draw(): HTMLTableElement {
    const grid = this.#grid;
    const table = element('table', { [GENERATED]: true });
    this.#dom.post.awaitsRows = true;
    const above = grid.querySelectorAll(
      ':scope > :is([data-mv-header], mv-chrome:has([data-mv-part=header]))',
    );
    if (above.length > 0) above[above.length - 1]?.after(table);
    else grid.prepend(table);
    return table;
  }

  #rowType(name: string | undefined, { label, columns, operations: text }: GridRowType): RowType {
    const { report, settings } = this.#dom;
    const operations = someOf('operations', text, OPERATIONS, report);
    const own = columns
      ? settleColumns(columns, this.#rows, this.#dom)
      : this.columns.slice(0, this.columns.findLastIndex(Boolean) + 1);
    if (columns) this.#columnsByType.set(name, own as SettledColumn[]);
    const allows = (operation: 'add' | 'edit') =>
      settings.operations.includes(operation) && (operations?.includes(operation) ?? true);
    const editable = allows('edit') || allows('add');
    const cells = own.map((column) => (column ? bodyCell(column, editable, this.#dom) : element('td', {})));

    const covered = own.reduce((sum, column) => sum + (column?.span ?? 1), 0);
    const missing = this.columns.findLastIndex(Boolean) + 1 - covered;
    if (missing > 0) cells.push(element('td', { colspan: String(missing) }));
    return { name, label, operations, root: element('tr', {}, ...cells), generated: true };
  }
}

/** The row that names the columns: the last, below any that group them. */
export function headerRowOf(table: HTMLTableElement | null): HTMLTableRowElement | undefined {
  return [...(table?.tHead?.rows ?? [])].at(-1);
}
