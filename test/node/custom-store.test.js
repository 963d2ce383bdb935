// A store that knows only the built package's public names gets all that the handler offers.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { crudHandler, Refusal } from 'mv-controls/server';
import ts from 'typescript';
import { z } from 'zod';
import { clientOf, refusal } from '../support/client.js';
import { mapStore } from '../support/map-store.ts';

function start() {
  const store = mapStore('title');
  const as = (user) =>
    clientOf(
      crudHandler({
        path: '/notes',
        store,
        schema: z.object({ title: z.string(), team: z.int() }),
        display: 'title',
        authorize: () => ({ scope: [{ field: 'team', op: 'eq', value: user === 'Eve' ? 2 : 1 }] }),
        stamps: { updatedAt: 'at', updatedBy: 'by', user: () => user },
        softDelete: 'deletedAt',
        hooks: {
          afterWrite({ transaction, operation, row }) {
            transaction.log.push(`${operation} ${row.title}`);
            if (row.title === 'Bad') throw new Refusal({ title: 'No.' });
          },
        },
      }),
    );
  return { store, ann: as('Ann'), bob: as('Bob'), eve: as('Eve') };
}

test('the public types are enough for a store, and give the hooks its transaction', () => {
  const program = ts.createProgram(['test/support/typed-handlers.ts'], {
    strict: true,
    module: ts.ModuleKind.NodeNext,
    allowImportingTsExtensions: true,
    noEmit: true,
    skipLibCheck: true,
    types: [],
  });
  const errors = ts.getPreEmitDiagnostics(program);
  assert.deepEqual(
    errors.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n')),
    [],
  );
});

test('a custom store is searched, sorted and paged within a scope', async () => {
  const { ann, eve } = start();
  await ann.batch({ inserted: ['Tea', 'Jam', 'Green tea', 'Teapot'].map((title) => ({ title })) });
  await eve.create({ title: 'Iced tea' });
  const { body } = await ann.list({
    search: 'TEA',
    sort: [{ field: 'title', direction: 'desc' }],
    page: 2,
    pageSize: 2,
  });
  assert.partialDeepStrictEqual(body, { total: 3, rows: [{ id: 3, title: 'Green tea', by: 'Ann' }] });
  assert.deepEqual(await eve.read('$suggestions'), [{ value: 5, display: 'Iced tea' }]);
  assert.equal((await eve.update(body.rows[0], { title: 'Mine' })).status, 404);
});

test('a custom store gets versions, stamps, soft deletes, retries and rollbacks', async () => {
  const { store, ann, bob } = start();
  const [{ body: row }, again] = await Promise.all([1, 2].map(() => ann.create({ title: 'Tea' }, 'once')));
  assert.deepEqual(again.body, row);
  assert.deepEqual(refusal(await ann.create({ title: 'Tea' })), [
    422,
    '#/title Another row has this value already.',
  ]);
  const { body } = await bob.update(row, { title: 'Jam' });
  assert.partialDeepStrictEqual((await ann.delete(row)).body, {
    status: 412,
    changedBy: 'Bob',
    changedAt: body.at,
  });
  assert.deepEqual(refusal(await ann.batch({ deleted: [body], inserted: [{ title: 'Bad' }] })), [
    422,
    '#/inserted/0/title No.',
  ]);
  assert.deepEqual([(await ann.delete(body)).status, (await ann.list()).body.total], [204, 0]);
  assert.deepEqual(store.log(), ['create Tea', 'update Jam', 'delete Jam']);
});
