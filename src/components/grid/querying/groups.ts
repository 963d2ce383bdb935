import { html, nothing } from 'lit';
import { blockOf, placeAboveRows } from '../../../dom/chrome.ts';
import { say } from '../../../dom/messages/grid-messages.ts';
import { nameOfAggregate, type Aggregate } from '../../../query/query.ts';
import { getPath } from '../../../values/path.ts';
import { textOf } from '../../rows/columns/column-text.ts';
import type { CompiledColumn } from '../../rows/columns/columns.ts';
import type { Hooks } from '../../rows/host.ts';
import type { Listing } from './listing.ts';
import { sortOf } from './sort-headers.ts';
import { TemplateChrome } from '../../../dom/template-chrome.ts';

const GROUPED = 'data-mv-grouped';

/** The table of groups, which takes the place of the rows while the query groups them. */
export function groupTable(listing: Listing): Hooks {
  const { list, grid } = listing;
  const chrome = new TemplateChrome(grid, (element) => placeAboveRows(grid, list.container, element));

  const renderTable = (groups: readonly unknown[]): unknown => {
    const columns = groupColumns(listing);
    const header = ({ field, label, type }: CompiledColumn) => {
      const { direction, rank } = sortOf(listing, field);
      const button = html`<button
        type="button"
        data-mv-part="sort"
        value=${field}
        aria-label=${say(grid, 'sortBy', { label })}
      ></button>`;
      return html`<th
        scope="col"
        abbr=${label}
        data-mv-type=${type}
        aria-sort=${direction ?? nothing}
        data-mv-rank=${rank ?? nothing}
      >
        ${label}${listing.queries.includes('sort') ? button : nothing}
      </th>`;
    };
    const cell = (group: unknown, column: CompiledColumn) =>
      html`<td data-mv-type=${column.type}>
        ${textOf(column, group, listing.runner.displays, list) || say(grid, 'blank')}
      </td>`;
    return html`<table data-mv-part="groups" aria-label=${grid.caption ?? nothing}>
      <thead>
        <tr>
          ${columns.map(header)}
        </tr>
      </thead>
      <tbody>
        ${groups.map(
          (group) =>
            html`<tr>
              ${columns.map((column) => cell(group, column))}
            </tr>`,
        )}
      </tbody>
    </table>`;
  };

  return {
    rendered() {
      if (!listing.isStarted) return;
      const { groups } = listing.runner;
      const block = blockOf(grid, list.container);
      // Rows that are being edited stay in view.
      const hides = !!groups && list.listed.length === 0;
      if (block && hides !== block.hasAttribute(GROUPED)) {
        block.hidden = block.toggleAttribute(GROUPED, hides);
      }
      // While other groups are loading, these lack the fields of the new query.
      if (!groups || !listing.runner.isLoading) chrome.show(groups ? renderTable(groups) : nothing);
    },
  };
}

/** The columns of the groups: those grouped by, and one for each aggregate. */
export function groupColumns({ grid, fields, current: query }: Listing): CompiledColumn[] {
  const columnOf = (field: string) => fields.column(field) ?? { field, label: field, type: 'text' };
  const total = (aggregate: Aggregate): CompiledColumn => {
    const { op, field } = aggregate;
    const name = nameOfAggregate(aggregate);
    if (!field) return { field: name, label: say(grid, 'count'), type: 'integer' };
    const { label, type, currency, decimals, timeZone }: CompiledColumn = columnOf(field);
    const column = {
      field: name,
      label: say(grid, 'labelled', { label, value: say(grid, op) }),
      currency,
      timeZone,
    };
    if (op !== 'average') return { ...column, type, decimals };
    const isWhole = type !== 'currency' && type !== 'percent';
    // As a computed column, it is rounded.
    const compute = (group: unknown) => getPath(group, name);
    return { ...column, compute, type: isWhole ? 'decimal' : type, decimals: decimals ?? 2 };
  };
  return [...(query.group ?? []).map(columnOf), ...(query.aggregate ?? []).map(total)];
}
