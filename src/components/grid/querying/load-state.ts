import { html, nothing } from 'lit';
import { setAttribute } from '../../../dom/attributes.ts';
import { placeAboveRows } from '../../../dom/chrome.ts';
import { noteOn, noteView } from '../../../dom/http/note.ts';
import { say } from '../../../dom/messages/grid-messages.ts';
import type { Hooks } from '../../rows/host.ts';
import type { Listing } from './listing.ts';
import { TemplateChrome } from '../../../dom/template-chrome.ts';

/** Shows that rows are being loaded, or why they could not be. */
export function loadState(listing: Listing): Hooks {
  const { list, grid } = listing;
  const chrome = new TemplateChrome(grid, (element) => placeAboveRows(grid, list.container, element));

  listing.runner.onProgress = (done) => chrome.find('progress')?.setAttribute('value', String(done));
  return {
    rendered() {
      const { isStarted, state } = listing;
      const { failure, isLoading, progress } = listing.runner;
      if (isStarted && list.container) setAttribute(list.container, 'aria-busy', isLoading && 'true');
      const retry = () => {
        list.notices.anchor?.focus({ preventScroll: true });
        listing.refresh();
      };
      const note = failure && noteOn(failure, grid, 'rowsFailed', retry);
      // A bookmark may name a field that no longer exists, and which no dialog could remove from the query.
      if (note && failure.status === 400 && Object.keys(state.current).length > 0) {
        note.offer = ['clear', () => state.clear()];
      } else if (note) note.offer = ['retry', retry];
      const bar = html`<progress data-mv-part="progress" aria-label=${say(grid, 'loading')}></progress>`;
      chrome.show(note ? noteView(grid, note) : progress === undefined ? nothing : bar);
    },
  };
}
