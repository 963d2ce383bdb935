// A save is reported only when the server has every value.
import { expect } from 'chai';
import { order, orderDefinition } from '../support/order.js';
import {
  act,
  alertOf,
  answer,
  columns,
  dialog,
  idle,
  inputsOf,
  names,
  retry,
  showGrid,
  startServer,
  submit,
  table,
  textOf,
} from './support/crud.js';
import { buttonOf, field, problems, showForm } from './support/forms.js';
import { action, part, rowsOf, spoken, takeErrors, until } from './support/page.js';
import { click, type } from './support/user.js';

const realFetch = window.fetch;
afterEach(() => (window.fetch = realFetch));

/** Lets `handle(method, options, pass, url)` answer the page's requests. Where it returns nothing, the server does. */
function intercept(handle) {
  window.fetch = async (url, options = {}) => {
    const pass = (changes) => realFetch(url, { ...options, ...changes });
    const isOwn = !new Headers(options.headers).has('x-other-user');
    return (isOwn && (await handle(options.method ?? 'GET', options, pass, String(url)))) || pass();
  };
}

async function rename(grid, index, name) {
  await act(grid, 'edit', index);
  await type(inputsOf(rowsOf(grid)[index])[0], name);
  await act(grid, 'save', index);
}

async function add(grid, name) {
  await act(grid, 'add');
  const row = grid.querySelector('[data-mv-open]');
  await type(inputsOf(row)[0], name);
  await click(action(row, 'save'));
  await idle(grid);
  return row;
}

const questions = () => [...dialog().querySelectorAll('fieldset')].map(textOf);

describe('a chosen file', () => {
  const template = (html) => Object.assign(document.createElement('template'), { innerHTML: html });
  const withPhoto = () => ({
    columns: [...columns, { field: 'photo', edit: template('<input type="file" name="photo">') }],
  });

  function choose(scope) {
    const transfer = new DataTransfer();
    transfer.items.add(new File(['pixels'], 'tea.png'));
    const input = Object.assign(scope.querySelector('[type=file]'), { files: transfer.files });
    input.dispatchEvent(new Event('change', { bubbles: true }));
  }

  /** Answers multipart writes with `reply`, and lists them. */
  function takeUploads(reply) {
    const uploads = [];
    intercept((method, { body }) => {
      if (!(body instanceof FormData)) return undefined;
      uploads.push([method, ...[...body].map(([name, value]) => `${name}=${value.name ?? value}`)]);
      return Response.json(reply);
    });
    return uploads;
  }

  for (const [server, expected] of Object.entries({ aspnet: ['PUT'], php: ['POST', '_method=PUT'] })) {
    it(`goes with an open row as multipart to ${server}`, async () => {
      const { grid } = await showGrid(`mode="immediate" server="${server}"`, withPhoto());
      const uploads = takeUploads({ photo: '/1.png' });
      await act(grid, 'edit', 0);
      choose(grid);
      await act(grid, 'save', 0);
      expect(uploads[0]).to.include.members([...expected, 'name=Tea', 'price=10', 'photo=tea.png']);
      expect([table(grid)[0], spoken(grid)]).to.eql(['Tea 10 /1.png', 'Saved.']);
    });
  }

  it('stays in the row if the server takes only JSON', async () => {
    const { grid } = await showGrid(undefined, withPhoto());
    await act(grid, 'edit', 0);
    choose(grid);
    await act(grid, 'save', 0);
    expect(alertOf(grid)).to.contain('Your changes could not be saved.');
    expect(grid.querySelector('[type=file]').files).to.have.length(1);
  });

  it('goes with a form, also from a row of its list', async () => {
    const content = `<input name="code"><mv-sortable-list name="lines"><ul></ul>
      <template><li><input name="product"><input type="file" name="photo"></li></template></mv-sortable-list>`;
    const { form } = await showForm({ src: `${startServer('orders').src}/1` }, { content });
    const uploads = takeUploads({});
    choose(rowsOf(form.querySelector('mv-sortable-list'))[1]);
    expect(await form.save()).to.equal(true);
    expect(uploads[0]).to.include.members(['PUT', 'code=A1', 'lines[1].id=12', 'lines[1].photo=tea.png']);
  });

  it('stops the save of an OData row', async () => {
    intercept((method) =>
      Response.json(method === 'GET' ? { value: [{ id: 1, name: 'Tea' }], '@odata.count': 1 } : {}),
    );
    const { grid } = await showGrid('mode="immediate" protocol="odata"', withPhoto());
    await act(grid, 'edit', 0);
    choose(grid);
    await act(grid, 'save', 0);
    expect(textOf(grid.querySelector('[data-mv-open] [data-mv-error]'))).to.equal(
      'A file cannot be saved from here.',
    );
  });
});

