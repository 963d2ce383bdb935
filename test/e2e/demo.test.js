// The demo as its users meet it: its own process, its own database, a strict Content Security Policy.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { request } from 'node:http';
import { DatabaseSync } from 'node:sqlite';
import { after, test } from 'node:test';
import { createDatabase } from '../support/databases.js';
import { clickAndLoad, dragAbove, fill, openPage, valuesOf } from './support/browser.js';
import { startDemo, violationsIn } from './support/demo.js';

const { address: file, drop } = await createDatabase('SQLite');
let demo = await startDemo(file);
after(() => demo.stop().then(drop));

function query(sql, ...values) {
  const db = new DatabaseSync(file, { timeout: 5000 });
  const rows = db.prepare(sql).all(...values);
  db.close();
  return rows.map((row) => Object.values(row).join(' '));
}

const linesOf = (order) =>
  query(
    "SELECT position, product_id, format('%.2f', price), quantity, discount FROM order_lines WHERE order_id = ? ORDER BY position",
    order,
  );
const everythingBut = (order) => [
  query('SELECT * FROM order_lines WHERE order_id <> ?', order),
  query('SELECT * FROM orders WHERE id <> ?', order),
];
const line = (index, field) => `[name="lines[${index}][${field}]"]`;
const row = (position) => `mv-grid tbody tr:nth-child(${position})`;
/** The input that shows a field, which a hidden input beside it posts. */
const box = (index, field) => `:has(> ${line(index, field)}) > input:not([type=hidden])`;
const orderUrl = (order) => `${demo.url}orders/${order}`;
const SAVE = '.primary';

async function chooseProduct(page, index, search) {
  await fill(page, line(index, 'product'), search);
  await page.waitForFunction(
    (text) =>
      document.querySelector('[role=option] mark')?.textContent.length === text.length &&
      /1/.test(document.querySelector('[data-mv-part=status]').textContent),
    {},
    search,
  );
  await page.click('[role=option]');
}

async function addLine(page, index, search) {
  await page.click('mv-grid [data-mv-action=add]');
  await chooseProduct(page, index, search);
}

test('an order is edited, added to, deleted from and dragged, and exactly that is there after a restart', async (context) => {
  const others = everythingBut(10248);
  const [first, , third] = query('SELECT id FROM order_lines WHERE order_id = 10248 ORDER BY position');
  assert.deepEqual(linesOf(10248), ['1 11 14.00 12 0', '2 42 9.80 10 0', '3 72 34.80 5 0']);
  const page = await openPage(context, `${demo.url}?search=reims`);
  await page.waitForNetworkIdle({ idleTime: 100 });
  await clickAndLoad(page, 'a[href="/orders/10248"]');

  await fill(page, box(0, 'quantity'), '20');
  await page.click(`${row(2)} [data-mv-action=delete]`);
  await addLine(page, 2, 'chai');
  await dragAbove(page, `${row(3)} [data-mv-handle]`, row(1));
  await page.click('mv-sortable-list > [data-mv-action=add]');
  await page.keyboard.type('Ring <b>twice</b> & wait');
  assert.equal(await page.$eval('#total', (total) => total.textContent), '$504.38');
  await clickAndLoad(page, SAVE);
  assert.ok(await page.$('.banner.saved'));
  await page.waitForNetworkIdle({ idleTime: 100 });

  await demo.stop();
  demo = await startDemo(file, demo.url.port);
  assert.deepEqual(linesOf(10248), ['1 1 18.00 1 0', '2 11 14.00 20 0', '3 72 34.80 5 0']);
  assert.deepEqual(
    query('SELECT id FROM order_lines WHERE order_id = 10248 AND position > 1 ORDER BY position'),
    [first, third],
  );
  assert.deepEqual(everythingBut(10248), others);
  await page.goto(orderUrl(10248));
  assert.deepEqual(await valuesOf(page, '[name$="[product_id]"], [name^="instructions["]'), [
    '1',
    '11',
    '72',
    'Ring <b>twice</b> & wait',
  ]);
});

