/** Reads what a zod schema expects, from the definitions that zod exposes to libraries. */

import type { $ZodType, $ZodTypes } from 'zod/v4/core';
import { toText } from '../values/field-value.ts';

export type Definition = $ZodTypes['_zod']['def'];

export interface Expectation {
  definition: Definition;
  /** What a blank field stands for, if the schema allows one. */
  blank?: 'null' | 'undefined';
}

/** Unwraps the schema types that do not change how a value is posted. */
export function expectationOf(schema: $ZodType, blank?: Expectation['blank']): Expectation {
  const definition = (schema as $ZodTypes)._zod.def;
  switch (definition.type) {
    case 'nullable':
      return expectationOf(definition.innerType, 'null');
    case 'optional':
    case 'default':
    case 'prefault':
      return expectationOf(definition.innerType, blank ?? 'undefined');
    case 'nonoptional':
    case 'readonly':
    case 'catch':
      return expectationOf(definition.innerType, blank);
    case 'lazy':
      return expectationOf(definition.getter(), blank);
    case 'pipe':
      // z.preprocess starts with a transform, which says nothing about the shape.
      return expectationOf(
        definition.in._zod.def.type === 'transform' ? definition.out : definition.in,
        blank,
      );
    default:
      return { definition, blank };
  }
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
  const isOfType = ({ [typeField]: schema }: Shape) =>
    schema && choicesOf(expectationOf(schema).definition).some((choice) => toText(choice) === type);
  return shapes.find(isOfType) ?? mergeShapes(shapes);
}

export function mergeShapes(shapes: Shape[]): Shape {
  return shapes.reduce((all, shape) => ({ ...shape, ...all }));
}

function discriminatorOf(definition: Definition): string | undefined {
  return 'discriminator' in definition ? String(definition.discriminator) : undefined;
}
