import {
  ClientSideRowModelModule,
  ColumnApiModule,
  createGrid,
  ModuleRegistry,
  NumberEditorModule,
  NumberFilterModule,
  TextEditorModule,
  TextFilterModule,
} from 'ag-grid-community';

ModuleRegistry.registerModules([
  ClientSideRowModelModule,
  ColumnApiModule,
  NumberEditorModule,
  NumberFilterModule,
  TextEditorModule,
  TextFilterModule,
]);

export function mount(box, rowData, fields, compare) {
  const columnDefs = fields.map(({ field, isNumber }) => ({
    field,
    ...(!isNumber && { comparator: compare }),
  }));
  const api = createGrid(box, {
    rowData,
    columnDefs,
    animateRows: false,
    defaultColDef: { editable: true, filter: true, flex: 1 },
  });
  return {
    sort: (colId) => api.applyColumnState({ state: [{ colId, sort: 'asc' }] }),
    filter: (field, filter) =>
      api.setFilterModel({ [field]: { filterType: 'text', type: 'contains', filter } }),
    clear() {
      api.applyColumnState({ defaultState: { sort: null } });
      api.setFilterModel(null);
    },
    scroller: () => box.querySelector('.ag-grid-viewport, .ag-body-viewport'),
    firstId: () => box.querySelector('[row-index="0"] [col-id=id]')?.textContent,
    isCell: (element) => element?.closest('.ag-cell'),
  };
}
