/** The table rows that are no data: a group's heading, and the place of rows that are yet to come. */

import { html, nothing } from 'lit';
import { element } from '../../../../dom/element.ts';
import { langOf } from '../../../../dom/messages/messages.ts';
import { say } from '../../../../dom/messages/screen-messages.ts';
import { render } from '../../../../dom/render.ts';
import { textOf } from '../../../rows/columns/column-text.ts';
import { withPath } from '../../../../values/path.ts';
import { valueIn, type CompiledColumn } from '../../../rows/columns/columns.ts';
import { EXTRA, LEAD } from '../../../rows/markup.ts';
import { widthOf } from '../../table.ts';
import type { Listing } from '../listing.ts';
import { totalledColumns } from './settings.ts';
import type { Group, More } from './shape.ts';

export function extraRow({ list }: Listing, { kind }: Group | More): HTMLElement {
  const tag = list.container?.matches('tbody') ? 'tr' : list.container?.matches('ul, ol') ? 'li' : 'div';
  return element(tag, { 'data-mv-part': kind, [EXTRA]: kind === 'more' ? 'wide' : true });
}

/** The index, among the header's cells, of the column that is shown first. It holds the buttons that open branches. */
export function firstColumn({ list: { table, tracks } }: Listing): number {
  return tracks.shown.find(({ field }) => field)?.index ?? Math.max(table.columns.findIndex(Boolean), 0);
}

export function showGroup(listing: Listing, root: HTMLElement, group: Group, isOpen: boolean): void {
  const { grid, list, runner } = listing;
  const { column, count, sample } = group;
  const value =
    (column.format
      ? column.format(valueIn(sample, column), sample)
      : textOf(column, withComputed(column, sample), runner.displays, list)) || say(grid, 'blank');
  const name = say(grid, 'labelled', { label: column.label, value });
  const totalled = totalledColumns(listing);
  const totalsIn = (each: CompiledColumn | undefined) =>
    totalled
      .filter(({ field }) => field === each?.field)
      .map((own) => group.totalOf(own))
      .filter(Boolean)
      .join(', ');
  const heading = html`<span data-mv-part="heading"
    ><button
      type="button"
      tabindex="-1"
      data-mv-action="expand"
      data-mv-part="branch"
      aria-expanded=${isOpen}
      aria-label=${say(grid, 'expandBranch', { name })}
    ></button
    >${name}
    ${count === undefined ? nothing : html`<span data-mv-part="group-count">${count.toLocaleString(langOf(grid))}</span>`}</span
  >`;
  if (root.localName !== 'tr') {
    render([heading, totalled.map((each) => html` <span>${each.label} ${group.totalOf(each)}</span>`)], root);
    return;
  }
  const first = firstColumn(listing);
  const headers = [...(list.table.headerRow?.cells ?? [])].filter(({ hidden }) => !hidden);
  const cells = headers.map((header, index) => {
    const own = list.table.columns[index];
    return html`<td
      data-mv-type=${index === first ? nothing : (own?.type ?? nothing)}
      ?data-mv-lead=${header.hasAttribute(LEAD)}
    >
      ${index === first ? heading : nothing}${totalsIn(own)}
    </td>`;
  });
  render(cells, root);
}

function withComputed(column: CompiledColumn, row: unknown): unknown {
  return column.compute ? withPath({}, column.field, valueIn(row, column)) : row;
}

export function showMore({ grid, list }: Listing, root: HTMLElement, more: More, loadsItself: boolean): void {
  const { error, isLoading } = more;
  const isWaiting = isLoading || (loadsItself && !error);
  // The button stays while it loads, and so keeps the focus.
  const button = html`<button
    type="button"
    data-mv-part=${error ? 'retry' : 'more'}
    aria-disabled=${isWaiting ? 'true' : nothing}
    @click=${() => more.load()}
  >
    ${say(grid, isWaiting ? 'loading' : error ? 'retry' : 'showMore')}
  </button>`;
  const content = [error ? html`<span role="alert">${error}</span> ` : nothing, button];
  render(
    root.localName === 'tr' ? html`<td colspan=${widthOf(list.table.headerRow)}>${content}</td>` : content,
    root,
  );
}
