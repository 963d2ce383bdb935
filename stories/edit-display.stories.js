import { html } from 'lit';
import { LONG_TEXT } from './states.js';

export default {
  title: 'Edit display',
  component: 'mv-edit-display',
  args: { editOn: 'click' },
  argTypes: { editOn: { control: 'inline-radio', options: ['click', 'dblclick'] } },
};

export const InASentence = {
  render: ({ editOn }) =>
    html`<p>
      Send
      <mv-edit-display edit-on=${editOn}>
        <mv-text-box type="currency" currency="EUR"
          ><input name="amount" value="1250" aria-label="Amount" required
        /></mv-text-box>
      </mv-edit-display>
      by
      <mv-edit-display edit-on=${editOn}>
        <select name="method" aria-label="Method">
          <option value="1">bank transfer</option>
          <option value="2">cheque</option>
        </select>
      </mv-edit-display>
      on
      <mv-edit-display edit-on=${editOn}>
        <mv-date-input><input name="on" value="2026-03-30" aria-label="Date" /></mv-date-input>
      </mv-edit-display>
    </p>`,
};

export const Blank = {
  render: ({ editOn }) =>
    html`<mv-edit-display edit-on=${editOn} null-text="Add a note">
      <textarea name="note" aria-label="Note"></textarea>
    </mv-edit-display>`,
};

export const States = {
  render: () =>
    html`<p>
        <mv-edit-display><input name="long" value=${LONG_TEXT} aria-label="Long text" /></mv-edit-display>
      </p>
      <p>
        <mv-edit-display
          ><input name="disabled" value="Disabled" disabled aria-label="Status"
        /></mv-edit-display>
      </p>`,
};
