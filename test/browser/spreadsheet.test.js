import { expect } from 'chai';
import { dialog, dialogButton, idle, showGrid } from './support/crud.js';
import { action, loadLanguage, part, post, show, until, violationsIn } from './support/page.js';
import { frame, inView, products, scroll, showScrolling } from './support/scrolling.js';
import { cellOf, copy, paste, selected, textIn } from './support/sheet.js';
import { click, dragBy, keys, press } from './support/user.js';

before(() => loadLanguage('de'));

const kinds = [
  { value: 1, display: 'Drinks' },
  { value: 2, display: 'Crème' },
];
const columns = [
  { field: 'id', readonly: true },
  { field: 'name', required: true },
  { field: 'price', type: 'decimal', min: 0, decimals: 2 },
  { field: 'kind', items: kinds },
  { field: 'paid', type: 'boolean' },
];
const rowsFor = (length) => products(length).map((row) => ({ ...row, kind: 1, paid: false }));
const ready = (grid) =>
  until(() => grid.querySelector('[role=grid] [data-mv-stop], [role=grid] td[tabindex]'));

async function showSheet(attributes, { scrolls = true, length = 6, ...properties } = {}) {
  const given = { columns, rows: rowsFor(length), ...properties };
  const { form, grid = form.firstElementChild } = await (scrolls
    ? showScrolling(`spreadsheet ${attributes}`, given)
    : show(`<mv-grid spreadsheet ${attributes}></mv-grid><button>Save</button>`, {
        prepare: (list) => Object.assign(list, given),
      }));
  await ready(grid);
  return { form, grid, at: (row, column) => cellOf(grid, row, column) };
}

const lines = (grid) => grid.rows.map(({ name, price, kind, paid }) => [name, price, kind, paid].join(' '));

