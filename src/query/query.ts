/** The query object. One shape runs on an array, in a URL, as OData and in a database. */

export const COMPARISONS = ['eq', 'ne', 'lt', 'le', 'gt', 'ge'] as const;
/** These ignore case. */
export const TEXT_MATCHES = ['contains', 'startsWith', 'endsWith'] as const;
export const AGGREGATES = ['count', 'sum', 'average', 'min', 'max'] as const;

export type Operator = (typeof COMPARISONS)[number] | (typeof TEXT_MATCHES)[number];
export type Scalar = string | number | boolean | null;

/** A missing value equals `null`, differs from every other value, and fails the other operators. */
export interface Condition {
  field: string;
  op: Operator;
  value: Scalar;
  /** For a text match: `u` also finds `ü`. It comes from a search, and never from a URL. */
  ignoresAccents?: boolean;
}

/** The field equals any of the values. */
export interface InCondition {
  field: string;
  op: 'in';
  value: readonly Scalar[];
}

export type Filter = Condition | InCondition | { and: readonly Filter[] } | { or: readonly Filter[] };

/** A missing value sorts before all others. */
export interface Sort {
  field: string;
  direction: 'asc' | 'desc';
}

export interface Aggregate {
  op: (typeof AGGREGATES)[number];
  /** `count` has no field. */
  field?: string;
}

export interface Query {
  /** A row must match all of these. */
  filter?: readonly Filter[];
  /** Each word must occur in one of the row's texts. */
  search?: string;
  sort?: readonly Sort[];
  /** If this lists fields, the result has one row for each group. */
  group?: readonly string[];
  /** Adds totals to each group: `count`, or a field such as `price_sum`. */
  aggregate?: readonly Aggregate[];
  /** The first page is 1. */
  page?: number;
  pageSize?: number;
}

export interface QueryResult<T = unknown> {
  /** The rows of the requested page. */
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

/** Returns true if `order`, the result of a comparator, satisfies `op`. */
export function satisfies(op: keyof typeof SIGNS, order: number): boolean {
  return SIGNS[op].includes(Math.sign(order));
}

export function nameOfAggregate({ op, field }: Aggregate): string {
  return field ? `${field.replaceAll('.', '_')}_${op}` : op;
}

/** A filter whose outermost part is not `in`. */
export type PlainFilter = Exclude<Filter, InCondition>;

/** Spells `in` as alternatives. */
export function withoutIn(filter: Filter): PlainFilter {
  if (!('field' in filter) || filter.op !== 'in') return filter;
  return { or: filter.value.map((value) => ({ field: filter.field, op: 'eq', value })) };
}

export function conditionsOf(filters: readonly Filter[]): Condition[] {
  return filters
    .map(withoutIn)
    .flatMap((filter) =>
      'field' in filter ? filter : conditionsOf('and' in filter ? filter.and : filter.or),
    );
}

/** The result has no `in`. */
export function mapConditions(filters: readonly Filter[], map: (condition: Condition) => Filter): Filter[] {
  return filters.map(withoutIn).map((filter) => {
    if ('field' in filter) return map(filter);
    return 'and' in filter ? { and: mapConditions(filter.and, map) } : { or: mapConditions(filter.or, map) };
  });
}

export function searchWords(search = ''): string[] {
  return search.split(/\s+/).filter(Boolean);
}

export interface SearchOptions {
  /** Fields that a word may equal, if it is a number. */
  numbers?: readonly string[];
  ignoresAccents?: boolean;
}

/** Returns the filter plus a condition for each search word, which must occur in one of `fields`. */
export function wholeFilter(
  { filter = [], search }: Query,
  fields: readonly string[],
  { ignoresAccents, numbers = [] }: SearchOptions = {},
): Filter[] {
  const occurs = (value: string): Filter => ({
    or: [
      ...fields.map((field): Condition => ({
        field,
        op: 'contains',
        value,
        ...(ignoresAccents && { ignoresAccents }),
      })),
      ...(/^-?\d{1,19}([.,]\d{1,9})?$/.test(value) ? numbers : []).map((field): Condition => ({
        field,
        op: 'eq',
        value: value.replace(',', '.'),
      })),
    ],
  });
  return [...filter, ...searchWords(search).map(occurs)];
}

/** Appends `fields` as tie-breakers. They use the last direction, so that an index can be read backwards. */
export function wholeSort(sort: readonly Sort[] = [], fields: readonly string[] = []): Sort[] {
  const direction = sort.at(-1)?.direction ?? 'asc';
  const rest = fields.filter((field) => !sort.some((clause) => clause.field === field));
  return [...sort, ...rest.map((field) => ({ field, direction }))];
}

/** The number of rows before the page. */
export function offsetOf({ page = 1, pageSize = 0 }: Query): number {
  return (page - 1) * pageSize;
}
