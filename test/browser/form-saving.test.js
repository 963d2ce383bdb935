import { expect } from 'chai';
import { z } from 'zod';
import { order, orderDefinition } from '../support/order.js';
import {
  act,
  alertOf,
  dialog,
  idle,
  inputsOf,
  retry,
  showGrid,
  startServer,
  submit,
  table,
  textOf,
} from './support/crud.js';
import { buttonOf, field, labels, problems, showForm } from './support/forms.js';
import { action, part, rowsOf, show, takeErrors, until, violationsIn } from './support/page.js';
import { click, keys, type } from './support/user.js';

async function showServed(path = '/1', properties = {}, server = startServer('orders')) {
  const shown = await showForm({
    src: server.src + path,
    schemaUrl: `${server.src}/$definition`,
    ...properties,
  });
  return { ...shown, server };
}

async function save(form) {
  await click(buttonOf(form, 'Save'));
  await idle(form);
}

describe('a form at a URL', () => {
  it('loads its definition and its record as this user has them, and saves without touching the rest', async () => {
    const { form, page, server } = await showServed();
    expect(labels(form)).to.eql(['Id', 'Code', 'Status', 'Urgent', 'Discount', 'City', 'Post code']);
    await type(inputsOf(rowsOf(form.querySelector('mv-grid'))[0])[1], '3');
    await type(field(form, 'City'), 'Nice\n');
    await until(() => part(form, 'saved'));
    expect(await server.row(1)).to.deep.include({
      ...order,
      address: { city: 'Nice', postCode: '007' },
      lines: [{ ...order.lines[0], quantity: 3 }, order.lines[1]],
    });
    expect([form.hasChanged, page.submits, document.activeElement]).to.eql([false, 0, field(form, 'City')]);
  });

  it('creates a record once, and then updates it', async () => {
    const { form, server } = await showServed('', { mode: 'create' });
    await type(field(form, 'Code'), 'C3');
    expect(await form.save()).to.equal(true);
    await type(field(form, 'City'), 'Rome');
    expect(await form.save()).to.equal(true);
    expect((await server.writes()).map(({ method }) => method)).to.eql(['POST', 'PUT']);
    expect(await server.row(3)).to.deep.include({ code: 'C3', status: 'new' });
  });

  it('asks the server whether a value is unique, but not about its own', async () => {
    const { form, server } = await showServed();
    await type(field(form, 'Code'), 'B2\t');
    await until(() => form.querySelector('[data-mv-error]'));
    await save(form);
    await until(() => problems(form).length > 0);
    expect([problems(form), await server.writes()]).to.eql([['Code: This is taken already.'], []]);
    await type(field(form, 'Code'), 'A1');
    expect(await form.validate()).to.equal(true);
  });

  it('keeps what was typed through an outage and a refusal', async () => {
    const { form, server } = await showServed();
    await type(field(form, 'City'), 'Nice');
    await server.fail({ PUT: { status: 503 } });
    await save(form);
    await until(() => alertOf(form));
    await server.fail({
      PUT: { status: 400, body: JSON.stringify({ errors: { 'Address.City': ['Too far.'] } }) },
    });
    await retry(form);
    await until(() => problems(form).length > 0);
    expect([problems(form), field(form, 'City').value, document.activeElement]).to.eql([
      ['City: Too far.'],
      'Nice',
      field(form, 'City'),
    ]);
  });

  it('settles a conflict', async () => {
    const { form, server } = await showServed();
    await server.update(1, { code: 'THEIRS', status: 'new' });
    await type(field(form, 'Code'), 'MINE\n');
    await until(() => dialog() && part(dialog(), 'versions'));
    await submit(form);
    await until(() => part(form, 'saved'));
    expect(await server.row(1)).to.include({ code: 'MINE', status: 'new' });
  });

  it("merges two users' changes to one list, and asks only about the same value", async () => {
    const { form, server } = await showServed();
    const quantity = () => inputsOf(rowsOf(form.querySelector('mv-grid'))[0])[1];
    const lines = async () => (await server.row(1)).lines.map((line) => `${line.product} ${line.quantity}`);
    await server.update(1, { lines: [...order.lines, { product: 'Oil' }] });
    await type(quantity(), '3');
    expect([await form.save(), await lines()]).to.eql([true, ['Tea 3', 'Jam 1500', 'Oil 1']]);
    await server.update(1, { lines: [{ id: 11, quantity: 4 }] });
    await type(quantity(), '5\n');
    await until(() => dialog() && part(dialog(), 'versions'));
    expect(textOf(part(dialog(), 'versions'))).to.include('Theirs Product: Tea, Quantity: 4');
  });

  it('saves what a script has changed', async () => {
    const { form, server } = await showServed();
    form.value = { ...form.value, code: 'X1' };
    form.edits = { lines: [{ id: 12, quantity: 7 }] };
    expect(await form.save()).to.equal(true);
    expect(await server.row(1)).to.deep.include({
      code: 'X1',
      lines: [{ id: 12, product: 'Jam', quantity: 7 }],
    });
  });

  it('sends a cleared value as null, where its model would leave it out', async () => {
    const [server, schema] = [startServer(), z.object({ notes: z.string().optional() })];
    const { form } = await showForm({ schema, src: `${server.src}/1` });
    await type(field(form, 'Notes'), '');
    expect(['notes' in form.value, await form.save(), (await server.row(1)).notes]).to.eql([
      false,
      true,
      null,
    ]);
  });

  it('does not go on showing a record when the next cannot be loaded', async () => {
    const { form, server } = await showServed();
    await server.fail({ GET: { status: 500 } });
    form.src = `${server.src}/2`;
    await until(() => alertOf(form));
    expect([inputsOf(form), buttonOf(form, 'Save')]).to.eql([[], undefined]);
  });

  it('says when the record cannot be loaded, and tries again', async () => {
    const server = startServer('orders');
    await server.fail({ GET: { status: 500 } });
    const { form } = await showForm({ src: `${server.src}/1`, schema: orderDefinition });
    expect([alertOf(form), inputsOf(form), await form.save()]).to.eql([
      'The form could not be loaded. Something went wrong on the server.',
      [],
      false,
    ]);
    await server.fail();
    await retry(form);
    await until(() => field(form, 'Code'));
    expect([field(form, 'Code').value, alertOf(form)]).to.eql(['A1', undefined]);
  });
});

