// One tag over one entity set of Microsoft.AspNetCore.OData.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { openPage } from '../../e2e/support/browser.js';

const GUID = '0f8fad5b-d9cb-469f-a165-70867728950e';
const LONG = '9007199254740993';
const is = (field, op, value) => ({ field, op, value });

export function runODataScenario(example) {
  const open = async (context) => {
    const page = await openPage(context, `${example.url}/shipments`);
    await page.waitForSelector('[data-mv-row]');
    return page;
  };
  const idle = (page) => page.waitForSelector('mv-grid [aria-busy]', { hidden: true });
  const shown = (page) =>
    page.$eval(
      'mv-grid',
      (grid) =>
        grid.querySelector('[role=alert]')?.textContent ??
        grid.rows.map(({ number }) => String(number)).join(),
    );
  const find = async (page, query) => {
    await page.$eval('mv-grid', (grid, asked) => ((grid.query = asked), grid.updateComplete), query);
    await idle(page);
    return shown(page);
  };
  const stored = async () => (await fetch(`${example.url}/odata/Shipments`)).text();

  test('OData: each value is written in its property’s type, and no request is refused', async (context) => {
    const page = await open(context);
    const statuses = new Set();
    page.on('response', (response) => response.url().includes('/odata/') && statuses.add(response.status()));
    const cases = [
      [{ filter: [is('depot', 'eq', GUID)] }, LONG],
      [{ filter: [is('tracking', 'eq', GUID)] }, LONG],
      [{ filter: [is('number', 'eq', LONG)] }, LONG],
      [{ filter: [is('pickup', 'gt', '10:00')] }, '2'],
      [{ filter: [is('due', 'eq', '2027-01-15')] }, LONG],
      [{ filter: [is('signed', 'lt', '2026-12-02T00:00:00+01:00')] }, '2'],
      [{ filter: [is('status', 'eq', 'Packed')] }, '3'],
      [{ sort: [{ field: 'status', direction: 'desc' }] }, `2,${LONG},3`],
      [{ filter: [is('status', 'in', ['Packed', 'Delivered'])] }, '2,3'],
      [{ filter: [is('depot', 'in', [...'abcdefghijklmnopqrstuvwxyz', 'North'])] }, '2,3'],
      [{ search: '12' }, '2'],
      [{ search: 'BERGEN' }, '3'],
      [{ search: 'ada oslo rail' }, '2'],
      [{ search: 'a d o s l post', filter: [is('weight', 'gt', 1)] }, LONG],
    ];
    for (const [query, rows] of cases) assert.equal(await find(page, query), rows, JSON.stringify(query));
    assert.deepEqual([...statuses], [200]);
  });

  test('OData: groups hold their rows, and the totals cover all pages', async (context) => {
    const page = await open(context);
    await page.$eval('mv-grid', (grid) => {
      grid.columns = [{ field: 'customer' }, { field: 'status' }, { field: 'weight', total: 'sum' }];
      grid.groupRows = 'status';
    });
    await page.locator('[data-mv-part=group] [aria-label*=Delivered]').click();
    await page.waitForSelector('[data-mv-row][aria-level="2"] ::-p-text(Ada)');
    await page.waitForSelector('tfoot ::-p-text(15.5)');
  });

  test('OData: a first query is sent again once the types are known, and an empty list has its columns', async (context) => {
    for (const [query, rows] of [
      [{ filter: [is('depot', 'eq', GUID)] }, LONG],
      [{ search: 'bergen' }, '3'],
      [{ filter: [is('weight', 'lt', 0)] }, ''],
    ]) {
      const page = await openPage(context, `${example.url}/catalog`);
      await page.waitForSelector('[data-mv-row]');
      await page.$eval(
        'mv-grid',
        (grid, asked) => {
          grid.outerHTML = `<mv-grid src="/odata/Shipments" protocol="odata" query='${asked}'></mv-grid>`;
        },
        JSON.stringify(query),
      );
      await page.waitForSelector('th[data-mv-field=pickup][data-mv-type=time]');
      await idle(page);
      assert.equal(await shown(page), rows);
    }
  });

  test('OData: rows are edited and added under a key of a GUID-like text and a 64-bit number', async (context) => {
    const page = await open(context);
    const cell = async (field) => {
      const index = await page.$eval(`th[data-mv-field=${field}]`, ({ cellIndex }) => cellIndex + 1);
      return `[data-mv-open] > :nth-child(${index}) :is(input:not([type=hidden]), select)`;
    };
    const save = async () => {
      await page.click('[data-mv-action=save]');
      await page.waitForSelector('[data-mv-open]', { hidden: true });
    };
    await page.click('[data-mv-action=edit]');
    await page.waitForSelector(`${await cell('status')} [value=Delivered]`);
    await page.select(await cell('status'), 'Delivered');
    await save();
    assert.match(
      await stored(),
      new RegExp(`"number":${LONG},[^}]*"status":"Delivered"[^}]*"pickup":"09:30:00`),
    );

    await page.click('[data-mv-action=add]');
    await page.type(await cell('depot'), 'South');
    await page.type(await cell('number'), '9007199254740995');
    await page.type(await cell('status'), 'Sent');
    await page.type(await cell('weight'), '4');
    await save();
    assert.match(await stored(), /"number":9007199254740995,[^}]*"status":"Sent","tracking":null/);
  });
}
