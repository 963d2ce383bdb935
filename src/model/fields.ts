/** Finding one's way among a definition's fields. */

import type { FieldKind } from '../query/query.ts';
import { toText } from '../values/field-value.ts';
import { isDefaultKey } from '../values/key.ts';
import { getPath, isObject, splitPath, withPath } from '../values/path.ts';
import { textBoxTypes } from '../values/registry.ts';
import {
  isSection,
  type FieldDefinition,
  type FieldSettings,
  type Part,
  type Variant,
} from './definition.ts';

export const joinPath = (...steps: (string | number)[]) => steps.filter((step) => step !== '').join('.');

/** The fields of one object, out of their sections. By default with those of all its variants. */
export function fieldsOf(
  parts: readonly Part[],
  choose = (field: FieldDefinition): readonly Variant[] => field.variants ?? [],
): FieldDefinition[] {
  return parts.flatMap((part) =>
    isSection(part)
      ? fieldsOf(part.fields, choose)
      : [part, ...choose(part).flatMap(({ fields }) => fieldsOf(fields, choose))],
  );
}

/** The same with groups dissolved too, each field under its whole path. Lists stay whole. */
export function leavesOf(parts: readonly Part[], choose?: Parameters<typeof fieldsOf>[1]): FieldDefinition[] {
  return fieldsOf(parts, choose).flatMap((field) =>
    field.type === 'group'
      ? leavesOf(field.fields ?? [], choose).map((leaf) => inGroup(leaf, field))
      : asConnection(field),
  );
}

export function inGroup(field: FieldDefinition, group: Omit<FieldSettings, 'type'>): FieldDefinition {
  return {
    ...field,
    field: joinPath(group.field, field.field),
    label: labelOf(field),
    displayField: field.displayField && joinPath(group.field, field.displayField),
    readonly: field.readonly ?? group.readonly,
    hidden: field.hidden ?? group.hidden,
    detailOnly: field.detailOnly ?? group.detailOnly,
  };
}

/** A field with variants offers them as its items. */
export function asConnection(field: FieldDefinition): FieldDefinition {
  const items = field.variants?.map((variant) => ({ value: variant.value, display: nameOfVariant(variant) }));
  return items ? { ...field, items, required: true } : field;
}

export function nameOfVariant({ label, value }: Variant): string {
  return label ?? labelOf({ field: toText(value) });
}

export function variantIn(data: unknown, { field, variants }: FieldDefinition): Variant | undefined {
  return variants?.find(({ value }) => toText(value) === toText(getPath(data, field)));
}

export function keyFieldsOf({
  key,
  fields = [],
}: Pick<FieldDefinition, 'key' | 'fields'>): readonly string[] {
  return key ?? fieldsOf(fields).flatMap(({ field }) => (isDefaultKey(field) ? field : []));
}

export function labelOf({ field, label }: Pick<FieldSettings, 'field' | 'label'>): string {
  if (label !== undefined) return label;
  const words = splitPath(field)
    .join(' ')
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .replace(/[_-]+/g, ' ')
    .toLowerCase();
  return words.charAt(0).toUpperCase() + words.slice(1);
}

export function kindOfType(type = 'text'): FieldKind {
  if (type === 'boolean' || type === 'date' || type === 'datetime') return type;
  return textBoxTypes.get(type)?.kind === 'number' ? 'number' : 'text';
}

export function isEmpty(value: unknown): boolean {
  if (isObject(value) && !(value instanceof Date)) return Object.values(value).every(isEmpty);
  return value === undefined || value === null || value === '' || value === false;
}

/** `data` with a default wherever it has no value. A union starts as its first variant. */
export function withDefaults(parts: readonly Part[], data: unknown = {}): unknown {
  return parts.reduce((all, part) => {
    if (isSection(part)) return withDefaults(part.fields, all);
    const given = getPath(all, part.field);
    // What the user cannot write is the server's to fill in.
    let value = given === undefined && !part.readonly ? (part.default ?? part.variants?.[0]?.value) : given;
    if (part.type === 'group' && (value || !part.optional)) {
      value = withDefaults(part.fields ?? [], value ?? {});
    }
    const filled = value === undefined ? all : withPath(all, part.field, value);
    return withDefaults(variantIn(filled, part)?.fields ?? [], filled);
  }, data);
}

/** The parts with each field replaced by what `change` makes of it, at any depth. `path` has no indexes. */
export function mapFields(
  parts: readonly Part[],
  change: (field: FieldDefinition, path: string) => FieldDefinition | undefined,
  base = '',
): Part[] {
  return parts.flatMap((part): Part | [] => {
    if (isSection(part)) {
      const fields = mapFields(part.fields, change, base);
      return fields.length > 0 ? { ...part, fields } : [];
    }
    const path = joinPath(base, part.field);
    const field = change(part, path);
    if (!field) return [];
    const variants = field.variants?.map((each) => ({
      ...each,
      fields: mapFields(each.fields, change, base),
    }));
    const fields = field.fields && mapFields(field.fields, change, path);
    return { ...field, ...(variants && { variants }), ...(fields && { fields }) };
  });
}

/** The names in one object that do not exist for a user with these roles. A key's display text goes with it. */
export function hiddenFrom(parts: readonly Part[], roles: readonly string[]): string[] {
  const own = new Set(fieldsOf(forRoles(parts, roles)).map(({ field }) => field));
  return fieldsOf(parts).flatMap(({ field, displayField }) =>
    own.has(field) ? [] : [field, displayField ?? field],
  );
}

/** The parts as a user with these roles has them. */
export function forRoles(parts: readonly Part[], roles: readonly string[]): Part[] {
  const lacks = (needed?: readonly string[]) => !!needed && !needed.some((role) => roles.includes(role));
  return mapFields(parts, ({ visibleTo, editableBy, ...field }) => {
    if (lacks(visibleTo)) return undefined;
    return lacks(editableBy) ? { ...field, readonly: true } : field;
  });
}
