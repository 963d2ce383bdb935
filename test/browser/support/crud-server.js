// The test runner's end of the tests of saving and querying: a real handler, behind a server that fails on demand.
import { text } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import { z } from 'zod';
import { crudHandler, memoryStore } from '../../../src/server/index.ts';
import { order, orderDefinition } from '../../support/order.js';

const names = ['Tea', 'Jam', 'Oil', 'Äpfel', 'Rice', 'Salt', 'Milk'];
const products = names.map((name, index) => ({
  id: index + 1,
  name,
  price: 10 * (index + 1),
  kindId: (index % 2) + 1,
  kind: index % 2 ? 'Acid' : 'Zest',
  notes: index === 0 ? 'Loose leaves' : null,
}));
const schema = z.object({
  name: z.string().refine((name) => name !== 'Bad', 'That name is taken.'),
  price: z.number().nullable(),
  kindId: z.int().nullable(),
  notes: z.string().nullable(),
});
const runs = new Map();

function start(base) {
  const orders = crudHandler({
    path: `${base}/orders`,
    store: memoryStore([order, { ...order, id: 2, code: 'B2', lines: [] }]),
    schema: orderDefinition,
    authorize: ({ request }) => ({ roles: request.headers.has('x-other-user') ? ['boss'] : [] }),
  });
  const handler = crudHandler({
    path: `${base}/products`,
    store: memoryStore(products),
    schema,
    readonly: { kind: z.string().nullable() },
    // The third row can be neither edited nor deleted.
    authorize: ({ operation }) =>
      ['read', 'create'].includes(operation) || { scope: [{ field: 'id', op: 'ne', value: 3 }] },
  });
  return { handler, orders, log: [], faults: {}, gate: Promise.withResolvers() };
}

/** `types` gives each field's zod type by name: `string`, `number` or `boolean`, with a `?` if it is nullable. */
function startTable(base, { rows, types = {}, key, definition }) {
  const fields = Object.entries(types).map(([field, type]) => [
    field,
    type.endsWith('?') ? z[type.slice(0, -1)]().nullable() : z[type](),
  ]);
  return crudHandler({
    path: `${base}/table`,
    store: memoryStore(rows),
    schema: definition ?? z.object(Object.fromEntries(fields)),
    key,
    authorize: () => true,
  });
}

/**
 * `/crud/RUN/products` and `/crud/RUN/orders` are handlers, and `/crud/RUN/log` lists what they were asked. A post to
 * `/crud/RUN/faults` says how each method goes wrong from then on: `{ PUT: { status, body, headers } }`, `{ drop }` or
 * `{ hold }`, which waits for the next such post. With `after`, the handler does its work first. `{ delay }` sends the
 * reply that many milliseconds late. A post to `/crud/RUN/define` creates a third handler, `/crud/RUN/table`.
 */
export async function serveCrud(context, next) {
  const [, name, resource] = /^\/crud\/(\w+)\/(\w+)/.exec(context.path) ?? [];
  if (!name) return next();
  const run = runs.get(name) ?? runs.set(name, start(`/crud/${name}`)).get(name);
  const { method, headers } = context;
  const body = (await text(context.req)) || undefined;
  if (resource === 'log') return void (context.body = run.log);
  if (resource === 'define') {
    run.table = startTable(`/crud/${name}`, JSON.parse(body));
    return void (context.body = []);
  }
  if (resource === 'faults') {
    run.gate.resolve();
    Object.assign(run, { faults: JSON.parse(body), gate: Promise.withResolvers() });
    return void (context.body = []);
  }

  const isGrids = !headers['x-other-user'] && method !== 'OPTIONS';
  const url = decodeURIComponent(context.url.replace(`/crud/${name}`, ''));
  const isJson = body && headers['content-type'] === 'application/json';
  if (isGrids) run.log.push({ method, url, headers, body: isJson ? JSON.parse(body) : body });
  context.set({
    'access-control-allow-origin': '*',
    'access-control-allow-headers': '*',
    'access-control-allow-methods': '*',
  });
  if (method === 'OPTIONS') return void (context.status = 204);
  const fault = (isGrids && (run.faults[`${method} ${resource}`] ?? run.faults[method])) || {};
  const handler = { orders: run.orders, table: run.table }[resource] ?? run.handler;
  const handle = () => handler(new Request(context.href, { method, headers, body }));
  let response = fault.after && (await handle());
  if (fault.hold) await run.gate.promise;
  if (fault.drop) {
    // The runner lists every request that is left at 404.
    Object.assign(context, { respond: false, status: 200 });
    return void context.req.socket.destroy();
  }
  if (!fault.status) response ||= await handle();
  if (fault.delay) await setTimeout(fault.delay);
  context.body = fault.status ? (fault.body ?? '') : await response.text();
  context.status = fault.status ?? response.status;
  context.set(fault.status ? (fault.headers ?? {}) : Object.fromEntries(response.headers));
}
