import { html, nothing } from 'lit';
import { setAttribute } from '../../../dom/attributes.ts';
import { Chrome, placeAboveRows } from '../../rows/chrome.ts';
import type { Feature } from '../../rows/feature.ts';
import { say } from '../../../dom/messages/grid-messages.ts';
import type { GridParts } from '../parts.ts';
import { noteOn, noteView } from '../../../dom/http/note.ts';

/** Shows that rows are being loaded, or why they could not be. */
export class LoadState implements Feature {
  readonly #parts: GridParts;
  readonly #chrome: Chrome;

  constructor(parts: GridParts) {
    const { dom, grid } = parts;
    this.#parts = parts;
    this.#chrome = new Chrome(grid, (element) => placeAboveRows(grid, dom.container, element));
    parts.listing.result.onProgress = (done) =>
      this.#chrome.find('progress')?.setAttribute('value', String(done));
  }

  rendered(): void {
    const { dom, grid, listing } = this.#parts;
    const { isStarted, state } = listing;
    const { failure, isLoading, progress } = listing.result;
    if (isStarted && dom.container) setAttribute(dom.container, 'aria-busy', isLoading && 'true');
    const retry = () => {
      dom.notices.anchor?.focus({ preventScroll: true });
      listing.refresh();
    };
    const note = failure && noteOn(failure, grid, 'rowsFailed', retry);
    // A bookmark may name a field that is no more, and which no window could take out of the query.
    if (note && failure.status === 400 && Object.keys(state.current).length > 0) {
      note.offer = ['clear', () => state.clear()];
    } else if (note) note.offer = ['retry', retry];
    const bar = html`<progress data-mv-part="progress" aria-label=${say(grid, 'loading')}></progress>`;
    this.#chrome.show(note ? noteView(grid, note) : progress === undefined ? nothing : bar);
  }
}
