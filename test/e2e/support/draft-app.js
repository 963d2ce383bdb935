// A server-rendered app whose order form keeps a draft. It knows nothing of drafts but the two attributes.
import { once } from 'node:events';
import { createServer } from 'node:http';
import express from 'express';
import multer from 'multer';

const PRODUCTS = { 1: 'Tea', 2: 'Jam', 3: 'Oil', 4: 'Rye' };
const BLANK = { version: 0, customer: '', freight: '', favourite: '', urgent: false, ship: 'sea', lines: [] };

const lookup = (label, name, key) => `<mv-autocomplete items-url="/products?q=_zzz_" debounce="0">
  <input type="hidden" name="${name}" value="${key}"><input aria-label="${label}" class="${label.toLowerCase()}" value="${PRODUCTS[key] ?? ''}">
  </mv-autocomplete>`;

const partOf = (name, { id = '', text = '' }) => `<li><input type="hidden" name="${name('id')}" value="${id}">
  <input aria-label="Part" class="part" name="${name('text')}" value="${text}"></li>`;

function lineOf(name, { id = '', product = '', quantity = '1', parts = [] }) {
  const partName = (index) => (field) => `${name('parts')}[${index}][${field}]`;
  return `<tr ${id && `id="line-${id}"`}><td><input type="hidden" name="${name('id')}" value="${id}">
    ${lookup('Product', name('product'), product)}</td>
    <td><mv-text-box type="integer"><input class="quantity" aria-label="Quantity" name="${name('quantity')}" value="${quantity}"></mv-text-box></td>
    <td><mv-sortable-list name="${name('parts')}" aria-label="Parts"><ul>${parts.map((part, index) => partOf(partName(index), part)).join('')}</ul>
      <template>${partOf((field) => field, {})}</template>
      <button type="button" data-mv-action="add" class="add-part">Add part</button></mv-sortable-list></td>
    <td><button type="button" data-mv-action="move-up">Up</button> <button type="button" data-mv-action="delete" class="delete">Delete</button></td></tr>`;
}

function formOf(name, action, order, { attributes = '', isInvalid = false } = {}) {
  const lineName = (index) => (field) => `lines[${index}][${field}]`;
  const radio = (value) =>
    `<label><input type="radio" name="ship" value="${value}" ${order.ship === value ? 'checked' : ''}> By ${value}</label>`;
  return `<form id="order" method="post" action="${action}" data-mv-draft="${name}" ${attributes}>
    <input type="hidden" name="_csrf" value="token-${Math.random()}"><input type="hidden" name="version" value="${order.version}">
    <p><label>Customer <input name="customer" value="${order.customer}" ${isInvalid ? 'aria-invalid="true"' : ''}></label>
    <label>Freight <mv-text-box type="currency" currency="EUR"><input class="freight" name="freight" value="${order.freight}"></mv-text-box></label>
    ${lookup('Favourite', 'favourite', order.favourite)}
    <label><input type="checkbox" name="urgent" ${order.urgent ? 'checked' : ''}> Urgent</label></p>
    <fieldset><legend>Shipping</legend>${radio('sea')}${radio('air')}</fieldset>
    <p><input aria-label="Approval" type="password" name="approval"><input aria-label="File" type="file" name="attachment"></p>
    <mv-grid name="lines" mode="batch" aria-label="Lines"><table>
      <thead><tr><th>Product</th><th>Quantity</th><th>Parts</th><th>Actions</th></tr></thead>
      <tbody>${order.lines.map((line, index) => lineOf(lineName(index), line)).join('')}</tbody></table>
      <template>${lineOf((field) => field, {})}</template>
      <button type="button" data-mv-action="add" id="add">Add</button></mv-grid>
    <button id="save">Save</button></form>`;
}

/**
 * `app.next` spoils the next post: `login`, `error` (500), `offline` (until it is unset), or `lost` (stored, and then 504). `app.after` is where a
 * save leads: `record`, `list`, or `bare`, a list without any script. Its reply waits for
 * `app.gate`. `head` and `attributes` go into each page and form.
 */
