import { html } from 'lit';
import { DataSourceError } from '../src/index.ts';

const categories = ['Beverages', 'Condiments', 'Seafood'].map((display, index) => ({
  value: index + 1,
  display,
}));
const products = [
  ['Chai', 1, 18, 39],
  ['Chang', 1, 19, 17],
  ['Aniseed Syrup', 2, 10, 13],
  ['Ikura', 3, 31, 31],
  ['Konbu', 3, 6, 24],
  ['Genen Shouyu', 2, 15.5, 39],
  ['Côte de Blaye', 1, 263.5, 17],
  ['Gravad lax', 3, 26, 11],
].map(([name, categoryId, price, inStock], index) => ({
  id: index + 1,
  name,
  categoryId,
  price,
  inStock,
  notes: null,
}));
const columns = [
  { field: 'name', required: true },
  { field: 'categoryId', label: 'Category', items: categories },
  { field: 'price', type: 'currency', currency: 'USD', min: 0 },
  { field: 'inStock', type: 'unsigned' },
];

export default {
  title: 'Immediate grid',
  parameters: { tag: 'mv-grid', posts: false },
};

export const InlineEditing = {
  args: {
    caption: 'Products',
    'row-buttons': ['edit', 'delete'],
    queries: [],
    'filter-row': false,
    selection: '',
  },
  render: () => html`<mv-grid mode="immediate" .columns=${columns} .rows=${products}></mv-grid>`,
};

export const DetailDialogs = {
  args: { 'row-buttons': ['show-detail', 'edit-detail', 'delete'], caption: 'Products' },
  render: () =>
    html`<mv-grid
      mode="immediate"
      .columns=${[...columns, { field: 'notes', type: 'multiline', detailOnly: true }]}
      .rowOperations=${({ price }) => (price > 100 ? '' : undefined)}
      .rows=${products}
    ></mv-grid>`,
};

export const Queries = {
  args: {
    queries: ['sort', 'filter', 'search', 'group'],
    'page-size': 5,
    'page-sizes': '5 10',
    pager: '',
    'filter-row': false,
  },
  render: () =>
    html`<mv-grid
      .columns=${[...columns, { field: 'value', type: 'currency', currency: 'USD', compute: (row) => row.price * row.inStock }]}
      .rows=${products}
    ></mv-grid>`,
};

export const Grouped = {
  args: { queries: ['sort', 'filter', 'group'], caption: 'Products' },
  render: () =>
    html`<mv-grid
      .query=${{ group: ['categoryId'], aggregate: [{ op: 'count' }, { op: 'average', field: 'price' }] }}
      .columns=${columns}
      .rows=${products}
    ></mv-grid>`,
};

export const Loading = {
  args: { caption: 'Products' },
  render: () => html`<mv-grid .columns=${columns} .loadRows=${() => new Promise(() => {})}></mv-grid>`,
};

export const Failed = {
  args: { caption: 'Products' },
  render: () => html`<mv-grid src="missing/products.json" .columns=${columns}></mv-grid>`,
};

/** It has no `create` and no `delete`, so rows can only be edited. A price above 100 is refused. */
export const OwnDataSource = {
  args: { caption: 'Products', queries: [] },
  render() {
    const dataSource = {
      list: () => products,
      update({ changes }) {
        if (changes.price > 100) throw new DataSourceError('refused', { errors: { price: 'At most 100.' } });
      },
      source: `{
    list: () => ${JSON.stringify(products)},
    update({ changes }) {
      if (changes.price > 100) throw new mvcct.DataSourceError('refused', { errors: { price: 'At most 100.' } });
    },
  }`,
    };
    return html`<mv-grid mode="immediate" .columns=${columns} .dataSource=${dataSource}></mv-grid>`;
  },
};

/** A move is saved at once, as new values of `position`. */
export const Reordering = {
  args: { 'row-dragging': true, 'row-buttons': ['edit', 'move-up', 'move-down'] },
  render: () =>
    html`<mv-grid
      mode="immediate"
      order-field="position"
      .columns=${columns}
      .rows=${products.map((product, index) => ({ ...product, position: index + 1 }))}
    ></mv-grid>`,
};
