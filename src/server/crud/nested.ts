/** Enforces a user's rights inside a row's groups and lists. What the user cannot see or write is never lost. */

import type { $ZodType } from 'zod/v4/core';
import type { FieldDefinition } from '../../model/definition.ts';
import { fieldsOf, isEmpty, joinPath, keyFieldsOf, variantIn } from '../../model/fields.ts';
import { isDefaultKey, keyIn } from '../../values/key.ts';
import { type Data, isRecord, ownValue } from '../../values/path.ts';
import type { Restrictions } from '../restrictions.ts';
import { expectationOf, innerTypesOf } from '../schema.ts';
import { pairRows } from './pair-rows.ts';
import { Problem } from './problem.ts';

/** A value's path without indexes, and the types that it may have. Without any type, all its content is declared. */
export interface Place {
  path: string;
  types: readonly $ZodType[];
  /** The `id` of a list's row is its key, even if it is not declared. */
  isRow?: boolean;
}

const rowsAt = ({ path, types }: Place): Place => ({ path, types: innerTypesOf(types) ?? [], isRow: true });

/** Returns undefined for a property that is not declared. */
function fieldAt({ path, types, isRow }: Place, name: string): Place | undefined {
  const inner = innerTypesOf(types, name) ?? (isRow && isDefaultKey(name) ? [] : undefined);
  return inner && { path: joinPath(path, name), types: inner };
}

/** Finds the stored row for each of `written` by its `id`. Returns undefined unless the ids tell the rows apart. */
function inOrderOf(written: readonly unknown[], stored: readonly unknown[]): unknown[] | undefined {
  const idOf = (row: unknown) => keyIn(['id'], row)?.[0];
  const known = stored.filter(isRecord);
  const byId = new Map(known.map((row) => [idOf(row), row]));
  const ids = written.map(idOf).filter((id) => byId.has(id));
  const isClear = !byId.has(undefined) && byId.size === known.length && new Set(ids).size === ids.length;
  return isClear && ids.length > 0 ? written.map((row) => byId.get(idOf(row))) : undefined;
}

export class NestedValues {
  readonly #restrictions: Restrictions;
  readonly #keysOf: (path: string) => readonly string[] | undefined;

  /** `keysOf` gives the key fields that a list has declared. */
  constructor(restrictions: Restrictions, keysOf: (path: string) => readonly string[] | undefined) {
    this.#restrictions = restrictions;
    this.#keysOf = keysOf;
  }

  /** Returns `value` with only the properties that are declared, and not among `hidden`. */
  show(place: Place, value: unknown, hidden = this.#restrictions.hidden): unknown {
    if (Array.isArray(value)) {
      const rows = rowsAt(place);
      return value.map((row) => this.show(rows, row, hidden));
    }
    if (!isRecord(value)) return value;
    const names = Object.keys(value);
    const declared = names.flatMap((name) => {
      const inner = fieldAt(place, name);
      return inner ? [[name, inner] as const] : [];
    });
    // A group that was cleared stays in storage for the sake of its undeclared properties.
    const blank = place.types.map((type) => expectationOf(type).blank).find(Boolean);
    if (blank && declared.length === 0 && names.length > 0) return blank === 'null' ? null : undefined;
    return Object.fromEntries(
      declared
        .filter(([, { path }]) => !hidden.has(path))
        .map(([name, inner]) => [name, this.show(inner, value[name], hidden)]),
    );
  }

