import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as fc from 'fast-check';
import { changesOf, dataOf } from '../../src/store/data.ts';
import { RowStore } from '../../src/store/row-store.ts';
import { ListedRows } from '../../src/query/listed-rows.ts';
import { identity, Order } from '../../src/query/order.ts';
import { findRows } from '../../src/query/run.ts';
import { finish } from '../../src/query/work.ts';

const WORDS = [null, '', 'a', 'A', 'á', 'ä', 'Ä', 'a\u0308', 'b', 'Z', 'z', 'ß', 'ss', '10', '9'];

function rowsOf(length, seed) {
  const random = (below) => (seed = (seed * 48271) % 2147483647) % below;
  return Array.from({ length }, (_, id) => ({
    id,
    text: WORDS[random(WORDS.length)],
    number: random(9) ? random(50) - 25 : null,
  }));
}

function fullySorted(rows, sort, locale) {
  const { compare } = new Intl.Collator(locale);
  const by = ({ field, direction }, { [field]: a }, { [field]: b }) =>
    (direction === 'asc' ? 1 : -1) *
    (a === null || b === null ? (b === null) - (a === null) : field === 'text' ? compare(a, b) : a - b);
  return rows.toSorted((a, b) => sort.reduce((order, clause) => order || by(clause, a, b), 0));
}

const fieldsIn = (locale) => ({ locale, kindOf: (field) => (field === 'text' ? 'text' : 'number') });
const clause = fc.record({
  field: fc.constantFrom('text', 'number'),
  direction: fc.constantFrom('asc', 'desc'),
});
const sorts = fc.array(clause, { minLength: 1, maxLength: 2 });
const seeds = fc.integer({ min: 1, max: 1e6 });

test('wherever it is looked at, and however often it is interrupted, the order is that of a full stable sort', () => {
  const property = fc.property(
    seeds,
    sorts,
    fc.constantFrom('de', 'sv'),
    fc.array(fc.nat(), { maxLength: 20 }),
    (seed, sort, locale, looks) => {
      const rows = rowsOf(seed % 25_000, seed);
      const expected = fullySorted(rows, sort, locale);
      const order = finish(findRows(rows, { sort }, fieldsIn(locale)));
      const preparing = order.prepare();
      for (const look of rows.length > 0 ? looks : []) {
        const position = look % rows.length;
        preparing.next();
        if (look % 2) assert.equal(rows[order.at(position)], expected[position]);
        else assert.equal(order.positionOf(expected[position].id), position);
      }
      assert.ok(expected.every((row, position) => rows[order.at(position)] === row));
    },
  );
  fc.assert(property, { seed: 6, numRuns: 30 });
});

test('the first rows cost little more than one comparison each', () => {
  let count = 0;
  const key = (row) => (row * 7919) % 100_003;
  const order = new Order(identity(100_000), (a, b) => (count++, key(a) - key(b)));
  for (let position = 0; position < 30; position++) order.at(position);
  assert.ok(count < 150_000, `${count} comparisons`);
});

test('rows stay in their places through inserts, edits and deletes, and the given array is left alone', () => {
  const steps = fc.array(fc.tuple(fc.nat(3), fc.nat()), { maxLength: 25 });
  const property = fc.property(seeds, sorts, steps, (seed, sort, actions) => {
    const given = Object.freeze(rowsOf(400, seed));
    const filter = [{ field: 'id', op: 'ge', value: 50 }];
    const store = new RowStore();
    const rows = new ListedRows(store);
    store.load(given);
    store.subscribe((update) => rows.follow(update));
    rows.show(finish(findRows(given, { filter, sort }, fieldsIn('en'))));
    const listed = fullySorted(given.slice(50), sort, 'en');
    for (const [kind, number] of actions) {
      const [position, row] = [number % listed.length, { id: -1 - number }];
      const id = rows.at(position);
      const add = (data, place) => ({ op: 'insert', row: { data }, index: Infinity, ...place });
      if (kind === 0) store.apply([add(row, { index: store.order.indexOf(id), position })], 'add');
      else if (kind === 1) store.apply([{ op: 'set', row: id, field: 'id', value: String(row.id) }], 'edit');
      else if (kind === 2) store.apply([{ op: 'delete', row: id }], 'delete');
      else {
        store.apply([add(row)], 'add');
        // Neither a paste nor a delete leaves a trace once it is undone.
        for (const changes of [[add({}), add({})], [{ op: 'delete', row: id }]]) {
          store.apply(changes, 'edit', { undoable: true });
          store.travel('undo');
        }
      }
      listed.splice(
        kind === 3 ? listed.length : position,
        Number(kind === 1 || kind === 2),
        ...(kind === 2 ? [] : [kind === 1 ? { ...listed[position], ...row } : row]),
      );
    }
    assert.deepEqual(
      rows.all(true).map((id) => dataOf(store.peek(id))),
      listed,
    );
    const { inserted, deleted } = changesOf(store);
    assert.deepEqual(
      [rows.length, store.length],
      [listed.length, given.length + inserted.length - deleted.length],
    );
  });
  fc.assert(property, { seed: 6, numRuns: 100 });
});
