/** Normalizes the many ways in which a JSON Schema can express the same thing. */

import { type Data, isObject } from '../values/path.ts';
import { expected } from './check.ts';
import { DefinitionError, LIMITS } from './definition.ts';

/** A schema with its `$ref` and `allOf` merged into it, and `null` taken out of it. */
export interface Node {
  schema: Data;
  path: string;
  isNullable: boolean;
  /** The options of `oneOf` or `anyOf`, if there are several. */
  options: Node[];
  /** The schemas on the way to this one, to detect recursion. */
  trail: readonly unknown[];
}

export const listOf = (given: unknown): unknown[] => (Array.isArray(given) ? given : []);

export class Resolver {
  readonly #root: Data;
  /** Counts the work, because a few references can expand to a huge schema. */
  #steps = 0;

  constructor(root: Data) {
    this.#root = root;
  }

  resolve(given: unknown, path: string, parent?: Pick<Node, 'trail'>): Node {
    const trail = [...(parent?.trail ?? []), given];
    if (typeof given === 'boolean') return { schema: {}, path, isNullable: false, options: [], trail };
    if (!isObject(given) || Array.isArray(given)) throw expected(path, 'a schema', given);
    if (parent?.trail.includes(given)) {
      throw new DefinitionError(
        path,
        'Expected a schema that does not contain itself. Leave that property out.',
      );
    }
    if (trail.length > 4 * LIMITS.depth) {
      throw new DefinitionError(path, `Expected at most ${LIMITS.depth} levels.`);
    }
    if (++this.#steps > 20 * LIMITS.fields) {
      throw new DefinitionError(path, `Expected at most ${LIMITS.fields} fields.`);
    }

    const inner = (name: string) =>
      listOf(given[name]).map((each, index) => this.resolve(each, `${path}/${name}/${index}`, { trail }));
    const all = [...inner('oneOf'), ...inner('anyOf')];
    // An option may only say which properties are required.
    const options = all.filter(
      ({ schema }) =>
        !isNull(schema) &&
        ['type', 'properties', 'const', 'enum', 'oneOf', 'anyOf'].some((name) => name in schema),
    );
    const bases = [
      ...(given.$ref === undefined ? [] : [this.resolve(this.#target(given.$ref, path), path, { trail })]),
      ...inner('allOf'),
      ...(options.length === 1 ? options : []),
    ];
    const types = [given.type].flat();
    const own = Array.isArray(given.type) ? { ...given, type: types.find((type) => type !== 'null') } : given;
    return {
      schema: [...bases.map(({ schema }) => schema), own].reduce(merge),
      path,
      isNullable:
        given.nullable === true ||
        types.includes('null') ||
        listOf(given.enum).includes(null) ||
        all.some(({ schema }) => isNull(schema)) ||
        bases.some(({ isNullable }) => isNullable),
      options: options.length > 1 ? options : bases.flatMap((base) => base.options),
      trail,
    };
  }

  #target(reference: unknown, path: string): unknown {
    const isLocal = typeof reference === 'string' && /^#(\/|$)/.test(reference);
    const steps = isLocal ? reference.split('/').slice(1) : [];
    const target = steps
      .map((step) =>
        step
          .replace(/(%[\da-f]{2})+/gi, decoded)
          .replaceAll('~1', '/')
          .replaceAll('~0', '~'),
      )
      .reduce<unknown>(
        (found, step) => (isObject(found) && Object.hasOwn(found, step) ? found[step] : undefined),
        this.#root,
      );
    if (!isLocal || target === undefined) {
      throw expected(`${path}/$ref`, 'a pointer to a part of this schema', reference);
    }
    return target;
  }
}

function decoded(text: string): string {
  return new URLSearchParams(`a=${text}`).get('a') ?? text;
}

function isNull(schema: Data): boolean {
  return schema.type === 'null' || schema.const === null;
}

function merge(base: Data, own: Data): Data {
  const both = (name: string) =>
    base[name] && own[name] && { [name]: { ...(base[name] as Data), ...(own[name] as Data) } };
  const required = [...listOf(base.required), ...listOf(own.required)];
  return { ...base, ...own, ...(both('properties') as Data), ...(both('x-mv') as Data), required };
}

/** Returns the values that a schema lists in `const`, in `enum` or as options. */
export function choicesOf({ schema, options }: Node): { value: unknown; title?: string }[] {
  const values = schema.const === undefined ? listOf(schema.enum) : [schema.const];
  if (values.length > 0) return values.filter((value) => value !== null).map((value) => ({ value }));
  const listed = options.map((option) =>
    choicesOf(option).map((choice) => ({
      ...choice,
      ...(option.schema.const !== undefined && { title: option.schema.title as string }),
    })),
  );
  return listed.every(({ length }) => length > 0) ? listed.flat() : [];
}
