import type { Part } from '../../model/definition.ts';
import { QueryError } from '../../query/check.ts';
import { readQuery, readTotals } from '../../query/url.ts';
import { toText } from '../../values/field-value.ts';
import { writeJson } from '../../values/json.ts';
import type { Data } from '../../values/path.ts';
import { warnOfSettings } from '../settings.ts';
import type { StoreWriter } from '../stores/store.ts';
import { Access } from './access.ts';
import { keyOf, readBatch, writeBatch } from './batch.ts';
import { budgetOf, readBody } from './body.ts';
import { checkHooks, HookRunner } from './hooks.ts';
import { idempotencyOf, runOnce } from './idempotency.ts';
import { MULTIPART, readMultipart } from './multipart.ts';
import type { Caller, CrudOptions } from './options.ts';
import { AppResponse, crudMessages, Problem } from './problem.ts';
import { RowReader } from './reading.ts';
import { Resource } from './resource.ts';
import { servedDefinition } from './served-definition.ts';
import { Stamper } from './stamps.ts';
import { listOf } from './typed-values.ts';
import { uploadFieldsOf, Uploads } from './uploads.ts';
import { asProblem, RowWriter } from './writing.ts';

const MAX_PAGE_SIZE = 1000;
const MAX_BODY_SIZE = 4 * 2 ** 20;
const MAX_UPLOAD_SIZE = 16 * 2 ** 20;
/** The options that `tableHandlers` passes on as they are. */
export const SHARED_OPTIONS = [
  'ignoreAccents',
  'maxPageSize',
  'maxBodySize',
  'maxUploadSize',
  'messages',
  'locale',
  'onError',
] as const;
const OPTIONS: readonly (keyof CrudOptions)[] = [
  ...(['path', 'store', 'schema', 'readonly', 'key', 'display', 'search', 'authorize'] as const),
  ...(['hooks', 'stamps', 'softDelete', ...SHARED_OPTIONS] as const),
];

export interface CrudHandler<Context = unknown> {
  (request: Request, context?: Context): Promise<Response>;
  /** The handler serves this path and the paths below it. */
  readonly path: string;
}

type Routes = Partial<Record<string, () => Promise<Response>>>;

/** A Fetch API handler that lists, reads, creates, updates and deletes the rows of one store. */
export function crudHandler<Context = unknown, Transaction = unknown>(
  options: CrudOptions<Context, Transaction>,
): CrudHandler<Context> {
  const { path: given, store, authorize } = options as Partial<typeof options>;
  if (!given?.startsWith('/')) {
    throw new TypeError('crudHandler needs the path of its list, such as /api/products.');
  }
  if (typeof store?.query !== 'function' || typeof store.write !== 'function') {
    throw new TypeError(
      'crudHandler needs a store, from memoryStore or sqlStore, or your own with query and write.',
    );
  }
  if (!authorize) {
    throw new TypeError('crudHandler needs authorize. To let everybody do everything, pass () => true.');
  }
  const path = new URL(given, 'http://localhost').pathname.replace(/\/$/, '');
  warnOfSettings('crudHandler', options, OPTIONS);
  checkHooks(options.hooks);
  const settings = { ...options, path } as CrudOptions;
  const resource = new Resource(settings);
  const uploadFields = uploadFieldsOf(settings, resource);
  const messages = { ...crudMessages, ...options.messages };

  const handle = async (request: Request, context?: Context) => {
    try {
      const url = new URL(request.url);
      if (!`${url.pathname}/`.startsWith(`${path}/`)) {
        throw new Problem(404, `This handler answers under ${path}.`);
      }
      const access = await Access.of(resource, (operation) =>
        authorize({ operation, request, context: context as Context }),
      );
      const routes = routesOf(settings, resource, access, { request, context }, url, uploadFields);
      const route = Object.hasOwn(routes, request.method) ? routes[request.method] : undefined;
      if (!route) {
        throw new Problem(405, 'This method is not allowed here.', [], {
          headers: { allow: Object.keys(routes).join(', ') },
        });
      }
      return await route().catch((error: unknown) => {
        throw asProblem(error, access);
      });
    } catch (error) {
      if (error instanceof AppResponse) return error.response;
      if (error instanceof Problem) return error.toResponse(messages);
      if (error instanceof QueryError) return new Problem(400, error.message).toResponse(messages);
      if (options.onError) options.onError(error, request);
      else console.error(error);
      return new Problem(500, 'failed').toResponse(messages);
    }
  };
  return Object.assign(handle, { path });
}

