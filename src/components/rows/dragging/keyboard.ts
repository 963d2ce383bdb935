/** Moves rows with the arrow keys. */

import { moveRows } from '../editing/operations.ts';
import type { RowHost } from '../host.ts';
import { connected } from '../registry.ts';
import type { RenderedRow } from '../rendered-row.ts';
import { canMove } from '../rules.ts';

/** Returns whether `key` is one that moves rows. `rows` are in order, and of one list. */
export function moveByKey(rows: readonly RenderedRow[], key: string): boolean {
  const [first] = rows;
  if (!first) return false;
  const { element, list, position } = first;
  const isRightToLeft = getComputedStyle(element).direction === 'rtl';
  const places: Record<string, number> = {
    ArrowUp: position - 1,
    ArrowDown: position + 1,
    Home: 0,
    End: Infinity,
  };
  const place = places[key];

  if (place !== undefined) {
    moveRows(rows, list, place);
  } else if (key === 'ArrowLeft' || key === 'ArrowRight') {
    const onward = (key === 'ArrowRight') !== isRightToLeft;
    const [to, index] = list.host.group
      ? sideways(rows, first, onward)
      : [list, position + (onward ? 1 : -1)];
    if (to) moveRows(rows, to, index);
  } else {
    return false;
  }
  return true;
}

/**
 * Returns the target of a sideways move. In a tree, that is inside the row above or after the parent. Otherwise it is
 * the group's next or previous list.
 */
function sideways(
  rows: readonly RenderedRow[],
  { list, position }: RenderedRow,
  onward: boolean,
): [RowHost | undefined, number] {
  const accepts = (other: RowHost) => canMove(rows, other);
  const { parent } = list;
  const below = [...(list.rows[position - 1]?.parts.nested.keys() ?? [])].find(accepts);
  if (onward && below) return [below, Infinity];
  if (parent && parent.list.host.group === list.host.group) {
    return [onward ? undefined : parent.list, parent.position + 1];
  }

  const peers = [...connected]
    .filter(
      (other) => other === list || (accepts(other) && other.parent?.list.host.group !== list.host.group),
    )
    .sort((a, b) => (a.host.compareDocumentPosition(b.host) & Node.DOCUMENT_POSITION_FOLLOWING ? -1 : 1));
  return [peers[peers.indexOf(list) + (onward ? 1 : -1)], position];
}
