import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as fc from 'fast-check';
import { defaultSide, merge } from '../../src/store/merge.ts';
import { sameData } from '../../src/values/path.ts';

/** The user's version of a record with the list `lines`. A line is the same line in all versions if it has the same `is`. */
function versionOf(lines, stored, keyFields = ['id']) {
  const rows = lines.map(({ is, ...data }) => {
    const before = stored.find(({ id }) => id !== undefined && id === data.id) ?? {};
    const values = new Map(['a', 'b'].map((field) => [field, String(data[field] ?? '')]));
    const edited = ['a', 'b'].filter((field) => data[field] !== before[field]);
    return { row: is ?? data.id ?? data, data, values, edited, lists: new Map() };
  });
  const data = { lines: rows.map((row) => row.data) };
  const edited = sameData(data.lines, stored) ? [] : ['lines'];
  return { row: 'order', data, values: new Map(), edited, lists: new Map([['lines', { keyFields, rows }]]) };
}

/** The lines that would be saved, and what the user would be asked about. */
function mergeLines(stored, mine, theirs, { sent = [], side, keyFields } = {}) {
  const asked = [];
  const choose = (difference) => {
    if (!difference.isEdited) return 'theirs';
    asked.push([difference.kind, ...difference.place.map(([, index]) => index), difference.field].join(' '));
    return side ?? defaultSide(difference);
  };
  const own = versionOf(mine, stored, keyFields);
  const bases = [{ data: { lines: stored } }, ...sent.map((lines) => versionOf(lines, stored, keyFields))];
  const { kept, lists } = merge(own, bases, { lines: theirs }, { choose });
  const dataOf = (row) => ({
    ...(row.theirs ?? row.mine.data),
    ...Object.fromEntries(row.kept.map((field) => [field, row.mine.data[field]])),
  });
  return { lines: lists.get('lines')?.map(dataOf) ?? (kept.length > 0 ? own.data.lines : theirs), asked };
}

const stored = [1, 2, 3].map((id) => ({ id, a: 0, b: 0 }));
const [one, two, three] = stored;

test('merging two versions of a list loses no change of either', () => {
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
      const { lines: merged, asked } = mergeLines(stored, mine, theirs);
      const clashes = stored.filter((was) => {
        const [my, their] = [mine, theirs].map((side) => side.find(({ id }) => id === was.id));
        return my && their ? my.a && their.a && my.a !== their.a : !sameData(my ?? their ?? was, was);
      });
      assert.equal(asked.length, clashes.length);
      if (asked.length > 0) return;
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

test('a clash is a choice for that cell alone', () => {
  const mine = [{ ...one, a: 1 }, { ...two, b: 5 }, three];
  const theirs = [{ ...one, a: 2, b: 7 }, two, { id: 4, a: 9 }];
  for (const [side, a] of Object.entries({ mine: 1, theirs: 2 })) {
    assert.deepEqual(mergeLines(stored, mine, theirs, { side }), {
      lines: [
        { id: 1, a, b: 7 },
        { ...two, b: 5 },
        { id: 4, a: 9 },
      ],
      asked: ['value 0 a'],
    });
  }
});

test('one side’s order holds for the other’s edits, and two orders are a choice', () => {
  const moved = [three, one, two];
  const edited = [one, { ...two, a: 1 }, three];
  const both = { lines: [three, one, edited[1]], asked: [] };
  assert.deepEqual(mergeLines(stored, moved, edited), both);
  assert.deepEqual(mergeLines(stored, edited, moved), both);
  assert.deepEqual(mergeLines(stored, moved, [edited[1], one, three]), { ...both, asked: ['list lines'] });
});

test('a new row that an unanswered request has added is not added again', () => {
  const is = {};
  const sent = [[...stored, { is, a: 8, b: 1 }]];
  const theirs = [...stored, { id: 4, a: 8, b: 1 }, { id: 5, a: 3, b: 3 }];
  assert.deepEqual(mergeLines(stored, [...stored, { is, a: 8, b: 2 }], theirs, { sent }), {
    lines: [...stored, { id: 4, a: 8, b: 2 }, theirs[4]],
    asked: [],
  });
  assert.deepEqual(mergeLines(stored, stored, theirs, { sent }).lines, [...stored, theirs[4]]);
});

test('a new row of the server’s that only resembles it is a choice', () => {
  const mine = [...stored, { is: {}, a: 8, b: 1 }];
  const theirs = [...stored, { id: 4, a: 8, b: 6 }];
  const added = (side) => mergeLines(stored, mine, theirs, { sent: [mine], side }).lines.slice(3);
  assert.deepEqual(added('mine'), [{ id: 4, a: 8, b: 1 }]);
  assert.deepEqual(added('theirs'), [theirs[3]]);
  assert.deepEqual(added(undefined), [theirs[3], { a: 8, b: 1 }]);
});

test('rows without keys are a choice between two lists', () => {
  const [before, mine, theirs] = [0, 1, 2].map((a) => [{ a }]);
  assert.deepEqual(mergeLines(before, mine, theirs, { keyFields: [] }), {
    lines: mine,
    asked: ['list lines'],
  });
  assert.deepEqual(mergeLines(before, mine, before, { keyFields: [] }), { lines: mine, asked: [] });
});
