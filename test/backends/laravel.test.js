import assert from 'node:assert/strict';
import { test } from 'node:test';
import { openOrder } from './support/order.js';
import { runScenario } from './support/scenario.js';
import { runListScenario } from './support/list-scenario.js';

const example = runScenario('laravel');
runListScenario(example);

test('20 files arrive, and a post of 21 is stopped, where PHP would have dropped one', async (context) => {
  const order = await openOrder(context, example);
  const { page } = order;
  const choosePhotos = (count) =>
    page.$$eval(
      'mv-grid tbody [type=file]',
      (inputs, wanted) =>
        inputs.slice(0, wanted).forEach((input) => {
          const chosen = new DataTransfer();
          chosen.items.add(new File(['photo'], `one of ${wanted}.png`));
          input.files = chosen.files;
          input.dispatchEvent(new Event('change', { bubbles: true }));
        }),
      count,
    );
  const countPhotos = (lines, name) => lines.filter(({ photo }) => photo === name).length;
  await page.$eval('mv-grid', (grid) => {
    for (let added = 0; added < 20; added++) grid.addRow({ name: 'Oil' }, { rowType: 'Item' });
  });
  await choosePhotos(20);
  assert.equal(countPhotos(await order.save(), 'one of 20.png'), 20);

  await choosePhotos(21);
  await page.click('form > button');
  const alert = await page.waitForSelector('[data-mv-part=alert]');
  assert.match(await alert.evaluate(({ textContent }) => textContent), /21 files.*accepts 20/);
  await page.$eval('mv-grid', (grid) => grid.setAttribute('max-files', 21));
  assert.equal(countPhotos(await order.save(), 'one of 21.png'), 20);
});
