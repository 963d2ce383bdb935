/** Reads the errors in a JSON reply. The formats differ enough to be recognized without knowing the back end. */

import { toText } from '../values/field-value.ts';
import { type Data, isObject, normalizePath } from '../values/path.ts';

const MAX_DEPTH = 8;
/** What ASP.NET, Rails, Django REST framework and Django call an error of the whole row. */
const WHOLE_ROW = new Set(['', '$', 'base', 'non_field_errors', '__all__']);
/** The property names in a list of errors, for RFC 9457 and its predecessor, Spring, OData, express-validator and Symfony. */
const PLACES = ['pointer', 'name', 'field', 'target', 'path', 'propertyPath'];
const TEXTS = ['detail', 'reason', 'defaultMessage', 'message', 'msg', 'title'];

export interface ReplyErrors {
  /** The message about the request as a whole. */
  summary: string;
  /** An error of the whole row has the empty path. */
  errors: (readonly [path: string, text: string])[];
}

export function readErrors(reply: unknown): ReplyErrors {
  if (!isObject(reply) || Array.isArray(reply)) return { summary: '', errors: walk(reply ?? [], '', 0) };
  const body = isObject(reply.error) && typeof reply.error.message === 'string' ? reply.error : reply;
  const listed =
    body.errors ??
    body['invalid-params'] ??
    body.violations ??
    (body === reply ? undefined : body.details) ??
    ofFastApi(body) ??
    ofNest(body);
  // Rails and Django REST framework put the fields at the top, where one may be called `title` or `status`.
  const bare = Object.fromEntries(Object.entries(body).filter(([, value]) => isObject(value)));
  const summary = textIn(body, ['detail', 'message', 'title', 'error']);
  return { summary, errors: walk(listed ?? (summary ? [] : bare), '', 0) };
}

/** Django REST framework may also have a list under `detail`, but of texts. */
function ofFastApi({ detail }: Data): unknown[] | undefined {
  if (!Array.isArray(detail) || !detail.every((entry) => isObject(entry) && Array.isArray(entry.loc))) {
    return undefined;
  }
  // The first step says which part of the request it was.
  return (detail as { loc: unknown[]; msg: unknown }[]).map(({ loc, msg }) => ({
    path: loc.slice(1).join('.'),
    msg,
  }));
}

/** NestJS lists sentences, each of which starts with the path of its field unless the app has written its own. */
function ofNest({ message, statusCode }: Data): unknown[] | undefined {
  if (!statusCode || !Array.isArray(message)) return undefined;
  return message.map((text) => ({
    path: /^([\w.]+) (must|should|has) /.exec(toText(text))?.[1],
    message: text as unknown,
  }));
}

function walk(node: unknown, path: string, depth: number): ReplyErrors['errors'] {
  if (typeof node === 'string') return node ? [[path, node]] : [];
  if (!isObject(node) || depth > MAX_DEPTH) return [];
  if (!Array.isArray(node)) {
    return Object.entries(node).flatMap(([name, inner]) => walk(inner, join(path, name), depth + 1));
  }
  return node.flatMap((entry: unknown, index) => {
    if (!isObject(entry)) return walk(entry, path, depth + 1);
    const text = textIn(entry, TEXTS);
    return text
      ? [[join(path, placeIn(entry)), text] as const]
      : walk(entry, join(path, String(index)), depth + 1);
  });
}

function textIn(data: Data, names: readonly string[]): string {
  return toText(names.map((name) => data[name]).find((value) => typeof value === 'string'));
}

function placeIn(entry: Data): string {
  // JSON:API points into its own envelope.
  const inEnvelope =
    isObject(entry.source) &&
    textIn(entry.source, ['pointer']).replace(/^\/data(\/(attributes|relationships))?/, '');
  const place = inEnvelope || textIn(entry, PLACES);
  if (!/^#?\/|^#$/.test(place)) return place;
  const steps = place.split('/').slice(1);
  return steps.map((step) => decoded(step).replaceAll('~1', '/').replaceAll('~0', '~')).join('.');
}

function decoded(step: string): string {
  try {
    return decodeURIComponent(step);
  } catch {
    return step;
  }
}

/** System.Text.Json names a value that it cannot read by its JSON path, `$.price`. */
function join(path: string, name: string): string {
  const step = WHOLE_ROW.has(name) ? '' : normalizePath(name.replace(/^\$\.?/, ''));
  return [path, step].filter(Boolean).join('.');
}
