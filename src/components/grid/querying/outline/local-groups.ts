import { finish } from '../../../../query/work.ts';
import type { RowId } from '../../../../store/row-state.ts';
import { Sequence } from '../../../../store/sequence.ts';
import { toText } from '../../../../values/field-value.ts';
import { readerOfPath } from '../../../../values/path.ts';
import type { CompiledColumn } from '../../../rows/columns/columns.ts';
import type { GridHost } from '../../grid-host.ts';
import { totalOf } from '../../total-of.ts';
import type { Entry, Group, Shape } from './shape.ts';

export interface GroupsInput {
  rows: readonly unknown[];
  ids: readonly RowId[];
  /** The indexes of the rows that the query finds. Undefined if it finds them all. */
  matches: readonly number[] | undefined;
  /** What to group by, the outermost first. */
  columns: readonly CompiledColumn[];
  /** Returns the indexes of `rows` in the order of the query, or of one column's groups. */
  sort: (rows: readonly unknown[], column?: CompiledColumn) => number[];
  /** A row's data with the edits that have been made since. */
  currentOf: (index: number) => unknown;
}

interface LocalGroup extends Group {
  readonly indexes: readonly number[];
  children?: readonly Entry[];
  readonly depth: number;
}

/** Arranges rows in groups. A group's rows are split further, or sorted, only when it is opened. */
export function groupsOf(
  list: GridHost,
  { columns, currentOf, ids, matches, rows, sort }: GroupsInput,
): Shape {
  const entriesOf = (indexes: readonly number[], depth: number, parentKey: string): readonly Entry[] => {
    const column = columns[depth];
    const sorted = <Item>(items: readonly Item[], rowOf: (item: Item) => unknown) =>
      sort(items.map(rowOf), column).map((index) => items[index] as Item);
    if (!column) return sorted(indexes, (index) => rows[index]).map((index) => ids[index] ?? -1);

    const read = column.compute ?? readerOfPath(column.field);
    const buckets = new Map<unknown, number[]>();
    // `forEach` is quick on its first run, which `for of` is not.
    indexes.forEach((index) => {
      const value: unknown = read(rows[index]) ?? '';
      const key = typeof value === 'object' ? toText(value) : value;
      const bucket = buckets.get(key);
      if (bucket) bucket.push(index);
      else buckets.set(key, [index]);
    });
    const groups = Array.from(buckets, ([value, own]): LocalGroup => ({
      kind: 'group',
      key: `${parentKey}\0${column.field}\0${toText(value)}`,
      column,
      depth,
      indexes: own,
      sample: rows[own[0] ?? -1],
      count: own.length,
      totalOf: (each) => finish(totalOf(list, each, own.map(currentOf))),
    }));
    return sorted(groups, ({ sample }) => sample);
  };

  const roots = entriesOf(matches ?? new Sequence(rows.length).toArray(), 0, '');
  const childrenOf = (entry: Entry) => {
    const group = entry as LocalGroup;
    return (group.children ??= entriesOf(group.indexes, group.depth + 1, group.key));
  };
  return {
    roots,
    childrenOf,
    isBranch: (entry) => typeof entry !== 'number',
    keyOf: (entry) => (entry as Group).key,
    pathTo(id) {
      const index = ids.indexOf(id);
      const path: Entry[] = [];
      for (let entries = roots; path.length < columns.length;) {
        const group = (entries as LocalGroup[]).find(({ indexes }) => indexes.includes(index));
        if (!group) return undefined;
        if (path.push(group) < columns.length) entries = childrenOf(group);
      }
      return path;
    },
    found: () => matches?.map((index) => ids[index] ?? -1) ?? ids.slice(),
  };
}
