import { html } from 'lit';
import { LONG_TEXT } from './states.js';

export default {
  title: 'Dialog',
  parameters: { tag: 'mv-dialog', posts: false },
};

const showResult = ({ target, button, data }) =>
  (target.parentElement.querySelector('output').value = JSON.stringify({ button, data }));
const opened = (id, dialog) =>
  html`<div @mv-close=${showResult}>
    <button type="button" class="mv-button" data-mv-dialog=${id}>Open</button> <output></output>${dialog}
  </div>`;

const schema = {
  version: 1,
  fields: [
    { field: 'name', required: true },
    { field: 'since', type: 'date' },
  ],
};

export const WithAForm = {
  args: { heading: 'New customer', size: 'medium' },
  render: () =>
    opened('customer', html`<mv-dialog id="customer"><mv-form .schema=${schema}></mv-form></mv-dialog>`),
};

export const Confirm = {
  args: { size: 'small', heading: '', buttons: ['yes', 'no'] },
  render: () =>
    opened('confirm', html`<mv-dialog id="confirm" variant="confirm">Cancel this order?</mv-dialog>`),
};

export const ErrorMessage = {
  args: { size: 'small', heading: '' },
  render: () =>
    opened(
      'error',
      html`<mv-dialog id="error" variant="error">The order has been shipped already.</mv-dialog>`,
    ),
};

export const OwnButtons = {
  args: { heading: 'Finished order', size: 'small', buttons: ['cancel'] },
  render: () =>
    opened(
      'finish',
      html`<mv-dialog id="finish">
        What should become of it?
        <button slot="buttons" data-mv-close="archive">Archive</button>
        <button slot="buttons" data-mv-close="delete">Delete</button>
      </mv-dialog>`,
    ),
};

export const LongText = {
  args: { size: 'medium' },
  render: () =>
    opened(
      'terms',
      html`<mv-dialog id="terms" heading=${LONG_TEXT}
        >${Array.from({ length: 30 }, () => html`<p>${LONG_TEXT}</p>`)}</mv-dialog
      >`,
    ),
};
