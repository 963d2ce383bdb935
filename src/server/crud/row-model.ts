import type { ZodType } from 'zod';
import type { $ZodType } from 'zod/v4/core';
import type { FieldDefinition, FormDefinition, Part } from '../../model/definition.ts';
import { fieldsOf, keyFieldsOf, mapFields } from '../../model/fields.ts';
import { isDefaultKey } from '../../values/key.ts';
import { type Data, ownValue, splitPath } from '../../values/path.ts';
import { definitionOf, isZod, typeOf, withDisplayFields, zodOf } from '../definitions.ts';
import { type Issue, issuesByDefinition, type Wording } from '../issues.ts';
import { type Restrictions, restrictionsOf } from '../restrictions.ts';
import { innerTypesOf, lookupsOf } from '../schema.ts';
import type { CrudOptions } from './options.ts';
import { Formulas } from '../formulas.ts';

/** A display field such as `product.name` declares the whole of `product`. */
const firstStep = (path: string) => splitPath(path)[0] ?? path;

/** Converts any kind of `schema` to zod types, plus the rules that only a definition has. */
export class RowModel {
  /** The fields that can be written. */
  readonly schema: ZodType;
  readonly readonly: Readonly<Record<string, ZodType>>;
  readonly key: string | readonly string[];
  /** This is undefined if the app gave a zod schema. */
  readonly definition: FormDefinition | undefined;
  readonly unique: readonly string[];
  readonly formulas: Formulas | undefined;
  /** The paths, without indexes, of the fields inside a definition's groups and lists. */
  readonly nestedPaths = new Set<string>();
  readonly #fields: readonly FieldDefinition[];
  readonly #listKeys = new Map<string, readonly string[]>();
  readonly #types = new Map<string, readonly $ZodType[]>();
  readonly #parts: readonly Part[];

  constructor({ schema, readonly, key }: Pick<CrudOptions, 'schema' | 'readonly' | 'key'>) {
    const definition = (this.definition = isZod(schema) ? undefined : definitionOf(schema));
    this.formulas = Formulas.of(definition ?? schema);
    const fields = (this.#fields = fieldsOf(definition?.fields ?? []).filter(
      ({ displayOnly }) => !displayOnly,
    ));
    const writable = mapFields(definition?.fields ?? [], (field, path) =>
      field.readonly && path === field.field ? undefined : field,
    );
    // The roles in a zod schema's metadata only shape the page, but its lookups say which texts a key gives away.
    this.#parts = definition?.fields ?? lookupsOf(schema as ZodType);
    mapFields(withDisplayFields(definition?.fields ?? []), (field, path) => {
      if (path !== field.field) this.nestedPaths.add(path);
      if (field.type === 'list' && keyFieldsOf(field).length > 0) {
        this.#listKeys.set(path, keyFieldsOf(field));
      }
      return field;
    });
    const texts = fields
      .flatMap(({ displayField: field, multiple }): FieldDefinition[] => (field ? [{ field, multiple }] : []))
      .filter((text) => !fields.some(({ field }) => field === text.field));
    const shown = [...texts, ...fields.filter((field) => field.readonly)];
    this.schema = isZod(schema) ? schema : zodOf(writable, true);
    this.readonly = {
      ...Object.fromEntries(shown.map((field) => [field.field, typeOf(field)])),
      ...readonly,
    };
    this.key = key ?? definition?.key ?? fields.map(({ field }) => field).find(isDefaultKey) ?? 'id';
    this.unique = fields.flatMap(({ field, unique }) => (unique ? field : []));
  }

  partOf(name: string): FieldDefinition | undefined {
    return this.#fields.find(({ field }) => field === name);
  }

  /** Returns what the definition's roles, and the fields that a grant names, deny to a user. */
  restrictionsFor(
    roles: readonly string[],
    grant: Record<'hidden' | 'readonly', readonly string[]>,
  ): Restrictions {
    const own = restrictionsOf(this.#parts, roles, grant);
    const derived = this.formulas?.hiddenWith(own) ?? [];
    if (derived.length === 0) return own;
    return restrictionsOf(this.#parts, roles, { ...grant, hidden: [...grant.hidden, ...derived] });
  }

  /** Returns the key fields that the list at `path` declares. */
  readonly keysOf = (path: string): readonly string[] | undefined => this.#listKeys.get(path);

  /** Returns the types of what a group or a list declares. Anything else in its stored value is not sent. */
  typesOf(name: string): readonly $ZodType[] {
    let types = this.#types.get(name);
    if (!types) {
      const parts = this.#fields.filter(({ field }) => field === name);
      const own = ownValue(this.readonly, name) as $ZodType | undefined;
      types =
        parts.length > 0
          ? parts.map((part) =>
              typeOf({ ...part, fields: part.fields && withDisplayFields(part.fields, firstStep) }),
            )
          : own
            ? [own]
            : (innerTypesOf([this.schema], name) ?? []);
      this.#types.set(name, types);
    }
    return types;
  }

  /** Returns the errors by the definition's rules, if there is one. */
  issuesOf(row: Data, stored: Data | undefined, wording: Wording): Issue[] {
    const defaults = this.#fields.filter(
      (field) => row[field.field] === undefined && field.default !== undefined,
    );
    const filled = { ...row, ...Object.fromEntries(defaults.map((field) => [field.field, field.default])) };
    return issuesByDefinition(this.definition, filled, wording, stored);
  }
}
