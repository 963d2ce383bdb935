// What the handler does whichever store it has: access, validation, limits, suggestions and its mounts.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { describe, test } from 'node:test';
import express from 'express';
import { z } from 'zod';
import { crudHandler, memoryStore, nodeHandler } from '../../src/server/index.ts';
import { clientOf, refusal } from '../support/client.js';

const schema = z.object({ name: z.string().min(1), owner: z.string(), cost: z.number().default(0) });
const rows = [
  { id: 1, name: 'Green tea', owner: 'a', cost: 5, secret: 'x' },
  { id: 2, name: 'Tea', owner: 'a', cost: 6, secret: 'x' },
  { id: 3, name: 'Teapot', owner: 'b', cost: 7, secret: 'x' },
];
const handlerWith = (options) =>
  crudHandler({
    path: '/items',
    store: memoryStore(rows),
    schema,
    display: 'name',
    authorize: () => true,
    ...options,
  });
const apiWith = (options) => clientOf(handlerWith(options));
const own = [{ field: 'owner', op: 'eq', value: 'a' }];
const ANY = { '@etag': '*' };

describe('authorize', () => {
  test('must be given, and allows only by true or a grant', async () => {
    assert.throws(() => handlerWith({ authorize: undefined }), /needs authorize/);
    for (const verdict of [false, undefined, null, 'yes', 1]) {
      assert.equal((await apiWith({ authorize: () => verdict }).list()).status, 403);
    }
    const login = () => Response.json({ login: '/in' }, { status: 401 });
    assert.partialDeepStrictEqual(await apiWith({ authorize: login }).list(), {
      status: 401,
      body: { login: '/in' },
    });
  });

  test('is asked for each operation, in a batch too, and the rows say what is left', async () => {
    const api = apiWith({ authorize: ({ operation }) => ['read', 'update'].includes(operation) });
    const { body } = await api.list();
    const [row] = body.rows;
    assert.deepEqual([body['@operations'], row['@operations']], ['edit', 'edit']);
    const replies = [
      api.create(row),
      api.delete(row),
      api.batch({ deleted: [row] }),
      api.batch({ inserted: [row] }),
      api.update(row, {}),
    ];
    assert.deepEqual(
      (await Promise.all(replies)).map(({ status }) => status),
      [403, 403, 403, 403, 200],
    );
  });

  test('keeps a user inside a scope, by every route', async () => {
    const api = apiWith({ authorize: () => ({ scope: own }) });
    const everything = [{ or: [{ field: 'owner', op: 'eq', value: 'b' }, { and: [] }] }];
    assert.equal((await api.list({ filter: everything })).body.total, 2);
    assert.deepEqual((await api.list({ group: ['owner'] })).body.rows, [{ owner: 'a' }]);
    assert.equal((await api.call('GET', '/$suggestions')).body.length, 2);
    const other = { id: 3, ...ANY };
    for (const reply of [
      api.call('GET', '/3'),
      api.update(other, {}),
      api.delete(other),
      api.batch({ deleted: [other] }),
    ]) {
      assert.equal((await reply).status, 404);
    }
    assert.equal((await api.update({ id: 1, ...ANY }, { owner: 'b' })).status, 403);
    assert.equal((await api.create({ name: 'Jam', owner: 'b' })).status, 403);
    assert.equal((await api.create({ name: 'Jam' })).body.owner, 'a');
    assert.equal((await api.list()).body.total, 3);
  });

  test('makes a field read-only', async () => {
    const api = apiWith({ authorize: () => ({ readonly: ['cost'] }) });
    const row = await api.read(1);
    assert.deepEqual(refusal(await api.update(row, { cost: 1 })), [
      403,
      '#/cost This field cannot be changed.',
    ]);
    assert.equal((await api.create(row)).status, 403);
    assert.equal((await api.update(row, { name: 'Chai' })).body.cost, 5);
  });

  test('hides a field as if it did not exist, and a save keeps its value', async () => {
    const store = memoryStore(rows);
    const api = apiWith({ store, authorize: () => ({ hidden: ['owner', 'cost'] }) });
    const row = await api.read(1);
    assert.deepEqual(Object.keys(row), ['id', 'name', '@etag']);
    for (const field of ['cost', 'secret', '__proto__']) {
      const queries = [
        { filter: [{ field, op: 'gt', value: 1 }] },
        { sort: [{ field }] },
        { group: [field] },
        { group: ['name'], aggregate: [{ op: 'max', field }] },
      ];
      for (const query of queries) {
        assert.equal((await api.list(query)).body.detail, `There is no field "${field}".`);
      }
      assert.deepEqual(refusal(await api.update(row, { [field]: 5 })), [
        422,
        `#/${field} There is no such field.`,
      ]);
    }
    assert.equal((await api.list({ search: 'b' })).body.total, 0);
    await api.update(row, { name: 'Chai' });
    assert.partialDeepStrictEqual(await apiWith({ store }).read(1), { name: 'Chai', owner: 'a', cost: 5 });
  });

  test('with a faulty grant allows nothing', async () => {
    const grants = [
      { hiden: ['cost'] },
      { hidden: ['cots'] },
      { scope: [{ field: 'owner', op: 'eq', value: undefined }] },
      rows[0],
      [],
    ];
    for (const grant of grants) {
      const errors = [];
      const { status } = await apiWith({
        authorize: () => grant,
        onError: (error) => errors.push(error),
      }).list();
      assert.deepEqual([status, errors.length], [500, 1], JSON.stringify(grant));
    }
  });
});

