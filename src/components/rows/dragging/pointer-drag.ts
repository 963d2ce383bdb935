/**
 * One drag by mouse, pen or touch, from the press to the release. SortableJS moves the row to show where it would
 * land. On release the row is put back, and the move is made like any other, so that it can be cancelled and undone.
 */

import Sortable from 'sortablejs';
import { ROW } from '../../../dom/markup.ts';
import { catchUp, ownWrites, pauseWatching } from '../../../dom/own-writes.ts';
import { focusedElement } from '../../../dom/tree.ts';
import { consume } from '../../../dom/user-events.ts';
import { moveRows } from '../editing/operations.ts';
import type { RowHost } from '../host.ts';
import { AWAY } from '../markup.ts';
import { connected, nearestList, renderedRows } from '../registry.ts';
import type { RenderedRow } from '../rendered-row.ts';
import { canMove } from '../rules.ts';
import { openDropZone } from './drop-zone.ts';
import { keepStateOnInsert, shieldFromIframes } from './iframes.ts';
import { neutralizePreview } from './preview.ts';

/** Milliseconds that a finger must rest on a row without a handle, so that a swipe still scrolls the page. */
const LONG_PRESS = 250;
/** Pixels that a row must be pulled sideways to go inside a leaf. */
const PULL = 16;

export class PointerDrag {
  readonly #row: RenderedRow;
  readonly #rows: readonly RenderedRow[];
  readonly #sortables = new Map<RowHost, Sortable>();
  readonly #listening = new AbortController();
  /** A key can be pressed after the drop and before the timer that ends the drag. */
  readonly #dropped = new AbortController();
  readonly #closers: (() => void)[] = [];
  readonly #checkedRadios: HTMLInputElement[];
  /** Pixels that the pointer is to the right of where it was pressed. */
  #pulled = 0;
  #cancelled = false;

