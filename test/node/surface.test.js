import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { surface } from '../../scripts/surface.js';

test('the public surface is that of public-surface.txt', () => {
  const [promised, offered] = [
    new Set(readFileSync('public-surface.txt', 'utf8').trim().split('\n')),
    new Set(surface()),
  ];
  assert.deepEqual(
    [...promised.difference(offered)],
    [],
    'These are gone or have changed, which may break users.',
  );
  assert.deepEqual(
    [...offered.difference(promised)],
    [],
    'These are new. To promise them, run: npm run surface',
  );
});
