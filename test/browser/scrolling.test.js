import { expect } from 'chai';
import { act, answer, idle, inputsOf } from './support/crud.js';
import {
  action,
  messageOf,
  part,
  post,
  rowsOf,
  show,
  takeErrors,
  until,
  violationsIn,
} from './support/page.js';
import {
  columns,
  frame,
  inView,
  nameIn,
  namesInView,
  products,
  scroll,
  showScrolling,
} from './support/scrolling.js';
import { click, keys, press, type } from './support/user.js';

const numbersIn = (grid) => namesInView(grid).map((name) => Number(/\d+/.exec(name)));
/** The rows just outside the viewport are rendered a moment after those in it. */
const hasMargin = (grid) => rowsOf(grid).length > inView(grid).length + 3;
const isRun = (numbers) => numbers.every((number, index) => number === numbers[0] + index);

describe('a grid with a height', () => {
  it('draws the rows in view, in the nodes that it has, wherever it is scrolled', async () => {
    const { grid } = await showScrolling('', { rows: products(50_000) });
    await until(() => hasMargin(grid));
    const nodes = new Set(rowsOf(grid));
    expect([nodes.size < 60, numbersIn(grid)[0]]).to.eql([true, 1]);
    await scroll(grid, 0.5);
    expect(numbersIn(grid)[0]).to.be.closeTo(25_000, 30);
    expect([isRun(numbersIn(grid)), inView(grid).every((row) => nodes.has(row))]).to.eql([true, true]);
    expect(Number(inView(grid)[0].ariaRowIndex)).to.equal(numbersIn(grid)[0] + 1);
    expect(grid.querySelector('table').ariaRowCount).to.equal('50001');
    expect(nameIn(grid.scrollToRow(1233))).to.equal('Item 1234');
    expect(numbersIn(grid)).to.include(1234);
  });

  it('never moves the element of the focused row, to which Chromium would scroll', async () => {
    const { grid } = await showScrolling('mode="batch"', { rows: products(5000) });
    const row = rowsOf(grid)[3];
    row.querySelector('input:not([type=hidden])').focus();
    const moved = [];
    const observer = new MutationObserver((records) =>
      moved.push(...records.flatMap(({ addedNodes }) => [...addedNodes])),
    );
    observer.observe(row.parentElement, { childList: true });
    for (const share of [0.5, 0]) await scroll(grid, share);
    expect([moved.length > 0, moved.includes(row), numbersIn(grid)[0]]).to.eql([true, false, 1]);
  });

  it('is accessible', async () => {
    const { grid } = await showScrolling('mode="batch" caption="Products"', { rows: products(100) });
    expect(await violationsIn(grid)).to.eql([]);
  });

  it('draws every row if it has no height', async () => {
    const { list } = await show('<mv-grid></mv-grid>', { prepare: (grid) => (grid.rows = products(300)) });
    expect(rowsOf(list)).to.have.length(300);
  });

  it('reaches the last of a million rows, and sorts them while it answers input', async () => {
    const { grid } = await showScrolling('', { rows: products(1_000_000) });
    await scroll(grid, 1);
    expect(namesInView(grid).at(-1)).to.equal('Item 1000000');
    grid.query = { sort: [{ field: 'price', direction: 'desc' }] };
    await Promise.resolve();
    expect([!!part(grid, 'progress'), namesInView(grid).at(-1)]).to.eql([true, 'Item 1000000']);
    await until(() => !part(grid, 'progress'));
    expect(numbersIn(grid).slice(0, 2)).to.eql([28, 1028]);
    await scroll(grid, 1);
    expect(numbersIn(grid).slice(-2)).to.eql([998_001, 999_001]);
  });

  it('moves rows of any height and type pixel for pixel, from one end to the other', async () => {
    const rows = products(90).map((row, index) =>
      index % 3 ? row : { ...row, kind: 'note', name: row.name + '\n.'.repeat(index % 7) },
    );
    const rowTypes = { item: {}, note: { columns: [{ field: 'name', type: 'multiline', span: 2 }] } };
    const { grid } = await showScrolling('type-field="kind"', { rows, rowTypes });
    const table = grid.querySelector('table');
    for (const [step, edge] of [
      [60, 90],
      [-60, 1],
    ]) {
      for (let turn = 0; !numbersIn(grid).includes(edge); turn++) {
        const row = inView(grid).at(step > 0 ? -1 : 0);
        const [name, top, from] = [nameIn(row), row.getBoundingClientRect().top, table.scrollTop];
        table.scrollTop += step;
        const moved = table.scrollTop - from;
        await frame();
        expect([turn < 200, isRun(numbersIn(grid)), nameIn(row)]).to.eql([true, true, name]);
        expect(row.getBoundingClientRect().top).to.be.closeTo(top - moved, 1.5);
      }
    }
  });

  it('lays out only the columns near the view, of 200', async () => {
    const many = Array.from({ length: 200 }, (_, index) => ({ field: `f${index}`, pinned: index === 1 }));
    const rows = products(500).map(({ id }) =>
      Object.fromEntries(many.map(({ field }) => [field, `${field} of ${id}`])),
    );
    const { grid } = await showScrolling('', { rows, columns: many });
    const table = grid.querySelector('table');
    table.scrollLeft = table.scrollWidth;
    await frame();
    const cells = [...inView(grid)[0].cells].filter((cell) => cell.checkVisibility());
    const at = (x) => document.elementFromPoint(x, cells[0].getBoundingClientRect().top + 5).textContent;
    const { left } = table.getBoundingClientRect();
    expect([cells.length < 30, at(left + 5), at(left + table.clientWidth - 40)]).to.eql([
      true,
      'f1 of 1',
      'f199 of 1',
    ]);
  });

  it('keeps the height of its rows while their buttons are far out of view', async () => {
    const many = Array.from({ length: 60 }, (_, index) => ({ field: index ? `f${index}` : 'name' }));
    const { grid } = await showScrolling('mode="immediate"', { rows: products(500), columns: many });
    const table = grid.querySelector('table');
    const before = inView(grid)[0].offsetHeight;
    table.scrollLeft = table.scrollWidth;
    await frame();
    expect(inView(grid)[0].offsetHeight).to.equal(before);
  });

  it('scrolls sideways to the first error of a failed submit', async () => {
    const many = Array.from({ length: 40 }, (_, index) => ({ field: `f${index}`, required: true }));
    const rows = [Object.fromEntries(many.map(({ field }, index) => [field, index < 39 ? 'x' : '']))];
    const { form, grid } = await showScrolling('mode="batch" name="L"', { rows, columns: many });
    await click(form.lastElementChild);
    const table = grid.querySelector('table');
    await until(() => table.scrollLeft > 2000);
    const { left } = document.activeElement.getBoundingClientRect();
    expect([document.activeElement.ariaLabel, left < innerWidth]).to.eql(['F39', true]);
  });

  it('shows today’s values in a column that was hidden while it scrolled', async () => {
    const { grid } = await showScrolling('', { rows: products(5000) });
    const layout = (hidden) => ({ version: 1, columns: [{ field: 'name', hidden }] });
    grid.layout = layout(true);
    await scroll(grid, 1);
    grid.layout = layout(false);
    expect(namesInView(grid).at(-1)).to.equal('Item 5000');
  });

  it('fetches a server’s rows as they are scrolled to, and offers a retry', async () => {
    const all = products(10_000);
    const pages = [];
    let fails = false;
    async function loadRows({ page, pageSize }) {
      if (fails) throw new TypeError('Offline');
      pages.push(page);
      return { rows: all.slice((page - 1) * pageSize, page * pageSize), total: all.length };
    }
    const { grid } = await showScrolling('', { loadRows });
    await scroll(grid, 1);
    await until(() => namesInView(grid).at(-1) === 'Item 10000');
    expect([pages, part(grid, 'pager')]).to.eql([[1, 100], null]);
    fails = true;
    await scroll(grid, 0.5);
    await until(() => part(grid, 'retry'));
    expect(takeErrors()).to.match(/Offline/);
    fails = false;
    await click(part(grid, 'retry'));
    await until(() => Math.abs(numbersIn(grid)[0] - 5000) < 30);
  });
});

