/** Loads a lookup's items from an array, a function or a URL. */

import { isObject, splitPath } from '../../values/path.ts';
import { cached, forget } from './cache.ts';
import { type Item, type ItemProperties, readItems } from './items.ts';
import { fetchItems } from './fetch-items.ts';

/** Gives the items for `query`: the typed text, or the value of the field that a select depends on. */
export type ItemsFunction = (
  query: string,
  options: { signal: AbortSignal },
) => readonly unknown[] | Promise<readonly unknown[]>;

export interface Source extends ItemProperties {
  items?: readonly unknown[] | ItemsFunction;
  itemsUrl?: string;
  urlToken?: string;
  datasetName?: string;
}

export const SOURCE_SETTINGS = [
  'items',
  'itemsUrl',
  'urlToken',
  'datasetName',
  'itemsValueProperty',
  'itemsDisplayProperty',
] as const;

const DEFAULT_TOKEN = '_zzz_';

const serials = new WeakMap<object, number>();
let lastSerial = 0;
/** Caches the parsed items, so that a thousand inputs parse one list once. */
const readings = new WeakMap<object, { from: unknown[]; properties: string; items: Item[] }>();

export function hasSource({ items, itemsUrl }: Source): boolean {
  return !!(items ?? itemsUrl);
}

/** Returns true if the source filters its items by the query itself. */
export function takesQuery({ items, itemsUrl, urlToken }: Source): boolean {
  return items ? typeof items === 'function' : !!itemsUrl?.includes(urlToken || DEFAULT_TOKEN);
}

/** Returns local items synchronously. Throws or rejects if the items cannot be loaded or parsed. `host` fires the request's events. */
export function itemsOf(
  source: Source & { dependsOn?: string },
  query: string,
  host: Element,
  signal?: AbortSignal,
): Item[] | Promise<Item[]> {
  const { items, itemsUrl = '', urlToken } = source;
  if (items && typeof items !== 'function') return read(items, source);

  const isSearch = takesQuery(source) && !source.dependsOn;
  const request = (shared: AbortSignal) =>
    items
      ? items(query, { signal: shared })
      : fetchItems(host, itemsUrl.replaceAll(urlToken || DEFAULT_TOKEN, encode(query)), isSearch, shared);
  const key = takesQuery(source) ? `?${query}` : '';
  return cached(datasetOf(source), key, request, signal).then((reply) => read(reply, source));
}

export function forgetItems(source: Source): void {
  forget(datasetOf(source));
}

export function datasetOf({ datasetName, items, itemsUrl = '', urlToken }: Source): string {
  if (datasetName) return `name ${datasetName}`;
  // A relative URL means something else on the next page of a single-page app.
  if (!items) {
    return `url ${urlToken ?? ''} ${URL.canParse(itemsUrl, document.baseURI) ? new URL(itemsUrl, document.baseURI).href : itemsUrl}`;
  }
  if (!serials.has(items)) serials.set(items, ++lastSerial);
  return `function ${serials.get(items) ?? 0}`;
}

/** `encodeURIComponent` throws on half an emoji. */
function encode(query: string): string {
  return encodeURIComponent(query.replace(/\p{Cs}/gu, '\ufffd'));
}

function read(reply: unknown, source: Source): Item[] {
  if (!isObject(reply)) return readItems(reply, source);
  const properties = [source.itemsValueProperty, source.itemsDisplayProperty].join();
  const from: unknown[] = Array.isArray(reply) ? reply : [];
  const known = readings.get(reply);
  // The page may have changed its array in place.
  const isCurrent =
    known?.properties === properties &&
    known.from.length === from.length &&
    from.every((data, index) => data === known.from[index]);
  const items = isCurrent ? known.items : readItems(reply, source);
  if (!isCurrent) readings.set(reply, { from: [...from], properties, items });
  return items;
}

/** Returns the item property that must equal the parent field's value, unless the source filters the items itself. */
export function parentPathOf(
  source: Source & { dependsOn?: string; itemsParentProperty?: string },
): string | undefined {
  const { dependsOn, itemsParentProperty } = source;
  return dependsOn && !takesQuery(source) ? (itemsParentProperty ?? splitPath(dependsOn).at(-1)) : undefined;
}
