import { Failure } from '../../../dom/http/failure.ts';
import { request, type Reply } from '../../../dom/http/request.ts';
import { odataKey } from '../../../query/odata.ts';
import { withoutAnnotations } from '../../../values/annotations.ts';
import { toText } from '../../../values/field-value.ts';
import { keyIn } from '../../../values/key.ts';
import { findPath, findValue, isObject, type Data } from '../../../values/path.ts';
import type { RowHost } from '../host.ts';

const ETAGS = ['@etag', '@odata.etag'];

interface EndpointOptions {
  /** `src` is the URL of one row, and not of their list. */
  isRecord?: boolean;
  /** The URL is that of one row type. The type then tells rows apart in the grid, but is no part of their URLs. */
  isOfType?: boolean;
  /** Reads a row that the server has answered with as HTML. */
  readHtml?: (html: string, known: Data, etag: string | null) => Data;
}

/** Reads, creates, updates and deletes the rows of one type. Each method returns the row as it is now stored. */
export class Endpoint {
  readonly #list: RowHost;
  readonly #src: string;
  readonly #isOData: boolean;
  readonly #options: EndpointOptions;

  constructor(list: RowHost, src: string, options: EndpointOptions = {}) {
    this.#list = list;
    this.#src = src;
    this.#isOData = list.host.protocol === 'odata';
    this.#options = options;
  }

  async read(row: unknown, signal?: AbortSignal): Promise<unknown> {
    return this.#rowIn(await request(this.#list, this.#urlOf(row), { signal }), row);
  }

  /** A server that honours `Idempotency-Key` creates only one row for one `id`, however often the request is sent. */
  async create(row: unknown, id: string): Promise<unknown> {
    const headers = { 'idempotency-key': id, ...this.#preference };
    const reply = await request(this.#list, this.#url(), { method: 'POST', body: bodyOf(row), headers });
    return this.#rowIn(reply, row);
  }

  /** `changed` holds just the fields that differ from `stored`. */
  async update(stored: unknown, row: unknown, changed: unknown): Promise<unknown> {
    const reply = await request(this.#list, this.#urlOf(stored), {
      ...(this.#isOData ? { method: 'PATCH', body: changed } : { method: 'PUT', body: bodyOf(row) }),
      headers: { 'if-match': etagOf(stored), ...this.#preference },
    });
    return this.#rowIn(reply, row);
  }

  async delete(row: unknown): Promise<void> {
    await request(this.#list, this.#urlOf(row), { method: 'DELETE', headers: { 'if-match': etagOf(row) } });
  }

  get #preference() {
    return { prefer: this.#isOData ? 'return=representation' : undefined };
  }

  #url(): URL {
    const url = new URL(this.#src, document.baseURI);
    for (const name of ['filter', 'sort', '$filter', '$orderby']) {
      if (url.searchParams.has(name)) url.searchParams.delete(name);
    }
    return url;
  }

  #urlOf(row: unknown): URL {
    if (this.#options.isRecord) return this.#url();
    const list = this.#list;
    const key = keyIn(list.store.keyFields, row);
    // In a URL, a key of `.` or `..` would resolve to the whole list or to its parent.
    if (!key || (!this.#isOData && key.some((part) => /^\.\.?$/.test(part)))) {
      list.report('A row needs a key that fits in a URL to be read, updated or deleted. Check key-field.');
      throw new Failure('refused');
    }

    const parts = list.store.keyFields
      .map((field, index) => [field, findValue(row, field), key[index] ?? ''] as const)
      .filter(([field]) => !this.#options.isOfType || field !== list.settings.typeField);
    const step = this.#isOData
      ? odataKey(
          parts.map(([field, value, text]) => [field, typeof value === 'number' ? value : text]),
          () => undefined,
        )
      : parts.map(([, , text]) => `/${encodeURIComponent(text)}`).join('');
    const url = this.#url();
    // Django ends a path with a slash, and Rails may end it with a format.
    url.pathname = url.pathname.replace(/(\/|\.json)?$/, (end) => step + end);
    return url;
  }

  /**
   * Fields that the reply omits keep their values from `known`. Its annotations are dropped, as they describe the old
   * version.
   */
  #rowIn({ json, html, headers }: Reply, known: unknown): unknown {
    const base = bodyOf(known);
    const etag = headers.get('etag');
    if (html !== undefined) return this.#options.readHtml?.(html, base, etag) ?? base;
    // Laravel's resources wrap the row.
    const isWrapped =
      isObject(json) && isObject(json.data) && Object.keys(json).length === 1 && !('data' in base);
    const given = isWrapped ? json.data : json;
    const row = merged(base, isObject(given) && !Array.isArray(given) ? given : {});
    // Servers put a weak tag on any reply, and such a tag never matches in If-Match.
    return etag && !etagOf(row) && (this.#isOData || !etag.startsWith('W/'))
      ? { ...row, '@etag': etag }
      : row;
  }
}

/** Merges `updates` into `data`, and keeps the letter case of the property names in `data`. */
export function merged(data: Data, updates: Data): Data {
  const entries = Object.entries(updates).map(([field, value]) => [findPath(data, field), value] as const);
  return { ...data, ...Object.fromEntries(entries) };
}

function bodyOf(row: unknown): Data {
  return withoutAnnotations(row ?? {});
}

function etagOf(row: unknown): string | undefined {
  return ETAGS.map((name) => (isObject(row) ? toText(row[name]) : '')).find(Boolean);
}
