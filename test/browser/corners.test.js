// Two features together, and rows, modes and pages that change under unsaved work.
import { expect } from 'chai';
import {
  act,
  answer,
  columns,
  dialog,
  idle,
  inputsOf,
  names,
  notes,
  showGrid,
  startServer,
  submit,
  table,
} from './support/crud.js';
import { eventually } from './support/modes.js';
import { action, post, rowsOf, show, takeErrors, textBoxOf, until } from './support/page.js';
import { inView, namesInView, products, scroll } from './support/scrolling.js';
import { cellOf, paste } from './support/sheet.js';
import { chooseFile, click, keys, press, type } from './support/user.js';

const style = Object.assign(document.createElement('style'), {
  textContent: '[data-mv-tracks] td button { width: 28px; overflow: hidden }',
});
before(() => document.head.append(style));

const HEIGHT = 'style="display: block; height: 300px"';

const pantry = () => [
  { id: 1, name: 'Tea', price: 10 },
  { id: 2, name: 'Jam', price: 20 },
  { id: 3, name: 'Oil', price: 30 },
];

async function showLocal(attributes, properties = {}, content = '') {
  const { form, list: grid } = await show(
    `<mv-grid ${attributes}>${content}</mv-grid><button>Save</button>`,
    {
      prepare: (list) =>
        Object.assign(list, content.includes('<table') ? {} : { columns }, { rows: pantry() }, properties),
    },
  );
  await until(() => rowsOf(grid).length > 0 && !grid.querySelector('mv-text-box:not(:defined)'));
  if (grid.spreadsheet) await until(() => grid.querySelector('[role=grid] [data-mv-row] td[tabindex]'));
  return { form, grid };
}

async function set(grid, properties) {
  Object.assign(grid, properties);
  await grid.updateComplete;
  await idle(grid);
}

/** A table whose row template has a name, and then `controls`. */
const tableOf = (controls) =>
  `<table><thead><tr><th>Name</th><th>More</th></tr></thead><tbody>
    <template><tr><td><input name="name"></td><td>${controls}</td></tr></template></tbody></table>`;

const namesOf = (rows) => rows.map(({ name }) => name);
const nameBox = (grid, index) => inputsOf(rowsOf(grid)[index])[0];

async function focusCell(grid, row, column) {
  await until(() => cellOf(grid, row, column).hasAttribute('tabindex'));
  cellOf(grid, row, column).focus();
}

async function typeInCell(grid, row, column, text) {
  await focusCell(grid, row, column);
  await keys(text);
  await press('Enter');
  await idle(grid);
}

describe('a row that is open in an immediate grid', () => {
  it('shows what a reload has brought, once it is cancelled', async () => {
    const { grid, server } = await showGrid();
    await act(grid, 'edit', 0);
    await server.update(1, { name: 'Chai' });
    grid.reload();
    await idle(grid);
    await act(grid, 'cancel', 0);
    await eventually(() => names(grid)[0], 'Chai');
  });

  it('leaves another page when it is cancelled there', async () => {
    const { grid } = await showGrid('mode="immediate" page-size="2"');
    await act(grid, 'edit', 0);
    await set(grid, { query: { page: 2 } });
    await act(grid, 'cancel', 0);
    await eventually(() => names(grid), ['Oil', 'Äpfel']);
  });

  it('leaves another page of local rows when it is cancelled there', async () => {
    const { grid } = await showLocal('mode="immediate" page-size="2"');
    await act(grid, 'edit', 0);
    await set(grid, { query: { page: 2 } });
    await act(grid, 'cancel', 0);
    await eventually(() => names(grid), ['Oil']);
  });

  it('does not keep its old version from `rows` that were set meanwhile', async () => {
    const { grid } = await showLocal('mode="immediate"');
    await act(grid, 'edit', 0);
    await set(grid, { rows: pantry().with(0, { id: 1, name: 'Tea', price: 99 }) });
    await act(grid, 'cancel', 0);
    expect(grid.rows[0].price).to.equal(99);
    expect(grid.changes.updated).to.eql([]);
  });

  it('does not come back into `rows` that were set without it', async () => {
    const { grid } = await showLocal('mode="immediate"');
    await act(grid, 'edit', 0);
    await set(grid, { rows: pantry().slice(1) });
    await act(grid, 'cancel', 0);
    expect(namesOf(grid.rows)).to.eql(['Jam', 'Oil']);
  });

  it('does not replace the row with its key from another `src`', async () => {
    const { grid } = await showGrid();
    const other = startServer();
    await other.update(1, { name: 'Chai' });
    await act(grid, 'edit', 0);
    await type(nameBox(grid, 0), 'Mate');
    await set(grid, { src: other.src });
    if (action(grid, 'save')) await act(grid, 'save', 0);
    expect(await other.writes()).to.eql([]);
    await eventually(() => names(grid)[0], 'Chai');
  });

  it('keeps what was typed when the columns change', async () => {
    const { grid, server } = await showGrid();
    await act(grid, 'edit', 0);
    await type(nameBox(grid, 0), 'Mate');
    await set(grid, { columns: columns.toReversed() });
    await act(grid, 'save', 0);
    expect((await server.row(1)).name).to.equal('Mate');
  });

  it('is not doubled by copies of rows that have no key', async () => {
    const { grid } = await showLocal('mode="immediate"', { rows: [{ name: 'Tea' }, { name: 'Jam' }] });
    await act(grid, 'edit', 1);
    await set(grid, { rows: structuredClone(grid.rows) });
    expect(namesOf(grid.rows)).to.eql(['Tea', 'Jam']);
  });
});

