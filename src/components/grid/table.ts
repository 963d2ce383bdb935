import { setAttribute, someOf } from '../../dom/attributes.ts';
import { GENERATED } from '../../dom/controls/hidden-fields.ts';
import { element } from '../../dom/element.ts';
import { hasSource } from '../../dom/lookups/source.ts';
import { getPath } from '../../values/path.ts';
import { bodyCell, headerCell, isTyped } from '../rows/columns/cells.ts';
import {
  columnOfHeader,
  columnsOfRows,
  headerAttributes,
  isInTable,
  settleColumns,
  type Column,
  type Columns,
  type SettledColumn,
} from '../rows/columns/columns.ts';
import { registeredEditor } from '../rows/columns/editors.ts';
import { loadTags } from '../rows/columns/load-tags.ts';
import { typedValue } from '../rows/columns/typed-value.ts';
import type { Feature } from '../rows/feature.ts';
import type { DomCollection } from '../rows/list-controller.ts';
import { NEVER_ROWS } from '../rows/markup.ts';
import type { DomRow } from '../rows/rendered-row.ts';
import { OPERATIONS } from '../rows/settings.ts';
import type { RowType } from '../rows/templates/row-types.ts';
import type { MvGrid } from './grid.ts';

/** A row type of a grid that draws its own rows. */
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

/** A grid's table. It draws one where the author wrote none, and makes row types from the columns. */
export class Table implements Feature, Columns {
  columns: (SettledColumn | undefined)[] = [];
  /** The rows that columns and their types are taken from, where that is not the data as it is loaded. */
  samples: (data: readonly unknown[]) => readonly unknown[] = (data) => data;
  readonly #dom: DomCollection;
  readonly #grid: MvGrid;
  #table: HTMLTableElement | null = null;
  #rows: readonly unknown[] = [];
  #definition = '';
  #columnsByType = new Map<string | undefined, SettledColumn[]>();

  constructor(dom: DomCollection, grid: MvGrid) {
    this.#dom = dom;
    this.#grid = grid;
    dom.collection.typeValue = ({ type }, field, value) => {
      const column = this.columnsOf(type).find((each) => each.field === field);
      return column && (isTyped(column) || column.dataType)
        ? typedValue(column, value, undefined)
        : undefined;
    };
  }

  /** Whether the grid drew the table, and so has only the buttons that it makes itself. */
  get isDrawn(): boolean {
    return this.#table?.hasAttribute(GENERATED) ?? false;
  }

  get headerRow(): HTMLTableRowElement | undefined {
    return headerRowOf(this.#table);
  }

  get allColumns(): SettledColumn[] {
    return [...this.#columnsByType.values()].flat();
  }

  /** A value that tells the type of the data in `field`. */
  sampleOf(field: string): unknown {
    return getPath(
      this.#rows.find((row) => (getPath(row, field) ?? null) !== null),
      field,
    );
  }

  columnsOf(rowType: string | undefined): SettledColumn[] {
    return this.#columnsByType.get(rowType) ?? this.#columnsByType.get(undefined) ?? [];
  }

  prepare(data: readonly unknown[] | undefined): void {
    const { settings } = this.#dom;
    const grid = this.#grid;
    const { columns } = grid.given;
    this.#rows = this.samples(data ?? []);
    this.#table = tableOf(grid);
    const hasLayout = [...grid.children].some((child) => !child.matches(`${NEVER_ROWS}, button`));
    if (!hasLayout && (data ?? columns)) this.#table = this.#draw();

    const table = this.#table;
    const inferred = () =>
      columnsOfRows(this.#rows, settings.keyFields, [settings.typeField, settings.orderField]);
    const draws = table && (this.isDrawn || !table.tHead) && (columns ?? this.#rows.length > 0);
    let all: (SettledColumn | undefined)[];
    if (draws) {
      all = settleColumns(columns ?? inferred(), this.#rows, this.#dom);
    } else {
      const overrides: readonly Column[] = Array.isArray(columns)
        ? columns
        : table || grid.editable
          ? []
          : inferred();
      const written = [...(this.headerRow?.cells ?? [])].map((cell) => {
        const column = columnOfHeader(cell);
        const given = column && { ...column, ...overrides.find(({ field }) => field === column.field) };
        if (!isInTable(given)) cell.hidden = true;
        return given;
      });
      const isWritten = ({ field }: Column) => written.some((column) => column?.field === field);
      // Other layouts than a table have no header, but their columns still serve queries and details.
      all = [
        ...written,
        ...overrides.filter((column) => !isWritten(column) && !(table && isInTable(column))),
      ].map((column) => column && settleColumns([column], this.#rows, this.#dom)[0]);
    }

    this.columns = table ? all.filter(isInTable) : [];
    this.#columnsByType = new Map([[undefined, all.filter((column) => column !== undefined)]]);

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
    const types = Object.entries(this.#grid.given.rowTypes ?? {});
    return types.length > 0
      ? types.map(([name, type]) => this.#rowType(name, type))
      : [this.#rowType(undefined, {})];
  }

  rowScanned({ madeFrom }: DomRow): void {
    if (madeFrom?.generated) void loadTags(madeFrom.root);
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
    const settled = columns && settleColumns(columns, this.#rows, this.#dom);
    if (settled) this.#columnsByType.set(name, settled);
    const own = settled?.filter(isInTable) ?? this.columns.slice(0, this.columns.findLastIndex(Boolean) + 1);
    const allows = (operation: 'add' | 'edit') =>
      settings.operations.includes(operation) && (operations?.includes(operation) ?? true);
    const covered = own.reduce((sum, column) => sum + (column?.span ?? 1), 0);
    const missing = this.columns.findLastIndex(Boolean) + 1 - covered;
    const layout = (edits: boolean): RowType => {
      const cells = own.map((column) => (column ? bodyCell(column, edits, this.#dom) : element('td', {})));
      if (missing > 0) cells.push(element('td', { colspan: String(missing) }));
      const isPlain = (column: SettledColumn | undefined) =>
        !column?.display &&
        !(edits && column && (column.edit ?? registeredEditor(column) ?? hasSource(column)));
      const isReusable = own.every(isPlain) && !this.#grid.renderRow;
      return { name, label, operations, root: element('tr', {}, ...cells), generated: true, isReusable };
    };
    const type = layout(allows('edit') || allows('add'));
    return this.#grid.savesRows ? { ...type, display: layout(false) } : type;
  }
}

export function tableOf(grid: Element): HTMLTableElement | null {
  return grid.querySelector(
    ':scope > table, :scope > :not([data-mv-header], [data-mv-footer], mv-chrome) > table',
  );
}

/** The row that names the columns: the last, below any that group them. */
export function headerRowOf(table: HTMLTableElement | null): HTMLTableRowElement | undefined {
  return [...(table?.tHead?.rows ?? [])].at(-1);
}
