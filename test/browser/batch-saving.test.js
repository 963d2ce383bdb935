import { expect } from 'chai';
import { DataSourceError } from '../../src/index.ts';
import {
  act,
  alertOf,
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
import { action, part, rowsOf, show, spoken, takeErrors, until, violationsIn } from './support/page.js';
import { click, keys, type } from './support/user.js';

const showBatch = (attributes = '', properties, options) =>
  showGrid(`mode="batch" footer-buttons="add undo save" ${attributes}`, properties, options);
const rename = (grid, index, name) => type(inputsOf(rowsOf(grid)[index])[0], name);
const press = async (grid, options) => {
  await click(action(grid, 'save'), options);
  await until(() => grid.ariaBusy || spoken(grid) === 'Saved.' || alertText(grid));
};
const done = async (grid) => {
  await until(() => !grid.ariaBusy);
  await idle(grid);
};
const save = (grid) => grid.save().finally(() => idle(grid));
const alertText = (grid) => textOf(grid.querySelector(':scope > mv-chrome :is([role=alert])'));
const errorIn = (row) => textOf(row.querySelector('[data-mv-error]'));
const add = async (grid, name) => {
  await act(grid, 'add');
  await keys(name);
};

describe('saving a batch to its src', () => {
  it('sends the changes of all pages in one request, also on a double click', async () => {
    const { grid, server } = await showBatch('page-size="2"');
    await rename(grid, 0, 'Chai');
    await act(grid, 'delete', 1);
    await click(grid.querySelector('[data-mv-page=next]'));
    await idle(grid);
    await add(grid, 'Nuts');
    const causes = [];
    grid.addEventListener('mv-change', ({ cause }) => causes.push([cause, grid.dirty]));
    await press(grid, { count: 2 });
    await done(grid);
    expect(await server.names()).to.eql(['Chai', 'Oil', 'Äpfel', 'Rice', 'Salt', 'Milk', 'Nuts']);
    expect((await server.writes()).map(({ url }) => url)).to.eql(['/products/$batch']);
    expect([names(grid), grid.total, grid.dirty, grid.canUndo]).to.eql([
      ['[Äpfel]', '[Rice]'],
      7,
      false,
      false,
    ]);
    expect(causes.at(-1)).to.eql(['save', false]);
  });

  it('shows each error at its cell, stores nothing, and saves once they are fixed', async () => {
    const { grid, server } = await showBatch();
    await rename(grid, 0, 'Chai');
    await rename(grid, 3, 'Bad');
    await add(grid, 'Bad');
    await press(grid);
    await done(grid);
    const messages = () =>
      rowsOf(grid).flatMap((row, index) => (errorIn(row) ? [[index, errorIn(row)]] : []));
    expect(messages()).to.eql([3, 7].map((index) => [index, 'That name is taken.']));
    expect(alertText(grid)).to.equal('Your changes could not be saved. Correct the marked fields.');
    expect(document.activeElement).to.equal(inputsOf(rowsOf(grid)[3])[0]);
    expect((await server.names())[0]).to.equal('Tea');
    expect(await violationsIn(grid)).to.eql([]);
    await rename(grid, 3, 'Pears');
    await rename(grid, 7, 'Nuts');
    expect([await save(grid), messages(), alertText(grid)]).to.eql([true, [], undefined]);
    expect(await server.names()).to.eql(['Chai', 'Jam', 'Oil', 'Pears', 'Rice', 'Salt', 'Milk', 'Nuts']);
  });

  it('sends nothing while a cell is invalid, or when nothing has changed', async () => {
    const { grid, server } = await showBatch();
    expect(await save(grid)).to.equal(true);
    await act(grid, 'add');
    expect([await save(grid), await server.writes()]).to.eql([false, []]);
  });

  it('keeps what is typed, added and taken back during a slow reply', async () => {
    const { grid, server } = await showBatch();
    await rename(grid, 0, 'Chai');
    await act(grid, 'delete', 1);
    await add(grid, 'Nuts');
    await server.fail({ POST: { hold: true, after: true } });
    await press(grid);
    await click(inputsOf(rowsOf(grid).at(-1))[0]);
    await type(document.activeElement, 'Pecans');
    await server.fail();
    await done(grid);
    expect(document.activeElement.value).to.equal('Pecans');
    expect([alertText(grid), grid.dirty]).to.eql([
      'An earlier version was saved, without your latest changes.',
      true,
    ]);
    expect(await save(grid)).to.equal(true);
    expect(await server.names()).to.eql(['Chai', 'Oil', 'Äpfel', 'Rice', 'Salt', 'Milk', 'Pecans']);
    expect(names(grid)).to.eql((await server.names()).map((name) => `[${name}]`));
  });

  it('adds a row only once when the reply is lost and the row is edited before the retry', async () => {
    const { grid, server } = await showBatch();
    await add(grid, 'Nuts');
    await server.fail({ POST: { status: 504, after: true } });
    expect(await save(grid)).to.equal(false);
    await server.fail();
    await rename(grid, 7, 'Pecans');
    await press(grid);
    await until(() => spoken(grid) === 'Saved.');
    await done(grid);
    expect((await server.names()).slice(6)).to.eql(['Milk', 'Pecans']);
    expect([names(grid).slice(6), grid.dirty]).to.eql([['[Milk]', '[Pecans]'], false]);
  });

  it('merges with a second user’s edits, and skips a row that they have deleted too', async () => {
    const { grid, server } = await showBatch();
    await rename(grid, 0, 'Chai');
    await rename(grid, 1, 'Honey');
    await act(grid, 'delete', 6);
    await Promise.all([
      server.update(1, { notes: 'New' }),
      server.update(2, { name: 'Jelly' }),
      server.delete(7),
    ]);
    await press(grid);
    await until(dialog);
    expect(textOf(dialog())).to.contain('Honey').and.contain('Jelly');
    await submit(grid);
    await done(grid);
    expect((await server.rows()).slice(0, 2).map(({ name, notes }) => [name, notes])).to.eql([
      ['Chai', 'New'],
      ['Honey', null],
    ]);
    expect([rowsOf(grid).length, grid.dirty]).to.eql([6, false]);
  });

  it('reports no success for a refused batch when src has changed meanwhile', async () => {
    const { grid, server } = await showBatch();
    await rename(grid, 0, 'Chai');
    await act(grid, 'delete', 1);
    await server.delete(2);
    await server.fail({ POST: { hold: true } });
    const saving = grid.save();
    await until(() => grid.ariaBusy);
    const other = startServer('table');
    await other.define({ rows: [{ id: 1, name: 'Other' }], types: { name: 'string' } });
    grid.src = other.src;
    await until(() => names(grid).includes('[Other]'));
    await server.fail();
    expect([await saving, (await server.names())[0]]).to.eql([false, 'Tea']);
    expect(alertText(grid)).to.contain('Your changes could not be saved.');
  });

  it('brings back a deleted row that a second user has changed', async () => {
    const { grid, server } = await showBatch();
    await act(grid, 'delete', 1);
    await server.update(2, { price: 99 });
    expect(await save(grid)).to.equal(false);
    expect(alertText(grid)).to.equal('Your changes could not be saved. Someone else has changed it.');
    expect([table(grid)[0], (await server.names()).length]).to.eql(['[Jam] [99]', 7]);
  });

  it('offers to save a row as new once a second user has deleted it', async () => {
    const { grid, server } = await showBatch();
    await rename(grid, 1, 'Honey');
    await server.delete(2);
    expect(await save(grid)).to.equal(false);
    expect(alertOf(part(grid, 'note'))).to.equal('Someone else has deleted it.');
    await retry(grid, part(grid, 'note'));
    await until(() => !grid.dirty);
    expect((await server.names()).at(-1)).to.equal('Honey');
  });

  it('names a deleted row that the server will not let go', async () => {
    const { grid, server } = await showBatch();
    await act(grid, 'delete', 0);
    const body = { errors: [{ pointer: '#/deleted/0', detail: 'Other rows refer to this one.' }] };
    await server.fail({ POST: { status: 409, body } });
    await save(grid);
    expect(alertText(grid)).to.equal(
      'Your changes could not be saved. Tea, 10: Other rows refer to this one.',
    );
  });

  for (const body of [{}, { success: false }, '<p>Hello</p>']) {
    it(`does not take a 200 with ${JSON.stringify(body)} for a success`, async () => {
      const { grid, server } = await showBatch();
      await rename(grid, 0, 'Chai');
      await server.fail({ POST: { status: 200, body } });
      expect([await save(grid), grid.dirty, names(grid)[0]]).to.eql([false, true, '[Chai]']);
      takeErrors();
    });
  }

  it('says who has changed a row, and when, in a batch and in an open row', async () => {
    const who = { changedBy: '<b>Ann</b>', changedAt: new Date(2026, 2, 4, 9, 30).toISOString() };
    const said = /Last change: <b>Ann<\/b>, Mar 4, 2026(,| at) 9:30 AM\./;
    const batch = await showBatch();
    await rename(batch.grid, 0, 'Chai');
    await batch.server.update(1, { name: 'Mint' });
    await batch.server.fail({
      POST: { status: 412, body: { ...who, errors: [{ pointer: '#/updated/0', detail: 'No.' }] } },
    });
    await press(batch.grid);
    await until(dialog);
    expect(textOf(dialog())).to.match(said);
    await batch.server.fail();
    await submit(batch.grid);
    await done(batch.grid);

    const { grid, server } = await showGrid();
    await act(grid, 'edit', 0);
    await server.update(1, { name: 'Mint' });
    await server.fail({ PUT: { status: 412, body: who } });
    await keys('Chai\n');
    await until(dialog);
    expect(textOf(dialog())).to.match(said);
  });
});

describe('saving a batch to a dataSource', () => {
  const showOwn = async (attributes, batch) => {
    const rows = ['Tea', 'Jam', 'Oil'].map((name, index) => ({
      id: index + 1,
      name,
      price: 1,
      rank: index + 1,
    }));
    const { list } = await show(`<mv-grid mode="batch" row-buttons="move-up" ${attributes}></mv-grid>`, {
      prepare: (grid) => Object.assign(grid, { columns, rows, dataSource: { batch } }),
    });
    return list;
  };

  it('saves a move through order-field, and is then clean', async () => {
    const sent = [];
    const grid = await showOwn('order-field="rank"', (changes) => (sent.push(changes), changes));
    await act(grid, 'move-up', 2);
    expect([await save(grid), grid.dirty, names(grid)]).to.eql([true, false, ['[Tea]', '[Oil]', '[Jam]']]);
    expect(sent[0].updated.map(({ id, rank }) => [id, rank])).to.eql([
      [3, 2],
      [2, 3],
    ]);
  });

  it('refuses a move that no field would record', async () => {
    const grid = await showOwn('', (changes) => changes);
    await act(grid, 'move-up', 2);
    expect(await save(grid)).to.equal(false);
    expect(takeErrors()[0]).to.contain('needs order-field');
  });

  it('shows a DataSourceError at its cell', async () => {
    const grid = await showOwn('', () => {
      throw new DataSourceError('refused', { errors: { 'updated.0.name': 'Taken.' } });
    });
    await rename(grid, 1, 'Tea');
    await save(grid);
    expect(rowsOf(grid).map((row) => errorIn(row) || '')).to.eql(['', 'Taken.', '']);
  });

  it('reports a source that cannot save one', async () => {
    const { grid } = await showBatch('', {}, { server: startServer() });
    await rename(grid, 0, 'Chai');
    grid.rowTypes = { other: { src: '/elsewhere' } };
    expect(await save(grid)).to.equal(false);
    expect(takeErrors()[0]).to.contain('one src');
  });
});