describe('a reply that is no success', () => {
  it('is a 404 for a row that the server still lists', async () => {
    const { grid, server } = await showGrid();
    await server.fail({ DELETE: { status: 404 }, PUT: { status: 404 } });
    await click(action(rowsOf(grid)[0], 'delete'));
    await answer('Yes', grid);
    expect([names(grid)[0], alertOf(grid)]).to.eql(['Tea', 'The row could not be deleted.']);
    await rename(grid, 0, 'Mint');
    expect([table(grid)[0], alertOf(grid)]).to.eql(['[Mint] [10]', 'Your changes could not be saved.']);
    expect(takeErrors()[0]).to.contain('Check its routes');
  });

  const bodies = {
    'text/html': '<h1>Service unavailable</h1>',
    'application/json': '{"success":false}',
    'application/problem+json': '{"errors":{"name":["Taken"]}}',
  };
  for (const [type, body] of Object.entries(bodies)) {
    it(`is a 200 with ${body}`, async () => {
      const { grid, server } = await showGrid();
      const fault = { status: 200, body, headers: { 'content-type': type } };
      await server.fail({ PUT: fault, DELETE: fault });
      await click(action(rowsOf(grid)[1], 'delete'));
      await answer('Yes', grid);
      expect(alertOf(grid)).to.contain('The row could not be deleted.');
      await rename(grid, 0, 'Mint');
      expect(table(grid).slice(0, 2)).to.eql(['[Mint] [10]', 'Jam 20']);
      expect(alertOf(grid)).to.contain('Your changes could not be saved.');
      takeErrors();
    });
  }

  it('is not a new row whose own fields are called success and error', async () => {
    const { grid, server } = await showGrid();
    const body = '{"id":99,"name":"Import","price":null,"success":false,"error":"Not run yet"}';
    await server.fail({ POST: { status: 200, body, headers: { 'content-type': 'application/json' } } });
    const row = await add(grid, 'Import');
    expect([alertOf(grid), row.matches('mv-grid [data-mv-open]')]).to.eql([undefined, false]);
  });

  it('is a refusal of a new row that has an id of its own', async () => {
    const { grid, server } = await showGrid();
    const body = '{"id":"request-7","success":false}';
    await server.fail({ POST: { status: 200, body, headers: { 'content-type': 'application/json' } } });
    await add(grid, 'Import');
    expect(alertOf(grid)).to.equal('The row could not be added.');
  });
});

describe('a reply of just OK', () => {
  it('is a success', async () => {
    const { grid, server } = await showGrid();
    await server.fail({
      PUT: { after: true, status: 200, body: 'OK', headers: { 'content-type': 'text/html' } },
    });
    await rename(grid, 0, 'Mint');
    expect([table(grid)[0], spoken(grid)]).to.eql(['Mint 10', 'Saved.']);
  });
});

