// The formula language, and what the server does with a model's formulas.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import * as fc from 'fast-check';
import { z } from 'zod';
import { compute, ObjectScope } from '../../src/formula/evaluate.ts';
import { FormulaError } from '../../src/formula/parse.ts';
import { Tally } from '../../src/formula/tally.ts';
import { DataFields } from '../../src/model/data-fields.ts';
import { definitionOf } from '../../src/server/definitions.ts';
import { computeFormulas, crudHandler, memoryStore, readPost } from '../../src/server/index.ts';
import { clientOf, refusal } from '../support/client.js';

const data = {
  a: 0.1,
  b: '0.2',
  blank: '',
  bad: 'abc',
  code: '007',
  yes: true,
  no: 'False',
  rate: 2,
  'Unit price': 4,
  größe: 3,
  address: { zip: 5 },
  from: '2026-01-02',
  to: '2026-11-01',
  weights: [1, 2.5],
  none: [],
  lines: [
    { n: 2, price: 1.5, rate: 10, due: '2026-03-01', done: true, parts: [{ w: 1 }, { w: 2 }] },
    { n: 3, price: null, rate: 10, due: '2026-02-01', done: false, parts: [] },
    { n: -1, price: 10, rate: 10, due: null, done: true, parts: [{ w: 6 }] },
  ],
};
const run = (source, decimals, own = data) =>
  compute({ source, decimals }, new ObjectScope(new DataFields({ data: own }))).value;

