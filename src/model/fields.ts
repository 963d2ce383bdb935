/** Functions that walk and transform a definition's fields. */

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

/** Returns the fields of one object, with sections flattened. By default it includes the fields of all variants. */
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

/** Like `fieldsOf`, but also flattens groups, and names each field by its full path. Lists are not flattened. */
export function leavesOf(parts: readonly Part[], choose?: Parameters<typeof fieldsOf>[1]): FieldDefinition[] {
  return fieldsOf(parts, choose).flatMap((field) =>
    field.type === 'group'
      ? leavesOf(field.fields ?? [], choose).map((leaf) => inGroup(leaf, field))
      : asConnection(field),
  );
}

export function inGroup(field: FieldDefinition, group: Omit<FieldDefinition, 'type'>): FieldDefinition {
  return {
    ...field,
    field: joinPath(group.field, field.field),
    label: labelOf(field),
    displayField: field.displayField && joinPath(group.field, field.displayField),
    readonly: field.readonly ?? group.readonly,
    hidden: field.hidden ?? group.hidden,
    optional: field.optional ?? group.optional,
    detailOnly: field.detailOnly ?? group.detailOnly,
  };
}

/** Turns a field with variants into a lookup whose items are the variants. */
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
  if (isObject(value) && !(value instanceof Date || value instanceof File)) {
    return Object.values(value).every(isEmpty);
  }
  return value === undefined || value === null || value === '' || value === false;
}

/** Returns `data` with a default for each missing value. A union starts as its first variant. */
export function withDefaults(parts: readonly Part[], data: unknown = {}): unknown {
  return parts.reduce((all, part) => {
    if (isSection(part)) return withDefaults(part.fields, all);
    const given = getPath(all, part.field);
    // The server fills in the fields that the user cannot write.
    let value = given === undefined && !part.readonly ? (part.default ?? part.variants?.[0]?.value) : given;
    if (part.type === 'group' && (value || !part.optional)) {
      value = withDefaults(part.fields ?? [], value ?? {});
    }
    const filled = value === undefined ? all : withPath(all, part.field, value);
    return withDefaults(variantIn(filled, part)?.fields ?? [], filled);
  }, data);
}

/** Maps each field through `change`, at any depth, and drops it if that returns undefined. `path` has no indexes. */
export function mapFields(
  parts: readonly Part[],
  change: (field: FieldDefinition, path: string) => FieldDefinition | undefined,
  base = '',
): Part[] {
  return parts.flatMap((part): Part | [] => {
    if (isSection(part)) {
      const fields = mapFields(part.fields, change, base);
      return fields.length > 0 || part.text ? { ...part, fields } : [];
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

export function hasFormulas(parts: readonly Part[] = []): boolean {
  return fieldsOf(parts).some(({ fields, formula }) => formula !== undefined || hasFormulas(fields));
}

export function lacksRole(needed: readonly string[] | undefined, roles: readonly string[]): boolean {
  return !!needed && !needed.some((role) => roles.includes(role));
}

/** Removes the fields that these roles may not see, and marks those that they may not edit as read-only. */
export function forRoles(parts: readonly Part[], roles: readonly string[]): Part[] {
  return mapFields(parts, ({ visibleTo, editableBy, ...field }) => {
    if (lacksRole(visibleTo, roles)) return undefined;
    return lacksRole(editableBy, roles) ? { ...field, readonly: true } : field;
  });
}
