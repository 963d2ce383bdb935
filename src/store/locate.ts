import { toText } from '../values/field-value.ts';
import { keyText } from '../values/key-text.ts';
import { identityOf } from '../values/key.ts';
import { findValue, readerOfPath, type Data } from '../values/path.ts';

/** Searches data by key. Each search reads one property of every row, and no more of most. */

interface Keyed {
  readonly source: unknown;
  key(keyFields: readonly string[]): string[];
}

/** The index in `data` of each of `rows` that is there: by key or, without one, as the same object. */
export function locateRows<Row extends Keyed>(
  data: readonly unknown[],
  keyFields: readonly string[],
  rows: readonly Row[],
): Map<Row, number> {
  const found = new Map<Row, number>();
  if (rows.length === 0) return found;
  const [first = ''] = keyFields;
  const wanted = new Map<unknown, Row>();
  const starts = new Set<string>();
  for (const row of rows) {
    const key = row.key(keyFields);
    wanted.set(key.length > 0 && !key.includes('') ? keyText(key) : row.source, row);
    starts.add(key[0] ?? '');
  }
  // `forEach` skips the holes.
  data.forEach((item, index) => {
    const row =
      first && !starts.has(toText(findValue(item, first)))
        ? undefined
        : wanted.get(identityOf(keyFields, item));
    if (row && !found.has(row)) found.set(row, index);
  });
  return found;
}

/** The indexes of the rows that lack a part of their key. */
export function keylessIn(data: readonly unknown[], keyFields: readonly string[]): number[] {
  const indexes = new Set<number>();
  for (const field of keyFields) {
    const read = readerOfPath(field);
    // Most keys are plain properties, which are faster to read directly.
    const isKeyless = (row: unknown) => !(row as Data | null)?.[field] && (read(row) ?? '') === '';
    if (data.some(isKeyless)) data.forEach((row, index) => isKeyless(row) && indexes.add(index));
  }
  return [...indexes];
}
