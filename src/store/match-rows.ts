/** Finds the same row in several versions of a list. */

import { holdsFiles, isBlank } from '../values/field-value.ts';
import { keyText } from '../values/key-text.ts';
import { keyIn } from '../values/key.ts';
import { sameData } from '../values/path.ts';
import { sameIn, type ListVersion, type Version } from './version.ts';

/** A row as it was loaded, or as it was sent. */
export type Base = Version | { readonly data: unknown };

/** One row, in each version that has it. */
export interface Match {
  mine?: Version;
  theirs?: unknown;
  readonly bases: Base[];
  /** The user has chosen the server's row in place of this one. */
  isDropped?: boolean;
}

/** The rows in the order of each version. */
interface Orders {
  mine: Match[];
  theirs: Match[];
  bases: Match[][];
}

/**
 * Returns undefined if the rows have no keys and someone else has changed them, because then nothing tells them apart.
 * `chooseTwin` is asked about a new row of the server's that resembles one which the user has sent.
 */
export function matchRows(
  list: ListVersion,
  bases: readonly (readonly Base[])[],
  theirs: readonly unknown[],
  isReply: boolean,
  chooseTwin: (match: Match, theirs: unknown) => 'mine' | 'theirs' | 'both',
): Orders | undefined {
  const keyOf = (data: unknown) => {
    const key = keyIn(list.keyFields, data);
    return key && keyText(key);
  };
  const theirKeys = new Set(theirs.map(keyOf));
  const isKeyed = list.keyFields.length > 0 && !theirKeys.has(undefined) && theirKeys.size === theirs.length;
  const matches = new Map<unknown, Match>();
  const matchOf = (id: unknown) => {
    const match = matches.get(id) ?? { bases: [] };
    matches.set(id, match);
    return match;
  };
  const idOf = (row: Base) => (isKeyed && keyOf(row.data)) || ('row' in row ? row.row : row);

  const mine = list.rows.map((row) => {
    // Two rows with one key are the user's mistake, which the server is to report.
    const match = matchOf(matches.has(idOf(row)) ? row.row : idOf(row));
    return Object.assign(match, { mine: row });
  });
  const follow = (rows: readonly Base[]) =>
    rows.map((row) => {
      const match = matchOf(idOf(row));
      match.bases.push(row);
      return match;
    });

  if (!isKeyed) {
    const isStored = (rows: readonly Base[]) =>
      rows.length === theirs.length &&
      rows.every((row, index) => 'row' in row && (isReply || sameData(row.data, theirs[index])));
    const stored = bases.find(isStored);
    const order = stored && follow(stored).map((match, at) => Object.assign(match, { theirs: theirs[at] }));
    return order && { mine, theirs: order, bases: [order] };
  }

  const orders = bases.map(follow);
  const unknown = new Set(theirs.filter((data) => !matches.has(keyOf(data))));
  // The server may have given these rows a key, or another than they were sent with.
  const sent = [...matches].flatMap(([id, match]) =>
    match.bases.length > 0 && match.bases.every((base) => 'row' in base) && !theirKeys.has(id as string)
      ? match
      : [],
  );
  const pair = (fits: (match: Match, data: unknown) => boolean) => {
    for (const match of sent.filter(({ theirs: data }) => data === undefined)) {
      const data = [...unknown].find((each) => fits(match, each));
      if (!unknown.delete(data)) continue;
      match.theirs = data;
      matches.set(keyOf(data), match);
    }
  };
  pair((match, data) => match.bases.some((base) => 'row' in base && wasStoredAs(base, data, list)));
  pair((match, data) => {
    if (isReply) return true;
    const isAlike = match.bases.some(
      (base) => 'row' in base && base.edited.some((field) => sameIn(field, base.data, data)),
    );
    const side = isAlike ? chooseTwin(match, data) : 'both';
    match.isDropped = side === 'theirs';
    // The user has seen the server's row, so its values are no longer someone else's change.
    if (side === 'mine') match.bases.push({ data });
    return side !== 'both';
  });
  return {
    mine,
    theirs: theirs.map((data) => Object.assign(matchOf(keyOf(data)), { theirs: data })),
    bases: orders,
  };
}

/** Whether `data` has the values that a new row was sent with. The server may have filled in the blank ones. */
function wasStoredAs(sent: Version, data: unknown, { keyFields }: ListVersion): boolean {
  const filled = [...sent.values].filter(
    ([field, value]) => !isBlank(value) && !holdsFiles(value) && !keyFields.includes(field),
  );
  return filled.length > 0 && filled.every(([field]) => sameIn(field, sent.data, data));
}
