// The main tasks with the keyboard alone, and what a screen reader says during them.
import { expect } from 'chai';
import { unzipSync } from 'fflate';
import { startFormulas } from '../../src/components/rows/formulas/index.ts';
import { dialog, dialogButton, startServer } from './support/crud.js';
import { kept, showDrafted, useDrafts } from './support/drafts.js';
import { Book, setting, startImport, summary } from './support/files.js';
import { eventually } from './support/modes.js';
import { action, inputOf, part, post, rowsOf, show, shown, until } from './support/page.js';
import { hear, readOn, reread, startReader, tabTo } from './support/screen-reader.js';
import { invoices, line, modes, outline, showScreen } from './support/screens.js';
import { keys, press } from './support/user.js';

useDrafts();
before(() => startFormulas(document));
afterEach(() => delete HTMLAnchorElement.prototype.click);

async function activate(element, key = 'Enter') {
  await tabTo(element);
  await press(key);
}

describe('an order', () => {
  async function showOrder() {
    const row = (name, product = '', quantity = '') => `<tr>
      <td><input name="${name('Product')}" value="${product}" required></td>
      <td><mv-text-box type="integer" min="1"><input name="${name('Quantity')}" value="${quantity}"></mv-text-box></td>
      <td data-mv-field="Amount" data-mv-formula="Quantity * 2" data-mv-type="integer"></td></tr>`;
    const rows = ['Tea', 'Jam'].map((text, at) => row((field) => `Lines[${at}].${field}`, text, at + 1));
    const shownOrder = await show(`
      <mv-grid mode="batch" name="Lines" caption="Lines" row-buttons="duplicate delete" footer-buttons="add undo" row-dragging>
        <table>
          <thead><tr><th data-mv-field="Product">Product</th><th data-mv-field="Quantity">Quantity</th><th>Amount</th></tr></thead>
          <tbody>${rows.join('')}</tbody>
        </table>
        <template>${row((field) => field)}</template>
      </mv-grid>
      <p>Total: <output data-mv-formula="sum(Lines.Amount)"></output></p>
      <button id="save">Save</button>`);
    await until(() => shownOrder.form.querySelector('output').value === '6');
    await startReader();
    return shownOrder;
  }

  it('gets a new line, which is edited, and says its new total', async () => {
    const { list } = await showOrder();
    await activate(action(list, 'add'));
    await hear('textbox, Product, required', 'polite: Row added at position 3 of 3.');
    await keys('Oil\t');
    await hear('textbox, Quantity');
    await keys('4\t');
    await hear('polite: 14');
  });

  it('has a line deleted, and that is undone', async () => {
    const { list } = await showOrder();
    await activate(action(list, 'delete'));
    await hear('polite: Row deleted.', 'polite: 4');
    expect(document.activeElement).to.equal(action(list, 'delete'));
    await press('Control+z');
    await hear('polite: Undone.', 'polite: 6', 'textbox, Product, Tea, required');
    expect(shown(list)).to.eql(['Tea', 'Jam']);
  });

  it('has a line moved, and one duplicated', async () => {
    const { list } = await showOrder();
    await activate(list.querySelector('[data-mv-handle]'), 'ArrowDown');
    await hear(
      'button, Reorder, Drag, or press the arrow keys, to move this row.',
      'polite: Row moved to position 2 of 2.',
    );
    await activate(action(rowsOf(list)[1], 'duplicate'));
    await hear('textbox, Product, Tea, required', 'polite: Row added at position 3 of 3.');
    expect(shown(list)).to.eql(['Jam', 'Tea', 'Tea']);
  });

  it('says why a value is invalid', async () => {
    const { form, list } = await showOrder();
    await tabTo(inputOf(list.querySelector('mv-text-box')));
    await keys('0\t');
    await activate(form.querySelector('#save'));
    await hear('textbox, Quantity, 0, Enter 1 or more., invalid');
    expect(form.submits).to.equal(0);
  });
});

// It comes first, since the chips' code is loaded only once.
it('the input of a multiple autocomplete has its label before the chips have loaded', async () => {
  let seen;
  await show(
    '<label for="tags">Tags</label><mv-autocomplete id="tags" multiple name="t" items="[]"></mv-autocomplete>',
    {
      prepare: (_, form) => {
        const tag = form.querySelector('mv-autocomplete');
        seen = tag.updateComplete.then(() => [part(tag, 'chips'), tag.querySelector('input').ariaLabel]);
      },
    },
  );
  expect(await seen).to.eql([null, 'Tags']);
});

