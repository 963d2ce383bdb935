import { expect } from 'chai';
import {
  act,
  alertOf,
  answer,
  columns,
  dialog,
  dialogButton,
  question,
  idle,
  inputsOf,
  names,
  notes,
  retry,
  showGrid,
  startServer,
  submit,
  table,
  textOf,
} from './support/crud.js';
import { action, part, post, rowsOf, takeErrors, until, violationsIn } from './support/page.js';
import { click, keys, press, type } from './support/user.js';

const detailed = { columns: [...columns, notes] };
const fields = () => inputsOf(dialog()).map(({ labels, value }) => `${textOf(labels[0])}: ${value}`);

describe('a detail dialog', () => {
  it('is made from the columns, shows the row as it is now, and closes on a save', async () => {
    const { grid, server } = await showGrid(undefined, detailed);
    await server.update(1, { price: 11 });
    await act(grid, 'edit-detail', 0);
    expect(fields()).to.eql(['Name: Tea', 'Price: 11', 'Notes: Loose leaves']);
    expect(await violationsIn(dialog())).to.eql([]);
    await type(document.activeElement, 'Chai\t\tIn bags\n');
    await until(() => !dialog());
    expect([table(grid)[0], (await server.row(1)).notes]).to.eql(['Chai 11', 'In bags']);
    expect(document.activeElement).to.equal(action(rowsOf(grid)[0], 'edit-detail'));
  });

  it('only shows a row that cannot be edited', async () => {
    const { grid } = await showGrid(undefined, detailed);
    await act(grid, 'show-detail', 2);
    expect([...dialog().querySelectorAll('dt, dd')].map(textOf)).to.eql([
      'Name',
      'Oil',
      'Price',
      '30',
      'Notes',
      '',
    ]);
    expect(await violationsIn(dialog())).to.eql([]);
    await press('Escape');
    expect([dialog(), document.activeElement]).to.eql([undefined, action(grid, 'show-detail')]);
  });

  it('adds a row, and stays open through an error and an outage', async () => {
    const { grid, server } = await showGrid('mode="immediate" header-buttons="add-detail"', detailed);
    await act(grid, 'add-detail');
    await keys('Bad\t5\n');
    await idle(grid);
    expect(textOf(dialog().querySelector('[data-mv-error]'))).to.equal('That name is taken.');
    await server.fail({ POST: { drop: true, after: true } });
    await type(document.activeElement, 'Nuts\n');
    await idle(grid);
    expect(alertOf(dialog())).to.equal('The row could not be added. The server could not be reached.');
    await server.fail();
    await retry(grid, dialog());
    expect([dialog(), table(grid)[0], (await server.names()).slice(7)]).to.eql([
      undefined,
      'Nuts 5',
      ['Nuts'],
    ]);
  });

  it('keeps what was typed however often Escape is pressed, until the user agrees', async () => {
    const { grid } = await showGrid(undefined, detailed);
    await act(grid, 'edit-detail', 0);
    await type(document.activeElement, 'Chai');
    await press('Escape');
    await until(question);
    await press('Escape', 'Escape');
    expect([await answer('No'), fields()[0]]).to.eql(['Discard your changes?', 'Name: Chai']);
    await click(dialogButton('cancel'));
    await answer('Yes');
    expect([dialog(), names(grid)[0], grid.dirty]).to.eql([undefined, 'Tea', false]);
  });

  it('discards what was typed on a yes', async () => {
    const { grid } = await showGrid(undefined, detailed);
    await act(grid, 'edit-detail', 0);
    await type(document.activeElement, 'Chai');
    await press('Escape');
    await answer('Yes');
    expect([dialog(), grid.dirty, document.activeElement.dataset.mvAction]).to.eql([
      undefined,
      false,
      'edit-detail',
    ]);
  });

  it('follows a change of language while it is open', async () => {
    const { grid } = await showGrid(undefined, detailed);
    await act(grid, 'edit-detail', 0);
    await type(document.activeElement, 'Chai');
    grid.lang = 'de';
    await until(() => dialogButton('cancel').textContent.trim() === 'Abbrechen');
    expect([dialog().lang, document.activeElement.value]).to.eql(['de', 'Chai']);
  });

  it('settles a conflict above itself', async () => {
    const { grid, server } = await showGrid(undefined, detailed);
    await act(grid, 'edit-detail', 0);
    await server.update(1, { notes: 'Theirs' });
    await type(document.activeElement, 'Chai\n');
    await until(() => part(dialog(), 'versions'));
    await submit(grid);
    expect([dialog(), names(grid)[0], (await server.row(1)).notes]).to.eql([undefined, 'Chai', 'Theirs']);
  });

  it('comes from a template', async () => {
    const content = `<template data-mv-detail><h3 data-mv-field="name"></h3><label>Remarks <input name="notes"></label></template>`;
    const { grid, server } = await showGrid(undefined, {}, { content });
    await act(grid, 'edit-detail', 0);
    expect([textOf(dialog().querySelector('h3')), fields()]).to.eql(['Tea', ['Remarks: Loose leaves']]);
    await type(document.activeElement, 'In bags\n');
    await until(() => !dialog());
    expect(await server.row(1)).to.include({ name: 'Tea', notes: 'In bags' });
  });

  it('comes from a URL, and says when it cannot', async () => {
    const server = startServer();
    const { grid } = await showGrid(
      `mode="immediate" detail-url="${server.base}/forms/{id}"`,
      {},
      { server },
    );
    await server.fail({ 'GET forms': { status: 500 } });
    await act(grid, 'edit-detail', 0);
    expect(alertOf(grid)).to.equal('The details could not be loaded. Something went wrong on the server.');
    const body = `<form><input type="hidden" name="authenticity_token" value="t"><label>Remarks <input name="notes" value="Served"></label></form>`;
    await server.fail({ 'GET forms': { status: 200, body, headers: { 'content-type': 'text/html' } } });
    await server.update(1, { price: 11 });
    await retry(grid);
    await until(dialog);
    expect(textOf(dialog())).not.to.include('added');
    expect([fields(), (await server.log()).at(-1).url]).to.eql([['Remarks: Served'], '/forms/1?mode=edit']);
    await type(document.activeElement, 'In bags\n');
    await until(() => !dialog());
    expect(await server.row(1)).to.include({ price: 11, notes: 'In bags' });
  });

  it('asks for no markup where a value would change the path of detail-url', async () => {
    const server = startServer();
    await server.update(1, { name: '..' });
    const { grid } = await showGrid(
      `mode="immediate" detail-url="${server.base}/forms/{name}/edit"`,
      {},
      { server },
    );
    await act(grid, 'edit-detail', 0);
    await until(() => alertOf(grid));
    expect(alertOf(grid)).to.equal('The details could not be loaded.');
    expect(takeErrors().join()).to.include('cannot be a step in the path of detail-url');
  });

  it('goes when its grid does', async () => {
    const { grid } = await showGrid(undefined, detailed);
    await act(grid, 'edit-detail', 0);
    grid.remove();
    await until(() => !document.querySelector('mv-dialog'));
  });
});

