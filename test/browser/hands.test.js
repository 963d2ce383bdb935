// What real hands, keyboards and other scripts do to a grid and a form.
import { expect } from 'chai';
import { order, orderDefinition } from '../support/order.js';
import {
  act,
  answer,
  columns,
  dialog,
  idle,
  inputsOf,
  names,
  question,
  showGrid,
  startServer,
  table,
  textOf,
} from './support/crud.js';
import { buttonOf, field, problems, showForm } from './support/forms.js';
import { eventually } from './support/modes.js';
import { action, part, post, rowsOf, show, until } from './support/page.js';
import { cellOf, paste, textIn } from './support/sheet.js';
import { click, keys, press, type } from './support/user.js';

const theme = Object.assign(document.createElement('link'), {
  rel: 'stylesheet',
  href: '/src/components/theme.css',
});
before(() => new Promise((onload) => document.head.append(Object.assign(theme, { onload }))));

const makeRows = (count) =>
  Array.from({ length: count }, (_, index) => ({ id: index + 1, name: `R${index + 1}`, price: index }));

async function showRows(attributes, properties = {}) {
  const prepare = (grid) => Object.assign(grid, { columns, rows: makeRows(4), ...properties });
  const { form, list: grid } = await show(`<mv-grid ${attributes}></mv-grid>`, { prepare });
  if (grid.spreadsheet) await until(() => grid.querySelector('[role=grid]'));
  return { form, grid };
}

const MODES = {
  'a batch': 'mode="batch" name="L"',
  'a virtual batch': 'mode="batch" name="L" style="height: 300px"',
  'an immediate grid': 'mode="immediate"',
};

function isInView(element) {
  const { left, top, width, height } = element.getBoundingClientRect();
  return element.contains(document.elementFromPoint(left + width / 2, top + height / 2));
}

describe('a double click', () => {
  for (const mode of ['a batch', 'a virtual batch']) {
    it(`on Delete takes one row from ${mode}`, async () => {
      const { grid } = await showRows(MODES[mode]);
      await click(action(rowsOf(grid)[0], 'delete'), { count: 2 });
      expect(grid.rows.map(({ id }) => id)).to.eql([2, 3, 4]);
    });
  }

  it('on Delete asks once in an immediate grid, and names the row', async () => {
    const { grid } = await showGrid();
    await click(action(rowsOf(grid)[1], 'delete'), { count: 2 });
    await until(question);
    expect(question().heading).to.equal('Jam, 20');
    await answer('Yes', grid);
    expect([names(grid).slice(0, 2), question()]).to.eql([['Tea', 'Oil'], null]);
  });

  it('on a row’s Save saves once, and opens nothing', async () => {
    const { grid } = await showRows('mode="immediate" row-buttons="edit-detail delete edit"');
    let saves = 0;
    grid.addEventListener('mv-row-save', () => saves++);
    await act(grid, 'edit', 0);
    await keys('Mint');
    await click(action(grid, 'save'), { count: 2 });
    await idle(grid);
    expect([saves, table(grid)[0], dialog()]).to.eql([1, 'Mint 0', undefined]);
  });

  it('on a form’s Save creates one record', async () => {
    const server = startServer('orders');
    const { form } = await showForm({ src: server.src, mode: 'create', schema: orderDefinition });
    await type(field(form, 'Code'), 'C3');
    await click(buttonOf(form, 'Save'), { count: 2 });
    await until(() => part(form, 'saved'));
    expect((await server.writes()).map(({ method }) => method)).to.eql(['POST']);
  });
});

describe('a spreadsheet', () => {
  for (const [mode, attributes] of Object.entries(MODES)) {
    it(`in ${mode} leaves a typed cell on an arrow key, and moves the caret after F2`, async () => {
      const { grid } = await showRows(`${attributes} spreadsheet`);
      cellOf(grid, 0, 1).focus();
      await press('9', 'ArrowDown', '8', 'ArrowLeft', 'a', 'c', 'F2', 'ArrowLeft', 'b', 'Enter');
      await press('F2', 'ArrowLeft', 'x', 'Enter');
      await idle(grid);
      expect(grid.rows.slice(0, 3).map(({ name, price }) => `${name} ${price}`)).to.eql([
        'R1 9',
        'abc 8',
        'Rx3 2',
      ]);
    });

    it(`in ${mode} undoes on a Russian layout, and goes to the cell`, async () => {
      const { grid } = await showRows(`${attributes} spreadsheet`, { rows: makeRows(200) });
      cellOf(grid, 0, 1).focus();
      await press('7', 'Enter');
      await idle(grid);
      await press('Control+End');
      const options = { key: 'я', code: 'KeyZ', ctrlKey: true, bubbles: true, cancelable: true };
      document.activeElement.dispatchEvent(new KeyboardEvent('keydown', options));
      await idle(grid);
      const cell = cellOf(grid, 0, 1);
      expect([textIn(cell), document.activeElement === cell, isInView(cell)]).to.eql(['0', true, true]);
    });
  }
});

