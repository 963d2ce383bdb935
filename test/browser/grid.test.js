import { expect } from 'chai';
import { Idiomorph } from 'idiomorph';
import { lines } from './support/markup.js';
import { action, part, post, rowsOf, settle, show, shown, textBoxOf } from './support/page.js';
import { click, type } from './support/user.js';

const deepFreeze = (data) =>
  Object.freeze(
    Object.values(data).forEach((value) => typeof value === 'object' && value && deepFreeze(value)) ?? data,
  );
const products = deepFreeze([
  { id: 1, name: 'Tea', unitPrice: 2.5, active: true, supplier: { id: 4, tags: ['a', 'b'] } },
  { id: 2, name: 'Jam', unitPrice: null, active: false, supplier: null },
]);
const showGrid = (properties, attributes = 'mode="batch" name="items"', server) =>
  show(`<mv-grid ${attributes}></mv-grid>`, { server, prepare: (grid) => Object.assign(grid, properties) });
const headers = (grid) => [...grid.querySelectorAll('th')].map((cell) => cell.textContent);
const cell = (grid, row, label) => rowsOf(grid)[row].querySelector(`[aria-label="${label}"]`);
const toolbar = (grid, place = 'footer') => [...grid.querySelectorAll(`[data-mv-part=${place}] button`)];

