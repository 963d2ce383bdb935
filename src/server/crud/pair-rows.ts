/** Finds the stored row that each row of a nested list is a version of. */

import { isEmpty } from '../../model/fields.ts';
import { writeJson } from '../../values/json.ts';
import { keyText } from '../../values/key-text.ts';
import { isRecord, ownValue } from '../../values/path.ts';

interface Pairing {
  /** The key fields. Without any, rows are recognized by their content, and then by their place. */
  key: readonly string[];
  /** Returns a row as the user sees it. */
  shown(row: unknown): unknown;
  /** Returns true if a stored row holds values that the user has not sent, which must not move to another row. */
  holdsMore(row: unknown): boolean;
}

/** Returns a stored row or undefined for each of `given`. Returns undefined if a wrong guess could misplace a value. */
export function pairRows(
  given: readonly unknown[],
  stored: readonly unknown[],
  pairing: Pairing,
): unknown[] | undefined {
  const { key } = pairing;
  const idOf = (row: unknown) =>
    key.length > 0 && isRecord(row)
      ? keyText(key.map((name) => ownValue(row, name)))
      : contentOf(pairing.shown(row));
  const places = new Map<string, number[]>();
  for (const [index, row] of [...stored.entries()].reverse()) {
    const id = idOf(row);
    if (!places.get(id)?.push(index)) places.set(id, [index]);
  }
  const sources = given.map((row) => places.get(idOf(row))?.pop());
  const taken = new Set(sources);
  const rowsOf = () => sources.map((source) => (source === undefined ? undefined : stored[source]));
  if (key.length > 0) return rowsOf();

  const changed = [...sources.keys()].filter((index) => sources[index] === undefined);
  const left = [...stored.keys()].filter((index) => !taken.has(index));
  // Some rows were deleted and others changed, and nothing tells which.
  const isAmbiguous = changed.length > 0 && changed.length < left.length;
  if (isAmbiguous && left.some((index) => pairing.holdsMore(stored[index]))) return undefined;
  for (const [place, index] of changed.entries()) sources[index] = left[place];
  return rowsOf();
}

/** A form sends the blanks that a stored row may lack, and its properties in another order. */
function contentOf(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(contentOf).join()}]`;
  if (!isRecord(value)) return writeJson(value ?? null);
  const names = Object.keys(value).filter((name) => !isEmpty(value[name]));
  return `{${names
    .sort()
    .map((name) => writeJson(name) + contentOf(value[name]))
    .join()}}`;
}
