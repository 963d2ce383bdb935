import { expect } from 'chai';
import { act, idle, inputsOf, names, showGrid, startServer, textOf } from './support/crud.js';
import { action, rowsOf, show, takeErrors, until } from './support/page.js';
import { click, drag, keys, press, type } from './support/user.js';

const columns = [{ field: 'name' }];
const rowsWith = (ranks) => ranks.map((rank, index) => ({ id: index + 1, name: `R${index + 1}`, rank }));
const BUTTONS = 'row-dragging row-buttons="edit move-up move-down"';

async function showOrdered(ranks = [10, 20, 30, 40], attributes = '', query = '?sort=rank') {
  const server = startServer('table');
  await server.define({ rows: rowsWith(ranks), types: { name: 'string', rank: 'number?' } });
  const { grid } = await showGrid(
    `mode="immediate" order-field="rank" ${BUTTONS} ${attributes}`,
    { columns },
    { server: { ...server, src: server.src + query } },
  );
  await until(() => isEnabled(grid, 0));
  const stored = async () => (await server.rows()).map(({ rank }) => rank);
  return { grid, server, stored };
}
const isEnabled = (grid, index) => action(rowsOf(grid)[index], 'move-down').ariaDisabled !== 'true';
const saved = async (grid) => {
  await until(() => !grid.dirty);
  await idle(grid);
};
const alertText = (grid) => textOf(grid.querySelector('[role=alert]'));

