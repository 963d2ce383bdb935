import { defineCustomElements } from '@revolist/revogrid/loader';

export function mount(box, source, fields, compare) {
  const grid = document.createElement('revo-grid');
  const columns = fields.map(({ field, isNumber }) => ({
    prop: field,
    name: field,
    sortable: true,
    size: 125,
    ...(!isNumber && { cellCompare: (prop, a, b) => compare(a[prop], b[prop]) }),
  }));
  grid.style.height = '100%';
  box.append(Object.assign(grid, { columns, source, filter: true }));
  const filterBy = (items) => grid.dispatchEvent(new CustomEvent('filter', { detail: items }));
  return {
    sort: (prop) =>
      grid.updateColumnSorting(
        columns.find((column) => column.prop === prop),
        'asc',
        false,
      ),
    filter: (field, value) => filterBy({ [field]: [{ id: 0, type: 'contains', value, relation: 'and' }] }),
    clear() {
      filterBy({});
      grid.sorting = { columns: [] };
    },
    scroller: () => grid.querySelector('.rgCol .vertical-inner'),
    firstId: () =>
      grid.querySelector('revogr-data[type=rgRow][col-type=rgCol] [data-rgrow="0"][data-rgcol="0"]')
        ?.textContent,
    isCell: (element) => element?.closest('.rgCell'),
  };
}

await defineCustomElements();
