import type { PropertyValues } from 'lit';
import type { GridParts } from '../parts.ts';

/** Tells a grid's listing what its properties ask for. That waits for the update, since they may be set in any order. */
export class ListingSetup {
  /** Rows that were given and not yet taken. */
  rows: readonly unknown[] | undefined;
  readonly #parts: GridParts;

  constructor(parts: GridParts) {
    this.#parts = parts;
  }

  update(changed: PropertyValues): void {
    const { grid, listing } = this.#parts;
    const { rows } = this;
    this.rows = undefined;
    // A framework may pass a new function on every render.
    const hasNewSource = changed.has('src') || (changed.has('loadRows') && !changed.get('loadRows'));
    if (rows) listing.take(rows);
    else if (!listing.isStarted) this.#start();
    else if (hasNewSource || changed.has('protocol')) listing.reload(true);
    else if (changed.has('mode')) listing.modeChanged();
    if (listing.isStarted && changed.has('pageSize') && grid.hasUpdated) listing.refresh();
  }

  /** A grid that neither loads nor queries leaves its markup alone. */
  #start(): void {
    const { grid, listing } = this.#parts;
    const { loadRows, pageSize, queries, savesRows, src, urlQuery } = grid;
    const isAsked = Object.keys(listing.state.current).length > 0 || typeof urlQuery === 'string';
    if (!(isAsked || [loadRows, pageSize, queries, savesRows, src].some(Boolean))) return;
    if (document.readyState !== 'loading') listing.start();
    else document.addEventListener('readystatechange', () => grid.requestUpdate(), { once: true });
  }
}
