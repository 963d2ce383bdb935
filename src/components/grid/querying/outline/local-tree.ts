import type { RowId } from '../../../../store/row-state.ts';
import { toText } from '../../../../values/field-value.ts';
import { readerOfPath } from '../../../../values/path.ts';
import type { Shape } from './shape.ts';

export interface TreeInput {
  rows: readonly unknown[];
  /** The id of each row. */
  ids: readonly RowId[];
  keyField: string;
  parentField: string;
  /** The indexes of all the rows, in the order that siblings should have. */
  order: Iterable<number>;
  /** The indexes of the rows that a filter has found. Their ancestors are listed too. */
  matches?: readonly number[];
  /** Is told of the first missing parent and of the first cycle. The rows in question become roots. */
  report: (message: string) => void;
}

const NONE = -1;

/** Arranges rows under their parents. */
export function treeOf(input: TreeInput): Shape {
  const { ids, keyField, matches, order, rows } = input;
  const readKey = readerOfPath(keyField);
  const parents = parentsOf(input);
  const isListed = new Uint8Array(rows.length).fill(matches ? 0 : 1);
  for (const match of matches ?? []) {
    for (let index = match; index !== NONE && !isListed[index]; index = parents[index] ?? NONE) {
      isListed[index] = 1;
    }
  }

  const roots: RowId[] = [];
  // By id. Ids are dense, so arrays do for maps.
  const children: (RowId[] | undefined)[] = [];
  const indexes: number[] = [];
  for (const [index, id] of ids.entries()) [indexes[id], children[id]] = [index, undefined];
  for (const index of order) {
    const parent = ids[parents[index] ?? NONE];
    if (isListed[index]) (parent === undefined ? roots : (children[parent] ??= [])).push(ids[index] ?? NONE);
  }
  return {
    roots,
    isBranch: (entry) => !!children[entry as RowId],
    childrenOf: (entry) => children[entry as RowId] ?? [],
    keyOf: (entry) => toText(readKey(rows[indexes[entry as RowId] ?? NONE])),
    pathTo(id) {
      const own = indexes[id] ?? NONE;
      const path: RowId[] = [];
      for (let index = parents[own] ?? NONE; index !== NONE; index = parents[index] ?? NONE) {
        path.push(ids[index] ?? NONE);
      }
      return isListed[own] ? path.reverse() : undefined;
    },
    found: () => matches?.map((index) => ids[index] ?? NONE) ?? ids,
  };
}

/** The index of each row's parent. */
function parentsOf({ keyField, parentField, report, rows }: TreeInput): Int32Array {
  const [readKey, readParent] = [readerOfPath(keyField), readerOfPath(parentField)];
  // `7` and `'7'` are one key. Numbers make the faster map.
  const normal = (value: unknown) =>
    typeof value === 'number' ? value : String(Number(value)) === value ? Number(value) : toText(value);
  const byKey = new Map<unknown, number>();
  rows.forEach((row, index) => byKey.set(normal(readKey(row)), index));
  byKey.delete('');

  let orphan: unknown;
  const parents = new Int32Array(rows.length);
  rows.forEach((row, index) => {
    const key = normal(readParent(row));
    parents[index] = byKey.get(key) ?? NONE;
    // Some tables write 0 for no parent.
    if (parents[index] === NONE && key) orphan ??= row;
  });
  if (orphan) {
    report(
      `The row ${toText(readKey(orphan))} has the parent ${toText(readParent(orphan))}, which is missing, so it is shown at the top level. Add that row, or clear ${parentField}.`,
    );
  }

  let looped: number | undefined;
  // Each walk marks the rows that it passes. One that meets its own mark has gone in a circle.
  const marks = new Int32Array(rows.length);
  for (let start = 0; start < rows.length; start++) {
    let index = start;
    for (; index !== NONE && !marks[index]; index = parents[index] ?? NONE) marks[index] = start + 1;
    if (index === NONE || marks[index] !== start + 1) continue;
    parents[index] = NONE;
    looped ??= index;
  }
  if (looped !== undefined) {
    report(
      `The row ${toText(readKey(rows[looped]))} is its own ancestor, so it is shown at the top level. Correct ${parentField}.`,
    );
  }
  return parents;
}
