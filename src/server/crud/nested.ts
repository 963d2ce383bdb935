/** Enforces roles on the fields inside a row's groups and lists. A grant only covers top-level fields. */

import type { FieldDefinition } from '../../model/definition.ts';
import { fieldsOf, forRoles, hiddenFrom, isEmpty, keyFieldsOf, variantIn } from '../../model/fields.ts';
import { keyText } from '../../values/key-text.ts';
import { type Data, isObject } from '../../values/path.ts';

const isRecord = (value: unknown): value is Data => isObject(value) && !Array.isArray(value);

/** Returns `value` without the fields that a user with these roles may not see. */
export function redact(roles: readonly string[], { fields }: FieldDefinition, value: unknown): unknown {
  if (!fields) return value;
  const [all, names] = [fieldsOf(fields), hiddenFrom(fields, roles)];
  const show = (row: unknown) => {
    if (!isRecord(row)) return row;
    const entries = Object.entries(row).filter(([name]) => !names.includes(name));
    return Object.fromEntries(
      entries.map(([name, inner]) => [
        name,
        redact(roles, all.find(({ field }) => field === name) ?? { field: name }, inner),
      ]),
    );
  };
  return Array.isArray(value) ? value.map(show) : show(value);
}

/** Merges `given` over `stored`, except for fields that these roles may not write. Malformed input is left as it is. */
export function mergeWritable(
  roles: readonly string[],
  part: FieldDefinition,
  given: unknown,
  stored: unknown,
): unknown {
  const { fields, multiple, nullable, optional, type } = part;
  const value = given === undefined ? (stored === undefined ? part.default : stored) : given;
  if (type === 'list' || multiple) {
    if (!fields || !Array.isArray(value)) return value ?? [];
    const declared = keyFieldsOf(part);
    const isImplied =
      declared.length === 0 && Array.isArray(stored) && stored.some((row) => isRecord(row) && 'id' in row);
    const key = isImplied ? ['id'] : declared;
    const all = isImplied ? [{ field: 'id', readonly: true, nullable: false }, ...fields] : fields;
    // Rows without a key are matched by their index.
    const idOf = (row: unknown, index: number) =>
      key.length > 0 && isRecord(row) ? keyText(key.map((name) => row[name])) : index;
    const known = new Map(
      (Array.isArray(stored) ? stored : []).map((row: unknown, index) => [idOf(row, index), row]),
    );
    return value.map((row: unknown, index) => {
      const earlier = known.get(idOf(row, index));
      known.delete(idOf(row, index));
      return mergeWritable(roles, { field: '', type: 'group', fields: all }, row, earlier);
    });
  }
  if (!fields) {
    return value ?? (type === 'boolean' && !nullable ? false : nullable === false ? undefined : null);
  }

  const own = value ?? {};
  if (!isRecord(own)) return value;
  const before = isRecord(stored) ? stored : {};
  const allowed = fieldsOf(forRoles(fields, roles)).flatMap(({ field, readonly }) => (readonly ? [] : field));
  const chosen = fieldsOf(fields, (union) => [variantIn({ ...before, ...own }, union) ?? []].flat());
  const entries = chosen.map((inner) => {
    const { field } = inner;
    const entered = !allowed.includes(field) ? undefined : value === null ? null : own[field];
    return [field, mergeWritable(roles, inner, entered, before[field])] as const;
  });
  const written = Object.fromEntries(entries.filter(([, inner]) => inner !== undefined));
  return optional && isEmpty(value === undefined ? {} : written) ? undefined : written;
}

/** Databases cannot store a null character or half a surrogate pair. */
export function isStorable(value: unknown, depth: number): boolean {
  if (typeof value === 'string') return !/[\0\p{Cs}]/u.test(value);
  return (
    !isObject(value) || (depth > 0 && Object.values(value).every((inner) => isStorable(inner, depth - 1)))
  );
}
