/** Lays out an exported sheet: the rows under their groups or parents, and the totals. */

import { words } from '../../../dom/attributes.ts';
import type { Work } from '../../../query/work.ts';
import { toText } from '../../../values/field-value.ts';
import { getPath } from '../../../values/path.ts';
import { fieldNamed } from '../../../values/to-data.ts';
import { type CompiledColumn, valueIn } from '../../rows/columns/columns.ts';
import type { GridHost } from '../grid-host.ts';

interface DataLine {
  readonly data: unknown;
  readonly level: number;
}

/** A group's heading, or the totals of all rows, which have no `column`. */
export interface SummaryLine {
  readonly column: CompiledColumn | undefined;
  readonly rows: readonly unknown[];
  readonly level: number;
  /** The number of lines that it covers, subtotals included. */
  span: number;
}

export type SheetLine = DataLine | SummaryLine;

export function groupingOf({ host, source, table }: GridHost): CompiledColumn[] {
  const isGrouped = typeof host.groupRows === 'string' && !host.parentField && !host.spreadsheet;
  const fields = isGrouped ? (source?.query.group ?? words(host.groupRows)) : [];
  return fields.map((field) => fieldNamed(table.allColumns, field) ?? { field, label: field, type: 'text' });
}

export function* outlineOf(list: GridHost, rows: readonly unknown[]): Work<SheetLine[]> {
  const lines: SheetLine[] = [];
  const grouping = groupingOf(list);
  function* add(own: readonly unknown[], level: number): Work<void> {
    const column = grouping[level];
    if (!column) {
      for (const data of own) lines.push({ data, level });
      return;
    }
    const groups = Map.groupBy(own, (data) => toText(valueIn(data, column)));
    for (const members of groups.values()) {
      const line = { column, rows: members, level, span: 0 };
      const start = lines.push(line);
      yield* add(members, level + 1);
      line.span = lines.length - start;
      yield 0;
    }
  }
  const { parentField } = list.host;
  if (parentField) return treeOf(rows, list.store.keyFields[0] ?? 'id', parentField);
  yield* add(rows, 0);
  return lines;
}

/** A row whose parent is not exported stands at the top level, and so do the rows of a cycle. */
function treeOf(rows: readonly unknown[], keyField: string, parentField: string): DataLine[] {
  const keyOf = (data: unknown) => toText(getPath(data, keyField));
  const keys = new Set(rows.map(keyOf).filter(Boolean));
  const parentOf = (data: unknown) => toText(getPath(data, parentField));
  const children = Map.groupBy(rows, (data) => (keys.has(parentOf(data)) ? parentOf(data) : ''));
  const lines = new Map<unknown, DataLine>();
  const pending = [...(children.get('') ?? []), ...rows].reverse().map((data) => ({ data, level: 0 }));
  for (let line = pending.pop(); line; line = pending.pop()) {
    if (lines.has(line.data)) continue;
    lines.set(line.data, line);
    const own = keyOf(line.data) ? (children.get(keyOf(line.data)) ?? []) : [];
    for (const data of own.toReversed()) pending.push({ data, level: line.level + 1 });
  }
  return [...lines.values()];
}
