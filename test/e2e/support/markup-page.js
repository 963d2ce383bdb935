import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { openPage } from './browser.js';

/** What only a tag that has started puts into its markup. */
export const STARTED = `[data-mv-row], [data-mv-value], [data-mv-choice], mv-dialog:defined, mv-form > mv-chrome,
  ${['value', 'display', 'groups', 'group', 'retry', 'fields', 'empty', 'files'].map((part) => `[data-mv-part=${part}]`).join()}`;

/** A page of just `markup` and the shipped script, unless `markup` is a whole page. `answer` may give the JSON for any other request. */
export async function showMarkup(context, markup, answer = () => []) {
  const server = createServer(async ({ url }, response) => {
    const [, file, type] = /\/(dist\/mv-[\w-]+\.(js|css))$/.exec(url) ?? [];
    const send = (kind, body) => response.setHeader('content-type', kind).end(body);
    if (file) return send(type === 'js' ? 'text/javascript' : 'text/css', await readFile(file));
    if (url.endsWith('.css')) return send('text/css', '');
    if (url.startsWith('/missing/')) return response.writeHead(404).end();
    if (url !== '/') return send('application/json', JSON.stringify(answer(url)));
    if (markup.startsWith('<!doctype')) return send('text/html', markup);
    const script = '<script type="module" src="/node_modules/mv-controls/dist/mv-controls.js"></script>';
    send(
      'text/html; charset=utf-8',
      `<!doctype html><html lang="en"><title>Page</title>${script}<body>${markup}`,
    );
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  server.unref().on('connection', (socket) => socket.unref());
  return openPage(context, `http://127.0.0.1:${server.address().port}/`);
}
