import assert from 'node:assert/strict';
import { test } from 'node:test';
import { markingNew, openOrder } from './support/order.js';
import { runScenario } from './support/scenario.js';

const example = runScenario('symfony');

test('deleting the first of three entities leaves the other two as they were', async (context) => {
  const order = await openOrder(context, example);
  await order.click(1, 'delete');
  assert.deepEqual(await order.save(), order.before.slice(1));
});

test('a row that is added after a rejected delete is not written into the deleted entity', async (context) => {
  const order = await openOrder(context, example);
  await order.click(3, 'delete');
  await order.type(1, 'name', 'Caviar');
  assert.deepEqual(await order.save(), order.before);
  await order.type(1, 'name', 'Tea');
  await order.add('Note', 'New');
  assert.deepEqual(markingNew(await order.save(), order.before), [
    ...order.before.slice(0, 2),
    { id: 'new', kind: 'Note', text: 'New' },
  ]);
});

test('a form that is not written for a post of changes refuses one, and deletes nothing', async (context) => {
  const order = await openOrder(context, example);
  await order.page.$eval('form', (form) => {
    form.querySelector('mv-grid').setAttribute('post', 'changes');
    // Without this marker the example binds its form for whole posts.
    form.addEventListener('formdata', ({ formData }) => formData.delete('order[lines_post]'));
  });
  await order.type(1, 'name', 'Chai');
  assert.deepEqual(await order.save(), order.before);
  await order.page.waitForSelector('::-p-text(should not contain extra fields)');
});