describe('an immediate spreadsheet', () => {
  it('does not undo a row back into `rows` that were set without it', async () => {
    const { grid } = await showLocal('mode="immediate" spreadsheet');
    await typeInCell(grid, 0, 0, 'Mate');
    expect(grid.rows[0].name).to.equal('Mate');
    await set(grid, { rows: [{ id: 8, name: 'Nails', price: 1 }] });
    grid.undo();
    await idle(grid);
    expect(namesOf(grid.rows)).to.eql(['Nails']);
  });

  for (const [when, later] of Object.entries({
    'at once': (give) => give(),
    'in a microtask': queueMicrotask,
    'in a later task': setTimeout,
  })) {
    it(`keeps every pasted row when the page gives \`rows\` back ${when}`, async () => {
      const { grid } = await showLocal('mode="immediate" spreadsheet');
      let state;
      grid.addEventListener('mv-change', () => {
        state = grid.rows;
        later(() => (grid.rows = state));
      });
      await focusCell(grid, 0, 0);
      await paste('A\t1\nB\t2\nC\t3\nD\t4\nE\t5');
      await eventually(() => table(grid), ['A 1', 'B 2', 'C 3', 'D 4', 'E 5']);
      await press('Control+z');
      await eventually(() => table(grid), ['Tea 10', 'Jam 20', 'Oil 30']);
    });
  }

  it('undoes and redoes an edit from another page', async () => {
    const { grid, server } = await showGrid('mode="immediate" spreadsheet page-size="2"');
    await typeInCell(grid, 0, 0, 'Mate');
    await set(grid, { query: { page: 2 } });
    grid.undo();
    await eventually(async () => (await server.row(1)).name, 'Tea');
    await set(grid, { query: { page: 3 } });
    grid.redo();
    await eventually(async () => (await server.row(1)).name, 'Mate');
    expect(grid.total).to.equal(7);
  });

  it('redoes an edit whose undo is still being saved', async () => {
    const { grid, server } = await showGrid('mode="immediate" spreadsheet');
    await typeInCell(grid, 0, 0, 'Mate');
    await server.fail({ PUT: { hold: true, after: true } });
    grid.undo();
    await eventually(async () => (await server.writes()).length, 2);
    grid.redo();
    await server.fail();
    await eventually(
      async () => (await server.writes()).map(({ body }) => body.name),
      ['Mate', 'Tea', 'Mate'],
    );
  });

  it('saves all of a slow paste when the page is turned, and then shows only that page', async () => {
    const { grid, server } = await showGrid('mode="immediate" spreadsheet page-size="2"');
    await server.fail({ PUT: { hold: true } });
    await focusCell(grid, 0, 0);
    await paste('A\nB');
    grid.query = { page: 3 };
    await until(() => names(grid).includes('Rice'));
    await server.fail();
    await eventually(async () => (await server.names()).slice(0, 2), ['A', 'B']);
    await eventually(() => names(grid), ['Rice', 'Salt']);
  });

  it('saves all of a slow paste where it belongs when `src` changes', async () => {
    const { grid, server } = await showGrid('mode="immediate" spreadsheet');
    const other = startServer();
    const before = await other.names();
    await server.fail({ PUT: { hold: true } });
    await focusCell(grid, 3, 0);
    await paste('A\nB\nC');
    grid.src = other.src;
    await until(() => names(grid).includes('Salt'));
    await server.fail();
    await eventually(async () => (await server.names()).slice(3, 6), ['A', 'B', 'C']);
    await eventually(() => names(grid), before);
    expect(await other.writes()).to.eql([]);
  });

  it('adds, and takes back, pasted rows where they belong when `src` changes', async () => {
    const { grid, server } = await showGrid('mode="immediate" spreadsheet');
    const other = startServer();
    const before = await other.names();
    const moveTo = async (src) => {
      grid.src = src;
      await grid.updateComplete;
      await server.fail();
    };
    const pasteAtEnd = async (text) => {
      await focusCell(grid, rowsOf(grid).length - 1, 0);
      await paste(`${names(grid).at(-1)}\n${text}`);
    };
    await server.fail({ POST: { hold: true } });
    await pasteAtEnd('A\nB');
    await moveTo(other.src);
    await eventually(() => server.names(), [...before, 'A', 'B']);
    await eventually(() => [names(grid), grid.total], [before, before.length]);

    await set(grid, { src: server.src });
    await pasteAtEnd('C\nD');
    await eventually(() => server.names(), [...before, 'A', 'B', 'C', 'D']);
    await idle(grid);
    await server.fail({ DELETE: { hold: true } });
    grid.undo();
    await moveTo(other.src);
    await eventually(() => server.names(), [...before, 'A', 'B']);
    await eventually(() => [names(grid), grid.total], [before, before.length]);
    expect(await other.writes()).to.eql([]);
  });
});

