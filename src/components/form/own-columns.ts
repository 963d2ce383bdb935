/** Columns where there is no table. */

import type { RenderedRow } from '../rows/rendered-row.ts';
import type { CompiledColumn } from '../rows/columns/columns.ts';
import type { Columns } from '../rows/columns/columns.ts';

export function columnsOf(all: () => readonly CompiledColumn[]): Columns {
  return {
    columns: [],
    get allColumns() {
      return all();
    },
    columnsOf: all,
  };
}

/** Infers columns from the types of hand-written controls. Other fields take the type of their stored values. */
export function columnsOfMarkup({ fields, parts, state }: RenderedRow): CompiledColumn[] {
  const own = [...fields].flatMap(([field, { controls }]) => {
    const tag = controls[0].closest('mv-text-box, mv-date-input') as { type?: string } | null;
    const type = tag?.type ?? (controls[0].matches('[type=number], [type=range]') ? 'decimal' : undefined);
    return type ? { field, type, label: field } : [];
  });
  const lists = [...state.lists].flatMap(([field, nested]) => {
    const [first] = [...parts.nested.keys()].find(({ store }) => store === nested)?.rows ?? [];
    return first ? { field, type: 'list', label: field, columns: columnsOfMarkup(first) } : [];
  });
  return [...own, ...lists];
}