for (const mode of ['batch', 'immediate']) {
  for (const scrolls of [true, false]) {
    describe(`a spreadsheet in ${mode} mode${scrolls ? ' that scrolls' : ''}`, () => {
      const open = (options) => showSheet(`mode="${mode}" name="L"`, { scrolls, ...options });
      const settled = (grid, condition) => until(condition).then(() => idle(grid));

      it('is typed in, and left by Enter, Tab and Escape, and each edit is undone', async () => {
        const { form, grid, at } = await open();
        await click(at(0, 1));
        expect([document.activeElement === at(0, 1), await violationsIn(grid)]).to.eql([true, []]);
        await keys('Tea\t2.5\n');
        expect(document.activeElement === at(1, 2)).to.equal(true);
        await keys('99');
        await press('Escape', 'ArrowLeft', 'F2');
        await keys('!\n');
        await press('End', 'ArrowLeft', 'Space', 'ArrowDown');
        const edited = ['Tea 2.5 1 false', 'Item 2! 37 1 false', 'Item 3 74 1 true'];
        expect([lines(grid).slice(0, 3), form.submits]).to.eql([edited, 0]);
        while (grid.canUndo) await press('Control+z');
        await settled(grid, () => !grid.dirty);
        expect(grid.rows).to.eql(rowsFor(6));
        while (grid.canRedo) await press('Control+y');
        await settled(grid, () => grid.rows[2].paid);
        expect(lines(grid).slice(0, 3)).to.eql(edited);
      });

      it('pastes through the parsers, adds rows, spares what is read-only, and takes it all back at once', async () => {
        const { grid, at } = await open();
        await click(at(4, 0));
        await paste('9\t007\t1,234.5\tcreme\tYes\r\n9\t"5"" a\tb"\t\t2\t\r\n\t=1+1\t3\tDrinks\tx\r\n');
        await settled(grid, () => grid.rows.length === 7);
        expect(lines(grid).slice(4)).to.eql(['007 1234.5 2 true', '5" a\tb  2 false', '=1+1 3 1 true']);
        await until(() => part(grid, 'alert')?.textContent === '3 cells cannot be changed.');
        at(4, 1).focus();
        await press('Control+z');
        await settled(grid, () => !grid.dirty);
        expect([grid.rows, grid.canUndo]).to.eql([rowsFor(6), false]);
      });

      it('keeps the text of a cell that fails, says why, and saves nothing of its row', async () => {
        const { form, grid, at } = await open();
        await click(at(1, 2));
        await paste('12abc\tDrinks\n5\tFood\n');
        await until(() => part(grid, 'alert')?.textContent === '2 cells need correcting.');
        expect([textIn(at(1, 2)), textIn(at(2, 3))]).to.eql(['12abc', 'Food']);
        expect(at(1, 2).textContent).to.include('Enter a number.');
        expect(at(2, 3).textContent.split('“Food” is not in the list.')).to.have.length(2);
        expect(document.activeElement === at(1, 2)).to.equal(true);
        await click(form.lastElementChild);
        expect([form.submits, mode === 'immediate' ? grid.changes.updated : []]).to.eql([0, []]);
        at(0, 0).focus();
        await press('Control+z');
        await settled(grid, () => !grid.dirty);
        expect([textIn(at(1, 2)), grid.querySelector(':invalid')]).to.eql(['37.00', null]);
      });

      it('selects, copies, fills down and clears', async () => {
        const { grid, at } = await open({
          rows: rowsFor(6).with(1, { id: 2, name: '=SUM(A1)', price: 1234.5, kind: 2, paid: true }),
        });
        await click(at(1, 1));
        await click(at(2, 4), { key: 'Shift', x: 0.9 });
        const text = await copy();
        expect(text).to.equal("'=SUM(A1)\t1234.50\tCrème\tYes\nItem 3\t74.00\tDrinks\tNo\n");
        expect(grid.selectedRows.map(({ id }) => id)).to.eql([2, 3]);
        await press('Shift+ArrowDown', 'Control+d');
        await settled(grid, () => grid.rows[3].paid);
        expect(lines(grid).slice(1, 4)).to.eql(Array(3).fill('=SUM(A1) 1234.5 2 true'));
        await click(at(4, 1));
        await paste(text);
        await settled(grid, () => grid.rows[5].price === 74);
        expect(lines(grid)[4]).to.equal('=SUM(A1) 1234.5 2 true');
        await click(at(0, 2));
        await press('Delete');
        await settled(grid, () => grid.rows[0].price === null);
        expect(document.activeElement === at(0, 2)).to.equal(true);
      });
    });
  }
}

