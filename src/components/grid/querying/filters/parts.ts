/** A control stands for the filters of one field with certain operators, and leaves all the others as they are. */

import {
  conditionsOf,
  type Condition,
  type Filter,
  type InCondition,
  type Scalar,
} from '../../../../query/query.ts';
import { sameData } from '../../../../values/path.ts';
import type { Listing } from '../listing.ts';

export type Part = Condition | InCondition;
export type Op = Part['op'];

/** Alternatives from the filter dialog that compare one field count as `in`. */
function asPart(filter: Filter): Part | undefined {
  if ('field' in filter) return filter;
  const conditions =
    'or' in filter && filter.or.every((each) => 'field' in each) ? conditionsOf([filter]) : [];
  const field = conditions[0]?.field;
  const isList = conditions.every((each) => each.field === field && each.op === 'eq');
  return field && isList ? { field, op: 'in', value: conditions.map(({ value }) => value) } : undefined;
}

export function partOf({ current }: Listing, field: string, ops: readonly Op[]): Part | undefined {
  return current.filter?.map(asPart).find((part) => part?.field === field && ops.includes(part.op));
}

export function valuesOf(part: Part | undefined): Scalar[] {
  return part ? [part.value].flat() : [];
}

/** Returns `filters` with `parts` in place of those that the control has stood for. */
export function replaced(
  filters: readonly Filter[] = [],
  field: string,
  ops: readonly Op[],
  parts: readonly Filter[],
): Filter[] {
  const isOwn = (filter: Filter) => {
    const part = asPart(filter);
    return part?.field === field && ops.includes(part.op);
  };
  const at = filters.findIndex(isOwn);
  return filters.filter((filter) => !isOwn(filter)).toSpliced(at < 0 ? filters.length : at, 0, ...parts);
}

export function setParts(
  listing: Listing,
  field: string,
  ops: readonly Op[],
  parts: readonly Filter[],
): void {
  const before = listing.current.filter ?? [];
  const filter = replaced(before, field, ops, parts);
  // Leaving a control changes nothing, and must not go back to the first page.
  if (sameData(filter, before)) return;
  listing.list.notices.clear();
  listing.state.change({ filter });
}

export function canFilter(listing: Listing, ...filter: Filter[]): boolean {
  return listing.canRun(listing.fields.translate({ filter }));
}
