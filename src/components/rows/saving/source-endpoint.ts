import { Failure, asFailure } from '../../../dom/http/failure.ts';
import { loadProtocol } from '../../../dom/http/load-protocol.ts';
import { keyIn } from '../../../values/key.ts';
import { findValue, isRecord, plainData, type Data } from '../../../values/path.ts';
import type { DataSource } from '../data-source.ts';
import type { RowHost } from '../host.ts';
import { bodyOf, knownOf, checkAccepted, isCreatedRow, rowIn } from './reply.ts';
import { RestSource, type RestOptions } from './rest-source.ts';
import type { Endpoint, Write } from './save-target.ts';
import { readReply } from '../../../dom/http/request.ts';

/** Saves through the page's own data source, or through the one that a URL stands for. */
export class SourceEndpoint implements Endpoint {
  readonly #list: RowHost;
  readonly #given: DataSource | string;
  readonly #options: RestOptions;

  constructor(list: RowHost, given: DataSource | string, options: RestOptions) {
    this.#list = list;
    this.#given = given;
    this.#options = options;
  }

  /** Without `get`, the row is all that is known. */
  async read(row: unknown): Promise<unknown> {
    const source = await this.#source();
    if (!source.get) return row;
    const fresh = await source.get(this.#of(row));
    if ((fresh ?? null) === null) throw new Failure('gone');
    // A record's own field may be called `error`.
    return this.#rowIn(fresh, { ...bodyOf(row), ...(isRecord(fresh) && plainData(fresh)) });
  }

  async create(write: Write, idempotencyKey: string): Promise<unknown> {
    const source = await this.#source('create', write);
    const saved = await source.create?.({ ...valuesOf(write), idempotencyKey });
    const row = await this.#rowIn(saved, knownOf(write), true);
    const { keyFields } = this.#list.store;
    if (!(source instanceof RestSource) && source.update && keyFields.length > 0 && !keyIn(keyFields, row)) {
      this.#list.report(
        'The create of a dataSource must give the row with its key, or it cannot be edited again.',
      );
    }
    return row;
  }

  async update(stored: unknown, write: Write): Promise<unknown> {
    const source = await this.#source('update', write);
    return this.#rowIn(await source.update?.({ ...this.#of(stored), ...valuesOf(write) }), knownOf(write));
  }

  async delete(row: unknown): Promise<void> {
    try {
      await this.#rowIn(await (await this.#source('delete')).delete?.(this.#of(row)), bodyOf(row));
    } catch (error) {
      const failure = asFailure(error);
      if (failure.kind !== 'gone') throw failure;
    }
  }

  async #source(needed?: keyof DataSource, write?: Write): Promise<DataSource> {
    const [given, list] = [this.#given, this.#list];
    if (typeof given === 'string') {
      const options = { ...this.#options, version: write?.version };
      return new RestSource(list, given, await loadProtocol(list.host.protocol, list.report), options);
    }
    if (!needed || given[needed]) return given;
    list.report(`dataSource has no ${needed}, so that change cannot be saved.`);
    throw new Failure('refused');
  }

  #of(previous: unknown) {
    const key = this.#list.store.keyFields.map((field) => findValue(previous, field));
    return { key: key.length > 1 ? key : key[0], previous };
  }

  /** Reads the page's answer by the rules for a server's. A URL's source has done so already. */
  async #rowIn(answer: unknown, known: Data, isNew = false): Promise<unknown> {
    if (typeof this.#given === 'string') return answer;
    const { report, store } = this.#list;
    const reply =
      answer instanceof Response
        ? readReply(this.#list, answer, answer.bodyUsed ? '' : await answer.text())
        : { json: isRecord(answer) ? plainData(answer) : answer, headers: new Headers() };
    if (!(isNew && isCreatedRow(reply, known, store.keyFields))) checkAccepted(reply, known);
    const etag = reply.headers.get('etag');
    return { ...rowIn(reply, known, report), ...(etag && { '@etag': etag }) };
  }
}

function valuesOf({ changed, data, files }: Write) {
  return { data: bodyOf(data), changes: changed as object, files };
}
