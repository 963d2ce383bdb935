import assert from 'node:assert/strict';
import { after, before, describe, test } from 'node:test';
import { z } from 'zod';
import { definitionOf } from '../../src/server/definitions.ts';
import { crudHandler, memoryStore } from '../../src/server/index.ts';
import { readTable, sqlStore, tableHandlers } from '../../src/server/sql.ts';
import { clientOf, refusal } from '../support/client.js';
import { drivers, runAll, typesOf } from '../support/drivers.js';
import { order, orderDefinition } from '../support/order.js';

const authorize = () => true;
const pointers = (reply) => refusal(reply).map((each) => String(each).split(' ')[0]);

for (const { name, engine, create, connect } of drivers) {
  describe(`tables in ${name}`, () => {
    const { id, json } = typesOf(engine);
    const isMysql = engine === 'MySQL';
    let db, database, clients;

    before(async () => {
      database = await create();
      db = connect(database.address);
      const statements = `
        create table secrets (${id}, name text);
        create table products (
          ${id}, name varchar(5) not null unique, price numeric(5, 2) default 1.5, active boolean not null default true,
          since date, photo ${isMysql ? 'blob' : 'bytea'}, secret_id integer, foreign key (secret_id) references secrets (id)
        );
        create table orders (${id}, note text);
        create table ${isMysql ? '`lines`' : 'lines'} (
          ${id}, order_id integer not null, product_id integer not null, quantity integer not null,
          foreign key (order_id) references orders ${isMysql ? '(id)' : ''}, foreign key (product_id) references products ${isMysql ? '(id)' : ''}
        );
        create table tags (order_id integer not null, tag varchar(20) not null, primary key (order_id, tag), foreign key (order_id) references orders (id));
        create table log (line text);
        create table notes (${id}, address ${json}, tags text);
        insert into products (name) values ('Tea'), ('Jam')`;
      await runAll(db, statements);
      const tables = ['products', 'orders', 'lines', 'tags'];
      const handlers = await tableHandlers(db, {
        path: '/api',
        tables,
        lists: { orders: ['lines', 'tags'] },
        authorize,
      });
      clients = Object.fromEntries(handlers.map((handler, index) => [tables[index], clientOf(handler)]));
    });
    after(async () => {
      await db.destroy();
      await database.drop();
    });

    test('give their types, nullability, lengths, defaults and keys', async () => {
      const { key, fields } = await readTable(db, 'products');
      assert.deepEqual(
        [key, fields.map(({ field }) => field)],
        [['id'], ['id', 'name', 'price', 'active', 'since', 'secret_id']],
      );
      assert.partialDeepStrictEqual(fields, [
        { type: 'integer', readonly: true },
        { required: true, maxLength: 5, unique: true },
        { type: 'decimal', decimals: 2, max: '999.99', default: 1.5, nullable: true },
        { type: 'boolean', default: true },
        { type: 'date', nullable: true },
      ]);
      await assert.rejects(readTable(db, 'log'), /needs a primary key/);
      await assert.rejects(readTable(db, 'absent'), /no table "absent"/);
    });

    test('are served from their names, and tell of no table that is not named', async () => {
      const { products, lines } = clients;
      assert.partialDeepStrictEqual((await products.create({ name: 'Oil' })).body, {
        name: 'Oil',
        price: 1.5,
        active: true,
      });
      assert.deepEqual(pointers(await products.create({ name: 'Too long', price: 1.234 })), [
        '422',
        '#/name',
        '#/price',
      ]);
      assert.deepEqual(pointers(await products.create({ name: 'Tea' })), ['422', '#/name']);
      assert.doesNotMatch(JSON.stringify(await products.read('$definition')), /secrets/);
      assert.partialDeepStrictEqual((await lines.read('$definition')).fields, [
        { field: 'product_id', label: 'Product', itemsUrl: '/api/products/$suggestions' },
      ]);
    });

    test('save a row with its lists, all or nothing', async () => {
      const { orders } = clients;
      const line = (product_id, quantity) => ({ product_id, quantity });
      const first = (await orders.create({ lines: [line(1, 2), line(2, 3)], tags: [{ tag: 'a' }] })).body;
      const [tea, jam] = first.lines;
      assert.deepEqual([tea.product_id_display, first.tags], ['Tea', [{ tag: 'a' }]]);

      const refused = await orders.update(first, {
        note: 'x',
        lines: [{ ...jam, quantity: 9 }, line(99, 1)],
      });
      assert.deepEqual(
        [pointers(refused), await orders.read(first.id)],
        [['422', '#/lines/1/product_id'], first],
      );

      const { body } = await orders.update(first, {
        lines: [{ ...jam, quantity: 9 }, line(1, 7)],
        tags: [{ tag: 'b' }],
      });
      assert.deepEqual(
        [body.lines[0], body.lines[1].quantity, body.tags],
        [{ ...jam, quantity: 9 }, 7, [{ tag: 'b' }]],
      );
      assert.equal((await orders.update(first, { note: 'stale' })).status, 412);
      assert.deepEqual((await orders.list()).body.rows.at(-1), body);
      assert.equal((await orders.delete(body)).status, 204);
      assert.equal(
        (await clients.lines.list({ filter: [{ field: 'order_id', op: 'eq', value: body.id }] })).body.total,
        0,
      );
    });

    test("never write a list's row that belongs to another", async () => {
      const { orders } = clients;
      const theirs = (await orders.create({ lines: [{ product_id: 1, quantity: 1 }] })).body;
      const mine = (await orders.create({ lines: [{ ...theirs.lines[0], quantity: 5 }] })).body;
      assert.notEqual(mine.lines[0].id, theirs.lines[0].id);
      assert.deepEqual(await orders.read(theirs.id), theirs);
    });

    test('read a row and its lists from one moment', async () => {
      const { body: first } = await clients.orders.create({
        note: 'old',
        lines: [{ product_id: 1, quantity: 1 }],
      });
      let interrupt;
      const other = connect(database.address, {
        plugins: [
          {
            transformQuery: ({ node }) => node,
            async transformResult({ result }) {
              const work = interrupt;
              interrupt = undefined;
              await work?.();
              return result;
            },
          },
        ],
      });
      const tables = ['orders', 'lines'];
      const [handler] = await tableHandlers(other, {
        path: '/api',
        tables,
        lists: { orders: ['lines'] },
        authorize,
      });
      interrupt = () => clients.orders.update(first, { note: 'new', lines: [] });
      const { note, lines } = await clientOf(handler)
        .read(first.id)
        .finally(() => other.destroy());
      assert.deepEqual([note, lines.length, (await clients.orders.read(first.id)).note], ['old', 1, 'new']);
    });

    test("keep what a table's grant restricts out of the lists and lookups of other tables", async () => {
      const { body: whole } = await clients.orders.create({ lines: [{ product_id: 1, quantity: 4 }] });
      const grants = {
        products: { hidden: ['name'] },
        lines: { hidden: ['quantity'], readonly: ['product_id'] },
      };
      const handlers = await tableHandlers(db, {
        path: '/api',
        tables: ['orders', 'lines', 'products'],
        lists: { orders: ['lines'] },
        authorize: ({ table }) => grants[table] ?? true,
      });
      const [orders, lines] = handlers.map((handler) => clientOf(handler));
      const [{ id }] = whole.lines;
      const row = await orders.read(whole.id);
      assert.deepEqual(row.lines, [{ id, product_id: 1 }]);
      assert.equal('product_id_display' in (await lines.read(id)), false);
      assert.equal((await orders.update(row, { lines: [{ id, product_id: 2, quantity: 9 }] })).status, 200);
      assert.deepEqual(await clients.orders.read(whole.id), whole);
    });

    test('keep a group or a list as JSON in a column', async () => {
      const schema = z.object({
        address: z.object({ city: z.string() }).nullable(),
        tags: z.array(z.string()),
      });
      const notes = clientOf(
        crudHandler({ path: '/notes', store: sqlStore(db, 'notes'), schema, authorize }),
      );
      const { body } = await notes.create({ address: { city: "L'Isle" }, tags: ['a'] });
      assert.partialDeepStrictEqual(await notes.read(body.id), { address: { city: "L'Isle" }, tags: ['a'] });
      assert.equal((await notes.update(body, { address: null })).body.address, null);
      assert.equal((await notes.list({ sort: [{ field: 'tags', direction: 'asc' }] })).status, 400);
      assert.equal((await notes.create({ address: null, tags: ['\0'] })).status, 422);
    });
  });
}

