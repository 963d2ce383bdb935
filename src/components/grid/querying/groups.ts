import { html, nothing } from 'lit';
import { type Aggregate, nameOfAggregate } from '../../../query/query.ts';
import { getPath } from '../../../values/path.ts';
import { blockOf, Chrome, placeAboveRows } from '../../rows/chrome.ts';
import type { Feature } from '../../rows/feature.ts';
import { say } from '../../../dom/messages/grid-messages.ts';
import { textOf } from '../../rows/columns/column-text.ts';
import type { SettledColumn } from '../../rows/columns/columns.ts';
import type { GridParts } from '../parts.ts';
import { sortOf } from './sort-headers.ts';

const GROUPED = 'data-mv-grouped';

/** The table of groups, which takes the place of the rows while the query groups them. */
export class Groups implements Feature {
  readonly #parts: GridParts;
  readonly #chrome: Chrome;

  constructor(parts: GridParts) {
    const { dom, grid } = parts;
    this.#parts = parts;
    this.#chrome = new Chrome(grid, (element) => placeAboveRows(grid, dom.container, element));
  }

  rendered(): void {
    const { dom, grid, listing } = this.#parts;
    if (!listing.isStarted) return;
    const { groups } = listing.result;
    const block = blockOf(grid, dom.container);
    // Rows that are being edited stay in view.
    const hides = !!groups && dom.listed.length === 0;
    if (block && hides !== block.hasAttribute(GROUPED)) block.hidden = block.toggleAttribute(GROUPED, hides);
    // While other groups are loading, these lack the fields of the new query.
    if (!groups || !listing.result.isLoading) this.#chrome.show(groups ? this.#table(groups) : nothing);
  }

  #table(groups: readonly unknown[]): unknown {
    const { dom, grid, listing } = this.#parts;
    const columns = groupColumns(this.#parts);
    const header = ({ field, label, type }: SettledColumn) => {
      const { direction, rank } = sortOf(listing.query, field);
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
    const cell = (group: unknown, column: SettledColumn) =>
      html`<td data-mv-type=${column.type}>
        ${textOf(column, group, listing.result.displays, dom) || say(grid, 'blank')}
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
  }
}

/** The columns of the groups: those grouped by, and one for each aggregate. */
export function groupColumns({ grid, listing: { fields, query } }: GridParts): SettledColumn[] {
  const columnOf = (field: string) => fields.column(field) ?? { field, label: field, type: 'text' };
  const total = (aggregate: Aggregate): SettledColumn => {
    const { op, field } = aggregate;
    const name = nameOfAggregate(aggregate);
    if (!field) return { field: name, label: say(grid, 'count'), type: 'integer' };
    const { label, type, currency, decimals, timeZone }: SettledColumn = columnOf(field);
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