function routesOf(
  options: CrudOptions,
  resource: Resource,
  access: Access,
  caller: Caller,
  url: URL,
  uploadFields: readonly Part[] | undefined,
): Routes {
  const { path, store, display, maxPageSize = MAX_PAGE_SIZE, maxBodySize = MAX_BODY_SIZE } = options;
  const { request } = caller;
  const { headers } = request;
  const reading = new RowReader(store, resource, access, maxPageSize, options);
  const isMultipart = !!uploadFields && MULTIPART.test(headers.get('content-type') ?? '');
  const read = () =>
    isMultipart
      ? readMultipart(request, options.maxUploadSize ?? MAX_UPLOAD_SIZE, maxBodySize)
      : readBody(request, maxBodySize);
  const query = () => readQuery(url.searchParams);
  // The `$` in a key is percent-encoded, so these route names cannot collide with a key.
  const rest = url.pathname.slice(path.length + 1).replace(/\/$/, '');

  /** If the request's `text` is given, a retry with the same `Idempotency-Key` writes nothing. */
  const write = async (work: (writing: RowWriter) => Promise<Data[]>, text?: string) => {
    const once = await idempotencyOf(headers, path, text === undefined ? text : rest + text, access);
    const stamper = await Stamper.of(resource, caller);
    const transact = (writer: StoreWriter) => {
      const { transaction } = writer;
      const hooks =
        options.hooks && new HookRunner(options.hooks, resource, access, { ...caller, transaction });
      const budget = budgetOf(maxBodySize);
      const uploads = uploadFields && new Uploads(uploadFields, resource, access, options, isMultipart);
      const writing = new RowWriter(writer, resource, access, {
        budget,
        wording: options,
        stamper,
        hooks,
        uploads,
      });
      const run = async () => writing.current(await work(writing));
      return once ? runOnce(once, writer, resource, run) : run();
    };
    return (await store.write(resource, transact, !!once)).map((row) => (row ? access.show(row) : null));
  };

  if (rest === '$suggestions') {
    return {
      GET: async () => reply(await reading.suggestions(query(), display, url.searchParams.has('search'))),
    };
  }
  if (rest === '$definition') {
    return { GET: () => Promise.resolve(reply(servedDefinition(resource, access, path))) };
  }
  if (rest.startsWith('$unique/')) {
    const field = decoded(rest.slice('$unique/'.length)) ?? '';
    return { GET: async () => reply(await reading.isUnique(field, url.searchParams)) };
  }
  if (rest === '$batch') {
    return {
      async POST() {
        if (isMultipart && !access.mayWrite) throw new Problem(403, 'forbidden');
        const [body, text] = await read();
        const lists =
          isMultipart && Object.entries(body).map(([part, rows]) => [part, listOf(rows)] as const);
        const batch = readBatch(lists ? Object.fromEntries(lists) : body);
        const rows = await write((writing) => writeBatch(batch, writing, resource, access), text);
        return reply({
          inserted: rows.slice(batch.updated.length),
          updated: rows.slice(0, batch.updated.length),
        });
      },
    };
  }
  if (rest === '') {
    return {
      GET: async () => reply(await reading.list(query(), readTotals(url.searchParams))),
      async POST() {
        access.permit('create');
        const [body, text] = await read();
        const [row] = await write(async (writing) => [await writing.create(body)], text);
        const steps = resource.key.map((field) => encodeURIComponent(toText(row?.[field])));
        return rowReply(row, 201, { location: [path, ...steps].join('/') });
      },
    };
  }

  const key = keyOf(resource, rest.split('/').map(decoded));
  const update = async () => {
    access.permit('update');
    const [body] = await read();
    const [row] = await write(async (writing) => [await writing.update(key, body, headers.get('if-match'))]);
    return rowReply(row);
  };
  return {
    GET: async () => rowReply(await reading.row(key)),
    PUT: update,
    PATCH: update,
    async DELETE() {
      await write((writing) => writing.delete(key, headers.get('if-match')).then(() => []));
      return new Response(null, { status: 204 });
    },
  };
}

function decoded(step: string): string | undefined {
  try {
    return decodeURIComponent(step);
  } catch {
    return undefined;
  }
}

function rowReply(row: Data | null | undefined, status = 200, headers = {}): Response {
  if (!row) throw new Problem(410, 'notFound');
  return reply(row, status, { ...headers, etag: toText(row['@etag']) });
}

function reply(data: unknown, status = 200, headers = {}): Response {
  return new Response(writeJson(data), {
    status,
    headers: { 'content-type': 'application/json', 'cache-control': 'no-store', ...headers },
  });
}
