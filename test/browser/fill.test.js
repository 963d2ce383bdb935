import { expect } from 'chai';
import { dialog, dialogButton, idle, startServer } from './support/crud.js';
import { field, showForm } from './support/forms.js';
import { heldItems } from './support/items.js';
import { lines } from './support/markup.js';
import {
  action,
  inputOf,
  part,
  post,
  rowsOf,
  settle,
  show,
  takeErrors,
  until,
  violationsIn,
} from './support/page.js';
import { cellOf, paste } from './support/sheet.js';
import { click, keys, press, type } from './support/user.js';

const products = [
  { id: 1, name: 'Tea', price: 10, vat: 0.07 },
  { id: 2, name: 'Jam', price: 4.5, vat: 0.19 },
  { id: 3, name: 'Teapot', price: 30 },
];
const items = `items='${JSON.stringify(products)}'`;
const options = (scope) => [...scope.querySelectorAll('[role=option]')].map(({ textContent }) => textContent);

/** A line of Tea at the agreed price of 9. */
const cells = (name, isStored = true, fill = 'Price:price Vat:vat') => `
  <mv-autocomplete ${items} fill="${fill}">
    <input type="hidden" name="${name('ProductId')}" value="${isStored ? 1 : ''}">
    <input value="${isStored ? 'Tea' : ''}" aria-label="Product">
  </mv-autocomplete>
  <mv-text-box type="decimal"><input name="${name('Price')}" value="${isStored ? '9.00' : ''}" aria-label="Price"></mv-text-box>
  <input type="hidden" name="${name('Vat')}" value="${isStored ? '0.05' : ''}">`;
const showLines = (names = ['a']) =>
  show(lines({ names, attributes: 'undo-edits', extra: (name, index) => cells(name, index !== undefined) }));
const filled = (form, prefix = '') =>
  ['ProductId', 'Price', 'Vat'].map((name) => new FormData(form).get(prefix + name)).join();
const productOf = (scope) => scope.querySelector('mv-autocomplete input:not([type=hidden])');
const priceOf = (scope) => inputOf(scope.querySelector('mv-text-box'));

async function pick(scope, text) {
  await type(productOf(scope), text);
  await until(() => options(scope).length > 0);
  await press('ArrowDown', 'Enter');
}

for (const [where, start, prefix] of [
  ['a plain form', () => show(cells((name) => name)), ''],
  ['a server-rendered row', showLines, 'Lines[0].'],
]) {
  describe(`fill in ${where}`, () => {
    it('copies the properties of a picked item, and blanks one that it lacks', async () => {
      const { form } = await start();
      await pick(form, 'ja');
      expect([filled(form, prefix), priceOf(form).value]).to.eql(['2,4.5,0.19', '4.5']);
      await pick(form, 'teap');
      expect(filled(form, prefix)).to.equal('3,30,');
    });

    it('fills for a name that was typed in full, once the user leaves it', async () => {
      const { form } = await start();
      await type(productOf(form), 'jam');
      await until(() => filled(form, prefix) === '2,9.00,0.05');
      await press('Tab');
      expect(filled(form, prefix)).to.equal('2,4.5,0.19');
      await keys('7');
      expect(filled(form, prefix)).to.equal('2,7,0.19');
    });

    it('keeps the stored price of the same product, and brings it back after another', async () => {
      const { form } = await start();
      await pick(form, 'te');
      expect(filled(form, prefix)).to.equal('1,9.00,0.05');
      await pick(form, 'ja');
      await pick(form, 'te');
      expect(filled(form, prefix)).to.equal('1,9.00,0.05');
    });

    it('keeps a typed price when its product is typed again, by way of another’s name', async () => {
      const { form } = await start();
      await pick(form, 'teap');
      await type(priceOf(form), '25');
      await type(productOf(form), 'Teapot\t');
      expect(filled(form, prefix)).to.equal('3,25,');
    });

    it('does not overwrite what was typed before a slow reply', async () => {
      const { form } = await start();
      const source = heldItems(() => products);
      form.querySelector('mv-autocomplete').items = source.items;
      await type(productOf(form), 'jam\t12.');
      await source.answer('jam');
      await until(() => filled(form, prefix).startsWith('2'));
      await keys('5');
      expect(filled(form, prefix)).to.equal('2,12.5,0.19');
    });

    it('lets the next key replace a price that came while its field had the focus', async () => {
      const { form } = await start();
      const source = heldItems(() => products);
      form.querySelector('mv-autocomplete').items = source.items;
      await type(productOf(form), 'jam\t');
      await source.answer('jam');
      await until(() => filled(form, prefix) === '2,4.5,0.19');
      await keys('8');
      expect(filled(form, prefix)).to.equal('2,8,0.19');
    });

    it('fills nothing for a selectedItem that a script sets', async () => {
      const { form } = await start();
      const tag = form.querySelector('mv-autocomplete');
      tag.selectedItem = { id: 9, name: 'Rye', price: 1 };
      expect([filled(form, prefix), productOf(form).value, tag.selectedItem.price]).to.eql([
        '9,9.00,0.05',
        'Rye',
        1,
      ]);
      tag.selectedItem = null;
      expect([filled(form, prefix), productOf(form).value]).to.eql([',9.00,0.05', '']);
    });
  });
}

