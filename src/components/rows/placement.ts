import { ROW } from '../../dom/markup.ts';
import { focusedElement } from '../../dom/tree.ts';

/** Puts the row elements in `container` in the given order, moving as few as it can. */
export function placeRows(container: Element, rows: readonly Element[]): void {
  const wanted = new Map(rows.map((row, index) => [row, index]));
  const present = [...container.children].filter((child) => wanted.has(child));
  const staying = longestRun(present, wanted);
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

function moveBefore(parent: Element, row: Element, next: Element | null): void {
  const canMove = 'moveBefore' in parent && row.isConnected && parent.isConnected;
  if (canMove) (parent.moveBefore as typeof parent.insertBefore)(row, next);
  else parent.insertBefore(row, next);
}

/** The longest subsequence of `present` that is already in order, by patience sorting. */
function longestRun(present: readonly Element[], order: ReadonlyMap<Element, number>): Set<Element> {
  interface Link {
    row: Element;
    index: number;
    previous: Link | undefined;
  }
  const piles: Link[] = [];
  for (const row of present) {
    const index = order.get(row) ?? 0;
    let low = 0;
    for (let high = piles.length; low < high;) {
      const middle = (low + high) >> 1;
      if ((piles[middle]?.index ?? 0) < index) low = middle + 1;
      else high = middle;
    }
    piles[low] = { row, index, previous: piles[low - 1] };
  }
  const run = new Set<Element>();
  for (let link = piles.at(-1); link; link = link.previous) run.add(link.row);
  return run;
}
