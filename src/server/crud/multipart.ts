/** Reads a `multipart/form-data` body into nested objects of texts and files. */

import { LIMITS } from '../../model/definition.ts';
import { type Data, isPunctuated, splitPath } from '../../values/path.ts';
import { withPlainName } from '../file-fields.ts';
import { MAX_NAME_LENGTH, TooLarge } from '../limits.ts';
import { Problem } from './problem.ts';

export const MULTIPART = /^multipart\/form-data\s*;/i;
const MAX_PARTS = 20_000;
const MAX_FILES = 100;
/** ASP.NET's marker of invariant values, and the method that a page sends to PHP. */
const MARKERS = new Set(['__Invariant', '_method']);

/**
 * A form on any site can post multipart, with the user's cookies. It cannot add a header, and a script on another
 * origin needs CORS permission for one of these, or for another method.
 */
function checkOrigin({ headers, method }: Request): void {
  if (method !== 'POST' || headers.has('x-requested-with') || headers.has('idempotency-key')) return;
  throw new Problem(403, 'A multipart POST needs an X-Requested-With or an Idempotency-Key header.');
}

/** Returns the body, and a text that is the same for the same content, whatever its boundary. */
export async function readMultipart(
  request: Request,
  maxSize: number,
  maxTextSize: number,
): Promise<[Data, string]> {
  checkOrigin(request);
  const type = request.headers.get('content-type') ?? '';
  const boundary = /;\s*boundary="?([^";]{1,70})/i.exec(type)?.[1];
  const malformed = new Problem(400, 'The body must be complete multipart/form-data.');
  if (!boundary) throw malformed;
  const chunks = await readChunks(request, maxSize, `--${boundary.trim()}`).catch((error: unknown) => {
    throw error instanceof TooLarge ? error : malformed;
  });
  const form = await new Response(new Blob(chunks), { headers: { 'content-type': type } })
    .formData()
    .catch(() => {
      throw malformed;
    });

  // A file input without a choice posts a file without a name.
  const entries = [...form].filter(
    ([name, value]) => !MARKERS.has(name) && (typeof value === 'string' || value.name !== ''),
  );
  if (entries.filter(([, value]) => typeof value !== 'string').length > MAX_FILES) {
    throw new TooLarge(`The body has more than ${MAX_FILES} files.`);
  }
  const textSize = entries.reduce(
    (sum, [name, value]) => sum + name.length + (typeof value === 'string' ? value.length : 0),
    0,
  );
  if (textSize > maxTextSize) {
    throw new TooLarge(`The texts in the body are larger than ${maxTextSize} bytes.`);
  }

  const root = newNode();
  const content = [];
  for (const [name, value] of entries) {
    nodeAt(root, name).values.push(typeof value === 'string' ? value : withPlainName(value));
    content.push([name, typeof value === 'string' ? value : [value.name, await digestOf(value)]]);
  }
  return [dataOf(root) as Data, JSON.stringify(content)];
}

/** Stops at the first byte or part that is too many. */
async function readChunks(
  { body, headers }: Request,
  maxSize: number,
  delimiter: string,
): Promise<Uint8Array<ArrayBuffer>[]> {
  const tooLarge = new TooLarge(`The body is larger than ${maxSize} bytes.`);
  if (Number(headers.get('content-length')) > maxSize) throw tooLarge;
  const reader = body?.getReader();
  const decoder = new TextDecoder('latin1');
  const chunks = [];
  let [size, delimiters, tail] = [0, 0, ''];
  for (let chunk = await reader?.read(); chunk && !chunk.done; chunk = await reader?.read()) {
    if ((size += chunk.value.length) > maxSize) throw tooLarge;
    const text = tail + decoder.decode(chunk.value);
    for (let at = text.indexOf(delimiter); at >= 0; at = text.indexOf(delimiter, at + delimiter.length)) {
      if (++delimiters > MAX_PARTS + 1) throw new TooLarge(`The body has more than ${MAX_PARTS} parts.`);
    }
    tail = text.slice(1 - delimiter.length);
    chunks.push(chunk.value);
  }
  return chunks;
}

interface Node {
  values: (string | File)[];
  children: Map<string, Node>;
}

const newNode = (): Node => ({ values: [], children: new Map() });

function nodeAt(root: Node, name: string): Node {
  const steps = name.length > MAX_NAME_LENGTH ? [] : isPunctuated(name) ? [name] : splitPath(name);
  if (steps.length === 0 || steps.length > 2 * LIMITS.depth + 2) {
    throw new Problem(400, 'The name of a part is blank, too long or nested too deeply.');
  }
  return steps.reduce((node, step) => {
    const child = node.children.get(step) ?? newNode();
    node.children.set(step, child);
    return child;
  }, root);
}

/** Only the schema can tell whether an object with numbers for names is a list, or whether one text is a list of one. */
function dataOf({ children, values }: Node): unknown {
  if (children.size === 0 && values.length > 0) return values.length === 1 ? values[0] : values;
  return Object.fromEntries(Array.from(children, ([name, child]) => [name, dataOf(child)]));
}

async function digestOf(file: File): Promise<string> {
  return new Uint8Array(await crypto.subtle.digest('SHA-256', await file.arrayBuffer())).join();
}
