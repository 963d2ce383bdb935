import assert from 'node:assert/strict';
import { test } from 'node:test';
import { keyText } from '../../src/values/key-text.ts';

test('a key has one text, whether it comes from data or from a form', () => {
  assert.equal(keyText([7, 8n, new Date('2026-01-02'), null]), '["7","8","2026-01-02",""]');
  assert.equal(keyText(['7', '8', '2026-01-02', '']), '["7","8","2026-01-02",""]');
});

test('different keys have different texts, whatever separators they contain', () => {
  const keys = [['a,b', 'c'], ['a', 'b,c'], ['a","b', 'c'], ['a', 'b', 'c'], [''], []];
  assert.equal(new Set(keys.map(keyText)).size, keys.length);
});
