/** The `file` fields of a form post. Its text for a stored file only says that the file is kept, and is never data. */

import type { Part } from '../model/definition.ts';
import { getPath } from '../values/path.ts';
import { filePlacesIn, issuesOfFile, withPlainName, writableFiles } from './file-fields.ts';
import type { Issue, Wording } from './issues.ts';
import type { PostedEntry } from './post.ts';

export class PostedFiles {
  readonly #parts: readonly Part[];
  /** What was posted for each file field, by its path. */
  readonly #posted = new Map<string, unknown>();

  constructor(parts: readonly Part[] = []) {
    this.#parts = writableFiles(parts).length > 0 ? parts : [];
  }

  /** A file input and the hidden input of its stored file have one name, and may both post, in either order. */
  oneEach(entries: PostedEntry[]): PostedEntry[] {
    if (this.#parts.length === 0) return entries;
    const filled = entries.filter(([, value]) => typeof value === 'string' || value.name !== '');
    const names = new Set(filled.flatMap(([name, value]) => (typeof value === 'string' ? [] : name)));
    return filled.filter(([name, value]) => typeof value !== 'string' || !names.has(name));
  }

  /** Checks the files, and puts their names in their places, so that the rest is validated as in the page. */
  take(input: unknown, entered: unknown, wording: Wording): Issue[] {
    return filePlacesIn(this.#parts, input).flatMap((place) => {
      const { field, holder, path, value } = place;
      const file = value instanceof File ? withPlainName(value) : undefined;
      this.#posted.set(path.join('.'), file ?? getPath(entered, path.join('.')));
      if (file) holder[field.field] = file.name;
      return issuesOfFile({ ...place, value: file }, wording);
    });
  }

  /** Gives each field its new `File`, or null if its file was removed. One that keeps its file is left out. */
  putInto(data: unknown): void {
    for (const { field, holder, path, value } of filePlacesIn(this.#parts, data)) {
      const posted = this.#posted.get(path.join('.'));
      if (posted instanceof File && value) holder[field.field] = posted;
      else if (posted === '' && value !== undefined) holder[field.field] = null;
      else Reflect.deleteProperty(holder, field.field);
    }
  }
}
