import type { DomCollection } from '../rows/list-controller.ts';
import type { Listing } from './querying/listing.ts';
import type { Deleting } from './editing/deleting.ts';
import type { InlineEditing } from './editing/inline.ts';
import type { Edit } from '../rows/saving/edit.ts';
import type { RowNotes } from './row-notes.ts';
import type { BatchRows } from './scrolling/batch-rows.ts';
import type { Tracks } from './tracks.ts';
import type { Viewport } from './scrolling/viewport.ts';
import type { MvGrid } from './grid.ts';
import type { Table } from './table.ts';

/** What a grid's features share. */
export interface GridParts {
  readonly dom: DomCollection;
  readonly grid: MvGrid;
  readonly table: Table;
  readonly listing: Listing;
  readonly notes: RowNotes;
  readonly editing: InlineEditing;
  readonly deleting: Deleting;
  /** Once a spreadsheet has been loaded. */
  selectedRows?: () => unknown[];
  readonly batch: BatchRows;
  readonly viewport: Viewport;
  readonly tracks: Tracks;
  /** Those that are open, in a row or in a dialog. */
  readonly edits: Set<Edit>;
}
