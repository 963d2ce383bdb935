// Groups that hold their rows, and trees.
import { expect } from 'chai';
import { act, answer, idle, inputsOf, textOf } from './support/crud.js';
import { action, part, post, show, takeErrors, until, violationsIn } from './support/page.js';
import {
  ask,
  byName,
  columns,
  invoices,
  line,
  linesOf,
  modes,
  nameOf,
  outline,
  showScreen,
} from './support/screens.js';
import { scroll } from './support/scrolling.js';
import { click, keys, press, type } from './support/user.js';

const [local, batch, virtual, remote, remoteVirtual] = Object.values(modes);
const totalled = [columns[0], columns[1], { ...columns[2], total: 'sum' }];
const settled = async (grid) => {
  await idle(grid);
  await until(() => !grid.querySelector('[data-mv-part=more] [aria-disabled]'));
  await idle(grid);
};
const toggle = async (grid, name, options) => {
  await click(part(line(grid, name), 'branch'), options);
  await settled(grid);
};
const showGroups = (mode, attributes = 'group-rows="country"', options) =>
  showScreen(mode, attributes, { columns: totalled, ready: '[data-mv-part=group]', ...options });
const showTree = (mode, attributes = '', options) =>
  showScreen(mode, `parent-field="parentId" ${attributes}`, {
    ready: '[data-mv-row][aria-level]',
    ...options,
  });
const [EMPTY, CHILE, PERU] = ['(empty)', 'Chile', 'Peru'].map((value) => `Country: ${value} 3`);

for (const [name, mode] of Object.entries(modes)) {
  describe(`an outline ${name}`, () => {
    it('has groups at several levels, with counts and exact subtotals, that stay open through a sort', async () => {
      const { grid } = await showGroups(mode);
      expect([outline(grid), textOf(line(grid, PERU).cells[2])]).to.eql([[EMPTY, CHILE, PERU], 'Sum: 1.2']);
      await toggle(grid, EMPTY, { count: 2 });
      await ask(grid, byName('desc'));
      expect(outline(grid)).to.eql([EMPTY, '.N9', '.N6', '.N3', CHILE, PERU]);
      expect(await violationsIn(grid)).to.eql([]);
      await ask(grid, {
        group: ['country', 'name'],
        search: 'peru',
        sort: [{ field: 'amount', direction: 'desc' }],
      });
      await toggle(grid, PERU);
      await toggle(grid, 'Name: N4');
      expect(outline(grid)).to.eql([PERU, '.Name: N1 1', '.Name: N4 1', '..N4', '.Name: N7 1']);
    });

    it('is a tree that sorts among siblings, and keeps the ancestors of a match', async () => {
      const { grid } = await showTree(mode);
      await toggle(grid, 'N1');
      await toggle(grid, 'N3');
      await ask(grid, byName('desc'));
      expect(outline(grid)).to.eql(['N2', 'N1', '.N4', '.N3', '..N8', '..N7']);
      expect(await violationsIn(grid)).to.eql([]);
      await ask(grid, { search: 'N9' });
      expect(outline(grid)).to.eql(['N1', '.N4', '..N9']);
      await ask(grid, {});
      expect(outline(grid)).to.eql(['N1', '.N3', '..N7', '..N8', '.N4', 'N2']);
    });
  });
}

