// What a request may cost the server.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { z } from 'zod';
import { crudHandler, memoryStore, readPost } from '../../src/server/index.ts';
import { runCapped } from '../support/capped.js';
import { clientOf, refusal } from '../support/client.js';

const send = (request) => runCapped(new URL('../support/costly-requests.js', import.meta.url), request);
const apiOf = (schema, options) =>
  clientOf(crudHandler({ path: '/orders', store: memoryStore(), schema, authorize: () => true, ...options }));
const times = (length, row) => Array.from({ length }, () => row);

for (const entry of ['POST', '$batch', 'readPost']) {
  for (const model of ['zod', 'definition']) {
    describe(`within 256 MB, ${entry} with a ${model} model`, () => {
      test('refuses 3.9 MB of empty rows', async () => {
        assert.equal((await send({ entry, model, rows: 1_300_000, max: 100, width: 10 })).status, 413);
      });

      test('refuses a few empty rows with many fields', async () => {
        assert.equal((await send({ entry, model, rows: 20_000, width: 500 })).status, 413);
      });

      test('lists at most 1,000 errors', async () => {
        const { status, errors } = await send({ entry, model, rows: 10_000, width: 10 });
        assert.deepEqual([status, errors.length], [422, 1000]);
      });

      test('survives the most invalid fields that it takes on', async () => {
        assert.match(String((await send({ entry, model, rows: 36_000, width: 10 })).status), /^4(13|22)$/);
      });
    });
  }
}

test('a list far past its maximum gets the error that says so, since the surplus rows are not visited', async () => {
  const api = apiOf(z.object({ lines: z.array(z.int()).max(3) }));
  const reply = await api.create({ lines: times(1_000_000, 1) });
  assert.deepEqual(refusal(reply), [422, '#/lines This list takes at most 3 rows.']);
});

test('a list is not cut where the schema makes it shorter itself', async () => {
  const lines = z.preprocess((given) => given.filter(Boolean), z.array(z.int()).max(2));
  assert.deepEqual((await apiOf(z.object({ lines })).create({ lines: [0, 0, 0, 1, 2] })).body.lines, [1, 2]);
  const tags = z
    .array(z.string())
    .overwrite((given) => [...new Set(given)])
    .max(2);
  const { body } = await apiOf(z.object({ tags })).create({ tags: ['a', 'a', 'a', 'b'] });
  assert.deepEqual(body.tags, ['a', 'b']);
});

test('a large valid list is saved, and a larger one once maxBodySize allows it', async () => {
  const schema = z.object({ lines: z.array(z.object({ a: z.int().optional(), b: z.int().optional() })) });
  assert.equal((await apiOf(schema).create({ lines: times(100_000, { a: 1 }) })).status, 201);
  const larger = { lines: times(150_000, { a: 1 }) };
  assert.match((await apiOf(schema).create(larger)).body.detail, /Raise maxBodySize/);
  assert.equal((await apiOf(schema, { maxBodySize: 2 ** 23 }).create(larger)).status, 201);
});

test('the rows of a batch share one limit on fields, and one on errors', async () => {
  const api = apiOf(z.object({ name: z.string(), tags: z.array(z.int()).default([]) }));
  assert.equal((await api.batch({ inserted: times(1000, { name: 'a', tags: times(500, 1) }) })).status, 413);
  assert.equal((await api.batch({ inserted: times(5000, {}) })).body.errors.length, 1000);
});

test('a small batch cannot have one large row sent back thousands of times', async () => {
  const store = memoryStore([{ id: 1, text: 'x'.repeat(1e6) }]);
  const api = apiOf(z.object({ text: z.string() }), { store });
  const repeat = async (count) =>
    (await api.batch({ updated: times(count, { id: 1, '@etag': '*' }) })).status;
  assert.deepEqual([await repeat(2), await repeat(10_000)], [200, 413]);
});

test('a long key of a record is not repeated in each error', async () => {
  const schema = z.object({ data: z.object({ byName: z.record(z.string(), z.array(z.int())) }) });
  const reply = await apiOf(schema).create({ data: { byName: { ['k'.repeat(100_000)]: ['x'] } } });
  assert.deepEqual(refusal(reply), [422, '#/data/byName Enter a number.']);
});

test('a deep tree is read once, though each level has a row that might be unchanged', () => {
  const node = z.object({
    id: z.int(),
    get parts() {
      return z.array(node);
    },
  });
  const tree = (depth) => ({
    id: 1,
    parts: { post: 'all', rows: depth ? [tree(depth - 1)] : [], deleted: [], original: [{ id: 1 }] },
  });
  assert.equal(readPost(tree(40), node, { server: 'json' }).ok, true);
});

test('the items of a field are not searched again for each key in a request', async () => {
  let reads = 0;
  const items = Array.from({ length: 100 }, (_, index) => ({
    get value() {
      reads++;
      return `k${index}`;
    },
  }));
  const api = apiOf({ version: 1, fields: [{ field: 'keys', multiple: true, items }] });
  assert.equal((await api.create({ keys: times(1000, 'k99') })).status, 201);
  assert.ok(reads < 5000, `${reads} items were read.`);
});

test('a multipart write is refused, and says why', async () => {
  const body = new FormData();
  body.set('photo', new File(['x'], 'photo.png'));
  const schema = z.object({ name: z.string() });
  const handler = crudHandler({ path: '/orders', store: memoryStore(), schema, authorize: () => true });
  const reply = await handler(new Request('http://localhost/orders', { method: 'POST', body }));
  assert.deepEqual(await reply.json(), {
    status: 415,
    detail: 'This server does not accept files. The body must be application/json.',
  });
});
