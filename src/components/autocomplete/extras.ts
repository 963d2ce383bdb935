/** The parts of an autocomplete that few pages need: `multiple`, `fill` and `create-dialog`. */

import type { Item } from '../../dom/lookups/items.ts';
import { Fill } from '../inputs/lookups/fill.ts';
import type { Autocomplete } from './host.ts';
import { Chips } from './chips.ts';
import { Creating } from './creating.ts';
import type { Pair } from './pair.ts';

export class Extras {
  readonly fill: Fill;
  readonly #host: Autocomplete;
  readonly #creating: Creating;
  #chips: Chips | undefined;

  constructor(host: Autocomplete, pair: Pair) {
    this.#host = host;
    this.#creating = new Creating(host);
    this.fill = new Fill(host, () => pair);
  }

  get chips(): Chips {
    return (this.#chips ??= new Chips(this.#host));
  }

  /** Returns the options to show: those that were found, and perhaps one that creates an item. */
  offer(found: readonly Item[], limit: number, query: string, pick: (item: Item) => void): Item[] {
    return [...(this.#chips?.unchosen(found) ?? found).slice(0, limit), ...this.#creating.offer(query, pick)];
  }
}

export const startExtras = (host: Autocomplete & { pair: Pair }) => new Extras(host, host.pair);
