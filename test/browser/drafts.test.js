// Drafts of each kind of form. test/e2e/drafts.test.js follows them through real posts and page loads.
import { expect } from 'chai';
import { clearDrafts } from '../../src/index.ts';
import { columns, dialog, idle, inputsOf, startServer, table } from './support/crud.js';
import {
  draftKeys,
  draftName,
  kept,
  noticeOf,
  restore,
  showDrafted,
  storedText,
  useDrafts,
} from './support/drafts.js';
import { buttonOf, field } from './support/forms.js';
import {
  action,
  inputOf,
  messageOf,
  part,
  post,
  rowsOf,
  shown,
  takeErrors,
  until,
  violationsIn,
} from './support/page.js';
import { chooseFile, click, keys, press, type } from './support/user.js';

useDrafts();

const OFFER = /^You have unsaved changes from /;
const named = (scope, name) => scope.querySelector(`[name="${name}"]`);
const note = (text = '') => `<label>Note <input name="note" value="${text}"></label>`;

/** A list of `[id, name]` rows, as ASP.NET names them. */
const listOf = (
  rows,
  attributes = '',
) => `<mv-sortable-list name="Lines" aria-label="Lines" ${attributes}><ul>${rows
  .map(
    ([id, name], index) =>
      `<li><input type="hidden" name="Lines[${index}].Id" value="${id}"><input aria-label="Name" name="Lines[${index}].Name" value="${name}"></li>`,
  )
  .join('')}</ul>
  <template><li><input type="hidden" name="Id" value="0"><input aria-label="Name" name="Name"></li></template></mv-sortable-list>`;
const LINES = [
  [1, 'Tea'],
  [2, 'Jam'],
  [3, 'Oil'],
];

async function leaveNote(text = 'Call first', options = {}) {
  const { form } = await showDrafted(note(), options);
  await type(named(form, 'note'), text);
  await kept(text);
  return form;
}

describe('the offer of a draft', () => {
  it('is accessible, restores by keys as one undo step, and keeps the focus', async () => {
    const first = await showDrafted(note() + listOf(LINES));
    await type(named(first.form, 'note'), 'Call first');
    first.list.deleteRow(0);
    first.list.addRow({ Name: 'Rye' });
    await kept('Rye');

    const { form, list } = await showDrafted(note() + listOf(LINES));
    await until(() => OFFER.test(noticeOf(form)));
    expect(await violationsIn(form)).to.eql([]);
    action(form, 'restore-draft').focus();
    await press('Enter');
    expect([named(form, 'note').value, ...shown(list)]).to.eql(['Call first', 'Jam', 'Oil', 'Rye']);
    expect(document.activeElement).to.equal(part(form, 'draft'));
    expect(draftKeys()).to.have.length(1);

    list.undo();
    expect([named(form, 'note').value, ...shown(list), list.canUndo]).to.eql([
      '',
      'Tea',
      'Jam',
      'Oil',
      false,
    ]);
    await until(() => draftKeys().length === 0);
  });

  it('takes no room until there is something to say, and adds nothing to the post', async () => {
    const { form } = await showDrafted(note(), { attributes: 'style="display: grid; gap: 20px"' });
    expect(form.querySelector('label').getBoundingClientRect().top).to.equal(
      form.getBoundingClientRect().top,
    );
    expect(post(form)).to.eql(['note=']);
  });

  it('uses the page’s own buttons, and a double click discards only one of two drafts', async () => {
    await leaveNote('Older');
    await leaveNote('Newer');
    const own =
      '<button type="button" data-mv-action="discard-draft" hidden>Forget</button><button type="button" data-mv-action="restore-draft" hidden>Back</button>';
    const { form } = await showDrafted(note() + own);
    await until(() => !buttonOf(form, 'Forget').hidden);
    expect(form.querySelectorAll('button')).to.have.length(2);
    await click(buttonOf(form, 'Forget'), { count: 2 });
    await restore(form);
    expect([named(form, 'note').value, buttonOf(form, 'Back').hidden]).to.eql(['Older', true]);
  });

  it('stays if the user does not choose, and asks about what was typed meanwhile', async () => {
    await leaveNote();
    const { form } = await showDrafted(note());
    await type(named(form, 'note'), 'Since');
    await until(() => action(form, 'restore-draft'));
    await click(action(form, 'restore-draft'));
    await until(dialog);
    expect(await violationsIn(dialog())).to.eql([]);
    await press('Escape');
    await restore(form, { 'Note Yours Call first Theirs Since': 'theirs' });
    expect(named(form, 'note').value).to.equal('Since');
  });

  it('leaves out the draft of a form that is still open, until that is closed', async () => {
    const open = await leaveNote('First');
    const other = await leaveNote('Second', { beside: true });
    expect([draftKeys().length, noticeOf(open), noticeOf(other)]).to.eql([2, '', '']);
    open.remove();
    await showDrafted(note());
    expect(storedText()).to.include('First').and.include('Second');
  });

  it('names the changes that the form has no place for any more', async () => {
    const first = await showDrafted(note() + listOf(LINES));
    await type(named(first.form, 'note'), 'Call first');
    first.list.addRow({ Name: 'Rye' });
    await kept('Rye');
    const { form, list } = await showDrafted(listOf(LINES, 'operations="edit"'));
    await restore(form);
    expect(noticeOf(form)).to.include(
      'no place for these changes any more: note: Call first; Lines, Name: Rye.',
    );
    expect(list.dirty).to.equal(false);
  });
});