  /** Returns `stored` with the rows of each list rearranged, so that each is at the index of its row in `given`. */
  align(place: Place, given: unknown, stored: unknown, at: readonly PropertyKey[]): unknown {
    if (isRecord(given) && isRecord(stored)) {
      const entries = Object.entries(stored).map(([name, value]) => {
        const inner = fieldAt(place, name);
        return [name, inner ? this.align(inner, ownValue(given, name), value, [...at, name]) : value];
      });
      return Object.fromEntries(entries);
    }
    if (!Array.isArray(given) || !Array.isArray(stored) || !stored.some(isRecord)) return stored;
    const rows = rowsAt(place);
    const key = this.#keysOf(place.path) ?? Object.keys(stored.find(isRecord) ?? {}).filter(isDefaultKey);
    const paired = pairRows(given, stored, {
      key: key.some((name) => this.#restrictions.hidden.has(joinPath(place.path, name))) ? [] : key,
      shown: (row) => this.show(rows, row),
      holdsMore: (row) => this.holdsProtected(rows, row, true),
    });
    if (!paired) throw new Problem(422, 'invalid', [{ path: at, message: 'ambiguousRows' }]);
    return paired.map((row, index) => this.align(rows, given[index], row, [...at, index]));
  }

  /** Returns true if `value` holds something that the user may not write or, with `orUndeclared`, cannot know of. */
  holdsProtected(place: Place, value: unknown, orUndeclared = false): boolean {
    if (this.#restrictions.locked.has(place.path)) return !isEmpty(value);
    if (Array.isArray(value)) {
      return value.some((row) => this.holdsProtected(rowsAt(place), row, orUndeclared));
    }
    return Object.entries(isRecord(value) ? value : {}).some(([name, own]) => {
      const inner = fieldAt(place, name);
      return inner ? this.holdsProtected(inner, own, orUndeclared) : orUndeclared;
    });
  }

  /**
   * Merges `given` over the aligned `stored`, except for the fields that the user may not write, and fills in the
   * defaults. Malformed input is left as it is, for validation to refuse.
   */
  merge(part: FieldDefinition, path: string, given: unknown, stored: unknown): unknown {
    const { fields, multiple, nullable, optional, type } = part;
    const value = given === undefined ? (stored === undefined ? part.default : stored) : given;
    if (type === 'list' || multiple) {
      if (!fields || !Array.isArray(value)) return value ?? [];
      const known: unknown[] = Array.isArray(stored) ? stored : [];
      const implied =
        keyFieldsOf(part).length === 0 ? [{ field: 'id', readonly: true, nullable: false }] : [];
      const row: FieldDefinition = { field: '', type: 'group', fields: [...implied, ...fields] };
      return value.map((each: unknown, index) => this.merge(row, path, each, known[index]));
    }
    if (!fields) {
      return value ?? (type === 'boolean' && !nullable ? false : nullable === false ? undefined : null);
    }

    const own = value ?? {};
    if (!isRecord(own)) return value;
    const before = isRecord(stored) ? stored : {};
    const entered = ({ field, readonly }: FieldDefinition) => {
      const isLocked = !!readonly || this.#restrictions.locked.has(joinPath(path, field));
      return isLocked ? undefined : value === null ? null : ownValue(own, field);
    };
    const mergeField = (inner: FieldDefinition) =>
      this.merge(inner, joinPath(path, inner.field), entered(inner), ownValue(before, inner.field));
    // A user who may not write the field that chooses the variant cannot choose another by sending it.
    const chosen = fieldsOf(fields, (union) =>
      [variantIn({ [union.field]: mergeField(union) }, union) ?? []].flat(),
    );
    const entries = chosen.map((inner) => [inner.field, mergeField(inner)] as const);
    const written = Object.fromEntries(entries.filter(([, inner]) => inner !== undefined));
    return optional && isEmpty(value === undefined ? {} : written) ? undefined : written;
  }

  /**
   * Returns the validated value `written`, plus what validation has dropped of the aligned `stored` and the user could
   * not have sent: undeclared properties, and the protected fields of a variant that is no longer chosen.
   */
  restore(place: Place, written: unknown, stored: unknown): unknown {
    if (Array.isArray(written) && Array.isArray(stored)) {
      const isTransformed = place.types.some((type) => expectationOf(type).isTransformed);
      const before = (isTransformed ? inOrderOf(written, stored) : undefined) ?? stored;
      // A transform in the schema may have added or dropped rows.
      if (written.length !== before.length) return written;
      return written.map((row, index) => this.restore(rowsAt(place), row, before[index]));
    }
    const own = written ?? {};
    if (!isRecord(stored) || !isRecord(own)) return written;
    const kept = Object.entries(stored).flatMap(([name, before]): [string, unknown][] => {
      const [inner, now] = [fieldAt(place, name), ownValue(own, name)];
      const isImplied = !!inner && innerTypesOf(place.types, name) === undefined;
      if (!inner || isImplied) return now === undefined ? [[name, before]] : [];
      const isKept = () => this.#restrictions.readonly.has(inner.path) || this.holdsProtected(inner, before);
      if (now === undefined && isKept()) return [[name, before]];
      const restored = this.restore(inner, now, before);
      return restored === now ? [] : [[name, restored]];
    });
    return kept.length > 0 ? ({ ...own, ...Object.fromEntries(kept) } satisfies Data) : written;
  }
}
