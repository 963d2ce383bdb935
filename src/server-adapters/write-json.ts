/** A collection as the `json` adapter posts it. */

import type { Collection } from '../store/collection.ts';
import { DataReader, originalData } from '../store/data.ts';
import type { Row } from '../store/row.ts';
import { writeJson } from '../values/json.ts';
import { getPath, withPath } from '../values/path.ts';
import { keyedInserts, type Selection, selectRows } from './write-list.ts';

export interface JsonList {
  post: Selection['post'];
  rows: unknown[];
  /** Keys: a value each, or an object each where the key is composite. */
  deleted: unknown[];
  inserted?: number[];
  original?: unknown[];
}

/** Names the fields of a row that must stay out of the JSON: disabled ones, and files. */
export type Omissions = (row: Row) => readonly string[];

/** Keeps the text of each row, so that a key press serializes one row and not the list. */
export class JsonWriter {
  readonly #reader: DataReader;
  readonly #omissions: Omissions;
  readonly #texts = new Map<Row, string>();
  readonly #frame: string;

  constructor(collection: Collection, withOriginal: boolean, omissions: Omissions) {
    this.#reader = new DataReader(collection);
    this.#omissions = omissions;
    const selection = selectRows(collection, this.#reader);
    const original = withOriginal ? selection.stored.map(originalData) : undefined;
    this.#frame = writeJson({ ...frameOf(collection, selection), original });
    for (const row of selection.rows) this.#write(row);
  }

  get text(): string {
    return `${this.#frame.slice(0, -1)},"rows":[${[...this.#texts.values()].join()}]}`;
  }

  /** The text after an edit in `row`. */
  textWith(row: Row): string {
    if (this.#texts.has(row)) this.#write(row);
    return this.text;
  }

  #write(row: Row): void {
    this.#texts.set(row, writeJson(rowJson(row, this.#reader, this.#omissions) ?? null));
  }
}

function frameOf(collection: Collection, { post, rows, deleted }: Selection): Omit<JsonList, 'rows'> {
  const { keyFields } = collection;
  const keyOf = (row: Row) => {
    const data = originalData(row);
    if (keyFields.length === 1) return getPath(data, keyFields.join());
    return keyFields.reduce<unknown>((key, field) => withPath(key, field, getPath(data, field)), {});
  };
  const inserted = keyedInserts(collection, rows);
  return {
    post,
    deleted: keyFields.length > 0 ? deleted.map(keyOf) : [],
    ...(inserted.length > 0 && { inserted }),
  };
}

function rowJson(row: Row, reader: DataReader, omissions: Omissions): unknown {
  let data = reader.current(row);
  for (const [field, nested] of row.collections) {
    const nestedReader = new DataReader(nested);
    const selection = selectRows(nested, nestedReader);
    const rows = selection.rows.map((nestedRow) => rowJson(nestedRow, nestedReader, omissions));
    data = withPath(data, field, { ...frameOf(nested, selection), rows });
  }
  return omissions(row).reduce((rest, field) => withPath(rest, field, undefined), data);
}
