/** Finds a sheet's header, and which of the grid's columns each of its cells names. */

import { fold } from '../values/text.ts';
import { isFilled, type Rows, textOfCell } from './cells.ts';

/** The header must be among this many rows that have cells. */
export const MAX_TITLE_ROWS = 20;

/** Each column is given by the names that its header may have. */
export type Names = readonly (readonly string[])[];

/** `Unit price`, `unit_price` and `UnitPrice` are one name. */
const nameOf = (text: string) => fold(text.slice(0, 200)).replace(/[\s_\-.*:]/g, '');

/** The indexes of the rows that may be the header. */
export function topRows(rows: Rows): number[] {
  const indexes: number[] = [];
  // `some` skips the holes.
  rows.some((row, index) => !!row?.some(isFilled) && indexes.push(index) === MAX_TITLE_ROWS);
  return indexes;
}

/** Returns for each cell the index of its column, or undefined. Columns with one name are taken in order. */
export function guessMapping(header: Rows[number], columns: Names): (number | undefined)[] {
  const known = columns.map((names) => names.map(nameOf).filter(Boolean));
  const used = new Set<number>();
  const placeOf = (text: string) => {
    const name = nameOf(text);
    const all = known.flatMap((names, place) => (names.includes(name) ? place : []));
    // One column's label may be another's field.
    all.sort((a, b) => Number(known[b]?.[0] === name) - Number(known[a]?.[0] === name));
    const place = all.find((each) => !used.has(each)) ?? all[0];
    if (place !== undefined) used.add(place);
    return place;
  };
  const texts = Array.from(header ?? [], textOfCell);
  const exact = texts.map(placeOf);
  // A unit may follow the name: `Price (EUR)`.
  return exact.map((place, at) => {
    const before = new Set(used);
    const loose = place ?? placeOf(texts[at]?.replace(/[([][^]*/, '') ?? '');
    return place === undefined && loose !== undefined && before.has(loose) ? undefined : loose;
  });
}

/** The row that names the most columns. `score` is their number. */
export function findHeader(rows: Rows, columns: Names): { index: number; score: number } {
  const [first = 0] = topRows(rows);
  let best = { index: first, score: 0 };
  for (const index of topRows(rows)) {
    const score = new Set(
      guessMapping(rows[index]?.slice(0, 1000), columns).filter((place) => place !== undefined),
    ).size;
    // Of a header in two rows, with cells merged over both, the lower row is the last before the data.
    if (score > best.score || (score > 0 && score === best.score && index === best.index + 1 && score > 1)) {
      best = { index, score };
    }
  }
  return best;
}
