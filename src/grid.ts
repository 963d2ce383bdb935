/** The entry `mv-controls/grid`: a grid with only the features that a page asks for. */

export { columnDialog } from './components/grid/column-dialog/index.ts';
export { csv } from './components/grid/import-export/index.ts';
export { customCells } from './components/grid/custom-cells/index.ts';
export { defineGrid } from './components/grid/define-grid.ts';
export { detailRows } from './components/grid/detail-rows/index.ts';
export { details } from './components/grid/details/index.ts';
export { dragging } from './components/grid/dragging/index.ts';
export { editing } from './components/grid/editing/index.ts';
export type { GridFeature } from './components/grid/grid-host.ts';
export { querying } from './components/grid/querying/index.ts';
export { schema } from './components/grid/schema/index.ts';
export { scrolling } from './components/grid/scrolling/index.ts';
export { selection } from './components/grid/selection/index.ts';
export { spreadsheet } from './components/grid/spreadsheet/index.ts';
export { totals } from './components/grid/totals/index.ts';
// Brings the tag's type along.
export type {} from './components/grid/grid.ts';
