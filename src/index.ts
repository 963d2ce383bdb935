import { offerLazyGrid } from './components/grid/lazy-grid.ts';

offerLazyGrid();

export type { Changes } from './store/data.ts';
export { MvAutocomplete } from './components/autocomplete/autocomplete.ts';
export type { RowEvent, RowMoveEvent } from './components/rows/events.ts';
export type { ChangeEvent } from './dom/change-event.ts';
export type { ChangeCause } from './store/change.ts';
export type { ItemsFunction } from './dom/lookups/source.ts';
export { MvDateInput } from './components/date-input/date-input.ts';
export { type DialogOptions, MvDialog } from './components/dialog/dialog.ts';
export type { DialogCloseEvent, DialogResult } from './components/dialog/events.ts';
export { MvEditDisplay } from './components/edit-display/edit-display.ts';
export { type Messages, registerMessages } from './dom/messages/messages.ts';
export type { FieldErrors } from './dom/controls/errors.ts';
export type { SaveEvent } from './components/form/events.ts';
export { MvFileInput } from './components/file-input/file-input.ts';
export { MvForm } from './components/form/form.ts';
export type { DefinitionErrorEvent } from './components/rows/models/model-loader.ts';
export {
  type CustomColumnTypes,
  defineColumns,
  type FieldPath,
  type TypedColumn,
} from './components/grid/define-columns.ts';
export type { Column, RenderOptions } from './components/rows/columns/columns.ts';
export { registerEditor } from './components/rows/columns/editors.ts';
export { MvGrid } from './components/grid/grid.ts';
export type { GridLayout, LayoutEvent } from './components/grid/layout.ts';
export type { GridRowType } from './components/grid/grid-attributes.ts';
export type { Rule } from './components/inputs/input-element.ts';
export type { RowClickEvent } from './components/grid/row-clicks.ts';
export type { SelectionEvent } from './components/grid/selection/events.ts';
export type { ExpandEvent } from './components/grid/detail-rows/events.ts';
export type { SelectedQuery } from './components/grid/grid-host.ts';
export type { LoadEvent, QueryEvent } from './components/grid/querying/events.ts';
export type { LoadRows } from './components/grid/grid-attributes.ts';
export type { RequestErrorEvent, RequestEvent } from './dom/http/events.ts';
export type { FailureKind } from './dom/http/events.ts';
export { DataSourceError } from './dom/http/data-source-error.ts';
export { clearDrafts } from './dom/clear-drafts.ts';
export { configure } from './dom/http/configure.ts';
export type { Configuration } from './dom/http/fetch.ts';
export type { ChosenFiles, DataSource } from './components/rows/data-source.ts';
export type { Page, Protocol, ProtocolFields } from './server-adapters/protocols/protocol.ts';
export { registerProtocol } from './server-adapters/protocols/registry.ts';
export type { RowSaveEvent } from './components/rows/saving/events.ts';
export { MvSelect } from './components/select/select.ts';
export { MvSortableList } from './components/sortable-list/sortable-list.ts';
export { MvTextBox } from './components/text-box/text-box.ts';
export type { ViewEvent } from './components/view-list/events.ts';
export { MvViewList } from './components/view-list/view-list.ts';
export type {
  FieldDefinition,
  FieldRule,
  FormDefinition,
  Part,
  Section,
  Variant,
} from './model/definition.ts';
export type { ModelSource } from './model/model.ts';
export type { Aggregate, Condition, Filter, Query, QueryResult, Sort } from './query/query.ts';
export { registerType } from './values/registry.ts';
export type { Fault, Format, ValueType } from './values/value-type.ts';
