import { createServer } from 'node:http';
import { readPost } from 'mv-controls/server';
import { translator } from './german.js';
import {
  checkHost,
  csrfToken,
  HttpError,
  languageOf,
  notFound,
  readForm,
  send,
  sendFile,
  sendJson,
} from './http.js';
import { orderSchema } from './order-schema.js';
import { catalogue, citiesOf, findOrder, listOrders, saveOrder, searchProducts } from './orders.js';
import { errorPage } from './pages/layout.js';
import { orderListPage } from './pages/order-list.js';
import { MAX_FIELDS } from './pages/order-lines.js';
import { orderPage } from './pages/order.js';

const folders = {
  public: new URL('public/', import.meta.url),
  dist: new URL('.', import.meta.resolve('mv-controls/dist/mv-controls.js')),
};

export function createApp(db) {
  return createServer(async (request, response) => {
    try {
      checkHost(request);
      await route(db, request, response);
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

async function route(db, request, response) {
  const { pathname, searchParams } = URL.parse(request.url, 'http://localhost') ?? {};
  const [, folder, file] = /^\/(public|dist)\/([\w-]+\.(?:js|css|svg))$/.exec(pathname) ?? [];
  if (file) return sendFile(response, new URL(file, folders[folder]));

  if (pathname === '/products') {
    return sendJson(response, searchProducts(db, searchParams.get('search') ?? ''));
  }
  if (pathname === '/cities') return sendJson(response, citiesOf(db, searchParams.get('country') ?? ''));
  if (pathname === '/') {
    const search = searchParams.get('search')?.trim() ?? '';
    const page = Number(/^[1-9]\d{0,5}$/.exec(searchParams.get('page'))?.[0] ?? 1);
    return send(response, 200, orderListPage({ ...listOrders(db, search, page), search, page }));
  }

  const id = Number(/^\/orders\/(\d{1,9})$/.exec(pathname)?.[1] ?? 0);
  const csrf = csrfToken(request, response);
  const form = request.method === 'POST' ? await readForm(request, csrf) : undefined;
  const stored = findOrder(db, id);
  if (!stored) throw notFound();
  const lang = languageOf(request, response, searchParams.get('lang'));
  const page = { stored, csrf, lang, t: translator(lang), ...catalogue(db) };
  if (!form) {
    return send(response, 200, orderPage({ ...page, values: stored, saved: searchParams.has('saved') }));
  }

  const post = readPost(form, orderSchema(stored, page), { server: 'express', maxFields: MAX_FIELDS });
  if (post.refused) {
    throw new HttpError(400, `${Object.values(post.errors).flat().join(' ')} Nothing was saved.`);
  }
  const { deleted } = post.changes.lines;
  if (!post.ok) {
    return send(response, 422, orderPage({ ...page, values: post.values, deleted, errors: post.errors }));
  }
  if (saveOrder(db, id, post.data, post.changes.lines)) {
    return send(response, 303, '', { location: `/orders/${id}?saved` });
  }

  // Lines that the other person has added are shown too: saving again will keep them.
  const isKnown = (line) => [...post.data.lines, ...deleted].some((known) => known.id === line.id);
  const lines = [...post.data.lines, ...stored.lines.filter((line) => !isKnown(line))];
  send(
    response,
    409,
    orderPage({ ...page, values: { ...post.data, lines, version: stored.version }, deleted, conflict: true }),
  );
}
