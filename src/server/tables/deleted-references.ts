/** Refuses a new reference to a soft-deleted row, which a foreign key would allow. */

import type { QueryExecutorProvider } from 'kysely';
import type { FieldKind } from '../../query/query.ts';
import { keyText } from '../../values/key-text.ts';
import { type Data, isRecord } from '../../values/path.ts';
import type { Write } from '../crud/options.ts';
import { dialectOf, type Sql } from '../stores/sql-dialects.ts';
import { violationOf } from '../stores/sql-errors.ts';
import { inPortions, isAnyOf } from '../stores/sql-related.ts';
import { Selector } from '../stores/sql-select.ts';
import { type StoreField, Violation } from '../stores/store.ts';

/** A field that holds one key or several of a table that has soft deletes. */
export interface Reference {
  /** The list whose rows have the field, if the row itself does not. */
  list?: string;
  field: string;
  to: { table: Sql; key: string; kind: FieldKind; softDelete: string };
}

/** A reference that the row already has stays valid, so that an old order can still be edited. */
export async function refuseDeletedReferences(
  references: readonly Reference[],
  { values, stored = {}, transaction }: Write<unknown, QueryExecutorProvider>,
): Promise<void> {
  for (const { list, field, to } of references) {
    const rowsOf = (row: Data) => (list === undefined ? [row] : [row[list]].flat().filter(isRecord));
    const keysOf = (row: Data) => [row[field] ?? []].flat();
    const known = new Set(rowsOf(stored).flatMap(keysOf).map(idOf));
    const added = rowsOf(values)
      .flatMap(keysOf)
      .filter((key) => !known.has(idOf(key)));
    const deleted = await deletedAmong(transaction, to, [...new Set(added)]);
    const index = rowsOf(values).findIndex((row) => keysOf(row).some((key) => deleted.has(idOf(key))));
    if (index >= 0) throw new Violation('unknownReference', [field], list === undefined ? [] : [list, index]);
  }
}

const idOf = (key: unknown) => keyText([key]);

async function deletedAmong(
  db: QueryExecutorProvider,
  { table: source, key, kind, softDelete }: Reference['to'],
  keys: readonly unknown[],
): Promise<Set<string>> {
  const fields = new Map<string, StoreField>([
    [key, { kind, isNullable: false }],
    [softDelete, { kind: 'datetime', isNullable: true }],
  ]);
  const table = { key: [key], fields };
  const deleted = new Set<string>();
  for (const some of inPortions(keys)) {
    const rows = await new Selector(dialectOf(db), table, source)
      .rows(db, { filter: [isAnyOf(key, some), { field: softDelete, op: 'ne', value: null }] })
      .catch((error: unknown) => {
        // A key may be malformed, such as text for a uuid.
        const violation = violationOf(error, table);
        throw violation ? new Violation(violation.kind) : error;
      });
    for (const row of rows) deleted.add(idOf(row[key]));
  }
  return deleted;
}
