import { html } from 'lit';

const lines = [
  { id: 1, product: 'Chai', quantity: 3, price: 18, amount: 54 },
  { id: 2, product: 'Tofu', quantity: 2, price: 23.25, amount: 46.5 },
];
const euros = { type: 'currency', currency: 'EUR' };
const columns = [
  { field: 'product', required: true, placeholder: 'What is sold' },
  { field: 'quantity', type: 'integer', min: 1, default: 1, suffix: 'pcs' },
  { field: 'price', ...euros },
  { field: 'amount', ...euros, formula: 'quantity * price' },
];

export default {
  title: 'Formulas',
  parameters: { tag: 'mv-grid' },
};

export const OrderLines = {
  args: {
    'row-buttons': ['duplicate', 'delete'],
    formula: 'sum(Lines.amount) + Freight',
    'undo-edits': true,
  },
  render: ({ formula }) =>
    html`<mv-grid name="Lines" mode="batch" .columns=${columns} .rows=${lines}></mv-grid>
      <p>
        <label>
          Freight <mv-text-box name="Freight" type="currency" currency="EUR" value="4.90"></mv-text-box>
        </label>
      </p>
      <p>
        <label>
          Total <output data-mv-formula=${formula} data-mv-type="currency" data-mv-currency="EUR"></output>
        </label>
      </p>`,
};

export const InAModel = {
  parameters: { tag: 'mv-form' },
  args: { freight: 'if(net >= 100, 0, 4.9)', mode: 'edit' },
  render: ({ freight }) =>
    html`<mv-form
      .schema=${{
        version: 1,
        fields: [
          { field: 'lines', type: 'list', rowButtons: ['duplicate', 'delete'], fields: columns },
          { text: 'Orders of 100 euros or more ship free.' },
          { field: 'net', ...euros, cols: 4, formula: 'sum(lines.amount)', displayOnly: true },
          { field: 'freight', ...euros, cols: 4, formula: freight },
          { field: 'total', ...euros, cols: 4, formula: 'net + freight' },
        ],
      }}
      .value=${{ lines }}
    ></mv-form>`,
};
