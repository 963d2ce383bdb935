/** Runs a query on an array. */

import { lettersLike } from '../values/accents.ts';
import { DecimalSum, toDecimal, trimZeros } from '../values/decimal.ts';
import { isChecked, toText } from '../values/field-value.ts';
import { writeJson } from '../values/json.ts';
import { memo } from '../values/memo.ts';
import { exactNumber, withoutNoise } from '../values/number.ts';
import { readerOfPath, withPath } from '../values/path.ts';
import { type Compare, identity, Order } from './order.ts';
import {
  type Aggregate,
  type Condition,
  type FieldKind,
  type Filter,
  type InCondition,
  isTextMatch,
  nameOfAggregate,
  offsetOf,
  type Query,
  type QueryResult,
  satisfies,
  wholeSort,
} from './query.ts';
import { finish, inStrides, type Work } from './work.ts';

export interface Fields {
  /** If this returns undefined, values are compared by their JavaScript type. */
  kindOf(field: string): FieldKind | undefined;
  /** Returns a reader for a field that is not stored in the rows. */
  readerOf?(field: string): Reader | undefined;
  /** The locale that text is sorted by. */
  locale: string;
}

type Reader = (row: unknown) => unknown;
type Comparable = string | number | bigint | null;

/** The search must already be part of the filter. Rows that tie keep their order. */
export function runQuery(rows: readonly unknown[], query: Query, fields: Fields): QueryResult {
  const { filter = [], group = [], aggregate = [], sort, pageSize = Infinity } = query;
  // Aggregates without a group make one group of all the rows.
  if (group.length > 0 || aggregate.length > 0) {
    const sources = new Map(aggregate.map((each) => [nameOfAggregate(each), each]));
    const kindOf = (name: string) => {
      const { op = 'min', field = name } = sources.get(name) ?? {};
      return op === 'min' || op === 'max' ? fields.kindOf(field) : 'number';
    };
    const groups = groupsOf(rows.filter(predicateOf({ and: filter }, fields)), group, aggregate, fields);
    const paged = { sort: wholeSort(sort, group), page: query.page, pageSize: query.pageSize };
    return runQuery(groups, paged, { kindOf, locale: fields.locale });
  }
  const order = finish(findRows(rows, query, fields));
  const start = offsetOf(query);
  const length = Math.max(Math.min(pageSize, order.length - start), 0);
  return { rows: Array.from({ length }, (_, offset) => rows[order.at(start + offset)]), total: order.length };
}

/** Filters the rows, and sorts them only as far as the first row of the page needs. */
export function* findRows(rows: readonly unknown[], query: Query, fields: Fields): Work<Order> {
  const { filter = [], sort = [] } = query;
  const all = identity(rows.length);
  let count = rows.length;
  if (filter.length > 0) {
    const passes = predicateOf({ and: filter }, fields);
    count = 0;
    const keep = (start: number, end: number) => {
      for (let index = start; index < end; index++) if (passes(rows[index])) all[count++] = index;
    };
    yield* inStrides(rows.length, keep, [0, sort.length > 0 ? 0.25 : 1]);
  }
  const found = count < rows.length ? all.slice(0, count) : all;
  if (sort.length === 0) return new Order(found);

  const compare = comparer(fields);
  let inOrder: Compare = (a, b) => a - b;
  for (const { field, direction } of sort.toReversed()) {
    const [read, kind] = [readerOf(field, fields), fields.kindOf(field)];
    const keys = new Array<Comparable>(count);
    let areNumbers = true as boolean;
    const readKeys = (start: number, end: number) => {
      for (let row = start; row < end; row++) {
        const key = (keys[row] = comparable(read(rows[found[row] ?? 0]), kind));
        if (typeof key !== 'number') areNumbers = false;
      }
    };
    yield* inStrides(count, readKeys, [0.25, 0.5]);
    const [sign, onTie] = [direction === 'asc' ? 1 : -1, inOrder] as const;
    const numbers = keys as number[];
    inOrder = areNumbers
      ? (a, b) => sign * ((numbers[a] ?? 0) - (numbers[b] ?? 0)) || onTie(a, b)
      : (a, b) => sign * compare(keys[a] ?? null, keys[b] ?? null) || onTie(a, b);
  }
  const order = new Order(found, inOrder);
  let done = 0;
  for (const share of order.settle(offsetOf(query))) yield 0.5 + (done = Math.max(done, share)) / 2;
  return order;
}

export function predicateOf(filter: Filter, fields: Fields): (row: unknown) => boolean {
  if ('field' in filter) {
    const [read, test] = [readerOf(filter.field, fields), testOf(filter, fields)];
    return (row) => test(read(row));
  }
  const parts = ('and' in filter ? filter.and : filter.or).map((part) => predicateOf(part, fields));
  if (parts.length === 1 && parts[0]) return parts[0];
  return 'and' in filter
    ? (row) => parts.every((part) => part(row))
    : (row) => parts.some((part) => part(row));
}

function readerOf(field: string, fields: Fields): Reader {
  return fields.readerOf?.(field) ?? readerOfPath(field);
}

