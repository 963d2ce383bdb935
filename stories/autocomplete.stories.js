import { html } from 'lit';
import { manyName } from './names.js';
import { cities, searchCities } from './places.js';
import { LONG_TEXT } from './states.js';

export default { title: 'Autocomplete', parameters: { tag: 'mv-autocomplete' } };

export const KeyAndText = {
  args: { disabled: false, readonly: false, required: false, 'min-length': 1, 'max-results': 20 },
  render: () =>
    html`<div class="fields">
      <label for="city">City</label>
      <mv-autocomplete .items=${cities}>
        <input type="hidden" name="CityId" value="3" /><input id="city" name="CityName" value="München" />
      </mv-autocomplete>
    </div>`,
};

export const OptionTemplate = {
  args: { placeholder: 'Click or type', 'min-length': 0, 'max-results': 20, disabled: false },
  render: () =>
    html`<div class="fields">
      <label for="place">City</label>
      <mv-autocomplete id="place" name="CityId" .items=${cities}>
        <template><span data-mv-field="name"></span> <small data-mv-field="country"></small></template>
      </mv-autocomplete>
    </div>`,
};

export const SlowServer = {
  args: { placeholder: 'Type sa', debounce: 200, 'min-length': 1 },
  render: () =>
    html`<div class="fields">
      <label>City <mv-autocomplete name="CityId" .items=${searchCities}></mv-autocomplete></label>
    </div>`,
};

export const FailingServer = {
  args: { placeholder: 'Type anything', debounce: 200 },
  render: () =>
    html`<div class="fields">
      <label
        >City
        <mv-autocomplete
          name="CityId"
          .items=${() => Promise.reject(new Error('The server is down.'))}
        ></mv-autocomplete
      ></label>
    </div>`,
};

export const FreeText = {
  args: { placeholder: '', 'free-text': true, disabled: false },
  render: () =>
    html`<div class="fields">
      <label>Unit <mv-autocomplete name="Unit" items='["bottle", "box", "crate"]'></mv-autocomplete></label>
    </div>`,
};

export const Multiple = {
  args: { disabled: false, readonly: false, 'max-results': 20 },
  render: (_, { globals }) =>
    html`<div class="fields">
      <label for="cities">Cities</label>
      <mv-autocomplete multiple .items=${searchCities} placeholder="Type sa">
        <select multiple id="cities" name=${manyName(globals, 'CityIds')}>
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
  args: { placeholder: '', fill: 'Country:country' },
  render: () =>
    html`<div class="fields">
      <label>City <mv-autocomplete name="CityId" .items=${cities}></mv-autocomplete></label>
      <label>Country <mv-text-box name="Country"></mv-text-box></label>
    </div>`,
};

const newCities = { create: ({ data }) => ({ ...data, id: Date.now() }) };

export const CreateDialog = {
  args: { placeholder: 'Type a new name', disabled: false },
  parameters: { posts: false },
  render: () =>
    html`<div class="fields">
        <label
          >City <mv-autocomplete name="CityId" create-dialog="new-city" .items=${cities}></mv-autocomplete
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
  args: { placeholder: '', readonly: false },
  render: () =>
    html`<div class="fields">
      <label>Required <mv-autocomplete name="required" required .items=${cities}></mv-autocomplete></label>
      <label
        >Disabled <mv-autocomplete name="disabled" disabled value="3" .items=${cities}></mv-autocomplete
      ></label>
      <label
        >Long text <mv-autocomplete name="long" min-length="0" .items=${[LONG_TEXT]}></mv-autocomplete
      ></label>
      <button class="mv-button">Submit, to see the invalid one</button>
    </div>`,
};
