import { html, nothing } from 'lit';
import { live } from 'lit/directives/live.js';
import { say } from '../../../dom/messages/grid-messages.ts';
import { keyOf } from '../../../dom/user-events.ts';
import { conditionsOf } from '../../../query/query.ts';
import type { Hooks } from '../../rows/host.ts';
import { failedToLoad } from '../lazy-feature.ts';
import type { Listing } from './listing.ts';

const DELAY = 250;
const DIALOGS = {
  sort: async (listing: Listing) => (await import('./dialogs/sort.ts')).openSort(listing),
  filter: async (listing: Listing) => (await import('./dialogs/filter.ts')).openFilter(listing),
  group: async (listing: Listing) => (await import('./dialogs/group.ts')).openGroup(listing),
};

/** The search box, and the buttons that open the query dialogs. Its controls belong to no form. */
export class QueryBar implements Hooks {
  readonly #listing: Listing;
  /** Text that is not in the query yet. */
  #typed: string | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #isOpening = false;

  constructor(listing: Listing) {
    this.#listing = listing;
  }

  toolbar(place: 'header' | 'footer'): unknown[] {
    if (place !== 'header') return [];
    const listing = this.#listing;
    const { grid } = listing;
    const { queries } = listing;
    // Header cells are enough for a grid that only sorts by default.
    if (!listing.isStarted || queries.length === 0 || (queries.length === 1 && !grid.queries)) return [];
    const { filter = [], sort = [], group = [] } = listing.current;
    const counts = {
      sort: sort.length,
      filter: new Set(conditionsOf(filter).map(({ field }) => field)).size,
      group: group.length,
    };
    const buttons = (['sort', 'filter', 'group'] as const).map((kind) =>
      queries.includes(kind)
        ? html`<button
            type="button"
            data-mv-query=${kind}
            aria-haspopup="dialog"
            @click=${() => this.#open(kind)}
          >
            ${say(grid, kind)}${counts[kind] ? html` <span data-mv-part="count">${counts[kind]}</span>` : nothing}
          </button>`
        : nothing,
    );
    return [queries.includes('search') ? this.#searchBox() : nothing, ...buttons];
  }

  #searchBox(): unknown {
    const listing = this.#listing;
    const { grid } = listing;
    const label = say(grid, 'search');
    return html`<input
      type="search"
      form=""
      data-mv-query="search"
      aria-label=${label}
      placeholder=${label}
      .value=${live(this.#typed ?? listing.current.search ?? '')}
      @input=${this.#onInput}
      @compositionend=${this.#onInput}
      @keydown=${(event: KeyboardEvent) => keyOf(event) === 'Enter' && this.#search()}
    />`;
  }

  readonly #onInput = (event: Partial<InputEvent>) => {
    this.#typed = (event.target as HTMLInputElement).value;
    clearTimeout(this.#timer);
    if (!event.isComposing) this.#timer = setTimeout(() => this.#search(), DELAY);
  };

  #search(): void {
    const listing = this.#listing;
    const { list } = listing;
    const search = this.#typed;
    if (search === undefined) return;
    list.notices.clear();
    listing.state.change({ search });
    // A text that was refused stays, to be corrected.
    if ((listing.current.search ?? '') === search) this.#typed = undefined;
  }

  async #open(kind: keyof typeof DIALOGS): Promise<void> {
    if (this.#isOpening) return;
    this.#isOpening = true;
    try {
      await DIALOGS[kind](this.#listing);
    } catch (error) {
      failedToLoad(this.#listing.list, error);
    } finally {
      this.#isOpening = false;
    }
  }
}
