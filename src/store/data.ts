/** A collection as plain data: the inverse of binding `rows` to controls. */

import { fromFieldValue } from '../values/field-value.ts';
import { getPath, withPath } from '../values/path.ts';
import type { Collection } from './collection.ts';
import { isMoved, positionsOf } from './positions.ts';
import type { Row } from './row.ts';

/** What must be saved. Inserted and updated rows are as shown; deleted rows are as they were loaded. */
export interface Changes<T = unknown> {
  inserted: T[];
  updated: T[];
  deleted: T[];
}

/** Turns rows into data. An untouched value is the very one that came in; an edited one takes its neighbours' type. */
export class DataReader {
  readonly positions: ReadonlyMap<Row, string>;
  readonly #collection: Collection;
  readonly #samples = new Map<string, unknown>();

  constructor(collection: Collection) {
    this.#collection = collection;
    this.positions = positionsOf(collection);
  }

  rows(): unknown[] {
    return this.#collection.rows.map((row) => this.current(row));
  }

  changes(): Changes {
    const collection = this.#collection;
    const shown = (rows: Row[]) => rows.map((row) => this.current(row));
    const pending = collection.rows.filter((row) => this.isPending(row));
    return {
      inserted: shown(pending.filter((row) => !collection.isStored(row))),
      updated: shown(pending.filter((row) => collection.isStored(row))),
      deleted: collection.deleted.map(originalData),
    };
  }

  /** Whether the server lacks this row, or has it otherwise than shown. */
  isPending(row: Row): boolean {
    const collection = this.#collection;
    if (!collection.isStored(row)) return !row.spare || row.changed;
    return row.changed || isMoved(collection, row, this.positions);
  }

  current(row: Row): unknown {
    if (row.current !== undefined) return row.current;
    const collection = this.#collection;
    const asLoaded = row.source !== undefined && collection.isStored(row);
    let data = row.source ?? (row.values.has('') ? row.source : {});
    for (const [field, value] of row.values) {
      const given = getPath(row.source, field);
      if (row.edited.has(field) || (given === undefined && !asLoaded)) {
        const sample = given ?? this.#sample(field);
        const declared = sample === undefined ? collection.typeValue?.(row, field, value) : undefined;
        data = withPath(data, field, declared === undefined ? fromFieldValue(value, sample) : declared);
      }
    }
    for (const [field, nested] of row.collections) {
      if (nested.dirty || !asLoaded) data = withPath(data, field, new DataReader(nested).rows());
    }
    const position = this.positions.get(row);
    if (
      collection.orderField &&
      position !== undefined &&
      (!asLoaded || isMoved(collection, row, this.positions))
    ) {
      data = withPath(
        data,
        collection.orderField,
        fromFieldValue(position, this.#sample(collection.orderField)),
      );
    }
    return data;
  }

  #sample(field: string): unknown {
    if (!this.#samples.has(field)) {
      const holder = this.#collection.initial.find(({ source }) => (getPath(source, field) ?? null) !== null);
      this.#samples.set(field, getPath(holder?.source, field));
    }
    return this.#samples.get(field);
  }
}

export function originalData(row: Row): unknown {
  if (row.source !== undefined) return row.source;
  let data: unknown = {};
  for (const [field, value] of row.original) data = withPath(data, field, value);
  for (const [field, nested] of row.collections) {
    data = withPath(data, field, nested.loaded.map(originalData));
  }
  return data;
}