  /** Must run before the press reaches the row's container, where SortableJS listens for it. */
  constructor(row: RenderedRow, rows: readonly RenderedRow[], byHandle: boolean, { clientX }: PointerEvent) {
    this.#row = row;
    this.#rows = rows;
    this.#checkedRadios = [...row.element.querySelectorAll<HTMLInputElement>('[type=radio]:checked')];
    this.#enlist(row.list, {
      delay: byHandle ? 0 : LONG_PRESS,
      delayOnTouchOnly: true,
      touchStartThreshold: 8,
      onStart: () => this.#start(),
      onMove: ({ to }) => this.#mayEnter(to),
      onEnd: ({ to }) => this.#drop(to),
    });

    this.#closers.push(shieldFromIframes(row.element));
    const { signal } = this.#listening;
    // The event that SortableJS passes for an empty list has no coordinates.
    const track = (event: PointerEvent) => (this.#pulled = event.clientX - clientX);
    addEventListener('pointermove', track, { capture: true, signal });
    const release = ({ type }: Event) => {
      this.#cancelled ||= type === 'pointercancel';
      // SortableJS has yet to see this event.
      setTimeout(() => this.#finish());
    };
    for (const type of ['pointerup', 'pointercancel']) {
      addEventListener(type, release, { capture: true, signal });
    }
  }

  #enlist(list: RowHost, options?: Sortable.Options): void {
    const { container } = list;
    if (!container) return;
    const calm = matchMedia('(prefers-reduced-motion: reduce)').matches || list.store.length > 200;
    const sortable = new Sortable(container, {
      group: 'mv-controls',
      draggable: `>[${ROW}]`,
      // Native drag and drop has no touch, no opacity, and takes text selection away from inputs.
      forceFallback: true,
      // In Safari it would listen for mouse events, and miss a first press that is played again.
      ...{ supportPointer: true },
      fallbackTolerance: 3,
      animation: calm ? 0 : 150,
      // An empty table body has no height, and cannot be given one.
      emptyInsertThreshold: container.localName === 'tbody' ? 24 : 8,
      ghostClass: 'mv-drop-place',
      chosenClass: 'mv-pressed',
      dragClass: 'mv-drag-preview',
      fallbackClass: 'mv-drag-preview',
      ...options,
    });
    this.#sortables.set(list, sortable);
    keepStateOnInsert(container, this.#listening.signal);
    // SortableJS fires a `change` of its own, which a form would take for an edit.
    const hush = (event: Event) => event.target === container && event.stopPropagation();
    container.addEventListener('change', hush, { signal: this.#listening.signal });
  }

  #start(): void {
    const { element, list } = this.#row;
    pauseWatching(true);
    if (Sortable.ghost) {
      neutralizePreview(Sortable.ghost, element, this.#rows.length, list.settings.dragOpacity);
    }
    // The preview's radios joined the row's groups before they lost their names, which unchecked the originals.
    for (const radio of this.#checkedRadios) radio.checked = true;
    for (const row of this.#rows) row.element.toggleAttribute('data-mv-dragged', true);

    for (const other of connected) if (other !== list && canMove(this.#rows, other)) this.#enlist(other);
    for (const { container, host, parent } of this.#sortables.size > 1 ? this.#sortables.keys() : []) {
      if (container) this.#closers.push(openDropZone(host, container, !parent));
    }
    const { signal } = this.#dropped;
    addEventListener('keydown', (event) => this.#onKey(event), { capture: true, signal });
  }

  /** Every leaf of a tree has an empty list right below it, so entering one takes a sideways pull as well. */
  #mayEnter(container: HTMLElement): boolean {
    const to = nearestList(container);
    if (!to || to.store.length > 0 || to.depth <= this.#row.list.depth) return true;
    const onward = getComputedStyle(container).direction === 'rtl' ? -1 : 1;
    return this.#pulled * onward >= PULL;
  }

  #onKey(event: KeyboardEvent): void {
    // Any other key could change the rows under the drag.
    consume(event);
    if (event.key === 'Escape') document.dispatchEvent(new PointerEvent('pointercancel'));
  }

  #drop(container: HTMLElement): void {
    const { element, list } = this.#row;
    const to = [...this.#sortables.keys()].find((each) => each.container === container) ?? list;
    const carried = new Set<Element>(this.#rows.map((row) => row.element));
    const shown = [...container.children].filter(
      (child) => child === element || (child.hasAttribute(ROW) && !carried.has(child)),
    );
    // A virtual grid renders only some rows, so the index follows from a neighbor's.
    const neighbors = shown.filter((child) => child === element || !child.hasAttribute(AWAY));
    const at = neighbors.indexOf(element);
    const [previous, next] = [at - 1, at + 1].map(
      (each) => renderedRows.get(neighbors[each] ?? container)?.storeIndex,
    );
    const gap = next ?? (previous ?? -1) + 1;
    const index = gap - this.#rows.filter((row) => row.list === to && row.storeIndex < gap).length;

    this.#dropped.abort();
    for (const row of this.#rows) row.element.removeAttribute('data-mv-dragged');
    ownWrites(() => list.place());
    pauseWatching(false);
    // Without `moveBefore`, dragging took the row out of the page, and focus with it.
    if (!element.contains(focusedElement(element))) {
      (element.querySelector<HTMLElement>('[data-mv-handle]') ?? element).focus({ preventScroll: true });
    }
    if (!this.#cancelled) moveRows(this.#rows, to, index);
    catchUp();
    // SortableJS swallows the click after a drag, and after a touch or Escape that would be the user's next one.
    setTimeout(() => document.head.dispatchEvent(new Event('click')));
  }

  #finish(): void {
    if (this.#listening.signal.aborted) return;
    this.#listening.abort();
    this.#dropped.abort();
    for (const sortable of this.#sortables.values()) sortable.destroy();
    for (const close of this.#closers) close();
    pauseWatching(false);
  }
}
