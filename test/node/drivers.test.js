// Values that a driver, a plug-in or a database likes to change on their way.
import assert from 'node:assert/strict';
import { after, before, describe, test } from 'node:test';
import { sql } from 'kysely';
import { z } from 'zod';
import { crudHandler } from '../../src/server/index.ts';
import { readTable, sqlStore } from '../../src/server/sql.ts';
import { clientOf, refusal } from '../support/client.js';
import { drivers, runAll, typesOf } from '../support/drivers.js';

process.env.TZ = 'Europe/Berlin';

for (const { name, engine, create, connect } of drivers) {
  describe(name, () => {
    const { id, instant, clock, json } = typesOf(engine);
    let db, database;
    before(async () => (db = connect((database = await create()).address)));
    after(() => db.destroy().then(database.drop));

    const serve = async (table, columns, shape, options) => {
      await runAll(db, `create table ${table} (${columns})`);
      const store = sqlStore(db, table);
      return clientOf(
        crudHandler({ path: `/${table}`, store, schema: z.object(shape), authorize: () => true, ...options }),
      );
    };
    /** What the database holds, as its own text. */
    const stored = async (table, expression) => {
      const text = sql.raw(`cast(${expression} as ${engine === 'MySQL' ? 'char' : 'text'})`);
      const { rows } = await sql`select ${text} as found from ${sql.id(table)} order by id`.execute(
        db.withoutPlugins(),
      );
      return rows.map(({ found }) => found);
    };

    test('stores a clock reading and an instant as they were sent, in any zone', async () => {
      const api = await serve('times', `${id}, clock ${clock}, moment ${instant}, day date`, {
        clock: z.iso.datetime({ local: true }),
        moment: z.iso.datetime(),
        day: z.iso.date(),
      });
      const fraction = engine === 'MySQL' ? '125' : '123456';
      // Berlin has no such time.
      const rows = ['2024-07-01T10:00:00', '2024-03-31T02:30:00'].map((time) => ({
        clock: time,
        moment: `${time}.${fraction}Z`,
        day: time.slice(0, 10),
      }));
      assert.partialDeepStrictEqual((await api.batch({ inserted: rows })).body.inserted, rows);
      assert.match((await stored('times', 'clock')).join(), /^2024-07-01.10:00:00,2024-03-31.02:30:00$/);
      for (const [field, value] of Object.entries(rows[0])) {
        assert.partialDeepStrictEqual((await api.list({ filter: [{ field, op: 'eq', value }] })).body, {
          rows: [rows[0]],
          total: 1,
        });
      }
      if (engine === 'MySQL') {
        assert.equal((await stored('times', 'unix_timestamp(moment)'))[0] * 1000, Date.parse(rows[0].moment));
      }
    });

    test('stores a group as a JSON object', async () => {
      const group = z.object({ city: z.string() });
      const api = await serve('places', `${id}, address ${json}, copy text`, { address: group, copy: group });
      const address = { city: `L'Isle "\\ 😀` };
      assert.partialDeepStrictEqual((await api.create({ address, copy: address })).body, {
        address,
        copy: address,
      });
      for (const column of ['address', 'copy']) {
        assert.deepEqual(JSON.parse(await stored('places', column)), address);
      }
    });

    test('keeps text that looks like JSON', async () => {
      const texts = ['[1, 2]', '{"a": 1}', '[draft]', '{}', '=', ' '];
      const api = await serve('notes', 'id varchar(20) primary key, body text', {
        id: z.string(),
        body: z.string(),
      });
      const inserted = texts.slice(0, -1).map((text, index) => ({ id: text, body: texts[index + 1] }));
      const first = await api.batch({ inserted }, 'once');
      assert.partialDeepStrictEqual(first.body.inserted, inserted);
      assert.deepEqual((await api.batch({ inserted }, 'once')).body, first.body);
      const { body } = await api.list({ group: ['body'], aggregate: [{ op: 'max', field: 'id' }] });
      assert.deepEqual(
        new Set(body.rows),
        new Set(inserted.map((row) => ({ body: row.body, id_max: row.id }))),
      );
    });

    test('keeps keys of 64 bits exact', async () => {
      const key = engine === 'SQLite' ? id : id.replace('integer', 'bigint');
      const api = await serve('events', `${key}, name text`, { name: z.string() });
      const keys = ['9007199254740992', '9007199254740993', '1234567890123456768', '1234567890123456800'];
      await runAll(db, `insert into events values ${keys.map((each) => `(${each}, 'x')`).join()}`);
      const { rows } = (await api.list()).body;
      assert.deepEqual(
        rows.map((row) => String(row.id)),
        keys,
      );
      assert.deepEqual([(await api.delete(rows[1])).status, (await api.delete(rows[3])).status], [204, 204]);
      assert.deepEqual(await stored('events', 'id'), [keys[0], keys[2]]);
      const { body } = await api.create({ name: 'new' });
      assert.ok((await stored('events', 'id')).includes(String(body.id)));
      assert.equal((await api.read(body.id)).name, 'new');
    });

    test('tells texts apart that differ in case, accent or a last space', async () => {
      const names = ['resume', 'Resume', 'résumé', 'resume ', 'resume\n'];
      const api = await serve('words', `${id}, name varchar(20)`, { name: z.string() });
      await api.batch({ inserted: names.map((each) => ({ name: each })) });
      const total = async (op, value) =>
        (await api.list({ filter: [{ field: 'name', op, value }] })).body.total;
      assert.deepEqual(
        [await total('eq', 'resume'), await total('ne', 'resume'), await total('endsWith', 'me')],
        [1, 4, 2],
      );
      assert.equal((await api.list({ group: ['name'] })).body.total, 5);
    });

    if (engine === 'SQLite') {
      test('writes a time as its column spells them', async () => {
        const spellings = {
          plain: ['2020-01-01 00:00:00', '2024-07-01 10:00:00'],
          zoned: ['2020-01-01 00:00:00.000 +00:00', '2024-07-01 10:00:00.000 +00:00'],
          iso: ['2020-01-01T00:00:00.000Z', '2024-07-01T10:00:00.000Z'],
          unused: [null, '2024-07-01T10:00:00.000Z'],
        };
        const fields = Object.keys(spellings);
        const each = (value) => Object.fromEntries(fields.map((field) => [field, value(field)]));
        const api = await serve(
          'spelt',
          `${id}, ${fields.map((field) => `${field} datetime`).join()}`,
          each(() => z.iso.datetime().nullable()),
        );
        await db
          .insertInto('spelt')
          .values(each((field) => spellings[field][0]))
          .execute();
        const { body } = await api.create(each(() => '2024-07-01T12:00:00+02:00'));
        for (const field of fields) {
          assert.deepEqual(await stored('spelt', field), spellings[field]);
          assert.match(body[field], /^2024-07-01T10:00:00(\.000)?Z$/);
        }

        const empty = await serve('fresh', `${id}, at datetime default current_timestamp`, {
          at: z.iso.datetime(),
        });
        await empty.create({ at: '2024-07-01T10:00:00.250Z' });
        assert.deepEqual(await stored('fresh', 'at'), ['2024-07-01 10:00:00.25']);
      });
    }

    if (engine === 'PostgreSQL') {
      test('reads the labels of an enum', async () => {
        await runAll(
          db,
          `create type mood as enum ('[a]', 'it''s, b'); create table moods (${id}, mood mood)`,
        );
        assert.deepEqual((await readTable(db, 'moods')).fields[1].items, ['[a]', "it's, b"]);
      });
    }

    if (engine === 'MySQL') {
      test('reads and writes the types that only it has', async () => {
        const columns = `${id}, size enum('s', 'it''s') not null default 's', count tinyint unsigned default 3,
          flag bit(1) not null default 1, seen timestamp default current_timestamp, extra json, choices set('text'),
          code varchar(3) character set latin1 default 'a''b', twice integer as (count * 2), price decimal(30, 10)`;
        const api = await serve('things', columns, {
          count: z.int().optional(),
          flag: z.boolean().optional(),
          code: z.string().optional(),
        });
        const { fields } = await readTable(db, 'things');
        assert.deepEqual(
          fields.map(({ field }) => field),
          ['id', 'size', 'count', 'flag', 'seen', 'code', 'twice', 'price'],
        );
        assert.partialDeepStrictEqual(fields, [
          { field: 'size', items: ['s', "it's"], default: 's' },
          { field: 'count', min: 0, max: 255, default: 3 },
          { field: 'flag', type: 'boolean', default: true },
          { field: 'seen', type: 'datetime', withOffset: true, nullable: false },
          { field: 'code', maxLength: 3, default: "a'b" },
          { field: 'twice', readonly: true },
        ]);
        const { body } = await api.create({});
        assert.deepEqual([body.flag, (await api.update(body, { flag: false })).body.flag], [true, false]);
        for (const [field, value] of [
          ['count', 256],
          ['code', 'long'],
          ['code', '😀'],
        ]) {
          assert.deepEqual(refusal(await api.create({ [field]: value })), [
            422,
            `#/${field} This value is not allowed.`,
          ]);
        }
        assert.equal((await api.list({ filter: [{ field: 'code', op: 'eq', value: '😀' }] })).status, 400);
      });

      test('takes a key from a hook', async () => {
        const key = crypto.randomUUID();
        const api = await serve(
          'cards',
          'id char(36) primary key, name text',
          { name: z.string() },
          {
            readonly: { id: z.uuid() },
            hooks: { beforeWrite: () => ({ id: key }) },
          },
        );
        assert.partialDeepStrictEqual((await api.create({ name: 'a' })).body, { id: key, name: 'a' });
      });
    }
  });
}