describe('the Undo button', () => {
  it('scrolls to the cell', async () => {
    const { grid } = await showRows(`${MODES['a virtual batch']} undo-edits footer-buttons="undo"`, {
      rows: makeRows(200),
    });
    await type(inputsOf(rowsOf(grid)[0])[0], 'Mint');
    grid.scrollToRow(199);
    await click(action(grid, 'undo'));
    expect([textIn(cellOf(grid, 0, 0)), isInView(cellOf(grid, 0, 0))]).to.eql(['R1', true]);
  });
});

describe('an open row', () => {
  const withKey = { columns: [{ field: 'id', type: 'integer' }, ...columns] };

  it('has a read-only key if it is saved at a URL, and a new one has not', async () => {
    const { grid } = await showGrid(undefined, withKey);
    await act(grid, 'edit', 0);
    expect(inputsOf(rowsOf(grid)[0]).map(({ readOnly }) => readOnly)).to.eql([true, false, false]);
    expect(document.activeElement.value).to.equal('Tea');
    await act(grid, 'add');
    expect(inputsOf(grid.querySelector('[data-mv-state=new]'))[0].readOnly).to.equal(false);
  });

  it('takes no pasted key', async () => {
    const { grid, server } = await showGrid('mode="immediate" spreadsheet', withKey);
    await until(() => grid.querySelector('[role=grid]'));
    await click(cellOf(grid, 0, 0));
    await paste('99\tMint');
    await until(() => table(grid)[0] === '1 Mint 10');
    expect((await server.writes()).map(({ body }) => body.id)).to.eql([1]);
  });

  it('keeps its Escape from a modal around it', async () => {
    const { form, grid } = await showGrid();
    const seen = [];
    form.addEventListener('keydown', ({ key }) => seen.push(key));
    await act(grid, 'edit', 0);
    await press('Escape', 'Escape');
    expect([table(grid)[0], seen]).to.eql(['Tea 10', ['Escape']]);
  });

  it('asks before Cancel discards what was typed', async () => {
    const { grid } = await showGrid();
    await act(grid, 'edit', 0);
    await keys('Mint');
    await click(action(grid, 'cancel'));
    expect(await answer('No', grid)).to.equal('Discard your changes?');
    expect(table(grid)[0]).to.equal('[Mint] [10]');
    await click(action(grid, 'cancel'));
    await answer('Yes', grid);
    expect(table(grid)[0]).to.equal('Tea 10');
  });

  for (const style of ['overflow: auto', 'height: 300px']) {
    it(`keeps Save and Cancel in view in a wide table with ${style}`, async () => {
      const wide = Array.from({ length: 30 }, (_, index) => ({ field: `column${index}` }));
      const { grid } = await showRows(`mode="immediate" style="${style}"`, { columns: wide });
      action(grid, 'edit').click();
      await until(() => action(grid, 'save'));
      expect([document.activeElement, action(grid, 'save'), action(grid, 'cancel')].map(isInView)).to.eql([
        true,
        true,
        true,
      ]);
    });
  }
});

describe('a grid that another script changes', () => {
  /** Does to the texts what Chrome's translation does. */
  function translate(scope) {
    const walker = document.createTreeWalker(scope, NodeFilter.SHOW_TEXT);
    const texts = [];
    while (walker.nextNode()) if (walker.currentNode.data.trim()) texts.push(walker.currentNode);
    for (const text of texts) {
      text.replaceWith(Object.assign(document.createElement('font'), { textContent: text.data }));
    }
  }

  it('goes on paging in a translated page', async () => {
    const { grid } = await showRows('page-size="10"', { rows: makeRows(35) });
    for (const range of ['11–20 of 35', '21–30 of 35']) {
      translate(grid);
      await click(grid.querySelector('[data-mv-page=next]'));
      expect(textOf(part(grid, 'range'))).to.equal(range);
    }
    expect(names(grid)[0]).to.equal('R21');
  });

  for (const [mode, attributes] of Object.entries({ ...MODES, 'a grid that only displays': '' })) {
    it(`keeps the columns of ${mode} above a second header row`, async () => {
      const { grid } = await showRows(attributes);
      const [before, head] = [table(grid), grid.querySelector('thead')];
      head.insertAdjacentHTML('beforeend', '<tr id="own"><th><input form=""></th><th></th></tr>');
      grid.rows = makeRows(4);
      grid.columns = [{ ...columns[0], label: 'Product' }, columns[1]];
      await grid.updateComplete;
      expect([table(grid), textOf(head.rows[0].cells[0]), head.rows[1].id]).to.eql([
        before,
        'Product',
        'own',
      ]);
    });

    it(`keeps the rows of ${mode} with pages around an inserted one`, async () => {
      const { form, grid } = await showRows(`${attributes} page-size="10"`, { rows: makeRows(35) });
      const before = [table(grid).slice(0, 5), post(form)];
      rowsOf(grid)[1].insertAdjacentHTML('afterend', '<tr id="own"><td colspan="3">More</td></tr>');
      await grid.updateComplete;
      await idle(grid);
      expect([table(grid).slice(0, 5), post(form), grid.rows.length]).to.eql([...before, 35]);
      expect(rowsOf(grid)[1].nextElementSibling.id).to.equal('own');
      await click(grid.querySelector('[data-mv-page=last]'));
      expect([textOf(part(grid, 'range')), grid.rows.length]).to.eql(['31–35 of 35', 35]);
    });
  }

  const served = (head, attributes) => `<mv-grid ${attributes}><table><thead>
    <tr><th data-mv-field="name">Name</th><th data-mv-field="price" data-mv-type="decimal">Price</th></tr>${head}</thead>
    <tbody>${makeRows(12)
      .map(({ id, name, price }) => `<tr data-mv-key="${id}"><td>${name}</td><td>${price}</td></tr>`)
      .join('')}</tbody>
    </table></mv-grid>`;

  it('reads the server’s rows under a second header row, and keeps them around an inserted one', async () => {
    const { list: grid } = await show(
      served('<tr><td>Units</td><td>EUR</td></tr>', 'page-size="10" queries="sort"'),
    );
    expect(grid.rows[1]).to.include({ name: 'R2', price: 1 });
    expect(grid.querySelector('tbody').rows).to.have.length(10);
    rowsOf(grid)[1].insertAdjacentHTML('afterend', '<tr><td colspan="2">More</td></tr>');
    await idle(grid);
    expect([grid.rows.length, rowsOf(grid).length]).to.eql([12, 10]);
  });
});

