/** Converts any source of a model to a validated definition. */

import { isObject } from '../values/path.ts';
import { checkDefinition, expected } from './check.ts';
import { DefinitionError, type FormDefinition, LIMITS } from './definition.ts';
import { isStandardSchema, type StandardSchema, toJsonSchema } from './standard-schema.ts';
import { hasFormulas } from './fields.ts';

/** A zod schema, a JSON Schema or a definition: as an object, or as the text or the bytes of JSON or XML. */
export type ModelSource = FormDefinition | StandardSchema | object | string | Uint8Array;

export interface Model {
  definition: FormDefinition;
  /** This is set if the source has validation rules of its own. */
  schema?: StandardSchema;
}

/** The readers that a source may need. A page loads them on demand. */
export interface Readers {
  fromXml?: typeof import('./from-xml.ts').fromXml;
  fromJsonSchema?: typeof import('./from-json-schema.ts').fromJsonSchema;
  checkFormulas?: typeof import('./formulas.ts').checkFormulas;
}

/** Returns the model, or the name of the reader that must be loaded first. Throws a `DefinitionError`. */
export function readModel(source: unknown, readers: Required<Readers>): Model;
export function readModel(source: unknown, readers: Readers): Model | keyof Readers;
export function readModel(source: unknown, readers: Readers): Model | keyof Readers {
  const model = convert(source, readers);
  if (typeof model === 'string' || !hasFormulas(model.definition.fields)) return model;
  return readers.checkFormulas?.(model.definition.fields) ? model : 'checkFormulas';
}

function convert(source: unknown, { fromXml, fromJsonSchema }: Readers): Model | keyof Readers {
  const text =
    source instanceof Uint8Array ? decode(source) : typeof source === 'string' ? source : undefined;
  checkSize(text?.length ?? 0);
  const trimmed = text?.replace(/^\ufeff/, '');
  if (trimmed?.trimStart().startsWith('<')) {
    return fromXml ? { definition: fromXml(trimmed) } : 'fromXml';
  }

  if (trimmed?.trim() === '') throw expected('', 'JSON or XML', undefined);

  const schema = isStandardSchema(source) ? source : undefined;
  const given = schema ? toJsonSchema(schema) : trimmed === undefined ? source : parse(trimmed);
  if (!isObject(given) || Array.isArray(given)) {
    throw expected('', 'a zod schema, a JSON Schema or a definition', given);
  }
  const isDefinition = 'fields' in given || ('version' in given && !('properties' in given));
  if (isDefinition) return { definition: checkDefinition(given) };
  return fromJsonSchema ? { definition: checkDefinition(fromJsonSchema(given)), schema } : 'fromJsonSchema';
}

function checkSize(size: number): void {
  if (size > LIMITS.bytes) throw new DefinitionError('', `Expected at most ${LIMITS.bytes / 2 ** 20} MiB.`);
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new DefinitionError('', `Expected JSON or XML. ${(error as Error).message}`);
  }
}

/** Takes the encoding from the byte-order mark, else from the XML declaration, else uses UTF-8. It never guesses. */
function decode(bytes: Uint8Array): string {
  checkSize(bytes.length);
  const [first, second] = bytes;
  const isWide = (mark: number | undefined, other: number | undefined) =>
    (mark === 0xff && other === 0xfe) || (!!mark && other === 0);
  const head = String.fromCharCode(...bytes.subarray(0, 200));
  const declared = /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([^"']*)/.exec(head)?.[1];
  // .NET declares UTF-16 in any XML that it writes to a string, however that is then saved.
  const narrow = declared === undefined || /^utf-?16/i.test(declared) ? 'UTF-8' : declared;
  const encoding = isWide(first, second) ? 'UTF-16LE' : isWide(second, first) ? 'UTF-16BE' : narrow;
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch (error) {
    if (error instanceof RangeError) throw expected('encoding', 'one that browsers know', encoding);
    throw new DefinitionError(
      '',
      `Expected text in ${encoding}. Save it so or, in XML, declare its encoding.`,
    );
  }
}