describe('a move to the place where the row is', () => {
  for (const [kind, attributes] of Object.entries({ 'a batch': '', 'a virtual batch': HEIGHT })) {
    it(`adds no undo step in ${kind}, and keeps the step to redo`, async () => {
      const { grid } = await showLocal(`mode="batch" name="L" ${attributes}`);
      expect(grid.moveRow(0, 1)).to.equal(true);
      grid.undo();
      expect([grid.moveRow(1, 1), grid.moveRow(2, 9)]).to.eql([false, false]);
      expect([grid.dirty, grid.canUndo, grid.canRedo]).to.eql([false, false, true]);
    });
  }
});

describe('changing the mode', () => {
  it('from batch to immediate keeps an added row once', async () => {
    const { grid } = await showLocal('mode="batch" name="L"');
    await act(grid, 'add');
    await type(nameBox(grid, 3), 'Rice');
    await set(grid, { mode: 'immediate' });
    expect(names(grid)).to.eql(['Tea', 'Jam', 'Oil', 'Rice']);
  });

  it('from batch to immediate keeps an edit', async () => {
    const { grid } = await showLocal('mode="batch" name="L"');
    await type(nameBox(grid, 0), 'Mate');
    await set(grid, { mode: 'immediate' });
    expect([names(grid)[0], grid.rows[0].name]).to.eql(['Mate', 'Mate']);
  });

  it('from batch to display and back shows and posts the edits', async () => {
    const { form, grid } = await showLocal('mode="batch" name="L"');
    await type(nameBox(grid, 0), 'Mate');
    await act(grid, 'delete', 1);
    const posted = post(form);
    await set(grid, { mode: undefined });
    expect(names(grid)).to.eql(['Mate', 'Oil']);
    await set(grid, { mode: 'batch' });
    expect(post(form)).to.have.members(posted);
  });

  it('from batch to display and back keeps the edits of a nested list', async () => {
    const { form, grid } = await showLocal(
      'mode="batch" name="L"',
      { rows: [{ id: 1, name: 'Tea', tags: [{ id: 5, text: 'Hot' }] }] },
      `<table><tbody><template><tr><td><input name="name"></td><td><mv-sortable-list name="tags"><ul>
        <template><li><input name="text"></li></template></ul></mv-sortable-list></td></tr></template></tbody></table>`,
    );
    await type(textBoxOf(grid.querySelector('li')), 'Cold');
    await set(grid, { mode: undefined });
    await set(grid, { mode: 'batch' });
    expect(post(form)).to.include('L[0].tags[0].text=Cold');
  });

  it("from batch to display and back keeps the edits of a server's page", async () => {
    const { form, grid } = await showGrid('mode="batch" name="L" page-size="3"');
    await type(nameBox(grid, 0), 'Mate');
    await act(grid, 'delete', 1);
    const posted = post(form);
    await set(grid, { mode: undefined });
    await set(grid, { mode: 'batch' });
    expect(post(form)).to.have.members(posted);
  });
});

