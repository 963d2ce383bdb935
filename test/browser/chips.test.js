import { expect } from 'chai';
import { dialog, dialogButton } from './support/crud.js';
import { field, showForm } from './support/forms.js';
import { heldItems, itemsServer } from './support/items.js';
import { lines } from './support/markup.js';
import { action, part, post, rowsOf, show, takeErrors, until, violationsIn } from './support/page.js';
import { cellOf, paste } from './support/sheet.js';
import { click, keys, press, type } from './support/user.js';

const items = `items='["Tea","Jam","Oil","Rye","Salt, coarse"]'`;
const chips = (scope) =>
  [...scope.querySelectorAll('[data-mv-part=chip]')].map(({ textContent }) => textContent);
const options = (scope) => [...scope.querySelectorAll('[role=option]')].map(({ textContent }) => textContent);
const entryOf = (scope) => scope.querySelector('mv-autocomplete > input:not([type=hidden])');
const showing = (scope, ...texts) => until(() => chips(scope).join('|') === texts.join('|'));

async function start(attributes = `${items} value="Tea Jam"`, settings = {}, content = '') {
  const { form } = await show(
    `<button id="save">Save</button><mv-autocomplete multiple name="tags" aria-label="Tags" ${attributes}>${content}</mv-autocomplete>`,
    settings,
  );
  await until(() => part(form, 'chips'));
  return { form, tag: form.querySelector('mv-autocomplete'), input: entryOf(form) };
}

async function pick(scope, text) {
  await type(entryOf(scope), text);
  await until(() => options(scope).length > 0 && !scope.querySelector('[data-mv-part=state]'));
  await press('ArrowDown', 'Enter');
}