function testOf(condition: Condition | InCondition, fields: Fields): (data: unknown) => boolean {
  const kind = fields.kindOf(condition.field);
  if (condition.op === 'in') {
    const values = new Set(condition.value.map((value) => comparable(value, kind)));
    return (data) => values.has(comparable(data, kind));
  }
  const { ignoresAccents, op, value } = condition;
  if (isTextMatch(op)) {
    const escaped = String(value).replace(/[$()*+./?[\\\]^{|}]/g, '\\$&');
    const text = ignoresAccents
      ? escaped.normalize().replace(/\p{L}/gu, (letter) => `[${lettersLike(letter)}][\\u0300-\\u036f]*`)
      : escaped;
    const pattern = new RegExp(
      `${op === 'startsWith' ? '^' : ''}${text}${op === 'endsWith' ? '$' : ''}`,
      'iu',
    );
    return (data) => data !== null && data !== undefined && pattern.test(toText(data));
  }
  const wanted = comparable(value, kind);
  if (op === 'eq' || op === 'ne') return (data) => (comparable(data, kind) === wanted) === (op === 'eq');
  const compare = comparer(fields);
  return (data) => {
    const found = comparable(data, kind);
    return found !== null && satisfies(op, compare(found, wanted));
  };
}

/** A form gives numbers and checkboxes as text, and a missing value as a blank. */
function comparable(data: unknown, kind: FieldKind | undefined): Comparable {
  if (data === null || data === undefined || Number.isNaN(data)) return null;
  if (kind === 'number' && typeof data === 'number') return data;
  if (kind === 'text') return toText(data);
  if (kind && data === '') return null;
  if (kind === 'boolean' || typeof data === 'boolean') return Number(isChecked(data) || data === 1);
  if (typeof data === 'number') return data;
  const text = toText(data);
  if (kind === 'date') return text.slice(0, 10);
  const number = kind === 'number' || typeof data === 'bigint' ? Number(text) : kind ? Date.parse(text) : NaN;
  if (Number.isNaN(number)) return text;
  // Two long keys could round to the same float.
  const isLong = Math.abs(number) >= 2 ** 53 && /^-?\d+$/.test(text) && exactNumber(text) === undefined;
  return isLong ? BigInt(text) : number;
}

const collatorOf = memo((locale: string) => new Intl.Collator(locale));

/** Missing values sort first, then numbers, then text. */
function comparer({ locale }: Fields): (a: Comparable, b: Comparable) => number {
  const { compare } = collatorOf(locale);
  const rank = (value: Comparable) => (value === null ? 0 : typeof value === 'string' ? 2 : 1);
  return (a, b) => {
    if (a === b) return 0;
    if (typeof a === 'string' && typeof b === 'string') return compare(a, b);
    if (typeof a === 'number' && typeof b === 'number') return a - b;
    return rank(a) - rank(b) || Number((a ?? 0) > (b ?? 0)) - Number((a ?? 0) < (b ?? 0));
  };
}

function groupsOf(
  rows: readonly unknown[],
  group: readonly string[],
  aggregates: readonly Aggregate[],
  fields: Fields,
): unknown[] {
  const parts = group.map((field) => ({ field, read: readerOf(field, fields), kind: fields.kindOf(field) }));
  const groups = new Map<string, unknown[]>();
  for (const row of rows) {
    const key = writeJson(parts.map(({ read, kind }) => comparable(read(row), kind)));
    const members = groups.get(key);
    if (members) members.push(row);
    else groups.set(key, [row]);
  }
  const totals = aggregates.map((each) => [nameOfAggregate(each), aggregatorOf(each, fields)] as const);
  return Array.from(groups.values(), (members) => ({
    ...(parts.reduce<unknown>(
      (result, { field, read }) => withPath(result, field, read(members[0]) ?? null),
      {},
    ) as object),
    ...Object.fromEntries(totals.map(([name, total]) => [name, total(members)])),
  }));
}

/** As in SQL, missing values are skipped, and a group without any value has no total. */
function aggregatorOf({ op, field = '' }: Aggregate, fields: Fields): (rows: unknown[]) => unknown {
  const [read, kind, compare] = [readerOf(field, fields), fields.kindOf(field), comparer(fields)];
  return (rows) => {
    if (op === 'count') return rows.length;
    const values = rows.map(read).filter((value) => comparable(value, kind) !== null);
    if (values.length === 0) return null;
    if (op === 'sum' || op === 'average') return totalOf(op, values);
    const sign = op === 'min' ? -1 : 1;
    return values.reduce((best, value) =>
      sign * compare(comparable(value, kind), comparable(best, kind)) > 0 ? value : best,
    );
  };
}

/**
 * Adds in decimals. The result is a number, or a decimal string where a number would lose digits.
 * `count` is for values that are partial sums.
 */
export function totalOf(
  op: 'sum' | 'average',
  values: readonly unknown[],
  count?: number,
): number | string | null {
  const terms = values.flatMap((value) => toDecimal(toText(value)) ?? []);
  const sum = new DecimalSum();
  for (const term of terms) sum.add(term);
  const total = terms.length > 0 && sum.value(op === 'average' ? (count ?? terms.length) : undefined);
  if (!total) return null;
  // An average such as 1/3 has no exact form, so it stays a number while that keeps six decimals.
  const isRounded = op === 'average' && Math.abs(Number(total)) < 1e9;
  return exactNumber(total) ?? (isRounded ? withoutNoise(Number(total)) : trimZeros(total, 0));
}
