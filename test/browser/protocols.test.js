// A grid on other people's APIs. The servers here are stand-ins; the real ones are in test/backends.
import { expect } from 'chai';
import { configure, registerProtocol } from '../../src/index.ts';
import { metadata } from '../support/odata-metadata.js';
import { act, alertOf, dialog, idle, inputsOf, names, textOf } from './support/crud.js';
import { part, rowsOf, show, takeErrors, until } from './support/page.js';
import { click, type } from './support/user.js';

const rows = Array.from({ length: 137 }, (_, index) => ({
  id: index + 1,
  name: `R${index + 1}`,
  price: (index * 7) % 137,
}));
const columns = [{ field: 'name' }, { field: 'price', type: 'integer' }];
const pageOf = (page, size) => rows.slice((page - 1) * size, page * size);
const namesOf = (some) => some.map(({ name }) => name);

/** Each takes a function that reads a parameter as a number. */
const servers = {
  drf(read) {
    const results = pageOf(read('page') || 1, 20);
    return results.length > 0
      ? { count: 137, next: results.length < 20 ? null : 'more', results }
      : new Response('{}', { status: 404 });
  },
  drfOffsets(read) {
    const results = rows.slice(read('offset'), read('offset') + Math.min(read('limit') || 20, 30));
    return { count: 137, next: results.at(-1) === rows.at(-1) ? null : 'more', results };
  },
  laravelSimple(read) {
    const data = pageOf(read('page') || 1, 15);
    return {
      current_page: read('page') || 1,
      data,
      per_page: 15,
      next_page_url: data.length < 15 ? null : 'more',
    };
  },
  spring(read) {
    const size = Math.min(read('size') || 20, 40);
    return { content: pageOf(read('page') + 1, size), number: read('page'), size, totalElements: 137 };
  },
  capped: (read) => ({ rows: pageOf(read('page') || 1, Math.min(read('pageSize') || 50, 50)), total: 137 }),
};

let requests;

function serve(answer) {
  requests = [];
  configure({
    async fetch(request) {
      requests.push(request.clone());
      const { searchParams } = new URL(request.url);
      const reply = await answer((name) => Number(searchParams.get(name)), request);
      return reply instanceof Response ? reply : Response.json(reply);
    },
  });
}

async function showGrid(attributes, server, properties = {}) {
  serve(server);
  const { list: grid } = await show(`<mv-grid src="/api/items/" ${attributes}></mv-grid>`, {
    prepare: (list) => Object.assign(list, { columns, ...properties }),
  });
  await idle(grid);
  return grid;
}

const pageButton = (grid, name) => grid.querySelector(`[data-mv-page=${name}]`);

async function ask(grid, query) {
  grid.query = query;
  await idle(grid);
}

afterEach(() => configure({ fetch: undefined }));

