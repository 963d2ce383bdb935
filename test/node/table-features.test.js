// What tableHandlers makes of junction tables, stamps, soft deletes and hooks.
import assert from 'node:assert/strict';
import { after, before, describe, test } from 'node:test';
import { Refusal } from '../../src/server/index.ts';
import { tableHandlers } from '../../src/server/sql.ts';
import { clientOf, refusal } from '../support/client.js';
import { drivers, runAll, typesOf } from '../support/drivers.js';

const tables = ['orders', 'entries', 'products', 'tags', 'people'];
const options = {
  path: '/api',
  tables,
  lists: { orders: ['entries'] },
  junctions: { products: ['product_tags'], people: ['friends'] },
  softDelete: 'deleted_at',
  stamps: {
    createdAt: 'created_at',
    updatedAt: 'updated_at',
    updatedBy: 'updated_by',
    user: ({ context }) => context,
  },
  authorize: () => true,
};

for (const { name, engine, create, connect } of drivers) {
  describe(`the tables of a shop in ${name}`, () => {
    let db, database, ann, bob;
    const clientsOf = (handlers, user) =>
      Object.fromEntries(
        handlers.map((handler, index) => [
          tables[index],
          clientOf((request) => handler(request, user), `http://localhost${handler.path}`),
        ]),
      );
    const made = async (api, row) => (await api.create(row)).body;

    before(async () => {
      database = await create();
      db = connect(database.address);
      const { id, instant, clock } = typesOf(engine);
      const to = (column, table) => `foreign key (${column}) references ${table} (id)`;
      await runAll(
        db,
        `create table people (${id}, name text);
        create table friends (one integer, other integer, primary key (one, other), ${to('one', 'people')}, ${to('other', 'people')});
        create table tags (${id}, name text, deleted_at ${instant});
        create table products (${id}, name text, deleted_at ${instant}, updated_at ${clock}, updated_by integer, ${to('updated_by', 'people')});
        create table product_tags (
          product_id integer, tag_id integer, primary key (product_id, tag_id), ${to('product_id', 'products')}, ${to('tag_id', 'tags')}
        );
        create table orders (${id}, note text, deleted_at ${instant});
        create table entries (
          ${id}, order_id integer not null, product_id integer not null, quantity integer not null,
          created_at ${clock} not null, updated_by integer, deleted_at ${instant}, ${to('order_id', 'orders')}, ${to('product_id', 'products')}
        );
        insert into people (name) values ('Ann'), ('Bob')`,
      );
      const beforeWrite = ({ values }) => {
        if (values.entries?.[0]?.quantity > 9) throw new Refusal({ 'entries[0].quantity': 'Too many.' });
      };
      const handlers = await tableHandlers(db, { ...options, hooks: { orders: { beforeWrite } } });
      [ann, bob] = [clientsOf(handlers, 1), clientsOf(handlers, 2)];
    });
    after(() => db.destroy().then(database.drop));

    test('have a multiple field for a junction table', async () => {
      const { fields } = await ann.products.read('$definition');
      assert.partialDeepStrictEqual(fields, [
        { field: 'updated_at', type: 'datetime', readonly: true },
        {
          field: 'product_tags',
          label: 'Tags',
          type: 'integer',
          multiple: true,
          itemsUrl: '/api/tags/$suggestions',
        },
      ]);
      await ann.people.update(await ann.people.read(1), { friends: [2] });
      assert.deepEqual(
        (await ann.people.list()).body.rows.map(({ friends }) => friends),
        [[2], []],
      );
    });

    test('name the user of a conflict by the lookup of the stamp', async (context) => {
      context.mock.timers.enable({ apis: ['Date'], now: Date.parse('2030-06-01T10:00:00Z') });
      const row = await made(ann.products, { name: 'Tea' });
      await bob.products.update(row, { name: 'Green tea' });
      assert.partialDeepStrictEqual((await ann.products.update(row, { name: 'Black tea' })).body, {
        changedBy: 'Bob',
        changedAt: '2030-06-01T10:00:00.000Z',
      });
    });

    test('hide the links to a soft-deleted row, keep them, and take no new one', async () => {
      const [old, hot] = [await made(ann.tags, { name: 'Old' }), await made(ann.tags, { name: 'Hot' })];
      const { id } = await made(ann.products, { name: 'Jam', product_tags: [old.id] });
      await ann.tags.delete(old);
      const row = await ann.products.read(id);
      assert.deepEqual(
        [row.product_tags, await ann.tags.read('$suggestions')],
        [[], [{ value: hot.id, display: 'Hot' }]],
      );
      assert.deepEqual(refusal(await ann.products.update(row, { product_tags: [old.id] })), [
        422,
        '#/product_tags There is no such item.',
      ]);
      await ann.products.update(row, { product_tags: [hot.id] });
      await db.updateTable('tags').set({ deleted_at: null }).execute();
      assert.deepEqual((await ann.products.read(id)).product_tags, [old.id, hot.id]);
    });

    test('keep an old reference to a soft-deleted row, and refuse a new one', async () => {
      const [product, other] = [
        await made(ann.products, { name: 'Oil' }),
        await made(ann.products, { name: 'Salt' }),
      ];
      const entry = { product_id: product.id, quantity: 1 };
      const order = await made(ann.orders, { entries: [entry] });
      await ann.products.delete(product);
      const { body } = await ann.orders.update(order, { entries: [{ ...order.entries[0], quantity: 2 }] });
      assert.partialDeepStrictEqual(body.entries, [{ quantity: 2, product_id_display: 'Oil' }]);
      const entries = [{ ...entry, product_id: other.id }, entry];
      assert.deepEqual(refusal(await ann.orders.batch({ inserted: [{ entries }] })), [
        422,
        '#/inserted/0/entries/1/product_id There is no such item.',
      ]);
      assert.deepEqual(refusal(await ann.entries.create({ ...entry, order_id: order.id })), [
        422,
        '#/product_id There is no such item.',
      ]);
      assert.deepEqual(
        refusal(await ann.orders.update(body, { entries: [{ ...body.entries[0], quantity: 10 }] })),
        [422, '#/entries/0/quantity Too many.'],
      );
    });

    test('stamp and soft-delete the rows of a list', async (context) => {
      context.mock.timers.enable({ apis: ['Date'], now: Date.parse('2030-06-01T10:00:00Z') });
      const { id: product_id } = await made(ann.products, { name: 'Rice' });
      const order = await made(ann.orders, {
        entries: [1, 2, 3].map((quantity) => ({ product_id, quantity })),
      });
      const [same, changed, removed] = order.entries;
      context.mock.timers.tick(60_000);
      const forged = { updated_by: 99, created_at: '1999-01-01T00:00:00Z' };
      const { body } = await bob.orders.update(order, {
        entries: [
          { ...same, ...forged },
          { ...changed, ...forged, quantity: 5 },
          { product_id, ...forged, quantity: 6 },
        ],
      });
      assert.deepEqual(
        body.entries.map(({ quantity, updated_by, created_at }) => [
          quantity,
          updated_by,
          new Date(created_at).getUTCMinutes(),
        ]),
        [
          [1, 1, 0],
          [5, 2, 0],
          [6, 2, 1],
        ],
      );
      assert.equal((await ann.entries.read(removed.id)).status, 404);
      assert.equal((await ann.orders.delete(body)).status, 204);
      assert.equal(
        (await db.selectFrom('entries').select('id').where('order_id', '=', order.id).execute()).length,
        4,
      );
    });

    test('report a setting that cannot work', async () => {
      const cases = [
        [{ softDelete: 'removed_at' }, /"removed_at", which none of the tables has/],
        [{ softDelete: 'quantity' }, /must be a nullable time/],
        [{ hooks: { order: {} } }, /hooks names "order"/],
        [{ hooks: { orders: { before() {} } } }, /no setting "before"/],
        [{ junctions: { orders: ['product_tags'] } }, /needs two foreign keys/],
        [{ junctions: { orders: ['entries'] } }, /needs a value for "quantity"/],
        [
          { tables: ['products'], lists: {}, stamps: undefined, junctions: { products: ['product_tags'] } },
          /to one of the tables/,
        ],
        [
          { adjust: (own) => ({ ...own, fields: own.fields.filter(({ field }) => field !== 'updated_by') }) },
          /must keep the stamp/,
        ],
      ];
      for (const [given, message] of cases) {
        await assert.rejects(tableHandlers(db, { ...options, ...given }), message);
      }
    });
  });
}
