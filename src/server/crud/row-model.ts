import type { ZodType } from 'zod';
import type { FieldDefinition, FormDefinition } from '../../model/definition.ts';
import { fieldsOf, forRoles, hiddenFrom, mapFields } from '../../model/fields.ts';
import { isDefaultKey } from '../../values/key.ts';
import type { Data } from '../../values/path.ts';
import { definitionOf, issuesOf, isZod, typeOf, zodOf, type Issue } from '../definitions.ts';
import type { CrudOptions } from './options.ts';

/** Converts any kind of `schema` to zod types, plus the rules that only a definition has. */
export class RowModel {
  /** The fields that can be written. */
  readonly schema: ZodType;
  readonly readonly: Readonly<Record<string, ZodType>>;
  readonly key: string | readonly string[];
  /** This is undefined if the app gave a zod schema. */
  readonly definition: FormDefinition | undefined;
  readonly unique: readonly string[];
  readonly #fields: readonly FieldDefinition[];

  constructor({ schema, readonly, key }: Pick<CrudOptions, 'schema' | 'readonly' | 'key'>) {
    const definition = (this.definition = isZod(schema) ? undefined : definitionOf(schema));
    const fields = (this.#fields = fieldsOf(definition?.fields ?? []));
    const writable = mapFields(definition?.fields ?? [], (field, path) =>
      field.readonly && path === field.field ? undefined : field,
    );
    const texts = fields
      .flatMap(({ displayField }) => displayField ?? [])
      .filter((name) => !fields.some(({ field }) => field === name))
      .map((field): FieldDefinition => ({ field }));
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

  /** Returns the fields that the definition hides from, or makes read-only for, a user with these roles. */
  deniedTo(roles: readonly string[]): Record<'hidden' | 'readonly', string[]> {
    const parts = this.definition?.fields ?? [];
    const own = fieldsOf(forRoles(parts, roles));
    return {
      hidden: hiddenFrom(parts, roles),
      readonly: own.flatMap(({ field, readonly }) => (readonly ? field : [])),
    };
  }

  issuesOf(parsed: Parameters<typeof issuesOf>[0], row: Data): Issue[] {
    const defaults = this.#fields.filter(
      (field) => row[field.field] === undefined && field.default !== undefined,
    );
    const filled = { ...row, ...Object.fromEntries(defaults.map((field) => [field.field, field.default])) };
    return issuesOf(parsed, this.definition, filled);
  }
}
