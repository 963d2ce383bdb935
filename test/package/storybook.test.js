import assert from 'node:assert/strict';
import { execSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { openPage } from '../e2e/support/browser.js';
import { violationsIn } from '../e2e/support/demo.js';
import { STARTED, showMarkup } from '../e2e/support/markup-page.js';
import { serveFolder } from './support/serve.js';

/** The first of these in a story opens its popup or its dialog. */
const OPENERS = [
  '[data-mv-dialog]',
  '[data-mv-part=calendar-button]:enabled:not(mv-edit-display *)',
  'mv-autocomplete[min-length="0"] [role=combobox]',
  '[data-mv-action=edit-detail]',
  'button[data-mv-query=filter]',
  '[data-mv-action=columns]',
  '[data-mv-handle][data-mv-grip]',
];

execSync('npm run storybook:build', { stdio: 'pipe' });
const entries = Object.values(JSON.parse(readFileSync('storybook-static/index.json', 'utf8')).entries);
const open = async (context, query) =>
  openPage(context, `${await serveFolder(context, 'storybook-static')}/iframe.html?${query}`);

for (const { id } of entries.filter(({ type }) => type === 'story')) {
  test(`the story ${id} starts, passes axe in both themes, and has markup that works when copied`, async (context) => {
    const page = await open(context, `id=${id}`);
    await page.waitForSelector(STARTED, { timeout: 20_000 });
    await page.waitForNetworkIdle({ idleTime: 100 });
    assert.deepEqual(await violationsIn(page), []);

    await page.evaluate(() => (document.documentElement.style.colorScheme = 'dark'));
    const opener = (await Promise.all(OPENERS.map((selector) => page.$(selector)))).find(Boolean);
    await opener?.click();
    if (opener) await page.waitForSelector(':popover-open, mv-dialog[open]');
    await page.waitForNetworkIdle({ idleTime: 100 });
    assert.deepEqual(await violationsIn(page), []);

    const copy = await showMarkup(context, await page.$eval('.markup pre', ({ textContent }) => textContent));
    await copy.waitForSelector(STARTED, { timeout: 20_000 });
  });
}

test('the toolbar sets the back end of the post, and the language', async (context) => {
  const page = await open(context, 'id=grid--from-data&globals=server:rails;locale:de');
  await page.waitForSelector('::-p-text(products_attributes[0][name] = Chai)');
  assert.ok(await page.waitForSelector('[title=Löschen]'));
});

test('a docs page has the API table from the manifest', async (context) => {
  const page = await open(context, 'id=dialog--docs&viewMode=docs');
  assert.ok(await page.waitForSelector('table ::-p-text(Where its content is loaded from)'));
});
