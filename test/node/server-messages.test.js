// How the server words the errors of values.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { z } from 'zod';
import de from '../../src/dom/messages/locales/de.ts';
import { faultOfCell } from '../../src/model/value-check.ts';
import { crudHandler, memoryStore, readPost } from '../../src/server/index.ts';
import { clientOf, refusal } from '../support/client.js';

const models = {
  'zod schema': z.object({ name: z.string().min(1), price: z.number().min(0).max(1000.5) }),
  definition: {
    version: 1,
    fields: [
      { field: 'name', required: true },
      { field: 'price', type: 'decimal', min: 0, max: 1000.5 },
    ],
  },
};
const apiOf = (schema, options) =>
  clientOf(crudHandler({ path: '/items', store: memoryStore(), schema, authorize: () => true, ...options }));

for (const [name, schema] of Object.entries(models)) {
  test(`spaces do not fill in a required text, and a bound has the library's message, with a ${name}`, async () => {
    const errors = { name: ['Fill in this field.'], price: ['Enter 0 or more.'] };
    assert.deepEqual(readPost('name=+++&price=-3', schema).errors, errors);
    assert.deepEqual(refusal(await apiOf(schema).create({ name: '   ', price: -3 })), [
      422,
      `#/name ${errors.name}`,
      `#/price ${errors.price}`,
    ]);
    assert.equal(readPost('name=+a+&price=1', schema).data.name, ' a ');
  });

  test(`stored spaces do not stop a change to another field, with a ${name}`, async () => {
    const api = apiOf(schema, { store: memoryStore([{ id: 1, name: ' ', price: 1 }]) });
    assert.partialDeepStrictEqual((await api.update(await api.read(1), { price: 2 })).body, {
      name: ' ',
      price: 2,
    });
  });

  test(`the messages can be those of a translation, with a ${name}`, async () => {
    const german = { messages: de, locale: 'de' };
    const text = de.tooHigh.replace('{max}', '1.000,5');
    assert.deepEqual(readPost('name=a&price=2000', schema, german).errors, { price: [text] });
    assert.deepEqual(refusal(await apiOf(schema, german).create({ name: 'a', price: 2000 })), [
      422,
      `#/price ${text}`,
    ]);
  });
}

test("a schema's own message comes first, and so does zod's language", (context) => {
  const errorOf = (price) => readPost('price=-3', z.object({ price })).errors.price[0];
  assert.equal(errorOf(z.number().min(0, 'No debts.')), 'No debts.');
  assert.equal(errorOf(z.number().positive()), 'This must be more than 0.');
  context.after(() => z.config(z.locales.en()));
  z.config(z.locales.de());
  assert.match(errorOf(z.number().min(0)), /^Zu klein/);
});

test('spaces do not fill in a required cell, unless it holds a password', () => {
  const check = (editor) => faultOfCell({ field: 'a', required: true, editor }, '  ', { locale: 'en' }, true);
  assert.deepEqual([check(), check('password')], [{ error: 'required' }, undefined]);
});
