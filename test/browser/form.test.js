import { expect } from 'chai';
import { z } from 'zod';
import { registerEditor } from '../../src/index.ts';
import { readPost } from '../../src/server/read-post.ts';
import { order, orderDefinition } from '../support/order.js';
import { alertOf, inputsOf, textOf } from './support/crud.js';
import { buttonOf, field, labels, problems, showForm } from './support/forms.js';
import { action, part, post, rowsOf, show, takeErrors, until, violationsIn } from './support/page.js';
import { click, keys, press, type } from './support/user.js';

const of = (...fields) => ({ version: 1, fields });
const is = (name, value) => ({ field: name, op: 'eq', value });
const send = { after: '<button>Send</button>' };
const showOrder = (properties, options) =>
  showForm({ schema: orderDefinition, value: order, ...properties }, options);

async function choose(select, text) {
  select.focus();
  await until(() => [...select.options].some((option) => option.text === text));
  await keys(text);
  await press('Tab');
}

describe('a form from a model', () => {
  it('draws a control for each type, named from its field', async () => {
    const schema = z.object({
      fullName: z.string().describe('As in the passport'),
      age: z.int(),
      born: z.iso.date(),
      active: z.boolean(),
      level: z.enum(['low', 'very_high']),
    });
    const { form } = await showForm({ schema });
    expect(labels(form)).to.eql(['Full name', 'Age', 'Born', 'Active', 'Level']);
    expect(['Age', 'Born', 'Level'].map((label) => field(form, label).parentElement.localName)).to.eql([
      'mv-text-box',
      'mv-date-input',
      'mv-select',
    ]);
    await type(field(form, 'Full name'), 'Ada\t1,036\t12/10/1815');
    await click(field(form, 'Active'));
    await choose(field(form, 'Level'), 'Very high');
    expect(form.value).to.eql({
      fullName: 'Ada',
      age: 1036,
      born: '1815-12-10',
      active: true,
      level: 'very_high',
    });
    expect([await form.validate(), await violationsIn(form)]).to.eql([true, []]);
  });

  it('reads the same form from zod, JSON Schema, JSON and XML', async () => {
    const sources = [
      z.object({ name: z.string(), size: z.int().default(2) }),
      {
        type: 'object',
        required: ['name'],
        properties: { name: { type: 'string' }, size: { type: 'integer', default: 2 } },
      },
      JSON.stringify(of({ field: 'name', required: true }, { field: 'size', type: 'integer', default: 2 })),
      '<form version="1"><field name="name" required="true"/><field name="size" type="integer" default="2"/></form>',
    ];
    for (const schema of sources) {
      const { form } = await showForm({ schema });
      expect([labels(form), form.value.size, await form.validate()]).to.eql([['Name', 'Size'], 2, false]);
    }
  });

  it('gives back what it was given, and only the edits as changes', async () => {
    const { form } = await showOrder();
    expect([form.value, form.hasChanged, form.changes]).to.eql([order, false, {}]);
    expect(await violationsIn(form)).to.eql([]);
    await type(field(form, 'City'), 'Nice');
    expect([form.hasChanged, form.changes]).to.eql([true, { address: { city: 'Nice' } }]);
    await type(field(form, 'City'), 'Lyon');
    expect(form.hasChanged).to.equal(false);
  });

  it('edits a list as a child grid, and resets it with the rest', async () => {
    const { form } = await showOrder();
    const grid = form.querySelector('mv-grid');
    await type(field(form, 'Code'), 'A2');
    await click(action(rowsOf(grid)[0], 'delete'));
    await click(action(grid, 'add'));
    await keys('Oil');
    expect(form.changes).to.eql({ code: 'A2', lines: [order.lines[1], { product: 'Oil', quantity: 1 }] });
    form.reset();
    expect([form.value, form.hasChanged, field(form, 'Code').value]).to.eql([order, false, 'A1']);
  });

  for (const server of ['aspnet', 'spring', 'php', 'express', 'rails', 'django', 'symfony', 'json']) {
    it(`posts with the page as ${server} reads it`, async () => {
      const { form, page } = await showOrder({ name: 'order', roles: 'boss' }, { server });
      await type(field(form, 'City'), 'Nice');
      await click(action(form.querySelector('mv-grid'), 'add'));
      await keys('Oil');
      const schema = of({ field: 'order', type: 'group', fields: orderDefinition.fields });
      const { data, errors } = readPost(new FormData(page), schema, { server, roles: ['boss'] });
      expect(errors ?? {}).to.eql({});
      expect(data.order).to.deep.include({
        code: 'A1',
        status: 'sent',
        urgent: false,
        margin: 0.3,
        address: { city: 'Nice', postCode: '007' },
      });
      expect(data.order.lines.map(({ product, quantity }) => `${product} ${quantity}`)).to.eql([
        'Tea 2',
        'Jam 1500',
        'Oil 1',
      ]);
    });
  }

  it('takes a new value, and keeps the edits through a new definition', async () => {
    const { form } = await showOrder();
    form.value = { ...order, code: 'Z9', lines: [] };
    await form.updateComplete;
    await type(field(form, 'City'), 'Nice');
    await click(action(form.querySelector('mv-grid'), 'add'));
    await keys('Oil');
    form.schema = { ...orderDefinition, fields: [{ field: 'note' }, ...orderDefinition.fields] };
    await form.updateComplete;
    expect([labels(form)[0], field(form, 'Code').value, form.changes]).to.eql([
      'Note',
      'Z9',
      { address: { city: 'Nice' }, lines: [{ product: 'Oil', quantity: 1 }] },
    ]);
  });

  it('hides and locks fields by role, and shows all as text when read-only', async () => {
    const { form } = await showOrder();
    expect([labels(form).includes('Margin'), field(form, 'Discount')]).to.eql([false, undefined]);
    form.roles = 'clerk boss';
    await form.updateComplete;
    expect([field(form, 'Margin').value, field(form, 'Discount').value]).to.eql(['0.3', '5']);
    form.mode = 'readonly';
    await form.updateComplete;
    await until(() => textOf(form).includes('1,500'));
    expect([inputsOf(form), await violationsIn(form)]).to.eql([[], []]);
    expect(textOf(form)).to.include('Lyon').and.include('sent');
  });

  it('shows, enables and requires fields by the others, and posts none that is off', async () => {
    const schema = of(
      { field: 'gift', type: 'boolean' },
      { field: 'to', showIf: is('gift', true), required: true },
      { field: 'card', enableIf: is('gift', true) },
      { field: 'from', requireIf: { field: 'card', op: 'ne', value: null } },
    );
    const { form, page } = await showForm({ schema }, { server: 'express' });
    expect([labels(form), field(form, 'Card').disabled, await form.validate()]).to.eql([
      ['Gift', 'Card', 'From'],
      true,
      true,
    ]);
    await click(field(form, 'Gift'));
    await type(field(form, 'Card'), 'Hello');
    await form.validate();
    expect(problems(form).map((text) => text.split(':')[0])).to.eql(['To', 'From']);
    await click(field(form, 'Gift'));
    expect([await form.validate(), post(page).join()]).to.eql([true, 'from=']);
  });

  it('turns a union into views, and gives only the fields of the chosen one', async () => {
    const schema = z.object({
      pay: z.discriminatedUnion('by', [
        z.object({ by: z.literal('card'), number: z.string() }),
        z.object({ by: z.literal('bank'), iban: z.string() }),
      ]),
    });
    const { form } = await showForm({ schema, value: { pay: { by: 'card', number: '4' } } });
    expect(labels(form)).to.eql(['By', 'Number']);
    await choose(field(form, 'By'), 'Bank');
    await type(field(form, 'Iban'), 'DE1');
    expect([form.value, await form.validate()]).to.eql([{ pay: { by: 'bank', iban: 'DE1' } }, true]);
  });

  it('edits plain values, choices, unions and lists inside lists', async () => {
    const schema = z.object({
      tags: z.array(z.string()),
      days: z.array(z.enum(['mon', 'tue'])),
      steps: z.array(
        z.discriminatedUnion('kind', [
          z.object({ kind: z.literal('wait'), minutes: z.int() }),
          z.object({ kind: z.literal('mix'), parts: z.array(z.object({ grams: z.number() })) }),
        ]),
      ),
    });
    const value = { tags: ['a'], days: ['tue'], steps: [{ kind: 'mix', parts: [{ grams: 1.5 }] }] };
    const { form } = await showForm({ schema, value });
    expect([form.value, form.hasChanged, await violationsIn(form)]).to.eql([value, false, []]);
    await click(action(form.querySelector('[name=tags]'), 'add'));
    await keys('b');
    await click(action(form.querySelector('mv-grid'), 'add'));
    await keys('20');
    await click(buttonOf(form, 'Add Wait'));
    await keys('5');
    expect(form.value).to.eql({
      tags: ['a', 'b'],
      days: ['tue'],
      steps: [
        { kind: 'mix', parts: [{ grams: 1.5 }, { grams: 20 }] },
        { kind: 'wait', minutes: 5 },
      ],
    });
    expect(await form.validate()).to.equal(true);
  });

  it('makes a lazy section when it is opened, and posts it even if it never is', async () => {
    const schema = of({ field: 'a' }, { section: 'More', lazy: true, fields: [{ field: 'b' }] });
    let { form, page } = await showForm({ schema, value: { a: '1', b: '2' } });
    expect([field(form, 'B'), form.value, post(page)]).to.eql([
      undefined,
      { a: '1', b: '2' },
      ['a=1', 'b=2'],
    ]);
    ({ form } = await showForm({ schema, value: { a: '1', b: '2' } }));
    await type(field(form, 'A'), '3');
    await click(buttonOf(form, 'More'));
    await until(() => field(form, 'B'));
    expect([field(form, 'B').value, form.changes]).to.eql(['2', { a: '3' }]);
  });

  it('uses a registered editor, and a template for one field', async () => {
    registerEditor({ name: 'slider' }, ({ field: name }) =>
      Object.assign(document.createElement('input'), { type: 'range', name }),
    );
    const content = '<template data-mv-field="tint"><input type="color" name="tint"></template>';
    const schema = of({ field: 'size', type: 'integer', editor: 'slider' }, { field: 'tint' });
    const { form } = await showForm({ schema, value: { size: 7, tint: '#ff0000' } }, { content });
    field(form, 'Size').focus();
    await press('ArrowRight');
    expect([field(form, 'Tint').type, form.value]).to.eql(['color', { size: 8, tint: '#ff0000' }]);
  });

  it('names the fault in a definition, and lets no empty form be posted', async () => {
    const { form, page } = await showForm({ schema: of({ field: 'a', type: 'txet' }) }, send);
    expect(takeErrors().join()).to.match(/fields\[0\]\.type: Expected one of .* and found "txet"/);
    await click(buttonOf(page, 'Send'));
    expect([alertOf(form), page.submits]).to.eql(['The form could not be loaded.', 0]);
  });

  it('keeps labels and values as text', async () => {
    const text = '<img src=x>';
    const schema = of({
      section: text,
      help: text,
      fields: [{ field: 'a', label: text, help: text, readonly: true }],
    });
    const { form } = await showForm({ schema, value: { a: text } });
    expect([form.querySelector('img'), textOf(form).split(text).length]).to.eql([null, 6]);
  });
});

