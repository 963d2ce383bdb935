import type { GridHost } from '../grid-host.ts';
import type { Cursor } from './cursor.ts';
import type { Selection } from './selection.ts';

/** These work at the first click. A text is edited at the second, as in a spreadsheet. */
const DIRECT =
  'a[href], button, :is(td:focus, td:focus-within) select, label, [type=checkbox], [type=radio], [type=file], [popover], :is(input, textarea):focus';

/** Selecting with the mouse. A finger scrolls, and its tap goes to the control. */
export function followPointer(
  list: GridHost,
  cursor: Cursor,
  selection: Selection,
  teardown: AbortSignal,
): void {
  const { host: grid } = list;
  const bodyCell = (target: EventTarget | null) => {
    const cell = cursor.cellAround(target);
    return cell && cursor.addressOf(cell).row >= 0 ? cell : undefined;
  };
  let isTouch = false;
  grid.addEventListener('pointerdown', ({ pointerType }) => (isTouch = pointerType === 'touch'), {
    signal: teardown,
  });

  grid.addEventListener(
    'mousedown',
    (event) => {
      const cell = bodyCell(event.target);
      if (!cell || event.button !== 0 || isTouch || (event.target as Element).closest(DIRECT)) return;
      event.preventDefault();
      selection.find();
      cursor.move(cursor.addressOf(cell), event.shiftKey);
      if (event.detail === 2) cursor.edit(cell, false);

      const dragging = new AbortController();
      const { signal } = dragging;
      let point = event;
      const extend = () => {
        const box = list.container?.closest('table')?.getBoundingClientRect();
        const over = bodyCell(document.elementFromPoint(point.clientX, point.clientY));
        const { corner } = selection;
        // Held above or below the rows, it goes on by itself.
        const beyond = !box ? 0 : point.clientY > box.bottom ? 1 : point.clientY < box.top ? -1 : 0;
        const to = over ? cursor.addressOf(over) : { ...corner, row: corner.row + beyond };
        if (point !== event && (to.row !== corner.row || to.column !== corner.column)) cursor.move(to, true);
      };
      const timer = setInterval(extend, 50);
      const onMove = (moved: MouseEvent) => {
        point = moved;
        extend();
      };
      signal.addEventListener('abort', () => clearInterval(timer));
      addEventListener('mousemove', onMove, { signal });
      addEventListener('mouseup', () => dragging.abort(), { signal });
    },
    { signal: teardown },
  );

  // Safari gives a checkbox no focus, and its edit would go unrecorded.
  grid.addEventListener(
    'mousedown',
    ({ target }) => {
      if (bodyCell(target) && (target as Element).matches('[type=checkbox]')) {
        setTimeout(() => (target as HTMLElement).focus());
      }
    },
    { signal: teardown },
  );
}
