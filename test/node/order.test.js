import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as fc from 'fast-check';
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
    const rows = new ListedRows(given);
    rows.order = finish(findRows(given, { filter, sort }, fieldsIn('en')));
    const listed = fullySorted(given.slice(50), sort, 'en');
    for (const [kind, number] of actions) {
      const [position, row] = [number % listed.length, { id: -number }];
      if (kind === 0) rows.insert(row, rows.indexAt(position));
      else if (kind === 1) rows.update(rows.indexAt(position), row);
      else if (kind === 2) rows.delete(rows.indexAt(position));
      else rows.append([row, {}]);
      if (kind === 3) rows.truncate(rows.length - 1);
      listed.splice(
        kind === 3 ? listed.length : position,
        Number(kind === 1 || kind === 2),
        ...(kind === 2 ? [] : [row]),
      );
    }
    assert.deepEqual(rows.slice(0, Infinity), listed);
    const { inserted, deleted } = rows.changes;
    assert.equal(given.length + inserted.length - deleted.length, rows.length);
  });
  fc.assert(property, { seed: 6, numRuns: 100 });
});
