// Each tutorial, from an empty folder to a saved record.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { clickAndLoad, fill, openPage } from '../e2e/support/browser.js';
import { buildApp } from '../support/manual-app.js';
import { startServer } from '../support/start-server.js';

async function follow(context, name) {
  let server;
  context.after(() => server?.stop());
  const folder = buildApp(context, `docs/tutorial-${name}.md`);
  server = await startServer(folder, () => [process.execPath, 'app.mjs']);
  const page = await openPage(context, server.url);
  const shows = (text) => page.waitForSelector(`::-p-text(${JSON.stringify(text)})`);
  const add = async () => {
    await page.locator('[data-mv-action=add]').click();
    await page.waitForSelector('tbody input:focus');
  };
  return { add, folder, page, shows, url: server.url };
}

test('the order form refuses a line, and then saves it', async (context) => {
  const { add, folder, page, shows } = await follow(context, 'order-form');
  const quantity = 'tbody [type=integer] input:not([type=hidden])';
  await add();
  await page.keyboard.type('to');
  await page.locator('[role=option]').click();
  await fill(page, quantity, '500');
  await shows('$11,625.00');
  await clickAndLoad(page, 'form > button');
  await shows('We have only 100 in stock.');
  await fill(page, quantity, '2');
  await clickAndLoad(page, 'form > button');
  await shows('$46.50');
  const saved = JSON.parse(readFileSync(join(folder, 'order.json'), 'utf8'));
  assert.partialDeepStrictEqual(saved, [{ productId: 2, product: 'Tofu', quantity: 2, price: 23.25 }]);
});

test('the list screen saves a row, and refuses a second with its name', async (context) => {
  const { add, page, url } = await follow(context, 'list-screen');
  for (const done of ['[data-mv-action=edit]', 'tbody [aria-invalid=true]']) {
    await add();
    await page.waitForSelector('tbody mv-text-box:defined');
    await page.keyboard.type('Chai');
    await page.keyboard.press('Tab');
    await page.keyboard.type('18\n');
    await page.waitForSelector(done);
  }
  const { rows } = await (await fetch(`${url}/api/products`)).json();
  assert.equal(rows.length, 1);
  assert.partialDeepStrictEqual(rows, [{ name: 'Chai', price: 18, active: false }]);
});