describe('the version of a row', () => {
  /** Leaves the tag out of the bodies, and lets `change` rewrite the header. */
  const withEtag = (change) => async (_, __, pass) => {
    const reply = await pass();
    if (reply.status === 204) return reply;
    const headers = new Headers(reply.headers);
    if (headers.has('etag')) headers.set('etag', change(headers.get('etag')));
    const body = JSON.stringify(await reply.json(), (key, value) => (key === '@etag' ? undefined : value));
    return new Response(body, { status: reply.status, headers });
  };

  it('is checked behind a proxy that makes its tag weak', async () => {
    intercept(withEtag((tag) => `W/${tag}`));
    const server = startServer('orders');
    const { form } = await showForm({ src: `${server.src}/1`, schema: orderDefinition });
    await type(field(form, 'City'), 'Nice');
    expect(await form.save()).to.equal(true);
    await server.update(1, { address: { city: 'Metz' } });
    await type(field(form, 'City'), 'Caen');
    const saving = form.save();
    await until(dialog);
    expect(questions()).to.eql(['City Yours Caen Theirs Metz']);
    await submit(form);
    expect([await saving, (await server.row(1)).address.city]).to.eql([true, 'Caen']);
  });

  it('is read when a 428 asks for it', async () => {
    intercept(withEtag(String));
    const { grid, server } = await showGrid();
    await rename(grid, 0, 'Mint');
    await click(action(rowsOf(grid)[1], 'delete'));
    await answer('Yes', grid);
    expect([(await server.names()).slice(0, 2), alertOf(grid)]).to.eql([['Mint', 'Oil'], undefined]);
    expect(await server.writes()).to.have.length(4);
  });

  it('is still checked after a 204 without a tag', async () => {
    const { grid, server } = await showGrid();
    await server.fail({ PUT: { after: true, status: 204 } });
    await rename(grid, 0, 'Mint');
    await server.fail();
    await server.update(1, { name: 'Sage' });
    await act(grid, 'edit', 0);
    await type(inputsOf(rowsOf(grid)[0])[0], 'Dill\n');
    await until(dialog);
    expect(questions()).to.eql(['Name Yours Dill Theirs Sage']);
    await submit(grid);
  });
});

describe('an add that got no answer', () => {
  it('tells the user that its first version is stored, when the second is refused and discarded', async () => {
    const { grid, server } = await showGrid();
    await server.fail({ POST: { drop: true } });
    const row = await add(grid, 'Mint');
    await server.fail();
    await type(inputsOf(row)[0], 'Bad');
    await retry(grid);
    await click(action(row, 'cancel'));
    await answer('Yes', grid);
    expect(alertOf(grid) ?? textOf(part(grid, 'alert'))).to.equal(
      'An earlier version was saved, without your latest changes.',
    );
    expect(names(grid)).to.include('Mint');
  });

  it('is a conflict if someone has edited the new row since', async () => {
    const { grid, server } = await showGrid();
    await server.fail({ POST: { after: true, drop: true } });
    const row = await add(grid, 'Mint');
    await server.fail();
    await server.update(8, { name: 'Sage', price: 3 });
    await type(inputsOf(row)[0], 'Dill\n');
    await until(dialog);
    expect(questions()).to.eql(['Name Yours Dill Theirs Sage']);
    await submit(grid);
    expect((await server.rows()).slice(7).map(({ name, price }) => [name, price])).to.eql([['Dill', 3]]);
  });

  it('is listed once, though a reload has brought the row before the retry', async () => {
    const { grid, server } = await showGrid();
    await server.fail({ POST: { after: true, drop: true } });
    const row = await add(grid, 'Mint');
    await server.fail();
    grid.reload();
    await until(() => names(grid).includes('Mint'));
    await type(inputsOf(row)[0], 'Dill\n');
    await until(() => !grid.dirty);
    expect(names(grid).filter((name) => /Mint|Dill/.test(name))).to.eql(['Dill']);
  });
});

describe('a row that someone else has deleted', () => {
  it('is saved as a new one under the key that users type', async () => {
    const server = startServer('table');
    await server.define({
      rows: [{ code: 'A', name: 'Tea' }],
      types: { code: 'string', name: 'string' },
      key: 'code',
    });
    const properties = { columns: [{ field: 'name' }, { field: 'code' }] };
    const { grid } = await showGrid('mode="immediate" key-field="code"', properties, { server });
    await server.delete('A');
    await rename(grid, 0, 'Mint');
    await retry(grid);
    expect((await server.rows()).map(({ code, name }) => code + name)).to.eql(['AMint']);
  });
});

