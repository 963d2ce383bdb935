import { expect } from 'chai';
import { MvDialog } from '../../src/index.ts';
import { alertOf, answer, question, startServer, textOf } from './support/crud.js';
import { buttonOf, field, problems } from './support/forms.js';
import { heldItems } from './support/items.js';
import { lines } from './support/markup.js';
import { action, post, settle, show, takeErrors, until, violationsIn } from './support/page.js';
import { chooseFile, click, keys, press, type } from './support/user.js';

const html = (body, status = 200) => ({ status, body, headers: { 'content-type': 'text/html' } });
const own = (dialog, text) => buttonOf(dialog.shadowRoot, text);
const buttons = (dialog) => [...dialog.shadowRoot.querySelectorAll('[part~=button]')].map(textOf);

/** Beside the page's form, so that it can hold one of its own. */
async function open(content, attributes = '') {
  const { form: page } = await show('<button type="button" data-mv-dialog="d">Open</button>');
  page.insertAdjacentHTML(
    'afterend',
    `<mv-dialog id="d" heading="Title" ${attributes}>${content}</mv-dialog>`,
  );
  const [opener, dialog, results] = [page.firstElementChild, page.nextElementSibling, []];
  dialog.addEventListener('mv-close', ({ button, data }) => results.push({ button, data }));
  await click(opener);
  return { dialog, opener, results };
}

async function openForm(
  content = '<label>Name <input name="name"></label><label>Age <input name="age"></label>',
) {
  const server = startServer();
  const markup = `<form method="post" action="${server.base}/people">${content}</form>`;
  return { ...(await open(markup)), server, markup };
}

describe('a dialog', () => {
  it('opens from a button, closes on Escape, and gives the focus back', async () => {
    const { dialog, opener, results } = await open('<p>Text</p>');
    expect([dialog.open, buttons(dialog), await violationsIn(dialog)]).to.eql([true, ['Close'], []]);
    await press('Escape');
    expect([dialog.open, results, document.activeElement]).to.eql([
      false,
      [{ button: 'cancel', data: undefined }],
      opener,
    ]);
  });

  it('resolves to the standard or custom button that was pressed', async () => {
    const { dialog } = await open(
      '<button slot="buttons" data-mv-close="later">Later</button>',
      'buttons="yes no"',
    );
    for (const [button, name] of [
      [own(dialog, 'No'), 'no'],
      [buttonOf(dialog, 'Later'), 'later'],
    ]) {
      const result = dialog.show();
      await click(button);
      expect((await result).button).to.equal(name);
    }
  });

  it('confirms and tells of an error, one above the other', async () => {
    const asked = MvDialog.confirm('Delete <b>it</b>?');
    const told = MvDialog.error('It is locked.');
    const [below] = document.querySelectorAll('mv-dialog');
    expect([below.textContent, buttons(below)]).to.eql(['Delete <b>it</b>?', ['OK', 'Cancel']]);
    await press('Escape');
    await told;
    expect([below.open, await violationsIn(below)]).to.eql([true, []]);
    await press('Enter');
    expect([await asked, document.querySelector('mv-dialog')]).to.eql([true, null]);
    const refused = MvDialog.confirm('Sure?');
    await press('Escape');
    expect(await refused).to.equal(false);
  });

  it('stays open when the page objects, and resolves when it is removed', async () => {
    const { dialog } = await open('Text');
    const result = dialog.show();
    dialog.addEventListener('mv-before-close', (event) => event.preventDefault());
    await press('Escape', 'Escape', 'Escape');
    expect(dialog.shadowRoot.querySelector('dialog').open).to.equal(true);
    dialog.remove();
    expect((await result).button).to.equal('cancel');
  });

  it('asks before it discards changes, and is clean the next time', async () => {
    const { dialog, opener, results } = await open(
      '<label>Name <input value="Ada"></label>',
      'buttons="ok cancel"',
    );
    await type(document.activeElement, 'Bo');
    await press('Escape');
    await until(question);
    await press('Escape');
    expect([dialog.open, question(), document.activeElement.value]).to.eql([true, null, 'Bo']);
    await click(own(dialog, 'Cancel'));
    await answer('Yes');
    expect([results.length, field(dialog, 'Name').value, document.activeElement]).to.eql([1, 'Ada', opener]);
  });

  it('does not submit a form around it on Enter', async () => {
    const { form } = await show(
      '<mv-dialog open heading="Name" buttons="ok"><input aria-label="Name" required></mv-dialog>',
    );
    await press('Enter');
    expect(form.firstElementChild.open).to.equal(true);
    await keys('Ada\n');
    expect([form.firstElementChild.open, form.submits]).to.eql([false, 0]);
  });

  it('reports a wrong size and a wrong button', async () => {
    await open('Text', 'size="huge" buttons="okay"');
    expect(takeErrors().length).to.equal(2);
  });
});

