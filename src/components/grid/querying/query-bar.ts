import { html, nothing } from 'lit';
import { live } from 'lit/directives/live.js';
import { inDigitsOf } from '../../../dom/digits.ts';
import { langOf } from '../../../dom/messages/messages.ts';
import { load } from '../../../dom/lazy/load.ts';
import { say } from '../../../dom/messages/grid-messages.ts';
import { keyOf } from '../../../dom/user-events.ts';
import { conditionsOf } from '../../../query/query.ts';
import type { Hooks } from '../../rows/host.ts';
import { oneAtATime } from '../lazy-feature.ts';
import type { Listing } from './listing.ts';

const DELAY = 250;
const DIALOGS = {
  sort: async (listing: Listing) => (await load(() => import('./dialogs/sort.ts'), 'openSort'))(listing),
  filter: async (listing: Listing) =>
    (await load(() => import('./dialogs/filter.ts'), 'openFilter'))(listing),
  group: async (listing: Listing) => (await load(() => import('./dialogs/group.ts'), 'openGroup'))(listing),
};

/** The search box, and the buttons that open the query dialogs. Its controls belong to no form. */
export function queryBar(listing: Listing): Hooks {
  const { grid, list } = listing;
  /** Text that is not in the query yet. */
  let typed: string | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;

  const searchBox = (): unknown => {
    const label = say(grid, 'search');
    return html`<input
      type="search"
      form=""
      data-mv-query="search"
      aria-label=${label}
      placeholder=${label}
      .value=${live(typed ?? listing.current.search ?? '')}
      @input=${onInput}
      @compositionend=${onInput}
      @keydown=${(event: KeyboardEvent) => keyOf(event) === 'Enter' && applySearch()}
    />`;
  };

  const onInput = (event: Partial<InputEvent>) => {
    typed = (event.target as HTMLInputElement).value;
    clearTimeout(timer);
    if (!event.isComposing) timer = setTimeout(() => applySearch(), DELAY);
  };

  const applySearch = () => {
    const search = typed;
    if (search === undefined) return;
    list.notices.clear();
    listing.state.change({ search });
    // A rejected text stays in the box, so that the user can correct it.
    if ((listing.current.search ?? '') === search) typed = undefined;
  };

  const openDialog = oneAtATime((kind: keyof typeof DIALOGS) => DIALOGS[kind](listing));
  const open = (kind: keyof typeof DIALOGS) => list.notices.attempt('button', () => openDialog(kind));

  return {
    toolbar(place) {
      if (place !== 'header') return [];

      const { queries } = listing;
      // Header cells are enough for a grid that only sorts by default.
      if (!listing.isStarted || queries.length === 0 || (queries.length === 1 && !grid.queries)) return [];
      const { filter = [], sort = [], group = [] } = listing.state.current;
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
              @click=${() => open(kind)}
            >
              ${say(grid, kind)}${counts[kind] ? html` <span data-mv-part="count">${inDigitsOf(langOf(grid), counts[kind])}</span>` : nothing}
            </button>`
          : nothing,
      );
      return [queries.includes('search') ? searchBox() : nothing, ...buttons];
    },
  };
}
