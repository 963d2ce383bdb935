// Rights on derived and nested values.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { z } from 'zod';
import { crudHandler, memoryStore, readPost } from '../../src/server/index.ts';
import { clientOf, refusal } from '../support/client.js';

const of = (...fields) => ({ version: 1, fields });
const boss = { visibleTo: ['boss'] };

/** `as` gives a client with that grant, and `stored` reads a field of the row with all that the store holds in it. */
function start(schema, row, options) {
  const store = memoryStore([{ id: 1, ...row }]);
  const client = (own) => clientOf(crudHandler({ path: '/rows', store, authorize: () => true, ...own }));
  const anything = z.union([z.looseObject({}), z.array(z.any())]).nullable();
  return {
    as: (grant = {}) => client({ schema, authorize: () => grant, ...options }),
    stored: async (field) => (await client({ schema: z.object({ [field]: anything }) }).read(1))[field],
  };
}
const change = async (api, values) => api.update(await api.read(1), values);

describe('what is derived from a hidden field', () => {
  const lookup = { itemsUrl: '/diagnoses', displayField: 'diagnosis' };
  const models = {
    definition: [of({ field: 'name' }, { field: 'diagnosisId', type: 'integer', ...lookup })],
    'zod schema': [
      z.object({ name: z.string(), diagnosisId: z.int().meta({ 'x-mv': lookup }).nullable() }),
      { readonly: { diagnosis: z.string() } },
    ],
  };
  for (const [name, [schema, options]] of Object.entries(models)) {
    test(`is not sent, searched, grouped or suggested, with a ${name}`, async () => {
      const row = { name: 'Ann', diagnosisId: 7, diagnosis: 'Gout' };
      const api = start(schema, row, { ...options, display: 'diagnosis' }).as({ hidden: ['diagnosisId'] });
      const replies = [await api.read(1), await api.read('$definition'), await api.read('$suggestions')];
      assert.doesNotMatch(JSON.stringify(replies), /diagnos|gout/i);
      assert.equal((await api.list({ search: 'gout' })).body.total, 0);
      assert.equal((await api.list({ group: ['diagnosis'] })).status, 400);
    });
  }

  test('is not named by an error, at any depth', async () => {
    const fields = [
      { field: 'cost', type: 'decimal', required: true, ...boss },
      { field: 'price', type: 'decimal', minField: 'cost' },
    ];
    const schema = of(...fields, { field: 'lines', type: 'list', fields });
    const api = start(schema, { cost: 5, price: 6, lines: [] }).as();
    assert.deepEqual(refusal(await change(api, { price: 4, lines: [{ price: 1 }] })), [
      422,
      '#/price This value is not allowed.',
      '# This value is not allowed.',
    ]);
  });
});

