import { html, nothing } from 'lit';
import { live } from 'lit/directives/live.js';
import { inDigitsOf, inputTypeFor, numberIn } from '../../../dom/digits.ts';
import { langOf } from '../../../dom/messages/messages.ts';
import { words } from '../../../dom/attributes.ts';
import { say, type GridMessage } from '../../../dom/messages/grid-messages.ts';
import { offsetOf } from '../../../query/query.ts';
import type { Hooks } from '../../rows/host.ts';
import type { Listing } from './listing.ts';

const SIZES = '10 25 50 100';

/** Shows the range of rows and the paging controls. The controls belong to no form. */
export function pager(listing: Listing): Hooks {
  return {
    toolbar(place) {
      if (place !== 'footer') return [];
      const { current: query, grid, state } = listing;
      const { hasMore, total } = listing.runner;
      const { page = 1, pageSize } = query;
      if (!listing.isStarted || !pageSize) return [];
      const given = words(grid.pageSizes ?? SIZES).map(Number);
      const sizes = [
        ...new Set(
          [...given, grid.pageSize ?? pageSize, pageSize].map((size) => listing.server.sizeFor(size)),
        ),
      ]
        .filter((size) => Number.isInteger(size) && size > 0)
        .sort((a, b) => a - b);
      if (total <= Math.min(...sizes)) return [];

      const locale = langOf(grid);
      const count = Math.ceil(total / pageSize);
      const go = (to: number) => state.change({ page: Math.min(Math.max(Math.trunc(to) || page, 1), count) });
      const button = (name: 'first' | 'previous' | 'next' | 'last', to: number) => {
        const label = say(grid, `${name}Page` satisfies GridMessage);
        return html`<button
          type="button"
          data-mv-page=${name}
          aria-label=${label}
          title=${label}
          aria-disabled=${to < 1 || to > count || to === page ? 'true' : nothing}
          @click=${() => go(Math.max(to, 1))}
        ></button>`;
      };
      const onPage = ({ target }: { target: HTMLInputElement }) => {
        go(numberIn(target));
        target.value = inDigitsOf(locale, listing.current.page ?? 1);
      };
      // The first row in view stays in view.
      const onSize = ({ target }: { target: HTMLSelectElement }) =>
        state.change({
          pageSize: Number(target.value),
          page: Math.floor(offsetOf(query) / Number(target.value)) + 1,
        });
      const isNumbered = grid.pager === 'numbers';
      const pageField = html`<input
          type=${inputTypeFor(locale)}
          inputmode="numeric"
          form=""
          min="1"
          max=${count}
          aria-label=${say(grid, 'page')}
          .value=${inDigitsOf(locale, page)}
          @change=${onPage}
        />
        ${hasMore ? nothing : say(grid, 'ofPages', { count })}`;
      const range = {
        first: Math.min(offsetOf(query) + 1, total),
        last: Math.min(page * pageSize, total),
        total,
      };

      return [
        html`<div data-mv-part="pager" role="group" aria-label=${say(grid, 'pages')}>
          <span data-mv-part="range">${say(grid, hasMore ? 'openRange' : 'range', range)}</span>
          ${
            sizes.length > 1
              ? html`<label>
                  ${say(grid, 'pageSize')}
                  <select form="" @change=${onSize}>
                    ${sizes.map((size) => html`<option value=${size} .selected=${live(size === pageSize)}>${inDigitsOf(locale, size)}</option>`)}
                  </select>
                </label>`
              : nothing
          }
          <span>
            ${isNumbered ? nothing : button('first', 1)}${button('previous', page - 1)}
            ${isNumbered ? pageNumbers(listing, count, go) : pageField}
            ${button('next', page + 1)}${hasMore || isNumbered ? nothing : button('last', count)}
          </span>
        </div>`,
      ];
    },
  };
}

/** The first page, the last, and those around the current one. */
function pageNumbers(
  { current: { page = 1 }, grid, state }: Listing,
  count: number,
  go: (to: number) => void,
): unknown {
  const middle = Math.max(Math.min(page, count - 3), 4);
  const pages = [...new Set([1, ...[-2, -1, 0, 1, 2].map((offset) => middle + offset), count])].filter(
    (each) => each <= count,
  );
  return pages.map((to, index) => {
    const gap = to - (pages[index - 1] ?? 0) > 1 ? '…' : nothing;
    const href = state.urlOf({ ...state.current, page: to > 1 ? to : undefined })?.href;
    const onClick = (event: MouseEvent) => {
      // These open the link in another tab or window.
      if (href && (event.ctrlKey || event.metaKey || event.shiftKey || event.altKey)) return;
      event.preventDefault();
      go(to);
      // The numbers move along, so the focus follows the page.
      void grid.updateComplete.then(() =>
        grid.querySelector<HTMLElement>(':scope > mv-chrome [aria-current=page]')?.focus(),
      );
    };
    const label = inDigitsOf(langOf(grid), to);
    const current = to === page ? 'page' : nothing;
    return href
      ? html`${gap}<a data-mv-part="page" href=${href} aria-current=${current} @click=${onClick}>${label}</a>`
      : html`${gap}<button type="button" data-mv-part="page" aria-current=${current} @click=${onClick}>
            ${label}
          </button>`;
  });
}
