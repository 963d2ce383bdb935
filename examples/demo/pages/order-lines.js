import { formatCents, lineAmount, orderTotals } from '../money.js';
import { MONEY } from './fields.js';
import { html } from './html.js';

export const MAX_FIELDS = 5000;

const NEW_LINE = { quantity: 1, discount: 0 };
const AMOUNT = 'price * quantity * (100 - discount) / 100';
const TOTALS = {
  subtotal: ['Subtotal', 'sum(lines.amount)'],
  shipping: ['Shipping', 'freight'],
  total: ['Total', 'subtotal + freight'],
};

/** The result is rounded to cents. The server renders it too, for a page without script. */
const computed = (formula) =>
  html`data-mv-formula="${formula}" data-mv-type="currency" data-mv-currency="USD"`;

export function linesGrid(
  { stored, values, deleted = [], lang, t },
  { name, invalid, error, hidden, textBox },
) {
  const label = (text) => html`aria-label="${t(text)}" required`;
  const row = (line, prefix) => {
    const original = stored.lines.find(({ id }) => String(id) === String(line.id));
    const differs = original && original !== line;
    return html`<tr ${differs && html`data-mv-original="${JSON.stringify(original)}"`}>
      <td>
        ${hidden(`${prefix}id`, line.id)}
        <mv-autocomplete placeholder="${t('Search products…')}" min-length="0" fill="price">
          ${hidden(`${prefix}product_id`, line.product_id)}
          <input
            ${name(`${prefix}product`)}
            value="${line.product}"
            ${invalid(`${prefix}product_id`)}
            ${label('Product')}
          />
          <template>
            <span data-mv-field="name"></span>
            <small class="muted" data-mv-if="discontinued">${t('discontinued')}</small>
          </template>
        </mv-autocomplete>
        ${error(`${prefix}product_id`)}
      </td>
      <td data-mv-type="currency" data-label="${t('Unit price')}">
        ${textBox(`${prefix}price`, line.price, MONEY, label('Unit price'))}
      </td>
      <td data-mv-type="integer" data-label="${t('Quantity')}">
        ${textBox(`${prefix}quantity`, line.quantity, html`type="unsigned" min="1" max="9999"`, label('Quantity'))}
      </td>
      <td data-mv-type="integer" data-label="${t('Discount')}">
        ${textBox(`${prefix}discount`, line.discount, html`type="unsigned" max="100" suffix="%"`, label('Discount'))}
      </td>
      <td class="number amount" data-mv-field="amount" ${computed(AMOUNT)} data-label="${t('Amount')}">
        ${formatCents(lineAmount(line), lang)}
      </td>
    </tr>`;
  };

  const cents = orderTotals(values);
  const totals = Object.entries(TOTALS).map(
    ([id, [title, formula]]) =>
      html`<div>
        <dt>${t(title)}</dt>
        <dd id="${id}" ${computed(formula)}>${formatCents(cents[id], lang)}</dd>
      </div>`,
  );

  return html`<mv-grid
    name="lines"
    mode="batch"
    caption="${t('Lines')}"
    min="1"
    max-fields="${MAX_FIELDS}"
    row-dragging
    row-buttons="duplicate delete"
    header-buttons="undo redo"
    warn-unsaved
    undo-edits
  >
    <div class="scrolls">
      <table>
        <thead>
          <tr>
            <th
              data-mv-field="product_id"
              data-mv-display-field="product"
              data-mv-items-url="/orders/products?search=_zzz_"
            >
              ${t('Product')}
            </th>
            <th data-mv-field="price" data-mv-type="currency">${t('Unit price')}</th>
            <th data-mv-field="quantity" data-mv-type="integer">${t('Quantity')}</th>
            <th data-mv-field="discount" data-mv-type="integer">${t('Discount')}</th>
            <th class="number">${t('Amount')}</th>
          </tr>
        </thead>
        <tbody>
          ${values.lines.map((line, index) => row(line, `lines.${index}.`))}
        </tbody>
      </table>
    </div>
    <template>${row(NEW_LINE, '')}</template>
    ${deleted.map(({ id }) => html`<input type="hidden" name="lines_deleted[]" value="${id}" />`)}
    <footer>
      <button type="button" class="button" data-mv-action="add">${t('Add line')}</button>
      <dl class="totals">${totals}</dl>
    </footer>
  </mv-grid>`;
}