describe('validating a form', () => {
  const tabbed = of(
    { section: 'One', tab: true, fields: [{ field: 'name' }] },
    {
      section: 'Two',
      tab: true,
      lazy: true,
      fields: [{ section: 'Inner', collapsed: true, fields: [{ field: 'city', required: true }] }],
    },
  );

  it('stops the submit, sums the problems up, and links each to its field', async () => {
    const { form, page } = await showOrder({}, send);
    await type(field(form, 'Code'), '');
    await type(inputsOf(rowsOf(form.querySelector('mv-grid'))[1])[1], '0');
    await click(buttonOf(page, 'Send'));
    expect([page.submits, document.activeElement]).to.eql([0, field(form, 'Code')]);
    expect(problems(form).map((text) => text.split(':')[0])).to.eql(['Code', 'Lines, row 2, Quantity']);
    expect(await violationsIn(form)).to.eql([]);
    await click(part(form, 'summary').querySelectorAll('a')[1]);
    await type(document.activeElement, '3');
    await type(field(form, 'Code'), 'A3\n');
    expect([page.submits, problems(form)]).to.eql([1, []]);
  });

  it('opens the tab and the section of an invalid field', async () => {
    const { form, page } = await showForm({ schema: tabbed }, send);
    await click(buttonOf(page, 'Send'));
    expect([page.submits, document.activeElement, labels(form)]).to.eql([0, field(form, 'City'), ['City']]);
    await keys('Lyon\n');
    expect([page.submits, post(page)]).to.eql([1, ['name=', 'city=Lyon']]);
  });

  it('applies a rule across fields, and drops its message when the other field mends it', async () => {
    const schema = z
      .object({ low: z.int(), high: z.int() })
      .refine(({ low, high }) => low <= high, { path: ['high'], message: 'Too low.' });
    const { form } = await showForm({ schema, value: { low: 5, high: 9 } });
    await type(field(form, 'High'), '2\t');
    await until(() => form.querySelector('[data-mv-error]'));
    expect([await form.validate(), problems(form)]).to.eql([false, ['High: Too low.']]);
    await type(field(form, 'Low'), '1');
    expect([form.querySelector('[data-mv-error]'), field(form, 'High').ariaInvalid]).to.eql([null, null]);
  });

  it('holds the submit for a rule that takes its time', async () => {
    let gate = Promise.withResolvers();
    const schema = z.object({
      name: z.string().refine((name) => gate.promise.then(() => name !== 'no'), 'Not that.'),
    });
    const { form, page } = await showForm({ schema }, send);
    await type(field(form, 'Name'), 'no\n');
    gate.resolve();
    await until(() => problems(form).length > 0);
    gate = Promise.withResolvers();
    await type(field(form, 'Name'), 'yes\n');
    expect(page.submits).to.equal(0);
    gate.resolve();
    await until(() => page.submits === 1);
  });

  it("shows the server's errors at their fields, by posted name", async () => {
    const errors = { 'Order.code': ['Old.'], 'Order.lines[1].product': 'Sold out.', '': 'Try later.' };
    const { form } = await showOrder({ name: 'Order', errors });
    expect(problems(form)).to.eql(['Code: Old.', 'Lines, row 2, Product: Sold out.', 'Try later.']);
    await type(field(form, 'Code'), 'A2');
    expect(form.querySelectorAll('[data-mv-error]').length).to.equal(1);
  });
});