describe('an immediate grid that scrolls', () => {
  it('keeps an open row, its text and its focus through scrolling and sorting', async () => {
    const { grid } = await showScrolling('mode="immediate"', { rows: products(5000) });
    await act(grid, 'edit', 2);
    await keys('Cha');
    await until(() => hasMargin(grid));
    await scroll(grid, 0.7);
    expect(namesInView(grid)).not.to.include('Cha');
    await keys('i');
    expect(namesInView(grid)).to.include('Chai');
    grid.query = { filter: [{ field: 'price', op: 'gt', value: 990 }] };
    await frame();
    expect(namesInView(grid).slice(0, 2)).to.eql(['Chai', 'Item 28']);
    await press('Enter');
    await idle(grid);
    expect([grid.changes.updated, grid.rows.length]).to.eql([[{ id: 3, name: 'Chai', price: 74 }], 5000]);
  });

  it('adds and deletes in a sorted list, and stays where it is', async () => {
    const query = { sort: [{ field: 'price', direction: 'desc' }] };
    const { grid } = await showScrolling('mode="immediate"', { rows: products(5000), query });
    await scroll(grid, 0.5);
    const before = namesInView(grid);
    action(inView(grid)[2], 'delete').focus();
    await press('Enter');
    await answer('Yes');
    await frame();
    expect(nameIn(document.activeElement.closest('tr'))).to.equal(before[3]);
    expect(namesInView(grid).join()).to.include(before.slice(1, 5).toSpliced(1, 1).join());
    await act(grid, 'add');
    await keys('Oil\t5\n');
    await idle(grid);
    expect([namesInView(grid).slice(0, 2), grid.total]).to.eql([['Oil', 'Item 28'], 5000]);
    expect(grid.changes).to.deep.include({ inserted: [{ name: 'Oil', price: 5 }], updated: [] });
  });
});

