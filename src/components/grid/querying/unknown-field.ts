import { rowsOf } from '../../../store/data.ts';
import { findValue } from '../../../values/path.ts';
import type { Listing } from './listing.ts';

/** Reports a field that neither a column nor any row has. A server may know more fields than it sends. */
export function reportUnknownField(
  { fields, isRemote, list }: Listing,
  setting: string,
  field: string,
): void {
  if (isRemote || list.store.storedCount === 0 || fields.column(field)) return;
  if (rowsOf(list.store).some((row) => findValue(row, field) !== undefined)) return;
  list.report(
    `${setting} names the field "${field}", which no row has. Correct the name, or add a column for it.`,
  );
}