describe('a detail dialog over a batch grid', () => {
  const showBatch = () =>
    showGrid(
      'mode="batch" name="lines" post="changes" row-buttons="edit-detail" footer-buttons="add-detail"',
      detailed,
      { server: startServer() },
    );

  it('saves its row at once, and leaves the edits of the others pending', async () => {
    const { form, grid, server } = await showBatch();
    await type(inputsOf(rowsOf(grid)[0])[0], 'Chai');
    await type(inputsOf(rowsOf(grid)[1])[0], 'Honey');
    await act(grid, 'edit-detail', 0);
    expect(fields()[0]).to.equal('Name: Chai');
    await keys('\t12\n');
    await until(() => !dialog());
    expect(table(grid).slice(0, 2)).to.eql(['[Chai] [12]', '[Honey] [20]']);
    expect((await server.names()).slice(0, 2)).to.eql(['Chai', 'Jam']);
    expect([grid.changes.updated.map(({ name }) => name), form.submits]).to.eql([['Honey'], 0]);
    expect(post(form).join())
      .to.include('Honey')
      .and.not.match(/Chai|@/);
  });

  it('adds a row that is stored already', async () => {
    const { grid } = await showBatch();
    await act(grid, 'add-detail');
    await keys('Nuts\n');
    await until(() => !dialog());
    expect(grid.rows.at(-1)).to.include({ id: 8, name: 'Nuts' });
    expect([grid.changes.inserted, grid.dirty]).to.eql([[], false]);
  });

  it('has changes that the handler takes as a batch', async () => {
    const { grid, server } = await showGrid('mode="batch" page-size="2"');
    await type(inputsOf(rowsOf(grid)[0])[0], 'Chai');
    await act(grid, 'delete', 1);
    await click(grid.querySelector('[data-mv-page=next]'));
    await idle(grid);
    await act(grid, 'add');
    await keys('Nuts');
    const headers = { 'content-type': 'application/json' };
    const reply = await fetch(`${server.src}/$batch`, {
      method: 'POST',
      headers,
      body: JSON.stringify(grid.changes),
    });
    expect(reply.status).to.equal(200);
    grid.reload({ discard: true });
    await idle(grid);
    expect(await server.names()).to.eql(['Chai', 'Oil', 'Äpfel', 'Rice', 'Salt', 'Milk', 'Nuts']);
    expect([grid.dirty, names(grid)]).to.eql([false, ['[Äpfel]', '[Rice]']]);
  });
});