describe('a multiple autocomplete', () => {
  for (const [server, chosen, emptied] of [
    ['aspnet', 'tags=Tea,tags=Jam', 'tagsCount=0'],
    ['spring', 'tags=Tea,tags=Jam', '_tags=on'],
    ['php', 'tags[]=Tea,tags[]=Jam', 'tags_count=0'],
    ['express', 'tags[]=Tea,tags[]=Jam', 'tags_count=0'],
    ['rails', 'tags[]=Tea,tags[]=Jam', 'tags[]='],
    ['django', 'tags=Tea,tags=Jam', ''],
    ['symfony', 'tags[]=Tea,tags[]=Jam', ''],
  ]) {
    it(`posts as ${server} expects, also when emptied`, async () => {
      const { form } = await start(undefined, { server });
      expect(post(form).join()).to.equal(chosen);
      await click(part(form, 'remove'));
      await click(part(form, 'remove'));
      expect(post(form).join()).to.equal(emptied);
    });
  }

  it('searches thousands of items, leaves out the chosen ones, and tells the page once', async () => {
    const { form, tag, input } = await start('');
    tag.items = Array.from({ length: 5000 }, (_, id) => ({ id, name: `Tag ${id}` }));
    const events = [];
    for (const type of ['input', 'change', 'mv-change']) form.addEventListener(type, () => events.push(type));
    await pick(form, 'g 499');
    await type(input, 'g 499');
    expect([options(form).length, options(form)[0]]).to.eql([10, 'Tag 4990']);
    expect([tag.value, tag.selectedItem, events]).to.eql([
      ['499'],
      [{ id: 499, name: 'Tag 499' }],
      ['input', 'change', 'mv-change'],
    ]);
  });

  it('takes its value, and its selectedItem, from a script', async () => {
    const { form, tag } = await start();
    tag.value = ['Oil', 'Tea'];
    expect([chips(form), post(form)]).to.eql([
      ['Oil', 'Tea'],
      ['tags=Oil', 'tags=Tea'],
    ]);
    tag.selectedItem = [{ id: 5, name: '<b>Five' }];
    expect([chips(form), post(form), tag.displayValue]).to.eql([['<b>Five'], ['tags=5'], '<b>Five']);
  });

  it('is worked by keys alone, and speaks', async () => {
    const { form, input } = await start(`${items} value="Tea Jam Oil"`);
    const focused = () => document.activeElement.ariaLabel;
    form.querySelector('#save').focus();
    await press('Tab');
    expect([
      document.activeElement === input,
      document.getElementById(input.getAttribute('aria-describedby')).textContent,
    ]).to.eql([true, 'Chosen: Tea, Jam, Oil']);
    await press('Backspace');
    expect([focused(), chips(form).length]).to.eql(['Remove Oil', 3]);
    expect(await violationsIn(form)).to.eql([]);
    await press('ArrowLeft', 'Delete');
    expect([focused(), chips(form), part(form, 'news').textContent]).to.eql([
      'Remove Oil',
      ['Tea', 'Oil'],
      'Jam removed',
    ]);
    await keys('rye\n');
    await showing(form, 'Tea', 'Oil', 'Rye');
    expect([part(form, 'news').textContent, form.submits]).to.eql(['Rye added', 0]);
    await press('Enter');
    expect(form.submits).to.equal(1);
  });

  it('removes one chip for a double click', async () => {
    const { form } = await start();
    await click(part(form, 'remove'), { count: 2 });
    expect(chips(form)).to.eql(['Jam']);
  });

  it('takes free text at a comma, at Enter and when it is left, and prefers an item', async () => {
    const { form, input } = await start(`${items} free-text`);
    await type(input, 'new,tea\nnew\nlast');
    await click(form.querySelector('#save'));
    await until(() => form.submits === 1);
    expect(post(form)).to.eql(['tags=new', 'tags=Tea', 'tags=last']);
  });

  it('reads a pasted list, and keeps the names that it does not know', async () => {
    const { form, input } = await start();
    input.focus();
    await paste('oil; Nuts, tea,RYE, Figs');
    await showing(form, 'Tea', 'Jam', 'Oil', 'Rye');
    expect([input.value, form.checkValidity()]).to.eql(['Nuts, Figs', false]);
  });

  it('reads a pasted name, or a column of them, with commas', async () => {
    for (const [text, expected] of [
      ['Salt, coarse', ['Salt, coarse']],
      ['Salt, coarse\nOil\n', ['Salt, coarse', 'Oil']],
    ]) {
      const { form, input } = await start(items);
      input.focus();
      await paste(text);
      await showing(form, ...expected);
    }
  });

  it('refuses to look up more than 200 pasted names', async () => {
    const { base, queries } = itemsServer();
    const { form, input } = await start(`items-url="${base}/products?q=_zzz_"`);
    input.focus();
    await paste(Array.from({ length: 201 }, (_, index) => index).join());
    expect([part(form, 'message').textContent, await queries()]).to.eql([
      'Paste at most 200 items at once.',
      [],
    ]);
  });

  it('keeps the order of names whose replies are late, and holds a save for them', async () => {
    const { form, tag, input } = await start('free-text');
    const source = heldItems((query) => (query === 'tea' ? [{ id: 4, name: 'Tea' }] : []));
    tag.items = source.items;
    await type(input, 'tea\nnew\n\n');
    await source.answer('new');
    expect([chips(form), form.submits]).to.eql([[], 0]);
    await source.answer('tea');
    await until(() => form.submits === 1);
    expect(post(form)).to.eql(['tags=4', 'tags=new']);
  });

  it('does not take a name for free text when its search has failed', async () => {
    const { form, input } = await start(
      `free-text items-url="${itemsServer().base}/products?q=_zzz_&fail=99"`,
    );
    await type(input, 'tea\t');
    await until(() => part(form, 'message')?.textContent.startsWith('Choose') && input.value === 'tea');
    expect(takeErrors().join()).to.contain('could not be loaded');
    expect([chips(form), form.checkValidity()]).to.eql([[], false]);
  });

  it('offers the options that a server has rendered, where it has no other items', async () => {
    const select =
      '<select multiple><option value="1">Tea</option><option value="2" selected>Jam</option></select>';
    const { form } = await start('', {}, select);
    await pick(form, 't');
    expect([chips(form), post(form)]).to.eql([
      ['Jam', 'Tea'],
      ['tags=2', 'tags=1'],
    ]);
  });

  it('needs a chip when it is required, and has no buttons when it is read-only', async () => {
    const { form, tag, input } = await start(`${items} required`);
    expect([form.reportValidity(), document.activeElement === input, input.ariaInvalid]).to.eql([
      false,
      true,
      'true',
    ]);
    await pick(form, 't');
    expect([form.checkValidity(), input.ariaInvalid]).to.eql([true, null]);
    tag.readonly = true;
    await until(() => input.readOnly && part(form, 'remove').hidden);
  });

  it('is undone in a row, with its texts and in its order', async () => {
    const extra = (name) =>
      `<mv-autocomplete multiple items-url="${itemsServer().base}/products?q=_zzz_"><select multiple name="${name('Tags')}"><option value="4" selected>Tea</option><option value="1" selected>Chai</option></select></mv-autocomplete>`;
    const { form, list } = await show(lines({ names: ['a'], attributes: 'undo-edits', extra }));
    await showing(form, 'Tea', 'Chai');
    const rendered = post(form);
    await click(part(form, 'remove'));
    await pick(form, 'chang');
    expect(list.changes.updated[0].Tags).to.eql(['1', '2']);
    while (list.undo());
    await showing(form, 'Tea', 'Chai');
    expect([post(form), list.dirty]).to.eql([rendered, false]);
  });
});

