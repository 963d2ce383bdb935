import { setAttribute } from '../../../../dom/attributes.ts';
import { element } from '../../../../dom/element.ts';
import { say } from '../../../../dom/messages/screen-messages.ts';
import { ownWrites } from '../../../../dom/own-writes.ts';
import { focusedElement } from '../../../../dom/tree.ts';
import type { Hooks } from '../../../rows/host.ts';
import { AWAY } from '../../../rows/markup.ts';
import { moveBefore } from '../../../rows/placement.ts';
import { renderedRows } from '../../../rows/registry.ts';
import type { RenderedRow } from '../../../rows/rendered-row.ts';
import { titleOfState } from '../../row-title.ts';
import type { Listing } from '../listing.ts';
import { extraRow, firstColumn, showGroup, showMore } from './extra-rows.ts';
import type { OutlineRows, Place } from './outline-rows.ts';
import type { Group, More } from './shape.ts';

const BRANCH = '[data-mv-part=branch]';
const ARIA = ['aria-level', 'aria-posinset', 'aria-setsize', 'aria-expanded', 'tabindex'];
/** The most branches that load by themselves at one time. */
const MAX_LOADING = 6;

interface Extra {
  readonly root: HTMLElement;
  position: number;
  /** What it was last rendered from. Subtotals are too costly to add up on each frame. */
  from: unknown[];
}

/** Renders the groups between the rows, and gives each row its level and its button. */
export class OutlineView implements Hooks {
  readonly #listing: Listing;
  readonly #rows: OutlineRows;
  readonly #extras = new Map<string, Extra>();
  #range = [0, 0] as [start: number, end: number];
  /** Counts the changes that the groups' texts depend on. */
  #version = 0;
  #isOn = false;

  constructor(listing: Listing, rows: OutlineRows) {
    this.#listing = listing;
    this.#rows = rows;
  }

