// Every table of the database, from its name alone.
import { tableHandlers } from 'mv-controls/server/sql';
import { html } from '../pages/html.js';
import { layout } from '../pages/layout.js';

const ORDER_PARTS = ['order_lines', 'order_instructions', 'order_handlings'];
const TABLES = [
  ...[
    'orders',
    ...ORDER_PARTS,
    'order_tags',
    'order_attachments',
    'customers',
    'products',
    'categories',
    'suppliers',
  ],
  ...['people', 'shipments', 'shippers', 'handlings', 'places', 'countries', 'cities'],
];

/** Only the orders are touched up: a layout, and a link to each one's own page. */
const ORDER_FIELDS = {
  id: { link: '/tables/orders/{id}', cols: 2 },
  customer_id: { cols: 6 },
  reference: { detailOnly: true },
  // The database raises it, so the order's own page notices a save from here.
  version: { hidden: true, readonly: true },
  ...Object.fromEntries(
    ['address', 'payment', 'due_days', 'invoice_email', 'paid_on'].map((name) => [
      name,
      { detailOnly: true },
    ]),
  ),
};

function adjust(definition, table) {
  const fields = definition.fields.map((field) => ({ cols: 4, ...field, ...ORDER_FIELDS[field.field] }));
  return table === 'orders' ? { ...definition, fields } : definition;
}

export function createTablesApi(db) {
  return tableHandlers(db, {
    path: '/api/tables',
    tables: TABLES,
    lists: { orders: ORDER_PARTS },
    adjust,
    // The demo has no login. An app would look at its session here.
    authorize: () => true,
  });
}

const titleOf = (table) => table[0].toUpperCase() + table.slice(1).replace('_', ' ');

/** Nothing for a path that is no table's, nor an order's. */
export function tablesPage({ path, csrf }) {
  const [found, table = 'orders', id] = /^\/tables(?:\/(\w+)(?:(?<=\/orders)\/(\d+))?)?$/.exec(path) ?? [];
  if (!found || !TABLES.includes(table)) return undefined;
  const src = `/api/tables/${table}`;
  const title = id ? `Order ${id}` : titleOf(table);
  const head = html`<meta name="csrf-token" content="${csrf}" />
    <script type="module" src="/dist/mv-controls.js"></script>`;
  const link = (name) =>
    html`<a href="/tables/${name}" aria-current="${String(name === table)}">${titleOf(name)}</a>`;
  const screen = id
    ? html`<mv-form src="${src}/${id}" schema-url="${src}/$definition" warn-unsaved></mv-form>`
    : html`<mv-grid
        mode="immediate"
        src="${src}"
        schema-url="${src}/$definition"
        page-size="10"
        url-query
        warn-unsaved
      >
        <div class="scrolls"><table aria-label="${title}"></table></div>
      </mv-grid>`;
  const content = html`<nav class="tables" aria-label="Tables">${TABLES.map(link)}</nav>
    <div class="heading"><h1>${title}</h1></div>
    <section class="card admin" data-mv-server="express">${screen}</section>`;
  return layout(title, content, { head, path: '/tables' });
}
