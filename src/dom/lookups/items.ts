/** The items of a lookup. Each has a key and a display text. */

import { toText } from '../../values/field-value.ts';
import { keyPathsOf } from '../../values/item-key.ts';
import { firstValue, isObject } from '../../values/path.ts';
import { LIST_PROPERTIES } from '../../server-adapters/protocols/list-properties.ts';

export interface Item {
  value: string;
  display: string;
  data?: unknown;
  /** An option with this is a command, and cannot be chosen. */
  run?: () => void;
}

export interface ItemProperties {
  itemsValueProperty?: string;
  itemsDisplayProperty?: string;
}

const DISPLAY_PROPERTIES = ['display', 'label', 'text', 'name', 'title'];

/** Throws if `reply` is not a list, or if an item has no key. */
export function readItems(
  reply: unknown,
  { itemsValueProperty, itemsDisplayProperty }: ItemProperties,
): Item[] {
  const list = Array.isArray(reply) ? reply : firstValue(reply, LIST_PROPERTIES);
  if (!Array.isArray(list)) throw new TypeError('The items must be an array.');
  const valuePaths = keyPathsOf(itemsValueProperty);
  const displayPaths = itemsDisplayProperty ? [itemsDisplayProperty] : DISPLAY_PROPERTIES;

  return list.map((data: unknown) => {
    if (!isObject(data)) return { value: toText(data), display: toText(data), data };
    const value = firstValue(data, valuePaths);
    if (value === undefined) {
      throw new TypeError(
        `An item has no ${valuePaths.join(' or ')}. Set items-value-property to one of ${Object.keys(data).join(', ')}.`,
      );
    }
    return { value: toText(value), display: toText(firstValue(data, displayPaths)) || toText(value), data };
  });
}

export function describeFailure(error: unknown): string {
  return `Its items could not be loaded. ${error instanceof Error ? error.message : String(error)}`;
}