describe('what a draft holds', () => {
  it('no password, card, token, version, result or file, and it names the file', async () => {
    const markup = `${note()}<input type="password" name="a"><input name="b" autocomplete="cc-number">
      <input name="pay[card][number]"><input name="ApiToken"><div data-mv-draft="off"><input name="c"></div>
      <input type="hidden" name="RowVersion" value="v1"><input type="hidden" name="__RequestVerificationToken" value="t1">
      <input name="twice" data-mv-formula="units * 2"><input name="units" value="1"><input type="file" name="file">`;
    const first = await showDrafted(markup);
    for (const name of ['RowVersion', '__RequestVerificationToken']) named(first.form, name).value = 'secret';
    named(first.form, 'a').focus();
    named(first.form, 'a').type = 'text';
    for (const name of ['a', 'b', 'pay[card][number]', 'ApiToken', 'c']) {
      await type(named(first.form, name), 'secret');
    }
    await type(named(first.form, 'units'), '321');
    await until(() => named(first.form, 'twice').value === '642');
    await chooseFile(named(first.form, 'file'), 'package.json');
    await kept('package.json');
    expect(storedText()).not.to.match(/secret|"v1"|"t1"|"642"/);

    const { form } = await showDrafted(markup.replace('v1', 'v2'));
    await restore(form);
    expect(noticeOf(form)).to.include('Choose these files again: package.json.');
    await until(() => named(form, 'twice').value === '642');
    expect(post(form).filter((entry) => !entry.endsWith('='))).to.eql([
      'RowVersion=v2',
      '__RequestVerificationToken=t1',
      'twice=642',
      'units=321',
    ]);
    await chooseFile(named(form, 'file'), 'README.md');
    await until(() => !noticeOf(form).includes('Choose these files'));
  });

  it('text that cannot be read, as it was typed and marked', async () => {
    const items = `items='["Tea"]'`;
    const inputs = (
      prefix,
    ) => `<mv-text-box type="decimal"><input aria-label="Price" name="${prefix}Price" value="2.5"></mv-text-box>
      <mv-date-input><input aria-label="Due" name="${prefix}Due"></mv-date-input>
      <mv-autocomplete ${items}><input type="hidden" name="${prefix}Kind"><input aria-label="Kind"></mv-autocomplete>`;
    const markup = `<div lang="de">${inputs('')}<mv-sortable-list name="L"><ul><li><input type="hidden" name="L[0].Id" value="1">${inputs('L[0].')}</li></ul></mv-sortable-list></div>`;
    const texts = ['1,2,3', '31.02.2026', 'Cof', '3 Euro', 'bald', 'Mil'];
    const tagsOf = (form) => [...form.querySelectorAll('mv-text-box, mv-date-input, mv-autocomplete')];
    const first = await showDrafted(markup);
    for (const [index, tag] of tagsOf(first.form).entries()) await type(inputOf(tag), texts[index]);
    await kept('Mil');

    const { form } = await showDrafted(markup);
    await restore(form);
    expect(tagsOf(form).map((tag) => inputOf(tag).value)).to.eql(texts);
    expect(tagsOf(form).map((tag) => !tag.validity.valid && !!messageOf(tag))).to.eql(texts.map(() => true));
    await kept('Mil');
  });

  it('the texts of chips, and a dependent choice, without filling again', async () => {
    const tags = [
      { value: 7, display: 'Red, dark' },
      { value: 8, display: 'Blue' },
    ];
    const markup = `<mv-autocomplete multiple name="Tags" aria-label="Tags" debounce="0"></mv-autocomplete>
      <mv-autocomplete name="Product" aria-label="Product" fill="Price:price" items='[{"value":1,"display":"Tea","price":2}]'></mv-autocomplete>
      <input name="Price" aria-label="Price" value="9">
      <mv-select name="Country" aria-label="Country" items='["FR","IT"]' value="FR"></mv-select>
      <mv-select name="City" aria-label="City" depends-on="Country" items-parent-property="in" value="Nice"
        items='[{"value":"Nice","in":"FR"},{"value":"Pisa","in":"IT"},{"value":"Rome","in":"IT"}]' items-display-property="value"></mv-select>`;
    const searching = (items) => (_, form) =>
      (form.querySelector('[multiple]').items = (text) =>
        items.filter(({ display }) => display.includes(text)));
    const first = await showDrafted(markup, { prepare: searching(tags) });
    first.form.querySelector('mv-autocomplete').selectedItem = tags;
    await type(first.form.querySelector('[fill] input:not([type=hidden])'), 'Tea\t');
    await until(() => named(first.form, 'Price').value === '2');
    await type(named(first.form, 'Price'), '9\t');
    await press('End', 'Tab', 'End');
    await kept('Rome');
    const posted = post(first.form);

    const { form } = await showDrafted(markup, { prepare: searching([]) });
    await restore(form);
    expect(post(form)).to.eql(posted).and.include.members(['Price=9', 'City=Rome', 'Tags=8']);
    expect([...form.querySelectorAll('[data-mv-part=chip]')].map(({ textContent }) => textContent)).to.eql([
      'Red, dark',
      'Blue',
    ]);
  });

  it('the edits of a sleeping row, which comes back awake', async () => {
    const rows = Array.from({ length: 300 }, (_, index) => [index + 1, `Line ${index}`]);
    const first = await showDrafted(listOf(rows));
    await type(named(first.form, 'Lines[250].Name'), 'Far');
    await kept('Far');
    expect(storedText().length).to.be.below(500);
    scrollTo(0, 0);
    const { form, list } = await showDrafted(
      listOf([[999, 'New'], ...rows], 'post="changes" operations="edit"'),
    );
    await restore(form);
    expect(list.changes.updated).to.eql([{ Id: '251', Name: 'Far' }]);
    expect(post(form)).to.include('Lines[0].Name=Far');
  });

  it('a row that was moved to another list, which keeps its key and another user’s edit', async () => {
    const lists = (name) =>
      listOf(
        [
          [1, 'Tea'],
          [2, name],
        ],
        'group="g"',
      ) + listOf([[3, 'Oil']], 'group="g"').replaceAll('Lines', 'Done');
    const first = await showDrafted(lists('Jam'));
    first.form.querySelector('[name=Done]').moveRow(rowsOf(first.list)[1], 0);
    await kept('movedTo');
    const { form } = await showDrafted(lists('Marmalade'));
    await restore(form);
    expect(post(form)).to.include.members(['Done[0].Id=2', 'Done[0].Name=Marmalade', 'Done[1].Id=3']);
    expect(shown(form.querySelector('[name=Lines]'))).to.eql(['Tea']);
  });

  it('both users’ orders, to choose between', async () => {
    const first = await showDrafted(listOf(LINES));
    first.list.moveRow(0, 2);
    await kept('order');
    const { form, list } = await showDrafted(listOf(LINES.toReversed()));
    await restore(form, { 'Lines Yours Jam Oil Tea Theirs Oil Jam Tea': 'mine' });
    expect(shown(list)).to.eql(['Jam', 'Oil', 'Tea']);
  });

  it('a Django formset’s extra row, in that row', async () => {
    const markup = `<input type="hidden" name="f-TOTAL_FORMS" value="1"><input type="hidden" name="f-INITIAL_FORMS" value="0">
      <mv-sortable-list name="f" server="django"><ul><li><input type="hidden" name="f-0-id"><input aria-label="Name" name="f-0-name"></li></ul></mv-sortable-list>`;
    const first = await showDrafted(markup);
    await type(named(first.form, 'f-0-name'), 'Rye');
    await kept('Rye');
    const posted = post(first.form);
    const { form } = await showDrafted(markup);
    await restore(form);
    expect(post(form)).to.eql(posted);
  });

  it('the rows of a list of plain values', async () => {
    const values = (
      ...all
    ) => `<mv-sortable-list name="Sizes"><ul>${all.map((each, at) => `<li><input aria-label="Size" name="Sizes[${at}]" value="${each}"></li>`).join('')}</ul>
      <template><li><input aria-label="Size" name="Sizes[__prefix__]"></li></template></mv-sortable-list>`;
    const first = await showDrafted(values('S', 'M', 'L'));
    await type(named(first.form, 'Sizes[1]'), 'Medium');
    first.list.deleteRow(0);
    first.list.addRow('XL');
    await kept('XL');
    const { form, list } = await showDrafted(values('XS', 'S', 'M', 'L'));
    await restore(form);
    expect(shown(list)).to.eql(['XS', 'Medium', 'L', 'XL']);
  });
});