describe('the page size that the server really uses', () => {
  for (const [name, protocol, size] of [
    ['drf', 'drf', 20],
    ['drfOffsets', 'drf', 30],
    ['laravelSimple', 'laravel', 15],
    ['spring', 'spring', 40],
    ['capped', '', 50],
  ]) {
    it(`reaches every row by paging: ${name}`, async () => {
      const grid = await showGrid(`protocol="${protocol}" page-size="100"`, servers[name]);
      expect(textOf(part(grid, 'range'))).to.equal(name === 'laravelSimple' ? '1–15' : `1–${size} of 137`);
      const seen = names(grid);
      while (!pageButton(grid, 'next').ariaDisabled) {
        pageButton(grid, 'next').click();
        await idle(grid);
        seen.push(...names(grid));
      }
      expect(seen).to.eql(namesOf(rows));
      expect(textOf(part(grid, 'range'))).to.match(/–137 of 137$/);
    });

    it(`reaches every row by scrolling and in an export: ${name}`, async () => {
      const grid = await showGrid(
        `protocol="${protocol}" style="display: flex; height: 400px"`,
        servers[name],
      );
      const [table, seen] = [grid.querySelector('table'), new Set()];
      await until(() => {
        for (const each of names(grid)) seen.add(each);
        if (!grid.querySelector('[aria-busy]')) table.scrollTop += 200;
        return seen.has('R137');
      });
      expect([[...seen], grid.total]).to.eql([namesOf(rows), 137]);
      const lines = (await (await grid.toCsv()).text()).trim().split(/\r?\n/).slice(1);
      expect(lines.map((line) => line.split(',')[0])).to.eql(namesOf(rows));
    });

    it(`labels the rows of a bookmarked page rightly: ${name}`, async () => {
      const grid = await showGrid(`protocol="${protocol}"`, servers[name], {
        query: { page: 2, pageSize: 100 },
      });
      expect(names(grid)).to.eql(namesOf(pageOf(2, size)));
      expect(textOf(part(grid, 'range'))).to.contain(`${size + 1}–${2 * size}`);
    });
  }

  it('offers no choice of size where the server ignores it', async () => {
    const grid = await showGrid('protocol="drf" page-size="10"', servers.drf);
    expect([rowsOf(grid).length, part(grid, 'pager').querySelector('select')]).to.eql([20, null]);
  });

  it('goes to the last page from one that the server does not find', async () => {
    const grid = await showGrid('protocol="drf" page-size="20"', servers.drf, { query: { page: 9 } });
    await until(() => names(grid).includes('R137'));
    expect(grid.query.page).to.equal(7);
  });

  it('is not taken from a page with a pinned row, or from a total that is an estimate', async () => {
    const pinned = (read) => ({
      rows: [{ id: 0, name: 'Pin' }, ...pageOf(read('page') || 1, read('pageSize'))],
      total: 137,
    });
    const grid = await showGrid('page-size="10"', pinned);
    await ask(grid, { page: 2 });
    expect(names(grid).slice(1)).to.eql(namesOf(pageOf(2, 10)));
    const few = await showGrid('page-size="10"', (read) => ({
      rows: read('page') > 1 ? [] : rows.slice(0, 3),
      total: 50,
    }));
    expect(textOf(part(few, 'range'))).to.equal('1–10 of 50');
  });

  it('goes to the first page from one far past the end of a list without a total', async () => {
    const grid = await showGrid('protocol="laravel"', servers.laravelSimple, { query: { page: 150 } });
    await until(() => names(grid)[0] === 'R1');
    expect(requests.length).to.be.below(6);
  });

  it('is not taken from a page out of which the server has dropped some rows', async () => {
    const sparse = (read) => ({
      rows: pageOf(read('page') || 1, read('pageSize')).filter(({ id }) => id % 10),
      total: 137,
    });
    const grid = await showGrid('page-size="50"', sparse);
    expect([rowsOf(grid).length, textOf(part(grid, 'range'))]).to.eql([45, '1–50 of 137']);
  });
});

describe('a query that the server ignores', () => {
  const cases = [
    ['drf', { sort: [{ field: 'price', direction: 'desc' }] }, 'sort', 'drf'],
    ['drf', { sort: [{ field: 'name', direction: 'desc' }] }, 'sort', 'drf'],
    ['drf', { filter: [{ field: 'price', op: 'gt', value: 100 }] }, 'filter', 'drf'],
    ['drf', { search: 'zebra' }, 'search', 'drf'],
    ['drfOffsets', { page: 2 }, 'page', 'drf'],
    ['spring', { page: 2 }, 'page', 'spring'],
  ];
  for (const [name, query, ignored, likely] of cases) {
    it(`shows no rows, and names the likely protocol: ${name} ${JSON.stringify(query)}`, async () => {
      const grid = await showGrid('page-size="20"', servers[name]);
      await ask(grid, query);
      expect([names(grid), alertOf(grid)]).to.eql([
        [],
        'The rows could not be loaded. The server did not apply the query.',
      ]);
      expect(takeErrors().join()).to.contain(
        `ignored the query's ${ignored}. Its reply suggests protocol="${likely}"`,
      );
      await click(part(grid, 'retry'));
      await idle(grid);
      expect(names(grid)).to.eql(namesOf(pageOf(1, 20)));
    });
  }
});

it('lets a server sort a lookup by its text', async () => {
  const lookup = [
    { field: 'name' },
    { field: 'price', items: rows.map(({ id }) => id - 1), queries: 'sort' },
  ];
  const query = { sort: [{ field: 'price', direction: 'desc' }] };
  const grid = await showGrid('', servers.capped, { columns: lookup, query });
  expect(rowsOf(grid).length).to.equal(50);
});

describe('what a protocol cannot do', () => {
  const offered = (grid) =>
    [...grid.querySelectorAll('[data-mv-query]')].map(({ dataset }) => dataset.mvQuery);

  it('is not offered', async () => {
    const grid = await showGrid('protocol="laravel"', servers.laravelSimple);
    expect(offered(grid)).to.eql(['sort', 'filter']);
    await click(grid.querySelector('[data-mv-query=filter]'));
    await until(dialog);
    const tests = [...inputsOf(dialog())[1].options].map(({ value }) => value);
    expect([tests, part(dialog(), 'or')]).to.eql([['contains'], null]);
  });

  it('is reported if the page asks for it, and is not sent', async () => {
    const grid = await showGrid('protocol="spring" queries="sort search"', servers.spring);
    expect(takeErrors().join()).to.contain('The protocol spring has no search');
    const { length } = requests;
    await ask(grid, { search: 'R1' });
    expect([alertOf(grid), requests.length]).to.eql([
      'The rows could not be loaded. The server cannot run this query.',
      length,
    ]);
  });
});