describe('a spreadsheet', () => {
  it('is one stop for Tab, reaches every row by key, and sorts from its header', async () => {
    const { form, grid } = await showSheet(
      'mode="batch" header-buttons="" footer-buttons="" queries="sort"',
      { length: 20_000 },
    );
    expect(grid.querySelectorAll('table [tabindex="0"]')).to.have.length(1);
    cellOf(grid, 0, 0).focus();
    await press('Control+ArrowDown', 'PageUp', 'PageDown');
    expect([textIn(document.activeElement), inView(grid).includes(document.activeElement.parentNode)]).to.eql(
      ['20000', true],
    );
    await press('Control+Home', 'ArrowUp', 'Enter', 'Enter', 'ArrowDown');
    expect(textIn(document.activeElement)).to.equal('20000');
    await press('Escape', 'Tab');
    expect(document.activeElement === form.lastElementChild).to.equal(true);
  });

  it('keeps its selection through scrolling, sorting and filtering', async () => {
    const { grid, at } = await showSheet('', { length: 5000 });
    await dragBy(at(1, 1), at(3, 1));
    await scroll(grid, 0.5);
    await scroll(grid, 0);
    expect(selected(grid)).to.eql(['Item 2', 'Item 3', 'Item 4']);
    grid.query = {
      sort: [{ field: 'id', direction: 'desc' }],
      filter: [{ field: 'id', op: 'lt', value: 9 }],
    };
    await frame();
    expect([selected(grid), grid.selectedRows.map(({ id }) => id)]).to.eql([
      ['Item 4', 'Item 3', 'Item 2'],
      [4, 3, 2],
    ]);
    await press('ArrowDown', 'Shift+Space');
    expect(selected(grid)).to.eql(['1', 'Item 1', '0.00', 'Drinks', 'No']);
  });

  it('pastes ten thousand rows without drawing them, and a submit finds the bad one', async () => {
    const { form, grid, at } = await showSheet('mode="batch" name="L" post="changes" max-fields="99999"');
    await click(at(5, 1));
    await paste(
      Array.from({ length: 10_000 }, (_, index) => `New ${index}\t${index === 7000 ? '-1' : index}`).join(
        '\n',
      ),
    );
    await until(() => grid.rows.length === 10_005);
    await click(form.lastElementChild);
    await until(() => document.activeElement.validationMessage === 'Enter 0.00 or more.');
    expect([form.submits, grid.querySelectorAll('[data-mv-row]').length < 60]).to.eql([0, true]);
    grid.undo();
    expect([grid.dirty, post(form)]).to.eql([false, ['LPost=changes', 'LCount=0']]);
  });

  it('works on a server’s own table', async () => {
    const row = (
      index,
      name,
    ) => `<tr><td><input type="hidden" name="L[${index}].Id" value="${index + 1}"><input name="L[${index}].Name" value="${name}"></td>
      <td><select name="L[${index}].Size"><option value="s">Small</option><option value="l">Large</option></select></td></tr>`;
    const { form, list } =
      await show(`<mv-grid spreadsheet name="L" mode="batch"><table><thead><tr><th data-mv-field="Name">Name</th>
      <th data-mv-field="Size">Size</th></tr></thead><tbody>${row(0, 'Tea')}${row(1, 'Jam')}</tbody></table></mv-grid>`);
    await ready(list);
    await click(cellOf(list, 1, 0));
    await paste('Honey\tLarge');
    expect(post(form).slice(4, 7)).to.eql(['L[1].Id=2', 'L[1].Name=Honey', 'L[1].Size=l']);
  });

  it('saves each pasted row on the server, leaves a refused one open, and undoes by saving', async () => {
    const { grid, server } = await showGrid('mode="immediate" spreadsheet');
    await ready(grid);
    await click(cellOf(grid, 0, 0));
    await paste('Chai\nBad\n');
    await until(() => grid.querySelector('[data-mv-error]'));
    expect([(await server.names()).slice(0, 2), textIn(cellOf(grid, 1, 0))]).to.eql([['Chai', 'Jam'], 'Bad']);
    await until(() => grid.canUndo);
    grid.undo();
    await until(() => textIn(cellOf(grid, 0, 0)) === 'Tea');
    expect((await server.names())[0]).to.equal('Tea');
  });
});

describe('an undo during a save', () => {
  it('waits for that save, and takes it back', async () => {
    const { grid, server } = await showGrid('mode="immediate" spreadsheet');
    await ready(grid);
    cellOf(grid, 0, 0).focus();
    await keys('Chai\n');
    await idle(grid);
    grid.addEventListener('mv-request', () => grid.undo(), { once: true });
    await keys('Honey\n');
    await until(() => grid.canRedo);
    await idle(grid);
    expect((await server.names()).slice(0, 2)).to.eql(['Chai', 'Jam']);
  });
});

