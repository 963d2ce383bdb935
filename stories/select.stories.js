import { html } from 'lit';
import { cities, countries, searchCities } from './places.js';
import { LONG_TEXT, never } from './states.js';

export default {
  title: 'Select',
  parameters: { tag: 'mv-select' },
};

export const CountryThenCity = {
  args: { disabled: false, readonly: false, required: false },
  render: () =>
    html`<div class="fields">
      <label
        >Country <mv-select name="country" value="DE" placeholder="Choose…" .items=${countries}></mv-select
      ></label>
      <label
        >City
        <mv-select
          name="city"
          value="3"
          placeholder="Choose…"
          depends-on="country"
          .items=${cities}
        ></mv-select
      ></label>
    </div>`,
};

export const LoadedOnFirstUse = {
  args: { disabled: false, lazy: true },
  render: () =>
    html`<div class="fields">
      <label for="city">City</label>
      <mv-select .items=${searchCities}>
        <select id="city" name="city">
          <option value="6" selected>Malmö</option>
        </select>
      </mv-select>
    </div>`,
};

export const Checkboxes = {
  args: { value: 'BR SE', disabled: false },
  render: () =>
    html`<mv-select checkboxes name="markets" aria-label="Markets" .items=${countries}></mv-select>`,
};

export const States = {
  args: { readonly: false },
  render: () =>
    html`<div class="fields">
      <label>Empty <mv-select name="empty" placeholder="No choices" items="[]"></mv-select></label>
      <label>Loading <mv-select name="loading" placeholder="Choose…" .items=${never}></mv-select></label>
      <label
        >Required <mv-select name="required" required placeholder="Choose…" .items=${countries}></mv-select
      ></label>
      <label>Disabled <mv-select name="disabled" disabled value="DE" .items=${countries}></mv-select></label>
      <label
        >Long text <mv-select name="long" value="1" .items=${[{ value: 1, display: LONG_TEXT }]}></mv-select
      ></label>
      <button class="mv-button">Submit, to see the invalid one</button>
    </div>`,
};
