import { html } from 'lit';
import { LONG_TEXT } from './states.js';

export default {
  title: 'Dialog',
  component: 'mv-dialog',
  parameters: { posts: false },
  argTypes: { size: { control: 'inline-radio', options: ['small', 'medium', 'large', 'full'] } },
};

const showResult = ({ target, button, data }) =>
  (target.parentElement.querySelector('output').value = JSON.stringify({ button, data }));
const opened = (dialog) =>
  html`<div @mv-close=${showResult}>
    <button type="button" data-mv-dialog="dialog">Open</button> <output></output>${dialog}
  </div>`;

const schema = {
  version: 1,
  fields: [
    { field: 'name', required: true },
    { field: 'since', type: 'date' },
  ],
};

export const WithAForm = {
  args: { size: 'medium' },
  render: ({ size }) =>
    opened(
      html`<mv-dialog id="dialog" heading="New customer" size=${size}
        ><mv-form .schema=${schema}></mv-form
      ></mv-dialog>`,
    ),
};

export const Confirm = {
  render: () =>
    opened(html`<mv-dialog id="dialog" variant="confirm" size="small">Cancel this order?</mv-dialog>`),
};

export const ErrorMessage = {
  render: () =>
    opened(
      html`<mv-dialog id="dialog" variant="error" size="small"
        >The order has been shipped already.</mv-dialog
      >`,
    ),
};

export const OwnButtons = {
  render: () =>
    opened(
      html`<mv-dialog id="dialog" heading="Finished order" size="small" buttons="cancel">
        What should become of it?
        <button slot="buttons" data-mv-close="archive">Archive</button>
        <button slot="buttons" data-mv-close="delete">Delete</button>
      </mv-dialog>`,
    ),
};

export const LongText = {
  render: () =>
    opened(
      html`<mv-dialog id="dialog" heading=${LONG_TEXT}
        >${Array.from({ length: 30 }, () => html`<p>${LONG_TEXT}</p>`)}</mv-dialog
      >`,
    ),
};