describe('a spreadsheet’s columns', () => {
  const headers = (grid) =>
    [...grid.querySelectorAll('th[data-mv-field]')]
      .filter((cell) => cell.checkVisibility())
      .sort((a, b) => a.offsetLeft - b.offsetLeft);
  const fields = (grid) =>
    headers(grid)
      .map(({ dataset }) => dataset.mvField)
      .join(' ');

  it('are resized and moved by pointer, hidden and pinned in a window, and come back from the saved layout', async () => {
    const { grid, at } = await showSheet('');
    let saved;
    grid.addEventListener('mv-layout', ({ layout }) => (saved = JSON.stringify(layout)));
    const [id, name, price] = headers(grid);
    const width = id.offsetWidth - 30;
    await dragBy(part(id, 'resize'), -30);
    await dragBy(price, name);
    expect([fields(grid), id.offsetWidth, at(0, 2).getBoundingClientRect().left, grid.query]).to.eql([
      'id price name kind paid',
      width,
      price.getBoundingClientRect().left,
      {},
    ]);
    await click(action(grid, 'columns'));
    await until(dialog);
    expect(await violationsIn(dialog())).to.eql([]);
    for (const label of ['Name: Shown', 'Paid: Pinned']) {
      await click(dialog().querySelector(`[aria-label="${label}"]`));
    }
    await click(dialogButton('save'));
    await click(at(0, 4));
    await press('ArrowRight', 'Shift+End');
    expect([fields(grid), await copy()]).to.eql(['paid id price kind', '1\t0.00\tDrinks\n']);

    const later = await showSheet('', {
      layout: JSON.parse(saved),
      columns: columns.toSpliced(3, 1, { field: 'note' }),
    });
    expect(fields(later.grid)).to.equal('paid id price note');
  });

  it('show again when a submit finds an error in them', async () => {
    const rows = rowsFor(3).with(1, { id: 2, name: '' });
    const layout = { version: 1, columns: [{ field: 'name', hidden: true }] };
    const { form, grid, at } = await showSheet('mode="batch" name="L"', { rows, layout });
    await click(form.lastElementChild);
    expect([fields(grid).includes('name'), at(1, 1).contains(document.activeElement)]).to.eql([true, true]);
  });

  it('have exact totals, of the rows found and with their edits', async () => {
    const rows = Array.from({ length: 1000 }, (_, index) => ({
      id: index + 1,
      price: index ? 0.1 : '9007199254740993.01',
      count: index,
    }));
    const { grid, at } = await showSheet('mode="batch"', {
      rows,
      columns: [
        { field: 'price', type: 'decimal', total: 'sum' },
        { field: 'count', type: 'integer', total: 'average' },
      ],
    });
    const shows = (text) => until(() => part(grid, 'totals')?.textContent.trim() === text);
    await shows('Sum: 9,007,199,254,741,092.91Average: 499.50');
    await click(at(0, 0));
    await keys('0.2\n');
    await shows('Sum: 100.1Average: 499.50');
    grid.query = { filter: [{ field: 'count', op: 'lt', value: 2 }] };
    await shows('Sum: 0.3Average: 0.50');
  });
});

describe('CSV', () => {
  async function choose(grid, content) {
    if (!dialog()) await click(action(grid, 'import'));
    await until(dialog);
    const transfer = new DataTransfer();
    transfer.items.add(new File([content], 'rows.csv'));
    Object.assign(dialog().querySelector('input'), { files: transfer.files }).dispatchEvent(
      new Event('change'),
    );
    await until(() => part(dialog(), 'preview').querySelector('p'));
    return part(dialog(), 'preview').innerText.replace(/\s+/g, ' ').trim();
  }

  it('is exported for the query and the locale, with no formula, and imported as it was', async () => {
    const rows = [
      { id: 1, name: '=cmd|"a";b', price: 1.5, kind: 2, paid: true },
      { id: 2, name: '007', price: 1234, kind: 1, paid: false },
      { id: 3, name: 'Left out', price: 0, kind: 1, paid: false },
    ];
    const query = {
      filter: [{ field: 'price', op: 'gt', value: 0 }],
      sort: [{ field: 'price', direction: 'desc' }],
      pageSize: 1,
    };
    const { grid } = await showSheet('mode="batch" lang="de"', { rows, query });
    const file = await grid.toCsv();
    expect(new TextDecoder('utf-8', { ignoreBOM: true }).decode(await file.arrayBuffer())).to.equal(
      '\ufeffId;Name;Price;Kind;Paid\r\n2;007;1234,00;Drinks;Nein\r\n1;"\'=cmd|""a"";b";1,50;Crème;Ja\r\n',
    );
    const other = (await showSheet('mode="batch" lang="de"', { length: 1 })).grid;
    expect(await choose(other, file)).to.equal(
      '2 Zeilen werden hinzugefügt. Ausgelassen: Id. Name Price Kind Paid 007 1.234,00 Drinks Nein =cmd|"a";b 1,50 Crème Ja',
    );
    expect(await violationsIn(dialog())).to.eql([]);
    await click(dialogButton('save'));
    await until(() => other.dirty);
    expect(other.changes.inserted).to.eql(
      [rows[1], rows[0]].map(({ name, price, kind, paid }) => ({ name, price, kind, paid })),
    );
  });

  it('is refused at once when it is too large, and says what is wrong with another', async () => {
    const { grid } = await showSheet('mode="batch"');
    expect(await choose(grid, new Uint8Array(21e6))).to.equal('The file is larger than 20 MB.');
    expect(await choose(grid, 'Name,Price\nTea,1,5')).to.equal('Row 2 has more cells than the header.');
    await click(dialogButton('save'));
    expect([!!dialog(), grid.dirty]).to.eql([true, false]);
    expect(await choose(grid, 'price\nabc')).to.match(
      /^1 row will be added. 2 cells need correcting.*Fill in this field. abc ?Enter a number.$/,
    );
  });
});

