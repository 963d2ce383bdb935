import { html } from 'lit';
import { DataSourceError } from '../src/index.ts';
import { rowFieldName } from './names.js';
import { cities, countries } from './places.js';
import { LONG_TEXT } from './states.js';

const products = [
  { id: 1, name: 'Chai', category: 'Beverages', price: 18, inStock: true },
  { id: 3, name: 'Aniseed Syrup', category: 'Condiments', price: 10, inStock: true },
  { id: 17, name: 'Alice Mutton', category: 'Meat', price: 39, inStock: false },
];

const columns = [
  { field: 'name', required: true },
  { field: 'category', items: ['Beverages', 'Condiments', 'Meat'] },
  { field: 'price', type: 'decimal' },
  { field: 'inStock' },
];

export default { title: 'Grid', parameters: { tag: 'mv-grid' } };

export const FromData = {
  argTypes: {
    caption: {},
    'row-buttons': { options: ['duplicate', 'move-up', 'move-down', 'delete'] },
  },
  args: {
    caption: 'Products',
    'row-buttons': ['delete'],
    'row-dragging': false,
    'footer-buttons': ['add', 'undo', 'redo'],
    'confirm-delete': false,
    max: 10,
  },
  render: () => html`<mv-grid name="products" mode="batch" .columns=${columns} .rows=${products}></mv-grid>`,
};

/** Only the rows that you edit, add, move or delete are in the post. */
export const PostOnlyChanges = {
  args: { 'row-dragging': true, post: 'changes', 'post-original': false },
  render: () =>
    html`<mv-grid
      name="products"
      mode="batch"
      order-field="position"
      .columns=${columns}
      .rows=${products.map((product, index) => ({ ...product, position: index + 1 }))}
    ></mv-grid>`,
};

/** Type in a few cells, then press Ctrl+Z. Each visit to a field is one step. */
export const UndoEdits = {
  args: { 'footer-buttons': ['add', 'undo', 'redo'], 'undo-edits': true },
  render: () => html`<mv-grid name="products" mode="batch" .columns=${columns} .rows=${products}></mv-grid>`,
};

/** The inputs have the names that the toolbar's back end would render. */
export const FromServerMarkup = {
  args: {
    'row-buttons': ['delete'],
    'row-dragging': true,
    'footer-buttons': ['add', 'undo', 'redo'],
    name: 'lines',
  },
  render({ name: list }, { globals }) {
    const lines = [
      [7, 'Tea', 2],
      [8, 'Jam', 5],
    ];
    const line = ([id, name, quantity], index) =>
      html`<tr>
        <td>
          <input type="hidden" name=${rowFieldName(globals, list, index, 'id')} value=${id} />
          <input name=${rowFieldName(globals, list, index, 'name')} value=${name} />
        </td>
        <td data-mv-type="integer">
          <input type="number" name=${rowFieldName(globals, list, index, 'quantity')} value=${quantity} />
        </td>
      </tr>`;
    return html`<mv-grid mode="batch">
      <table>
        <thead>
          <tr>
            <th data-mv-field="name">Name</th>
            <th data-mv-field="quantity" data-mv-type="integer">Quantity</th>
          </tr>
        </thead>
        <tbody>
          ${lines.map(line)}
        </tbody>
      </table>
    </mv-grid>`;
  },
};

export const TypedAndConnectedColumns = {
  args: { 'row-buttons': ['delete'], 'row-dragging': false, 'footer-buttons': ['add', 'undo', 'redo'] },
  render: () =>
    html`<mv-grid
      name="trips"
      mode="batch"
      .columns=${[
        { field: 'country', items: countries },
        { field: 'city', items: cities, dependsOn: 'country' },
        { field: 'start', type: 'date' },
        { field: 'budget', type: 'currency', currency: 'EUR', min: 0 },
      ]}
      .rows=${[
        { id: 1, country: 'DE', city: 3, start: '2026-03-29', budget: 1250 },
        { id: 2, country: 'BR', city: 1, start: '2026-05-04', budget: 4300.5 },
      ]}
    ></mv-grid>`,
};