describe('the errors of a form', () => {
  const lines = [...order.lines, { id: 13, product: 'Oil', quantity: 1 }];
  const showOrder = (properties) =>
    showForm({ schema: orderDefinition, value: { ...order, lines }, ...properties });
  const lineAt = (form, index) => rowsOf(form.querySelector('mv-grid'))[index];

  it('follow their row, and leave the summary when they are fixed', async () => {
    const { form } = await showOrder();
    await type(inputsOf(lineAt(form, 2)).at(-1), '0');
    await type(field(form, 'Code'), '');
    await form.validate();
    expect(problems(form)[1]).to.contain('row 3');
    await click(action(lineAt(form, 0), 'delete'));
    await until(() => problems(form)[1].includes('row 2'));
    await click(action(lineAt(form, 1), 'delete'));
    await until(() => problems(form).length === 1);
    await type(field(form, 'Code'), 'A2\t');
    await until(() => !part(form, 'summary'));
  });

  it('from the server go with the value that they are about', async () => {
    const errors = {
      code: 'Taken.',
      status: 'Too late.',
      urgent: 'No.',
      'lines.0.quantity': 'Too many.',
      lines: 'Too long.',
    };
    const { form } = await showOrder({ errors });
    const fixes = [
      () => type(field(form, 'Code'), 'A2'),
      () => (field(form, 'Status').focus(), press('ArrowUp', 'Tab')),
      () => click(field(form, 'Urgent')),
      () => type(inputsOf(lineAt(form, 0)).at(-1), '1'),
    ];
    expect(problems(form)).to.have.length(5);
    for (const [index, fix] of fixes.entries()) {
      await fix();
      await eventually(() => problems(form).length, [4, 3, 2, 0][index]);
    }
    expect(form.querySelector('[data-mv-error]')).to.equal(null);
  });
});

describe('the Cancel button of a form', () => {
  it('asks before it discards what was typed', async () => {
    const { form } = await showForm({ src: `${startServer('orders').src}/1`, schema: orderDefinition });
    await type(field(form, 'City'), 'Nice');
    for (const [label, city] of Object.entries({ No: 'Nice', Yes: 'Lyon' })) {
      await click(buttonOf(form, 'Cancel'));
      await answer(label);
      await until(() => field(form, 'City').value === city);
    }
  });
});

describe('the filter dialog', () => {
  const kind = { field: 'kindId', displayField: 'kind', editor: 'autocomplete', items: () => [] };
  const query = { filter: [{ field: 'kindId', op: 'ne', value: 2 }] };
  const rows = [
    { id: 1, kindId: 1, kind: 'Zest' },
    { id: 2, kindId: 2, kind: 'Acid' },
  ];
  const sources = {
    'the page’s rows': () => showRows('queries="filter"', { columns: [kind], rows, query }),
    'a server’s rows': () => showGrid('', { columns: [kind], query }),
  };

  for (const [name, showSource] of Object.entries(sources)) {
    it(`shows the text of a key that is in none of ${name} in view`, async () => {
      const { grid } = await showSource();
      await click(grid.querySelector('[data-mv-query=filter]'));
      await until(dialog);
      expect(inputsOf(dialog()).at(-1).value).to.equal('Acid');
      await press('Escape');
    });
  }
});
