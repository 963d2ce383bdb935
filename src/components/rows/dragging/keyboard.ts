/** Moving rows with the arrow keys. */

import { moveRows } from '../editing/operations.ts';
import { canMove } from '../rules.ts';
import type { DomCollection } from '../list-controller.ts';
import type { DomRow } from '../rendered-row.ts';
import { connected } from '../registry.ts';

/** Returns whether `key` is one that moves rows. `rows` are in order, and of one collection. */
export function moveByKey(rows: readonly DomRow[], key: string): boolean {
  const [first] = rows;
  if (!first) return false;
  const { element, home, position } = first;
  const isRightToLeft = getComputedStyle(element).direction === 'rtl';
  const places: Record<string, number> = {
    ArrowUp: position - 1,
    ArrowDown: position + 1,
    Home: 0,
    End: Infinity,
  };
  const place = places[key];

  if (place !== undefined) {
    moveRows(rows, home, place);
  } else if (key === 'ArrowLeft' || key === 'ArrowRight') {
    const onward = (key === 'ArrowRight') !== isRightToLeft;
    const [to, index] = home.host.group
      ? sideways(rows, first, onward)
      : [home, position + (onward ? 1 : -1)];
    if (to) moveRows(rows, to, index);
  } else {
    return false;
  }
  return true;
}

/** In a tree: into the row above, or out to follow the parent. Otherwise: to the group's next or previous list. */
function sideways(
  rows: readonly DomRow[],
  { home, position }: DomRow,
  onward: boolean,
): [DomCollection | undefined, number] {
  const accepts = (dom: DomCollection) => canMove(rows, dom);
  const { parent } = home;
  const below = [...(home.rows[position - 1]?.parts.nested.keys() ?? [])].find(accepts);
  if (onward && below) return [below, Infinity];
  if (parent && parent.home.host.group === home.host.group) {
    return [onward ? undefined : parent.home, parent.position + 1];
  }

  const peers = [...connected]
    .filter((dom) => dom === home || (accepts(dom) && dom.parent?.home.host.group !== home.host.group))
    .sort((a, b) => (a.host.compareDocumentPosition(b.host) & Node.DOCUMENT_POSITION_FOLLOWING ? -1 : 1));
  return [peers[peers.indexOf(home) + (onward ? 1 : -1)], position];
}
