import { expect } from 'chai';
import { formula, styled, workbookOf } from '../support/workbooks.js';
import { dialog, dialogButton, idle, showGrid, textOf } from './support/crud.js';
import {
  Book,
  change,
  chosenIn,
  confirm,
  review,
  reviewed,
  setting,
  startImport,
  summary,
  transferOf,
} from './support/files.js';
import {
  allModes,
  batchModes,
  eventually,
  exportOf,
  IMMEDIATE,
  PLAIN,
  showMode,
  VIRTUAL,
} from './support/modes.js';
import { action, part, post, until, violationsIn } from './support/page.js';
import { cellOf, paste } from './support/sheet.js';
import { click, keys, press } from './support/user.js';

const kinds = [
  { value: 1, display: 'Drinks' },
  { value: 2, display: 'Food' },
];
const columns = [
  { field: 'name', required: true },
  { field: 'price', type: 'decimal', decimals: 2 },
  { field: 'kind', items: kinds },
  { field: 'day', type: 'date' },
];
const rows = [
  { id: 1, name: 'Tea', price: 1.5, kind: 1, day: '2026-03-29' },
  { id: 2, name: '007', price: null, kind: 2, day: null },
  { id: 3, name: '=Jam', price: 3, kind: null, day: '2026-12-31' },
];
const lines = async (grid) => (await exportOf(grid)).map((row) => row.join('|'));

async function showImport(mode = PLAIN, options = {}) {
  const shown = await showMode(mode, { columns, rows, ...options });
  shown.grid.headerButtons = 'import undo';
  await until(() => action(shown.grid, 'import'));
  return shown;
}

for (const mode of allModes) {
  describe(`an import into ${mode}`, () => {
    it('changes nothing if the export is untouched', async () => {
      const { form, grid } = await showImport(mode);
      const before = post(form);
      expect(await review(grid, await Book.of(grid))).to.equal('Nothing will change. Unchanged: 3.');
      await confirm();
      expect([grid.dirty, post(form)]).to.eql([false, before]);
    });

    it('shows new, changed and missing rows, and applies them once on a double click', async () => {
      const { grid, server } = await showImport(mode);
      const before = await lines(grid);
      const book = (await Book.of(grid)).set({ B2: 1.75, C2: 'food', A5: 'Oil', B5: '2.5' }).deleteRow(3);
      expect(await review(grid, book)).to.equal(
        '1 row will be added. To change: 1. Unchanged: 1. Missing, but kept: 1.',
      );
      expect(reviewed()).to.eql([
        '2|Changed|Tea|1.50 → 1.75|Drinks → Food|03/29/2026',
        '5|New|Oil|2.50||',
        '|Missing|007||Food|',
      ]);
      expect(await violationsIn(dialog())).to.eql([]);
      expect(await change('deletesMissing')).to.contain('To delete: 1.');
      await confirm({ count: 2 });
      await eventually(() => lines(grid), ['Tea|1.75|Food|2026-03-29', before[2], 'Oil|2.50||']);
      if (mode === IMMEDIATE) {
        return eventually(async () => (await server.rows()).map(({ name }) => name), ['Tea', '=Jam', 'Oil']);
      }
      await click(action(grid, 'undo'));
      expect([await lines(grid), grid.dirty]).to.eql([before, false]);
    });
  });
}

for (const mode of batchModes) {
  it(`“next error” goes to each cell of an import into ${mode}`, async () => {
    const many = Array.from({ length: mode === VIRTUAL ? 300 : 5 }, (_, at) => ({ ...rows[0], id: at + 1 }));
    const { grid } = await showImport(mode, { rows: many });
    const book = (await Book.of(grid)).set({ B2: 'abc', [`D${many.length + 1}`]: 'soon' });
    expect(await review(grid, book)).to.contain('2 cells need correcting.');
    await confirm();
    const button = () => part(grid, 'next-error')?.querySelector('button');
    expect(textOf(button())).to.equal('Next error (2 left)');
    await click(button());
    await until(() => document.activeElement.value === 'abc');
    await keys('9\n');
    await until(() => textOf(button()) === 'Next error (1 left)');
    await press('F8');
    await until(() => document.activeElement.value === 'soon');
    await keys('1/2/2027\n');
    await until(() => !button());
    expect(grid.changes.updated.map(({ day, price }) => `${price} ${day}`)).to.eql([
      '9 2026-03-29',
      '1.5 2027-01-02',
    ]);
  });
}