describe('fill', () => {
  it('is one undo step with the choice, and fills again after that', async () => {
    const { form, list } = await showLines();
    await pick(form, 'ja');
    await press('Control+z');
    expect([filled(form, 'Lines[0].'), productOf(form).value, list.dirty]).to.eql([
      '1,9.00,0.05',
      'Tea',
      false,
    ]);
    await press('Control+y');
    expect(filled(form, 'Lines[0].')).to.equal('2,4.5,0.19');
    await press('Control+z');
    await pick(form, 'ja');
    expect(filled(form, 'Lines[0].')).to.equal('2,4.5,0.19');
  });

  it('is one undo step with a choice whose reply came after the user had left', async () => {
    const { form, list } = await showLines();
    const source = heldItems(() => products);
    form.querySelector('mv-autocomplete').items = source.items;
    await type(productOf(form), 'jam\t');
    await source.answer('jam');
    await until(() => filled(form, 'Lines[0].') === '2,4.5,0.19');
    list.undo();
    expect([filled(form, 'Lines[0].'), list.dirty]).to.eql(['1,9.00,0.05', false]);
  });

  it('never shows a listener the new product with the old price', async () => {
    const { form } = await showLines();
    const seen = new Set();
    form.addEventListener('mv-change', () => seen.add(filled(form, 'Lines[0].')));
    await pick(form, 'ja');
    expect([...seen]).to.eql([',9.00,0.05', '2,4.5,0.19']);
  });

  it('fills only its own row, be that new or far down a long list', async () => {
    const { form, list } = await showLines(Array.from({ length: 120 }, String));
    await click(action(list, 'add'));
    await pick(rowsOf(list)[120], 'te');
    await pick(rowsOf(list)[80], 'ja');
    expect([79, 80, 120].map((index) => filled(form, `Lines[${index}].`))).to.eql([
      '1,9.00,0.05',
      '2,4.5,0.19',
      '1,10,0.07',
    ]);
  });

  it('reports an unknown field, an unknown property and a wrong spelling', async () => {
    for (const [fill, message] of [
      ['Cost:price', 'fill names "Cost", but there is no such field'],
      ['Price:cost', 'fill names the property "cost"'],
      ['Price:', 'fill cannot be "Price:"'],
    ]) {
      await pick((await show(cells((name) => name, true, fill))).form, 'ja');
      expect(takeErrors().join()).to.contain(message);
    }
  });

  it('follows a select', async () => {
    const { form, list } = await show(
      lines({
        names: ['a'],
        attributes: 'undo-edits',
        extra: (name) =>
          `<mv-select ${items} fill="Price:price"><select name="${name('ProductId')}"><option value="1" selected>Tea</option></select></mv-select><input name="${name('Price')}" value="9">`,
      }),
    );
    await until(() => form.querySelector('select').length === 4);
    form.querySelector('select').focus();
    await press('ArrowDown');
    expect(filled(form, 'Lines[0].')).to.equal('2,4.5,');
    await press('ArrowUp');
    expect([filled(form, 'Lines[0].'), list.dirty]).to.eql(['1,9,', false]);
    await press('ArrowDown');
    list.undo();
    expect(filled(form, 'Lines[0].')).to.equal('1,9,');
  });
});