describe('a protected value', () => {
  const pay = (...fields) => ({
    field: 'by',
    variants: [
      { value: 'card', fields },
      { value: 'cash', fields: [] },
    ],
  });
  const limit = { field: 'limit', type: 'integer', default: 0, ...boss };

  test('survives when a group changes its variant, and changes back', async () => {
    const fields = [pay(limit, { field: 'fee', editableBy: ['boss'] }, { field: 'ref', readonly: true })];
    const card = { by: 'card', limit: 900, fee: 'none', ref: 'r' };
    const { as, stored } = start(of({ field: 'pay', type: 'group', fields }), { pay: card });
    for (const by of ['cash', 'card']) assert.equal((await change(as(), { pay: { by } })).body.pay.by, by);
    assert.deepEqual(await stored('pay'), card);
  });

  test('stops a row from changing to a type without it, and is not named', async () => {
    const direct = start(of(pay(limit)), { by: 'card', limit: 900 }).as();
    assert.deepEqual(refusal(await change(direct, { by: 'cash' })), [403, '# This value is not allowed.']);
    const terms = { field: 'terms', type: 'group', fields: [limit] };
    const nested = start(of(pay(terms)), { by: 'card', terms: { limit: 900 } }).as();
    assert.equal((await change(nested, { by: 'cash' })).status, 403);
  });

  test('stays when the user sends a variant that only others may choose', async () => {
    const fields = [{ ...pay({ field: 'number' }), editableBy: ['boss'] }];
    const { as, stored } = start(of({ field: 'pay', type: 'group', fields }), {
      pay: { by: 'card', number: '1' },
    });
    await change(as(), { pay: { by: 'cash' } });
    assert.deepEqual(await stored('pay'), { by: 'card', number: '1' });
  });

  test('is hidden though another variant has an open field of its name', async () => {
    const variants = [
      { value: 'secret', fields: [{ field: 'note', ...boss }] },
      { value: 'open', fields: [{ field: 'note' }] },
    ];
    const schema = of({ field: 'kind', variants });
    assert.equal('note' in (await start(schema, { kind: 'secret', note: 'x' }).as().read(1)), false);
    assert.deepEqual(readPost('kind=secret&note=y', schema).data, { kind: 'secret' });
  });

  test('stays with its row in a list without a key, or the write is refused', async () => {
    const schema = of({ field: 'lines', type: 'list', fields: [{ field: 'name' }, limit] });
    const lines = ['a', 'b', 'c'].map((name, index) => ({ name, limit: index + 1 }));
    const { as, stored } = start(schema, { lines });
    const save = (...names) => change(as(), { lines: names.map((name) => ({ name })) });
    await save('c', 'b');
    await save('c', 'B', 'd');
    assert.deepEqual((await stored('lines')).map(Object.values), [
      ['c', 3],
      ['B', 2],
      ['d', 0],
    ]);
    assert.match(refusal(await save('x')).join(), /^422,#\/lines Save the deleted rows first/);
  });

  test('can be named by its path in a grant', async () => {
    const fields = [{ field: 'id', type: 'integer' }, { field: 'name' }, { field: 'cost' }];
    const line = { id: 1, name: 'Tea', cost: 'high' };
    const { as, stored } = start(of({ field: 'lines', type: 'list', fields }), { lines: [line] });
    const api = as({ hidden: ['lines.cost'], readonly: ['lines.name'] });
    const { body } = await change(api, { lines: [{ id: 1, name: 'Jam', cost: 'low' }] });
    assert.deepEqual([body.lines, await stored('lines')], [[{ id: 1, name: 'Tea' }], [line]]);
    assert.doesNotMatch(JSON.stringify(await api.read('$definition')), /cost/);
  });
});

describe('an undeclared property of a group or a row', () => {
  const city = z.object({ city: z.string() });
  const fields = [{ field: 'city' }];
  const models = {
    definition: of(
      { field: 'home', type: 'group', optional: true, fields },
      { field: 'stops', type: 'list', fields },
    ),
    'zod schema': z.object({ home: city.strict().nullable(), stops: z.array(city) }),
  };
  const stops = [1, 2].map((id) => ({ id, city: 'Ulm', token: `t${id}` }));
  for (const [name, schema] of Object.entries(models)) {
    test(`is neither sent nor erased, with a ${name}`, async () => {
      const { as, stored } = start(schema, { home: { city: 'Ulm', token: 't' }, stops });
      assert.doesNotMatch(JSON.stringify([await as().read(1), await as().list()]), /token/);
      const { body } = await change(as(), {
        home: { city: 'Bonn' },
        stops: [{ id: 2, city: 'Bonn', token: 'mine' }],
      });
      assert.doesNotMatch(JSON.stringify(body), /token/);
      assert.deepEqual(await stored('home'), { city: 'Bonn', token: 't' });
      assert.deepEqual(await stored('stops'), [{ id: 2, city: 'Bonn', token: 't2' }]);

      assert.equal((await change(as(), { home: null })).body.home, null);
      assert.deepEqual(await stored('home'), { token: 't' });
      assert.equal((await change(as(), { stops: [] })).status, 200);
    });
  }

  test('stays with its row where the schema sorts or filters the list', async () => {
    const tidy = (rows) => rows.filter((row) => row.city).toSorted((a, b) => a.city.localeCompare(b.city));
    const schema = z.object({ stops: z.array(z.object({ id: z.int(), city: z.string() })).transform(tidy) });
    const { as, stored } = start(schema, { stops });
    const [first, second] = [
      { id: 1, city: 'Ulm' },
      { id: 2, city: 'Bonn' },
    ];
    await change(as(), { stops: [first, second] });
    assert.deepEqual(await stored('stops'), [
      { ...second, token: 't2' },
      { ...first, token: 't1' },
    ]);
    await change(as(), { stops: [{ ...second, city: '' }, first] });
    assert.deepEqual(await stored('stops'), [{ ...first, token: 't1' }]);
  });

  test('is declared by a loose object or a record', async () => {
    const schema = z.object({ home: z.looseObject({ tags: z.record(z.string(), z.int()) }) });
    const { as, stored } = start(schema, { home: { tags: { a: 1 }, extra: 1 } });
    assert.deepEqual((await as().read(1)).home, { tags: { a: 1 }, extra: 1 });
    await change(as(), { home: { tags: {} } });
    assert.deepEqual(await stored('home'), { tags: {} });
  });
});

test('a scope that mixes a condition with a group allows nothing', async () => {
  const scope = [{ field: 'name', op: 'eq', value: 'Bob', and: [] }];
  const api = start(of({ field: 'name' }), { name: 'Ann' }, { onError: () => {} }).as({ scope });
  assert.equal((await api.list()).status, 500);
});

test('$unique does not confirm the key of a row in another scope', async () => {
  const { as } = start(of({ field: 'shop' }, { field: 'code', unique: true }), { shop: 'a', code: 'X' });
  const ask = (value) =>
    as({ scope: [{ field: 'shop', op: 'eq', value }] }).read('$unique/code?value=X&key=1');
  assert.deepEqual([await ask('a'), await ask('b')], [true, false]);
});
