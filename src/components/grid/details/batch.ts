/** A detail dialog over a batch grid, whose other rows keep their pending edits. */

import { toFieldValue, toText } from '../../../values/field-value.ts';
import { type Data, findValue, getPath } from '../../../values/path.ts';
import { addRow } from '../../rows/editing/operations.ts';
import type { DomRow } from '../../rows/rendered-row.ts';
import { readAll } from '../../rows/follow.ts';
import { ownWrites } from '../../../dom/own-writes.ts';
import type { GridParts } from '../parts.ts';
import { Endpoint } from '../../rows/saving/endpoint.ts';
import { editedIn, markStored, rebase } from '../../rows/saving/rebase.ts';
import type { DetailRequest } from './details.ts';

/** The dialog goes on from what has been typed in the row. */
export function copyEdits({ row }: DomRow, form: DomRow): void {
  ownWrites(() => {
    for (const field of row.edited) form.fields.get(field)?.write(row.values.get(field) ?? null);
  });
  readAll(form.home);
}

/** Shows what the dialog has saved. Without an endpoint it becomes a pending edit, like any other. */
export function storeInBatch(
  { dom, listing }: GridParts,
  { row: known, rowType, index }: DetailRequest,
  form: DomRow,
  saved: unknown,
): DomRow | undefined {
  const row = known ?? addRow(dom, saved, rowType, index);
  if (!row) return undefined;
  if (!Endpoint.of(dom, rowType)) {
    if (known) write(row, [...form.row.edited], saved as Data);
    return row;
  }

  const before = row.isStored ? row.row.source : undefined;
  ownWrites(() => {
    const missing = dom.collection.keyFields.filter((field) => !row.fields.has(field));
    if (!row.isStored) row.addHidden(missing.map((field) => [field, '']));
    rebase(
      row,
      saved,
      editedIn(row).filter((field) => !form.fields.has(field)),
    );
    markStored(row);
    if (dom.isPartial) listing.stored(before, saved);
    dom.render();
  });
  return row;
}

function write(row: DomRow, fields: readonly string[], data: Data): void {
  const valueOf = (field: string) => findValue(data, field);
  ownWrites(() => {
    const missing = fields.filter((field) => !row.fields.has(field));
    row.addHidden(missing.map((field) => [field, toText(getPath(row.row.source, field))]));
    for (const field of fields) row.fields.get(field)?.write(toFieldValue(valueOf(field)));
  });
  readAll(row.home);
}