test('a rejected post comes back with its edits, its new and deleted rows and its errors, and the second is saved', async (context) => {
  const before = linesOf(10250);
  const page = await openPage(context, orderUrl(10250));
  await page.click(`${row(1)} [data-mv-action=delete]`);
  await fill(page, box(0, 'discount'), '5');
  await addLine(page, 2, 'gumbo');
  await page.keyboard.press('Tab');
  await page.keyboard.down('Alt');
  await page.keyboard.press('ArrowUp');
  await page.keyboard.up('Alt');
  assert.equal((await clickAndLoad(page, SAVE)).status(), 422);

  assert.deepEqual(linesOf(10250), before);
  assert.deepEqual(
    await page.$$eval('mv-grid tbody tr', (rows) => rows.map(({ dataset }) => dataset.mvState ?? '')),
    ['changed', 'new', ''],
  );
  assert.equal(
    await page.$eval(`${row(2)} [data-mv-error]`, (error) => error.textContent),
    'This product is discontinued.',
  );
  await chooseProduct(page, 1, 'chang');
  assert.equal(await page.$('[data-mv-error]'), null);
  await clickAndLoad(page, SAVE);
  assert.deepEqual(linesOf(10250), ['1 51 42.40 35 5', '2 2 19.00 1 0', '3 65 16.80 15 15']);
});

for (const [lang, order, typed] of [
  [
    'en',
    10258,
    {
      price: '1,234.5',
      early: '1/2/2000',
      due: 'Mar 4, 2030',
      refusal: /^Enter \d\d\/\d\d\/\d{4} or later/,
      amount: '$1,234.50',
    },
  ],
  [
    'de',
    10263,
    {
      price: '1.234,5',
      early: '2.1.2000',
      due: '4. März 2030',
      refusal: /frühestens \d\d\.\d\d\.\d{4}/,
      amount: '1.234,50\u00a0$',
    },
  ],
]) {
  test(`every kind of input is used in ${lang}, and the same values are saved`, async (context) => {
    const page = await openPage(context, `${orderUrl(order)}?lang=${lang}`);
    const textOf = (selector) => page.$eval(selector, ({ textContent }) => textContent.trim());
    await addLine(page, (await page.$$('mv-grid tbody tr')).length, 'cote');
    const last = (await page.$$('mv-grid tbody tr')).length - 1;
    assert.deepEqual(await valuesOf(page, line(last, 'price')), ['263.50']);
    await fill(page, box(last, 'price'), typed.price);
    assert.equal(await textOf(`${row(last + 1)} .amount`), typed.amount);

    await page.click('mv-edit-display button');
    await page.keyboard.type('PO <7>\n');
    await page.select('#country', 'Germany');
    await page.waitForSelector('#city [value=München]');
    await page.select('#city', 'München');
    await page.click('[data-mv-part=checkboxes] label:nth-child(2)');
    await fill(page, '#due_days', 'x');
    await page.click('[name=payment][value=advance]');
    await fill(page, '#paid_on', typed.due);
    await page.click('#paid_on ~ button');
    await page.waitForSelector('[role=dialog]');
    await page.keyboard.press('ArrowRight');
    await page.keyboard.press('Enter');
    await fill(page, '#required_on', typed.early);
    await page.click(SAVE);
    await page.waitForSelector('#required_on:focus');
    assert.match(await textOf('[data-mv-part=message]'), typed.refusal);
    await fill(page, '#required_on', typed.due);
    await clickAndLoad(page, SAVE);

    assert.equal(linesOf(order).at(-1), `${last + 1} 38 1234.50 1 0`);
    const saved = () =>
      query(
        `SELECT reference, country, city, required_on, payment, paid_on, due_days, (SELECT group_concat(handling_id) FROM order_handlings WHERE order_id = id) FROM orders WHERE id = ?`,
        order,
      );
    assert.deepEqual(saved(), ['PO <7> Germany München 2030-03-04 advance 2030-03-05  2']);
    assert.equal(await page.$eval('html', (html) => html.lang), lang);
    await page.click('[data-mv-part=checkboxes] :checked');
    await clickAndLoad(page, SAVE);
    assert.deepEqual(saved(), ['PO <7> Germany München 2030-03-04 advance 2030-03-05  ']);
  });
}

