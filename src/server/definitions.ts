/** Applies a definition on the server. zod converts the posted text, and the same validation runs as in the page. */

import { z, type ZodType } from 'zod';
import { type FieldDefinition, type FormDefinition, isSection, type Part } from '../model/definition.ts';
import { fieldsOf, forRoles, keyFieldsOf, kindOfType, mapFields } from '../model/fields.ts';
import { fromJsonSchema } from '../model/from-json-schema.ts';
import { fromXml } from '../model/from-xml.ts';
import { modelMessages } from '../model/messages.ts';
import { readModel } from '../model/model.ts';
import { validate } from '../model/validate.ts';
import { fillMessage, type Message } from '../values/message.ts';
import { exactNumber } from '../values/number.ts';
import { isObject, splitPath } from '../values/path.ts';
import type { ListOptions } from './classify.ts';

export interface Issue {
  path: readonly PropertyKey[];
  message: string;
}

export function isZod(source: unknown): source is ZodType {
  return isObject(source) && '_zod' in source;
}

export function definitionOf(source: unknown): FormDefinition {
  return readModel(source, { fromXml, fromJsonSchema }).definition;
}

/** Drops the fields that these roles may not write. Keys stay, because they identify the record and its rows. */
export function writableOf(definition: FormDefinition, roles: readonly string[]): FormDefinition {
  const keys = new Set(keyFieldsOf(definition));
  const fields = mapFields(forRoles(definition.fields, roles), (field, path) => {
    for (const key of field.type === 'list' ? keyFieldsOf(field) : []) keys.add(`${path}.${key}`);
    return field.readonly && !keys.has(path) ? undefined : field;
  });
  return { ...definition, fields };
}

/** Adds each lookup's display field. It is not data, but a form that is rendered again must show it. */
export function withDisplayFields(parts: readonly Part[], known = fieldsOf(parts)): Part[] {
  return parts.flatMap((part): Part[] => {
    if (isSection(part)) return [{ ...part, fields: withDisplayFields(part.fields, known) }];
    const { displayField: text, fields, variants } = part;
    const own = {
      ...part,
      fields: fields && withDisplayFields(fields),
      variants: variants?.map((variant) => ({
        ...variant,
        fields: withDisplayFields(variant.fields, known),
      })),
    };
    return text && !known.some(({ field }) => field === text) ? [own, { field: text }] : [own];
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
  if (type === 'list') {
    return z.array(item ? typeOf(item) : zodOf(fields, false, keyFieldsOf(field).length === 0));
  }
  if (type === 'group') return field.optional || !isActive ? zodOf(fields).optional() : zodOf(fields);
  const plain = {
    text: z.string,
    number: () => (field.dataType === 'bigint' ? z.bigint() : z.number({ error: tooManyDigits })),
    boolean: z.boolean,
    date: () => z.stringFormat('date', () => true),
    datetime: () => z.stringFormat('datetime', () => true, { local: !field.withOffset } as object),
  }[kindOfType(type)]() as ZodType;
  if (field.multiple) return z.array(plain);

  const isNeverBlank =
    isActive && !field.readonly && (field.required ?? (type === 'boolean' || field.default === ''));
  const blanked =
    isNeverBlank && !field.nullable ? plain : field.nullable === false ? plain.optional() : plain.nullable();
  return usesDefaults && field.default !== undefined ? blanked.default(field.default) : blanked;
}

/** Text that is not a number at all gets its error from the definition instead. */
function tooManyDigits({ input }: { input?: unknown }): string | undefined {
  const isLong = typeof input === 'string' && exactNumber(input) === undefined;
  return isLong ? fillMessage(modelMessages.tooManyDigits, { count: 15 }, 'en') : undefined;
}

/** Returns the definition's errors, plus zod's errors for the other fields. */
export function issuesOf(
  { error }: { error?: { issues: readonly Issue[] } | undefined },
  definition: FormDefinition | undefined,
  data: unknown,
): Issue[] {
  const messages: Record<string, Message | undefined> = modelMessages;
  const errors = validate(definition?.fields ?? [], data, { locale: 'en', checksHidden: true });
  const own = errors.map(({ path, error: key, values = {} }) => ({
    path: splitPath(path),
    message: fillMessage(messages[key] ?? key, values, 'en'),
  }));
  const paths = new Set(errors.map(({ path }) => path));
  return [...own, ...(error?.issues ?? []).filter(({ path }) => !paths.has(path.join('.')))];
}
