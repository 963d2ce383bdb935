/** Evaluates a definition's conditions for one object: which parts are shown, enabled and required. */

import type { Filter } from '../query/query.ts';
import { predicateOf } from '../query/run.ts';
import { getPath } from '../values/path.ts';
import { type FieldDefinition, isSection, type Part } from './definition.ts';
import { isEmpty, joinPath, kindOfType, leavesOf, variantIn } from './fields.ts';

/** An object, with functions to look up its fields and to test conditions on it. */
export interface Scope {
  /** The path from the root object. */
  path: string;
  data: unknown;
  fieldOf(name: string): FieldDefinition | undefined;
  holds(filter: Filter): boolean;
}

export interface State {
  part: Part;
  scope: Scope;
  isShown: boolean;
  isEnabled: boolean;
  isRequired: boolean;
  /** It is in an optional group that has been left blank. */
  isBlank: boolean;
}

type Inherited = Pick<State, 'isShown' | 'isEnabled' | 'isBlank'>;

const known = new WeakMap<readonly Part[], Map<string, FieldDefinition>>();

/** Descends into sections, groups and the chosen variants, but not into lists. */
export function statesOf(
  parts: readonly Part[],
  data: unknown,
  path = '',
  outer: Inherited = { isShown: true, isEnabled: true, isBlank: false },
): State[] {
  const scope = scopeOf(parts, data, path);
  const visit = (part: Part, around: Inherited): State[] => {
    const isShown = around.isShown && (!part.showIf || scope.holds(part.showIf));
    if (isSection(part)) {
      const state = { ...around, part, scope, isShown, isRequired: false };
      return [state, ...part.fields.flatMap((each) => visit(each, { ...around, isShown }))];
    }
    const isEnabled = around.isEnabled && (!part.enableIf || scope.holds(part.enableIf));
    const isNeeded = !!(part.required ?? part.variants) || (!!part.requireIf && scope.holds(part.requireIf));
    const state = { ...around, part, scope, isShown, isEnabled, isRequired: isNeeded && !around.isBlank };
    const inner = { isShown, isEnabled, isBlank: around.isBlank };
    if (part.type !== 'group') {
      return [state, ...(variantIn(data, part)?.fields ?? []).flatMap((each) => visit(each, inner))];
    }
    const value = getPath(data, part.field);
    inner.isBlank ||= !!part.optional && isEmpty(value);
    return [state, ...statesOf(part.fields ?? [], value, joinPath(path, part.field), inner)];
  };
  return parts.flatMap((part) => visit(part, outer));
}

function scopeOf(parts: readonly Part[], data: unknown, path: string): Scope {
  const fieldOf = (name: string) => {
    if (!known.has(parts)) known.set(parts, new Map(leavesOf(parts).map((field) => [field.field, field])));
    return known.get(parts)?.get(name);
  };
  const kindOf = (name: string) => kindOfType(fieldOf(name)?.type);
  // A form gives blank text as '' and an unchecked checkbox as false. A database may give null for both.
  const readerOf = (name: string) => () => {
    const value = getPath(data, name);
    return kindOf(name) === 'boolean' ? (value ?? false) : isEmpty(value) ? null : value;
  };
  return {
    path,
    data,
    fieldOf,
    holds: (filter) => predicateOf(filter, { kindOf, readerOf, locale: 'en' })(data),
  };
}
