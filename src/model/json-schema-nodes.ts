/** Normalizes the many ways in which a JSON Schema can express the same thing. */

import { type Data, isObject, isRecord } from '../values/path.ts';
import { expected } from './check.ts';
import { DefinitionError, LIMITS } from './definition.ts';

/** A schema with its `$ref` and `allOf` merged into it. Its `type` is an array, and `null` is taken out of it. */
export interface Node {
  schema: Data;
  path: string;
  isNullable: boolean;
  /** It also allows values that it does not describe, as where one option is in another document. */
  isOpen: boolean;
  /** The `$ref` that its title came from, if it has none of its own. */
  titledBy?: string | undefined;
  /** The options of `oneOf` or `anyOf`, if there are several. */
  options: Node[];
  /** The schemas on the way to this one, to detect recursion. */
  trail: readonly unknown[];
}

const COUNTS = ['minItems', 'maxItems', 'minLength', 'maxLength'];

export const listOf = (given: unknown): unknown[] => (Array.isArray(given) ? given : []);

export const recordOf = (given: unknown): Data => (isRecord(given) ? given : {});

/** The schema expands to more than a definition can hold. */
export class TooManyFields extends DefinitionError {
  constructor(path: string) {
    super(path, `Expected at most ${LIMITS.fields} fields.`);
  }
}

export class Resolver {
  readonly #root: Data;
  /** Counts the work, because a few references can expand to a huge schema. */
  #steps = 0;

  constructor(root: Data) {
    this.#root = root;
  }

  /** A schema that contains itself, lies too deep or is in another document is read as one that allows anything. */
  resolve(given: unknown, path: string, parent?: Pick<Node, 'trail'>): Node {
    const trail = [...(parent?.trail ?? []), given];
    if (++this.#steps > 20 * LIMITS.fields) throw new TooManyFields(path);
    if (typeof given === 'boolean' || parent?.trail.includes(given) || trail.length > 4 * LIMITS.depth) {
      return { schema: {}, path, isNullable: false, isOpen: true, options: [], trail };
    }
    if (!isObject(given) || Array.isArray(given)) throw expected(path, 'a schema', given);
    const uncounted = COUNTS.find((name) => typeof (given[name] ?? 0) !== 'number');
    if (uncounted) throw expected(`${path}/${uncounted}`, 'a whole number', given[uncounted]);

    const inner = (name: string) =>
      listOf(given[name]).map((each, index) => this.resolve(each, `${path}/${name}/${index}`, { trail }));
    const all = [...inner('oneOf'), ...inner('anyOf')];
    // An option may only say which properties are required.
    const isTyped = ({ schema, options }: Node) =>
      options.length > 0 || ['type', 'properties', 'const', 'enum'].some((name) => name in schema);
    const options = all.filter((option) => !isNull(option.schema) && isTyped(option));
    const isOpen = options.length > 0 && all.some((option) => option.isOpen || !isTyped(option));
    const only = (options.length === 1 ? options : []).map((option) =>
      isOpen ? { ...option, schema: { ...option.schema, required: [] } } : option,
    );
    const referred = given.$ref === undefined ? [] : [this.#target(given.$ref, path)];
    const bases = [
      ...referred.map((each) => this.resolve(each, path, { trail })),
      ...inner('allOf'),
      ...only,
    ];
    const types = [given.type ?? []].flat();
    const own = types.length > 0 ? { ...given, type: types.filter((type) => type !== 'null') } : given;
    const schema = [...bases.map((base) => base.schema), own].reduce(merge);
    const reference = typeof given.$ref === 'string' ? given.$ref : undefined;
    return {
      schema,
      path,
      isNullable:
        given.nullable === true ||
        types.includes('null') ||
        listOf(given.enum).includes(null) ||
        [...all, ...bases].some((each) => each.isNullable || isNull(each.schema)),
      isOpen:
        isOpen ||
        (bases.length > 0 &&
          bases.every((base) => base.isOpen) &&
          (given.type === undefined || bases.some(isTyped))),
      titledBy:
        given.title === undefined
          ? (reference ?? bases.findLast((base) => base.titledBy)?.titledBy)
          : undefined,
      options:
        options.length > 1 ? options : (bases.findLast((base) => base.options.length > 0)?.options ?? []),
      trail,
    };
  }

  /** Returns `true`, the schema that allows anything, for a reference to another document or to an anchor. */
  #target(reference: unknown, path: string): unknown {
    if (typeof reference !== 'string') throw expected(`${path}/$ref`, 'a text', reference);
    const [document, pointer = ''] = reference.split('#');
    if ((document && document !== this.#root.$id) || !/^(\/|$)/.test(pointer)) return true;
    const steps = pointer.split('/').slice(1);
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
    if (target === undefined) {
      throw expected(`${path}/$ref`, 'a pointer to a part of this schema', reference);
    }
    return target;
  }
}

function decoded(text: string): string {
  return new URLSearchParams(`a=${text}`).get('a') ?? text;
}

function isNull(schema: Data): boolean {
  return (Array.isArray(schema.type) && schema.type.length === 0) || schema.const === null;
}

function merge(base: Data, own: Data): Data {
  const both = (name: string) =>
    base[name] && own[name] && { [name]: { ...recordOf(base[name]), ...recordOf(own[name]) } };
  const required = [...new Set([...listOf(base.required), ...listOf(own.required)])];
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
