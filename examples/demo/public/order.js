// The order page's own logic: a price for a chosen product, and running totals.
import '/dist/mv-controls.js';
import { formatCents, lineAmount, orderTotals } from './money.js';

const { onChange, onRowReady, prefixedId, setValue } = window.mvcct;
const { lang } = document.documentElement;
const form = document.querySelector('form');
const grid = form.querySelector('mv-grid');

onRowReady(grid, (row) => {
  const product = row.querySelector('mv-autocomplete');
  onChange(product, () => {
    if (product.selectedItem) setValue(prefixedId(row, 'price'), product.selectedItem.price);
  });
});

form.addEventListener('mv-change', () => {
  const lines = grid.rows;
  grid
    .querySelectorAll('.amount')
    .forEach((cell, index) => (cell.textContent = formatCents(lineAmount(lines[index]), lang)));
  const freight = document.getElementById('freight').closest('mv-text-box').value;
  for (const [name, cents] of Object.entries(orderTotals({ lines, freight }))) {
    document.getElementById(name).textContent = formatCents(cents, lang);
  }
});