describe('a grid with a model', () => {
  async function showOrders(columns) {
    const server = startServer('orders');
    const shown = await showGrid(
      `mode="immediate" schema-url="${server.src}/$definition"`,
      { columns },
      { server },
    );
    await until(() => rowsOf(shown.grid).length === 2);
    return shown;
  }
  const headers = (grid) => [...grid.querySelectorAll('th[data-mv-field]')].map(textOf);

  it('takes its columns from it, and edits a row with its lines in the dialog', async () => {
    const { grid, server } = await showOrders();
    expect(headers(grid)).to.eql([
      'Id',
      'Code',
      'Status',
      'Urgent',
      'Reason',
      'Discount',
      'City',
      'Post code',
    ]);
    await act(grid, 'edit-detail', 0);
    expect(await violationsIn(dialog())).to.eql([]);
    await click(action(dialog(), 'add'));
    await submit(grid);
    expect(problems(dialog()).map((text) => text.split(':')[0])).to.eql(['Lines, row 3, Product']);
    await keys('Oil\n');
    await until(() => !dialog());
    expect((await server.row(1)).lines.map(({ product }) => product)).to.eql(['Tea', 'Jam', 'Oil']);
  });

  it('shows the columns that it is given, and leaves the rest to the dialog', async () => {
    const { grid, server } = await showOrders([{ field: 'address.city', label: 'Town' }, { field: 'code' }]);
    expect([headers(grid), table(grid)[0]]).to.eql([['Town', 'Code'], 'Lyon A1']);
    await act(grid, 'add-detail');
    expect(labels(dialog())).to.eql(['Code', 'Status', 'Urgent', 'Town', 'Post code']);
    await keys('C3\n');
    await until(() => !dialog());
    expect(await server.row(3)).to.include({ code: 'C3', status: 'new' });
  });

  it('makes a row type of each variant', async () => {
    const schema = z.discriminatedUnion('kind', [
      z.object({ kind: z.literal('book'), name: z.string(), pages: z.int() }),
      z.object({ kind: z.literal('film'), name: z.string(), minutes: z.int() }),
    ]);
    const rows = [{ kind: 'film', name: 'Up', minutes: 96 }];
    const { list: grid } = await show('<mv-grid mode="batch" name="items"></mv-grid>', {
      prepare: (list) => Object.assign(list, { schema, rows }),
    });
    await grid.updateComplete;
    await click(buttonOf(grid, 'Add Book'));
    await keys('Emma\t400');
    expect(grid.rows).to.eql([...rows, { kind: 'book', name: 'Emma', pages: 400 }]);
    expect(table(grid)).to.eql(['[Up] Film  [96]', '[Emma] Book [400] ']);
  });

  it('draws nothing from a faulty one, and holds the form', async () => {
    const { form, list: grid } = await show('<mv-grid mode="batch" name="items"></mv-grid>', {
      prepare: (list) => Object.assign(list, { schema: { version: 2, fields: [] }, rows: [{ a: 1 }] }),
    });
    await grid.updateComplete;
    expect(takeErrors().join()).to.include('version: Expected 1');
    expect([rowsOf(grid), textOf(part(grid, 'alert')), form.checkValidity()]).to.eql([
      [],
      'The rows could not be loaded.',
      false,
    ]);
  });
});

describe('a remote rule in a grid’s dialog', () => {
  it('is asked through the grid, whose listeners add the headers', async () => {
    const server = startServer();
    const schema = { version: 1, fields: [{ field: 'name', remote: `${server.src}?search={name}` }] };
    const { grid } = await showGrid(
      'mode="immediate" row-buttons="edit-detail"',
      { schema, columns: undefined },
      { server },
    );
    await until(() => rowsOf(grid).length > 0);
    const asked = [];
    grid.addEventListener('mv-request', ({ url }) => asked.push(url));
    await act(grid, 'edit-detail', 0);
    await keys('Chai\n');
    await until(() => asked.some((url) => url.endsWith('search=Chai')));
  });
});

describe('a value in an attribute', () => {
  it('keeps every digit of a long number', async () => {
    const { form } = await show(`<mv-form value='{"id":9007199254740993}'><input name="name"></mv-form>`);
    expect(form.firstElementChild.value.id).to.equal('9007199254740993');
  });
});
