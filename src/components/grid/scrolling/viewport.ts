import { setAttribute } from '../../../dom/attributes.ts';
import { focusedElement } from '../../../dom/tree.ts';
import type { RowId } from '../../../store/row-state.ts';
import type { Hooks, RowView } from '../../rows/host.ts';
import { AWAY } from '../../rows/markup.ts';
import { readAll } from '../../rows/read-controls.ts';
import { ownRow, renderedRows } from '../../rows/registry.ts';
import type { RenderedRow } from '../../rows/rendered-row.ts';
import type { GridHost } from '../grid-host.ts';
import { canScroll, fitInto } from './fits.ts';
import { Geometry, type Anchor } from './geometry.ts';

/** Pixels of rows beyond each edge of the view. The browser scrolls ahead of the script. */
const MARGIN = 240;

/** The view of a grid with virtual scrolling. It renders only the rows near the viewport. */
export class Viewport implements Hooks, RowView {
  readonly isVirtual = true;
  readonly #list: GridHost;
  readonly #geometry = new Geometry();
  readonly #resizing = new ResizeObserver(() => requestAnimationFrame(() => this.#follow()));
  #range = [0, 0] as [start: number, end: number];
  /** The rows of the range, with a gap for each that a server has yet to send. */
  #rendered: readonly (Element | undefined)[] = [];
  #scroller: HTMLElement | undefined;
  /** The scroll position. Firefox forgets it when a notice beside the table appears or disappears. */
  #scrolled = 0;
  #isMeasured = false;
  #isRendering = false;
  #goesToTop = false;
  #filling: ReturnType<typeof setTimeout> | undefined;

