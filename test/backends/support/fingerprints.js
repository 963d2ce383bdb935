import assert from 'node:assert/strict';
import { test } from 'node:test';
import { openOrder } from './order.js';

/** The example's asset pipeline has renamed the single file, and the page needs no other script of the library. */
export function testFingerprintedFile(example) {
  test('the single file works under its fingerprinted name, with all that loads on first use', async (context) => {
    const { page } = await openOrder(context, example);
    await page.$eval('html', (html) => (html.lang = 'de'));
    await page.locator('[data-mv-part=calendar-button][aria-label^=Datum]').click();
    await page.waitForSelector('pierce/[role=grid]');
    const files = await page.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => name));
    const scripts = files.filter((file) => /mv-controls.*\.js/.test(file));
    assert.equal(scripts.length, 1);
    assert.match(scripts[0], /\/mv-controls-all\.[0-9a-z]{10,}\.js$/);
  });
}
