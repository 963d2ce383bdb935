// The demo's screens that are made from a model, on each database.
import assert from 'node:assert/strict';
import { after, before, describe, test } from 'node:test';
import { connect } from '../../examples/demo/database/connect.js';
import { createDatabase, engines } from '../support/databases.js';
import { fill, openPage } from './support/browser.js';
import { startDemo, violationsIn } from './support/demo.js';

const LINES = 'mv-grid[name=order_lines]';

for (const engine of engines) {
  describe(`the demo's tables on ${engine}`, () => {
    let database, db, demo;
    before(async () => {
      database = await createDatabase(engine);
      demo = await startDemo(database.address);
      db = connect(database.address);
    });
    after(() => Promise.all([db.destroy(), demo.stop()]).then(database.drop));
    const open = (context, path) => openPage(context, demo.url + path);

    test('are each listed, and no other is served', async (context) => {
      const page = await open(context, 'tables');
      const links = await page.$$eval('.tables a', (all) => all.map(({ href }) => href));
      const tables = (await db.introspection.getTables())
        .map(({ name }) => name)
        .filter((name) => !/^(mv|demo)_/.test(name));
      assert.deepEqual(links.map((link) => link.split('/').at(-1)).sort(), tables.sort());
      for (const link of links) {
        await page.goto(link);
        await page.waitForSelector('th[data-mv-field]');
        await page.waitForSelector('[data-mv-row], [data-mv-part=empty]');
      }
      assert.equal((await fetch(`${demo.url}api/tables/mv_requests`)).status, 404);
    });

    test('a product is added in a form made from its table', async (context) => {
      const page = await open(context, 'tables/products');
      await (await page.waitForSelector('[data-mv-action=add-detail]')).click();
      await page.waitForSelector('mv-dialog [name=name]:focus');
      await page.keyboard.type('Mate\n');
      await page.waitForSelector('[data-mv-part=summary]');
      assert.deepEqual(await violationsIn(page), []);
      await page.waitForSelector('[name=category_id] [value="1"]');
      await page.select('[name=category_id]', '1');
      await fill(page, 'mv-dialog mv-text-box:has([name=price]) input:not([type=hidden])', '2.5');
      await fill(page, 'mv-dialog mv-text-box:has([name=in_stock]) input:not([type=hidden])', '3\n');
      await page.waitForFunction(() => !document.querySelector('mv-dialog'));
      const row = await db.selectFrom('products').selectAll().where('name', '=', 'Mate').executeTakeFirst();
      assert.deepEqual([row.category_id, Number(row.price), row.supplier_id], [1, 2.5, null]);
    });

    test('an order is saved with its lines', async (context) => {
      const page = await open(context, 'tables/orders/10248');
      await page.waitForSelector(`${LINES} [data-mv-row]`);
      assert.deepEqual(await violationsIn(page), []);
      await page.click(`${LINES} [data-mv-action=delete]`);
      await fill(page, `${LINES} [aria-label=Quantity]`, '77');
      await fill(page, '[name=city]', 'Lyon\n');
      await page.waitForSelector('[data-mv-part=saved]');
      const { city } = await db
        .selectFrom('orders')
        .select('city')
        .where('id', '=', 10248)
        .executeTakeFirst();
      const lines = await db
        .selectFrom('order_lines')
        .select('quantity')
        .where('order_id', '=', 10248)
        .orderBy('id')
        .execute();
      assert.deepEqual([city, lines.map(({ quantity }) => quantity)], ['Lyon', [77, 5]]);
    });

    test('a definition is edited beside its form, which keeps what was typed', async (context) => {
      const page = await open(context, 'designer');
      await (await page.waitForSelector('[name=company]')).type('Exotic Liquids');
      assert.deepEqual(await violationsIn(page), []);
      await page.$eval('#definition', (area) => {
        area.focus();
        area.selectionStart = area.selectionEnd = area.value.indexOf('<field');
      });
      await page.keyboard.type('<field name="motto"');
      await page.waitForFunction(() => /^line \d+/.test(document.querySelector('#fault').textContent));
      await page.keyboard.type('/>');
      await page.waitForSelector('[name=motto]');
      assert.equal(await page.$eval('[name=company]', ({ value }) => value), 'Exotic Liquids');
    });
  });
}
