// A real spreadsheet program opens an export and saves it again.
import assert from 'node:assert/strict';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { openPage } from '../e2e/support/browser.js';
import { startDemo, violationsIn } from '../e2e/support/demo.js';
import { takeDownloads } from '../e2e/support/downloads.js';
import { showMarkup } from '../e2e/support/markup-page.js';
import { edit, saveAs } from '../support/libreoffice.js';

const SUMMARY = 'mv-dialog [role=status] p';

async function exportFrom(context, page, name) {
  const downloads = await takeDownloads(context, page);
  await page.locator('[data-mv-action=export-xlsx]').click();
  return downloads.arrived(name);
}

/** Drops the file on the grid as the desktop would, and gives the review's summary and its changed cells. */
async function drop(page, file) {
  const { x, y } = await (await page.$('[data-mv-row] td')).boundingBox();
  const client = await page.createCDPSession();
  const data = { items: [], files: [file], dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop']) {
    await client.send('Input.dispatchDragEvent', { type, x: x + 5, y: y + 5, data });
  }
  await page.waitForSelector(SUMMARY);
  return page.$$eval(`${SUMMARY}, mv-dialog td:has(ins)`, (all) => all.map(({ innerText }) => innerText));
}

async function cancel(page) {
  await page.keyboard.press('Escape');
  await page.waitForSelector('mv-dialog', { hidden: true });
}

const columns = [
  { field: 'text' },
  { field: 'notes', type: 'multiline' },
  {
    field: 'kind',
    items: [
      { value: 1, display: 'Drinks' },
      { value: 2, display: 'Food' },
    ],
  },
  { field: 'price', type: 'currency', currency: 'EUR', total: 'sum' },
  { field: 'long', type: 'decimal' },
  { field: 'share', type: 'percent', decimals: 1, total: 'average' },
  { field: 'paid', type: 'boolean' },
  { field: 'day', type: 'date' },
  { field: 'local', type: 'datetime' },
  { field: 'instant', type: 'datetime' },
  { field: 'time', type: 'time' },
  { field: 'month', type: 'month' },
  { field: 'week', type: 'week' },
];
const rows = [
  [
    '007',
    'a\nb',
    1,
    1234.5,
    '12345678901234567890.12',
    0.125,
    true,
    '2026-03-29',
    '2026-03-29T02:30',
    '2026-10-25T00:30:00Z',
    '18:05',
    '2026-02',
    '2026-W53',
  ],
  [
    '=1+1',
    ' a\r\n b ',
    2,
    -0.1,
    0.000000123,
    0,
    false,
    '1900-03-01',
    '2026-12-31T23:59:59.123',
    '2026-10-25T01:30:00Z',
    '00:00',
    null,
    null,
  ],
  [
    "'寿司 😀 _x0041_",
    '',
    1,
    null,
    123456789.012345,
    null,
    null,
    '1850-01-02',
    null,
    null,
    '23:59:59',
    null,
    null,
  ],
].map((values, at) => ({
  id: at + 1,
  ...Object.fromEntries(columns.map(({ field }, place) => [field, values[place]])),
}));

for (const [lang, timeZone, attributes] of [
  ['en', 'Europe/Berlin', 'spreadsheet'],
  ['en-NZ', 'Pacific/Auckland', 'group-rows="kind"'],
]) {
  test(`every type comes back unchanged in ${timeZone}, and changed cells are found`, async (context) => {
    const page = await showMarkup(
      context,
      `<mv-grid lang="${lang}" mode="batch" name="all" header-buttons="export-xlsx import" ${attributes}></mv-grid>`,
    );
    await page.emulateTimezone(timeZone);
    await page.$eval('mv-grid', (grid, given) => void Object.assign(grid, given), { columns, rows });
    const file = await exportFrom(context, page, 'all.xlsx');
    await page.$eval('mv-grid', (grid) => grid.expandAll());
    await page.waitForSelector('[data-mv-row]');

    const shown = readFileSync(await saveAs(file, 'csv:Text - txt - csv (StarCalc):44,34,76'), 'utf8');
    for (const text of [
      '007,"a\nb",Drinks,"€1,234.50",12345678901234567890.12,12.5%,TRUE,',
      '=1+1,',
      '"Sum: €1,234.40"',
    ]) {
      assert.ok(shown.includes(text), `${text} is not in ${shown}`);
    }
    assert.deepEqual(await drop(page, await saveAs(file, 'xlsx')), ['Nothing will change. Unchanged: 3.']);
    await cancel(page);

    const changed = await edit(file, (xml) =>
      xml
        .replace('<text:p>007<', '<text:p>008<')
        .replaceAll('office:value="-0.1"', 'office:value="2.25"')
        .replace('date-value="1900-03-01"', 'date-value="2027-01-31"'),
    );
    assert.equal((await drop(page, changed))[0], 'To change: 2. Unchanged: 1.');
    await page.click('mv-dialog >>> [part~=primary]');
    const wanted = [{ ...rows[0], text: '008' }, { ...rows[1], price: 2.25, day: '2027-01-31' }, rows[2]];
    assert.deepEqual(
      await page.$eval('mv-grid', (grid) => grid.rows.toSorted((a, b) => a.id - b.id)),
      wanted,
    );
    assert.deepEqual(await drop(page, await saveAs(file, 'xls')), [
      'This is an old .xls file, or a web page under that name. Save it as .xlsx first.',
    ]);
  });
}

test('the demo’s price list is exported, edited, dropped back and saved in one request', async (context) => {
  const folder = mkdtempSync(join(tmpdir(), 'mv-prices-'));
  const demo = await startDemo(join(folder, 'demo.sqlite'));
  context.after(() => demo.stop().then(() => rmSync(folder, { recursive: true })));
  const page = await openPage(context, new URL('/products', demo.url).href);
  await Promise.all([page.waitForNavigation(), page.click('a::-p-text(Price list)')]);
  await page.waitForSelector('[data-mv-row]');
  const writes = [];
  page.on('request', (request) => request.method() !== 'GET' && writes.push(new URL(request.url()).pathname));

  const file = await exportFrom(context, page, 'Price list.xlsx');
  const changed = await edit(file, (xml) =>
    xml
      .replace('office:value="263.5"', 'office:value="270"')
      .replace('<text:p>Dairy Products<', '<text:p>Seafood<'),
  );
  assert.deepEqual(await drop(page, changed), [
    'To change: 2. Unchanged: 75.',
    'Dairy Products → Seafood',
    '$263.50 → $270.00',
  ]);
  assert.deepEqual(await violationsIn(page), []);
  await page.click('mv-dialog >>> [part~=primary]');
  await page.locator('[data-mv-action=save]').click();
  await page.waitForFunction(() => !document.querySelector('mv-grid').dirty);
  await page.waitForNetworkIdle();
  assert.deepEqual(writes, ['/api/products/$batch']);
  const { rows: found } = await (await fetch(new URL('/api/products?search=blaye', demo.url))).json();
  assert.equal(Number(found[0].price), 270);
});
