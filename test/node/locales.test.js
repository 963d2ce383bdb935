import assert from 'node:assert/strict';
import { test } from 'node:test';
import english from '../../src/dom/messages/locales/en.ts';
import { loaders } from '../../src/dom/messages/locales/load.ts';

const textsOf = (message) => (typeof message === 'string' ? { other: message } : message);
const placeholdersOf = (text) => [...new Set(text.match(/\{\w+\}/g))].sort();

for (const [language, load] of Object.entries(loaders)) {
  test(`${language} has every message, with its placeholders, in plurals that the language has`, async () => {
    const { default: messages } = await load();
    const { pluralCategories } = new Intl.PluralRules(language).resolvedOptions();
    assert.deepEqual(Object.keys(messages).sort(), Object.keys(english).sort());
    for (const [key, message] of Object.entries(messages)) {
      const wanted = placeholdersOf(textsOf(english[key]).other);
      for (const [category, text] of Object.entries(textsOf(message))) {
        // "One row" needs no digit.
        const implied = ['one', 'two'].includes(category) ? '{count}' : '';
        assert.deepEqual(placeholdersOf(text + implied), wanted, key);
        assert.ok(pluralCategories.includes(category), key);
      }
    }
  });
}
