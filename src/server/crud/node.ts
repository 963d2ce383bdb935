/** Mounts Fetch API handlers on Node's server or on Express. The types are declared here, to avoid `@types/node`. */

import type { CrudHandler } from './handler.ts';

interface NodeRequest extends AsyncIterable<Uint8Array> {
  method?: string | undefined;
  url?: string | undefined;
  /** Express removes the mount path from `url`. */
  originalUrl?: string;
  headers: Record<string, string | string[] | undefined>;
  readableEnded: boolean;
  complete: boolean;
  /** This is set if a body parser has already read the request. */
  body?: unknown;
}

interface NodeResponse {
  statusCode: number;
  appendHeader(name: string, value: string): unknown;
  end(body?: Uint8Array): unknown;
}

/** Returns a listener for `createServer`, or middleware for `app.use`. Requests for other paths go to `next`. */
export function nodeHandler<Incoming extends NodeRequest>(
  ...handlers: CrudHandler<Incoming>[]
): (request: Incoming, response: NodeResponse, next?: (error?: unknown) => void) => void {
  const longestFirst = handlers.toSorted((a, b) => b.path.length - a.path.length);
  return (request, response, next) => {
    const end = (status: number) => {
      response.statusCode = status;
      response.end();
    };
    const pass =
      next ??
      ((error?: unknown) => {
        if (error) console.error(error);
        end(error ? 500 : 404);
      });
    const url = urlOf(request);
    const handler = url && longestFirst.find(({ path }) => `${url.pathname}/`.startsWith(`${path}/`));
    if (!handler) {
      pass();
      return;
    }

    // `Request` rejects some methods and headers that Node accepts.
    let converted: Request;
    try {
      converted = toRequest(request, url);
    } catch {
      end(400);
      return;
    }
    handler(converted, request)
      .then((answer) => send(answer, request, response))
      .catch(pass);
  };
}

function urlOf({ originalUrl, url = '', headers }: NodeRequest): URL | undefined {
  const target = `http://localhost${originalUrl ?? url}`;
  const parsed = URL.canParse(target) ? new URL(target) : undefined;
  // A path that contains `..` could bypass the middleware that guards its target.
  if (!parsed || /\/(\.|%2e){1,2}([/\\]|$)|\\/i.test(target.replace(/\?.*/s, ''))) return undefined;
  if (typeof headers.host === 'string') parsed.host = headers.host;
  return parsed;
}

function toRequest(request: NodeRequest, url: URL): Request {
  const { method = 'GET' } = request;
  const headers = Object.entries(request.headers).flatMap(([name, values = []]) =>
    name.startsWith(':') ? [] : [values].flat().map((value): [string, string] => [name, value]),
  );
  const body = method === 'GET' || method === 'HEAD' ? undefined : bodyOf(request);
  return new Request(url, { method, headers, body, duplex: 'half' } as RequestInit);
}

function bodyOf(request: NodeRequest): BodyInit {
  const { body } = request;
  if (request.readableEnded) {
    return typeof body === 'string' || body instanceof Uint8Array ? (body as BodyInit) : JSON.stringify(body);
  }
  const chunks = request[Symbol.asyncIterator]();
  const pull = async (controller: ReadableStreamDefaultController<Uint8Array>) => {
    const chunk = await chunks.next();
    if (chunk.done) controller.close();
    else controller.enqueue(chunk.value);
  };
  return new ReadableStream({ pull }, { highWaterMark: 0 });
}

async function send(answer: Response, request: NodeRequest, response: NodeResponse): Promise<void> {
  const body = new Uint8Array(await answer.arrayBuffer());
  response.statusCode = answer.status;
  answer.headers.forEach((value, name) => response.appendHeader(name, value));
  // The rest of a body that was too large stays unread, and would block the next request.
  if (answer.status === 413 && !request.complete) response.appendHeader('connection', 'close');
  response.end(body);
}