describe('a handler with a definition', () => {
  const lines = orderDefinition.fields.at(-1);
  const cost = { field: 'cost', type: 'decimal', visibleTo: ['boss'] };
  const note = { field: 'note', editableBy: ['boss'], showIf: { field: 'cost', op: 'gt', value: 0 } };
  const schema = {
    ...orderDefinition,
    fields: orderDefinition.fields.with(-1, { ...lines, fields: [...lines.fields, cost, note] }),
  };

  function start() {
    const store = memoryStore([
      { ...order, lines: order.lines.map((line) => ({ ...line, cost: line.id, note: 'kept' })) },
    ]);
    const as = (...roles) =>
      clientOf(crudHandler({ path: '/orders', store, schema, authorize: () => ({ roles }) }));
    return { clerk: as(), boss: as('boss') };
  }

  test('hides a field at any depth from a user without its role', async () => {
    const { clerk, boss } = start();
    const definition = await clerk.read('$definition');
    assert.doesNotMatch(
      JSON.stringify([await clerk.read(1), await clerk.list(), definitionOf(definition)]),
      /margin|cost/,
    );
    assert.match(JSON.stringify(await boss.read(1)), /margin.*cost/);
    assert.equal((await clerk.list({ filter: [{ field: 'margin', op: 'gt', value: 0 }] })).status, 400);
  });

  test('lets nobody write a field that is hidden or locked for them', async () => {
    const { clerk, boss } = start();
    const row = await clerk.read(1);
    assert.deepEqual(pointers(await clerk.update(row, { discount: 50 })), ['403', '#/discount']);
    assert.deepEqual(pointers(await clerk.update(row, { margin: 0 })), ['422', '#/margin']);
    await clerk.update(row, {
      lines: [
        { ...row.lines[1], quantity: 4, cost: 0, note: 'mine' },
        { product: 'Oil', cost: 1 },
      ],
    });
    assert.deepEqual((await boss.read(1)).lines, [
      { id: 12, product: 'Jam', quantity: 4, cost: 12, note: 'kept' },
      { id: 13, product: 'Oil', quantity: 1, cost: null, note: null },
    ]);
  });

  test('applies its conditions and rules, and answers whether a value is free', async () => {
    const { clerk } = start();
    const refused = await clerk.create({
      code: 'B',
      urgent: true,
      lines: [{ product: 'Tea', quantity: 0 }, 'x'],
    });
    assert.deepEqual(pointers(refused).slice(0, 3), ['422', '#/reason', '#/lines/0/quantity']);
    const isFree = (query) => clerk.read(`$unique/code?${query}`);
    assert.deepEqual(
      [await isFree('value=A1'), await isFree('value=A1&key=1'), await isFree('value=B')],
      [false, true, true],
    );
  });
});
