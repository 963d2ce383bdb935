/** Converts a JSON Schema to a definition. Settings that JSON Schema lacks can be given under `x-mv`. */

import type { Filter, Scalar } from '../query/query.ts';
import { toText } from '../values/field-value.ts';
import { isDefaultKey } from '../values/key.ts';
import { isObject, sameData, type Data } from '../values/path.ts';
import { expected } from './check.ts';
import { DefinitionError, isSection, type FieldDefinition, type Part } from './definition.ts';
import { labelOf } from './fields.ts';
import { choicesOf, listOf, Resolver, type Node } from './json-schema-nodes.ts';

type Settings = Omit<FieldDefinition, 'field'>;

const FORMATS: Record<string, Settings | undefined> = {
  email: { type: 'email' },
  uri: { type: 'url' },
  date: { type: 'date' },
  time: { type: 'time' },
  'date-time': { type: 'datetime', withOffset: true },
  'date-time-local': { type: 'datetime', withOffset: false },
  password: { editor: 'password' },
};

/** The caller must validate the result with `checkDefinition`. */
export function fromJsonSchema(schema: Data): unknown {
  const resolver = new Resolver(schema);
  const root = resolver.resolve(schema, '#');
  if (!root.schema.properties && root.options.length === 0) {
    throw expected('#', 'an object with properties', root.schema.type);
  }
  const { key } = extrasOf(root);
  return { version: 1, key, fields: partsOf(root) };

  function partsOf(node: Node): Part[] {
    const { schema: own, path } = node;
    const properties = own.properties ?? {};
    if (!isObject(properties)) throw expected(`${path}/properties`, 'an object', properties);
    const fields = Object.entries(properties).flatMap(([field, given]) => {
      const property = resolver.resolve(given, `${path}/properties/${field}`, node);
      const isListed = listOf(own.required).includes(field);
      const settings = settingsOf(property, isListed);
      // The server generates an `id` that is not required.
      const isGenerated = isDefaultKey(field) && !isListed;
      const requireIf = requireIfOf(own, field);
      return settings
        ? { field, ...(isGenerated && { readonly: true }), ...(requireIf && { requireIf }), ...settings }
        : [];
    });
    return inSections(node.options.length > 0 ? withUnion(node, fields) : fields);
  }

  /** The options become the variants of the property that is constant in each. */
  function withUnion({ options, path }: Node, shared: FieldDefinition[]): FieldDefinition[] {
    const constantsOf = (option: Node) =>
      new Map(
        Object.entries((option.schema.properties ?? {}) as Data).flatMap(([name, given]) => {
          const [only, other] = choicesOf(
            resolver.resolve(given, `${option.path}/properties/${name}`, option),
          );
          return only && !other ? [[name, only.value] as const] : [];
        }),
      );
    const constants = options.map(constantsOf);
    const field = [...(constants[0]?.keys() ?? [])].find(
      (name) =>
        constants.every((each) => each.has(name)) &&
        new Set(constants.map((each) => each.get(name))).size === options.length,
    );
    if (field === undefined) {
      throw new DefinitionError(path, 'Expected a property with another const in each option of the union.');
    }
    const own = options.map((option) =>
      partsOf(option).filter((part) => isSection(part) || part.field !== field),
    );
    const isCommon = (part: Part) => own.every((parts) => parts.some((other) => sameData(part, other)));
    const variants = options.map((option, index) => ({
      value: constants[index]?.get(field) as string,
      label: option.schema.title as string | undefined,
      fields: own[index]?.filter((part) => !isCommon(part)) ?? [],
    }));
    const type = typeof variants[0]?.value === 'number' ? 'integer' : undefined;
    const common = (own[0]?.filter(isCommon) ?? []) as FieldDefinition[];
    return [...shared.filter((each) => each.field !== field), ...common, { field, type, variants }];
  }

  /** Returns undefined for a value that no control can edit, such as a map or a tuple. It is sent back unchanged. */
  function settingsOf(node: Node, isListed: boolean): Settings | undefined {
    const { schema: own, isNullable } = node;
    const shape = shapeOf(node, isListed);
    if (!shape) return undefined;
    const isPlain = !shape.multiple && !['boolean', 'group', 'list'].includes(shape.type ?? '');
    // A default replaces an omitted value, but not a cleared one.
    const needsValue = isListed || (own.default !== undefined && own.default !== '');
    const settings = {
      label: own.title,
      help: own.description,
      default: own.default,
      readonly: own.readOnly,
      nullable: isNullable,
      required: (isPlain && needsValue && !isNullable) || undefined,
      ...shape,
      ...extrasOf(node),
    };
    return Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined));
  }

  function shapeOf(node: Node, isListed: boolean): Settings | undefined {
    const { schema: own, options, path, isNullable } = node;
    const choices = choicesOf(node);
    const [first] = choices;
    if (typeof first?.value === 'boolean') {
      return { type: 'boolean', required: choices.length === 1 && first.value };
    }
    if (first) {
      const items = choices.map(({ value, title }) => ({ value, display: title ?? displayOf(value) }));
      const type = choices.every(({ value }) => typeof value === 'number') ? 'decimal' : undefined;
      return choices.length > 1 ? { type, items } : { type, items, default: first.value, hidden: true };
    }
    if (!!own.properties || (options.length > 0 && options.every((option) => option.schema.properties))) {
      return { type: 'group', optional: !isListed || isNullable || undefined, fields: partsOf(node) };
    }
    const type = own.type ?? options[0]?.schema.type;
    if (type === 'array') {
      return isObject(own.items) && !Array.isArray(own.items) && !own.prefixItems
        ? listShape(node)
        : undefined;
    }
    if (type === 'boolean') return { type };
    if (type === 'number' || type === 'integer') return numberShape(own, type);
    if (type === 'string') {
      const { minLength, maxLength, pattern, format, contentEncoding } = own as Settings & Data;
      const long = (maxLength ?? 0) > 500 ? { type: 'multiline' } : undefined;
      return contentEncoding === 'binary'
        ? undefined
        : { minLength, maxLength, pattern, ...(FORMATS[toText(format)] ?? long) };
    }
    if (type === undefined || type === 'object' || type === 'null') return undefined;
    throw expected(`${path}/type`, 'string, number, integer, boolean, array or object', type);
  }

  function listShape(node: Node): Settings | undefined {
    const {
      items,
      minItems: min,
      maxItems: max,
    } = node.schema as Data & Partial<Record<'minItems' | 'maxItems', number>>;
    const row = resolver.resolve(items, `${node.path}/items`, node);
    const item = settingsOf(row, true);
    if (!item || item.type === 'list' || item.multiple) return undefined;
    if (item.items ?? item.itemsUrl) {
      return {
        ...item,
        multiple: true,
        required: !!min,
        min: (min ?? 0) > 1 ? min : undefined,
        max,
        hidden: undefined,
        default: undefined,
      };
    }
    const { fields, key } = item;
    return { type: 'list', min, max, ...(fields ? { fields, key } : { item }) };
  }
}

