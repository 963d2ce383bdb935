// Hooks, stamps, soft deletes and junction tables, alone and where they meet, on every SQL driver.
import assert from 'node:assert/strict';
import { after, beforeEach, describe, test } from 'node:test';
import { z } from 'zod';
import { crudHandler, memoryStore, Refusal } from '../../src/server/index.ts';
import { sqlStore } from '../../src/server/sql.ts';
import { clientOf, refusal } from '../support/client.js';
import { drivers, runAll, typesOf } from '../support/drivers.js';

const schema = z.object({
  title: z.string(),
  pinned: z.boolean().default(false),
  tags: z.array(z.int()).default([]),
});
const stamps = {
  createdAt: 'created_at',
  createdBy: 'created_by',
  updatedAt: 'updated_at',
  updatedBy: 'updated_by',
  user: ({ context }) => context.user,
};
const junctions = { tags: { table: 'post_tags', foreignKey: 'post_id', itemKey: 'tag_id' } };

/** Gives a client for each of two users, and the errors that the handler has reported. */
function usersOf(store, options) {
  const errors = [];
  const handler = crudHandler({
    path: '/posts',
    store,
    schema,
    readonly: { slug: z.string().nullable() },
    display: 'title',
    authorize: () => true,
    stamps,
    softDelete: 'deleted_at',
    onError: (error) => errors.push(error),
    ...options,
  });
  const as = (user) => clientOf((request) => handler(request, { user }), 'http://localhost/posts');
  return { ann: as('Ann'), bob: as('Bob'), errors };
}

async function sqlSetUp({ engine, create, connect }) {
  const { address, drop } = await create();
  const statements = [];
  const db = connect(address, { log: ({ query }) => statements.push(query.sql) });
  after(() => db.destroy().then(drop));
  const { id, instant } = typesOf(engine);
  await runAll(
    db,
    `create table tags (${id}, name text);
    create table posts (
      ${id}, title text not null, pinned boolean, slug text, created_at ${instant}, created_by text,
      updated_at ${instant}, updated_by text, deleted_at ${instant}
    );
    create table post_tags (
      post_id integer, tag_id integer, note text, primary key (post_id, tag_id),
      foreign key (post_id) references posts (id), foreign key (tag_id) references tags (id)
    );
    create table audit (${id}, title varchar(50) unique);
    insert into tags (name) values ${Array.from({ length: 450 }, (_, index) => `('Tag ${index}')`).join()}`,
  );
  return {
    db,
    engine,
    statements,
    async reset() {
      await runAll(db, 'delete from post_tags; delete from posts; delete from audit');
      return sqlStore(db, 'posts', { junctions });
    },
  };
}

const setUps = { memory: { reset: () => memoryStore() } };
for (const driver of drivers) setUps[driver.name] = await sqlSetUp(driver);

