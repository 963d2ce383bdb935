import { ownWrites } from '../../../dom/own-writes.ts';
import { contentOfTemplate } from '../../../dom/template-content.ts';
import type { GridHost } from '../grid-host.ts';
import { hasOwnLayout, tableOf } from '../table.ts';

/** Whether the grid can render only the rows in view. */
export function canScroll(list: GridHost): boolean {
  const { host: grid } = list;
  const templates = [
    ...grid.querySelectorAll<HTMLTemplateElement>(
      'template:not(th > *, [data-mv-detail], [data-mv-expand], [data-mv-extra] *)',
    ),
  ];
  const rowTags = templates.map((template) => contentOfTemplate(template).firstElementChild?.localName);
  if (list.parent || (hasOwnLayout(grid) && !tableOf(grid)) || rowTags.includes('tbody')) return false;
  return hasHeight(grid);
}

/** A height may come from `max-height` or from a flex or grid container, so the test is whether the element can grow. */
function hasHeight(element: HTMLElement): boolean {
  const { display, height, maxHeight } = getComputedStyle(element);
  // Without a box of its own, the styles are as they were written.
  if (display === 'inline' || !element.checkVisibility()) return height !== 'auto' || maxHeight !== 'none';
  const probe = document.createElement('div');
  probe.style.height = '100000px';
  return ownWrites(() => {
    element.append(probe);
    const isBounded = element.offsetHeight < 100_000;
    probe.remove();
    return isBounded;
  });
}

/** The grid is a flex container that does this by itself, unless the page has given it a `display` of its own. */
export function fitInto(grid: HTMLElement, table: HTMLElement): void {
  const { display, paddingBottom, borderBottomWidth } = getComputedStyle(grid);
  if (display.endsWith('flex')) return;
  const bottom = Math.max(
    ...Array.from(grid.children, (child) =>
      child.checkVisibility() ? child.getBoundingClientRect().bottom : -Infinity,
    ),
  );
  const room =
    grid.getBoundingClientRect().bottom - parseFloat(paddingBottom) - parseFloat(borderBottomWidth) - bottom;
  if (Math.abs(room) >= 1) {
    table.style.setProperty('max-height', `${Math.max(table.offsetHeight + room, 0)}px`);
  }
}
