// Forms from JSON Schemas as generators write them.
import { expect } from 'chai';
import { z } from 'zod';
import { listOf, objectOf, validRecords } from '../support/schemas.js';
import { buttonOf, field, labels, problems, showForm } from './support/forms.js';
import { click, type } from './support/user.js';

describe('an untouched record is valid, and goes back as it came, with', () => {
  for (const [name, [schema, value]] of Object.entries(validRecords)) {
    it(name, async () => {
      const { form } = await showForm({ schema, value });
      await form.validate();
      expect([problems(form), form.hasChanged, form.value]).to.eql([[], false, value]);
    });
  }
});

describe('a form from a schema', () => {
  it('edits a stored text where the first type is a number, and leaves out a stored array', async () => {
    const [schema, value] = validRecords['values of the second of two types'];
    const { form } = await showForm({ schema, value });
    await type(field(form, 'Wait'), '1m');
    expect([labels(form), form.value]).to.eql([['Wait', 'Shell'], { ...value, wait: '1m' }]);
  });

  it('requires a text in a new record, though a stored one may be empty', async () => {
    const schema = z.object({ note: z.string() });
    const { form } = await showForm({ schema, value: { note: '' }, mode: 'create' });
    expect(await form.validate()).to.equal(false);
  });

  it('holds an optional list to its minimum once it has a row', async () => {
    const { form } = await showForm({
      schema: objectOf({ tags: listOf({ type: 'string' }, { minItems: 2 }) }),
    });
    expect([await form.validate(), form.value]).to.eql([true, {}]);
    await click(buttonOf(form, 'Add'));
    await type(form.querySelector('li input'), 'a');
    expect([await form.validate(), problems(form).join()]).to.satisfy(
      ([isValid, text]) => !isValid && text.includes('at least 2 rows'),
    );
  });

  it('reads a German 1.500 as a number where a string may hold one', async () => {
    const schema = objectOf({ price: { type: ['string', 'number'], pattern: '^-?\\d+(\\.\\d+)?$' } });
    const { form } = await showForm({ schema }, { attributes: 'lang="de"' });
    await type(field(form, 'Price'), '1.500\t');
    expect(form.value).to.eql({ price: 1500 });
  });

  it('writes Z for z.iso.datetime()', async () => {
    const at = z.iso.datetime().meta({ 'x-mv': { timeZone: 'Europe/Berlin' } });
    const { form } = await showForm({ schema: z.object({ at }) });
    await type(field(form, 'At'), '3/1/2026 10:00\t');
    expect([form.value, await form.validate()]).to.eql([{ at: '2026-03-01T09:00:00Z' }, true]);
  });
});
