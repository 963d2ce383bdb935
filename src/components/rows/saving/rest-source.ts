import { Failure } from '../../../dom/http/failure.ts';
import { request, type Reply, type RequestOptions } from '../../../dom/http/request.ts';
import { lacksNestedIds, withNestedAttributes } from '../../../server-adapters/nested-attributes.ts';
import { sameIn, type Version } from '../../../store/version.ts';
import { toText } from '../../../values/field-value.ts';
import { keyIn } from '../../../values/key.ts';
import { findValue, isObject, type Data } from '../../../values/path.ts';
import type { RowHost } from '../host.ts';
import { checkAccepted, isCreatedRow, rowIn, type HtmlReader, bodyOf, knownOf } from './reply.ts';
import { multipartOf } from './multipart.ts';
import { filesRefused } from './files.ts';
import type { DataSource } from '../data-source.ts';
import { describe, fieldsAt } from '../description.ts';
import type { Protocol, ProtocolFields } from '../../../server-adapters/protocols/protocol.ts';

const ETAGS = ['@etag', '@odata.etag'];

/** The lists whose server has sent a weak tag in the `ETag` header. */
const weakTagged = new WeakSet<RowHost>();

export interface RestOptions {
  /** `src` is the URL of one row, and not of their list. */
  isRecord?: boolean;
  /** The URL is that of one row type. The type then tells rows apart in the grid, but is no part of their URLs. */
  isOfType?: boolean;
  readHtml?: HtmlReader;
  /** The version of the row that is being written, which knows its nested lists. */
  version?: Version;
  /** Asks the server whether it still lists the row. Returns undefined if there is no list to ask. */
  isListed?: (row: unknown) => Promise<boolean> | undefined;
  /** Whether the row was only read off its markup, so that its values cannot be compared with the server's. */
  isSketch?: (row: unknown) => boolean;
}

type RequestOf<Method extends keyof DataSource> = Parameters<NonNullable<DataSource[Method]>>[0];

/** The data source that a `src` and a `protocol` stand for. */
export class RestSource implements DataSource {
  readonly #list: RowHost;
  readonly #src: string;
  readonly #protocol: Partial<Protocol>;
  readonly #options: RestOptions;

  constructor(list: RowHost, src: string, protocol: Protocol | undefined, options: RestOptions) {
    this.#list = list;
    this.#src = src;
    this.#protocol = protocol ?? {};
    this.#options = options;
  }

  get({ previous }: RequestOf<'get'>): Promise<unknown> {
    return this.#read(previous);
  }

