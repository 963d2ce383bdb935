// A grid and a form on the page's own functions.
import { expect } from 'chai';
import { DataSourceError } from '../../src/index.ts';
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
  submit,
  table,
  textOf,
} from './support/crud.js';
import { action, part, rowsOf, show, takeErrors, until } from './support/page.js';
import { click, type } from './support/user.js';

/** Keeps versioned rows. `next[method]` runs once, in place of that method, and is given the real one. */
function memorySource(name = 'Tea') {
  const stored = new Map([
    [1, { id: 1, name, price: 2, version: 1 }],
    [2, { id: 2, name: 'Jam', price: 4, version: 1 }],
  ]);
  const put = (row) => stored.set(row.id, row).get(row.id);
  const created = new Map();
  const methods = {
    list: () => ({ rows: [...stored.values()], total: stored.size }),
    get: ({ key }) => stored.get(key),
    create({ data, idempotencyKey }) {
      if (!created.has(idempotencyKey)) {
        created.set(idempotencyKey, put({ ...data, id: stored.size + 1, version: 1 }));
      }
      return created.get(idempotencyKey);
    },
    update({ key, changes, previous }) {
      if (previous.version !== stored.get(key).version) throw new DataSourceError('changed');
      return put({ ...previous, ...changes, version: previous.version + 1 });
    },
    delete: ({ key }) => void stored.delete(key),
  };
  const [calls, next] = [[], {}];
  const source = Object.fromEntries(
    Object.entries(methods).map(([method, run]) => [
      method,
      async (request) => {
        const instead = next[method];
        delete next[method];
        calls.push([method, request]);
        return instead ? instead(() => run(request)) : run(request);
      },
    ]),
  );
  return { calls, next, put, source, stored };
}

async function showGrid(dataSource, attributes = 'mode="immediate"', properties = {}) {
  const { list: grid } = await show(`<mv-grid ${attributes}></mv-grid>`, {
    prepare: (list) => Object.assign(list, { columns, dataSource, ...properties }),
  });
  await idle(grid);
  return grid;
}

async function rename(grid, name) {
  await act(grid, 'edit', 0);
  await type(inputsOf(rowsOf(grid)[0])[0], name);
}

