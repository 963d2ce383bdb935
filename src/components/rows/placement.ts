import { ROW } from '../../dom/markup.ts';
import { focusedElement } from '../../dom/tree.ts';
import { longestRun } from '../../store/longest-run.ts';

/** Puts the row elements in `container` in the given order, moving as few as it can, and never `pinned`. */
export function placeRows(container: Element, rows: readonly Element[], pinned?: Element): void {
  const wanted = new Map(rows.map((row, index) => [row, index]));
  const present = [...container.children].filter((child) => wanted.has(child));
  const [at, target = 0] = pinned ? [present.indexOf(pinned), wanted.get(pinned)] : [-1];
  const keepsSide = (row: Element, index: number) => index < at === (wanted.get(row) ?? 0) < target;
  const staying = longestRun(at < 0 ? present : present.filter(keepsSide), wanted);
  const focused = focusedElement(container);

  const last = present.findLast((row) => staying.has(row));
  let next = last ? endAfter(last) : endOf(container);
  for (const row of rows.toReversed()) {
    if (!staying.has(row)) moveBefore(container, row, next);
    next = row;
  }
  // Only moveBefore keeps focus by itself.
  if (focused instanceof HTMLElement && focused.isConnected && focused !== focusedElement(container)) {
    focused.focus({ preventScroll: true });
  }
}

/** Returns the first element after `row` that is not a row. */
function endAfter(row: Element): Element | null {
  let next = row.nextElementSibling;
  while (next?.hasAttribute(ROW)) next = next.nextElementSibling;
  return next;
}

function endOf(container: Element): Element | null {
  return container.querySelector(
    ':scope > :is([data-mv-footer], tfoot, [data-mv-action], [data-mv-empty], mv-fields:last-child)',
  );
}

/** Unlike `insertBefore`, `moveBefore` keeps an iframe loaded and a control focused. Some browsers lack it. */
export function moveBefore(parent: Element, node: Node, next: Node | null): void {
  const canMove = 'moveBefore' in parent && node.isConnected && parent.isConnected;
  if (canMove) (parent.moveBefore as typeof parent.insertBefore)(node, next);
  else Node.prototype.insertBefore.call(parent, node, next);
}
