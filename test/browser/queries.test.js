import { expect } from 'chai';
import {
  alertOf,
  columns,
  dialog,
  idle,
  inputsOf,
  kinds,
  names,
  showGrid,
  startServer,
  submit,
  table,
  textOf,
} from './support/crud.js';
import { part, post, rowsOf, show, spoken, takeErrors, until, violationsIn } from './support/page.js';
import { click, keys, press, type } from './support/user.js';

const ALL = 'queries="sort filter search group"';
const kind = { field: 'kindId', label: 'Kind', items: kinds };
const stored = async () => (await (await fetch(startServer().src)).json()).rows;

async function showRows(attributes, properties) {
  const rows = properties.loadRows ? undefined : (properties.rows ?? (await stored()));
  const { form, list: grid } = await show(`<mv-grid ${attributes}></mv-grid>`, {
    prepare: (list) => Object.assign(list, { columns, ...properties }, rows && { rows }),
  });
  await idle(grid);
  return { form, grid };
}

async function use(grid, selector, options) {
  await click(grid.querySelector(selector), options);
  await idle(grid);
}
const sortBy = (grid, field, key) => use(grid, `[data-mv-part=sort][value=${field}]`, { key });

async function open(grid, name) {
  await click(grid.querySelector(`[data-mv-query=${name}]`));
  await until(dialog);
}

/** By typing the start of an option's text. */
async function choose(select, text) {
  select.focus();
  await keys(text);
}

const sources = {
  'a server': (attributes, given) =>
    showGrid(attributes, { columns: [...columns, { ...kind, displayField: 'kind', ...given }] }),
  'local rows': (attributes, given) =>
    showRows(`${ALL} ${attributes}`, { columns: [...columns, { ...kind, ...given }] }),
  async 'a URL that gives an array'(attributes, given) {
    const server = startServer();
    await server.fail({ GET: { status: 200, body: await stored() } });
    return showGrid(attributes, { columns: [...columns, { ...kind, ...given }] }, { server });
  },
};

for (const [source, showIn] of Object.entries(sources)) {
  describe(`a query on ${source}`, () => {
    it('sorts by a header, in the locale’s order, and by several with Shift', async () => {
      const { grid } = await showIn('');
      await sortBy(grid, 'name');
      expect(names(grid).join()).to.equal('Äpfel,Jam,Milk,Oil,Rice,Salt,Tea');
      await sortBy(grid, 'name');
      expect([names(grid)[0], grid.querySelector('th').ariaSort]).to.eql(['Tea', 'descending']);
      await sortBy(grid, 'kindId');
      await sortBy(grid, 'name', 'Shift');
      expect(names(grid).join()).to.equal('Äpfel,Jam,Salt,Milk,Oil,Rice,Tea');
      expect(await violationsIn(grid)).to.eql([]);
    });

    it('sorts in a window of as many clauses as are set', async () => {
      const { grid } = await showIn('sort-clauses="2"');
      await open(grid, 'sort');
      const [first, , second, direction, ...others] = inputsOf(dialog());
      await choose(first, 'K');
      await choose(second, 'P');
      await choose(direction, 'D');
      expect([others, await violationsIn(dialog())]).to.eql([[], []]);
      await submit(grid);
      expect(names(grid).join()).to.equal('Salt,Äpfel,Jam,Milk,Rice,Oil,Tea');
    });

    it('filters with and and or, and shows the filter again', async () => {
      const { grid } = await showIn('');
      await open(grid, 'filter');
      await type(inputsOf(dialog())[2], 'IL');
      await click(part(dialog(), 'or'));
      await keys('\t\tä');
      await click(part(dialog(), 'and'));
      await keys('P\t');
      while (!document.activeElement.selectedOptions[0].text.startsWith('is m')) await press('ArrowDown');
      await keys('\t35');
      expect(await violationsIn(dialog())).to.eql([]);
      await submit(grid);
      expect([names(grid), spoken(grid)]).to.eql([['Äpfel', 'Milk'], '2 rows.']);
      await open(grid, 'filter');
      expect(
        inputsOf(dialog())
          .map(({ value }) => value)
          .join(),
      ).to.equal('name,contains,IL,name,contains,ä,price,gt,35');
      await use(dialog(), '[data-mv-part=clear]');
      await idle(grid);
      expect(rowsOf(grid).length).to.equal(7);
    });

    it('filters a connected column by its key, or with query-display by its text', async () => {
      for (const [queryDisplay, typed, value] of [
        [false, 'A', 2],
        [true, 'ci', 'ci'],
      ]) {
        const { grid } = await showIn('', { queryDisplay });
        await open(grid, 'filter');
        await choose(inputsOf(dialog())[0], 'K');
        await until(() => queryDisplay || dialog().querySelector('option[value="2"]'));
        await keys(`\t\t${typed}`);
        await submit(grid);
        expect([names(grid), grid.query.filter[0].value]).to.eql([['Jam', 'Äpfel', 'Salt'], value]);
      }
    });

    it('searches the texts that are shown, and says when nothing matches', async () => {
      const { form, grid } = await showIn('');
      await type(grid.querySelector('[type=search]'), 'acid L');
      await until(() => names(grid).join() === 'Äpfel,Salt');
      await keys('%\n');
      await idle(grid);
      expect([textOf(part(grid, 'empty')), form.submits]).to.eql(['No rows match.', 0]);
    });

    it('groups, with columns of its own', async () => {
      const { grid } = await showIn('');
      await open(grid, 'group');
      const boxes = [...dialog().querySelectorAll('label')];
      for (const label of ['Kind', 'Sum', 'Average', 'Minimum', 'Maximum']) {
        await click(boxes.find((box) => textOf(box) === label));
      }
      expect(await violationsIn(dialog())).to.eql([]);
      await submit(grid);
      const groups = () =>
        [...part(grid, 'groups').rows].map(({ cells }) => [...cells].map(textOf).join('|'));
      expect(groups()).to.eql([
        'Kind|Count|Price: Sum|Price: Average|Price: Minimum|Price: Maximum',
        'Acid|3|120|40.00|20|60',
        'Zest|4|160|40.00|10|70',
      ]);
      await sortBy(grid, 'count');
      await sortBy(grid, 'count');
      expect([groups()[1][0], await violationsIn(grid)]).to.eql(['Z', []]);
    });

    it('pages, and leaves a page that does not exist', async () => {
      const { grid } = await showIn('page-size="2" page-sizes="2 3"');
      const shown = () => `${textOf(part(grid, 'range'))}: ${names(grid)}`;
      await use(grid, '[data-mv-page=last]');
      expect(shown()).to.equal('7–7 of 7: Milk');
      await type(part(grid, 'pager').querySelector('input'), '3\n');
      await idle(grid);
      expect(shown()).to.equal('5–6 of 7: Rice,Salt');
      await choose(part(grid, 'pager').querySelector('select'), '3');
      await idle(grid);
      expect(shown()).to.equal('4–6 of 7: Äpfel,Rice,Salt');
      grid.query = { page: 99 };
      await until(() => shown() === '7–7 of 7: Milk');
    });
  });
}

