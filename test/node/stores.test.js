// One suite for every store, asked through the handler. The SQL tables spell their columns in snake case.
import assert from 'node:assert/strict';
import { after, beforeEach, describe, test } from 'node:test';
import * as fc from 'fast-check';
import { CamelCasePlugin, sql } from 'kysely';
import { z } from 'zod';
import { crudHandler, memoryStore } from '../../src/server/index.ts';
import { sqlStore } from '../../src/server/stores/sql.ts';
import { clientOf, refusal } from '../support/client.js';
import { drivers, runAll, typesOf } from '../support/drivers.js';

const schema = z.object({
  name: z.string().nullable(),
  kindId: z.int().nullable(),
  unitPrice: z.number().nullable(),
  sold: z.boolean().nullable(),
  day: z.iso.date().nullable(),
  at: z.iso.datetime().nullable(),
});
const items = [
  ['banana', 1, 0.1, true, '2024-02-29', '2024-03-01T10:00:00Z'],
  ['Apple', 1, 0.2, false, '2023-12-31', '2024-03-01T09:00:00Z'],
  [null, null, null, null, null, null],
  ['Cherry 50% off', 2, 10, true, '2024-02-29', null],
  ['date_palm', 2, 10, false, null, '2023-01-01T00:00:00Z'],
  ['eÄ ß Σ [x]*?\\', 2, 9, true, '2025-01-01', null],
  ['', null, -3.5, false, '2024-01-01', null],
].map((values, index) => ({
  id: index + 1,
  ...Object.fromEntries(Object.keys(schema.shape).map((field, at) => [field, values[at]])),
}));

const handlerOn = (store, options) =>
  clientOf(crudHandler({ path: '/items', store, schema, authorize: () => true, ...options }));

async function sqlSetUp({ engine, create, connect }) {
  const { address, drop } = await create();
  const db = connect(address, { plugins: [new CamelCasePlugin()] });
  after(() => db.destroy().then(drop));
  const { id, instant } = typesOf(engine);
  // In MySQL a key needs a length and a decimal its scale, and a check is known only by its name.
  const [text, number, check] =
    engine === 'MySQL'
      ? ['varchar(100)', 'double', ', constraint unit_price_check check (unit_price < 1000)']
      : ['text', 'numeric check (unit_price < 1000)', ''];
  const tables = `
    drop table if exists ${engine === 'MySQL' ? '`lines`' : 'lines'}; drop table if exists items; drop table if exists kinds;
    create table kinds (id integer primary key, title ${text} not null unique);
    insert into kinds values (1, 'Zest'), (2, 'Acid');
    create table items (
      ${id} ${engine === 'PostgreSQL' ? '(start with 8)' : ''}, name ${text} unique, kind_id integer, unit_price ${number},
      sold boolean, day date, at ${instant}, secret ${text} default 'kept', foreign key (kind_id) references kinds (id) ${check}
    );
    create table ${engine === 'MySQL' ? '`lines`' : 'lines'} (
      item_id integer, code ${text}, note text not null, primary key (item_id, code), foreign key (item_id) references items (id)
    )`;
  return {
    db,
    engine,
    async reset() {
      await runAll(db, tables);
      const stored = ({ sold, at, ...row }) => ({
        ...row,
        sold: sold === null || engine !== 'SQLite' ? sold : Number(sold),
        at: at && engine === 'MySQL' ? sql`from_unixtime(${Date.parse(at) / 1000})` : at,
      });
      await db.insertInto('items').values(items.map(stored)).execute();
      return (table) => sqlStore(db, table);
    },
  };
}

const setUps = { memory: { reset: () => (table) => memoryStore(table === 'items' ? items : []) } };
for (const driver of drivers) setUps[driver.name] = await sqlSetUp(driver);

