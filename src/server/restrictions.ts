/** Works out which fields one user may not see or write. */

import type { Part } from '../model/definition.ts';
import { fieldsOf, joinPath, lacksRole, mapFields } from '../model/fields.ts';

/** Fields by their path without indexes, such as `lines.cost`. */
export interface Restrictions {
  hidden: ReadonlySet<string>;
  /** The fields that this user cannot write, though others can. They include the hidden ones. */
  locked: ReadonlySet<string>;
  /** The fields that no user can write. */
  readonly: ReadonlySet<string>;
}

/**
 * Combines the roles of a definition with the fields that a grant names. A lookup's display field is hidden with its
 * key. Where two variants have a field of the same name, the stricter one decides.
 */
export function restrictionsOf(
  parts: readonly Part[],
  roles: readonly string[],
  grant: Partial<Record<'hidden' | 'readonly', readonly string[]>> = {},
): Restrictions {
  const [hidden, locked, readonly] = [new Set(grant.hidden), new Set(grant.readonly), new Set<string>()];
  const displays: [key: string, text: string][] = [];
  mapFields(parts, (field, path) => {
    const beside = (name: string) => joinPath(path.slice(0, -field.field.length - 1), name);
    const { visibleTo, editableBy, displayField } = field;
    if (lacksRole(visibleTo, roles)) for (const each of fieldsOf([field])) hidden.add(beside(each.field));
    if (lacksRole(editableBy, roles)) locked.add(path);
    if (field.readonly) readonly.add(path);
    if (displayField) displays.push([path, beside(displayField)]);
    return field;
  });
  // A display field may be a lookup itself. The loop also visits what it adds to the set.
  for (const path of hidden) for (const [key, text] of displays) if (key === path) hidden.add(text);
  return { hidden, locked: new Set([...locked, ...hidden]), readonly };
}

/** Returns true if an error's path, which may have indexes, leads to or through a hidden field. */
export function isHidden({ hidden }: Restrictions, path: readonly PropertyKey[]): boolean {
  let named = '';
  return path.some((step) => {
    const whole = joinPath(named, String(step));
    if (!/^\d+$/.test(String(step))) named = whole;
    return hidden.has(whole);
  });
}
