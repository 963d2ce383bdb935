import { html } from 'lit';
import { DataSourceError } from '../src/index.ts';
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

export default { title: 'Grid', component: 'mv-grid' };

export const FromData = {
  args: { post: 'all', caption: 'Products' },
  argTypes: { post: { control: 'inline-radio', options: ['all', 'changes'] } },
  render: ({ post, caption }) =>
    html`<mv-grid
      name="products"
      mode="batch"
      post=${post}
      caption=${caption}
      .columns=${columns}
      .rows=${products}
    ></mv-grid>`,
};

/** Type in a few cells, then press Ctrl+Z. Each visit to a field is one step. */
export const UndoEdits = {
  args: { undoEdits: true },
  render: ({ undoEdits }) =>
    html`<mv-grid
      name="products"
      mode="batch"
      ?undo-edits=${undoEdits}
      .columns=${columns}
      .rows=${products}
    ></mv-grid>`,
};

export const FromServerMarkup = {
  render: () =>
    html`<mv-grid name="Lines" mode="batch" row-dragging row-buttons="delete" footer-buttons="add undo redo">
      <table>
        <thead>
          <tr>
            <th data-mv-field="Name">Name</th>
            <th data-mv-field="Quantity" data-mv-type="integer">Quantity</th>
          </tr>
        </thead>
        <tbody>
          <tr>
            <td>
              <input type="hidden" name="Lines[0].Id" value="7" /><input name="Lines[0].Name" value="Tea" />
            </td>
            <td data-mv-type="integer"><input type="number" name="Lines[0].Quantity" value="2" /></td>
          </tr>
          <tr>
            <td>
              <input type="hidden" name="Lines[1].Id" value="8" /><input name="Lines[1].Name" value="Jam" />
            </td>
            <td data-mv-type="integer"><input type="number" name="Lines[1].Quantity" value="5" /></td>
          </tr>
        </tbody>
      </table>
    </mv-grid>`,
};

export const TypedAndConnectedColumns = {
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
  render: () =>
    html`<mv-grid
      name="lines"
      mode="batch"
      type-field="kind"
      row-buttons="move-up move-down delete"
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
  render: () =>
    html`<mv-grid name="products" mode="batch" row-buttons="delete" row-dragging .rows=${products}>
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
  render: () => html`<mv-grid name="products" mode="batch" .columns=${columns} .rows=${[]}></mv-grid>`,
};

export const DisplayOnly = { render: () => html`<mv-grid .rows=${products}></mv-grid>` };

export const Disabled = {
  render: () =>
    html`<fieldset disabled>
      <legend>Closed order</legend>
      <mv-grid name="products" mode="batch" .columns=${columns} .rows=${products}></mv-grid>
    </fieldset>`,
};

export const LongText = {
  render: () =>
    html`<mv-grid
      .rows=${[{ id: 1, name: LONG_TEXT, notes: `${LONG_TEXT}\n${LONG_TEXT}`, price: 12_345_678.9 }]}
    ></mv-grid>`,
};

/** Save sends all the changes in one request. A quantity above 100 is refused. */
export const SavedInOneRequest = {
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
      operations="edit delete"
      footer-buttons="undo redo save"
      .columns=${[{ field: 'name' }, { field: 'quantity', type: 'unsigned' }]}
      .rows=${['Tea', 'Jam', 'Oil'].map((name, index) => ({ id: index + 1, name, quantity: 10 }))}
      .dataSource=${dataSource}
    ></mv-grid>`;
  },
};
