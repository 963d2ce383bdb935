import type { Data } from './path.ts';

/** A type, such as Jackson's `@type` or `@odata.type`, is no such thing: the server needs it back. */
const ANNOTATION = /^@(etag|operations)$|@odata\.(?!type$)/;

/** A row without what a server has said about it, such as its version. */
export function withoutAnnotations(row: object): Data {
  const entries = Object.entries(row);
  const kept = entries.filter(([field]) => !ANNOTATION.test(field));
  return kept.length < entries.length ? Object.fromEntries(kept) : (row as Data);
}
