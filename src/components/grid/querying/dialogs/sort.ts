import { html } from 'lit';
import type { Sort } from '../../../../query/query.ts';
import { say } from '../../../../dom/messages/grid-messages.ts';
import type { GridParts } from '../../parts.ts';
import { groupColumns } from '../groups.ts';
import { sortClausesOf } from '../sort-headers.ts';
import { choice, openWindow } from './query-dialog.ts';

export function openSort(parts: GridParts): void {
  const { grid, listing } = parts;
  const { group, sort = [] } = listing.query;
  const columns = group ? groupColumns(parts) : listing.fields.offered('sort');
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
  openWindow(parts, 'sort', {
    content: () => clauses.map(line),
    parts: () => ({ sort: clauses.filter(isFirstFor) }),
    cleared: () => ({ sort: [] }),
  });
}
