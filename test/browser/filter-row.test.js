// The filter row, its chips, a page's own filter form, search options, the numbered pager, and totals over all pages.
import { expect } from 'chai';
import { act, dialog, dialogButton, idle, inputsOf, submit, textOf } from './support/crud.js';
import { part, takeErrors, until, violationsIn } from './support/page.js';
import { ask, columns, invoices, linesOf, modes, outline, showScreen } from './support/screens.js';
import { click, keys, press, type } from './support/user.js';

const [local, , , remote] = Object.values(modes);
const [name, country, amount] = columns;
const all = [name, { ...country, filter: 'checklist' }, amount, { field: 'isPaid', type: 'boolean' }];
const showFilters = (mode, options) =>
  showScreen(mode, 'filter-row', { columns: all, ready: '[data-mv-part=filters]', ...options });
const control = (grid, label) => grid.querySelector(`[aria-label^="Filter by ${label}"]`);
const chipsOf = (grid) => [...(part(grid, 'chips')?.children ?? [])].map(textOf);
const finds = (grid, names) =>
  until(() => outline(grid).join(' ') === names && !grid.querySelector('[aria-busy]'));
const choose = (select, text) => {
  select.value = text;
  select.dispatchEvent(new Event('change', { bubbles: true }));
};
const choices = () => [...dialog().querySelectorAll('[data-mv-part=checklist] label')];

describe('the filter row', () => {
  for (const [kind, mode] of Object.entries(modes)) {
    it(`filters by a checklist, a range, yes or no and text, each with a chip, ${kind}`, async () => {
      const { form, grid } = await showFilters(mode);
      await click(control(grid, 'Country'));
      await until(() => dialog() && choices().length === 3);
      await click(choices()[0]);
      await type(dialog().querySelector('[type=search]'), 'PER');
      await until(() => choices().length === 1);
      await click(choices()[0]);
      await submit(grid);
      await finds(grid, 'N1 N3 N4 N6 N7 N9');
      await type(control(grid, 'Amount: From'), '0.3\n');
      choose(control(grid, 'Is paid'), 'Yes');
      await finds(grid, 'N3 N7 N9');
      await type(control(grid, 'Name'), '7');
      await finds(grid, 'N7');
      await until(() => chipsOf(grid).length === 4);
      expect(chipsOf(grid)).to.eql([
        'Country is one of (empty), Peru',
        'Amount is at least 0.3',
        'Is paid is yes',
        'Name contains 7',
      ]);
      expect([await violationsIn(grid), form.submits, grid.dirty]).to.eql([[], 0, false]);
      await click(part(grid, 'chips').lastElementChild, { count: 2 });
      await finds(grid, 'N3 N7 N9');
      expect([control(grid, 'Name').value, chipsOf(grid).length]).to.eql(['', 3]);
    });
  }

  it('follows a query that changes while a box has the focus', async () => {
    const { grid } = await showFilters(local, { rows: invoices(2) });
    await type(control(grid, 'Name'), '2\n');
    await finds(grid, 'N2');
    await ask(grid, {});
    expect(control(grid, 'Name').value).to.equal('');
    await press('Tab');
    expect(grid.query).to.eql({});
  });

  it('stays in step with the filter dialog', async () => {
    const { grid } = await showFilters(remote);
    const filter = [
      { field: 'country', op: 'in', value: ['Peru', 'Chile'] },
      { field: 'amount', op: 'le', value: 0.4 },
    ];
    await ask(grid, { filter });
    expect([control(grid, 'Amount: To').value, textOf(control(grid, 'Country'))]).to.eql(['0.4', '2']);
    await click(grid.querySelector('[data-mv-query=filter]'));
    await until(dialog);
    expect(textOf(dialog())).to.contain('Country is one of Peru, Chile');
    await submit(grid);
    expect([grid.query.filter, outline(grid)]).to.eql([filter, ['N1', 'N2', 'N4']]);
  });

  for (const kind of ['date', 'datetime']) {
    it(`has presets and a range of its own for a ${kind}`, async () => {
      const dayOf = (ago) =>
        new Date(Date.now() - ago * 864e5).toLocaleDateString('sv') + (kind === 'date' ? '' : 'T23:30:00');
      const rows = [0, 10, 400].map((ago, index) => ({ id: index, name: `N${index}`, due: dayOf(ago) }));
      const { grid } = await showFilters(local, { rows, columns: [name, { field: 'due', type: kind }] });
      choose(control(grid, 'Due'), 'Last 7 days');
      await finds(grid, 'N0');
      choose(control(grid, 'Due'), 'Last 30 days');
      await finds(grid, 'N0 N1');
      choose(control(grid, 'Due'), 'Other range…');
      await until(dialog);
      expect(control(grid, 'Due').value).to.equal('Last 30 days');
      await type(dialog().querySelector('[aria-label=From]'), '');
      await click(dialogButton('save'));
      await finds(grid, 'N0 N1 N2');
      expect(grid.query.filter).to.have.length(1);
    });
  }
});

