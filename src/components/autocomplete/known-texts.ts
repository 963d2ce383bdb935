/** A source that is searched by text cannot look up a key. So inputs share the texts that they have shown, for a copied row. */

import type { Item } from '../../dom/lookups/items.ts';
import { datasetOf, type Source } from '../../dom/lookups/source.ts';

const MAX_ITEMS = 20_000;

/** The oldest item comes first. */
const items = new Map<string, Item>();

const nameOf = (source: Source, key: string) =>
  [datasetOf(source), source.itemsValueProperty, source.itemsDisplayProperty, key].join('\0');

export function rememberText(source: Source, item: Item): void {
  items.set(nameOf(source, item.value), item);
  for (const oldest of items.keys()) {
    if (items.size <= MAX_ITEMS) break;
    items.delete(oldest);
  }
}

export function recallText(source: Source, key: string): Item | undefined {
  return items.get(nameOf(source, key));
}
