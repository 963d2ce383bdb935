import { inDigitsOf } from '../../../dom/digits.ts';
import { langOf } from '../../../dom/messages/messages.ts';
import { setAttribute } from '../../../dom/attributes.ts';
import { element } from '../../../dom/element.ts';
import { say } from '../../../dom/messages/grid-messages.ts';
import type { Sort } from '../../../query/query.ts';
import type { Hooks } from '../../rows/host.ts';
import { nearestList } from '../../rows/registry.ts';
import type { GridAttributes } from '../grid-attributes.ts';
import type { Listing } from './listing.ts';

const BUTTON = '[data-mv-part=sort]';

/** Sorts by a click on a header cell. With Shift, the click adds a clause. */
export function sortHeaders(listing: Listing, signal: AbortSignal): Hooks {
  const { list, grid } = listing;
  let lastShown: unknown[] = [];

  const onClick = ({ target, shiftKey }: MouseEvent) => {
    const field = (target as Element).closest<HTMLButtonElement>(BUTTON)?.value;
    if (field === undefined || nearestList(target) !== list) return;
    const { group, sort = [] } = listing.current;
    // The table of rows may be shown below the groups, for a row that is being edited.
    if (group && !(target as Element).closest('[data-mv-part=groups]')) return;
    listing.state.change({ sort: toggled(sort, field, shiftKey ? sortClausesOf(grid) : 1) });
  };
  grid.addEventListener('click', onClick, { signal });
  return {
    languageChanged() {
      lastShown = [];
    },
    rendered() {
      // Scrolling renders on every frame, and changes neither of these.
      const shown = [list.table.columns, listing.state.current, langOf(grid)];
      if (!listing.isStarted || shown.every((each, index) => each === lastShown[index])) return;
      lastShown = shown;
      const offered = listing.queries.includes('sort') ? listing.fields.offered('sort') : [];
      for (const cell of list.table.headerRow?.cells ?? []) {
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
        const { direction, rank } = sortOf(listing, column?.field);
        setAttribute(cell, 'aria-sort', direction);
        setAttribute(cell, 'data-mv-rank', rank);
        if (!button || !column) continue;
        setAttribute(button, 'aria-label', say(grid, 'sortBy', { label: column.label }));
      }
    },
  };
}

/** Returns a header cell's sort direction and, if there are several clauses, its rank. */
export function sortOf({ current: { sort = [] }, grid }: Listing, field: string | undefined) {
  const index = sort.findIndex((clause) => clause.field === field);
  const direction = sort[index] && (sort[index].direction === 'asc' ? 'ascending' : 'descending');
  return { direction, rank: direction && sort.length > 1 ? inDigitsOf(langOf(grid), index + 1) : undefined };
}

/** Cycles a column through ascending, descending and unsorted. */
function toggled(sort: readonly Sort[], field: string, max: number): Sort[] {
  const was = sort.find((clause) => clause.field === field);
  const next: Sort[] = was?.direction === 'desc' ? [] : [{ field, direction: was ? 'desc' : 'asc' }];
  if (!(max > 1)) return next;
  return was ? sort.toSpliced(sort.indexOf(was), 1, ...next) : [...sort.slice(0, max - 1), ...next];
}

export function sortClausesOf({ sortClauses }: GridAttributes): number {
  return sortClauses ?? 3;
}