describe('the draft of a grid on data', () => {
  const amount = { field: 'amount', type: 'decimal', formula: 'price * 2' };
  const rowsUpTo = (length) =>
    Array.from({ length }, (_, index) => ({
      id: index + 1,
      name: `Row ${index + 1}`,
      price: 1,
      amount: 2,
      version: 1,
    }));

  for (const [view, length, attributes] of [
    ['all its rows', 5, ''],
    ['virtual scrolling', 20_000, 'style="height: 300px"'],
  ]) {
    it(`merges by key with ${view}, and keeps the data’s types`, async () => {
      const open = (rows) =>
        showDrafted(`<mv-grid name="rows" mode="batch" caption="Rows" ${attributes}></mv-grid>`, {
          prepare: (grid) => Object.assign(grid, { columns: [...columns, amount], rows }),
        });
      const first = await open(rowsUpTo(length));
      await until(() => first.list.querySelector('mv-text-box:defined'));
      await type(inputsOf(rowsOf(first.list)[0])[1], '3.5');
      await type(inputsOf(rowsOf(first.list)[1])[0], 'Mine');
      await type(inputsOf(rowsOf(first.list)[2])[0], 'Kept');
      first.list.deleteRow(3);
      first.list.addRow({ name: 'Added', price: 4 });
      await kept('Added');

      const theirs = rowsUpTo(length)
        .filter(({ id }) => id !== 3)
        .toReversed();
      Object.assign(theirs.at(-1), { name: 'Renamed', version: 2 });
      Object.assign(theirs.at(-2), { name: 'Theirs' });
      const { form, list } = await open(theirs);
      await restore(form, {
        [`Rows, row ${(length - 2).toLocaleString('en')}, Name Yours Mine Theirs Theirs`]: 'mine',
        'Rows Yours Name: Kept, Price: 1 Theirs (deleted)': 'mine',
      });
      await until(() => list.changes.inserted.every((row) => row.amount));
      const { deleted, inserted, updated } = list.changes;
      expect(updated).to.eql([
        { id: 2, name: 'Mine', price: 1, amount: 2, version: 1 },
        { id: 1, name: 'Renamed', price: 3.5, amount: 7, version: 2 },
      ]);
      expect(inserted).to.have.deep.members([
        { name: 'Added', price: 4, amount: 8 },
        { name: 'Kept', price: 1, amount: 2 },
      ]);
      expect(deleted.map(({ id }) => id)).to.eql([4]);
    });
  }

  it('waits for a server’s rows, restores each page when it is shown, and ends with the save', async () => {
    const server = startServer();
    const open = () =>
      showDrafted('', {
        tag: 'mv-grid',
        attributes: `mode="batch" src="${server.src}" page-size="2" footer-buttons="save"`,
        prepare: (grid) => Object.assign(grid, { columns }),
      });
    const turnPage = async (grid) => {
      await click(grid.querySelector('[data-mv-page=next]'));
      await idle(grid);
    };
    const before = await server.names();
    const { list: first } = await open();
    await until(() => rowsOf(first).length === 2);
    await type(inputsOf(rowsOf(first)[0])[0], 'One');
    await turnPage(first);
    await type(inputsOf(rowsOf(first).find((row) => inputsOf(row)[0].value === before[3]))[0], 'Four');
    await kept('Four');

    const { list: grid } = await open();
    await restore(grid);
    expect(noticeOf(grid)).to.include('on other pages');
    expect(table(grid)[0]).to.include('[One]');
    await turnPage(grid);
    await click(action(grid, 'restore-draft'));
    await click(action(grid, 'save'));
    await until(() => draftKeys().length === 0);
    expect(await server.names()).to.eql(before.with(0, 'One').with(3, 'Four'));
  });
});