describe('a query', () => {
  it('goes to an OData service in its words', async () => {
    const server = startServer();
    const row = { id: 1, name: 'Tea', price: 10, '@odata.etag': 'W/"1"' };
    await server.fail({
      GET: { status: 200, body: { '@odata.count': 30, value: [row] } },
      PATCH: { status: 204 },
    });
    const query = {
      filter: [{ field: 'price', op: 'gt', value: 5 }],
      search: "O'N",
      sort: [{ field: 'name', direction: 'desc' }],
      page: 2,
      pageSize: 1,
    };
    const { grid } = await showGrid(
      'mode="immediate" protocol="odata" key-field="id"',
      { query },
      { server },
    );
    await use(grid, '[data-mv-action=edit]');
    await type(document.activeElement, 'Chai\n');
    await idle(grid);
    const [list, update] = await server.log();
    expect(list.url).to.equal(
      "/products?$filter=price gt 5 and (contains(tolower(name),'o''n'))&$orderby=name desc,id desc&$skip=1&$top=1&$count=true",
    );
    expect([update.url, update.body, update.headers['if-match']]).to.eql([
      '/products(1)',
      { name: 'Chai' },
      'W/"1"',
    ]);
    expect([table(grid), grid.total]).to.eql([['Chai 10'], 30]);
  });

  it('goes to a function, whose late answer to an older one is dropped', async () => {
    const calls = [];
    const loadRows = (query, { signal }) =>
      query.search
        ? new Promise((resolve) =>
            calls.push({
              signal,
              answer: () => resolve({ rows: [{ id: 1, name: query.search }], total: 1 }),
            }),
          )
        : { rows: [], total: 0 };
    const { grid } = await showRows('', { loadRows });
    for (const search of ['old', 'new']) {
      grid.query = { search };
      await grid.updateComplete;
    }
    await until(() => calls.length === 2);
    for (const { answer } of calls.toReversed()) answer();
    await idle(grid);
    expect([names(grid), calls[0].signal.aborted]).to.eql([['new'], true]);
  });

  it('in a batch grid changes what is shown, and not what is posted', async () => {
    const rows = ['Tea', 'Jam', 'Oil'].map((name, id) => ({ id: id + 1, name }));
    const { form, grid } = await showRows(`mode="batch" name="a" ${ALL}`, { rows, columns: [columns[0]] });
    await type(inputsOf(rowsOf(grid)[0])[0], '');
    const before = post(form).sort();
    grid.query = { search: 'i', sort: [{ field: 'name', direction: 'asc' }] };
    await idle(grid);
    const visible = () =>
      rowsOf(grid)
        .filter((row) => row.checkVisibility())
        .map((row) => inputsOf(row)[0].value);
    expect([visible(), post(form).sort()]).to.eql([['Oil'], before]);
    form.requestSubmit();
    expect([visible(), document.activeElement.name, form.submits]).to.eql([['Oil', ''], 'a[0].name', 0]);
  });

  it('rounds an average, and nothing else', async () => {
    const rows = [0.125, 0.5, 1].map((price, id) => ({ id, name: 'Tea', price }));
    const aggregate = ['sum', 'average'].map((op) => ({ op, field: 'price' }));
    const { grid } = await showRows('', { rows, query: { group: ['name'], aggregate } });
    expect([...grid.querySelectorAll('td')].map(textOf)).to.eql(['Tea', '1.625', '0.54']);
  });

  it('rounds a computed amount, and takes the columns of cards from their rows', async () => {
    const gross = { field: 'gross', type: 'currency', currency: 'EUR', compute: ({ price }) => price * 1.19 };
    const rows = [
      { id: 1, price: 20 },
      { id: 2, price: 19.99 },
    ];
    expect(table((await showRows('', { rows, columns: [gross] })).grid)).to.eql(['€23.80', '€23.79']);
    const { list } = await show(
      `<mv-grid queries="filter"><div></div><template><p data-mv-field="price"></p></template></mv-grid>`,
      {
        prepare: (grid) => (grid.rows = rows),
      },
    );
    await open(list, 'filter');
    expect([...inputsOf(dialog())[0].options].map(textOf)).to.eql(['Id', 'Price']);
  });

  it('that is faulty is reported, and changes nothing', async () => {
    const { grid } = await showRows('', { query: { search: 'tea' } });
    grid.query = { filter: [{ field: 'name', op: 'like', value: 'x' }] };
    expect(takeErrors().join()).to.match(/op cannot be "like"/);
    expect(grid.query).to.eql({ search: 'tea' });
  });

  it('runs on computed and hidden columns, beside links', async () => {
    const { grid } = await showRows('', {
      rows: [
        { id: 1, name: 'a/b?', price: 2, code: 'x' },
        { id: 2, name: 'javascript:x', price: 1, code: 'x' },
        { id: 3, name: 'c', price: 3, code: 'y' },
      ],
      columns: [
        { field: 'name', link: '/products/{name}' },
        { field: 'double', compute: ({ price }) => price * 2 },
        { field: 'code', hidden: true },
      ],
      query: {
        filter: [{ field: 'code', op: 'eq', value: 'x' }],
        sort: [{ field: 'double', direction: 'asc' }],
      },
    });
    expect(table(grid)).to.eql(['javascript:x 2', 'a/b? 4']);
    expect([...grid.querySelectorAll('a')].map((link) => link.getAttribute('href'))).to.eql([
      '/products/javascript%3Ax',
      '/products/a%2Fb%3F',
    ]);
  });
});

