/** Finds the rows in the author's markup, and the elements around them. */

import { HOLDER } from '../../dom/controls/hidden-fields.ts';
import { CHROME, PREVIEW, ROW } from '../../dom/markup.ts';
import { rowHosts } from './registry.ts';

/** Holds a row's index in the store while a query shows the rows in another order. */
export const POSITION = 'data-mv-position';
/** On a cell that is hidden or far out of view, and so is neither laid out nor kept up to date. */
export const FAR = 'data-mv-far';
/** On a grid's first cell, if that holds the row's checkbox or its button to expand it. */
export const LEAD = 'data-mv-lead';
/** On a row that is no data: a group, or the details below a row. With the value `wide` it has one cell. */
export const EXTRA = 'data-mv-extra';
export const CONTROLS = 'input, select, textarea, [name], [data-mv-name]';

export const LISTS = 'mv-grid, mv-sortable-list';
export const INPUT_TAGS = 'mv-text-box, mv-date-input, mv-select, mv-autocomplete, mv-view-list';
export const AROUND_ROWS = '[data-mv-header], [data-mv-footer], [data-mv-empty]';
export const NEVER_ROWS =
  `template, script, style, thead, tfoot, caption, colgroup, input[type=hidden], ${HOLDER}, ${CHROME}, ` +
  `${AROUND_ROWS}, [data-mv-action], [data-mv-error], [data-mv-part=note], [${EXTRA}], [${PREVIEW}]`;

/** The elements of a list that are outside its rows, and outside any other list. */
export function surroundingsOf(parent: Element, container?: Element): HTMLElement[] {
  const found: HTMLElement[] = [];
  const visit = (element: Element) => {
    for (let child = element.firstElementChild; child; child = child.nextElementSibling) {
      if (
        rowHosts.has(child) ||
        child.matches(`${HOLDER}, ${CHROME}, [${EXTRA}]`) ||
        child.hasAttribute(ROW)
      ) {
        continue;
      }
      if (element === container && !child.matches(NEVER_ROWS)) continue;
      found.push(child as HTMLElement);
      if (child.localName !== 'template') visit(child);
    }
  };
  visit(parent);
  return found;
}

/**
 * Returns the children of `container` that are rows. If rows have controls, a child without any is a header or a
 * footer. It is marked as such, so that it is still recognized after the list has been emptied.
 */
export function findRows(container: Element, rowsHaveControls: boolean): HTMLElement[] {
  const children = [...container.children].filter(
    (child): child is HTMLElement => !child.matches(NEVER_ROWS),
  );
  const isKnownRow = (child: Element) =>
    child.hasAttribute(ROW) ||
    child.hasAttribute('data-mv-row-type') ||
    child.matches(CONTROLS) ||
    !!child.querySelector(CONTROLS);
  const known = children.map(isKnownRow);
  const needsControls =
    rowsHaveControls || known.some((isRow, index) => isRow && !children[index]?.hasAttribute(ROW));
  const firstRow = known.indexOf(true);

  const rows = children.filter((child, index) => {
    const isHeading = child.localName === 'tr' && !child.querySelector('td');
    if (known[index] || !(needsControls || isHeading)) return true;
    const isFooter = firstRow < 0 ? !!child.querySelector('[data-mv-action]') : index > firstRow;
    child.setAttribute(isFooter ? 'data-mv-footer' : 'data-mv-header', '');
    return false;
  });
  const positionOf = (row: Element) => Number(row.getAttribute(POSITION) ?? rows.length);
  return rows.some((row) => row.hasAttribute(POSITION))
    ? rows.toSorted((a, b) => positionOf(a) - positionOf(b))
    : rows;
}

export const STATE = 'data-mv-state';
export const ORIGINAL = 'data-mv-original';

/** On a row that stays rendered while it is out of view, because it has the focus or is open. */
export const AWAY = 'data-mv-away';
