import type { GridHost } from '../grid-host.ts';
import type { Cursor } from './cursor.ts';
import type { Selection } from './selection.ts';

/** These controls react to the first click. A text is edited on the second, as in a spreadsheet. */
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
  const onPress = (event: MouseEvent) => {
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
      // While the pointer is held above or below the rows, the selection keeps growing.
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
  };
  // Safari gives a checkbox no focus, and its edit would go unrecorded.
  const focusCheckbox = ({ target }: Event) => {
    if (bodyCell(target) && (target as Element).matches('[type=checkbox]')) {
      setTimeout(() => (target as HTMLElement).focus());
    }
  };
  const options = { signal: teardown };
  grid.addEventListener('pointerdown', ({ pointerType }) => (isTouch = pointerType === 'touch'), options);
  grid.addEventListener('mousedown', onPress, options);
  grid.addEventListener('mousedown', focusCheckbox, options);
}
