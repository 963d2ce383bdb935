/** The three-way merge of a record: by key and by cell, through all its nested lists. */

import { holdsFiles } from '../values/field-value.ts';
import { isObject } from '../values/path.ts';
import { matchRows, type Base, type Match } from './match-rows.ts';
import { isEditedSince, isSame, listIn, sameIn, type ListVersion, type Version } from './version.ts';

export type Side = 'mine' | 'theirs' | 'both';

/** Something that the server has otherwise than the user, and than any version that the user started from. */
export interface Difference {
  /**
   * - `value`: a cell.
   * - `row`: a row that one side has deleted and the other has changed.
   * - `twin`: a new row that an unanswered request may have added already. Only this kind can keep both sides.
   * - `list`: the order of a list, or all of a list whose rows have no key.
   */
  readonly kind: 'value' | 'row' | 'twin' | 'list';
  /** The lists that lead to it, each with the row's index. */
  readonly place: readonly (readonly [list: string, index: number])[];
  /** The cell's field, or the list's. */
  readonly field: string;
  /** The row's data or, for a list, its rows. Undefined for a row that this side has deleted. */
  readonly mine: unknown;
  readonly theirs: unknown;
  /** The files that the user has chosen for the cell. */
  readonly files?: readonly File[];
  /** Whether the user has changed it too. */
  readonly isEdited: boolean;
}

/** A row of the result. A new row has no `theirs`, and a row that only the server knows has no `mine`. */
export interface MergedRow {
  readonly mine?: Version;
  readonly theirs?: unknown;
  /** The fields and lists that stay as the user has them. */
  readonly kept: readonly string[];
  /** The lists that both sides have changed. */
  readonly lists: ReadonlyMap<string, readonly MergedRow[]>;
}

export interface MergeOptions {
  /** Their version is the server's reply to the only base, so it has that base's new rows, in the same order. */
  isReply?: boolean;
  /** Merges a changed list row by row, even where they have left it as it was loaded. */
  mergesEveryList?: boolean;
  choose?: (difference: Difference) => Side;
}

/** The side that has changed it wins, and the user's if both have. */
export function defaultSide({ isEdited, kind }: Difference): Side {
  return kind === 'twin' ? 'both' : isEdited ? 'mine' : 'theirs';
}

type Place = Difference['place'];

/**
 * Merges the user's version with the server's. `bases` are all the versions that the server may have had from this
 * user: the one that was loaded, and those sent since. A value that one of them has is not someone else's change.
 */
export function merge(
  mine: Version,
  bases: readonly Base[],
  theirs: unknown,
  { isReply = false, mergesEveryList = false, choose = defaultSide }: MergeOptions = {},
): MergedRow {
  return mergeRow(mine, bases, theirs, [], { isReply, mergesEveryList, choose });
}

function mergeRow(
  mine: Version,
  bases: readonly Base[],
  theirs: unknown,
  place: Place,
  options: Required<MergeOptions>,
): MergedRow {
  const hasEdit = (field: string) =>
    bases.length === 0 ||
    bases.some((base) => ('row' in base ? isEditedSince(base, mine, field) : mine.edited.includes(field)));
  const kept = [...mine.values].flatMap(([field, value]) => {
    const isEdited = hasEdit(field);
    const files = holdsFiles(value) ? value : undefined;
    const isKnown = [mine, ...bases].some(({ data }) => sameIn(field, data, theirs));
    const difference = { kind: 'value', place, field, mine: mine.data, theirs, files, isEdited } as const;
    return (isKnown ? isEdited : options.choose(difference) === 'mine') ? field : [];
  });

  const lists = new Map<string, MergedRow[]>();
  for (const [field, list] of mine.lists) {
    if (!hasEdit(field)) continue;
    const isAsLoaded =
      !options.mergesEveryList && bases.some((base) => !('row' in base) && sameIn(field, base.data, theirs));
    if (isAsLoaded) kept.push(field);
    else lists.set(field, mergeList(field, list, bases, listIn(theirs, field), place, options));
  }
  return { mine, theirs, kept, lists };
}

