/** Converts a JSON Schema to a definition. Settings that JSON Schema lacks can be given under `x-mv`. */

import { toText } from '../values/field-value.ts';
import { isDefaultKey } from '../values/key.ts';
import { type Data, isObject, isRecord, sameData } from '../values/path.ts';
import { expected, isFieldName } from './check.ts';
import { type FieldDefinition, isSection, LIMITS, type Part, type StoredKind } from './definition.ts';
import { fieldsOf } from './fields.ts';
import { requirementsOf } from './json-schema-conditions.ts';
import { choicesOf, listOf, type Node, recordOf, Resolver, TooManyFields } from './json-schema-nodes.ts';
import { ALL_KINDS, choiceShape, otherKindsOf, plainShape, type Settings } from './json-schema-values.ts';
import { isOfType } from './setting-values.ts';
import { faultOfText } from './value-check.ts';

/** The caller must validate the result with `checkDefinition`. */
export function fromJsonSchema(schema: Data): unknown {
  // Types that refer to each other can expand without end, so the deepest levels are left out until the rest fits.
  for (const depth of [LIMITS.depth, 8, 5, 3, 2]) {
    try {
      return convert(schema, depth);
    } catch (error) {
      if (!(error instanceof TooManyFields)) throw error;
    }
  }
  return convert(schema, 1);
}

/** Returns the options that are objects. An option that is a union gives its own options. */
function objectOptionsOf({ options }: Node): Node[] {
  return options.flatMap((option) => (option.schema.properties ? option : objectOptionsOf(option)));
}