describe('a rejected post', () => {
  const schema = z.object({
    code: z.string(),
    lines: z.array(z.object({ id: z.int().optional(), quantity: z.int(), tags: z.array(z.string()) })),
  });
  const value = { code: 'A', lines: [1, 2, 3].map((id) => ({ id, quantity: id, tags: ['t'] })) };
  const strict = schema.extend({ code: z.string().min(2) });

  it('is shown over the stored record, so that the next post still deletes and inserts its rows', async () => {
    let { form, page } = await showForm({ schema, value }, { server: 'express' });
    await click([...form.querySelectorAll('[data-mv-part=card] > [data-mv-action=delete]')][1]);
    await click([...form.querySelectorAll('[data-mv-action=add]')].at(-1));
    await keys('1,200');
    await click([...form.querySelectorAll('[data-mv-action=add]')].at(-2));
    await keys('new');
    const [first, entered] = [readPost(new FormData(page), strict, { server: 'express' }), form.value];

    ({ form, page } = await showForm(
      { value, edits: first.values, errors: first.errors },
      { server: 'express' },
    ));
    form.schema = schema;
    await form.updateComplete;
    expect([form.value, problems(form)[0].split(':')[0], await form.validate()]).to.eql([
      entered,
      'Code',
      true,
    ]);
    expect(readPost(new FormData(page), schema, { server: 'express' }).changes.lines).to.deep.include({
      deleted: [{ id: 2 }],
      inserted: [{ quantity: 1200, tags: ['new'] }],
    });
    form.reset();
    expect([form.value, form.hasChanged]).to.eql([value, false]);
  });
});

