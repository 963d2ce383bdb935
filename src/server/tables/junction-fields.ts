/** Reads a junction table as a `multiple` field of one of the two tables that it links. */

import { type Kysely, sql } from 'kysely';
import type { FieldDefinition } from '../../model/definition.ts';
import { labelOf } from '../../model/fields.ts';
import { dialectOf } from '../stores/sql-dialects.ts';
import { type SqlStoreOptions, tableIn } from '../stores/sql.ts';
import { columnsOf } from './catalog.ts';
import { fieldOf } from './read-table.ts';
import { fieldNameOf, isParent, type Table } from './table.ts';

export interface Junction {
  field: FieldDefinition;
  /** The name of the table whose rows are chosen. */
  items: string;
  link: NonNullable<SqlStoreOptions['junctions']>[string];
}

/** Where both foreign keys refer to `owner`, the first is that of the row, and the second the choice. */
export async function junctionOf<Database>(
  db: Kysely<Database>,
  name: string,
  owner: Table,
  tables: readonly Table[],
): Promise<Junction> {
  const columns = await columnsOf(db, name);
  const hasKeyOfTwo = columns.filter(({ keyPlace }) => keyPlace > 0).length === 2;
  // Another foreign key may name the user who made the link.
  const links = columns.filter(({ parent, keyPlace }) => parent && (keyPlace > 0 || !hasKeyOfTwo));
  const own = links.find((column) => isParent(owner, column));
  const [item, third] = links.filter((column) => column !== own);
  const items = item && tables.find((table) => isParent(table, item));
  if (!own || !item || !items || third) {
    throw new TypeError(
      `As a junction, "${name}" needs two foreign keys: to "${owner.name}", and to one of the tables.`,
    );
  }
  const needed = columns.find(
    (column) =>
      !links.includes(column) && !column.isNullable && !column.isGenerated && column.fallback === null,
  );
  if (needed) {
    throw new TypeError(`"${name}" needs a value for "${needed.name}", so it is a list and no junction.`);
  }
  const field = fieldNameOf(name);
  if (owner.columns.some((column) => column.name === field)) {
    throw new TypeError(`"${owner.name}" has a column with the name of its junction "${name}".`);
  }

  const { type, noGrouping } = fieldOf(item, dialectOf(db).name) ?? {};
  const label = labelOf({ field: items === owner ? field : fieldNameOf(items.name) });
  // A link to a soft-deleted row is not shown, and is still there if that row is restored.
  const read = items.softDelete
    ? sql`(select own.* from ${tableIn(db, name)} as own
        join ${tableIn(db, items.name)} as p on p.${sql.id(items.definition.key?.[0] ?? '')} = own.${sql.id(item.name)}
        where p.${sql.id(items.softDelete)} is null)`
    : undefined;
  return {
    field: { field, label, type, noGrouping, multiple: true },
    items: items.name,
    link: { table: name, foreignKey: own.name, itemKey: item.name, read },
  };
}
