import { html } from 'lit';
import { hasSource } from '../../../../dom/lookups/source.ts';
import { say } from '../../../../dom/messages/query-messages.ts';
import { nameOfAggregate, type Aggregate, type Query } from '../../../../query/query.ts';
import { isDateType } from '../../../../values/date-formats.ts';
import type { CompiledColumn } from '../../../rows/columns/columns.ts';
import type { Listing } from '../listing.ts';
import { kindOf } from '../query-fields.ts';
import { openDialog } from './query-dialog.ts';

export function openGroup(listing: Listing): void {
  const { grid, list } = listing;
  const { current: query, holdsRows } = listing.state;
  const columns = listing.fields.offered('group');
  // Both keep the order in which they are checked.
  const group = new Map(query.group?.map((field) => [field, field]));
  const given: readonly Aggregate[] = query.group ? (query.aggregate ?? []) : [{ op: 'count' }];
  const totals = new Map(given.map((aggregate) => [nameOfAggregate(aggregate), aggregate]));

  const box = <Value>(chosen: Map<string, Value>, key: string, value: Value, label: string) =>
    html`<label>
      <input
        type="checkbox"
        ?checked=${chosen.has(key)}
        @change=${() => chosen.delete(key) || chosen.set(key, value)}
      />
      ${label}
    </label>`;
  const total = (aggregate: Aggregate) =>
    box(totals, nameOfAggregate(aggregate), aggregate, say(grid, aggregate.op));
  const totalsOf = (column: CompiledColumn) => {
    const { field, label, type } = column;
    const isKey = hasSource(column) || !!column.displayField || list.store.keyFields.includes(field);
    const isNumber = kindOf(column) === 'number' && !isKey;
    if (!isNumber && !isDateType(type)) return [];
    const ops = [...(isNumber ? (['sum', 'average'] as const) : []), 'min', 'max'] as const;
    return html`<div role="group" aria-label=${label}>
      <span>${label}</span>${ops.map((op) => total({ op, field }))}
    </div>`;
  };

  /** A sort on rows does not apply to groups, nor the reverse, so the clauses that no longer apply are dropped. */
  const withSort = (fields: readonly string[], aggregate: readonly Aggregate[]): Query => {
    const results = [...fields, ...aggregate.map(nameOfAggregate)];
    const fits = (field: string) =>
      fields.length > 0 && !holdsRows
        ? results.includes(field)
        : !query.aggregate?.map(nameOfAggregate).includes(field);
    return { group: fields, aggregate, sort: query.sort?.filter(({ field }) => fits(field)) };
  };
  openDialog(listing, 'group', {
    content: () =>
      html`<fieldset data-mv-part="group-by">
          <legend>${say(grid, 'groupBy')}</legend>
          ${columns.map(({ field, label }) => box(group, field, field, label))}
        </fieldset>
        <fieldset data-mv-part="totals">
          <legend>${say(grid, 'totals')}</legend>
          ${total({ op: 'count' })} ${columns.map(totalsOf)}
        </fieldset>`,
    parts: () => withSort([...group.keys()], group.size > 0 ? [...totals.values()] : []),
    cleared: () => withSort([], []),
  });
}