for (const [name, { db, engine, reset }] of Object.entries(setUps)) {
  describe(`the ${name} store`, () => {
    let api, storeOf, lines;
    beforeEach(async () => {
      storeOf = await reset();
      api = handlerOn(storeOf('items'));
      lines = handlerOn(storeOf('lines'), {
        schema: z.object({ itemId: z.int(), code: z.string(), note: z.string().nullable() }),
        key: ['itemId', 'code'],
      });
    });
    const ids = async (query) => (await api.list(query)).body.rows.map(({ id }) => id);
    const where = (field, op, value) => ids({ filter: [{ field, op, value }] });
    const by = (field, direction = 'asc') => ({ field, direction });

    test('gives every type back as it was stored', async () => {
      const { rows, total } = (await api.list()).body;
      assert.partialDeepStrictEqual(rows, items);
      assert.deepEqual([total, Object.keys(rows[0])], [7, [...Object.keys(items[0]), '@etag']]);
    });

    test('sorts nulls first, text without regard to case, and ties by key', async () => {
      assert.deepEqual(await ids({ sort: [by('name')] }), [3, 7, 2, 1, 4, 5, 6]);
      assert.deepEqual(await ids({ sort: [by('unitPrice')] }), [3, 7, 1, 2, 6, 4, 5]);
      assert.deepEqual(await ids({ sort: [by('unitPrice', 'desc')] }), [5, 4, 6, 2, 1, 7, 3]);
      assert.deepEqual(await ids({ sort: [by('sold', 'desc'), by('day')] }), [1, 4, 6, 5, 2, 7, 3]);
    });

    test('takes null for a value that differs from all others', async () => {
      assert.deepEqual(await where('kindId', 'eq', null), [3, 7]);
      assert.deepEqual(await where('kindId', 'ne', 2), [1, 2, 3, 7]);
      assert.deepEqual(await where('unitPrice', 'lt', 1), [1, 2, 7]);
      assert.deepEqual(await where('name', 'eq', ''), [7]);
      assert.deepEqual(await where('kindId', 'gt', 1.5), [4, 5, 6]);
      assert.deepEqual(await where('at', 'ge', '2024-03-01T11:00:00+01:00'), [1]);
      assert.deepEqual(await where('at', 'eq', '2024-03-01T10:00:00.000Z'), [1]);
      assert.deepEqual(await where('at', 'gt', '2024-03-01T09:00Z'), [1]);
    });

    test('takes a time for its instant, however it is spelt', async () => {
      api = handlerOn(storeOf('items'), {
        schema: schema.extend({ at: z.iso.datetime({ offset: true }).nullable() }),
      });
      await api.create({ kindId: 1, at: '2024-03-01T10:30:00+02:00' });
      await api.create({ kindId: 1, at: '2024-03-01T10:00:00.500Z' });
      const filter = [{ field: 'kindId', op: 'eq', value: 1 }];
      assert.deepEqual(await ids({ filter, sort: [by('at')] }), [8, 2, 1, 9]);
      const aggregate = ['min', 'max'].map((op) => ({ op, field: 'at' }));
      const [{ at_min, at_max }] = (await api.list({ filter, group: ['kindId'], aggregate })).body.rows;
      assert.deepEqual(
        [at_min, at_max].map(Date.parse),
        ['2024-03-01T08:30Z', '2024-03-01T10:00:00.5Z'].map(Date.parse),
      );
    });

    test('matches text in any case, and takes every character for itself', async () => {
      const cases = {
        '%': [4],
        _: [5],
        APPLE: [2],
        eä: [6],
        ς: [6],
        '[x]*?\\': [6],
        '.': [],
        "'": [],
        '*': [6],
      };
      for (const [text, found] of Object.entries(cases)) {
        assert.deepEqual(await where('name', 'contains', text), found, text);
      }
      assert.deepEqual(await where('name', 'startsWith', 'a'), [2]);
      assert.deepEqual(await where('name', 'endsWith', 'A'), [1]);
      assert.deepEqual(await where('name', 'eq', 'apple'), []);
      assert.deepEqual(await ids({ search: 'OFF cherry' }), [4]);
    });

    test('groups, with totals that leave nulls out', async () => {
      const aggregate = [
        { op: 'count' },
        ...['sum', 'average', 'min'].map((op) => ({ op, field: 'unitPrice' })),
      ];
      const { body } = await api.list({
        group: ['kindId'],
        aggregate: [...aggregate, { op: 'max', field: 'day' }],
        sort: [by('unitPrice_sum')],
        pageSize: 2,
      });
      assert.equal(body.total, 3);
      assert.deepEqual(body.rows.map(Object.values), [
        [null, 2, -3.5, -3.5, -3.5, '2024-01-01'],
        [1, 2, 0.3, 0.15, 0.1, '2024-02-29'],
      ]);
    });

    test('takes `in`, with a null and with no values', async () => {
      assert.deepEqual(await where('kindId', 'in', [1, null]), [1, 2, 3, 7]);
      assert.deepEqual(await where('name', 'in', ['Apple', 'BANANA']), [2]);
      assert.deepEqual(await where('day', 'in', []), []);
    });

    test('finds numbers and keys in a search, and ignores accents if asked to', async () => {
      assert.deepEqual(await ids({ search: '0,2' }), [2]);
      assert.deepEqual(await ids({ search: '1' }), [1]);
      assert.deepEqual(await ids({ search: '9999999999999999999' }), []);
      assert.deepEqual(await ids({ search: 'ea' }), []);
      api = handlerOn(storeOf('items'), { ignoreAccents: true });
      assert.deepEqual([await ids({ search: 'ea [x]' }), await ids({ search: 'ÂPPLÉ' })], [[6], [2]]);
    });

    test('gives exact totals over all pages', async () => {
      const totals = async (search) =>
        (await api.call('GET', `?pageSize=1&totals=count,sum(unitPrice),max(day)&search=${search}`)).body
          .totals;
      assert.deepEqual(await totals(''), { count: 7, unitPrice_sum: 25.8, day_max: '2025-01-01' });
      assert.deepEqual(await totals('none'), { count: 0, unitPrice_sum: null, day_max: null });
      assert.equal((await api.call('GET', '?totals=sum(secret)')).status, 400);
    });

    test('creates, updates and deletes, and never uses a key twice', async () => {
      const created = await api.create({ name: "'); drop table items; --", unitPrice: 2.5, sold: true });
      assert.deepEqual([created.status, created.headers.get('location')], [201, '/items/8']);
      const updated = await api.update(created.body, { sold: false, day: '2020-01-02' });
      assert.partialDeepStrictEqual(await api.read(8), { unitPrice: 2.5, sold: false, day: '2020-01-02' });
      assert.equal((await api.delete(updated.body)).status, 204);
      assert.equal((await api.create({})).body.id, 9);
    });

    test('lets one of several writers of a version win', async () => {
      const row = await api.read(1);
      const replies = await Promise.all([1, 2, 3, 4].map((unitPrice) => api.update(row, { unitPrice })));
      assert.deepEqual(replies.map(({ status }) => status).sort(), [200, 412, 412, 412]);
      assert.equal((await api.delete(row)).status, 412);
    });

    test('makes one row of a repeated request, even where the repeats overlap', async () => {
      const id = crypto.randomUUID();
      const replies = await Promise.all([1, 2, 3].map(() => api.create({ unitPrice: 1 }, id)));
      assert.deepEqual(
        replies.map(({ status, body }) => `${status} ${body.id}`),
        ['201 8', '201 8', '201 8'],
      );
      assert.equal((await api.create({ unitPrice: 2 }, id)).status, 422);
      assert.equal((await api.list()).body.total, 8);
    });

    test('keeps the idempotency keys of each scope apart', async () => {
      const store = storeOf('items');
      const [first, second] = [1, 2].map((value) =>
        handlerOn(store, { authorize: () => ({ scope: [{ field: 'kindId', op: 'eq', value }] }) }),
      );
      const id = crypto.randomUUID();
      const made = [];
      for (const tenant of [first, second, first, second]) made.push((await tenant.create({}, id)).body.id);
      assert.deepEqual(made, [8, 9, 8, 9]);
    });

    test('adds up a group as exact decimals', async () => {
      const prices = [-1e15, 0.01, 0.02, 1e-7, 0.30000000000000004];
      await api.batch({ inserted: prices.map((unitPrice) => ({ unitPrice, day: '2030-01-01' })) });
      const { body } = await api.list({
        filter: [{ field: 'day', op: 'eq', value: '2030-01-01' }],
        group: ['day'],
        aggregate: ['sum', 'average'].map((op) => ({ op, field: 'unitPrice' })),
      });
      assert.deepEqual(body.rows.map(Object.values), [
        ['2030-01-01', '-999999999999999.66999989999999996', '-199999999999999.933999979999999992'],
      ]);
    });

    test('runs a filter of 400 groups, and refuses more', async () => {
      const groups = (length) => Array.from({ length }, () => ({ or: [] }));
      const nested = (depth, length) => (depth ? [{ or: nested(depth - 1, length) }, ...groups(length)] : []);
      assert.equal((await api.list({ filter: nested(2, 199) })).status, 200);
      assert.equal((await api.list({ filter: nested(7, 199) })).status, 400);
    });

    test('ends two batches in opposite row order properly', async () => {
      const rows = items.map(({ id }) => ({ id, '@etag': '*' }));
      const replies = await Promise.all(
        [rows, rows.toReversed()].map((own, unitPrice) =>
          api.batch({ updated: own.map((row) => ({ ...row, unitPrice })) }),
        ),
      );
      const prices = new Set((await api.list()).body.rows.map(({ unitPrice }) => unitPrice));
      assert.deepEqual([replies.map(({ status }) => status), prices.size], [[200, 200], 1]);
    });

    test('takes composite keys', async () => {
      const { body, headers } = await lines.create({ itemId: 1, code: 'a/b ü$', note: 'x' });
      assert.equal(headers.get('location'), '/items/1/a%2Fb%20%C3%BC%24');
      const path = headers.get('location').replace('/items', '');
      const { status } = await lines.call('PATCH', path, { note: 'y' }, { 'if-match': body['@etag'] });
      assert.deepEqual([status, (await lines.call('GET', path)).body.note], [200, 'y']);
      assert.deepEqual(refusal(await lines.create(body)), [
        422,
        '#/itemId Another row has this value already.',
        '#/code Another row has this value already.',
      ]);
      assert.equal((await lines.call('GET', '/1')).status, 404);
    });

    test('writes all of a batch or none', async () => {
      const before = (await api.list()).body;
      const [first, second] = before.rows;
      const changes = {
        inserted: [{ name: 'Apple' }],
        updated: [{ ...first, unitPrice: 7 }],
        deleted: [second],
      };
      const invalid = await api.batch({ ...changes, inserted: [{}, { day: 'soon' }, { sold: 'very' }] });
      assert.deepEqual(
        invalid.body.errors.map(({ pointer }) => pointer),
        ['#/inserted/1/day', '#/inserted/2/sold'],
      );
      const stale = await api.batch({ ...changes, updated: [{ ...first, '@etag': '"old"' }] });
      assert.deepEqual(refusal(stale), [412, '#/updated/0 Someone else has changed this row.']);
      assert.deepEqual((await api.list()).body, before);

      const { body } = await api.batch(changes);
      assert.partialDeepStrictEqual(body, { inserted: [{ name: 'Apple' }], updated: [{ unitPrice: 7 }] });
      assert.deepEqual(await ids({}), [1, 3, 4, 5, 6, 7, body.inserted[0].id]);
    });

    test('writes nothing by a key that several rows share', async () => {
      for (const itemId of [1, 2]) await lines.create({ itemId, code: 'a', note: 'x' });
      const errors = [];
      const options = {
        schema: z.object({ code: z.string(), note: z.string() }),
        readonly: { itemId: z.int() },
        display: 'note',
        authorize: () => ({ scope: [{ field: 'itemId', op: 'eq', value: 1 }] }),
        onError: ({ message }) => errors.push(message),
      };
      const store = db ? storeOf('lines') : memoryStore((await lines.list()).body.rows);
      const row = { id: 'a', '@etag': '*' };
      const faulty = handlerOn(store, { ...options, key: 'code' });
      await faulty.call('PATCH', '/a', { note: 'y' }, { 'if-match': '*' });
      await faulty.delete(row);
      assert.match(errors.join(), /^Several rows have the same code.*Several rows/);
      const sound = handlerOn(store, { ...options, key: ['itemId', 'code'] });
      assert.deepEqual((await sound.call('GET', '/$suggestions')).body, [{ value: 'a', display: 'x' }]);
      assert.equal((await sound.create({ code: '..', note: 'x' })).status, 422);
    });

    if (!db) return;

    test('knows a request that was stored without a scope, for the user whose row it made', async () => {
      const id = crypto.randomUUID();
      await api.create({ kindId: 1 }, id);
      const stored =
        await sql`select ${sql.id('keys')} from mv_requests where id = ${`/items ${id}`}`.execute(
          db.withoutPlugins(),
        );
      assert.deepEqual(
        stored.rows.map(({ keys }) => keys),
        ['[{"id":8}]'],
      );
      const retry = (value) =>
        handlerOn(storeOf('items'), {
          authorize: () => ({ scope: [{ field: 'kindId', op: 'eq', value }] }),
        }).create({ kindId: 1 }, id);
      assert.deepEqual([(await retry(1)).body.id, (await retry(2)).status], [8, 403]);
    });

    test('applies a scope to a write as it does to a read', async () => {
      await sql`alter table items add prototype varchar(9) default 'theirs'`.execute(db);
      const cases = [{ field: 'prototype', op: 'ne', value: 'theirs' }];
      // JavaScript puts ä before z, and SQLite after it.
      if (engine === 'SQLite') cases.push({ field: 'name', op: 'lt', value: 'z' });
      await api.update(await api.read(1), { name: 'äpfel' });
      for (const condition of cases) {
        const own = handlerOn(storeOf('items'), {
          schema: schema.extend({ prototype: z.string() }),
          authorize: () => ({ scope: [condition] }),
        });
        const row = { id: 1, '@etag': '*' };
        assert.deepEqual([(await own.read(1)).status, (await own.update(row, {})).status], [404, 404]);
      }
    });

    test('edits a row whose stored values are spelt the database’s way', async () => {
      const third = engine === 'PostgreSQL' ? '10 / 3.0::numeric' : '10 / 3e0';
      if (engine === 'PostgreSQL') await sql`alter table items alter at type timestamp`.execute(db);
      if (engine === 'MySQL') await sql`alter table items modify at datetime`.execute(db);
      await sql
        .raw(`update items set unit_price = ${third}, at = '2024-03-01 10:00:00' where id = 1`)
        .execute(db);
      const row = await api.read(1);
      assert.partialDeepStrictEqual((await api.update(row, { name: 'plantain' })).body, {
        unitPrice: row.unitPrice,
        at: '2024-03-01T10:00:00Z',
      });
      const { body } = await api.update(await api.read(1), { at: '2024-03-01T10:00:00+02:00' });
      assert.equal(Date.parse(body.at), Date.parse('2024-03-01T08:00Z'));
    });

    test('takes a trigger’s refusal for a refusal', async () => {
      const statements = {
        SQLite: ["create trigger no before insert on items begin select raise(abort, 'secret'); end"],
        PostgreSQL: [
          "create or replace function no() returns trigger language plpgsql as $$ begin raise 'secret'; end $$",
          'create trigger no before insert on items for each row execute function no()',
        ],
        MySQL: [
          "create trigger refuse before insert on items for each row signal sqlstate '45000' set message_text = 'secret'",
        ],
      }[engine];
      for (const statement of statements) await sql.raw(statement).execute(db);
      assert.deepEqual((await api.create({})).body, { status: 422, detail: 'This value is not allowed.' });
    });

    if (engine !== 'SQLite') {
      test('runs a batch again after a deadlock on unique values', async () => {
        const { promise: bothWrote, resolve } = Promise.withResolvers();
        let checks = 0;
        const waiting = handlerOn(storeOf('items'), {
          // Each batch waits before its second row, until the other has written its first.
          schema: schema.refine(async ({ sold }) => {
            if (sold && ++checks === 2) resolve();
            if (sold) await bothWrote;
            return true;
          }),
        });
        const batch = (first, second) =>
          waiting.batch({ inserted: [{ name: first }, { name: second, sold: true }] });
        const replies = await Promise.all([batch('x', 'y'), batch('y', 'x')]);
        assert.deepEqual(replies.map(({ status }) => status).sort(), [200, 422]);
      });
    }

    if (engine === 'PostgreSQL') {
      test('keeps to the schema that it is given, and takes a uuid for a key', async () => {
        await sql`create schema shop create table items (id uuid primary key default gen_random_uuid(), name text)`.execute(
          db,
        );
        const own = handlerOn(sqlStore(db.withSchema('shop'), 'items'), {
          schema: z.object({ name: z.string() }),
          readonly: { id: z.uuid() },
        });
        const { id } = (await own.create({ name: 'Own' }, 'key')).body;
        const { rows } = (await own.list({ group: ['name'], aggregate: [{ op: 'max', field: 'id' }] })).body;
        assert.deepEqual([rows, (await api.list()).body.total], [[{ name: 'Own', id_max: id }], 7]);
        assert.deepEqual(
          [(await own.read('no')).status, (await own.delete({ id: 'no', '@etag': '*' })).status],
          [404, 404],
        );
      });
    }

    test('answers any query as the memory store does', async () => {
      const fields = Object.keys(schema.shape);
      const condition = fc
        .tuple(
          fc.constantFrom(...fields),
          fc.constantFrom('eq', 'ne', 'lt', 'le', 'gt', 'ge'),
          fc.constantFrom(...items),
        )
        .map(([field, op, row]) => ({
          field,
          op: row[field] === null && op !== 'ne' ? 'eq' : op,
          value: row[field],
        }));
      const match = fc.record({
        field: fc.constant('name'),
        op: fc.constantFrom('contains', 'startsWith', 'endsWith'),
        value: fc.string({ unit: fc.constantFrom(...'aAnNeäÄσ%_[]*?\\.^$- '), maxLength: 2 }),
      });
      const { filter } = fc.letrec((tie) => ({
        parts: fc.array(tie('filter'), { maxLength: 3 }),
        filter: fc.oneof(
          { maxDepth: 3 },
          condition,
          match,
          fc.record({ and: tie('parts') }),
          fc.record({ or: tie('parts') }),
        ),
      }));
      const some = fc.shuffledSubarray(fields, { maxLength: 2 });
      const query = fc
        .record({
          filter: fc.array(filter, { maxLength: 2 }),
          page: fc.integer({ min: 1, max: 2 }),
          pageSize: fc.integer({ min: 2, max: 8 }),
        })
        .chain((base) =>
          fc.tuple(some, fc.constantFrom('asc', 'desc'), fc.boolean()).map(([chosen, direction, groups]) => ({
            ...base,
            sort: chosen.map((field) => by(field, direction)),
            ...(groups &&
              chosen.length > 0 && {
                group: chosen,
                aggregate: [{ op: 'count' }, { op: 'sum', field: 'unitPrice' }, { op: 'min', field: 'name' }],
              }),
          })),
        );
      const memory = handlerOn(memoryStore(items));
      const agrees = async (asked) => {
        const { status, body } = await api.list(asked);
        assert.deepEqual([status, body], [200, (await memory.list(asked)).body]);
      };
      await fc.assert(fc.asyncProperty(query, agrees), { seed: 4, numRuns: 500 });
    });

    test('turns a broken constraint into an error at its field', async () => {
      await lines.create({ itemId: 1, code: 'a', note: 'x' });
      const row = await api.read(1);
      assert.deepEqual(refusal(await api.update(row, { name: 'Apple' })), [
        422,
        '#/name Another row has this value already.',
      ]);
      assert.deepEqual(refusal(await api.update(row, { kindId: 9 })), [
        422,
        '#/kindId There is no such item.',
      ]);
      assert.deepEqual(refusal(await api.create({ unitPrice: 1000 })), [
        422,
        '#/unitPrice This value is not allowed.',
      ]);
      assert.deepEqual(refusal(await lines.create({ itemId: 1, code: 'b' })), [
        422,
        '#/note A value is required.',
      ]);
      assert.deepEqual((await api.delete(row)).body, {
        status: 409,
        detail: 'Other rows refer to this one.',
      });
    });

    test('reads joined texts, and leaves undeclared columns alone', async () => {
      const read = db
        .selectFrom('items')
        .leftJoin('kinds', 'kinds.id', 'kindId')
        .selectAll('items')
        .select('title');
      api = handlerOn(sqlStore(db, 'items', { read }), { readonly: { title: z.string().nullable() } });
      assert.deepEqual(await ids({ sort: [by('title')], search: 'e' }), [4, 5, 6, 1, 2]);
      assert.equal((await api.update(await api.read(1), { kindId: 2 })).body.title, 'Acid');
      assert.equal(
        (await db.selectFrom('items').selectAll().where('id', '=', 1).execute())[0].secret,
        'kept',
      );
    });

    test('notices a change by another program', async () => {
      const row = await api.read(1);
      await db.updateTable('items').set({ name: 'plantain' }).where('id', '=', 1).execute();
      assert.equal((await api.update(row, { unitPrice: 5 })).status, 412);
    });

    test('keeps its SQL from the client', async () => {
      const errors = [];
      const { body } = await handlerOn(storeOf('absent'), {
        onError: (error) => errors.push(error.message),
      }).list();
      assert.deepEqual(body, { status: 500, detail: 'Something went wrong on the server.' });
      assert.match(errors.join(), /absent/);
    });
  });
}
