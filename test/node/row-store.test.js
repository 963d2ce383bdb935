import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as fc from 'fast-check';
import { moving } from '../../src/store/change.ts';
import { changesOf, dataOf, rowsOf, savedChanges, savedRows } from '../../src/store/data.ts';
import { MAX_UNDO_STEPS } from '../../src/store/history.ts';
import { Positions } from '../../src/store/positions.ts';
import { RowState } from '../../src/store/row-state.ts';
import { RowStore } from '../../src/store/row-store.ts';

const STEP = { undoable: true };

/** A row as it is read from markup. */
function rowOf(values) {
  const row = new RowState();
  for (const [field, value] of Object.entries(values)) row.original.set(field, value);
  return row;
}

const newStore = (settings) => Object.assign(new RowStore(), { keyFields: ['id'] }, settings);

function markupStore(ids, settings) {
  const store = newStore(settings);
  const rows = ids.map((id) => rowOf({ id, text: 'a', position: `${id}0` }));
  store.loadRows(rows, rows);
  return store;
}

function dataStore(data, settings) {
  const store = newStore(settings);
  store.load(Object.freeze(data.map((row) => Object.freeze(row))));
  return store;
}

const at = (store, index) => (index < store.length ? store.get(store.order.at(index)) : undefined);
const insert = (store, row, index = Infinity) => store.apply([{ op: 'insert', row, index }], 'add', STEP);
const remove = (store, row) => store.apply([{ op: 'delete', row }], 'delete', STEP);
const move = (store, row, index) => store.apply(moving([row], store, index), 'move', STEP);
const set = (store, row, field, value, options) =>
  store.apply([{ op: 'set', row, field, value }], 'edit', options);
const idsOf = (rows) => rows.map(({ id }) => id);

const sources = {
  markup: markupStore,
  data: (ids, settings) =>
    dataStore(
      ids.map((id) => ({ id, text: 'a', position: `${id}0` })),
      settings,
    ),
};

for (const [source, storeOf] of Object.entries(sources)) {
  test(`two stores of ${source} agree with plain arrays after any sequence of operations`, () => {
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
        const stores = loaded.map((ids) => storeOf(ids));
        // One exchange there and back makes them share a history, like the model below.
        move(stores[1], at(stores[0], 0), 0);
        stores[0].travel('undo');
        stores[0].history.clear();
        const states = [loaded];
        const edited = new Set();
        let now = 0;
        for (const [time, [name, from, to, a, b]] of steps.entries()) {
          const next = structuredClone(states[now]);
          const index = a % (next[from].length || 1);
          const row = at(stores[from], index);
          if (name === 'add') {
            next[from].splice(index, 0, `new${time}`);
            insert(stores[from], rowOf({ id: `new${time}`, text: 'a' }), index);
          } else if (name === 'delete' && row) {
            next[from].splice(index, 1);
            remove(stores[from], row);
          } else if (name === 'move' && row) {
            next[to].splice(b, 0, ...next[from].splice(index, 1));
            if (JSON.stringify(next) !== JSON.stringify(states[now])) move(stores[to], row, b);
          } else if (name === 'edit' && row) {
            set(stores[from], row, 'text', b % 2 ? 'a' : 'b');
            edited[b % 2 ? 'delete' : 'add'](next[from][index]);
          } else if (name === 'undo' || name === 'redo') {
            stores[from].travel(name);
            now = Math.max(0, Math.min(states.length - 1, now + (name === 'undo' ? -1 : 1)));
          }
          if (/add|delete|move/.test(name) && JSON.stringify(next) !== JSON.stringify(states[now])) {
            states.splice(++now, Infinity, next);
          }
          for (const [which, store] of stores.entries()) {
            const [ids, stored] = [states[now][which], loaded[which]];
            const { inserted, updated, deleted } = changesOf(store);
            assert.deepEqual(idsOf(rowsOf(store)), ids);
            assert.deepEqual(
              idsOf(inserted),
              ids.filter((id) => !stored.includes(id)),
            );
            assert.deepEqual(
              idsOf(updated),
              ids.filter((id) => stored.includes(id) && edited.has(id)),
            );
            assert.deepEqual(
              idsOf(deleted),
              stored.filter((id) => !ids.includes(id)),
            );
            assert.equal(store.dirty, ids.join() !== stored.join() || ids.some((id) => edited.has(id)));
          }
        }
        for (const store of stores) store.apply([{ op: 'reset' }], 'reset');
        for (const [which, store] of stores.entries()) assert.deepEqual(idsOf(rowsOf(store)), loaded[which]);
      }),
      { seed: 1, numRuns: 500 },
    );
  });

  test(`positions of ${source} rise with the order shown, and a delete changes none under post="changes"`, () => {
    fc.assert(
      fc.property(fc.boolean(), fc.array(fc.tuple(fc.nat(2), fc.nat(9), fc.nat(9))), (changesOnly, steps) => {
        const store = storeOf(['1', '2', '3', '4', '5'], { orderField: 'position', changesOnly });
        for (const [kind, a, b] of steps) {
          const row = at(store, a % store.length);
          if (kind === 0) insert(store, rowOf({ id: '' }), a);
          else if (row && kind === 1) remove(store, row);
          else if (row) move(store, row, b);
        }
        const positions = rowsOf(store).map(({ position }) => Number(position));
        assert.ok(positions.every((position, index) => index === 0 || position > positions[index - 1]));
        if (changesOnly && steps.every(([kind]) => kind === 1)) {
          assert.deepEqual(changesOf(store).updated, []);
        }
      }),
      { seed: 2, numRuns: 500 },
    );
  });
}

