/** The fields that an app has declared in its schema. */

import type { $ZodType } from 'zod/v4/core';
import { keyFieldsOf, mapFields } from '../../model/fields.ts';
import type { FieldKind, Filter, Scalar } from '../../query/query.ts';
import { toDecimal } from '../../values/decimal.ts';
import { toText } from '../../values/field-value.ts';
import { isDate, readStamp } from '../../values/iso-date.ts';
import { exactNumber } from '../../values/number.ts';
import type { Data } from '../../values/path.ts';
import { choicesOf, type Definition, expectationOf, type Shape, shapesOf, shapeOfType } from '../schema.ts';
import type { StoreField, StoreList } from '../stores/store.ts';
import type { CrudOptions, Stamps } from './options.ts';
import { RowModel } from './row-model.ts';
import { declareStamps, stampFieldsOf } from './stamps.ts';

export class Resource implements StoreList {
  readonly key: readonly string[];
  readonly fields = new Map<string, StoreField>();
  readonly writable: readonly string[];
  readonly searched: readonly string[];
  /** The fields that a number in a search may equal. */
  readonly searchedNumbers: readonly string[];
  readonly model: RowModel;
  readonly generatesKey: boolean;
  readonly stamps: Stamps;
  readonly softDelete: string | undefined;
  /** The filter that leaves out soft-deleted rows. */
  readonly notDeleted: readonly Filter[];
  stamped: readonly string[];
  readonly #definition: Definition;
  readonly #lists = new Map<string, StoreList | undefined>();

  /** The rows of a list may hold any JSON, such as a record. */
  constructor(
    options: Pick<
      CrudOptions,
      'schema' | 'readonly' | 'key' | 'display' | 'search' | 'stamps' | 'softDelete'
    >,
    isOfList = false,
  ) {
    const { display, search, stamps, softDelete } = options;
    const { schema, readonly, key } = (this.model = new RowModel(options));
    const shapes = shapesOf(expectationOf(schema).definition);
    if (shapes.length === 0) {
      throw new TypeError('schema must be a zod 4 object, or a discriminated union of them.');
    }
    this.#definition = expectationOf(schema).definition;
    this.key = [key].flat();
    this.writable = [...new Set(shapes.flatMap(Object.keys))];

    const isReadonly = (field: string) => Object.hasOwn(readonly, field);
    if (typeof key === 'string') this.fields.set(key, { kind: 'number', isNullable: false });
    for (const [field, type] of [...shapes, readonly].flatMap((shape) => Object.entries<$ZodType>(shape))) {
      const isAbsent = !isReadonly(field) && shapes.some((shape) => !Object.hasOwn(shape, field));
      const isNullable =
        !this.key.includes(field) && (isAbsent || takesNull(type) || !!this.fields.get(field)?.isNullable);
      const { definition } = expectationOf(type);
      const plain = kindOf(definition);
      const isNested = !plain && (isOfList || definition.type === 'array' || shapesOf(definition).length > 0);
      const kind = isNested ? 'text' : plain;
      if (!kind) {
        throw new TypeError(
          `The field "${field}" must be a string, a number, a boolean, a date, an enum, an object or an array.`,
        );
      }
      this.fields.set(field, {
        ...plainField(definition),
        kind,
        isNullable,
        isNested,
        item: itemOf(definition),
      });
    }
    const isLeftOut = (field: string) => isReadonly(field) || shapes[0]?.[field]?._zod.optout === 'optional';
    this.generatesKey = this.key.length === 1 && this.key.every(isLeftOut);
    const both = this.writable.find(isReadonly);
    if (both) throw new TypeError(`"${both}" is in both schema and readonly.`);

    const isInList = (name: string) =>
      this.writable.some((list) => this.model.nestedPaths.has(`${list}.${name}`));
    this.stamped = declareStamps(options, this.fields, [...this.writable, ...this.key], isInList);
    const userName = stamps?.userName ?? this.model.partOf(stamps?.updatedBy ?? '')?.displayField;
    this.require('stamps.userName', userName === undefined ? [] : [userName]);
    this.stamps = { ...stamps, userName };
    this.softDelete = softDelete;
    this.notDeleted = softDelete ? [{ field: softDelete, op: 'eq', value: null }] : [];

    const texts = [...this.fields].flatMap(([field, { kind, isNested }]) =>
      kind === 'text' && !isNested ? field : [],
    );
    const isNumber = (field: string) =>
      this.fields.get(field)?.kind === 'number' && !this.fields.get(field)?.isNested;
    const isOwn = (field: string) =>
      this.key.includes(field) || !(this.stamped.includes(field) || /(_id|Id|ID)$/.test(field));
    this.searched =
      search?.filter((field) => !isNumber(field)) ?? texts.filter((field) => !this.stamped.includes(field));
    this.searchedNumbers = (search ?? [...this.fields.keys()].filter(isOwn)).filter(isNumber);
    this.require('key', this.key);
    const other = [...this.searched, ...(display ? [display] : [])].find((field) => !texts.includes(field));
    if (other) {
      throw new TypeError(`search and display take declared fields that hold text, and "${other}" is none.`);
    }
  }

