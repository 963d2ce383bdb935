/** Formats a column's value as text, for use outside a row's cells. */

import { describeFailure, type Item } from '../../../dom/lookups/items.ts';
import { hasSource, itemsOf, parentPathOf } from '../../../dom/lookups/source.ts';
import { toText } from '../../../values/field-value.ts';
import { findValue, getPath } from '../../../values/path.ts';
import type { RowHost } from '../host.ts';
import { formattedText } from '../templates/formatted-text.ts';
import { display } from './cells.ts';
import type { CompiledColumn } from './columns.ts';
import { isSearched } from './editors.ts';
import { displaysOf } from './lookups.ts';

/** The display texts of lookup columns, by field and then by key. */
export type Displays = ReadonlyMap<string, ReadonlyMap<string, string>>;

export function looksUp(column: CompiledColumn): boolean {
  return hasSource(column) && !column.displayField && !column.dependsOn && !isSearched(column);
}

/** A dependent lookup loads its items for at most this many values of its parent field. */
const MAX_PARENTS = 500;

/**
 * Loads the display texts, synchronously if all the items are local. A column whose items fail to load shows its keys.
 * The texts of a dependent lookup are loaded only for `rows`.
 */
export function displaysFor(
  columns: readonly CompiledColumn[],
  { host, report }: RowHost,
  rows: readonly unknown[] = [],
): Displays | Promise<Displays> {
  const displays = new Map<string, ReadonlyMap<string, string>>();
  const waiting = columns.flatMap((column) => {
    const { dependsOn, displayField, field } = column;
    const isDependent = dependsOn && hasSource(column) && !displayField;
    const parents = isDependent
      ? [...new Set(rows.map((row) => toText(getPath(row, dependsOn))))].filter(Boolean).slice(0, MAX_PARENTS)
      : looksUp(column)
        ? ['']
        : [];
    const path = parentPathOf(column);
    const fail = (error: unknown) => report(`The column "${field}": ${describeFailure(error)}`);
    return parents.flatMap((parent) => {
      const take = (items: Item[]) => {
        const own =
          path === undefined ? items : items.filter(({ data }) => toText(findValue(data, path)) === parent);
        displays.set(parent ? `${field}\0${parent}` : field, displaysOf(own));
      };
      try {
        const items = itemsOf(column, parent, host);
        if (!Array.isArray(items)) return items.then(take, fail);
        take(items);
      } catch (error) {
        fail(error);
      }
      return [];
    });
  });
  return waiting.length > 0 ? Promise.all(waiting).then(() => displays) : displays;
}

export function textOf(column: CompiledColumn, row: unknown, displays: Displays, list: RowHost): string {
  const value = getPath(row, column.field);
  return displayIn(row, column, displays) || formattedText(display(column), value, list, !!column.compute);
}

/** The display text of a lookup's key in a row, or an empty text. */
export function displayIn(
  row: unknown,
  { dependsOn, displayField, field }: CompiledColumn,
  displays: Displays,
): string {
  if (displayField) return toText(getPath(row, displayField));
  const own = displays.get(dependsOn ? `${field}\0${toText(getPath(row, dependsOn))}` : field);
  const value = getPath(row, field);
  if (own && Array.isArray(value)) return toText(value.map((key) => own.get(toText(key)) ?? toText(key)));
  return own?.get(toText(value)) ?? '';
}
