import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as fc from 'fast-check';
import { adapters, registerAdapter } from '../../src/server-adapters/index.ts';
import { joinName, nameOfRow, rowMatcher } from '../../src/server-adapters/names.ts';
import { fromFieldValue } from '../../src/values/field-value.ts';
import { exactNumber } from '../../src/values/number.ts';
import { getPath, withPath } from '../../src/values/path.ts';

const word = fc.stringMatching(/^[a-zA-Zé][\w$é]{0,6}$/);

for (const [server, adapter] of Object.entries(adapters)) {
  test(`${server}: a name that is taken apart and put together again is the same`, () => {
    const path = fc
      .array(word, { minLength: 1, maxLength: 3 })
      .map((steps) => steps.reduce(adapter.fieldName));
    fc.assert(
      fc.property(path, fc.nat(), path, (list, index, field) => {
        const name = joinName(adapter, nameOfRow(adapter, list, String(index), false), field);
        assert.deepEqual(rowMatcher(adapter, list)(name), { index: String(index), field });
        assert.equal(rowMatcher(adapter, `x${list}`)(name), undefined);
      }),
      { seed: 3, numRuns: 200 },
    );
  });
}

test('unusual steps keep their spelling', () => {
  for (const [adapter, name] of [
    [adapters.php, 'lines[0][a.b]'],
    [adapters.php, 'lines[0][tags][]'],
    [adapters.rails, 'lines_attributes[0][due(1i)]'],
    [adapters.aspnet, 'lines[0].Attributes[color]'],
    [adapters.django, 'lines-0-photo-clear'],
  ]) {
    const { index, field } = rowMatcher(adapter, 'lines')(name);
    assert.equal(joinName(adapter, nameOfRow(adapter, 'lines', index, false), field), name);
  }
});

test('an incomplete adapter is refused by name', () => {
  assert.throws(() => registerAdapter('half', { rowName: String }), /"half" needs a fieldName function/);
});

test('exactNumber gives back any float, and nothing that a float would alter', () => {
  fc.assert(
    fc.property(
      fc.double({ noNaN: true, noDefaultInfinity: true }),
      (number) => exactNumber(String(number)) === number,
    ),
    { seed: 4 },
  );
  assert.deepEqual(['2.50', '007', '.5'].map(exactNumber), [2.5, 7, 0.5]);
  for (const text of [
    '9007199254740993',
    '0.1234567890123456789',
    '1e999',
    '1e-999',
    '12abc',
    '1,5',
    '0x10',
    '',
  ]) {
    assert.equal(exactNumber(text), undefined, text);
  }
});

test('an edited value takes its sample’s type only where that is exact', () => {
  const date = new Date('2026-03-29');
  assert.deepEqual(
    [
      ['3', 1],
      ['', 1],
      ['x', 1],
      ['007', 'a'],
      ['2026-03-29', date],
      ['2026-02-30', date],
      [['1'], [2]],
      ['9007199254740993', 1n],
    ].map(([value, sample]) => fromFieldValue(value, sample)),
    [3, null, 'x', '007', date, '2026-02-30', [1], 9007199254740993n],
  );
});

test('a path never reaches a prototype', () => {
  assert.equal(getPath({}, 'constructor.name'), undefined);
  assert.deepEqual(withPath({}, '__proto__.polluted', true), {});
  assert.equal({}.polluted, undefined);
});
