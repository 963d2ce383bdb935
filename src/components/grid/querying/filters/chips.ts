import { html, nothing } from 'lit';
import { placeAboveRows } from '../../../../dom/chrome.ts';
import { say } from '../../../../dom/messages/query-messages.ts';
import { TemplateChrome } from '../../../../dom/template-chrome.ts';
import type { Filter } from '../../../../query/query.ts';
import type { Hooks } from '../../../rows/host.ts';
import { describeFilter } from '../dialogs/describe-filter.ts';
import type { Listing } from '../listing.ts';

/** Shows each active filter as a button that removes it. */
export function chips(listing: Listing, signal: AbortSignal): Hooks {
  const { grid, list, state } = listing;
  const chrome = new TemplateChrome(grid, (element) => placeAboveRows(grid, list.container, element));
  let shown: readonly Filter[] | undefined;

  const remove = (index: number) => {
    // The last chip is about to go.
    const filter = state.current.filter?.toSpliced(index, 1) ?? [];
    const next =
      chrome.find(`button:nth-child(${Math.min(index + 1, filter.length)})`) ?? list.notices.anchor;
    next?.focus({ preventScroll: true });
    state.change({ filter });
  };
  const show = async () => {
    const filters = (shown = state.current.filter);
    const texts = await Promise.all((filters ?? []).map((filter) => describeFilter(listing, filter)));
    if (filters !== shown || signal.aborted) return;
    const chip = (filter: string, index: number) =>
      html`<button
        type="button"
        aria-label=${say(grid, 'removeFilter', { filter })}
        @click=${({ detail }: MouseEvent) => detail < 2 && remove(index)}
      >
        ${filter}
      </button>`;
    chrome.show(
      texts.length > 0
        ? html`<div data-mv-part="chips" role="group" aria-label=${say(grid, 'activeFilters')}>
            ${texts.map(chip)}
          </div>`
        : nothing,
    );
  };

  signal.addEventListener('abort', () => chrome.show(nothing));
  return {
    // The columns, which give the labels, may come after the query.
    loaded: () => void show(),
    rendered: () => void (state.current.filter !== shown && show()),
    languageChanged: () => void show(),
  };
}