test('a save over someone else’s is stopped, and loses neither', async (context) => {
  const [mine, theirs] = [await openPage(context, orderUrl(10249)), await openPage(context, orderUrl(10249))];
  await addLine(theirs, 2, 'aniseed');
  await clickAndLoad(theirs, SAVE);
  await fill(mine, box(0, 'quantity'), '77');
  assert.equal((await clickAndLoad(mine, SAVE)).status(), 409);
  assert.equal(linesOf(10249)[0], '1 14 18.60 9 0');
  await mine.waitForSelector('::-p-text(merged with theirs)');
  await clickAndLoad(mine, SAVE);
  assert.deepEqual(linesOf(10249), ['1 14 18.60 77 0', '2 51 42.40 40 0', '3 3 10.00 1 0']);
});

test('the order page has no script of its own, and a duplicated line counts in its totals', async (context) => {
  const page = await openPage(context, orderUrl(10271));
  assert.deepEqual(await page.$$eval('script', (all) => all.map((each) => each.getAttribute('src'))), [
    '/dist/mv-controls.js',
  ]);
  const shows = (text) =>
    page.waitForFunction(
      (wanted) =>
        Array.from(document.querySelectorAll('.amount, dd'), (each) => each.textContent.trim()).join(' ') ===
        wanted,
      {},
      text,
    );
  await fill(page, box(0, 'discount'), '33');
  await page.click('[data-mv-action=duplicate]');
  await shows('$32.16 $32.16 $64.32 $4.54 $68.86');
  await chooseProduct(page, 1, 'chai');
  await fill(page, '#freight', 'x');
  await shows('$32.16 $289.44 $321.60 – –');
  await fill(page, '#freight', '10');
  await shows('$32.16 $289.44 $321.60 $10.00 $331.60');
  await clickAndLoad(page, SAVE);
  await shows('$32.16 $289.44 $321.60 $10.00 $331.60');
  assert.deepEqual(linesOf(10271), ['1 33 2.00 24 33', '2 1 18.00 24 33']);
});

test('leaving with unsaved changes asks first, and only then', async (context) => {
  const page = await openPage(context, orderUrl(10251));
  const asked = [];
  page.on('dialog', (dialog) => (asked.push(dialog.type()), dialog.accept()));
  await fill(page, box(0, 'quantity'), '7');
  await fill(page, box(0, 'quantity'), '6');
  await page.reload();
  await fill(page, box(0, 'quantity'), '7');
  await clickAndLoad(page, SAVE);
  assert.deepEqual(asked, []);
  await fill(page, box(0, 'quantity'), '8');
  await clickAndLoad(page, '.top a');
  assert.deepEqual(asked, ['beforeunload']);
});

test('Back never restores a value into another row', async (context) => {
  const page = await openPage(context, orderUrl(10252));
  page.on('dialog', (dialog) => dialog.accept());
  const rendered = await valuesOf(page, 'mv-grid tbody input');
  await page.click(`${row(1)} [data-mv-action=delete]`);
  await fill(page, box(0, 'quantity'), '99');
  await clickAndLoad(page, '.top a');
  await page.goBack();
  assert.deepEqual(await valuesOf(page, 'mv-grid tbody input'), rendered);
});

test('the form is saved without script too', async (context) => {
  const page = await openPage(context, 'about:blank');
  await page.setJavaScriptEnabled(false);
  await page.goto(orderUrl(10253));
  await fill(page, line(1, 'quantity'), '3');
  await clickAndLoad(page, SAVE);
  assert.deepEqual(linesOf(10253), ['1 31 10.00 20 0', '2 39 14.40 3 0', '3 49 16.00 40 0']);
});

