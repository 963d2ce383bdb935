import '@vaadin/grid';
import '@vaadin/grid/vaadin-grid-filter.js';
import '@vaadin/grid/vaadin-grid-sort-column.js';

/** Editing is in its paid version, and it has no setting for the order of text. So that is sorted as its docs do, on the items. */
export function mount(box, items, fields, compare) {
  const grid = document.createElement('vaadin-grid');
  grid.style.height = '100%';
  grid.append(
    ...fields.map(({ field }) =>
      Object.assign(document.createElement('vaadin-grid-sort-column'), { path: field }),
    ),
  );
  box.append(Object.assign(grid, { items }));
  const columnOf = (field) => [...grid.children].find(({ path }) => path === field);
  return {
    sort(field) {
      if (field === 'name') grid.items = items.toSorted((a, b) => compare(a.name, b.name));
      else columnOf(field).direction = 'asc';
    },
    filter: (field, text) => (grid.items = items.filter((item) => item[field].toLowerCase().includes(text))),
    clear() {
      columnOf('price').direction = null;
      grid.items = items;
    },
    scroller: () => grid.shadowRoot.querySelector('#table'),
    firstId: () =>
      grid.shadowRoot?.querySelector('tbody [aria-rowindex="2"]:not([hidden]) slot')?.assignedNodes()[0]
        ?.textContent,
    isCell: (element) => element?.closest('vaadin-grid-cell-content, td'),
  };
}
