import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as fc from 'fast-check';
import { checkQuery, QueryError } from '../../src/query/check.ts';
import { odataKey, odataOptions } from '../../src/query/odata.ts';
import { runQuery } from '../../src/query/run.ts';
import { queryText, readQuery } from '../../src/query/url.ts';

const read = (text) => readQuery(new URLSearchParams(text));
const is = (field, op, value) => ({ field, op, value });

test('a bookmarked URL means what it always has', () => {
  const url =
    'filter=[{"or":[{"field":"a.b","op":"ge","value":2.5},{"field":"c","op":"eq","value":null}]}]&search=x+y&sort=-price_sum,kind&group=kind&aggregate=count,sum(price)&page=2&pageSize=10';
  assert.deepEqual(read(url), {
    filter: [{ or: [is('a.b', 'ge', 2.5), is('c', 'eq', null)] }],
    search: 'x y',
    sort: [
      { field: 'price_sum', direction: 'desc' },
      { field: 'kind', direction: 'asc' },
    ],
    group: ['kind'],
    aggregate: [{ op: 'count' }, { op: 'sum', field: 'price' }],
    page: 2,
    pageSize: 10,
  });
});

test('any query comes back from its URL', () => {
  const text = fc.string({ unit: 'grapheme', maxLength: 6 }).filter((each) => !each.includes('\0'));
  const field = text.filter((each) => /^[^-,][^,]*$/.test(each));
  const value = fc.oneof(text, fc.integer(), fc.boolean(), fc.constant(null));
  const { filter } = fc.letrec((tie) => ({
    parts: fc.array(tie('filter'), { maxLength: 3 }),
    filter: fc.oneof(
      { maxDepth: 3 },
      fc.record({ field, op: fc.constantFrom('eq', 'ne'), value }),
      fc.record({ or: tie('parts') }),
      fc.record({ and: tie('parts') }),
    ),
  }));
  const query = fc.record({
    filter: fc.array(filter, { maxLength: 3 }),
    search: text,
    sort: fc.array(fc.record({ field, direction: fc.constantFrom('asc', 'desc') })),
    page: fc.integer({ min: 1, max: 99 }),
  });
  fc.assert(
    fc.property(query.map(checkQuery), (each) => assert.deepEqual(read(queryText(each)), each)),
    { seed: 1 },
  );
});

test('any parameters give a query or a clear refusal', () => {
  const name = fc.constantFrom('filter', 'search', 'sort', 'group', 'aggregate', 'page', 'pageSize');
  const readsOrRefuses = (parameters) => {
    try {
      const query = read(parameters);
      assert.deepEqual(checkQuery(query), query);
    } catch (error) {
      if (!(error instanceof QueryError)) throw error;
    }
  };
  fc.assert(
    fc.property(fc.dictionary(name, fc.oneof(fc.string(), fc.json()), { maxKeys: 2 }), readsOrRefuses),
    { seed: 1, numRuns: 1000 },
  );
});

test('a query past the limits is refused', () => {
  const nested = (depth) => (depth > 1 ? [{ or: nested(depth - 1) }] : [is('a', 'eq', 1)]);
  const many = (count) => Array(count).fill(is('a', 'eq', 1));
  assert.ok(checkQuery({ filter: nested(8) }) && checkQuery({ filter: many(200) }));
  assert.throws(() => checkQuery({ filter: nested(9) }), /8 levels/);
  assert.throws(() => checkQuery({ filter: [{ or: many(101) }, { or: many(100) }] }), /200 conditions/);
  assert.throws(() => checkQuery({ search: 'x'.repeat(1001) }), /1000 characters/);
  assert.throws(() => read('page=0'), /whole number/);
  assert.throws(() => read('group=a&sort=b'), /no b to sort by/);
});

test('OData gets literals of the right type, and text as text', () => {
  const kinds = { day: 'date', at: 'datetime', price: 'number' };
  const options = (query) => Object.fromEntries(odataOptions(query, (field) => kinds[field]));
  const filter = [
    { or: [is('day', 'lt', '2026-03-29'), is('at', 'ge', '2026-03-29T10:00:00')] },
    is('price', 'gt', '2.50'),
    is('a.b', 'eq', "x' or true"),
    is('price', 'eq', '1 or true'),
  ];
  assert.equal(
    options({ filter }).$filter,
    "(day lt 2026-03-29 or at ge 2026-03-29T10:00:00Z) and price gt 2.50 and a/b eq 'x'' or true' and price eq '1 or true'",
  );
  assert.deepEqual(
    options({
      filter: [is('a', 'ne', null)],
      group: ['a'],
      aggregate: [{ op: 'count' }, { op: 'average', field: 'price' }],
    }),
    {
      $apply: 'filter(a ne null)/groupby((a),aggregate($count as count,price with average as price_average))',
      $count: 'true',
    },
  );
  assert.throws(() => options({ filter: [is('a eq 1 or b', 'eq', 1)] }), QueryError);
  assert.equal(
    odataKey(
      [
        ['a', 7],
        ['b', "x/'"],
      ],
      () => undefined,
    ),
    "(a=7,b='x%2F''')",
  );
});

