import { setAttribute } from '../../dom/attributes.ts';
import { ownWrites } from '../../dom/own-writes.ts';
import { adoptStyles } from '../../dom/styles.ts';
import type { Hooks } from '../rows/host.ts';
import { FAR } from '../rows/markup.ts';
import { renderedRows } from '../rows/registry.ts';
import type { RenderedRow } from '../rows/rendered-row.ts';
import type { GridRows } from './grid-attributes.ts';
import { arranged, isLayout, LayoutEvent, type ColumnLayout, type GridLayout } from './layout.ts';
import type { Table } from './table.ts';
import { styles } from './track-styles.ts';

/** With more columns than this, those far out of view are not laid out. */
const MANY = 30;
/** Pixels of columns beyond each edge of the view. */
const MARGIN = 400;

export interface Track extends ColumnLayout {
  /** The column's place in the markup. */
  index: number;
  /** The least width, in pixels. */
  least: number;
  isButtons: boolean;
}

/** Gives each column its width and its place. The cells stay in the markup's order, and so does the post. */
export class Tracks implements Hooks {
  /** All the columns in the order shown, including the hidden ones. */
  all: Track[] = [];
  readonly #list: GridRows;
  readonly #columns: Table;
  #saved: GridLayout | undefined;
  #table: HTMLTableElement | undefined;
  /** The style of each column's cells, by its place in the markup. `FAR` stands for none. */
  #styles: string[] = [];
  /** The same with no column left out for being far away. */
  #whole: string[] = [];
  /** How far the table is scrolled sideways, in steps. Asking it each time would force a layout. */
  #left = 0;
  /** The styles that each row has been given. */
  readonly #given = new WeakMap<Element, readonly string[]>();
  /** Rows with an invalid control, to which the browser may be about to give the focus. */
  readonly #reported = new Set<Element>();
  #definition = '';

