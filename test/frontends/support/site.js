import { createServer } from 'node:http';
import { once } from 'node:events';
import { join } from 'node:path';
import express from 'express';

export const root = join(import.meta.dirname, '..');

/** Vite's aliases for each version. */
export const reactVersions = {
  'react 18': { react: 'react-18', 'react-dom': 'react-dom-18' },
  'react 19': {},
};

export const strictPolicy = (...policies) =>
  `default-src 'self'; require-trusted-types-for 'script'; trusted-types lit-html ${policies.join(' ')}`;

export const pageOf = (head, body) =>
  `<!doctype html><html lang="en"><head><meta charset="utf-8"><title>App</title>
  <link rel="stylesheet" href="/node_modules/mv-controls/dist/mv-controls.css">${head}</head><body>${body}</body></html>`;

/** Serves `routes`, and the files of this folder, until the test ends. Returns the URL. */
export async function serve(context, routes) {
  const app = express()
    .use(routes, express.static(root))
    .get('/favicon.ico', (_, response) => response.end());
  const server = createServer(app).listen(0, '127.0.0.1');
  await once(server, 'listening');
  context.after(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

export const postOf = (page) =>
  page.$eval('form', (form) =>
    [...new FormData(form)].filter(([name]) => name !== '__Invariant').map((entry) => entry.join('=')),
  );
