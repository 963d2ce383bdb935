// Properties of drafts, for random edits by two users. DRAFT_SEED and DRAFT_RUNS choose other cases.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as fc from 'fast-check';
import { evidenceOf, wasStored } from '../../src/store/drafts/evidence.ts';
import { hasChanges } from '../../src/store/drafts/format.ts';
import { originOf } from '../../src/store/drafts/merge-draft.ts';
import { draftOf, formOf, restore, rowOf, saved, shown } from '../support/draft-form.js';

const options = {
  seed: Number(process.env.DRAFT_SEED ?? 1),
  numRuns: Number(process.env.DRAFT_RUNS ?? 1500),
};
const FIELDS = ['name', 'note'];
const BLANK = { id: '', tag: '', name: '', note: '', rows: [] };

/** Every row has a `tag` that nobody edits, by which it is found again under any key. */
const line = (id, rows = []) => ({ id, tag: id, name: `name ${id}`, note: '', rows });
const RECORD = {
  tag: 'form',
  name: 'Order',
  note: '',
  rows: [
    line('1', [line('11', [line('111')]), line('12'), line('13')]),
    line('2', [line('21')]),
    line('3'),
    line('4'),
  ],
};

const editsOf = (...kinds) =>
  fc.array(fc.record({ kind: fc.constantFrom(...kinds), a: fc.nat(99), b: fc.nat(99), c: fc.nat(99) }), {
    maxLength: 8,
  });
const edits = editsOf('set', 'set', 'add', 'delete', 'move');
const editsWithTransfers = editsOf('set', 'set', 'add', 'delete', 'move', 'transfer');

const rowsIn = (row) => [row, ...row.lists.get('rows').rows.flatMap(rowsIn)];
const pick = (items, number) => items[number % items.length];

/** A form in which `user` has made the edits. No two edits give the same text. */
function edited(user, steps, record = RECORD) {
  const form = formOf(record, BLANK);
  for (const [step, { kind, a, b, c }] of steps.entries()) {
    const all = rowsIn(form.root);
    const [row, text] = [pick(all, a), `${user} ${step}`];
    const apply = (...changes) => form.store.apply(changes, 'edit');
    const into = kind === 'move' ? row.owner : pick(all, c).lists.get('rows');
    if (kind === 'set') apply({ op: 'set', row, field: pick(FIELDS, b), value: text });
    else if (kind === 'add') {
      const added = rowOf(BLANK);
      apply({ op: 'insert', row: added, index: b % (into.length + 1), into });
      for (const field of ['tag', 'name']) apply({ op: 'set', row: added, field, value: text });
    } else if (row === form.root) continue;
    else if (kind === 'delete') apply({ op: 'delete', row });
    else if (!rowsIn(row).some((each) => each.lists.get('rows') === into)) {
      apply({ op: 'insert', row, index: b % (into.length + 1), into });
    }
  }
  return form;
}

/** The rows of a record by tag, each with the tags of the rows around it. */
function byTag(row, around = [], found = new Map()) {
  assert.ok(!found.has(row.tag), `The row "${row.tag}" is there twice.`);
  found.set(row.tag, { ...row, around });
  for (const inner of row.rows) byTag(inner, [...around, row.tag], found);
  return found;
}

const tagOf = (data) => {
  const { entry, row } = originOf(data);
  return row?.value('tag') ?? entry.base.tag;
};
const withoutKeys = (record) =>
  JSON.parse(JSON.stringify(record, (name, value) => (name === 'id' ? undefined : value)));