describe('moving rows in an immediate grid', () => {
  it('saves only the rows between the two places, and keeps the focus', async () => {
    const { grid, server, stored } = await showOrdered();
    await act(grid, 'move-down', 1);
    await saved(grid);
    expect([names(grid), await stored()]).to.eql([
      ['R1', 'R3', 'R2', 'R4'],
      [10, 30, 20, 40],
    ]);
    expect((await server.writes()).map(({ url }) => url)).to.eql(['/table/3', '/table/2']);
    expect(document.activeElement).to.equal(action(rowsOf(grid)[2], 'move-down'));
  });

  it('is done by dragging', async () => {
    const { grid, stored } = await showOrdered();
    await drag(rowsOf(grid)[3].querySelector('[data-mv-handle]'), rowsOf(grid)[0]);
    await saved(grid);
    expect([names(grid), await stored()]).to.eql([
      ['R4', 'R1', 'R2', 'R3'],
      [20, 30, 40, 10],
    ]);
  });

  it('follows further keys during a slow reply, and is undone', async () => {
    const { grid, server, stored } = await showOrdered();
    await server.fail({ PUT: { hold: true } });
    rowsOf(grid)[0].querySelector('[data-mv-handle]').focus();
    await press('ArrowDown', 'ArrowDown', 'ArrowDown');
    expect([names(grid), grid.dirty]).to.eql([['R2', 'R3', 'R4', 'R1'], true]);
    await server.fail();
    await saved(grid);
    expect(await stored()).to.eql([40, 10, 20, 30]);
    grid.undo();
    await saved(grid);
    expect([names(grid), await stored()]).to.eql([
      ['R2', 'R3', 'R1', 'R4'],
      [30, 10, 20, 40],
    ]);
  });

  it('shows none of its replies in the rows of another src', async () => {
    const other = startServer('table');
    await other.define({ rows: [1, 2].map((id) => ({ id, name: `O${id}` })), types: { name: 'string' } });
    const { grid, server, stored } = await showOrdered();
    const seen = new Set();
    await server.fail({ PUT: { hold: true } });
    await click(action(rowsOf(grid)[0], 'move-down'));
    await until(() => grid.dirty);
    grid.src = other.src;
    await until(() => names(grid)[0] === 'O1');
    grid.addEventListener('mv-change', () => names(grid).forEach((name) => seen.add(name)));
    await server.fail();
    await saved(grid);
    expect([[...seen], await stored()]).to.eql([
      ['O1', 'O2'],
      [20, 10, 30, 40],
    ]);
  });

  it('keeps a second user’s edit, and stops at their move', async () => {
    const { grid, server, stored } = await showOrdered();
    await server.update(1, { name: 'Theirs' });
    await act(grid, 'move-down', 0);
    await saved(grid);
    expect(names(grid)).to.eql(['R2', 'Theirs', 'R3', 'R4']);
    await server.update(3, { rank: 5 });
    await act(grid, 'move-down', 2);
    await saved(grid);
    expect(alertText(grid)).to.equal('The new order could not be saved. Someone else has changed it.');
    expect([names(grid), await stored()]).to.eql([
      ['R3', 'R2', 'Theirs', 'R4'],
      [20, 10, 5, 40],
    ]);
  });

  it('goes back when the server fails', async () => {
    const { grid, server } = await showOrdered();
    await server.fail({ PUT: { status: 500 } });
    await act(grid, 'move-down', 0);
    await saved(grid);
    expect([names(grid)[0], alertText(grid)]).to.eql([
      'R1',
      'The new order could not be saved. Something went wrong on the server.',
    ]);
  });

  it('numbers the rows of all pages where they have no distinct positions', async () => {
    const { grid, stored } = await showOrdered([0, 0, 0, 0, 0], 'page-size="2" query=\'{"page":2}\'');
    await act(grid, 'move-down', 0);
    await saved(grid);
    expect([names(grid), await stored()]).to.eql([
      ['R4', 'R3'],
      [1, 2, 4, 3, 5],
    ]);
  });

  it('leaves an open row open, and saves it afterwards at its new position', async () => {
    const { grid, server, stored } = await showOrdered();
    await act(grid, 'edit', 1);
    await keys('Typed');
    let saves = 0;
    grid.addEventListener('mv-row-save', () => saves++);
    await act(grid, 'move-down', 0);
    await until(() => saves === 2);
    expect(names(grid).slice(0, 2)).to.eql(['[Typed]', 'R1']);
    await type(inputsOf(rowsOf(grid)[0])[0], 'Done\n');
    await saved(grid);
    expect([(await server.names())[1], await stored()]).to.eql(['Done', [20, 10, 30, 40]]);
  });

  it('is not offered under another sort or a search', async () => {
    const { grid } = await showOrdered();
    for (const query of [{ sort: [{ field: 'name', direction: 'desc' }] }, { search: 'R' }]) {
      grid.query = query;
      await idle(grid);
      expect([isEnabled(grid, 0), grid.moveRow(0, 1)]).to.eql([false, false]);
    }
  });

  it('is refused where the server lists the rows in another order', async () => {
    const { grid, server } = await showOrdered([3, 1, 2], '', '');
    await act(grid, 'move-down', 0);
    await saved(grid);
    expect([names(grid), await server.writes()]).to.eql([['R1', 'R2', 'R3'], []]);
    expect(takeErrors()[0]).to.contain('must be listed by rank');
  });

  it('works with virtual scrolling, past rows that are not loaded', async () => {
    const ranks = Array.from({ length: 230 }, (_, index) => index + 1);
    const { grid, stored } = await showOrdered(ranks, 'style="height: 300px"');
    grid.moveRow(0, 1);
    await saved(grid);
    await until(() => names(grid)[0] === 'R2');
    grid.moveRow(0, 205);
    await saved(grid);
    expect(await stored()).to.eql([1, 206, ...ranks.slice(1, 205), ...ranks.slice(206)]);
  });

  it('changes the rows of a grid without a server, and gives none to another list', async () => {
    const markup = `<mv-grid mode="immediate" order-field="rank" group="g" ${BUTTONS}></mv-grid>`;
    const { form, list: grid } = await show(markup + markup.replace('immediate', 'batch'), {
      prepare: (list) => Object.assign(list, { columns, rows: rowsWith([1, 2, 3]) }),
    });
    const other = Object.assign(form.querySelectorAll('mv-grid')[1], { columns, rows: [] });
    await until(() => isEnabled(grid, 0));
    await click(action(rowsOf(grid)[0], 'move-down'));
    await until(() => grid.changes.updated.length > 0);
    expect(grid.rows.map(({ id, rank }) => [id, rank])).to.eql([
      [2, 1],
      [1, 2],
      [3, 3],
    ]);
    expect([grid.changes.updated.length, other.moveRow(rowsOf(grid)[0], 0)]).to.eql([2, false]);
  });
});