describe('an import into a server’s pages', () => {
  const showPaged = () => showGrid('mode="batch" page-size="2" header-buttons="import save undo"');

  it('saves the changes of all pages in one batch', async () => {
    const { grid, server } = await showPaged();
    const book = (await Book.of(grid)).set({ B2: 11, B7: 66, A9: 'Figs', B9: 5 }).deleteRow(8);
    await review(grid, book);
    await change('deletesMissing');
    await confirm();
    await click(action(grid, 'save'));
    await until(() => !grid.dirty);
    expect((await server.writes()).map(({ url }) => url)).to.eql(['/products/$batch']);
    expect((await server.rows()).map(({ name, price }) => `${name} ${price}`).join()).to.equal(
      'Tea 11,Jam 20,Oil 30,Äpfel 40,Rice 50,Salt 66,Figs 5',
    );
  });

  it('is undone in one step, on the other pages too', async () => {
    const { grid } = await showPaged();
    await review(grid, (await Book.of(grid)).set({ B2: 11, B7: 66 }).deleteRow(8));
    await change('deletesMissing');
    await confirm();
    expect([grid.changes.updated.length, grid.changes.deleted.length]).to.eql([2, 1]);
    await click(action(grid, 'undo'));
    expect(grid.dirty).to.equal(false);
    grid.query = { ...grid.query, page: 4 };
    await until(() => grid.rows[0].name === 'Milk');
  });

  it('flags what another user has changed since the export, and overwrites it only if asked', async () => {
    const { grid, server } = await showPaged();
    const book = (await Book.of(grid)).set({ B2: 11, B3: 22, B6: 55 }).deleteRow(8);
    await Promise.all([
      server.update(1, { price: 99 }),
      server.update(2, { name: 'Honey' }),
      server.update(4, { price: 44 }),
      server.delete(5),
      server.update(7, { price: 77 }),
    ]);
    await review(grid, book);
    await change('deletesMissing');
    expect(reviewed()).to.eql([
      '2|Unchanged Changed since the export|Tea|99 In the file: 11',
      '3|Changed Changed since the export|Honey|20 → 22',
      '5|Unchanged Changed since the export|Äpfel|44',
      '6|Skipped Deleted since the export|Rice|55',
      '|Missing Changed since the export|Milk|77',
    ]);
    await confirm();
    await grid.save();
    const stored = async () => (await server.rows()).map(({ name, price }) => `${name} ${price}`).join();
    expect(await stored()).to.equal('Tea 99,Honey 22,Oil 30,Äpfel 44,Salt 60,Milk 77');
    await review(grid, book);
    await change('overwrites');
    await change('deletesMissing');
    await confirm();
    await grid.save();
    expect(await stored()).to.equal('Tea 11,Honey 22,Oil 30,Äpfel 44,Salt 60,Rice 55');
  });

  it('counts as missing only the rows that were exported', async () => {
    const { grid } = await showPaged();
    grid.query = { filter: [{ field: 'price', op: 'gt', value: 50 }] };
    await idle(grid);
    const book = (await Book.of(grid)).deleteRow(2);
    grid.query = {};
    await idle(grid);
    expect(await review(grid, book)).to.equal('Nothing will change. Unchanged: 1. Missing, but kept: 1.');
  });

  it('shows progress while the server is slow, can be cancelled, and says when the server fails', async () => {
    const { grid, server } = await showPaged();
    const book = (await Book.of(grid)).set({ B2: 11 });
    await server.fail({ GET: { hold: true } });
    await startImport(grid, book);
    await until(() => dialog().querySelector('progress'));
    await click(dialogButton('save'));
    await click(dialogButton('cancel'));
    await until(() => !dialog());
    await server.fail({ GET: { status: 500 } });
    expect(await review(grid, book)).to.match(/could not be loaded/);
    expect([grid.dirty, part(grid, 'alert')]).to.eql([false, null]);
    await server.fail();
    await click(part(dialog(), 'retry'));
    expect(await summary()).to.equal('To change: 1. Unchanged: 6.');
  });
});

