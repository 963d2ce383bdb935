/**
 * Tells from a reply that the server has ignored a part of the query. Servers differ in how they order and match text and
 * times, and some pin a few rows to the top. So only what none of them would do counts.
 */

import { toText } from '../values/field-value.ts';
import { writeJson } from '../values/json.ts';
import { getPath, sameData } from '../values/path.ts';
import { fold } from '../values/text.ts';
import {
  isTextMatch,
  offsetOf,
  searchWords,
  type Condition,
  type FieldKind,
  type Filter,
  type Query,
  type Sort,
  withoutIn,
} from './query.ts';
import { predicateOf } from './run.ts';

/** Above this share of wrong rows, they are no exceptions that the server has made on purpose. */
const MAX_EXCEPTIONS = 0.25;

interface Answer {
  query: Query;
  rows: readonly unknown[];
  total?: number;
}

interface Fields {
  kindOf: (field: string) => FieldKind | undefined;
  key: readonly string[];
}

/** `last` is the answer to the query before. */
export function ignoredPart(
  answer: Answer,
  last: Answer | undefined,
  fields: Fields,
): keyof Query | undefined {
  const { query, rows, total = Infinity } = answer;
  const { filter = [], group, search, sort: [clause] = [] } = query;
  if (group) return countOfValues(rows, group) < rows.length ? 'group' : undefined;

  const unmoved = last && changeWithoutEffect(answer, last, fields.key);
  const exceptions = Math.max(rows.length * MAX_EXCEPTIONS, 2);
  const isMany = (count: number) => count > exceptions;
  const failing = rows.filter((row) => !mayPass({ and: filter }, row, fields)).length;
  if (isMany(failing) || (failing > 0 && unmoved === 'filter')) return 'filter';
  // Some servers answer with their last page for any page past it.
  if (unmoved === 'page' && offsetOf(query) < total) return 'page';
  if (clause) {
    const isNumber = fields.kindOf(clause.field) === 'number';
    const isReversed = unmoved === 'sort' && last?.query.sort?.[0]?.field === clause.field;
    // Text may be in an order of its own, as an enum is, so it counts only if the rows have not moved either.
    const isSuspect = (isNumber || unmoved === 'sort') && isMany(breaksIn(rows, clause, isNumber));
    // If no row has moved, one number out of order is enough, unless it is where pinned rows would be.
    const isUnsorted = isNumber && unmoved === 'sort' && breaksIn(rows.slice(exceptions), clause, true) > 0;
    if (isSuspect || isUnsorted || (isReversed && countOfValues(rows, [clause.field]) > 2)) return 'sort';
  }

  // A server may search fields that it does not send, but then it finds other rows than without the search.
  const lacksWord = (row: unknown) =>
    searchWords(search).some((word) => !loose(writeJson(row)).includes(loose(word)));
  return unmoved === 'search' && !last?.query.search && rows.every(lacksWord) ? 'search' : undefined;
}

const valuesOf = (row: unknown, names: readonly string[]) =>
  writeJson(names.map((name) => getPath(row, name) ?? null));
const countOfValues = (rows: readonly unknown[], names: readonly string[]) =>
  new Set(rows.map((row) => valuesOf(row, names))).size;
const loose = (text: string) => fold(text).replace(/[^\p{L}\p{N}]/gu, '');

/** The one part in which two queries differ, if they have brought the same rows. */
function changeWithoutEffect(answer: Answer, last: Answer, key: readonly string[]): keyof Query | undefined {
  const keysOf = ({ rows }: Answer) => (key.length > 0 ? rows.map((row) => valuesOf(row, key)) : rows);
  if (answer.rows.length < 2 || answer.total !== last.total || !sameData(keysOf(answer), keysOf(last))) {
    return undefined;
  }
  const [now, before] = [answer, last].map(({ query }) => ({
    ...query,
    page: query.page ?? 1,
    sort: query.sort?.slice(0, 1),
  }));
  const parts = ['filter', 'search', 'sort', 'page', 'pageSize'] as const;
  const [part, other] = parts.filter((each) => !sameData(now?.[each], before?.[each]));
  return other ? undefined : part;
}

/** The number of rows that are out of order, by whichever common order of text suits them best. */
function breaksIn(rows: readonly unknown[], { field, direction }: Sort, isNumber: boolean): number {
  const texts = rows.map((row) => toText(getPath(row, field))).filter(Boolean);
  const orders: ((a: string, b: string) => number)[] = isNumber
    ? [(a, b) => Number(a) - Number(b)]
    : [
        (a, b) => a.localeCompare(b, undefined, { numeric: true }),
        (a, b) => a.localeCompare(b),
        (a, b) => a.localeCompare(b, undefined, { ignorePunctuation: true }),
        (a, b) => Number(a > b) - Number(a < b),
      ];
  const sign = direction === 'asc' ? 1 : -1;
  return Math.min(
    ...orders.map(
      (compare) => texts.filter((text, at) => sign * compare(texts[at - 1] ?? text, text) > 0).length,
    ),
  );
}

function mayPass(given: Filter, row: unknown, fields: Fields): boolean {
  const filter = withoutIn(given);
  if ('and' in filter) return filter.and.every((part) => mayPass(part, row, fields));
  return 'or' in filter ? filter.or.some((part) => mayPass(part, row, fields)) : mayMeet(filter, row, fields);
}

function mayMeet(condition: Condition, row: unknown, { kindOf }: Fields): boolean {
  const { field, op, value } = condition;
  const [data, kind] = [getPath(row, field), kindOf(field)];
  if (data === undefined || (data !== null && typeof data === 'object') || (value ?? '') === '') return true;
  // Full-text and accent-blind matching find more than the text as typed, so a text only has to share its start.
  if (isTextMatch(op) || (kind === 'text' && op === 'eq' && typeof value === 'string')) {
    return searchWords(toText(value)).some((word) => loose(toText(data)).includes(loose(word).slice(0, 3)));
  }
  return kind === 'number' || kind === 'boolean'
    ? predicateOf(condition, { kindOf, locale: 'en' })(row)
    : true;
}