test('undo and redo walk through exactly the states that edits, adds, deletes and pastes have made', () => {
  const step = fc.tuple(
    fc.constantFrom('edit', 'paste', 'add', 'delete', 'undo', 'redo'),
    fc.nat(9),
    fc.nat(2),
  );
  fc.assert(
    fc.property(fc.array(step, { maxLength: 40, size: 'max' }), (steps) => {
      const given = [0, 1, 2].map((id) => ({ id, n: id }));
      const store = dataStore(given);
      const states = [given];
      let now = 0;
      for (const [time, [name, a, n]] of steps.entries()) {
        const rows = states[now];
        const index = a % rows.length;
        let next = rows;
        if (name === 'undo' || name === 'redo') {
          store.travel(name);
          now = Math.max(0, Math.min(states.length - 1, now + (name === 'undo' ? -1 : 1)));
        } else if (name === 'add') {
          next = rows.toSpliced(a, 0, { id: 10 + time, n });
          insert(store, { data: { id: 10 + time, n } }, a);
        } else if (name === 'paste') {
          next = rows.map((row) => ({ ...row, n }));
          store.apply(
            store.order.toArray().map((row) => ({ op: 'set', row, field: 'n', value: String(n) })),
            'edit',
            STEP,
          );
        } else if (rows.length > 0 && name === 'delete') {
          next = rows.toSpliced(index, 1);
          remove(store, at(store, index));
        } else if (rows.length > 0) {
          next = rows.with(index, { ...rows[index], n });
          // Two key presses in one visit to a field.
          const options = { undoable: true, group: {} };
          for (const value of ['77', String(n)]) set(store, at(store, index), 'n', value, options);
        }
        if (JSON.stringify(next) !== JSON.stringify(rows)) states.splice(++now, Infinity, next);
        assert.deepEqual(rowsOf(store), states[now]);
        assert.deepEqual(
          [store.history.can('undo'), store.history.can('redo')],
          [now > 0, now < states.length - 1],
        );
      }
    }),
    { seed: 4, numRuns: 500 },
  );
});

test('a store has a state only for the rows that were changed, and gives the others back as they came', () => {
  const data = Array.from({ length: 100_000 }, (_, id) => ({ id, name: 'a' }));
  const store = dataStore(data);
  store.release(store.get(5));
  set(store, 70_000, 'name', 'b');
  const rows = rowsOf(store);
  assert.deepEqual(
    [store.states.size, rows[5] === data[5], rows[70_000]],
    [1, true, { id: 70_000, name: 'b' }],
  );
});