for (const [name, { db, engine, statements, reset }] of Object.entries(setUps)) {
  describe(`with the ${name} store`, () => {
    let store;
    beforeEach(async () => (store = await reset()));
    const made = async (api, title, more) => (await api.create({ title, ...more })).body;

    test('hooks see each write, and what they return is written', async () => {
      const calls = [];
      const { ann } = usersOf(store, {
        stamps: undefined,
        hooks: {
          beforeWrite({ operation, values, stored, context, request }) {
            calls.push(['before', operation, { ...values }, stored?.title, context.user, request.method]);
            return values.title && { slug: values.title.toLowerCase(), title: values.title.trim() };
          },
          afterWrite: ({ operation, row }) => calls.push(['after', operation, row.title]),
        },
      });
      const row = await made(ann, 'One ', { slug: 'mine' });
      assert.partialDeepStrictEqual(row, { title: 'One', slug: 'one ' });
      const { body } = await ann.update(row, { title: 'Two' });
      assert.equal((await ann.update(body, {})).status, 200);
      await ann.delete(body);
      assert.deepEqual(calls, [
        ['before', 'create', { title: 'One ', pinned: false, tags: [] }, undefined, 'Ann', 'POST'],
        ['after', 'create', 'One'],
        ['before', 'update', { title: 'Two' }, 'One', 'Ann', 'PUT'],
        ['after', 'update', 'Two'],
        ['before', 'delete', {}, 'Two', 'Ann', 'DELETE'],
        ['after', 'delete', 'Two'],
      ]);
    });

    test('a refusal reaches its field in each row of a batch, and undoes the rest', async () => {
      const { ann } = usersOf(store, {
        hooks: {
          beforeWrite({ values, stored, operation }) {
            if (values.title === 'early') throw new Refusal({ title: 'Too early.', 'tags[0]': 'required' });
            if (operation === 'delete' && stored.pinned) throw new Refusal('It is pinned.');
          },
          afterWrite({ row }) {
            if (row.title === 'late') throw new Refusal({ title: 'Too late.' });
          },
        },
      });
      const rows = [await made(ann, 'a', { pinned: true }), await made(ann, 'b'), await made(ann, 'c')];
      assert.deepEqual((await ann.delete(rows[0])).body, { status: 422, detail: 'It is pinned.' });
      assert.deepEqual(refusal(await ann.create({ title: 'late' })), [422, '#/title Too late.']);
      const changes = {
        deleted: rows.slice(0, 2),
        updated: [{ ...rows[2], title: 'late', tags: [1] }],
        inserted: [{ title: 'fine' }, { title: 'early' }],
      };
      assert.deepEqual(refusal(await ann.batch(changes)), [
        422,
        '#/deleted/0 It is pinned.',
        '#/updated/0/title Too late.',
        '#/inserted/1/title Too early.',
        '#/inserted/1/tags/0 A value is required.',
      ]);
      assert.deepEqual((await ann.list()).body.rows, rows);
    });

    test('a retry runs the hooks again only if it was refused', async () => {
      let runs = 0;
      const afterWrite = () => {
        if (++runs === 1) throw new Refusal('Not now.');
      };
      const { ann } = usersOf(store, { hooks: { afterWrite } });
      const id = crypto.randomUUID();
      const send = () => ann.batch({ inserted: [{ title: 'a', tags: [1, 2] }] }, id);
      const [refused, first, again] = [await send(), await send(), await send()];
      assert.deepEqual([refused.status, first.status, again.body, runs], [422, 200, first.body, 2]);
      await ann.delete(first.body.inserted[0]);
      assert.deepEqual([(await send()).body.inserted, (await ann.list()).body.total], [[null], 0]);
    });

    test('stamps say who wrote a row and when, whatever the client sends', async (context) => {
      context.mock.timers.enable({ apis: ['Date'], now: Date.parse('2030-06-01T10:00:00.125Z') });
      const { ann, bob } = usersOf(store);
      const forged = {
        created_by: 'Eve',
        updated_by: 'Eve',
        created_at: '1999-01-01T00:00:00Z',
        updated_at: null,
      };
      const row = await made(ann, 'a', forged);
      const created = { created_by: 'Ann', created_at: '2030-06-01T10:00:00.125Z' };
      assert.partialDeepStrictEqual(row, { ...created, updated_by: 'Ann', updated_at: created.created_at });
      context.mock.timers.tick(60_000);
      assert.deepEqual((await bob.update(row, forged)).body, row);
      const { body } = await bob.batch({ updated: [{ ...row, ...forged, tags: [1] }] });
      const changedAt = '2030-06-01T10:01:00.125Z';
      assert.partialDeepStrictEqual(body.updated[0], {
        ...created,
        updated_by: 'Bob',
        updated_at: changedAt,
      });

      const stale = { ...row, title: 'b' };
      for (const reply of [
        await ann.update(stale),
        await ann.delete(stale),
        await ann.batch({ updated: [stale] }),
      ]) {
        assert.partialDeepStrictEqual(reply.body, { status: 412, changedBy: 'Bob', changedAt });
      }
      const blind = usersOf(store, { authorize: () => ({ hidden: ['updated_by'] }) }).ann;
      assert.deepEqual(Object.keys((await blind.update(stale)).body), ['status', 'detail', 'changedAt']);
    });

    test('a soft-deleted row is gone for every client', async () => {
      const { ann, bob } = usersOf(store);
      const [kept, row] = [await made(ann, 'kept'), await made(ann, 'gone', { tags: [1] })];
      assert.equal((await bob.delete(row)).status, 204);
      assert.deepEqual((await ann.list()).body, { rows: [kept], total: 1 });
      const totals = await ann.list({ group: ['pinned'], aggregate: [{ op: 'count' }] });
      assert.deepEqual(totals.body.rows, [{ pinned: false, count: 1 }]);
      assert.deepEqual(await ann.read('$suggestions'), [{ value: kept.id, display: 'kept' }]);
      const any = { ...row, '@etag': '*' };
      const replies = [
        await ann.call('GET', `/${row.id}`),
        await ann.update(any, { title: 'back' }),
        await ann.delete(any),
        await ann.batch({ updated: [any] }),
        await ann.update(kept, { deleted_at: '2020-01-01T00:00:00Z' }),
        await ann.list({ filter: [{ field: 'deleted_at', op: 'ne', value: null }] }),
      ];
      assert.deepEqual(
        replies.map(({ status }) => status),
        [404, 404, 404, 404, 422, 400],
      );
      assert.doesNotMatch(JSON.stringify(await ann.read('$definition')), /deleted_at/);

      const readonly = { deleted_at: z.iso.datetime().nullable() };
      const stored = await usersOf(store, { softDelete: undefined, readonly }).ann.read(row.id);
      assert.partialDeepStrictEqual(stored, { tags: [1], updated_by: 'Bob', deleted_at: stored.updated_at });
    });

    test('a soft-deleted row frees its unique value', async () => {
      const { ann } = usersOf(store, {
        schema: {
          version: 1,
          fields: [
            { field: 'title', unique: true },
            { field: 'tags', type: 'integer', multiple: true },
          ],
        },
      });
      const row = await made(ann, 'a');
      const tryIt = async () => [
        await ann.read('$unique/title?value=a'),
        (await ann.create({ title: 'a' })).status,
      ];
      assert.deepEqual(await tryIt(), [false, 422]);
      await ann.delete(row);
      assert.deepEqual(await tryIt(), [true, 201]);
    });

    if (!db) return;
    const audited = async () =>
      (await db.selectFrom('audit').select('title').orderBy('id').execute()).map(({ title }) => title);
    const links = async () =>
      (await db.selectFrom('post_tags').select(['tag_id', 'note']).orderBy('tag_id').execute()).map(
        Object.values,
      );

    test('a hook writes other tables in the same transaction', async () => {
      const { ann, errors } = usersOf(store, {
        hooks: {
          async afterWrite({ transaction, row }) {
            await transaction.insertInto('audit').values({ title: row.title }).execute();
            if (row.pinned) throw new Refusal({ pinned: 'No.' });
          },
        },
      });
      await made(ann, 'a');
      const refused = await ann.batch({
        inserted: [
          { title: 'b', tags: [1] },
          { title: 'c', pinned: true },
        ],
      });
      assert.deepEqual(refusal(refused), [422, '#/inserted/1/pinned No.']);
      // The other table's constraint is not the fault of this row's title.
      assert.deepEqual(refusal(await ann.create({ title: 'a' })), [500]);
      assert.match(`${errors[0].message} ${errors[0].cause.message}`, /afterWrite hook.*(unique|duplicate)/i);
      assert.deepEqual([await audited(), await links(), (await ann.list()).body.total], [['a'], [], 1]);
    });

    test('what a hook writes to other rows of a batch is no conflict, and is in the reply', async () => {
      const no = engine === 'SQLite' ? 0 : false;
      const { ann } = usersOf(store, {
        hooks: {
          async afterWrite({ transaction, values, row }) {
            if (values.pinned) {
              await transaction.updateTable('posts').set({ pinned: no }).where('id', '<>', row.id).execute();
            }
          },
        },
      });
      const rows = [await made(ann, 'a', { pinned: true }), await made(ann, 'b'), await made(ann, 'c')];
      const { body } = await ann.batch({
        updated: [
          { ...rows[1], pinned: true },
          { ...rows[2], pinned: true },
          { ...rows[0], title: 'A' },
        ],
      });
      assert.deepEqual(
        body.updated.map(({ title, pinned }) => `${title} ${pinned}`),
        ['b false', 'c true', 'A false'],
      );
      assert.equal((await ann.batch({ updated: body.updated })).status, 200);
      assert.equal((await ann.batch({ updated: [rows[0]] })).status, 412);
    });

    test('a delete is reported only if it is stored, though a hook has caught a database error', async () => {
      const afterWrite = ({ transaction }) =>
        transaction
          .selectFrom('absent')
          .selectAll()
          .execute()
          .catch(() => {});
      const row = await made(usersOf(store).ann, 'a');
      const { ann } = usersOf(store, { hooks: { afterWrite } });
      assert.deepEqual(
        [(await ann.delete(row)).status, (await ann.list()).body.total],
        engine === 'PostgreSQL' ? [500, 1] : [204, 0],
      );
    });

    if (engine !== 'SQLite') {
      test('a write whose hook loses a deadlock runs again', async () => {
        await db
          .insertInto('audit')
          .values([{ title: 'x' }, { title: 'y' }])
          .execute();
        const { promise: bothLocked, resolve } = Promise.withResolvers();
        let runs = 0;
        const { ann } = usersOf(store, {
          hooks: {
            async beforeWrite({ transaction, values }) {
              const lock = (title) =>
                transaction.selectFrom('audit').select('id').where('title', '=', title).forUpdate().execute();
              await lock(values.title[0]);
              if (++runs === 2) resolve();
              await bothLocked;
              await lock(values.title[1]);
            },
          },
        });
        const replies = await Promise.all(['xy', 'yx'].map((title) => ann.create({ title })));
        assert.deepEqual(
          [replies.map(({ status }) => status), runs > 2, (await ann.list()).body.total],
          [[201, 201], true, 2],
        );
      });
    }

    test('a junction table gets only the changed choices', async () => {
      const { ann, bob } = usersOf(store, { softDelete: undefined });
      const [row, other] = [await made(ann, 'a', { tags: [3, 1, 3] }), await made(ann, 'b', { tags: [9] })];
      assert.deepEqual(row.tags, [1, 3]);
      await db.updateTable('post_tags').set({ note: 'kept' }).execute();
      const { body } = await bob.update(row, { tags: [3, 2] });
      assert.deepEqual(await links(), [
        [2, null],
        [3, 'kept'],
        [9, 'kept'],
      ]);
      assert.equal((await ann.update(row, { tags: [] })).status, 412);
      assert.deepEqual(refusal(await ann.batch({ updated: [{ ...body, title: 'x', tags: [1, 999] }] })), [
        422,
        '#/updated/0/tags There is no such item.',
      ]);
      assert.deepEqual((await ann.list()).body.rows, [body, other]);
      await ann.delete(body);
      assert.deepEqual(await links(), [[9, 'kept']]);
      assert.deepEqual([(await ann.update(other, { tags: [] })).body.tags, await links()], [[], []]);
    });

    test('a junction table costs a statement for 200 rows or choices', async () => {
      const { ann } = usersOf(store);
      const count = async (pattern, send) => {
        statements.length = 0;
        return [await send(), statements.filter((text) => pattern.test(text)).length];
      };
      const tags = Array.from({ length: 450 }, (_, index) => index + 1);
      const [row, inserts] = await count(/into .post_tags/, () => made(ann, 'all', { tags }));
      await ann.batch({ inserted: tags.slice(0, 30).map((tag) => ({ title: 'one', tags: [tag] })) });
      const [{ body }, reads] = await count(/post_tags/, () => ann.list());
      const [, deletes] = await count(/delete .*post_tags/, () => ann.update(row, { tags: [] }));
      assert.deepEqual(
        body.rows.map((each) => each.tags),
        [tags, ...tags.slice(0, 30).map((tag) => [tag])],
      );
      assert.deepEqual([inserts, reads, deletes], [3, 1, 3]);
    });
  });
}

