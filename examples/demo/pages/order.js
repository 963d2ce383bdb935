import { formatCents, lineAmount, orderTotals } from '../public/money.js';
import { html } from './html.js';
import { formatDate, layout } from './layout.js';

export const MAX_FIELDS = 5000;

const NEW_LINE = { quantity: 1, discount: 0 };

/** `values` is the stored order, or what was posted if that could not be saved. */
export function orderPage(page) {
  const { stored, values, csrf, errors = {} } = page;
  const fields = fieldWriter(errors);
  const head = html`<script type="module" src="/dist/mv-controls.js"></script>
    <script type="module" src="/public/order.js"></script>`;

  return layout(
    `Order ${stored.id}`,
    html`<form method="post" action="/orders/${stored.id}" data-mv-server="express">
      <input type="hidden" name="csrf" value="${csrf}" />
      <input type="hidden" name="version" value="${values.version}" />
      <div class="heading">
        <div>
          <a class="muted" href="/">‹ All orders</a>
          <h1>Order ${stored.id}</h1>
          <p class="muted">
            ${[stored.customer, stored.contact, formatDate(stored.ordered_on)].filter(Boolean).join(' · ')}
          </p>
        </div>
        <div class="buttons">
          <a class="button" href="/orders/${stored.id}">Discard changes</a>
          <button class="button primary">Save order</button>
        </div>
      </div>
      ${banner(page)}
      <section class="card">${linesGrid(page, fields)}</section>
      <div class="columns">
        <section class="card">${shipping(page, fields)}</section>
        <section class="card">${instructions(page, fields)}</section>
      </div>
    </form>`,
    head,
  );
}

function banner({ saved, conflict, errors }) {
  if (saved) return html`<p class="banner saved" role="status">The order was saved.</p>`;
  if (conflict) {
    return html`<p class="banner" role="alert">
      Someone else saved this order while you were editing, so yours was not saved. The marked cells differ
      from theirs. Save again to keep yours, or discard your changes.
    </p>`;
  }
  const general = ['lines', 'instructions', 'version'].flatMap((path) => errors?.[path] ?? []).join(' ');
  return (
    errors &&
    html`<p class="banner" role="alert">
      The order was not saved. ${general || 'Correct the marked fields.'}
    </p>`
  );
}

/** Writes controls with their errors. A path such as `lines.0.price` gives the name `lines[0][price]`. */
function fieldWriter(errors) {
  const field = (path, control) => {
    const name = path.replace(/\.(\w+)/g, '[$1]');
    if (!errors[path]) return control(html`name="${name}"`);
    const id = `${path.replaceAll('.', '-')}-error`;
    return html`${control(html`name="${name}" aria-invalid="true" aria-describedby="${id}"`)}
      <span id="${id}" data-mv-error>${errors[path][0]}</span>`;
  };
  return {
    hidden: (path, value) => field(path, (own) => html`<input type="hidden" ${own} value="${value}" />`),
    input: (path, value, attributes) =>
      field(path, (own) => html`<input ${own} value="${value}" ${attributes} required />`),
    select: (path, options, attributes) =>
      field(
        path,
        (own) =>
          html`<select ${own} ${attributes} required>
            ${options}
          </select>`,
      ),
  };
}

const MONEY = html`type="number" min="0" max="9999999" step="0.01"`;

function option({ id, name, price }, chosen) {
  return html`<option
    value="${id}"
    ${price && html`data-price="${price}"`}
    ${String(id) === String(chosen) && 'selected'}
  >
    ${name}
  </option>`;
}

function linesGrid({ stored, values, products, deleted = [] }, { hidden, input, select }) {
  const row = (line, prefix) => {
    const original = stored.lines.find(({ id }) => String(id) === String(line.id));
    const differs = original && original !== line;
    return html`<tr ${differs && html`data-mv-original="${JSON.stringify(original)}"`}>
      <td>
        ${hidden(`${prefix}id`, line.id)}
        ${select(`${prefix}product_id`, [html`<option value="">Choose a product…</option>`, products.map((product) => option(product, line.product_id))], html`aria-label="Product"`)}
      </td>
      <td data-mv-type="decimal">
        ${input(`${prefix}price`, line.price, html`${MONEY} aria-label="Unit price"`)}
      </td>
      <td data-mv-type="integer">
        ${input(`${prefix}quantity`, line.quantity, html`type="number" min="1" max="9999" aria-label="Quantity"`)}
      </td>
      <td data-mv-type="integer">
        ${input(`${prefix}discount`, line.discount, html`type="number" min="0" max="100" aria-label="Discount %"`)}
      </td>
      <td class="number amount">${formatCents(lineAmount(line))}</td>
    </tr>`;
  };

  const totals = Object.entries(orderTotals(values)).map(
    ([name, cents]) =>
      html`<div>
        <dt>${name}</dt>
        <dd id="${name}">${formatCents(cents)}</dd>
      </div>`,
  );

  return html`<mv-grid
    name="lines"
    mode="batch"
    caption="Lines"
    min="1"
    max-fields="${MAX_FIELDS}"
    row-dragging
    row-buttons="delete"
    header-buttons="undo redo"
    warn-unsaved
  >
    <div class="scrolls">
      <table>
        <thead>
          <tr>
            <th data-mv-field="product_id">Product</th>
            <th data-mv-field="price" data-mv-type="decimal">Unit price</th>
            <th data-mv-field="quantity" data-mv-type="integer">Quantity</th>
            <th data-mv-field="discount" data-mv-type="integer">Discount %</th>
            <th class="number">Amount</th>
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
      <button type="button" class="button" data-mv-action="add">Add line</button>
      <dl class="totals">${totals}</dl>
    </footer>
  </mv-grid>`;
}

function shipping({ values, shippers }, { input, select }) {
  const labelled = (id, label, control) => html`<div><label for="${id}">${label}</label>${control}</div>`;
  const text = (name, label, attributes = html`maxlength="200"`) =>
    labelled(name, label, input(name, values[name], html`id="${name}" ${attributes}`));
  return html`<h2>Shipping</h2>
    <div class="fields">
      ${text('address', 'Address')} ${text('city', 'City')} ${text('country', 'Country')}
      ${labelled(
        'shipper_id',
        'Shipper',
        select(
          'shipper_id',
          shippers.map((shipper) => option(shipper, values.shipper_id)),
          html`id="shipper_id"`,
        ),
      )}
      ${text('required_on', 'Required by', html`type="date"`)} ${text('freight', 'Freight', MONEY)}
    </div>`;
}

function instructions({ values }, { input }) {
  const item = (path, text) =>
    html`<li>
      <button type="button" class="icon" data-mv-handle></button>
      <div>${input(path, text, html`aria-label="Instruction" maxlength="200"`)}</div>
      <button type="button" class="icon" data-mv-action="delete" aria-label="Delete instruction">×</button>
    </li>`;
  return html`<h2 id="instructions-title">Delivery instructions</h2>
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
        None. The driver follows them in order.
      </p>
      <template>${item('', '')}</template>
      <button type="button" class="button" data-mv-action="add">Add instruction</button>
    </mv-sortable-list>`;
}
