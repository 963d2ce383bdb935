import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { ignoredPart } from '../../src/query/ignored.ts';
import { builtIn } from '../../src/server-adapters/protocols/built-in.ts';
import { readPage } from '../../src/server-adapters/protocols/read-page.ts';

const KINDS = { name: 'text', 'maker.name': 'text', price: 'number', active: 'boolean', due: 'date' };
const fields = { kindOf: (field) => KINDS[field], searched: ['name', 'maker.name'], key: ['id'] };
const is = (field, op, value) => ({ field, op, value });
const sort = [{ field: 'maker.name', direction: 'desc' }];
const range = [is('price', 'ge', 2), is('price', 'lt', 9)];

function spell(name, query, src = '') {
  const parameters = new URLSearchParams(src);
  builtIn[name].writeQuery(query, parameters, fields);
  return Array.from(parameters, (pair) => pair.join('=')).join('&');
}

describe('a protocol spells', () => {
  const cases = [
    [
      'drf',
      { page: 3, pageSize: 20, sort, search: 'a b' },
      'search=a b&ordering=-maker__name,-id&page=3&page_size=20&offset=40&limit=20',
    ],
    [
      'drf',
      { filter: [...range, is('name', 'contains', 'a&b'), is('due', 'ne', null), is('active', 'ne', true)] },
      'price__gte=2&price__lt=9&name__icontains=a&b&due__isnull=false&active=false',
    ],
    [
      'laravel',
      { page: 3, pageSize: 20, sort, filter: [...range, is('name', 'contains', 'te')] },
      'filter[price]=>=2,<9&filter[name]=te&sort=-maker.name&page=3&per_page=20',
    ],
    [
      'spring',
      { pageSize: 20, sort, filter: [is('name', 'eq', 'Tea')] },
      'name=Tea&sort=maker.name,desc&sort=id,desc&page=0&size=20',
    ],
    [
      'ransack',
      { page: 2, pageSize: 20, sort, filter: range },
      'q[g][0][price_gteq]=2&q[g][1][price_lt]=9&q[s][]=maker_name desc&q[s][]=id desc&page=2&per_page=20',
    ],
    [
      'ransack',
      { search: 'te' },
      'q[g][0][m]=or&q[g][0][g][0][name_i_cont]=te&q[g][0][g][1][maker_name_i_cont]=te',
    ],
    [
      'ransack',
      { filter: [is('name', 'ne', 'Tea')] },
      'q[g][0][name_not_eq]=Tea&q[g][0][name_null]=true&q[g][0][m]=or',
    ],
  ];
  for (const [name, query, wanted] of cases) {
    test(`${name}: ${wanted}`, () => assert.equal(spell(name, query), wanted));
  }
});

test('a protocol refuses what its server would ignore or misread', () => {
  const or = { filter: [{ or: range }] };
  const refused = {
    drf: [
      or,
      { group: ['name'] },
      { filter: [is('name', 'ne', 'a')] },
      { filter: [is('name', 'eq', '')] },
      { filter: [range[0], range[0]] },
    ],
    laravel: [
      or,
      { search: 'a' },
      { filter: [is('name', 'eq', 'a')] },
      { filter: [is('name', 'contains', 'a,b')] },
      { filter: [is('price', 'eq', 1), range[0]] },
    ],
    spring: [or, { search: 'a' }, { filter: range }, { filter: [is('size', 'eq', 'L')] }],
    ransack: [{ group: ['name'] }, { filter: [is('name', 'contains', '')] }],
  };
  for (const [name, queries] of Object.entries(refused)) {
    for (const query of queries) {
      assert.throws(() => spell(name, query), Error, `${name} ${JSON.stringify(query)}`);
    }
  }
});

test('a filter in src stays, and the user cannot replace it', () => {
  assert.equal(spell('drf', { filter: [range[0]] }, 'active=true'), 'active=true&price__gte=2');
  assert.throws(
    () => spell('drf', { filter: [is('active', 'eq', false)] }, 'active=true'),
    /only one active/,
  );
});

test('a protocol reads its pages, with and without a total', () => {
  const rows = [{ id: 1 }];
  const read = (name, reply, headers) => {
    const own = builtIn[name].readPage(reply, new Headers(headers));
    const { hasMore, pageSize, rows: found, total } = readPage(reply);
    return [own.rows ?? found, own.total ?? total, own.hasMore ?? hasMore, own.pageSize ?? pageSize];
  };
  assert.deepEqual(read('drf', { count: 9, next: null, results: rows }), [rows, 9, false, undefined]);
  assert.deepEqual(read('laravel', { data: rows, per_page: '15', next_page_url: '/2' }), [
    rows,
    undefined,
    true,
    15,
  ]);
  assert.deepEqual(read('laravel', { data: rows, links: { next: null }, meta: { total: 9, per_page: 15 } }), [
    rows,
    9,
    false,
    15,
  ]);
  assert.deepEqual(read('spring', { content: rows, size: 20, last: false }), [rows, undefined, true, 20]);
  assert.deepEqual(
    read('spring', { _embedded: { products: rows }, _links: {}, page: { size: 20, totalElements: 9 } }),
    [rows, 9, undefined, 20],
  );
  assert.deepEqual(read('spring', { _links: {}, page: { size: 20, totalElements: 0 } }), [
    [],
    0,
    undefined,
    20,
  ]);
  assert.deepEqual(read('ransack', rows, { Total: '9' }), [rows, 9, undefined, undefined]);
  assert.deepEqual(read('ransack', { products: rows, meta: { total_count: 9 } }), [
    rows,
    9,
    undefined,
    undefined,
  ]);
  assert.throws(() => read('ransack', rows), /Total header/);
});

