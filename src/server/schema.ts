/** Reads what a zod schema expects, from the definitions that zod exposes to libraries. */

import { type $ZodChecks, type $ZodType, type $ZodTypes, globalRegistry } from 'zod/v4/core';
import { toText } from '../values/field-value.ts';
import { isRecord } from '../values/path.ts';

export type Definition = $ZodTypes['_zod']['def'];

export interface Expectation {
  definition: Definition;
  /** What a blank field stands for, if the schema allows one. */
  blank?: 'null' | 'undefined';
  /** A value that `definition` refuses may still pass, because of a `catch` or a `preprocess`. */
  isLenient?: boolean;
  /** The result may have other properties than `definition` has. */
  isTransformed?: boolean;
}

const expectations = new WeakMap<$ZodType, Expectation>();

/** Unwraps the schema types that do not change how a value is posted. */
export function expectationOf(schema: $ZodType): Expectation {
  let expectation = expectations.get(schema);
  if (!expectation) expectations.set(schema, (expectation = unwrap(schema)));
  return expectation;
}

function unwrap(schema: $ZodType): Expectation {
  const definition = (schema as $ZodTypes)._zod.def;
  switch (definition.type) {
    case 'nullable':
      return { ...expectationOf(definition.innerType), blank: 'null' };
    case 'optional':
    case 'default':
    case 'prefault':
      return { blank: 'undefined', ...expectationOf(definition.innerType) };
    case 'nonoptional':
    case 'readonly':
      return expectationOf(definition.innerType);
    case 'catch':
      return { ...expectationOf(definition.innerType), isLenient: true };
    case 'lazy':
      return expectationOf(definition.getter());
    case 'pipe':
      // z.preprocess starts with a transform, which says nothing about the shape.
      return definition.in._zod.def.type === 'transform'
        ? { ...expectationOf(definition.out), isLenient: true }
        : { ...expectationOf(definition.in), isTransformed: true };
    default:
      return { definition };
  }
}

/** Returns the bounds on the length of a text or an array. It has no `max` if an `overwrite` may shorten it. */
export function lengthsOf({ checks = [] }: Definition): { min: number; max: number } {
  let [min, max] = [0, Infinity];
  for (const check of checks) {
    const own = (check as $ZodChecks)._zod.def;
    if (own.check === 'min_length') min = Math.max(min, own.minimum);
    if (own.check === 'max_length') max = Math.min(max, own.maximum);
    if (own.check === 'length_equals') min = max = own.length;
  }
  const mayShrink = checks.some((check) => check._zod.def.check === 'overwrite');
  return { min, max: mayShrink ? Infinity : max };
}

/** Returns the schemas of a union or an intersection that `value` will be validated against. */
export function optionsOf(definition: Definition, value?: unknown): readonly $ZodType[] {
  if (definition.type === 'intersection') return [definition.left, definition.right];
  if (definition.type !== 'union') return [];
  const field = discriminatorOf(definition);
  if (field === undefined || !isRecord(value)) return definition.options;
  const chosen = definition.options.filter((option) =>
    shapesOf(expectationOf(option).definition).some((shape) => isOfType(shape, field, toText(value[field]))),
  );
  return chosen.length > 0 ? chosen : definition.options;
}

/**
 * Returns the types of the property `name` in a value of any of `types` or, without a name, the types of its rows. The
 * result is empty where any content is allowed, and undefined for a property that is not declared.
 */
export function innerTypesOf(types: readonly $ZodType[], name?: string): $ZodType[] | undefined {
  const found: $ZodType[] = [];
  let isClosed = false;
  for (const { definition, isTransformed } of types.flatMap(alternativesOf)) {
    if (['any', 'unknown', 'custom'].includes(definition.type)) return [];
    if (name === undefined) {
      if (definition.type === 'array') found.push(definition.element);
    } else if (definition.type === 'record') found.push(definition.valueType);
    else if (definition.type === 'object') {
      const own = Object.hasOwn(definition.shape, name) ? definition.shape[name] : definition.catchall;
      if (own && own._zod.def.type !== 'never') found.push(own);
      else if (!isTransformed) isClosed = true;
    }
  }
  return found.length === 0 && isClosed ? undefined : [...new Set(found)];
}

function alternativesOf(type: $ZodType): Expectation[] {
  const expectation = expectationOf(type);
  const options = optionsOf(expectation.definition);
  return options.length > 0 ? options.flatMap(alternativesOf) : [expectation];
}

export type Shape = Readonly<Record<string, $ZodType>>;

/** Returns the shape of each object that `definition` allows: several for a union, and none for a plain value. */
export function shapesOf(definition: Definition): Shape[] {
  const of = (schema: $ZodType) => shapesOf(expectationOf(schema).definition);
  if (definition.type === 'object') return [definition.shape];
  if (definition.type === 'union') return definition.options.flatMap(of);
  if (definition.type !== 'intersection') return [];
  return of(definition.left).flatMap((left) => of(definition.right).map((right) => ({ ...left, ...right })));
}

/** Returns the values that a literal or an enum allows. */
export function choicesOf(definition: Definition): unknown[] {
  if (definition.type === 'literal') return definition.values;
  if (definition.type === 'enum') return Object.values(definition.entries);
  if (definition.type !== 'union') return [];
  return definition.options.flatMap((option) => choicesOf(expectationOf(option).definition));
}

/** Returns the shape of a row's type. An unknown type gets all fields, so that no entered value is dropped. */
export function shapeOfType(definition: Definition, textOf: (field: string) => string | undefined): Shape {
  const shapes = shapesOf(definition);
  const typeField = discriminatorOf(definition) ?? '';
  const type = textOf(typeField);
  return shapes.find((shape) => isOfType(shape, typeField, type)) ?? mergeShapes(shapes);
}

function isOfType(shape: Shape, field: string, type: string | undefined): boolean {
  const schema = shape[field];
  return !!schema && choicesOf(expectationOf(schema).definition).some((choice) => toText(choice) === type);
}

/** Returns the fields whose metadata names a display field. */
export function lookupsOf(schema: $ZodType): { field: string; displayField: string }[] {
  const displayFieldOf = (type: $ZodType): unknown => {
    const extras = globalRegistry.get(type)?.['x-mv'];
    const { def } = (type as $ZodTypes)._zod;
    const inner = 'innerType' in def ? def.innerType : def.type === 'pipe' ? def.in : undefined;
    return (isRecord(extras) ? extras.displayField : undefined) ?? (inner && displayFieldOf(inner));
  };
  return shapesOf(expectationOf(schema).definition)
    .flatMap((shape) => Object.entries(shape))
    .flatMap(([field, type]) => {
      const displayField = displayFieldOf(type);
      return typeof displayField === 'string' ? { field, displayField } : [];
    });
}

export function mergeShapes(shapes: Shape[]): Shape {
  return shapes.reduce((all, shape) => ({ ...shape, ...all }));
}

function discriminatorOf(definition: Definition): string | undefined {
  return 'discriminator' in definition ? String(definition.discriminator) : undefined;
}
