import type { Hooks } from '../../../rows/host.ts';
import type { Listing } from '../listing.ts';
import { chips } from './chips.ts';
import { filterForm } from './filter-form.ts';
import { filterRow } from './filter-row.ts';

/** `filter-row`, the page's own filter forms, and the chips of the active filters. */
export function startFilters(listing: Listing, signal: AbortSignal): Hooks[] {
  return [filterRow(listing, signal), filterForm(listing, signal), chips(listing, signal)];
}
