/** What the protocols share that have only a flat list of conditions. */

import { refuse } from '../../query/check.ts';
import {
  wholeSort,
  type Condition,
  type Filter,
  type InCondition,
  type Query,
  type Sort,
} from '../../query/query.ts';

/** The conditions of a filter, all of which must hold. A checkbox's "is not true" becomes "is false". */
export function allConditions(filters: readonly Filter[] = []): (Condition | InCondition)[] {
  return filters.flatMap((filter): (Condition | InCondition)[] | Condition | InCondition => {
    if ('field' in filter) {
      if (filter.op === 'in') {
        return filter.value.length === 1 ? { ...filter, op: 'eq', value: filter.value[0] ?? null } : filter;
      }
      const { op, value } = filter;
      return op === 'ne' && typeof value === 'boolean' ? { ...filter, op: 'eq', value: !value } : filter;
    }
    if ('and' in filter) return allConditions(filter.and);
    return filter.or.length === 1 ? allConditions(filter.or) : refuse('It has no way to say "or".');
  });
}

export function refuseGroups({ group }: Query): void {
  if (group?.length) refuse('It cannot group rows.');
}

/** Adds a parameter that the server reads only once. */
export function setOnce(parameters: URLSearchParams, name: string, value: string): void {
  if (parameters.has(name)) refuse(`It takes only one ${name}.`);
  parameters.set(name, value);
}

export function refuseCondition({ field, op, value }: Condition | InCondition): never {
  return refuse(`It cannot say ${field} ${op} ${JSON.stringify(value)}.`);
}

/** The values of an `in` as texts. None may be empty or, where commas separate them, hold a comma. */
export function listOf(condition: InCondition, isJoined = true): string[] {
  const texts = condition.value.map((value) => String(value ?? ''));
  const isPossible = texts.length > 0 && texts.every((text) => text && !(isJoined && text.includes(',')));
  return isPossible ? texts : refuseCondition(condition);
}

/** Without a sort, the server's own order applies. */
export function sortWithKey({ sort = [] }: Query, key: readonly string[]): Sort[] {
  return sort.length > 0 ? wholeSort(sort, key) : [];
}
