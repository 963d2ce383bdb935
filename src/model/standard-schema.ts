/** Reads zod through the Standard Schema interface. zod is never imported, so pages without it do not load it. */

import { type Data, isObject } from '../values/path.ts';
import { DefinitionError } from './definition.ts';

export interface Verdict {
  issues?:
    | readonly { message: string; path?: readonly (PropertyKey | { key: PropertyKey })[] | undefined }[]
    | undefined;
}

export interface StandardSchema {
  readonly '~standard': {
    readonly vendor: string;
    validate(value: unknown): Verdict | Promise<Verdict>;
    readonly jsonSchema?: { input(options: { target: 'draft-2020-12'; libraryOptions?: Data }): Data };
  };
}

export function isStandardSchema(given: unknown): given is StandardSchema {
  return (isObject(given) || typeof given === 'function') && '~standard' in given;
}

export function toJsonSchema({ '~standard': { jsonSchema } }: StandardSchema): Data {
  if (!jsonSchema) {
    throw new DefinitionError(
      '',
      'Expected a schema that gives its JSON Schema, as those of zod 4.2 and later do.',
    );
  }
  return jsonSchema.input({ target: 'draft-2020-12', libraryOptions: { unrepresentable: 'any', override } });
}

/** Adds the types that zod leaves out of its JSON Schema, because JSON lacks them. */
function override({ zodSchema, jsonSchema }: { zodSchema: { _zod: { def: Data } }; jsonSchema: Data }): void {
  const { type, format, local, offset } = zodSchema._zod.def;
  const add = (keywords: Data, extras?: Data) =>
    Object.assign(jsonSchema, keywords, extras && { 'x-mv': { ...extras, ...(jsonSchema['x-mv'] as Data) } });
  // zod tests its own patterns, with their flags and their messages.
  delete jsonSchema.pattern;
  if (type === 'date') add({ type: 'string', format: 'date' }, { dataType: 'date' });
  if (type === 'bigint') add({ type: 'integer' }, { dataType: 'bigint' });
  if (format === 'url') add({ format: 'url' }, { type: 'url', keeps: ['string'] });
  if (format === 'datetime' && !local && !offset) add({}, { utc: true });
  if (format === 'time') add({ format });
  if (format === 'datetime' && local) add({ format: 'date-time-local' });
}
