import { expect } from 'chai';
import { DataSourceError } from '../../src/index.ts';
import { act, answer, dialog, dialogButton, idle, inputsOf, startServer, textOf } from './support/crud.js';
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
import { click, keys, press, type } from './support/user.js';

const BOX = '[data-mv-part=select]';
const showList = (mode, attributes = '', options) =>
  showScreen(
    mode,
    `selection="multiple" selection-name="ids" selection-post="query" header-buttons="edit-selected delete-selected" ${attributes}`,
    { ready: `[data-mv-row] ${BOX}`, ...options },
  );
const check = (grid, name, options) => click(line(grid, name).querySelector(BOX), options);
const headerBox = (grid) => grid.querySelector(`thead ${BOX}`);
const checked = (grid) =>
  linesOf(grid)
    .filter((each) => each.querySelector(BOX)?.checked)
    .map(nameOf);
const bar = (grid) => textOf(part(grid, 'selection'));
const selectMatching = (grid) => click(part(grid, 'selection').querySelector('button'));
const posted = (form) => post(form).filter((entry) => entry.startsWith('ids'));
const openBulkEdit = async (grid) => {
  await click(action(grid, 'edit-selected'));
  await until(() => dialog()?.querySelector('[data-mv-part=bulk-fields]'));
};
const field = (name) => dialog().querySelector(`input[aria-label=${name}]`);
const outcome = async () => {
  await until(() => dialog()?.querySelector('[data-mv-part=bulk] [role=alert]'));
  return textOf(dialog().querySelector('[data-mv-part=bulk]'));
};

for (const [name, mode] of Object.entries(modes)) {
  describe(`selection ${name}`, () => {
    it('takes ranges, outlasts a sort, and posts with the form', async () => {
      const { form, grid } = await showList(mode, '', {
        after: '<button data-mv-needs-selection data-mv-for="grid">Pay</button>',
      });
      const [events, pay] = [[], form.lastElementChild];
      grid.addEventListener('mv-selection-change', (event) => events.push([event.count, event.keys]));
      expect(pay.disabled).to.equal(true);
      await check(grid, 'N2');
      await check(grid, 'N4', { key: 'Shift' });
      await ask(grid, byName('desc'));
      expect([checked(grid), bar(grid), headerBox(grid).indeterminate, pay.disabled]).to.eql([
        ['N4', 'N3', 'N2'],
        '3 selectedSelect all 9 that matchClear selection',
        true,
        false,
      ]);
      expect([posted(form), events, grid.dirty]).to.eql([
        ['ids=2', 'ids=3', 'ids=4'],
        [
          [1, [2]],
          [3, [2, 3, 4]],
        ],
        false,
      ]);
      expect(await violationsIn(grid)).to.eql([]);
    });

    it('sets chosen fields on all the selected rows, and deletes them', async () => {
      const { grid, server } = await showList(mode);
      const stored = async () => (server ? server.rows() : grid.rows);
      grid.selectedKeys = [1, 3];
      await openBulkEdit(grid);
      await type(field('Amount'), '7.5\n');
      await until(() => grid.dataOf(line(grid, 'N3')).amount === 7.5);
      expect((await stored()).slice(0, 3).map(({ amount, country }) => [amount, country])).to.eql([
        [7.5, 'Peru'],
        [0.2, 'Chile'],
        [7.5, null],
      ]);
      await until(() => !dialog());
      await click(action(grid, 'delete-selected'), { count: 2 });
      if (grid.mode === 'immediate') await answer('Yes', grid);
      await until(() => grid.selectedKeys.length === 0 && outline(grid)[0] === 'N2');
      expect((await stored()).map(({ id }) => id)).to.eql([2, 4, 5, 6, 7, 8, 9]);
      if (grid.mode === 'batch') expect([grid.undo(), grid.rows.length]).to.eql([true, 9]);
    });
  });
}

