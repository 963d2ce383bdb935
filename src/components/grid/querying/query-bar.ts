import { html, nothing } from 'lit';
import { live } from 'lit/directives/live.js';
import { conditionsOf } from '../../../query/query.ts';
import { say } from '../../../dom/messages/grid-messages.ts';
import type { GridParts } from '../parts.ts';
import type { ToolbarContent } from '../toolbars.ts';
import { keyOf } from '../../../dom/user-events.ts';

const DELAY = 250;
const WINDOWS = {
  sort: async (parts: GridParts) => (await import('./dialogs/sort.ts')).openSort(parts),
  filter: async (parts: GridParts) => (await import('./dialogs/filter.ts')).openFilter(parts),
  group: async (parts: GridParts) => (await import('./dialogs/group.ts')).openGroup(parts),
};

/** The search box, and the buttons that open the query windows. Its controls belong to no form. */
export class QueryBar implements ToolbarContent {
  readonly #parts: GridParts;
  /** Text that is not in the query yet. */
  #typed: string | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #isOpening = false;

  constructor(parts: GridParts) {
    this.#parts = parts;
  }

  header(): unknown[] {
    const { grid, listing } = this.#parts;
    const { queries } = listing;
    // Header cells are enough for a grid that only sorts by default.
    if (!listing.isStarted || queries.length === 0 || (queries.length === 1 && !grid.queries)) return [];
    const { filter = [], sort = [], group = [] } = listing.query;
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
    const { grid, listing } = this.#parts;
    const label = say(grid, 'search');
    return html`<input
      type="search"
      form=""
      data-mv-query="search"
      aria-label=${label}
      placeholder=${label}
      .value=${live(this.#typed ?? listing.query.search ?? '')}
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
    const { dom, listing } = this.#parts;
    const search = this.#typed;
    if (search === undefined) return;
    dom.notices.clear();
    listing.state.change({ search });
    // A text that was refused stays, to be corrected.
    if ((listing.query.search ?? '') === search) this.#typed = undefined;
  }

  async #open(kind: keyof typeof WINDOWS): Promise<void> {
    const { dom, grid } = this.#parts;
    if (this.#isOpening) return;
    this.#isOpening = true;
    try {
      await WINDOWS[kind](this.#parts);
    } catch (error) {
      console.error(error);
      dom.notices.alert(say(grid, 'offline'));
    } finally {
      this.#isOpening = false;
    }
  }
}
