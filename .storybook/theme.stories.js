import { html } from 'lit';
import { columns, invoices } from '../stories/invoices.js';

const euros = { type: 'currency', currency: 'EUR' };
const schema = {
  version: 1,
  fields: [
    { field: 'customer', required: true, cols: 6 },
    { field: 'due', type: 'date', cols: 3 },
    { field: 'shipper', items: ['Post', 'Courier'], cols: 3 },
    { field: 'reference', cols: 6, help: "The number on the customer's own order" },
    { field: 'isGift', label: 'Wrap as a gift', type: 'boolean' },
    {
      field: 'lines',
      type: 'list',
      fields: [
        { field: 'id', type: 'integer', hidden: true },
        { field: 'product', required: true },
        { field: 'quantity', type: 'integer', min: 1, default: 1 },
        { field: 'price', ...euros },
        { field: 'amount', ...euros, formula: 'quantity * price', total: 'sum' },
      ],
    },
  ],
};
const chai = { id: 1, product: 'Chai', quantity: 3, price: 18, amount: 54 };
const tofu = { id: 2, product: 'Tofu', quantity: 2, price: 23.25, amount: 46.5 };
const order = {
  customer: 'Around the Horn',
  due: '2026-03-29',
  shipper: 'Post',
  reference: 'A-17',
  isGift: true,
  lines: [chai, tofu],
};
// A changed row, a new row and an error, so that every colour is in use.
const edits = { lines: [{ ...chai, quantity: 4 }, tofu, { product: 'Konbu', quantity: 1, price: 6 }] };
const errors = { reference: 'Another order has this reference.' };

const colour = (description) => ({ description, control: 'color' });
const length = (description) => ({ description, control: { type: 'range', min: 0, max: 1, step: 0.0625 } });

export default {
  title: 'Theme',
  tags: ['!autodocs'],
  parameters: { posts: false, showsCss: true, controls: { expanded: true } },
};

export const Theme = {
  argTypes: {
    '--mv-accent': colour('Focus, selection and main buttons. A dark page needs a light one.'),
    '--mv-radius': length('Corners, in rem'),
    '--mv-space': length("The room above and below a cell's content, in rem"),
    '--mv-border': colour('Lines'),
    '--mv-surface': colour('Behind controls, popups and pinned cells'),
    '--mv-danger': colour('Errors'),
    '--mv-changed': colour('The mark of a changed row'),
    '--mv-new': colour('The mark of a new row'),
  },
  args: { '--mv-radius': 0.375, '--mv-space': 0.375 },
  render: () =>
    html`<h2>An order form</h2>
      <mv-form .schema=${schema} .value=${order} .edits=${edits} .errors=${errors}></mv-form>
      <p><button class="mv-button">Save</button></p>
      <h2>A list screen</h2>
      <mv-grid
        mode="immediate"
        selection="multiple"
        selected-keys="[2]"
        queries="sort filter search"
        page-size="5"
        pager="numbers"
        .columns=${columns}
        .rows=${invoices}
      ></mv-grid>`,
};
