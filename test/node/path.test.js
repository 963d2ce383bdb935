// Rows with unusual property names, and rows that are class instances.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import * as fc from 'fast-check';
import { z } from 'zod';
import { runQuery } from '../../src/query/run.ts';
import { toEntries } from '../../src/server-adapters/entries.ts';
import { adapters } from '../../src/server-adapters/index.ts';
import { crudHandler, memoryStore, readPost } from '../../src/server/index.ts';
import { withoutAnnotations } from '../../src/values/annotations.ts';
import { findPath, getPath, normalizePath, sameData, withPath } from '../../src/values/path.ts';
import { clientOf } from '../support/client.js';

class Entity {
  #id;
  constructor(id) {
    this.#id = id;
  }
  get id() {
    return this.#id;
  }
}

class Product extends Entity {
  name = 'Tea';
  get missing() {
    throw new Error('Not loaded');
  }
}

describe('property names', () => {
  for (const name of ['No.', 'Art. no', '.net', 'Price [EUR]', 'constructor', 'prototype', 'toString']) {
    test(`${name} is read and written like any other`, () => {
      assert.equal(normalizePath(name), name);
      assert.deepEqual([getPath({ [name]: 1 }, name), getPath({}, name)], [1, undefined]);
      assert.deepEqual(withPath({ [name]: 1, b: 1 }, name, 2), { [name]: 2, b: 1 });
      assert.deepEqual(withPath({}, name, 2), { [name]: 2 });
      assert.deepEqual(withPath({}, `a.${name}`, 2), { a: { [name]: 2 } });
      assert.equal(getPath({ a: { [name]: 1 } }, `a.${name}`), 1);
      assert.equal(findPath({ [name.toUpperCase()]: 1 }, name), name.toUpperCase());
      assert.deepEqual([sameData({ [name]: undefined }, {}), sameData({ [name]: 1 }, {})], [true, false]);
    });
  }

  test('a property named by the whole path takes precedence over the steps', () => {
    const row = { 'a.b': null, a: { b: 2 } };
    assert.deepEqual([getPath(row, 'a.b'), getPath(row, 'a[b]')], [null, 2]);
    assert.deepEqual(withPath(row, 'a.b', 3), { 'a.b': 3, a: { b: 2 } });
    assert.deepEqual(withPath({}, 'a.b', 3), { a: { b: 3 } });
  });

  test('a query filters, sorts and groups by such names', () => {
    const rows = [2, 1, 3].map((number) => ({ 'No.': number, constructor: 'Lotus' }));
    const found = (query) => runQuery(rows, query, { kindOf: () => undefined, locale: 'en' }).rows;
    const filter = [{ field: 'No.', op: 'lt', value: 3 }];
    assert.deepEqual(found({ filter, sort: [{ field: 'No.', direction: 'asc' }] }), [rows[1], rows[0]]);
    assert.deepEqual(found({ group: ['constructor'], aggregate: [{ op: 'sum', field: 'No.' }] }), [
      { constructor: 'Lotus', No__sum: 6 },
    ]);
  });

  test('no path reads or changes a prototype', () => {
    const steps = ['__proto__', 'constructor', 'prototype', 'toString', 'a', '.', '[', ']'];
    const paths = fc.array(fc.constantFrom(...steps), { maxLength: 8 }).map((parts) => parts.join(''));
    const rows = fc.constantFrom({}, [], new Product(1), JSON.parse('{"a":{},"__proto__":{"a":1}}'));
    const names = () => [Object, Array, Product].map((type) => Reflect.ownKeys(type.prototype));
    const before = names();
    const check = (row, path) => {
      assert.ok([undefined, row, row.a].includes(getPath(row, path)));
      const copy = withPath(row, path, { polluted: true });
      assert.equal(Object.getPrototypeOf(copy).polluted, undefined);
      assert.deepEqual(names(), before);
    };
    fc.assert(fc.property(rows, paths, check), { numRuns: 3000 });
  });
});