describe('the draft of an <mv-form>', () => {
  const line = [{ field: 'id', type: 'integer', hidden: true }, { field: 'name' }];
  const schema = {
    version: 1,
    fields: [
      {
        section: 'Main',
        tab: true,
        fields: [
          { field: 'code' },
          { field: 'login', editor: 'password' },
          { field: 'lines', type: 'list', fields: line },
        ],
      },
      {
        section: 'More',
        tab: true,
        fields: [{ field: 'address', type: 'group', fields: [{ field: 'city' }] }],
      },
    ],
  };
  const record = { code: 'A', login: '', address: { city: 'Lyon' }, lines: [{ id: 1, name: 'Tea' }] };

  it('restores its lists and closed tabs, where it posts with a page’s form', async () => {
    const open = (value) =>
      showDrafted('<mv-form name="order"></mv-form>', {
        prepare: (form) => Object.assign(form, { schema, value }),
      });
    const { list: first } = await open(record);
    first.edits = { address: { city: 'Nice' }, lines: [...record.lines, { name: 'Jam' }] };
    await first.updateComplete;
    await type(field(first, 'Login'), 'secret');
    await kept('Jam');
    expect(storedText()).not.to.include('secret');

    const { form, list } = await open({ ...record, code: 'B', lines: [{ id: 1, name: 'Green tea' }] });
    await restore(form);
    const { address, code, lines } = list.value;
    expect([code, address.city, ...lines.map(({ name }) => name)]).to.eql(['B', 'Nice', 'Green tea', 'Jam']);
  });

  const openAt = async (server) => {
    const { form } = await showDrafted('', {
      tag: 'mv-form',
      attributes: `src="${server.src}/1" schema-url="${server.src}/$definition"`,
    });
    await until(() => form.querySelector('mv-grid [data-mv-row]'));
    return form;
  };

  it('at a URL is merged onto the loaded record, and ends with the save', async () => {
    const server = startServer('orders');
    await type(field(await openAt(server), 'City'), 'Nice');
    await kept('Nice');
    await server.update(1, { discount: 6 });
    const form = await openAt(server);
    await restore(form);
    expect(await form.save()).to.equal(true);
    await until(() => draftKeys().length === 0 && noticeOf(form) === '');
    expect(await server.row(1)).to.nested.include({ 'address.city': 'Nice', discount: 6 });
  });

  it('at a URL is not offered where a save was stored, and its reply lost', async () => {
    const server = startServer('orders');
    const first = await openAt(server);
    const [stored] = first.value.lines;
    first.querySelector('mv-grid').addRow({ ...stored, id: undefined, quantity: 77 });
    await server.fail({ PUT: { status: 504, after: true } });
    expect(await first.save()).to.equal(false);
    await kept('77');
    await server.fail();
    const form = await openAt(server);
    await until(() => draftKeys().length === 0);
    expect([noticeOf(form), form.value.lines.filter(({ quantity }) => quantity === 77).length]).to.eql([
      '',
      1,
    ]);
  });
});