describe('a detail dialog of a batch', () => {
  const BATCH = 'mode="batch" name="L" row-buttons="edit-detail" footer-buttons="add-detail undo"';

  it("can take back the row's edit", async () => {
    const { form, grid } = await showLocal(BATCH);
    await type(nameBox(grid, 0), 'Mate');
    await act(grid, 'edit-detail', 0);
    await type(inputsOf(dialog())[0], 'Tea');
    await submit(grid);
    expect(post(form)).to.include('L[0].name=Tea');
  });

  it("can take back the row's edit, and make another", async () => {
    const { form, grid } = await showLocal(BATCH);
    await type(nameBox(grid, 0), 'Mate');
    await act(grid, 'edit-detail', 0);
    await type(inputsOf(dialog())[0], 'Tea');
    await type(inputsOf(dialog())[1], '11');
    await submit(grid);
    expect(post(form)).to.include.members(['L[0].name=Tea', 'L[0].price=11']);
  });

  it('can clear a field of a new row', async () => {
    const { grid } = await showLocal(BATCH);
    grid.addRow({ name: 'Rice', price: 5 });
    await act(grid, 'edit-detail', 3);
    await type(inputsOf(dialog())[1], '');
    await submit(grid);
    expect(grid.rows[3].price).to.equal(null);
  });

  it('reports that it cannot keep the edits of a list in its template', async () => {
    const { grid } = await showLocal(
      BATCH,
      { rows: [{ id: 1, name: 'Tea', price: 1, tags: [{ id: 5, text: 'Hot' }] }] },
      `<template data-mv-detail><input name="name"><mv-sortable-list name="tags"><ul>
        <template><li><input name="text"></li></template></ul></mv-sortable-list></template>`,
    );
    await act(grid, 'edit-detail', 0);
    expect(takeErrors()).to.match(/cannot keep the edits of a list.*Put the list in the row/);
  });

  it('posts each of several choices that only it shows', async () => {
    const { form, grid } = await showLocal(
      BATCH,
      { rows: [{ id: 1, name: 'Tea', price: 1, tags: ['a'] }] },
      `<template data-mv-detail><input name="name"><input type="checkbox" name="tags" value="a">
        <input type="checkbox" name="tags" value="b"></template>`,
    );
    await act(grid, 'edit-detail', 0);
    await click(inputsOf(dialog())[2]);
    await submit(grid);
    expect(grid.rows[0].tags).to.eql(['a', 'b']);
    const values = [...new FormData(form)].filter(([name]) => name.includes('tags')).map(([, text]) => text);
    expect(values).to.eql(['a', 'b']);
  });

  it('saves into its row after `rows` has been set again', async () => {
    const { grid } = await showLocal(BATCH, { columns: [...columns, notes] });
    await act(grid, 'edit-detail', 1);
    await type(inputsOf(dialog())[0], 'Honey');
    await set(grid, {
      rows: pantry()
        .toReversed()
        .map((row) => ({ ...row, price: 1 })),
    });
    await submit(grid);
    expect(namesOf(grid.rows)).to.eql(['Oil', 'Honey', 'Tea']);
  });
});

describe('a detail dialog of an immediate grid', () => {
  it('does not double a row that new `rows` have moved to another page', async () => {
    const { grid } = await showLocal('mode="immediate" page-size="2" row-buttons="edit-detail"');
    await act(grid, 'edit-detail', 0);
    await type(inputsOf(dialog())[0], 'Mate');
    await set(grid, { rows: pantry().toReversed() });
    await submit(grid);
    expect(namesOf(grid.rows)).to.eql(['Oil', 'Jam', 'Mate']);
  });
});

describe('a virtual batch', () => {
  it('keeps a chosen radio while its row is scrolled away, and resets it', async () => {
    const content = tableOf(
      '<input type="radio" name="size" value="S"><input type="radio" name="size" value="L">',
    );
    const rows = products(100).map((row) => ({ ...row, size: 'L' }));
    const { form, grid } = await showLocal(
      `mode="batch" name="L" post="changes" ${HEIGHT}`,
      { rows },
      content,
    );
    await click(inputsOf(rowsOf(grid)[0])[1]);
    form.lastElementChild.focus();
    await scroll(grid, 1);
    expect(post(form).filter((entry) => entry.includes('size'))).to.eql(['L[0].size=S']);
    form.reset();
    await scroll(grid, 0);
    expect(inputsOf(rowsOf(grid)[0])[2].checked).to.equal(true);
    expect(grid.dirty).to.equal(false);
  });

  it('gives a row to another grid with the fields that no column shows', async () => {
    const { form } = await show(
      `<mv-grid mode="batch" name="A" group="g" ${HEIGHT}></mv-grid><mv-grid mode="batch" name="B" group="g"></mv-grid>`,
      {
        prepare(_, { children: [from, to] }) {
          Object.assign(from, { columns, rows: [{ id: 7, name: 'Rice', price: 1, code: 'R7' }] });
          Object.assign(to, { columns, rows: pantry() });
        },
      },
    );
    const [from, to] = form.children;
    await until(() => rowsOf(from).length > 0);
    expect(to.moveRow(rowsOf(from)[0], 0)).to.equal(true);
    expect(post(form)).to.include.members(['B[0].name=Rice', 'B[0].code=R7', 'B[0].id=7']);
  });

  it('does not let an invalid edit through after `rows` has been given back', async () => {
    const { form, grid } = await showLocal(`mode="batch" name="L" post="changes" ${HEIGHT}`, {
      rows: products(200),
    });
    grid.addEventListener('mv-change', () => (grid.rows = [...grid.rows]));
    await type(inputsOf(rowsOf(grid)[0])[1], 'abc');
    form.lastElementChild.focus();
    await scroll(grid, 1);
    await type(textBoxOf(inView(grid)[1]), 'X');
    await click(form.lastElementChild);
    expect(form.submits).to.equal(0);
  });
});

