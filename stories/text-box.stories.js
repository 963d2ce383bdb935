import { html } from 'lit';
import { registerType } from '../src/index.ts';

const color = {
  parse: (text) =>
    /^#?[\da-f]{6}$/i.test(text) ? `#${text.slice(-6).toLowerCase()}` : { error: 'Enter six hex digits.' },
  format: (value) => value.toUpperCase(),
};
registerType('color', color);

export default {
  title: 'Text box',
  parameters: { tag: 'mv-text-box' },
};

export const Types = {
  args: { readonly: false, disabled: false, required: false, 'no-grouping': false },
  render: () =>
    html`<div class="fields">
      <label>Integer <mv-text-box type="integer" name="stock" value="-1200"></mv-text-box></label>
      <label>Decimal <mv-text-box type="decimal" name="weight" value="1234567.891"></mv-text-box></label>
      <label
        >Currency <mv-text-box type="currency" currency="EUR" name="price" value="1234.5"></mv-text-box
      ></label>
      <label>Percent <mv-text-box type="percent" name="rate" value="0.075"></mv-text-box></label>
      <label>Email <mv-text-box type="email" name="mail" value="sales@example.com"></mv-text-box></label>
      <label
        >Web site <mv-text-box type="url" name="site" placeholder="https://example.com"></mv-text-box
      ></label>
    </div>`,
};

export const AroundYourInput = {
  args: {
    suffix: 'kg',
    prefix: '',
    'null-text': 'Not weighed',
    readonly: false,
    disabled: false,
    required: false,
  },
  render: () =>
    html`<div class="fields">
      <label for="weight">Weight, in halves from 0 to 30</label>
      <mv-text-box type="decimal">
        <input id="weight" name="weight" value="2.5" min="0" max="30" step="0.5" />
      </mv-text-box>
    </div>`,
};

export const ForAGermanServer = {
  args: { decimals: 2, 'server-locale': 'de-DE' },
  render: () =>
    html`<div class="fields">
      <label>Price <mv-text-box type="decimal" name="price" value="1234,5"></mv-text-box></label>
    </div>`,
};

export const YourOwnType = {
  args: { value: '#2456c8', readonly: false, disabled: false, required: false },
  parameters: { script: `mvcct.registerType('color', { parse: ${color.parse}, format: ${color.format} });` },
  render: () =>
    html`<div class="fields">
      <label>Colour <mv-text-box type="color" name="color"></mv-text-box></label>
    </div>`,
};

export const States = {
  args: { prefix: '', suffix: '', decimals: 2 },
  render: () =>
    html`<div class="fields">
      <label>Invalid <mv-text-box type="unsigned" max="99" name="quantity" value="120"></mv-text-box></label>
      <label>Read-only <mv-text-box type="decimal" readonly name="total" value="1500.5"></mv-text-box></label>
      <label>Disabled <mv-text-box type="decimal" disabled name="tax" value="285.1"></mv-text-box></label>
    </div>`,
};
