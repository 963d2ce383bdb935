import { dataOf } from '../../../store/data.ts';
import type { RowState } from '../../../store/row-state.ts';
import { identityOf } from '../../../values/key.ts';
import type { CompiledColumn } from '../../rows/columns/columns.ts';
import { renderedRows } from '../../rows/registry.ts';
import { isAdded, isDisabled } from '../../rows/rules.ts';
import { fixedKeyFields } from '../fixed-keys.ts';
import type { GridHost } from '../grid-host.ts';
import { operationsOfData } from '../row-permissions.ts';

/** A cell. Rows count as they are listed, with -1 for the header, and columns as they are shown. */
export interface Address {
  row: number;
  column: number;
}

/** A grid as rows and columns, whether or not they are rendered. */
export class Sheet {
  readonly #list: GridHost;

  constructor(list: GridHost) {
    this.#list = list;
  }

  get height(): number {
    return this.#list.listed.length;
  }

  get width(): number {
    return this.#list.tracks.shown.length;
  }

  /** The row at `position`, for reading. Undefined if a server has yet to send it. */
  stateAt(position: number): RowState | undefined {
    const { listed, store } = this.#list;
    const id = listed.at(position);
    return id !== undefined && store.has(id) ? store.peek(id) : undefined;
  }

  /** Returns an identity for the row at `position`, which stays the same when a query moves the row. */
  handleAt(position: number): unknown {
    const { listed, store } = this.#list;
    return store.isPage
      ? (identityOf(store.keyFields, this.stateAt(position)?.source) ?? listed.at(position))
      : listed.at(position);
  }

  /** The cell of `row` that covers the column. */
  cellOf(row: Element | undefined, column: number): HTMLTableCellElement | undefined {
    let left = this.#list.tracks.shown[column]?.index ?? -1;
    const cells = row instanceof HTMLTableRowElement && left >= 0 ? [...row.cells] : [];
    return cells.find(({ colSpan, hidden }) => !hidden && (left -= colSpan) < 0);
  }

  columnOf(cell: HTMLTableCellElement): number {
    const cells = [...(cell.parentElement as HTMLTableRowElement).cells].slice(0, cell.cellIndex);
    const index = cells.reduce((sum, { colSpan, hidden }) => sum + (hidden ? 0 : colSpan), 0);
    return this.#list.tracks.shown.findIndex((track) => track.index === index);
  }

  /** Returns that row's columns in the order shown. A row type may have other columns than the header. */
  columnsFor(state: RowState | undefined): (CompiledColumn | undefined)[] {
    const list = this.#list;
    const { table, tracks } = list;
    const type = list.rowTypes.typeOf(state)?.name;
    const own = table.cellColumnsOf(type);
    const inMarkup =
      own === table.columns
        ? own
        : own.flatMap((column) => [column, ...Array<undefined>((column?.span ?? 1) - 1).fill(undefined)]);
    const fixed = fixedKeyFields(list, state);
    return tracks.shown.map(({ index }) => {
      const column = inMarkup[index];
      return column && fixed.includes(column.field) ? { ...column, readonly: true } : column;
    });
  }

  /** Whether the user may edit that row. */
  mayEdit(state: RowState): boolean {
    const list = this.#list;
    const row = renderedRows.get(state);
    if (isDisabled(list) || !list.mode) return false;
    if (row) return row.allows('edit') || isAdded(row);
    const lists = [
      list.settings.operations,
      operationsOfData(list, state.source, list.rowTypes.typeOf(state)?.operations),
    ];
    return !state.storedIn || lists.every((operations) => operations?.includes('edit') ?? true);
  }
}

/** The data of the rows that are listed on all pages, with their edits. */
export function listedData({ listed, store }: GridHost, inOrder: boolean): unknown[] {
  return listed.all(inOrder).map((id) => (store.states.has(id) ? dataOf(store.peek(id)) : store.data[id]));
}
