import { html } from 'lit';
import { LONG_TEXT } from './states.js';

export default {
  title: 'Edit display',
  parameters: { tag: 'mv-edit-display' },
};

export const InASentence = {
  args: { amount: 1250, 'edit-on': 'click' },
  render: ({ amount }) =>
    html`<p>
      Send
      <mv-edit-display>
        <mv-text-box type="currency" currency="EUR"
          ><input name="amount" value=${amount} aria-label="Amount" required
        /></mv-text-box>
      </mv-edit-display>
      by
      <mv-edit-display>
        <select name="method" aria-label="Method">
          <option value="1">bank transfer</option>
          <option value="2">cheque</option>
        </select>
      </mv-edit-display>
      on
      <mv-edit-display>
        <mv-date-input><input name="on" value="2026-03-30" aria-label="Date" /></mv-date-input>
      </mv-edit-display>
    </p>`,
};

export const Blank = {
  args: { 'null-text': 'Add a note', 'edit-on': 'click' },
  render: () =>
    html`<mv-edit-display>
      <textarea name="note" aria-label="Note"></textarea>
    </mv-edit-display>`,
};

export const States = {
  args: { text: LONG_TEXT, 'null-text': 'No title' },
  render: ({ text }) =>
    html`<p>
        <mv-edit-display><input name="long" value=${text} aria-label="Long text" /></mv-edit-display>
      </p>
      <p>
        <mv-edit-display
          ><input name="disabled" value="Disabled" disabled aria-label="Status"
        /></mv-edit-display>
      </p>`,
};
