// Whatever the server does, nothing typed is lost and nothing is saved twice.
import { expect } from 'chai';
import {
  act,
  alertOf,
  answer,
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
import { action, part, rowsOf, takeErrors, until, violationsIn } from './support/page.js';
import { click, keys, press, type } from './support/user.js';

const LOGIN = {
  status: 200,
  body: '<!doctype html><h1>Log in</h1>',
  headers: { 'content-type': 'text/html' },
};
const SIGNED_OUT = 'You are no longer signed in. Sign in again in another tab, then try again.';
const outages = {
  'a dropped connection': [{ drop: true }, 'The server could not be reached.'],
  'a time-out': [{ hold: true, drop: true }, 'The server did not answer in time.'],
  'a 500': [
    { status: 500, body: { detail: 'select * from secrets' } },
    'Something went wrong on the server.',
  ],
  'a 401': [{ status: 401 }, SIGNED_OUT],
  'a redirect to the login': [{ status: 302, headers: { location: '/login' } }, SIGNED_OUT],
  'the login page': [LOGIN, SIGNED_OUT],
};

async function rename(grid, name) {
  await act(grid, 'edit', 0);
  await type(document.activeElement, `${name}\n`);
}

for (const [outage, [fault, reason]] of Object.entries(outages)) {
  describe(`after ${outage}`, () => {
    /** Only the request that is to fail has a short time-out. */
    async function failing(faults, step) {
      const { grid, server } = await showGrid();
      await server.fail(faults);
      if (fault.hold) grid.timeout = 300;
      await step(grid);
      await until(() => alertOf(grid));
      grid.timeout = undefined;
      await server.fail();
      return { grid, server };
    }

    for (const after of [false, true]) {
      const when = after ? 'which the server had carried out' : 'which the server never saw';

      it(`an edit ${when} stays open, and is saved by a retry`, async () => {
        const { grid, server } = await failing({ PUT: { ...fault, after } }, (grid) => rename(grid, 'Chai'));
        expect([table(grid)[0], alertOf(grid)]).to.eql([
          '[Chai] [10]',
          `Your changes could not be saved. ${reason}`,
        ]);
        await retry(grid);
        expect([table(grid)[0], alertOf(grid), dialog()]).to.eql(['Chai 10', undefined, undefined]);
        expect((await server.row(1)).name).to.equal('Chai');
      });

      it(`an add ${when} makes one row, with all that was typed since`, async () => {
        const { grid, server } = await failing({ POST: { ...fault, after } }, async (grid) => {
          await act(grid, 'add');
          await keys('Nut\n');
        });
        expect(alertOf(grid)).to.equal(`The row could not be added. ${reason}`);
        await keys('s');
        await retry(grid);
        expect((await server.names()).slice(7)).to.eql(['Nuts']);
        expect(names(grid).filter((name) => name.includes('Nut'))).to.eql(['Nuts']);
      });

      it(`a delete ${when} keeps the row until a retry`, async () => {
        const { grid, server } = await failing({ DELETE: { ...fault, after } }, async (grid) => {
          await act(grid, 'delete', 0);
          await answer('Yes', grid);
        });
        expect([names(grid)[0], alertOf(grid)]).to.eql(['Tea', `The row could not be deleted. ${reason}`]);
        await retry(grid);
        expect([names(grid)[0], (await server.names())[0], alertOf(grid)]).to.eql(['Jam', 'Jam', undefined]);
      });
    }
  });
}

describe('a refused save', () => {
  const bodies = {
    'RFC 9457': [422, { detail: 'Invalid', errors: [{ pointer: '#/price', detail: 'Too <b>low</b>.' }] }],
    'ASP.NET Core': [
      400,
      {
        title: 'One or more validation errors occurred.',
        status: 400,
        errors: { Price: ['Too <b>low</b>.'] },
      },
    ],
    Rails: [422, { price: ['Too <b>low</b>.'] }],
    'Django REST framework': [400, { price: ['Too <b>low</b>.'] }],
    Laravel: [422, { message: 'The given data was invalid.', errors: { price: ['Too <b>low</b>.'] } }],
  };
  for (const [framework, [status, body]] of Object.entries(bodies)) {
    it(`shows an error of ${framework} at its field`, async () => {
      const { grid, server } = await showGrid();
      await server.fail({ PUT: { status, body } });
      await rename(grid, 'Chai');
      await idle(grid);
      const [, price] = inputsOf(rowsOf(grid)[0]);
      const described = price
        .getAttribute('aria-describedby')
        .split(' ')
        .map((id) => textOf(document.getElementById(id)));
      expect(described).to.include('Too <b>low</b>.');
      expect([document.activeElement === price, price.ariaInvalid, table(grid)[0]]).to.eql([
        true,
        'true',
        '[Chai] [10]',
      ]);
    });
  }

  it('is saved once it is corrected, and axe finds nothing meanwhile', async () => {
    const { grid } = await showGrid();
    await act(grid, 'add');
    await keys('Bad\n');
    await idle(grid);
    expect(textOf(grid.querySelector('[data-mv-error]'))).to.equal('That name is taken.');
    expect(await violationsIn(grid)).to.eql([]);
    await type(document.activeElement, 'Good\n');
    await idle(grid);
    expect([names(grid).includes('Good'), grid.total, alertOf(grid)]).to.eql([true, 8, undefined]);
  });

  it('tells of errors that have no field here, in the page’s own words', async () => {
    const { grid, server } = await showGrid(undefined, { messages: { updateFailed: 'No luck.' } });
    const reasons = [];
    grid.addEventListener('mv-request-error', ({ reason, status }) => reasons.push(reason, status));
    await server.fail({ PUT: { status: 422, body: { base: ['Locked.'], code: ['is missing'] } } });
    await rename(grid, 'Chai');
    await idle(grid);
    expect([alertOf(grid), reasons]).to.eql(['No luck. Locked. code: is missing', ['refused', 422]]);
  });
});

describe('a late reply', () => {
  for (const [reply, name, theirs] of [
    ['a field error', 'Bad'],
    ['a conflict', 'Mine', 'Theirs'],
  ]) {
    it(`with ${reply} leaves the focus in the row that is being typed in`, async () => {
      const { grid, server } = await showGrid();
      if (theirs) await server.update(1, { name: theirs });
      await server.fail({ PUT: { hold: true } });
      await rename(grid, name);
      await click(action(rowsOf(grid)[1], 'edit'));
      await keys('Hon');
      await server.fail();
      await until(() => alertOf(grid));
      await keys('ey');
      expect([names(grid).slice(0, 2), dialog()]).to.eql([[`[${name}]`, '[Honey]'], undefined]);
    });
  }
});

describe('when someone else has changed the row', () => {
  it('shows both values, and saves those that are chosen', async () => {
    const { grid, server } = await showGrid();
    await server.update(1, { name: 'Theirs', price: 99, notes: 'Theirs too' });
    await rename(grid, 'Mine');
    await until(dialog);
    expect(
      [...dialog().querySelectorAll('fieldset')].map((each) => [
        textOf(each),
        each.querySelector(':checked').value,
      ]),
    ).to.eql([
      ['Name Yours Mine Theirs Theirs', 'mine'],
      ['Price Yours 10 Theirs 99', 'theirs'],
    ]);
    expect(await violationsIn(dialog())).to.eql([]);
    await submit(grid);
    expect(table(grid)[0]).to.equal('Mine 99');
    expect(await server.row(1)).to.include({ name: 'Mine', price: 99, notes: 'Theirs too' });
  });

  it('loses neither version if the user does not choose, and can take theirs later', async () => {
    const { grid, server } = await showGrid();
    await server.update(1, { name: 'Theirs' });
    await rename(grid, 'Mine');
    await until(dialog);
    await press('Enter', 'Escape');
    await idle(grid);
    expect([table(grid)[0], (await server.row(1)).name]).to.eql(['[Mine] [10]', 'Theirs']);
    await click(part(grid, 'retry'));
    await until(dialog);
    await click(dialog().querySelector('[value=theirs]'));
    await submit(grid);
    expect([table(grid)[0], (await server.row(1)).name]).to.eql(['Theirs 10', 'Theirs']);
  });

  it('does not delete it unseen', async () => {
    const { grid, server } = await showGrid();
    await server.update(1, { name: 'Theirs' });
    await act(grid, 'delete', 0);
    await answer('Yes', grid);
    await until(() => names(grid)[0] === 'Theirs');
    expect(alertOf(grid)).to.equal('The row could not be deleted. Someone else has changed it.');
  });

  it('offers to save a deleted one as a new row', async () => {
    const { grid, server } = await showGrid();
    await server.delete(1);
    await rename(grid, 'Mine');
    await idle(grid);
    expect(textOf(part(grid, 'retry'))).to.equal('Save as a new row');
    await retry(grid);
    expect(await server.row(8)).to.include({ name: 'Mine', price: 10, notes: 'Loose leaves' });
    expect([table(grid)[0], rowsOf(grid).length, grid.total]).to.eql(['Mine 10', 7, 7]);
  });
});

describe('the rows', () => {
  it('are loading, then fail, then come with a retry', async () => {
    const { grid, server } = await showGrid();
    await server.fail({ GET: { hold: true, status: 500 } });
    grid.reload({ discard: true });
    await until(() => textOf(part(grid, 'empty')) === 'Loading…');
    while ((await server.log()).length < 2);
    await server.fail();
    await idle(grid);
    expect(alertOf(grid)).to.equal('The rows could not be loaded. Something went wrong on the server.');
    await retry(grid);
    expect([rowsOf(grid).length, alertOf(grid)]).to.eql([7, undefined]);
  });

  it('are not taken from a reply of another shape', async () => {
    const server = startServer();
    await server.fail({ GET: { status: 200, body: { products: 3 } } });
    const { grid } = await showGrid(undefined, {}, { server });
    expect(alertOf(grid)).to.match(/could not be loaded/);
    expect(takeErrors().join()).to.match(/rows, total/);
  });
});

describe('the CSRF token', () => {
  const places = [
    [
      'aspnet',
      '<input type="hidden" name="__RequestVerificationToken" value="t0ken">',
      'requestverificationtoken',
    ],
    ['rails', '<meta name="csrf-token" content="t0ken">', 'x-csrf-token'],
    ['django', '<input type="hidden" name="csrfmiddlewaretoken" value="t0ken">', 'x-csrftoken'],
    ['php', '<input type="hidden" name="_token" value="t0ken">', 'x-csrf-token'],
    ['spring', '<meta name="_csrf" content="t0ken">', 'x-csrf-token'],
    ['spring', '<meta name="_csrf" content="t0ken"><meta name="_csrf_header" content="X-Guard">', 'x-guard'],
    ['express', '<meta name="csrf-token" content="t0ken">', 'x-csrf-token'],
  ];
  async function headersOf(backEnd, markup, server = startServer(), src = server.src) {
    const { form, grid } = await showGrid(`mode="immediate" server="${backEnd}"`, {}, { server: { src } });
    form.insertAdjacentHTML('beforeend', markup);
    grid.addEventListener('mv-request', ({ headers }) => headers.set('x-own', 'yes'));
    await rename(grid, 'Chai');
    await idle(grid);
    return (await server.writes())[0].headers;
  }

  for (const [backEnd, markup, header] of places) {
    it(`goes where ${backEnd} expects it, in ${header}`, async () => {
      expect(await headersOf(backEnd, markup)).to.include({ [header]: 't0ken', 'x-own': 'yes' });
    });
  }

  it('is read from a cookie', async () => {
    document.cookie = 'XSRF-TOKEN=a%3D';
    const headers = await headersOf('php', '').finally(() => (document.cookie = 'XSRF-TOKEN=; max-age=0'));
    expect(headers['x-xsrf-token']).to.equal('a=');
  });

  it('never goes to another origin', async () => {
    const server = startServer();
    const headers = await headersOf(
      'rails',
      places[1][1],
      server,
      `http://localhost:${location.port}${server.src}`,
    );
    expect(JSON.stringify(headers)).to.include('x-own').and.not.include('t0ken');
  });
});
