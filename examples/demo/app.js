import { createServer } from 'node:http';
import { nodeHandler, readPost } from 'mv-controls/server';
import { createApi } from './admin/api.js';
import { designerPage } from './admin/designer.js';
import { createListApi } from './admin/lists.js';
import {
  citiesPage,
  peoplePage,
  placesPage,
  pricesPage,
  productsPage,
  sheetData,
  sheetPage,
} from './admin/pages.js';
import { createTablesApi, tablesPage } from './admin/tables.js';
import { translator } from './german.js';
import {
  checkHost,
  checkToken,
  csrfToken,
  HttpError,
  languageOf,
  notFound,
  readForm,
  send,
  sendDownload,
  sendFile,
  sendJson,
} from './http.js';
import { orderSchema } from './order-schema.js';
import {
  catalogue,
  citiesOf,
  findAttachment,
  findOrder,
  saveOrder,
  searchProducts,
  searchTags,
} from './orders.js';
import { errorPage } from './pages/layout.js';
import { orderListPage } from './pages/order-list.js';
import { MAX_FIELDS } from './pages/order-lines.js';
import { orderPage } from './pages/order.js';
import { markAsShipped } from './shipping.js';

const PAYMENT_VIEWS = { due_days: 'invoice', invoice_email: 'invoice', paid_on: 'advance' };

const folders = {
  public: new URL('public/', import.meta.url),
  dist: new URL('.', import.meta.resolve('mv-controls/dist/mv-controls.js')),
};

export async function createApp(db) {
  const api = { ...createApi(db), ...createListApi(db) };
  const serveApi = nodeHandler(...Object.values(api), ...(await createTablesApi(db)));
  return createServer(async (request, response) => {
    try {
      checkHost(request);
      if (!request.url.startsWith('/api/')) return await route(db, api, request, response);
      if (request.method !== 'GET') {
        checkToken(request, request.headers['x-csrf-token'], csrfToken(request, response));
      }
      serveApi(request, response);
    } catch (error) {
      const isExpected = error instanceof HttpError;
      if (!isExpected) console.error(error);
      send(
        response,
        isExpected ? error.status : 500,
        errorPage(isExpected ? error.message : 'Something went wrong.'),
      );
    }
  });
}

async function route(db, api, request, response) {
  const { pathname, searchParams } = URL.parse(request.url, 'http://localhost') ?? {};
  const [, folder, file] = /^\/(public|dist)\/([\w-]+\.(?:js|css|svg))$/.exec(pathname) ?? [];
  if (file) return sendFile(response, new URL(file, folders[folder]));

  if (pathname === '/orders/products') {
    return sendJson(response, await searchProducts(db, searchParams.get('search') ?? ''));
  }
  if (pathname === '/orders/tags') {
    return sendJson(response, await searchTags(db, searchParams.get('search') ?? ''));
  }
  const [, attachedTo] = /^\/orders\/(\d{1,9})\/attachment$/.exec(pathname) ?? [];
  if (attachedTo) {
    const attachment = await findAttachment(db, Number(attachedTo));
    if (!attachment) throw notFound();
    return sendDownload(response, attachment);
  }
  if (pathname === '/orders/cities') {
    return sendJson(response, await citiesOf(db, searchParams.get('country')));
  }
  if (pathname === '/sheet/cities') return sendJson(response, await sheetData(db));

  const csrf = csrfToken(request, response);
  if (pathname === '/' && request.method === 'POST') {
    searchParams.set('shipped', await markAsShipped(db, api, await readForm(request, csrf)));
    return send(response, 303, '', { location: `/?${searchParams}` });
  }
  if (pathname === '/') return send(response, 200, await orderListPage({ api, csrf, searchParams }));
  const adminPage = {
    '/products': productsPage,
    '/products/prices': pricesPage,
    '/people': peoplePage,
    '/cities': citiesPage,
    '/places': placesPage,
    '/sheet': sheetPage,
    '/designer': designerPage,
  }[pathname];
  const page = await (adminPage ?? tablesPage)({ path: pathname, csrf, api });
  if (page) return send(response, 200, page);
  return editOrder(db, request, response, csrf, { pathname, searchParams });
}

async function editOrder(db, request, response, csrf, { pathname, searchParams }) {
  const id = Number(/^\/orders\/(\d{1,9})$/.exec(pathname)?.[1] ?? 0);
  const form = request.method === 'POST' ? await readForm(request, csrf) : undefined;
  const stored = await findOrder(db, id);
  if (!stored) throw notFound();
  const lang = languageOf(request, response, searchParams.get('lang'));
  const page = { stored, csrf, lang, t: translator(lang), ...(await catalogue(db)) };
  if (!form) {
    return send(response, 200, orderPage({ ...page, values: stored, saved: searchParams.has('saved') }));
  }

  const post = readPost(form, orderSchema(stored, page), { server: 'express', maxFields: MAX_FIELDS });
  if (post.refused) {
    throw new HttpError(400, `${Object.values(post.errors).flat().join(' ')} Nothing was saved.`);
  }
  const isCurrent = Number(post.values.version) === stored.version;
  // Only a blank removes the attachment. A post without the field leaves it.
  const removesAttachment = form.get('stored_attachment') === '';
  if (isCurrent && !post.ok) {
    // A view that is not selected is not posted. The draft in the browser has what was typed in it.
    const unposted = Object.entries(PAYMENT_VIEWS)
      .filter(([, view]) => view !== post.values.payment)
      .map(([name]) => [name, stored[name]]);
    const attachment = removesAttachment ? undefined : stored.attachment;
    const values = { ...post.values, ...Object.fromEntries(unposted), attachment };
    const { deleted } = post.changes.lines;
    return send(response, 422, orderPage({ ...page, values, deleted, errors: post.errors }));
  }
  if (isCurrent && (await saveOrder(db, id, { ...post.data, removesAttachment }, post.changes.lines))) {
    return send(response, 303, '', { location: `/orders/${id}?saved` });
  }

  // The browser merges the user's changes onto the order as it is now.
  const current = await findOrder(db, id);
  if (!current) throw notFound();
  send(response, 409, orderPage({ ...page, stored: current, values: current, conflict: true }));
}
