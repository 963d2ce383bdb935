import assert from 'node:assert/strict';
import { execSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { openPage } from '../e2e/support/browser.js';
import { serveFolder } from './support/serve.js';

const STARTED =
  '[data-mv-row], [data-mv-value], [data-mv-choice], [data-mv-part=value], [data-mv-part=display], [data-mv-part=groups], [data-mv-part=retry], [data-mv-part=fields], mv-dialog:defined, mv-form > mv-chrome';

execSync('npm run storybook:build', { stdio: 'pipe' });
const { entries } = JSON.parse(readFileSync('storybook-static/index.json', 'utf8'));

for (const { id } of Object.values(entries).filter(({ type }) => type === 'story')) {
  test(`the story ${id} starts its tags without an error`, async (context) => {
    const page = await openPage(
      context,
      `${await serveFolder(context, 'storybook-static')}/iframe.html?id=${id}`,
    );
    // What only a tag that has started puts into its markup.
    const started = /(empty|loading)$/.test(id) ? '[data-mv-part=empty]' : STARTED;
    assert.ok(await page.waitForSelector(started, { timeout: 10_000 }));
  });
}
