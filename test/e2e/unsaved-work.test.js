// The demo never loses what a user has typed or saved.
import assert from 'node:assert/strict';
import { after, before, describe, test } from 'node:test';
import { sql } from 'kysely';
import { connect, isPostgres } from '../../examples/demo/database/connect.js';
import { loadData } from '../../examples/demo/database/data.js';
import { createTables } from '../../examples/demo/database/tables.js';
import { createDatabase, engines } from '../support/databases.js';
import { clickAndLoad, fill, openPage, valuesOf } from './support/browser.js';
import { startDemo, violationsIn } from './support/demo.js';

const SAVE = '.primary';
const QUANTITY = 'tbody [aria-label=Quantity]';

/** The demo on a database that its first version has written. */
async function startOnVersion1(kind) {
  const { address, drop } = await createDatabase(kind);
  const db = connect(address);
  await db.transaction().execute(async (transaction) => {
    await sql`create table demo_versions (version integer primary key)`.execute(transaction);
    await sql`insert into demo_versions values (1)`.execute(transaction);
    await createTables(transaction, isPostgres(address));
    await loadData(transaction, isPostgres(address));
  });
  await db.destroy();
  const { url, stop } = await startDemo(address);
  return { url, stop: () => stop().then(drop) };
}

const { url, stop } = await startOnVersion1('SQLite');
after(stop);

for (const kind of engines) {
  describe(`on ${kind}`, () => {
    let url, stop;
    before(async () => ({ url, stop } = await startOnVersion1(kind)));
    after(() => stop());

    async function saveInTables(context, order, selector, text) {
      const page = await openPage(context, `${url}tables/orders/${order}`);
      await page.waitForSelector(selector);
      await fill(page, selector, text);
      await page.click('[data-mv-action=save]');
      await page.waitForSelector('[data-mv-part=saved], [data-mv-part=versions]');
      return page;
    }

    for (const [order, selector] of [
      [10260, '[name=reference]'],
      [10261, QUANTITY],
    ]) {
      test(`a stale order page is a conflict after ${selector} was saved under Tables`, async (context) => {
        const stale = await openPage(context, `${url}orders/${order}`);
        const tables = await saveInTables(context, order, selector, '77');
        assert.equal((await clickAndLoad(stale, SAVE)).status(), 409);
        await tables.bringToFront();
        await tables.reload();
        await tables.waitForSelector(selector);
        assert.equal((await valuesOf(tables, selector))[0], '77');
      });
    }

    test('a stale form under Tables is a conflict after the order page has saved', async (context) => {
      const stale = await openPage(context, `${url}tables/orders/10262`);
      await stale.waitForSelector(QUANTITY);
      const page = await openPage(context, `${url}orders/10262`);
      await fill(page, QUANTITY, '77');
      await clickAndLoad(page, SAVE);
      await fill(stale, QUANTITY, '88');
      await stale.click('[data-mv-action=save]');
      const versions = await stale.waitForSelector('[data-mv-part=versions]');
      assert.match(await versions.evaluate(({ innerText }) => innerText), /88[^]*77/);
    });
  });
}

const editRow = async (page) => {
  await page.locator('[data-mv-action=edit]').click();
  await page.keyboard.type('x');
};
const screens = {
  'orders/10264': (page) => fill(page, '#address', 'Elsewhere 1'),
  products: editRow,
  people: editRow,
  cities: editRow,
  'tables/shippers': editRow,
  'tables/orders/10264': (page) => page.locator('[name=reference]').fill('x'),
  designer: (page) => page.type('#definition', ' '),
};

for (const [path, edit] of Object.entries(screens)) {
  test(`/${path} asks before unsaved work is left, and only then`, async (context) => {
    const page = await openPage(context, url + path);
    const asked = [];
    page.on('dialog', (dialog) => (asked.push(dialog.type()), dialog.accept()));
    await page.click('h1');
    await page.reload();
    assert.deepEqual(asked, []);
    await edit(page);
    await clickAndLoad(page, '.top a');
    assert.deepEqual(asked, ['beforeunload']);
  });
}

test('a rejected save focuses its first error, keeps a hidden view, and is still unsaved', async (context) => {
  const page = await openPage(context, `${url}orders/10265?lang=de`);
  await page.click('[name=payment][value=advance]');
  await fill(page, '#paid_on', '4.3.2030');
  await page.click('[name=payment][value=invoice]');
  await fill(page, '#due_days', '45');
  await page.click('[name=payment][value=delivery]');
  await fill(page, '#address', ' ');
  assert.equal((await clickAndLoad(page, SAVE)).status(), 422);
  await page.waitForSelector('#address:focus');
  assert.deepEqual(await valuesOf(page, '#due_days, #paid_on'), ['45', '04.03.2030']);

  const asked = [];
  page.on('dialog', (dialog) => (asked.push(dialog.type()), dialog.accept()));
  await clickAndLoad(page, '.top a');
  assert.deepEqual(asked, ['beforeunload']);
});

test('on a phone a line is moved and deleted while its name is in view', async (context) => {
  const page = await openPage(context, 'about:blank');
  await page.setViewport({ width: 360, height: 740, hasTouch: true, isMobile: true });
  await page.goto(`${url}orders/10250`);
  const names = () => valuesOf(page, 'tbody [aria-label=Product]');
  const [first, second, third] = await names();
  const edges = await page.$$eval('tbody :is([aria-label=Product], button)', (all) =>
    all.map((each) => each.getBoundingClientRect().right),
  );
  assert.ok(Math.max(...edges) <= 360);
  const overflows = await page.$$eval('tbody :is(tr, td)', (all) =>
    all.filter(
      (each) => each.scrollHeight > each.offsetHeight + 1 || each.scrollWidth > each.offsetWidth + 1,
    ),
  );
  assert.equal(overflows.length, 0);
  assert.deepEqual(await violationsIn(page), []);
  await page.tap('tbody [data-mv-handle]');
  await (await page.waitForSelector('[aria-label="Move down"]')).tap();
  assert.deepEqual(await names(), [second, first, third]);
  await page.tap('tbody tr:last-child [data-mv-action=delete]');
  assert.deepEqual(await names(), [second, first]);
});

test('the order search ignores case and accents', async () => {
  const found = async (search) =>
    (await (await fetch(`${url}?search=${encodeURIComponent(search)}`)).text()).match(/orders\/\d+/g);
  assert.ok(await found('München'));
  for (const search of ['munchen', 'MÜNCHEN']) assert.deepEqual(await found(search), await found('München'));
  assert.equal(await found('munchem'), null);
});