test('axe finds nothing on either page, in either theme or language', async (context) => {
  const page = await openPage(context, 'about:blank');
  for (const url of [demo.url.href, orderUrl(10254), `${orderUrl(10254)}?lang=de`]) {
    for (const value of ['light', 'dark']) {
      await page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value }]);
      await page.goto(url);
      if (url !== demo.url.href) await page.waitForSelector('[data-mv-part=chips]');
      assert.deepEqual(await violationsIn(page), []);
    }
  }
});

test('a post without the token, from another origin or host, cut off, too large or for another order’s line changes nothing else', async () => {
  const token = 'a'.repeat(32);
  const [own] = query('SELECT id FROM order_lines WHERE order_id = 10255');
  const header =
    'version=1&ordered_on=2029-01-01&required_on=2030-01-01&shipper_id=1&freight=1&address=A&city=Bern&country=Switzerland&payment=delivery';
  const lines = `lines_post=all&lines[0][id]=${own}&lines[0][product_id]=2&lines[0][price]=1&lines[0][quantity]=1&lines[0][discount]=0&lines_deleted[]=1`;
  const valid = `csrf=${token}&${header}&${lines}&lines_count=1`;
  async function send(body, headers) {
    const [response] = await once(
      request(orderUrl(10255), { method: 'POST', headers: { cookie: `mv_csrf=${token}`, ...headers } }).end(
        body,
      ),
      'response',
    );
    response.destroy();
    return response.statusCode;
  }

  const before = everythingBut(0);
  assert.equal(await send(valid.replace(token, 'b'.repeat(32))), 403);
  assert.equal(await send(valid, { cookie: '' }), 403);
  assert.equal(await send(valid, { origin: 'http://127.0.0.1:1' }), 403);
  assert.equal(await send(valid, { host: 'example.test' }), 403);
  assert.equal(await send(valid.replace('&lines_count=1', '')), 400);
  assert.equal(await send(`${valid}&x=${'x'.repeat(1_000_000)}`), 413);
  const multipart = { 'content-type': 'multipart/form-data; boundary=part' };
  const inParts = (fields) =>
    Array.from(
      new URLSearchParams(fields),
      ([name, value]) => `--part\r\nContent-Disposition: form-data; name="${name}"\r\n\r\n${value}\r\n`,
    ).join('') + '--part--';
  assert.equal(await send(inParts(valid.replace(token, 'b'.repeat(32))), multipart), 403);
  assert.equal(await send(inParts(valid), { ...multipart, origin: 'http://127.0.0.1:1' }), 403);
  assert.equal(await send(inParts(valid).slice(0, -12), multipart), 400);
  assert.equal(await send(inParts(`${valid}&x=${'x'.repeat(6_000_000)}`), multipart), 413);
  assert.equal(await send(inParts(`${valid}&attachment=text&tags[]=${'x'.repeat(41)}`), multipart), 422);
  assert.deepEqual(everythingBut(0), before);

  const others = everythingBut(10255);
  assert.equal(await send(valid), 303);
  assert.deepEqual(everythingBut(10255), others);
});

test('a save that fails half way leaves the order as it was', async (context) => {
  const before = [linesOf(10256), query('SELECT * FROM orders WHERE id = 10256')];
  const db = new DatabaseSync(file);
  db.exec(
    "CREATE TRIGGER refuse BEFORE INSERT ON order_lines WHEN new.order_id = 10256 BEGIN SELECT raise(ABORT, 'a failure on purpose'); END",
  );
  db.close();
  const page = await openPage(context, orderUrl(10256));
  await page.click(`${row(1)} [data-mv-action=delete]`);
  await addLine(page, 1, 'chai');
  const body = await page.$eval('form', (form) =>
    String(new URLSearchParams([...new FormData(form)].filter(([, value]) => typeof value === 'string'))),
  );
  const [{ name, value }] = await page.browserContext().cookies();
  const { status } = await fetch(orderUrl(10256), {
    method: 'POST',
    body,
    headers: { cookie: `${name}=${value}` },
  });
  assert.equal(status, 500);
  assert.deepEqual([linesOf(10256), query('SELECT * FROM orders WHERE id = 10256')], before);
});

