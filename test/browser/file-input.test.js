import { expect } from 'chai';
import { Idiomorph } from 'idiomorph';
import '../../src/define/file-input.ts';
import { configure } from '../../src/dom/http/configure.ts';
import { documentDefinition, documents, png } from '../support/documents.js';
import { alertOf, dialog, dialogButton, idle, textOf } from './support/crud.js';
import { field, showForm } from './support/forms.js';
import { lines } from './support/markup.js';
import { action, part, post, rowsOf, settle, show, takeErrors, until, violationsIn } from './support/page.js';
import { chooseFile, click, press, type } from './support/user.js';

const text = (name = 'new.txt', size = 3) => new File([new Uint8Array(size)], name, { type: 'text/plain' });
const tagsIn = (scope) => [...scope.querySelectorAll('mv-file-input')];
const pickerOf = (scope) => scope.querySelector('[type=file]');
const names = (scope) =>
  [...scope.querySelectorAll('[data-mv-part=name]')].map((name) => `${name.localName} ${name.textContent}`);
const started = (scope) =>
  until(() => tagsIn(scope).length > 0 && tagsIn(scope).every((tag) => part(tag, 'files')));

/** No driver can drag a file in from the desktop. */
async function drop(tag, ...files) {
  const dataTransfer = new DataTransfer();
  for (const file of files) dataTransfer.items.add(file);
  const event = new DragEvent('drop', { bubbles: true, cancelable: true });
  part(tag, 'zone').dispatchEvent(Object.defineProperty(event, 'dataTransfer', { value: dataTransfer }));
  await settle();
  return event;
}

const markup = (name = 'Scan', own = '', stored = '/stored/0/old%20lease.txt') =>
  `<mv-file-input max-size="2000" ${own}><input type="hidden" name="${name}" value="${stored}"><input type="file" name="${name}" accept=".txt,.json,image/*" aria-label="Scan"></mv-file-input>`;
const STORED = 'Scan=/stored/0/old%20lease.txt';

async function start(html = markup()) {
  const { form, list } = await show(html);
  await started(form);
  return { form, list, tag: tagsIn(form)[0] };
}