function checkMerge(mySteps, theirSteps, answers) {
  const mine = edited('mine', mySteps);
  const theirs = saved(edited('theirs', theirSteps));
  const form = formOf(theirs, BLANK);
  const chosen = new Map();
  const choose = ({ kind, field, mine: own, theirs: other }) => {
    const side = pick(answers, chosen.size) ? 'mine' : 'theirs';
    const subject =
      kind === 'list' ? (originOf(other[0]).store.parent?.value('tag') ?? 'form') : tagOf(own ?? other);
    chosen.set([kind, subject, ...(kind === 'value' ? [field.slice(1)] : [])].join(), side);
    return side;
  };
  assert.deepEqual(restore(form, draftOf(mine), { choose }).misfits, []);

  const [base, result] = [byTag(RECORD), byTag(shown(form.root))];
  const sides = { mine: byTag(shown(mine.root)), theirs: byTag(theirs) };
  for (const [side, other] of [
    ['mine', 'theirs'],
    ['theirs', 'mine'],
  ]) {
    const lost = (kind, ...subject) => chosen.get([kind, ...subject].join()) === other;
    /** Whether a choice has gone against the row, or one around it now or before. */
    const lostRow = (tag) =>
      [tag, ...[sides[side], base].flatMap((rows) => rows.get(tag)?.around ?? [])].some((each) =>
        lost('row', each),
      );
    // A row that I have moved into one that they have deleted shares that one's fate, if its old place is gone too.
    const isDropped = (tag) =>
      sides.mine.get(tag)?.around.some((each) => chosen.get(`row,${each}`) === 'theirs');
    const isGone = (tag) => lostRow(tag) || [tag, ...sides[side].get(tag).around].some(isDropped);

    for (const [tag, row] of sides[side]) {
      const [before, after] = [base.get(tag), result.get(tag)];
      const fields = FIELDS.filter((field) => row[field] !== (before?.[field] ?? ''));
      if (!after) assert.ok(fields.length === 0 || isGone(tag), `The row "${tag}" of ${side} is lost.`);
      for (const field of after ? fields : []) {
        assert.equal(after[field], lost('value', tag, field) ? sides[other].get(tag)[field] : row[field]);
      }
      if (!after) continue;
      if (row.around.at(-1) !== before?.around.at(-1) && !isGone(tag)) {
        assert.equal(after.around.at(-1), row.around.at(-1));
      }

      const lists = [base, sides.mine, sides.theirs, result].map((rows) =>
        rows.get(tag)?.rows.map((each) => each.tag),
      );
      const orderIn = ({ rows }) =>
        rows.map((each) => each.tag).filter((each) => lists.every((list) => list?.includes(each)));
      const hasMoved = before && String(orderIn(row)) !== String(orderIn(before));
      if (hasMoved && !lost('list', tag)) assert.deepEqual(orderIn(after), orderIn(row));
    }
    for (const tag of base.keys()) {
      const staysDeleted = !result.has(tag) || sides[side].has(tag);
      const wasKept = lostRow(tag) || sides[other].get(tag)?.around.some(lostRow);
      assert.ok(staysDeleted || wasKept, `The row "${tag}" that ${side} deleted is back.`);
    }
  }
  // Nothing is made up, and nobody is asked about a cell that only one has changed.
  for (const [tag, row] of result) {
    for (const field of FIELDS) {
      const values = [base, sides.mine, sides.theirs].map((rows) => rows.get(tag)?.[field]);
      assert.ok(values.includes(row[field]));
      if (chosen.has(['value', tag, field].join())) assert.equal(new Set(values).size, 3);
    }
  }
  return { form, theirs };
}

const answers = fc.array(fc.boolean(), { minLength: 1, maxLength: 6 });

test('for any two users’ edits, merging loses neither’s change unless a choice said so', () => {
  return fc.assert(
    fc.property(editsWithTransfers, edits, answers, (...given) => void checkMerge(...given)),
    options,
  );
});

test('one undo takes the whole merge back', () => {
  const check = (...given) => {
    const { form, theirs } = checkMerge(...given);
    form.store.travel('undo');
    assert.deepEqual(shown(form.root), theirs);
  };
  return fc.assert(fc.property(edits, edits, answers, check), options);
});

test('on the unchanged record, a draft gives the form as it was, without a question', () => {
  const check = (steps) => {
    const [before, form] = [edited('mine', steps), formOf(RECORD, BLANK)];
    restore(form, draftOf(before), { choose: assert.fail });
    assert.deepEqual(shown(form.root), shown(before.root));
  };
  return fc.assert(fc.property(editsWithTransfers, check), options);
});

test('the record tells whether a post without a reply was stored, whatever else another user has done', () => {
  const check = (steps, theirSteps) => {
    const mine = edited('mine', steps);
    const changes = draftOf(mine);
    const isStoredIn = (record) =>
      wasStored({ changes }, evidenceOf(formOf(record, BLANK), changes, 'stored'));
    assert.equal(isStoredIn(saved(mine)), hasChanges(changes));
    assert.equal(isStoredIn(RECORD), false);
    // They may have made the same move or deleted the same row, but cannot have typed the same text.
    const hasText = JSON.stringify(shown(mine.root)).includes('mine');
    if (hasText) assert.equal(isStoredIn(saved(edited('theirs', theirSteps))), false);
  };
  return fc.assert(fc.property(edits, edits, check), options);
});

test('after a stored post without a reply, only the later edits come back, and no row twice', () => {
  const check = (first, later) => {
    const mine = edited('mine', first);
    const [sent, stored] = [draftOf(mine), saved(mine)];
    const all = rowsIn(mine.root);
    for (const [step, { a, b }] of later.entries()) {
      mine.store.apply(
        [{ op: 'set', row: pick(all, a), field: pick(FIELDS, b), value: `later ${step}` }],
        'edit',
      );
    }
    const form = formOf(stored, BLANK);
    restore(form, draftOf(mine), { sent: [sent], choose: assert.fail });
    assert.deepEqual(withoutKeys(shown(form.root)), withoutKeys(shown(mine.root)));
    assert.deepEqual(
      rowsIn(form.root).filter((row) => row.value('id') === ''),
      [],
    );
  };
  return fc.assert(fc.property(edits, edits, check), options);
});

test('a rejected post that the server renders again keeps the stored values in its draft', () => {
  const check = (first, later) => {
    const posted = edited('mine', first);
    const corrected = edited('again', later, shown(posted.root));
    const form = formOf(RECORD, BLANK);
    restore(form, draftOf(corrected, draftOf(posted)), { choose: assert.fail });
    assert.deepEqual(withoutKeys(shown(form.root)), withoutKeys(shown(corrected.root)));
  };
  return fc.assert(fc.property(edits, edits, check), options);
});