describe('a batch in pages', () => {
  it('shows only the current page after a reset', async () => {
    const { form, grid } = await showGrid('mode="batch" name="L" page-size="2"');
    await type(nameBox(grid, 0), 'Mate');
    await act(grid, 'delete', 1);
    await set(grid, { query: { page: 3 } });
    form.reset();
    await eventually(() => names(grid), ['[Rice]', '[Salt]']);
  });

  it('keeps an edit over a reload of a source that gives all rows at once', async () => {
    const { list: grid } = await show('<mv-grid mode="batch" name="L"></mv-grid>', {
      prepare: (list) => Object.assign(list, { columns, loadRows: async () => pantry() }),
    });
    await until(() => rowsOf(grid).length === 3);
    await type(nameBox(grid, 0), 'Mate');
    grid.reload();
    await idle(grid);
    expect(grid.rows[0].name).to.equal('Mate');
  });

  it('keeps a new row in view while the page gives `rows` back', async () => {
    const { grid } = await showLocal('mode="batch" name="L" page-size="2"');
    grid.addEventListener('mv-change', () => (grid.rows = [...grid.rows]));
    await act(grid, 'add');
    await keys('Rice');
    expect(namesOf(grid.rows)).to.include('Rice');
  });

  it('lets a row be typed in under a search while the page gives `rows` back', async () => {
    const { grid } = await showLocal('mode="batch" name="L" queries="search"', { query: { search: 'Tea' } });
    grid.addEventListener('mv-change', () => (grid.rows = [...grid.rows]));
    await type(nameBox(grid, 0), 'Mate');
    expect(grid.rows[0].name).to.equal('Mate');
  });
});

describe("a server's rows that are fetched by scrolling", () => {
  async function showFetched() {
    const server = startServer('table');
    await server.define({ rows: products(450), types: { name: 'string', price: 'number?' } });
    return showGrid(`mode="immediate" ${HEIGHT}`, {}, { server });
  }

  it('lose none and double none after a delete, and the save of a row that is scrolled away', async () => {
    const { grid, server } = await showFetched();
    await click(action(rowsOf(grid)[1], 'delete'));
    await answer('Yes', grid);
    await act(grid, 'edit', 0);
    await type(nameBox(grid, 0), 'Mate');
    await scroll(grid, 1);
    await eventually(() => scroll(grid, 1).then(() => namesInView(grid).at(-1)), 'Item 450');
    await press('Enter');
    await eventually(async () => (await server.row(1)).name, 'Mate');
    await idle(grid);
    await scroll(grid, 0);
    await eventually(() => namesInView(grid).slice(0, 3), ['Mate', 'Item 3', 'Item 4']);
    expect(grid.total).to.equal(449);
  });
});