describe('a grid on data', () => {
  it('takes its columns from the rows, and posts what no column shows too', async () => {
    const { form, list } = await showGrid({ rows: products });
    expect(headers(list)).to.eql(['Id', 'Name', 'Unit price', 'Active', 'Actions']);
    expect(post(form).filter((field) => field.includes('[0]'))).to.have.members([
      ...[
        'id=1',
        'name=Tea',
        'unitPrice=2.5',
        'active=true',
        'active=false',
        'supplier.id=4',
        'supplier.tags=a',
        'supplier.tags=b',
      ].map((field) => `items[0].${field}`),
      '__Invariant=items[0].unitPrice',
    ]);
    expect(list.dirty).to.equal(false);
  });

  it('gives back untouched rows as they are, and edited values in their own type', async () => {
    const { list } = await showGrid({ rows: products });
    await type(cell(list, 1, 'Unit price'), '0.25');
    await click(cell(list, 1, 'Active'));
    expect(list.rows[0]).to.equal(products[0]);
    expect(list.changes).to.eql({
      inserted: [],
      updated: [{ ...products[1], unitPrice: 0.25, active: true }],
      deleted: [],
    });
    await type(cell(list, 0, 'Unit price'), '0.1234567890123456789');
    expect(list.rows[0].unitPrice).to.equal('0.1234567890123456789');
    list.deleteRow(0);
    expect(list.changes.deleted[0]).to.equal(products[0]);
  });

  it('adds, deletes and undoes with its own buttons', async () => {
    const { list } = await showGrid({
      rows: products,
      columns: [
        { field: 'name', required: true },
        { field: 'unitPrice', type: 'decimal' },
      ],
    });
    const [add, undo] = toolbar(list);
    expect(toolbar(list).map((button) => [button.textContent.trim(), button.ariaDisabled])).to.eql([
      ['Add', null],
      ['Undo', 'true'],
      ['Redo', 'true'],
    ]);
    await click(add);
    await type(document.activeElement, 'Rye');
    await click(action(rowsOf(list)[0], 'delete'));
    expect(list.changes).to.eql({
      inserted: [{ name: 'Rye', unitPrice: null }],
      updated: [],
      deleted: [products[0]],
    });
    await click(undo);
    expect(shown(list)).to.eql(['Tea', 'Jam', 'Rye']);
  });

  it('sends back byte for byte what its controls cannot show', async () => {
    const row = {
      id: 1,
      due: '2026-03-29T02:30:15.123',
      size: 'gone',
      note: 'a\nb',
      price: '2.50',
      code: '007',
    };
    const columns = [
      { field: 'due', type: 'date' },
      { field: 'size', items: ['S', { value: 'L', label: 'Large' }] },
      { field: 'note' },
      { field: 'price', type: 'decimal' },
      { field: 'code' },
    ];
    const { form, list } = await showGrid({ rows: [row], columns }, undefined, 'php');
    expect(post(form).slice(1, -1)).to.have.members(
      Object.entries(row).map(([name, value]) => `items[0][${name}]=${value}`),
    );
    form.reset();
    expect([list.dirty, post(form).includes('items[0][size]=gone')]).to.eql([false, true]);
  });

  it('keeps edits when it is given the same rows or columns again, or other columns', async () => {
    const { form, list } = await showGrid({ rows: products, columns: [{ field: 'name' }] });
    const input = textBoxOf(list);
    await type(input, 'Chai');
    Object.assign(list, { rows: products, columns: [{ field: 'name' }] });
    await settle();
    list.rows = list.rows; // eslint-disable-line no-self-assign -- what a two-way binding does
    await settle();
    expect(document.activeElement).to.equal(input);

    list.columns = [{ field: 'unitPrice' }];
    await settle();
    expect([headers(list), cell(list, 0, 'Unit price').value]).to.eql([['Unit price', 'Actions'], '2.5']);
    expect(list.changes.updated).to.eql([{ ...products[0], name: 'Chai' }]);
    expect(post(form).filter((field) => field.includes('name'))).to.eql([
      'items[0].name=Chai',
      'items[1].name=Jam',
    ]);
    expect(action(rowsOf(list)[0], 'delete')).to.not.equal(null);
  });

  it('shows an array again once it holds other rows', async () => {
    const rows = [products[0]];
    const { list } = await showGrid({ rows });
    rows.push(products[1]);
    list.rows = rows;
    await settle();
    expect(shown(list)).to.eql(['Tea', 'Jam']);
  });

  it('lets the user type on while each edit is passed back as new data, changed or not', async () => {
    for (const [pass, expected] of [
      [(row) => ({ ...row }), 'xyz'],
      [(row) => ({ ...row, name: row.name.toUpperCase() }), 'XYZ'],
    ]) {
      const { list } = await showGrid({ rows: products });
      list.addEventListener('mv-change', () => (list.rows = list.rows.map(pass)));
      await type(textBoxOf(list), 'xyz');
      expect([shown(list)[0], list.dirty, list.querySelector('[data-mv-changed]')]).to.eql([
        expected,
        false,
        null,
      ]);
      expect(document.activeElement).to.equal(textBoxOf(list));
    }
  });

  it('keeps edits and added rows while it only displays', async () => {
    const { list } = await showGrid({ rows: products });
    await type(textBoxOf(list), 'Chai');
    await click(cell(list, 0, 'Active'));
    await type(textBoxOf(list.addRow()), 'Rye');
    const { changes } = list;
    list.mode = undefined;
    await settle();
    expect([textBoxOf(list), rowsOf(list)[0].textContent, rowsOf(list)[2].cells[1].textContent]).to.eql([
      null,
      '1Chai2.5No',
      'Rye',
    ]);
    list.mode = 'batch';
    await settle();
    expect([shown(list), list.changes.updated, list.changes.inserted[0].name]).to.eql([
      ['Chai', 'Jam', 'Rye'],
      changes.updated,
      'Rye',
    ]);
  });

  it('draws a row from another grid under its own columns, and again on undo', async () => {
    const { form } = await show(
      '<mv-grid name="a" mode="batch" group="g"></mv-grid><mv-grid name="b" mode="batch" group="g"></mv-grid>',
    );
    const [a, b] = form.children;
    Object.assign(a, { columns: [{ field: 'name' }], rows: products });
    Object.assign(b, { columns: [{ field: 'note' }, { field: 'name' }], rows: [] });
    await settle();
    await type(textBoxOf(a), 'Chai');
    const [row] = rowsOf(a);
    const cells = () =>
      [...row.querySelectorAll('input:not([type])')].map(({ name, value }) => `${name}=${value}`);
    b.moveRow(row, 0);
    expect([cells(), row.cells.length]).to.eql([['b[0].note=', 'b[0].name=Chai'], 3]);
    b.undo();
    expect([cells(), a.changes.updated]).to.eql([['a[0].name=Chai'], [{ ...products[0], name: 'Chai' }]]);
  });

  it('keeps a row read-only when it is drawn anew, and frees it in a grid that may edit', async () => {
    const { form } = await show(
      '<mv-grid name="a" mode="batch" group="g" operations="add move"></mv-grid><mv-grid name="b" mode="batch" group="g"></mv-grid>',
    );
    const [a, b] = form.children;
    Object.assign(a, { columns: [{ field: 'unitPrice' }], rows: products });
    Object.assign(b, { columns: [{ field: 'name' }], rows: [] });
    await settle();
    a.columns = b.columns;
    await settle();
    const input = textBoxOf(a);
    const states = [input.readOnly];
    b.moveRow(input, 0);
    expect([...states, textBoxOf(b).readOnly]).to.eql([true, false]);
  });

  it('posts nothing until its rows are given', async () => {
    const { form, list } = await showGrid({ columns: [{ field: 'name' }] });
    expect(post(form)).to.eql([]);
    list.rows = [];
    await settle();
    expect(post(form)).to.eql(['itemsPost=all', 'itemsCount=0']);
  });

  it('starts afresh from other rows', async () => {
    const { form, list } = await showGrid({ rows: products, columns: [{ field: 'name' }] });
    list.deleteRow(0);
    list.rows = [{ id: 3, name: 'Rye' }];
    expect([list.dirty, list.canUndo]).to.eql([false, false]);
    expect(post(form)).to.eql(['itemsPost=all', 'items[0].name=Rye', 'items[0].id=3', 'itemsCount=1']);
  });

  it('has one of each toolbar, and its rows, after a morph and in a clone', async () => {
    const attributes = 'id="grid" mode="batch" name="items" caption="Items"';
    const { form, list } = await showGrid({ rows: products }, attributes);
    await type(textBoxOf(list), 'Chai');
    list.deleteRow(1);
    const before = post(form);
    Idiomorph.morph(list, `<mv-grid ${attributes}></mv-grid>`);
    await settle();
    expect(post(form)).to.eql(before);
    const clone = list.cloneNode(true);
    list.replaceWith(clone);
    await settle();
    expect(post(form)).to.eql(before);
    const parts = [...clone.querySelectorAll('mv-chrome [data-mv-part], table, [role=status]')];
    expect(parts.map((each) => each.dataset.mvPart ?? each.localName)).to.eql([
      'header',
      'caption',
      'table',
      'footer',
      'div',
    ]);
    await click(toolbar(clone)[0]);
    expect(shown(clone)).to.eql(['Chai', '']);
  });

  it('takes rows that were set before the element was upgraded', async () => {
    const { form } = await show('');
    const grid = document.implementation.createHTMLDocument().createElement('mv-grid');
    form.append(Object.assign(grid, { mode: 'batch', rows: products }));
    await settle();
    expect(shown(grid)).to.eql(['Tea', 'Jam']);
  });

  it('only displays without a mode, and posts nothing without a name', async () => {
    const columns = [
      { field: 'name' },
      { field: 'active' },
      { field: 'id', items: [{ value: 1, label: 'One' }] },
    ];
    const { form, list } = await showGrid({ rows: products, columns }, 'name="items"');
    expect(rowsOf(list).map((row) => [...row.cells].map((each) => each.textContent))).to.eql([
      ['Tea', 'Yes', 'One'],
      ['Jam', 'No', '2'],
    ]);
    expect([
      list.querySelector('input, [data-mv-action]'),
      toolbar(list),
      post(form),
      list.deleteRow(0),
    ]).to.eql([null, [], [], false]);

    const nameless = await showGrid({ rows: products }, 'mode="batch"');
    await type(textBoxOf(nameless.list), 'Chai');
    expect([post(nameless.form), nameless.list.changes.updated[0].name]).to.eql([[], 'Chai']);
  });

  it('gives each row type its own columns and operations', async () => {
    const { form, list } = await showGrid(
      {
        columns: [{ field: 'name' }, { field: 'quantity', type: 'integer' }],
        rowTypes: {
          product: {},
          note: { label: 'a note', columns: [{ field: 'text', span: 2 }] },
          fee: { operations: '' },
        },
        rows: [
          { id: 1, kind: 'note', text: 'Fragile' },
          { id: 2, kind: 'fee', name: 'Freight', quantity: 1 },
        ],
      },
      'mode="batch" name="items" type-field="kind"',
    );
    const [note, fee] = rowsOf(list);
    expect([
      note.cells[0].colSpan,
      textBoxOf(note).value,
      textBoxOf(fee),
      action(fee, 'delete'),
      list.deleteRow(1),
    ]).to.eql([2, 'Fragile', null, null, false]);
    expect(toolbar(list).map((button) => button.textContent.trim())).to.eql([
      'Add product',
      'Add a note',
      'Undo',
      'Redo',
    ]);
    await click(toolbar(list)[1]);
    expect(post(form)).to.include.members([
      'items[1].name=Freight',
      'items[1].kind=fee',
      'items[2].text=',
      'items[2].kind=note',
    ]);
  });
});

