// Sends one request that is small on the wire and costly to validate, and reports the answer. See limits.test.js.
import { parentPort, workerData } from 'node:worker_threads';
import { z } from 'zod';
import { crudHandler, memoryStore, readPost } from '../../src/server/index.ts';

const { entry, model, rows, max, width } = workerData;
const names = Array.from({ length: width }, (_, index) => `f${index}`);
const list = z.array(z.object(Object.fromEntries(names.map((name) => [name, z.string()]))));
const fields = names.map((field) => ({ field, required: true }));
const schema =
  model === 'zod'
    ? z.object({ lines: max ? list.max(max) : list })
    : { version: 1, fields: [{ field: 'lines', type: 'list', max, fields }] };
const lines = `[${'{},'.repeat(rows).slice(0, -1)}]`;

if (entry === 'readPost') {
  const post = new URLSearchParams({ lines: `{"post":"all","deleted":[],"rows":${lines}}` });
  const { refused, errors } = readPost(post, schema, { server: 'json' });
  parentPort.postMessage({
    status: refused ? 413 : 422,
    errors: refused ? [] : Object.values(errors).flat(),
  });
} else {
  const handler = crudHandler({ path: '/orders', store: memoryStore(), schema, authorize: () => true });
  const [path, body] =
    entry === '$batch' ? ['/$batch', `{"inserted":[{"lines":${lines}}]}`] : ['', `{"lines":${lines}}`];
  const headers = { 'content-type': 'application/json' };
  const reply = await handler(
    new Request(`http://localhost/orders${path}`, { method: 'POST', headers, body }),
  );
  const { errors = [] } = await reply.json();
  parentPort.postMessage({
    status: reply.status,
    errors: reply.status === 413 ? [] : errors.map(({ detail }) => detail),
  });
}
