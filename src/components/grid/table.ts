import { setAttribute, someOf } from '../../dom/attributes.ts';
import { GENERATED } from '../../dom/controls/hidden-fields.ts';
import { element } from '../../dom/element.ts';
import { hasSource } from '../../dom/lookups/source.ts';
import { bodyCell, headerCell } from '../rows/columns/cells.ts';
import {
  columnOfHeader,
  columnsOfRows,
  compileColumns,
  headerAttributes,
  isInTable,
  type Column,
  type Columns,
  type CompiledColumn,
} from '../rows/columns/columns.ts';
import { registeredEditor } from '../rows/columns/editors.ts';
import { loadInputs } from '../rows/columns/load-inputs.ts';
import type { Hooks } from '../rows/host.ts';
import { MAX_SAMPLES } from '../rows/keys.ts';
import { CONTROLS, NEVER_ROWS } from '../rows/markup.ts';
import type { RenderedRow } from '../rows/rendered-row.ts';
import type { RowType } from '../rows/row-type.ts';
import { OPERATIONS } from '../rows/settings.ts';
import { leadCell, leadsOf, setLead } from './lead-cells.ts';
import type { GridAttributes, GridRows, GridRowType } from './grid-attributes.ts';
import { checkFields, checkHeader, checkSettings } from './check-columns.ts';

/** A grid's table. It renders one where the author wrote none, and makes row types from the columns. */
export class Table implements Hooks, Columns {
  columns: (CompiledColumn | undefined)[] = [];

  /** The number of controls in the first column, if that is one for selecting and expanding rows. */
  leads = 0;

  readonly #list: GridRows;
  /** Whether rows may have a lead cell. */
  #hasLed = false;
  #table: HTMLTableElement | null = null;
  /** The rows that columns and their types are inferred from. */
  #rows: readonly unknown[] = [];
  /** A server's first page. The columns that came from it must outlast a page that lacks some, and keep their order. */
  #firstPage: readonly unknown[] = [];
  #definition = '';
  readonly #missingFields = new Set<string>();
  #columnsByType = new Map<string | undefined, CompiledColumn[]>();

  constructor(list: GridRows) {
    this.#list = list;

    list.store.columnsOf = (rowType) => this.columnsOf(rowType);
  }

  /** Whether the grid rendered the table, and so has only the buttons that it makes itself. */
  get isGenerated(): boolean {
    return this.#table?.hasAttribute(GENERATED) ?? false;
  }