describe('a form in a dialog', () => {
  it("is sent by fetch, stays with the server's errors, and closes with its reply", async () => {
    const { dialog, results, server } = await openForm();
    await server.fail({ POST: { status: 422, body: '{"errors":{"Age":["Too young."]}}' } });
    await keys('A & B\t3\n');
    await until(() => dialog.querySelector('[data-mv-error]'));
    expect([(await server.writes())[0].body, document.activeElement.name]).to.eql([
      'name=A+%26+B&age=3',
      'age',
    ]);
    await server.fail({ POST: { status: 201, body: '{"id":7}' } });
    await keys('0');
    await click(own(dialog, 'Save'));
    await until(() => !dialog.open);
    expect(results).to.eql([{ button: 'save', data: { id: 7 } }]);
  });

  it('is sent once, and cannot be closed meanwhile', async () => {
    const { dialog, server } = await openForm();
    await server.fail({ POST: { hold: true, status: 204 } });
    await keys('Ada\n\n');
    await until(() => dialog.shadowRoot.querySelector('[aria-busy]'));
    await press('Escape');
    while ((await server.writes()).length === 0) await settle(10);
    expect([dialog.open, question()]).to.eql([true, null]);
    await server.fail();
    await until(() => !dialog.open);
    expect((await server.writes()).length).to.equal(1);
  });

  it('is sent once by a double click, even if it is refused between the two clicks', async () => {
    const { dialog, server } = await openForm('<input name="name" aria-label="Name"><button>Add</button>');
    await server.fail({ POST: { status: 422, body: '{"errors":{"name":["Too short."]}}' } });
    let requests = 0;
    dialog.addEventListener('mv-request', () => requests++);
    await click(buttonOf(dialog, 'Add'));
    await until(() => dialog.querySelector('[data-mv-error]'));
    // No driver can wait between the clicks of a double click.
    buttonOf(dialog, 'Add').dispatchEvent(
      new MouseEvent('click', { detail: 2, bubbles: true, cancelable: true }),
    );
    await settle();
    expect([requests, dialog.shadowRoot.querySelector('[aria-busy]')]).to.eql([1, null]);
  });

  it('sends a chosen file, although the form does not say multipart', async () => {
    const { dialog, server } = await openForm('<input type="file" name="photo" aria-label="Photo">');
    await server.fail({ POST: { status: 204 } });
    await chooseFile(dialog.querySelector('input'), 'LICENSE');
    await click(own(dialog, 'Save'));
    await until(() => !dialog.open);
    expect((await server.writes())[0].body).to.match(/filename="LICENSE"[^]*Permission is hereby granted/);
  });

  it('refuses a chosen file that its method cannot carry', async () => {
    const { dialog } = await open(
      '<form action="/people"><input type="file" name="photo" aria-label="Photo"></form>',
    );
    await chooseFile(dialog.querySelector('input'), 'LICENSE');
    await click(own(dialog, 'Save'));
    await until(() => alertOf(dialog.shadowRoot));
    expect(alertOf(dialog.shadowRoot)).to.equal(
      'Your changes could not be saved. A file cannot be saved from here.',
    );
  });

  for (const way of ['a click', 'Enter']) {
    it(`is accepted by ${way} once a pending lookup has its reply`, async () => {
      const { items, answer: reply } = heldItems(() => ['Tea']);
      const { dialog, results } = await open(
        '<mv-autocomplete aria-label="Product"></mv-autocomplete><input aria-label="Price">',
        'buttons="ok cancel"',
      );
      dialog.firstElementChild.items = items;
      await keys('tea\t5');
      await (way === 'Enter' ? press('Enter') : click(own(dialog, 'OK')));
      expect(results).to.eql([]);
      await reply('tea');
      await until(() => !dialog.open);
      expect([results[0].button, dialog.firstElementChild.value]).to.eql(['ok', 'Tea']);
    });
  }

  it('comes from a URL, is replaced by the form that the server sends back, and closes on a redirect', async () => {
    const server = startServer();
    const form = (field) =>
      `<form method="post" action="${server.base}/people">${field}<button>Add</button></form>`;
    await server.fail({
      GET: html(form('<input aria-label="Name" name="name">')),
      POST: html(form('<input aria-label="Name" name="name" value="x" aria-invalid="true"> Too short'), 422),
    });
    const { dialog, results } = await open('', `src="${server.base}/people/new"`);
    await until(() => document.activeElement.name === 'name');
    await keys('x\n');
    await until(() => textOf(dialog).includes('Too short'));
    expect([buttons(dialog), document.activeElement.ariaInvalid]).to.eql([['Cancel'], 'true']);
    await server.fail({
      POST: { status: 303, headers: { location: `${server.base}/list` } },
      GET: html('<!doctype html><h1>People</h1>'),
    });
    await keys('yz\n');
    await until(() => !dialog.open);
    expect([results[0].button, dialog.children.length]).to.eql(['save', 0]);
  });

  it('does not take a redirect to the login for a success', async () => {
    const { dialog, server } = await openForm();
    await server.fail({
      POST: { status: 302, headers: { location: `${server.base}/login` } },
      GET: html('<!doctype html><form><input name="name"><input type="password" name="secret"></form>'),
    });
    await keys('Ada\n');
    await until(() => alertOf(dialog.shadowRoot));
    expect([alertOf(dialog.shadowRoot), field(dialog, 'Name').value]).to.eql([
      'Your changes could not be saved. You are no longer signed in. Sign in again in another tab, then try again.',
      'Ada',
    ]);
  });

  it("hands a 401 to the app's login, and then goes on", async () => {
    const { dialog, results, server } = await openForm();
    await server.fail({ POST: { status: 401 } });
    const login = () => server.fail({ POST: { status: 204 } });
    dialog.addEventListener('mv-request-error', (event) => event.status === 401 && event.retryAfter(login()));
    await keys('Ada\n');
    await until(() => !dialog.open);
    expect([results[0].button, (await server.writes()).length]).to.eql(['save', 2]);
  });

  it('takes a 401 in a login for a wrong password, and forgets the right one', async () => {
    const { dialog, server } = await openForm(
      '<label>Password <input type="password" name="secret"></label>',
    );
    const reasons = [];
    dialog.addEventListener('mv-request-error', ({ reason }) => reasons.push(reason));
    await server.fail({ POST: { status: 401, body: '{"title":"Wrong password."}' } });
    await keys('a\n');
    await until(() => alertOf(dialog.shadowRoot)?.includes('Wrong password.'));
    await server.fail({ POST: { status: 204 } });
    await keys('b\n');
    await until(() => !dialog.open);
    expect([reasons, field(dialog, 'Password').value]).to.eql([['refused'], '']);
  });

  it('saves an mv-form, and starts afresh for the next record', async () => {
    const server = startServer('orders');
    const { dialog, opener, results } = await open(
      `<mv-form mode="create" src="${server.src}" schema-url="${server.src}/$definition"></mv-form>`,
    );
    await until(() => document.activeElement === field(dialog, 'Code'));
    await keys('B2\n');
    await until(() => problems(dialog).length > 0);
    await type(field(dialog, 'Code'), 'C3\n');
    await until(() => !dialog.open);
    expect(results).to.have.length(1);
    expect(results[0].data).to.include({ id: 3, code: 'C3' });
    await click(opener);
    expect([document.activeElement, field(dialog, 'Code').value]).to.eql([field(dialog, 'Code'), '']);
  });

  it('gives the value of an mv-form without a URL', async () => {
    const schema = JSON.stringify({ version: 1, fields: [{ field: 'size', type: 'integer' }] });
    const { dialog, results } = await open(`<mv-form schema='${schema}'></mv-form>`);
    await until(() => document.activeElement === field(dialog, 'Size'));
    await keys('1,200\n');
    await until(() => !dialog.open);
    expect(results).to.eql([{ button: 'save', data: { size: 1200 } }]);
  });
});

