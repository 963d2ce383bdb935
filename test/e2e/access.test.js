// Each of the demo's tasks with the keyboard alone, and each of its pages under axe.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, test } from 'node:test';
import { connect } from '../../examples/demo/database/connect.js';
import { createDatabase } from '../support/databases.js';
import { answer, openPage } from './support/browser.js';
import { startDemo, violationsIn } from './support/demo.js';
import { takeDownloads } from './support/downloads.js';

const { address, drop } = await createDatabase('SQLite');
const demo = await startDemo(address);
const db = connect(address);
after(() => Promise.all([db.destroy(), demo.stop()]).then(drop));

const action = (name) => `[data-mv-action=${name}]`;
const count = async (table, name) =>
  (await db.selectFrom(table).selectAll().where('name', '=', name).execute()).length;

/** A user who has only keys. */
async function visit(context, path) {
  const page = await openPage(context, demo.url + path);
  page.on('dialog', (question) => question.accept());
  const isAt = async (selector) => !!(await page.$(`${selector}:focus`));
  return {
    page,
    async keys(...keys) {
      for (const key of keys) {
        await (/^(Arrow\w+|Enter|Escape|Space|Tab)$/.test(key)
          ? page.keyboard.press(key)
          : page.keyboard.type(key));
      }
    },
    async tabTo(selector) {
      await page.waitForSelector(selector);
      for (let presses = 0; !(await isAt(selector)); presses++) {
        assert.ok(presses < 200, `Tab does not reach ${selector}`);
        await page.keyboard.press('Tab');
      }
    },
    /** Waits until that is announced, and checks that the focus has not been dropped. */
    async hears(text) {
      const isTold = (wanted) =>
        [...document.querySelectorAll('[role=status]')].some(({ textContent }) =>
          textContent.includes(wanted),
        );
      await page.waitForFunction(isTold, {}, text);
      await page.waitForFunction(
        () => document.activeElement !== document.body && !document.querySelector('[aria-busy]'),
      );
    },
  };
}

test('an order is found, its lines are moved, deleted and added, and it is saved', async (context) => {
  const { page, keys, tabTo, hears } = await visit(context, '');
  await tabTo('[name=search]');
  await Promise.all([page.waitForNavigation(), keys('reims', 'Enter')]);
  await tabTo('a[href="/orders/10248"]');
  await Promise.all([page.waitForNavigation(), keys('Enter')]);
  await tabTo('mv-grid [data-mv-handle][data-mv-grip]');
  await keys('ArrowDown');
  await hears('moved to position 2');
  await tabTo(`mv-grid tr:last-child ${action('delete')}`);
  await keys('Enter');
  await hears('Row deleted');
  await tabTo(`mv-grid ${action('add')}`);
  await keys('Enter', 'chai');
  await page.waitForFunction(() => document.querySelector('[role=option] mark')?.textContent === 'Chai');
  await keys('ArrowDown', 'Enter');
  await tabTo('[data-mv-part=calendar-button]');
  await keys('Enter');
  await page.waitForSelector('[role=dialog]:focus-within');
  await keys('ArrowRight', 'Enter');
  await tabTo('.primary');
  await Promise.all([page.waitForNavigation(), keys('Enter')]);
  const lines = await db
    .selectFrom('order_lines')
    .select('product_id')
    .where('order_id', '=', 10248)
    .orderBy('position')
    .execute();
  assert.deepEqual(
    lines.map((line) => line.product_id),
    [42, 11, 1],
  );
});

test('products are sorted, paged, filtered and edited', async (context) => {
  const { page, keys, tabTo, hears } = await visit(context, 'products');
  await tabTo('[data-mv-part=sort][value=price]');
  await keys('Enter');
  await page.waitForSelector('[aria-sort]');
  await tabTo('[data-mv-page=next]');
  await keys('Enter');
  await page.waitForSelector('::-p-text(11–20 of)');
  await tabTo('[data-mv-query=filter]');
  await keys('Enter');
  await tabTo('mv-dialog input');
  await keys('Konbu', 'Enter');
  await hears('1 row.');
  await tabTo(action('edit'));
  await keys('Enter', 'Kombu', 'Enter');
  await hears('Saved.');
  await tabTo(action('edit-detail'));
  await keys('Enter');
  await page.waitForSelector('mv-dialog input:focus');
  await keys('Kelp', 'Enter');
  await page.waitForSelector(`${action('edit-detail')}:focus, ${action('add-detail')}:focus`);
  assert.equal(await count('products', 'Kelp'), 1);
});

test('a row of a table is added, searched for and deleted', async (context) => {
  const { page, keys, tabTo, hears } = await visit(context, 'tables/categories');
  await tabTo(action('add'));
  await keys('Enter');
  await page.waitForSelector('[data-mv-open] input:focus');
  await keys('Sweets', 'Enter');
  await hears('Saved.');
  assert.equal(await count('categories', 'Sweets'), 1);
  await tabTo('[type=search]');
  await keys('sweets', 'Enter');
  await hears('1 row.');
  await tabTo(action('delete'));
  await keys('Enter');
  await answer(page, true);
  await hears('Row deleted.');
  assert.equal(await count('categories', 'Sweets'), 0);
});

test('a cell of the sheet is edited, and the sheet is left', async (context) => {
  const { page, keys, tabTo, hears } = await visit(context, 'sheet');
  await page.waitForSelector('[data-mv-row]');
  await tabTo('[type=search]');
  await keys('reykjavík', 'Enter');
  await hears('1 row.');
  await tabTo('table *');
  await keys('ArrowDown', 'ArrowRight', 'ArrowRight', '7', 'Enter');
  await page.waitForSelector('::-p-text(1 changed)');
  await keys('Escape', 'Tab');
  assert.equal(await page.$('table :focus'), null);
});