  /** Throws for an unknown field. A misspelt name in a grant would otherwise protect nothing. */
  require(option: string, fields: readonly string[]): void {
    const unknown = fields.find((field) => !this.fields.has(field));
    if (unknown) {
      throw new TypeError(`${option} names "${unknown}", which is in neither schema nor readonly.`);
    }
  }

  rowsOf(field: string): StoreList | undefined {
    if (!this.#lists.has(field)) this.#lists.set(field, this.#readRows(field));
    return this.#lists.get(field);
  }

  #readRows(field: string): StoreList | undefined {
    const list = this.model.partOf(field);
    if (list?.type === 'list' && list.fields) {
      const key = keyFieldsOf(list);
      // The record computes the results, which may use its own fields.
      const fields = mapFields(list.fields, (each) =>
        each.displayOnly ? undefined : { ...each, formula: undefined },
      );
      const rows = new Resource({
        schema: { version: 1, key: key.length > 0 ? key : undefined, fields },
      });
      rows.stamped = [...stampFieldsOf({ stamps: this.stamps }).keys()].filter(
        (name) => rows.fields.has(name) && !rows.writable.includes(name),
      );
      return rows;
    }
    const type = shapesOf(this.#definition).find((shape) => Object.hasOwn(shape, field))?.[field];
    const definition = type && expectationOf(type).definition;
    const row = definition?.type === 'array' ? definition.element : undefined;
    return row && shapesOf(expectationOf(row).definition).length > 0
      ? new Resource({ schema: row }, true)
      : undefined;
  }

  unlessDeleted(row: Data | undefined): Data | undefined {
    return this.softDelete && (row?.[this.softDelete] ?? null) !== null ? undefined : row;
  }

  /** Returns the writable fields of the row's type. */
  shapeOf(row: Data): Shape {
    return shapeOfType(this.#definition, (field) => toText(row[field]));
  }

  /** Converts `given` to the field's kind. Returns undefined if it is not a valid value. */
  scalarOf(field: string, given: unknown): Scalar | undefined {
    if (this.fields.get(field)?.isNested) return undefined;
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

/** Returns undefined for a group or a list. */
function plainField(definition: Definition): StoreField | undefined {
  const kind = kindOf(definition);
  const isInstant = kind === 'datetime' && !('local' in definition && definition.local);
  return kind && { kind, isNullable: false, isInstant };
}

function itemOf(definition: Definition): StoreField | undefined {
  return definition.type === 'array' ? plainField(expectationOf(definition.element).definition) : undefined;
}

function kindOf(definition: Definition): FieldKind | undefined {
  const [choice] = choicesOf(definition);
  const type = choice === undefined ? definition.type : typeof choice;
  const format = 'format' in definition ? definition.format : undefined;
  if (type === 'number' || type === 'bigint') return 'number';
  if (type === 'date' || format === 'datetime') return 'datetime';
  if (type === 'string') return format === 'date' ? format : 'text';
  return type === 'boolean' ? type : undefined;
}
