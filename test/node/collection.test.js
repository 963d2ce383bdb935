import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as fc from 'fast-check';
import { Collection } from '../../src/store/collection.ts';
import { DataReader } from '../../src/store/data.ts';
import { MAX_UNDO_STEPS } from '../../src/store/history.ts';
import { positionsOf } from '../../src/store/positions.ts';
import { mergeRows } from '../../src/store/merge.ts';
import { Row } from '../../src/store/row.ts';

function rowOf(values) {
  const row = new Row();
  for (const [field, value] of Object.entries(values)) row.addField(field, value);
  return row;
}

function collectionOf(ids, settings = {}) {
  const collection = Object.assign(new Collection(), { keyFields: ['id'] }, settings);
  const rows = ids.map((id) => rowOf({ id, text: 'a', position: `${id}0` }));
  collection.load(rows, rows);
  return collection;
}

const idsOf = ({ rows }) => rows.map((row) => row.values.get('id'));

test('two collections agree with plain arrays after any sequence of operations', () => {
  const step = fc.tuple(
    fc.constantFrom('add', 'delete', 'move', 'edit', 'undo', 'redo'),
    fc.nat(1),
    fc.nat(1),
    fc.nat(9),
    fc.nat(9),
  );
  fc.assert(
    fc.property(fc.array(step, { maxLength: 30, size: 'max' }), (steps) => {
      const loaded = [['1', '2', '3'], ['4']];
      const collections = loaded.map((ids) => collectionOf(ids));
      // One exchange there and back makes them share a history, like the model below.
      collections[1].move([collections[0].rows[0]], 0);
      collections[0].history.undo();
      collections[0].history.clear();

      const states = [loaded];
      const edited = new Set();
      let now = 0;
      for (const [time, [name, from, to, a, b]] of steps.entries()) {
        const next = structuredClone(states[now]);
        const at = a % (next[from].length || 1);
        const row = collections[from].rows[at];
        if (name === 'add') {
          next[from].splice(at, 0, `new${time}`);
          collections[from].insert(rowOf({ id: `new${time}`, text: 'a' }), at);
        } else if (name === 'delete' && row) {
          next[from].splice(at, 1);
          collections[from].remove(row);
        } else if (name === 'move' && row) {
          next[to].splice(b, 0, ...next[from].splice(at, 1));
          collections[to].move([row], b);
        } else if (name === 'edit' && row) {
          row.edit('text', b % 2 ? 'a' : 'b');
          edited[b % 2 ? 'delete' : 'add'](next[from][at]);
        } else if (name === 'undo' || name === 'redo') {
          collections[from].history[name]();
          now = Math.max(0, Math.min(states.length - 1, now + (name === 'undo' ? -1 : 1)));
        }
        if (/add|delete|move/.test(name) && JSON.stringify(next) !== JSON.stringify(states[now])) {
          states.splice(++now, Infinity, next);
        }

        for (const [index, collection] of collections.entries()) {
          const [ids, stored] = [states[now][index], loaded[index]];
          const { inserted, updated, deleted } = new DataReader(collection).changes();
          assert.deepEqual(idsOf(collection), ids);
          assert.deepEqual(
            inserted.map(({ id }) => id),
            ids.filter((id) => !stored.includes(id)),
          );
          assert.deepEqual(
            updated.map(({ id }) => id),
            ids.filter((id) => stored.includes(id) && edited.has(id)),
          );
          assert.deepEqual(
            deleted.map(({ id }) => id),
            stored.filter((id) => !ids.includes(id)),
          );
          assert.equal(collection.dirty, ids.join() !== stored.join() || ids.some((id) => edited.has(id)));
        }
      }
    }),
    { seed: 1, numRuns: 500 },
  );
});

test('positions rise with the order shown, and a delete changes none under post="changes"', () => {
  fc.assert(
    fc.property(fc.boolean(), fc.array(fc.tuple(fc.nat(2), fc.nat(9), fc.nat(9))), (changesOnly, steps) => {
      const collection = collectionOf(['1', '2', '3', '4', '5'], { orderField: 'position', changesOnly });
      for (const [kind, a, b] of steps) {
        const row = collection.rows[a % collection.rows.length];
        if (kind === 0) collection.insert(rowOf({ id: '' }), a);
        else if (row && kind === 1) collection.remove(row);
        else if (row) collection.move([row], b);
      }
      const positions = [...positionsOf(collection).values()].map(Number);
      assert.ok(positions.every((position, index) => index === 0 || position > positions[index - 1]));
      if (changesOnly && steps.every(([kind]) => kind === 1)) {
        assert.deepEqual(new DataReader(collection).changes().updated, []);
      }
    }),
    { seed: 2, numRuns: 500 },
  );
});

test('the position in a row’s template moves no stored row', () => {
  const collection = collectionOf(['1', '2'], { orderField: 'position', changesOnly: true });
  collection.insert(rowOf({ id: '', position: '0' }));
  assert.deepEqual([...positionsOf(collection).values()], ['10', '20', '21']);
});

test('an edit in a nested collection makes every collection around it dirty, until it is typed back', () => {
  const [outer, inner] = [collectionOf(['1']), collectionOf(['2'])];
  inner.parent = outer.rows[0];
  outer.rows[0].collections.set('parts', inner);
  inner.rows[0].edit('text', 'b');
  assert.equal(outer.dirty, true);
  inner.rows[0].edit('text', 'a');
  assert.equal(outer.dirty, false);
  assert.throws(() => inner.move([outer.rows[0]], 0), /into itself/);
});

test('the history forgets its oldest steps past its limit', () => {
  const collection = collectionOf([]);
  for (let step = 0; step < MAX_UNDO_STEPS + 5; step++) collection.insert(rowOf({}));
  while (collection.history.undo());
  assert.equal(collection.rows.length, 5);
});

test('merging two versions of a list loses no change of either', () => {
  const stored = [1, 2, 3].map((id) => ({ id, a: 0, b: 0 }));
  const change = fc.constantFrom({}, {}, { a: 1 }, { b: 1 }, { a: 2 }, 'delete');
  const version = (id) =>
    fc
      .tuple(fc.tuple(change, change, change), fc.boolean())
      .map(([changes, adds]) => [
        ...stored.flatMap((row, index) => (changes[index] === 'delete' ? [] : { ...row, ...changes[index] })),
        ...(adds ? [{ id, a: 9 }] : []),
      ]);
  let merges = 0;
  fc.assert(
    fc.property(version(undefined), version(4), (mine, theirs) => {
      const merged = mergeRows(stored, mine, theirs, ['id']);
      if (!merged) return;
      merges++;
      for (const side of [mine, theirs]) {
        for (const { id } of stored) {
          assert.ok(side.some((row) => row.id === id) || !merged.some((row) => row.id === id));
        }
        for (const row of side) {
          const own = merged.find(({ id }) => id === row.id);
          for (const field of ['a', 'b']) if (row[field]) assert.equal(own[field], row[field]);
        }
      }
    }),
    { seed: 3, numRuns: 300 },
  );
  assert.ok(merges > 50);
});
