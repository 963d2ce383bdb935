/** The first column of a grid whose rows can be selected or expanded. The features put their controls into it. */

import { element } from '../../dom/element.ts';
import { LEAD } from '../rows/markup.ts';
import type { GridAttributes } from './grid-attributes.ts';

export function expandTemplateOf(grid: Element): HTMLTemplateElement | null {
  return grid.querySelector(':scope > template[data-mv-expand]');
}

export const selectsRows = ({ selection }: GridAttributes) =>
  selection === 'single' || selection === 'multiple';
export const expandsRows = (grid: GridAttributes) =>
  !!(grid.renderDetail ?? grid.expandUrl ?? expandTemplateOf(grid));

/** The number of controls in each lead cell. */
export function leadsOf(grid: GridAttributes): number {
  return Number(selectsRows(grid)) + Number(expandsRows(grid));
}

export function leadCell(tag: 'td' | 'span' = 'td'): HTMLElement {
  return element(tag, { [LEAD]: true });
}

/** A row that is no table row may mark a place of its own. */
export function leadOf(root: Element | undefined): HTMLElement | null | undefined {
  const line = lineOf(root);
  return line?.querySelector<HTMLElement>(line.localName === 'tr' ? `:scope > [${LEAD}]` : `[${LEAD}]`);
}

/** Gives a row a lead cell, or takes it away. */
export function setLead(root: Element, isWanted: boolean): void {
  const [line, lead] = [lineOf(root), leadOf(root)];
  if (!isWanted) lead?.remove();
  else if (!lead) line?.prepend(leadCell(line.localName === 'tr' ? 'td' : 'span'));
}

function lineOf(root: Element | undefined): Element | undefined {
  return root instanceof HTMLTableSectionElement ? root.rows[0] : root;
}