  /** The position of the row or group that `element` is in, or -1. */
  positionOf(node: Element): number {
    const { container } = this.#listing.list;
    const root = [...(container?.children ?? [])].find((child) => child.contains(node));
    const extra = [...this.#extras.values()].find((each) => each.root === root);
    return (extra ?? (root && renderedRows.get(root)))?.position ?? -1;
  }

  extraAt(position: number): HTMLElement | undefined {
    const entry = this.#rows.placeAt(position)?.entry;
    return typeof entry === 'object' ? this.#extraOf(entry).root : undefined;
  }

  inView(start: number, end: number): void {
    this.#range = [start, end];
  }

  loaded(): void {
    this.#version++;
  }

  languageChanged(): void {
    this.#version++;
  }

  update(): void {
    this.#version++;
    // An edit renders only its own row.
    if (this.#extras.size > 0) queueMicrotask(() => ownWrites(() => this.placed()));
  }

  placed(): void {
    const { list, runner } = this.#listing;
    const { container, shown, view } = list;
    if (!runner.outline || !container) {
      this.clear();
      return;
    }
    this.#isOn = true;
    const table = container.closest('table');
    if (table && list.host.contains(table)) setAttribute(table, 'role', 'treegrid');
    const first = firstColumn(this.#listing);
    const elements = new Map<number, HTMLElement>();
    for (const row of shown) {
      const place = this.#rows.placeAt(row.position);
      elements.set(row.position, row.element);
      if (place) this.#showRow(row, place, first);
    }

    const focused = focusedElement(container);
    const focusedAt = focused ? this.positionOf(focused) : -1;
    const [start, end] = view.isVirtual ? this.#range : [0, this.#rows.length];
    const unused = new Map(this.#extras);
    const waiting: More[] = [];
    let next = container.querySelector(':scope > [data-mv-footer]');
    for (let position = end - 1; position >= start; position--) {
      const place = this.#rows.placeAt(position);
      if (typeof place?.entry === 'object') {
        const { root } = this.#showExtra(place.entry, place, position, waiting);
        unused.delete(place.entry.key);
        if (root.parentNode !== container || root.nextElementSibling !== next) {
          moveBefore(container, root, next);
        }
        elements.set(position, root);
      }
      next = elements.get(position) ?? next;
    }
    for (const [key, { root }] of unused) {
      // Removing it would take the focus away.
      if (view.isVirtual && root.dataset.mvPart === 'group' && root.contains(focused)) {
        root.setAttribute(AWAY, '');
      } else if (this.#extras.delete(key)) root.remove();
    }
    this.#rove(elements, start);
    if (focused && focused !== focusedElement(container)) {
      // The rows that "Show more" has brought take its place.
      const successor = focused.isConnected ? focused : elements.get(focusedAt);
      (successor as HTMLElement | undefined)?.focus({ preventScroll: true });
      this.#rove(elements, start);
    }
    if (this.#extras.size > 0) list.tracks.placed();

    const room = MAX_LOADING - waiting.filter(({ isLoading }) => isLoading).length;
    const due = waiting.toReversed().filter(({ isLoading }) => !isLoading);
    for (const more of runner.isLoading ? [] : due.slice(0, Math.max(room, 0))) {
      queueMicrotask(() => more.load());
    }
  }

  clear(): void {
    if (!this.#isOn) return;
    this.#isOn = false;
    const { container, offscreen, rows } = this.#listing.list;
    container?.closest('table[role=treegrid]')?.removeAttribute('role');
    for (const { root } of this.#extras.values()) root.remove();
    this.#extras.clear();
    for (const { element: root } of [...rows, ...offscreen]) {
      for (const name of ARIA) root.removeAttribute(name);
      root.querySelector(BRANCH)?.remove();
    }
  }

  #extraOf(entry: Group | More): Extra {
    const extra = this.#extras.get(entry.key) ?? {
      root: extraRow(this.#listing, entry),
      position: -1,
      from: [],
    };
    this.#extras.set(entry.key, extra);
    return extra;
  }

  #showExtra(entry: Group | More, place: Place, position: number, waiting: More[]): Extra {
    const listing = this.#listing;
    const { table, view } = listing.list;
    const extra = Object.assign(this.#extraOf(entry), { position });
    const { root } = extra;
    root.removeAttribute(AWAY);
    setAttribute(
      root,
      'aria-rowindex',
      view.isVirtual && String((table.headerRow?.parentElement?.childElementCount ?? 0) + position + 1),
    );
    this.#mark(root, place);
    if (entry.kind === 'more') {
      const loadsItself = entry.isFirst || view.isVirtual;
      if (entry.isLoading || (loadsItself && !entry.error)) waiting.push(entry);
      showMore(listing, root, entry, loadsItself);
      return extra;
    }
    const isOpen = !!this.#rows.isOpen(entry);
    const from = [entry, isOpen, this.#version, firstColumn(listing)];
    if (from.some((each, index) => each !== extra.from[index])) showGroup(listing, root, entry, isOpen);
    return Object.assign(extra, { from });
  }

  #showRow({ element: root, state }: RenderedRow, place: Place, first: number): void {
    const { grid, list } = this.#listing;
    this.#mark(root, place);
    const isOpen = this.#rows.isOpen(place.entry);
    const cell =
      root instanceof HTMLTableRowElement ? [...root.cells].filter(({ hidden }) => !hidden)[first] : root;
    // A leaf has one too, which is not seen, so that its text is in line with that of its siblings.
    const button =
      root.querySelector(`:scope > * > ${BRANCH}, :scope > ${BRANCH}`) ??
      element('button', {
        type: 'button',
        tabindex: root.localName === 'tr' && -1,
        'data-mv-action': 'expand',
        'data-mv-part': 'branch',
      });
    if (cell && cell.firstChild !== button) cell.prepend(button);
    setAttribute(button, 'aria-expanded', isOpen !== undefined && String(isOpen));
    setAttribute(button, 'hidden', isOpen === undefined && '');
    setAttribute(
      button,
      'aria-label',
      isOpen !== undefined && say(grid, 'expandBranch', { name: titleOfState(list, state) }),
    );
  }

  #mark(root: HTMLElement, { entry, level, rank, siblings }: Place): void {
    root.style.setProperty('--mv-level', String(level - 1));
    if (root.localName !== 'tr') return;
    const isOpen = this.#rows.isOpen(entry);
    const values = [level, rank, siblings, isOpen];
    for (const [index, value] of values.entries()) {
      setAttribute(root, ARIA[index] ?? '', value !== undefined && String(value));
    }
  }

  /** One row is a tab stop: the one that last had the focus, or else the first in view. */
  #rove(elements: ReadonlyMap<number, HTMLElement>, start: number): void {
    const roots = [...elements.values()].filter(({ localName }) => localName === 'tr');
    const stop =
      roots.find((root) => root.matches(':focus-within')) ??
      roots.find((root) => root.getAttribute('tabindex') === '0' && !root.hasAttribute(AWAY)) ??
      elements.get(start);
    for (const root of roots) setAttribute(root, 'tabindex', root === stop ? '0' : '-1');
  }
}
