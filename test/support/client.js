import { writeQuery } from '../../src/query/url.ts';

/** Calls `send`, a Fetch API handler or `fetch` itself, under `base`. Each call gives `{ status, headers, body }`. */
export function clientOf(send, base = `http://localhost${send.path}`) {
  const call = async (method, path, body, headers = {}) => {
    const response = await send(
      new Request(base + path, {
        method,
        headers: { 'content-type': 'application/json', ...headers },
        body: typeof body === 'object' ? JSON.stringify(body) : body,
      }),
    );
    const text = await response.text();
    return { status: response.status, headers: response.headers, body: text && JSON.parse(text) };
  };
  const version = (row) => ({ 'if-match': row['@etag'] });
  return {
    call,
    list(query = {}) {
      const parameters = new URLSearchParams();
      writeQuery(query, parameters);
      return call('GET', `?${parameters}`);
    },
    read: async (key) => (await call('GET', `/${key}`)).body,
    create: (row, id) => call('POST', '', row, id && { 'idempotency-key': id }),
    update: (row, values) => call('PUT', `/${row.id}`, { ...row, ...values }, version(row)),
    delete: (row) => call('DELETE', `/${row.id}`, undefined, version(row)),
    batch: (changes, id) => call('POST', '/$batch', changes, id && { 'idempotency-key': id }),
  };
}

/** A refusal as its status, followed by its errors. */
export const refusal = ({ status, body }) => [
  status,
  ...(body.errors ?? []).map(({ pointer, detail }) => `${pointer} ${detail}`),
];