describe('the storage of drafts', () => {
  const rewrite = (change) => {
    const [key] = draftKeys();
    localStorage[key] = JSON.stringify({ ...JSON.parse(localStorage[key]), ...change });
  };
  /** Shows the form again beside a later draft. Once that is offered, the earlier one has been looked at. */
  async function offeredBefore(spoil) {
    (await leaveNote('Spoilt')).remove();
    spoil();
    await leaveNote('Sound');
    const { form } = await showDrafted(note());
    await restore(form);
    expect([named(form, 'note').value, action(form, 'restore-draft')]).to.eql(['Sound', null]);
  }

  it('keeps a draft for a week, or as long as the form says', async () => {
    for (const [attributes, days] of [
      ['', 7],
      ['data-mv-draft-days="0.5"', 0.5],
    ]) {
      await leaveNote('Call', { attributes });
      const { expires, time, version } = JSON.parse(storedText());
      expect([version, (expires - time) / 86_400_000]).to.eql([1, days]);
      clearDrafts(draftName());
    }
    await offeredBefore(() => rewrite({ expires: Date.now() - 1 }));
  });

  it('leaves a draft of another version alone', async () => {
    await offeredBefore(() => rewrite({ version: 2 }));
    expect(storedText()).to.include('Spoilt');
  });

  it('drops a damaged draft, and reports it', async () => {
    await offeredBefore(() => rewrite({ changes: { edits: null } }));
    expect(takeErrors().join()).to.include('cannot be read, and is dropped');
    expect(storedText()).not.to.include('Spoilt');
  });

  it('is cleared by name at sign-out, and an open form does not put its draft back', async () => {
    await leaveNote('Left');
    const form = await leaveNote('Open');
    await until(() => OFFER.test(noticeOf(form)));
    clearDrafts(`${draftName()}-other`);
    expect(draftKeys()).to.have.length(2);
    clearDrafts(draftName());
    await click(named(form, 'note'));
    dispatchEvent(new Event('visibilitychange'));
    expect([draftKeys(), noticeOf(form)]).to.eql([[], '']);
  });

  it('costs only the draft when it is full, with a notice', async () => {
    const form = await leaveNote('Call');
    const { setItem } = Storage.prototype;
    Storage.prototype.setItem = () => {
      throw new DOMException('Full', 'QuotaExceededError');
    };
    try {
      await keys(' me');
      await until(() => noticeOf(form) === 'This browser cannot keep a draft of your changes.');
    } finally {
      Storage.prototype.setItem = setItem;
    }
    expect([post(form), draftKeys()]).to.eql([['note=Call me'], []]);
    await keys('!');
    await kept('Call me!');
    expect(noticeOf(form)).to.equal('');
  });

  it('reports attributes that it cannot honour', async () => {
    const { form } = await showDrafted(note(), {
      attributes: 'data-mv-draft-days="never" data-mv-conflict="False"',
    });
    form.insertAdjacentHTML('afterend', '<div data-mv-draft="a"></div><form data-mv-conflict></form>');
    const errors = [];
    await until(() => errors.push(...takeErrors()) === 3);
    expect(errors.join()).to.match(/must be a number above 0.*belongs on a <form>.*needs data-mv-draft/);
    expect(noticeOf(form)).to.equal('');
  });
});
