import '/dist/mv-controls.js';

const grid = document.querySelector('mv-grid');
const { cities, countries } = await (await fetch('/sheet/cities')).json();

grid.columns = [
  { field: 'name', required: true, pinned: true, width: 240, total: 'count' },
  { field: 'country_code', label: 'Country', items: countries, required: true },
  { field: 'population', type: 'unsigned', total: 'sum' },
  { field: 'latitude', type: 'decimal', min: -90, max: 90, total: 'average' },
  { field: 'longitude', type: 'decimal', min: -180, max: 180, total: 'average' },
];
grid.layout = JSON.parse(localStorage.getItem('sheet-layout'));
grid.rows = cities;

grid.addEventListener('mv-layout', ({ layout }) =>
  localStorage.setItem('sheet-layout', JSON.stringify(layout)),
);
grid.addEventListener('mv-change', () => {
  const { inserted, updated, deleted } = grid.changes;
  document.querySelector('output').value =
    `${inserted.length} added, ${updated.length} changed, ${deleted.length} deleted.`;
});