describe('a spreadsheet’s corners', () => {
  it('takes a pasted item only from those of the row’s parent', async () => {
    const towns = [
      { value: 1, display: 'Lyon', country: 'FR' },
      { value: 2, display: 'Graz', country: 'AT' },
    ];
    const { grid, at } = await showSheet('mode="batch"', {
      columns: [{ field: 'country' }, { field: 'town', items: towns, dependsOn: 'country' }],
      rows: [1, 2].map((id) => ({ id, country: 'FR', town: null })),
    });
    await click(at(0, 1));
    await paste('Lyon\nGraz');
    await until(() => grid.dirty);
    expect([String(grid.rows[0].town), grid.rows[1].town]).to.eql(['1', 'Graz']);
    await until(() => part(grid, 'alert'));
    await paste('Lyon\nLyon');
    await until(() => !part(grid, 'alert'));
  });

  it('gives the least of a column of texts', async () => {
    const rows = ['Tea', 'Äpfel', 'Jam'].map((name, id) => ({ id, name }));
    const { grid } = await showSheet('', { columns: [{ field: 'name', total: 'min' }], rows });
    await until(() => part(grid, 'totals')?.textContent.includes(':'));
    expect(part(grid, 'totals').textContent).to.equal('Minimum: Äpfel');
  });

  it('saves the row that is left inside a shadow root', async () => {
    const { form } = await show('<div></div>');
    const grid = Object.assign(document.createElement('mv-grid'), {
      mode: 'immediate',
      spreadsheet: true,
      rowButtons: '',
      columns: [{ field: 'name' }],
      rows: products(3),
    });
    form.firstElementChild.attachShadow({ mode: 'open' }).append(grid);
    await ready(grid);
    await click(cellOf(grid, 0, 0));
    await keys('Tea');
    await click(cellOf(grid, 2, 0));
    await until(() => grid.changes.updated.length > 0);
    expect(grid.rows[0].name).to.equal('Tea');
  });
});

describe('a spreadsheet’s focus', () => {
  it('goes to a server’s row once that has come, and nothing is typed into another meanwhile', async () => {
    const all = products(3000);
    const late = Promise.withResolvers();
    async function loadRows({ page, pageSize }) {
      if (page > 1) await late.promise;
      return { rows: all.slice((page - 1) * pageSize, page * pageSize), total: all.length };
    }
    const { grid } = await showScrolling('spreadsheet mode="immediate"', { loadRows });
    await ready(grid);
    await click(cellOf(grid, 1, 0));
    await press('Control+ArrowDown');
    await keys('x');
    expect(grid.querySelector('[data-mv-open]')).to.equal(null);
    late.resolve();
    await until(() => document.activeElement.textContent === 'Item 3000');
  });

  it('moves on by the arrows from a row’s button', async () => {
    const { grid, at } = await showSheet('mode="immediate"');
    action(at(0, 0).parentElement, 'delete').focus();
    await press('ArrowDown');
    expect([document.activeElement === at(1, 5), grid.dirty]).to.eql([true, false]);
  });
});
