import { html } from 'lit';

const schema = {
  version: 1,
  fields: [
    { text: 'Change something, and then reload the page.' },
    { field: 'customer' },
    {
      field: 'lines',
      type: 'list',
      fields: [
        { field: 'id', type: 'integer', hidden: true },
        { field: 'product' },
        { field: 'quantity', type: 'integer', default: 1 },
      ],
    },
  ],
};

export default {
  title: 'Drafts',
  parameters: { tag: 'mv-form' },
};

/** The controls stand for another user, who saves the order while the draft waits. */
export const Order = {
  args: { storedCustomer: 'Ann', storedQuantity: 3 },
  render: ({ storedCustomer, storedQuantity }) =>
    html`<mv-form
      name="order"
      data-mv-draft="stories/order"
      .schema=${schema}
      .value=${{
        customer: storedCustomer,
        lines: [
          { id: 1, product: 'Chai', quantity: storedQuantity },
          { id: 2, product: 'Tofu', quantity: 2 },
        ],
      }}
    ></mv-form>`,
};