describe('fill as a setting', () => {
  const columns = [
    { field: 'productId', label: 'Product', items: products, editor: 'autocomplete', fill: 'price vat' },
    { field: 'price', type: 'decimal' },
    { field: 'vat', type: 'percent', readonly: true },
  ];
  const row = { id: 1, productId: 1, price: 9, vat: 0.05 };
  const jam = { id: 1, productId: 2, price: 4.5, vat: 0.19 };
  const showGrid = (attributes, rows = [row]) =>
    show(`<mv-grid ${attributes}></mv-grid>`, { prepare: (grid) => Object.assign(grid, { columns, rows }) });

  for (const attributes of ['', 'style="height: 300px"']) {
    it(`fills a batch, with a column that has no control ${attributes}`, async () => {
      const { form, list } = await showGrid(`mode="batch" name="l" undo-edits ${attributes}`);
      await until(() => productOf(list)?.value === 'Tea');
      await pick(list, 'ja');
      expect([list.rows, rowsOf(list)[0].cells[2].textContent]).to.eql([[jam], '19%']);
      expect(post(form)).to.include('l[0].vat=0.19');
      list.undo();
      expect([list.rows, list.dirty]).to.eql([[row], false]);
    });
  }

  it('gives formulas no value that its field refuses, also after undo and redo', async () => {
    const columns = [
      { field: 'product', items: products, editor: 'autocomplete', fill: 'price' },
      { field: 'price', type: 'decimal', min: 5 },
      { field: 'double', formula: 'price * 2' },
    ];
    const { list } = await show('<mv-grid mode="batch" name="rows" undo-edits></mv-grid>', {
      prepare: (grid) => Object.assign(grid, { columns, rows: [{ id: 1, product: 1, price: 9 }] }),
    });
    const result = () => list.querySelector('tbody [data-mv-formula]')?.textContent;
    await until(
      () =>
        result() === '18' &&
        list.querySelector('[role=combobox]') &&
        list.querySelector('mv-text-box:defined'),
    );
    await pick(list, 'ja');
    await until(() => result() === '–');
    list.undo();
    expect([result(), list.dirty, list.canUndo, priceOf(list).validity.valid]).to.eql([
      '18',
      false,
      false,
      true,
    ]);
    list.redo();
    expect([result(), priceOf(list).value]).to.eql(['–', '4.5']);
    await pick(list, 'teap');
    expect([result(), priceOf(list).validity.valid]).to.eql(['60', true]);
  });

  it('fills an open row, and a detail dialog', async () => {
    const { list } = await showGrid('mode="immediate" row-buttons="edit edit-detail"', [
      row,
      { ...row, id: 2 },
    ]);
    await click(action(rowsOf(list)[0], 'edit'));
    await until(() => productOf(list));
    await pick(list, 'ja');
    await click(action(list, 'save'));
    await click(action(rowsOf(list)[1], 'edit-detail'));
    await until(() => dialog() && productOf(dialog()));
    await pick(dialog(), 'ja');
    await click(dialogButton('save'));
    await until(() => !dialog());
    expect(list.rows).to.eql([jam, { ...jam, id: 2 }]);
  });

  it('fills for a pasted name, except a cell that is pasted with it', async () => {
    const { list } = await showGrid('mode="batch" spreadsheet', [row, { ...row, id: 2 }, { ...row, id: 3 }]);
    await until(() => list.querySelector('td[tabindex]'));
    await click(cellOf(list, 0, 0));
    await paste('Jam\nTea');
    await until(() => list.dirty);
    await click(cellOf(list, 2, 0));
    await paste('Jam\t3');
    await until(() => list.changes.updated.length === 2);
    expect(list.rows).to.eql([jam, { ...row, id: 2 }, { ...jam, id: 3, price: 3 }]);
  });

  it('fills a form’s fields, in a group and in a list', async () => {
    const fields = [
      { field: 'one', type: 'group', fields: columns },
      { field: 'all', type: 'list', fields: columns },
    ];
    const { form } = await showForm({ schema: { version: 1, fields }, value: { one: row, all: [row] } });
    await until(() => form.querySelectorAll('mv-autocomplete').length === 2);
    for (const tag of form.querySelectorAll('mv-autocomplete')) await pick(tag.parentElement, 'ja');
    expect(form.value).to.eql({ one: jam, all: [jam] });
  });

  it('is reported on a column that is no lookup', async () => {
    await show('<mv-grid mode="batch"></mv-grid>', {
      prepare: (grid) =>
        Object.assign(grid, { columns: [{ field: 'productId', fill: 'price' }], rows: [row] }),
    });
    expect(takeErrors().join()).to.contain('The editor of "productId" takes no fill.');
  });

  it('is refused in a definition that lacks the field', async () => {
    await showForm({ schema: { version: 1, fields: columns.slice(0, 2) } });
    const errors = [];
    await until(() => errors.push(...takeErrors()));
    expect(errors.join()).to.contain('fields[0].fill: Expected one of the fields productId, price');
  });
});