describe('<mv-file-input>', () => {
  it('links to the stored file, and posts it as it came', async () => {
    const { form, tag } = await start();
    expect([names(tag), part(tag, 'name').pathname, post(form)]).to.eql([
      ['a old lease.txt'],
      '/stored/0/old%20lease.txt',
      [STORED],
    ]);
    expect(await violationsIn(form)).to.eql([]);
  });

  it('posts a chosen file in its place, as multipart, until that is taken back', async () => {
    const { form, tag } = await start();
    let changes = 0;
    form.addEventListener('mv-change', () => changes++);
    await chooseFile(pickerOf(tag), 'tsconfig.json');
    await until(() => names(tag).join() === 'span tsconfig.json');
    expect([post(form), form.enctype, changes]).to.eql([['Scan=tsconfig.json'], 'multipart/form-data', 1]);
    await click(part(tag, 'remove'), { count: 2 });
    expect([post(form), names(tag), form.getAttribute('enctype')]).to.eql([
      [STORED],
      ['a old lease.txt'],
      null,
    ]);
  });

  it('removes the stored file, and keeps it after all, by keys', async () => {
    const { form, tag } = await start();
    part(tag, 'remove').focus();
    await press('Enter');
    expect([post(form), names(tag), document.activeElement === pickerOf(tag)]).to.eql([
      ['Scan='],
      ['del old lease.txt'],
      true,
    ]);
    await press('Tab');
    expect(document.activeElement.ariaLabel).to.equal('Keep old lease.txt');
    await press('Enter');
    expect(post(form)).to.eql([STORED]);
  });

  it('previews a dropped image, and takes only one file', async () => {
    const { form, tag } = await start();
    const event = await drop(tag, new File([png], '<b>.png', { type: 'image/png' }));
    await until(() => part(tag, 'preview')?.naturalWidth === 1);
    await drop(tag, text(), text());
    expect([event.defaultPrevented, names(tag), textOf(part(tag, 'failure'))]).to.eql([
      true,
      ['span <b>.png'],
      'Drop only one file.',
    ]);
    expect(await violationsIn(form)).to.eql([]);
  });

  it('stops the submit for a wrong type or size, and says why', async () => {
    const { form, tag } = await start();
    for (const [file, message] of [
      [text('a.exe'), 'a.exe is not of an allowed type: .txt, .json, image/*.'],
      [text('a.TXT', 2001), 'a.TXT is larger than 2 kB.'],
      [text('a.txt', 2000), undefined],
    ]) {
      await drop(tag, file);
      expect([textOf(part(tag, 'message')), form.checkValidity()]).to.eql([message, !message]);
    }
  });

  it('counts the stored file where one is required', async () => {
    const { form, tag } = await start(markup().replace('accept', 'required accept'));
    expect(form.checkValidity()).to.equal(true);
    await click(part(tag, 'remove'));
    expect(form.checkValidity()).to.equal(false);
    await drop(tag, text());
    expect(form.checkValidity()).to.equal(true);
  });

  it('is restored by a reset and by a morph, and works on as a clone', async () => {
    const { form, tag } = await start();
    await click(part(tag, 'remove'));
    await drop(tag, text());
    form.reset();
    expect([post(form), names(tag)]).to.eql([[STORED], ['a old lease.txt']]);
    await click(part(tag, 'remove'));
    const clone = tag.cloneNode(true);
    tag.replaceWith(clone);
    await settle();
    await click(part(clone, 'keep'));
    expect(post(form)).to.eql([STORED]);
    Idiomorph.morph(clone, markup('Scan', '', '/stored/0/other.txt'));
    await until(() => names(form).join() === 'a other.txt');
  });

  it('takes nothing while it is disabled', async () => {
    const { form, tag } = await start(markup().replace('accept', 'disabled accept'));
    await drop(tag, text());
    expect([post(form), names(tag), part(tag, 'remove')]).to.eql([[], ['a old lease.txt'], null]);
  });

  it('cannot be changed in a row that may not be edited', async () => {
    const { form, list, tag } = await start(
      lines({ names: ['a'], attributes: 'operations="add"', extra: (name) => markup(name('Scan')) }),
    );
    const rendered = post(form);
    await drop(tag, text());
    expect([post(form), list.dirty, part(tag, 'remove').checkVisibility()]).to.eql([rendered, false, false]);
  });

  it('removes by a checkbox, or by a hidden input of another name', async () => {
    const { form } = await start(
      `<mv-file-input value="/stored/0/a.txt"><input type="file" name="scan"><input type="checkbox" name="scan-clear"></mv-file-input>
       <mv-file-input href="/stored/7" file-name="B.txt"><input type="hidden" name="Key" value="7"><input type="file" name="Upload"></mv-file-input>`,
    );
    expect(names(form)).to.eql(['a a.txt', 'a B.txt']);
    for (const tag of tagsIn(form)) await click(part(tag, 'remove'));
    expect(post(form)).to.eql(['scan=', 'scan-clear=on', 'Key=', 'Upload=']);
    await drop(tagsIn(form)[0], text());
    expect(post(form)).to.eql(['scan=new.txt', 'Key=', 'Upload=']);
  });

  it('makes no link that runs a script, and reports a setting that it cannot read', async () => {
    const { tag } = await start(
      markup('Scan', 'href="javascript:alert(1)"').replace('2000', '2 MB').replace('.txt,', 'txt,'),
    );
    expect(names(tag)).to.eql(['span old lease.txt']);
    expect(takeErrors().join()).to.match(/accept cannot be.*max-size cannot be "2 MB"/);
  });

  for (const [server, count] of [
    ['aspnet', 2],
    ['aspnet', 120],
    ['json', 2],
  ]) {
    it(`follows its row among ${count} for ${server}, and is undone`, async () => {
      const extra = (name, index) =>
        markup(name('Scan'), '', index === undefined ? '' : `/stored/0/${index}.txt`);
      const { form, list } = await start(
        lines({ server, names: Array.from({ length: count }, String), attributes: 'undo-edits', extra }),
      );
      const rendered = post(form);
      const [removed, replaced] = count > 2 ? tagsIn(list).slice(80) : tagsIn(list);
      expect(list.dirty).to.equal(false);
      await click(part(removed, 'remove'));
      await drop(replaced, text());
      list.moveRow(tagsIn(list).indexOf(replaced), 0);
      const posted = post(form).filter((entry) => entry.includes('Scan'));
      if (server === 'json') {
        expect([JSON.parse(new FormData(form).get('lines')).rows[1].Scan, posted[0]]).to.eql([
          '',
          'lines[0][Scan]=new.txt',
        ]);
      } else {
        expect([posted.length, posted[0], posted.filter((entry) => entry.endsWith('=')).length]).to.eql([
          count,
          'Lines[0].Scan=new.txt',
          1,
        ]);
      }
      while (list.undo());
      await settle();
      expect([post(form), list.dirty, names(replaced).length]).to.eql([rendered, false, 1]);
    });
  }
});

