/** Validates a query from a page or a URL, and limits it to a size that any store can run. */

import { toText } from '../values/field-value.ts';
import { type Data, isObject } from '../values/path.ts';
import {
  type Aggregate,
  AGGREGATES,
  COMPARISONS,
  conditionsOf,
  type Filter,
  isTextMatch,
  nameOfAggregate,
  type Operator,
  type Query,
  type Scalar,
  searchWords,
  type Sort,
  TEXT_MATCHES,
} from './query.ts';

const MAX_DEPTH = 8;
const MAX_CONDITIONS = 200;
/** SQLite refuses an expression of 1,000 terms, and an empty group is a term too. */
const MAX_GROUPS = 400;
const MAX_CLAUSES = 20;
const MAX_TEXT = 1000;
const MAX_PAGE = 1e9;

export const QUERY_PARTS = ['filter', 'search', 'sort', 'group', 'aggregate', 'page', 'pageSize'] as const;

/** Its message says what is wrong, and is safe to show to the sender of the query. */
export class QueryError extends Error {}

/**
 * Returns a copy without the empty parts. Throws a `QueryError` if the query is malformed.
 * With `holdsRows`, groups hold their rows, so any field can be sorted by.
 */
export function checkQuery(given: unknown, holdsRows = false): Query {
  const query = objectOf('A query', given);
  for (const part of Object.keys(query)) wordOf('A part of a query', part, QUERY_PARTS);
  const filter = filtersOf(query.filter, 1);
  if (conditionsOf(filter).length > MAX_CONDITIONS) {
    refuse(`A filter has at most ${MAX_CONDITIONS} conditions.`);
  }
  if (countGroups(filter) > MAX_GROUPS) refuse(`A filter has at most ${MAX_GROUPS} groups.`);
  const search = textOf('search', query.search ?? '');
  if (searchWords(search).length > MAX_CLAUSES) refuse(`A search has at most ${MAX_CLAUSES} words.`);

  const group = [...new Set(listOf('group', query.group).map(fieldOf))];
  const aggregate = listOf('aggregate', query.aggregate).map(aggregateOf);
  const sort = listOf('sort', query.sort).map(sortOf);
  if (aggregate.length > 0 && group.length === 0) refuse('aggregate needs a field in group.');
  const results = [...group, ...aggregate.map(nameOfAggregate)];
  const unknownSort = group.length > 0 && !holdsRows && sort.find(({ field }) => !results.includes(field));
  if (unknownSort) refuse(`The groups have no ${unknownSort.field} to sort by. Use ${results.join(' or ')}.`);
  if (new Set(results).size < results.length) refuse('Two fields of the groups have the same name.');

  const page = wholeOf('page', query.page);
  const pageSize = wholeOf('pageSize', query.pageSize);
  const parts = Object.entries({ filter, search, sort, group, aggregate }).filter(([, { length }]) => length);
  return { ...Object.fromEntries(parts), ...(page > 1 && { page }), ...(pageSize > 0 && { pageSize }) };
}

export function refuse(message: string): never {
  throw new QueryError(message);
}

function filtersOf(given: unknown, depth: number): Filter[] {
  if (depth > MAX_DEPTH) refuse(`A filter is at most ${MAX_DEPTH} levels deep.`);
  return listOf('filter', given, MAX_CONDITIONS).map((each) => {
    const filter = objectOf('A filter', each);
    if (
      ['field', 'and', 'or'].filter((form) => filter[form] !== undefined && filter[form] !== null).length > 1
    ) {
      refuse('A filter has one of field, and, or. Nest them to combine them.');
    }
    if ('and' in filter) return { and: filtersOf(filter.and, depth + 1) };
    if ('or' in filter) return { or: filtersOf(filter.or, depth + 1) };
    const field = fieldOf(filter.field);
    const op = wordOf('op', filter.op, [...COMPARISONS, ...TEXT_MATCHES, 'in']);
    if (op !== 'in') return { field, op, value: valueOf(field, op, filter.value) };
    const values = listOf(`The value for ${field} in`, filter.value ?? '', MAX_CONDITIONS);
    return { field, op, value: values.map((value) => valueOf(field, 'eq', value)) };
  });
}

function valueOf(field: string, op: Operator, given: unknown): Scalar {
  const value = given instanceof Date ? toText(given) : given;
  const isPlain = typeof value === 'boolean' || (typeof value === 'number' && Number.isFinite(value));
  if ((isPlain && !isTextMatch(op)) || (value === null && (op === 'eq' || op === 'ne'))) return value;
  return textOf(`The value for ${field} ${op}`, value);
}

function countGroups(filters: readonly Filter[]): number {
  return filters.reduce(
    (count, filter) =>
      count + ('field' in filter ? 0 : 1 + countGroups('and' in filter ? filter.and : filter.or)),
    0,
  );
}

function sortOf(given: unknown): Sort {
  const { field, direction = 'asc' } = objectOf('A sort clause', given);
  return { field: fieldOf(field), direction: wordOf('direction', direction, ['asc', 'desc']) };
}

function aggregateOf(given: unknown): Aggregate {
  const aggregate = objectOf('An aggregate', given);
  const op = wordOf("An aggregate's op", aggregate.op, AGGREGATES);
  return op === 'count' ? { op } : { op, field: fieldOf(aggregate.field) };
}

/** A URL separates fields by commas, and marks a descending one by a minus. */
function fieldOf(given: unknown): string {
  const field = textOf('A field', given);
  return /^[^-,][^,]*$/.test(field) ? field : refuse(`"${field}" cannot be the name of a field.`);
}

function objectOf(what: string, given: unknown): Data {
  return isObject(given) && !Array.isArray(given) ? given : refuse(`${what} must be an object.`);
}

function listOf(what: string, given: unknown, max = MAX_CLAUSES): unknown[] {
  const list = given ?? [];
  if (!Array.isArray(list)) refuse(`${what} must be an array.`);
  return list.length > max ? refuse(`${what} has at most ${max} entries.`) : list;
}

function textOf(what: string, given: unknown): string {
  if (typeof given !== 'string') refuse(`${what} must be a string.`);
  if (given.length > MAX_TEXT) refuse(`${what} has at most ${MAX_TEXT} characters.`);
  // Neither a URL nor a database can hold these.
  return /[\0\p{Cs}]/u.test(given) ? refuse(`${what} holds a broken character.`) : given;
}

function wordOf<Word extends string>(what: string, given: unknown, words: readonly Word[]): Word {
  const word = words.find((each) => each === given);
  return word ?? refuse(`${what} cannot be "${toText(given).slice(0, 50)}". Use ${words.join(', ')}.`);
}

function wholeOf(what: string, given: unknown): number {
  if (given === undefined) return 0;
  const isWhole = typeof given === 'number' && Number.isInteger(given) && given >= 1 && given <= MAX_PAGE;
  return isWhole ? given : refuse(`${what} must be a whole number from 1 to ${MAX_PAGE}.`);
}
