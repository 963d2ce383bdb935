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
  withoutIn,
} from './query.ts';

const GUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;

/** ASP.NET Core's default limit for one expression. */
const MAX_NODES = 100;
/** A shorter list is written with `or`, since `in` came only with OData 4.01. */
const MAX_ALTERNATIVES = 10;

/** How a value is written. `text` is a string or a GUID, whichever it looks like. */
export type LiteralKind = FieldKind | 'string' | 'guid' | 'time' | 'duration' | { enum: string };

type KindOf = (field: string) => LiteralKind | undefined;

/**
 * The search must already be in the filter, because few services have `$search`. `fixed` is a raw OData filter.
 * With `maySplit`, a filter that is too large for one expression is run in several steps.
 */
export function odataOptions(
  query: Query,
  kindOf: KindOf,
  fixed?: string,
  maySplit = false,
): [name: string, value: string][] {
  const { filter = [], sort = [], group = [], aggregate = [], pageSize } = query;
  const terms = [...(fixed ? [`(${fixed})`] : []), ...filter.map((each) => joined([each], 'and', kindOf))];
  const tests = inSteps(terms, maySplit ? MAX_NODES : Infinity);
  // `$filter` would apply to the groups.
  const isGrouped = group.length > 0 || aggregate.length > 0;
  const $filter = isGrouped ? undefined : tests.shift();
  const totals = aggregate.length > 0 ? `,aggregate(${aggregate.map(aggregateOf).join()})` : '';
  const grouping = group.length > 0 ? `groupby((${group.map(pathOf).join()})${totals})` : totals.slice(1);
  const options = {
    $apply: [...tests.map((test) => `filter(${test})`), ...(isGrouped ? [grouping] : [])].join('/'),
    $filter,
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

/** Joins the terms with `and`, into as few expressions as have at most `limit` nodes each. */
function inSteps(terms: readonly string[], limit: number): string[] {
  const steps: string[] = [];
  for (const term of terms) {
    const both = `${steps.at(-1) ?? ''} and ${term}`;
    if (steps.length > 0 && nodesIn(both) <= limit) steps[steps.length - 1] = both;
    else steps.push(term);
  }
  return steps;
}

/** An upper bound: each word is a node, and may bring a second one, for its source or for a conversion. */
function nodesIn(expression: string): number {
  return 2 * (expression.match(/'[^']*'|[^\s(),/']+/g)?.length ?? 0);
}

function joined(filters: readonly Filter[], word: 'and' | 'or', kindOf: KindOf): string {
  const terms = filters.map((given) => {
    const isLong = 'field' in given && given.op === 'in' && given.value.length > MAX_ALTERNATIVES;
    if (isLong && typeof kindOf(given.field) !== 'object') {
      const [path, values] = [pathOf(given.field), given.value.filter((value) => value !== null)];
      const list = `${path} in (${values.map((value) => literal(value, kindOf(given.field))).join()})`;
      return values.length < given.value.length ? `(${list} or ${path} eq null)` : list;
    }
    const filter = withoutIn(given);
    if ('field' in filter) return conditionOf(filter, kindOf);
    return `(${'and' in filter ? joined(filter.and, 'and', kindOf) : joined(filter.or, 'or', kindOf)})`;
  });
  return terms.join(` ${word} `) || String(word === 'and');
}

function conditionOf({ field, op, value }: Condition, kindOf: KindOf): string {
  const kind = kindOf(field);
  if (!isTextMatch(op)) return `${pathOf(field)} ${op} ${literal(value, kind)}`;
  if (kind === 'guid' || kind === 'duration' || typeof kind === 'object') refuse(`${field} is not text.`);
  return `${op.toLowerCase()}(tolower(${pathOf(field)}),${quoted(String(value).toLowerCase())})`;
}

function aggregateOf(aggregate: Aggregate): string {
  const { field, op } = aggregate;
  return `${field ? `${pathOf(field)} with ${op}` : '$count'} as ${nameOfAggregate(aggregate)}`;
}

function pathOf(field: string): string {
  return checkedName(field).replaceAll('.', '/');
}

function checkedName(field: string): string {
  const isName = field.split('.').every((step) => /^[\p{L}_][\p{L}\p{M}\p{N}_]*$/u.test(step));
  return isName ? field : refuse(`"${field}" cannot be the name of an OData property.`);
}

function literal(value: Scalar, kind: LiteralKind | undefined): string {
  if (value === null) return 'null';
  if (kind === 'string') return quoted(String(value));
  if (kind === 'duration') return `duration${quoted(String(value))}`;
  if (typeof kind === 'object') return checkedName(kind.enum) + quoted(String(value));
  if (typeof value !== 'string') return String(value);
  if (kind === 'boolean' && /^(true|false)$/.test(value)) return value;
  if (kind === 'time' && /^\d\d:\d\d(:\d\d(\.\d+)?)?$/.test(value)) return value;
  if (kind === 'guid' && !GUID.test(value)) refuse(`"${value}" is not a GUID.`);
  const stamp = kind === 'date' || kind === 'datetime' ? readStamp(value) : undefined;
  // OData has no time without an offset.
  if (stamp) return stamp.time && !stamp.offset ? `${value}Z` : value;
  return (kind === 'number' && toDecimal(value)) || (GUID.test(value) ? value : quoted(value));
}

function quoted(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}