export const RowTypes = {
  args: { 'row-buttons': ['move-up', 'move-down', 'delete'], 'row-dragging': false },
  render: () =>
    html`<mv-grid
      name="lines"
      mode="batch"
      type-field="kind"
      .columns=${[{ field: 'name' }, { field: 'price', type: 'decimal' }]}
      .rowTypes=${{ product: {}, note: { columns: [{ field: 'text', label: 'Note', span: 2 }] }, fee: { operations: '' } }}
      .rows=${[
        { id: 1, kind: 'product', name: 'Chai', price: 18 },
        { id: 2, kind: 'note', text: 'Pack the tea separately' },
        { id: 3, kind: 'fee', name: 'Freight', price: 32.38 },
      ]}
    ></mv-grid>`,
};

export const Cards = {
  args: { 'row-buttons': ['delete'], 'row-dragging': true },
  render: () =>
    html`<mv-grid name="products" mode="batch" .rows=${products}>
      <div class="cards"></div>
      <template>
        <article>
          <strong data-mv-field="name"></strong>
          <label>Price <input name="price" type="number" step="any" /></label>
        </article>
      </template>
    </mv-grid>`,
};

export const WithErrors = {
  args: {
    caption: 'Products',
    'row-buttons': ['delete'],
    'row-dragging': false,
    'footer-buttons': ['add', 'undo', 'redo'],
  },
  render: () =>
    html`<mv-grid
      name="products"
      mode="batch"
      .columns=${columns}
      .rows=${products}
      .errors=${{ 'products.1.price': 'The price is below cost.', products: 'The price list is locked.' }}
    ></mv-grid>`,
};

export const Empty = {
  args: { caption: 'Products', 'footer-buttons': ['add'] },
  render: () => html`<mv-grid name="products" mode="batch" .columns=${columns} .rows=${[]}></mv-grid>`,
};

export const DisplayOnly = {
  args: { caption: 'Products', queries: [], 'filter-row': false, selection: '' },
  render: () => html`<mv-grid .rows=${products}></mv-grid>`,
};

export const Disabled = {
  args: { disabled: true },
  render: ({ disabled }) =>
    html`<fieldset ?disabled=${disabled}>
      <legend>Closed order</legend>
      <mv-grid name="products" mode="batch" .columns=${columns} .rows=${products}></mv-grid>
    </fieldset>`,
};

export const LongText = {
  args: { caption: 'Titles', queries: [] },
  render: () =>
    html`<mv-grid
      .rows=${[{ id: 1, name: LONG_TEXT, notes: `${LONG_TEXT}\n${LONG_TEXT}`, price: 12_345_678.9 }]}
    ></mv-grid>`,
};

/** Save sends all the changes in one request. A quantity above 100 is refused. */
export const SavedInOneRequest = {
  args: { 'footer-buttons': ['undo', 'redo', 'save'], operations: ['edit', 'delete'] },
  parameters: { posts: false },
  render() {
    const dataSource = {
      batch(changes) {
        const index = changes.updated.findIndex(({ quantity }) => quantity > 100);
        if (index < 0) return changes;
        throw new DataSourceError('refused', { errors: { [`updated.${index}.quantity`]: 'At most 100.' } });
      },
      source: `{
    batch(changes) {
      const index = changes.updated.findIndex(({ quantity }) => quantity > 100);
      if (index < 0) return changes;
      throw new mvcct.DataSourceError('refused', { errors: { ['updated.' + index + '.quantity']: 'At most 100.' } });
    },
  }`,
    };
    return html`<mv-grid
      mode="batch"
      .columns=${[{ field: 'name' }, { field: 'quantity', type: 'unsigned' }]}
      .rows=${['Tea', 'Jam', 'Oil'].map((name, index) => ({ id: index + 1, name, quantity: 10 }))}
      .dataSource=${dataSource}
    ></mv-grid>`;
  },
};