describe('class instances', () => {
  test('a copy keeps the values of the getters', () => {
    const row = new Product(7);
    assert.deepEqual(withPath(row, 'name', 'Jam'), { id: 7, name: 'Jam' });
    assert.deepEqual(withPath({ row }, 'row.id', 8), { row: { id: 8, name: 'Tea' } });
    assert.deepEqual(withoutAnnotations(row), { id: 7, name: 'Tea' });
    assert.deepEqual([row.id, row.name, findPath(row, 'Id')], [7, 'Tea', 'id']);
  });

  test('they are compared by their getters too', () => {
    const others = [new Product(7), { id: 7, name: 'Tea' }, new Product(8)];
    assert.deepEqual(
      others.map((other) => sameData(new Product(7), other)),
      [true, true, false],
    );
  });

  test('they are posted with their getters, except those that return objects', () => {
    class Linked extends Product {
      get next() {
        return new Linked(this.id + 1);
      }
    }
    assert.deepEqual(toEntries(adapters.aspnet, 'p', new Linked(7)), [
      ['p.name', 'Tea'],
      ['p.id', '7'],
    ]);
  });
});

describe('on the server', () => {
  const apiOf = (rows, schema, grant = true) =>
    clientOf(crudHandler({ path: '/items', store: memoryStore(rows), schema, authorize: () => grant }));

  test('memoryStore keeps a key that is a getter', async () => {
    const { body } = await apiOf([new Product(7)], z.object({ name: z.string() })).list();
    assert.partialDeepStrictEqual(body.rows, [{ id: 7, name: 'Tea' }]);
  });

  test('a scope and a hidden field apply to a name with a dot', async () => {
    const rows = [1, 2].map((id) => ({ id, 'No.': id, 'a.b': 'secret' }));
    const schema = z.object({ 'No.': z.int(), 'a.b': z.string() });
    const api = apiOf(rows, schema, { scope: [{ field: 'No.', op: 'ne', value: 2 }], hidden: ['a.b'] });
    const { body } = await api.list();
    assert.deepEqual(
      body.rows.map((row) => [row.id, row['No.'], row['a.b']]),
      [[1, 1, undefined]],
    );
    assert.equal((await api.update(body.rows[0], { 'No.': 2 })).status, 403);
    assert.equal((await api.update({ id: 2, '@etag': '*' }, { 'No.': 3 })).status, 404);
  });

  test('a property named like a path cannot stand in for the field that a condition reads', async () => {
    const schema = {
      version: 1,
      fields: [
        { field: 'pay', type: 'group', fields: [{ field: 'kind' }] },
        { field: 'card', requireIf: { field: 'pay.kind', op: 'eq', value: 'card' } },
      ],
    };
    const pay = { kind: 'card' };
    for (const row of [{ pay, 'pay.kind': 'cash' }, { pay, constructor: 1 }, { pay }]) {
      assert.equal((await apiOf([], schema).create(row)).status, 422);
    }
    const { errors } = readPost({ 'pay.kind': 'cash', pay }, schema);
    assert.deepEqual(Object.keys(errors), ['card']);
  });

  test('a name with a dot is posted whole, and read back, with every adapter', () => {
    const data = { rows: [{ 'No.': 'a', 'Art. no': 'b' }] };
    const schema = z.object({ rows: z.array(z.object({ 'No.': z.string(), 'Art. no': z.string() })) });
    assert.deepEqual(toEntries(adapters.php, '', data)[0], ['rows[0][No.]', 'a']);
    for (const [server, adapter] of Object.entries(adapters)) {
      assert.deepEqual(readPost(toEntries(adapter, '', data), schema, { server }).data, data, server);
    }
  });

  test('readPost returns such names only where the schema declares them', () => {
    const post = 'rows[0].No.=1&rows[0].constructor=Lotus&rows[0].prototype.polluted=1';
    const read = (row) => readPost(post, z.object({ rows: z.array(z.object(row)) })).data.rows;
    assert.deepEqual(read({ 'No.': z.int(), constructor: z.string() }), [{ 'No.': 1, constructor: 'Lotus' }]);
    assert.deepEqual(read({ 'No.': z.int() }), [{ 'No.': 1 }]);
  });
});

test('withPath changes its own copies in place, and never what it was given', () => {
  const [given, value, copies] = [
    Object.freeze({ a: Object.freeze({ b: 1 }) }),
    Object.freeze({}),
    new Set(),
  ];
  const first = withPath(given, 'a.c', value, copies);
  assert.equal(withPath(first, 'a.c.d', 2, copies), first);
  assert.deepEqual(first, { a: { b: 1, c: { d: 2 } } });
});
