/** Decides whether a reply with a success status really is one, and reads the row in it. */

import { Failure } from '../../../dom/http/failure.ts';
import type { Reply } from '../../../dom/http/request.ts';
import type { Report } from '../../../dom/report.ts';
import { readErrors } from '../../../server-adapters/read-errors.ts';
import { keyIn } from '../../../values/key.ts';
import { findPath, findValue, isObject, type Data, withPath } from '../../../values/path.ts';
import { withoutAnnotations } from '../../../values/annotations.ts';
import type { ChosenFiles } from '../data-source.ts';

/** Reads a row that the server has answered with as HTML. Returns undefined if the HTML is not a row. */
export type HtmlReader = (html: string, known: Data) => Data | undefined;

/** Some APIs refuse with a 200 and say so in the body. A property that the row has itself is data. */
export function checkAccepted({ json }: Reply, known: Data): void {
  const own = (name: string) => (findPath(known, name) in known ? undefined : findValue(json, name));
  const { errors, summary } = readErrors({ errors: own('errors'), error: own('error') });
  if (json === false || own('success') === false || own('ok') === false || errors.length > 0 || summary) {
    throw new Failure('refused', 200, json);
  }
}

/** Whether the reply repeats the fields of `sent` with a new key. It is then the stored row, whatever else it holds. */
export function isCreatedRow({ json }: Reply, sent: Data, keyFields: readonly string[]): boolean {
  const key = keyIn(keyFields, json);
  // .NET gives a row that it has not stored the key 0.
  if (!key || key.includes('0') || keyIn(keyFields, sent)) return false;
  const fields = Object.keys(sent).filter((field) => sent[field] !== undefined);
  return fields.length > 0 && fields.every((field) => findValue(json, field) !== undefined);
}

/** Returns the row as it is now stored. Fields that the reply omits keep their values from `known`. */
export function rowIn({ html, json }: Reply, known: Data, report: Report, readHtml?: HtmlReader): Data {
  // Express sends any text as HTML.
  if (html !== undefined && !/^\s*(ok|success)\s*$/i.test(html)) {
    const row = readHtml?.(html, known);
    if (row) return row;
    report(
      `The reply must be the row as JSON${readHtml ? ', or as HTML with one root element such as a <tr>' : ''}.`,
    );
    throw new Failure('serverFailed');
  }
  // Laravel's resources wrap the row, and many APIs put a message beside it.
  const isBeside = (name: string) => /^(data|message|status|success|ok|meta|links)$/.test(name);
  const isWrapped =
    isObject(json) && isObject(json.data) && !('data' in known) && Object.keys(json).every(isBeside);
  const given = isWrapped ? json.data : json;
  return merged(known, isObject(given) && !Array.isArray(given) ? given : {});
}

/** Merges `updates` into `data`, and keeps the letter case of the property names in `data`. */
export function merged(data: Data, updates: Data): Data {
  const entries = Object.entries(updates).map(([field, value]) => [findPath(data, field), value] as const);
  return { ...data, ...Object.fromEntries(entries) };
}

/** The values that a write has sent. Only the server knows under which names it has stored the files. */
export function knownOf({ data, files }: { data: unknown; files: readonly ChosenFiles[] }): Data {
  return bodyOf(files.reduce((rest, { path }) => withPath(rest, path, undefined), data));
}

/** The annotations are dropped, as they describe the old version. */
export function bodyOf(row: unknown): Data {
  return withoutAnnotations(row ?? {});
}