describe('a page’s own filter form', () => {
  const after = `</form><form data-mv-filter-for="grid">
    <input name="search" aria-label="Search"><input name="amount" data-mv-op="ge" aria-label="From" value="0.2">
    <input type="checkbox" name="country" value="Peru"><input type="checkbox" name="country" value="Chile">
    <input type="checkbox" name="isPaid"><button>Go</button>`;

  it('reports a misspelt field', async () => {
    const after = '</form><form data-mv-filter-for="grid"><input name="contry">';
    await showScreen(local, 'filter-row', { after, ready: '[data-mv-part=filters]' });
    await type(document.querySelector('[name=contry]'), 'Peru\n');
    expect(takeErrors().map((error) => /"contry", which no row has/.test(error))).to.eql([true]);
  });

  it('keeps a filter that its control cannot show, until the form is reset', async () => {
    const after = `</form><form data-mv-filter-for="grid"><input name="search" aria-label="Search">
      <select name="country"><option></option><option>Peru</option></select>
      <input type="date" name="name" data-mv-op="ne">`;
    const { grid } = await showScreen(local, 'filter-row', { after, ready: '[data-mv-part=filters]' });
    const form = document.querySelector('[data-mv-filter-for]');
    await ask(grid, {
      filter: [
        { field: 'country', op: 'eq', value: 'Chile' },
        { field: 'name', op: 'ne', value: 'N2' },
      ],
    });
    await type(form.search, 'N\n');
    await until(() => grid.query.search === 'N');
    await finds(grid, 'N5 N8');
    form.reset();
    await finds(grid, 'N1 N2 N3 N4 N5 N6 N7 N8 N9');
  });

  it('drives the query, starts with its own values, and follows the grid', async () => {
    const { grid } = await showScreen(remote, '', { columns: all, after });
    const [search, from, peru, chile, isPaid] = inputsOf(document.querySelector('[data-mv-filter-for]'));
    await finds(grid, 'N2 N3 N4 N5 N6 N7 N8 N9');
    // Each result moves the form, which is below the grid.
    await click(peru);
    await finds(grid, 'N4 N7');
    await click(chile);
    await finds(grid, 'N2 N4 N5 N7 N8');
    await click(isPaid);
    await finds(grid, 'N5 N7');
    await type(search, 'n5\n');
    await finds(grid, 'N5');
    await ask(grid, { filter: [{ field: 'country', op: 'in', value: ['Chile'] }] });
    expect([search.value, from.value, peru.checked, chile.checked, isPaid.checked]).to.eql([
      '',
      '',
      false,
      true,
      false,
    ]);
  });
});

describe('a search', () => {
  it('ignores accents if asked to, and finds numbers and keys', async () => {
    const rows = ['Düsseldorf', 'Du\u0308ren', 'Łódź'].map((city, index) => ({
      id: index + 70,
      name: city,
      amount: index + 0.5,
    }));
    const { grid } = await showScreen(local, 'ignore-accents', { rows });
    for (const [search, found] of [
      ['dusseldorf', [0]],
      ['DÜREN', [1]],
      ['lodz', [2]],
      ['1,5', [1]],
      ['72', [2]],
      ['7', []],
    ]) {
      await ask(grid, { search });
      expect(outline(grid), search).to.eql(found.map((index) => rows[index].name));
    }
  });
});

describe('the numbered pager', () => {
  const { href } = location;
  afterEach(() => history.replaceState(null, '', href));

  it('has real links, and moves the focus with the page', async () => {
    const { grid } = await showScreen(local, 'pager="numbers" url-query="n" page-size="2"', {
      rows: invoices(40),
    });
    const link = (number) =>
      [...grid.querySelectorAll('a[data-mv-part=page]')].find((each) => textOf(each) === String(number));
    expect([new URL(link(20).href).searchParams.get('n.page'), link(10)]).to.eql(['20', undefined]);
    link(6).focus();
    await press('Enter');
    await idle(grid);
    expect([outline(grid), textOf(document.activeElement), !!link(8), await violationsIn(grid)]).to.eql([
      ['N11', 'N12'],
      '6',
      true,
      [],
    ]);
  });
});

describe('totals over all pages', () => {
  const totalled = [name, { ...amount, total: 'sum' }];
  const shows = (grid, text) => until(() => textOf(part(grid, 'totals')) === text);

  it('come from the server once for each filter, and again after a save', async () => {
    const { grid, server } = await showScreen(remote, 'page-size="2"', { columns: totalled });
    await shows(grid, 'Sum: 4.5');
    await ask(grid, { page: 2 });
    await act(grid, 'edit', 0);
    expect((await server.log()).filter(({ url }) => url.includes('totals='))).to.have.length(1);
    await keys('\t1.3\n');
    await shows(grid, 'Sum: 5.5');
    await ask(grid, { search: 'peru' });
    await shows(grid, 'Sum: 1.2');
  });

  it('say that they leave out a batch’s unsaved edits', async () => {
    const { grid } = await showScreen({ attributes: 'mode="batch"', isRemote: true }, 'page-size="2"', {
      columns: totalled,
    });
    await type(inputsOf(linesOf(grid)[0])[1], '9\t');
    await shows(grid, 'Sum: 4.5 (as saved)');
  });

  it('follow the filter once the rows are grouped', async () => {
    const list = ({ group, search }) => ({
      rows: group ? [{ country: 'Peru', count: 2 }] : invoices(2),
      total: group ? 1 : 2,
      totals: { amount_sum: search ? 7 : 12 },
    });
    const options = { columns: totalled, rows: undefined, dataSource: { list } };
    const { grid } = await showScreen(local, 'group-rows', options);
    grid.reload();
    await shows(grid, 'Sum: 12');
    await ask(grid, { group: ['country'], search: 'n' });
    await shows(grid, 'Sum: 7');
  });

  it('are taken from a data source’s reply, and left out where there are none', async () => {
    const dataSource = {
      list: ({ search }) => ({
        rows: invoices(2),
        total: 9,
        totals: search ? undefined : { amount_sum: '12.50' },
      }),
    };
    const { grid } = await showScreen(local, 'page-size="2"', {
      columns: totalled,
      rows: undefined,
      dataSource,
    });
    grid.reload();
    await shows(grid, 'Sum: 12.50');
    await ask(grid, { search: 'n' });
    await until(() => !part(grid, 'totals'));
  });
});