describe('a write', () => {
  test('is validated by the schema', async () => {
    const api = apiWith({ messages: { required: 'Fehlt.' } });
    const reply = await api.create({ name: 'Jam', cost: 'much' });
    assert.equal(reply.headers.get('content-type'), 'application/problem+json');
    assert.match(refusal(reply).join(), /^422,#\/owner Fehlt\.,#\/cost .*number/);
    assert.equal((await api.create({ id: 77, name: 'Jam', owner: 'a', cost: '2.5' })).body.id, 4);
  });

  test('gives a default to a new row, and never to a field that is cleared', async () => {
    const api = apiWith();
    assert.equal((await api.create({ name: 'Jam', owner: 'a', cost: null })).body.cost, 0);
    for (const cost of [null, '']) {
      assert.deepEqual(refusal(await api.update(await api.read(1), { cost })), [
        422,
        '#/cost A value is required.',
      ]);
    }
  });

  test('needs the row’s version', async () => {
    const api = apiWith();
    const { headers } = await api.call('GET', '/1');
    assert.equal((await api.call('PATCH', '/1', { cost: 1 })).status, 428);
    assert.equal(
      (await api.call('PATCH', '/1', { cost: 1 }, { 'if-match': `W/${headers.get('etag')}` })).status,
      200,
    );
    assert.equal(
      (await api.call('PATCH', '/1', { cost: 2 }, { 'if-match': headers.get('etag') })).status,
      412,
    );
  });

  test('takes a version that a compressing proxy has rewritten, in a batch too', async () => {
    const api = apiWith();
    const weak = async () => ({
      id: 1,
      '@etag': `W/${(await api.read(1))['@etag'].replace(/"$/, '-gzip"')}`,
    });
    const old = await weak();
    assert.equal((await api.batch({ updated: [{ ...old, cost: 1 }] })).status, 200);
    assert.deepEqual([(await api.delete(old)).status, (await api.delete(await weak())).status], [412, 204]);
  });

  test('that changes a row’s type drops the fields of the old one', async () => {
    const union = z.discriminatedUnion('owner', [
      z.object({ owner: z.literal('a'), name: z.string() }),
      z.object({ owner: z.literal('b'), cost: z.number() }),
    ]);
    const api = apiWith({ schema: union });
    assert.partialDeepStrictEqual((await api.update(await api.read(1), { owner: 'b', cost: 1 })).body, {
      name: null,
      cost: 1,
    });
    assert.equal((await api.create({ owner: 'c' })).status, 422);
  });
});

test('bad requests are refused with their own status', async () => {
  const api = apiWith({ maxPageSize: 2, maxBodySize: 100 });
  const statuses = [
    [400, 'GET', '?pageSize=3'],
    [400, 'GET', '?filter=[{"field":"cost","op":"eq","value":"x"}]'],
    [400, 'GET', '?group=owner&aggregate=sum(name)'],
    [400, 'GET', '/$suggestions'],
    [404, 'GET', '/x'],
    [404, 'GET', '/%E0'],
    [405, 'DELETE', ''],
    [400, 'POST', '', '{"name":'],
    [400, 'POST', '/$batch', { inserted: [1] }],
    [413, 'POST', '', { name: 'x'.repeat(100) }],
    [415, 'POST', '', '{}', { 'content-type': 'text/plain' }],
    [422, 'POST', '', { name: 'a\0', owner: 'a' }],
  ];
  for (const [status, ...request] of statuses) {
    assert.equal((await api.call(...request)).status, status, request.join());
  }
  assert.partialDeepStrictEqual((await api.list()).body, {
    total: 3,
    rows: rows.slice(0, 2).map(({ id }) => ({ id })),
  });
});

test('suggestions begin with those that begin with the search', async () => {
  assert.deepEqual((await apiWith().call('GET', '/$suggestions?search=TEA')).body, [
    { value: 2, display: 'Tea' },
    { value: 3, display: 'Teapot' },
    { value: 1, display: 'Green tea' },
  ]);
});

const mounts = {
  'Node’s server': (handler) => handler,
  Express: (handler) => express().use(handler),
  'Express, under a path and behind its JSON parser': (handler) =>
    express().use(express.json()).use('/api', handler),
};
for (const [name, mount] of Object.entries(mounts)) {
  test(`it runs on ${name}`, async (context) => {
    const handler = handlerWith({
      path: '/api/items',
      maxBodySize: 1000,
      authorize: ({ context: request }) => !!request.socket,
    });
    const server = createServer(mount(nodeHandler(handler))).listen(0, '127.0.0.1');
    context.after(() => server.close());
    await once(server, 'listening');
    const origin = `http://127.0.0.1:${server.address().port}`;
    const api = clientOf(fetch, `${origin}/api/items`);
    assert.equal((await api.create({ name: 'x'.repeat(50_000) })).status, 413);
    const { body } = await api.create({ name: 'Äpfel 🍎', owner: 'a' });
    assert.equal((await api.read(body.id)).name, 'Äpfel 🍎');
    assert.equal((await api.delete(body)).status, 204);
    assert.equal((await fetch(`${origin}/api/itemsets`)).status, 404);
  });
}

test('the rows of a list may hold a record or a tuple', async () => {
  const row = z.object({ sizes: z.record(z.string(), z.int()), at: z.tuple([z.int(), z.int()]) });
  const schema = z.object({ lines: z.array(row) });
  const api = clientOf(crudHandler({ path: '/rows', store: memoryStore(), schema, authorize: () => true }));
  const lines = [{ sizes: { s: 1 }, at: [1, 2] }];
  assert.deepEqual((await api.create({ lines })).body.lines, lines);
});
