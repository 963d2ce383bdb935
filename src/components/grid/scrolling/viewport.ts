import { Row } from '../../../store/row.ts';
import { rememberFocus } from '../../rows/focus.ts';
import { setAttribute } from '../../../dom/attributes.ts';
import type { DomRow } from '../../rows/rendered-row.ts';
import type { Feature } from '../../rows/feature.ts';
import { readAll } from '../../rows/follow.ts';
import { settleKeys } from '../../rows/keys.ts';
import { ownRow } from '../../rows/registry.ts';
import { ownWrites } from '../../../dom/own-writes.ts';
import type { RowKeeper, RowWindow } from '../../rows/row-window.ts';
import type { GridParts } from '../parts.ts';
import { fitInto } from './can-scroll.ts';
import { drawWindow } from './draw-window.ts';
import { type Anchor, Geometry } from './geometry.ts';

/** On a row that is kept while it is out of view, for its focus or its open edit. */
const AWAY = 'data-mv-away';
/** Pixels of rows beyond each edge of the view. The browser scrolls ahead of the script. */
const MARGIN = 240;

/** Draws the rows that are in view of a grid that scrolls. */
export class Viewport implements Feature, RowWindow {
  readonly #parts: GridParts;
  readonly #keeper: RowKeeper;
  readonly #geometry = new Geometry();
  readonly #resizing = new ResizeObserver(() => requestAnimationFrame(() => this.#follow()));
  #positions = new WeakMap<DomRow, number>();
  #range = [0, 0] as [start: number, end: number];
  #drawn: readonly (DomRow | undefined)[] = [];
  #scroller: HTMLElement | undefined;
  /** Firefox forgets this when a notice beside the table comes or goes. */
  #scrolled = 0;
  #isMeasured = false;
  #isDrawing = false;
  #goesToTop = false;
  #filling: ReturnType<typeof setTimeout> | undefined;

  constructor(parts: GridParts, keeper: RowKeeper) {
    const { dom, grid } = parts;
    this.#parts = parts;
    this.#keeper = keeper;
    grid.addEventListener('scroll', ({ target }) => target === this.#scroller && this.#follow(), {
      capture: true,
    });
    // As a browser brings back a field that is typed in.
    const comeBack = ({ target, type }: Event) => {
      const row = ownRow(dom, target);
      if (!row?.element.hasAttribute(AWAY) || this.#isDrawing) return;
      this.reveal(Math.max(this.positionOf(row), 0));
      // A row that has lost the focus comes back in other nodes than those that the browser is about to point at.
      if (type === 'invalid') setTimeout(() => this.keeper?.reportValidity());
    };
    for (const type of ['keydown', 'invalid']) grid.addEventListener(type, comeBack, { capture: true });
  }

  get length(): number {
    return this.#parts.listing.scrolled.length;
  }

  get keeper(): RowKeeper | undefined {
    return this.#parts.grid.editable ? this.#keeper : undefined;
  }

  positionOf(row: DomRow): number {
    return this.#positions.get(row) ?? -1;
  }

  /** The row at `position`, if that is drawn. */
  rowAt(position: number): DomRow | undefined {
    return this.#drawn[position - this.#range[0]];
  }

  /** The rows are others, or in another order. */
  restart(): void {
    this.#positions = new WeakMap();
    this.#goesToTop = true;
    this.#range = [0, 0];
  }