function numberShape(schema: Data, type: 'number' | 'integer'): Settings {
  // zod bounds each integer by what a float can hold.
  const bound = (name: string) => {
    const value = schema[name];
    return typeof value === 'number' && Math.abs(value) < Number.MAX_SAFE_INTEGER ? value : undefined;
  };
  const [min, step] = [bound('minimum'), bound('multipleOf')];
  const open = [
    ['gt', bound('exclusiveMinimum')],
    ['lt', bound('exclusiveMaximum')],
  ] as const;
  const rules = open.flatMap(([op, value]) => (value === undefined ? [] : { op, value }));
  return {
    type: type === 'integer' ? type : 'decimal',
    // A step counts from the minimum, and a multiple from zero.
    min: min !== undefined && step ? Number((Math.ceil(min / step - 1e-9) * step + 0).toPrecision(15)) : min,
    max: bound('maximum'),
    step,
    rules: rules.length > 0 ? rules : undefined,
  };
}

/** Builds a field's `requireIf` from `dependentRequired`, and from an `if` that compares properties with constants. */
function requireIfOf(schema: Data, field: string): Filter | undefined {
  const dependents = Object.entries((schema.dependentRequired ?? {}) as Data)
    .filter(([, names]) => listOf(names).includes(field))
    .map(([other]): Filter => ({ field: other, op: 'ne', value: null }));
  const conditionals = [schema, ...listOf(schema.allOf)].flatMap((each): Filter[] => {
    const { if: test, then } = each as Partial<Record<'if' | 'then', Data>>;
    const tests = Object.entries((test?.properties ?? {}) as Record<string, Data>);
    if (
      !listOf(then?.required).includes(field) ||
      !tests.every(([, { const: value, enum: values }]) => value !== undefined || values)
    ) {
      return [];
    }
    const and = tests.map(([other, { const: value, enum: values = [value] }]): Filter => ({
      or: listOf(values).map((each) => ({ field: other, op: 'eq', value: each as Scalar })),
    }));
    return and.length > 0 ? [{ and }] : [];
  });
  const or = [...dependents, ...conditionals];
  return or.length > 0 ? { or } : undefined;
}

function extrasOf({ schema, path }: Node): Data {
  const extras = schema['x-mv'] ?? {};
  if (!isObject(extras) || Array.isArray(extras)) throw expected(`${path}/x-mv`, 'an object', extras);
  return extras;
}

/** A field names its section in `x-mv`, by the title or by the section's settings. */
function inSections(fields: readonly Part[]): Part[] {
  const parts: Part[] = [];
  const sections = new Map<unknown, Part[]>();
  for (const part of fields) {
    if (!('field' in part) || !('section' in part)) {
      parts.push(part);
      continue;
    }
    const { section: given, ...field } = part;
    const settings = (isObject(given) ? given : { section: given }) as { section: string };
    const known = sections.get(settings.section);
    const own = known ?? [];
    own.push(field);
    sections.set(settings.section, own);
    if (!known) parts.push({ ...settings, fields: own });
  }
  return parts;
}

/** `in_progress` shows as "In progress". `USD` and `-1` stay as they are. */
function displayOf(value: unknown): string {
  const text = toText(value);
  return /^\p{Ll}[\p{L}_-]*$/u.test(text) ? labelOf({ field: text }) : text;
}