function startServer() {
  const base = `/files/r${crypto.randomUUID().slice(0, 8)}`;
  const get = async (path) => (await fetch(`${base}/${path}`)).json();
  return { src: `${base}/documents`, get, scanOf: async (id) => (await get(`documents/${id}`)).scan };
}

describe('a file field of a form', () => {
  afterEach(() => configure({ fetch: undefined }));

  async function open(id = 1, attributes = '') {
    const server = startServer();
    const where = id ? `src="${server.src}/${id}"` : `src="${server.src}" mode="create"`;
    const { form } = await showForm(
      {},
      { attributes: `${where} schema-url="${server.src}/$definition" ${attributes}` },
    );
    await started(form);
    return { form, server, tag: tagsIn(form)[0] };
  }

  it('replaces, keeps and removes its file, save after save', async () => {
    const { form, server } = await open();
    const [first, second] = tagsIn(form);
    await drop(first, text('ä b.txt'));
    await drop(second, text('two.txt'));
    expect(await violationsIn(form)).to.eql([]);
    expect(await form.save()).to.equal(true);
    await until(() => names(form).join() === 'a ä b.txt,a two.txt');
    await type(field(form, 'Title'), 'Other');
    expect([await form.save(), await server.get('saved')]).to.eql([
      true,
      ['scan ä b.txt 3', 'pages.0.photo two.txt 3'],
    ]);
    await click(part(form, 'remove'));
    expect([await form.save(), await server.scanOf(1), form.dirty]).to.eql([true, null, false]);
  });

  it('creates a record whose new row needs a file', async () => {
    const { form, server } = await open(0);
    await type(field(form, 'Title'), 'New');
    await click(action(form, 'add'));
    await until(() => tagsIn(form).length === 2 && part(tagsIn(form)[1], 'zone'));
    expect(await form.save()).to.equal(false);
    await drop(tagsIn(form)[1], text('big.txt', 101));
    expect([
      await form.save(),
      textOf(part(form, 'summary'))?.includes('big.txt is larger than 100 bytes.'),
    ]).to.eql([false, true]);
    await drop(tagsIn(form)[1], text());
    expect(await form.save()).to.equal(true);
    expect(await server.get('documents/3')).to.deep.include({
      scan: null,
      pages: [{ number: null, photo: '/stored/1/new.txt' }],
    });
  });

  it('shows the server’s refusal at the field, and keeps the file', async () => {
    const { form, tag } = await open();
    await drop(tag, new File(['<script>'], 'a.png', { type: 'image/png' }));
    expect([await form.save(), pickerOf(tag).ariaInvalid, names(tag)]).to.eql([
      false,
      'true',
      ['span a.png'],
    ]);
  });

  it('shows progress, and can be cancelled and saved again', async () => {
    const { form, server, tag } = await open();
    await server.get('hold');
    await drop(tag, text('big.txt', 60_000_000));
    form.addEventListener('mv-request', ({ headers }) => headers.set('if-match', '*'));
    const saving = form.save();
    await until(() => tag.querySelector('progress'));
    expect(tag.querySelector('progress').position).to.be.below(1);
    expect(await violationsIn(form)).to.eql([]);
    await click(part(tag, 'cancel'));
    expect([await saving, alertOf(form), part(tag, 'upload')]).to.eql([
      false,
      'Your changes could not be saved. The upload was cancelled.',
      null,
    ]);
    await server.get('release');
    await drop(tag, text());
    expect([await form.save(), await server.get('saved')]).to.eql([true, ['scan new.txt 3']]);
  });

  it('keeps what is typed during an upload, and does not send the file again', async () => {
    const { form, server, tag } = await open();
    await server.get('delay');
    await drop(tag, text());
    const saving = form.save();
    await until(() => tag.querySelector('progress'));
    await type(field(form, 'Title'), 'Later');
    await server.get('release');
    await saving;
    await until(() => names(tag).join() === 'a new.txt');
    expect([await form.save(), await server.get('saved')]).to.eql([true, ['scan new.txt 3']]);
    expect(await server.get('documents/1')).to.include({ title: 'Later', scan: '/stored/1/new.txt' });
  });

  it('saves its file over another user’s change to another field', async () => {
    const { form, server, tag } = await open();
    const headers = { 'content-type': 'application/json', 'if-match': '*' };
    await fetch(`${server.src}/1`, { method: 'PATCH', headers, body: '{"title":"Theirs"}' });
    await drop(tag, text());
    const saving = form.save();
    await until(dialog);
    await click(
      dialog().shadowRoot.querySelector('[part~=primary]') ?? dialog().querySelector('[type=submit]'),
    );
    expect(await saving).to.equal(true);
    expect(await server.get('documents/1')).to.include({ title: 'Theirs', scan: '/stored/1/new.txt' });
  });

  it('does not take a redirect for a save', async () => {
    const { form, server, tag } = await open();
    await server.get('redirect');
    await drop(tag, text());
    const reasons = [];
    form.addEventListener('mv-request-error', ({ reason }) => reasons.push(reason));
    expect([await form.save(), reasons]).to.eql([false, ['signedOut']]);
  });

  it('goes through the page’s own fetch, with a bar that has no value', async () => {
    const { form, server, tag } = await open();
    const { promise, resolve } = Promise.withResolvers();
    const asked = [];
    configure({ fetch: (request) => (asked.push(request), promise.then(() => fetch(request))) });
    await drop(tag, text());
    const saving = form.save();
    await until(() => tag.querySelector('progress')?.position === -1);
    await click(part(tag, 'cancel'));
    expect([await saving, asked.map(({ method, signal }) => `${method} ${signal.aborted}`)]).to.eql([
      false,
      ['PUT true'],
    ]);
    resolve();
    expect([await form.save(), await server.get('saved')]).to.eql([true, ['scan new.txt 3']]);
  });

  it('comes from XML, and posts with the page', async () => {
    const schema =
      '<form version="1"><field name="scan" type="file" accept=".txt" max-size="5" link="/stored/{id}"/></form>';
    const { form, page } = await showForm({ schema, value: { id: 4, scan: 'a.txt' } });
    await started(form);
    expect([post(page), part(form, 'name').pathname]).to.eql([['scan=a.txt'], '/stored/4']);
    await drop(form, text('b.txt', 6));
    expect([post(page), await form.validate()]).to.eql([['scan=b.txt'], false]);
  });
});

