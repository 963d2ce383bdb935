import { expect } from 'chai';
import {
  act,
  alertOf,
  answer,
  columns,
  idle,
  inputsOf,
  kinds,
  names,
  showGrid,
  startServer,
  table,
} from './support/crud.js';
import { action, rowsOf, show, spoken, until, violationsIn } from './support/page.js';
import { click, keys, press, type } from './support/user.js';

const buttonsOf = (row) =>
  [...row.querySelectorAll('[data-mv-action]')].map(({ dataset }) => dataset.mvAction);

describe('an immediate grid', () => {
  it('edits a row by the keyboard, saves it under its version, and gives the focus back', async () => {
    const { form, grid, server } = await showGrid();
    const before = await server.row(1);
    const saves = [];
    grid.addEventListener('mv-row-save', ({ data, previous }) => saves.push([previous.price, data.price]));
    action(grid, 'edit').focus();
    await press('Enter');
    expect(table(grid).slice(0, 2)).to.eql(['[Tea] [10]', 'Jam 20']);
    expect(await violationsIn(grid)).to.eql([]);
    await press('Tab');
    await keys('1,234.5');
    expect(grid.dirty).to.equal(true);
    await press('Enter');
    await idle(grid);

    expect(table(grid)[0]).to.equal('Tea 1,234.5');
    expect(document.activeElement).to.equal(action(grid, 'edit'));
    expect([spoken(grid), saves, grid.dirty, form.submits]).to.eql(['Saved.', [[10, 1234.5]], false, 0]);
    const [{ method, url, headers, body }, other] = await server.writes();
    expect([method, url, headers['if-match'], other]).to.eql([
      'PUT',
      '/products/1',
      before['@etag'],
      undefined,
    ]);
    expect(body).to.eql({
      id: 1,
      name: 'Tea',
      price: 1234.5,
      kindId: 1,
      kind: 'Zest',
      notes: 'Loose leaves',
    });
  });

  it('sends nothing for an untouched, an invalid, a cancelled or a vetoed row', async () => {
    const { grid, server } = await showGrid();
    await act(grid, 'edit', 0);
    await act(grid, 'save', 0);
    await act(grid, 'edit', 0);
    await type(inputsOf(rowsOf(grid)[0])[0], '');
    await act(grid, 'save', 0);
    expect(table(grid)[0]).to.equal('[] [10]');
    await keys('Chai');
    grid.addEventListener('mv-before-row-save', (event) => event.preventDefault());
    await act(grid, 'save', 0);
    expect(table(grid)[0]).to.equal('[Chai] [10]');
    await act(grid, 'cancel', 0);
    await answer('Yes', grid);
    expect([table(grid)[0], await server.writes()]).to.eql(['Tea 10', []]);
  });

  it('asks before Escape discards what was typed', async () => {
    const { grid } = await showGrid();
    await act(grid, 'edit', 0);
    await keys('Chai');
    await press('Escape');
    expect([await answer('No'), table(grid)[0]]).to.eql(['Discard your changes?', '[Chai] [10]']);
    await press('Escape');
    await answer('Yes');
    expect(table(grid)[0]).to.equal('Tea 10');
  });

  it('adds a row, which can then be edited under its new key', async () => {
    const { grid, server } = await showGrid();
    await act(grid, 'add');
    await keys('<b>Nuts</b>\n');
    await idle(grid);
    const index = names(grid).indexOf('<b>Nuts</b>');
    await act(grid, 'edit', index);
    await keys('\t3\n');
    await idle(grid);
    expect([grid.total, table(grid)[index]]).to.eql([8, '<b>Nuts</b> 3']);
    expect((await server.writes()).map(({ method, url }) => method + url)).to.eql([
      'POST/products',
      'PUT/products/8',
    ]);
  });

  it('deletes once the user has confirmed, and fills the page up', async () => {
    const { grid, server } = await showGrid('mode="immediate" page-size="2"', {
      messages: { confirmDelete: 'Sure?' },
    });
    await act(grid, 'delete', 0);
    expect([await answer('No', grid), await server.writes()]).to.eql(['Sure?', []]);
    await act(grid, 'delete', 0);
    await answer('Yes', grid);
    await until(() => rowsOf(grid).length === 2);
    expect([names(grid), grid.total]).to.eql([['Jam', 'Oil'], 6]);
    expect(rowsOf(grid)[0].contains(document.activeElement)).to.equal(true);
  });

  it('deletes the row that it asked about, even if the rows have moved meanwhile', async () => {
    const { grid, server } = await showGrid();
    await act(grid, 'delete', 1);
    await server.delete(1);
    grid.reload();
    await until(() => names(grid)[0] === 'Jam');
    await answer('Yes', grid);
    expect((await server.names()).slice(0, 1)).to.eql(['Oil']);
  });

  it('offers only what the server and the page allow for each row', async () => {
    const { grid } = await showGrid(undefined, {
      rowOperations: ({ name }) => (name === 'Jam' ? 'edit' : undefined),
    });
    expect(rowsOf(grid).slice(0, 3).map(buttonsOf)).to.eql([['edit', 'delete'], ['edit'], []]);
  });

  it('keeps an open row through paging, sorting, grouping and reloading', async () => {
    const { grid, server } = await showGrid('mode="immediate" page-size="2"');
    await act(grid, 'edit', 0);
    await type(document.activeElement, 'Chai');
    const steps = [
      () => click(grid.querySelector('[data-mv-page=next]')),
      () => click(grid.querySelector('[data-mv-part=sort]')),
      () => (grid.query = { group: ['name'] }),
      () => (grid.query = {}),
      () => grid.reload(),
    ];
    for (const step of steps) {
      await step();
      await idle(grid);
      expect(table(grid), String(step)).to.include('[Chai] [10]');
      expect(action(grid, 'save').checkVisibility()).to.equal(true);
    }
    expect(table(grid)).to.eql(['[Chai] [10]', 'Jam 20']);
    await act(grid, 'save');
    expect((await server.row(1)).name).to.equal('Chai');
  });

  it('keeps a row open for what is typed while it is being saved', async () => {
    const { grid, server } = await showGrid();
    await server.fail({ PUT: { hold: true } });
    await act(grid, 'edit', 0);
    await type(document.activeElement, 'Chai\n\t7');
    await server.fail();
    await idle(grid);
    expect([table(grid)[0], (await server.row(1)).price]).to.eql(['[Chai] [7]', 10]);
    await press('Enter');
    await idle(grid);
    expect([table(grid)[0], (await server.row(1)).price]).to.eql(['Chai 7', 7]);
  });

  it('edits a key by its text', async () => {
    const { grid, server } = await showGrid(undefined, { columns: [{ field: 'kindId', items: kinds }] });
    await act(grid, 'edit', 0);
    await press('ArrowDown', 'Enter');
    await idle(grid);
    expect([table(grid)[0], (await server.row(1)).kindId]).to.eql(['Acid', 2]);
  });

  it('without src, puts what is saved into changes, and leaves the given rows alone', async () => {
    const rows = Object.freeze(
      [
        { id: 1, name: 'Tea', price: 1 },
        { id: 2, name: 'Jam', price: 2 },
      ].map(Object.freeze),
    );
    const { list: grid } = await show('<mv-grid mode="immediate"></mv-grid>', {
      prepare: (list) => Object.assign(list, { columns, rows }),
    });
    await act(grid, 'edit', 0);
    await type(document.activeElement, 'Chai\n');
    await act(grid, 'delete', 1);
    await answer('Yes', grid);
    await act(grid, 'add');
    await keys('Oil\n');
    await idle(grid);
    expect(grid.changes).to.eql({
      inserted: [{ name: 'Oil', price: null }],
      updated: [{ id: 1, name: 'Chai', price: 1 }],
      deleted: [rows[1]],
    });
  });

  it('takes its columns from the rows, and keeps their order when one is added', async () => {
    const rows = [{ id: 1, name: 'Tea', day: '2026-03-29' }];
    const { list: grid } = await show('<mv-grid mode="immediate"></mv-grid>', {
      prepare: (list) => (list.rows = rows),
    });
    await act(grid, 'add');
    await keys('Jam\n');
    await idle(grid);
    expect([table(grid), grid.changes.inserted]).to.eql([
      [' Jam ', '1 Tea 03/29/2026'],
      [{ name: 'Jam', day: null }],
    ]);
  });

  it('takes a double click for one, whatever button the first has put in its place', async () => {
    const { grid } = await showGrid();
    await click(action(grid, 'edit'), { count: 2 });
    expect(table(grid)[0]).to.equal('[Tea] [10]');
  });

  it('saves each row type at its own endpoint', async () => {
    const [server, other] = [startServer(), startServer()];
    const { grid } = await showGrid(
      undefined,
      {
        selectRowType: ({ kindId }) => (kindId === 1 ? 'zest' : 'acid'),
        rowTypes: {
          zest: {},
          acid: { src: other.src, operations: 'edit', columns: [{ field: 'notes', span: 2 }] },
        },
      },
      { server },
    );
    expect(rowsOf(grid).slice(0, 2).map(buttonsOf)).to.eql([['edit', 'delete'], ['edit']]);
    await act(grid, 'edit', 1);
    await keys('Sour\n');
    await idle(grid);
    expect([(await server.row(2)).notes, (await other.row(2)).notes]).to.eql([null, 'Sour']);
  });
});