describe('a lookup', () => {
  const items = `items='${JSON.stringify(['Tea', 'Teapot', 'Jam'].map((name, at) => ({ id: at + 1, name })))}'`;
  async function showLookup(markup) {
    const { form } = await show(markup);
    await until(() => form.querySelector('[role=combobox]'));
    await startReader();
    await tabTo(form.querySelector('[role=combobox]'));
    return form;
  }

  it('says how many items it has found, and which is chosen', async () => {
    const form = await showLookup(
      `<label>Product <mv-autocomplete name="p" ${items}></mv-autocomplete></label>`,
    );
    await hear('combobox, Product, has popup listbox, not expanded, autocomplete in list');
    await keys('te');
    await hear('polite: 2 results');
    await press('ArrowDown', 'ArrowDown');
    await reread(/active descendant Teapot/);
    await press('Enter');
    await reread(/^combobox, Product, Teapot, .*not expanded/);
    expect(post(form)).to.eql(['p=2']);
  });

  it('says which chip is added and removed', async () => {
    const form = await showLookup(
      `<label>Tags <mv-autocomplete multiple name="t" value="3" ${items}></mv-autocomplete></label>`,
    );
    await hear(/^combobox, Tags, Chosen: Jam, /);
    await keys('te');
    await hear('polite: 2 results');
    await press('ArrowDown', 'Enter');
    await hear('polite: Tea added');
    await press('ArrowLeft', 'ArrowLeft');
    await hear('button, Remove Tea', 'button, Remove Jam');
    await press('Delete');
    await hear('polite: Jam removed', 'button, Remove Tea');
    expect(post(form)).to.contain('t=1').and.not.contain('t=3');
  });

  it('creates an item in a dialog, and has the focus again', async () => {
    const { src } = startServer();
    const form = await showLookup(
      `<label>Product <mv-autocomplete name="p" items-url="${src}?search=_zzz_" items-display-property="name" create-dialog="new"></mv-autocomplete></label>`,
    );
    form.insertAdjacentHTML(
      'afterend',
      `<mv-dialog id="new" heading="New product"><mv-form src="${src}" mode="create" schema-url="${src}/$definition"></mv-form></mv-dialog>`,
    );
    await keys('Rye');
    await until(() => form.querySelector('[role=option]'));
    await hear('polite: 1 result');
    await press('ArrowUp', 'Enter');
    await until(() => dialog()?.contains(document.activeElement) && document.activeElement.value === 'Rye');
    await hear(/^textbox, Name, /);
    await press('Enter');
    await until(() => post(form).includes('p=8'));
    await hear('polite: Saved.', /^combobox, Product, Rye, /);
  });
});

it('a file is chosen and removed', async () => {
  const { form } = await show(
    '<label>Scan <mv-file-input><input type="file" name="scan"></mv-file-input></label>',
  );
  await until(() => part(form, 'zone'));
  await startReader();
  await tabTo(inputOf(form));
  await hear(/^Scan/);
  const transfer = new DataTransfer();
  transfer.items.add(new File(['x'], 'lease.txt'));
  // The picker itself belongs to the system.
  inputOf(form).files = transfer.files;
  inputOf(form).dispatchEvent(new Event('change', { bubbles: true }));
  await until(() => part(form, 'remove'));
  await reread(/lease.txt/);
  await activate(part(form, 'remove'));
  await hear('button, Remove lease.txt');
  expect([post(form), document.activeElement]).to.eql([['scan='], inputOf(form)]);
});

describe('a draft', () => {
  const note = (text) => `<label>Note <input name="note" value="${text}"></label>`;
  async function comeBack(text) {
    const first = await showDrafted(note('Call'));
    await tabTo(inputOf(first.form));
    await keys('Write');
    await kept('Write');
    await startReader();
    const { form } = await showDrafted(note(text));
    await hear(/^polite: You have unsaved changes from /);
    await activate(action(form, 'restore-draft'));
    return form;
  }

  it('is offered and restored', async () => {
    const form = await comeBack('Call');
    await hear('button, Restore', 'polite: Your changes are restored, and not saved yet.');
    expect(post(form)).to.eql(['note=Write']);
  });

  it('asks about a field that someone else has changed', async () => {
    const form = await comeBack('Visit');
    await until(dialog);
    await activate(inputOf(dialog()), 'ArrowDown');
    await hear('radio, Yours Write, checked, position 1, set size 2', /^radio, .*Visit/);
    await activate(dialogButton('save'));
    await hear(/^polite: Your changes are restored/);
    expect(post(form)).to.eql(['note=Visit']);
  });
});

