/** Converts a query to OData v4 system query options. */

import { toDecimal } from '../values/decimal.ts';
import { readStamp } from '../values/iso-date.ts';
import { refuse } from './check.ts';
import {
  type Aggregate,
  type Condition,
  type FieldKind,
  type Filter,
  isTextMatch,
  nameOfAggregate,
  offsetOf,
  type Query,
  type Scalar,
} from './query.ts';

const GUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;

type KindOf = (field: string) => FieldKind | undefined;

/** The search must already be in the filter, because few services have `$search`. `fixed` is a raw OData filter. */
export function odataOptions(query: Query, kindOf: KindOf, fixed?: string): [name: string, value: string][] {
  const { filter = [], sort = [], group = [], aggregate = [], pageSize } = query;
  const test = [fixed && `(${fixed})`, filter.length > 0 && joined(filter, 'and', kindOf)]
    .filter(Boolean)
    .join(' and ');
  const totals = aggregate.length > 0 ? `,aggregate(${aggregate.map(aggregateOf).join()})` : '';
  const grouping = `groupby((${group.map(pathOf).join()})${totals})`;
  const options = {
    // `$filter` would apply to the groups.
    ...(group.length > 0 ? { $apply: test ? `filter(${test})/${grouping}` : grouping } : { $filter: test }),
    $orderby: sort.map(({ field, direction }) => `${pathOf(field)} ${direction}`).join(),
    $skip: offsetOf(query) || '',
    $top: pageSize ?? '',
    $count: 'true',
  };
  return Object.entries(options).flatMap(([name, value]) => (value ? [[name, String(value)]] : []));
}

/** Returns the URL suffix that addresses one entity: `(7)`, `(OrderId=7,Code='a')`. */
export function odataKey(key: readonly (readonly [field: string, value: Scalar])[], kindOf: KindOf): string {
  const parts = key.map(([field, value]) => {
    const text = encodeURIComponent(literal(value, kindOf(field)));
    return key.length > 1 ? `${pathOf(field)}=${text}` : text;
  });
  return `(${parts.join()})`;
}

function joined(filters: readonly Filter[], word: 'and' | 'or', kindOf: KindOf): string {
  const terms = filters.map((filter) => {
    if ('field' in filter) return conditionOf(filter, kindOf);
    return `(${'and' in filter ? joined(filter.and, 'and', kindOf) : joined(filter.or, 'or', kindOf)})`;
  });
  return terms.join(` ${word} `) || String(word === 'and');
}

function conditionOf({ field, op, value }: Condition, kindOf: KindOf): string {
  return isTextMatch(op)
    ? `${op.toLowerCase()}(tolower(${pathOf(field)}),${quoted(String(value).toLowerCase())})`
    : `${pathOf(field)} ${op} ${literal(value, kindOf(field))}`;
}

function aggregateOf(aggregate: Aggregate): string {
  const { field, op } = aggregate;
  return `${field ? `${pathOf(field)} with ${op}` : '$count'} as ${nameOfAggregate(aggregate)}`;
}

function pathOf(field: string): string {
  const isName = field.split('.').every((step) => /^[\p{L}_][\p{L}\p{M}\p{N}_]*$/u.test(step));
  return isName ? field.replaceAll('.', '/') : refuse(`"${field}" cannot be the name of an OData property.`);
}

function literal(value: Scalar, kind: FieldKind | undefined): string {
  if (typeof value !== 'string') return String(value);
  const stamp = kind === 'date' || kind === 'datetime' ? readStamp(value) : undefined;
  // OData has no time without an offset.
  if (stamp) return stamp.time && !stamp.offset ? `${value}Z` : value;
  return (kind === 'number' && toDecimal(value)) || (GUID.test(value) ? value : quoted(value));
}

function quoted(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}