describe('a first page in the markup', () => {
  const served = (row) => `<table><thead><tr><th data-mv-field="name">Name</th>
    <th data-mv-field="price" data-mv-type="decimal">Price</th></tr></thead><tbody>${row}</tbody></table>`;
  const showServed = (row, server) =>
    showGrid(
      'mode="immediate" total="7" page-size="1"',
      { columns: undefined },
      { content: served(row), server },
    );

  it('is not fetched again, keeps its look, and is followed by fetched pages', async () => {
    const server = startServer();
    const data = JSON.stringify(await server.row(1));
    const { grid } = await showServed(
      `<tr data-mv-data='${data}'><td><b>Tea</b></td><td>10</td></tr>`,
      server,
    );
    await act(grid, 'edit', 0);
    await act(grid, 'cancel', 0);
    expect([await server.log(), !!grid.querySelector('td b'), grid.total]).to.eql([[], true, 7]);
    await click(grid.querySelector('[data-mv-page=next]'));
    await idle(grid);
    expect(table(grid)).to.eql(['Jam 20']);
  });

  it('with just a key, has a row read before it is edited or deleted', async () => {
    const row = '<tr><td><input type="hidden" name="id" value="1">Te…</td><td>10</td></tr>';
    const { grid } = await showServed(row);
    await act(grid, 'edit', 0);
    expect(table(grid)).to.eql(['[Tea] [10]']);

    const second = await showServed(row);
    await act(second.grid, 'delete', 0);
    await answer('Yes', second.grid);
    expect(await second.server.names()).not.to.include('Tea');
  });

  it('takes a row’s HTML for a reply, without its scripts', async () => {
    const { grid, server } = await showGrid();
    const body = '<tr><td><i>CHAI</i><script>window.ran = true</script></td><td>10</td></tr>';
    await server.fail({ PUT: { status: 200, body, headers: { 'content-type': 'text/html' } } });
    await act(grid, 'edit', 0);
    await type(document.activeElement, 'Chai\n');
    await idle(grid);
    expect([table(grid)[0], alertOf(grid), window.ran]).to.eql(['CHAI 10', undefined, undefined]);
    expect(buttonsOf(rowsOf(grid)[0])).to.eql(['edit', 'delete']);
  });
});
