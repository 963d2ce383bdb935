import assert from 'node:assert/strict';
import { test } from 'node:test';
import { sizeOf } from '../../bench/sizes.js';

for (const [entry, kib] of Object.entries({ 'text-box': 14, autocomplete: 22 })) {
  test(`mv-${entry} is at most ${kib} KiB gzipped, with all that it loads`, async () => {
    const { inAll } = await sizeOf(entry);
    assert.ok(inAll <= kib * 1024, `It is ${inAll} bytes.`);
  });
}

test('mv-view-list is at most 9 KiB gzipped, until a view comes from a URL', async () => {
  const { atOnce } = await sizeOf('view-list');
  assert.ok(atOnce <= 9 * 1024, `It is ${atOnce} bytes.`);
});