  get headerRow(): HTMLTableRowElement | undefined {
    return headerRowOf(this.#table);
  }

  get allColumns(): CompiledColumn[] {
    return [...this.#columnsByType.values()].flat();
  }

  /** The rows are about to come from another source. */
  forgetRows(): void {
    this.#firstPage = [];
  }

  columnsOf(rowType: string | undefined): CompiledColumn[] {
    return this.#columnsByType.get(rowType) ?? this.#columnsByType.get(undefined) ?? [];
  }

  /** One column for each cell in a row of that type. A cell may span several of the header's. */
  cellColumnsOf(rowType: string | undefined): (CompiledColumn | undefined)[] {
    const own = rowType === undefined ? undefined : this.#columnsByType.get(rowType);
    return own ? [...(this.leads > 0 ? [undefined] : []), ...own.filter(isInTable)] : this.columns;
  }

  prepare(data: readonly unknown[] | undefined): void {
    const { described, hasEveryRow, host: grid, mode, settings, store } = this.#list;
    const { columns } = grid.given;
    // `Object.values` skips the holes in a server's rows.
    const samples = Object.values((data ?? []).slice(0, hasEveryRow && mode ? undefined : MAX_SAMPLES));
    if (!store.isPage || this.#firstPage.length === 0) this.#firstPage = store.isPage ? samples : [];
    this.#rows = [...this.#firstPage, ...samples];
    this.#table = tableOf(grid);
    if (!hasOwnLayout(grid) && (data ?? columns)) this.#table = this.#generate();

    const table = this.#table;
    this.leads = leadsOf(grid);
    this.#hasLed ||= this.leads > 0;
    const lead = this.leads > 0 ? [undefined] : [];
    for (const row of this.#hasLed ? [...(table?.tHead?.rows ?? []), ...(table?.tFoot?.rows ?? [])] : []) {
      setLead(row, this.leads > 0);
    }
    const inferred = () => {
      const found = columnsOfRows(this.#rows, settings.keyFields, [settings.typeField, settings.orderField]);
      return described?.columnsOf(found) ?? found;
    };
    const generates =
      table && (this.isGenerated || !table.tHead) && (columns ?? described ?? this.#rows.length > 0);
    let all: (CompiledColumn | undefined)[];
    if (generates) {
      all = [...lead, ...this.#compile(columns ?? inferred())];
    } else {
      const overrides: readonly Column[] = Array.isArray(columns)
        ? columns
        : table || mode === 'batch'
          ? []
          : inferred();
      const written = [...(this.headerRow?.cells ?? [])].map((cell) => {
        const column = columnOfHeader(cell);
        checkHeader(grid, cell);
        const given = column && { ...column, ...overrides.find(({ field }) => field === column.field) };
        if (!isInTable(given)) cell.hidden = true;
        return given;
      });
      const isWritten = ({ field }: Column) => written.some((column) => column?.field === field);
      // Other layouts than a table have no header, but their columns still serve queries and details.
      all = [
        ...written,
        ...overrides.filter((column) => !isWritten(column) && !(table && isInTable(column))),
      ].map((column) => column && this.#compile([column])[0]);
    }

    this.columns = table ? all.filter(isInTable) : [];
    this.#columnsByType = new Map([[undefined, all.filter((column) => column !== undefined)]]);

    this.#check(store.isPage ? this.#rows : data);

    // A framework passes a new array of the same columns on every render.
    const definition = JSON.stringify(
      this.allColumns.map((column) => [column.label, headerAttributes(column)]),
    );
    if (generates && (definition !== this.#definition || !table.tHead)) {
      const cells = this.columns.map((column) => (column ? headerCell(column) : leadCell()));
      const row = element('tr', {}, ...cells);
      if (this.headerRow) this.headerRow.replaceWith(row);
      else table.createTHead().append(row);
    }
    this.#definition = definition;
  }

  rowTypes(): RowType[] {
    if (!this.#table || !this.columns.some(Boolean)) return [];
    const types = Object.entries(this.#list.host.given.rowTypes ?? {});
    return types.length > 0
      ? types.map(([name, type]) => this.#rowType(name, type))
      : [this.#rowType(undefined, {})];
  }

  loaded(): void {
    for (const { element } of this.#hasLed ? this.#list.rows : []) setLead(element, this.leads > 0);
  }

  bindRow({ element, madeFrom }: RenderedRow): void {
    if (this.#hasLed) setLead(element, this.leads > 0);
    if (madeFrom?.generated) loadInputs(this.#list, madeFrom.root);
  }

  rendered(): void {
    const table = this.#table;
    const { caption } = this.#list.host;
    if (table && caption && !table.caption && !table.hasAttribute('aria-labelledby')) {
      setAttribute(table, 'aria-label', caption);
    }
  }

  /** A model has settings of its own, and fields that are optional. A row type has fields that other rows lack. */
  #check(rows: readonly unknown[] | undefined): void {
    const { described, host: grid } = this.#list;
    const hasModel = (owner: Pick<GridAttributes, 'schema' | 'schemaUrl'> | null) =>
      !!(owner?.schema ?? owner?.schemaUrl);
    if (hasModel(grid.closest('mv-form'))) return;
    for (const own of [grid, ...Object.values(grid.rowTypes ?? {})]) checkSettings(grid, own.columns);
    if (rows && !described && !hasModel(grid) && !grid.rowTypes) {
      checkFields(grid, this.columnsOf(undefined), rows, this.#missingFields);
    }
  }

  #compile(columns: unknown): CompiledColumn[] {
    return compileColumns(columns, this.#rows, this.#list, this.#list.described?.complete);
  }

  /** Creates the table below the author's header, and above everything else. */
  #generate(): HTMLTableElement {
    const grid = this.#list.host;
    const table = element('table', { [GENERATED]: true });
    this.#list.awaitsRows = true;
    const above = grid.querySelectorAll(
      ':scope > :is([data-mv-header], mv-chrome:has([data-mv-part=header]))',
    );
    if (above.length > 0) above[above.length - 1]?.after(table);
    else grid.prepend(table);
    return table;
  }

  #rowType(name: string | undefined, { label, columns, operations: text }: GridRowType): RowType {
    const { report, settings } = this.#list;
    const operations = someOf('operations', text, OPERATIONS, report);
    const compiled = columns && this.#compile(columns);
    if (compiled) this.#columnsByType.set(name, compiled);
    const own = compiled
      ? this.cellColumnsOf(name)
      : this.columns.slice(0, this.columns.findLastIndex(Boolean) + 1);
    const allows = (operation: 'add' | 'edit') =>
      settings.operations.includes(operation) && (operations?.includes(operation) ?? true);
    const covered = own.reduce((sum, column) => sum + (column?.span ?? 1), 0);
    const missing = this.columns.findLastIndex(Boolean) + 1 - covered;
    const layout = (edits: boolean): RowType => {
      const cells = own.map((column, index) =>
        column
          ? bodyCell(column, edits, this.#list)
          : index < Math.min(this.leads, 1)
            ? leadCell()
            : element('td', {}),
      );
      if (missing > 0) cells.push(element('td', { colspan: String(missing) }));
      const isPlain = (column: CompiledColumn | undefined) =>
        !column?.display &&
        !(edits && column && (column.edit ?? registeredEditor(column) ?? hasSource(column)));
      const isReusable = own.every(isPlain) && !this.#list.host.renderRow;
      const root = element('tr', {}, ...cells);
      const isDisplayOnly = isReusable && !root.querySelector(CONTROLS) && this.#list.mode !== 'batch';
      return { name, label, operations, root, generated: true, isReusable, isDisplayOnly };
    };
    const type = layout(allows('edit') || allows('add'));
    return this.#list.mode === 'immediate' ? { ...type, display: layout(false) } : type;
  }
}

/** Whether the author has written a table or another container for the rows. */
export function hasOwnLayout(grid: Element): boolean {
  return [...grid.children].some((child) => !child.matches(`${NEVER_ROWS}, button`));
}

export function tableOf(grid: Element): HTMLTableElement | null {
  return grid.querySelector(
    ':scope > table, :scope > :not([data-mv-header], [data-mv-footer], mv-chrome) > table',
  );
}

/** The row that names the columns. Others may group them, or hold the page's own filters. */
export function headerRowOf(table: HTMLTableElement | null): HTMLTableRowElement | undefined {
  const rows = [...(table?.tHead?.rows ?? [])];
  const named = (row: Element) => row.querySelectorAll(':scope > [data-mv-field]').length;
  return (rows.length > 1 ? rows.toSorted((a, b) => named(a) - named(b)) : rows).at(-1);
}

export function isAboveRows(button: Element, container: Element | undefined): boolean {
  return !!container && !!(button.compareDocumentPosition(container) & Node.DOCUMENT_POSITION_FOLLOWING);
}

export function widthOf(row: HTMLTableRowElement | undefined): number {
  return [...(row?.cells ?? [])].reduce((width, { colSpan, hidden }) => width + (hidden ? 0 : colSpan), 0);
}
