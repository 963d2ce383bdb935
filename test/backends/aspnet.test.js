import assert from 'node:assert/strict';
import { before, describe, test } from 'node:test';
import { openPage } from '../e2e/support/browser.js';
import { control, openOrder } from './support/order.js';
import { runOrderScenario, runScenario } from './support/scenario.js';
import { runConflictScenario } from './support/conflict-scenario.js';
import { testFingerprintedFile } from './support/fingerprints.js';
import { runListScenario } from './support/list-scenario.js';
import { runODataScenario } from './support/odata-scenario.js';

const example = runScenario('aspnet');
runListScenario(example, { hasVersions: true });
runODataScenario(example);
testFingerprintedFile(example);

describe('Razor Pages, with EF Core', () => {
  const pages = {};
  before(() => Object.assign(pages, example, { url: `${example.url}/pages` }));
  runOrderScenario(pages);
  runConflictScenario(pages);
});

test('jQuery unobtrusive validation follows added and moved rows, and judges a typed input by its value', async (context) => {
  const order = await openOrder(context, example, { culture: 'de-DE' });
  const { page } = order;
  const errors = () =>
    page.$$eval('mv-grid tbody > tr', (rows) =>
      rows.map((row) =>
        [...row.querySelectorAll('[data-valmsg-for], [data-mv-part=message]')]
          .map(({ textContent }) => textContent)
          .join(''),
      ),
    );
  const refused = async () => {
    await page.click('form > button');
    return errors();
  };
  await page.$eval('html', (html) => Object.assign(html, { lang: 'de', stays: true }));
  await page.waitForSelector('[aria-description^=Ziehen]');
  await order.add('Item', '');
  await order.moveUp(4, 2);
  await order.moveUp(4, 3);
  assert.deepEqual(await refused(), ['', '', 'The Name field is required.', '']);
  await order.moveUp(3, 2);
  await order.type(1, 'name', 'Oil');
  await order.type(1, 'price', '10.000,5');
  assert.deepEqual(await refused(), ['The field Price must be between 0 and 10000.', '', '', '']);
  await page.waitForSelector(`${control(1, 'price')}:focus`);
  await order.type(1, 'price', '9.999,5');
  await order.type(3, 'due', '30.2.2027');
  assert.deepEqual(await refused(), ['', '', 'Dieses Datum gibt es nicht.', '']);
  assert.ok(await page.$eval('html', ({ stays }) => stays));
  await order.type(3, 'due', '28.2.2027');
  assert.partialDeepStrictEqual(await order.save(), [
    { name: 'Oil', price: 9999.5 },
    { kind: 'Note' },
    { due: '2027-02-28' },
    { name: 'Jam' },
  ]);
});

test('a date is bound as Gregorian under a Buddhist request culture, whichever control posts it', async (context) => {
  const order = await openOrder(context, example, { culture: 'th-TH' });
  const addItem = (name, due, cell) =>
    order.page.$eval(
      'mv-grid',
      (grid, data, html) => {
        const template = grid.querySelector('template[data-mv-row-type=Item]');
        template.content.querySelector('td:nth-child(3)').innerHTML = html;
        grid.resync();
        grid.addRow(data, { rowType: 'Item' });
      },
      { Name: name, Due: due },
      cell,
    );
  assert.equal(await order.page.$eval('html', (html) => html.getAttribute('server-locale')), 'th-TH');
  await order.type(1, 'due', '3/1/2027');
  await addItem('Native', '2027-03-02', '<input type="date" name="Due">');
  await addItem('Unshown', '2027-03-03', '');
  await addItem('Tag', '2027-03-04', '<mv-date-input name="Due"></mv-date-input>');
  assert.deepEqual(
    (await order.save()).map(({ due }) => due),
    ['2027-03-01', '2026-03-29', undefined, '2027-03-02', '2027-03-03', '2027-03-04'],
  );
});

test('a new row is bound as its own class under [JsonPolymorphic]', async (context) => {
  const page = await openPage(context, `${example.url}/payments/screen`);
  await page.waitForSelector('[data-mv-row]');
  await page.click('[data-mv-action=add][data-mv-row-type=Cheque]');
  await page.waitForSelector('[aria-label=Payer]:focus');
  await page.keyboard.type('Bob');
  await page.type('[aria-label=Bank]', 'Coutts');
  const [response] = await Promise.all([
    page.waitForResponse((reply) => reply.request().method() === 'POST'),
    page.keyboard.press('Enter'),
  ]);
  assert.deepEqual(await response.json(), { $type: 'Cheque', id: 2, payer: 'Bob', bank: 'Coutts' });
});

test('the grid’s filter, search, sort, pages and groups run on Microsoft.AspNetCore.OData', async (context) => {
  const page = await openPage(context, example.url);
  await page.waitForSelector('#catalog [data-mv-row]');
  async function find(query) {
    const [response] = await Promise.all([
      page.waitForResponse((reply) => reply.url().includes('/odata/')),
      page.$eval('#catalog', (grid, asked) => (grid.query = asked), query),
    ]);
    assert.equal(response.status(), 200, await response.text());
    await page.waitForSelector('#catalog [aria-busy]', { hidden: true });
    return page.$eval('#catalog', (grid) => [
      grid.total,
      ...[...grid.querySelectorAll('tbody tr')].map(({ cells }) =>
        [...cells]
          .slice(grid.query.group ? 0 : 2)
          .map(({ innerText }) => innerText)
          .join(' ')
          .trim(),
      ),
    ]);
  }
  const is = (field, op, value) => ({ field, op, value });
  const sort = [{ field: 'price', direction: 'desc' }];
  assert.deepEqual(await find({ sort }), [3, '6 03/29/2026', '4']);
  assert.deepEqual(await find({ sort, page: 2 }), [3, '2.5 02/29/2024']);
  assert.deepEqual(await find({ search: "EARL'S" }), [1, '6 03/29/2026']);
  assert.deepEqual(
    await find({
      sort,
      filter: [{ or: [is('since', 'lt', '2025-01-01'), is('since', 'eq', null)] }, is('price', 'gt', 2.25)],
    }),
    [2, '4', '2.5 02/29/2024'],
  );
  const aggregate = [
    { op: 'count' },
    ...['sum', 'average', 'min', 'max'].map((op) => ({ op, field: 'price' })),
  ];
  const grouped = { group: ['category'], aggregate, sort: [{ field: 'price_sum', direction: 'asc' }] };
  assert.deepEqual(await find(grouped), [2, 'Food 1 4 4.00 4 4', 'Drinks 2 8.5 4.25 2.5 6']);
  assert.deepEqual(await find({ ...grouped, filter: [is('price', 'gt', 5)] }), [1, 'Drinks 1 6 6.00 6 6']);
});
