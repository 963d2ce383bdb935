// The parts of the order page below its lines.
import { MAX_ATTACHMENT } from '../order-schema.js';
import { MONEY, option } from './fields.js';
import { html } from './html.js';
import { MAX_FIELDS } from './order-lines.js';

const PAYMENTS = { invoice: 'By invoice', advance: 'In advance', delivery: 'On delivery' };

/** `control` is given the field's name, its value and its id attribute. */
function labeller({ values, t }) {
  return (name, label, control) =>
    html`<div>
      <label for="${name}">${t(label)}</label>${control(name, values[name], html`id="${name}"`)}
    </div>`;
}

export function shipping(page, { input, textBox, date, invalid, error }) {
  const { values, shippers, places, handlings, t } = page;
  const labelled = labeller(page);
  const select = (settings, options) => (name, value, id) =>
    html`<mv-select ${settings} placeholder="${t('Choose…')}">
        <select name="${name}" ${id} ${invalid(name)} required>
          ${options.map(([key, label = key]) => option(key, label, String(key) === String(value)))}
        </select> </mv-select
      >${error(name)}`;
  const countries = [...new Set(places.map(({ country }) => country))].map((country) => [country]);
  const isHandled = (id) => values.handling.some((chosen) => String(chosen) === String(id));

  return html`<h2>${t('Shipping')}</h2>
    <div class="fields">
      ${labelled('address', 'Address', (name, value, id) => input(name, value, html`${id} maxlength="200" required`))}
      ${labelled(
        'shipper_id',
        'Shipper',
        select(
          '',
          shippers.map(({ id, name }) => [id, name]),
        ),
      )}
      ${labelled('country', 'Country', select('', countries))}
      ${labelled('city', 'City', select(html`depends-on="country" items-url="/orders/cities?country=_zzz_"`, values.city ? [[values.city]] : []))}
      ${labelled('ordered_on', 'Ordered on', (name, value, id) => date(name, value, '', html`${id} required`))}
      ${labelled('required_on', 'Required by', (name, value, id) => date(name, value, html`min-field="ordered_on"`, html`${id} required`))}
      ${labelled('freight', 'Freight', (name, value, id) => textBox(name, value, MONEY, html`${id} required`))}
      <div class="wide">
        <label for="handling">${t('Handling')}</label>
        <mv-select checkboxes>
          <select name="handling[]" id="handling" multiple>
            ${handlings.map(({ id, name }) => option(id, t(name), isHandled(id)))}
          </select>
        </mv-select>
      </div>
    </div>`;
}

export function payment(page, { textBox, date }) {
  const { values, t } = page;
  const labelled = labeller(page);
  const selector = ([name, label]) =>
    html`<label
      ><input
        type="radio"
        name="payment"
        value="${name}"
        data-mv-select
        ${name === values.payment && 'checked'}
      />${t(label)}</label
    >`;
  const view = (name, ...content) =>
    html`<fieldset class="fields" data-mv-view="${name}" ${name !== values.payment && 'disabled hidden'}>
      ${content}
    </fieldset>`;

  return html`<h2 id="payment-title">${t('Payment')}</h2>
    <mv-view-list>
      <div class="choices" role="radiogroup" aria-labelledby="payment-title">
        ${Object.entries(PAYMENTS).map(selector)}
      </div>
      ${view(
        'invoice',
        labelled('due_days', 'Due after', (name, value, id) =>
          textBox(name, value, html`type="unsigned" max="365" suffix="${t('days')}"`, html`${id} required`),
        ),
        labelled('invoice_email', 'Send the invoice to', (name, value, id) =>
          textBox(
            name,
            value,
            html`type="email" null-text="${t('By post')}" placeholder="name@example.com"`,
            id,
          ),
        ),
      )}
      ${view(
        'advance',
        labelled('paid_on', 'Paid on', (name, value, id) =>
          date(name, value, html`min-field="ordered_on" disabled-days="sat sun"`, html`${id} required`),
        ),
      )}
      ${view('delivery', html`<p class="muted wide">${t('The driver collects the total.')}</p>`)}
    </mv-view-list>`;
}

export function instructions({ values, t }, { input }) {
  const item = (path, text) =>
    html`<li>
      <button type="button" class="icon" data-mv-handle></button>
      <div>${input(path, text, html`aria-label="${t('Instruction')}" maxlength="200" required`)}</div>
      <button type="button" class="icon" data-mv-action="delete" aria-label="${t('Delete instruction')}">
        ×
      </button>
    </li>`;
  return html`<h2 id="instructions-title">${t('Delivery instructions')}</h2>
    <mv-sortable-list
      name="instructions"
      max="10"
      max-fields="${MAX_FIELDS}"
      aria-labelledby="instructions-title"
      warn-unsaved
    >
      <ol>
        ${values.instructions.map((text, index) => item(`instructions.${index}`, text))}
      </ol>
      <p class="muted" data-mv-empty ${values.instructions.length > 0 && 'hidden'}>
        ${t('None. The driver follows them in order.')}
      </p>
      <template>${item('', '')}</template>
      <button type="button" class="button" data-mv-action="add">${t('Add instruction')}</button>
    </mv-sortable-list>`;
}

export function filing({ stored, values, t }, { invalid, error, hidden }) {
  const link = values.attachment ? `/orders/${stored.id}/attachment` : '';
  return html`<h2>${t('Filing')}</h2>
    <div class="columns filing">
      <div>
        <label for="tags">${t('Tags')}</label>
        <mv-autocomplete multiple free-text min-length="0" items-url="/orders/tags?search=_zzz_">
          <select name="tags[]" id="tags" multiple ${invalid('tags')}>
            ${values.tags.map((tag) => option(tag, tag, true))}
          </select>
        </mv-autocomplete>
        ${error('tags')}
      </div>
      <div>
        <label for="attachment">${t('Attachment')}</label>
        <mv-file-input max-size="${MAX_ATTACHMENT}" ${link && html`file-name="${values.attachment}"`}>
          ${hidden('stored_attachment', link)}
          <input type="file" name="attachment" id="attachment" ${invalid('attachment')} />
        </mv-file-input>
        ${error('attachment')}
      </div>
    </div>`;
}
