export type { Changes } from './collection/data.ts';
export type { ChangeEvent, RowEvent, RowMoveEvent } from './components/collection/events.ts';
export { type Messages, registerMessages } from './components/feedback/messages.ts';
export type { Column } from './components/grid/columns.ts';
export { MvGrid } from './components/grid/grid.ts';
export type { GridRowType } from './components/grid/table.ts';
export { MvSortableList } from './components/sortable-list/sortable-list.ts';
