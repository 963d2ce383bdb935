/** Builds the definition that a grid or a form renders, with only the fields that one user may see. */

import { z } from 'zod';
import { type FieldDefinition, type FormDefinition, isSection, type Part } from '../../model/definition.ts';
import { fieldsOf, forRoles, leavesOf, mapFields } from '../../model/fields.ts';
import { conditionsOf, type Filter } from '../../query/query.ts';
import { fillPairsOf } from '../../values/fill-pairs.ts';
import { definitionOf } from '../definitions.ts';
import type { Access } from './access.ts';
import type { Resource } from './resource.ts';

export function servedDefinition(resource: Resource, access: Access, path: string): FormDefinition {
  const { key, model } = resource;
  const { visible, locked } = access;
  const own = (model.definition ?? definitionOf(model.schema)).fields;
  const known = fieldsOf(own).flatMap(({ field, displayField }) => [field, displayField]);
  const declared = fieldsOf(definitionOf(z.object(model.readonly)).fields);
  const others = visible
    .filter((name) => !known.includes(name))
    .flatMap(
      (name) =>
        declared.find(({ field }) => field === name) ??
        (key.includes(name) ? { field: name, type: 'integer', noGrouping: true } : []),
    );
  const parts = [
    ...others.filter(({ field }) => key.includes(field)),
    ...own,
    ...others.filter(({ field }) => !key.includes(field)),
  ];

  const remoteOf = (field: string) =>
    `${path}/$unique/${encodeURIComponent(field)}?value={${field}}${key.map((part) => `&key={${part}}`).join('')}`;
  const fields = mapFields(parts, (field, at): FieldDefinition | undefined => {
    // The handler cannot query nested fields.
    if (at !== field.field) {
      if (access.hides([at])) return undefined;
      const isLocked = access
        .permits(['read', 'update'])
        .some(({ restrictions }) => restrictions.locked.has(at));
      const own = {
        ...field,
        queries: '',
        ...(isLocked && { readonly: true }),
      };
      return forRoles([own], access.read.roles)[0] as FieldDefinition | undefined;
    }
    const { field: name, displayField, remote, unique } = field;
    if (field.displayOnly ? access.hides([name]) : !visible.includes(name)) return undefined;
    return {
      ...field,
      ...(field.multiple && { queries: '' }),
      visibleTo: undefined,
      editableBy: undefined,
      readonly: locked.includes(name) || !resource.writable.includes(name) || undefined,
      displayField: displayField && visible.includes(displayField) ? displayField : undefined,
      remote: remote ?? (unique ? remoteOf(name) : undefined),
    };
  });
  return { version: 1, key, fields: withoutHidden(fields) };
}

/** Drops conditions on hidden fields: they would reveal the name, and only the server can evaluate them. */
function withoutHidden(
  parts: readonly Part[],
  visible = [...fieldsOf(parts), ...leavesOf(parts)].map(({ field }) => field),
): Part[] {
  const name = (field?: string) => (field !== undefined && visible.includes(field) ? field : undefined);
  const texts = fieldsOf(parts).map(({ displayField }) => displayField);
  const fillOf = (fill: string) =>
    fillPairsOf(fill)
      ?.flatMap((pair) => ((name(pair[0]) ?? texts.includes(pair[0])) ? pair.join(':') : []))
      .join(' ') || undefined;
  const kept = (filter?: Filter) =>
    filter && conditionsOf([filter]).every(({ field }) => name(field)) ? filter : undefined;
  return parts.map((part) => {
    const showIf = kept(part.showIf);
    if (isSection(part)) return { ...part, showIf, fields: withoutHidden(part.fields, visible) };
    const enableIf = kept(part.enableIf);
    return {
      ...part,
      fields: part.fields && withoutHidden(part.fields),
      showIf,
      enableIf,
      required: showIf === part.showIf && enableIf === part.enableIf ? part.required : undefined,
      requireIf: kept(part.requireIf),
      fill: part.fill && fillOf(part.fill),
      dependsOn: name(part.dependsOn),
      minField: name(part.minField),
      maxField: name(part.maxField),
      rules: part.rules?.filter(({ other, when }) => name(other) === other && kept(when) === when),
      variants: part.variants?.map((variant) => ({
        ...variant,
        fields: withoutHidden(variant.fields, visible),
      })),
    };
  });
}