/** A `level` counts as in a definition: the root's fields are at 1, and a variant takes one of its own. */
function convert(schema: Data, maxLevel: number): unknown {
  const resolver = new Resolver(schema);
  const root = resolver.resolve(schema, '#');
  const types = [root, ...root.options].flatMap((each) => listOf(each.schema.type));
  if (!root.schema.properties && objectOptionsOf(root).length === 0 && !types.includes('object')) {
    throw expected('#', 'an object with properties, described in this document', types[0] ?? schema.$ref);
  }
  let count = 1;
  const { key } = extrasOf(root);
  return { version: 1, key, fields: partsOf(root, 1) };

  function partsOf(node: Node, level: number): Part[] {
    const options = objectOptionsOf(node);
    const shared = fieldsIn(node, level);
    if (options.length === 0) return inSections(shared);
    return inSections(tagged(node, options, shared, level) ?? untagged(node, options, shared, level));
  }

  function fieldsIn(node: Node, level: number): FieldDefinition[] {
    const { schema: own, path } = node;
    const properties = own.properties ?? {};
    if (!isObject(properties)) throw expected(`${path}/properties`, 'an object', properties);
    const nodes = Object.entries(level > maxLevel ? {} : properties)
      .filter(([field]) => isFieldName(field))
      .map(
        ([field, given]) => [field, resolver.resolve(given, `${path}/properties/${field}`, node)] as const,
      );
    const uses = new Map<unknown, number>();
    for (const [, { titledBy }] of nodes) uses.set(titledBy, (uses.get(titledBy) ?? 0) + 1);
    const listed = new Set(listOf(own.required));
    const fields = nodes.flatMap(([field, property]): FieldDefinition | [] => {
      const { titledBy, schema: inner } = property;
      // The title of a type does not say what a property of that type is for.
      const namesType =
        !!titledBy && (uses.get(titledBy) !== 1 || titledBy.endsWith(`/${toText(inner.title)}`));
      const named = namesType ? { ...property, schema: { ...inner, title: undefined } } : property;
      const settings = settingsOf(named, listed.has(field), level);
      // The server generates an `id` that is not required.
      const isGenerated = isDefaultKey(field) && !listed.has(field);
      return settings ? { field, ...(isGenerated && { readonly: true }), ...settings } : [];
    });
    const requirements = requirementsOf(own, fields);
    return fields.map((field) => {
      // A required checkbox must be checked, while a required property may be false.
      const requireIf = field.type === 'boolean' ? undefined : requirements.get(field.field);
      if (!requireIf) return field;
      const keeps = [...(field.keeps ?? []), ...(takesEmpty(field) ? (['empty'] as const) : [])];
      return { requireIf, ...field, ...(keeps.length > 0 && { keeps: [...new Set(keeps)] }) };
    });
  }

  /** The options become the variants of the property that is constant in each, if there is one. */
  function tagged(
    node: Node,
    options: readonly Node[],
    shared: readonly FieldDefinition[],
    level: number,
  ): FieldDefinition[] | undefined {
    const constantsOf = (option: Node) =>
      new Map(
        Object.entries(recordOf(option.schema.properties)).flatMap(([name, given]) => {
          const property = resolver.resolve(given, `${option.path}/properties/${name}`, option);
          const [only, other] = choicesOf(property).map(({ value }) => value);
          const isTag = isFieldName(name) && (typeof only === 'string' || typeof only === 'number');
          return isTag && other === undefined ? [[name, only] as const] : [];
        }),
      );
    const constants = options.map(constantsOf);
    const field = [...(constants[0]?.keys() ?? [])].find(
      (name) =>
        constants.every((each) => each.has(name)) &&
        new Set(constants.map((each) => toText(each.get(name)))).size === options.length,
    );
    if (field === undefined || level + 2 > maxLevel) return undefined;

    const others = shared.filter((each) => each.field !== field);
    const taken = new Set([field, ...others.map((each) => each.field)]);
    const own = options.map((option) =>
      partsOf(option, level + 2).filter((part) => isSection(part) || !taken.has(part.field)),
    );
    const isCommon = (part: Part) => own.every((parts) => parts.some((other) => sameData(part, other)));
    const common = (own[0]?.filter(isCommon) ?? []) as FieldDefinition[];
    const variants = options.map((option, index) => ({
      value: constants[index]?.get(field) as string,
      label: option.schema.title as string | undefined,
      fields: own[index]?.filter((part) => !common.some((other) => sameData(part, other))) ?? [],
    }));
    spend(node, variants.length);
    const type = variants.every(({ value }) => Number.isInteger(value)) ? 'integer' : undefined;
    const lists = ({ schema: each }: Node) => listOf(each.required).includes(field);
    const isListed = lists(node) || (options.every(lists) && !node.isOpen);
    return [...others, ...common, { field, type, variants, ...(!isListed && { keeps: ['absent'] }) }];
  }

  /** Nothing says which option a record follows, so the fields of all are shown. Each is required only if it is in all. */
  function untagged(
    node: Node,
    options: readonly Node[],
    shared: readonly FieldDefinition[],
    level: number,
  ): FieldDefinition[] {
    const schemas = new Map<string, unknown[]>();
    for (const [name, given] of options.flatMap((each) => Object.entries(recordOf(each.schema.properties)))) {
      const known = schemas.get(name) ?? [];
      if (!known.some((other) => sameData(other, given))) schemas.set(name, [...known, given]);
    }
    for (const name of Object.keys(recordOf(node.schema.properties))) schemas.delete(name);
    const inAll = (test: (option: Data) => boolean) =>
      !node.isOpen && options.every((each) => test(each.schema));
    const required = [...schemas.keys()].filter(
      (name) =>
        listOf(node.schema.required).includes(name) || inAll((each) => listOf(each.required).includes(name)),
    );
    const properties = Object.fromEntries([...schemas].map(([name, anyOf]) => [name, { anyOf }]));
    const trail = [...node.trail, ...options.map((option) => option.schema)];
    const merged = fieldsIn({ ...node, schema: { properties, required }, trail }, level).map((field) => {
      if (inAll((each) => Object.hasOwn(recordOf(each.properties), field.field))) return field;
      // A default would put one option's field into the record of another.
      return { ...field, default: undefined, hidden: undefined, required: undefined, keeps: ALL_KINDS };
    });
    return [...shared, ...merged];
  }

  function spend({ path }: Node, amount: number): void {
    if ((count += amount) > LIMITS.fields) throw new TooManyFields(path);
  }

  /** Returns undefined for a value that no control can edit, such as a map or a tuple. It is sent back unchanged. */
  function settingsOf(node: Node, isListed: boolean, level: number): Settings | undefined {
    const { schema: own, isNullable } = node;
    const shape = shapeOf(node, isListed, level);
    if (!shape || (shape.rules && level === LIMITS.depth) || isUnsatisfiable(shape)) return undefined;
    spend(node, 1 + (shape.rules?.length ?? 0));
    const isPlain = !shape.multiple && !['boolean', 'group', 'list'].includes(shape.type ?? '');
    const extras = extrasOf(node);
    // JSON Schema does not ask that a default be valid.
    const initial = isOfType({ ...shape, ...extras }, own.default) ? own.default : undefined;
    // A default replaces an omitted value, but not a cleared one.
    const needsValue = isListed || (initial !== undefined && initial !== '');
    const required = shape.required ?? (isPlain && needsValue && !isNullable);
    const keeps = new Set<StoredKind>([...(shape.keeps ?? []), ...otherKindsOf(node, shape)]);
    if (required && !isListed && !extras.required) keeps.add('absent');
    if (required && isPlain && takesEmpty(shape) && !extras.required) keeps.add('empty');
    const settings = {
      label: own.title,
      help: own.description,
      default: initial,
      readonly: own.readOnly,
      nullable: isNullable,
      required: required || undefined,
      ...shape,
      keeps: keeps.size > 0 ? [...keeps] : undefined,
      ...extras,
    };
    return Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined));
  }

  function shapeOf(node: Node, isListed: boolean, level: number): Settings | undefined {
    const { schema: own, options, isNullable } = node;
    if (choicesOf(node).length > 0) return choiceShape(node);
    const [type] = listOf(own.type);
    const isUnion = options.length > 0 && options.every((option) => option.schema.properties);
    if ((own.properties || isUnion) && (type === undefined || listOf(own.type).includes('object'))) {
      const fields = partsOf(node, level + 1);
      const optional = !isListed || isNullable || undefined;
      return fieldsOf(fields).length > 0 ? { type: 'group', optional, fields } : undefined;
    }
    if (type !== 'array') return plainShape(node);
    return isRecord(own.items) && !own.prefixItems ? listShape(node, isListed, level) : undefined;
  }

  function listShape(node: Node, isListed: boolean, level: number): Settings | undefined {
    const { minItems: min, maxItems: max } = node.schema as Partial<Record<'minItems' | 'maxItems', number>>;
    const row = resolver.resolve(node.schema.items, `${node.path}/items`, node);
    const item = settingsOf(row, true, row.schema.properties || row.options.length > 0 ? level : level + 1);
    if (!item || item.type === 'list' || item.multiple || level >= maxLevel) return undefined;
    const optional = (!!min && (!isListed || node.isNullable)) || undefined;
    const keeps =
      row.isNullable || item.keeps?.some((kind) => ALL_KINDS.includes(kind)) ? ['array' as const] : [];
    if (item.items ?? item.itemsUrl) {
      return {
        ...item,
        multiple: true,
        nullable: node.isNullable,
        required: !!min && !optional,
        min: (min ?? 0) > 1 ? min : undefined,
        max,
        optional: (min ?? 0) > 1 ? optional : undefined,
        keeps,
        hidden: undefined,
        default: undefined,
      };
    }
    const { fields, key } = item;
    return { type: 'list', min, max, optional, ...(fields ? { fields, key, keeps } : { item }) };
  }
}

function takesEmpty(field: Settings): boolean {
  const { type, items, multiple, nullable, min } = field;
  if (nullable || type === 'list' || multiple) return !!nullable || !min;
  if (items) return items.some((item) => recordOf(item).value === '');
  const hasPattern = field.pattern === undefined || typeof field.pattern === 'string';
  return (type === undefined || type === 'multiline') && hasPattern && !faultOfText(field, '');
}

function isUnsatisfiable({ min, max, minLength, maxLength }: Settings): boolean {
  return Number(min) > Number(max) || Number(minLength) > Number(maxLength);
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