export async function startApp(files = {}) {
  let lastId = 100;
  const orders = new Map();
  const app = {
    orders,
    reset: () =>
      Object.assign(app, {
        next: undefined,
        gate: undefined,
        after: 'record',
        head: '',
        attributes: '',
        posts: 0,
      }),
    create() {
      const lines = [1, 2, 3].map((id) => ({
        id: String(id),
        product: String(id),
        quantity: String(id),
        parts: [],
      }));
      lines[0].parts = [{ id: '11', text: 'Tin' }];
      orders.set(String(++lastId), { ...BLANK, version: 1, customer: 'Ann', freight: '5', lines });
      return String(lastId);
    },
    /** As another user would. */
    change(id, edit) {
      edit(orders.get(id));
      orders.get(id).version++;
    },
  };

  const page = (
    body,
    hasScript = true,
  ) => `<!doctype html><html lang="en" data-mv-server="express"><meta charset="utf-8"><title>Orders</title>
    <script>window.faults = []; addEventListener('error', ({ message }) => faults.push(message));
      addEventListener('unhandledrejection', ({ reason }) => faults.push(String(reason))); console.error = (text) => faults.push(String(text));
      addEventListener('pageshow', () => setTimeout(() => setTimeout(() => (window.isShown = true))));</script>
    ${app.head}<link rel="stylesheet" href="/dist/mv-controls.css">
    ${hasScript ? '<script type="module" src="/dist/mv-controls.js"></script>' : ''}<body><main>${body}</main></body></html>`;
  const pageOf = (id, order, { attributes = '', isInvalid } = {}) =>
    page(
      formOf(`ann/order-${id}`, `/orders/${id}`, order, {
        attributes: `${app.attributes} ${attributes}`,
        isInvalid,
      }),
    );
  const keyed = (row) => ({ ...row, id: row.id || String(++lastId) });

  async function save({ body, params: { id }, socket }, response) {
    const { next } = app;
    if (next !== 'offline') app.next = undefined;
    app.posts++;
    if (next === 'login') return response.redirect(303, '/login');
    if (next === 'error') return response.status(500).send(page('<h1>Error</h1>', false));
    if (next === 'offline') return socket.destroy();
    const stored = orders.get(id) ?? BLANK;
    if (Number(body.version) !== stored.version) {
      return response.status(409).send(pageOf(id, stored, { attributes: 'data-mv-conflict' }));
    }
    const { customer, favourite, freight, ship, urgent } = body;
    const lines = Object.values(body.lines ?? []).map((line) => ({
      ...line,
      parts: Object.values(line.parts ?? []),
    }));
    const posted = { ...stored, customer, favourite, freight, ship, urgent: !!urgent, lines };
    if (customer === 'Nobody') return response.status(422).send(pageOf(id, posted, { isInvalid: true }));
    const key = id === 'new' ? String(++lastId) : id;
    orders.set(key, {
      ...posted,
      // Servers tidy what they store.
      customer: customer.replace(/^./, (first) => first.toUpperCase()),
      version: stored.version + 1,
      lines: lines.map((line) => keyed({ ...line, parts: line.parts.map(keyed) })),
    });
    await app.gate;
    if (next === 'lost') return response.status(504).send(page('<h1>Timeout</h1>', false));
    return response.redirect(303, app.after === 'record' ? `/orders/${key}` : `/${app.after}`);
  }

  const routes = express()
    .use((_, response, next) => {
      // A browser sends a post again if a connection that it has used before is closed on it.
      response.set('connection', 'close');
      next();
    })
    .use('/dist', express.static('dist', { maxAge: '1h' }))
    .get('/lib/:name', ({ params }, response) =>
      response.sendFile(files[params.name], { root: process.cwd() }),
    )
    .get('/products', ({ query }, response) =>
      response.json(
        Object.entries(PRODUCTS).flatMap(([value, display]) =>
          display.includes(query.q) ? { value, display } : [],
        ),
      ),
    )
    .get('/posts', (_, response) => response.json(app.posts))
    .get('/list', (_, response) => response.send(page('<h1>Orders</h1>')))
    .get('/bare', (_, response) => response.send(page('<h1>Orders</h1>', false)))
    .get('/login', (_, response) =>
      response.send(page('<h1>Login</h1><input type="password" aria-label="Password">', false)),
    )
    .get('/note/:script', ({ params }, response) =>
      response.send(
        page(
          `<script type="module" src="/dist/${params.script}"></script>
        <form method="post" data-mv-draft><textarea name="note"></textarea></form>`,
          false,
        ),
      ),
    )
    .get('/orders/:id', ({ params: { id } }, response) => response.send(pageOf(id, orders.get(id) ?? BLANK)))
    .post('/orders/:id', express.urlencoded({ extended: true }), multer().any(), save);
  const server = createServer(routes).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return Object.assign(app.reset(), {
    origin: `http://127.0.0.1:${server.address().port}`,
    close: () => server.close().closeAllConnections(),
  });
}