describe('a template in a batch with a height', () => {
  const cases = {
    'a hidden default': ['<input type="hidden" name="origin" value="web">', {}],
    'a disabled field': ['<input name="code" disabled>', { code: 'A' }],
    'a decimal in the locale of the server': [
      '<mv-text-box name="cost" type="decimal"></mv-text-box>',
      { cost: 2.5 },
      'server-locale="de"',
    ],
    'a date in the locale of the server': [
      '<mv-date-input name="due"></mv-date-input>',
      { due: '2026-02-03' },
      'server-locale="de"',
    ],
    'a decimal that no control shows': ['', { cost: 2.5 }, 'server-locale="de"'],
    'a Date in a date input': ['<input type="date" name="due">', { due: new Date(2026, 1, 3) }],
    'a ticked checkbox with a value': ['<input type="checkbox" name="sold" value="1">', { sold: true }],
    'an unticked checkbox for PHP': [
      '<input type="checkbox" name="sold" value="1">',
      { sold: false },
      'server="php"',
    ],
    'several choices': [
      '<select name="tags" multiple><option>a<option>b<option>c</select>',
      { tags: ['a', 'b'] },
    ],
    'several choices for Django': [
      '<select name="tags" multiple><option>a<option>b<option>c</select>',
      { tags: ['a', 'b'] },
      'server="django"',
    ],
  };
  for (const [what, [cells, values, attributes = '']] of Object.entries(cases)) {
    it(`posts ${what} as it does without the height`, async () => {
      const rows = products(60).map((row) => ({ ...row, ...values }));
      const lastRow = async (height) => {
        const { form, grid } = await showLocal(
          `mode="batch" name="L" ${attributes} ${height}`,
          { rows },
          tableOf(cells),
        );
        await until(() => !grid.querySelector(':is(mv-text-box, mv-date-input):not(:defined)'));
        return post(form).filter((entry) => /^L.59/.test(entry));
      };
      expect(await lastRow(HEIGHT)).to.have.members(await lastRow(''));
    });
  }

  it('refuses a paste that breaks its rules in a row out of view', async () => {
    const { form, grid } = await showLocal(
      `mode="batch" name="L" spreadsheet ${HEIGHT}`,
      { rows: products(80) },
      `<table><thead><tr><th data-mv-field="name">Name</th><th data-mv-field="price">Price</th></tr></thead><tbody><template><tr><td><input name="name"></td><td><input name="price" type="number" max="1000"></td></tr></template></tbody></table>`,
    );
    await until(() => grid.querySelector('td[tabindex]'));
    cellOf(grid, 0, 1).focus();
    await paste(Array.from({ length: 80 }, (_, index) => (index === 50 ? 5000 : 1)).join('\n'));
    await eventually(() => Number(grid.rows[50].price), 5000);
    form.lastElementChild.focus();
    await press('Enter');
    expect(form.submits).to.equal(0);
  });

  for (const server of ['aspnet', 'django', 'rails']) {
    it(`posts nested lists for ${server} as it does without the height`, async () => {
      const rows = products(60).map((row) => ({ ...row, tags: [{ id: row.id, text: 'Hot' }] }));
      const content = tableOf(
        '<mv-sortable-list name="tags"><ul><template><li><input name="text"></li></template></ul></mv-sortable-list>',
      );
      const postWith = async (height) => {
        const { form, grid } = await showLocal(
          `mode="batch" name="L" server="${server}" ${height}`,
          { rows },
          content,
        );
        await type(textBoxOf(grid.querySelector('li')), 'Cold');
        grid.querySelectorAll('mv-sortable-list')[1].deleteRow(0);
        form.lastElementChild.focus();
        if (height) await scroll(grid, 1);
        expect(grid.querySelectorAll('tr').length < 40).to.equal(!!height);
        return post(form).sort();
      };
      expect(await postWith(HEIGHT)).to.eql(await postWith(''));
    });
  }

  it('posts a file whose row is scrolled away', async () => {
    const { form, grid } = await showLocal(
      `mode="batch" name="L" post="changes" ${HEIGHT}`,
      { rows: products(80) },
      tableOf('<input type="file" name="photo">'),
    );
    await chooseFile(rowsOf(grid)[0].querySelector('[type=file]'), 'LICENSE');
    await scroll(grid, 1);
    expect(post(form)).to.include('L[0].photo=LICENSE');
    await scroll(grid, 0);
    expect(post(form)).to.include('L[0].photo=LICENSE');
  });

  it('does not list a filtered-out row whose move is refused', async () => {
    const { grid } = await showLocal(`mode="batch" name="L" ${HEIGHT}`);
    await set(grid, { query: { filter: [{ field: 'price', op: 'gt', value: 10 }] } });
    expect(grid.moveRow(0, 2)).to.equal(false);
    expect(names(grid)).to.eql(['[Jam]', '[Oil]']);
  });

  it('keeps a file while the page gives `rows` back', async () => {
    const { form, grid } = await showLocal(
      `mode="batch" name="L" ${HEIGHT}`,
      { rows: products(80) },
      tableOf('<input type="file" name="photo">'),
    );
    grid.addEventListener('mv-change', () => (grid.rows = [...grid.rows]));
    await chooseFile(rowsOf(grid)[0].querySelector('[type=file]'), 'LICENSE');
    await grid.updateComplete;
    expect(post(form)).to.include('L[0].photo=LICENSE');
  });
});

describe('rows that the page has changed in place and set again', () => {
  for (const [kind, attributes] of Object.entries({
    'a grid without a mode': '',
    'an immediate grid': 'mode="immediate"',
    'a batch': 'mode="batch" name="L"',
  })) {
    it(`are shown by ${kind}`, async () => {
      const rows = pantry();
      const { grid } = await showLocal(attributes, { rows });
      rows[0].name = 'Mate';
      await set(grid, { rows: [...rows] });
      expect(names(grid)[0]).to.include('Mate');
    });
  }
});