describe('an outline', () => {
  it('follows the keys of a treegrid', async () => {
    const { grid } = await showGroups(local, 'group-rows="country" selection="multiple"', {
      ready: 'thead [data-mv-part=select]',
    });
    const focused = () => nameOf(document.activeElement);
    grid.querySelector('tr[tabindex="0"]').focus();
    await press('ArrowDown', 'ArrowRight', 'ArrowRight', 'ArrowDown', 'Space');
    expect([focused(), grid.selectedKeys, document.activeElement.ariaPosInSet]).to.eql(['N5', [5], '2']);
    await press('ArrowLeft', 'ArrowLeft');
    expect([focused(), document.activeElement.ariaExpanded, linesOf(grid).length]).to.eql([
      CHILE,
      'false',
      3,
    ]);
    await keys('*');
    await press('End');
    expect([focused(), grid.querySelectorAll('tr[tabindex="0"]').length]).to.eql(['N7', 1]);
  });

  it('posts the rows of closed groups, updates a subtotal, and opens the group of an invalid row', async () => {
    const { form, grid } = await showGroups(batch);
    await toggle(grid, PERU);
    await type(inputsOf(line(grid, 'N1'))[2], '1.1\t');
    await type(inputsOf(line(grid, 'N4'))[0], '');
    await toggle(grid, PERU);
    expect([
      textOf(line(grid, PERU).cells[2]),
      post(form).filter((entry) => entry.includes('.name=')).length,
    ]).to.eql(['Sum: 2.2', 9]);
    form.requestSubmit();
    expect([form.submits, outline(grid).slice(2)]).to.eql([0, [PERU, '.N1', '.', '.N7']]);
  });

  for (const [name, mode] of Object.entries({ local, remote })) {
    it(`moves a saved row to its group, and counts again after an add and a delete: ${name}`, async () => {
      const { grid } = await showGroups(mode, 'group-rows="country"', {
        columns: [...totalled, { field: 'isPaid', type: 'boolean' }],
      });
      grid.expandAll();
      await settled(grid);
      await click(action(line(grid, 'N1'), 'edit'));
      await type(inputsOf(line(grid, 'N1'))[1], 'Chile\n');
      await until(() => outline(grid).join().includes('Country: Chile 4,.N1,.N2'));
      await act(grid, 'add');
      await keys('New\tPeru\t1\n');
      await until(() => outline(grid).slice(-4).join() === `${PERU},.N4,.N7,.New`);
      await click(action(line(grid, 'N4'), 'delete'));
      await answer('Yes', grid);
      await until(() => outline(grid).slice(-3).join() === 'Country: Peru 2,.N7,.New');
    });
  }

  it('loads a server’s group when it opens, a block at a time, and offers a retry', async () => {
    const { grid, server } = await showGroups(remote, 'group-rows="isPaid" operations="edit"', {
      rows: invoices(210),
      columns: [columns[0], { field: 'isPaid', type: 'boolean' }],
    });
    expect(await server.log()).to.have.length(1);
    await server.fail({ GET: { status: 500 } });
    await toggle(grid, 'Is paid: Yes');
    expect(textOf(part(grid, 'more'))).to.contain('The rows could not be loaded.');
    await server.fail();
    await click(part(grid, 'retry'));
    await until(() => linesOf(grid).length === 103);
    await click(part(grid, 'more').querySelector('button'), { count: 2 });
    await until(() => linesOf(grid).length === 107);
    expect([outline(grid).at(-1), nameOf(document.activeElement)]).to.eql(['.N209', 'N201']);
  });

  it('drops a slow branch of an earlier query', async () => {
    const { grid, server } = await showTree(remote);
    await server.fail({ GET: { hold: true } });
    await click(part(line(grid, 'N2'), 'branch'));
    grid.query = { search: 'N7' };
    await server.fail();
    await settled(grid);
    expect(outline(grid)).to.eql(['N1', '.N3', '..N7']);
  });

  it('scrolls through the open groups of many rows, in the page and on a server', async () => {
    for (const [mode, length] of [
      [virtual, 30_000],
      [remoteVirtual, 330],
    ]) {
      const { grid } = await showGroups(mode, 'group-rows="country"', { rows: invoices(length) });
      await toggle(grid, 'Country: Peru');
      for (let tries = 0; tries < 20 && outline(grid).at(-1) !== `.N${length - 2}`; tries++) {
        await scroll(grid, 1);
        await settled(grid);
      }
      expect([outline(grid).at(-1), linesOf(grid).length < 60]).to.eql([`.N${length - 2}`, true]);
      await scroll(grid, 0);
      expect(outline(grid)[3]).to.equal('.N1');
    }
  });

  it('pages by its top level, exports every row, and goes back to plain rows', async () => {
    const { grid } = await showGroups(
      local,
      'group-rows page-size="2" page-sizes="2" query=\'{"group":["country"],"page":2}\'',
    );
    expect([outline(grid), grid.total]).to.eql([[PERU], 3]);
    expect((await (await grid.toCsv()).text()).match(/N\d/g).join('')).to.equal('N3N6N9N2N5N8N1N4N7');
    await ask(grid, {});
    expect([
      outline(grid),
      grid.querySelector('[role=treegrid], [aria-level], [data-mv-part=branch]'),
    ]).to.eql([['N1', 'N2'], null]);
  });

  it('reports a cycle and a missing parent, and hides no row', async () => {
    const rows = [
      [1, 2],
      [2, 1],
      [3, 99],
      [4, 4],
      [5, '3'],
    ].map(([id, parentId]) => ({ id, parentId, name: `N${id}` }));
    const { grid } = await showTree(local, '', { rows });
    grid.expandAll();
    expect(outline(grid)).to.eql(['N1', '.N2', 'N3', '.N5', 'N4']);
    expect(takeErrors().join()).to.contain('has the parent 99').and.contain('its own ancestor');
  });

  it('reports a misspelt field', async () => {
    for (const setting of ['group-rows', 'parent-field']) {
      await showScreen(local, `${setting}="wrong"`, { ready: '[aria-level]' });
      expect(takeErrors().map((error) => error.includes(`${setting} names the field "wrong"`))).to.eql([
        true,
      ]);
    }
  });

  it('lists the rows of a server’s groups for null and for an empty text', async () => {
    const rows = invoices(2).map((row, index) => ({ ...row, country: index ? '' : null }));
    const list = ({ filter, group }) =>
      group
        ? { rows: rows.map(({ country }) => ({ country, count: 1 })), total: 2 }
        : { rows: rows.filter(({ country }) => country === filter[0].value), total: 1 };
    const options = { rows: undefined, dataSource: { list }, ready: '[data-mv-part=group]' };
    const { grid } = await showScreen(local, 'group-rows="country"', options);
    grid.reload();
    await until(() => linesOf(grid).length === 2);
    grid.expandAll();
    await until(
      () =>
        outline(grid)
          .filter((name) => name.startsWith('.N'))
          .join() === '.N1,.N2',
    );
  });

  it('takes a tree that is 20,000 levels deep', async () => {
    const rows = invoices(20_000).map((row) => ({ ...row, parentId: row.id - 1 }));
    const { grid } = await showTree(virtual, '', { rows });
    grid.expandAll();
    expect(grid.scrollToRow(19_999).ariaLevel).to.equal('20000');
  });
});

it('keeps a served page, and asks for no other, until group-rows has a field', async () => {
  const queries = [];
  const list = (query) => (queries.push(query), { rows: [{ country: 'Peru', count: 1 }], total: 1 });
  const { list: grid } = await show(
    `<mv-grid mode="immediate" group-rows total="1" page-size="5"><table>
      <thead><tr><th data-mv-field="country">Country</th></tr></thead>
      <tbody><tr data-mv-data='{"id":1,"country":"Peru"}'><td>Served</td></tr></tbody>
    </table></mv-grid>`,
    { prepare: (grid) => (grid.dataSource = { list }) },
  );
  await idle(grid);
  expect([outline(grid), queries]).to.eql([['Served'], []]);
  await ask(grid, { group: ['country'] });
  await until(() => outline(grid).join() === 'Country: Peru 1');
});
