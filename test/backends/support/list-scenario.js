// The list screen at /catalog. Its server has "Article 001" to "Article 137", and the price of the nth is 7n mod 137.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { answer, fill, openPage } from '../../e2e/support/browser.js';

const articles = Array.from({ length: 137 }, (_, index) => ({
  name: `Article ${String(index + 1).padStart(3, '0')}`,
  price: ((index + 1) * 7) % 137,
}));
const namesOf = (some) => some.map(({ name }) => name);
const OPEN = '[data-mv-open]';

async function openList(context, example) {
  const page = await openPage(context, `${example.url}/catalog`);
  await page.waitForSelector('[data-mv-row]');
  const idle = () =>
    page.waitForFunction(
      async () =>
        (await document.querySelector('mv-grid').updateComplete) && !document.querySelector('[aria-busy]'),
    );
  const names = () =>
    page.$$eval('[data-mv-row] > td:first-child', (cells) =>
      cells.map(({ textContent }) => textContent.trim()),
    );
  return {
    page,
    idle,
    names,
    async press(selector) {
      await page.locator(selector).click();
      await idle();
    },
    async ask(query) {
      await page.$eval('mv-grid', (grid, given) => (grid.query = given), query);
      await idle();
    },
    async exported() {
      const text = await page.$eval('mv-grid', async (grid) => (await grid.toCsv()).text());
      return text
        .trim()
        .split(/\r?\n/)
        .slice(1)
        .map((line) => line.split(',')[0]);
    },
  };
}

const RANGE = {
  filter: [
    { field: 'name', op: 'contains', value: 'article 0' },
    { field: 'price', op: 'ge', value: 20 },
    { field: 'price', op: 'lt', value: 90 },
  ],
  passes: ({ name, price }) => name < 'Article 100' && price >= 20 && price < 90,
};

/** `filter` finds the articles that `passes`. It is given for a protocol that cannot spell a range. */
export function runListScenario(
  example,
  { filter = RANGE.filter, passes = RANGE.passes, hasVersions = false } = {},
) {
  test('list: every row is reached by paging, and is exported', async (context) => {
    const { exported, names, page, press } = await openList(context, example);
    const seen = await names();
    while (await page.$('[data-mv-page=next]:not([aria-disabled])')) {
      await press('[data-mv-page=next]');
      seen.push(...(await names()));
    }
    assert.deepEqual(seen, namesOf(articles));
    assert.deepEqual(await exported(), namesOf(articles));
  });

  test('list: every row is reached by scrolling', async (context) => {
    const { idle, names, page } = await openList(context, example);
    await page.$eval('mv-grid', (grid) => {
      grid.style.height = '500px';
      grid.reload({ discard: true });
    });
    await page.waitForSelector('table[aria-rowcount="138"]');
    const seen = new Set();
    for (let turn = 0; turn < 200 && !seen.has('Article 137'); turn++) {
      await idle();
      for (const name of await names()) seen.add(name);
      await page.$eval('table', (table) => ((table.scrollTop += 250), new Promise(requestAnimationFrame)));
    }
    assert.deepEqual([...seen].sort(), namesOf(articles));
  });

  test('list: the server sorts and filters', async (context) => {
    const { ask, exported, names, press } = await openList(context, example);
    await press('[data-mv-part=sort][value=price]');
    const byPrice = articles.toSorted((a, b) => a.price - b.price);
    assert.deepEqual((await names()).slice(0, 10), namesOf(byPrice).slice(0, 10));
    await ask({ filter, sort: [{ field: 'price', direction: 'desc' }] });
    assert.deepEqual(await exported(), namesOf(byPrice.filter(passes).reverse()));
  });

  test('list: a row is refused, added, edited and deleted', async (context) => {
    const { exported, idle, page, press } = await openList(context, example);
    await page.waitForFunction(() => customElements.get('mv-text-box'));
    await press('[data-mv-action=add]');
    await fill(page, `${OPEN} td:first-child input`, 'A name of more than twenty characters');
    await fill(page, `${OPEN} mv-text-box input`, '2.5');
    await press('[data-mv-action=save]');
    assert.match(
      await page.$eval(`${OPEN} td:first-child [data-mv-error]`, ({ textContent }) => textContent),
      /20/,
    );
    await fill(page, `${OPEN} td:first-child input`, 'Oil');
    await press('[data-mv-action=save]');
    assert.equal((await exported()).at(-1), 'Oil');

    await press('[data-mv-action=edit]');
    await fill(page, `${OPEN} td:first-child input`, 'Olive oil');
    await press('[data-mv-action=save]');
    assert.equal((await exported()).at(-1), 'Olive oil');

    await page.locator('[data-mv-action=delete]').click();
    await answer(page, true);
    await idle();
    assert.deepEqual(await exported(), namesOf(articles));
  });

  if (!hasVersions) return;
  test('list: two users change one row, and neither change is lost', async (context) => {
    const [mine, theirs] = [await openList(context, example), await openList(context, example)];
    for (const { page, press } of [mine, theirs]) {
      await page.bringToFront();
      await page.waitForFunction(() => customElements.get('mv-text-box'));
      await press('[data-mv-action=edit]');
    }
    await fill(theirs.page, `${OPEN} mv-text-box input`, '500');
    await theirs.press('[data-mv-action=save]');
    await mine.page.bringToFront();
    await fill(mine.page, `${OPEN} td:first-child input`, 'Mine');
    await mine.page.click('[data-mv-action=save]');
    await mine.page.locator('pierce/button[value=save]').click();
    await mine.page.waitForSelector(OPEN, { hidden: true });
    await mine.page.reload();
    const row = await mine.page.waitForSelector('[data-mv-row]');
    assert.deepEqual(
      await row.$$eval('td:not([data-mv-buttons])', (cells) => cells.map(({ textContent }) => textContent)),
      ['Mine', '500.00'],
    );
  });
}
