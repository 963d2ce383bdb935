// A page on one server tries to write to the crudHandler of another, with the cookie of a user who is signed in there.
import assert from 'node:assert/strict';
import { createServer } from 'node:http';
import { test } from 'node:test';
import { crudHandler, memoryStore, nodeHandler } from '../../dist/lib/server/index.js';
import { documentDefinition } from '../support/documents.js';
import { clickAndLoad, openPage } from './support/browser.js';

async function serve(context, listener) {
  const server = createServer(listener);
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  context.after(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

test('another origin cannot post multipart, by a form or by a script', async (context) => {
  const [saved, asked] = [[], []];
  const api = nodeHandler(
    crudHandler({
      path: '/documents',
      store: memoryStore([]),
      schema: documentDefinition,
      authorize: ({ request }) => request.headers.get('cookie') === 'user=ann',
      hooks: { saveFile: ({ file }) => (saved.push(file.name), file.name) },
    }),
  );
  const form = (action) => `<!doctype html><title>Page</title><link rel="icon" href="data:,">
    <form method="post" enctype="multipart/form-data" action="${action}">
      <input name="title" value="Forged"><input type="file" name="scan"><button>Send</button>
    </form>`;
  const app = await serve(context, (request, response) => {
    response.on(
      'finish',
      () =>
        request.method === 'GET' ||
        asked.push(`${request.method} ${request.headers.cookie} ${response.statusCode}`),
    );
    api(request, response, () =>
      response
        .writeHead(200, { 'content-type': 'text/html', 'set-cookie': 'user=ann' })
        .end(form('/documents')),
    );
  });
  const other = await serve(context, (_, response) =>
    response.setHeader('content-type', 'text/html').end(form(`${app}/documents`)),
  );

  const page = await openPage(context, app);
  const choose = async () => (await page.$('[type=file]')).uploadFile('node_modules/typescript/LICENSE.txt');
  const send = (init) =>
    page.evaluate((own) => {
      const [form] = document.forms;
      return fetch(form.action, {
        method: 'POST',
        body: new FormData(form),
        credentials: 'include',
        ...own,
      }).then(
        ({ status }) => status,
        () => 'blocked',
      );
    }, init);
  const headers = { 'x-requested-with': 'XMLHttpRequest' };

  // The browser logs each request that it blocks.
  page.removeAllListeners('console');
  await page.goto(other);
  await choose();
  assert.deepEqual(
    [await send({ mode: 'no-cors', headers }), await send({ headers }), await send({ method: 'PUT' })],
    [0, 'blocked', 'blocked'],
  );
  assert.equal((await clickAndLoad(page, 'button')).status(), 403);
  assert.deepEqual(
    [asked.filter((each) => !each.startsWith('OPTIONS')), saved],
    [['POST user=ann 403', 'POST user=ann 403'], []],
  );

  await page.goto(app);
  await choose();
  assert.deepEqual([await send({ headers }), saved], [201, ['LICENSE.txt']]);
});
