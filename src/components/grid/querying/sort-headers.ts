import type { Query, Sort } from '../../../query/query.ts';
import { setAttribute } from '../../../dom/attributes.ts';
import type { Feature } from '../../rows/feature.ts';
import { nearestCollection } from '../../rows/registry.ts';
import { say } from '../../../dom/messages/grid-messages.ts';
import { element } from '../../../dom/element.ts';
import type { GridParts } from '../parts.ts';

const BUTTON = '[data-mv-part=sort]';

/** Sorting by a click on a header cell. With Shift it adds a clause. */
export class SortHeaders implements Feature {
  readonly #parts: GridParts;
  #columns: unknown;

  constructor(parts: GridParts) {
    this.#parts = parts;
    const { dom, grid, listing } = parts;
    grid.addEventListener('click', ({ target, shiftKey }) => {
      const field = (target as Element).closest<HTMLButtonElement>(BUTTON)?.value;
      if (field === undefined || nearestCollection(target) !== dom) return;
      const { group, sort = [] } = listing.query;
      // The table of rows may be shown below the groups, for a row that is being edited.
      if (group && !(target as Element).closest('[data-mv-part=groups]')) return;
      listing.state.change({ sort: toggled(sort, field, shiftKey ? sortClausesOf(grid) : 1) });
    });
  }

  languageChanged(): void {
    this.#columns = undefined;
  }

  rendered(): void {
    const { dom, grid, listing, table } = this.#parts;
    // A grid that scrolls draws its rows on every frame.
    if (!listing.isStarted || (dom.window && this.#columns === table.columns)) return;
    this.#columns = table.columns;
    const offered = listing.queries.includes('sort') ? listing.fields.offered('sort') : [];
    for (const cell of table.headerRow?.cells ?? []) {
      const column = offered.find(({ field }) => field === cell.dataset.mvField);
      let button = cell.querySelector(BUTTON);
      if (!column && !button) continue;
      if (!column) button?.remove();
      else if (!cell.querySelector('a, button, input, select')) {
        // It has no text, since the cell's own is the column's label.
        button = element('button', { type: 'button', 'data-mv-part': 'sort', value: column.field });
        cell.append(button);
        cell.abbr ||= column.label;
      }
      const { direction, rank } = sortOf(listing.query, column?.field);
      setAttribute(cell, 'aria-sort', direction);
      setAttribute(cell, 'data-mv-rank', rank);
      if (!button || !column) continue;
      setAttribute(button, 'aria-label', say(grid, 'sortBy', { label: column.label }));
    }
  }
}

/** What a header cell shows of the order. It has a rank only beside other clauses. */
export function sortOf({ sort = [] }: Query, field: string | undefined) {
  const index = sort.findIndex((clause) => clause.field === field);
  const direction = sort[index] && (sort[index].direction === 'asc' ? 'ascending' : 'descending');
  return { direction, rank: direction && sort.length > 1 ? String(index + 1) : undefined };
}

/** Ascending, descending, and then not at all. */
function toggled(sort: readonly Sort[], field: string, max: number): Sort[] {
  const was = sort.find((clause) => clause.field === field);
  const next: Sort[] = was?.direction === 'desc' ? [] : [{ field, direction: was ? 'desc' : 'asc' }];
  if (!(max > 1)) return next;
  return was ? sort.toSpliced(sort.indexOf(was), 1, ...next) : [...sort.slice(0, max - 1), ...next];
}

export function sortClausesOf({ sortClauses }: GridParts['grid']): number {
  return sortClauses ?? 3;
}
