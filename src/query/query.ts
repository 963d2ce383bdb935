/** The query object. One shape runs on an array, in a URL, as OData and in a database. */

export const COMPARISONS = ['eq', 'ne', 'lt', 'le', 'gt', 'ge'] as const;
/** These ignore case. */
export const TEXT_MATCHES = ['contains', 'startsWith', 'endsWith'] as const;
export const AGGREGATES = ['count', 'sum', 'average', 'min', 'max'] as const;

export type Operator = (typeof COMPARISONS)[number] | (typeof TEXT_MATCHES)[number];
export type Scalar = string | number | boolean | null;

/** A missing value equals `null`, differs from everything else, and passes no other test. */
export interface Condition {
  field: string;
  op: Operator;
  value: Scalar;
}

export type Filter = Condition | { and: readonly Filter[] } | { or: readonly Filter[] };

/** A missing value is the least of all. */
export interface Sort {
  field: string;
  direction: 'asc' | 'desc';
}

export interface Aggregate {
  op: (typeof AGGREGATES)[number];
  /** None for `count`. */
  field?: string;
}

export interface Query {
  /** A row must pass them all. */
  filter?: readonly Filter[];
  /** Each word must occur in one of the row's texts. */
  search?: string;
  sort?: readonly Sort[];
  /** With fields here, the result has a row for each group. */
  group?: readonly string[];
  /** What each group also has: `count`, or a field such as `price_sum`. */
  aggregate?: readonly Aggregate[];
  /** From 1. */
  page?: number;
  pageSize?: number;
}

export interface QueryResult<T = unknown> {
  /** Those of the page. */
  rows: readonly T[];
  /** The number of rows on all pages. */
  total: number;
}

/** How a field's values are compared. */
export type FieldKind = 'text' | 'number' | 'boolean' | 'date' | 'datetime';

export function isTextMatch(op: Operator): op is (typeof TEXT_MATCHES)[number] {
  return TEXT_MATCHES.some((match) => match === op);
}

const SIGNS = { eq: [0], ne: [-1, 1], lt: [-1], le: [-1, 0], gt: [1], ge: [0, 1] };

/** Whether a comparison that has come out as `order` is what `op` asks for. */
export function satisfies(op: keyof typeof SIGNS, order: number): boolean {
  return SIGNS[op].includes(Math.sign(order));
}

export function nameOfAggregate({ op, field }: Aggregate): string {
  return field ? `${field.replaceAll('.', '_')}_${op}` : op;
}

export function conditionsOf(filters: readonly Filter[]): Condition[] {
  return filters.flatMap((filter) =>
    'field' in filter ? filter : conditionsOf('and' in filter ? filter.and : filter.or),
  );
}

export function mapConditions(filters: readonly Filter[], map: (condition: Condition) => Filter): Filter[] {
  return filters.map((filter) => {
    if ('field' in filter) return map(filter);
    return 'and' in filter ? { and: mapConditions(filter.and, map) } : { or: mapConditions(filter.or, map) };
  });
}

export function searchWords(search = ''): string[] {
  return search.split(/\s+/).filter(Boolean);
}

/** The filter with the search in it, as a search of `fields`. */
export function wholeFilter({ filter = [], search }: Query, fields: readonly string[]): Filter[] {
  const occurs = (value: string): Filter => ({
    or: fields.map((field) => ({ field, op: 'contains', value })),
  });
  return [...filter, ...searchWords(search).map(occurs)];
}

/** The order with ties broken by `fields`. They follow the last direction, so that an index can be read backwards. */
export function wholeSort(sort: readonly Sort[] = [], fields: readonly string[] = []): Sort[] {
  const direction = sort.at(-1)?.direction ?? 'asc';
  const rest = fields.filter((field) => !sort.some((clause) => clause.field === field));
  return [...sort, ...rest.map((field) => ({ field, direction }))];
}

/** The number of rows before the page. */
export function offsetOf({ page = 1, pageSize = 0 }: Query): number {
  return (page - 1) * pageSize;
}
