/** Flattens each form that a post can take in a JavaScript back end to one list of entries. */

import type { Entry, ServerAdapter } from '../server-adapters/adapter.ts';
import { joinName, manyName } from '../server-adapters/names.ts';
import type { JsonList } from '../server-adapters/write-json.ts';
import { isFieldData, toText } from '../values/field-value.ts';
import { isObject } from '../values/path.ts';
import { checkDepth, MAX_NAME_LENGTH, NAME_ALLOWANCE, Refusal } from './limits.ts';

export type PostedValue = string | File;
export type PostedEntry = Entry<PostedValue>;

/** `FormData`, `URLSearchParams`, an urlencoded body, or the object that a body parser made of one. */
export type Post = string | Iterable<PostedEntry> | Record<string, unknown>;

export function textOf(entries: readonly PostedEntry[], name: string): string {
  return toText(entries.findLast(([posted]) => posted === name)?.[1]);
}

/** Flattens a post and the JSON inside it. One limit on the number of fields covers both. */
export class Flattener {
  readonly #adapter: ServerAdapter;
  readonly #maxFields: number;
  #fields = 0;
  #characters = 0;

  constructor(adapter: ServerAdapter, maxFields: number) {
    this.#adapter = adapter;
    this.#maxFields = maxFields;
  }

  post(post: Post): PostedEntry[] {
    if (typeof post === 'string') {
      // The fields are counted before parsing, so that a huge body is rejected quickly.
      if (post.split('&', this.#maxFields + 1).length > this.#maxFields) throw this.#tooMany();
      return this.post(new URLSearchParams(post));
    }
    if (!isObject(post) || post instanceof Request || ArrayBuffer.isView(post)) {
      throw new TypeError('readPost takes FormData, URLSearchParams, an urlencoded string or a parsed body.');
    }
    const entries: PostedEntry[] = [];
    const pairs = Symbol.iterator in post ? (post as Iterable<PostedEntry>) : Object.entries(post);
    for (const [name, value] of pairs) this.#add(entries, name, value, 0);
    return entries;
  }

  /** Expands the `json` adapter's single field into entries. */
  json(name: string, text: string, path: string): PostedEntry[] {
    let list: unknown;
    try {
      list = JSON.parse(text);
    } catch {
      throw new Refusal(path, 'The list is not complete JSON. The post may have been cut off.');
    }
    if (!isJsonList(list)) {
      throw new Refusal(path, 'The list must be JSON with "post", "rows" and "deleted".');
    }
    const entries: PostedEntry[] = [];
    this.#add(entries, name, list, 0);
    return entries;
  }

  #add(entries: PostedEntry[], name: string, data: unknown, depth: number): void {
    checkDepth(depth);
    if (name.length > MAX_NAME_LENGTH) {
      throw new Refusal('', `A field's name is longer than ${MAX_NAME_LENGTH} characters.`);
    }
    // JSON writes a key once, and flattening repeats it in every name below: a small post could become a huge one.
    if ((this.#characters += name.length) > Math.max(this.#maxFields * NAME_ALLOWANCE, MAX_NAME_LENGTH)) {
      throw new Refusal('', 'The names in the post are too long in all. Raise maxFields to accept it.');
    }
    const adapter = this.#adapter;
    const addRows = (list: string, rows: unknown[]) => {
      rows.forEach((row, index) => {
        const rowName = adapter.rowName(list, String(index));
        // An empty row still counts as one.
        if (isObject(row)) this.#add(entries, adapter.fieldName(rowName, '_'), '', depth + 1);
        this.#add(entries, rowName, row, depth + 1);
      });
    };

    if (adapter.json && isJsonList(data)) {
      const { inserted = [], original = [] } = data;
      if (!isFieldData(inserted) || !Array.isArray(original)) {
        throw new Refusal('', 'The JSON of a list holds a malformed "inserted" or "original".');
      }
      for (const [marker, value] of jsonMarkers(adapter, name, data)) {
        this.#add(entries, marker, value, depth);
      }
      addRows(name, data.rows);
      addRows(adapter.markers(name).original ?? '', original);
    } else if (Array.isArray(data)) {
      if (!isFieldData(data)) addRows(name, data);
      else {
        for (const item of data) {
          this.#add(entries, name.endsWith('[]') ? name : manyName(adapter, name), item, depth);
        }
      }
    } else if (isObject(data) && !isFieldData(data)) {
      for (const [key, value] of Object.entries(data)) {
        this.#add(entries, joinName(adapter, name, key), value, depth + 1);
      }
    } else {
      if (++this.#fields > this.#maxFields) throw this.#tooMany();
      entries.push([name, data instanceof File ? data : toText(data)]);
    }
  }

  #tooMany(): Refusal {
    return new Refusal('', `The post has more than ${this.#maxFields} fields. Raise maxFields to accept it.`);
  }
}

function isJsonList(data: unknown): data is JsonList {
  return (
    isObject(data) && typeof data.post === 'string' && Array.isArray(data.rows) && Array.isArray(data.deleted)
  );
}

/** Converts a JSON list's metadata to marker fields, so that one reader serves both formats. */
function jsonMarkers(adapter: ServerAdapter, name: string, list: JsonList): Entry<unknown>[] {
  const { post = '', count = '', deleted = '', inserted = '' } = adapter.markers(name);
  return [
    [post, list.post],
    [count, String(list.rows.length)],
    [inserted, toText(list.inserted).replaceAll(' ', '')],
    [deleted, list.deleted],
  ];
}
