import assert from 'node:assert/strict';
import { test } from 'node:test';
import { fill, openPage } from '../e2e/support/browser.js';
import { runConflictScenario } from './support/conflict-scenario.js';
import { runScenario } from './support/scenario.js';
import { runListScenario } from './support/list-scenario.js';

const example = runScenario('rails');
runConflictScenario(example);
runListScenario(example, { hasVersions: true });

test('a form at a URL creates, edits and deletes the rows of an association', async (context) => {
  const page = await openPage(context, `${example.url}/recipes/new`);
  const step = (position) => `mv-grid tbody > tr:nth-of-type(${position})`;
  async function add(text) {
    await page.locator('mv-grid [data-mv-action=add]').click();
    await page.waitForSelector('mv-grid input:focus');
    await page.keyboard.type(text);
  }
  async function save() {
    assert.equal(await page.$eval('mv-form', (form) => form.save()), true);
    const { steps } = await (await fetch(`${example.url}/recipes/1`)).json();
    return steps.map(({ id, text }) => `${id} ${text}`);
  }
  for (const text of ['Boil', 'Steep', 'Pour']) await add(text);
  assert.deepEqual(await save(), ['1 Boil', '2 Steep', '3 Pour']);

  await page.click(`${step(1)} [data-mv-action=delete]`);
  await fill(page, `${step(1)} input:not([type=hidden])`, 'Stir');
  await add('Drink');
  assert.deepEqual(await save(), ['2 Stir', '3 Pour', '4 Drink']);

  // An update has no body in its reply, and yet the new row is not created a second time.
  await fill(page, `${step(3)} input:not([type=hidden])`, 'Sip');
  assert.deepEqual(await save(), ['2 Stir', '3 Pour', '4 Sip']);

  for (let left = 3; left > 0; left--) await page.click(`${step(1)} [data-mv-action=delete]`);
  assert.deepEqual(await save(), []);
});
