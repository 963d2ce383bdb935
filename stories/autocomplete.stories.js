import { html } from 'lit';
import { cities, searchCities } from './places.js';
import { LONG_TEXT } from './states.js';

export default { title: 'Autocomplete', component: 'mv-autocomplete' };

export const KeyAndText = {
  render: () =>
    html`<div class="fields">
      <label for="city">City</label>
      <mv-autocomplete .items=${cities}>
        <input type="hidden" name="CityId" value="3" /><input id="city" name="CityName" value="München" />
      </mv-autocomplete>
    </div>`,
};

export const OptionTemplate = {
  render: () =>
    html`<div class="fields">
      <label for="city">City</label>
      <mv-autocomplete id="city" name="CityId" min-length="0" placeholder="Click or type" .items=${cities}>
        <template><span data-mv-field="name"></span> <small data-mv-field="country"></small></template>
      </mv-autocomplete>
    </div>`,
};

export const SlowServer = {
  render: () =>
    html`<div class="fields">
      <label
        >City <mv-autocomplete name="CityId" placeholder="Type sa" .items=${searchCities}></mv-autocomplete
      ></label>
    </div>`,
};

export const FailingServer = {
  render: () =>
    html`<div class="fields">
      <label
        >City
        <mv-autocomplete
          name="CityId"
          placeholder="Type anything"
          .items=${() => Promise.reject(new Error('The server is down.'))}
        ></mv-autocomplete
      ></label>
    </div>`,
};

export const FreeText = {
  render: () =>
    html`<div class="fields">
      <label
        >Unit <mv-autocomplete name="Unit" free-text items='["bottle", "box", "crate"]'></mv-autocomplete
      ></label>
    </div>`,
};

export const Multiple = {
  render: () =>
    html`<div class="fields">
      <label for="cities">Cities</label>
      <mv-autocomplete multiple .items=${searchCities} placeholder="Type sa">
        <select multiple id="cities" name="CityIds">
          <option value="3" selected>München</option>
        </select>
      </mv-autocomplete>
      <label for="tags">Tags</label>
      <mv-autocomplete
        multiple
        free-text
        id="tags"
        name="Tags"
        value="gift"
        items='["fragile", "gift", "urgent"]'
      ></mv-autocomplete>
    </div>`,
};

export const Fill = {
  render: () =>
    html`<div class="fields">
      <label
        >City <mv-autocomplete name="CityId" fill="Country:country" .items=${cities}></mv-autocomplete
      ></label>
      <label>Country <input name="Country" /></label>
    </div>`,
};

let lastId = 1000;
const newCities = { create: ({ data }) => ({ ...data, id: ++lastId }) };

export const CreateDialog = {
  parameters: { posts: false },
  render: () =>
    html`<div class="fields">
        <label
          >City
          <mv-autocomplete
            name="CityId"
            create-dialog="new-city"
            placeholder="Type a new name"
            .items=${cities}
          ></mv-autocomplete
        ></label>
      </div>
      <mv-dialog id="new-city" heading="New city">
        <mv-form
          mode="create"
          .dataSource=${newCities}
          .schema=${{ version: 1, fields: [{ field: 'name', required: true }, { field: 'country' }] }}
        ></mv-form>
      </mv-dialog>`,
};

export const States = {
  render: () =>
    html`<div class="fields">
      <label>Required <mv-autocomplete name="required" required .items=${cities}></mv-autocomplete></label>
      <label
        >Disabled <mv-autocomplete name="disabled" disabled value="3" .items=${cities}></mv-autocomplete
      ></label>
      <label
        >Long text <mv-autocomplete name="long" min-length="0" .items=${[LONG_TEXT]}></mv-autocomplete
      ></label>
      <button>Submit, to see the invalid one</button>
    </div>`,
};