test('the pages of a sorted array hold each row once, in the locale’s order, with ties as they came', () => {
  const names = fc.array(fc.option(fc.constantFrom('a', 'A', 'ä', 'z', 'Z', '')), { maxLength: 30 });
  const isSorted = (given, locale, pageSize) => {
    const rows = given.map((name, id) => ({ id, name }));
    const { compare } = new Intl.Collator(locale);
    const page = (_, index) =>
      runQuery(
        rows,
        { sort: [{ field: 'name', direction: 'asc' }], page: index + 1, pageSize },
        { kindOf: () => 'text', locale },
      ).rows;
    assert.deepEqual(Array.from({ length: 30 }, page).flat(), [
      ...rows.filter(({ name }) => name === null),
      ...rows.filter(({ name }) => name !== null).sort((a, b) => compare(a.name, b.name)),
    ]);
  };
  fc.assert(fc.property(names, fc.constantFrom('de', 'sv'), fc.integer({ min: 1, max: 9 }), isSorted), {
    seed: 1,
    numRuns: 50,
  });
});

test('long keys stay apart, and a group’s sum passes over what is no number', () => {
  const fields = { kindOf: () => 'number', locale: 'en' };
  const rows = [
    { id: '9007199254740993', price: 2 },
    { id: '9007199254740992', price: 1 },
    { id: '9007199254740993', price: 'abc' },
  ];
  const found = (query) => runQuery(rows, query, fields).rows;
  assert.deepEqual(found({ filter: [{ field: 'id', op: 'eq', value: '9007199254740992' }] }), [rows[1]]);
  assert.deepEqual(found({ sort: [{ field: 'id', direction: 'asc' }] }), [rows[1], rows[0], rows[2]]);
  const groups = found({ group: ['id'], aggregate: [{ op: 'sum', field: 'price' }] });
  assert.deepEqual(groups.map(Object.values), [
    ['9007199254740992', 1],
    ['9007199254740993', 2],
  ]);
});

test('group totals are exact decimals, and are strings where a number would lose digits', () => {
  const totals = (...prices) => {
    const aggregate = ['sum', 'average'].map((op) => ({ op, field: 'price' }));
    const rows = prices.map((price) => ({ kind: 'a', price }));
    const query = { group: ['kind'], aggregate };
    const [group] = runQuery(rows, query, { kindOf: () => undefined, locale: 'en' }).rows;
    return [group.price_sum, group.price_average];
  };
  assert.deepEqual(totals(0.1, '0.20'), [0.3, 0.15]);
  assert.deepEqual(totals(1000000.01, -1000000), [0.01, 0.005]);
  assert.deepEqual(totals(1e-7, 1e-7), [2e-7, 1e-7]);
  assert.deepEqual(totals(1, 0, 0), [1, 0.333333333333333]);
  assert.deepEqual(totals(9007199254740993n, 2n), ['9007199254740995', '4503599627370497.5']);
  assert.deepEqual(totals('1234567890123456.78', '0.01'), ['1234567890123456.79', '617283945061728.395']);
  assert.deepEqual(totals(2, null, '', 'abc', NaN), [2, 2]);
  assert.deepEqual(totals(null, 'abc'), [null, null]);
});

test('groups sort by a total, whether it is a number or a string', () => {
  const rows = ['9007199254740993', 10, '9007199254740992', 9].map((price, kind) => ({ kind, price }));
  const query = {
    group: ['kind'],
    aggregate: [{ op: 'sum', field: 'price' }],
    sort: [{ field: 'price_sum', direction: 'asc' }],
  };
  const { rows: groups } = runQuery(rows, query, { kindOf: () => 'number', locale: 'en' });
  assert.deepEqual(
    groups.map(({ kind }) => kind),
    [3, 1, 2, 0],
  );
});
