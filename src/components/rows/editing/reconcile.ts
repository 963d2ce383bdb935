import { sameRows } from '../../../store/collection.ts';
import type { Row } from '../../../store/row.ts';
import type { DomCollection } from '../list-controller.ts';
import { checkKeys, keyText, settleKeys } from '../keys.ts';
import { domRows } from '../registry.ts';
import { takeLooseFields } from './loose-fields.ts';
import { isKnownRow, mayBeStored, settleStored, takeOver } from './adopt-row.ts';

/** Follows the rows that someone else has put in, taken out or reordered. */
export function reconcile(dom: DomCollection, elements: readonly HTMLElement[]): void {
  const { collection } = dom;
  const strangers = elements.filter((element) => !isKnownRow(dom, element));
  const markers = strangers.length > 0 ? takeLooseFields(dom, elements) : undefined;
  const arrivals = strangers.map((element) => takeOver(dom, element));
  const rows = elements.flatMap((element) => domRows.get(element)?.row ?? []);
  settleKeys(
    dom,
    [...collection.loaded, ...rows],
    collection.loaded.length > 0 || strangers.some(mayBeStored),
  );
  if (sameRows(rows, collection.rows)) return;
  if (dom.owner === 'unknown') dom.owner = 'page';

  const stored = arrivals.filter((row) => settleStored(row, markers)).map(({ row }) => row);
  const present = new Set(rows);
  const keyOf = keyText(dom);
  const arrivedKeys = new Set(collection.keyFields.length > 0 ? stored.map(keyOf) : []);
  const forgotten = new Set([
    // A row that vanishes is not deleted: swapping in another page of rows must not delete this one.
    ...collection.rows.filter((row) => !present.has(row) && !dom.deleteRequests.has(row)),
    // One that was deleted is back if a row with its key arrives.
    ...collection.deleted.filter((row) => arrivedKeys.has(keyOf(row))),
  ]);

  const kept = (list: readonly Row[]) => list.filter((row) => !forgotten.has(row));
  const loaded = new Set([...kept(collection.loaded), ...stored]);
  const initial = new Set([...kept(collection.initial), ...arrivals.map(({ row }) => row)]);
  // An arrival in an untouched list is where the server has it, and so is no move.
  const asShown =
    arrivals.length > 0 && !collection.rearranged && [...loaded].every((row) => present.has(row));
  const inOrder = (set: Set<Row>) => (asShown ? rows.filter((row) => set.has(row)) : [...set]);
  collection.load(rows, inOrder(loaded), inOrder(initial));
  checkKeys(dom);
}
