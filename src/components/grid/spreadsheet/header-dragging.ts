import type { GridHost } from '../grid-host.ts';
import { MAX_WIDTH, MIN_WIDTH } from '../layout.ts';

/** The distance in pixels that a header must be dragged before the press stops being a click. */
const SLACK = 6;

/** Dragging a header's edge resizes its column, and dragging the rest of it moves the column. */
export function followHeaders(list: GridHost, teardown: AbortSignal): void {
  const { host: grid, table, tracks } = list;
  const headerAt = (target: EventTarget | null) =>
    [...(table.headerRow?.cells ?? [])].find(
      (cell) => cell.dataset.mvField && cell.contains(target as Node | null),
    );

  const onPress = (down: PointerEvent) => {
    const cell = down.button === 0 ? headerAt(down.target) : undefined;
    const resizes = (down.target as Element).matches('[data-mv-part=resize]');
    if (!cell || (down.pointerType === 'touch' && !resizes)) return;
    const { columns } = tracks.layout;
    const own = columns.find(({ field }) => field === cell.dataset.mvField);
    const onward = getComputedStyle(grid).direction === 'rtl' ? -1 : 1;
    const { offsetWidth } = cell;
    const listening = new AbortController();
    const { signal } = listening;
    let changed: typeof columns | undefined;
    let target: HTMLElement | undefined;
    if (!own) return;

    const onMove = ({ clientX, clientY }: PointerEvent) => {
      const pulled = (clientX - down.clientX) * onward;
      if (!changed && !resizes && Math.abs(pulled) < SLACK) return;
      if (resizes) {
        const width = Math.round(Math.min(Math.max(offsetWidth + pulled, MIN_WIDTH), MAX_WIDTH));
        tracks.change(
          (changed = columns.map((column) => (column === own ? { ...own, width } : column))),
          false,
        );
        return;
      }
      target?.removeAttribute('data-mv-drop');
      target = headerAt(
        document.elementFromPoint(clientX, Math.min(clientY, cell.getBoundingClientRect().bottom - 2)),
      );
      const place = columns.findIndex(({ field }) => field === target?.dataset.mvField);
      const moved = { ...own, pinned: columns[place]?.pinned };
      changed = place < 0 ? columns : columns.filter((column) => column !== own).toSpliced(place, 0, moved);
      if (target !== cell) target?.setAttribute('data-mv-drop', pulled > 0 ? 'after' : 'before');
    };
    const onEnd = ({ type }: Event) => {
      listening.abort();
      target?.removeAttribute('data-mv-drop');
      if (!changed) return;
      tracks.change(type === 'pointerup' ? changed : columns, type === 'pointerup');
      // The click that follows the drag would sort the column.
      const swallow = (click: Event) => click.stopPropagation();
      addEventListener('click', swallow, { capture: true });
      setTimeout(() => removeEventListener('click', swallow, { capture: true }));
    };
    addEventListener('pointermove', onMove, { signal });
    for (const type of ['pointerup', 'pointercancel']) addEventListener(type, onEnd, { signal });
  };
  grid.addEventListener('pointerdown', onPress, { signal: teardown });
}
