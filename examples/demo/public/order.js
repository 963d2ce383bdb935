// All the script that the order page needs of its own: a price for a chosen product, and running totals.
import { formatCents, lineAmount, orderTotals } from './money.js';

const form = document.querySelector('form');
const grid = form.querySelector('mv-grid');

function showTotals() {
  const lines = grid.rows;
  grid
    .querySelectorAll('.amount')
    .forEach((cell, index) => (cell.textContent = formatCents(lineAmount(lines[index]))));
  for (const [name, cents] of Object.entries(orderTotals({ lines, freight: form.elements.freight.value }))) {
    document.getElementById(name).textContent = formatCents(cents);
  }
}

grid.addEventListener('change', ({ target }) => {
  const { price } = target.selectedOptions?.[0].dataset ?? {};
  if (!price) return;
  const input = target.closest('tr').querySelector('[name$="[price]"]');
  input.value = price;
  input.dispatchEvent(new Event('input', { bubbles: true }));
});

grid.addEventListener('mv-change', showTotals);
form.elements.freight.addEventListener('input', showTotals);
