import assert from 'node:assert/strict';
import { execSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { openPage } from '../e2e/support/browser.js';
import { serveFolder } from './support/serve.js';

execSync('npm run storybook:build', { stdio: 'pipe' });
const { entries } = JSON.parse(readFileSync('storybook-static/index.json', 'utf8'));

for (const { id } of Object.values(entries).filter(({ type }) => type === 'story')) {
  test(`the story ${id} shows its rows, or that it has none, without an error`, async (context) => {
    const page = await openPage(
      context,
      `${await serveFolder(context, 'storybook-static')}/iframe.html?id=${id}`,
    );
    assert.ok(
      await page.waitForSelector(id.endsWith('empty') ? '[data-mv-part=empty]' : '[data-mv-row]', {
        timeout: 10_000,
      }),
    );
  });
}