describe('in an immediate grid', () => {
  it('an open row saves its edit over `rows` that were set meanwhile', async () => {
    const { grid } = await showLocal('mode="immediate"');
    await act(grid, 'edit', 0);
    await type(nameBox(grid, 0), 'Mate');
    await set(grid, { rows: pantry().with(0, { id: 1, name: 'Tea', price: 99 }) });
    await act(grid, 'save', 0);
    expect(grid.rows[0]).to.eql({ id: 1, name: 'Mate', price: 99 });
  });

  it('an open row that another user has deleted is gone after a reload and a cancel', async () => {
    const { grid, server } = await showGrid();
    await act(grid, 'edit', 0);
    await server.delete(1);
    grid.reload();
    await idle(grid);
    await act(grid, 'cancel', 0);
    expect(names(grid)[0]).to.equal('Jam');
  });

  it('an add can be undone after a reload, and redone', async () => {
    const { grid, server } = await showGrid('mode="immediate" undo-edits page-size="3"');
    await act(grid, 'add');
    await keys('Mate');
    await press('Enter');
    await idle(grid);
    grid.reload();
    await idle(grid);
    grid.undo();
    await eventually(async () => (await server.names()).includes('Mate'), false);
    await idle(grid);
    grid.redo();
    await eventually(async () => (await server.names()).filter((name) => name === 'Mate').length, 1);
    await eventually(() => grid.total, 8);
  });

  it('a cancelled edit does not cost the redo', async () => {
    const { grid, server } = await showGrid('mode="immediate" undo-edits');
    await act(grid, 'edit', 0);
    await type(nameBox(grid, 0), 'Mate');
    await act(grid, 'save', 0);
    grid.undo();
    await eventually(async () => (await server.row(1)).name, 'Tea');
    await idle(grid);
    await act(grid, 'edit', 1);
    await type(nameBox(grid, 1), 'X');
    await act(grid, 'cancel', 1);
    await answer('Yes', grid);
    expect([grid.canUndo, grid.canRedo]).to.eql([false, true]);
  });

  it('undo and redo in a new row do not save it', async () => {
    const { grid, server } = await showGrid('mode="immediate" undo-edits');
    await act(grid, 'edit', 1);
    await type(nameBox(grid, 1), 'Honey');
    await act(grid, 'save', 1);
    await act(grid, 'add');
    await keys('Mate\t5');
    await press('Control+z', 'Control+y');
    await idle(grid);
    expect((await server.writes()).map(({ method }) => method)).to.eql(['PUT']);
  });

  it('a double click on Save adds one row', async () => {
    const { grid, server } = await showGrid();
    await act(grid, 'add');
    await keys('Mate');
    await click(action(grid, 'save'), { count: 2 });
    await idle(grid);
    expect((await server.writes()).length).to.equal(1);
  });

  it('a slow delete and a page change leave the right total', async () => {
    const { grid, server } = await showGrid('mode="immediate" page-size="3"');
    await server.fail({ DELETE: { hold: true, after: true } });
    await click(action(rowsOf(grid)[0], 'delete'));
    await answer('Yes');
    grid.query = { page: 2 };
    await until(() => names(grid).includes('Rice'));
    await server.fail();
    await idle(grid);
    await eventually(() => [grid.total, names(grid)], [6, ['Rice', 'Salt', 'Milk']]);
  });
});

