/** The texts of the lookup keys in a filter. The rows that have those keys may not be loaded. */

import { hasSource } from '../../../../dom/lookups/source.ts';
import type { Scalar } from '../../../../query/query.ts';
import { toText } from '../../../../values/field-value.ts';
import { getPath, withPath } from '../../../../values/path.ts';
import { displayIn, displaysFor } from '../../../rows/columns/column-text.ts';
import type { CompiledColumn } from '../../../rows/columns/columns.ts';
import type { Listing } from '../listing.ts';
import { fetchFor } from '../server-rows.ts';

/** What the user has chosen in each grid. No row may have that key. */
const chosen = new WeakMap<Listing, Map<string, string>>();

const idOf = ({ field }: CompiledColumn, key: Scalar) => JSON.stringify([field, toText(key)]);

export function rememberText(listing: Listing, column: CompiledColumn, key: Scalar, text: string): void {
  chosen.set(listing, (chosen.get(listing) ?? new Map<string, string>()).set(idOf(column, key), text));
}

/** Gives the key itself where no text can be found. */
export async function textOfKey(listing: Listing, column: CompiledColumn, key: Scalar): Promise<string> {
  if (key === null || !hasSource(column)) return toText(key);
  const known = chosen.get(listing)?.get(idOf(column, key));
  if (known) return known;
  const row = column.displayField
    ? await rowWith(listing, column.field, key)
    : withPath({}, column.field, key);
  return displayIn(row, column, await displaysFor([column], listing.list)) || toText(key);
}

async function rowWith(listing: Listing, field: string, value: Scalar): Promise<unknown> {
  const hasKey = (row: unknown) => toText(getPath(row, field)) === toText(value);
  const loaded = listing.list.store.data.find(hasKey);
  if (loaded !== undefined || !listing.isRemote) return loaded;
  const query = { filter: [{ field, op: 'eq', value } as const], pageSize: 1 };
  return fetchFor(listing, query).then(
    ({ rows }) => rows.find(hasKey),
    () => undefined,
  );
}
