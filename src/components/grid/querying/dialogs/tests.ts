/** The tests that the filter dialog offers for a column, and the filters that they stand for. */

import { conditionsOf, type Filter, type Operator, type Scalar } from '../../../../query/query.ts';
import { isDateType } from '../../../../values/date-formats.ts';
import { sameData } from '../../../../values/path.ts';
import { hasSource } from '../../../../dom/lookups/source.ts';
import type { CompiledColumn } from '../../../rows/columns/columns.ts';
import { kindOf } from '../query-fields.ts';

const BLANKS = ['isEmpty', 'isNotEmpty'] as const;
const TESTS = {
  text: ['contains', 'eq', 'ne', 'startsWith', 'endsWith', ...BLANKS],
  number: ['eq', 'ne', 'lt', 'le', 'gt', 'ge', ...BLANKS],
  date: ['eq', 'ne', 'before', 'onOrBefore', 'after', 'onOrAfter', ...BLANKS],
  // Nobody types an instant to its last fraction of a second.
  datetime: ['onOrAfter', 'after', 'before', 'onOrBefore', ...BLANKS],
  boolean: ['isTrue', 'isFalse'],
  key: ['eq', 'ne', ...BLANKS],
} as const;
const IN_TIME = { before: 'lt', onOrBefore: 'le', after: 'gt', onOrAfter: 'ge' } as const;

/** Each is also the key of its message. */
export type Test = (typeof TESTS)[keyof typeof TESTS][number];

export interface Condition {
  /** For a column that is filtered by its display text, a plain text column. */
  column: CompiledColumn;
  test: Test;
  value: Scalar;
}

export function testsOf(column: CompiledColumn): readonly [Test, ...Test[]] {
  if (hasSource(column)) return TESTS.key;
  const kind = kindOf(column);
  return kind === 'text' && isDateType(column.type) ? TESTS.date : TESTS[kind];
}

export function takesValue(test: Test): boolean {
  return !test.startsWith('is');
}

export function filterOf({ column, test, value }: Condition): Filter {
  const { field } = column;
  if (test === 'isTrue') return { field, op: 'eq', value: true };
  // A checkbox shows a missing value as no.
  if (test === 'isFalse') return { field, op: 'ne', value: true };
  if (test !== 'isEmpty' && test !== 'isNotEmpty') {
    return { field, op: test in IN_TIME ? IN_TIME[test as keyof typeof IN_TIME] : (test as Operator), value };
  }
  const op = test === 'isEmpty' ? 'eq' : 'ne';
  if (testsOf(column) !== TESTS.text) return { field, op, value: null };
  const both = [null, ''].map((blank) => ({ field, op, value: blank }) as const);
  return op === 'eq' ? { or: both } : { and: both };
}

/** Returns the alternatives that make up `filter`, or undefined if the dialog cannot show it. */
export function conditionsIn(filter: Filter, columns: readonly CompiledColumn[]): Condition[] | undefined {
  if ('field' in filter && filter.op === 'in') return undefined;
  const [first] = conditionsOf([filter]);
  const column = columns.find(({ field }) => field === first?.field);
  const value = first?.value ?? null;
  const candidates = column ? testsOf(column).map((test) => ({ column, test, value })) : [];
  const found = candidates.find(
    (each) => !(takesValue(each.test) && (value ?? '') === '') && sameData(filterOf(each), filter),
  );
  if (found) return [takesValue(found.test) ? found : { ...found, value: null }];
  const parts = 'or' in filter ? filter.or.map((each) => conditionsIn(each, columns)) : [];
  return parts.length > 0 && parts.every((part) => part !== undefined) ? parts.flat() : undefined;
}