describe('in a batch', () => {
  it('an edit survives its column being taken away and given back', async () => {
    const { form, grid } = await showLocal('mode="batch" name="L"');
    await type(inputsOf(rowsOf(grid)[0])[1], '11');
    await set(grid, { columns: columns.slice(0, 1) });
    expect(post(form)).to.include('L[0].price=11');
    await set(grid, { columns });
    expect(post(form).filter((entry) => entry.startsWith('L[0].price'))).to.eql(['L[0].price=11']);
  });

  it('a reset brings a row back from another grid, with its values', async () => {
    const { form } = await show(
      `<mv-grid mode="batch" name="A" group="g" row-dragging ${HEIGHT}></mv-grid><mv-grid mode="batch" name="B" group="g" row-dragging></mv-grid>`,
      {
        prepare(_, { children: [from, to] }) {
          Object.assign(from, { columns, rows: [{ id: 7, name: 'Rice', price: 1, code: 'R7' }] });
          Object.assign(to, { columns, rows: pantry().map((row) => ({ ...row, code: 'C' })) });
        },
      },
    );
    const [virtual, plain] = form.children;
    await until(() => rowsOf(virtual).length > 0);
    const before = post(form);
    await type(nameBox(plain, 0), 'Mate');
    virtual.moveRow(rowsOf(plain)[0], 0);
    expect(post(form)).to.include.members(['A[0].name=Mate', 'A[0].code=C']);
    form.reset();
    await eventually(() => post(form).sort(), before.sort());
  });

  it('undo-edits takes back edits, adds and deletes in nested lists in order', async () => {
    const { form, grid } = await showLocal(
      'mode="batch" name="L" undo-edits',
      { rows: [{ id: 1, name: 'Tea', tags: [{ id: 5, text: 'Hot' }] }] },
      tableOf(
        `<mv-sortable-list name="tags"><ul><template><li><input name="text"></li></template></ul><button type="button" data-mv-action="add">Add</button></mv-sortable-list>`,
      ),
    );
    const posts = [post(form)];
    await type(textBoxOf(grid.querySelector('li')), 'Cold');
    posts.push(post(form));
    await click(action(grid.querySelector('mv-sortable-list'), 'add'));
    posts.push(post(form));
    await keys('New');
    posts.push(post(form));
    grid.deleteRow(0);
    for (const expected of posts.toReversed()) {
      grid.undo();
      expect(post(form)).to.have.members(expected);
    }
  });

  it('undo-edits takes back a choice and the dependent choice that it cleared', async () => {
    const { grid } = await showLocal('mode="batch" name="L" undo-edits', {
      columns: [
        {
          field: 'country',
          items: [
            { value: 'DE', display: 'Germany' },
            { value: 'FR', display: 'France' },
          ],
        },
        {
          field: 'province',
          dependsOn: 'country',
          items: [
            { value: 'BY', display: 'Bavaria', country: 'DE' },
            { value: 'AL', display: 'Alsace', country: 'FR' },
          ],
        },
      ],
      rows: [{ id: 1, country: 'DE', province: 'BY' }],
    });
    await until(() => inputsOf(rowsOf(grid)[0])[0]?.options?.length > 1);
    inputsOf(rowsOf(grid)[0])[0].focus();
    await press('ArrowDown');
    await eventually(() => grid.rows[0].country, 'FR');
    grid.undo();
    await idle(grid);
    expect(grid.rows[0]).to.eql({ id: 1, country: 'DE', province: 'BY' });
    expect(inputsOf(rowsOf(grid)[0]).map(({ value }) => value)).to.eql(['DE', 'BY']);
  });

  it("a server's error is shown at the posted row of a virtual batch after a delete", async () => {
    const { form, grid } = await showLocal(`mode="batch" name="L" ${HEIGHT}`, { rows: products(100) });
    grid.deleteRow(0);
    post(form);
    await set(grid, { errors: { 'L[80].name': ['Taken'] } });
    await eventually(() => grid.querySelector('input[aria-invalid=true]')?.value, 'Item 82');
  });

  it('a paste of new rows under a sort is undone and redone in its place', async () => {
    const { grid } = await showLocal('mode="batch" name="L" spreadsheet page-size="2" queries="sort"', {
      query: { sort: [{ field: 'name' }] },
    });
    rowsOf(grid)
      .find((row) => !row.hidden)
      .cells[0].focus();
    await paste('A\nB\nC\nD');
    const visible = () =>
      rowsOf(grid)
        .filter((row) => !row.hidden)
        .map((row) => textBoxOf(row).value);
    await eventually(visible, ['A', 'B', 'C', 'D']);
    grid.undo();
    await eventually(visible, ['Jam', 'Oil']);
    grid.redo();
    await eventually(visible, ['A', 'B', 'C', 'D']);
  });

  it('a delete on a local page is undone without hiding the row', async () => {
    const { grid } = await showLocal('mode="batch" name="L" page-size="2"', { query: { page: 2 } });
    grid.deleteRow(2);
    await idle(grid);
    grid.undo();
    await idle(grid);
    expect(
      rowsOf(grid)
        .filter((row) => !row.hidden)
        .map((row) => textBoxOf(row).value),
    ).to.include('Oil');
  });

  it('a row that a dialog has saved is posted with the saved values', async () => {
    const { form, grid } = await showGrid('mode="batch" name="L" row-buttons="edit-detail" page-size="3"', {
      columns: [...columns, notes],
    });
    await act(grid, 'edit-detail', 1);
    await type(inputsOf(dialog())[2], 'Sweet');
    await submit(grid);
    await type(nameBox(grid, 1), 'Honey');
    expect(post(form)).to.include.members(['L[0].name=Honey', 'L[0].notes=Sweet']);
  });
});
