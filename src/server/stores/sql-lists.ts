/** Keeps a list of objects as the rows of another table. */

import { keyText } from '../../values/key-text.ts';
import { type Data, sameData } from '../../values/path.ts';
import type { Relation } from './sql-related.ts';
import type { SqlWriter } from './sql-writer.ts';
import { pick, type StoreList, Violation } from './store.ts';

interface Link extends Omit<Relation, 'bind'> {
  softDelete?: string;
}

export function listRelation(link: Link): Relation {
  const { field, foreignKey, softDelete } = link;
  return {
    ...link,
    bind(parent, parentKey) {
      const rows = parent.rowsOf?.(field);
      if (!rows) throw new TypeError(`lists needs "${field}" to be a list of objects.`);
      if (softDelete && rows.fields.has(softDelete)) {
        throw new TypeError(
          `The store fills in "${softDelete}", so the list "${field}" must not declare it.`,
        );
      }
      const fields = new Map([...rows.fields, [foreignKey, parentKey]]);
      if (softDelete) fields.set(softDelete, { kind: 'datetime', isNullable: true, isInstant: true });
      return {
        table: { key: [foreignKey, ...rows.key], fields },
        filter: softDelete ? [{ field: softDelete, op: 'eq', value: null }] : [],
        entryOf: (row) => pick(row, rows.fields.keys()),
        write: (writer, owner, stored, list) =>
          writeList(link, rows, writer, owner, stored as Data[], list as Data[]),
        clear: (writer, owner, stored) => writeList(link, rows, writer, owner, stored as Data[], []),
      };
    },
  };
}

async function writeList(
  { field, foreignKey, softDelete }: Link,
  rows: StoreList,
  writer: SqlWriter,
  owner: Data,
  storedList: readonly Data[],
  list: readonly Data[],
): Promise<void> {
  const idOf = (row: Data) => keyText(rows.key.map((part) => row[part]));
  const keyOf = (row: Data) => ({ ...pick(row, rows.key), ...owner });
  const stored = new Map(storedList.map((row) => [idOf(row), row]));
  const kept = new Set(list.map(idOf));
  for (const [id, row] of stored) {
    if (kept.has(id)) continue;
    await (softDelete ? writer.update(keyOf(row), { [softDelete]: new Date() }) : writer.delete(keyOf(row)));
  }

  const written = [...rows.writable, ...(rows.stamped ?? [])].filter(
    (name) => name !== foreignKey && !(rows.generatesKey && rows.key.includes(name)),
  );
  for (const [index, row] of list.entries()) {
    const before = stored.get(idOf(row));
    stored.delete(idOf(row));
    const isChanged = (name: string) =>
      before ? !sameData(row[name] ?? null, before[name]) : row[name] !== undefined;
    const values = pick(row, written.filter(isChanged));
    try {
      if (!before) await writer.insert({ ...values, ...owner });
      else if (Object.keys(values).length > 0) await writer.update(keyOf(before), values);
    } catch (error) {
      if (!(error instanceof Violation)) throw error;
      throw new Violation(
        error.kind,
        error.fields.filter((name) => name !== foreignKey),
        [field, index],
      );
    }
  }
}
