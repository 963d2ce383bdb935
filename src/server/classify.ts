/** Classifies a list's posted rows as inserted, updated or deleted. */

import type { ZodType } from 'zod';
import type { $ZodType } from 'zod/v4/core';
import type { PostedList, PostedRow } from '../server-adapters/read-list.ts';
import { isDefaultKey } from '../values/key.ts';
import { keyText } from '../values/key-text.ts';
import { sameData } from '../values/path.ts';
import { Refusal } from './limits.ts';
import { textOf, type PostedValue } from './post.ts';
import type { Shape } from './schema.ts';

export interface ListOptions {
  /** The key field, or the fields of a composite key. By default `id`, in any letter case. */
  keyField?: string | readonly string[];
  /** The field that holds each row's position, if the index does not give it. */
  orderField?: string;
}

export interface BoundList {
  post: 'all' | 'changes';
  /** One per row, in the order of the bound array. */
  states: ('inserted' | 'updated' | 'unchanged')[];
  deleted: Record<string, unknown>[];
}

type Row = PostedRow<PostedValue>;
type Key = readonly [field: string, schema: $ZodType];

/** Reads one field of a row, or with the empty name the whole row, as `schema` expects it. */
export type Read = (schema: $ZodType, field: string, row: Row) => unknown;

export function keysOf(shape: Shape, { keyField }: ListOptions): Key[] {
  const fields = keyField === undefined ? Object.keys(shape).filter(isDefaultKey) : [keyField].flat();
  return fields.map((field) => {
    const schema = shape[field];
    if (!schema) throw new TypeError(`The key field "${field}" is not in the schema of its rows.`);
    return [field, schema];
  });
}

export function classify(
  list: PostedList<PostedValue>,
  rows: readonly Row[],
  rowSchema: $ZodType,
  keys: readonly Key[],
  read: Read,
): BoundList {
  const keyOf = (row: Row) => keys.map(([field]) => textOf(row.entries, field));
  const originals = new Map(list.original.map((row) => [keyText(keyOf(row)), row]));

  const isNew = (row: Row) =>
    list.storedCount === undefined
      ? keys.length === 0 || keyOf(row).includes('') || list.inserted.has(row.index)
      : row.index >= Number(list.storedCount);

  const isUnchanged = (row: Row) => {
    const original = originals.get(keyText(keyOf(row)));
    return original !== undefined && sameData(read(rowSchema, '', original), read(rowSchema, '', row));
  };

  const typedKey = (row: Row) => {
    const isBare = row.entries[0]?.[0] === '';
    const parts = keys.map(([field, schema]) => {
      const parsed = (schema as ZodType).safeParse(read(schema, isBare ? '' : field, row));
      if (!parsed.success || (parsed.data ?? '') === '') {
        throw new Refusal('', `A deleted row has no valid "${field}".`);
      }
      return [field, parsed.data] as const;
    });
    return Object.fromEntries(parts);
  };

  return {
    post: list.post === 'changes' ? 'changes' : 'all',
    states: rows.map((row) => (isNew(row) ? 'inserted' : isUnchanged(row) ? 'unchanged' : 'updated')),
    // Without JavaScript, a row that was never saved can carry the delete flag too.
    deleted:
      keys.length === 0
        ? []
        : [...list.deletedKeys, ...list.flagged.filter((row) => !isNew(row))].map(typedKey),
  };
}