describe('the lines of an order', () => {
  async function showOrder() {
    const server = startServer('orders');
    const { form } = await showForm({ src: `${server.src}/1`, schema: orderDefinition });
    const quantity = (index) => inputsOf(rowsOf(form.querySelector('mv-grid'))[index]).at(-1);
    const stored = async () =>
      (await server.row(1)).lines.map(({ product, quantity }) => `${product} ${quantity}`);
    return { form, server, quantity, stored };
  }
  const [tea, jam] = order.lines;
  const oil = { product: 'Oil', quantity: 9 };

  it('ask only about the cell that both have changed', async () => {
    const { form, server, quantity, stored } = await showOrder();
    await server.update(1, { lines: [{ ...tea, quantity: 4 }, jam, oil] });
    await type(quantity(0), '3');
    await type(quantity(1), '6\n');
    await until(dialog);
    expect(questions()).to.eql([
      'Lines, row 1, Quantity Yours Product: Tea, Quantity: 3 Theirs Product: Tea, Quantity: 4',
    ]);
    await submit(form);
    expect(await stored()).to.eql(['Tea 3', 'Jam 6', 'Oil 9']);
  });

  it('merge without a question after a request has failed', async () => {
    const { form, server, quantity, stored } = await showOrder();
    await server.fail({ PUT: { drop: true } });
    await type(quantity(0), '3');
    expect(await form.save()).to.equal(false);
    await server.fail();
    await server.update(1, { lines: [tea, { ...jam, quantity: 5 }, oil] });
    expect([await form.save(), problems(form)]).to.eql([true, []]);
    expect(await stored()).to.eql(['Tea 3', 'Jam 5', 'Oil 9']);
  });

  it('add a line once that the other user has deleted, though the reply is lost', async () => {
    const { form, server, quantity, stored } = await showOrder();
    await server.update(1, { lines: [jam] });
    await type(quantity(0), '3\n');
    await until(dialog);
    await server.fail({ PUT: { after: true, drop: true } });
    await submit(form);
    await server.fail();
    expect([await form.save(), await stored()]).to.eql([true, ['Tea 3', 'Jam 1500']]);
    expect((await server.writes())[1].body.lines[0]).to.eql({ product: 'Tea', quantity: 3 });
  });

  it('keep what is typed during a slow save, for the next one', async () => {
    const { form, server, quantity, stored } = await showOrder();
    await click(action(form.querySelector('mv-grid'), 'add'));
    await type(document.activeElement, 'Oil');
    await server.fail({ PUT: { hold: true } });
    await click(buttonOf(form, 'Save'));
    await until(() => form.querySelector('[aria-busy]'));
    await type(quantity(2), '7');
    await server.fail();
    await idle(form);
    expect([form.hasChanged, part(form, 'saved'), document.activeElement]).to.eql([true, null, quantity(2)]);
    expect(await form.save()).to.equal(true);
    expect(await stored()).to.eql(['Tea 2', 'Jam 1500', 'Oil 7']);
  });
});

describe('a grid with loadRows', () => {
  const makeRows = (count) => Array.from({ length: count }, (_, id) => ({ id, name: `R${id}`, price: 1 }));
  const pageOf = (rows, { page = 1, pageSize }) => ({
    rows: rows.slice((page - 1) * pageSize, page * pageSize),
    total: rows.length,
  });

  it('warns once that it saves nowhere', async () => {
    const [warn, warnings] = [console.warn, []];
    console.warn = (text) => warnings.push(text);
    const { grid } = await showGrid(undefined, { src: undefined, loadRows: () => makeRows(2) });
    grid.reload();
    await idle(grid);
    console.warn = warn;
    expect(warnings).to.have.length(1);
    expect(warnings[0]).to.contain('Set src as well');
  });

  it('exports every row once when one is inserted between two pages, and refuses if that never stops', async () => {
    const rows = makeRows(450);
    let inserts = 0;
    const loadRows = (query) => {
      if (query.page === 2 && inserts-- > 0) rows.unshift({ id: rows.length, name: `R${rows.length}` });
      return pageOf(rows, query);
    };
    const { grid } = await showGrid('page-size="10"', { src: undefined, loadRows });
    inserts = 1;
    const exported = (await (await grid.toCsv()).text()).match(/R\d+/g);
    expect(exported).to.eql(rows.map(({ name }) => name));
    inserts = Infinity;
    expect(await grid.toCsv().catch(() => 'refused')).to.equal('refused');
  });
});