function mergeList(
  field: string,
  list: ListVersion,
  bases: readonly Base[],
  theirs: readonly unknown[],
  place: Place,
  options: Required<MergeOptions>,
): MergedRow[] {
  const { choose, isReply } = options;
  const indexes = new Map(list.rows.map((row, index) => [row, index]));
  const placeOf = ({ mine, theirs: data }: Match): Place => [
    ...place,
    [field, (mine && indexes.get(mine)) ?? theirs.indexOf(data)],
  ];
  const chooseFor = (kind: 'row' | 'twin', match: Match, data: unknown) =>
    choose({ kind, place: placeOf(match), field, mine: match.mine?.data, theirs: data, isEdited: true });
  const myData = list.rows.map(({ data }) => data);
  const chooseList = () => choose({ kind: 'list', place, field, mine: myData, theirs, isEdited: true });
  const alone = (side: Pick<MergedRow, 'mine' | 'theirs'>): MergedRow => ({
    ...side,
    kept: [],
    lists: new Map(),
  });

  const baseRows = bases.map((base) =>
    'row' in base
      ? (base.lists.get(field)?.rows ?? [])
      : listIn(base.data, field).map((data): Base => ({ data })),
  );
  const orders = matchRows(list, baseRows, theirs, isReply, (match, data) => chooseFor('twin', match, data));
  if (!orders) {
    return chooseList() === 'mine'
      ? list.rows.map((mine) => alone({ mine }))
      : theirs.map((data) => alone({ theirs: data }));
  }

  const resolve = (match: Match): MergedRow | undefined => {
    const { mine, theirs: data, bases: own } = match;
    if (match.isDropped) return data === undefined ? undefined : alone({ theirs: data });
    if (mine && data !== undefined) return mergeRow(mine, own, data, placeOf(match), options);
    if (mine) {
      const isNew = own.length === 0 || (!isReply && own.every((base) => 'row' in base));
      const isEdited =
        own.length < bases.length ||
        own.some((base) => ('row' in base ? !isSame(base, mine) : mine.edited.length > 0));
      return isNew || (isEdited && chooseFor('row', match, undefined) === 'mine')
        ? alone({ mine })
        : undefined;
    }
    const isChanged = !own.some((base) => hasSameValues(base.data, data, list));
    return own.length === 0 || (isChanged && chooseFor('row', match, data) !== 'mine')
      ? alone({ theirs: data })
      : undefined;
  };

  const hasMoved = orders.bases.some((base) => isMoved(orders.mine, base));
  const haveTheyMoved = [orders.mine, ...orders.bases].every((known) => isMoved(orders.theirs, known));
  const order =
    hasMoved && (!haveTheyMoved || chooseList() === 'mine')
      ? combine(orders.mine, orders.theirs)
      : combine(orders.theirs, orders.mine);
  return order.flatMap((match) => resolve(match) ?? []);
}

/** Whether the rows that both have are in another order. */
function isMoved(rows: readonly Match[], other: readonly Match[]): boolean {
  const indexes = new Map(other.map((match, index) => [match, index]));
  const shared = rows.flatMap((match) => indexes.get(match) ?? []);
  return shared.some((index, at) => index < (shared[at - 1] ?? -1));
}

/** The rows of `order`, with those that only `other` has before the row that follows them there. */
function combine(order: readonly Match[], other: readonly Match[]): Match[] {
  const known = new Set(order);
  const before = new Map<Match, Match[]>();
  let waiting: Match[] = [];
  for (const match of other) {
    if (!known.has(match)) waiting.push(match);
    else {
      before.set(match, waiting);
      waiting = [];
    }
  }
  return [...order.flatMap((match) => [...(before.get(match) ?? []), match]), ...waiting];
}

/** The server gives a row its key and its position, so those are no change. */
function hasSameValues(base: unknown, theirs: unknown, { keyFields, orderField }: ListVersion): boolean {
  const fields = isObject(base) ? Object.keys(base) : [''];
  return fields.every(
    (field) => keyFields.includes(field) || field === orderField || sameIn(field, base, theirs),
  );
}