describe('a query in the URL', () => {
  const { href } = location;
  const visit = (parameters) => history.replaceState(null, '', `${href}&${parameters}`);
  afterEach(() => history.replaceState(null, '', href));

  it('opens from a bookmark and follows Back, for each grid by itself', async () => {
    visit('a.sort=-price&b.search=jam');
    const { src } = startServer();
    const { form } = await show(
      ['a', 'b'].map((name) => `<mv-grid src="${src}" url-query="${name}"></mv-grid>`).join(''),
    );
    const [a, b] = form.children;
    const firsts = () => [a, b].map(({ rows }) => rows[0]?.name).join();
    await until(() => firsts() === 'Milk,Jam');
    await sortBy(a, 'name');
    expect([firsts(), location.href]).to.eql(['Äpfel,Jam', `${href}&a.sort=name&b.search=jam`]);
    history.back();
    await until(() => firsts() === 'Milk,Jam');
  });

  it('that cannot be read or run leaves the user a way on', async () => {
    visit('filter=[');
    let { grid } = await showGrid('url-query');
    expect([rowsOf(grid).length, textOf(part(grid, 'alert'))]).to.eql([
      7,
      'The query in this address cannot be read, so it is left out.',
    ]);
    visit('sort=colour');
    ({ grid } = await showGrid('url-query'));
    expect(alertOf(grid)).to.equal('The rows could not be loaded. There is no field "colour".');
    part(grid, 'retry').focus();
    await press('Enter');
    await until(() => rowsOf(grid).length === 7);
  });
});

describe('the parameters in src', () => {
  it('keep their search beside the user’s, and one that is lost is reported', async () => {
    const server = startServer();
    const { grid } = await showGrid(
      '',
      {},
      { server: { ...server, src: `${server.src}?search=a&group=admins` } },
    );
    expect(takeErrors().join()).to.include('The parameter group in src');
    grid.query = { search: 'j' };
    await idle(grid);
    expect([names(grid), (await server.log()).at(-1).url]).to.satisfy(
      ([found, url]) => found.includes('Jam') && url.includes('search=a+j'),
    );
  });
});