describe('a dialog that is opened again after a save', () => {
  const schema = JSON.stringify({ version: 1, fields: [{ field: 'name' }] });

  for (const [kind, value, shown] of [
    ['new record', '', ''],
    ['stored record', `value='{"name":"Bo"}'`, 'Ada'],
  ]) {
    it(`has a clean form for a ${kind}, and closes at once`, async () => {
      const { dialog, opener, results } = await open(`<mv-form schema='${schema}' ${value}></mv-form>`);
      await until(() => document.activeElement === field(dialog, 'Name'));
      await type(document.activeElement, 'Ada\n');
      await until(() => !dialog.open);
      expect(dialog.firstElementChild.value).to.eql({ name: 'Ada' });
      await click(opener);
      await until(() => document.activeElement === field(dialog, 'Name'));
      expect(document.activeElement.value).to.equal(shown);
      await press('Escape');
      expect([dialog.open, question(), results.length, field(dialog, 'Name').value]).to.eql([
        false,
        null,
        2,
        shown,
      ]);
    });
  }

  it('keeps the accepted rows that the form around it has yet to post, and asks only after a new change', async () => {
    const { form, list } = await show(
      `<mv-dialog open heading="Lines" buttons="ok cancel">${lines()}</mv-dialog>`,
    );
    const dialog = form.firstElementChild;
    await click(action(list, 'delete'));
    await click(own(dialog, 'OK'));
    const accepted = post(form);
    void dialog.show();
    await press('Escape');
    expect([dialog.open, question(), post(form), list.dirty]).to.eql([false, null, accepted, true]);
    void dialog.show();
    await click(action(list, 'delete'));
    await press('Escape');
    await answer('No');
  });
});

it('a double click on a dialog’s button does not click what the dialog has covered', async () => {
  const { form } = await show(
    '<button style="position:fixed;inset:0;width:100%;height:100%">Save</button><mv-dialog open heading="Title">Text</mv-dialog>',
  );
  await click(own(form.lastElementChild, 'Close'), { count: 2 });
  expect([form.lastElementChild.open, form.submits]).to.eql([false, 0]);
});