describe('writes', () => {
  async function rename(attributes) {
    const grid = await showGrid(`mode="immediate" ${attributes}`, (read, { method }) =>
      method === 'GET' ? servers.drf(read) : {},
    );
    await act(grid, 'edit', 0);
    await type(inputsOf(rowsOf(grid)[0])[0], 'Tea');
    await act(grid, 'save', 0);
    expect(names(grid)[0]).to.equal('Tea');
    const request = requests.at(-1);
    return [request.method, new URL(request.url).pathname, await request.json()];
  }

  it('send only the changed fields with PATCH, which is the default for drf', async () => {
    const patch = ['PATCH', '/api/items/1/', { name: 'Tea' }];
    expect([await rename('protocol="drf"'), await rename('update-method="PATCH"')]).to.eql([patch, patch]);
    expect(await rename('protocol="drf" update-method="PUT"')).to.eql([
      'PUT',
      patch[1],
      { ...rows[0], name: 'Tea' },
    ]);
  });

  it('find a created row that comes with a message', async () => {
    const created = { message: 'Created.', data: { id: 200, name: 'Tea' } };
    const grid = await showGrid('mode="immediate" protocol="drf"', (read, { method }) =>
      method === 'GET' ? servers.drf(read) : created,
    );
    await act(grid, 'add');
    await type(inputsOf(rowsOf(grid)[0])[0], 'Tea');
    await act(grid, 'save', 0);
    expect(grid.rows[0]).to.include({ id: 200, name: 'Tea' }).and.not.to.have.property('message');
  });

  it('follow a registered protocol', async () => {
    registerProtocol('mine', {
      writeQuery: ({ page = 1 }, parameters) => parameters.set('page', page),
      writeKey: ([[, id]]) => `/by-id/${id}`,
      writeBody: (item) => ({ item }),
      updateMethod: 'PATCH',
    });
    expect(await rename('protocol="mine"')).to.eql([
      'PATCH',
      '/api/items/by-id/1/',
      { item: { name: 'Tea' } },
    ]);
    expect(() => registerProtocol('bad', {})).to.throw(TypeError, /writeQuery/);
  });
});

describe('a lookup', () => {
  const optionsOf = (form) =>
    [...form.querySelector('select').options].map(({ text }) => text).filter(Boolean);
  const linked = (read) => ({
    ...servers.drf(read),
    next: (read('page') || 1) < 7 ? `http://inner.invalid/x?page=${(read('page') || 1) + 1}` : null,
  });
  const last = (read) => ({ ...servers.spring(read), last: read('page') === 6 });

  for (const [name, server] of Object.entries({ linked, last, capped: servers.capped })) {
    it(`follows a paginated list, with the page's headers on each request: ${name}`, async () => {
      serve(server);
      const authorize = ({ headers }) => headers.set('authorization', 'Bearer 1');
      const { form } = await show(`<mv-select name="item" items-url="/api/${name}"></mv-select>`, {
        prepare: (_, own) => own.addEventListener('mv-request', authorize),
      });
      await until(() => optionsOf(form).includes('R137'));
      expect(optionsOf(form)).to.eql(namesOf(rows));
      const sent = requests.map(({ headers, url }) => `${url.split('?')[0]} ${headers.get('authorization')}`);
      expect([...new Set(sent)]).to.eql([`${location.origin}/api/${name} Bearer 1`]);
    });
  }

  it('keeps its first page if the others cannot be reached', async () => {
    for (const [name, more] of Object.entries({ top: { total: 137 }, token: { next: 'abc' } })) {
      serve(() => ({ items: rows.slice(0, 2), ...more }));
      const { form } = await show(`<mv-select name="item" items-url="/api/${name}"></mv-select>`);
      await until(() => optionsOf(form).includes('R2'));
      expect(optionsOf(form)).to.eql(['R1', 'R2']);
    }
  });

  it('asks again after a listener has signed the user in', async () => {
    let reason;
    serve(() => (reason ? ['Tea'] : new Response('', { status: 401 })));
    const signIn = (event) => event.retryAfter(Promise.resolve((reason = event.reason)));
    const { form } = await show('<mv-select name="item" items-url="/api/guarded"></mv-select>', {
      prepare: (_, own) => own.addEventListener('mv-request-error', signIn),
    });
    await until(() => optionsOf(form).includes('Tea'));
    expect(reason).to.equal('signedOut');
  });
});

