/** The `file` fields of one request. Only the app's `saveFile` can give such a field a new value. */

import type { Part } from '../../model/definition.ts';
import { fileFaultMessages } from '../../values/file-rules.ts';
import { type Data, isObject } from '../../values/path.ts';
import { definitionOf, isZod } from '../definitions.ts';
import { type FilePlace, filePlacesIn, issuesOfFile, writableFiles } from '../file-fields.ts';
import { type Issue, say, type Wording } from '../issues.ts';
import type { Access } from './access.ts';
import { copyOf, type HookRunner } from './hooks.ts';
import type { CrudOptions } from './options.ts';
import { Problem } from './problem.ts';
import type { Resource } from './resource.ts';
import { typedRow } from './typed-values.ts';

/** How the files of these types begin. A client may call a file whatever it likes. */
const SIGNATURES: readonly (readonly [type: string, ending: RegExp, start: RegExp])[] = [
  ['image/png', /\.png$/i, /^89504e470d0a1a0a/],
  ['image/jpeg', /\.jpe?g$/i, /^ffd8ff/],
  ['image/gif', /\.gif$/i, /^47494638/],
  ['image/webp', /\.webp$/i, /^52494646.{8}57454250/],
  ['application/pdf', /\.pdf$/i, /^(..)*255044462d/],
];

/** Returns the schema's fields if a client can write a file among them. Throws if there is then no hook to take it. */
export function uploadFieldsOf(
  { hooks, schema }: CrudOptions,
  resource: Resource,
): readonly Part[] | undefined {
  const parts = resource.model.definition?.fields ?? (isZod(schema) ? fieldsOfZod(schema) : []);
  const [first] = writableFiles(parts);
  if (first && !hooks?.saveFile) {
    throw new TypeError(
      `"${first}" is a file field, so crudHandler needs hooks.saveFile to store its files.`,
    );
  }
  if (!first && hooks?.saveFile) {
    throw new TypeError('hooks.saveFile needs a field of the type file in the schema.');
  }
  return first ? parts : undefined;
}

/** A handler takes zod types that no definition can describe. Such a schema has no file fields. */
function fieldsOfZod(schema: unknown): readonly Part[] {
  try {
    return definitionOf(schema).fields;
  } catch {
    return [];
  }
}

export class Uploads {
  readonly #parts: readonly Part[];
  readonly #resource: Resource;
  readonly #access: Access;
  readonly #wording: Wording;
  readonly #isMultipart: boolean;
  /** Each accepted file, by the text that stands for it while its row is validated. */
  readonly #files = new Map<unknown, File>();

  constructor(
    parts: readonly Part[],
    resource: Resource,
    access: Access,
    wording: Wording,
    isMultipart: boolean,
  ) {
    this.#parts = parts;
    this.#resource = resource;
    this.#access = access;
    this.#wording = wording;
    this.#isMultipart = isMultipart;
  }

  /** Returns `body` as JSON would have it, with a text in the place of each file. A new row has no `stored`. */
  async admit(body: Data, stored: Data | undefined): Promise<Data> {
    const shown = stored && this.#access.show(stored);
    const row = this.#isMultipart
      ? typedRow(body, (name) => this.#resource.model.typesOf(name), shown)
      : copyOf(body);
    // The rows of a list may have been moved, so a file of any of them may be kept.
    const idOf = ({ path, value }: FilePlace) =>
      JSON.stringify([path.filter((step) => typeof step === 'string'), value]);
    const known = new Set(filePlacesIn(this.#parts, shown).map(idOf));
    const errors: Issue[] = [];
    for (const place of filePlacesIn(this.#parts, row)) {
      const { field, holder, path, value } = place;
      // A zod schema's metadata only shapes the page.
      const isSkipped = field.readonly && !!this.#resource.model.definition;
      if (isSkipped || (value ?? '') === '' || this.#access.hides(path)) continue;
      if (value instanceof File) {
        const issues = issuesOfFile(place, this.#wording);
        errors.push(...(issues.length > 0 ? issues : await this.#checkContent(value, place)));
        this.#files.set((holder[field.field] = crypto.randomUUID().slice(-12)), value);
      } else if (typeof value !== 'string' || !known.has(idOf(place))) {
        errors.push({ path, message: 'notAllowed' });
      }
    }
    if (this.#isMultipart) errors.push(...strayFilesIn(row).map((path) => ({ path, message: 'notAllowed' })));
    if (errors.length > 0) throw new Problem(422, 'invalid', errors);
    return row;
  }

  /** Hands the files among the validated `values` to the app, and returns the values with what it has answered. */
  async save(values: Data, stored: Data | undefined, hooks: HookRunner | undefined): Promise<Data> {
    const saved = this.#files.size > 0 ? copyOf(values) : values;
    for (const { field, holder, path, value } of filePlacesIn(this.#parts, saved)) {
      const file = this.#files.get(value);
      if (file) holder[field.field] = await hooks?.saveFile(file, path, stored);
    }
    return saved;
  }

  async #checkContent(file: File, { field, path }: FilePlace): Promise<Issue[]> {
    const claimed = SIGNATURES.filter(([type, ending]) => file.type === type || ending.test(file.name));
    if (!field.accept || claimed.length === 0) return [];
    const bytes = new Uint8Array(await file.slice(0, 1024).arrayBuffer());
    const start = Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
    // A picture that is saved from the web often has the ending of another kind of picture.
    const isImage = claimed.every(([type]) => type.startsWith('image/'));
    const fitting = isImage ? SIGNATURES.filter(([type]) => type.startsWith('image/')) : claimed;
    if (fitting.some(([, , signature]) => signature.test(start))) return [];
    const fault = { error: 'fileType', values: { name: file.name, types: field.accept } };
    return [{ path, message: say(fault, this.#wording, fileFaultMessages) }];
  }
}

/** Returns the paths of the files that no field takes. */
function strayFilesIn(data: unknown, path: string[] = []): string[][] {
  if (data instanceof File || (Array.isArray(data) && data[0] instanceof File)) return [path];
  return Object.entries(isObject(data) ? data : {}).flatMap(([name, value]) =>
    strayFilesIn(value, [...path, name]),
  );
}