describe('a file column', () => {
  const columns = documentDefinition.fields.slice(1, 3);
  async function showGrid(attributes, properties) {
    const { form, list } = await show(`<mv-grid ${attributes}></mv-grid>`, {
      prepare: (grid) => Object.assign(grid, { columns, ...properties }),
    });
    await started(list);
    return { form, list };
  }
  const rows = documents.map(({ id, title, scan }) => ({ id, title, scan }));

  it('shows links, and saves an open row and a detail dialog', async () => {
    const server = startServer();
    const { list } = await showGrid(`mode="immediate" src="${server.src}" row-buttons="edit edit-detail"`);
    expect(names(list)).to.eql(['a old lease.txt']);
    await click(action(rowsOf(list)[1], 'edit'));
    await until(() => part(list, 'zone'));
    await drop(rowsOf(list)[1], text());
    await click(action(list, 'save'));
    await until(() => names(list).join() === 'a old lease.txt,a new.txt' && !part(list, 'zone'));
    await click(action(rowsOf(list)[0], 'edit-detail'));
    await until(() => dialog() && part(dialog(), 'remove'));
    await click(part(dialog(), 'remove'));
    await click(dialogButton('save'));
    await until(() => !dialog() && names(list).join() === 'a new.txt');
    await click(action(rowsOf(list)[1], 'edit'));
    await until(() => part(list, 'zone'));
    expect([names(list), list.dirty]).to.eql([['a new.txt'], false]);
    expect([await server.scanOf(1), await server.get('saved')]).to.eql([null, ['scan new.txt 3']]);
  });

  for (const height of ['', 'style="height: 300px"']) {
    it(`posts a batch with its page, also a file from a dialog ${height}`, async () => {
      const { form, list } = await showGrid(`mode="batch" name="l" row-buttons="edit-detail" ${height}`, {
        rows,
      });
      const scans = () => post(form).filter((entry) => entry.includes('scan'));
      expect([scans(), list.dirty]).to.eql([['l[0].scan=/stored/0/old%20lease.txt', 'l[1].scan='], false]);
      await click(part(list, 'remove'));
      await click(action(rowsOf(list)[1], 'edit-detail'));
      await until(() => dialog() && part(dialog(), 'zone'));
      await drop(dialog(), text());
      await click(dialogButton('save'));
      await until(() => !dialog());
      await click(action(rowsOf(list)[1], 'edit-detail'));
      await until(() => dialog() && part(dialog(), 'zone'));
      await type(field(dialog(), 'Title'), 'Other');
      await click(dialogButton('save'));
      await until(() => !dialog());
      expect([scans(), new FormData(form).get('l[1].scan').size]).to.eql([
        ['l[0].scan=', 'l[1].scan=new.txt'],
        3,
      ]);
      form.requestSubmit();
      expect(form.enctype).to.equal('multipart/form-data');
    });

    it(`saves a batch to its src ${height}`, async () => {
      const server = startServer();
      const { list } = await showGrid(`mode="batch" src="${server.src}" footer-buttons="save" ${height}`);
      await click(part(list, 'remove'));
      await drop(rowsOf(list)[1], text());
      await click(action(list, 'save'));
      await until(() => names(list).join() === 'a new.txt');
      await idle(list);
      expect([await server.scanOf(1), await server.scanOf(2), list.dirty]).to.eql([
        null,
        '/stored/1/new.txt',
        false,
      ]);
    });
  }

  it('keeps a file whose row is scrolled away, and stops a submit for a wrong one', async () => {
    const many = Array.from({ length: 500 }, (_, id) => ({ id, title: 'a', scan: `/stored/0/${id}.txt` }));
    const { form, list } = await showGrid('mode="batch" name="l" post="changes" style="height: 300px"', {
      rows: many,
    });
    await drop(rowsOf(list)[0], text('a.exe'));
    document.activeElement.blur();
    list.scrollToRow(499);
    await until(() => names(list).at(-1) === 'a 499.txt');
    expect([post(form).filter((entry) => entry.includes('scan')), form.checkValidity()]).to.eql([
      ['l[0].scan=a.exe'],
      false,
    ]);
  });
});
