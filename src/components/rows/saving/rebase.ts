import { fieldOfList } from '../../../server-adapters/names.ts';
import { toFieldValue } from '../../../values/field-value.ts';
import { findValue } from '../../../values/path.ts';
import type { DomRow } from '../rendered-row.ts';
import { settle } from '../follow.ts';
import { ownWrites } from '../../../dom/own-writes.ts';
import { isFile } from '../../../dom/controls/control.ts';

/** Makes `stored` what a row's controls are compared with, and shows it in all but the `kept` fields and lists. */
export function rebase(domRow: DomRow, stored: unknown, kept: readonly string[]): void {
  const { fields, home, parts, row } = domRow;
  const valueOf = (name: string) => findValue(stored, name);
  ownWrites(() => {
    row.source = stored;
    const known = [...fields].filter(
      ([name, { controls }]) => valueOf(name) !== undefined && !controls.some(isFile),
    );
    // All are read first and written last, since a key and its display text change one another.
    const typed = known.flatMap(([name, field]) =>
      kept.includes(name) ? [[field, field.read()] as const] : [],
    );
    for (const [name, field] of known) {
      field.load(toFieldValue(valueOf(name)), valueOf(name));
      row.addField(name, field.initial);
    }
    for (const [field, value] of typed) field.write(value);
    for (const [nested, name] of parts.nested) {
      const list = fieldOfList(home.adapter, name);
      const rows = valueOf(list);
      if (Array.isArray(rows) && !kept.includes(list)) nested.sync(rows);
    }
    domRow.read();
    row.owner?.track(row);
    const names = [...new Set([...fields.keys(), ...Object.keys(stored ?? {})])];
    home.notify((feature) => feature.rowEdited?.(domRow, names));
    settle(domRow);
  });
}

/** The fields and the nested lists in which a row differs from the stored one. */
export function editedIn({ row }: DomRow): string[] {
  return [...row.edited, ...[...row.collections].flatMap(([name, { dirty }]) => (dirty ? name : []))];
}

/** A row that was new is now on the server. */
export function markStored({ home: { collection }, row }: DomRow): void {
  if (collection.wasLoaded(row)) return;
  const stored = collection.loaded;
  const successor = collection.rows.slice(collection.rows.indexOf(row)).find((each) => stored.includes(each));
  const into = (rows: typeof stored) =>
    rows.toSpliced(successor && rows.includes(successor) ? rows.indexOf(successor) : rows.length, 0, row);
  const { initial } = collection;
  collection.load(collection.rows, into(stored), initial.includes(row) ? initial : into(initial));
}