describe('a list screen', () => {
  async function showList(attributes, options) {
    const screen = await showScreen(modes['on a server'], `caption="Invoices" ${attributes}`, {
      rows: invoices(4),
      ...options,
    });
    await startReader();
    return screen;
  }

  it('is sorted, and filtered in its filter row', async () => {
    const { grid } = await showList('queries="sort filter" filter-row', { ready: 'thead input' });
    await activate(part(grid, 'sort'));
    await hear(/^button, Sort by Name/, 'polite: Sorted by Name, ascending. 4 rows.');
    await press('Enter');
    await hear('polite: Sorted by Name, descending. 4 rows.');
    await tabTo(grid.querySelector('thead input'));
    await keys('N3\n');
    await hear('searchbox, Filter by Name', 'polite: 1 row.');
    expect(outline(grid)).to.eql(['N3']);
  });

  it('has a row edited and saved', async () => {
    const { grid, server } = await showList('row-buttons="edit"');
    await activate(action(grid, 'edit'));
    await hear('textbox, Name, N1, required');
    await keys('Rent\n');
    await hear('polite: Saving…', 'polite: Saved.', 'button, Edit');
    expect((await server.row(1)).name).to.equal('Rent');
  });

  it('has rows selected, edited together and deleted', async () => {
    const { grid, server } = await showList(
      'selection="multiple" header-buttons="edit-selected delete-selected"',
      { ready: 'tbody [type=checkbox]' },
    );
    await activate(inputOf(line(grid, 'N1')), 'Space');
    await hear(/^checkbox, Select N1, Peru/, 'polite: 1 selected');
    await activate(inputOf(line(grid, 'N2')), 'Space');
    await hear('polite: 2 selected');
    await activate(action(grid, 'edit-selected'));
    await until(() => dialog()?.querySelector('[name=country]'));
    await hear('checkbox, Change Name, not checked');
    await tabTo(dialog().querySelector('[name=country]'));
    await keys('Cuba\n');
    await hear('polite: 2 of 2 done.', 'button, Edit selected');
    expect((await server.rows()).map(({ country }) => country)).to.eql(['Cuba', 'Cuba', null, 'Peru']);
    await activate(action(grid, 'delete-selected'));
    await until(dialog);
    await activate(dialogButton('yes'));
    await until(() => outline(grid).length === 2);
    await hear('polite: 2 of 2 done.');
    expect(await server.names()).to.eql(['N3', 'N4']);
    expect(grid.contains(document.activeElement)).to.equal(true);
  });

  for (const [kind, attributes, name] of [
    ['group', 'group-rows="country"', 'Country: '],
    ['tree node', 'parent-field="parentId"', 'N1'],
  ]) {
    it(`has a ${kind} expanded`, async () => {
      const { grid } = await showList(attributes, { ready: '[data-mv-action=expand]' });
      await tabTo(grid.querySelector('tbody tr'));
      await hear(new RegExp(`^row, ${name}.*, not expanded, level 1, position 1, `));
      await press('ArrowRight');
      await until(() => line(grid, 'N3'));
      await reread(new RegExp(`^row, ${name}.*, expanded, level 1, `));
      await press('ArrowDown');
      await hear(/^row, N3 .*, level 2, position 1, /);
    });
  }

  it('has a detail row opened', async () => {
    const { grid } = await showList('', {
      ready: '[data-mv-action=expand]',
      content: '<template data-mv-expand><a href="#history">History</a></template>',
    });
    await activate(action(grid, 'expand'));
    await hear('button, Details of N1, Peru, not expanded');
    await until(() => grid.querySelector('a'));
    await reread(/^button, Details of N1, Peru, .*(?<!not )expanded/);
    await tabTo(grid.querySelector('a'));
    await hear('link, History');
  });

  it('is exported to Excel, and the import is reviewed', async () => {
    const { grid, server } = await showList('header-buttons="export-xlsx import"');
    const downloads = [];
    HTMLAnchorElement.prototype.click = function () {
      downloads.push(this.href);
    };
    await activate(action(grid, 'export-xlsx'));
    await until(() => downloads.length > 0);
    const book = new Book(unzipSync(new Uint8Array(await (await fetch(downloads[0])).arrayBuffer())))
      .set({ B2: 'Cuba' })
      .deleteRow(5);
    await activate(action(grid, 'import'));
    await hear('button, Export to Excel', 'Excel or CSV file');
    await startImport(grid, book);
    await summary();
    await hear('polite: To change: 1. Unchanged: 2. Missing, but kept: 1.');
    await activate(setting('deletesMissing'), 'Space');
    await hear('polite: To change: 1. To delete: 1. Unchanged: 2.');
    await tabTo(dialog().querySelector('[role=group]'));
    await hear('group, Review');
    expect(await readOn(/^end of table/)).to.include.members([
      'rowheader, Changed',
      'deletion',
      'Peru',
      'insertion',
      'Cuba',
      'rowheader, Missing',
    ]);
    await activate(dialogButton('save'));
    await hear('button, Import', 'polite: Saved.');
    await eventually(
      async () => (await server.rows()).map(({ country }) => country),
      ['Cuba', 'Chile', null],
    );
  });
});