describe('a multiple column with a search URL', () => {
  const column = () => ({
    field: 'tagIds',
    label: 'Tags',
    type: 'integer',
    multiple: true,
    displayField: 'tags',
    itemsUrl: `${itemsServer().base}/products?q=_zzz_`,
  });
  const row = { id: 1, tagIds: [4, 1], tags: ['Tea', 'Chai'] };
  const edited = { id: 1, tagIds: [1, 2], tags: ['Chai', 'Chang'] };
  const showGrid = (attributes, rows = [row]) =>
    show(`<mv-grid ${attributes}></mv-grid>`, {
      server: 'php',
      prepare: (grid) => Object.assign(grid, { columns: [column()], rows }),
    });
  async function edit(scope) {
    await showing(scope, 'Tea', 'Chai');
    await click(part(scope, 'remove'));
    await pick(scope, 'chang');
  }

  for (const attributes of ['', 'style="height: 300px"']) {
    it(`is edited, posted and undone in a batch ${attributes}`, async () => {
      const { form, list } = await showGrid(`mode="batch" name="l" undo-edits ${attributes}`);
      await showing(list, 'Tea', 'Chai');
      const rendered = post(form);
      expect([list.dirty, rendered.filter((entry) => entry.includes('tagIds'))]).to.eql([
        false,
        ['l[0][tagIds][]=4', 'l[0][tagIds][]=1'],
      ]);
      await edit(list);
      expect(list.rows).to.eql([edited]);
      expect(await violationsIn(form)).to.eql([]);
      while (list.undo());
      await showing(list, 'Tea', 'Chai');
      expect([list.dirty, post(form)]).to.eql([false, rendered]);
    });
  }

  it('shows each row’s own chips after scrolling', async () => {
    const rows = Array.from({ length: 500 }, (_, id) => ({
      id,
      tagIds: [id + 1, id],
      tags: [`T${id + 1}`, `T${id}`],
    }));
    const { list } = await showGrid('mode="batch" style="height: 300px"', rows);
    await until(() => chips(list).length > 0);
    list.scrollToRow(499);
    await until(() => chips(rowsOf(list).at(-1)).join() === 'T500,T499');
    expect(list.dirty).to.equal(false);
  });

  it('is edited in an open row and in a detail dialog, and shown as text', async () => {
    const { list } = await showGrid('mode="immediate" row-buttons="edit edit-detail"', [
      row,
      { ...row, id: 2 },
    ]);
    await click(action(rowsOf(list)[0], 'edit'));
    await until(() => document.activeElement === entryOf(list));
    await edit(list);
    await click(action(list, 'save'));
    await click(action(rowsOf(list)[1], 'edit-detail'));
    await until(dialog);
    await edit(dialog());
    await click(dialogButton('save'));
    await until(() => !dialog());
    expect([list.rows, rowsOf(list)[0].cells[0].textContent]).to.eql([
      [edited, { ...edited, id: 2 }],
      'Chai, Chang',
    ]);
  });

  it('takes a pasted cell, and is typed into, in a spreadsheet', async () => {
    const { list } = await showGrid('mode="batch" spreadsheet');
    await until(() => list.querySelector('td[tabindex]'));
    await click(cellOf(list, 0, 0), { x: 0.9 });
    await paste('Chai, chang');
    await showing(list, 'Chai', 'Chang');
    expect(list.rows).to.eql([edited]);
    await press('Enter');
    expect(document.activeElement === entryOf(list)).to.equal(true);
    await keys('teapot\n');
    await showing(list, 'Chai', 'Chang', 'Teapot');
    await press('Shift+Tab');
    expect(document.activeElement.closest('mv-autocomplete')).to.equal(null);
  });

  it('is a form’s field, which the model validates', async () => {
    const { form } = await showForm({
      schema: { version: 1, fields: [{ ...column(), max: 2 }] },
      value: row,
    });
    await edit(form);
    expect([form.value, await form.validate(), await violationsIn(form)]).to.eql([edited, true, []]);
    await click(field(form, 'Tags').labels[0]);
    await keys('tea\n');
    await showing(form, 'Chai', 'Chang', 'Tea');
    expect([await form.validate(), entryOf(form).ariaInvalid]).to.eql([false, 'true']);
  });
});
