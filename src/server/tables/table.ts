/** What `tableHandlers` knows of one table. */

import type { FormDefinition } from '../../model/definition.ts';
import type { CatalogColumn } from './catalog.ts';

export interface Table {
  name: string;
  columns: readonly CatalogColumn[];
  definition: FormDefinition;
  /** The column that marks a deleted row, if the table has it. */
  softDelete: string | undefined;
}

/** A list or a junction is named after its table, without the schema. */
export function fieldNameOf(table: string): string {
  return table.split('.').at(-1) ?? table;
}

/** SQLite keeps a name in the case in which it was written. */
export function isParent(
  { name, definition: { key = [] } }: Table,
  { parent, parentColumn }: CatalogColumn,
): boolean {
  const isSame = (a = '', b = '') => a.toLowerCase() === b.toLowerCase();
  return (
    isSame(fieldNameOf(name), parent ?? '') && key.length === 1 && isSame(parentColumn ?? key[0], key[0])
  );
}