describe('a batch grid that scrolls', () => {
  const showBatch = (attributes = 'post="changes"', rows = products(5000)) =>
    showScrolling(`name="L" mode="batch" ${attributes}`, { rows });
  const submit = async (form) => {
    await click(form.lastElementChild);
    await frame();
  };

  it('keeps edits and their marks out of view and out of the filter, and posts them', async () => {
    const rows = products(5000);
    const { form, grid } = await showBatch(undefined, rows);
    await type(inputsOf(inView(grid)[1])[0], 'Chai\t2.5');
    await click(action(inView(grid)[0], 'delete'));
    await click(action(grid, 'add'));
    await keys('Oil');
    expect(namesInView(grid).slice(-2)).to.eql(['Item 5000', 'Oil']);
    grid.query = { search: '77' };
    await frame();
    expect(post(form).join(' ')).to.equal(
      'LPost=changes L[0].id=2 L[0].name=Chai L[0].price=2.5 __Invariant=L[0].price L[1].name=Oil L[1].price= LDeleted=1 LCount=2',
    );
    grid.query = {};
    await frame();
    const marked = [
      ...grid.querySelectorAll('[data-mv-state=changed] [data-mv-changed] input:not([type=hidden])'),
    ];
    expect([marked.map(({ value }) => value), rows]).to.eql([['Chai', '2.50'], products(5000)]);
    await type(marked[0], 'Item 2\t37');
    expect([grid.undo(), grid.undo(), grid.dirty, namesInView(grid)[0]]).to.eql([
      true,
      true,
      false,
      'Item 1',
    ]);
  });

  for (const server of ['aspnet', 'spring', 'php', 'express', 'rails', 'django', 'symfony', 'json']) {
    it(`posts for ${server} what a grid that draws every row does`, async () => {
      const posts = [];
      for (const scrolls of [true, false]) {
        const attributes = `name="L" mode="batch" server="${server}" post-original`;
        const rows = products(4);
        const { form, grid = form.firstElementChild } = await (scrolls
          ? showScrolling(attributes, { rows })
          : show(`<mv-grid ${attributes}></mv-grid>`, {
              prepare: (list) => Object.assign(list, { columns, rows }),
            }));
        await type(inputsOf(rowsOf(grid)[2])[1], '2.5');
        grid.deleteRow(1);
        grid.addRow({ name: 'Oil', price: 1 });
        // Rows that scroll cannot be moved, so they post no order.
        posts.push(
          post(form)
            .filter((entry) => !entry.includes('ORDER'))
            .sort(),
        );
      }
      expect(posts[0]).to.eql(posts[1]);
    });
  }

  it('points at an invalid cell that was scrolled away with the focus in it', async () => {
    const { form, grid } = await showBatch();
    await type(inputsOf(grid.scrollToRow(2000))[1], '1.005');
    await scroll(grid, 0);
    await submit(form);
    await until(() => document.activeElement.value === '1.005');
    expect([form.submits, namesInView(grid).includes('Item 2001')]).to.eql([0, true]);
  });

  it('keeps text that is invalid, and a submit scrolls to it', async () => {
    const { form, grid } = await showBatch();
    await type(inputsOf(grid.scrollToRow(2000))[1], '1.005');

    document.activeElement.blur();
    await scroll(grid, 0);
    expect([namesInView(grid)[0], form.checkValidity()]).to.eql(['Item 1', false]);
    await scroll(grid, 0);
    await submit(form);
    await until(() => grid.contains(document.activeElement));
    const { activeElement } = document;
    expect([form.submits, activeElement.value, messageOf(activeElement.parentElement)]).to.eql([
      0,
      '1.005',
      'Use at most 2 decimal places.',
    ]);
    expect(inView(grid)).to.include(activeElement.closest('tr'));
    await type(activeElement, '1');
    await submit(form);
    expect(form.submits).to.equal(1);
  });

  it('validates stored rows that were never drawn, even outside the filter', async () => {
    const { form, grid } = await showBatch(
      undefined,
      products(5000).with(4000, { id: 4001, name: '', price: 1 }),
    );
    grid.query = { search: 'Item 1' };
    await submit(form);
    expect([form.submits, document.activeElement.validity.valueMissing]).to.eql([0, true]);
    await keys('Named\n');
    expect([form.submits, grid.changes.updated]).to.eql([1, [{ id: 4001, name: 'Named', price: 1 }]]);
  });

  it('shows the server’s error on its row, guards the field limit, and resets', async () => {
    const { form, grid } = await showBatch('');
    grid.errors = { 'L[3000].name': 'Sold out.', 'L[4000].name': 'Too late.' };
    await frame();
    expect(nameIn(inView(grid).find((row) => row.textContent.includes('Sold out.')))).to.equal('Item 3001');
    await type(inputsOf(inView(grid)[1])[0], 'Chai');
    await submit(form);
    expect([form.submits, part(grid, 'alert').textContent]).to.match(/^0,Nothing was sent/);
    form.reset();
    expect([grid.dirty, namesInView(grid).includes('Chai')]).to.eql([false, false]);
  });
});
