import type { Item } from '../../dom/lookups/items.ts';
import type { ConnectionElement } from '../inputs/lookups/connection-element.ts';
import type { Loader } from '../inputs/lookups/loader.ts';

/** What its parts see of an autocomplete, with one choice or with several. */
export interface Autocomplete extends ConnectionElement<string | string[]> {
  minLength?: number;
  debounce?: number;
  maxResults?: number;
  freeText: boolean;
  placeholder?: string;
  displayName?: string;
  defaultDisplay?: string;
  multiple: boolean;
  createDialog?: string;
  readonly loader: Loader;
  readonly extras: {
    readonly part?: {
      offer(found: readonly Item[], limit: number, query: string, pick: (item: Item) => void): Item[];
    };
  };
  /** The chips replace it with one of their own. */
  combobox: object;
  control: HTMLInputElement | HTMLSelectElement;
  input: HTMLInputElement;
  notifyChange(): void;
}
