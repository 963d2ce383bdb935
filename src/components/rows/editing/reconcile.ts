import type { RowState } from '../../../store/row-state.ts';
import type { RowHost } from '../host.ts';
import { detectKeys, keyOfRow } from '../keys.ts';
import { isKnownRow, renderedRows } from '../registry.ts';
import { detectStored, mayBeStored, takeOver } from './adopt-row.ts';
import { takeLooseFields } from './loose-fields.ts';
import { deleteRequests, pageOwned } from './operations.ts';

/** Updates the store after another script has inserted, removed or reordered rows. */
export function reconcile(list: RowHost, elements: readonly HTMLElement[]): void {
  const { store } = list;
  const strangers = elements.filter((element) => !isKnownRow(list, element));
  const markers = strangers.length > 0 ? takeLooseFields(list, elements) : undefined;
  const arrivals = strangers.map((element) => takeOver(list, element));
  const rows = elements.flatMap((element) => renderedRows.get(element)?.state ?? []);
  const { rows: before, storedRows } = store;
  detectKeys(list, [...storedRows, ...rows], storedRows.length > 0 || strangers.some(mayBeStored));
  if (rows.length === before.length && rows.every((row, index) => row === before[index])) return;
  if (pageOwned.has(list)) pageOwned.set(list, 'yes');

  const stored = arrivals.filter((row) => detectStored(row, markers)).map(({ state }) => state);
  const present = new Set(rows);
  const arrivedKeys = new Set(store.keyFields.length > 0 ? stored.map((row) => keyOfRow(list, row)) : []);
  const forgotten = new Set([
    // A row that vanishes is not deleted: swapping in another page of rows must not delete this one.
    ...before.filter((row) => !present.has(row) && !deleteRequests.has(row)),
    // A deleted row is back if a row with its key arrives.
    ...store.deleted.filter((row) => arrivedKeys.has(keyOfRow(list, row))),
  ]);
  const kept = (some: readonly RowState[]) => some.filter((row) => !forgotten.has(row));
  const loaded = new Set([...kept(storedRows), ...stored]);
  const initial = new Set([...kept(store.initialRows), ...arrivals.map(({ state }) => state)]);

  // In a list that was not reordered, a new row is at the server's position, so it does not count as a move.
  const asShown = arrivals.length > 0 && !store.rearranged && [...loaded].every((row) => present.has(row));
  const inOrder = (set: Set<RowState>) => (asShown ? rows.filter((row) => set.has(row)) : [...set]);
  store.loadRows(rows, inOrder(loaded), inOrder(initial));
}
