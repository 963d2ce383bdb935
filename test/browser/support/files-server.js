// The test runner's end of the tests of files: a real handler, behind a server that can stop reading. It runs in Node.
import { Readable } from 'node:stream';
import { crudHandler, memoryStore } from '../../../src/server/index.ts';
import { documents, documentDefinition } from '../../support/documents.js';

const runs = new Map();

function start(base) {
  const saved = [];
  const handler = crudHandler({
    path: `${base}/documents`,
    store: memoryStore(structuredClone(documents)),
    schema: documentDefinition,
    authorize: () => true,
    maxUploadSize: 2 ** 27,
    hooks: {
      saveFile({ field, file }) {
        saved.push(`${field} ${file.name} ${file.size}`);
        return `/stored/${saved.length}/${encodeURIComponent(file.name)}`;
      },
    },
  });
  return { handler, saved };
}

/**
 * `/files/RUN/documents` is a handler, and `/files/RUN/saved` lists what its hook has had. After `/files/RUN/hold` no
 * body is read, and after `/files/RUN/delay` no write is answered, until `/files/RUN/release`. After `/files/RUN/redirect`
 * a write is sent to a login page.
 */
export async function serveFiles(context, next) {
  if (context.path.startsWith('/stored/')) return void (context.body = '');
  const [, name, resource] = /^\/files\/(\w+)\/(\w+)/.exec(context.path) ?? [];
  if (!name) return next();
  const run = runs.get(name) ?? runs.set(name, start(`/files/${name}`)).get(name);
  const { headers, method } = context;
  if (resource !== 'documents') {
    if (resource === 'release') for (const gate of [run.hold, run.delay]) gate?.resolve();
    else if (resource !== 'saved') run[resource] = Promise.withResolvers();
    return void (context.body = run.saved);
  }
  const writes = method !== 'GET';
  // The runner would log a cancelled upload as an error of its own.
  if (writes && run.hold) context.onerror = () => undefined;
  if (writes) await run.hold?.promise;
  const body = writes ? Readable.toWeb(context.req) : undefined;
  const request = new Request(context.href, { method, headers, body, duplex: 'half' });
  if (writes && run.redirect) {
    await request.arrayBuffer();
    context.status = 303;
    return void context.set('location', `/files/${name}/saved`);
  }
  const response = await run.handler(request);
  if (writes) await run.delay?.promise;
  context.body = await response.text();
  context.status = response.status;
  context.set(Object.fromEntries(response.headers));
}