describe('a workbook from elsewhere', () => {
  const prices = {
    name: 'Prices',
    rows: [
      ['Prices of 2026'],
      [],
      ['Name', 'Cost', 'Day'],
      ['tea', formula('1.5*1.05', 1.575, 2), styled(1, 44648)],
      ['Oil', '2.5'],
      ['Total', formula('SUM(B4:B5)', 4.075)],
    ],
  };
  const book = workbookOf([{ name: 'Notes', rows: [['Read me']] }, prices], {
    formats: [14, 2],
    is1904: true,
  });

  it('is dropped on the grid, and the user corrects the mapping and matches rows by a column', async () => {
    const { grid } = await showImport();
    const drop = new DragEvent('drop', { bubbles: true, cancelable: true });
    cellOf(grid, 0, 0).dispatchEvent(
      Object.defineProperty(drop, 'dataTransfer', { value: transferOf(book) }),
    );
    expect(await summary()).to.equal('2 rows will be added. Flagged: 1. Left out: Cost.');
    expect([drop.defaultPrevented, chosenIn('sheet'), chosenIn('header')]).to.eql([
      true,
      'Prices',
      '3: Name, Cost, Day',
    ]);
    await click(dialog().querySelector('summary'));
    await change('column1', 'price');
    await change('match0');
    expect(reviewed().slice(0, 3)).to.eql([
      '4|Changed|Tea → tea|1.50 → 1.58|03/29/2026',
      '5|New|Oil|2.50|',
      '6|Skipped Looks like a total|Total|4.075|',
    ]);
    await confirm();
    expect((await lines(grid)).map((line) => line.split('|', 2).join(' '))).to.eql([
      'tea 1.58',
      '007 ',
      "'=Jam 3.00",
      'Oil 2.50',
    ]);
  });

  it('can be read from another sheet and another header row', async () => {
    const { grid } = await showImport();
    await review(grid, book);
    expect(await change('sheet', 'Notes')).to.match(/^No row near the top names a column/);
    await change('sheet', 'Prices');
    await change('header', '4: tea');
    await change('column0', 'name');
    expect(reviewed()[0]).to.equal('5|New|Oil');
  });

  it('changes no row that several lines, or several rows, could mean', async () => {
    const { grid } = await showImport();
    await review(grid, 'name,price\nTea,2\nTEA,3\n');
    expect(await change('match0')).to.equal('Nothing will change. Missing, but kept: 2. Flagged: 2.');
  });

  it('adds a row that was copied with its hidden key', async () => {
    const { grid } = await showImport();
    await review(grid, (await Book.of(grid)).copyRow(2, 5).set({ A5: 'Green tea' }));
    await confirm();
    expect([grid.changes.updated, grid.changes.inserted.map(({ id, name }) => [id, name])]).to.eql([
      [],
      [[undefined, 'Green tea']],
    ]);
  });

  it('names the cause if it cannot be read', async () => {
    const { grid } = await showImport();
    expect(await review(grid, new Uint8Array([0xd0, 0xcf, 0x11, 0xe0, 0, 0]))).to.match(
      /^This is an old .xls file/,
    );
    expect(await review(grid, book.subarray(0, 900))).to.equal('The file is damaged or incomplete.');
  });
});

describe('a CSV file', () => {
  it('is asked about where it does not settle the decimal mark or the date order', async () => {
    const { grid } = await showImport();
    expect(await review(grid, 'name;price;day\nUlm;126.000;3/4/2026\n')).to.equal(
      '“126.000” can be read in two ways. Choose the decimal mark.',
    );
    expect(['encoding', 'delimiter', 'decimalMark', 'dateOrder'].map(chosenIn)).to.eql([
      'UTF-8',
      ';',
      '',
      '',
    ]);
    await click(dialogButton('save'));
    expect([!!dialog(), grid.dirty]).to.eql([true, false]);
    expect(await change('decimalMark', '1.234,56')).to.contain('Choose the date order.');
    await change('dateOrder', '31/12');
    await confirm();
    expect((await lines(grid)).at(-1)).to.equal('Ulm|126000.00||2026-04-03');
  });

  it('is asked about where it does not settle the encoding', async () => {
    const { grid } = await showImport();
    const file = new Uint8Array([...new TextEncoder().encode('name\n'), 0xa3, 0xf3, 0x64, 0x9f]);
    expect(await review(grid, file)).to.equal('Choose the encoding whose sample reads correctly.');
    expect(setting('encoding').validity.valueMissing).to.equal(true);
    await change('encoding', 'Windows-1250: Łódź');
    expect(reviewed()).to.eql(['Łódź']);
  });

  it('changes nothing if it is an untouched export that shows the key', async () => {
    const { grid } = await showImport(PLAIN, {
      columns: [{ field: 'id', type: 'integer', readonly: true }, ...columns],
    });
    expect(await review(grid, await (await grid.toCsv()).text())).to.equal(
      'Nothing will change. Unchanged: 3.',
    );
  });
});

describe('a paste from a spreadsheet', () => {
  const texts = [{ field: 'name' }, { field: 'notes', type: 'multiline' }];

  /** Puts both forms on the real clipboard, as a spreadsheet does. */
  async function pasteTable(text, html) {
    const onCopy = (event) => {
      event.clipboardData.setData('text/plain', text);
      event.clipboardData.setData('text/html', html);
      event.preventDefault();
      event.stopImmediatePropagation();
    };
    window.addEventListener('copy', onCopy, { capture: true, once: true });
    await paste('-');
  }

  it('takes its rows from the HTML table where stray quotes would join them', async () => {
    const { grid } = await showMode(PLAIN, { columns: texts, rows: [{ id: 1, name: '', notes: '' }] });
    await click(cellOf(grid, 0, 0));
    await pasteTable('"Big\nBox\n5"\n', '<table><tr><td>"Big<tr><td>Box<tr><td>5"</table>');
    await eventually(() => grid.rows.map(({ name }) => name), ['"Big', 'Box', '5"']);
  });

  it('adds nothing out of sight after a click on a header', async () => {
    const { grid } = await showMode(PLAIN, { columns, rows, attributes: 'queries="sort"' });
    await click(grid.querySelector('th button'));
    await paste('Oil\t2');
    await until(() => textOf(part(grid, 'alert')) === 'Nothing was pasted. Select a cell first.');
    expect(grid.dirty).to.equal(false);
  });
});