test('products are grouped', async (context) => {
  const { page, keys, tabTo, hears } = await visit(context, 'products');
  await tabTo('[data-mv-query=group]');
  await keys('Enter');
  await tabTo('[data-mv-part=group-by] label:nth-of-type(2) input');
  await keys('Space', 'Enter');
  await hears('8 rows.');
  assert.ok(await page.$('[data-mv-part=groups] ::-p-text(Beverages)'));
  assert.ok(await page.$('[data-mv-query=group]:focus'));
});

test('a person is added', async (context) => {
  const { page, keys, tabTo, hears } = await visit(context, 'people');
  await tabTo(`${action('add')}[data-mv-row-type=supplier]`);
  await keys('Enter');
  await page.waitForSelector('[data-mv-open] input:focus');
  await keys('Night desk');
  await tabTo('[data-mv-open] [role=combobox]');
  await keys('tokyo');
  await page.waitForSelector('[role=option] mark');
  await keys('ArrowDown', 'Enter', 'Enter');
  await hears('Saved.');
  assert.equal(await count('people', 'Night desk'), 1);
});

test('the sheet’s columns are arranged, and its rows exported and imported', async (context) => {
  const { page, keys, tabTo, hears } = await visit(context, 'sheet');
  const folder = await takeDownloads(context, page);
  await page.waitForSelector('[data-mv-row]');
  await tabTo('[type=search]');
  await keys('reykjavík', 'Enter');
  await hears('1 row.');
  await tabTo(action('columns'));
  await keys('Enter');
  await tabTo('mv-dialog tr:nth-child(3) button');
  await keys('Enter');
  await tabTo('mv-dialog >>> [part~=primary]');
  await keys('Enter');
  await tabTo(action('export'));
  await keys('Enter');
  const file = await folder.arrived('Every city.csv');
  assert.match(readFileSync(file, 'utf8'), /^\ufeffName,Population,Country,/);

  await tabTo(action('import'));
  await keys('Enter');
  await page.waitForSelector('[type=file]:focus');
  const chooser = page.waitForFileChooser();
  // A key can overtake the request to intercept the chooser, but a script cannot.
  await page.title();
  await keys('Space');
  await (await chooser).accept([file]);
  await hears('1 row will be added.');
  await tabTo('mv-dialog >>> [part~=primary]');
  await keys('Enter');
  await page.waitForSelector('::-p-text(1 added)');
  assert.ok(await page.$(`${action('import')}:focus`));
});

test('a form with tabs is filled in, and its dialog is opened and closed', async (context) => {
  const { page, keys, tabTo } = await visit(context, 'designer');
  await tabTo('[name=company]');
  await keys('Exotic Liquids');
  await tabTo('mv-text-box[type=email] input');
  await keys('sales@example.com');
  await tabTo('form [role=tab]');
  await keys('ArrowRight');
  await tabTo(`mv-grid ${action('add')}`);
  await keys('Enter', 'Chai');
  await tabTo('.primary');
  await keys('Enter');
  await page.waitForSelector('mv-dialog[open] ::-p-text(Chai)');
  await keys('Escape');
  assert.ok(await page.waitForSelector('.primary:focus'));
});

for (const [path, ...openers] of [
  ['orders/10249', '[data-mv-part=calendar-button]', '[data-mv-handle]'],
  [
    'products',
    '[data-mv-query=sort]',
    '[data-mv-query=filter]',
    '[data-mv-query=group]',
    action('edit-detail'),
  ],
  ['people', action('edit')],
  ['sheet', action('columns'), action('import')],
  ['tables', action('edit-detail')],
  ['tables/orders/10249', '[data-mv-part=calendar-button]'],
  ['designer', '.primary'],
]) {
  test(`axe finds nothing on /${path} in either theme, with each popup open, and it fits 360 px`, async (context) => {
    const { page, keys } = await visit(context, path);
    for (const opener of openers) {
      await page.locator(opener).click();
      await page.waitForSelector(':popover-open, mv-dialog[open], [data-mv-open], [data-mv-part=summary]');
      await page.waitForNetworkIdle({ idleTime: 100 });
      for (const value of ['light', 'dark']) {
        await page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value }]);
        assert.deepEqual(await violationsIn(page), [], `${opener} in ${value}`);
      }
      await keys('Escape');
    }
    await page.setViewport({ width: 360, height: 700 });
    assert.equal(await page.$eval('html', ({ scrollWidth }) => scrollWidth), 360);
  });
}

for (const path of ['orders/10250', 'cities']) {
  test(`/${path} keeps its layout when a slow script arrives`, async (context) => {
    const page = await openPage(context, 'about:blank');
    const script = Promise.withResolvers();
    await page.setRequestInterception(true);
    page.on('request', async (request) => {
      if (request.url().endsWith('mv-controls.js')) await script.promise;
      await request.continue();
    });
    await page.setViewport({ width: 1100, height: 1400 });
    const loaded = page.goto(demo.url + path);
    await page.waitForFunction(
      () => document.readyState === 'interactive' && document.styleSheets.length === 2,
    );
    await page.screenshot();
    const shifts = await page.evaluateHandle(() => {
      const all = [];
      new PerformanceObserver((list) => all.push(...list.getEntries())).observe({ type: 'layout-shift' });
      return all;
    });
    script.resolve();
    await loaded;
    await page.waitForSelector('[data-mv-row]');
    await page.waitForNetworkIdle({ idleTime: 200 });
    // The text inside an input, which is formatted now, has no node.
    const moved = (all) => all.flatMap(({ sources }) => sources.flatMap(({ node }) => node?.nodeName ?? []));
    assert.deepEqual(await shifts.evaluate(moved), []);
  });
}