describe('create-dialog', () => {
  async function start(content, attributes = '') {
    const server = startServer();
    const { form } = await show(
      `<mv-autocomplete name="ProductId" items-url="${server.src}?search=_zzz_" items-display-property="name" create-dialog="new" aria-label="Product" ${attributes}></mv-autocomplete>
       <input name="Price" aria-label="Price">`,
      {
        prepare: (_, around) =>
          around.insertAdjacentHTML(
            'afterend',
            `<mv-dialog id="new" heading="New">${content(server.src)}</mv-dialog>`,
          ),
      },
    );
    return { form, server };
  }
  const modelled = (src) => `<mv-form src="${src}" mode="create" schema-url="${src}/$definition"></mv-form>`;
  async function create(form, text) {
    await type(productOf(form), text);
    await until(() => options(form).at(-1) === `Create “${text}”`);
    await press('ArrowUp', 'Enter');
    await until(
      () => dialog() && [...dialog().querySelectorAll('input')].some(({ value }) => value === text),
    );
  }

  it('is offered unless an item has that name', async () => {
    const { form } = await start(modelled);
    await type(productOf(form), 'te');
    await until(() => options(form).join() === 'Tea,Create “te”');
    expect(await violationsIn(form)).to.eql([]);
    await keys('a');
    await until(() => options(form).join() === 'Tea');
  });

  it('chooses the record that the dialog has saved, and fills from it, time and again', async () => {
    const { form } = await start(modelled, 'fill="Price:price"');
    for (const [name, id] of [
      ['Rye', 8],
      ['<b>Oats', 9],
    ]) {
      await create(form, name);
      await type(field(dialog(), 'Price'), String(id));
      await click(dialogButton('save'));
      await until(() => post(form).join() === `ProductId=${id},Price=${id}`);
      expect([
        productOf(form).value,
        document.activeElement === productOf(form),
        form.checkValidity(),
      ]).to.eql([name, true, true]);
    }
  });

  it('keeps the text, without a question, when the dialog is cancelled', async () => {
    const { form, server } = await start(modelled);
    await create(form, 'Rye');
    await press('Escape');
    await until(() => !dialog());
    expect([productOf(form).value, form.checkValidity(), await server.writes()]).to.eql(['Rye', false, []]);
    await create(form, 'Oats');
  });

  it('adds a chip, after a click on the option', async () => {
    const { form } = await start(modelled, 'multiple');
    await until(() => part(form, 'chips'));
    await type(productOf(form), 'Rye');
    await until(() => options(form).length === 1);
    await click(form.querySelector('[role=option]'));
    await until(() => dialog() && field(dialog(), 'Name')?.value === 'Rye');
    await click(dialogButton('save'));
    await until(() => post(form).join() === 'ProductId=8,Price=');
    expect([part(form, 'chips').textContent, productOf(form).value]).to.eql(['Rye', '']);
  });

  it('looks the item up by its name where the dialog gives no record', async () => {
    const { form, server } = await start(
      () =>
        '<form method="dialog"><input name="code" aria-label="Code"><input name="name" aria-label="Name"></form>',
    );
    await create(form, 'Rye');
    await type(dialog().querySelector('[name=name]'), 'Rye flour');
    const headers = { 'content-type': 'application/json' };
    await fetch(server.src, { method: 'POST', headers, body: JSON.stringify({ name: 'Rye flour' }) });
    await click(dialogButton('save'));
    await until(() => post(form).includes('ProductId=8'));
    expect(productOf(form).value).to.equal('Rye flour');
  });

  it('works in an open row, which stays open', async () => {
    const { form, server } = await start(modelled);
    const grid = Object.assign(document.createElement('mv-grid'), {
      mode: 'immediate',
      rows: [{ id: 1, productId: null, product: null }],
      columns: [
        {
          field: 'productId',
          displayField: 'product',
          itemsUrl: `${server.src}?search=_zzz_`,
          createDialog: 'new',
        },
      ],
    });
    form.replaceChildren(grid);
    await until(() => action(grid, 'edit'));
    await click(action(grid, 'edit'));
    await until(() => productOf(grid));
    await create(grid, 'Rye');
    await click(dialogButton('save'));
    await until(() => !dialog() && grid.querySelector('mv-autocomplete').value === '8');
    await click(action(grid, 'save'));
    await idle(grid);
    expect(grid.rows.map(({ productId, product }) => `${productId} ${product}`)).to.eql(['8 Rye']);
  });

  it('is one undo step with the typed name and with what it fills', async () => {
    const { form } = await start(modelled);
    const extra = (name) => cells(name, true, 'Price:price').replace('fill=', 'create-dialog="new" fill=');
    form.innerHTML = lines({ names: ['a'], attributes: 'undo-edits', extra });
    await until(() => rowsOf(form.firstElementChild).length > 0);
    await create(form, 'Rye');
    await click(dialogButton('save'));
    await until(() => filled(form, 'Lines[0].') === '8,,0.05');
    form.firstElementChild.undo();
    await settle();
    expect([filled(form, 'Lines[0].'), productOf(form).value]).to.eql(['1,9.00,0.05', 'Tea']);
  });

  it('takes the record from a form with a dataSource', async () => {
    const { form } = await start(
      () => '<mv-form mode="create"><input name="name" aria-label="Name"></mv-form>',
    );
    document.querySelector('#new mv-form').dataSource = { create: ({ data }) => ({ ...data, id: 40 }) };
    await create(form, 'Rye');
    await click(dialogButton('save'));
    await until(() => post(form).includes('ProductId=40'));
  });

  it('reports a dialog that does not exist', async () => {
    const { form } = await show(`<mv-autocomplete ${items} create-dialog="none"></mv-autocomplete>`);
    await pick(form, 'rye');
    await settle();
    expect(takeErrors().join()).to.contain('create-dialog names "none"');
  });
});