it('configure refuses what it does not know', () => {
  expect(() => configure({ fetcher() {} })).to.throw(TypeError, /no setting fetcher/);
  expect(() => configure({ fetch: 'axios' })).to.throw(TypeError, /must be a function/);
});

describe('OData’s $metadata', () => {
  const GUID = '0f8fad5b-d9cb-469f-a165-70867728950e';
  const item = { code: GUID, version: 1, name: 'Tea', size: 'Small', made: '2026-03-01T10:00:00Z' };
  const sent = () =>
    requests.map(({ method, url }) => `${method} ${decodeURIComponent(url).replace(/.*\/s\d+\//, '')}`);
  let services = 0;

  /** Each service has its own URL, because a description is kept for the page. */
  async function showItems(attributes, { answer, content = '', properties } = {}) {
    const root = `/s${++services}`;
    serve((_, request) => {
      const given = answer?.(request);
      if (given) return given;
      if (request.url.endsWith('$metadata')) return new Response(metadata);
      if (request.method !== 'GET') return new Response(null, { status: 204 });
      return { '@odata.context': 'http://inner/$metadata#Items', '@odata.count': 1, value: [item] };
    });
    const { list } = await show(
      `<mv-grid mode="immediate" protocol="odata" src="${root}/Items" ${attributes}>${content}</mv-grid>`,
      {
        prepare: (grid) => Object.assign(grid, properties),
      },
    );
    await until(() => rowsOf(list).length > 0 || alertOf(list));
    await idle(list);
    return list;
  }
  const rename = async (grid) => {
    await act(grid, 'edit', 0);
    await type(inputsOf(rowsOf(grid)[0])[0], 'Chai\n');
    await until(() => !grid.querySelector('[data-mv-open]'));
  };

  it('gives a type to the columns that have none', async () => {
    const content =
      '<table><thead><tr><th data-mv-field="name">Name</th><th data-mv-field="size">Size</th></tr></thead></table>';
    const grid = await showItems('', { content });
    await act(grid, 'edit', 0);
    await until(() => inputsOf(rowsOf(grid)[0])[1].value === 'Small');
    expect(inputsOf(rowsOf(grid)[0])[1].localName).to.equal('select');
    expect(requests.every(({ url }) => url.startsWith(location.origin))).to.equal(true);
  });

  it('is not needed to write a first filter on dates, for a column without a type', async () => {
    const query = { filter: [{ field: 'made', op: 'ge', value: '2026-03-01T00:00:00Z' }] };
    await showItems('key-field="code"', { properties: { columns: [{ field: 'made' }], query } });
    expect(sent()[0]).to.include('$filter=made ge 2026-03-01T00:00:00Z&');
  });

  it('is not loaded by a grid with its own columns and key, until a key must be written', async () => {
    const grid = await showItems('key-field="code"', { properties: { columns: [{ field: 'name' }] } });
    expect(sent()).to.have.length(1);
    await rename(grid);
    expect(sent().slice(1)).to.eql(['GET $metadata', `PATCH Items('${GUID}')`]);
  });

  for (const status of [401, 404, 500]) {
    it(`is done without after a ${status}`, async () => {
      const answer = ({ url }) => url.endsWith('$metadata') && new Response('', { status });
      const grid = await showItems('key-field="code"', { answer });
      expect([names(grid), alertOf(grid)]).to.eql([[GUID], undefined]);
    });
  }

  it('sends a long search in one expression to a service without $apply, from then on', async () => {
    const answer = ({ url }) => url.includes('$apply') && new Response('', { status: 501 });
    const grid = await showItems('', { answer });
    for (const search of ['t e a t e a t e a', 'e a t e a t e a t']) await ask(grid, { search });
    expect(
      sent()
        .slice(2)
        .map((line) => line.includes('$apply')),
    ).to.eql([true, false, false]);
    expect(alertOf(grid)).to.equal(undefined);
  });

  it('follows a nextLink that names an inner server', async () => {
    const part = (code, more) => ({ '@odata.count': 2, value: [{ id: code }], '@odata.nextLink': more });
    const answer = ({ url }) =>
      url.includes('skiptoken') ? part('b') : part('a', 'http://inner/Items?$skiptoken=a');
    expect(names(await showItems('', { answer }))).to.eql(['a', 'b']);
  });
});
