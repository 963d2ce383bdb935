import 'mv-controls/dist/mv-controls.css';

/** Its cells show text until they are edited, as the peers' do. */
export function mount(box, rows, fields, _, mode = 'immediate') {
  const grid = document.createElement('mv-grid');
  const columns = fields.map(({ field, isNumber }) => ({
    field,
    type: isNumber ? 'decimal' : 'text',
    readonly: field === 'id',
  }));
  grid.style.height = '100%';
  box.append(Object.assign(grid, { mode, columns, rows, headerButtons: '' }));
  return {
    sort: (field) => (grid.query = { sort: [{ field, direction: 'asc' }] }),
    filter: (field, value) => (grid.query = { filter: [{ field, op: 'contains', value }] }),
    clear: () => (grid.query = {}),
    scroller: () => grid.querySelector('table'),
    firstId: () => grid.querySelector('[aria-rowindex="2"] td')?.textContent,
    isCell: (element) => element?.closest('td'),
    edit() {
      const row = grid.scrollToRow(5);
      row.querySelector('[data-mv-action=edit]')?.click();
      row.querySelector('input')?.focus();
    },
  };
}