describe('a hook', () => {
  const failureOf = async (beforeWrite, send = (api, row) => api.update(row, { title: 'b' })) => {
    const { ann, errors } = usersOf(memoryStore([{ id: 1, title: 'a', pinned: false, tags: [1] }]), {
      hooks: { beforeWrite },
    });
    const row = await ann.read(1);
    assert.equal((await send(ann, row)).status, 500);
    assert.deepEqual(await ann.read(1), row);
    return (errors[0].cause ?? errors[0]).message;
  };

  test('is told of a change that would be lost', async () => {
    assert.match(await failureOf(() => ({ titel: 'x' })), /beforeWrite names "titel"/);
    assert.match(await failureOf(() => ({ id: 2 })), /cannot change the key/);
    assert.match(await failureOf(() => false), /must return the values/);
    assert.match(await failureOf(({ values }) => void (values.title = 'x')), /read only/);
    assert.match(await failureOf(({ stored }) => void stored.tags.push(2)), /not extensible/);
    assert.match(
      await failureOf(
        () => ({ title: 'x' }),
        (api, row) => api.delete(row),
      ),
      /for a delete/,
    );
  });

  test('cannot name a hidden field, or move a row out of its scope', async () => {
    const { ann } = usersOf(memoryStore(), {
      authorize: () => ({ hidden: ['slug'], scope: [{ field: 'pinned', op: 'eq', value: false }] }),
      hooks: {
        beforeWrite({ values }) {
          if (values.title === 'a') throw new Refusal({ slug: 'The slug is taken.' });
          return { pinned: true };
        },
      },
    });
    assert.deepEqual(refusal(await ann.create({ title: 'a' })), [422, '# This value is not allowed.']);
    assert.equal((await ann.create({ title: 'b' })).status, 403);
  });
});