  constructor(list: GridHost, signal: AbortSignal) {
    const { host } = list;
    const options = { capture: true, signal };
    this.#list = list;
    host.addEventListener('scroll', ({ target }) => target === this.#scroller && this.#follow(), options);
    // A browser scrolls back to a field that is typed in, and so does this.
    const comeBack = ({ target }: Event) => {
      const row = ownRow(list, target);
      if (row?.element.hasAttribute(AWAY) && !this.#isRendering) this.reveal(Math.max(row.position, 0));
    };
    for (const type of ['keydown', 'invalid']) host.addEventListener(type, comeBack, options);
    // A row that stayed only for the focus can go now.
    const onFocus = () =>
      list.rows.some(({ element, isOpen }) => !isOpen && element.matches(`[${AWAY}]:not(:focus-within)`)) &&
      list.render();
    host.addEventListener('focusin', () => setTimeout(onFocus), { signal });
    signal.addEventListener('abort', () => this.#use(undefined));
  }

  fits(): boolean {
    return canScroll(this.#list);
  }

  /** The rows are painted first. */
  schedule(work: () => void): void {
    setTimeout(work, 100);
  }

  restart(): void {
    this.#goesToTop = true;
    this.#range = [0, 0];
  }

  pick(): [RowId, number][] {
    const list = this.#list;
    const { host, listed, openRows, rows, store } = list;
    // A notice may come or go in a rendering that no `prepare` has preceded.
    if (!this.#isRendering) this.#scrolled ||= this.#scroller?.scrollTop ?? 0;
    const size =
      this.#range[1] - this.#range[0] || Math.ceil(host.clientHeight / this.#geometry.rowHeight) || 1;
    const start = Math.max(Math.min(this.#range[0], listed.length - size), 0);
    const end = Math.min(start + size, listed.length);
    this.#range = [start, end];
    const picked = new Map<RowId, number>();
    for (let position = start; position < end; position++) {
      const id = listed.at(position);
      if (id !== undefined && store.has(id)) picked.set(id, position);
    }
    const dragged = rows.filter(({ element }) => element.hasAttribute('data-mv-dragged'));
    for (const row of [ownRow(list, focusedElement(host)), ...openRows, ...dragged]) {
      const stays = row?.state.owner === store && renderedRows.get(row.state) === row;
      if (stays && !picked.has(row.state.id)) picked.set(row.state.id, listed.positionOf(row.state.id));
    }
    list.notify((hooks) => hooks.inView?.(start, end));
    return [...picked].sort(([, a], [, b]) => a - b);
  }

  /** Scrolls as little as it takes to show the row at `position`. */
  reveal(wanted: number): RenderedRow | undefined {
    const scroller = this.#scroller;
    const geometry = this.#geometry;
    const position = Math.min(Math.max(wanted, 0), this.#list.listed.length - 1);
    if (!scroller || position < 0) return undefined;
    const view = this.#view;
    const rendered = () => this.#rendered[position - this.#range[0]];
    if (!rendered()) {
      const top = geometry.topOf(position);
      scroller.scrollTop = top - (position < geometry.start ? 0 : view - geometry.rowHeight);
      this.#renderAround({ position, top }, MARGIN);
    } else this.measure();
    const [top = 0, bottom = 0] = geometry.edges.slice(position - geometry.start);
    scroller.scrollTop = Math.min(Math.max(scroller.scrollTop, bottom - view), top);
    this.#follow();
    const element = rendered();
    return element && renderedRows.get(element);
  }

  prepare(): void {
    this.#scrolled = this.#scroller?.scrollTop ?? 0;
  }

  placed(): void {
    const { container, listed, rows, source, view } = this.#list;
    const scroller = (view === this && container?.closest('table')) || undefined;
    if (scroller !== this.#scroller) this.#use(scroller);
    if (!scroller) return;
    const headers = scroller.tHead?.rows.length ?? 0;
    const [start, end] = this.#range;
    const rendered = Array.from({ length: end - start }, (_, offset) => source?.extraAt(start + offset));
    setAttribute(scroller, 'aria-rowcount', String(headers + listed.length));
    for (const row of scroller.tHead?.rows ?? []) {
      setAttribute(row, 'aria-rowindex', String(row.sectionRowIndex + 1));
    }
    for (const row of rows) {
      const { element, position } = row;
      const isInRange = position >= start && position < end;
      if (isInRange) rendered[position - start] = element;
      setAttribute(element, AWAY, !isInRange && '');
      setAttribute(element, 'aria-rowindex', position >= 0 && String(headers + position + 1));
    }
    this.#rendered = rendered;
  }

  /** Rows may have come, gone or changed in height. */
  measure(): void {
    const scroller = this.#scroller;
    if (scroller && this.#rendered.includes(undefined)) {
      this.#list.container?.setAttribute('aria-busy', 'true');
    }
    if (!scroller || this.#isRendering) return;
    const geometry = this.#geometry;
    if (this.#goesToTop) [scroller.scrollTop, geometry.edges] = [0, []];
    else if (this.#scrolled > 0 && scroller.scrollTop === 0) scroller.scrollTop = this.#scrolled;
    this.#scrolled = 0;
    const margin = this.#goesToTop || !this.#isMeasured ? 0 : MARGIN;
    this.#goesToTop = false;
    const [position] = this.#range;
    const top = geometry.edges[position - geometry.start] ?? geometry.topOf(position);
    this.#position({ position, top });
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
    for (const element of scroller ? [scroller, this.#list.host] : []) this.#resizing.observe(element);
  }

  #follow(wanted = MARGIN): void {
    const scroller = this.#scroller;
    const geometry = this.#geometry;
    if (!scroller?.clientHeight || this.#isRendering) return;
    fitInto(this.#list.host, scroller);
    const [y, view] = [scroller.scrollTop, this.#view];
    const { edges, end, length, start } = geometry;
    // After a jump, the visible rows are rendered first and the margin later.
    const margin = geometry.isNear(y, view) ? wanted : 0;
    // Rendering a few rows in every frame fits the frame budget. Twice as many in every other frame may not.
    const least = margin * 0.85;
    const hasAbove = start === 0 || (y > 0 && (edges[0] ?? 0) <= y - least);
    const hasBelow = end === length || (edges.at(-1) ?? 0) >= y + view + least;
    const isInside = y >= (edges[0] ?? 0) - 1 && y <= (edges.at(-1) ?? 0);
    if (!(hasAbove && hasBelow && isInside && this.#isMeasured)) {
      this.#renderAround(geometry.anchorAt(y, view), margin);
    }
    clearTimeout(this.#filling);
    if (margin === 0) this.#filling = setTimeout(() => this.#follow(), 100);
  }

  #renderAround(anchor: Anchor, margin: number): void {
    const list = this.#list;
    const geometry = this.#geometry;
    const [y, view] = [this.#scroller?.scrollTop ?? 0, this.#view];
    const rowsIn = (pixels: number) => Math.ceil(Math.max(pixels, 0) / geometry.rowHeight);
    let [start, end] = [anchor.position, anchor.position];
    let [top, bottom] = [anchor.top, anchor.top];
    readAll(list);
    this.#isRendering = true;
    try {
      // The rows may turn out to be shorter than estimated, so this can take several rounds.
      for (let round = 0; round < 4; round++) {
        const wanted = [
          Math.max(start - rowsIn(top - y + margin), 0),
          Math.min(
            Math.max(end + rowsIn(y + view + margin - bottom), anchor.position + 1),
            list.listed.length,
          ),
        ] as const;
        if (round > 0 && wanted[0] === start && wanted[1] === end) break;
        // The range does not shrink by just a row or two, because the next step would have to create those nodes again.
        const asMany = Math.min(wanted[0] + this.#rendered.length, list.listed.length);
        const isLess = asMany > wanted[1] && asMany <= wanted[1] + 2;
        [start, end] = this.#range = [wanted[0], isLess ? asMany : wanted[1]];
        list.render();
        const drift = this.#position(anchor);
        if (drift !== 0) break;
        [top = 0, bottom = 0] = [geometry.edges[0], geometry.edges.at(-1)];
        margin = 0;
      }
    } finally {
      this.#isRendering = false;
    }
  }

  /** Puts the rows rendered where `anchor` says, and returns how far they had to be moved from there. */
  #position(anchor: Anchor): number {
    const list = this.#list;
    const [scroller, body, geometry] = [this.#scroller, list.container, this.#geometry];
    if (!scroller || !body) return 0;
    const y = scroller.scrollTop;
    const shown = [...body.children].filter(
      (child) => !child.matches(`[${AWAY}], template, script, style, [hidden], [type=hidden]`),
    );
    const edges = edgesOf(this.#rendered, shown, geometry.rowHeight);
    const height = (edges.at(-1) ?? 0) - (edges[0] ?? 0);
    if (!this.#isMeasured && height > 0 && this.#rendered.length > 0 && !this.#rendered.includes(undefined)) {
      geometry.rowHeight = height / this.#rendered.length;
      this.#isMeasured = true;
    }
    [geometry.start, geometry.length] = [this.#range[0], list.listed.length];
    const index = Math.min(Math.max(anchor.position - geometry.start, 0), edges.length - 1);
    const origin = (edges[index] ?? 0) - anchor.top;
    geometry.edges = edges.map((edge) => edge - origin);
    const { drift } = geometry;
    geometry.edges = geometry.edges.map((edge) => edge + drift);
    body.style.setProperty('height', list.listed.length > 0 ? `${geometry.height}px` : '');
    body.style.setProperty(
      'padding-top',
      `${geometry.edges[Math.max(this.#rendered.findIndex(Boolean), 0)] ?? 0}px`,
    );
    if (Math.abs(drift) >= 1) scroller.scrollTop = y + drift;
    return Math.abs(drift) >= 1 ? drift : 0;
  }
}

/** A note or a detail below a row counts as part of that row. Rows yet to come get `rowHeight`. */
function edgesOf(
  rendered: readonly (Element | undefined)[],
  shown: readonly Element[],
  rowHeight: number,
): number[] {
  const [first, last] = [rendered.findIndex(Boolean), rendered.findLastIndex(Boolean)];
  const top = shown[0]?.getBoundingClientRect().top ?? 0;
  const bottom = shown.at(-1)?.getBoundingClientRect().bottom ?? 0;
  return Array.from({ length: rendered.length + 1 }, (_, index) => {
    if (index <= first) return top - (first - index) * rowHeight;
    if (index > last) return bottom + (index - last - 1) * rowHeight;
    return rendered[index]?.getBoundingClientRect().top ?? top;
  });
}
