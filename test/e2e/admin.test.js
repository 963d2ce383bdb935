// The demo's admin screens on each database, behind two processes that start together.
import assert from 'node:assert/strict';
import { after, before, describe, test } from 'node:test';
import { connect } from '../../examples/demo/database/connect.js';
import { openDatabase } from '../../examples/demo/database/open.js';
import { clientOf } from '../support/client.js';
import { createDatabase, engines } from '../support/databases.js';
import { answer, clickAndLoad, fill, openPage } from './support/browser.js';
import { startDemo, violationsIn } from './support/demo.js';

const TOKEN = 'a'.repeat(32);
const action = (name) => `[data-mv-action=${name}]`;
const OPEN = `tr:has(${action('save')})`;

/** Until the first row's cells read `text`. */
const firstRowIs = (page, text) =>
  page.waitForFunction(
    (wanted) =>
      !document.querySelector('[aria-busy]') &&
      [...document.querySelectorAll('[data-mv-row]:first-child td:not([data-mv-buttons])')]
        .map((cell) => cell.innerText.trim())
        .join('|') === wanted,
    { timeout: 15_000 },
    text,
  );

async function suggest(page, selector, text) {
  await fill(page, selector, text);
  await page.waitForFunction(
    (typed) => document.querySelector('[role=option] mark')?.textContent === typed,
    {},
    text,
  );
  await page.click('[role=option]');
}

