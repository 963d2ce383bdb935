import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { budgets, measure, sizeOf } from '../../bench/sizes.js';

for (const [entry, kib] of Object.entries({ 'text-box': 14, autocomplete: 22 })) {
  test(`mv-${entry} is at most ${kib} KiB gzipped, with all that it loads`, async () => {
    const { inAll } = await sizeOf(entry);
    assert.ok(inAll <= kib * 1024, `It is ${inAll} bytes.`);
  });
}

test('mv-autocomplete is at most 33 KiB gzipped, with chips, fill and create-dialog', async () => {
  const { inAll } = await sizeOf('autocomplete-extras');
  assert.ok(inAll <= 33 * 1024, `It is ${inAll} bytes.`);
});

test('mv-view-list is at most 9 KiB gzipped, until a view comes from a URL', async () => {
  const { atOnce } = await sizeOf('view-list');
  assert.ok(atOnce <= 9 * 1024, `It is ${atOnce} bytes.`);
});

for (const [entry, kib] of Object.entries(budgets)) {
  test(`${entry} loads at most ${kib} KiB gzipped at once`, async () => {
    const { atOnce } = await measure(entry);
    assert.ok(atOnce <= kib * 1024, `It is ${atOnce} bytes. npm run bench:sizes shows where they go.`);
  });
}

test('every entry for a browser has a budget', () => {
  const entries = Object.keys(JSON.parse(readFileSync('package.json', 'utf8')).exports);
  // The largest translation stands for them all, and the grid's features are measured as they are used.
  const names = {
    '.': 'mv-controls',
    './locales/*': 'locales/ar',
    './react': 'react: TextBox',
    './grid': 'defineGrid(querying, scrolling)',
  };
  const unbudgeted = entries
    .filter((entry) => !/^\.\/(server($|\/)|types\/|locales\/load)|\.json$/.test(entry))
    .filter((entry) => !((names[entry] ?? entry.slice(2)) in budgets));
  assert.deepEqual(unbudgeted, []);
});