  async #read(row: unknown): Promise<unknown> {
    const reply = await this.#request(row, {});
    if (reply.html === undefined && !isObject(reply.json)) {
      this.#list.report('The reply to a request for a row must be that row.');
      throw new Failure('serverFailed');
    }
    return this.#rowIn(reply, bodyOf(row));
  }

  /** A server that honours `Idempotency-Key` creates only one row for one `id`, however often the request is sent. */
  async create(write: RequestOf<'create'>): Promise<unknown> {
    const headers = { 'idempotency-key': write.idempotencyKey, ...this.#protocol.writeHeaders };
    const body = await this.#bodyOf(write, write.data);
    const reply = await request(this.#list, this.#url(), { method: 'POST', body, headers });
    const known = knownOf(write);
    if (!isCreatedRow(reply, known, this.#list.store.keyFields)) checkAccepted(reply, known);
    return this.#rowIn(reply, known);
  }

  async update(write: RequestOf<'update'>): Promise<unknown> {
    const { previous: stored } = write;
    const wanted = this.#list.settings.updateMethod ?? this.#protocol.updateMethod ?? 'PUT';
    const body = await this.#bodyOf(write, wanted === 'PATCH' ? write.changes : write.data, stored);
    // PHP reads a multipart body only in a POST. Laravel and Symfony take the method from a field.
    const isPhp = this.#list.adapter.tunnelsMethod || this.#list.host.protocol === 'laravel';
    const isTunnelled = body instanceof FormData && isPhp;
    if (isTunnelled) body.append('_method', wanted);
    const [method, headers] = [isTunnelled ? 'POST' : wanted, this.#protocol.writeHeaders];
    const reply = await this.#requestIfUnchanged(stored, { method, body, headers });
    const known = knownOf(write);
    checkAccepted(reply, known);
    const replied = this.#rowIn(reply, known);
    // Rails would create a nested row again at each save, for as long as its id is not known.
    const isUnread = lacksNestedIds(this.#list.adapter, replied, this.#options.version);
    const saved = isUnread ? ((await this.#read(replied).catch(() => replied)) as Data) : replied;
    // Without any tag the next save would overwrite anything. With the old one it reads the row first.
    const etag = etagOf(saved) ? undefined : etagOf(stored);
    return etag ? Object.assign(saved, { '@etag': etag }) : saved;
  }

  async delete({ previous: row }: RequestOf<'delete'>): Promise<void> {
    const reply = await this.#deleteAsShown(row);
    checkAccepted(reply, bodyOf(row));
    // HTML may be an error page with the wrong status.
    const isLeft = reply.html && (await (this.#options.isListed?.(row) ?? this.#read(row)));
    if (isLeft) throw new Failure('serverFailed');
  }

  /** The row's version may be missing or out of date while its values are still those that the user sees. */
  async #deleteAsShown(row: unknown): Promise<Reply> {
    try {
      return await this.#requestIfUnchanged(row, { method: 'DELETE' });
    } catch (error) {
      if (!(error instanceof Failure && (error.kind === 'changed' || error.status === 428))) throw error;
      const fresh = await this.#read(row);
      const isAsShown = this.#options.isSketch?.(row)
        ? error.status === 428
        : Object.keys(bodyOf(row)).every((field) => sameIn(field, row, fresh));
      if (!isAsShown) throw new Failure('changed', error.status, error.body);
      return this.#requestIfUnchanged(fresh, { method: 'DELETE' });
    }
  }

  /**
   * A proxy that compresses replies makes their tags weak, and the server behind it knows only the strong form. Other
   * servers send weak tags themselves, and of those some compare them as text, and some let none match.
   */
  async #requestIfUnchanged(row: unknown, options: RequestOptions): Promise<Reply> {
    const etag = etagOf(row);
    const send = (tag?: string) =>
      this.#request(row, { ...options, headers: { 'if-match': tag, ...options.headers } });
    if (!etag?.startsWith('W/') || !weakTagged.has(this.#list)) return send(etag);
    const sendUnlessStale = (tag: string) =>
      send(tag).catch(async (error: unknown) => {
        const isRefused = error instanceof Failure && error.kind === 'changed';
        if (!isRefused || etagOf(await this.#read(row)) !== etag) throw error;
      });
    return (await sendUnlessStale(etag.slice(2))) ?? (await sendUnlessStale(etag)) ?? send();
  }

  /** A 404 means that the row is gone only if the server no longer lists it. It may just be unable to route the key. */
  async #request(row: unknown, options: RequestOptions): Promise<Reply> {
    const url = await this.#urlOf(row);
    try {
      return await request(this.#list, url, options);
    } catch (error) {
      const isNotFound = error instanceof Failure && error.status === 404;
      if (!isNotFound || !(await this.#options.isListed?.(row))) throw error;
      this.#list.report(
        `The server lists the row at ${url.pathname}, but answers 404 there. Check its routes.`,
      );
      throw new Failure('refused', 404);
    }
  }

  async #bodyOf(
    { changes, files }: RequestOf<'create' | 'update'>,
    data: unknown,
    stored?: unknown,
  ): Promise<unknown> {
    const { adapter, host, settings } = this.#list;
    const values = withNestedAttributes(adapter, data, stored, this.#options.version, files.length > 0);
    const isLongNumber = (value: unknown) => typeof value === 'string' && /^-?[\d.]{16,}$/.test(value);
    const fields = await this.#fields(Object.values(bodyOf(values)).some(isLongNumber));
    if (files.length === 0) return this.#protocol.writeBody?.(values, fields) ?? values;
    if (this.#protocol.takesFiles === false) throw filesRefused(host, files);
    const count = files.flatMap((chosen) => chosen.files).length;
    const limit = settings.maxFiles ?? adapter.maxFiles ?? Infinity;
    if (count > limit) {
      throw new Failure('refused', undefined, {
        message: this.#list.translate('fileLimit', { count, limit }),
      });
    }
    return multipartOf(adapter, values, changes, files);
  }

  #url(): URL {
    const url = new URL(this.#src, document.baseURI);
    for (const name of ['filter', 'sort', '$filter', '$orderby']) {
      if (url.searchParams.has(name)) url.searchParams.delete(name);
    }
    return url;
  }

  /** A description may be large, so it is loaded only for a value whose type is in doubt. */
  async #fields(needsTypes: boolean): Promise<ProtocolFields> {
    if (needsTypes) await describe(this.#list, this.#protocol, this.#url(), this.#options.isRecord);
    return fieldsAt(this.#list, this.#url());
  }

  async #urlOf(row: unknown): Promise<URL> {
    if (this.#options.isRecord) return this.#url();
    const list = this.#list;
    const key = keyIn(list.store.keyFields, row);
    // In a URL, a key of `.` or `..` would resolve to the whole list or to its parent.
    if (!key || (!this.#protocol.writeKey && key.some((part) => /^\.\.?$/.test(part)))) {
      list.report('A row needs a key that fits in a URL to be read, updated or deleted. Check key-field.');
      throw new Failure('refused');
    }

    const parts = list.store.keyFields
      .map((field, index) => [field, findValue(row, field), key[index] ?? ''] as const)
      .filter(([field]) => !this.#options.isOfType || field !== list.settings.typeField);
    const step =
      this.#protocol.writeKey?.(
        parts.map(([field, value, text]) => [field, typeof value === 'number' ? value : text]),
        await this.#fields(parts.some(([, value]) => typeof value !== 'number')),
      ) ?? parts.map(([, , text]) => `/${encodeURIComponent(text)}`).join('');
    const url = this.#url();
    // Django ends a path with a slash, and Rails may end it with a format.
    url.pathname = url.pathname.replace(/(\/|\.json)?$/, (end) => step + end);
    return url;
  }

  #rowIn(reply: Reply, known: Data): Data {
    const row = rowIn(reply, known, this.#list.report, this.#options.readHtml);
    const etag = etagOf(row) ? null : reply.headers.get('etag');
    if (etag?.startsWith('W/') && !this.#protocol.hasWeakTags) weakTagged.add(this.#list);
    return etag ? Object.assign(row, { '@etag': etag }) : row;
  }
}

function etagOf(row: unknown): string | undefined {
  return ETAGS.map((name) => (isObject(row) ? toText(row[name]) : '')).find(Boolean);
}
