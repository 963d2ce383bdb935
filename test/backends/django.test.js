import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { test } from 'node:test';
import { python } from './support/examples.js';
import { openOrder } from './support/order.js';
import { runScenario } from './support/scenario.js';
import { testFingerprintedFile } from './support/fingerprints.js';
import { runListScenario } from './support/list-scenario.js';

const version = execFileSync(python, ['-m', 'django', '--version'], { encoding: 'utf8' }).trim();
console.log(`The example runs on Django ${version}. With micromamba, .ci/runtimes.sh installs Django 6.`);

const example = runScenario('django');
testFingerprintedFile(example);
runListScenario(example);

test('the formset holds the whole order to its bounds, although only changes are posted', async (context) => {
  const order = await openOrder(context, example, { notes: 50, min_lines: 52, max_lines: 52 });
  const { page, before } = order;
  const refusal = () => page.evaluate(() => document.querySelector('.errorlist')?.textContent);
  assert.equal(await page.$eval('mv-grid', ({ post }) => post), 'changes');
  assert.deepEqual([await order.save(), await refusal()], [before, undefined]);

  await order.click(3, 'delete');
  assert.deepEqual([await order.save(), await refusal()], [before, 'An order has 52 to 52 lines.']);
  await order.add('Note', 'In its place');
  const saved = await order.save();
  assert.deepEqual([saved.length, await refusal()], [52, undefined]);
  assert.ok(saved.some(({ text }) => text === 'In its place'));

  await order.add('Note', 'One too many');
  assert.deepEqual([await order.save(), await refusal()], [saved, 'An order has 52 to 52 lines.']);
});
