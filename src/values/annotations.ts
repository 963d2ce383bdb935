import { type Data, plainData } from './path.ts';

/** Type names, such as Jackson's `@type` or `@odata.type`, do not match, because the server needs them back. */
const ANNOTATION = /^@(etag|operations)$|@odata\.(?!type$)/;

/** Returns a row as plain data, without the server's metadata, such as its version. */
export function withoutAnnotations(row: object): Data {
  const data = plainData(row);
  const entries = Object.entries(data);
  const kept = entries.filter(([field]) => !ANNOTATION.test(field));
  return kept.length < entries.length ? Object.fromEntries(kept) : data;
}
