// The demo never loses what a user has typed or saved.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, before, describe, test } from 'node:test';
import { sql } from 'kysely';
import { connect, isPostgres } from '../../examples/demo/database/connect.js';
import { loadData } from '../../examples/demo/database/data.js';
import { openDatabase } from '../../examples/demo/database/open.js';
import { createTables } from '../../examples/demo/database/tables.js';
import { createDatabase, engines } from '../support/databases.js';
import { clickAndLoad, fill, openPage, valuesOf } from './support/browser.js';
import { startDemo, violationsIn } from './support/demo.js';

const SAVE = '.primary';
const QUANTITY = 'tbody [aria-label=Quantity]';
const TAGS = 'mv-autocomplete[multiple] [role=combobox]';
const FILE = 'docs/order.png';

const told = (page, text) => page.waitForSelector(`[data-mv-part=draft] ::-p-text(${text})`);
const restore = (page) => page.locator('[data-mv-action=restore-draft]').click();
const tagsOf = (page) => valuesOf(page, '[name="tags[]"] :checked');

async function addTag(page, text) {
  await fill(page, TAGS, `${text}\n`);
  await page.waitForSelector(`[data-mv-part=chip] ::-p-text(${text})`);
}

/** A database as the demo's first version has written it. */
async function createVersion1(kind) {
  const { address, drop } = await createDatabase(kind);
  const db = connect(address);
  await db.transaction().execute(async (transaction) => {
    await sql`create table demo_versions (version integer primary key)`.execute(transaction);
    await sql`insert into demo_versions values (1)`.execute(transaction);
    await createTables(transaction, isPostgres(address));
    await loadData(transaction, isPostgres(address));
  });
  await db.destroy();
  return { address, drop };
}

