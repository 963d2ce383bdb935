import { html } from 'lit';
import { inForm, lang } from './in-form.js';

export default {
  title: 'Edit display',
  component: 'mv-edit-display',
  decorators: [inForm],
  args: { lang: 'en', server: 'php', editOn: 'click' },
  argTypes: { lang, editOn: { control: 'inline-radio', options: ['click', 'dblclick'] } },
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