test('undo takes back a typed quantity, and then a chosen product together with its price', async (context) => {
  const page = await openPage(context, orderUrl(10270));
  const shown = () =>
    page.$eval('mv-grid', ({ rows: [{ product, price, quantity }] }) => [product, price, quantity].join());
  const undo = async () => {
    await page.keyboard.down('Control');
    await page.keyboard.press('z');
    await page.keyboard.up('Control');
  };
  const stored = await shown();
  await chooseProduct(page, 0, 'chai');
  const chosen = await shown();
  assert.match(chosen, /^Chai,18,/);
  await fill(page, box(0, 'quantity'), '77');
  await undo();
  assert.equal(await shown(), chosen);
  await undo();
  assert.deepEqual([await shown(), await page.$eval('mv-grid', (grid) => grid.dirty)], [stored, false]);
});

test('the order list is filtered, expanded and totalled, and the orders that match are marked as shipped', async (context) => {
  const page = await openPage(context, demo.url.href);
  const shows = (selector, text) =>
    page.waitForFunction(
      (own, wanted) => document.querySelector(own)?.textContent.includes(wanted),
      {},
      selector,
      text,
    );
  const unshipped = () =>
    query("SELECT id FROM orders WHERE country = 'Austria' AND id NOT IN (SELECT order_id FROM shipments)");
  assert.deepEqual(unshipped(), ['11008', '11072']);
  await page.locator('button[data-mv-part=checklist]').click();
  await page.locator('mv-dialog label::-p-text(Austria)').click();
  await page.keyboard.press('Enter');
  // Earlier tests have changed some of these orders.
  const [total] = query(
    `SELECT sum(freight + (SELECT sum(round(price * quantity * (100 - discount) + 1e-6)) / 100 FROM order_lines WHERE order_id = orders.id))
     FROM orders WHERE country = 'Austria'`,
  );
  await shows('tfoot', Number(total).toLocaleString('en-US', { style: 'currency', currency: 'USD' }));
  await page.click('[data-mv-part=expander]');
  const ids = query("SELECT id FROM orders WHERE country = 'Austria' ORDER BY id");
  const [product] = query(
    'SELECT name FROM order_lines JOIN products ON products.id = product_id WHERE order_id = ?',
    ids[0],
  );
  await shows('[data-mv-part=detail]', product);

  await page.click('thead [data-mv-part=select]');
  await page.locator(`::-p-text(Select all ${ids.length} that match)`).click();
  await page.click('[data-mv-page=next]');
  await page.locator('tr.late:has([href="/orders/11008"]) [data-mv-part=select]').click();
  await clickAndLoad(page, '[data-mv-needs-selection]');
  await shows('main > [role=status]', 'shipped: 1.');
  assert.deepEqual(unshipped(), ['11008']);
  await page.waitForSelector('[data-mv-part=chips]');
  await shows('[data-mv-part=range]', `21–${ids.length} of ${ids.length}`);
  await clickAndLoad(page, 'tr:has([href="/orders/11008"]) > td:nth-child(4)');
  assert.match(page.url(), /orders\/11008$/);
});

test('a place is found under its country', async (context) => {
  const page = await openPage(context, `${demo.url}places`);
  await page.locator('[aria-label="Rows under Andorra"]').click();
  await page.waitForSelector('[aria-level="2"] ::-p-text(Encamp)');
  await page.type('[type=search]', 'dusseldorf');
  await page.waitForSelector('[aria-level="1"] ::-p-text(Germany)');
  await page.waitForSelector('[aria-level="2"] ::-p-text(Düsseldorf)');
});
