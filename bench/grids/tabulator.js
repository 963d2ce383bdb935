import { EditModule, FilterModule, SortModule, Tabulator } from 'tabulator-tables';
import 'tabulator-tables/dist/css/tabulator.min.css';

Tabulator.registerModule([EditModule, FilterModule, SortModule]);

export function mount(box, data, fields, compare) {
  const columns = fields.map(({ field, isNumber }) => ({
    field,
    title: field,
    sorter: isNumber ? 'number' : compare,
    editor: isNumber ? 'number' : 'input',
  }));
  const table = new Tabulator(box, { data, columns, height: 600, layout: 'fitColumns' });
  return {
    sort: (field) => table.setSort(field, 'asc'),
    filter: (field, text) => table.setFilter(field, 'like', text),
    clear() {
      table.clearSort();
      table.clearFilter();
    },
    scroller: () => box.querySelector('.tabulator-tableholder'),
    firstId: () => box.querySelector('.tabulator-cell')?.textContent,
    isCell: (element) => element?.closest('.tabulator-cell'),
  };
}
