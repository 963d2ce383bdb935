/** A column's value as text, where no cell of a row shows it. */

import { toText } from '../../../values/field-value.ts';
import { getPath } from '../../../values/path.ts';
import type { DomCollection } from '../list-controller.ts';
import { describeFailure } from '../../../dom/lookups/items.ts';
import { hasSource, itemsOf } from '../../../dom/lookups/source.ts';
import { formattedText } from '../templates/formatted-text.ts';
import { display } from './cells.ts';
import { isSearched } from './editors.ts';
import type { SettledColumn } from './columns.ts';
import { displaysOf } from './connections.ts';

/** The display texts of the columns that look theirs up, by field and then by key. */
export type Displays = ReadonlyMap<string, ReadonlyMap<string, string>>;

export function looksUp(column: SettledColumn): boolean {
  return hasSource(column) && !column.displayField && !column.dependsOn && !isSearched(column);
}

/** At once if all the items are local. A column whose items cannot be had is left to show its keys. */
export function displaysFor(
  columns: readonly SettledColumn[],
  { report }: DomCollection,
): Displays | Promise<Displays> {
  const displays = new Map<string, ReadonlyMap<string, string>>();
  const waiting = columns.filter(looksUp).flatMap((column) => {
    const fail = (error: unknown) => report(`The column "${column.field}": ${describeFailure(error)}`);
    try {
      const items = itemsOf(column, '');
      if (!Array.isArray(items)) {
        return items.then((all) => displays.set(column.field, displaysOf(all)), fail);
      }
      displays.set(column.field, displaysOf(items));
    } catch (error) {
      fail(error);
    }
    return [];
  });
  return waiting.length > 0 ? Promise.all(waiting).then(() => displays) : displays;
}

export function textOf(column: SettledColumn, row: unknown, displays: Displays, dom: DomCollection): string {
  const value = getPath(row, column.field);
  const text = column.displayField
    ? getPath(row, column.displayField)
    : displays.get(column.field)?.get(toText(value));
  return toText(text) || formattedText(display(column), value, dom, !!column.compute);
}
