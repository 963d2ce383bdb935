/** What the API behind a `src` says about its rows. Today only OData does, in its `$metadata`. */

import { Failure } from '../../dom/http/failure.ts';
import { request } from '../../dom/http/request.ts';
import { load, LoadError } from '../../dom/lazy/load.ts';
import { kindOfType } from '../../model/fields.ts';
import type { Metadata } from '../../server-adapters/protocols/odata-metadata.ts';
import type { Description, Protocol, ProtocolFields } from '../../server-adapters/protocols/protocol.ts';
import { fieldNamed } from '../../values/to-data.ts';
import type { RowHost } from './host.ts';

const MAX_BYTES = 32 * 2 ** 20;

/** Each document is loaded once for the page. */
const documents = new Map<string, Promise<Metadata>>();
/** The description of each list that has been looked for, by the path of its URL. */
const found = new Map<string, Description | undefined>();
/** Where each list's reply has said that its description is. */
const places = new Map<string, ReturnType<NonNullable<Protocol['findMetadata']>>>();

const pathOf = ({ origin, pathname }: URL) => origin + pathname;

/** Records where `reply` says that the description of the list at `src` is. */
export function noteReply(protocol: Partial<Protocol>, src: URL, reply: unknown): void {
  if (protocol.findMetadata) places.set(pathOf(src), protocol.findMetadata(reply, src));
}

/** Resolves to undefined if the API has no description, or does not give it now. The columns' types then apply. */
export async function describe(
  list: RowHost,
  protocol: Partial<Protocol>,
  src: URL,
  isRecord = false,
): Promise<Description | undefined> {
  const path = pathOf(src);
  if (!protocol.findMetadata || found.has(path)) return found.get(path);
  try {
    if (!places.has(path)) {
      const url = new URL(src);
      if (!isRecord) url.search += `${url.search && '&'}$top=0`;
      noteReply(protocol, src, (await request(list, url)).json);
    }
    const place = places.get(path);
    found.set(path, place && (await loadDocument(list, place.url)).describe(place.steps));
  } catch (error) {
    if (error instanceof LoadError) throw error;
    if (!(error instanceof Failure && error.isUncertain)) found.set(path, undefined);
    console.warn(
      `The $metadata of ${src.pathname} cannot be used, so the columns give the types. ${String(error)}`,
    );
  }
  return found.get(path);
}

/** What is known of the fields at `src`, without waiting. */
export function fieldsAt({ store }: RowHost, src: URL): ProtocolFields {
  const description = found.get(pathOf(src));
  const columnType = (field: string) => fieldNamed(store.columnsOf(undefined), field)?.type;
  return {
    kindOf: (field) => (columnType(field) ? kindOfType(columnType(field)) : undefined),
    typeOf: (field) =>
      description?.typeOf(field) ?? (columnType(field) === 'time' ? 'Edm.TimeOfDay' : undefined),
    searched: [],
    key: description?.key ?? store.keyFields,
  };
}

function loadDocument(list: RowHost, url: URL): Promise<Metadata> {
  const loading = documents.get(url.href) ?? readDocument(list, url);
  documents.set(url.href, loading);
  loading.catch(() => documents.delete(url.href));
  return loading;
}

async function readDocument(list: RowHost, url: URL): Promise<Metadata> {
  const [Reader, { bytes }] = await Promise.all([
    load(() => import('../../server-adapters/protocols/odata-metadata.ts'), 'Metadata'),
    request(list, url, { isRaw: true, headers: { accept: 'application/xml' } }),
  ]);
  if (bytes && bytes.length > MAX_BYTES) throw new Error(`It is larger than ${MAX_BYTES / 2 ** 20} MiB.`);
  return new Reader(new TextDecoder().decode(bytes));
}