describe('selection', () => {
  const [local, batch, , remote] = Object.values(modes);

  it('selects a page by the header, and then all that match as a query with its exceptions', async () => {
    const { form, grid } = await showList(remote, 'page-size="2"');
    const filter = [{ field: 'isPaid', op: 'eq', value: true }];
    await ask(grid, { filter });
    await click(headerBox(grid));
    expect([grid.selectedKeys, headerBox(grid).checked]).to.eql([[1, 3], true]);
    await selectMatching(grid);
    await ask(grid, { filter, page: 2, ...byName('asc') });
    await check(grid, 'N5');
    expect([grid.selectedQuery, checked(grid), bar(grid).slice(0, 10)]).to.eql([
      { query: { filter }, except: [5] },
      ['N7'],
      '4 selected',
    ]);
    expect(posted(form)).to.eql([`ids_query=${JSON.stringify({ filter })}`, 'ids_except=5']);
    await ask(grid, {});
    expect([grid.selectedQuery, bar(grid)]).to.eql([undefined, '']);
  });

  describe('of all that a server finds, in a form that posts keys', () => {
    const rows = invoices();
    const alertOf = (grid) => textOf(grid.querySelector('[role=alert]'));
    const isPaid = { filter: [{ field: 'isPaid', op: 'eq', value: true }] };

    /** Selects the first page. The reply with all the rows waits for `reply`. */
    async function showPages(attributes = '') {
      const reply = Promise.withResolvers();
      const list = async ({ filter, page = 1, pageSize }) => {
        if (pageSize > 2) await reply.promise;
        const found = rows.filter((row) => !filter || row.isPaid);
        return { rows: found.slice((page - 1) * pageSize, page * pageSize), total: found.length };
      };
      const { form, list: grid } = await show(
        `<mv-grid selection="multiple" selection-name="ids" page-size="2" ${attributes}><button data-mv-needs-selection>Pay</button></mv-grid>`,
        { prepare: (each) => Object.assign(each, { columns, dataSource: { list } }) },
      );
      await until(() => grid.querySelector(`[data-mv-row] ${BOX}`));
      await click(headerBox(grid));
      return { form, grid, reply, pay: grid.querySelector('[data-mv-needs-selection]') };
    }

    it('posts the keys of every page, and cannot be acted on until they have loaded', async () => {
      const { form, grid, pay, reply } = await showPages();
      await ask(grid, isPaid);
      await selectMatching(grid);
      await until(() => pay.disabled);
      reply.resolve();
      await until(() => !pay.disabled);
      await check(grid, 'N3');
      expect([posted(form).join('&'), bar(grid).slice(0, 10)]).to.eql([
        'ids=1&ids=5&ids=7&ids=9',
        '4 selected',
      ]);
    });

    for (const [name, interrupt, selected] of [
      ['a click on a row', (grid) => check(grid, 'N1'), [2]],
      ['another filter', (grid) => void (grid.query = isPaid), [1, 2]],
    ]) {
      it(`is given up after ${name}`, async () => {
        const { grid, pay, reply } = await showPages();
        await selectMatching(grid);
        await until(() => pay.disabled);
        await interrupt(grid);
        await until(() => !pay.disabled);
        reply.resolve();
        await idle(grid);
        expect(grid.selectedKeys).to.eql(selected);
      });
    }

    it('stays as it was, with the reason, if the rows cannot be loaded', async () => {
      const { grid, pay, reply } = await showPages();
      await selectMatching(grid);
      reply.reject(new DataSourceError('offline'));
      await until(() => alertOf(grid) && !pay.disabled);
      expect(grid.selectedKeys).to.eql([1, 2]);
    });

    it('takes the header’s checkbox for all rows under virtual scrolling', async () => {
      const { form, grid } = await showScreen(
        remote,
        'selection="multiple" selection-name="ids" style="display: flex; height: 300px"',
        { ready: `[data-mv-row] ${BOX}`, rows: invoices(450) },
      );
      await click(headerBox(grid));
      await until(() => posted(form).length === 450 && headerBox(grid).checked);
      await click(headerBox(grid));
      expect(posted(form)).to.eql([]);
    });

    it('is refused past the limit on fields', async () => {
      const { grid } = await showPages('max-fields="5"');
      await selectMatching(grid);
      await until(() => alertOf(grid));
      expect([alertOf(grid), grid.selectedKeys]).to.eql(['Select at most 5 rows.', [1, 2]]);
    });
  });

  it('keeps what a filter has found in the page when the filter goes', async () => {
    const { grid } = await showList(local);
    await ask(grid, { filter: [{ field: 'country', op: 'eq', value: 'Peru' }] });
    headerBox(grid).focus();
    await press('Space');
    await ask(grid, {});
    expect(checked(grid)).to.eql(['N1', 'N4', 'N7']);
    grid.rows = invoices(5);
    await idle(grid);
    expect(grid.selectedKeys).to.eql([1, 4]);
  });

  it('checks only the matches of a filtered tree, and not their ancestors', async () => {
    const { form, grid } = await showList(local, 'parent-field="parentId"');
    await ask(grid, { filter: [{ field: 'name', op: 'eq', value: 'N8' }] });
    await click(headerBox(grid));
    expect([outline(grid).length, checked(grid), posted(form)]).to.eql([3, ['N8'], ['ids=8']]);
  });

  it('deletes all that match, and says which rows have failed and why', async () => {
    const { grid, server } = await showList(remote, 'page-size="2"', {
      rowOperations: ({ id }) => (id === 8 ? 'edit' : undefined),
    });
    await click(headerBox(grid));
    await selectMatching(grid);
    await check(grid, 'N1');
    await act(grid, 'edit', 1);
    await click(action(grid, 'delete-selected'));
    await answer('Yes');
    expect(await outcome()).to.equal(
      '6 of 8 done. These rows have failed, and are still selected: N2, Chile It is being edited.N8, Chile That is not allowed for this row.',
    );
    expect([await server.names(), grid.selectedKeys]).to.eql([
      ['N1', 'N2', 'N8'],
      [2, 8],
    ]);
  });

  it('outlasts a failed reload, and ends once no row matches', async () => {
    const { form, grid, server } = await showList(remote, 'page-size="1"', { rows: invoices(2) });
    await click(headerBox(grid));
    await selectMatching(grid);
    await server.fail({ GET: { status: 500 } });
    grid.reload();
    await until(() => grid.querySelector('[role=alert]')?.textContent.trim());
    expect(bar(grid)).to.match(/^2 selected/);
    await server.fail();
    await Promise.all([server.delete(1), server.delete(2)]);
    grid.reload();
    await until(() => bar(grid) === '');
    expect([grid.selectedQuery, posted(form)]).to.eql([undefined, []]);
  });

  it('does nothing if a second user has changed which rows match', async () => {
    const { grid, server } = await showList(remote, 'page-size="2"');
    await click(headerBox(grid));
    await selectMatching(grid);
    await server.delete(9);
    await click(action(grid, 'delete-selected'));
    await answer('Yes');
    expect([await outcome(), await server.writes()]).to.eql([
      '0 of 9 done. The rows that match have changed. Select them again.',
      [],
    ]);
  });

  it('keeps a second user’s change to another field, and stops at one to the same field', async () => {
    const { grid, server } = await showList(remote, 'page-size="2"');
    await click(headerBox(grid));
    await ask(grid, { page: 2 });
    await Promise.all([server.update(1, { name: 'Theirs' }), server.update(2, { country: 'Cuba' })]);
    await openBulkEdit(grid);
    await type(field('Country'), 'Mali\n');
    expect(await outcome())
      .to.contain('1 of 2 done.')
      .and.contain('Someone else has changed it.');
    expect((await server.rows()).slice(0, 2).map(({ name, country }) => `${name} ${country}`)).to.eql([
      'Theirs Mali',
      'N2 Cuba',
    ]);
  });

  it('shows its progress during slow replies, and can be stopped', async () => {
    const { grid, server } = await showList(remote);
    await click(headerBox(grid));
    await server.fail({ DELETE: { hold: true } });
    await click(action(grid, 'delete-selected'));
    await answer('Yes');
    await until(() => dialog()?.querySelector('progress'));
    expect(textOf(dialogButton('close'))).to.equal('Stop');
    await click(dialogButton('close'));
    await server.fail();
    expect([await outcome(), grid.selectedKeys.length, (await server.names()).length]).to.eql([
      '1 of 9 done.',
      8,
      8,
    ]);
  });

  it('deletes nothing from another src that is set meanwhile', async () => {
    const other = startServer('table');
    await other.define({
      rows: invoices(3).map(({ id }) => ({ id, name: `O${id}` })),
      types: { name: 'string' },
    });
    const { grid, server } = await showList(remote);
    await click(headerBox(grid));
    await server.fail({ DELETE: { hold: true } });
    await click(action(grid, 'delete-selected'));
    await answer('Yes');
    await until(() => dialog()?.querySelector('progress'));
    grid.src = other.src;
    await until(() => line(grid, 'O1'));
    await server.fail();
    const result = await outcome();
    expect([await other.names(), outline(grid), grid.selectedKeys, result]).to.eql([
      ['O1', 'O2', 'O3'],
      ['O1', 'O2', 'O3'],
      [],
      '1 of 9 done. The rows that match have changed. Select them again.',
    ]);
  });

  it('validates only the fields that are to change', async () => {
    const { grid } = await showList(batch);
    await check(grid, 'N1');
    await openBulkEdit(grid);
    await click(dialogButton('save'));
    expect(textOf(dialog())).to.contain('Choose a field to change.');
    await type(field('Amount'), 'x\n');
    expect([grid.dirty, await violationsIn(dialog())]).to.eql([false, []]);
    await type(field('Amount'), '3\n');
    await until(() => grid.dirty);
    expect(grid.changes.updated).to.have.length(1);
  });

  it('edits rows on other pages of a batch, which are then saved with it', async () => {
    const { grid, server } = await showList({ attributes: 'mode="batch"', isRemote: true }, 'page-size="2"');
    await check(grid, 'N1');
    await ask(grid, { page: 2 });
    await check(grid, 'N3');
    await openBulkEdit(grid);
    await type(field('Country'), 'Mali\n');
    await until(() => grid.dirty);
    expect(await grid.save()).to.equal(true);
    expect((await server.rows()).slice(0, 4).map(({ country }) => country)).to.eql([
      'Mali',
      'Chile',
      'Mali',
      'Peru',
    ]);
  });

  it('takes one row with selection="single", and the first keys from the markup', async () => {
    const { form, grid } = await showScreen(
      local,
      'selection="single" selection-name="ids" selected-keys="[2]" server="php"',
      { ready: `${BOX}:checked` },
    );
    await check(grid, 'N4', { key: 'Shift' });
    expect([checked(grid), posted(form), headerBox(grid)]).to.eql([['N4'], ['ids=4'], null]);
    grid.selection = grid.selectionName = undefined;
    await idle(grid);
    expect([grid.querySelector('[data-mv-lead]'), posted(form), outline(grid)[0]]).to.eql([null, [], 'N1']);
  });

  it('stops a post that the server would cut short', async () => {
    const { form, grid } = await showList(local, 'max-fields="5"');
    await click(headerBox(grid));
    form.requestSubmit();
    expect([form.submits, textOf(part(grid, 'alert'))]).to.eql([0, 'Select at most 5 rows.']);
  });

  it('adds its column to a table that the server has rendered, and leaves its post alone', async () => {
    const row = (index) =>
      `<tr><td><input type="hidden" name="L[${index}].Id" value="${index + 7}"><input name="L[${index}].Name" value="N${index}"></td></tr>`;
    const { form, list: grid } = await show(
      `<mv-grid mode="batch" name="L" selection="multiple" selection-name="ids"><table><thead><tr><th data-mv-field="Name">Name</th></tr></thead><tbody>${row(0)}${row(1)}</tbody></table></mv-grid>`,
    );
    await until(() => headerBox(grid));
    const before = post(form);
    await check(grid, 'N1');
    expect([post(form), grid.dirty, inputsOf(linesOf(grid)[0])[1].ariaLabel]).to.eql([
      [...before, 'ids=8'],
      false,
      'Name',
    ]);
  });

  it('stays out of a spreadsheet’s cells', async () => {
    const { grid } = await showList(batch, 'spreadsheet');
    await until(() => grid.querySelector('[role=grid]'));
    await check(grid, 'N2');
    await click(line(grid, 'N1').cells[1]);
    await keys('New\n');
    expect([
      grid.selectedRows.map(({ id }) => id),
      grid.rows[0].name,
      grid.layout.columns.map((each) => each.field),
    ]).to.eql([[2], 'New', columns.map((each) => each.field)]);
  });

  it('reports bad settings', async () => {
    await showScreen(local, 'selection="many"');
    await showScreen(local, 'selection-name="ids"');
    expect(takeErrors().join()).to.contain('single').and.contain('selection-name needs selection=');
  });
});

describe('edit-selected', () => {
  for (const name of ['on data', 'in a batch']) {
    it(`leaves a row whose dates it would put out of order, ${name}`, async () => {
      const rows = ['2026-01-10', '2026-03-10'].map((to, id) => ({
        id,
        name: `N${id}`,
        from: '2026-01-01',
        to,
      }));
      const columns = [
        { field: 'name' },
        { field: 'from', type: 'date' },
        { field: 'to', type: 'date', minField: 'from' },
      ];
      const { grid } = await showList(modes[name], '', { rows, columns });
      await click(headerBox(grid));
      await openBulkEdit(grid);
      await type(field('From'), '2/1/2026');
      await press('Enter');
      expect(await outcome()).to.match(/N0.*To: Enter 02\/01\/2026 or later/);
      expect(grid.rows.map(({ from }) => from)).to.eql(['2026-01-01', '2026-02-01']);
    });
  }
});