for (const engine of engines) {
  describe(`the demo on ${engine}`, () => {
    let database, db, demos;
    before(async () => {
      database = await createDatabase(engine);
      demos = await Promise.all([startDemo(database.address), startDemo(database.address)]);
      db = connect(database.address);
    });
    after(() => Promise.all([db.destroy(), ...demos.map(({ stop }) => stop())]).then(database.drop));
    const open = (context, path) => openPage(context, demos[0].url + path);
    const stored = (table, name) =>
      db.selectFrom(table).selectAll().where('name', '=', name).executeTakeFirst();

    test('a product is found, edited with its connections, refused a taken name, and kept while on an order', async (context) => {
      const page = await open(context, 'products');
      await page.waitForSelector('[data-mv-row]');
      await page.type('[type=search]', 'aniseed');
      await firstRowIs(page, 'Aniseed Syrup|Condiments|Exotic Liquids|$10.00|13|No');
      await page.click(action('edit'));
      await page.focus(`${OPEN} select`);
      await page.waitForSelector(`${OPEN} option[value="1"]`);
      await page.select(`${OPEN} select`, '1');
      await suggest(page, `${OPEN} [role=combobox]`, 'Tok');
      await fill(page, `${OPEN} td input`, 'Chai\n');
      const error = await page.waitForSelector('[data-mv-error]');
      assert.equal(
        await error.evaluate(({ textContent }) => textContent),
        'Another row has this value already.',
      );
      await fill(page, `${OPEN} td input`, 'Aniseed Tea\n');
      await firstRowIs(page, 'Aniseed Tea|Beverages|Tokyo Traders|$10.00|13|No');
      assert.partialDeepStrictEqual(await stored('products', 'Aniseed Tea'), {
        id: 3,
        category_id: 1,
        supplier_id: 4,
      });

      await page.click(action('delete'));
      await answer(page, true);
      await page.waitForSelector('::-p-text(It is on an order.)');
      await page.reload();
      await firstRowIs(page, 'Aniseed Tea|Beverages|Tokyo Traders|$10.00|13|No');
    });

    test('a person of each type is added', async (context) => {
      const page = await open(context, 'people');
      await page.waitForSelector('[data-mv-row]');
      await page.click(`${action('add')}[data-mv-row-type=customer]`);
      await page.keyboard.type('A buyer');
      await fill(page, `${OPEN} [aria-label=Company]`, 'A shop\n');
      await page.waitForSelector(OPEN, { hidden: true });
      await page.click(`${action('add')}[data-mv-row-type=supplier]`);
      await page.keyboard.type('A seller');
      await suggest(page, `${OPEN} [role=combobox]`, 'Tok');
      await page.click(action('save'));
      await page.waitForSelector(OPEN, { hidden: true });
      assert.partialDeepStrictEqual(
        [await stored('people', 'A buyer'), await stored('people', 'A seller')],
        [
          { kind: 'customer', company: 'A shop', supplier_id: null },
          { kind: 'supplier', company: null, supplier_id: 4 },
        ],
      );
    });

    test('the cities come with the page, are searched in any case, and Back shows them again', async (context) => {
      const page = await open(context, 'cities');
      const largest = 'Shanghai|China|22,315,474|31.22222|121.45806';
      await page.waitForSelector(action('edit'));
      await firstRowIs(page, largest);
      const requests = await page.evaluate(() =>
        performance.getEntriesByType('resource').map(({ name }) => name),
      );
      assert.doesNotMatch(requests.join(), /api\/cities/);
      assert.equal(await page.$(action('delete')), null);
      await page.type('[type=search]', 'KÖLN germ');
      await firstRowIs(page, 'Köln|Germany|963,395|50.93333|6.95');
      assert.ok(await page.$(action('delete')));
      await page.goBack();
      await firstRowIs(page, largest);
    });

    test('an order is saved', async (context) => {
      const page = await open(context, 'orders/10248');
      await page.click(`mv-grid ${action('delete')}`);
      await clickAndLoad(page, '.primary');
      const lines = await db
        .selectFrom('order_lines')
        .select('product_id')
        .where('order_id', '=', 10248)
        .orderBy('position')
        .execute();
      assert.deepEqual(
        lines.map((line) => line.product_id),
        [42, 72],
      );
    });

    test('50 clients edit the same rows through both processes, and no update is lost', async () => {
      const withToken = (request) => {
        request.headers.set('cookie', `mv_csrf=${TOKEN}`);
        request.headers.set('x-csrf-token', TOKEN);
        return fetch(request);
      };
      const apis = demos.map(({ url }) => clientOf(withToken, `${url}api/products`));
      const ids = [10, 11, 12];
      const stocks = () => Promise.all(ids.map(async (id) => (await apis[0].read(id)).in_stock));
      const first = await stocks();
      const statuses = new Set();
      async function addOne(api, id) {
        const row = await api.read(id);
        const { status } = await api.update(row, { in_stock: row.in_stock + 1 });
        statuses.add(status);
        if (status === 412) await addOne(api, id);
      }
      const clients = Array.from({ length: 50 }, async (_, client) => {
        for (const id of ids) await addOne(apis[client % 2], id);
      });
      await Promise.all(clients);
      assert.deepEqual([...statuses].sort(), [200, 412]);
      assert.deepEqual(
        await stocks(),
        first.map((stock) => stock + 50),
      );

      const product = { ...(await apis[0].read(10)), name: 'Once' };
      const replies = await Promise.all([...apis, ...apis].map((api) => api.create(product, 'one key')));
      assert.equal(new Set(replies.map(({ status, body }) => `${status} ${body.id}`)).size, 1);
    });

    test('a write without the token is refused', async () => {
      const { status } = await fetch(`${demos[0].url}api/people/1`, {
        method: 'DELETE',
        headers: { 'if-match': '*' },
      });
      assert.equal(status, 403);
    });

    test('axe finds nothing on any screen, in either theme, with a row open', async (context) => {
      const page = await openPage(context, 'about:blank');
      for (const path of ['products', 'people', 'cities']) {
        await page.goto(demos[1].url + path);
        await (await page.waitForSelector(action('edit'))).click();
        for (const value of ['light', 'dark']) {
          await page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value }]);
          assert.deepEqual(await violationsIn(page), []);
        }
      }
    });

    test('a database of a later version is refused', async () => {
      await db.insertInto('demo_versions').values({ version: 999 }).execute();
      await assert.rejects(openDatabase(database.address), /newer version/);
    });
  });
}
