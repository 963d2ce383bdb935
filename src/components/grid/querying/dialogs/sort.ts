import { html } from 'lit';
import { say } from '../../../../dom/messages/query-messages.ts';
import type { Sort } from '../../../../query/query.ts';
import { groupColumns } from '../groups.ts';
import type { Listing } from '../listing.ts';
import { sortClausesOf } from '../sort-headers.ts';
import { choice, openDialog } from './query-dialog.ts';

export function openSort(listing: Listing): void {
  const { grid } = listing;
  const { group, sort = [] } = listing.current;
  const columns = group ? groupColumns(listing) : listing.fields.offered('sort');
  const labels = new Map([['', say(grid, 'none')]]);
  for (const { field, label } of [...columns, ...sort.map((each) => ({ ...each, label: each.field }))]) {
    if (!labels.has(field)) labels.set(field, label);
  }
  const length = Math.max(sort.length, Math.min(sortClausesOf(grid), columns.length), 1);
  const clauses = Array.from({ length }, (_, index): Sort => ({
    field: '',
    direction: 'asc',
    ...sort[index],
  }));
  const directions = [
    ['asc', say(grid, 'ascending')],
    ['desc', say(grid, 'descending')],
  ] as const;

  const line = (clause: Sort, index: number) =>
    html`<fieldset data-mv-part="clause">
      <legend>${say(grid, index === 0 ? 'firstBy' : 'thenBy')}</legend>
      ${choice(say(grid, 'column'), [...labels], clause.field, (field) => (clause.field = field))}
      ${choice(say(grid, 'direction'), directions, clause.direction, (direction) => (clause.direction = direction))}
    </fieldset>`;
  const isFirstFor = ({ field }: Sort, index: number) =>
    field && clauses.findIndex((other) => other.field === field) === index;
  openDialog(listing, 'sort', {
    content: () => clauses.map(line),
    parts: () => ({ sort: clauses.filter(isFirstFor) }),
    cleared: () => ({ sort: [] }),
  });
}