  load(): void {
    const { dom, listing } = this.#parts;
    const { found } = listing.scrolled;
    const size =
      this.#range[1] - this.#range[0] ||
      Math.ceil(this.#parts.grid.clientHeight / this.#geometry.rowHeight) ||
      1;
    const start = Math.max(Math.min(this.#range[0], found - size), 0);
    const data = listing.scrolled.view(start, Math.min(start + size, found));
    this.#range = [start, start + data.length];
    // By one stored row, since those in view may all be new.
    const stored = dom.isPartial ? data.find(Boolean) : listing.local.given[0];
    if (stored !== undefined || !dom.isPartial) settleKeys(dom, stored ? [new Row(stored)] : [], !!stored);
    this.#drawn = drawWindow(dom, data, (row) => this.positionOf(row) - start);
    for (const [offset, row] of this.#drawn.entries()) if (row) this.#positions.set(row, start + offset);
  }

  /** Makes the rows drawn follow their data. */
  redraw(): void {
    const { dom } = this.#parts;
    const refocus = rememberFocus(dom);
    ownWrites(() => {
      this.load();
      dom.render();
    });
    refocus();
  }

  /** Scrolls as little as it takes to show the row at `position`, and returns that row. `arrive` may bring its nodes. */
  reveal(position: number, arrive?: () => void): DomRow | undefined {
    const scroller = this.#scroller;
    const geometry = this.#geometry;
    if (!scroller || position < 0) return undefined;
    const isNear = position >= geometry.start && position <= geometry.end;
    if (!arrive) this.redraw();
    // The rows may be more than they were, and so may the room that they take.
    else this.#measure({ position: geometry.start, top: geometry.edges[0] ?? 0 });
    arrive?.();
    const view = this.#view;
    if (arrive && isNear) {
      this.#draw({ position, top: geometry.edges[position - geometry.start] ?? 0 }, MARGIN);
    } else if (arrive ?? !this.rowAt(position)) {
      const top = geometry.topOf(position);
      const above = position < geometry.start ? 0 : view - geometry.rowHeight;
      scroller.scrollTop = top - above;
      this.#draw({ position, top }, MARGIN);
    }
    const [top = 0, bottom = 0] = geometry.edges.slice(position - geometry.start);
    scroller.scrollTop = Math.min(Math.max(scroller.scrollTop, bottom - view), top);
    this.#follow();
    return this.rowAt(position);
  }

  prepare(): void {
    this.#scrolled = this.#scroller?.scrollTop ?? 0;
  }

  placed(): void {
    const { dom, listing, table } = this.#parts;
    const scroller = dom.window && (dom.container?.closest('table') ?? undefined);
    if (scroller !== this.#scroller) this.#use(scroller);
    if (!scroller) return;
    const headers = scroller.tHead?.rows.length ?? 0;
    const [start, end] = this.#range;
    setAttribute(scroller, 'aria-rowcount', String(headers + listing.scrolled.found));
    if (table.headerRow) setAttribute(table.headerRow, 'aria-rowindex', String(headers));
    if (dom.container && this.#drawn.includes(undefined) && !listing.result.failure) dom.emptyText = false;
    const drawn = new Set(this.#drawn);
    for (const [index, row] of dom.rows.entries()) {
      const position = this.positionOf(row);
      // An open row that has no place among the others stands at either end of them.
      const isAtEnd =
        row.isEditor && position < 0 && (index < drawn.size ? start === 0 : end === listing.scrolled.found);
      setAttribute(row.element, AWAY, !drawn.has(row) && !isAtEnd && '');
      setAttribute(row.element, 'aria-rowindex', position >= 0 && String(headers + position + 1));
    }
  }

  /** Rows may have come, gone or changed in height. */
  rendered(): void {
    const scroller = this.#scroller;
    if (scroller && this.#drawn.includes(undefined)) {
      this.#parts.dom.container?.setAttribute('aria-busy', 'true');
    }
    if (!scroller || this.#isDrawing) return;
    const geometry = this.#geometry;
    if (this.#goesToTop) [scroller.scrollTop, geometry.edges] = [0, []];
    else if (this.#scrolled > 0 && scroller.scrollTop === 0) scroller.scrollTop = this.#scrolled;
    this.#scrolled = 0;
    const margin = this.#goesToTop || !this.#isMeasured ? 0 : MARGIN;
    this.#goesToTop = false;
    const [position] = this.#range;
    const top = geometry.edges[position - geometry.start] ?? geometry.topOf(position);
    this.#measure({ position, top });
    this.#follow(margin);
  }

  /** The height in which rows can be seen. */
  get #view(): number {
    const { clientHeight = 0, tHead, tFoot } = (this.#scroller ?? {}) as Partial<HTMLTableElement>;
    return Math.max(clientHeight - (tHead?.offsetHeight ?? 0) - (tFoot?.offsetHeight ?? 0), 0);
  }

  #use(scroller: HTMLElement | undefined): void {
    const body = this.#scroller?.querySelector('tbody');
    for (const name of ['height', 'padding-top']) body?.style.removeProperty(name);
    this.#scroller?.removeAttribute('aria-rowcount');
    this.#scroller = scroller;
    this.#resizing.disconnect();
    for (const element of scroller ? [scroller, this.#parts.grid] : []) this.#resizing.observe(element);
  }

  #follow(wanted = MARGIN): void {
    const scroller = this.#scroller;
    const geometry = this.#geometry;
    if (!scroller?.clientHeight || this.#isDrawing) return;
    fitInto(this.#parts.grid, scroller);
    const [y, view] = [scroller.scrollTop, this.#view];
    const { edges, end, length, start } = geometry;
    // After a jump, what can be seen comes first.
    const margin = geometry.isNear(y, view) ? wanted : 0;
    // A few rows in each frame fit into it, and twice as many in every other one may not.
    const least = margin * 0.85;
    const hasAbove = start === 0 || (y > 0 && (edges[0] ?? 0) <= y - least);
    const hasBelow = end === length || (edges.at(-1) ?? 0) >= y + view + least;
    const isInside = y >= (edges[0] ?? 0) - 1 && y <= (edges.at(-1) ?? 0);
    if (!(hasAbove && hasBelow && isInside && this.#isMeasured)) {
      this.#draw(geometry.anchorAt(y, view), margin);
    }
    clearTimeout(this.#filling);
    if (margin === 0) this.#filling = setTimeout(() => this.#follow(), 100);
  }

  #draw(anchor: Anchor, margin: number): void {
    const { dom, listing } = this.#parts;
    const geometry = this.#geometry;
    const [y, view] = [this.#scroller?.scrollTop ?? 0, this.#view];
    const rowsIn = (pixels: number) => Math.ceil(Math.max(pixels, 0) / geometry.rowHeight);
    let [start, end] = [anchor.position, anchor.position];
    let [top, bottom] = [anchor.top, anchor.top];
    if (this.keeper) readAll(dom);
    this.#isDrawing = true;
    try {
      // The rows may turn out lower than was thought.
      for (let round = 0; round < 4; round++) {
        const wanted = [
          Math.max(start - rowsIn(top - y + margin), 0),
          Math.min(
            Math.max(end + rowsIn(y + view + margin - bottom), anchor.position + 1),
            listing.scrolled.found,
          ),
        ] as const;
        if (round > 0 && wanted[0] === start && wanted[1] === end) break;
        // The nodes of a row or two less would have to be made again at the next step.
        const asMany = Math.min(wanted[0] + this.#drawn.length, listing.scrolled.found);
        const isLess = asMany > wanted[1] && asMany <= wanted[1] + 2;
        [start, end] = this.#range = [wanted[0], isLess ? asMany : wanted[1]];
        this.redraw();
        const drift = this.#measure(anchor);
        if (drift !== 0) break;
        [top = 0, bottom = 0] = [geometry.edges[0], geometry.edges.at(-1)];
        margin = 0;
      }
    } finally {
      this.#isDrawing = false;
    }
  }

  /** Puts the rows drawn where `anchor` says, and returns how far they had to be moved from there. */
  #measure(anchor: Anchor): number {
    const { dom, listing } = this.#parts;
    const [scroller, body, geometry] = [this.#scroller, dom.container, this.#geometry];
    if (!scroller || !body) return 0;
    const y = scroller.scrollTop;
    const shown = [...body.children].filter((child) => !child.hasAttribute(AWAY));
    const edges = edgesOf(this.#drawn, shown, geometry.rowHeight);
    const height = (edges.at(-1) ?? 0) - (edges[0] ?? 0);
    if (!this.#isMeasured && height > 0 && this.#drawn.length > 0 && !this.#drawn.includes(undefined)) {
      geometry.rowHeight = height / this.#drawn.length;
      this.#isMeasured = true;
    }
    [geometry.start, geometry.length] = [this.#range[0], listing.scrolled.found];
    const index = Math.min(Math.max(anchor.position - geometry.start, 0), edges.length - 1);
    const origin = (edges[index] ?? 0) - anchor.top;
    geometry.edges = edges.map((edge) => edge - origin);
    const { drift } = geometry;
    geometry.edges = geometry.edges.map((edge) => edge + drift);
    body.style.setProperty('height', listing.scrolled.found > 0 ? `${geometry.height}px` : '');
    body.style.setProperty(
      'padding-top',
      `${geometry.edges[Math.max(this.#drawn.findIndex(Boolean), 0)] ?? 0}px`,
    );
    if (Math.abs(drift) >= 1) scroller.scrollTop = y + drift;
    return Math.abs(drift) >= 1 ? drift : 0;
  }
}

/** An open row above the first, or a note below any, counts as part of that row. Rows yet to come get `rowHeight`. */
function edgesOf(
  drawn: readonly (DomRow | undefined)[],
  shown: readonly Element[],
  rowHeight: number,
): number[] {
  const [first, last] = [drawn.findIndex(Boolean), drawn.findLastIndex(Boolean)];
  const top = shown[0]?.getBoundingClientRect().top ?? 0;
  const bottom = shown.at(-1)?.getBoundingClientRect().bottom ?? 0;
  return Array.from({ length: drawn.length + 1 }, (_, index) => {
    if (index <= first) return top - (first - index) * rowHeight;
    if (index > last) return bottom + (index - last - 1) * rowHeight;
    return drawn[index]?.element.getBoundingClientRect().top ?? top;
  });
}