test('a setting that cannot work is reported', async (context) => {
  const cases = [
    [{ hooks: { beforeSave() {} } }, /hooks has no setting "beforeSave"/],
    [{ hooks: { afterWrite: true } }, /must be a function/],
    [{ stamps: { modifiedAt: 'at' } }, /stamps has no setting "modifiedAt"/],
    [{ stamps: { updatedBy: 'by' } }, /need user/],
    [{ stamps: { ...stamps, userName: 'nobody' } }, /userName names "nobody"/],
    [{ stamps: { ...stamps, updatedBy: 'title' } }, /"title", so it must be read-only/],
    [{ softDelete: true }, /softDelete must be the name of a field/],
    [{ softDelete: 'slug' }, /"slug" must hold a time/],
  ];
  for (const [options, message] of cases) assert.throws(() => usersOf(memoryStore(), options), message);

  const warn = context.mock.method(console, 'warn', () => {});
  const { ann, errors } = usersOf(memoryStore(), {
    softdelete: 'x',
    stamps: { ...stamps, user: () => undefined },
  });
  assert.match(warn.mock.calls[0].arguments[0], /crudHandler has no setting "softdelete"/);
  assert.equal((await ann.create({ title: 'a' })).status, 500);
  assert.match(errors[0].message, /stamps.user must return/);

  const { db } = setUps.SQLite;
  assert.throws(
    () => sqlStore(db, 'posts', { junctions: { tags: { table: 'post_tags' } } }),
    /foreignKey and itemKey/,
  );
  const wrong = usersOf(sqlStore(db, 'posts', { junctions: { title: junctions.tags } }));
  await wrong.ann.list();
  assert.match(wrong.errors[0].message, /"title" to be an array/);
});
