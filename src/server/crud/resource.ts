/** The fields that an app has declared, read from its zod schemas. */

import type { $ZodType } from 'zod/v4/core';
import type { FieldKind, Scalar } from '../../query/query.ts';
import { toDecimal } from '../../values/decimal.ts';
import { toText } from '../../values/field-value.ts';
import { isDate, readStamp } from '../../values/iso-date.ts';
import { exactNumber } from '../../values/number.ts';
import type { Data } from '../../values/path.ts';
import { choicesOf, type Definition, expectationOf, type Shape, shapesOf, shapeOfType } from '../schema.ts';
import type { Field, Table } from '../stores/store.ts';
import type { CrudOptions } from './options.ts';

export class Resource implements Table {
  readonly key: readonly string[];
  readonly fields = new Map<string, Field>();
  readonly writable: readonly string[];
  readonly searched: readonly string[];
  readonly #definition: Definition;

  constructor({
    schema,
    readonly = {},
    key = 'id',
    display,
    search,
  }: Pick<CrudOptions, 'schema' | 'readonly' | 'key' | 'display' | 'search'>) {
    const isZod = typeof schema === 'object' && '_zod' in schema;
    const shapes = isZod ? shapesOf(expectationOf(schema).definition) : [];
    if (shapes.length === 0) {
      throw new TypeError('schema must be a zod 4 object, or a discriminated union of them.');
    }
    this.#definition = expectationOf(schema).definition;
    this.key = [key].flat();
    this.writable = [...new Set(shapes.flatMap(Object.keys))];

    if (typeof key === 'string') this.fields.set(key, { kind: 'number', isNullable: false });
    for (const [field, type] of [...shapes, readonly].flatMap((shape) => Object.entries<$ZodType>(shape))) {
      const isAbsent = !(field in readonly) && shapes.some((shape) => !(field in shape));
      const isNullable =
        !this.key.includes(field) && (isAbsent || takesNull(type) || !!this.fields.get(field)?.isNullable);
      const { definition } = expectationOf(type);
      const kind = kindOf(field, definition);
      const isInstant = kind === 'datetime' && !('local' in definition && definition.local);
      this.fields.set(field, { kind, isNullable, isInstant });
    }
    const both = this.writable.find((field) => field in readonly);
    if (both) throw new TypeError(`"${both}" is in both schema and readonly.`);

    const texts = [...this.fields].flatMap(([field, { kind }]) => (kind === 'text' ? field : []));
    this.searched = search ?? texts;
    this.require('key', this.key);
    const other = [...this.searched, ...(display ? [display] : [])].find((field) => !texts.includes(field));
    if (other) {
      throw new TypeError(`search and display take declared fields that hold text, and "${other}" is none.`);
    }
  }

  /** A misspelt name in a grant would otherwise protect nothing. */
  require(option: string, fields: readonly string[]): void {
    const unknown = fields.find((field) => !this.fields.has(field));
    if (unknown) {
      throw new TypeError(`${option} names "${unknown}", which is in neither schema nor readonly.`);
    }
  }

  /** The writable fields of the row's type. */
  shapeOf(row: Data): Shape {
    return shapeOfType(this.#definition, (field) => toText(row[field]));
  }

  /** `given` as a value of the field's kind, or nothing if it is none. */
  scalarOf(field: string, given: unknown): Scalar | undefined {
    if (given === null) return null;
    const text = typeof given === 'object' ? undefined : toText(given);
    if (text === undefined || /[\0\p{Cs}]/u.test(text)) return undefined;
    switch (this.fields.get(field)?.kind) {
      case 'number':
        return exactNumber(text) ?? toDecimal(text);
      case 'boolean':
        return /^(true|false)$/.test(text) ? text === 'true' : undefined;
      case 'date':
        return isDate(text) ? text : undefined;
      case 'datetime':
        return (
          readStamp(text) &&
          (readStamp(text)?.offset && !text.endsWith('Z') ? new Date(text).toISOString() : text)
        );
      default:
        return text;
    }
  }
}

/** A default fills the column, so it is never null. */
function takesNull(type: $ZodType): boolean {
  const { blank } = expectationOf(type);
  return blank === 'null' || type._zod.optout === 'optional';
}

function kindOf(field: string, definition: Definition): FieldKind {
  const [choice] = choicesOf(definition);
  const type = choice === undefined ? definition.type : typeof choice;
  const format = 'format' in definition ? definition.format : undefined;
  if (type === 'number' || type === 'bigint') return 'number';
  if (type === 'date' || format === 'datetime') return 'datetime';
  if (type === 'string') return format === 'date' ? format : 'text';
  if (type === 'boolean') return type;
  throw new TypeError(`The field "${field}" must be a string, a number, a boolean, a date or an enum.`);
}