test('a value that only looks different from the stored one is no edit', () => {
  const columnsOf = () => [{ field: 'price', type: 'decimal' }];
  const store = dataStore([{ id: 1, price: 2.5, note: null, active: 1 }], { columnsOf });
  for (const [field, value] of Object.entries({ price: '2.50', note: '', active: true })) {
    set(store, 0, field, value, STEP);
  }
  assert.deepEqual([store.dirty, store.history.can('undo')], [false, false]);
});

test('changes survive JSON, and apply by key to another loading of the same rows', () => {
  const changes = [
    { op: 'set', row: { key: ['2'] }, field: 'name', value: 'Honey' },
    { op: 'delete', row: { key: ['1'] } },
    { op: 'insert', row: { data: { name: 'Oil' } }, index: 0 },
  ];
  const store = dataStore([
    { id: 2, name: 'Jam' },
    { id: 1, name: 'Tea' },
  ]);
  const updates = [];
  store.subscribe((update) => updates.push(update));
  store.apply(JSON.parse(JSON.stringify(changes)), 'edit', STEP);
  assert.deepEqual([rowsOf(store), updates.length], [[{ name: 'Oil' }, { id: 2, name: 'Honey' }], 1]);
  store.travel('undo');
  assert.equal(store.dirty, false);
});

test('a change for a row that does not exist is refused, with all that came with it', () => {
  const store = dataStore([{ id: 1, name: 'Tea' }]);
  const changes = [
    { op: 'set', row: 0, field: 'name', value: 'Jam' },
    { op: 'delete', row: { key: ['9'] } },
  ];
  assert.throws(() => store.apply(changes, 'edit'), /no row \{"key":\["9"\]\}/);
  assert.equal(store.dirty, false);
});

test('unsaved work outlasts other pages, and finds its place again by key', () => {
  const pageOf = (...ids) => ids.map((id) => ({ id, name: 'a' }));
  const store = dataStore(pageOf(1, 2, 3), { isPage: true });
  const turnTo = (...ids) => store.load(pageOf(...ids), { held: [...store.touched, ...store.deleted] });
  set(store, 1, 'name', 'b');
  remove(store, 2);
  insert(store, { data: { name: 'new' } });
  const changes = changesOf(store);
  turnTo(4, 5);
  assert.deepEqual([idsOf(rowsOf(store)), changesOf(store)], [[2, 4, 5, undefined], changes]);
  turnTo(1, 2, 3);
  assert.deepEqual([idsOf(rowsOf(store)), changesOf(store)], [[1, 2, undefined], changes]);
});

test('a saved edit can be undone after its row has left the page', () => {
  const store = dataStore([{ id: 1, name: 'Tea' }], { isPage: true });
  const row = store.get(0);
  set(store, row, 'name', 'Chai', STEP);
  store.apply([{ op: 'stored', row, data: dataOf(row) }], 'save');
  assert.deepEqual([store.dirty, savedChanges(store).updated], [false, [{ id: 1, name: 'Chai' }]]);
  store.load([{ id: 2, name: 'Jam' }], { keepsHistory: true });
  store.travel('undo');
  assert.deepEqual([changesOf(store).updated, idsOf(savedRows(store))], [[{ id: 1, name: 'Tea' }], [1, 2]]);
});

test('the position in a row’s template moves no stored row', () => {
  const store = markupStore(['1', '2'], { orderField: 'position', changesOnly: true });
  insert(store, rowOf({ id: '', position: '0' }));
  assert.deepEqual(
    store.rows.map((row) => Positions.of(store).at(row)),
    ['10', '20', '21'],
  );
});

test('an edit in a nested list makes every list around it dirty, until it is typed back', () => {
  const [outer, inner] = [markupStore(['1']), markupStore(['2'])];
  inner.parent = at(outer, 0);
  inner.parent.lists.set('parts', inner);
  set(inner, at(inner, 0), 'text', 'b');
  assert.equal(outer.dirty, true);
  set(inner, at(inner, 0), 'text', 'a');
  assert.equal(outer.dirty, false);
  assert.throws(() => move(inner, at(outer, 0), 0), /into itself/);
});

test('the history forgets its oldest steps past its limit', () => {
  const store = markupStore([]);
  for (let step = 0; step < MAX_UNDO_STEPS + 5; step++) insert(store, rowOf({}));
  while (store.travel('undo').length > 0);
  assert.equal(store.length, 5);
});