describe('the formula language', () => {
  const cases = {
    'a + b': '0.3',
    '1 + 2 * 3 - 4 / 8': '6.5',
    '-(1 - 3) * -2': '-4',
    '1 / 3 * 3': '1',
    '2 / 3': '0.666666666666667',
    '1000000 / 3': '333333.333333333',
    '1 / 3000': '0.000333333333333333',
    '12345678901234567890 * 10 + 0.01': '123456789012345678900.01',
    'round(1.005, 2)': '1.01',
    'round(-2.5)': '-3',
    'round(0.01 / 3 * 1.5, 2)': '0.01',
    'ROUND(1250, -2)': '1300',
    "this['Unit price'] * größe + address.zip": '17',
    'blank + a': '0.1',
    'blank - blank': null,
    'blank * a': null,
    'round(blank, 2)': null,
    'bad + 1': undefined,
    '1 / 0': undefined,
    'if(rate == 0, 0, 1 / 0)': undefined,
    'if(rate == 2, 7, 1 / 0)': '7',
    'if(no, 1)': null,
    'if(bad * 1, 1, 2)': undefined,
    "if(yes && !no, 'x', 'y')": 'x',
    "code == '007' && code != '7' && code == 7": true,
    "blank == '' && blank != 0 && blank < 1": true,
    'from < to && !(blank < to)': true,
    'bad > 1': undefined,
    'min(3, a, blank) + max(1, 2)': '2.1',
    'sum(lines.n)': '4',
    'sum(lines.n * lines.price)': '-7',
    'sum(lines.n * rate)': '8',
    'sum(lines.n * lines.rate)': '40',
    'sum(lines.n / 3)': '1.33333333333333333334',
    'average(lines.price)': '5.75',
    'count(lines)': '3',
    'count(lines.price)': '2',
    'count(lines.done) + count(lines.n > 2)': '3',
    'min(lines.n) * max(lines.n)': '-3',
    'min(lines.due)': '2026-02-01',
    'sum(lines.due)': undefined,
    'sum(lines.parts.w)': '9',
    'sum(lines.parts.w * lines.n)': '0',
    'average(lines.parts.w)': '3',
    'count(lines.parts)': '3',
    'max(lines.n + sum(lines.parts.w))': '5',
    'sum(weights) + count(weights)': '5.5',
    'sum(none.x) + count(none)': '0',
    'average(none.x)': null,
    'max(none.x)': null,
  };
  for (const [source, expected] of Object.entries(cases)) {
    test(`${source} gives ${expected}`, () => assert.equal(run(source), expected));
  }

  test('rounds a result to its decimals, a half away from zero', () => {
    assert.deepEqual(
      [run('2.345', 2), run('-2.345', 2), run('b', 2), run('-0.001', 2)],
      ['2.35', '-2.35', '0.20', '0.00'],
    );
  });

  const errors = {
    'a +': 'character 4: Expected expression after +',
    'a * (b': 'character 7: Unclosed (',
    'a b': 'character 3: Expected one expression',
    '': 'character 1: Expected one expression',
    'a = 1': 'character 3: Unexpected "=". Write ==',
    'a % 2': 'character 3: Expected one of the operators',
    'a ? 1 : 2': 'character 3: Write if(',
    'a + rat': 'character 5: There is no field rat.',
    'sum(lines.n + lines.nn)': 'character 15: There is no field lines.nn.',
    '1 + lines.n': 'character 5: lines.n has a value for each row',
    '2 * sum(a)': "character 5: Expected a list's field",
    'lines[0].n': 'character 6: Expected a field',
    'alert(1)': 'character 1: Expected one of the functions',
    "a.constructor.constructor('1')()": 'Expected a field',
    constructor: 'There is no field constructor.',
    'round(a, b)': 'character 1: Expected round(value, decimals)',
    ['1+'.repeat(500) + '1']: 'Expected at most 1000 characters.',
  };
  for (const [source, message] of Object.entries(errors)) {
    test(`refuses "${source.slice(0, 40)}", and names the place`, () => {
      assert.throws(
        () => run(source),
        (error) =>
          error instanceof FormulaError && (error.message.includes(message) || assert.fail(error.message)),
      );
    });
  }

  test('agrees with arithmetic in whole cents', () => {
    const cents = fc.bigInt({ min: -(10n ** 18n), max: 10n ** 18n });
    const text = (units) =>
      `${units < 0n ? '-' : ''}${String(units < 0n ? -units : units)
        .padStart(3, '0')
        .replace(/..$/, '.$&')}`;
    const property = fc.property(fc.array(fc.tuple(cents, fc.bigInt({ min: 0n, max: 9999n }))), (lines) => {
      const own = { lines: lines.map(([price, n]) => ({ price: text(price), n })) };
      const sum = lines.reduce((all, [price, n]) => all + price * n, 0n);
      assert.equal(run('sum(lines.price * lines.n) / 7 * 7', 2, own), text(sum));
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  test('throws nothing but its own error, whatever the text', () => {
    const tokens = [
      ...'+-*/(),.[]!<>?:;"\'',
      '==',
      '&&',
      ' ',
      'a',
      'lines',
      'n',
      'parts',
      'sum',
      'if',
      'round',
      'min',
      '1e999',
      '0',
      'this',
    ];
    const property = fc.property(fc.array(fc.constantFrom(...tokens), { maxLength: 12 }), (parts) => {
      try {
        run(parts.join(''));
      } catch (error) {
        assert.ok(error instanceof FormulaError, error.stack);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 5000 });
    for (const deep of ['('.repeat(499) + '1' + ')'.repeat(499), '-'.repeat(599) + '1']) assert.ok(run(deep));
  });

  test('keeps a running aggregate equal to one that starts afresh', () => {
    const value = fc.oneof(
      fc.integer({ min: -5, max: 5 }).map(String),
      fc.constantFrom(null, undefined, 'gone'),
    );
    const steps = fc.array(fc.tuple(fc.nat(5), value));
    const property = fc.property(fc.constantFrom('sum', 'min', 'max'), steps, (name, all) => {
      const [running, terms] = [new Tally(name), new Map()];
      for (const [id, own] of all) {
        terms.set(id, own === 'gone' ? undefined : { value: own, count: Number(!!own), isChanged: id === 0 });
        running.set(id, terms.get(id));
        const fresh = new Tally(name);
        for (const entry of terms) fresh.set(...entry);
        assert.deepEqual(running.total, fresh.total);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});

const money = (field, more) => ({ field, type: 'currency', ...more });
const orderWith = ({ price, total, more = [] } = {}) => ({
  version: 1,
  fields: [
    { field: 'id', type: 'integer', readonly: true },
    { field: 'note' },
    money('freight'),
    {
      field: 'lines',
      type: 'list',
      fields: [
        { field: 'id', type: 'integer', readonly: true },
        { field: 'quantity', type: 'integer' },
        money('price', price),
        money('amount', { formula: 'quantity * price' }),
        { field: 'share', type: 'percent', formula: 'amount / subtotal', displayOnly: true },
      ],
    },
    money('subtotal', { formula: 'sum(lines.amount)', displayOnly: true }),
    money('total', { formula: 'subtotal + freight', ...total }),
    ...more,
  ],
});
/** The first amount and the total are not what the formulas give. */
const stored = {
  id: 1,
  note: '',
  freight: 5,
  total: 100,
  lines: [
    { id: 1, quantity: 2, price: 1.25, amount: 2 },
    { id: 2, quantity: 1, price: 4, amount: 4 },
  ],
};
const results = ({ lines, total }) => [...lines.map(({ amount }) => amount), total];

describe('a definition with formulas', () => {
  const refuses = (fields, message) => assert.throws(() => definitionOf({ version: 1, fields }), { message });

  test('is refused for a syntax error, an unknown field or a cycle, with the field and the character', () => {
    refuses([money('a', { formula: '1 +' })], /^a: The formula "1 \+", at character 4/);
    const lines = (formula) => ({ field: 'lines', type: 'list', fields: [money('x', { formula })] });
    refuses([lines('2 * y')], /^lines\.x: .* character 5: There is no field y\.$/);
    refuses(
      [money('a', { formula: 'b' }), money('b', { formula: '1 + a' })],
      /character 5: .*own result: a → b → a\./,
    );
    refuses([lines('total'), money('total', { formula: 'sum(lines.x)' })], /own result/);
    refuses([lines('sum(lines.x)')], /own result/);
    const chain = Array.from({ length: 2000 }, (_, at) =>
      money(`f${at}`, { formula: at < 1999 ? `f${at + 1}` : '1' }),
    );
    refuses(chain, /nested too deeply/);
  });

  test('is refused for a setting that a result cannot honour', () => {
    refuses([money('a', { formula: '1', default: 2 })], /^fields\[0\]\.default/);
    refuses([money('a', { formula: '1', displayOnly: true, max: 2 })], /^fields\[0\]\.max/);
    refuses([money('a', { displayOnly: true })], /Expected a formula/);
    const showIf = { field: 'a', op: 'gt', value: 1 };
    refuses([money('a', { formula: '1', displayOnly: true }), { field: 'b', showIf }], /not displayOnly/);
  });

  test('reads formulas and static text from XML', () => {
    const xml = `<form version="1"><text class="hint">Net &amp; gross</text>
      <field name="a" type="decimal" suffix="kg"/><field name="b" formula="a &lt; 2" display-only="true"/></form>`;
    assert.deepEqual(definitionOf(xml).fields, [
      { section: '', fields: [], class: 'hint', text: 'Net & gross' },
      { field: 'a', type: 'decimal', suffix: 'kg' },
      { field: 'b', formula: 'a < 2', displayOnly: true },
    ]);
  });

  test('finds the fields of its own group first, and counts a hidden field as blank', () => {
    const fields = [
      money('net'),
      { field: 'isGift', type: 'boolean' },
      money('wrapping', { showIf: { field: 'isGift', op: 'eq', value: true } }),
      {
        field: 'box',
        type: 'group',
        fields: [money('net'), money('gross', { formula: 'net * 2 + wrapping' })],
      },
    ];
    const gross = (isGift) =>
      computeFormulas({ version: 1, fields }, { net: 100, isGift, wrapping: 3, box: { net: 1 } }).box.gross;
    assert.deepEqual([gross(true), gross(false)], [5, 2]);
  });

  test('does not let a posted result decide a condition', () => {
    const fields = [
      money('price'),
      money('rebate', { showIf: { field: 'total', op: 'lt', value: 10 } }),
      money('total', { formula: 'price - rebate' }),
    ];
    const { total } = computeFormulas({ version: 1, fields }, { price: 50, rebate: 49, total: 1 });
    assert.equal(total, computeFormulas({ version: 1, fields }, { price: 50, rebate: 49 }).total);
  });
});

describe('readPost', () => {
  const post = (more = '') =>
    new URLSearchParams(
      `freight=5&total=0.01&subtotal=1&lines[0].id=1&lines[0].quantity=3&lines[0].price=1.255&lines[0].amount=junk${more}`.replace(
        '1.255',
        '1.25',
      ),
    );

  test('computes the results again, and leaves out those that are only shown', () => {
    const { data: order, changes } = readPost(post(), orderWith());
    assert.deepEqual(order, { id: null, note: null, freight: 5, total: 8.75, lines: changes.lines.updated });
    assert.deepEqual(changes.lines.updated, [{ id: 1, quantity: 3, price: 1.25, amount: 3.75 }]);
  });

  test('validates the computed result, and not the posted one', () => {
    assert.deepEqual(Object.keys(readPost(post(), orderWith({ total: { max: 8 } })).errors), ['total']);
  });

  test('keeps a stored result whose operands are as stored', () => {
    const lines = 'lines[0].id=1&lines[0].quantity=2&lines[0].price=1.25&lines[1].id=2&lines[1].price=4';
    const read = (more) =>
      results(readPost(new URLSearchParams(`freight=5.00&${lines}&${more}`), orderWith(), { stored }).data);
    assert.deepEqual(
      [read('lines[1].quantity=1'), read('lines[1].quantity=2')],
      [
        [2, 4, 100],
        [2, 8, 15],
      ],
    );
  });

  test('leaves out a result that the post cannot give, for computeFormulas to fill in', () => {
    const partial = readPost(
      post('&linesPost=changes&linesCount=1'),
      orderWith({ total: { required: true } }),
    );
    assert.deepEqual(
      [partial.ok, 'total' in partial.data, partial.data.lines[0].amount],
      [true, false, 3.75],
    );
    const locked = readPost(post(), orderWith({ price: { readonly: true } })).data;
    assert.deepEqual(['total' in locked, locked.lines], [false, [{ id: 1, quantity: 3 }]]);
    const merged = { ...stored, lines: [{ ...stored.lines[0], quantity: 3 }, stored.lines[1]] };
    assert.deepEqual(results(computeFormulas(orderWith(), merged, stored)), [3.75, 4, 12.75]);
  });

  test('takes the formulas of a zod schema from its metadata', () => {
    const amount = z.number().meta({ 'x-mv': { formula: 'round(n / 3, 2)' } });
    const { data: own } = readPost(new URLSearchParams('n=2&amount=9'), z.object({ n: z.number(), amount }));
    assert.deepEqual(own, { n: 2, amount: 0.67 });
  });
});

describe('crudHandler', () => {
  const start = (schema = orderWith(), options) =>
    clientOf(
      crudHandler({
        path: '/orders',
        store: memoryStore([stored]),
        schema,
        authorize: () => true,
        ...options,
      }),
    );

  test('ignores the results that it is sent, and keeps the stored ones until an operand changes', async () => {
    const client = start();
    const save = async (change) => {
      const order = await client.read(1);
      const reply = await client.update(order, { total: 0, subtotal: 0, ...change(order) });
      assert.equal(reply.status, 200, JSON.stringify(reply.body));
      return results(await client.read(1));
    };
    const forged = ({ lines }) => lines.map((line) => ({ ...line, amount: 0 }));
    assert.deepEqual(await save((order) => ({ note: 'Hi', lines: forged(order).reverse() })), [4, 2, 100]);
    assert.deepEqual(await save(() => ({ freight: 6 })), [4, 2, 12]);
    assert.deepEqual(await save(({ lines }) => ({ lines: [{ ...lines[1], quantity: 4 }] })), [5, 11]);
    assert.deepEqual(Object.keys(await client.read(1)).includes('subtotal'), false);
  });

  test('computes a new row, also in a batch, and validates its results', async () => {
    const client = start(orderWith({ total: { max: 50 } }));
    const order = (quantity) => ({ freight: 1, total: 1, lines: [{ quantity, price: 0.1, amount: 0 }] });
    assert.deepEqual(results((await client.create(order(3))).body), [0.3, 1.3]);
    assert.deepEqual(results((await client.batch({ inserted: [order(7)] })).body.inserted[0]), [0.7, 1.7]);
    assert.match(refusal(await client.create(order(900))).join(), /^422,#?\/total/);
  });

  test('computes again after a hook has changed an operand', async () => {
    const client = start(orderWith(), { hooks: { beforeWrite: () => ({ freight: 20 }) } });
    assert.equal((await client.update(await client.read(1), { note: 'Hi' })).body.total, 26);
  });

  test('hides what is computed from a hidden field, and still keeps it up to date', async () => {
    const store = memoryStore([stored]);
    const schema = orderWith({ price: { visibleTo: ['boss'] } });
    const [clerk, boss] = [[], ['boss']].map((roles) =>
      start(schema, { store, authorize: () => ({ roles }) }),
    );
    const order = await clerk.read(1);
    const served = JSON.stringify([order, await clerk.read('$definition')]);
    assert.doesNotMatch(served, /price|amount|total|share/);
    await clerk.update(order, { lines: [{ ...order.lines[0], quantity: 4 }, order.lines[1]] });
    assert.deepEqual(results(await boss.read(1)), [5, 4, 14]);
    assert.match(JSON.stringify(await boss.read('$definition')), /"subtotal".*"displayOnly":true/);
  });
});
