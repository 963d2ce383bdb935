/** A list as the `json` adapter posts it. */

import { dataOf, originalData } from '../store/data.ts';
import type { RowState } from '../store/row-state.ts';
import type { RowStore } from '../store/row-store.ts';
import { isFieldData } from '../values/field-value.ts';
import { writeJson } from '../values/json.ts';
import { getPath, isObject, plainData, withPath } from '../values/path.ts';
import { keyedInserts, selectRows, type Selection } from './write-list.ts';

export interface JsonList {
  post: Selection['post'];
  rows: unknown[];
  /** Keys: a value each, or an object each where the key is composite. */
  deleted: unknown[];
  inserted?: number[];
  original?: unknown[];
}

/** Names the fields of a row that must stay out of the JSON: disabled ones, and files. */
export type Omissions = (row: RowState) => readonly string[];

/** Keeps the text of each row, so that a key press serializes one row and not the list. */
export class JsonWriter {
  readonly #omissions: Omissions;
  readonly #texts = new Map<RowState, string>();
  readonly #frame: string;

  constructor(store: RowStore, withOriginal: boolean, omissions: Omissions) {
    this.#omissions = omissions;
    const selection = selectRows(store);
    const original = withOriginal ? selection.stored.map(originalData) : undefined;
    this.#frame = writeJson({ ...frameOf(store, selection), original });
    for (const [index, row] of selection.rows.entries()) {
      this.#write(row, store.changesOnly ? undefined : index);
    }
  }

  get text(): string {
    return `${this.#frame.slice(0, -1)},"rows":[${[...this.#texts.values()].join()}]}`;
  }

  /** The text after an edit in `row`. */
  textWith(row: RowState): string {
    if (this.#texts.has(row)) this.#write(row);
    return this.text;
  }

  #write(row: RowState, index?: number): void {
    this.#texts.set(row, writeJson(rowJson(row, this.#omissions, index) ?? null));
  }
}

function frameOf(store: RowStore, { post, rows, deleted }: Selection): Omit<JsonList, 'rows'> {
  const { keyFields } = store;
  const keyOf = (row: RowState) => {
    const data = originalData(row);
    if (keyFields.length === 1) return getPath(data, keyFields.join());
    return keyFields.reduce<unknown>((key, field) => withPath(key, field, getPath(data, field)), {});
  };
  const inserted = keyedInserts(store, rows);
  return {
    post,
    deleted: keyFields.length > 0 ? deleted.map(keyOf) : [],
    ...(inserted.length > 0 && { inserted }),
  };
}

function rowJson(row: RowState, omissions: Omissions, index?: number): unknown {
  let data = dataOf(row, { index });
  if (isObject(data) && !isFieldData(data)) data = plainData(data);
  for (const [field, nested] of row.lists) {
    const selection = selectRows(nested);
    const rows = selection.rows.map((nestedRow) => rowJson(nestedRow, omissions));
    data = withPath(data, field, { ...frameOf(nested, selection), rows });
  }
  return omissions(row).reduce((rest, field) => withPath(rest, field, undefined), data);
}
