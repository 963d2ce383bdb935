import { hasSource } from '../../../dom/lookups/source.ts';
import type { Description } from '../../../server-adapters/protocols/protocol.ts';
import type { Column } from '../../rows/columns/columns.ts';
import type { DescribedRows } from '../grid-attributes.ts';

/** What an API's description gives a grid. */
export function describedColumns(description: Description, src: URL): DescribedRows {
  const { columns, key, typeOf } = description;
  const selected = src.searchParams.get('$select')?.split(/\s*,\s*/) ?? ['*'];
  const describedAs = (field: string) => columns.find((column) => column.field === field);
  return {
    key,
    typeOf,
    keyField: key.join(' '),
    // The rows may have other properties than the declared ones.
    columnsOf: (inferred) =>
      inferred.length > 0
        ? inferred.map((column) => describedAs(column.field) ?? column)
        : columns.filter(({ field }) => selected.includes('*') || selected.includes(field)),
    complete(column): Column {
      const described = describedAs(column.field);
      if (!described || column.type || column.editor || column.compute || hasSource(column)) return column;
      const { items, noGrouping, nullable, queries, type, withOffset } = described;
      const own = Object.entries(column).filter(([, value]) => value !== undefined);
      return {
        items,
        noGrouping,
        nullable,
        queries,
        type,
        withOffset,
        ...Object.fromEntries(own),
        field: column.field,
      };
    },
  };
}
