import { html } from 'lit';
import { inForm, server } from './in-form.js';
import { cities, countries, searchCities } from './places.js';

export default {
  title: 'Select',
  component: 'mv-select',
  decorators: [inForm],
  args: { server: 'aspnet' },
  argTypes: { server },
};

export const CountryThenCity = {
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
  render: () =>
    html`<div class="fields">
      <label for="city">City</label>
      <mv-select lazy .items=${searchCities}>
        <select id="city" name="city">
          <option value="6" selected>Malmö</option>
        </select>
      </mv-select>
    </div>`,
};

export const Checkboxes = {
  render: () =>
    html`<mv-select
      checkboxes
      name="markets"
      value="BR SE"
      aria-label="Markets"
      .items=${countries}
    ></mv-select>`,
};