describe('a rejected post of a list on data', () => {
  const columns = [{ field: 'quantity', type: 'integer' }];
  const lines = [1, 2].map((id) => ({ id, quantity: id }));
  const content = '<mv-grid name="lines" mode="batch"></mv-grid>';

  it('keeps the deletes that the server has rendered', async () => {
    const { form, list } = await show(`${content}<input type="hidden" name="lines_deleted[]" value="1">`, {
      server: 'express',
      prepare: (grid) => Object.assign(grid, { columns, rows: lines.slice(1) }),
    });
    expect([post(form).includes('lines_deleted[]=1'), list.dirty]).to.eql([true, true]);
  });

  it('gets its rows, edits and errors from the form around it', async () => {
    const given = {
      value: { lines },
      edits: { lines: [{ id: '2', quantity: '9' }] },
      errors: { 'lines.0.quantity': 'Too many.' },
    };
    const { form, page } = await showForm(given, { content, server: 'express' });
    form.querySelector('mv-grid').columns = columns;
    await until(() => form.querySelector('td [data-mv-error]'));
    expect(post(page)).to.include.members(['lines_deleted[]=1', 'lines[0][quantity]=9']);
    expect([textOf(form.querySelector('td [data-mv-error]')), form.value]).to.eql([
      'Too many.',
      { lines: [{ id: 2, quantity: 9 }] },
    ]);
  });

  it("shows a key's text again", async () => {
    const schema = of({
      field: 'cityId',
      type: 'integer',
      required: true,
      itemsUrl: '/cities?q=_zzz_',
      displayField: 'city',
    });
    const { data, values } = readPost('cityId=2&city=Nice', schema);
    const { form } = await showForm({ schema, value: { cityId: 1, city: 'Lyon' }, edits: values });
    expect([data, field(form, 'City id').value, form.value.cityId, await form.validate()]).to.eql([
      { cityId: 2 },
      'Nice',
      2,
      true,
    ]);
  });
});

