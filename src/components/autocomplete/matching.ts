import { fold } from '../../values/text.ts';
import type { Item } from '../../dom/lookups/items.ts';

const foldedTexts = new WeakMap<readonly Item[], string[]>();

function foldedOf(items: readonly Item[]): string[] {
  const texts = foldedTexts.get(items) ?? items.map(({ display }) => fold(display).trim());
  foldedTexts.set(items, texts);
  return texts;
}

/** Returns the items that contain `query`. Those that begin with it come first. */
export function matching(items: readonly Item[], query: string): Item[] {
  const wanted = fold(query).trim();
  const places = foldedOf(items).map((text) => text.indexOf(wanted));
  const where = (test: (place: number) => boolean) => items.filter((_, index) => test(places[index] ?? -1));
  return where((place) => place === 0).concat(where((place) => place > 0));
}

/** Returns the item whose full name is `text`, unless there are several. */
export function namedBy(items: readonly Item[], text: string): Item | undefined {
  const wanted = fold(text).trim();
  const texts = foldedOf(items);
  const alike = items.filter((_, index) => texts[index] === wanted);
  const accented = alike.filter(({ display }) => display.toLowerCase() === text.trim().toLowerCase());
  const exact = accented.filter(({ display }) => display === text);
  return [alike, accented, exact].find(({ length }) => length === 1)?.[0];
}
