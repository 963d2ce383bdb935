/** The multipart body that carries a record's files. */

import type { ServerAdapter } from '../../../server-adapters/adapter.ts';
import { toEntries, withInvariantMarkers } from '../../../server-adapters/entries.ts';
import { joinName, manyName, nameOfRow } from '../../../server-adapters/names.ts';
import { isObject, isPunctuated, splitPath, withPath } from '../../../values/path.ts';
import type { ChosenFiles } from '../data-source.ts';

/** Names the values and the files as the back end's own forms do. `changed` holds the values that the user has edited. */
export function multipartOf(
  adapter: ServerAdapter,
  data: unknown,
  changed: unknown,
  chosen: readonly ChosenFiles[],
): FormData {
  const body = new FormData();
  const values = chosen.reduce((rest, { path }) => withPath(rest, path, undefined), data);
  const entries = withInvariantMarkers(adapter, toEntries(adapter, '', values));
  for (const [name, text] of entries) body.append(name, text);
  // An emptied list has no entry, and the server would leave it as it is.
  for (const path of emptyListsIn(changed)) body.append(manyName(adapter, nameOf(adapter, path)), '');
  for (const { path, files, isMany } of chosen) {
    const name = nameOf(adapter, path);
    for (const file of files) body.append(isMany ? manyName(adapter, name) : name, file);
  }
  return body;
}

function nameOf(adapter: ServerAdapter, path: string): string {
  return (isPunctuated(path) ? [path] : splitPath(path)).reduce((name, step) =>
    /^\d+$/.test(step) ? nameOfRow(adapter, name, step, false) : joinName(adapter, name, step),
  );
}

function emptyListsIn(data: unknown, prefix = ''): string[] {
  return Object.entries(isObject(data) ? data : {}).flatMap(([name, value]) =>
    Array.isArray(value) && value.length === 0 ? prefix + name : emptyListsIn(value, `${prefix}${name}.`),
  );
}