describe('a grid’s dataSource', () => {
  it('lists, updates, adds and deletes', async () => {
    const { calls, source, stored } = memorySource();
    const grid = await showGrid(source);
    await rename(grid, 'Mate');
    await act(grid, 'save', 0);
    const { key, changes, data, files } = calls.at(-1)[1];
    expect([key, changes, data, files]).to.eql([
      1,
      { name: 'Mate' },
      { id: 1, name: 'Mate', price: 2, version: 1 },
      [],
    ]);
    await act(grid, 'add');
    await type(inputsOf(rowsOf(grid)[0])[0], 'Oil');
    await act(grid, 'save', 0);
    await act(grid, 'delete', 2);
    await answer('Yes', grid);
    expect([names(grid), [...stored.values()].map(({ name }) => name), grid.dirty]).to.eql([
      ['Oil', 'Mate'],
      ['Mate', 'Oil'],
      false,
    ]);
  });

  it('offers only the operations that it has', async () => {
    const { list, update } = memorySource().source;
    const grid = await showGrid({ list, update });
    expect([
      ...new Set([...grid.querySelectorAll('[data-mv-action]')].map(({ dataset }) => dataset.mvAction)),
    ]).to.eql(['edit']);
  });

  it('shows thrown errors at their fields, and keeps the text', async () => {
    const { next, source } = memorySource();
    const grid = await showGrid(source);
    next.update = () => Promise.reject(new DataSourceError('refused', { errors: { name: 'Taken.' } }));
    await rename(grid, 'Jam');
    await act(grid, 'save', 0);
    expect([textOf(grid.querySelector('[data-mv-error]')), table(grid)[0]]).to.eql(['Taken.', '[Jam] [2]']);
  });

  it('merges with another user’s version', async () => {
    const { put, source, stored } = memorySource();
    const grid = await showGrid(source, 'mode="immediate"', { columns: [columns[0]] });
    await rename(grid, 'Mate');
    put({ ...stored.get(1), price: 9, version: 2 });
    await act(grid, 'save', 0);
    expect(stored.get(1)).to.eql({ id: 1, name: 'Mate', price: 9, version: 3 });
  });

  it('adds one row when the first try has thrown after writing', async () => {
    const { next, source, stored } = memorySource();
    const grid = await showGrid(source);
    next.create = (run) => (run(), Promise.reject(new TypeError('Failed to fetch')));
    await act(grid, 'add');
    await type(inputsOf(rowsOf(grid)[0])[0], 'Oil');
    await act(grid, 'save', 0);
    expect([alertOf(grid), takeErrors()]).to.eql([
      'The row could not be added. Something went wrong on the server.',
      ['TypeError: Failed to fetch'],
    ]);
    await retry(grid);
    expect([names(grid), stored.size]).to.eql([['Oil', 'Tea', 'Jam'], 3]);
  });

  it('takes a failed Response for no success', async () => {
    const { next, source } = memorySource();
    const grid = await showGrid(source);
    next.update = () => new Response('', { status: 500 });
    await rename(grid, 'Mate');
    await act(grid, 'save', 0);
    expect([table(grid)[0], alertOf(grid)]).to.eql([
      '[Mate] [2]',
      'Your changes could not be saved. Something went wrong on the server.',
    ]);
  });

  it('takes a body that refuses for no success', async () => {
    const refusal = { success: false, errors: { name: 'Taken.' } };
    for (const reply of [refusal, Response.json(refusal)]) {
      const grid = await showGrid({ ...memorySource().source, update: () => reply });
      await rename(grid, 'Jam');
      await act(grid, 'save', 0);
      expect([textOf(grid.querySelector('[data-mv-error]')), grid.dirty]).to.eql(['Taken.', true]);
    }
  });

  it('keeps a given row that is open while the source is replaced', async () => {
    const {
      source: { update },
      stored,
    } = memorySource();
    const grid = await showGrid({ update }, 'mode="immediate"', { rows: [...stored.values()] });
    await rename(grid, 'Mate');
    grid.dataSource = { update };
    await act(grid, 'save', 0);
    expect(names(grid)).to.eql(['Mate', 'Jam']);
  });

  it('saves once on a double click while the answer is slow', async () => {
    const { calls, next, source } = memorySource();
    const grid = await showGrid(source);
    const { promise, resolve } = Promise.withResolvers();
    next.update = (run) => promise.then(run);
    await rename(grid, 'Mate');
    await click(action(rowsOf(grid)[0], 'save'), { count: 2 });
    resolve();
    await idle(grid);
    expect([calls.filter(([method]) => method === 'update').length, names(grid)[0]]).to.eql([1, 'Mate']);
  });

  it('saves an open row where it came from, after the source has been replaced', async () => {
    const [first, second] = [memorySource(), memorySource('Rice')];
    const grid = await showGrid(first.source);
    await rename(grid, 'Mate');
    grid.dataSource = second.source;
    await idle(grid);
    await act(grid, 'save', 0);
    expect([first.stored.get(1).name, second.stored.get(1).name, names(grid)]).to.eql([
      'Mate',
      'Rice',
      ['Rice', 'Jam'],
    ]);
  });

  it('saves rows that the page has given, and a batch’s detail dialog', async () => {
    const {
      source: { update },
      stored,
    } = memorySource();
    const rows = () => [...stored.values()];
    const grid = await showGrid({ update }, 'mode="immediate"', { rows: rows() });
    await rename(grid, 'Mate');
    await act(grid, 'save', 0);
    const batch = await showGrid({ update }, 'mode="batch" name="rows" row-buttons="edit-detail"', {
      rows: rows(),
    });
    await act(batch, 'edit-detail', 1);
    await type(inputsOf(dialog())[0], 'Honey');
    await submit(batch);
    expect([rows().map(({ name }) => name), batch.dirty]).to.eql([['Mate', 'Honey'], false]);
  });

  it('pages without a total', async () => {
    const list = ({ page = 1 }) => ({ rows: [{ id: page, name: `P${page}` }], hasMore: page < 2 });
    const grid = await showGrid({ list }, 'page-size="1" page-sizes="1"');
    expect([textOf(part(grid, 'range')), grid.querySelector('[data-mv-page=last]')]).to.eql(['1–1', null]);
    await click(grid.querySelector('[data-mv-page=next]'));
    await idle(grid);
    expect([names(grid), textOf(part(grid, 'range'))]).to.eql([['P2'], '2–2 of 2']);
  });

  it('is reported if it is none, or stands beside src', async () => {
    await showGrid({ load() {} }, 'mode="immediate"', { rows: [] });
    expect(takeErrors().join()).to.contain('dataSource must be an object with any of the functions');
    await showGrid(memorySource().source, 'src="/nowhere"');
    expect(takeErrors().join()).to.contain('Set only one');
    expect(() => new DataSourceError('conflict')).to.throw(TypeError, /Use refused, changed/);
  });
});

describe('a form’s dataSource', () => {
  async function showForm(properties) {
    const { form } = await show('<mv-form><input name="name" aria-label="Name"></mv-form>', {
      prepare: (_, outer) => Object.assign(outer.firstElementChild, properties),
    });
    await form.firstElementChild.updateComplete;
    return form.firstElementChild;
  }

  it('reads the record, and saves it', async () => {
    const { source, stored } = memorySource();
    const form = await showForm({ dataSource: { ...source, get: () => stored.get(2) } });
    expect(form.querySelector('input').value).to.equal('Jam');
    await type(form.querySelector('input'), 'Honey');
    await click(action(form, 'save'));
    await until(() => part(form, 'saved'));
    expect(stored.get(2)).to.include({ name: 'Honey', version: 2 });
  });

  it('creates a record, and then updates it', async () => {
    const { source, stored } = memorySource();
    const form = await showForm({ dataSource: source, mode: 'create' });
    for (const name of ['Oil', 'Olive oil']) {
      await type(form.querySelector('input'), name);
      expect(await form.save()).to.equal(true);
    }
    expect([stored.size, stored.get(3).name]).to.eql([3, 'Olive oil']);
  });

  it('keeps what was typed when a source that is not read from is replaced', async () => {
    const {
      source: { create, update },
      stored,
    } = memorySource();
    for (const [properties, id] of [
      [{ value: stored.get(1) }, 1],
      [{ mode: 'create' }, 3],
    ]) {
      const form = await showForm({ dataSource: { create, update }, ...properties });
      await type(form.querySelector('input'), 'Mate');
      form.dataSource = { create, update };
      expect([await form.save(), stored.get(id).name]).to.eql([true, 'Mate']);
    }
  });

  it('only creates if it has no get', async () => {
    const {
      source: { create },
      stored,
    } = memorySource();
    const form = await showForm({ dataSource: { create } });
    await type(form.querySelector('input'), 'Oil');
    expect([await form.save(), stored.get(3).name]).to.eql([true, 'Oil']);
  });
});