describe('a form around hand-written markup', () => {
  const content = `<label>Name <input name="Person.Name" value="Ada" required></label>
    <label>Age <mv-text-box type="integer"><input name="Person.Age" value="36"></mv-text-box></label>
    <mv-sortable-list name="Person.Pets"><ul><li><input aria-label="Pet" name="Person.Pets[0].Name" value="Rex"></li></ul></mv-sortable-list>`;

  it('has a value, changes, validation, reset and exports', async () => {
    const { form, page } = await showForm({}, { attributes: 'name="Person"', content });
    expect(form.value).to.eql({ Name: 'Ada', Age: 36, Pets: [{ Name: 'Rex' }] });
    await type(field(form, 'Name'), '');
    expect([form.changes, await form.validate(), problems(form).length]).to.eql([{ Name: '' }, false, 1]);
    await keys('A & <b>');
    expect(post(page)).to.include('Person.Name=A & <b>').and.include('Person.Pets[0].Name=Rex');
    const xml = new DOMParser().parseFromString(form.toXml('person'), 'text/xml');
    expect([xml.querySelector('person > Name').textContent, JSON.parse(form.toJson())]).to.eql([
      'A & <b>',
      form.value,
    ]);
    form.reset();
    expect([field(form, 'Name').value, form.hasChanged, problems(form)]).to.eql(['Ada', false, []]);
  });

  it('is filled from a value and judged by a schema', async () => {
    const schema = z.object({ Name: z.string().min(4), Age: z.int() });
    const { form } = await showForm(
      { schema, value: { Name: 'Bo', Age: 1200, Pets: [] } },
      { attributes: 'name="Person"', content },
    );
    expect([inputsOf(form).map(({ value }) => value), form.hasChanged]).to.eql([['Bo', '1,200'], false]);
    expect([await form.validate(), problems(form)]).to.eql([false, ['Name: Use at least 4 characters.']]);
  });
});

describe('a form’s problems', () => {
  it('follow a change of language, and leave the focus alone', async () => {
    const { form } = await showForm({
      schema: of({ field: 'a', minLength: 3 }, { field: 'b' }),
      value: { a: 'x' },
    });
    await form.validate();
    expect(problems(form)).to.eql(['A: Use at least 3 characters.']);
    field(form, 'B').focus();
    form.lang = 'de';
    await until(() => problems(form)[0]?.includes('mindestens 3'));
    expect(document.activeElement === field(form, 'B')).to.equal(true);
  });
});