describe('a grid on the server’s markup', () => {
  const table = (attributes = '', last = '') => `<mv-grid name="Lines" mode="batch" ${attributes}><table>
    <thead><tr><th data-mv-field="Name">Name</th><th data-mv-field="Price" data-mv-type="decimal">Price</th>${last}</tr></thead>
    <tbody><tr><td><input type="hidden" name="Lines[0].Id" value="7"><input name="Lines[0].Name" value="Tea"></td>
      <td><input name="Lines[0].Price" value="2.50"></td></tr></tbody></table></mv-grid>`;

  it('derives its id from its name unless it has one, and never twice', async () => {
    const { form } = await show(
      table() +
        table() +
        table('id="mine"') +
        '<mv-grid name="order[lines]" mode="batch" server="php"><table></table></mv-grid>',
    );
    expect([...form.querySelectorAll('mv-grid')].map(({ id }) => id)).to.eql([
      'Lines',
      'Lines_2',
      'mine',
      'order_lines',
    ]);
  });

  it('makes new rows from its header cells, and names bare controls after them', async () => {
    const { form, list } = await show(
      table('row-buttons="move-up delete" footer-buttons="add"', '<th></th>'),
    );
    await click(toolbar(list)[0]);
    expect(
      rowsOf(list).map((row) =>
        [...row.querySelectorAll('[aria-label], button')]
          .map((each) => each.ariaLabel ?? each.textContent)
          .join(),
      ),
    ).to.eql(Array(2).fill('Name,Price,Move up,Delete'));
    expect([...list.querySelectorAll('tr')].map((row) => row.cells.length)).to.eql([3, 3, 3]);
    expect(post(form)).to.include.members(['Lines[1].Name=', 'Lines[1].Price=']);
  });

  it('marks changed cells and new rows, until they are no longer', async () => {
    const { form, list } = await show(table());
    const marks = () =>
      rowsOf(list).map((row) => [
        row.dataset.mvState,
        ...[...row.cells].slice(0, 2).map((each) => 'mvChanged' in each.dataset),
      ]);
    await type(cell(list, 0, 'Price'), '2.5');
    list.addRow();
    expect(marks()).to.eql([
      ['changed', false, true],
      ['new', false, false],
    ]);
    await type(cell(list, 0, 'Price'), '2.50');
    expect(marks()[0]).to.eql([undefined, false, false]);
    await type(cell(list, 0, 'Name'), 'Chai');
    form.reset();
    expect(marks()).to.eql([[undefined, false, false]]);
  });

  it('has a caption and two toolbars', async () => {
    const { list } = await show(table('caption="Order lines" header-buttons="undo redo"'));
    expect([part(list, 'caption').textContent, list.querySelector('table').ariaLabel]).to.eql([
      'Order lines',
      'Order lines',
    ]);
    expect([toolbar(list, 'header').length, toolbar(list).length]).to.eql([2, 0]);
    list.footerButtons = 'add';
    await settle();
    const order = [...list.querySelectorAll('table, [data-mv-part]')].map(
      (each) => each.dataset.mvPart ?? 'table',
    );
    expect(order).to.eql(['header', 'caption', 'table', 'footer']);
  });

  it('lays rows out as cards', async () => {
    const { form, list } = await show(
      `<mv-grid name="items" mode="batch" row-buttons="delete"><div></div>
        <template><article><h4 data-mv-field="name"></h4><input name="unitPrice"></article></template></mv-grid>`,
      { prepare: (grid) => (grid.rows = products) },
    );
    await click(action(rowsOf(list)[0], 'delete'));
    await type(textBoxOf(list), '3');
    expect([
      list.querySelector('table'),
      list.querySelector('h4').textContent,
      'mvChanged' in textBoxOf(list).dataset,
    ]).to.eql([null, 'Jam', true]);
    expect(post(form)).to.include.members(['items[0].unitPrice=3', 'itemsDeleted=1']);
  });

  it('keeps a row that may not be edited as it is, and still posts it', async () => {
    const extra = (nameOf) => `<input type="checkbox" name="${nameOf('Paid')}" value="true" checked>`;
    const { form, list } = await show(
      lines({ extra }).replace('<tbody><tr>', '<tbody><tr data-mv-operations="move">'),
    );
    const [locked] = rowsOf(list);
    await type(textBoxOf(locked), 'x');
    await click(locked.querySelector('[type=checkbox]'));
    await click(action(locked, 'delete'));
    expect(list.dirty).to.equal(false);
    expect(post(form)).to.include.members(['Lines[0].Name=Tea', 'Lines[0].Paid=true']);
  });

  it('takes a rendered row from another grid only under the same headers', async () => {
    const other = (name) => table('group="g"').replaceAll('Lines', name);
    const { form, list } = await show(
      table('group="g"') + other('Swapped').replace('"Name">Name', '"Code">Code') + other('Same'),
    );
    const [, swapped, same] = form.children;
    expect([swapped, same].map((grid) => grid.moveRow(rowsOf(list)[0], 0))).to.eql([false, true]);
  });

  it('is left alone without a mode', async () => {
    const { form } = await show(table().replace('mode="batch"', ''));
    expect(post(form)).to.eql(['Lines[0].Id=7', 'Lines[0].Name=Tea', 'Lines[0].Price=2.50']);
  });
});
