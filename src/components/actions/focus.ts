/** Where focus goes when the element that had it is gone, or a new row asks for it. */

import type { DomCollection } from '../collection/dom-collection.ts';
import type { DomRow } from '../collection/dom-row.ts';

function focusFirst(candidates: Iterable<Element | null | undefined>): boolean {
  for (const candidate of candidates) {
    if (!(candidate instanceof HTMLElement)) continue;
    candidate.focus();
    if (candidate.matches(':focus-within')) return true;
  }
  return false;
}

export function focusRow({ element, fields }: DomRow): boolean {
  const controls = [...fields.values()]
    .flatMap((field) => field.controls)
    .filter((control) => !control.hasAttribute('readonly'));
  return focusFirst([
    ...controls,
    element,
    ...element.querySelectorAll('input, select, textarea, button, a[href], [tabindex]'),
  ]);
}

/** After the row at `position` has gone: the same button of its successor, so that deleting can go on. */
export function focusNear(dom: DomCollection, position: number, action = 'delete'): void {
  const { host, outermost, parent, rows, surroundings } = dom;
  const row = rows[position] ?? rows.at(-1);
  const isButton = (wanted: string) => (element: HTMLElement) => element.dataset.mvAction === wanted;
  if (row && (focusFirst(row.parts.marked.filter(isButton(action))) || focusRow(row))) return;
  const outside = (host.getRootNode() as ParentNode).querySelector(
    `[data-mv-action=add][data-mv-for="${CSS.escape(host.id)}"]`,
  );
  if (
    focusFirst([
      ...surroundings.filter(isButton('add')),
      host.querySelector(':scope > mv-chrome [data-mv-action=add]'),
      outside,
    ])
  )
    return;
  if (!parent || !focusRow(parent)) outermost.notices.anchor?.focus();
}