async function startOnVersion1(kind) {
  const { address, drop } = await createVersion1(kind);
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

    test('a database of the first version opens with every row', async (context) => {
      const { address, drop } = await createVersion1(kind);
      const old = connect(address);
      const tables = (await old.introspection.getTables()).filter(({ name }) => name !== 'demo_versions');
      async function rowsIn(db) {
        const all = await Promise.all(tables.map(({ name }) => db.selectFrom(name).selectAll().execute()));
        return all.map((rows) => rows.map((row) => JSON.stringify(row)).sort());
      }
      const rows = await rowsIn(old);
      await old.destroy();
      const db = await openDatabase(address);
      context.after(() => db.destroy().then(drop));
      assert.ok(rows.flat().length > 3000);
      assert.deepEqual(await rowsIn(db), rows);

      await db.insertInto('order_tags').values({ order_id: 10248, position: 1, tag: 'Gift' }).execute();
      const { version } = await db
        .selectFrom('orders')
        .select('version')
        .where('id', '=', 10248)
        .executeTakeFirst();
      assert.equal(version, 2);
    });

    test('tags and an attachment are saved, outlast another user’s save, and are removed', async (context) => {
      const page = await openPage(context, `${url}orders/10266`);
      const stale = await openPage(context, `${url}orders/10266`);
      const download = () => fetch(`${url}orders/10266/attachment`);
      await addTag(page, 'Urgent');
      await addTag(page, 'Fête <b>');
      await (await page.$('#attachment')).uploadFile(FILE);
      await clickAndLoad(page, SAVE);
      await page.waitForSelector('a[href="/orders/10266/attachment"] ::-p-text(order.png)');

      await fill(stale, '#address', 'Elsewhere 1');
      assert.equal((await clickAndLoad(stale, SAVE)).status(), 409);
      await told(stale, 'merged with theirs');
      await clickAndLoad(stale, SAVE);
      assert.deepEqual(
        [await valuesOf(stale, '#address'), await tagsOf(stale)],
        [['Elsewhere 1'], ['Urgent', 'Fête <b>']],
      );
      const reply = await download();
      assert.equal(reply.headers.get('content-disposition'), "attachment; filename*=UTF-8''order.png");
      assert.deepEqual(Buffer.from(await reply.arrayBuffer()), readFileSync(FILE));

      // This page is the stale one now, so the removals go through a merge.
      await page.click('[data-mv-part=file] > button');
      for (let left = 2; left > 0; left--) await page.click('[data-mv-part=chip] > button');
      assert.equal((await clickAndLoad(page, SAVE)).status(), 409);
      await told(page, 'merged with theirs');
      assert.equal(await page.$('a[href$="/attachment"]'), null);
      await clickAndLoad(page, SAVE);
      assert.deepEqual([await tagsOf(page), (await download()).status], [[], 404]);
    });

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
  'orders/10264': (page) => fill(page, QUANTITY, '77'),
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

test('an order’s unsaved fields are offered when its page is opened again, and its file is named', async (context) => {
  const page = await openPage(context, `${url}orders/10267`);
  const post = () =>
    page.$eval('form', (form) => [...new FormData(form)].filter(([, value]) => typeof value === 'string'));
  await fill(page, '#address', 'Elsewhere 1');
  await page.click('mv-edit-display button');
  await page.keyboard.type('PO 7\n');
  await page.select('#country', 'France');
  await page.waitForSelector('#city [value=Reims]');
  await page.select('#city', 'Reims');
  await page.click('[data-mv-part=checkboxes] label:nth-child(2)');
  await page.click('[name=payment][value=advance]');
  await fill(page, '#paid_on', '3/4/2030');
  await fill(page, '#freight', '1');
  await addTag(page, 'Wine fair');
  await (await page.$('#attachment')).uploadFile(FILE);
  const shown = () =>
    page.$eval('form', ({ innerText }) => innerText.replace(/[^]*All orders|Tags[^]*/g, ''));
  const before = [await post(), await shown()];
  await clickAndLoad(page, '.top a');
  await page.goto(`${url}orders/10267`);
  await told(page, 'You have unsaved changes');
  assert.deepEqual(await violationsIn(page), []);
  await restore(page);
  await told(page, 'Choose these files again: order.png.');
  assert.deepEqual([await post(), await shown()], before);
  await clickAndLoad(page, SAVE);
  await page.waitForFunction(() => document.querySelector('.saved') && localStorage.length === 0);
});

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
  // What was not posted comes from the draft.
  await told(page, 'wiederhergestellt');
  assert.ok(await page.$('#address[aria-invalid=true]:focus'));
  const typed = () => valuesOf(page, '#address, #due_days, #paid_on');
  assert.deepEqual(await typed(), [' ', '45', '04.03.2030']);

  await clickAndLoad(page, '.top a');
  await page.goto(`${url}orders/10265`);
  await restore(page);
  await told(page, 'wiederhergestellt');
  assert.deepEqual(await typed(), [' ', '45', '04.03.2030']);
});

test('a line of a rejected save is not offered again once that is corrected and saved', async (context) => {
  const page = await openPage(context, `${url}orders/10268`);
  const products = () => valuesOf(page, 'tbody [aria-label=Product]');
  const stored = await products();
  await fill(page, '#due_days', '45');
  await page.click('[name=payment][value=delivery]');
  await page.click('[data-mv-action=duplicate]');
  await page.waitForSelector('tr[data-mv-state=new]');
  assert.equal((await clickAndLoad(page, SAVE)).status(), 422);
  await told(page, 'restored');
  assert.deepEqual(await products(), [stored[0], ...stored]);
  await fill(page, '[aria-invalid=true]', 'Chai');
  await page.keyboard.press('Tab');
  await page.waitForSelector('.amount ::-p-text($180.00)');
  await clickAndLoad(page, SAVE);
  await page.waitForFunction(() => document.querySelector('.saved') && localStorage.length === 0);
  assert.deepEqual(await products(), stored.toSpliced(1, 0, 'Chai'));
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