  constructor(list: GridRows, table: Table) {
    this.#columns = table;
    const { host: grid } = list;
    this.#list = list;
    const follow = () => this.all.length > MANY && ownWrites(() => this.#apply());
    const onScroll = ({ target }: Event) => {
      const left = target === this.#table && Math.round(Math.abs(this.#table.scrollLeft) / MARGIN) * MARGIN;
      if (left !== false && this.#left !== (this.#left = left)) follow();
    };
    grid.addEventListener('scroll', onScroll, { capture: true });
    grid.addEventListener('focusin', follow);
    grid.addEventListener('invalid', ({ target }) => this.#showColumnOf(target as Element), {
      capture: true,
    });
  }

  get shown(): Track[] {
    return this.all.filter(({ hidden }) => !hidden);
  }

  get layout(): GridLayout {
    if (this.all.length === 0 && this.#saved) return this.#saved;
    const own = this.#columns.columns.map((column): ColumnLayout => ({ field: column?.field ?? '' }));
    const columns = (this.all.length > 0 ? this.all : own)
      .filter(({ field }) => field)
      .map(({ field, width, hidden, pinned }) => ({
        field,
        ...(width && { width }),
        ...(hidden && { hidden }),
        ...(pinned && { pinned }),
      }));
    return { version: 1, columns };
  }

  set layout(layout: unknown) {
    if (layout && !isLayout(layout)) {
      this.#list.report(
        'layout is left as it was. It takes { version: 1, columns: [{ field }] }, as it gives them.',
      );
      return;
    }
    this.#saved = isLayout(layout) ? layout : undefined;
    if (this.#list.container) this.#list.render();
  }

  /** Applies a change by the user, and fires `mv-layout` once it is finished. */
  change(columns: ColumnLayout[], isFinished = true): void {
    this.layout = { version: 1, columns };
    if (isFinished) this.#list.host.dispatchEvent(new LayoutEvent(this.layout));
  }

  bindRow({ element, list }: RenderedRow): void {
    if (!list.view.isVirtual || !(element instanceof HTMLTableRowElement)) return;
    if (!this.#table) this.placed();
    this.#style(element);
  }

  placed(): void {
    const list = this.#list;
    const [grid, table] = [list.host, this.#columns];
    const scrolls = list.view.isVirtual || grid.spreadsheet;
    const isOn = scrolls || !!(this.#saved ?? this.#table);
    const element = (this.#table =
      (isOn && table.headerRow && list.container?.closest('table')) || undefined);
    setAttribute(grid, 'data-mv-scrolls', !!element && scrolls && '');
    if (!element) return;
    adoptStyles(grid, styles);
    setAttribute(element, 'data-mv-tracks', '');
    const cells = [...(table.headerRow?.cells ?? [])].filter(({ hidden }) => !hidden);
    const own = cells.map((cell, index): Track => {
      const { field = '', width, pinned, type = '' } = table.columns[index] ?? {};
      const isButtons = cell.hasAttribute('data-mv-buttons');
      const least = list.mode === 'batch' && type.startsWith('date') ? 180 : type === 'datetime' ? 170 : 110;
      return { field, index, width: isButtons ? this.#buttonsWidth() : width, pinned, least, isButtons };
    });
    const lead = own.splice(0, Math.min(table.leads, 1));
    const columns = arranged(
      own.filter(({ isButtons }) => !isButtons),
      this.#saved,
    );
    this.all = [
      ...lead.map((track) => ({
        ...track,
        width: table.leads * 30 + 8,
        pinned: columns[0]?.pinned,
        isButtons: true,
      })),
      ...columns,
      ...own.filter(({ isButtons }) => isButtons),
    ];
    this.#apply();
  }

  /** The browser cannot point at a control that is not laid out. */
  #showColumnOf(control: Element): void {
    const cell = control.closest('td');
    if (!cell || !this.#table?.contains(cell) || !cell.hasAttribute(FAR)) return;
    const { field, hidden } = this.all.find(({ index }) => index === cell.cellIndex) ?? {};
    if (hidden) {
      this.change(
        this.layout.columns.map((column) => (column.field === field ? { ...column, hidden: false } : column)),
      );
    }
    const row = cell.parentElement as HTMLTableRowElement;
    this.#reported.add(row);
    setTimeout(() => this.#reported.delete(row));
    ownWrites(() => this.#restyle(row));
  }

  /** Returns the widest that the buttons have been, so that the columns do not jump as rows come and go. */
  #buttonsWidth(): number {
    const counts = this.#list.rows
      .slice(0, 40)
      .map(({ element }) => element.lastElementChild?.childElementCount ?? 0);
    const before = this.all.findLast(({ index, isButtons }) => isButtons && index > 0)?.width ?? 0;
    return Math.max(before, Math.max(1, ...counts) * 34 + 16);
  }

  #apply(): void {
    const table = this.#table;
    if (!table) return;
    const { shown } = this;
    const left = shown.length > MANY ? this.#left : 0;
    const definition = JSON.stringify([this.all, left]);
    if (definition !== this.#definition) this.#define(table, left);
    this.#definition = definition;
    for (const row of table.rows) this.#restyle(row);
  }

  /** Cells that come back into the layout have not been kept up to date. */
  #restyle(row: HTMLTableRowElement): void {
    const own = this.#style(row) ? renderedRows.get(row) : undefined;
    if (own) this.#list.notify((hooks) => hooks.bindRow?.(own));
  }

  /** Returns whether a cell has come back into the layout. */
  #style(row: HTMLTableRowElement): boolean {
    // Tab must be able to reach any cell of the row that has the focus.
    const isWhole = this.all.length > MANY && (this.#reported.has(row) || row.matches(':focus-within'));
    const wanted = isWhole ? this.#whole : this.#styles;
    const given = this.#given.get(row.firstElementChild ?? row);
    if (given === wanted || row.dataset.mvPart === 'note' || row.dataset.mvExtra === 'wide') return false;
    this.#given.set(row.firstElementChild ?? row, wanted);
    styleCells(row, wanted, given);
    return !!given?.some((style, index) => style === FAR && wanted[index] !== FAR);
  }

  #define(table: HTMLTableElement, left: number): void {
    const { all, shown } = this;
    const widthOf = ({ width, least }: Track) => width ?? least;
    const hasPinned = shown.some(({ pinned }) => pinned);
    const isPlain =
      shown.length === all.length && shown.length <= MANY && all.every(({ index }, place) => index === place);
    let offset = 0;
    this.#styles = all.map(() => FAR);
    this.#whole = [...this.#styles];
    for (const [place, track] of shown.entries()) {
      const isFar =
        offset + widthOf(track) < left - 1.5 * MARGIN || offset > left + innerWidth + 1.5 * MARGIN;
      const style =
        (isPlain ? '' : `grid-area:1/${place + 1};`) +
        (track.pinned ? `position:sticky;inset-inline-start:${offset}px;` : '');
      this.#whole[track.index] = style;
      // The buttons set the height of a row, which must not change as it scrolls sideways.
      const stays = track.pinned || track.isButtons || shown.length <= MANY;
      if (stays || !isFar) this.#styles[track.index] = style;
      offset += widthOf(track);
    }
    const sizeOf = (track: Track) =>
      track.width !== undefined || (hasPinned && track.pinned)
        ? `${widthOf(track)}px`
        : `minmax(${track.least}px,1fr)`;
    table.style.setProperty('--mv-tracks', shown.map(sizeOf).join(' '));
    table.style.setProperty('--mv-tracks-width', `${offset}px`);
    // So that a cell that takes the focus is not scrolled under the pinned ones.
    const pinnedWidth = shown.reduce((sum, track) => sum + (track.pinned ? widthOf(track) : 0), 0);
    table.style.setProperty('scroll-padding-inline-start', `${pinnedWidth}px`);
  }
}

const PROPERTIES = ['grid-area', 'position', 'inset-inline-start'];

function styleCells(
  row: HTMLTableRowElement,
  wanted: readonly string[],
  given: readonly string[] = [],
): void {
  let index = 0;
  for (const cell of row.cells) {
    if (cell.hidden) continue;
    const style = wanted[index] ?? '';
    if (style !== (given[index] ?? '')) {
      for (const name of given[index] ? PROPERTIES : []) cell.style.removeProperty(name);
      // Cells without a style of their own share one, which makes a row of hundreds cheap to move.
      if (style && style !== FAR) cell.style.cssText += style;
      cell.toggleAttribute(FAR, style === FAR);
      cell.toggleAttribute('data-mv-pinned', style.includes('sticky'));
    }
    if (cell.colSpan > 1) cell.style.setProperty('grid-column-end', `span ${cell.colSpan}`);
    index += cell.colSpan;
  }
}
