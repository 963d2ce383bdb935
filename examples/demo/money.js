// Amounts in whole cents, as the server renders them. Anything that is not a valid amount gives NaN.

function cents(text) {
  const [, units, fraction = ''] = /^(\d+)(?:\.(\d\d?))?$/.exec(text) ?? [];
  return Number(units) * 100 + Number(fraction.padEnd(2, '0'));
}

export function lineAmount({ price, quantity, discount }) {
  return Math.round((cents(price) * quantity * (100 - discount)) / 100);
}

export function orderTotals(order) {
  const subtotal = order.lines.reduce((sum, line) => sum + (lineAmount(line) || 0), 0);
  const shipping = cents(order.freight) || 0;
  return { subtotal, shipping, total: subtotal + shipping };
}

export function formatCents(amount, lang = 'en') {
  return Number.isNaN(amount)
    ? '–'
    : (amount / 100).toLocaleString(lang, { style: 'currency', currency: 'USD' });
}
