// Where an import meets other features, and what users do to a sheet.
import { expect } from 'chai';
import { textOf } from './support/crud.js';
import { Book, change, confirm, review, reviewed } from './support/files.js';
import { exportOf, PLAIN, showMode } from './support/modes.js';
import { action, part, show, until } from './support/page.js';
import { cellOf, paste } from './support/sheet.js';
import { click } from './support/user.js';

const columns = [{ field: 'name' }, { field: 'price', type: 'decimal' }];
const rows = [
  { id: 1, name: 'Tea', price: 1 },
  { id: 2, name: 'Jam', price: 2 },
  { id: 3, name: 'Oil', price: 3 },
];

async function showImport(options) {
  const { grid } = await showMode(PLAIN, { columns, rows, ...options });
  grid.headerButtons = 'import';
  await until(() => action(grid, 'import'));
  return grid;
}

async function showBatch(properties, attributes = '') {
  const { list } = await show(`<mv-grid mode="batch" header-buttons="import" ${attributes}></mv-grid>`, {
    prepare: (grid) => Object.assign(grid, properties),
  });
  await until(() => action(list, 'import'));
  return list;
}

async function enter(grid, row, column, text) {
  await click(cellOf(grid, row, column));
  await paste(text);
  await until(() => grid.dirty);
}

describe('a sheet that was sorted without its hidden column', () => {
  it('is not matched by key, but by a column that the user chooses', async () => {
    const grid = await showImport();
    const book = (await Book.of(grid)).set({ A2: 'Jam', B2: 2, A3: 'Oil', B3: 3.5, A4: 'Tea', B4: 1 });
    expect(await review(grid, book)).to.match(/^The rows were sorted or moved without their hidden keys/);
    expect(await change('match0')).to.equal('To change: 1. Unchanged: 2.');
    await confirm();
    expect(grid.changes.updated).to.eql([{ id: 3, name: 'Oil', price: 3.5 }]);
  });

  it('is told from one in which a row was made equal to another', async () => {
    const grid = await showImport();
    const book = (await Book.of(grid)).set({ A2: 'Jam', B2: 2 });
    expect(await review(grid, book)).to.equal('To change: 1. Unchanged: 2.');
  });
});

describe('an export with unsaved changes', () => {
  it('brings them back after they were discarded', async () => {
    const grid = await showImport();
    await enter(grid, 0, 1, '5');
    const book = await Book.of(grid);
    expect(await review(grid, book)).to.equal('Nothing will change. Unchanged: 3.');
    await confirm();
    const reloaded = await showImport();
    expect(await review(reloaded, book)).to.equal('To change: 1. Unchanged: 2.');
    expect(reviewed()).to.eql(['2|Changed|Tea|1 → 5']);
  });

  it('leaves a cell that was changed again', async () => {
    const grid = await showImport();
    await enter(grid, 0, 1, '5');
    const book = await Book.of(grid);
    await enter(grid, 0, 1, '7');
    await until(() => grid.rows[0].price === 7);
    expect(await review(grid, book)).to.match(/^Nothing will change/);
  });

  it('has the text of a cell that could not be read', async () => {
    const grid = await showImport();
    await enter(grid, 0, 1, 'soon');
    expect((await Book.of(grid)).rows[1]).to.eql(['Tea', 'soon']);
  });

  it('does not add a new row again once it has been saved and shows its key', async () => {
    const withKey = [...columns, { field: 'id', type: 'integer', readonly: true }];
    const grid = await showImport({ columns: withKey });
    await review(grid, 'name,price\nFigs,4\n');
    await confirm();
    const book = await Book.of(grid);
    const saved = await showImport({ columns: withKey, rows: [...rows, { id: 4, name: 'Figs', price: 4 }] });
    expect(await review(saved, book)).to.equal('Nothing will change. Unchanged: 4.');
  });

  it('does not take a new row with a typed key for a deleted one', async () => {
    const options = { key: ['name'] };
    const grid = await showImport(options);
    await review(grid, 'name,price\nFigs,4\n');
    await confirm();
    const book = await Book.of(grid);
    expect(await review(await showImport(options), book)).to.equal('1 row will be added. Unchanged: 3.');
  });
});

it('finds which rows without a key are missing', async () => {
  const grid = await showBatch({ columns, rows: rows.map(({ name, price }) => ({ name, price })) });
  await review(grid, (await Book.of(grid)).set({ B2: 9 }).deleteRow(3));
  expect(await change('deletesMissing')).to.equal('To change: 1. To delete: 1. Unchanged: 1.');
  await confirm();
  expect(await exportOf(grid)).to.eql([
    ['Tea', '9'],
    ['Oil', '3'],
  ]);
});

describe('a lookup in an import', () => {
  const products = [
    { id: 1, name: 'Tea', price: 1.5 },
    { id: 2, name: 'Jam', price: 2.5 },
  ];

  it('fills the empty cells of a new row', async () => {
    const grid = await showImport({
      columns: [{ field: 'product', items: products, fill: 'price' }, columns[1]],
      rows: [{ id: 1, product: 1, price: 1 }],
    });
    await review(grid, (await Book.of(grid)).set({ A3: 'Jam', A4: 'Jam', B4: 9 }));
    await confirm();
    expect(grid.changes.inserted.map(({ price }) => price)).to.eql([2.5, 9]);
  });

  it('keeps a name that the user has left beside a changed parent', async () => {
    const sizes = (parent) => [{ id: `${parent}m`, name: 'Medium' }];
    const grid = await showImport({
      columns: [
        { field: 'product', items: products },
        { field: 'size', items: sizes, dependsOn: 'product' },
      ],
      rows: [{ id: 1, product: 1, size: '1m' }],
    });
    await review(grid, (await Book.of(grid)).set({ A2: 'Jam' }));
    await confirm();
    expect(grid.rows).to.eql([{ id: 1, product: 2, size: '2m' }]);
  });

  it('reads several names that have commas, and exports them as names', async () => {
    const items = ['Paris', 'Paris, Texas', 'Ulm'].map((name, at) => ({ id: at + 1, name }));
    const grid = await showImport({
      columns: [{ field: 'cities', items, multiple: true }],
      rows: [{ id: 1, cities: [2] }],
    });
    await review(grid, (await Book.of(grid)).set({ A2: 'Paris, Texas, Ulm; Paris' }));
    await confirm();
    expect([grid.rows[0].cities, await exportOf(grid)]).to.eql([[2, 3, 1], [['Paris, Texas, Ulm, Paris']]]);
  });
});

it('says that a new row has no field for a cell of another row type', async () => {
  const rowTypes = { item: {}, note: { columns: [columns[0], { field: 'text' }] } };
  const grid = await showBatch(
    { columns, rowTypes, rows: [{ ...rows[0], kind: 'item' }] },
    'type-field="kind"',
  );
  expect(await review(grid, 'name,text\nFigs,Dried\n')).to.contain('1 cell');
  await confirm();
  expect(textOf(part(grid, 'alert'))).to.contain('1 cell');
});