describe('an ignored query', () => {
  const rows = [
    { id: 1, name: 'Tea', price: 3 },
    { id: 2, name: 'Éclair', price: 1 },
    { id: 3, name: 'jam', price: null },
    ...['Rye', 'Nut', 'Fig', 'Bun'].map((name, at) => ({ id: at + 4, name, price: -at })),
  ];
  const after = (query, given = rows) =>
    ignoredPart({ query, rows: given, total: 9 }, { query: {}, rows, total: 9 }, fields);
  const by = (field) => ({ sort: [{ field, direction: 'asc' }] });

  test('is seen in the rows', () => {
    const queries = [
      { page: 2 },
      by('price'),
      by('name'),
      { filter: range },
      { filter: [is('name', 'contains', 'tea')] },
      { search: 'oil' },
      { group: ['due'] },
    ];
    assert.deepEqual(
      queries.map((query) => after(query)),
      ['page', 'sort', 'sort', 'filter', 'filter', 'search', 'group'],
    );
  });

  test('is not claimed for text that was in the server’s own order already, until the other direction changes nothing', () => {
    const sizes = ['small', 'medium', 'large'].map((name, id) => ({ id, name }));
    const answer = (query) => ({ query, rows: sizes, total: 3 });
    assert.equal(ignoredPart(answer(by('name')), answer({}), fields), undefined);
    assert.equal(
      ignoredPart(answer({ sort: [{ field: 'name', direction: 'desc' }] }), answer(by('name')), fields),
      'sort',
    );
  });

  test('is found for a number that is out of order once, if no row has moved', () => {
    const partFor = (prices) => {
      const given = prices.map((price, id) => ({ id, price }));
      const sorted = { query: { sort: [{ field: 'price', direction: 'asc' }] }, rows: given };
      return ignoredPart(sorted, { query: {}, rows: given }, { kindOf: () => 'number', key: ['id'] });
    };
    assert.equal(partFor([7, 14, 21, 28, 35, 3]), 'sort');
    assert.equal(partFor([90, 80, 1, 2, 3, 4]), undefined);
  });

  test('is not claimed for a pinned row, or for the last page in place of one past it', () => {
    const many = Array.from({ length: 9 }, (_, id) => ({ id, price: id || 99 }));
    assert.deepEqual(
      [after(by('price'), many), after({ filter: [is('price', 'lt', 10)] }, many)],
      [undefined, undefined],
    );
    const last = { query: { page: 3, pageSize: 3 }, rows, total: 9 };
    assert.equal(ignoredPart({ ...last, query: { page: 4, pageSize: 3 } }, last, fields), undefined);
  });

  test('is not claimed for another collation, missing values, or a field that is not sent', () => {
    const [tea, eclair, jam] = rows;
    const answers = [
      [by('name'), [tea, jam, eclair]],
      [by('price'), [eclair, tea, jam]],
      [by('price'), [jam, eclair, tea]],
      [by('id'), rows],
      [{ filter: [is('name', 'contains', 'ECLAIR')] }, [eclair]],
      [{ filter: [is('maker.name', 'eq', 'Acme')] }, rows],
      [{ search: 'sweet' }, [eclair, jam]],
    ];
    assert.deepEqual(answers.map((answer) => after(...answer)).filter(Boolean), []);
  });
});

test('each protocol spells `in`, or refuses it', () => {
  const oneOf = (name, field, value) => spell(name, { filter: [is(field, 'in', value)] });
  assert.equal(oneOf('drf', 'name', ['a', 'b']), 'name__in=a,b');
  assert.equal(oneOf('drf', 'name', ['a,b']), 'name=a,b');
  assert.equal(oneOf('laravel', 'kindId', [1, 2]), 'filter[kindId]=1,2');
  assert.equal(oneOf('spring', 'name', ['a,b', 'c']), 'name=a,b&name=c');
  assert.equal(
    oneOf('ransack', 'price', [1, null]),
    'q[g][0][m]=or&q[g][0][g][0][price_eq]=1&q[g][0][g][1][price_null]=true',
  );
  assert.equal(oneOf('odata', 'name', ['a', null]), "$filter=(name eq 'a' or name eq null)&$count=true");
  assert.match(
    oneOf('odata', 'price', [...Array(11).keys(), null]),
    /^\$filter=\(price in \(0,1,.*,10\) or price eq null\)/,
  );
  for (const [name, value] of [
    ['drf', ['a,b', 'c']],
    ['drf', []],
    ['laravel', ['a', 'b']],
    ['spring', ['a', null]],
  ]) {
    assert.throws(() => oneOf(name, 'name', value), /cannot say/);
  }
});
