/** Applies a definition on the server. zod converts the posted text, and the same validation runs as in the page. */

import { z, type ZodType } from 'zod';
import { type FieldDefinition, type FormDefinition, isSection, type Part } from '../model/definition.ts';
import { fieldsOf, forRoles, keyFieldsOf, kindOfType, mapFields } from '../model/fields.ts';
import { fromJsonSchema } from '../model/from-json-schema.ts';
import { fromXml } from '../model/from-xml.ts';
import { readModel } from '../model/model.ts';
import { isObject } from '../values/path.ts';
import type { ListOptions } from './classify.ts';
import { restrictionsOf } from './restrictions.ts';
import { checkFormulas } from '../model/formulas.ts';

export function isZod(source: unknown): source is ZodType {
  return isObject(source) && '_zod' in source;
}

export function definitionOf(source: unknown): FormDefinition {
  return readModel(source, { fromXml, fromJsonSchema, checkFormulas }).definition;
}

/** Drops the fields that these roles may not write. Keys stay, because they identify the record and its rows. */
export function writableOf(definition: FormDefinition, roles: readonly string[]): FormDefinition {
  const keys = new Set(keyFieldsOf(definition));
  const { locked } = restrictionsOf(definition.fields, roles);
  const fields = mapFields(forRoles(definition.fields, roles), (field, path) => {
    for (const key of field.type === 'list' ? keyFieldsOf(field) : []) keys.add(`${path}.${key}`);
    const isLocked = field.formula === undefined ? locked.has(path) : !!field.displayOnly;
    return (field.readonly || isLocked) && !keys.has(path) ? undefined : field;
  });
  return { ...definition, fields };
}

/** Adds each lookup's display field. It is not data, but a form that is rendered again must show it. */
export function withDisplayFields(
  parts: readonly Part[],
  nameOf = (path: string) => path,
  known = fieldsOf(parts),
): Part[] {
  return parts.flatMap((part): Part[] => {
    if (isSection(part)) return [{ ...part, fields: withDisplayFields(part.fields, nameOf, known) }];
    const { displayField, fields, variants } = part;
    const text = displayField && nameOf(displayField);
    const own = {
      ...part,
      fields: fields && withDisplayFields(fields, nameOf),
      variants: variants?.map((variant) => ({
        ...variant,
        fields: withDisplayFields(variant.fields, nameOf, known),
      })),
    };
    return text && !known.some(({ field }) => field === text)
      ? [own, { field: text, multiple: part.multiple }]
      : [own];
  });
}

export function listKeysOf(parts: readonly Part[]): Record<string, ListOptions> {
  const lists: Record<string, ListOptions> = {};
  mapFields(parts, (field, path) => {
    if (field.key) lists[path] = { keyField: field.key };
    return field;
  });
  return lists;
}

/** `usesDefaults` is off for posts: a form posts its own defaults, and a default must not replace a cleared value. */
export function zodOf(parts: readonly Part[], usesDefaults = false, impliesKey = false): ZodType {
  const shapeOf = (some: readonly Part[], isActive: boolean): [string, ZodType][] =>
    some.flatMap((part) => {
      const isShown = isActive && !part.showIf;
      if (isSection(part)) return shapeOf(part.fields, isShown);
      if (part.displayOnly) return [];
      const others =
        part === union ? [] : (part.variants ?? []).flatMap(({ fields }) => shapeOf(fields, false));
      return [[part.field, typeOf(part, isShown && !part.enableIf, usesDefaults)], ...others];
    });
  const union = fieldsOf(parts).find(({ variants }) => variants?.length);
  // The page uses a row's `id` as its key, even if it is not declared.
  const key = impliesKey && { id: z.union([z.int(), z.string()]).optional() };
  const shared = { ...key, ...Object.fromEntries(shapeOf(parts, true)) };
  const [first, ...others] = (union?.variants ?? []).map(({ value, fields }) =>
    z.object({
      ...shared,
      ...Object.fromEntries(shapeOf(fields, true)),
      [union?.field ?? '']: z.literal(value),
    }),
  );
  return union && first ? z.discriminatedUnion(union.field, [first, ...others]) : z.object(shared);
}

/** `isActive` means that no condition can hide or disable the field. */
export function typeOf(
  field: Omit<FieldDefinition, 'field'>,
  isActive = true,
  usesDefaults = false,
): ZodType {
  const { type, fields = [], item } = field;
  const listOf = (row: ZodType) =>
    field.max === undefined || field.readonly ? z.array(row) : z.array(row).max(Number(field.max));
  if (type === 'list') {
    return listOf(item ? typeOf(item) : zodOf(fields, false, keyFieldsOf(field).length === 0));
  }
  if (type === 'group') return field.optional || !isActive ? zodOf(fields).optional() : zodOf(fields);
  const plain = {
    text: z.string,
    number: () => (field.dataType === 'bigint' ? z.bigint() : z.number()),
    boolean: z.boolean,
    date: () => z.stringFormat('date', () => true),
    datetime: () => z.stringFormat('datetime', () => true, { local: !field.withOffset } as object),
  }[kindOfType(type)]() as ZodType;
  if (field.multiple) return listOf(plain);

  const mayBeAbsent = !usesDefaults && field.keeps?.includes('absent');
  const isNeverBlank =
    isActive &&
    !mayBeAbsent &&
    !field.readonly &&
    (field.required ?? (type === 'boolean' || field.default === ''));
  const blanked =
    isNeverBlank && !field.nullable ? plain : field.nullable === false ? plain.optional() : plain.nullable();
  return usesDefaults && field.default !== undefined ? blanked.default(field.default) : blanked;
}
