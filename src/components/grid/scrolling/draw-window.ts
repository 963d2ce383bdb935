import { focusedElement } from '../../../dom/tree.ts';
import { checkKeys } from '../../rows/keys.ts';
import type { DomCollection } from '../../rows/list-controller.ts';
import { ownRow, renderListeners } from '../../rows/registry.ts';
import type { DomRow } from '../../rows/rendered-row.ts';
import { isRendered, layoutOf, refill } from '../../rows/templates/create-row.ts';
import { Held } from '../../rows/templates/held.ts';
import { storedRow } from '../../rows/templates/load-data.ts';

/**
 * Makes the collection hold a row for each of `data`, and returns those. Data that has yet to come gets none. A row that has left the view gives its nodes to
 * one that enters it. Open rows stay, and so does the one with focus: `focusedAt` is its place in `data`, if it has one.
 */
export function drawWindow(
  dom: DomCollection,
  data: readonly unknown[],
  focusedAt: (row: DomRow) => number,
): (DomRow | undefined)[] {
  const held = new Held(dom);
  const spare = new Set(dom.rows.filter((row) => !row.isEditor));
  const bySource = new Map([...spare].map((row) => [row.row.source, row]));
  const drawn = data.map((source) => {
    if (source === undefined) return undefined;
    const claimed = held.claim(source);
    const row = bySource.get(source);
    if (claimed) return held.rows.find((each) => each.row === claimed);
    return row && spare.delete(row) ? row : undefined;
  });

  const focused = ownRow(dom, focusedElement(dom.host));
  const away: DomRow[] = [];
  if (focused && spare.delete(focused)) {
    const place = focusedAt(focused);
    if (data[place] === undefined) away.push(focused);
    else if (!drawn[place] && reuse([focused], data[place])) drawn[place] = focused;
  }
  for (const [place, source] of data.entries()) {
    if (drawn[place] ?? source === undefined) continue;
    const reused = reuse(spare, source);
    const row = (drawn[place] = reused ?? storedRow(dom, source));
    if (reused) spare.delete(reused);
    if (row) dom.notify((feature) => feature.rowScanned?.(row));
  }

  const rows = held.around([...away, ...drawn].flatMap((row) => row?.row ?? []));
  dom.collection.load(
    rows,
    rows.filter((row) => held.isStored(row) ?? true),
  );
  checkKeys(dom);
  return drawn;
}

function reuse(spare: Iterable<DomRow>, source: unknown): DomRow | undefined {
  const [first] = spare;
  // A page's hook may have done anything to a row, and expects to hear of each new one.
  if (!first || renderListeners.size > 0 || isRendered(source)) return undefined;
  const { rowTypes } = first.home;
  const choice = rowTypes.choiceFor(source);
  const type = rowTypes.find(choice);
  const layout = layoutOf(type, false);
  for (const row of layout?.isReusable ? spare : []) {
    const isAlike = row.madeFrom === layout || layout?.root.isEqualNode(row.madeFrom?.root ?? null);
    if (!isAlike || row.row.type !== type?.name || row.element.matches('[aria-busy], :has([aria-invalid])')) {
      continue;
    }
    row.madeFrom = layout;
    refill(row, source);
    rowTypes.assign(row, type, choice);
    return row;
  }
  return undefined;
}
