import { html } from 'lit';

const categories = ['Beverages', 'Condiments', 'Meat'];

/** Its markup shows the loop, and not a million rows. */
const productsOf = (length) =>
  Object.assign(makeProducts(length, categories), {
    source: `(${makeProducts})(${length}, ${JSON.stringify(categories)})`,
  });

const makeProducts = (length, categories) =>
  Array.from({ length }, (_, index) => ({
    id: index + 1,
    name: `Product ${index + 1}`,
    category: categories[index % categories.length],
    price: ((index * 7919) % 10_000) / 100,
    inStock: index % 4 > 0,
  }));

const columns = [
  { field: 'name', required: true, pinned: true, width: 180 },
  { field: 'category', items: categories },
  { field: 'price', type: 'currency', currency: 'EUR', min: 0, total: 'sum' },
  { field: 'inStock' },
];

export default { title: 'Spreadsheet', parameters: { tag: 'mv-grid', posts: false } };

export const Editing = {
  args: { mode: 'batch', caption: 'Products', queries: [], 'filter-row': false },
  render: () =>
    html`<mv-grid spreadsheet style="height: 480px" .columns=${columns} .rows=${productsOf(500)}></mv-grid>`,
};

/** Export the list, change it in a spreadsheet program, and drop the file on the table. */
export const ExcelRoundTrip = {
  args: { 'header-buttons': ['export-xlsx', 'export', 'import', 'undo'], caption: 'Price list' },
  render: () =>
    html`<mv-grid mode="batch" style="height: 480px" .columns=${columns} .rows=${productsOf(40)}></mv-grid>`,
};

export const ManyRows = {
  argTypes: { length: { control: 'inline-radio', options: [100_000, 1000, 1_000_000] } },
  args: { length: 100_000, queries: ['sort', 'filter', 'search'], caption: 'Products', 'filter-row': false },
  render: ({ length }) =>
    html`<mv-grid style="height: 480px" .columns=${columns} .rows=${productsOf(length)}></mv-grid>`,
};
